"""Rules for records and spectra: find the clock, and take every other column of numbers as a channel."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, Table, _
from ...model.cells.numerals import is_number, read_numeral
from ...model.cells.units import known_unit
from ...model.recipe import RecipeStep
from ...model.table_settings import Adjust
from .. import rules
from ..clock import is_stamp
from ..conversion import converted, header_as_unit
from ..dates import holds_dates
from ..draft import Draft, Proposal
from ..fields import field_of, holds_numbers, name_of, sample, shown, with_field
from ..headers import names_total
from ..matching import match_columns
from ..steps import CHANNEL, DropWhere, Leave, Scale, Take
from ..units_aside import titled
from .loads_channels import is_gap
from .loads_words import names_clock, nature_of, runs_on

# With a clock and this many rows, a table is a record whatever its other columns are called.
_SURELY_A_RECORD = 16
_PROBES = 500
_MOST_GAUGES_OFFERED = 8
_NAMES_GAUGES = re.compile(r"(channel|ga[u]?ge|sensor|канал|(тензо)?датчик)([ _](name|id))?", re.IGNORECASE)
_FACTOR = re.compile(
    r"(?:scal\w+|calibration|масштаб\w*|тар[уи]\w+|калібрув\w+|калибров\w+)\s+(?:factor|coefficient|constant|ко[еэ]ф\w+)"
    r"[\s:=]*(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)",
    re.IGNORECASE,
)
_NO_FRACTION = re.compile(r"\d+:\d\d")


@dataclass(frozen=True)
class ClockTimes(RecipeStep):
    """A further column of timestamps becomes seconds, for the channels after it."""

    name: ClassVar[str] = "clock_times"
    column: str

    def apply(self, table: Table) -> Table:
        old = field_of(table, self.column)
        new, remarks = converted(table, old, table.layout.column("time"))
        return with_field(table, old, replace(new, key=None, header=old.header)).noting(*remarks)

    def columns(self) -> tuple[str, ...]:
        return (self.column,)

    def describe(self, table: Table) -> str:
        return _("“{name}” is the clock of the channels after it").format(name=shown(table, self.column))


def clock(draft: Draft) -> Iterator[Proposal]:
    """The first column that is named as a time or holds timestamps; failing that, one that rises in even steps."""
    if not draft.lacks("time"):
        return
    spare = draft.leftover()
    named = [one for one in spare if _holds_stamps(one) or (one.numeric and names_clock(one) and runs_on(one))]
    if named:
        # Headers that the layout knows have been counted already.
        known = "time" in match_columns(draft.layout, [draft.title(named[0])]).keys
        unit = None if named[0].unit else header_as_unit(named[0].header) or None
        yield Proposal([Take(draft.name(named[0]), "time", unit)], _minutes_or_hours(named[0]), 0 if known else 0.5)
    elif even := [one for one in spare[:2] if len(spare) > 1 and _could_be_clock(draft, one)]:
        # Of a running number and a time, the time does not go in steps of one.
        one = min(even, key=lambda one: bool(one.values[1] - one.values[0] == 1))
        note = Note(N_("“{name}” rises in even steps, so it is taken as the time."), {"name": name_of(one)})
        others = [other for other in spare if other not in even]
        yield Proposal([Take(draft.name(one), "time")], [note, *_perhaps_no_record(draft, others)], 0.3)


def further_clocks(draft: Draft) -> Iterator[Proposal]:
    """A column of dates adds nothing to the times beside it."""
    for one in draft.leftover() if "time" in draft.table else ():
        if _holds_stamps(one):
            yield Proposal([ClockTimes(draft.name(one))])
        elif not one.numeric and holds_dates(one):
            yield Proposal([Leave(draft.name(one))])


def densities(draft: Draft) -> Iterator[Proposal]:
    """Several spectra in one table are channels, and not rivals for one column."""
    units = {one: known_unit(nature_of(one, spectral=True)[1] or "?") for one in draft.leftover() if holds_numbers(one)}
    found = [one for one, unit in units.items() if unit and unit.quantity in ("stress density", "strain density")]
    named = [one for one in units if "psd" in match_columns(draft.layout, [draft.title(one)]).keys and not units[one]]
    if draft.lacks("psd") and (found or len(named) > 1):
        one = (found or named)[0]
        # A strain's density waits for the modulus, with its unit in the header.
        waits = (unit := units[one]) is not None and unit.quantity == "strain density"
        take = Take(draft.name(one), "psd", "" if waits else None)
        if not waits or nature_of(replace(one, unit=""), spectral=True)[1] == nature_of(one, spectral=True)[1]:
            yield Proposal([take], weight=0.8 * bool(found))


def gauges(draft: Draft) -> Iterator[Proposal]:
    """Beside a clock or a frequency, every column of readings is a channel, even if it begins with a run of gaps."""
    table = draft.table
    fields = [one for one in draft.leftover() if _holds_readings(one) and not names_total(one.header)]
    all_gauges = bool(fields) and all(nature_of(one)[0] in ("stress", "strain") for one in fields)
    is_record = "time" in table and (len(table) >= _SURELY_A_RECORD or not draft.headed)
    if "psd" in table or is_record or (all_gauges and len(fields) > 1 and len(table) >= _SURELY_A_RECORD):
        if len(fields) == 1 and draft.lacks("stress") and not draft.channels():
            yield Proposal([Take(draft.name(fields[0]), "stress")], weight=0.5)
        elif fields:
            yield Proposal([Take(draft.name(one), CHANNEL) for one in fields], weight=0.5 * is_record)
        if "psd" in table or "stress" in draft.table or draft.channels():
            return
    yield from rules.lone_numbers(draft)
    yield from rules.channels(draft)


def sampled(draft: Draft) -> Iterator[Proposal]:
    """Stresses at many even steps of time are a record, though another study may know both headers too."""
    time, table = draft.table.find("time"), draft.table
    natures = {nature_of(one)[0] for one in table.fields if one is not time and one.numeric}
    if time and len(table) >= 2 * _SURELY_A_RECORD and natures & {"stress", "strain"} and _in_even_steps(time):
        yield Proposal(weight=0.9)


def gauges_in_rows(draft: Draft) -> Iterator[Proposal]:
    """A column that names each row's gauge."""
    for one in draft.leftover() if "time" in draft.table and draft.layout.lone == "stress" else ():
        if not one.numeric and _NAMES_GAUGES.fullmatch(one.header) and len(names := set(one.values) - {""}) > 1:
            template = N_("“{name}” names several gauges, yet the rows are counted as one record. Give each a column.")
            rivals = (
                Rival(Note(N_("Only {level}"), {"level": name}), (DropWhere(draft.name(one), (name,), True),))
                for name in sorted(names)[:_MOST_GAUGES_OFFERED]
            )
            doubt = Doubt("gauges_in_rows", Note(template, {"name": one.header}), tuple(rivals), position=one.position)
            yield Proposal(remarks=[doubt])


def told_above(draft: Draft) -> Iterator[Proposal]:
    """The lines above a record may give the unit of its gauges, or a factor that is still to be applied."""
    if not draft.above or draft.layout.lone != "stress":
        return
    for one in draft.channels():
        if nature_of(one)[0] != "other" and not names_clock(one):
            yield from titled(draft, one, draft.layout.column("stress"))
    found = _FACTOR.search(" ".join(draft.above))
    numeral = read_numeral(found[1].replace(",", ".")) if found else None
    bare = [one for one in (draft.table.find("stress"), *draft.channels()) if one and not one.unit]
    if found and numeral and numeral.value not in (0, 1) and bare and "factor" not in draft.table.settings:
        note = Note(N_("“{text}” stands above the table, and is not applied to the readings."), {"text": found[0]})
        rival = Rival(
            Note(N_("The factor {factor} is right"), {"factor": found[1]}), (Adjust("factor", numeral.value),)
        )
        yield Proposal(remarks=[Doubt("factor_in_title", note, (rival,), found[1])])


RULES = (clock, densities, rules.by_headers, further_clocks, gauges_in_rows, gauges, sampled, told_above)
SHEETS = "apart"


def _holds_stamps(one: Field) -> bool:
    cells = sample(one, 40)
    return len(cells) > 1 and 2 * sum(map(is_stamp, cells)) > len(cells)


def _minutes_or_hours(one: Field) -> list[Doubt]:
    if not all(map(_NO_FRACTION.fullmatch, sample(one, 40))):
        return []
    note = Note(N_("The clock “{name}” is taken as minutes and seconds."), {"name": name_of(one)})
    rival = Rival(Note(N_("It is hours and minutes")), (Scale("@time", 60.0),))
    return [Doubt("minutes_or_hours", note, (rival,), one.header, position=one.position)]


def _could_be_clock(draft: Draft, one: Field) -> bool:
    """The frequencies of a spectrum and the ranges of a histogram rise evenly too, but their headers say so."""
    if not one.numeric or one.typed or one.unit or len(one.values) < (_SURELY_A_RECORD if draft.headed else 3):
        return False
    if any(match_columns(layout, [draft.title(one)]).hits for layout in (draft.layout, *draft.siblings)):
        return False
    return _in_even_steps(one)


def _in_even_steps(one: Field) -> bool:
    steps = np.diff(one.values[:_PROBES])
    usual = np.median(steps)
    return bool(usual > 0 and steps.min() >= 0 and np.mean(np.abs(steps - usual) <= usual / 2) > 0.9)


def _perhaps_no_record(draft: Draft, others: list[Field]) -> list[Doubt]:
    """Counts and densities are never negative, and dwindle to nothing."""
    heads = [one.values[: 100 * _PROBES] for one in others if one.numeric and nature_of(one)[0] == "unknown"]
    heads = [head[~np.isnan(head)] for head in heads]
    dwindle = all(len(head) and 0 <= head.min() <= head.max() / 20 for head in heads)
    if not heads or len(heads) < len(others) or not (dwindle or len(draft.table) < _SURELY_A_RECORD):
        return []
    template = N_(
        "The columns are taken as a record of time and stress. If they are a histogram, a matrix or a spectrum, "
        "give them headers such as “range” and “cycles”, or “frequency” and “psd”."
    )
    return [Doubt("perhaps_no_record", Note(template))]


def _holds_readings(one: Field) -> bool:
    if holds_numbers(one):
        return not holds_dates(one)
    rows = range(0, len(one.values), max(1, len(one.values) // _PROBES))
    cells = [cell for row in rows if (cell := one.text(row))]
    read = [cell for cell in cells if not is_gap(cell)]
    if not read:
        return bool(cells) and nature_of(one)[0] in ("stress", "strain")
    return 2 * sum(map(is_number, read)) > len(read)
