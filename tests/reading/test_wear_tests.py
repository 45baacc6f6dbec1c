"""Wear tests in the shapes that people keep give the answer of the clean table, or a question."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.reading.questions import asked
from tribrel_desktop import run
from tribrel_desktop.model import InputError
from tribrel_desktop.studies.wear import STUDY

PAIRS = {"Б83": [41, 55, 45], "БрО5": [60, 62, 67], "АО20": [70, 71, 75]}
CLEAN = {"total": 47, "cv": 52**0.5 / 47, "specimens": 3}


@pytest.fixture
def wear(text_file):
    return lambda text, **more: run("wear", text_file(text.replace("|", "\n")), allowable=80, **more)


def figures(report):
    return {key: report.values[key] for key in CLEAN}


@pytest.mark.parametrize(
    "text",
    [
        "Pair;Wear|X;41|X;55|X;45|X average;47|Y;60|Y;62|Y;67|Limit;80",
        "Paarung;Nr;Verschleiß, µm|X;1;41|X;2;55|X;3;45|X;Durchschnitt;47",
        "Пара;№;Знос|X;1;41|X;2;55|X;3;45|X;;47",
        "№;Знос, мкм|Бронза;|1;41|2;55|3;45|Бабіт;|1;60|2;62|3;67",
        "Pair;Wear|Total Quartz;41|Total Quartz;55|Total Quartz;45|Y;60|Y;62|Y;67",
        "Знос, мкм|41|55|45",
        "Пара;Знос 1;Знос 2;Знос 3|X;41;55;45|Y;60;62;67",
        "Pair;Ring wear, µm;Block wear, µm;Total wear, µm|X;31;10;41|X;40;15;55|X;35;10;45",
        "Pair;Liner, µm;Shaft, µm;Shaft diameter, mm|X;31;10;50|X;40;15;50|X;35;10;50",
        "Пара;Маса до, мг;Маса після, мг|X;1041;1000|X;1065;1010|X;1045;1000",
        "Пара;Пробіг, тис. км;Знос, мкм/1000 км|X;100;0,41|X;100;0,55|X;100;0,45",
        "Пара;Час, хв;Інтенсивність зношування, мг/год|X;120;20,5|X;120;27,5|X;120;22,5",
        "Pair;Hours;Wear per hour|X;100;0.41|X;100;0.55|X;100;0.45",
        "Пара;Зразок;500 год;1000 год|X;1;20;41|X;2;26;55|X;3;22;45",
        "Пара;Зразок;Час;Знос|X;1;500;20|X;1;1000;41|X;2;500;26|X;2;1000;55|X;3;500;22|X;3;1000;45",
        "Пара;Знос;Оператор;Шорсткість, мкм;Дата|X;41;a;0,8;01.02.2020|X;55;b;0,6;02.02.2020|X;45;a;0,7;03.02.2020",
        f"Показник;X;Y|Знос;47;63|СКВ;{52**0.5};3|Кількість зразків;3;3",
    ],
)
def test_a_known_shape_opens_with_no_question(wear, text):
    report = wear(text)
    assert figures(report) == pytest.approx(CLEAN) and not asked(report)


@pytest.mark.parametrize(
    ("text", "code", "answer"),
    [
        ("Pair;Wear|Bronze;41|Bronse;55|Bronze;45", "stray_name", 1),
        ("Typ;Wear|1;41|1;55|1;45|2;60|2;62|2;67", "unknown_header", 0),
        ("№;Б83, мкм;БрО5, мкм|1;41;60|2;55;62|3;45;67", "columns_as_pairs", 0),
        ("Pair;Wear|X;41|X;55|X;45|X;47|Y;60|Y;62|Y;67|Y;63", "unlabelled_means", 1),
        ("Pair;Load, N;Wear|X;100;41|X;100;55|X;100;45|X;300;170|X;300;175|X;300;173", "pooled_levels", 1),
        ("Pair;Time, h;Wear rate|X;100;0.41|X;100;0.55|X;100;0.45", "wear_rate", 0),
        (f"Pair;Wear, µm;n|X;47 ± {52**0.5};3", "plus_minus", 0),
    ],
)
def test_what_is_ambiguous_is_asked_and_settled_by_one_click(wear, text, code, answer):
    report = wear(text)
    assert asked(report) == [code] and report.standing != "shown"
    settled = STUDY.run(report.open_questions[0].answers[answer].action.apply(report.given.inputs))
    assert figures(settled) == pytest.approx(CLEAN) and not asked(settled)


def test_a_rate_with_no_length_of_test_passes_nothing_until_a_time_is_given(wear):
    text = "Пара;Знос на 1000 км, мкм|X;0,41|X;0,55|X;0,45"
    assert wear(text).standing == "not shown" and figures(wear(text, at=100_000)) == pytest.approx(CLEAN)


def test_readings_of_one_specimen_do_not_pass_for_tests(wear):
    report = wear("Пара;Час;Знос|X;500;12|X;1000;24,5|X;1500;35|X;2000;47")
    assert asked(report) == ["one_specimen"] and report.standing == "not shown"


def test_rows_of_a_mean_and_a_maximum_are_not_two_tests(wear):
    with pytest.raises(InputError, match="summaries"):
        wear("Pair;Figure;Wear|X;mean;40|X;max;64")


@st.composite
def disguised(draw):
    shape, mean = draw(st.sampled_from(["rows", "pairs", "specimens"])), draw(st.sampled_from(["", "Сер.", "Average"]))
    pair = draw(st.sampled_from(["Pair", "Пара тертя", "Paarung"]))
    tests = {name: [*wear, *[sum(wear) // 3] * bool(mean)] for name, wear in PAIRS.items()}
    numbers = [1, 2, 3, *[mean] * bool(mean)]
    if shape == "pairs":
        rows = [["Зразок", *tests], *zip(numbers, *tests.values(), strict=True)]
    elif shape == "specimens":
        header = draw(st.sampled_from(["Зразок {}", "Test {}, µm", "№ {}"])).format
        rows = [[pair, *map(header, numbers[:3]), *numbers[3:]], *([name, *wear] for name, wear in tests.items())]
    else:
        header, per = draw(
            st.sampled_from([("Wear", 1), ("мкм", 1), ("Знос, мкм/год", 200), ("Wear per 100 h, µm", 2)])
        )
        once, remark = draw(st.booleans()), draw(st.sampled_from([[], ["Оператор"]]))
        rows = [[pair, draw(st.sampled_from(["№", "Specimen"])), "Time, h", header, *remark]]
        for name, wear in tests.items():
            for i, number in enumerate(numbers):
                given_once = [name, number, 200] if not (once and i) else ["", number, ""]
                rows.append([*given_once, f"{wear[i] / per:.4f}", *["Іваненко"] * len(remark)])
    title = draw(st.sampled_from(["", "Протокол випробувань||"]))
    return title + "|".join(";".join(map(str, row)) for row in rows)


@given(disguised())
def test_any_disguise_gives_the_same_answer_or_a_question(wear, text):
    report = wear(text)
    assert asked(report) or figures(report) == pytest.approx(CLEAN)
