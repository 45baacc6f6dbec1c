"""Finds a grid's header and kind of table: those for which the rules make the most of its first rows."""

import math
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace

from ..model import DATA_SLOT, Column, InputError, Layout, _
from ..model.recipe import RecipeStep, extended
from ..model.table import Part, column_letter
from .draft import Draft
from .families import rules_of
from .fields import loosely_named
from .formats.grid import HEAD_ROWS
from .headers import NO_HEADER, Head, Header
from .loading import Loaded, Region, load
from .matching import Match, match_columns
from .rules import COMMON
from .steps import Leave, Take
from .units_aside import units_in_a_column, units_in_the_title

_LOOK_FURTHER = 15
# The rules add less than this to what the headers alone say for a kind of table.
_MOST_ADDED = 2
_MOST_TRIED = 24
_CHOSEN = 10


@dataclass(frozen=True)
class Wishes:
    """What a recipe says. `steps` are all of it; the rest is what its steps about the file come to."""

    steps: tuple[RecipeStep, ...] = ()
    header_row: int | None = None
    decimal: str | None = None
    kept: frozenset[int] = frozenset()
    turned: bool = False


@dataclass(eq=False)
class Plan:
    """One way to read a grid. `error` is what came of trying it, if anything did. `score` ranks it
    among the plans of one study, and `likelihood` among those of different studies."""

    head: Head
    header: Header
    layout: Layout
    match: Match
    wishes: Wishes
    siblings: Sequence[Layout] = ()
    score: float = 0
    fits: bool = False
    missing: list[str] = field(default_factory=list)
    spare: int = 0
    likelihood: float = -math.inf
    error: InputError | None = None
    _whole: tuple[Draft, Loaded] | None = None

    @property
    def has_rows(self) -> bool:
        return bool(self.head.below(self.header.start))

    @property
    def rank(self) -> tuple:
        header = self.header
        shape = header.completes, self.head.leads_data(header), header.top == header.row, not self.layout.wide
        return self.fits, self.score, *shape, -len(self.missing), -self.spare

    def position_of(self, column: str) -> int | None:
        """Of the file's column that a step names."""
        names = [str(title) for title in self.header.titles]
        tests = (
            lambda at: names[at] == column,
            lambda at: column == f"[{column_letter(at)}]",
            lambda at: loosely_named(names[at], column),
        )
        return next((at for test in tests for at in range(len(names)) if column and test(at)), None)

    def drafted(self, head_only: bool, among_sheets: bool = False) -> tuple[Draft, Loaded]:
        """The recipe's steps, then whatever the rules still find to do."""
        if self._whole and not among_sheets:
            whole, self._whole = self._whole, None
            return whole
        region = Region(self.head, self.header, self.layout, self._hints(), self.wishes.decimal, self.wishes.kept)
        loaded = load(region, head_only)
        table = loaded.table
        if self.wishes.turned:
            table = replace(table, lines=table.all_lines(), parts=(Part(table.sheet, turned=True),))
        above = [cell for row in self.head.rows[: max(self.header.top, 0)] for cell in row if cell]
        headed = any(map(str, self.header.titles))
        draft = Draft(
            extended(table, self.wishes.steps), self.header.titles, above, self.siblings, headed, among_sheets
        )
        draft.follow((units_in_a_column, *rules_of(self.layout, COMMON), units_in_the_title))
        if head_only and self.head.grid.delimiter is not None and len(self.head.rows) < HEAD_ROWS and not among_sheets:
            # The first rows of a short text are all of it, so the reading that follows its trial need not be done anew.
            self._whole = copy(draft), loaded
        return draft, loaded

    def _hints(self) -> dict[int, Column]:
        declared = {column.key: column for column in self.layout.columns}
        keys = {position: hit.key for position, hit in self.match.hits.items()}
        for step in self.wishes.steps:
            if isinstance(step, Take | Leave) and (position := self.position_of(step.column)) is not None:
                key = step.key if isinstance(step, Take) else ""
                keys = {at: other for at, other in keys.items() if other != key} | {position: key}
        return {position: declared[key] for position, key in keys.items() if key in declared}


def plan_for(layouts: Sequence[Layout], head: Head, wishes: Wishes) -> Plan:
    """The best reading of a grid. If it does not `fit`, it is the nearest miss."""
    row = head.grid.header_row if wishes.header_row is None else wishes.header_row
    plans = _search(head, layouts, wishes) if row is None else []
    given = list(head.at(row)) if row is not None else head.before_numbers()
    given = given or list(head.at(head.filled[0] if head.filled else 0))[:1]
    known = {(plan.header, plan.layout.key) for plan in plans}
    rest = [
        matched(head, header, one, layouts, wishes)
        for header in given
        for one in layouts
        if (header, one.key) not in known
    ]
    plans = sorted(plans, key=lambda plan: plan.rank, reverse=True)[:_MOST_TRIED] + rest
    best_score = -math.inf
    for plan in sorted(plans, key=lambda plan: plan.rank, reverse=True):
        if plan.score > best_score - _MOST_ADDED and tried(plan).fits:
            best_score = max(best_score, plan.score)
    best = max(plans, key=lambda plan: plan.rank)
    nearest = max(plans, key=lambda plan: plan.rank[1:])
    # A title that happens to hold a known word must not stand in for a header that lacks a column.
    return nearest if nearest.score > best.score + 1 and nearest.header.row != best.header.row else best


def matched(head: Head, header: Header, layout: Layout, layouts: Sequence[Layout], wishes: Wishes) -> Plan:
    """Scored by its headers alone."""
    match = match_columns(layout, header.titles)
    plan = Plan(head, header, layout, match, wishes, [one for one in layouts if one is not layout], match.score)
    named = [column for step in wishes.steps for column in step.columns() if not column.startswith("[")]
    plan.score += _CHOSEN * sum(plan.position_of(column) is not None for column in named[:20])
    plan.missing = [key for key in layout.needs if key not in match.keys]
    return plan


def tried(plan: Plan) -> Plan:
    """Run the rules on the first rows, and see whether the table then has all that its kind needs."""
    try:
        draft, _loaded = plan.drafted(head_only=True)
    except InputError as error:
        # A fault in a table whose headers are all there is no reason to look for another table.
        plan.error = error.with_traceback(None)
        plan.fits = not (plan.missing or plan.wishes.steps) and plan.score >= 1
        plan.likelihood = plan.score - 1 if plan.fits and not plan.layout.marks else -math.inf
        return plan
    plan.missing = [key for key in plan.layout.needs if key not in draft.table]
    plan.spare = len(draft.leftover())
    taken = any(one.key for one in draft.table.fields) or bool(draft.channels())
    plan.fits = not plan.missing and taken and draft.weight > -math.inf
    if plan.fits:
        plan.score, plan.likelihood = plan.score + draft.weight, _likelihood(plan, draft)
    return plan


def _likelihood(plan: Plan, draft: Draft) -> float:
    """Each study's rules make the best of whatever they are given, so here headers count for more than guesses."""
    layout = plan.layout
    if layout.marks and not any(key in draft.table for key in layout.marks):
        return -math.inf
    guessed = sum(key not in plan.match.keys for key in layout.needs)
    against = guessed + min(len(draft.table.doubts), 2) + min(plan.spare, 4) / 2 + 2 * (layout.slot != DATA_SLOT)
    return plan.match.score + (min(draft.weight, 2) - against) / 2


def why_unfit(layouts: Sequence[Layout], plan: Plan) -> InputError:
    grid = plan.head.grid
    if not plan.head.filled:
        return grid.error(_("It is empty. Open a file that holds a table."))
    if plan.error and (plan.wishes.steps or plan.score >= 1):
        return plan.error
    if plan.score >= 1 and plan.missing:
        reason = _("The column “{name}” is missing. Add it, or give that header to the column that holds it.")
        reason = reason.format(name=f"{_(plan.layout.column(plan.missing[0]).label)}” / “{plan.missing[0]}")
        row = None if plan.header.row == NO_HEADER else plan.header.row
        return grid.error(" ".join([reason, *_equally_near(layouts, plan)]), row)
    kinds = "; ".join(
        ", ".join(_(layout.column(key).label) for key in _essentials(layout))
        for layout in layouts
        if not layout.default
    )
    reason = _("No table with known headers was found. Put a row of headers above the data: {headers}.")
    return plan.error or grid.error(reason.format(headers=kinds))


def _equally_near(layouts: Sequence[Layout], plan: Plan) -> Iterator[str]:
    """What is missing if the table is of another kind that its headers suit as well."""
    for layout in layouts:
        match = match_columns(layout, plan.header.titles)
        keys = [key for key in layout.needs if key not in match.keys]
        if match.score >= plan.score and len(keys) == len(plan.missing) and keys[0] not in plan.missing:
            text = _("If this is a table of the kind “{kind}”, the missing column is “{name}”.")
            yield text.format(kind=_(layout.label), name=_(layout.column(keys[0]).label))


def _essentials(layout: Layout) -> tuple[str, ...]:
    if layout.lone:
        return (layout.lone,)
    return layout.usual if len(layout.usual) == 2 else layout.needs


def _search(head: Head, layouts: Sequence[Layout], wishes: Wishes) -> list[Plan]:
    """The readings under a header of which some word is known, as far as a little below the first convincing one."""
    plans: list[Plan] = []
    last = len(head.rows)
    for header in head.candidates():
        if header.row > last:
            break
        found = [matched(head, header, layout, layouts, wishes) for layout in layouts]
        if any(not plan.missing and plan.score > 2 for plan in found):
            last = min(last, header.row + _LOOK_FURTHER)
        if any(plan.score for plan in found):
            plans += found
    return plans
