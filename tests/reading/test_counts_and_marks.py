"""Counts of survivors, marked run-outs, times in headers, and headers that name something else."""

import pytest

from tests.reading.questions import asked
from tribrel_desktop.model import InputError

INTERVALS = "From,To,Count|0,100,5|100,200,10|200,300,15|300,400,20|400,,50"
READINGS = "|A,100,104,106,109|B,98,103,105,107|C,101,104,107,111"


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("Time,Survivors|0,100|100,95|200,85|300,70|400,50", INTERVALS),
        ("Напрацювання;Кількість відмов;Залишилося справних|100;5;95|200;10;85|300;15;70|400;20;50", INTERVALS),
        ("Hours,Cumulative failures,Still running|0,0,100|100,5,95|200,15,85|300,30,70|400,50,50", INTERVALS),
        (
            "Time,Units remaining|0,60|100,55|200,45|0,40|200,40|300,25",
            "From,To,Count|0,100,5|100,200,10|200,,45|200,300,15|300,,25",
        ),
        (
            "Age,Inspected,Failed,Working|100,20,1,19|200,20,2,18|300,20,9,11",
            "Age,Inspected,Failed|100,20,1|200,20,2|300,20,9",
        ),
    ],
)
def test_counts_of_the_units_left(run, text, plain):
    report = run("life", text)
    assert report.values["gamma_life"] == pytest.approx(run("life", plain).values["gamma_life"]) and not asked(report)


@pytest.mark.parametrize(
    "text",
    [
        "Time,Status,Remaining|120,F,4|250,S,3|310,F,2|400,F,1|580,S,0",
        "Time,Failures,Suspensions,Remaining|120,1,0,4|250,0,1,3|310,1,0,2|400,1,0,1|580,0,1,0",
    ],
)
def test_a_count_down_beside_the_statuses_changes_nothing(run, text):
    plain = run("life", "Time,Status|120,F|250,S|310,F|400,F|580,S")
    assert run("life", text).values["gamma_life"] == pytest.approx(plain.values["gamma_life"])


def test_units_that_go_missing_are_asked_about_and_an_unknown_start_is_refused(run):
    report = run("life", "Time,Failures,Survivors|100,5,95|200,10,80|300,15,65")
    plain = run("life", "From,To,Count|0,100,5|100,,5|100,200,10|200,300,15|300,,65")
    assert asked(report) == ["withdrawn_or_others"]
    assert report.values["gamma_life"] == pytest.approx(plain.values["gamma_life"])
    with pytest.raises(InputError, match=r"A2.*row for time 0"):
        run("life", "Time,Survivors|100,95|200,85|300,70")


def test_rows_that_cannot_follow_the_same_units_are_other_units_but_one_slip_is_refused(run):
    report = run("life", "Age,Failed,Survived|100,1,49|200,3,40|300,9,50|400,12,30")
    plain = run("life", "Age,Inspected,Failed|100,50,1|200,43,3|300,59,9|400,42,12")
    assert asked(report) == ["other_units"]
    assert report.values["gamma_life"] == pytest.approx(plain.values["gamma_life"])
    with pytest.raises(InputError, match=r"A4.*must fall by at least the failures"):
        run("life", "Age,Failed,Survived|100,1,49|200,3,46|300,9,73|400,12,25")
    with pytest.raises(InputError, match="The time must rise"):
        run("life", "Age,Failed,Survived|400,12,25|300,9,37|200,3,46|100,1,49")


@pytest.mark.parametrize(
    ("header", "groups", "questions"),
    [
        ("Time A,Status A,Time B,Status B", ["A", "B"], []),
        ("Old design (h),Status old,New design (h),Status new", ["new", "old"], []),
        ("Напрацювання А,Стан А,Напрацювання Б,Стан Б", ["А", "Б"], []),
        ("Temp80,Cens80,Temp100,Cens100", ["100", "80"], []),
        ("Time 1,Status 1,Time 2,Status 2", ["1", "2"], ["groups_side_by_side"]),
    ],
)
def test_groups_side_by_side_each_with_its_statuses(run, header, groups, questions):
    report = run("life", f"{header}|50,F,121,F|60,F,125,F|53,F,130,S|70,S,135,F|66,F,,")
    plain = run("life", "Time,Status|50,F|60,F|53,F|70,S|66,F|121,F|125,F|130,S|135,F")
    assert report.values["gamma_life"] == pytest.approx(plain.values["gamma_life"])
    assert sorted(row["group"] for row in report.tables["comparison"]) == groups and asked(report) == questions


@pytest.mark.parametrize(
    "header", ["km in,km out", "MileageIn,MileageOut", "mileage_in,mileage_out", "Hours in,Hours out", "km on,km off"]
)
def test_readings_in_and_out_give_their_difference(run, header):
    report = run("life", f"{header},Status|100,500,F|200,900,F|0,1000,S|50,700,F")
    plain = run("life", "Time,Status|400,F|700,F|1000,S|650,F")
    assert report.values["gamma_life"] == pytest.approx(plain.values["gamma_life"]) and not asked(report)


@pytest.mark.parametrize("header", ["Build year,Failure year", "build_year,fail_year", "BuildYear,FailYear"])
def test_calendar_years_are_neither_ages_nor_statuses(run, header):
    rows = "|2001,2010|2002,2009|2000,2012|2003,2014"
    report, plain = run("life", header + rows), run("life", "Fitted,Removed" + rows)
    assert report.values["gamma_life"] == pytest.approx(plain.values["gamma_life"]) and not asked(report)


def test_the_lower_end_of_an_interval_is_not_in_minutes(run):
    rows = "|100,200|200,300|300,400|100,300"
    assert run("life", "time_min,time_max" + rows).headline == run("life", "From,To" + rows).headline


def test_groups_whose_flags_mean_opposite_things_are_not_stacked(run):
    report = run("life", "Time A,Failed A,Time B,Censored B|50,1,121,0|60,1,125,0|53,1,130,1|70,0,135,0|66,1,140,0")
    assert report.values["units"] == 5 and "which_column" in asked(report)


def test_pairs_beside_a_plain_time_are_no_groups(run):
    rows = "|100,F,7,F,9|200,F,8,S,3|300,S,5,F,4|400,F,6,F,2"
    assert run("life", "Time,Left status,Left cost,Right status,Right cost" + rows).values["units"] == 4


def test_a_group_s_statuses_may_stand_anywhere(run):
    report = run("life", "Status B,Status A,Time A,Time B|F,F,50,121|F,F,60,125|S,F,53,130|F,S,70,135|,F,66,")
    plain = run("life", "Time,Status|50,F|60,F|53,F|70,S|66,F|121,F|125,F|130,S|135,F")
    assert report.values["gamma_life"] == pytest.approx(plain.values["gamma_life"]) and not asked(report)


@pytest.mark.parametrize(
    ("header", "doubtful"),
    [
        *((header, True) for header in ("Cens80", "cens_flag", "Censor code", "CensCode", "Ознака ценз.")),
        *((header, False) for header in ("Censored", "Cens (1 = failed)", "Censor (0 = failure)")),
    ],
)
def test_which_digit_is_a_failure_is_asked_under_any_header_of_censoring_without_a_legend(run, header, doubtful):
    report = run("life", f"Time,{header}|50,1|60,1|53,0|70,0|66,1|90,0|95,0")
    assert asked(report) == ["status_flags"] * doubtful


@pytest.mark.parametrize("header", ["Operating temperature", "Remaining thickness", "Working pressure"])
def test_a_measure_that_falls_with_the_time_counts_no_units(run, header):
    assert run("life", f"Time,{header}|100,140|200,140|300,120|400,100").values["units"] == 4


def test_two_letters_under_an_unknown_header_may_be_statuses(run):
    assert asked(run("life", "Напрацювання;Х|120;В|250;Ц|310;В|400;Ц|580;В")) == ["possible_status"]


@pytest.mark.parametrize(
    "text",
    [
        "Range,Life|200,2e5|160,5e5|120,9e5|100,25e5|70,>1e7",
        "Range,Life (kcycles)|200,200|160,500|120,900|100,2500|70,10000*",
        "Range,Cycles,Status|200,2e5,failed|160,5e5,failed|120,9e5,failed|100,25e5,failed|70,>1e7,run-out",
    ],
)
def test_a_marked_life_is_a_run_out(run, text):
    plain = "Range,Life,Status|200,2e5,F|160,5e5,F|120,9e5,F|100,25e5,F|70,1e7,S"
    lives = [run("fatigue", "Range,Cycles|40,50", tests, curve="custom").values["life"] for tests in (text, plain)]
    assert lives[0] == pytest.approx(lives[1])


def test_a_marked_specimen_of_a_layer_is_a_run_out_unless_its_status_says_otherwise(run):
    zones, settings = "Zone,Stress,Volume|1,12,50|2,14,60", {"ref_volume": 200, "size_exponent": 15}
    assert (
        "5, of which 4 cracked"
        in run("crack-design", zones, "Stress,Cycles|30,2e5|25,5e5|20,9e5|18,25e5|12,>1e7", **settings).read
    )
    with pytest.raises(InputError, match=r"B4"):
        run("crack-design", zones, "Stress,Cycles,Status|30,2e5,|25,5e5,|12,>1e7,cracked", **settings)


@pytest.mark.parametrize(
    "header", ["0,100,1000,2000", "0 h,100 h,1000 h,2000 h", "t0,t100,t1000,t2000", "c_0h,c_100h,c_1000h,c_2000h"]
)
def test_times_in_the_headers_are_no_units_of_the_readings(run, header):
    report = run("drift", f"Unit,{header}{READINGS}", limit=130)
    assert "readings: 12, up to 2000" in report.read and report.read.endswith("from 99.67 to 109.")


@pytest.mark.parametrize("names", ["103,106,1000", "Mount (103),Mount (104),Mount (106)"])
def test_nor_are_the_numbers_of_specimens(run, names):
    report = run("drift", f"Time,{names}|0,100,98,101|500,104,103,104|1000,106,105,107|2000,109,107,111", limit=130)
    assert report.read.endswith("from 99.67 to 109.")


def test_readings_that_are_only_numbered_have_no_times(run):
    with pytest.raises(InputError, match="Time"):
        run("drift", f"Unit,t0,t1,t2,t3{READINGS}", limit=130)


def test_round_numbers_over_the_wear_are_times_and_a_column_of_test_numbers_is_no_pair(run):
    assert "tests: 4." in run("wear", "Pair,500,1000,2000|A,5,10,21|A,6,11,20|B,7,15,30|B,8,14,29", allowable=70).read
    assert "2 (A, B)" in run("wear", "Test,A,B|1,12,22|2,14,25|3,13,21", allowable=70).read


@pytest.mark.parametrize(
    ("study", "header", "doubtful"),
    [
        *(("life", name, True) for name in ("Downtime (h)", "Час простою (год)", "Remaining life (h)")),
        *(("life", name, False) for name in ("Напрацювання до ремонту (год)", "Hours operated")),
        *(("wear", name, True) for name in ("Remaining thickness (mm)", "Wear resistance", "Діаметр (мм)")),
        *(("wear", name, False) for name in ("Loss of thickness (mm)", "Wear scar diameter (mm)", "Depth (mm)")),
    ],
)
def test_a_header_that_names_something_else_is_a_question(run, study, header, doubtful):
    if study == "life":
        report = run(study, f"{header},Status|120,F|250,F|310,S|400,F")
    else:
        report = run(study, f"Pair,{header}|A,12|A,14|A,13", allowable=70)
    assert ("unlike_header" in asked(report)) == doubtful


@pytest.mark.parametrize(("header", "warned"), [("Stress range", True), ("Stress amplitude", False)])
def test_specimens_in_ranges_are_pointed_out(run, header, warned):
    tables = "Zone,Stress,Volume|1,12,50", f"{header},Cycles|30,2e5|25,5e5|20,9e5"
    report = run("crack-design", *tables, ref_volume=200, size_exponent=15)
    assert any("holds ranges" in one for one in report.warnings) == warned
