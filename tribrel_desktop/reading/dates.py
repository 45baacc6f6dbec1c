"""A column of dates. Whether 8/12/2012 is in August or in December is decided by the dates around it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from ..model import N_, Doubt, Field, Note, Rival, Table, _
from ..model.cells.dates import YEAR, as_date, read_date, unnamed_day_and_month
from ..model.recipe import RecipeStep
from .distinct import Cells
from .fields import name_of, sample, texts

_DAY_FIRST, _MONTH_FIRST, _EITHER, _ISO_EARLY, _ISO_LATE, _PLAIN = _KINDS = range(6)
_ISO = re.compile(r"\d{4}-\d\d-(\d\d)")
_BARE_NUMBER = re.compile(r"-?\d+([.,]\d{1,3}|[.,]\d{5,})?")
_ORDERS = {
    False: N_("In “{name}”, the day is taken to stand before the month, so 8/12 is 8 December."),
    True: N_("In “{name}”, the month is taken to stand before the day, so 8/12 is 12 August."),
}
_ANSWERS = {False: N_("The day stands first"), True: N_("The month stands first")}
_BOTH = N_("The dates in “{name}” show both orders of day and month (the rarer in rows {rows}). Write all in one.")
_SWAPPED = N_("In “{name}”, Excel may have swapped the day and the month in the cells that it holds as dates.")


@dataclass(frozen=True)
class DateOrder(RecipeStep):
    """Says how a date that is valid in both orders is meant."""

    name: ClassVar[str] = "date_order"
    month_first: bool = False

    def describe(self, table: Table) -> str:
        return _(_ANSWERS[self.month_first])


def read_dates(
    table: Table, fields: Sequence[Field], year: int | None = None
) -> tuple[list[np.ndarray], list[Note | Doubt]]:
    """Each field's dates as yyyymmdd, with 00 for an unknown month or day and 0 for an unreadable cell, and what
    had to be assumed. The fields share one order. `year` stands in for a blank, and completes a date such as 15.03."""
    columns = [Cells.of(texts(one).tolist()) for one in fields]
    kinds = np.array([cells.array(partial(_kind, year), np.uint8) for cells in columns])
    count = np.bincount(kinds.ravel(), minlength=len(_KINDS)).tolist()
    chosen = [step.month_first for step in table.recipe if isinstance(step, DateOrder)]
    month_first = chosen[-1] if chosen else count[_MONTH_FIRST] > count[_DAY_FIRST]
    stamps = [cells.array(partial(read_date, year=year, month_first=month_first)) for cells in columns]
    slashed = any("/" in text and _kind(year, text) == _EITHER for cells in columns for text in cells.distinct)
    name, position = ", ".join(map(name_of, fields)), fields[0].position
    taken, remarks = Note(_ORDERS[month_first], {"name": name}), list[Note | Doubt]()
    other = (Rival(Note(_ANSWERS[not month_first]), (DateOrder(not month_first),)),)
    confirm = Rival(Note(_ANSWERS[month_first]), (DateOrder(month_first),))
    contrary = np.flatnonzero((kinds == (_DAY_FIRST if month_first else _MONTH_FIRST)).any(axis=0))
    if len(contrary) and not chosen:
        lines = tuple(table.all_lines()[contrary[:200]].tolist())
        note = Note(_BOTH, {"name": name, "rows": table.listed(contrary)})
        remarks.append(Doubt("mixed_date_orders", note, (), name, lines=lines, position=position))
    if slashed and not (chosen or count[_MONTH_FIRST] or count[_DAY_FIRST]):
        remarks.append(Doubt("date_order", taken, other, name, confirm, position=position))
    elif month_first or slashed:
        # Dotted dates with the day first are the custom, and need no word.
        remarks.append(taken)
    if month_first and count[_ISO_EARLY] and not count[_ISO_LATE]:
        remarks.append(Doubt("swapped_dates", Note(_SWAPPED, {"name": name}), (), name, position=position))
    return stamps, remarks


def day_numbers(stamps: np.ndarray) -> np.ndarray:
    """Days since a fixed day; NaN where there is no date. A month or a year alone stands for its middle."""
    distinct, index = np.unique(stamps, return_inverse=True)
    return np.array([_day_number(stamp) for stamp in distinct.tolist()], float)[index]


def holds_dates(one: Field) -> bool:
    """Whether most of the first cells are dates with a month. A bare number is not taken for one."""
    cells = sample(one, enough=60)
    dated = [cell for cell in cells if not _BARE_NUMBER.fullmatch(cell) and read_date(cell) % YEAR]
    return bool(cells) and 2 * len(dated) > len(cells)


def _day_number(stamp: int) -> float:
    middle = stamp + (702 if stamp % YEAR == 0 else 15 if stamp % 100 == 0 else 0)
    return day.toordinal() if stamp and (day := as_date(middle)) else np.nan


def _kind(year: int | None, text: str) -> int:
    if iso := _ISO.match(text):
        return _ISO_EARLY if int(iso[1]) <= 12 else _ISO_LATE
    first, second = unnamed_day_and_month(text, year) or (0, 0)
    return _PLAIN if first == second else _DAY_FIRST if first > 12 else _MONTH_FIRST if second > 12 else _EITHER
