"""Units that stand outside the headers: in the table's title, or in a column of their own."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ..model import N_, Column, Doubt, Field, Note, Rival, Table, _
from ..model.cells.numerals import starts_as_number
from ..model.cells.units import Unit, known_unit, measures_age
from ..model.language import spellings
from ..model.recipe import RecipeStep
from .conversion import converted
from .draft import Draft, Proposal
from .fields import field_of, holds_numbers, name_of, sample, shown, texts
from .steps import SetUnit

_UNITS = (
    r"units?(?: of measure\w*)?|uom|dimension|einheit\w*|jednostka|"
    r"од(?:\.|иниц\w+)\W*(?:вим\w*)?|ед(?:\.|иниц\w+)\W*(?:изм\w*)?|розмірність|размерность"
)
_HEADS_UNITS = re.compile(rf"\W*(?:{_UNITS})\W*", re.IGNORECASE)
_OF_ALL = re.compile(rf"\b(?:{_UNITS}|all values|усі значення|все значения)(?!\w)", re.IGNORECASE)
_BEFORE_A_UNIT = re.compile(r"[,:;=(\[]|\s(?:in|[ву])\s")
_AFTER_A_UNIT = re.compile(r"[,;)\]]|$")
_STEM = 5


@dataclass(frozen=True)
class UnitsBeside(RecipeStep):
    """Each number of the `column` is in the unit that stands in its row of `units`."""

    name: ClassVar[str] = "units_beside"
    column: str
    units: str

    def apply(self, table: Table) -> Table:
        one, units = field_of(table, self.column), field_of(table, self.units)
        names = texts(units)
        if not one.unit and len(set(names) - {""}) == 1:
            # Marked cells, such as 1200*, then stay as they are.
            joined, remarks = converted(table, one, None, max(names))
        else:
            cells = [f"{cell} {name}".strip() if cell else "" for cell, name in zip(texts(one), names, strict=True)]
            joined, remarks = converted(table, replace(one, values=np.array(cells, object), typed={}), None)
        if joined.unit and not one.unit:
            joined = replace(joined, header=f"{one.header}, {joined.unit}")
        fields = (joined if other is one else other for other in table.fields if other is not units)
        return replace(table, fields=tuple(fields)).noting(*remarks)

    def describe(self, table: Table) -> str:
        text = _("The units of “{name}” stand in “{units}”")
        return text.format(name=shown(table, self.column), units=shown(table, self.units))


def units_in_a_column(draft: Draft) -> Iterator[Proposal]:
    """It belongs to the column of numbers just before it."""
    for before, one in list(zip(draft.table.fields, draft.table.fields[1:], strict=False)):
        if (
            _HEADS_UNITS.fullmatch(one.header)
            and not (one.key or before.key)
            and before.header
            and holds_numbers(before)
        ):
            cells = sample(one)
            # Specimens K, N and M2 are no units.
            if cells and all(known_unit(cell) and not re.fullmatch(r"[^\W\dhч]\d?|[\d.]+", cell) for cell in cells):
                yield Proposal([UnitsBeside(draft.name(before), draft.name(one))])


def units_in_the_title(draft: Draft) -> Iterator[Proposal]:
    for one in draft.table.fields if draft.above else ():
        if one.key and one.numeric:
            yield from titled(draft, one, draft.layout.column(one.key))


def titled(draft: Draft, one: Field, column: Column) -> Iterator[Proposal]:
    """A column that states no unit takes the title's, if the title speaks of it. If it does not, the user is asked."""
    suited = [(text, unit) for text, unit in _stated(draft.above) if _suits(column, unit)]
    if one.unit or not suited:
        return
    own = {unit.name for text, unit in suited if _speaks_of(text, one, column)}
    name, converts = draft.name(one), "{" not in column.unit or column.unit == "{reading}"
    if len(own) == 1:
        unit = own.pop()
        note = Note(
            N_("“{name}” is taken to be in {unit}, as the title says."), {"name": name_of(one), "unit": _(unit)}
        )
        yield Proposal([SetUnit(name, unit)], [note])
    elif converts and (
        others := [unit for unit in dict.fromkeys(unit.name for _text, unit in suited) if unit != column.unit]
    ):
        note = Note(
            N_("“{name}” states no unit, and the {unit} of the title is not applied to it."),
            {"name": name_of(one), "unit": _(others[0])},
        )
        rivals = (Rival(Note(N_("It is in {unit}"), {"unit": _(unit)}), (SetUnit(name, unit),)) for unit in others)
        yield Proposal(remarks=[Doubt("unit_in_title", note, tuple(rivals), name_of(one), position=one.position)])


def _stated(above: Sequence[str]) -> Iterator[tuple[str, Unit]]:
    """Each unit with its text. In “at 20 kN” and in “Load (kN)” before a number, it is that of another figure."""
    for before, text, after in zip(["", *above], above, [*above[1:], ""], strict=False):
        if starts_as_number(after) and not known_unit(after):
            continue
        if _HEADS_UNITS.fullmatch(before):
            text = f"{before}: {text}"
        for start in (found.end() for found in _BEFORE_A_UNIT.finditer(text)):
            end = _AFTER_A_UNIT.search(text, start)
            words = text[start : end.start() if end else None].strip()
            if (len(words) > 1 or words in ("h", "ч")) and not words[0].isdigit() and (unit := known_unit(words)):
                yield text, unit


def _suits(column: Column, unit: Unit) -> bool:
    if fixed := known_unit(column.unit or "?"):
        return unit.quantity == fixed.quantity or (unit.name in column.other_units and unit.name != "%")
    if column.unit == "{time}":
        return measures_age(unit)
    open_to = {"{reading}": ("stress", "strain"), "{wear}": ("length", "mass"), "{value}": ("stiffness",)}
    return unit.quantity in open_to.get(column.unit, ()) and not measures_age(unit)


def _speaks_of(text: str, one: Field, column: Column) -> bool:
    words = re.findall(r"[^\W\d]{4,}", " ".join((one.header, *spellings(column.label), *column.words)).casefold())
    return bool(_OF_ALL.search(text)) or any(word[:_STEM] in text.casefold() for word in words)
