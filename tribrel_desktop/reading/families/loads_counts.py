"""Makes a plain histogram of one that is in classes, is cumulative, or counts its cycles for a minute or a shift."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...model import N_, Doubt, Field, InputError, Note, Problem, Table, _
from ...model.cells.classes import read_class
from ...model.cells.units import known_unit
from ...model.table_edits import with_column
from ..headers import CUMULATIVE
from .loads_strain import SIZES, in_stress
from .loads_words import about_no_stress

_UNIT_AFTER = re.compile(r"\s*(mpa|мпа|n/mm[2²])$", re.IGNORECASE)
_HALVES = re.compile(r"half|reversal|^2\W?n_?f?\b|півцикл|полуцикл|halbzykl|półcykl", re.IGNORECASE)
_PER = r"(?:/|(?:\b|_)(?:per|a|pro|за|на|[ву])[ _])\s*"
_PERIOD = re.compile(rf"(?P<name>\D*?)[\s,(\[]*{_PER}(?P<count>\d[\d ]*)?(?P<unit>[^\W\d]+)\W*", re.IGNORECASE)
_MULTIPLE = re.compile("thous|mill|kilo|mega|тис|тыс|млн|мільй|милл", re.IGNORECASE)
_OTHER_PERIOD = re.compile(
    rf"{_PER}(\d|shift|day|week|month|year|km|trip|змін|смен|доб|сут|де?н|тиж|недел|міс|мес|рік|год|км|рейс|tag|jahr)",
    re.IGNORECASE,
)


def clean(table: Table, values: Mapping[str, Any]) -> Table:
    problems: list[Problem] = []
    for key in ("range", "amplitude", "mean"):
        if (one := table.find(key)) is not None and one.typed:
            try:
                table = _without_classes(table, one)
            except InputError as error:
                problems += error.problems
    if problems:
        raise InputError(problems)
    cycles = table.find("cycles")
    if cycles is None:
        return table
    if CUMULATIVE.search(cycles.header):
        table = by_differences(table, cycles)
    table = in_whole_cycles(table, "cycles")
    if np.isclose(np.nansum(table["cycles"]), 1, rtol=0.01) and (2 * np.nan_to_num(table["cycles"]) % 1).any():
        note = Note(N_("The cycles add up to 1, as shares do. Multiply them by the number of all cycles."))
        table = table.noting(Doubt("shares_of_cycles", note, position=cycles.position))
    table = _with_period(table, cycles, "duration" in table.settings or values["duration"] != 1)
    return in_stress(table.noting(*about_no_stress(map(table.find, SIZES))), values["modulus"])


def in_whole_cycles(table: Table, key: str) -> Table:
    one = table.find(key)
    if one is None or not _HALVES.search(one.header) or re.search(r"full|incl|\+|повн|полн", one.header, re.IGNORECASE):
        return table
    note = Note(N_("“{name}” counts half cycles, so two of them make a cycle."), {"name": one.header})
    return _with(table, one, replace(one, values=one.values / 2)).noting(note)


def class_edge(text: str) -> float | None:
    """The upper edge of a class such as “70–90” or “up to 20”, or None if the text is no class."""
    edges = read_class(_UNIT_AFTER.sub("", text.strip()))
    return edges[1] if edges and np.isfinite(edges[1]) else None


def period_in(header: str) -> tuple[str, float] | None:
    """The name and the hours in a header such as “Cycles per 1000 h”. A day says nothing of the hours worked in it."""
    found = _PERIOD.fullmatch(header)
    if found is None or _MULTIPLE.search(header):
        return None
    word = {"годину": "h", "хвилину": "min", "минуту": "min", "секунду": "s"}.get(
        found["unit"].casefold(), found["unit"]
    )
    unit, count = known_unit(word), float((found["count"] or "1").replace(" ", ""))
    # «За год» is an hour in Ukrainian and a year in Russian.
    if unit is None or unit.name not in ("s", "min", "h") or (word == "год" and not found["count"]) or not count:
        return None
    return found["name"], count * unit.size / 3600


def name_before_period(header: str) -> str:
    """“Cycles” of “Cycles per shift”; empty if the header names no period, or has a multiple that must not be lost."""
    if period := period_in(header):
        return period[0]
    found = None if _MULTIPLE.search(header) else _OTHER_PERIOD.search(header)
    name = header[: found.start()].strip(" ,([") if found else ""
    return "" if any(map(str.isdigit, name)) else name


def _without_classes(table: Table, one: Field) -> Table:
    edges = {row: class_edge(text) for row, text in one.typed.items()}
    # An open class with nothing in it, as the last row of a form often is, harms nothing.
    open_ended = [row for row, text in one.typed.items() if read_class(text) and edges[row] is None]
    edges |= {row: 0.0 for row in open_ended if table["cycles"][row] == 0}
    reason = _("The class “{text}” has no upper edge, so its damage is unknown. Type the largest range that it holds.")
    unread = [row for row, edge in edges.items() if edge is None or (edge < 0 and one.key != "mean")]
    problems = table.problems(
        [row for row in unread if row in open_ended], one, lambda r: reason.format(text=one.typed[r])
    )
    if others := [row for row in unread if row not in open_ended]:
        problems += table.unreadable(one, others)
    if problems:
        raise InputError(problems)
    numbers = one.values.copy()
    numbers[list(edges)] = list(edges.values())
    template = N_("“{name}” holds classes. Each is taken at its upper edge, which errs on the safe side.")
    note = Note(template, {"name": one.header or one.key or ""})
    return _with(table, one, replace(one, values=numbers, typed={})).noting(note)


def by_differences(table: Table, cycles: Field) -> Table:
    """Each row counts the cycles of its range or more, or else of its range or less."""
    ranges = table["range"] if table.has("range") else table["amplitude"]
    order = np.argsort(ranges, kind="stable")
    steps = np.diff(cycles.values[order])
    if np.isnan(ranges).any() or np.isnan(steps).any():
        return table
    if (steps > 0).any() and (steps < 0).any():
        template = N_("“{name}” is headed as cumulative, but its counts rise and fall. They are taken as they are.")
        note = Note(template, {"name": cycles.header})
        return table.noting(Doubt("not_cumulative", note, subject=cycles.header, position=cycles.position))
    own = np.empty(len(order))
    own[order] = np.r_[cycles.values[order[0]], steps] if steps.sum() > 0 else np.r_[-steps, cycles.values[order[-1]]]
    template = N_("“{name}” is cumulative. The cycles of each range are the difference between neighbouring rows.")
    return _with(table, cycles, replace(cycles, values=own)).noting(Note(template, {"name": cycles.header}))


def _with_period(table: Table, cycles: Field, duration_given: bool) -> Table:
    """The header may say in what time the cycles came."""
    name = cycles.header
    if table.has("duration"):
        return table
    if period := period_in(name):
        hours = period[1]
        table = with_column(table, "duration")
        old = table.find("duration")
        note = Note(N_("The duration is taken from the header “{name}”."), {"name": name})
        return _with(table, old, Field("duration", np.full(len(table), hours))).noting(note)
    if duration_given or not _OTHER_PERIOD.search(name):
        return table
    template = N_("“{name}” is taken as the cycles of one hour. Enter the working hours in which they came.")
    return table.noting(
        Doubt("period_of_cycles", Note(template, {"name": name}), subject=name, position=cycles.position)
    )


def _with(table: Table, old: Field | None, new: Field) -> Table:
    return replace(table, fields=tuple(new if one is old else one for one in table.fields))
