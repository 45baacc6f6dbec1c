"""Inspections and designs in the shapes that people keep give the answer of the clean table, or a question."""

import math
from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.reading.questions import asked
from tribrel_desktop import run
from tribrel_desktop.model import InputError
from tribrel_desktop.studies.cracks import STUDY

COUNTS = {"B1": [[0, 1, 3], [0, 0, 1]], "B2": [[1, 2, 4], [0, 1, 1]], "B3": [[0, 0, 2], [0, 0, 0]]}
AGES, ZONES = [200, 400, 600], ["crown", "edge"]
KEYS = ("bearings", "cracks", "shape", "gamma_life")


def text_of(rows):
    return "\n".join(";".join(map(str, row)) for row in rows)


@pytest.fixture
def cracks(text_file):
    return lambda rows: run("cracks", text_file(text_of(rows)))


def listed(count=lambda series, i, z: series[i]):
    rows = ([b, ZONES[z], AGES[i], count(c[z], i, z)] for b, c in COUNTS.items() for i in range(3) for z in range(2))
    return [["bearing", "zone", "time", "cracks"], *rows]


def figures(report):
    return [report.values[key] for key in KEYS]


@pytest.mark.parametrize(
    ("count", "code", "answer"),
    [(lambda c, i, z: c[i] or "-0"[z], "dashes", 1), (lambda c, i, z: c[i] or "", "blank_counts", 0)],
)
def test_a_mark_that_is_ambiguous_is_asked_and_settled_by_one_click(cracks, count, code, answer):
    report = cracks(listed(count))
    assert asked(report) == [code]
    settled = STUDY.run(report.open_questions[0].answers[answer].action.apply(report.given.inputs))
    assert figures(settled) == pytest.approx(figures(cracks(listed()))) and not asked(settled)


def test_counts_that_fall_may_be_those_of_new_cracks(cracks):
    with pytest.raises(InputError, match="falls with time") as caught:
        cracks(listed(lambda c, i, z: np.diff([0, *c])[i]))
    assert "131.1" in caught.value.questions[0].answers[1].outcome


def test_a_row_whenever_a_crack_is_found_gives_exact_times(cracks):
    found = [[310, 470], [385], [], [290, 420, 495], [440], [360, 455]]
    rows = [[b, age, min(n, len(ages))] for b, ages in enumerate(found) for n, age in enumerate([*ages, 500], 1)]
    report = cracks([["bearing", "time", "cracks"], *rows])
    shape = 9 / sum(math.log(500 / age) for ages in found for age in ages)
    assert report.values["shape"] == pytest.approx(shape, rel=1e-5) and not asked(report)


def test_a_word_that_is_no_count_is_refused_by_cell(cracks):
    with pytest.raises(InputError, match=r"D2.*many"):
        cracks(listed(lambda c, i, z: c[i] if i else "many"))


def day(days):
    return f"{date(2020, 1, 21) + timedelta(days):%d.%m.%Y}"


CLOCKS = {
    ("Напрацювання, год",): lambda k, age: [age],
    ("тис. км",): lambda k, age: [age],
    ("Fitted", "Inspected"): lambda k, age: [day(30 * k), day(30 * k + age)],
    ("Пробіг при встановленні, км", "Пробіг, км"): lambda k, age: [900 * k, 900 * k + age],
}


@st.composite
def disguised(draw):
    shape, none = draw(st.sampled_from(["rows", "zones", "ages"])), draw(st.sampled_from([0, "-", "—", "немає"]))
    clock, bearing = draw(st.sampled_from(list(CLOCKS))), draw(st.sampled_from(["Bearing", "Вкладиш", "Lager"]))
    # Some header must be a known one.
    bearing = "Bearing" if shape == "zones" and clock[0] == "Fitted" else bearing
    once, total, new = draw(st.booleans()), draw(st.booleans()), shape == "rows" and draw(st.booleans())
    headers = {
        "rows": [bearing, *clock, "Zone", "Нові тріщини" if new else "Cracks"],
        "zones": [bearing, *clock, *ZONES, *["Разом"] * total],
        "ages": [bearing, "Zone", *(f"{age} h" for age in AGES)],
    }
    rows = [headers[shape]]
    for k, (name, counts) in enumerate(COUNTS.items()):
        marks = [[int(one) or none for one in (np.diff([0, *series]) if new else series)] for series in counts]
        times = [CLOCKS[clock](k, age) for age in AGES]
        own = {
            "rows": [[*times[i], ZONES[z], marks[z][i]] for i in range(3) for z in range(2)],
            "zones": [[*times[i], marks[0][i], marks[1][i], *[counts[0][i] + counts[1][i]] * total] for i in range(3)],
            "ages": [[ZONES[z], *marks[z]] for z in range(2)],
        }
        rows += [["" if once and place else name, *row] for place, row in enumerate(own[shape])]
    return rows


@given(disguised())
def test_any_disguise_gives_the_same_answer_or_a_question(cracks, rows):
    report = cracks(rows)
    assert asked(report) or figures(report) == pytest.approx([3, 11, 2.33400, 131.118], rel=1e-4)


@given(
    st.sampled_from([("Stress, MPa", 1), ("МПа", 1), ("Напруження, кПа", 1000)]),
    st.sampled_from([("share", 1), ("Частка, %", 100), ("Доля", 100)]),
    st.booleans(),
    st.booleans(),
)
def test_any_disguise_of_a_design_gives_the_same_answer(text_file, stress, share, once, turned):
    levels = [("crown", 900, 19, 0.7), ("" if once else "crown", "" if once else 900, 24, 0.3), ("flank", 2600, 16, 1)]
    rows = [["Зона", "Volume", stress[0], share[0]]]
    rows += [[zone, volume, level * stress[1], round(part * share[1], 1)] for zone, volume, level, part in levels]
    file = text_file(text_of(zip(*rows, strict=True) if turned else rows))
    report = run("crack-design", file, ref_stress=28, ref_cycles=1e7, slope=6, ref_volume=200, size_exponent=15)
    assert report.values["gamma_life"] == pytest.approx(13_538_666) and not asked(report)
