"""When each row of a channel was taken: from its time column, or from the sample rate."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.fatigue.record import Sampling, sampling
from ...model import Given, InputError, _
from ...model.borrowed import Borrowed
from ...model.long_columns import release
from ...model.table_settings import setting, setting_problem
from ...reading.families.loads_channels import Axis, Channel, Logged
from .memory import memory_of
from .settings import BY_RATE, SECONDS_IN

RATE_TOLERANCE = 0.01
_LATEST = 1e20
# Seconds since 1970 from 2001 to 2096. A thousand times as many are milliseconds, and so on.
_EPOCH = 1e9, 4e9


@dataclass(frozen=True, eq=False)
class Clock:
    """The time of each row in seconds: (stamp − `origin`)·`size` if there are `stamps`, or else evenly from zero.

    basis: what gave the unit of the stamps: "header", "setting", "epoch", "rate", or "assumed" for seconds.
    """

    sampling: Sampling
    stamps: np.ndarray | None = None
    size: float = 1.0
    origin: float = 0.0
    basis: str = "rate"
    axis: Axis | None = None

    @property
    def rate(self) -> float:
        return 1 / self.sampling.interval

    def at(self, rows: Any) -> Any:
        if self.stamps is None:
            return rows * self.sampling.interval
        # Past its last stamp a clock runs on evenly.
        stamped = np.minimum(rows, len(self.stamps) - 1)
        return (self.stamps[stamped] - self.origin) * self.size + (rows - stamped) * self.sampling.interval

    def window(self, rows: int, start: float | None, end: float | None) -> tuple[int, int]:
        """Of so many rows: the first that is inside, and the row after the last."""
        slack = 1e-6 * self.sampling.interval
        first = 0 if start is None else bisect_left(range(rows), start - slack, key=self.at)
        return first, rows if end is None else bisect_left(range(rows), end + slack, key=self.at)


def clocks_of(given: Given, table: Logged, channel: Channel) -> list[Clock]:
    """Those that stand by the channel, the one in force first. Of several with a stated unit that is the fastest,
    which errs on the safe side."""
    rate = setting(given, table, "sample_rate")
    axes = () if rate and channel.borrowed else channel.axes
    clocks = [clock for axis in axes if (clock := _in_seconds(given, table, axis, rate))]
    if stated := [clock for clock in clocks if clock.basis == "header"]:
        return sorted(stated, key=lambda clock: (bool(clock.sampling.uneven), -clock.rate))
    if not (clocks or rate):
        reason = _("There are no times to tell the duration. Enter the sample rate, or add a time column.")
        raise InputError([setting_problem(table, "sample_rate", reason)])
    return clocks[:1] or [Clock(Sampling(1 / rate, np.empty(0, int)))]


def _in_seconds(given: Given, table: Logged, axis: Axis, rate: float | None) -> Clock | None:
    raw = memory_of(axis.field).recall("clock", (), lambda: _stamped(table, axis))
    if raw is None or raw.stamps is None:
        return None
    unit, first, step = setting(given, table, "time_unit"), float(raw.stamps[0]), raw.sampling.interval
    epoch = next((size for size in (1, 1e-3, 1e-6, 1e-9) if _EPOCH[0] <= first * size <= _EPOCH[1]), None)
    if rate and (unit == BY_RATE or axis.size is None):
        # Stamps in a round unit that agree with the rate stay exact.
        sizes = (size for size in SECONDS_IN.values() if abs(size * step * rate - 1) < RATE_TOLERANCE)
        size, basis = next(sizes, 1 / (step * rate)), "rate"
        step = 1 / (rate * size)
    elif axis.size is not None:
        size, basis = axis.size, "header"
    elif unit in SECONDS_IN:
        size, basis = SECONDS_IN[unit], "setting"
    else:
        size, basis = (epoch, "epoch") if epoch else (1.0, "assumed")
    origin = first if size != 1 and (epoch or size > 3600) else 0.0
    return Clock(replace(raw.sampling, interval=step * size), raw.stamps, size, origin, basis, axis)


def _stamped(table: Logged, axis: Axis) -> Clock | None:
    """In the column's own unit."""
    stamps, known = axis.field.values, None
    if isinstance(stamps, Borrowed) and stamps.step:
        return Clock(Sampling(stamps.step, np.empty(0, int)), stamps)
    if np.isnan(stamps.min()):
        known = np.flatnonzero(~np.isnan(stamps))
        if len(known) and known[-1] == len(known) - 1:
            stamps, known = stamps[: len(known)], None
    written = stamps if known is None else stamps[known]
    if len(written) < 2:
        return None
    steps = np.diff(written)
    if steps.min() < 0:
        back = np.flatnonzero(steps < 0) + 1
        reason = _("Time runs backward here. Correct it, or split the file where a new record begins.")
        table.refuse(back if known is None else known[back], axis.field, reason)
    if max(-written[0], written[-1]) > _LATEST:
        table.refuse(np.abs(stamps) > _LATEST, axis.field, _("No record is this long. Correct the time or its unit."))
    release(stamps)
    if written[0] == written[-1]:
        return None
    if known is None:
        return Clock(sampling(steps), stamps)
    # Some loggers stamp only every so many rows.
    stamps = np.interp(np.arange(known[-1] + 1), known, written)
    inner = sampling(np.diff(stamps[known[0] :]))
    stamps[: known[0]] -= inner.interval * np.arange(known[0], 0, -1)
    return Clock(replace(inner, pauses=inner.pauses + known[0]), stamps)
