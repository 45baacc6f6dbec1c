"""Records, histograms, spectra and tests in the shapes that people keep them in."""

from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from tribrel_desktop.files.reader import fitting_studies, read_table
from tribrel_desktop.model import InputError, Inputs
from tribrel_desktop.reading.recipes import Recipe
from tribrel_desktop.reading.source import reread
from tribrel_desktop.studies import find_study
from tribrel_desktop.studies.fatigue import STUDY

SEEDED = settings(
    max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), phases=[Phase.generate]
)
ROWS = np.arange(160)
STRESS = 42 * np.cos(ROWS * np.pi / 10) + 9 * np.sin(ROWS * 0.21)
PLAIN = "range,cycles|40,800|60,300|80,70|100,40"
BEGAN = datetime(2026, 1, 31, 23, 59, 57)


def stamps(form):
    return [(BEGAN + timedelta(seconds=row / 20)).strftime(form).replace("0000#", "") for row in ROWS.tolist()]


CLOCKS = [
    *((header, ROWS / 20) for header in ("Time (s)", "Час, с", "t", "Zeit", "X", "seconds", "Elapsed [sec]")),
    *((header, ROWS * 50) for header in ("Time (ms)", "Время, мс", "time_ms", "ms", "Time", "Ticks")),
    *((header, ROWS * 50_000) for header in ("Time [µs]", "t (us)", "Timestamp")),
    ("Time (min)", ROWS / 1200),
    ("epoch", 1_743_671_400_000 + ROWS * 50),
    ("Date", 46_000.5 + ROWS / 20 / 86_400),
    *(("Time", stamps(form)) for form in ("%M:%S.%f#", "%H:%M:%S.%f#", "%I:%M:%S.%f %p")),
    *(("Logged", stamps(f"{form}%H:%M:%S.%f")) for form in ("%d.%m.%Y ", "%m/%d/%y ", "%Y/%m/%d ")),
    ("UTC", stamps("%Y-%m-%dT%H:%M:%S.%f+02:00")),
]
GAUGES = [
    *((header, 1) for header in ("Stress (MPa)", "Напруження, МПа", "SG1 [N/mm2]", "σ", "Boom", "Spannung (MPa)")),
    *((header, 1 / 0.21) for header in ("Boom (µm/m)", "SG2 [um\\m]", "strain_um_per_m", "Деформація", "DMS 1 (µε)")),
    *(
        ("Strain", 1 / 210_000),
        ("Boom (mm/m)", 1 / 210),
        ("Boom (ksi)", 1 / 6.894757),
        ("Стріла, кгс/мм2", 1 / 9.80665),
    ),
]
BESIDE = [
    ("Oil (°C)", 60 + ROWS % 7),
    ("Cylinder pressure (MPa)", 200 + 3 * STRESS),
    ("Тиск, бар", 200 + 3 * STRESS),
    ("Count", ROWS + 1000),
    ("Stick (MPa)", STRESS / 2),
    ("Stick 2 (µm/m)", STRESS),
    ("Late (MPa)", ["#N/A"] * 100 + [f"{value / 3:.3f}" for value in STRESS[100:]]),
    ("Remark", ["start"] + [""] * 159),
]


def written(columns, separator):
    def cell(value):
        text = value if isinstance(value, str) else f"{value:.15g}"
        return text.replace(".", ",") if separator == ";" and not isinstance(value, str) else text

    rows = zip(*([header, *map(cell, cells)] for header, cells in columns), strict=True)
    return "|".join(separator.join(row) for row in rows)


def same_or_asked(report, expected):
    return report.open_questions or report.values["life"] == pytest.approx(expected.values["life"], rel=2e-3)


@SEEDED
@given(
    st.sampled_from(range(len(CLOCKS))),
    st.sampled_from(GAUGES),
    st.lists(st.sampled_from(range(len(BESIDE))), max_size=3, unique=True),
    st.randoms(use_true_random=False),
)
def test_a_disguised_record_gives_the_same_life_or_a_question(assess, clock, gauge, beside, random):
    columns = [(gauge[0], STRESS * gauge[1]), *(BESIDE[place] for place in beside)]
    random.shuffle(columns)
    slow_clock = [("Time 2 (s)", ROWS / 2), ("Air (°C)", 20 + ROWS % 3)] * (random.random() < 0.3)
    report = assess(written([CLOCKS[clock], *columns, *slow_clock], random.choice(";\t")))
    assert same_or_asked(report, assess(written([("time (s)", ROWS / 20), ("stress", STRESS)], ",")))


@pytest.mark.parametrize(("header", "cells"), [one for one in CLOCKS if one[0] not in ("Ticks", "Timestamp", "Date")])
def test_a_clock_that_is_clear_raises_no_question(assess, header, cells):
    report = assess(written([(header, cells), ("Boom (MPa)", STRESS)], "\t"))
    assert bool(report.open_questions) == (header == "Time" and cells[1] == 50)
    assert report.open_questions or report.tables["duty"][0]["sample_rate"] == pytest.approx(20)


@pytest.mark.parametrize(
    "columns", [[ROWS / 20, STRESS], [ROWS + 1, ROWS / 20, STRESS], [ROWS / 20, STRESS / 2, STRESS]]
)
def test_bare_columns_are_time_and_stress(assess, columns):
    report = assess(written([("", cells) for cells in columns], " ").partition("|")[2])
    expected = assess(written([("time (s)", ROWS / 20), ("stress", STRESS)], ","))
    assert report.values["life"] == pytest.approx(expected.values["life"]) and not report.open_questions


def test_bare_counts_are_not_taken_for_a_record_in_silence(assess):
    assert assess("0.1,900|0.2,300|0.3,70|0.4,4").open_questions[0].doubt.code == "perhaps_no_record"


def test_a_clock_of_two_whole_numbers_is_a_question(assess):
    report = assess(written([("Time", [f"{row // 60}:{row % 60:02}" for row in ROWS]), ("stress", STRESS)], ","))
    assert [one.doubt.code for one in report.open_questions] == ["minutes_or_hours"]


HISTOGRAMS = [
    "Range (MPa),Cycles|20-40,800|40–60,300|60…80,70|80 to 100,40|>100,0",
    "Розмах, кПа;Кількість циклів|до 40000;800|40000–60000;300|60000–80000;70|80000–100000;40",
    "Stress range class,n|20-40,800|40-60,300|60-80,70|80-100,40",
    "Range from (MPa),Range to (MPa),Cycles|20,40,800|40,60,300|60,80,70|80,100,40",
    "Від;До;Циклів|20;40;800|40;60;300|60;80;70|80;100;40",
    "From,To,Count|-10,30,800|70,10,300|0,80,70|50,-50,40",
    "Min stress (MPa),Max stress (MPa),Cycles|-10,30,800|10,70,300|0,80,70|-50,50,40",
    "Range,Cycles (cumulative)|40,1210|60,410|80,110|100,40",
    "Амплітуда;Накопичені цикли|50;40|40;110|30;410|20;1210",
    "Range,Cumulative count|40,800|60,1100|80,1170|100,1210",
    "Range,Cycles,Cumulative cycles|40,800,1210|60,300,410|80,70,110|100,40,40",
    "Range,Cycles per 10 h|40,8000|60,3000|80,700|100,400",
    "Розмах;Циклів за годину|40;800|60;300|80;70|100;40",
    "Range,cycles/h|40,800|60,300|80,70|100,40",
    "Range / Mean,-20,0,20|40,500,300,|60,0,100,200|80,70,0,0|100,10,10,20",
    "Mean \\ Range (MPa),40,60,80,100,Total|10,500,0,70,10,580|30,300,300,0,30,630",
    "Амплітуда / Середнє;0–10;10–20|10–20;500;300|20–30;0;300|30–40;70;0|40–50;10;30",
    "From \\ To,-50,-10,30,50|-50,0,800,70,10|-10,0,0,0,300|50,30,0,0,0",
]


@pytest.mark.parametrize("table", HISTOGRAMS)
def test_a_histogram_in_any_shape_gives_the_same_life_calmly(assess, table):
    report = assess(table)
    assert report.values["life"] == pytest.approx(assess(PLAIN).values["life"]) and not report.warnings


@SEEDED
@given(
    st.lists(st.integers(1, 5000), min_size=3, max_size=8),
    st.sampled_from(
        [("Range (MPa)", 1), ("Розмах напружень Δσ", 1), ("Amplitude", 0.5), ("Stress range S [kPa]", 1e3)]
    ),
    st.sampled_from(["", "{}-{}", "{} … {}", "({}; {}]"]),
    st.sampled_from(["plain", "cumulative", "matrix", "bare matrix"]),
    st.booleans(),
)
def test_a_disguised_histogram_gives_the_same_life_or_a_question(assess, counts, column, classes, shape, falling):
    ranges, cycles = 20.0 * np.arange(2, len(counts) + 2), np.array(counts)
    levels = [(classes or "{1}").format(f"{(one - 20) * column[1]:g}", f"{one * column[1]:g}") for one in ranges]
    parts = [("-10", cycles // 3), ("10", cycles - cycles // 3)]
    columns = {
        "plain": [(column[0], levels), ("Cycles", cycles)],
        "cumulative": [(column[0], levels), ("Cycles exceeding", cycles[::-1].cumsum()[::-1])],
        "matrix": [(f"{column[0]} / Mean", levels), *parts],
        "bare matrix": [("", levels), *parts],
    }[shape]
    report = assess(written([(header, cells[:: -1 if falling else 1]) for header, cells in columns], "\t"))
    assert same_or_asked(report, assess(written([("range", ranges), ("cycles", cycles)], ",")))


def test_the_cycles_of_a_second_gauge_are_not_passed_over(assess):
    report = assess("Range (MPa),Cycles,Gauge B|40,80,800|60,30,300|80,7,70|100,4,40")
    assert report.standing == "not shown" and "fails" in report.open_questions[0].answers[1].outcome
    assert not assess("Range,Cycles,Endurance,Damage|60,300,3314000,0.00009|80,70,1398000,0.00005").warnings


def test_an_open_class_is_refused(assess):
    with pytest.raises(InputError, match=r"A3.*no upper edge"):
        assess("range,cycles|20-40,5|>40,2")


@pytest.mark.parametrize(
    "table", [HISTOGRAMS[5], HISTOGRAMS[11], HISTOGRAMS[14], HISTOGRAMS[17], "\t-10\t10|40\t5\t6|60\t1\t2"]
)
def test_a_recipe_reads_its_file_again_to_the_same_table(tmp_path, table):
    (path := tmp_path / "a.csv").write_text(table.replace("|", "\n"), "utf-8")
    first = read_table(STUDY, path)
    reports = [STUDY.run(Inputs({}, (one,))) for one in (first, reread(first, Recipe.of(first)))]
    assert reports[0].values == reports[1].values


LIVES = [(200, 1e5), (200, 2e5), (150, 3e5), (150, 5e5), (100, 1.5e6), (100, 9e5)]


@pytest.mark.parametrize(
    ("header", "outcome", "run_out", "asked"),
    [
        ("Stress range S [MPa],Cycles,Comment", ",Failure", "|60,5000000,RunOut", False),
        ("Розмах,Кількість циклів,Примітка", ",тріщина", "|60,5000000,без тріщин", False),
        ("Range,N,Remark", ",", "|60,5000000,run-out", False),
        ("Range,Cycles,Run-out", ",0", "|60,5000000,1", False),
        ("Range,Cycles to failure", "", "", False),
        ("Range,Cycles", "", "", True),
    ],
)
def test_tests_are_told_from_load_by_their_contents(assess, header, outcome, run_out, asked):
    def tests(header, outcome, run_out):
        return header + "".join(f"|{stress},{life:.0f}{outcome}" for stress, life in LIVES) + run_out

    report = assess(PLAIN, tests(header, outcome, run_out), curve="custom")
    expected = assess(PLAIN, tests("range,life,status", ",failed", run_out and "|60,5e6,suspended"), curve="custom")
    assert report.values["life"] == pytest.approx(expected.values["life"]) and bool(report.open_questions) == asked


@pytest.mark.parametrize(
    "table",
    [
        "Frequency (Hz),PSD 1,PSD 2,Coherence|9,0,0,1|10,10,40,0.9|50,10,40,0.9",
        "Частота, Гц;Стріла, МПа²/Гц;Рукоять, МПа²/Гц|9;0;0|10;40;10|50;40;10",
        "f,SG1 [(µm/m)²/Hz],Cab (g²/Hz)|9,0,0|10,907.0295,5000|50,907.0295,5000",
    ],
)
def test_every_gauge_of_a_spectrum_is_assessed(assess, table):
    report = assess(table, modulus=210_000)
    assert report.values["life"] == pytest.approx(assess("frequency,psd|9,0|10,40|50,40").values["life"], rel=1e-5)
    assert not report.questions


def test_a_log_of_lives_is_not_offered_as_tests_first(tmp_path):
    (path := tmp_path / "log.csv").write_text("Time, h;Status;Count\n100;failed;1\n250;failed;2\n400;running;5\n")
    assert fitting_studies(path, [STUDY, find_study("life")])[0].key == "life"


def test_a_bare_matrix_of_amplitudes_gives_the_life_of_twice_those_ranges(assess):
    report = assess(",-10,10|20,500,300|30,100,200|40,70,0|50,10,30")
    (question,) = (one for one in report.open_questions if one.doubt.code == "matrix_axes")
    answered = STUDY.run(question.answers[1].action.apply(report.given.inputs))
    assert answered.values["life"] == pytest.approx(assess(PLAIN).values["life"])


@pytest.mark.parametrize(
    ("header", "times"),
    [
        *((name, 2) for name in ("Half range", "semi_range", "Range/2", "Δσ/2 (MPa)", "Напіврозмах", "Range (0-peak)")),
        *((name, 1) for name in ("Double amplitude", "Подвійна амплітуда", "2σa", "Amplitude (peak-to-peak)", "P-P")),
    ],
)
def test_half_a_range_is_an_amplitude_and_twice_an_amplitude_a_range(assess, header, times):
    assert f"up to {60 * times} MPa" in assess(f"{header},Cycles|20,500|60,30").read
    assert "up to 60 MPa" in assess(f"Range,{header},Cycles|20,{20 / times},500|60,{60 / times},30").read


@pytest.mark.parametrize("header", ["Reversals to failure", "2Nf"])
def test_lives_in_reversals_are_halved(assess, header):
    tests = "Range,{},Status|200,{},failed|160,{},failed|120,{},failed|100,{},failed"
    halves, whole = tests.format(header, 4e5, 1e6, 18e5, 5e6), tests.format("Life", 2e5, 5e5, 9e5, 25e5)
    lives = [assess(PLAIN, text, curve="custom").values["life"] for text in (halves, whole)]
    assert lives[0] == pytest.approx(lives[1])


@pytest.mark.parametrize("header", ["Load (t)", "Bending moment", "Навантаження (т)", "Stress x10 MPa"])
def test_a_record_that_is_not_plainly_in_megapascals_gives_no_pass(assess, header):
    rows = "|".join(f"{row / 20};{stress / 10}" for row, stress in enumerate(STRESS))
    assert assess(f"Time (s);{header}|{rows}").standing == "not shown"
    assert assess(f"Time (s);σ(t)|{rows}").standing == "passes"


def test_a_two_sided_density_is_asked_about(assess):
    report = assess("Frequency (Hz),Two-sided PSD|1,10|2,30|3,20")
    doubled = STUDY.run(report.open_questions[0].answers[1].action.apply(report.given.inputs))
    assert doubled.values["life"] == pytest.approx(assess("Frequency (Hz),PSD|1,20|2,60|3,40").values["life"])
    assert not doubled.open_questions


@pytest.mark.parametrize(
    ("header", "doubtful"),
    [
        *(
            (names, True)
            for names in ("SG1 min (MPa);SG1 max (MPa)", "Stress RMS;Temp", "SG1_Avg;SG2_Avg", "von Mises;Speed")
        ),
        *((names, False) for names in ("SG1 (MPa);von Mises (MPa)", "Середня балка;Стріла", "SG at max span;SG2")),
    ],
)
def test_a_record_of_statistics_or_of_unsigned_stress_is_asked_about(assess, header, doubtful):
    rows = "|".join(f"{row / 20};{stress};{stress / 2}" for row, stress in enumerate(STRESS))
    assert (
        "derived_record" in [one.doubt.code for one in assess(f"Time (s);{header}|{rows}").open_questions]
    ) == doubtful


def test_gauges_that_take_turns_in_the_rows_can_be_counted_apart(assess):
    rows = [
        f"{row / 20},{name},{stress * size}"
        for row, stress in enumerate(STRESS)
        for name, size in (("A", 1), ("B", -0.5))
    ]
    report = assess("Time (s),Channel,Stress|" + "|".join(rows))
    alone = STUDY.run(report.open_questions[0].answers[1].action.apply(report.given.inputs))
    assert alone.values["life"] == pytest.approx(
        assess("Time (s),Channel,Stress|" + "|".join(rows[::2])).values["life"]
    )


def test_hours_beside_a_histogram_are_its_duration_and_shares_are_no_cycles(assess):
    assert "in 0.1 h" in assess("Range,Cycles,Hours|40,50,0.1|80,3,").read
    assert assess("Range,Cycles|40,0.9|80,0.1").standing == "not shown"
    assert assess("Range,Cycles|40,0.5|80,0.5").standing == "passes"
