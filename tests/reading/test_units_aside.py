"""Units, durations and factors that stand in a title or in a column of their own."""

import numpy as np
import pytest

import tribrel_desktop
from tests.reading.questions import asked
from tribrel_desktop.files.workbook import export_workbook
from tribrel_desktop.model import InputError

RECORD = "|".join(f"{row / 100},{6 * np.sin(row * np.pi / 10):.4f}" for row in range(200))


def answered(report):
    return report.given.study.run(report.open_questions[0].answers[1].action.apply(report.given.inputs))


@pytest.mark.parametrize(
    ("study", "text", "plain"),
    [
        ("fatigue", "All stresses in ksi|Range,Cycles|4,5000|8,300", "Range (ksi),Cycles|4,5000|8,300"),
        ("fatigue", "Розмахи, кгс/мм²|Розмах;Цикли|0-4;5000|4-8;300", "Range (kgf/mm2),Cycles|4,5000|8,300"),
        ("fatigue", "Range (ksi),Cycles|up to 4,5000|4-8,300", "Range (ksi),Cycles|4,5000|8,300"),
        ("fatigue", "Range,Unit,Cycles|4,ksi,5000|8000,psi,300", "Range (ksi),Cycles|4,5000|8,300"),
        ("fatigue", "Strain ranges (µm/m)|Range,Cycles|400,5000", "Range,Cycles|84,5000"),
        ("fatigue", f"# units: ksi|time,stress|{RECORD}", f"time,stress (ksi)|{RECORD}"),
        ("fatigue", f"Unit,ksi|Rig,2|time,boom|{RECORD}", f"time,stress (ksi)|{RECORD}"),
        ("life", "Life,Units,Status|1200,h,F|25,days,F|3100,h,S", "Life (h),Status|1200,F|600,F|3100,S"),
        ("life", "Life,Unit|1200*,h|2500,h|3100,h", "Life (h)|1200*|2500|3100"),
        ("life", "Наробіток;Од. вим.|1200;год|2,5;тис. год|3100;год", "Life (h)|1200|2500|3100"),
        ("life", "Напрацювання до відмови, тис. год|№;Напрацювання|1;1,2|2;2,5|3;4", "Life (thousand h)|1.2|2.5|4"),
    ],
)
def test_a_unit_outside_the_header_counts_as_one_in_it(run, tmp_path, study, text, plain):
    report, expected = run(study, text), run(study, plain).results["gamma_life"]
    export_workbook(report, tmp_path / "book.xlsx")
    for one in (report, tribrel_desktop.run(study, tmp_path / "book.xlsx")):
        found = one.results["gamma_life"]
        assert (found.value, found.heading.unit) == (pytest.approx(expected.value), expected.heading.unit)
        assert not asked(one)


@pytest.mark.parametrize(
    "title",
    ["Pressure (bar),5|Interval (ms),10", "Boom test at 20 kN, rig 2", "Журнал за 2012 год", "Gauge factor: 2.1"],
)
def test_the_units_of_other_figures_above_the_table_change_nothing(run, title):
    for table in (f"time,stress|{RECORD}", "Range,Cycles|40,5000|80,300"):
        report = run("fatigue", f"{title}|{table}")
        assert report.values["damage"] == run("fatigue", table).values["damage"] and not report.questions


@pytest.mark.parametrize(
    ("text", "code", "plain", "parameters"),
    [
        ("Таблиця 3 (кгс/мм²)|Розмах;Цикли|8;300", "unit_in_title", "Range (kgf/mm2),Cycles|8,300", {}),
        ("Counted in 600 s|Range,Cycles|80,3", "duration_in_title", "Range,Cycles|80,18", {}),
        (f"Scale factor: 7|time,stress|{RECORD}", "factor_in_title", f"time,stress|{RECORD}", {"factor": 7}),
    ],
)
def test_what_the_title_may_mean_is_asked(run, text, code, plain, parameters):
    report = run("fatigue", text)
    assert (asked(report), report.standing) == ([code], "not shown")
    assert answered(report).values["damage"] == pytest.approx(run("fatigue", plain, **parameters).values["damage"])


def test_units_that_do_not_convert_are_refused_by_cell(run):
    with pytest.raises(InputError, match=r"A3.*2500 km"):
        run("life", "Life,Unit,Status|1200,h,F|2500,km,F|3100,h,S")


@pytest.mark.parametrize("names", [("N", "K"), ("M2", "M3")])
def test_specimens_are_not_taken_for_units(run, names):
    text = "Time,Stiffness,Unit|0,100,{0}|500,104,{0}|900,105,{0}|0,98,{1}|500,103,{1}|900,104,{1}".format(*names)
    assert "Units: 2" in run("drift", text, limit=130).read
