"""A channel whose samples lie in a binary file just as they are, and can be read from there again."""

import os
from bisect import bisect_right
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ....core.progress import checkpoint
from ....model import InputError, _
from ....model.borrowed import Borrowed
from ...limits import unopened
from .samples import PIECE, Samples


@dataclass(frozen=True)
class InPlace:
    """Run i holds the rows from `rows[i]` up to `rows[i + 1]`, and begins at the byte `places[i]`.
    `opened` is the file's status from before any of it was read."""

    path: Path
    opened: os.stat_result
    dtype: np.dtype
    places: list[int]
    rows: list[int]

    def borrowed(self) -> Samples | None:
        """None if a sample is missing or infinite."""
        borders, extremes = np.r_[0 : self.rows[-1] : PIECE, self.rows[-1]], []
        for first in borders[:-1].tolist():
            checkpoint(first / self.rows[-1])
            piece = self._stored(first, min(first + PIECE, self.rows[-1]))
            extremes.append((float(piece.min()), float(piece.max())))
        if not np.isfinite(extremes).all():
            return None
        return Samples.of_column(Borrowed(self._read, borders, np.array(extremes)).as_array())

    def _read(self, first: int, last: int) -> np.ndarray:
        return self._stored(first, last).astype(float, copy=False)

    def _stored(self, first: int, last: int) -> np.ndarray:
        values, row, filled = np.empty(last - first, self.dtype), first, 0
        try:
            with self.path.open("rb") as file:
                while row < last:
                    run = bisect_right(self.rows, row) - 1
                    end = min(last, self.rows[run + 1])
                    file.seek(self.places[run] + (row - self.rows[run]) * self.dtype.itemsize)
                    filled += file.readinto(values[row - first : end - first].view(np.uint8).data)
                    row = end
                now = os.fstat(file.fileno())
        except OSError as error:
            raise unopened(self.path.name, error) from None
        if filled != values.nbytes or _version(now) != _version(self.opened):
            reason = _("{file}: it changed while it was being read. Try again when nothing writes to it.")
            raise InputError(reason.format(file=self.path.name))
        return values


def _version(status: os.stat_result) -> tuple[int, int, int]:
    return status.st_ino, status.st_size, status.st_mtime_ns
