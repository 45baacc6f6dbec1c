"""A file, a DataFrame or pasted text, opened once and then read by whichever recipe is given."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from ..model import DATA_SLOT, N_, Doubt, InputError, Layout, Note, Rival, Study, Table, _, listed
from ..model.cells.classes import read_class
from ..model.recipe import RecipeStep
from .families import way_with_sheets
from .formats.encoding import ENCODINGS
from .formats.grid import Grid, cell_text
from .formats.opening import Pasted, open_grids
from .headers import Head
from .limits import damaged, out_of_memory
from .marks import GUESSED
from .plan import Plan, Wishes, plan_for, why_unfit
from .recipes import Recipe
from .sheets import Reading, joined_sheets, read_sheet, twin

Kind = TypeVar("Kind", bound=RecipeStep)
_MOST_ROWS_TURNED = 40


class FileStep(RecipeStep):
    """Says how the file is opened. The last of its kind counts. Added to a table, it reads the file again."""

    def extend(self, table: Table) -> Table:
        return reread(table, Recipe.of(table).with_steps(self))


@dataclass(frozen=True)
class Sheets(FileStep):
    """The `sheet` of this name or, with `every`, all the sheets that hold such a table."""

    name: ClassVar[str] = "sheets"
    sheet: str = ""
    every: bool = False

    def describe(self, table: Table) -> str:
        return (
            _("All sheets with such a table are read")
            if self.every
            else _("The sheet “{name}” is read").format(name=self.sheet)
        )


@dataclass(frozen=True)
class HeaderRow(FileStep):
    """The header's last row, from 1, or 0 if there is none. The data begin below it."""

    name: ClassVar[str] = "header_row"
    row: int

    def describe(self, table: Table) -> str:
        return _("The data begin below row {row}").format(row=self.row) if self.row else _("There is no header")


@dataclass(frozen=True)
class KeepRows(FileStep):
    """Rows that are data, although they look like totals or remarks."""

    name: ClassVar[str] = "keep_rows"
    lines: tuple[int, ...]

    def describe(self, table: Table) -> str:
        return _("Rows {rows} are data").format(rows=listed(map(str, self.lines)))


@dataclass(frozen=True)
class Turned(FileStep):
    name: ClassVar[str] = "turned"
    turned: bool = True

    def describe(self, table: Table) -> str:
        return (
            _("The headers stand in a column, and the data run to the right") if self.turned else _("The data run down")
        )


@dataclass(frozen=True)
class DecimalMark(FileStep):
    """The mark that is decimal in a number such as 1,234, which can be read in two ways."""

    name: ClassVar[str] = "decimal_mark"
    mark: str

    def describe(self, table: Table) -> str:
        return _("The decimal mark is a comma") if self.mark == "," else _("The decimal mark is a point")


@dataclass(frozen=True)
class Encoding(FileStep):
    name: ClassVar[str] = "encoding"
    encoding: str

    def describe(self, table: Table) -> str:
        return _("The text is read as {encoding}.").rstrip(".").format(encoding=self.encoding)


def last_step(recipe: Recipe, kind: type[Kind]) -> Kind | None:
    return next((step for step in reversed(recipe.steps) if isinstance(step, kind)), None)


def reread(table: Table, recipe: Recipe, path: Path | None = None) -> Table:
    """From the table's file as it now is, or from `path`. The table keeps its own settings."""
    if not (path or table.source):
        raise table.error(_("The table's file is not known. Open the file again."))
    return replace(Source(path or table.source).read_main([table.layout], recipe)[0].table, settings=table.settings)


class Source:
    """With `heads_only`, a large file opens at once, but only its first rows may be relied on."""

    def __init__(self, origin: Any, heads_only: bool = False) -> None:
        is_path = isinstance(origin, str | os.PathLike) and not isinstance(origin, Pasted)
        self.origin = Path(origin) if is_path else origin
        self._heads_only = heads_only
        self._heads: dict[tuple[str | None, str | None], list[Head]] = {}
        self.is_text = False

    def heads(self, recipe: Recipe) -> list[Head]:
        encoding, mark = last_step(recipe, Encoding), last_step(recipe, DecimalMark)
        key = (encoding.encoding if encoding else None, mark.mark if mark else None)
        key = key if self.is_text or not self._heads else next(iter(self._heads))
        if key[0] not in (None, *ENCODINGS) or key[1] not in (None, ".", ","):
            reason = _("The recipe names an encoding or a decimal mark that is not known: {text}.")
            raise InputError(reason.format(text=" ".join(filter(None, key))))
        if key not in self._heads:
            grids = open_grids(self.origin, *key, self._heads_only)
            self.is_text = any(grid.delimiter is not None for grid in grids)
            self._heads[key] = [Head(grid) for grid in grids]
        if not self._heads[key]:
            raise damaged(self.origin.name)
        return self._heads[key]

    def plans(self, layouts: Sequence[Layout], recipe: Recipe, of_each_kind: bool = False) -> list[Plan]:
        """A plan for each sheet, the best first. A chosen sheet is the only one. With `of_each_kind`, only the longest
        of the sheets that have the same header is looked at."""
        heads, sheets = self.heads(recipe), last_step(recipe, Sheets)
        if sheets and sheets.sheet and heads[0].grid.sheet:
            heads = [_sheet(heads, sheets.sheet)]
        elif of_each_kind:
            heads = list({_fullest_row(head): head for head in sorted(heads, key=lambda one: len(one.filled))}.values())
        layouts = [layout for layout in layouts if recipe.layout in (None, layout.key)]
        return sorted((_plan(layouts, head, recipe) for head in heads), key=_precedence, reverse=True)

    def read(self, study: Study, recipe: Recipe, head_only: bool = False) -> list[Reading]:
        """The main table first, then the workbook's tables for the study's other slots."""
        if not study.layouts:
            raise InputError(_("The study “{study}” takes no table.").format(study=_(study.title)))
        readings = self.read_main(study.layouts, recipe, head_only)
        slots = {readings[0].plan.layout.slot, DATA_SLOT}
        if len(self.heads(recipe)) == 1 or all(layout.slot in slots for layout in study.layouts):
            return readings
        for head in self.heads(recipe):
            if not head.grid.hidden and all(head.grid.sheet not in one.sheets for one in readings):
                plan = plan_for(study.layouts, head, Wishes())
                if plan.fits and plan.has_rows and plan.score >= 1 and plan.layout.slot not in slots:
                    readings.append(self._finished(read_sheet(plan, head_only), Recipe()))
                    slots.add(plan.layout.slot)
        return readings

    def read_main(self, layouts: Sequence[Layout], recipe: Recipe, head_only: bool = False) -> list[Reading]:
        """The table that suits best, and more of its kind only where all sheets are wanted and cannot be joined."""
        try:
            return [self._finished(one, recipe) for one in self._read_main(layouts, recipe, head_only)]
        except MemoryError:
            raise out_of_memory(self.origin.name if isinstance(self.origin, Path) else _("The data")) from None

    def _read_main(self, layouts: Sequence[Layout], recipe: Recipe, head_only: bool) -> list[Reading]:
        plans = self.plans(layouts, recipe)
        if not plans[0].fits:
            raise why_unfit(layouts, plans[0])
        best, sheets = (
            next((plan for plan in plans if plan.fits and plan.has_rows), plans[0]),
            last_step(recipe, Sheets),
        )
        way = way_with_sheets(best.layout)
        every = sheets.every if sheets else way == "stack"
        like, unlike = self._other_sheets(layouts, recipe, best, plans)
        order = [head.grid.sheet for head in self.heads(recipe)]
        chosen = sorted([best, *like], key=lambda plan: order.index(plan.head.grid.sheet)) if every else [best]
        readings = [read_sheet(plan, head_only, len(chosen) > 1) for plan in chosen]
        readings = [reading for reading in readings if len(reading.table)]
        if not readings:
            raise best.head.grid.error(_("There are no rows under the header. Fill the table in."))
        readings = [replace(one, table=one.table.noting(*self._about_marks(one))) for one in readings]
        if len(readings) > 1 and way != "apart":
            readings = [joined_sheets(readings)]
        passed = unlike if every else [plan.head.grid.sheet for plan in like] + unlike
        remarks = self._about_sheets(passed, joinable=bool(like) and not every and way != "apart", chosen=sheets)
        return [replace(readings[0], table=readings[0].table.noting(*remarks)), *readings[1:]]

    def _other_sheets(
        self, layouts: Sequence[Layout], recipe: Recipe, best: Plan, plans: list[Plan]
    ) -> tuple[list[Plan], list[str]]:
        """The plans of the sheets that hold the same kind of table, and the names of those that hold a kindred one."""
        like, unlike = [], []
        plain = {plan.head: plan for plan in plans} if not best.wishes.steps and best.wishes.header_row is None else {}
        for head in self.heads(recipe):
            if head.grid.sheet == best.head.grid.sheet or head.grid.hidden or not head.filled:
                continue
            if found := twin(head, best):
                like += [found] * found.has_rows
                continue
            plan = plain.get(head) or plan_for(layouts, head, Wishes(decimal=best.wishes.decimal))
            akin = plan.has_rows and plan.layout.slot == best.layout.slot
            if akin and plan.fits and plan.layout is best.layout and plan.score >= min(best.match.score, 2):
                like.append(plan)
            elif akin and plan.score >= (min(best.match.score, 1) if plan.fits else 2):
                unlike.append(head.grid.sheet)
        return like, unlike

    def _about_sheets(self, passed: list[str], joinable: bool, chosen: Sheets | None) -> list[Note | Doubt]:
        if not passed:
            return []
        note = Note(N_("Other sheets hold such a table too, and are not read: {names}."), {"names": listed(passed, 12)})
        if chosen and not chosen.every:
            return [note]
        rivals = (Rival(Note(N_("Read all these sheets as one table")), (Sheets(every=True),)),) * joinable
        return [Doubt("other_sheets", note, rivals, "; ".join(passed), Rival(Note(N_("Leave them out"))))]

    def _about_marks(self, reading: Reading) -> Iterator[Note | Doubt]:
        for name, settled in reading.guesses:
            text, value = next(iter(settled.guessed.items()))
            note = Note(GUESSED, {"name": name, "text": text, "value": cell_text(float(value))})
            if not settled.doubtful:
                yield note
                continue
            mark = "," if ("," in text) == (abs(value) >= 1000) else "."
            label = N_("The decimal mark is a comma") if mark == "," else N_("The decimal mark is a point")
            rivals = (Rival(Note(label), (DecimalMark(mark),)),) * isinstance(self.origin, Path)
            yield Doubt("decimal_mark", note, rivals, name, position=settled.column.position)

    def _finished(self, reading: Reading, recipe: Recipe) -> Reading:
        """With the steps about the file at the head of its recipe, and the doubts that the recipe still had open."""
        opening = {type(step): step for step in recipe.steps if isinstance(step, FileStep)}
        if reading.plan.wishes.turned:
            opening[Turned] = Turned()
        if len(reading.sheets) > 1:
            opening[Sheets] = Sheets(every=True)
        elif opening.get(Sheets) == Sheets(every=True) and way_with_sheets(reading.plan.layout) == "apart":
            opening[Sheets] = Sheets(reading.sheets[0])
        table, keys = reading.table, {doubt.key for doubt in reading.table.doubts}
        table = table.noting(*(doubt for doubt in recipe.doubts if doubt.key not in keys))
        source = str(self.origin.resolve()) if isinstance(self.origin, Path) else ""
        return replace(reading, table=replace(table, recipe=(*opening.values(), *table.recipe), source=source))


def _fullest_row(head: Head) -> tuple[str, ...]:
    """The first of them, which as a rule is the header."""
    return tuple(max(head.rows, key=lambda row: sum(map(bool, row)), default=()))


def _plan(layouts: Sequence[Layout], head: Head, recipe: Recipe) -> Plan:
    row, mark, turned = last_step(recipe, HeaderRow), last_step(recipe, DecimalMark), last_step(recipe, Turned)
    wishes = Wishes(
        tuple(step for step in recipe.steps if not isinstance(step, FileStep)),
        row.row - 1 if row else None,
        mark.mark if mark else None,
        frozenset(line for step in recipe.steps if isinstance(step, KeepRows) for line in step.lines),
    )
    if turned and turned.turned:
        return plan_for(layouts, _turned(head), replace(wishes, turned=True))
    plan = plan_for(layouts, head, wishes)
    if turned or row or (plan.fits and plan.score >= 2) or not 1 < head.grid.height <= _MOST_ROWS_TURNED:
        return plan
    if head.is_numeric(0, 0):
        return plan
    other = plan_for(layouts, _turned(head), replace(wishes, turned=True))
    numbers = [at for at, hit in other.match.hits.items() if other.layout.column(hit.key).numeric]
    borne_out = other.fits and other.has_rows and other.header.top == other.head.filled[0]
    borne_out = borne_out and all(_are_figures(other.head, other.header.start, at) for at in numbers)
    return other if borne_out and other.match.score >= max(2, plan.score + 1) else plan


def _are_figures(head: Head, start: int, position: int) -> bool:
    cells = head.below(start, position)
    return head.is_numeric(start, position) or (bool(cells) and all(map(read_class, cells)))


def _turned(head: Head) -> Head:
    grid = head.grid
    if grid.height > len(grid.head) + 1:
        raise grid.error(_("The table has too many rows for its headers to stand in a column."))
    rows: list[Any] = list(zip(*grid.head, strict=True))
    # What the format doubts names rows and columns as they lie in the file, so only its words are kept.
    doubts = tuple(replace(doubt, rivals=(), lines=(), position=None) for doubt in grid.doubts)
    return Head(Grid(grid.file, grid.sheet, rows, len(rows), grid.delimiter, notes=grid.notes, doubts=doubts))


def _precedence(plan: Plan) -> tuple:
    return (
        plan.fits and plan.has_rows,
        plan.fits,
        not plan.head.grid.hidden,
        plan.score >= 1,
        plan.layout.slot == DATA_SLOT,
        plan.score,
        bool(plan.head.filled),
    )


def _sheet(heads: list[Head], name: str) -> Head:
    for same in (str.__eq__, lambda a, b: a.strip().casefold() == b.strip().casefold()):
        for head in heads:
            if same(head.grid.sheet, name):
                return head
    reason = _("There is no sheet “{name}”. The sheets are: {names}.")
    names = ", ".join(head.grid.sheet for head in heads)
    raise Grid(heads[0].grid.file).error(reason.format(name=name, names=names))
