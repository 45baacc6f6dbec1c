"""Rules and doubts for all tables in which named things are measured again and again: units, pairs, bearings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import ClassVar

import numpy as np

from ...core.tolerance import chance_of_equal_means
from ...model import N_, Doubt, Field, Note, Rival, Table, _
from ...model.cells.names import name_key
from ...model.cells.numerals import is_number
from ...model.cells.units import measures_age
from ...model.recipe import RecipeStep
from ...model.table import Origin
from ...model.table_edits import take_rows
from ..conversion import as_numbers
from ..dates import day_numbers, holds_dates, read_dates
from ..distinct import Cells
from ..draft import Draft, Proposal, Rule
from ..fields import filled, holds_numbers, name_of, reference, texts
from ..matching import Hit
from ..rules import taken_by_guess
from ..steps import Difference, DropWhere, FillDown, FromHeadings, MapWords, Take, Unpivot
from ..steps.rows import filled_only
from .series_words import name_shape, names_condition, names_new, unit_of

_FITTING = re.compile(
    r"install|\bfit|mount|commission|\bstart|initial|встанов|установ|постанов|монтаж|введ|ввод|почат|начал",
    re.IGNORECASE,
)
_ODOMETER = re.compile(r"odo|\bmeter|counter|одометр|лічильн|спідометр|сч[её]тчик|спидометр", re.IGNORECASE)
_MOST_LEVELS, _MOST_LOOKED_AT = 6, 40
# A harmless column must seldom raise a question by chance.
_CHANCE = 0.005


@dataclass(frozen=True)
class SinceFirst(RecipeStep):
    """Each unit's time is counted from its own first reading."""

    name: ClassVar[str] = "since_first"

    def describe(self, table: Table) -> str:
        return _("Time is counted from each unit's first reading")


def header_hits(draft: Draft) -> dict[Field, Hit]:
    """The unused columns whose headers plainly name a declared one."""
    return draft.known_headers([one for one in draft.table.fields if one.key is None])


def written_once(*keys: str) -> Rule:
    """A name that stands once for its rows. Where names are repeated too, an empty cell is a slip, and is refused."""

    def rule(draft: Draft) -> Iterator[Proposal]:
        for key in keys:
            if (one := draft.table.find(key)) is None or not len(draft.table) or (there := filled(one)).all():
                continue
            if there[0] and not (there[1:] & (one.values[1:] == one.values[:-1])).any():
                yield Proposal([FillDown(f"@{key}")])

    return rule


def from_headings(draft: Draft, key: str) -> Iterator[Proposal]:
    """A name stands alone in a row, above its rows."""
    table = draft.table
    if draft.lacks(key) and len(table.fields) > 1 and len(table):
        first = table.fields[0]
        if filled_only(table, [first])[0] and not is_number(texts(first)[0]):
            yield Proposal([FromHeadings(draft.name(first), key)], weight=0.5)


def unpivot_times(draft: Draft, fields: Sequence[Field], cell_key: str) -> list[RecipeStep]:
    """The steps for columns that `timed_headers` found."""
    new = [MapWords("@time", ((one.header, "0"),)) for one in fields if names_new(one.header)]
    return [Unpivot(tuple(map(draft.name, fields)), "time", cell_key), *new]


def time_by_unit(draft: Draft) -> Iterator[Proposal]:
    """A column in hours, cycles or kilometres is the time, whatever else its header says."""
    ages = [one for one in draft.leftover() if holds_numbers(one) and measures_age(unit_of(one))]
    if draft.lacks("time") and ages:
        take = Take(draft.name(ages[0]), "time")
        yield Proposal([take], [taken_by_guess(draft, ages[0], "time", ages)], weight=0.6)


def time_since_fitting(draft: Draft) -> Iterator[Proposal]:
    """Two dates, or two readings of a counter, one of them at fitting. A column of ages outranks dates."""
    if draft.layout.wide and "time" in draft.table and len(draft.table.fields) > _MOST_LOOKED_AT:
        return
    fields = [one for one in (*draft.leftover(), draft.table.find("time")) if one is not None]
    counters = [one for one in fields if _counts_running(one) and holds_numbers(one) and not holds_dates(one)]
    for pair in (counters, [one for one in fields if holds_dates(one)]):
        starts = [one for one in pair if _FITTING.search(one.header)]
        if len(pair) == 2 and pair is not counters and len(starts) != 1:
            starts = [_earlier(draft.table, pair)]
        if len(pair) == 2 and len(starts) == 1 and _open_to(draft, pair):
            start, end = (name_of(one) for one in (starts[0], pair[pair[0] is starts[0]]))
            once = [FillDown(start)] if not filled(starts[0]).all() else []
            note = Note(N_("The age is “{end}” less “{start}”."), {"end": end, "start": start})
            yield Proposal([*once, Difference(start, end, "time")], [note], weight=0.8)
            return


def _open_to(draft: Draft, pair: list[Field]) -> bool:
    """Whether the time is still to be found, or was taken from one of the pair by its header alone."""
    made = any(isinstance(step, Difference) for step in draft.table.recipe)
    return not made and draft.table.find("time") in (None, *pair)


def _counts_running(one: Field) -> bool:
    return one.key == "time" or is_odometer(one) or measures_age(unit_of(one))


def _earlier(table: Table, pair: list[Field]) -> Field:
    first, second = (day_numbers(stamps) for stamps in read_dates(table, pair)[0])
    return pair[1] if np.count_nonzero(first > second) > np.count_nonzero(first < second) else pair[0]


def is_odometer(one: Field) -> bool:
    return bool(_ODOMETER.search(one.header))


def could_name(one: Field) -> bool:
    """Words, or whole numbers with no unit."""
    if holds_dates(one) or names_condition(one):
        return False
    if not holds_numbers(one):
        return True
    values = as_numbers(one).values
    return unit_of(one) is None and bool((np.nan_to_num(values) % 1 == 0).all())


def codes_of(*columns: np.ndarray) -> np.ndarray:
    """Numbers the different rows of some columns from 0."""
    codes = np.zeros(len(columns[0]), np.intp)
    for column in columns:
        own = Cells.of(column.tolist()).index if column.dtype == object else np.unique(column, return_inverse=True)[1]
        codes = np.unique(codes * (own.max(initial=0) + 1) + own, return_inverse=True)[1] if codes.any() else own
    return codes


def with_rows(table: Table, rows: np.ndarray) -> Table:
    """A clean table of these rows, which still lead back to the user's."""
    entered, own = table.as_entered(rows)
    return replace(take_rows(table, rows), origin=Origin(entered, own))


def leaving_out(table: Table, dropped: np.ndarray, template: str) -> Table:
    """`dropped` is a mask of a clean table's rows. `template` is the note, with their numbers as {rows}."""
    if not dropped.any():
        return table
    if dropped.all():
        raise table.error(_("The table has no readings. Fill them in."))
    rows = np.flatnonzero(dropped)
    rows = rows[np.unique(table.as_entered(rows)[1], return_index=True)[1]]
    return with_rows(table, np.flatnonzero(~dropped)).noting(Note(template, {"rows": table.listed(rows)}))


def stray_names(table: Table, key: str) -> Iterator[Doubt]:
    """A name in a single row, where the others have several, that is nearly one of theirs. As a specimen of its own,
    the worst test would drop out of its sample."""
    counts = Counter(table[key].tolist())
    usual = {name_key(name): name for name, count in counts.items() if count > 1}
    strays = [name for name, count in counts.items() if count == 1]
    for name in strays if len(strays) <= min(len(usual), _MOST_LEVELS) else ():
        others = [other for other, written in usual.items() if name_shape(written) != name_shape(name)]
        near = get_close_matches(name_key(name), others, 1, 0.75) or [one for one in others if one in name_key(name)]
        if near and len(near[0]) > 1:
            words = {"name": name, "other": usual[near[0]]}
            note = Note(N_("“{name}” stands in one row only, and is counted apart from “{other}”."), words)
            rival = Rival(Note(N_("They are the same")), (MapWords(f"@{key}", ((name, usual[near[0]]),)),))
            yield Doubt("stray_name", note, (rival,), name, Rival(Note(N_("They are different"))))


def pooled_levels(table: Table, one: Field, rows: np.ndarray, figure: np.ndarray) -> Doubt | None:
    """An unused column whose few levels part the specimens by more than chance. `rows` holds a row of the `table`
    for each specimen, and `figure` what was measured of it."""
    levels = Cells.of(texts(one)[rows].tolist())
    count = np.bincount(levels.index)
    if not 1 < len(count) <= _MOST_LEVELS or count.min() < 2 or "" in levels.distinct or not np.ptp(figure) > 0:
        return None
    mean = np.bincount(levels.index, figure) / count
    pooled = np.sqrt(((figure - mean[levels.index]) ** 2).sum() / (len(figure) - len(count)))
    spread = np.full(len(count), max(pooled, 1e-9 * np.ptp(figure)))
    if chance_of_equal_means(mean, spread, count) > (10 * _CHANCE if names_condition(one) else _CHANCE):
        return None
    template = N_("The results differ between the levels of “{name}”, yet they are taken as one sample.")
    only = tuple(
        Rival(Note(N_("Only {level}"), {"level": word}), (DropWhere(reference(table, one), (word,), True),))
        for word in levels.distinct
    )
    taken = Rival(Note(N_("Keep them together")))
    return Doubt("pooled_levels", Note(template, {"name": name_of(one)}), only, one.header, taken, (), one.position)
