"""A channel whose samples lie in a binary file just as they are, and can be read from there again."""

import os
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BufferedReader
from pathlib import Path

import numpy as np

from ....core.progress import checkpoint
from ....model import InputError, _
from ....model.borrowed import Borrowed
from ...limits import unopened
from .samples import Samples

# Small enough to be still in the processor's cache when it is looked through.
_PIECE = 100_000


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
        count, extremes = self.rows[-1], []
        borders, scratch = np.r_[0:count:_PIECE, count], np.empty(_PIECE, self.dtype)
        with self._unchanged() as file:
            for first in range(0, count, _PIECE):
                checkpoint(first / count)
                piece = self._filled(file, scratch[: count - first], first)
                extremes.append((float(piece.min()), float(piece.max())))
        if not np.isfinite(extremes).all():
            return None
        return Samples.of_column(Borrowed(self.read, borders, np.array(extremes)).as_array())

    def read(self, first: int, last: int) -> np.ndarray:
        with self._unchanged() as file:
            return self._filled(file, np.empty(last - first, self.dtype), first).astype(float, copy=False)

    def _filled(self, file: BufferedReader, values: np.ndarray, first: int) -> np.ndarray:
        row, last = first, first + len(values)
        while row < last:
            run = bisect_right(self.rows, row) - 1
            end = min(last, self.rows[run + 1])
            part = values[row - first : end - first].view(np.uint8).data
            file.seek(self.places[run] + (row - self.rows[run]) * self.dtype.itemsize)
            if file.readinto(part) != len(part):
                raise self._changed()
            row = end
        return values

    @contextmanager
    def _unchanged(self) -> Iterator[BufferedReader]:
        try:
            with self.path.open("rb") as file:
                yield file
                if _version(os.fstat(file.fileno())) != _version(self.opened):
                    raise self._changed()
        except OSError as error:
            raise unopened(self.path.name, error) from None

    def _changed(self) -> InputError:
        reason = _("{file}: it changed while it was being read. Try again when nothing writes to it.")
        return InputError(reason.format(file=self.path.name))


def _version(status: os.stat_result) -> tuple[int, int, int]:
    return status.st_ino, status.st_size, status.st_mtime_ns
