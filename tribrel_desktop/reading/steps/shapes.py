"""Steps that turn columns into rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ...model import N_, Field, Note, Table, _, listed
from ...model.cells.units import known_unit, split_unit
from ...model.recipe import RecipeStep
from ...model.table_edits import take_rows
from ..conversion import converted, number_and_unit
from ..fields import fields_of, filled, label_of, name_of, shown
from ..stacking import stacked
from .columns import declared, taken

_GLUED = re.compile(r"(?:t|τ|[Tt]ime)_?(\d+)|[^\W\d]{1,12}(\d+_?(?:h|hrs?|km|год|ч|км))")


@dataclass(frozen=True)
class Unpivot(RecipeStep):
    """Each filled cell of the columns becomes a row: its header is the column `header_key`, and itself `cell_key`.
    Headers such as “1500 год” give times, and others give names."""

    name: ClassVar[str] = "unpivot"
    sources: tuple[str, ...]
    header_key: str
    cell_key: str

    def apply(self, table: Table) -> Table:
        long, _rows = unpivoted(table, fields_of(table, self.sources), self.header_key, self.cell_key)
        return long

    def describe(self, table: Table) -> str:
        text = _("The headers {names} are “{header}”, and their cells “{cell}”")
        names = listed((shown(table, column) for column in self.sources), 4)
        return text.format(names=names, header=label_of(table, self.header_key), cell=label_of(table, self.cell_key))


def unpivoted(table: Table, fields: Sequence[Field], header_key: str, cell_key: str) -> tuple[Table, np.ndarray]:
    """The long table, column after column, and for each of its rows the row that it came from."""
    kept = tuple(one for one in table.fields if one not in fields and one.key not in (header_key, cell_key))
    numeric = declared(table, header_key).numeric
    pieces, sources = [], []
    for one in fields:
        # In “1500 h” the unit is that of the header, and in “A, kN/m” that of the cells.
        cells = replace(one, key=None, unit="" if numeric else one.unit)
        piece = taken(replace(table, fields=kept), None, cells, cell_key, "" if numeric else None)
        sources.append(np.flatnonzero(filled(piece.fields[-1])))
        piece = take_rows(piece, sources[-1])
        header = np.full(len(piece), _header_as_cell(one, numeric), object)
        pieces.append(replace(piece, fields=(*piece.fields, Field(None, header))))
    long = stacked(pieces, in_order=True).noting(*(note for piece in pieces for note in piece.notes))
    long = taken(long, long.fields[-1], long.fields[-1], header_key)
    named = tuple(replace(one, header="") if one.key == cell_key else one for one in long.fields)
    return replace(long, fields=named), np.concatenate(sources)


def header_number(header: str) -> str | None:
    """The number and the unit in a header such as “1500 год”, “t = 1500 h”, “after 1500 h”, “t1500” or “c_1500h”,
    as a cell's text."""
    if glued := _GLUED.fullmatch(header):
        header = glued[1] or glued[2]
    words = header.replace("=", " ").replace("(", " ").replace(")", " ").replace(", ", " ").split()
    for start in range(min(len(words), 4)):
        text = " ".join(words[start:])
        if found := number_and_unit(text):
            before = known_unit(words[start - 1]) if start and len(words[start - 1]) > 1 else None
            unit = found[1] or before
            return f"{found[0]:.15e} {unit.name if unit else ''}".strip()
    return None


def _header_as_cell(one: Field, numeric: bool) -> str:
    if numeric:
        return header_number(one.header) or name_of(one)
    return split_unit(one.header)[0] if one.unit else name_of(one)


@dataclass(frozen=True)
class StackBlocks(RecipeStep):
    """Blocks of like columns stand side by side, such as the two bearings of an axlebox. Each block that is filled
    becomes a row of its own, under the first block's columns. `groups` name the blocks, in the column “group”."""

    name: ClassVar[str] = "stack_blocks"
    blocks: tuple[tuple[str, ...], ...]
    groups: tuple[str, ...] = ()

    def apply(self, table: Table) -> Table:
        blocks = [fields_of(table, block) for block in self.blocks]
        if len({len(block) for block in blocks}) != 1:
            raise table.error(_("The blocks do not have the same number of columns."))
        if len(self.groups) not in (0, len(blocks)):
            raise table.error(_("Give each block the name of one group, or give none."))
        every = [one for block in blocks for one in block]
        in_use = [np.logical_or.reduce([filled(one) for one in block]) for block in blocks]
        # A row with nothing in any block is kept once, for whatever its other cells say.
        in_use[0] |= ~np.logical_or.reduce(in_use)
        sources = [np.flatnonzero(mask) for mask in in_use]
        pieces = [
            take_rows(self._piece(table, every, blocks[0], block), rows)
            for block, rows in zip(blocks, sources, strict=True)
        ]
        long = stacked(pieces, in_order=True)
        if self.groups:
            names = Field(None, np.repeat(np.array(self.groups, object), list(map(len, sources))))
            long = taken(long, None, names, "group")
        order = np.argsort(np.concatenate(sources), kind="stable")
        note = Note(N_("A row holds {count} blocks side by side. Each is read as a row."), {"count": len(blocks)})
        return take_rows(long, order).noting(note)

    def describe(self, table: Table) -> str:
        names = " | ".join(", ".join(shown(table, column) for column in block) for block in self.blocks)
        return _("Blocks side by side are read as rows: {names}").format(names=names)

    @staticmethod
    def _piece(table: Table, every: list[Field], first: list[Field], block: list[Field]) -> Table:
        def like(model: Field, one: Field) -> Field:
            if model.key and one.key != model.key:
                return converted(table, one, table.layout.column(model.key))[0]
            return replace(one, key=model.key)

        own = {model: like(model, one) for model, one in zip(first, block, strict=True)}
        fields = tuple(own.get(one, one) for one in table.fields if one in first or one not in every)
        return replace(table, fields=fields)
