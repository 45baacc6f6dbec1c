"""Headers that hold a multiplier or a logarithm."""

import pytest

import tribrel_desktop
from tribrel_desktop.files.workbook import export_workbook
from tribrel_desktop.model import InputError
from tribrel_desktop.reading.steps import Scale

LIVES = "\n1.2\n2.5\n3.1* (2)\n4\n5.8\n7.7*\n"
IN_FULL = "\n1200\n2500\n3100* (2)\n4000\n5800\n7700*\n"


def life(text_file, text, **parameters):
    return tribrel_desktop.run("life", text_file(text.replace("\n", ";A\n").replace(";A", ";Group", 1)), **parameters)


@pytest.mark.parametrize(
    "header",
    ["Напрацювання t·10⁻³, год", "Time ×10³, h", "t*10^-3, ч", "Life/1000, h", "Life x 1e3, h", "Time·0.001, h"],
)
def test_a_multiplier_is_a_question_whose_answer_reaches_the_marked_cells_too(text_file, tmp_path, header):
    report = life(text_file, header + LIVES, required_life=0.01)
    (question,) = report.open_questions
    assert (question.doubt.code, report.standing) == ("multiplier", "not shown")
    answered = report.given.study.run(question.answers[1].action.apply(report.given.inputs))
    expected = life(text_file, "Time, h" + IN_FULL).values["gamma_life"]
    assert answered.values["gamma_life"] == pytest.approx(expected) and not answered.open_questions
    export_workbook(answered, tmp_path / "book.xlsx")
    reopened = tribrel_desktop.run("life", tmp_path / "book.xlsx")
    assert reopened.values["gamma_life"] == pytest.approx(expected) and not reopened.open_questions


@pytest.mark.parametrize(
    "header", ["Life, 10³ h", "Time (×1000 h)", "Life of M10×100, h", "Life of lot 5/100, h", "Log hours"]
)
def test_a_multiple_of_a_unit_or_a_name_with_figures_is_no_question(text_file, header):
    assert not {"multiplier", "logarithm"} & {one.doubt.code for one in life(text_file, header + LIVES).questions}


@pytest.mark.parametrize("header", ["lg N", "ln(t)", "log life", "log10(cycles)", "lgN"])
def test_a_logarithm_is_a_question(text_file, header):
    assert "logarithm" in [one.doubt.code for one in life(text_file, header + LIVES).open_questions]


def test_a_number_among_words_is_not_left_unmultiplied(text_file):
    (table,) = tribrel_desktop.run("fatigue", text_file("Range,Cycles\n10-20 MPa,5\n20-40,3\n")).given.inputs.tables
    with pytest.raises(InputError, match=r"A2.*cannot be multiplied"):
        Scale("@range", 2.0).apply(table)
