"""Checks that hold for every study, so that none has to repeat them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from .errors import Problem
from .language import _
from .numbers import number
from .parameter import Parameter
from .table import Field, Table, extent

# Far outside any real wear, time or stress, and far inside what squares and powers can hold.
_SMALLEST, _LARGEST = 1e-30, 1e30


def absurd_parameters(parameters: Iterable[Parameter], values: Mapping[str, Any]) -> dict[str, str]:
    """The reason, by key, for each number that nobody can have meant. Where zero is allowed, so is next to zero."""
    return {
        one.key: _absurd(item)
        for one in parameters
        for item in (values[one.key] if isinstance(values[one.key], tuple) else (values[one.key],))
        if isinstance(item, int | float)
        if abs(item) >= _LARGEST or (abs(item) <= _SMALLEST and one.limits.broken_by(0))
    }


def table_faults(table: Table) -> list[Problem]:
    """Every cell that breaks its column's declaration, or holds a number that nobody can have meant."""

    def faults() -> list[Problem]:
        found = table.faults()
        marked = {(problem.row, problem.field) for problem in found}
        absurd = (problem for one in table.fields if one.key and one.numeric for problem in _absurd_cells(table, one))
        return found + [problem for problem in absurd if (problem.row, problem.field) not in marked]

    # Only the fact is remembered, since the problems are worded in the current language.
    return faults() if table.derived("has faults", lambda: bool(faults())) else []


def fractions_for_percent(parameters: Iterable[Parameter], values: Mapping[str, Any]) -> list[str]:
    """A survival of 0.9 where 90 was meant passes almost anything."""
    warning = _("{name} is in percent, so {value} means {value} %. If you meant {meant} %, type {meant}.")
    return [
        warning.format(name=_(one.label), value=number(values[one.key], 7), meant=number(100 * values[one.key], 7))
        for one in parameters
        if one.unit == "%" and isinstance(one.default, float) and one.default >= 50 and 0 < values[one.key] < 1
    ]


def _absurd_cells(table: Table, one: Field) -> list[Problem]:
    values, vanishing = one.values, table.layout.column(one.key or "").vanishing
    if vanishing and not (abs(extent(values)) >= _LARGEST).any():
        return []
    absurd = (values >= _LARGEST) | (values <= -_LARGEST)
    if not vanishing:
        absurd |= (values <= _SMALLEST) & (values >= -_SMALLEST) & (values != 0)
    return table.problems(absurd, one, lambda row: _absurd(values[row]))


def _absurd(value: float) -> str:
    reason = _("{value} is too large or too small to be meant. Check the number and its unit.")
    return reason.format(value=number(float(value)))
