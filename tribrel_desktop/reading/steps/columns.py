"""Steps that say what one column is."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ...model import N_, Column, Field, Note, Table, _, listed, number
from ...model.cells.numerals import read_numeral
from ...model.recipe import RecipeStep
from ..conversion import as_numbers, converted, scaled, scaled_text
from ..fields import field_of, label_of, name_of, shown, texts, with_field

CHANNEL = "*"
"""In place of a key: a wide table's own data, such as a gauge or a unit's readings."""


def taken(table: Table, old: Field | None, one: Field, key: str, unit: str | None = None) -> Table:
    """With `one`, converted to the declared column `key`, in the place of `old` or at the end."""
    column = None if key == CHANNEL and table.layout.wide else declared(table, key)
    new, remarks = converted(table, one, column, unit)
    return with_field(table, old, new).noting(*remarks)


def declared(table: Table, key: str) -> Column:
    columns = {column.key: column for column in table.layout.columns}
    if key not in columns:
        reason = _("A table of the kind “{kind}” has no column “{key}”. It has: {keys}.")
        raise table.error(reason.format(kind=_(table.layout.label), key=key, keys=", ".join(columns)))
    return columns[key]


@dataclass(frozen=True)
class Take(RecipeStep):
    """The column is the declared one with this `key`. `unit` replaces the one that its header states."""

    name: ClassVar[str] = "take"
    column: str
    key: str
    unit: str | None = None

    def apply(self, table: Table) -> Table:
        one = field_of(table, self.column)
        return taken(table, one, one, self.key, self.unit)

    def columns(self) -> tuple[str, ...]:
        return (self.column,)

    def describe(self, table: Table) -> str:
        meaning = _("a series of readings") if self.key == CHANNEL else label_of(table, self.key)
        meaning += f", {_(self.unit)}" if self.unit else ""
        return _("“{name}” is taken as “{column}”").format(name=shown(table, self.column), column=meaning)


@dataclass(frozen=True)
class Leave(RecipeStep):
    """The column is not used, and raises no doubt."""

    name: ClassVar[str] = "leave"
    column: str

    def apply(self, table: Table) -> Table:
        one = field_of(table, self.column)
        if not table.layout.wide:
            return with_field(table, one, replace(one, key=None))
        # In a wide table every column of numbers that has no key is data.
        return with_field(table, one, replace(one, key=None)) if not one.numeric else with_field(table, one)

    def columns(self) -> tuple[str, ...]:
        return (self.column,)

    def describe(self, table: Table) -> str:
        return _("“{name}” is not used").format(name=shown(table, self.column))


@dataclass(frozen=True)
class Never(RecipeStep):
    """No rule may propose a step of this `kind` for this `subject`, which is a column or a key."""

    name: ClassVar[str] = "never"
    kind: str
    subject: str = ""

    def forbids(self, step: RecipeStep) -> bool:
        subjects = ("", getattr(step, "column", ""), getattr(step, "key", ""))
        return step.name == self.kind and self.subject in subjects

    def describe(self, table: Table) -> str:
        if self.kind == Take.name:
            return _("No column is taken as “{column}”").format(column=label_of(table, self.subject))
        return _("A proposed step is switched off")


@dataclass(frozen=True)
class SetUnit(RecipeStep):
    """The column's numbers are in this unit. Where the study wants another, they are converted."""

    name: ClassVar[str] = "set_unit"
    column: str
    unit: str

    def apply(self, table: Table) -> Table:
        one = field_of(table, self.column)
        if one.key:
            return taken(table, one, one, one.key, self.unit)
        return with_field(table, one, replace(one, unit=self.unit))

    def describe(self, table: Table) -> str:
        return _("“{name}” is in {unit}").format(name=shown(table, self.column), unit=_(self.unit))


@dataclass(frozen=True)
class Scale(RecipeStep):
    name: ClassVar[str] = "scale"
    column: str
    factor: float

    def apply(self, table: Table) -> Table:
        old = field_of(table, self.column)
        if not self.factor:
            raise table.error(_("The factor cannot be zero."), old)
        one = as_numbers(old)
        note = Note(N_("“{name}” is multiplied by {factor}."), {"name": name_of(one), "factor": f"{self.factor:.7g}"})
        typed = {row: scaled_text(text, self.factor) for row, text in one.typed.items()}
        reason = _("The number in this cell cannot be multiplied. Write it plainly, or correct the column in the file.")
        table.refuse(sorted(row for row, text in typed.items() if text is None), old, reason)
        marked = {row: text for row, text in typed.items() if text is not None}
        return with_field(table, old, replace(one, values=scaled(one.values, self.factor), typed=marked)).noting(note)

    def describe(self, table: Table) -> str:
        text = _("“{name}” is multiplied by {factor}.").rstrip(".")
        return text.format(name=shown(table, self.column), factor=number(self.factor, 7))


@dataclass(frozen=True)
class MapWords(RecipeStep):
    """Each of the `words` is a cell's text, in any letter case, and what it is replaced by. "" is a blank."""

    name: ClassVar[str] = "map_words"
    column: str
    words: tuple[tuple[str, str], ...]

    def apply(self, table: Table) -> Table:
        one, meanings = field_of(table, self.column), {word.casefold(): new for word, new in self.words}
        if one.numeric and not any(word == "" or read_numeral(word) for word in meanings):
            new = self._among_numbers(one, meanings)
        else:
            cells = texts(one)
            changes = {cell: meanings.get(cell.casefold(), cell) for cell in set(cells)}
            typed = {row: text for row, text in one.typed.items() if changes[text] == text and not one.numeric}
            values = np.array([changes[cell] for cell in cells], object)
            values[list(typed)] = ""
            new = replace(one, values=values, typed=typed)
            new = as_numbers(new) if one.numeric else new
        note = Note(N_("In “{name}”: {words}."), {"name": name_of(one), "words": self._listed(table)})
        return with_field(table, one, new).noting(note)

    def describe(self, table: Table) -> str:
        words = self._listed(table)
        return _("In “{name}”: {words}.").rstrip(".").format(name=shown(table, self.column), words=words)

    def _listed(self, table: Table) -> str:
        names = {c.value: _(c.label) for column in table.layout.columns for c in column.choices}
        return listed(f"{word or '∅'} → {names.get(new, new) or '∅'}" for word, new in self.words)

    @staticmethod
    def _among_numbers(one: Field, meanings: dict[str, str]) -> Field:
        values, typed = one.values.copy(), {}
        for row, text in one.typed.items():
            new = meanings.get(text.casefold(), text)
            if new != text and (numeral := read_numeral(new)):
                values[row] = numeral.value
            elif new:
                typed[row] = new
        return replace(one, values=values, typed=typed)


@dataclass(frozen=True)
class Fill(RecipeStep):
    """The empty cells of the declared column, or all of them if the file lacks it, hold this text."""

    name: ClassVar[str] = "fill"
    key: str
    text: str

    def apply(self, table: Table) -> Table:
        old = table.find(self.key)
        cells = np.full(len(table), "", object) if old is None else texts(old)
        values = np.where(cells == "", self.text, cells).astype(object)
        one = Field(None, values) if old is None else replace(old, values=values, typed={})
        return taken(table, old, one, self.key)

    def describe(self, table: Table) -> str:
        text = _("Where “{column}” is empty, it is “{text}”")
        return text.format(column=label_of(table, self.key), text=self.text)
