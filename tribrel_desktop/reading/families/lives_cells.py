"""The cells of a table of lives, read with all their faults gathered."""

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...model import N_, Doubt, Field, Note, Problem, Table, _
from ...model.cells.classes import read_class
from ...model.cells.numerals import read_numeral
from ...model.cells.status import FAILED, SUSPENDED, read_status
from ..statuses import read_statuses

# The printed habit "18410* (3)": a star (or +, or >) for a suspension, the count in brackets.
_PRINTED = re.compile(r"(>=?|[≥*∗])?\s*(.+?)\s*([*∗+]+)?\s*(?:\(\s*(\d{1,9})\s*\))?\s*([*∗+])?")
_WITH_WORDS = re.compile(r"(.*\d)[\s,(–-]*([^\W\d]\D*?)\)?")


@dataclass(frozen=True, eq=False)
class Lives:
    """A row for each of the table's, with a count of 0 where it holds no unit of this kind.
    `source` is the column that gave the times."""

    source: Field
    lower: np.ndarray
    upper: np.ndarray
    count: np.ndarray


@dataclass(eq=False)
class Reader:
    """Gathers every fault, so that all are shown at once."""

    table: Table
    problems: list[Problem] = field(default_factory=list)
    remarks: list[Note | Doubt] = field(default_factory=list)

    def refuse(self, rows: Any, column: str | Field, reason: Any) -> None:
        marked = {problem.row for problem in self.problems}
        self.problems += [one for one in self.table.problems(rows, column, reason) if one.row not in marked]

    def note(self, template: str, rows: np.ndarray) -> None:
        if rows.any():
            self.remarks.append(Note(template, {"rows": self.table.listed(np.flatnonzero(rows))}))

    def column(self, key: str) -> Field:
        one = self.table.find(key)
        assert one is not None
        return one

    def counts(self) -> np.ndarray:
        return self.table["count"].copy() if "count" in self.table else np.full(len(self.table), np.nan)

    def counted(self, count: np.ndarray) -> np.ndarray:
        self.note(N_("An empty count is taken as 1 (rows {rows})."), np.isnan(count) & self.table.has("count"))
        self.note(N_("Rows with a count of 0 are ignored (rows {rows})."), count == 0)
        return np.nan_to_num(count, nan=1)

    def statuses(self, spans: np.ndarray | None = None) -> np.ndarray | None:
        """None if the table has no such column."""
        if (one := self.table.find("status")) is None:
            return None
        found = read_statuses(self.table, one, spans)
        self.problems += found.problems
        self.remarks += found.doubts
        return found.codes


@dataclass(frozen=True, eq=False)
class Times:
    """`start` is `time` but where the cell is a class, such as 100–200. `starred` marks the units still running."""

    start: np.ndarray
    time: np.ndarray
    count: np.ndarray
    starred: np.ndarray


def printed_times(reader: Reader, one: Field) -> Times:
    times = Times(one.values.copy(), one.values.copy(), reader.counts(), np.zeros(len(one.values), bool))
    unreadable, contradicted = [], []
    for row, text in one.typed.items():
        if (cell := printed_time(text)) is None:
            unreadable.append(row)
            continue
        times.start[row], times.time[row], times.starred[row], units = cell
        if units is not None:
            contradicted += [row] * bool(times.count[row] != units and not np.isnan(times.count[row]))
            times.count[row] = units
    reader.problems += reader.table.unreadable(one, unreadable) if unreadable else []
    reader.refuse(contradicted, "count", _("The count differs from the one in brackets. Keep one of them."))
    limits = reader.table.layout.column(one.key or "").limits
    reader.refuse(times.start < 0, one, lambda row: limits.complaint(times.start[row]))
    return times


def printed_time(text: str) -> tuple[float, float, bool, int | None] | None:
    """The start and the end of the time, whether it is marked as a suspension, and the count in brackets."""
    # “582 (running)”. A lone letter may be a unit.
    worded = _WITH_WORDS.fullmatch(text.strip())
    if worded and len(worded[2]) > 2 and (meaning := read_status(worded[2])) in (FAILED.value, SUSPENDED.value):
        text = worded[1] + "*" * (meaning == SUSPENDED.value)
    match = _PRINTED.fullmatch(text.strip())
    before, digits, after, units, last = match.groups() if match else ("", text, "", "", "")
    if (numeral := read_numeral(digits)) and numeral.open_mark != ",":
        return numeral.value, numeral.value, bool(before or after or last), int(units) if units else None
    if (edges := read_class(text)) is None:
        return None
    low, high = edges
    return (low, low, True, None) if np.isinf(high) else (0 if np.isinf(low) else low, high, False, None)
