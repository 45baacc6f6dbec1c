"""Exact rainflow counting (ASTM E1049) in array passes.

A pair of neighbouring reversals closes when its range is smaller than the one before and no larger than the one
after. The order in which pairs are taken out does not change the count, so each pass takes out all that it sees.
The record goes through in pieces that fit the processor's cache.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..progress import checkpoint
from .gauges import Blend
from .nested import nested_pairs

# With shorter pieces, two threads spend their time handing the interpreter to each other.
_SAMPLES = 1 << 19
_REVERSALS = 1 << 18
# A simple pass is worth its cost while it finds one pair among this many reversals.
_SPARSE = 48
_FEW = 20_000
_SHALLOW = 512
_SIGNS = np.tile([1.0, -1.0], _REVERSALS)


@dataclass(frozen=True, eq=False)
class Cycles:
    """Full cycles run from `start` to `end`. Each two neighbours in `residue` make a half cycle."""

    start: np.ndarray
    end: np.ndarray
    residue: np.ndarray

    @property
    def total(self) -> float:
        return len(self.start) + max(0, len(self.residue) - 1) / 2

    def parts(self) -> list[tuple[np.ndarray, np.ndarray, float]]:
        """Start, end and weight: of the full cycles, then of the half cycles."""
        return [(self.start, self.end, 1.0), (self.residue[:-1], self.residue[1:], 0.5)]

    def listed(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The range, the mean and the count (1 or 0.5) of every cycle."""
        parts = [(np.abs(end - start), (start + end) / 2, np.full(len(end), n)) for start, end, n in self.parts()]
        ranges, means, counts = map(np.concatenate, zip(*parts, strict=True))
        return ranges, means, counts


def count_cycles(samples: np.ndarray | Blend, repeat: bool = False) -> Cycles:
    """Count finite samples. The first and the last are reversals, plateaus collapse, and no range is zero.

    With `repeat` the record is one period of a repeating load, and every cycle closes. Time is linear in the length.

    >>> count_cycles(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2])).total
    4.0
    """
    counter = _Counter(len(samples))
    waiting: list[np.ndarray] = []
    for reversals in _reversals(samples):
        for first in range(0, len(reversals), _REVERSALS):
            waiting.append(counter.thin(reversals[first : first + _REVERSALS]))
            if sum(map(len, waiting)) >= _REVERSALS:
                counter.push(np.concatenate(waiting))
                waiting = []
    if waiting:
        counter.push(np.concatenate(waiting))
    cycles = counter.cycles()
    return _closed(cycles) if repeat and len(cycles.residue) > 1 else cycles


def _closed(cycles: Cycles) -> Cycles:
    """Count the residue as a loop from its highest peak. What stays open then swings from that peak and back."""
    top = int(cycles.residue.argmax())
    loop = count_cycles(np.concatenate([cycles.residue[top:], cycles.residue[: top + 1]]))
    start = np.concatenate([cycles.start, loop.start, loop.residue[:-1:2]])
    return Cycles(start, np.concatenate([cycles.end, loop.end, loop.residue[1::2]]), np.empty(0))


def _reversals(samples: np.ndarray | Blend) -> Iterator[np.ndarray]:
    was_rising = None
    for first in range(0, len(samples) - 1, _SAMPLES):
        checkpoint(first / len(samples))
        piece = samples[first : first + _SAMPLES + 1]
        # A plateau at a seam would hide which way the record runs there.
        if piece[0] == piece[1] or piece[-2] == piece[-1]:
            piece = piece.take(np.flatnonzero(np.concatenate([[True], piece[1:] != piece[:-1]])))
        if len(piece) > 1:
            rising = piece[1:] > piece[:-1]
            turns = np.empty(len(rising), bool)
            turns[0], was_rising = bool(rising[0]) != was_rising, bool(rising[-1])
            np.not_equal(rising[1:], rising[:-1], out=turns[1:])
            points = piece[:-1] if turns.all() else piece.take(turns.nonzero()[0])
            # A plateau inside a rise has passed for a peak and a valley of one height.
            level = points[1:] == points[:-1]
            yield _without_pairs(points, level, 0) if level.any() else points
    if was_rising is not None:
        yield samples[-1:]


def _without_pairs(points: np.ndarray, begins: np.ndarray, offset: int) -> np.ndarray:
    """`begins[i]` says that the points `offset` + i and the next one go. No two pairs overlap."""
    marks = np.zeros(len(points) + 1, bool)
    marks[offset + 1 :][: len(begins)] = begins
    # Indexing by a mask is slow where the mask is ragged.
    return points.take((marks[1:] == marks[:-1]).nonzero()[0])


def _heights(points: np.ndarray) -> np.ndarray:
    """The peaks and the negated valleys: the higher, the further out."""
    signs = _SIGNS if len(points) < len(_SIGNS) else np.resize(_SIGNS, len(points) + 1)
    return points * signs[int(points[0] < points[1]) :][: len(points)]


def _widening(heights: np.ndarray) -> np.ndarray:
    """For each range but the last, whether the next is at least as large. Levels are compared, so nothing rounds."""
    return heights[2:] >= heights[:-2]


def _innermost(widening: np.ndarray) -> np.ndarray:
    """Whether each pair closes now, from the second pair on."""
    return widening[1:] > widening[:-1]


def _many(closing: np.ndarray) -> bool:
    return bool(np.count_nonzero(closing) * _SPARSE >= len(closing))


class _Counter:
    """The cycles closed so far, and the stack of reversals that are still open."""

    def __init__(self, samples: int) -> None:
        self._start, self._end, self._stack = np.empty(samples // 2), np.empty(samples // 2), np.empty(samples)
        self._closed = self._height = 0

    def cycles(self) -> Cycles:
        for array, used in ((self._start, self._closed), (self._end, self._closed), (self._stack, self._height)):
            array.resize(used, refcheck=False)
        return Cycles(self._start, self._end, self._stack)

    def thin(self, points: np.ndarray) -> np.ndarray:
        """Close the innermost pairs for as long as there are many."""
        while len(points) > _FEW and _many(closing := _innermost(_widening(_heights(points)))):
            points = self._close_neighbours(points, closing)
        return points

    def push(self, points: np.ndarray) -> None:
        """Close all that the new reversals close, reaching down the stack a piece at a time."""
        for first in range(0, len(points), _REVERSALS):
            top = self._reduce_with_stack(points[first : first + _REVERSALS], _SHALLOW)
            while self._closes_on_stack(top):
                top = self._reduce_with_stack(top, _REVERSALS)
            self._stack[self._height : self._height + len(top)] = top
            self._height += len(top)

    def _closes_on_stack(self, top: np.ndarray) -> bool:
        joint = np.concatenate([self._stack[max(0, self._height - 3) : self._height], top[:3]])
        return len(joint) > 3 and bool(_innermost(_widening(_heights(joint))).any())

    def _reduce_with_stack(self, points: np.ndarray, depth: int) -> np.ndarray:
        """Take up to `depth` reversals off the stack, and close all that closes among them and these."""
        base = max(0, self._height - depth)
        points, self._height = np.concatenate([self._stack[base : self._height], points]), base
        while len(points) > 3:
            heights = _heights(points)
            widening = _widening(heights)
            closing = _innermost(widening)
            if not closing.any():
                break
            if _many(closing):
                points = self._close_neighbours(points, closing)
            else:
                points = self._close_nested(points, *nested_pairs(heights, widening))
        return points

    def _close_neighbours(self, points: np.ndarray, closing: np.ndarray) -> np.ndarray:
        before = closing.nonzero()[0]
        self._record(points[1:], before, points[2:], before)
        return _without_pairs(points, closing, 1)

    def _close_nested(self, points: np.ndarray, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        self._record(points, first, points, second)
        kept = np.ones(len(points), bool)
        kept[first] = kept[second] = False
        return points[kept]

    def _record(self, starts: np.ndarray, first: np.ndarray, ends: np.ndarray, second: np.ndarray) -> None:
        """The cycles from `starts[first]` to `ends[second]`."""
        place = slice(self._closed, self._closed + len(first))
        # "clip" lets numpy write straight into the output.
        starts.take(first, out=self._start[place], mode="clip")
        ends.take(second, out=self._end[place], mode="clip")
        self._closed = place.stop
