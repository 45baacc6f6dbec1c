"""Logs of lives as people keep them. The exponential law's scale, all the running time over the failures, is the
independent answer."""

from datetime import date, datetime, timedelta

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from tests.reading.questions import asked
from tribrel_desktop.files.reader import read_table
from tribrel_desktop.model import InputError, Inputs
from tribrel_desktop.model.cells.status import read_status
from tribrel_desktop.studies import find_study

LIFE = find_study("life")


@pytest.fixture
def inputs(text_file):
    def build(rows, **parameters):
        table = read_table(LIFE, text_file(rows.replace(" / ", "\n") + "\n"))
        return Inputs({"distribution": "exponential", **parameters}, (table,))

    return build


def run(inputs):
    return LIFE.run(inputs, quick=True)


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        *[(text, "failed") for text in ("Отказ по усталости", "leaking", "не працює", "знято через відмову", "Defekt")],
        *[(text, "suspended") for text in ("no cracks", "тріщин не виявлено", "планова заміна", "running, no damage")],
        *[(text, "suspended") for text in ("Right", "failure-free", "без повреждений", "in Betrieb", "не відмовив")],
        *[(text, None) for text in ("replaced", "cracked, still running", "failed?", "possible crack", "2", "новий")],
        ("Left", "left"),
    ],
)
def test_status_phrases(text, meaning):
    assert read_status(text) == meaning


@pytest.mark.parametrize(
    "rows",
    [
        "kilocycles,event / 10,Failed / 20,Failed / 30,Right",
        "тис. км;Стан / 10;відмова / 20;відмова / 30;в роботі",
        "Time;Status / 10:00;F / 20:00;F / 30:00;S",
        "Time, h;Status / 600 min;F / 20;F / 30 h;S",
        "Odometer at fitting;Odometer at removal;State / 100;110;failed / 50;70;failed / 0;30;running",
        "Пробег при установке;Пробег при снятии;Текущий;Состояние / 100;110;;отказ / 50;70;;отказ / 5;;35;исправен",
        "Installed;Removed;Status / 01.01.2020;11.01.2020;F / 20.02.2020;11.03.2020;F / 01.03.2020;31.03.2020;S",
        "Date on;Date off;Result / 1/31/2020;2/10/2020;F / 2/20/2020;3/11/2020;F / 3/1/2020;3/31/2020;S",
        "From;To;Status / 1990;2000;F / 1985;2005;F / 1980;2010;S",
        "lower,upper,event / 10,10,Failed / 20,20,Failed / 30,30,Right",
        "Time;10;20;30 / Status;F;F;S",
        "Time;Note / Failed:; / 10;a / 20;b / Still running:; / 30;c",
        "Time;Status;Time;Status / 10;F;30;S / 20;F;;",
        "kilocycles,mode / 10,Surge / 20,Wearout / 30,Suspended",
        "Наработка;Отказ / 10;+ / 20;+ / 30;-",
        "Time;At risk;Failures / 10;3;1 / 20;2;1 / 30;1;0",
    ],
)
def test_the_same_three_units_in_every_shape(inputs, rows):
    report = run(inputs(rows))
    assert (report.values["scale"], report.values["units"], asked(report)) == (pytest.approx(30), 3, [])
    assert report.read.startswith("Units: 3; failed: 2; still running or removed sound: 1; times up to 30")


def test_statuses_outrank_the_bounds_beside_them(inputs):
    worded = run(inputs("lower,upper,event,count / 1,1,Left,2 / 1,2,Interval,3 / 2,2,Right,95"))
    plain = run(inputs("lower,upper,count / ,1,2 / 1,2,3 / 2,,95"))
    starred = run(inputs("Start,End,Frequency / *,1,2 / 1,2,3 / 2,*,95"))
    coded = run(inputs("lower,upper,event,count / 1,1,2,2 / 1,2,3,3 / 2,2,0,95"))
    for rows in (
        "days.l,days.u,status,weight / 0,1,Interval,2 / 1,2,Interval,3 / 2,2,Right,95",
        "Lower (h);Upper (h);Number failed / 0;1;2 / 1;2;3 / 2;;95",
        "Інтервал, год;Кількість відмов / до 1;2 / 1–2;3 / понад 2;95",
        "Interval;Failures;Suspensions / 0-1;2;0 / 1-2;3;0 / >2;0;95",
        "Interval;At risk;Failures / 0-1;100;2 / 1-2;98;3",
    ):
        report = run(inputs(rows))
        assert (report.values, asked(report)) == (plain.values, [])
    assert worded.values == plain.values == starred.values == coded.values and worded.values["failures"] == 5
    assert (asked(worded), asked(coded)) == ([], ["status_codes"])


def test_units_that_are_inspected_once(inputs):
    found = run(inputs("Hours;Inspected;Failed / 10;30;3 / 20;40;9 / 30;20;8"))
    plain = run(inputs("lower,upper,count / ,10,3 / 10,,27 / ,20,9 / 20,,31 / ,30,8 / 30,,12"))
    assert found.values["scale"] == pytest.approx(plain.values["scale"]) and not asked(found)


DATED = (
    "Дата встановлення;Дата зняття;Стан / 01.01.2020;11.01.2020;відмова / 01.01.2020;21.01.2020;відмова / 11.01.2020;;"
)


def test_a_running_unit_ages_until_the_closing_date(inputs):
    assert run(inputs(DATED, as_of="10.02.2020")).values["scale"] == pytest.approx(30)
    hours = run(inputs(DATED, as_of="10.02.2020", hours_per_day=16))
    assert hours.values["scale"] == pytest.approx(480) and hours.results["gamma_life"].heading.unit == "h"


def test_with_no_closing_date_the_latest_is_taken_and_asked_about(inputs):
    given = inputs(DATED)
    report = run(given)
    assert report.values["scale"] == pytest.approx(20) and asked(report) == ["closing_date"]
    assert report.questions[0].answers[0].action.apply(given).parameters["as_of"] == "2020-01-21"


@pytest.mark.parametrize(
    ("rows", "code", "scales"),
    [
        ("time;cens / 10;0 / 20;0 / 30;1", "status_flags", [30, 60]),
        ("hours;mileage;status / 10;100;F / 20;200;F / 30;300;S", "which_column", [30, 300]),
        ("start;stop;event / 5;15;1 / 2;22;1 / 10;40;0 / 1;2;0", "readings_or_ages", [30.5, 30.5]),
        ("Fitted;Removed;Status / 01/02/2020;01/03/2020;F / 01/01/2020;01/04/2020;S", "date_order", [120, 4]),
        ("time;wynik / 10;zepsuty / 20;zepsuty / 30;cały", "possible_status", [20, 60, 30]),
        ("time;status;Stk / 10;F;1 / 20;F;1 / 30;F;1 / 40;S;6", "unused_column", [100 / 3, 100]),
        ("time;status;checked / 10;F;broken / 20;F;intact / 30;S;intact", "second_status", [30, 60]),
    ],
)
def test_a_true_ambiguity_is_a_question_whose_answers_give_each_reading(inputs, rows, code, scales):
    given = inputs(rows)
    (question,) = run(given).questions
    answered = [run(answer.action.apply(given)) for answer in question.answers]
    assert question.doubt.code == code and not any(report.questions for report in answered)
    assert [report.values["scale"] for report in answered] == pytest.approx(scales)


@pytest.mark.parametrize(
    ("rows", "answer", "scale"),
    [
        ("time;status / 10;F / 20;swapped / 30;S", 0, 30),
        ("time;status / 10;F / 20;swapped / 30;S", 1, 60),
        ("time;status / 10;F / 20;F / 30;", 0, 30),
        ("time;remark / 10; / 20;oily / 30;still running", 0, 30),
        ("time;remark / 10; / 20;oily / 30;still running", 1, 20),
    ],
)
def test_a_refusal_offers_the_answers_that_mend_it(inputs, rows, answer, scale):
    given = inputs(rows)
    with pytest.raises(InputError) as refusal:
        run(given)
    (question,) = refusal.value.questions
    assert run(question.answers[answer].action.apply(given)).values["scale"] == pytest.approx(scale)


def test_all_faulty_cells_are_named_at_once(inputs):
    with pytest.raises(InputError) as refusal:
        run(inputs("time;status;count / 1O;F;1 / 20;maybe;1 / 0;F;1 / 30;S;1,5 / -4;F;1 / 50;;1"))
    assert [problem.place.split("cell ")[1][:2] for problem in refusal.value.problems] == [
        "A2",
        "B3",
        "A4",
        "C5",
        "A6",
        "B7",
    ]


def test_bad_dates_are_refused_by_cell(inputs):
    with pytest.raises(InputError) as refusal:
        run(inputs(DATED + " / 31.02.2020;01.05.2020;F / 01.05.2020;01.04.2020;F / 01.01.2020;;F / 01.01.2020;soon;F"))
    assert [problem.place.split("cell ")[1][:2] for problem in refusal.value.problems] == ["A5", "B6", "B7", "B8"]


def levels(header, scales, seed=1):
    random = np.random.default_rng(seed)
    rows = [f"{time:.0f};F;{level}" for level, scale in scales.items() for time in 1 + scale * random.weibull(2, 8)]
    return f"Hours;Status;{header} / " + " / ".join(rows)


def test_levels_that_split_the_lives_are_asked_about(inputs):
    (question,) = run(inputs(levels("Oven, °C", {60: 9000, 80: 2500, 100: 700}))).questions
    assert (question.doubt.code, question.doubt.elsewhere, len(question.answers)) == ("pooled_levels", "accelerated", 4)
    assert not run(inputs(levels("Shift", {"A": 9000, "B": 700}))).questions[0].doubt.elsewhere


def test_a_harmless_column_seldom_raises_a_question(inputs):
    alarms = sum(bool(inputs(levels("Shift", dict.fromkeys("ABD", 900), seed)).tables[0].doubts) for seed in range(3))
    checked = [LIFE.checked(inputs(levels("Shift", dict.fromkeys("ABD", 900), seed))) for seed in range(60)]
    assert alarms == 0 and sum(bool(given.data()[0].doubts) for given in checked) <= 1


def test_a_machine_s_repairs_are_pointed_to_their_study_but_its_four_mounts_are_not(inputs):
    log = "Loco;Mileage;Status / L1;10;F / L1;25;F / L1;40;S / L2;12;F / L2;40;S"
    assert [one.doubt.elsewhere for one in run(inputs(log)).questions] == ["repairs"]
    assert not run(inputs("Loco;Mileage;Status / L1;25;F / L1;40;S / L1;40;S / L2;12;F / L2;30;S / L2;30;S")).questions


WORDS = [("F", "S"), ("відмова", "в роботі"), ("cracked", "no damage"), ("отказ", "исправен"), ("1", "0"), ("0", "1")]
CLOSING = date(2024, 1, 1)


def disguised_times(shape, units, random):
    if shape == "dates":
        ends = [CLOSING - timedelta(int(random.integers(0, 300) * failed)) for _time, failed in units]
        cells = [
            [end - timedelta(time), end if failed else None] for end, (time, failed) in zip(ends, units, strict=True)
        ]
        return ["Дата монтажу", "Дата демонтажу"], cells
    if shape == "odometer":
        starts = random.integers(0, 9000, len(units)).tolist()
        return ["Km at installation", "Km at removal"], [[a, a + one[0]] for a, one in zip(starts, units, strict=True)]
    if shape == "duration":
        return ["Наработка"], [[f"{time}:00"] for time, _failed in units]
    if shape == "bounds":
        return ["Від", "До"], [[time, time] for time, _failed in units]
    return [{"plain": "Time", "unit": "kilocycles", "long": "Total running time, h"}[shape]], [
        [one[0]] for one in units
    ]


@given(
    shape=st.sampled_from(["plain", "unit", "long", "duration", "dates", "odometer", "bounds"]),
    words=st.sampled_from(WORDS),
    header=st.sampled_from(["Status", "Примітка", "Befund", ""]),
    extras=st.sets(st.sampled_from(["title", "number", "shift", "total", "dittos", "blank", "excel"])),
    seed=st.integers(0, 999),
)
def test_a_disguised_log_gives_the_same_answer_or_a_question(tmp_path_factory, shape, words, header, extras, seed):
    random = np.random.default_rng(seed)
    units = list(
        zip(random.integers(5, 1900, 12).tolist(), [True, False, True, *(random.random(9) < 0.5)], strict=True)
    )
    headers, rows = disguised_times(shape, units, random)
    statuses = [words[not failed] for _time, failed in units]
    if "dittos" in extras:
        statuses = ["-//-" if at and word == statuses[at - 1] else word for at, word in enumerate(statuses)]
    table = [[*headers, header], *([*row, status] for row, status in zip(rows, statuses, strict=True))]
    if "shift" in extras:
        table = [[*row, "Зміна" if not at else "AB"[at % 2]] for at, row in enumerate(table)]
    if "number" in extras:
        table = [[at or "№", *row] for at, row in enumerate(table)]
    table[6:6] = [[]] * ("blank" in extras)
    table = [["Bench log"], []] * ("title" in extras) + table + [["Разом", 12]] * ("total" in extras)
    path = saved(table, tmp_path_factory.mktemp("log"), "excel" in extras)
    try:
        report = run(Inputs({"distribution": "exponential", "as_of": str(CLOSING)}, (read_table(LIFE, path),)))
    except InputError as refusal:
        # Zeros that stand for failures contradict the dates, and the question about them says so.
        assert words == ("0", "1") and refusal.questions
        return
    right = report.values["scale"] == pytest.approx(sum(one[0] for one in units) / sum(one[1] for one in units))
    assert right or report.open_questions
    assert (right and not report.open_questions) or words[0] in "01"


def saved(table, folder, as_workbook):
    if not as_workbook:
        spelled = [
            [f"{c:%d.%m.%Y}" if isinstance(c, date) else "" if c is None else str(c) for c in row] for row in table
        ]
        (folder / "log.csv").write_text("\n".join(map(";".join, spelled)), "utf-8")
        return folder / "log.csv"
    book = openpyxl.Workbook()
    for row in table:
        book.active.append([datetime(c.year, c.month, c.day) if isinstance(c, date) else c for c in row])
    book.save(folder / "log.xlsx")
    return folder / "log.xlsx"


@pytest.mark.parametrize(("fitted", "middle"), [("2019", date(2019, 7, 2)), ("03.2019", date(2019, 3, 15))])
def test_a_rough_date_stands_at_the_middle_of_its_year_or_month(inputs, fitted, middle):
    rows = f"Installed;Removed;Status / {fitted};21.01.2020;F / 01.01.2020;21.01.2020;F / 01.01.2020;31.01.2020;S"
    days = (date(2020, 1, 21) - middle).days + 20 + 30
    assert run(inputs(rows)).values["scale"] == pytest.approx(days / 2)


def test_clock_times_under_minutes_keep_their_hours_where_they_have_three_parts(inputs):
    assert run(inputs("Time, min;Status / 10:30;F / 0:19:30;F / 1:00:00;S")).values["scale"] == pytest.approx(45)


@pytest.mark.parametrize(
    "rows",
    [
        "Time;Status / 10;Left / 20;F / 30;S",
        "Installed;Removed;Status / 01.01.2020;11.01.2020;Left / 01.01.2020;21.01.2020;F / 01.01.2020;31.01.2020;S",
    ],
)
def test_a_unit_found_failed_is_not_credited_with_its_whole_time(inputs, rows):
    # ln L = ln(1 − e^(−10λ)) + ln λ − 50λ, and this is its derivative.
    rate = optimize.brentq(lambda rate: 10 / np.expm1(10 * rate) + 1 / rate - 50, 1e-3, 1)
    assert run(inputs(rows)).values["scale"] == pytest.approx(1 / rate, rel=1e-4)


def test_units_inspected_in_a_class_of_ages_stand_at_its_middle(inputs):
    classes = run(inputs("Hours;Inspected;Failed / 5-15;30;3 / 15-25;40;9 / 25-35;20;8"))
    plain = run(inputs("lower,upper,count / ,10,3 / 10,,27 / ,20,9 / 20,,31 / ,30,8 / 30,,12"))
    assert classes.values["scale"] == pytest.approx(plain.values["scale"])
