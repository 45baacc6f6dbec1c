"""A user's table: immutable columns that remember where each cell came from."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from .doubts import Doubt
from .errors import InputError, Problem
from .language import _
from .layout import Layout
from .listing import listed
from .memory import Recent
from .notes import Note
from .numbers import editable, number
from .recipe import RecipeStep

T = TypeVar("T")
Kind = TypeVar("Kind", bound="Table")
_MOST_PROBLEMS = 200
_MOST_DERIVED = 24
PART = 1 << 32
"""In `Table.lines`, a row of the table's part k stands as k·PART + its number in the file."""


@dataclass(frozen=True, eq=False)
class Field:
    """The cells of one column.

    key: the declared column, or None for one of the user's own.
    values: float64 with NaN for a blank, or objects that are all `str` with "" for a blank. Never written to.
    header: as the user wrote it; empty means the declared label.
    unit: the unit of `values`, if the header named one.
    typed: row → the text of a cell that could not be read (a slip, an error cell); `values` is blank there.
    position: the column in the source file, from 0.
    """

    key: str | None
    values: np.ndarray
    header: str = ""
    unit: str = ""
    typed: Mapping[int, str] = field(default_factory=dict)
    position: int | None = None

    @property
    def numeric(self) -> bool:
        return self.values.dtype != object

    def text(self, row: int) -> str:
        if row in self.typed:
            return self.typed[row]
        return editable(self.values[row]) if self.numeric else self.values[row]


@dataclass(frozen=True)
class Part:
    """Where some rows of a table came from, if it was put together from several sheets, blocks or columns.
    `columns` gives, for a field's position, the position and the header that its cells had there.
    `turned`: the rows were the file's columns."""

    sheet: str = ""
    columns: Mapping[int, tuple[int, str]] = field(default_factory=dict)
    turned: bool = False


@dataclass(frozen=True, eq=False)
class Origin:
    """The user's table behind a clean one, and its row for each clean row; None if the rows are the same."""

    table: Table
    rows: np.ndarray | None = None


@dataclass(frozen=True, eq=False)
class Table:
    """`file` is a name without its folder. `lines` gives each row's number in that file, as the user's editor
    shows it, and 0 for a row added since; if it is None, the rows run on from `first_line`.

    recipe: the steps that made it from the file, whose full path is `source`.
    doubts: what the reading had to guess.
    settings: by key, those of the layout's `settings` that were set for this table, as values or as the text typed.
    origin: set on a clean table (see `Layout.clean`), so that its faults mark the user's own cells.
    """

    layout: Layout
    fields: tuple[Field, ...]
    file: str = ""
    sheet: str = ""
    lines: np.ndarray | None = None
    first_line: int = 2
    notes: tuple[Note, ...] = ()
    recipe: tuple[RecipeStep, ...] = ()
    source: str = ""
    doubts: tuple[Doubt, ...] = ()
    parts: tuple[Part, ...] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)
    origin: Origin | None = None
    _derived: Recent = field(default_factory=lambda: Recent(_MOST_DERIVED), init=False, repr=False)

    @classmethod
    def of(cls, layout: Layout, columns: Mapping[str, Any], units: Mapping[str, str] | None = None) -> Table:
        """A table from code. A name that is not a declared key makes an extra column."""
        declared = {column.key: column for column in layout.columns}
        fields = []
        for name, cells in columns.items():
            column = declared.get(name)
            numeric = column.numeric if column else np.asarray(cells).dtype.kind in "fiu"
            values = np.asarray(cells, float) if numeric else np.array([str(cell) for cell in cells], object)
            fields.append(Field(name if column else None, values, "" if column else name, (units or {}).get(name, "")))
        return cls(layout, tuple(fields))

    @classmethod
    def blank(cls, layout: Layout) -> Table:
        return cls.of(layout, {key: [] for key in layout.usual or [column.key for column in layout.columns]})

    def __len__(self) -> int:
        return len(self.fields[0].values) if self.fields else 0

    def __contains__(self, key: str) -> bool:
        return self.find(key) is not None

    def __getitem__(self, key: str) -> np.ndarray:
        """A declared column's values; all blank if the table lacks it."""
        if (found := self.find(key)) is not None:
            return found.values
        return np.full(len(self), np.nan) if self.layout.column(key).numeric else np.full(len(self), "", object)

    def find(self, key: str) -> Field | None:
        return next((one for one in self.fields if one.key == key), None)

    def has(self, key: str) -> bool:
        """Whether the column is there and holds anything."""
        found = self.find(key)
        return found is not None and bool(found.typed or not is_blank(found.values).all())

    @property
    def extras(self) -> tuple[Field, ...]:
        return tuple(one for one in self.fields if one.key is None)

    @property
    def name(self) -> str:
        return self.file or _(self.layout.label)

    def title(self, one: Field) -> str:
        return one.header or (_(self.layout.column(one.key).label) if one.key else "")

    def shown(self, one: Field, row: int) -> str:
        """A cell for reading. A choice that is held as its key appears in the user's language."""
        text = one.text(row)
        choices = self.layout.column(one.key).choices if one.key else ()
        return next((_(choice.label) for choice in choices if choice.value == text), text)

    def codes(self, key: str) -> np.ndarray:
        """A column with `choices` as their values, "" for a blank. Any other word is refused by cell."""
        choices = self.layout.column(key).choices
        cells = self[key]
        meaning = {word: next((c.value for c in choices if c.answers_to(word)), None) for word in set(cells) - {""}}
        codes = np.array([meaning.get(word, "") for word in cells], object)
        reason = _("“{text}” is not understood. Write one of: {options}.")
        options = ", ".join(_(choice.label) for choice in choices)
        if None in meaning.values():
            unknown = np.array([code is None for code in codes])
            self.refuse(unknown, key, lambda row: reason.format(text=cells[row], options=options))
        return codes

    def derived(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Remember slow work on this table for as long as it lives. Keep translated text out of it."""
        return self._derived.recall(key, compute)

    def line(self, row: int) -> int:
        """The row's number in the source file, or 0 if it is not from one."""
        if not self.file:
            return 0
        return row + self.first_line if self.lines is None else int(self.lines[row]) % PART

    def all_lines(self) -> np.ndarray:
        """`lines`, also where the rows simply run on."""
        return np.arange(len(self)) + self.first_line if self.lines is None else self.lines

    def part(self, row: int | None) -> Part:
        if row is None or self.lines is None or not self.parts or not self.line(row):
            return Part(self.sheet)
        return self.parts[int(self.lines[row]) // PART]

    def noting(self, *remarks: Note | Doubt) -> Table:
        """The same cells with more notes and doubts."""
        notes = [one for one in remarks if isinstance(one, Note) and one not in self.notes]
        doubts = [one for one in remarks if isinstance(one, Doubt) and one not in self.doubts]
        return replace(self, notes=(*self.notes, *notes), doubts=(*self.doubts, *doubts)) if remarks else self

    def as_kind(self, kind: type[Kind], **more: Any) -> Kind:
        """The same table as one of a subclass, with the `more` that a `Layout.clean` has found out."""
        return kind(**{one.name: getattr(self, one.name) for one in dataclasses.fields(Table) if one.init} | more)

    def as_entered(self, rows: Any) -> tuple[Table, np.ndarray]:
        """The user's own table, and its rows behind these rows of a clean one."""
        rows = np.asarray(rows, int)
        if self.origin is None:
            return self, rows
        return self.origin.table, rows if self.origin.rows is None else self.origin.rows[rows]

    def row_number(self, row: int) -> int:
        """As the user knows it: in the source file, or else in the table."""
        return self.line(row) or int(self.as_entered([row])[1][0]) + 1

    def place(self, row: int | None = None, column: str | Field | None = None) -> str:
        """As the user would look for it: "log.xlsx, sheet Дані, cell C4"."""
        part = self.part(row)
        parts = [self.name, _("sheet {name}").format(name=part.sheet) if part.sheet else ""]
        one = self.find(column) if isinstance(column, str) else column
        line = 0 if row is None else self.line(row)
        if line and one is not None and one.position is not None:
            position, title = part.columns.get(one.position, (one.position, self.title(one)))
            position, line = (line - 1, position + 1) if part.turned else (position, line)
            cell = _("cell {cell}").format(cell=f"{column_letter(position)}{line}")
            parts.append(f"{cell} ({title})" if title else cell)
        else:
            if row is not None:
                added = self.file and not line
                parts.append((_("added row {row}") if added else _("row {row}")).format(row=self.row_number(row)))
            if one is not None:
                parts.append(_("column “{name}”").format(name=self.title(one)))
        return ", ".join(filter(None, parts))

    def problems(self, rows: Any, column: str | Field | None, reason: str | Callable[[int], str]) -> list[Problem]:
        """A problem for each row of a mask or of a list of indices."""
        rows = np.asarray(rows)
        if not (rows.any() if rows.dtype == bool else rows.size):
            return []
        one = self.find(column) if isinstance(column, str) else column
        chosen = (np.flatnonzero(rows) if rows.dtype == bool else rows)[:_MOST_PROBLEMS].tolist()
        describe = reason if callable(reason) else lambda row: reason
        entered, own = self.as_entered(chosen)
        return [
            Problem(describe(row), self.place(row, one), None, entered, its, self._entered_field(row, one))
            for row, its in zip(chosen, own.tolist(), strict=True)
        ]

    def _entered_field(self, row: int, one: Field | None) -> int | None:
        if one is None or self.origin is None:
            return None if one is None else self.fields.index(one)
        fields = self.origin.table.fields
        position = one.position
        if position is not None and self.parts is not self.origin.table.parts:
            position = self.part(row).columns.get(position, (position, ""))[0]
        matches = [index for index, other in enumerate(fields) if one.key and other.key == one.key]
        matches += [index for index, other in enumerate(fields) if position is not None and other.position == position]
        return next(iter(matches), None)

    def refuse(self, rows: Any, column: str | Field | None, reason: str | Callable[[int], str]) -> None:
        """Raise InputError for the rows of a mask or of a list of indices, if there are any."""
        if problems := self.problems(rows, column, reason):
            raise InputError(problems)

    def error(self, reason: str, column: Field | None = None) -> InputError:
        """For a fault of the whole table, or of a whole column."""
        return InputError([Problem(reason, self.place(None, column), table=self.as_entered([])[0])])

    def unreadable(self, one: Field, rows: Iterable[int] | None = None) -> list[Problem]:
        """For all the cells that could not be read, or for those of `rows`."""
        return self.problems(sorted(rows or one.typed), one, lambda row: why_unreadable(one.typed[row]))

    def faults(self) -> list[Problem]:
        """Every cell that breaks its column's declaration."""
        found = []
        for key in self.layout.needs:
            if key not in self:
                reason = _("The column “{name}” is missing. Add it.").format(name=_(self.layout.column(key).label))
                found.append(Problem(reason, self.place(), table=self))
        for one in self.fields:
            if one.key is not None:
                found += self._faults_of(one, one.key)
        return sorted(found, key=lambda problem: problem.row or 0)

    def _faults_of(self, one: Field, key: str) -> list[Problem]:
        column, values = self.layout.column(key), one.values
        found = [] if column.lenient else self.unreadable(one)
        if column.filled:
            empty = is_blank(values)
            empty[list(one.typed)] = False
            found += self.problems(empty, one, _("The cell is empty. Fill it in or delete the row."))
        if column.numeric and column.limits.broken_by(extent(values)).any():
            found += self.problems(column.limits.broken_by(values), one, lambda r: column.limits.complaint(values[r]))
        if column.kind == "integer":
            broken = np.abs(values - np.round(values)) > 1e-9
            reason = _("{value} is not a whole number.")
            found += self.problems(broken, one, lambda row: reason.format(value=number(values[row], 7)))
        return found

    def listed(self, rows: Iterable[int], most: int = 10) -> str:
        """Row numbers as the user knows them, for a warning: "4, 17, 230, …"."""
        sheets = len({part.sheet for part in self.parts}) > 1

        def named(row: int) -> str:
            return f"{self.part(row).sheet}!{self.row_number(row)}" if sheets else str(self.row_number(row))

        return listed(map(named, rows), most)


def is_blank(values: np.ndarray) -> np.ndarray:
    return values == "" if values.dtype == object else np.isnan(values)


def extent(values: np.ndarray) -> np.ndarray:
    """The least and the greatest of the numbers, or none. If both are in a range, no cell needs a look."""
    if not len(values):
        return np.empty(0)
    low = values.min()
    return np.array([np.fmin.reduce(values), np.fmax.reduce(values)] if np.isnan(low) else [low, values.max()])


def column_letter(position: int) -> str:
    quotient, remainder = divmod(position, 26)
    return (column_letter(quotient - 1) if quotient else "") + chr(ord("A") + remainder)


def why_unreadable(text: str) -> str:
    if text.startswith("="):
        reason = _("The formula {text} has no calculated value. Type the number, or recalculate and save in Excel.")
    elif text.startswith("#"):
        reason = _("The cell holds the error {text}. Correct its formula or type the value.")
    elif re.match(r"\d{4}-\d\d-\d\d", text):
        reason = _("The cell holds the date {text}, which Excel may have made of a number. Type the number again.")
    else:
        reason = _("“{text}” is not a number. Type digits, with a decimal point or comma.")
    return reason.format(text=text)
