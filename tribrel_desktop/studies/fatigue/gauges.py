"""Which channels of a table are assessed, over which rows, and what turns their readings into MPa."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

import numpy as np

from ...core.fatigue.record import Levels, levels_of
from ...core.parallel import side_by_side
from ...model import Given, _, number
from ...model.borrowed import Borrowed
from ...model.cells.units import known_unit
from ...model.long_columns import LONG, release
from ...model.table_settings import setting
from ...reading.families.loads_channels import Channel, Logged
from ...reading.families.loads_strain import STEEL_MODULUS, STRAINS, unit_by_size
from .clock import Clock, clocks_of
from .memory import memory_of

T = TypeVar("T")
LARGEST_STRESS = 1e12
# Other metals and a gauge's position change the factor by less than this; a mistaken unit, by more.
_LIKELY_RATIO = 9.0


@dataclass(frozen=True, eq=False)
class Gauge:
    """A channel of a record, of which the rows from `first` up to `last` are counted.

    factor: MPa for one reading. `basis` says what gave it: "typed", "unit", "modulus", or "assumed" for MPa.
    unit: that of the readings, as far as it is known. `guessed` says that only their size told it.
    natural: the factor that the unit implies, where the typed one contradicts it.
    """

    channel: Channel
    clocks: list[Clock]
    first: int
    last: int
    levels: Levels
    factor: float = 1.0
    basis: str = "assumed"
    unit: str = ""
    guessed: bool = False
    natural: float | None = None

    @property
    def clock(self) -> Clock:
        return self.clocks[0]

    @property
    def readings(self) -> np.ndarray:
        return self.channel.field.values[self.first : self.last]


def named(table: Logged, names: Sequence[str]) -> list[Channel]:
    """The channels that the table has of these, in the order given."""
    # A header such as “Boom, MPa” comes from the command line as two names.
    whole = [one for one in table.channels if len(names) > 1 and one.answers_to(", ".join(names))]
    return whole or [one for name in names for one in table.channels if one.answers_to(name)]


def picked(given: Given, table: Logged) -> list[Channel]:
    """Those that the user names; or else the stresses and strains; or else all that could be."""
    if chosen := named(table, setting(given, table, "channels") or ()):
        return chosen
    for natures in (("stress", "strain"), ("unknown",)):
        if found := [one for one in table.channels if one.nature in natures]:
            return found
    return list(table.channels)


def each(jobs: Sequence[Callable[[], T]], samples: int) -> list[T]:
    """On both cores, where records of so many `samples` make that worth it."""
    return side_by_side(jobs) if len(jobs) > 1 and len(jobs) * samples >= 2 * LONG else [job() for job in jobs]


def read_gauges(given: Given, table: Logged, channels: list[Channel]) -> list[Gauge]:
    for channel in channels:
        table.check_cells(channel)
    clocks = [clocks_of(given, table, channel) for channel in channels]
    windows = [_window(given, table, own[0]) for own in clocks]
    jobs = [partial(_looked_at, *parts) for parts in zip(channels, clocks, windows, strict=True)]
    gauges = each(jobs, len(table))
    if not (read := [one for one in gauges if one is not None]):
        reason = _("There is no reading to count, only gaps. Fill the column in or pick another.")
        table.refuse([windows[0][0]], channels[0].field, reason)
    read = _with_factors(given, table, read)
    for one in read:
        if one.levels.extreme * max(one.factor, 1e-6) > LARGEST_STRESS:
            huge = np.abs(one.channel.field.values) >= one.levels.extreme
            table.refuse(huge, one.channel.field, _("No real load is this large. Correct the value or its unit."))
    return read


def _window(given: Given, table: Logged, clock: Clock) -> tuple[int, int]:
    first, last = clock.window(len(table), given["start"], given["end"])
    if first >= last:
        reason = _("The time window holds no sample of {table}, which runs from {start} to {end} s. Widen or clear it.")
        ends = {"start": number(float(clock.at(0)), 7), "end": number(float(clock.at(len(table) - 1)), 7)}
        given.refuse("end" if given["start"] is None else "start", reason.format(table=table.name, **ends))
    return first, last


def _looked_at(channel: Channel, clocks: list[Clock], window: tuple[int, int]) -> Gauge | None:
    """None if it has no reading. A column that is shorter than the others ends with its readings or its clock."""
    values, stamps = channel.field.values, clocks[0].stamps
    stamped = 0 if stamps is None else len(stamps)

    def look() -> tuple[int, Levels] | None:
        first, last = window
        if np.isnan(values[last - 1]):
            present = ~np.isnan(values[first:last])
            if not present.any():
                return None
            last = min(last, max(last - int(present[::-1].argmax()), stamped))
        readings = values[first:last]
        levels = levels_of(readings, (readings.borders, readings.extremes) if isinstance(readings, Borrowed) else None)
        release(values)
        return last, levels

    found = memory_of(channel.field).recall("levels", (window, stamped), look)
    return None if found is None else Gauge(channel, clocks, window[0], *found)


def _with_factors(given: Given, table: Logged, gauges: list[Gauge]) -> list[Gauge]:
    """A typed unit is for the channels that state none, or else for all. A typed factor is for all, unless it plainly
    belongs to the strains of a file that has channels in other units too."""
    unit, typed = setting(given, table, "unit"), setting(given, table, "factor")
    modulus = given["modulus"] or STEEL_MODULUS
    unstated = [one for one in gauges if not known_unit(one.channel.unit or "?")] or gauges
    gauges = [_by_unit(one, unit if unit and one in unstated else one.channel.unit, modulus) for one in gauges]
    if typed is None:
        return gauges
    suits = [_suits(one, typed) for one in gauges]
    for_strains = any(fit and one.basis == "modulus" for one, fit in zip(gauges, suits, strict=True))
    return [
        one
        if fit is False and for_strains
        else replace(one, factor=typed, basis="typed", natural=one.factor if fit is False else None)
        for one, fit in zip(gauges, suits, strict=True)
    ]


def _by_unit(gauge: Gauge, unit: str, modulus: float) -> Gauge:
    known, strain = known_unit(unit or "?"), gauge.channel.nature == "strain"
    if known and known.quantity == "stress":
        return replace(gauge, factor=known.size / 1e6, basis="unit", unit=unit)
    guessed = strain and not unit
    if guessed:
        unit = unit_by_size(gauge.levels.extreme)
    if unit in STRAINS and (strain or unit != "%" or unit != gauge.channel.unit):
        return replace(gauge, factor=modulus * STRAINS[unit], basis="modulus", unit=unit, guessed=guessed)
    return replace(gauge, unit=unit)


def _suits(gauge: Gauge, typed: float) -> bool | None:
    """None where the unit says nothing for or against the factor."""
    if gauge.basis == "unit":
        return math.isclose(typed, gauge.factor, rel_tol=0.03)
    if gauge.basis != "modulus" or (gauge.guessed and gauge.unit == "mm/m"):
        return None
    return max(typed / gauge.factor, gauge.factor / typed) <= _LIKELY_RATIO
