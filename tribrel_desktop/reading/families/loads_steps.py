"""The steps that make a histogram of a matrix, of a list of turning points, or of cumulative counts."""

import re
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ...model import N_, Field, Note, Table, _
from ...model.cells.numerals import read_numeral
from ...model.cells.units import known_unit, split_unit
from ...model.recipe import RecipeStep
from ...model.table_edits import take_rows
from ..conversion import as_numbers
from ..fields import field_of, name_of, shown, with_field
from ..steps.columns import taken
from ..steps.shapes import unpivoted
from .loads_counts import by_differences, class_edge

_WORDS = {
    "range": r"range|р[оа]змах|Δ ?[σs]\b|Δσ|delta.?s|schwingbreite|spannweite|zakres|étendue|rango",
    "amplitude": r"amplitu|alternating|ампл[іи]туд|\b[σs]_?a\b",
    "mean": r"mean|середн|средн|mittel|średni|moyenne|\b[σs]_?m\b",
    "from": r"\bfrom\b|\bвід\b|\bот\b|\bvon\b|\bod\b|lower|\blow\b|нижн|start|min(imum)?\b|м[іи]н(\b|[іи]м)|valley",
    "to": r"\bto\b|\bдо\b|\bbis\b|\bdo\b|upper|\bhigh\b|верхн|\bend\b|target|max(imum)?\b|макс|peak",
    "class": r"class|\bbin\b|клас|[іи]нтервал|klasse",
}
# These hold the word for the one, and mean the other.
_OUTRIGHT = {
    "range": r"(double|подвійн\w*|двойн\w*|удвоенн\w*|doppel)\W*(\w+ )?(amplitu|ампл[іи]туд)|\b2\W?[σs]_?a\b|"
    r"\b(peak|pk|p)\W+(to\W+)?(peak|pk|p|valley|trough)\b",
    "amplitude": r"(half|semi)\W*(of )?(the )?(\w+ )?range|range\W*half|(нап[іи]в|пів|полу|половина )-?р[оа]змах|"
    r"(range|р[оа]змах|Δ ?[σsε])\s*/\s*2\b|(\bzero|\b0)\W+(to\W+)?(peak|pk)\b",
}
OUTRIGHT = {key: re.compile(words, re.IGNORECASE) for key, words in _OUTRIGHT.items()}
NAMES = {key: re.compile(words, re.IGNORECASE) for key, words in _WORDS.items()}


@dataclass(frozen=True)
class Matrix(RecipeStep):
    """Each cell is a count. The `side` column holds what `down` says, and the headers of the other columns of numbers
    what `across` says: "range", "amplitude" or "mean"; or "from" and "to". With no header, the first row is one."""

    name: ClassVar[str] = "matrix"
    side: str
    down: str
    across: str

    def apply(self, table: Table) -> Table:
        table = headed(table)
        side = field_of(table, self.side) if any(one.header == self.side for one in table.fields) else table.fields[0]
        unit = side.unit if known_unit(side.unit or "?") else _unit_in(side.header)
        levels = {one: level for one in table.fields if one is not side and (level := level_in(one.header)) is not None}
        down, across = ("range", "mean") if self.down == "from" else (self.down, self.across)
        counts = [replace(one, header=f"{level:.15e} {unit}".strip(), unit="") for one, level in levels.items()]
        numbers = levels_of(side)
        table = taken(replace(table, fields=(numbers, *counts)), numbers, numbers, down, unit)
        long, _rows = unpivoted(table, counts, across, "cycles")
        long = _between(long, long["range"], long["mean"]) if self.down == "from" else long
        return long.noting(Note(N_("The table is a matrix of cycles. Each cell is read as a row of a histogram.")))

    def columns(self) -> tuple[str, ...]:
        return (self.side,)

    def describe(self, table: Table) -> str:
        return _("The table is a matrix of cycles")


@dataclass(frozen=True)
class SwapAxes(RecipeStep):
    name: ClassVar[str] = "swap_axes"

    def apply(self, table: Table) -> Table:
        keys = {"range": "mean", "mean": "range"}
        return replace(table, fields=tuple(replace(one, key=keys.get(one.key or "", one.key)) for one in table.fields))

    def describe(self, table: Table) -> str:
        return _("The ranges and the means change places")


@dataclass(frozen=True)
class TurningPoints(RecipeStep):
    """A cycle is given by its two ends."""

    name: ClassVar[str] = "turning_points"
    start: str
    end: str

    def apply(self, table: Table) -> Table:
        start, end = field_of(table, self.start), field_of(table, self.end)
        table = taken(taken(table, start, start, "range"), end, end, "mean")
        for one in table.fields:
            if one.key in ("range", "mean") and one.typed:
                table.refuse(np.array(sorted(one.typed)), one, _("The cell is not a number. Correct it in the file."))
        words: dict[str, str | int] = {"start": name_of(start), "end": name_of(end)}
        note = Note(N_("Each cycle runs between “{start}” and “{end}”, so its range is their difference."), words)
        return _between(table, table["range"], table["mean"]).noting(note)

    def columns(self) -> tuple[str, ...]:
        return self.start, self.end

    def describe(self, table: Table) -> str:
        text = _("The range is the difference of “{start}” and “{end}”")
        return text.format(start=shown(table, self.start), end=shown(table, self.end))


@dataclass(frozen=True)
class Cumulative(RecipeStep):
    name: ClassVar[str] = "cumulative"

    def apply(self, table: Table) -> Table:
        return by_differences(table, field_of(table, "@cycles"))

    def describe(self, table: Table) -> str:
        return _("The cycles are cumulative")


def level_in(text: str) -> float | None:
    """Of a matrix's row or column. A header of two rows has it at its end."""
    for cell in (text, split_unit(text)[0], text.rpartition(" ")[2] if axes_in(text) else ""):
        if numeral := read_numeral(cell):
            return numeral.value
        if (edge := class_edge(cell)) is not None:
            return edge
    return None


def levels_of(side: Field) -> Field:
    side = as_numbers(side)
    edges = {row: edge for row, text in side.typed.items() if (edge := class_edge(text)) is not None}
    values = side.values.copy()
    values[list(edges)] = list(edges.values())
    return replace(
        side, values=values, typed={row: text for row, text in side.typed.items() if row not in edges}, header=""
    )


def headed(table: Table) -> Table:
    """A first row of numbers after an empty corner was read as data."""
    if len(table) < 2 or table.fields[0].text(0) or any(level_in(one.header) is not None for one in table.fields):
        return table
    rest = take_rows(table, np.arange(1, len(table)))
    headers = (one.text(0) for one in table.fields)
    return replace(
        rest, fields=tuple(replace(one, header=text) for one, text in zip(rest.fields, headers, strict=True))
    )


def _unit_in(corner: str) -> str:
    units = (known_unit(word) for word in re.split(r"[\s()\[\],\\]+", corner) if len(word) > 1)
    return next((unit.name for unit in units if unit and unit.quantity in ("stress", "strain")), "")


def size_named(header: str) -> str:
    """The key "amplitude" for a half range, "range" for a double amplitude and the like, and else nothing."""
    return next((key for key in ("amplitude", "range") if OUTRIGHT[key].search(header.replace("_", " "))), "")


def axes_in(text: str) -> list[str]:
    """The quantities that it names, in their order."""
    found = {key: NAMES[key].search(text) for key in ("range", "amplitude", "mean", "from", "to")}
    if size := size_named(text):
        found |= {"range": None, "amplitude": None, size: OUTRIGHT[size].search(text.replace("_", " "))}
    keys = sorted((key for key in found if found[key]), key=lambda key: found[key].start())  # type: ignore[union-attr]
    others = [key for key in keys if key not in ("from", "to")]
    return others or (["from", "to"] if len(keys) == 2 else [])


def _between(table: Table, start: np.ndarray, end: np.ndarray) -> Table:
    """The columns “range” and “mean” hold a cycle's two ends, and get what their names say."""
    for key, values in (("range", np.abs(end - start)), ("mean", (start + end) / 2)):
        old = field_of(table, f"@{key}")
        table = with_field(table, old, replace(old, values=values, header=""))
    return table
