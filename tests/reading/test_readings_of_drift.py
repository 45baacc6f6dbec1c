"""Readings of drift in the shapes that people keep give the answer of the clean table, or a question."""

from datetime import date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.reading.questions import asked
from tribrel_desktop import run
from tribrel_desktop.model import InputError
from tribrel_desktop.studies.drift import STUDY

UNITS = {"A": [200, 206, 212.5, 218], "B": [210, 226, 243, 259], "C": [203, 208, 213.5, 217]}
TIMES = [0, 150, 300, 450]
CLEAN = {"units": 3, "initial_mean": 204.4, "rate_mean": 0.06044444}


@pytest.fixture
def drift(text_file):
    def compute(rows):
        text = "\n".join(row if isinstance(row, str) else ";".join(map(str, row)) for row in rows)
        return run("drift", text_file(text), limit=300, model="linear")

    return compute


def figures(report):
    return {key: report.values[key] for key in CLEAN}


def long(header, row):
    return [header, *(row(name, k, i, values[i]) for k, (name, values) in enumerate(UNITS.items()) for i in range(4))]


def wide(header, before=lambda i: [TIMES[i]], after=lambda i: []):
    return [header, *([*before(i), *(values[i] for values in UNITS.values()), *after(i)] for i in range(4))]


def across(header, name=lambda name, k: name):
    return [header, *([name(one, k), *values] for k, (one, values) in enumerate(UNITS.items()))]


def day(days):
    return f"{date(2020, 1, 21) + timedelta(days):%d.%m.%Y}"


def mean(i):
    return round(sum(values[i] for values in UNITS.values()) / 3, 1)


SHAPES = {
    "headings": [
        "Час;Жорсткість",
        *(r for n, v in UNITS.items() for r in (f"Зразок {n};", *zip(TIMES, v, strict=True))),
    ],
    "two dates": long("Unit;Fitted;Measured;Value", lambda n, k, i, v: [n, day(k), day(k + TIMES[i]), v]),
    "two unknown dates": long("Unit;Am;Seit;Value", lambda n, k, i, v: [n, day(k + TIMES[i]), day(k), v]),
    "an odometer that runs on": long("Lager;Одометр;Federrate", lambda n, k, i, v: [k + 1, 7000 * k + TIMES[i], v]),
    "two odometers": long(
        "Wheel;Odometer at fitting, km;Odometer, km;Thickness", lambda n, k, i, v: [n, 900 * k, 900 * k + TIMES[i], v]
    ),
    "one header for all": wide("Time, h;kN/m;kN/m;kN/m"),
    "numbered samples": wide("№;Час;Зразок 1;Зразок 2;Зразок 3", lambda i: [i + 1, TIMES[i]]),
    "summaries in other words": wide("Time;P1;P2;P3;Durchschnitt;Soll", after=lambda i: [mean(i), 300]),
    "rows below": [*wide("Час;A;B;C"), "Норма;300;300;300", "Приріст, %;9;23;7"],
    "a clock each": [
        "Час A;A;Час B;B;Час C;C",
        *([x for v in UNITS.values() for x in (TIMES[i], v[i])] for i in range(4)),
    ],
    "on its side": across("Час, год;0;150;300;450", lambda name, k: k + 1),
    "an empty corner": across(";0;150;300;450"),
    "new, then after": across("Sample;New;After 150 h;After 300 h;After 450 h"),
    "dates in the headers": across("Зразок;" + ";".join(map(day, TIMES))),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_known_shape_opens_with_no_question(drift, shape):
    report = drift(SHAPES[shape])
    assert figures(report) == pytest.approx(CLEAN) and not asked(report)


def test_a_header_that_is_only_a_unit_keeps_its_multiple(drift):
    report = drift(long("№;тис. км;кН/м", lambda n, k, i, v: [k + 1, TIMES[i], v]))
    assert figures(report) == pytest.approx(CLEAN)
    assert (report.given.unit("{time}"), report.given.unit("{value}")) == ("thousand km", "kN/m")


def test_the_fastest_unit_counts_though_most_of_its_cells_say_removed(drift):
    rows = [[t, 200 + t, 200 + 4 * t if t < 2 else "знято", 201 + t] for t in range(6)]
    report = drift(["Час;A;B;C", *rows])
    assert report.values["rate_mean"] == pytest.approx(2) and not asked(report)
    assert asked(drift(["Час;A;B;C", *rows[:2], "2;202;зруйновано;203"])) == ["failed_units"]


def test_readings_that_excel_made_dates_are_refused_by_cell(workbook):
    rows = [["Time", "A", "B"], *([t, 1 + t / 9, datetime(2026, t + 1, 1)] for t in range(4))]
    with pytest.raises(InputError, match=r"C2.*date"):
        run("drift", workbook({"Data": rows}), limit=3)


@pytest.mark.parametrize(
    ("rows", "code", "answer"),
    [
        (long("Wheel;Mileage;Value", lambda n, k, i, v: [n, 5000 * k + TIMES[i], v]), "time_origin", 1),
        (long("Wagon;Wheel;Time;Value", lambda n, k, i, v: [7 + k // 2, k % 2, TIMES[i], v]), "half_names", 0),
        (wide("Час;Лівий;Середній;Правий"), "summary_series", 0),
    ],
)
def test_what_is_ambiguous_is_asked_and_settled_by_one_click(drift, rows, code, answer):
    report = drift(rows)
    assert asked(report) == [code]
    settled = STUDY.run(report.open_questions[0].answers[answer].action.apply(report.given.inputs))
    assert figures(settled) == pytest.approx(CLEAN) and not asked(settled)


def test_a_column_of_serial_numbers_does_not_pass_for_a_unit(drift):
    rows = long("Lager;Time;Federrate", lambda n, k, i, v: [7 + 2 * k, 600 * k + TIMES[i], v])
    assert "unlike_units" in asked(drift(rows))


def test_units_of_two_kinds_are_not_pooled_in_silence(drift):
    rows = [[unit, t, 200 + t * (1 + unit // 4 + unit / 50), "XY"[unit // 4]] for unit in range(8) for t in range(4)]
    assert asked(drift(["Unit;Time;Value;Rubber", *rows])) == ["pooled_levels"]


@pytest.mark.parametrize(
    "rows",
    [
        long("Зразок;Температура, °C;Час;Твердість", lambda n, k, i, v: [n, 70 + 15 * k, TIMES[i], v]),
        long("TempC;TimeH;Response", lambda n, k, i, v: [70 + 15 * k, TIMES[i], v]),
        wide("Time, h;70 °C;85 °C;100 °C"),
        across("Temperature, °C;0 h;150 h;300 h;450 h", lambda name, k: 70 + 15 * k),
    ],
)
def test_oven_ageing_is_offered_to_the_study_of_accelerated_tests(drift, rows):
    try:
        questions = drift(rows).open_questions
    except InputError as error:
        questions = error.questions
    assert "accelerated" in [question.doubt.elsewhere for question in questions]


CLOCKS = {
    "Time, h": lambda k, i: TIMES[i],
    "Напрацювання": lambda k, i: TIMES[i],
    "kilocycles": lambda k, i: TIMES[i],
    "Laufzeit": lambda k, i: TIMES[i],
    "Дата": lambda k, i: day(40 * k + TIMES[i]),
    "Одометр, км": lambda k, i: 7000 * (k + 1) + TIMES[i],
}
BESIDE = {
    "Сер.": mean,
    "Durchschnitt": mean,
    "Max": lambda i: UNITS["B"][i],
    "Limit": lambda i: 300,
    "Температура, °C": lambda i: 19 + i,
    "Примітка": lambda i: "перевірено" * (i % 2),
}


@st.composite
def disguised(draw):
    clock, shape = draw(st.sampled_from(list(CLOCKS))), draw(st.sampled_from(["long", "wide", "across"]))
    name = draw(st.sampled_from(["{}", "S-{}", "№ {}"])).format
    unit = draw(st.sampled_from(["Unit", "Зразок", "Lager"]))
    beside = draw(st.lists(st.sampled_from(list(BESIDE)), max_size=3, unique=True))
    series = {name(k + 1): values for k, values in enumerate(UNITS.values())}
    if shape == "wide":
        rows = [
            [CLOCKS[clock](0, i), *(v[i] for v in series.values()), *(BESIDE[b](i) for b in beside)] for i in range(4)
        ]
        rows = [[clock, *series, *beside], *rows]
    elif shape == "across":
        header = draw(st.sampled_from(["{}", "{} год", "t = {} h"])).format
        summaries = [[b, *map(BESIDE[b], range(4))] for b in beside if b in ("Сер.", "Max", "Limit", "Durchschnitt")]
        rows = [[unit, *map(header, TIMES)], *([one, *values] for one, values in series.items()), *summaries]
    else:
        style = draw(st.sampled_from([lambda n, i: n, lambda n, i: n * (i == 0), lambda n, i: n.replace("-", " " * i)]))
        beside = [b for b in beside if b in ("Limit", "Температура, °C", "Примітка")]
        rows = [[unit, clock, draw(st.sampled_from(["Stiffness", "Federrate", "кН/м"])), *beside]]
        for k, (one, values) in enumerate(series.items()):
            rows += [[style(one, i), CLOCKS[clock](k, i), values[i], *(BESIDE[b](i) for b in beside)] for i in range(4)]
    mark, title = draw(st.sampled_from(".,")), draw(st.sampled_from([[], [["Протокол випробувань"], []]]))
    return [*title, *([str(c).replace(".", mark) if isinstance(c, float) else c for c in row] for row in rows)]


@given(disguised())
def test_any_disguise_gives_the_same_answer_or_a_question(drift, rows):
    report = drift(rows)
    assert asked(report) or figures(report) == pytest.approx(CLEAN)
