"""Long columns that are not copied at all, but read from their source whenever a part is wanted.

A command that ends with its answer can borrow them, which spares it half its time on a logger's file. The window and
scripts never do: their tables must outlive the file, which may lie on a card that is then taken out.
"""

import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, cast

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

_ALLOWED = ContextVar("borrowing", default=False)


@contextmanager
def borrowing() -> Iterator[None]:
    """Files that are opened in here must stay as they are for as long as their tables are used."""
    token = _ALLOWED.set(True)
    try:
        yield
    finally:
        _ALLOWED.reset(token)


def may_borrow() -> bool:
    return _ALLOWED.get()


class Borrowed(NDArrayOperatorsMixin):
    """Stands in for a read-only array of finite doubles. A slice or a row is read alone; all else reads the whole.

    read: from a row up to another, which lies further on.
    borders: rows that cut it into pieces, from 0 to its length.
    extremes: the least and the greatest value of each piece.
    step: set if the values rise evenly by it.
    """

    dtype = np.dtype(float)

    def __init__(
        self, read: Callable[[int, int], np.ndarray], borders: np.ndarray, extremes: np.ndarray, step: float = 0.0
    ) -> None:
        self._read, self.borders, self.extremes, self.step = read, borders, extremes, step
        # Held weakly, or sixteen channels could end up in memory together.
        self._whole: Callable[[], np.ndarray | None] = lambda: None

    @classmethod
    def evenly(cls, start: float, step: float, count: int) -> "Borrowed":
        def read(first: int, last: int) -> np.ndarray:
            return start + step * np.arange(first, last, dtype=float)

        return cls(read, np.array([0, count]), np.array([[start, start + step * (count - 1)]]), step)

    def as_array(self) -> np.ndarray:
        """Itself, for a place that is typed for arrays."""
        return cast(np.ndarray, self)

    def __len__(self) -> int:
        return int(self.borders[-1])

    def __getitem__(self, rows: Any) -> Any:
        if isinstance(rows, int | np.integer):
            row = range(len(self))[rows]
            return self._read(row, row + 1)[0]
        if not isinstance(rows, slice) or rows.step not in (None, 1):
            return self.__array__()[rows]
        first, last, _step = rows.indices(len(self))
        return self if last - first == len(self) else self._read(first, last) if first < last else np.empty(0)

    def min(self) -> float:
        return float(self.extremes.min())

    def max(self) -> float:
        return float(self.extremes.max())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        if (whole := self._whole()) is None:
            whole = self._read(0, len(self))
            whole.flags.writeable = False
            self._whole = weakref.ref(whole)
        return whole.astype(dtype or float, copy=bool(copy))

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        arrays = (one.__array__() if isinstance(one, Borrowed) else one for one in inputs)
        return getattr(ufunc, method)(*arrays, **options)

    def __iter__(self) -> Iterator[float]:
        return iter(self.__array__())

    def __getattr__(self, name: str) -> Any:
        # numpy probes for private protocols, and would keep a pointer into an array that is gone.
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.__array__(), name)
