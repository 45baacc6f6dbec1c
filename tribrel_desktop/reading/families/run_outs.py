"""Specimens whose cycles are written as >10⁷ or 1e7*: the test was stopped with no crack."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ...model import N_, Field, Note, Table, _
from ...model.cells.status import SUSPENDED
from ...model.recipe import RecipeStep
from ..draft import Draft, Proposal, Rule
from ..fields import field_of, name_of, texts, with_field
from ..statuses import meaning_in
from .lives_cells import printed_time


@dataclass(frozen=True)
class MarkedRunOuts(RecipeStep):
    """The marks in the column `key` go into the column "status". A mark beside a status that says otherwise stays,
    and is refused."""

    name: ClassVar[str] = "marked_run_outs"
    key: str

    def apply(self, table: Table) -> Table:
        cycles, old, column = field_of(table, f"@{self.key}"), table.find("status"), table.layout.column("status")
        cracked, run_out = (choice.value for choice in column.choices)
        statuses = np.full(len(table), cracked, object) if old is None else texts(old).copy()
        values, typed = cycles.values.copy(), dict(cycles.typed)
        for row, count in _marked(cycles).items():
            if old is None or not statuses[row] or meaning_in(column, statuses[row]) in (run_out, SUSPENDED.value):
                values[row] = count
                statuses[row] = run_out if old is None else statuses[row] or run_out
                del typed[row]
        table = with_field(table, cycles, replace(cycles, values=values, typed=typed))
        new = Field("status", statuses) if old is None else replace(old, values=statuses)
        note = Note(N_("In “{name}”, cycles marked with *, + or > are those of run-outs."), {"name": name_of(cycles)})
        return with_field(table, old, new).noting(note)

    def describe(self, table: Table) -> str:
        return _("Marked cycles are those of run-outs")


def marked_run_outs(key: str) -> Rule:
    def rule(draft: Draft) -> Iterator[Proposal]:
        cycles, done = draft.table.find(key), MarkedRunOuts(key) in draft.table.recipe
        has_outcomes = any(column.key == "status" for column in draft.layout.columns)
        if cycles and has_outcomes and not done and _marked(cycles):
            yield Proposal([MarkedRunOuts(key)])

    return rule


def _marked(one: Field) -> dict[int, float]:
    cells = ((row, printed_time(text)) for row, text in one.typed.items())
    return {row: cell[0] for row, cell in cells if cell and cell[2] and cell[3] is None}
