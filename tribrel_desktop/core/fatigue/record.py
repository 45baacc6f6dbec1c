"""What is asked of a record besides its cycles: its sampling, its spikes, its spectrum, its range–mean matrix."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..parallel import side_by_side
from ..progress import checkpoint
from .rainflow import Cycles

_PIECE = 1 << 16
_PAUSE = 1.5
_SPIKE_SAMPLES = 3
_SPIKE_SURROUNDINGS = 16
_SPIKE_RATIO = 4.0
_MOST_SPIKES = 2000
_FEWEST_FOR_SPIKES = 2 * _SPIKE_SURROUNDINGS
_LONGEST_SEGMENT = 1 << 14
_MOST_OVERLAPPING = 1000
FEWEST_FOR_SPECTRUM = 256
_PILE_UP = 6
_NEXT_LEVELS = 4
_FEWEST_LEVELS = 12


@dataclass(frozen=True, eq=False)
class Sampling:
    """`pauses` are the samples that come after a jump in time. `uneven`: the other steps differ by over a half."""

    interval: float
    pauses: np.ndarray
    uneven: bool = False


def sampling(steps: np.ndarray) -> Sampling:
    """From the steps between time stamps, none negative and not all zero. The interval is the mean step without
    the pauses: unlike the median, it is right for rounded stamps too."""
    mean = float(steps.mean())
    if np.ptp(steps) <= 0.01 * mean:
        return Sampling(mean, np.empty(0, int))
    moving = steps[steps > 0]
    usual = float(np.quantile(moving, 0.8, method="lower"))
    paused = steps > _PAUSE * usual
    regular = steps[~paused]
    return Sampling(float(regular.mean()), np.flatnonzero(paused) + 1, bool(np.ptp(regular) > usual / 2))


@dataclass(frozen=True)
class Levels:
    """Of a gauge's readings. `clipped` holds each limit at which they pile up, its count and its first sample.
    `whole` says that none is missing."""

    low: float
    high: float
    clipped: tuple[tuple[float, int, int], ...] = ()
    whole: bool = False

    @property
    def extreme(self) -> float:
        return max(self.high, -self.low)


def levels_of(readings: np.ndarray, known: tuple[np.ndarray, np.ndarray] | None = None) -> Levels:
    """Of readings in any unit, of which at least one is not NaN. A gauge is taken to clip where its highest or lowest
    reading comes six times as often as the next ones do; a smooth peak, however rounded, gives under four.
    `known` spares a pass: rows that cut the readings into pieces, and the least and the greatest of each piece."""
    # Piece by piece, so that a long record is fetched from memory only once.
    borders = known[0] if known else np.r_[0 : len(readings) : _PIECE, len(readings)]

    def piece(place: int | np.integer) -> np.ndarray:
        return readings[borders[place] : borders[place + 1]]

    ends = known[1] if known else np.array([(one.min(), one.max()) for one in map(piece, range(len(borders) - 1))])
    with_gaps = np.flatnonzero(np.isnan(ends[:, 0]))
    for place in with_gaps:
        ends[place] = np.fmin.reduce(piece(place)), np.fmax.reduce(piece(place))
    low, high = float(np.fmin.reduce(ends[:, 0])), float(np.fmax.reduce(ends[:, 1]))
    clipped = []
    # A level near zero is where an unloaded part rests, and no end of a gauge's range.
    for level in (level for level in (high, low) if low < high and abs(level) >= max(high, -low) / 4):
        reaching = np.flatnonzero((ends == level).any(axis=1))
        count = sum(int(np.count_nonzero(piece(place) == level)) for place in reaching)
        if count >= _PILE_UP and (found := _pile_up(np.asarray(readings), level, (high - low) / 2)):
            clipped.append(found)
    return Levels(low, high, tuple(clipped), not len(with_gaps))


def _pile_up(readings: np.ndarray, level: float, reach: float) -> tuple[float, int, int] | None:
    at_level = readings == level
    count = int(np.count_nonzero(at_level))
    if not (at_level[1:] & at_level[:-1]).any():
        return None
    distances = np.abs(readings - level)
    # Readings that differ only by the rounding of a float are one level.
    _near, counts = np.unique(np.round(distances[distances < reach] / reach, 6), return_counts=True)
    # A list of peaks or a square wave has only a few levels.
    held = len(counts) > _NEXT_LEVELS and len(np.unique(readings[:_PIECE])) + len(counts) > _FEWEST_LEVELS
    if held and count >= _PILE_UP * counts[1 : 1 + _NEXT_LEVELS].mean():
        return level, count, int(at_level.argmax())
    return None


@dataclass(frozen=True, eq=False)
class Spikes:
    """Spike i covers the samples `first[i]` … `last[i]`, and is furthest out at `tip[i]`."""

    first: np.ndarray
    last: np.ndarray
    tip: np.ndarray

    def removed_from(self, samples: np.ndarray) -> np.ndarray:
        """With a straight line across each spike. `samples` is the record in which they were found."""
        mended = samples.copy()
        for first, last in zip(self.first.tolist(), self.last.tolist(), strict=True):
            mended[first - 1 : last + 2] = np.linspace(samples[first - 1], samples[last + 1], last - first + 3)
        return mended


def find_spikes(samples: np.ndarray) -> Spikes:
    """Excursions of up to three samples whose steps out and back are each four times any other step among
    the 16 on either side, and over half the record's usual spread."""
    if len(samples) < _FEWEST_FOR_SPIKES:
        return Spikes(*np.empty((3, 0), int))
    jumps = _jumps(samples)
    near = np.arange(-_SPIKE_SURROUNDINGS, _SPIKE_SURROUNDINGS + _SPIKE_SAMPLES + 2)
    around = samples.take(jumps[:, None] + near, mode="clip")
    steps, out = np.diff(around), _SPIKE_SURROUNDINGS
    found = []
    for width in range(1, _SPIKE_SAMPLES + 1):
        others = np.abs(np.delete(steps, np.s_[out : out + width + 1], axis=1)).max(axis=1)
        leap, back = steps[:, out], steps[:, out + width]
        sharp = (np.sign(leap) != np.sign(back)) & (np.minimum(np.abs(leap), np.abs(back)) > _SPIKE_RATIO * others)
        tips = np.abs(around[sharp, out + 1 : out + width + 1] - around[sharp, out, None]).argmax(axis=1)
        found.append(np.array([jumps[sharp] + 1, jumps[sharp] + width, jumps[sharp] + 1 + tips]))
    spikes = np.hstack(found)
    return Spikes(*spikes[:, np.argsort(spikes[0])])


def _jumps(samples: np.ndarray) -> np.ndarray:
    """The samples after which the record's largest unusual steps come."""
    probes = np.arange(0, len(samples) - 1, max(1, len(samples) // 20_011))
    ordered, steps = np.sort(samples[probes]), np.sort(np.abs(samples[probes + 1] - samples[probes]))
    tail = max(_SPIKE_SAMPLES, len(probes) // 100)
    least = max((ordered[-1 - tail] - ordered[tail]) / 2, _SPIKE_RATIO * steps[3 * len(steps) // 4])
    pieces = range(0, len(samples) - 1, _PIECE)
    jumps = np.concatenate(
        [at + np.flatnonzero(np.abs(np.diff(samples[at : at + _PIECE + 1])) > least) for at in pieces]
    )
    return jumps[np.argsort(np.abs(samples[jumps + 1] - samples[jumps]))[-2 * _MOST_SPIKES :]]


def welch_spectrum(samples: np.ndarray, interval: float) -> tuple[np.ndarray, np.ndarray]:
    """Frequencies in Hz and the one-sided density: Hann segments that overlap by half, each less its mean.
    A segment is at most an eighth of the record and 16 384 samples. Source: Welch (1967).
    Where there would be over a thousand they do not overlap, since the estimate is steady enough by then.
    The `samples` are `interval` seconds apart; the density is in their unit squared per Hz."""
    length = min(_LONGEST_SEGMENT, 1 << (len(samples) // 8).bit_length() - 1)
    window = np.sin(np.pi * np.arange(length) / length) ** 2
    segments = np.lib.stride_tricks.sliding_window_view(samples, length)[:: length // 2]
    if len(segments) > _MOST_OVERLAPPING:
        segments = segments[::2]
    batch = 2 * _PIECE // length

    def power_of(part: np.ndarray) -> np.ndarray:
        total = np.zeros(length // 2 + 1)
        for first in range(0, len(part), batch):
            checkpoint()
            some = part[first : first + batch]
            centred = some - some.mean(axis=1, keepdims=True)
            parts = np.fft.rfft(np.multiply(centred, window, out=centred)).view(float)
            squares = np.einsum("ij,ij->j", parts, parts)
            total += squares[::2] + squares[1::2]
        return total

    if len(segments) < 16 * batch:
        power = power_of(segments)
    else:
        power = np.add(*side_by_side([partial(power_of, half) for half in np.array_split(segments, 2)]))
    power[1:-1] *= 2
    return np.fft.rfftfreq(length, interval), power * interval / (len(segments) * (window @ window))


@dataclass(frozen=True, eq=False)
class Matrix:
    """`cells[i, j]` cycles have a mean in the i-th equal bin of `means` and a range in the j-th of `ranges`."""

    cells: np.ndarray
    means: tuple[float, float]
    ranges: tuple[float, float]


def range_mean_matrix(cycles: Cycles, gate: float = 0.0, bins: int = 32) -> Matrix:
    """Of a record with at least one cycle, without the ranges below `gate`.
    `gate` is in the record's unit, and each axis has `bins` bins."""
    levels = [levels for levels in (cycles.start, cycles.end, cycles.residue) if len(levels)]
    low, high = min(float(part.min()) for part in levels), max(float(part.max()) for part in levels)
    cells = np.zeros(bins * bins)
    for starts, ends, weight in cycles.parts():
        for at in range(0, len(starts), _PIECE):
            start, end = starts[at : at + _PIECE], ends[at : at + _PIECE]
            ranges = np.abs(end - start)
            row, column = _bin((start + end) / 2, low, high, bins), _bin(ranges, 0.0, high - low, bins)
            cells += weight * np.bincount(row * bins + column, ranges >= gate, len(cells))
    return Matrix(cells.reshape(bins, bins), (low, high), (0.0, high - low))


def _bin(values: np.ndarray, low: float, high: float, bins: int) -> np.ndarray:
    """The edges decide, not the division: the largest cycle's mean always lies on the middle one."""
    nearest = np.rint((values - low) / (high - low) * bins).astype(int)
    return np.clip(nearest - (values < np.linspace(low, high, bins + 1).take(nearest)), 0, bins - 1)
