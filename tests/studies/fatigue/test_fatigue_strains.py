"""Counted cycles in strain, and other tables whose numbers may not be the MPa that they are taken for."""

from io import BytesIO
from zipfile import ZipFile

import pytest

import tribrel_desktop
from tribrel_desktop.files.workbook import export_workbook
from tribrel_desktop.model import InputError, TitleBlock
from tribrel_desktop.model.recipe import extended
from tribrel_desktop.sheet import make_word
from tribrel_desktop.studies.fatigue import STUDY
from tribrel_desktop.ui.inputs.table_model import TableModel

# With a modulus of 200 000 MPa, 200 µm/m are 40 MPa.
IN_MPA = "range,mean,cycles|40,20,5000|80,-20,300|120,60,20"
GOODMAN = {"mean_correction": "goodman", "tensile_strength": 500}


@pytest.mark.parametrize(
    "text",
    [
        "Strain range (µm/m),Mean (µm/m),Cycles|200,100,5000|400,-100,300|600,300,20",
        "Range (microstrain),Mean (MPa),Cycles|100-200,20,5000|200-400,-20,300|400-600,60,20",
        "Amplitude (mm/m),Mean,Cycles|0.1,0.1,5000|0.2,-0.1,300|0.3,0.3,20",
        "Розмах деформації, %;Середнє, %;Кількість циклів|0,02;0,01;5000|0,04;-0,01;300|0,06;0,03;20",
        "Strain range,Mean,Cycles|200,100,5000|400,-100,300|600,300,20",
        "strain_range,mean,cycles|0.0002,0.0001,5000|0.0004,-0.0001,300|0.0006,0.0003,20",
        "Range\\Mean (µm/m),-100,100,300|200,0,5000,0|400,300,0,0|600,0,0,20",
        "Strain range\\Mean,-100,100,300|200,0,5000,0|400,300,0,0|600,0,0,20",
        "Min strain,Max strain,Cycles|0,200,5000|-300,100,300|0,600,20",
    ],
)
def test_a_histogram_of_strains_does_the_damage_of_its_stresses(assess, tmp_path, text):
    report, expected = assess(text, modulus=200_000, **GOODMAN), assess(IN_MPA, **GOODMAN).values["damage"]
    assert report.values["damage"] == pytest.approx(expected) and not report.open_questions
    export_workbook(report, tmp_path / "book.xlsx")
    assert tribrel_desktop.run("fatigue", tmp_path / "book.xlsx").values["damage"] == pytest.approx(expected)


def test_steel_is_assumed_aloud_and_the_form_offers_the_modulus(assess):
    report = assess("Range (µε),Cycles|400,300")
    assert "84 MPa" in report.read and any("steel's modulus" in one for one in report.warnings)
    given = report.given
    assert "modulus" in [one.key for one in given.study.parameters_in_use(given.values, given.inputs)]


@pytest.mark.parametrize(
    ("texts", "parameters", "code"),
    [
        (["Strain range,Cycles|0.1,5|1.2,1"], {"design_life": 1}, "strain_unit"),
        (["Range (µm/m),Cycles|100,5"], {"factor": 0.42}, "factor_of_histogram"),
        (["Force range,Cycles|12,5000|20,300"], {}, "not_a_stress"),
        (["Розмах зусилля;Кількість циклів|12;5000|20;300"], {}, "not_a_stress"),
        (["Share,RMS strain,Frequency|50,0.1,3|50,0.3,4"], {}, "not_a_stress"),
        (["Frequency (Hz),Strain PSD|1,0.1|2,0.3|3,0.1"], {}, "not_a_stress"),
        (["Frequency (Hz),Acceleration PSD|1,0.1|2,0.3|3,0.1"], {}, "not_a_stress"),
        (
            [IN_MPA, "Strain range,Life,Status|1000,2e5,failed|800,5e5,failed|600,9e5,failed|500,25e5,failed"],
            {"curve": "custom"},
            "not_a_stress",
        ),
    ],
)
def test_numbers_that_may_not_be_megapascals_give_no_pass(assess, texts, parameters, code):
    report = assess(*texts, **parameters)
    assert [one.doubt.code for one in report.open_questions] == [code]
    assert report.standing == "not shown"


@pytest.mark.parametrize("header", ["Strain gauge range", "Range of stress from strain", "Strain range (MPa)"])
def test_a_gauge_that_is_read_in_megapascals_is_left_alone(assess, header):
    report = assess(f"{header},Cycles|40,5000|120,20")
    assert "120 MPa" in report.read and not report.open_questions


def test_a_percent_of_something_else_is_refused(assess):
    with pytest.raises(InputError, match="in percent"):
        assess("Range (%),Cycles|40,5000|80,300")


@pytest.mark.parametrize(
    "text",
    [
        "Range (MPa),40,80,120|Cycles,5000,300,20",
        "Розмах, МПа;20-40;40-80;80-120|Кількість циклів;5000;300;20",
        "Range (MPa),SG1,SG2|40,6000,5000|80,10,300|120,0,20",
    ],
)
def test_a_histogram_that_runs_to_the_right_or_has_a_column_for_each_gauge(assess, text):
    assert assess(text).values["damage"] == pytest.approx(assess(IN_MPA).values["damage"])


@pytest.mark.parametrize("header", ["Strain range", "Range (µm/m)"])
def test_the_grid_and_the_sheet_head_the_strains_with_their_own_unit(assess, qapp, header):
    report = assess(f"{header},Cycles|200,5000|400,300")
    (table,) = report.given.inputs.tables
    assert TableModel(table).title(table.find("range")) == "Range, µm/m"
    with ZipFile(BytesIO(make_word([report], TitleBlock()))) as sheet:
        assert "Range, µm/m" in sheet.read("word/document.xml").decode()


def test_the_answer_to_the_question_of_the_unit_serves_the_means_too(assess):
    report = assess("Strain range,Mean,Cycles|0.02,0.01,5000|0.04,-0.01,300|0.06,0.03,20", modulus=200_000, **GOODMAN)
    (question,) = report.open_questions
    (table,) = report.given.inputs.tables
    answered = report.given.inputs.with_tables([extended(table, question.doubt.rivals[-1].steps)])
    assert STUDY.run(answered).values["damage"] == pytest.approx(assess(IN_MPA, **GOODMAN).values["damage"])
