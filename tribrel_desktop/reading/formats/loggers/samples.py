"""Gathers a channel's samples piece by piece: in memory while they are few, and then on disk."""

import numpy as np

from ....core.progress import checkpoint
from ....model.long_columns import LONG, ColumnFile, release

PIECE = 1 << 18


class Samples:
    """`length` runs to the last reading: blanks after it are padding. `overflows` counts the infinite readings,
    which become blanks."""

    def __init__(self, values: np.ndarray | None = None) -> None:
        self.length = self.overflows = self.count = 0
        self._pieces: list[np.ndarray] = []
        self._file: ColumnFile | None = None
        self._column: np.ndarray | None = None
        if values is not None:
            self.add(values)

    @classmethod
    def of_column(cls, column: np.ndarray) -> "Samples":
        """Finite samples that are all there already."""
        samples = cls()
        samples._column, samples.length, samples.count = column, len(column), len(column)
        return samples

    def add(self, values: np.ndarray) -> None:
        for start in range(0, len(values), PIECE):
            # Damage can make signalling NaNs.
            with np.errstate(invalid="ignore"):
                self._add(np.asarray(values[start : start + PIECE], float))
            checkpoint()

    def _add(self, piece: np.ndarray) -> None:
        finite = np.isfinite(piece)
        if finite.all():
            self.length = self.count + len(piece)
        else:
            self.overflows += int(np.count_nonzero(np.isinf(piece)))
            piece = np.where(finite, piece, np.nan)
            self.length = self.count + len(piece) - int(finite[::-1].argmax()) if finite.any() else self.length
        self.count += len(piece)
        self._pieces.append(piece)
        if self.count >= LONG and self.count - (self._file.length if self._file else 0) >= PIECE // 4:
            self._write()

    def _write(self) -> ColumnFile:
        self._file = self._file or ColumnFile()
        if self._pieces:
            self._file.add(np.concatenate(self._pieces) if len(self._pieces) > 1 else self._pieces[0])
        self._pieces = []
        return self._file

    def column(self, rows: int) -> np.ndarray:
        """The first `rows` samples, filled up with blanks. Nothing can be added afterwards."""
        if self._column is None:
            if self._file or rows >= LONG:
                self._column = self._write().finish(rows)
            else:
                self._column = np.concatenate([*self._pieces, np.full(max(0, rows - self.count), np.nan)])
                self._pieces = []
        if rows > len(self._column):
            longer = Samples(self._column)
            release(self._column)
            self._column = longer.column(rows)
        return self._column[:rows]
