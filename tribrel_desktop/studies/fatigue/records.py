"""One stress of a record, from its rows to its counted cycles. Each stage is remembered, so that a change of curve,
scatter or factor never counts again."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.fatigue.gauges import Blend
from ...core.fatigue.mean_stress import Correction
from ...core.fatigue.rainflow import Cycles, count_cycles
from ...core.fatigue.ranges import Counted, Loading
from ...core.fatigue.record import Sampling, Spikes, find_spikes, sampling
from ...core.fatigue.spectral import SECONDS_IN_HOUR
from ...model import Given, _
from ...model.long_columns import release
from ...reading.families.loads_channels import Logged
from .clock import Clock
from .gauges import Gauge
from .memory import Memory, memory_of, tag

_MOST_LISTED = 20_000
# With this many readings, and no more than this share of the rows filled, a channel may simply be a slower one.
_FEWEST_FOR_OWN_RATE, _SPARSE = 16, 0.7


@dataclass(frozen=True, eq=False)
class Signal:
    """One gauge, or the sum of several by their `weights`. `place` tells it from the other sums of those gauges."""

    table: Logged
    gauges: tuple[Gauge, ...]
    weights: tuple[float, ...] = ()
    place: Hashable = ""

    @property
    def factor(self) -> float:
        """A sum is made in MPa."""
        return 1.0 if self.weights else self.gauges[0].factor

    @property
    def swing(self) -> float:
        """Of its first gauge, from the lowest reading to the highest, in MPa."""
        gauge = self.gauges[0]
        return (gauge.levels.high - gauge.levels.low) * gauge.factor

    @property
    def clock(self) -> Clock:
        return self.gauges[0].clock

    @property
    def rows(self) -> tuple[int, int]:
        return self.gauges[0].first, min(one.last for one in self.gauges)

    @property
    def memory(self) -> Memory:
        return memory_of(self.gauges[0].channel.field)

    @property
    def key(self) -> tuple[Hashable, ...]:
        """Changes whenever its samples do."""
        return self.rows, self._terms, *(tag(one.channel.field) for one in self.gauges[1:])

    def of_rows(self, rows: slice | np.ndarray) -> np.ndarray | Blend:
        columns = [one.channel.field.values[rows] for one in self.gauges]
        return Blend(columns, self._terms) if self.weights else columns[0]

    def gaps(self) -> np.ndarray:
        """The rows inside the time window in which a reading is missing."""
        first, last = self.rows

        def find() -> np.ndarray:
            blank = [np.isnan(one.channel.field.values[first:last]) for one in self.gauges if not one.levels.whole]
            return first + np.flatnonzero(np.logical_or.reduce(blank)) if blank else np.empty(0, int)

        key = self.rows, *(tag(one.channel.field) for one in self.gauges)
        return self.memory.recall(("gaps", len(self.gauges)), key, find)

    def readings(self) -> np.ndarray | Blend:
        first, last = self.rows
        gaps = self.gaps()
        if len(gaps) == last - first:
            reason = _("These gauges have no row in which all of them were read. They must share one clock.")
            raise self.table.error(reason, self.gauges[0].channel.field)
        return self.of_rows(np.delete(np.arange(first, last), gaps - first) if len(gaps) else slice(first, last))

    def own_sampling(self) -> Sampling | None:
        """In rows, where it is read on only some of the rows of its clock, as a slow gauge beside a fast one is."""
        (first, last), gaps = self.rows, self.gaps()
        read = last - first - len(gaps)
        if self.clock.stamps is None or not _FEWEST_FOR_OWN_RATE <= read <= _SPARSE * (last - first):
            return None

        def steps() -> Sampling:
            return sampling(np.diff(np.delete(np.arange(first, last), gaps - first)))

        own = self.memory.recall(("sampling", len(self.gauges)), (self.rows, len(gaps)), steps)
        return own if own.interval * _SPARSE >= 1 else None

    @property
    def interval(self) -> float:
        """Between two readings, in seconds."""
        own = self.own_sampling()
        return self.clock.sampling.interval * (own.interval if own else 1)

    @property
    def hours(self) -> float:
        first, last = self.rows
        return (last - first - len(self.gaps())) * self.interval / SECONDS_IN_HOUR

    def release(self) -> None:
        for one in self.gauges:
            release(one.channel.field.values)

    @property
    def _terms(self) -> tuple[float, ...]:
        return tuple(weight * one.factor for weight, one in zip(self.weights, self.gauges, strict=False))


@dataclass(frozen=True, eq=False)
class Stretch:
    """The readings inside the time window, without the gaps, whose rows are `gaps`."""

    readings: np.ndarray
    first_row: int
    gaps: np.ndarray

    @cached_property
    def spikes(self) -> Spikes:
        return find_spikes(self.readings)

    def rows(self, samples: np.ndarray) -> np.ndarray:
        gaps_before = (self.gaps - self.first_row - np.arange(len(self.gaps))).searchsorted(samples, "right")
        return self.first_row + samples + gaps_before


@dataclass(frozen=True, eq=False)
class Count:
    """`samples` are what was counted: the readings, less the spikes if the user asked for that."""

    samples: np.ndarray
    cycles: Cycles
    extreme: float
    memory: Memory


@dataclass(frozen=True, eq=False)
class Scale:
    """From cycles in readings to the ranges in MPa that enter the curve."""

    factor: float
    gate: float
    correction: Correction

    @property
    def key(self) -> Hashable:
        return self.factor, self.gate, self.correction

    def ranges(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """Zero for a cycle under the gate."""
        ranges = end - start
        np.abs(ranges, out=ranges)
        if self.factor != 1:
            ranges *= self.factor
        if self.correction.rule == "none" and not self.gate and self.correction.concentration == 1:
            return ranges
        means = 0.0 if self.correction.rule == "none" else self.factor * (start + end) / 2
        effective = self.correction.effective(ranges, means)
        return effective * (ranges >= self.gate) if self.gate else effective

    def counted(self, cycles: Cycles) -> Loading:
        """As cycles in all, not yet for an hour."""
        return Loading.of(*(Counted.of(self.ranges(start, end), count) for start, end, count in cycles.parts()))

    def classed(self, cycles: Cycles) -> Loading:
        """The same, sooner and smaller, where a damage that is right to a few parts in a million will do."""
        parts = ((self.ranges(start, end), count) for start, end, count in cycles.parts())
        return Loading.of(
            *((Counted.in_classes if len(one) > _MOST_LISTED else Counted.of)(one, n) for one, n in parts)
        )


@dataclass(frozen=True, eq=False)
class Recording:
    signal: Signal
    stretch: Stretch
    count: Count
    scale: Scale

    @property
    def table(self) -> Logged:
        return self.signal.table

    @property
    def hours(self) -> float:
        return self.signal.hours

    @property
    def highest_mean(self) -> float:
        sums = ((start + end).max() for start, end, _count in self.count.cycles.parts() if len(end))
        return self.scale.factor * self.count.memory.recall("mean", (), lambda: float(max(sums, default=0)) / 2)

    @property
    def counted(self) -> Loading:
        return self.count.memory.recall("ranges", self.scale.key, lambda: self.scale.counted(self.count.cycles))


def count_record(given: Given, signal: Signal, correction: Correction) -> Recording:
    """Everything about one stress, for the one that governs."""
    memory, kind = signal.memory, len(signal.gauges)
    stretch = memory.recall(("stretch", kind), signal.key, lambda: _stretch(signal))

    def count() -> Count:
        samples = stretch.spikes.removed_from(stretch.readings) if given["remove_spikes"] else stretch.readings
        plain = samples is stretch.readings and not signal.weights
        extreme = signal.gauges[0].levels.extreme if plain else float(max(samples.max(), -samples.min()))
        return Count(samples, count_cycles(samples, given["residue"] == "repeat"), extreme, Memory())

    counted = memory.recall(("count", kind), (signal.key, given["remove_spikes"], given["residue"]), count)
    return Recording(signal, stretch, counted, Scale(signal.factor, given["gate"] or 0.0, correction))


def survey(given: Given, signal: Signal, correction: Correction) -> Loading:
    """Its cycles an hour, and no more, to rank it by. Little is kept, since there may be dozens of long signals."""
    scale, stretch = Scale(signal.factor, given["gate"] or 0.0, correction), 1.0
    if correction.rule == "none" and not scale.gate:
        scale, stretch = Scale(1.0, 0.0, Correction()), signal.factor * correction.concentration

    def count() -> Loading:
        samples = signal.readings()
        if given["remove_spikes"]:
            samples = find_spikes(whole := np.asarray(samples[:])).removed_from(whole)
        cycles = count_cycles(samples, given["residue"] == "repeat")
        signal.release()
        return scale.classed(cycles)

    key = signal.key, scale.key, given["remove_spikes"], given["residue"]
    return signal.memory.recall(("survey", signal.place), key, count).scaled(stretch, 1 / signal.hours)


def _stretch(signal: Signal) -> Stretch:
    return Stretch(np.asarray(signal.readings()[:]), signal.rows[0], signal.gaps())
