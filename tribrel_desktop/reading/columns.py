"""Gathers a column's cells, chunk by chunk, as numbers or as text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..model.cells.numerals import Marks, read_numeral
from ..model.table import is_blank
from ..model.table_edits import Unreadable
from .formats.grid import cell_text

_ERROR = re.compile(r"#(N/A|Н/Д|[A-ZА-ЯІЇЄ/0_']{3,12}[!?]|#{2,})|Err:\d{3}")
_BARE = b"0123456789eE+-\n"


@dataclass
class Part:
    """One chunk of a column. `odd` holds, by row, the text of the cells that are not in `values`."""

    values: np.ndarray
    odd: dict[int, str] = field(default_factory=dict)

    def filled(self) -> np.ndarray:
        filled = ~is_blank(self.values)
        filled[list(self.odd)] = True
        return filled


class Collector:
    numeric: bool

    def __init__(self) -> None:
        self._parts: list[np.ndarray] = []
        self._room = np.empty(0)
        self._count = 0
        self.odd: dict[int, str] = {}

    def read(self, cells: Any) -> Part:
        raise NotImplementedError

    def make_room(self, rows: int) -> None:
        """For at most so many numbers, which then need not be held twice: in parts and joined."""
        self._room = np.empty(rows)

    def keep(self, part: Part, kept: np.ndarray | None) -> None:
        """Add the part's rows: those of the mask, or all."""
        if kept is None:
            self.odd.update({self._count + row: text for row, text in part.odd.items()})
        else:
            places = np.cumsum(kept) - 1 + self._count
            self.odd.update({int(places[row]): text for row, text in part.odd.items() if kept[row]})
        values = part.values if kept is None else part.values[kept]
        first, self._count = self._count, self._count + len(values)
        if values.dtype == float and self._count <= len(self._room):
            self._room[first : self._count] = values
            self._parts = [self._room[: self._count]]
        else:
            self._parts.append(values)

    def values(self) -> np.ndarray:
        """All rows kept. The collector lets go of them."""
        parts, self._parts, self._room = self._parts, [], np.empty(0)
        if len(parts) == 1:
            return parts[0]
        return np.concatenate(parts) if parts else np.empty(0, float if self.numeric else object)


class Numbers(Collector):
    numeric = True

    def __init__(self, marks: Marks) -> None:
        super().__init__()
        self.marks = marks

    def read(self, cells: Any) -> Part:
        if isinstance(cells, np.ndarray):
            return Part(cells)
        kinds = set(map(type, cells))
        if kinds <= {float, int}:
            return Part(np.array(cells, float))
        if kinds <= {float, int, str} and kinds != {str} and not any(cell for cell in cells if type(cell) is str):
            return Part(np.array([np.nan if cell == "" else cell for cell in cells], float))
        if kinds == {str} and (values := self._bare(cells)) is not None:
            return Part(values)
        texts = [cell if type(cell) in (float, int, str) else cell_text(cell) for cell in cells]
        numbers: dict[Any, float] = {}
        odd = {}
        for cell in dict.fromkeys(texts):
            numeral = read_numeral(cell) if isinstance(cell, str) else None
            if numeral and not numeral.open_mark:
                self.marks.learn(numeral)
                numbers[cell] = numeral.value
            elif isinstance(cell, str):
                numbers[cell] = np.nan
                if text := cell_text(cell):
                    odd[cell] = text
            else:
                numbers[cell] = cell
        values = np.fromiter(map(numbers.__getitem__, texts), float, len(texts))
        return Part(values, {row: odd[cell] for row, cell in enumerate(texts) if cell in odd} if odd else {})

    def _bare(self, cells: Sequence[str]) -> np.ndarray | None:
        """All at once, if the cells are nothing but plain numbers and blanks."""
        joined = "\n".join(cells)
        mark = self.marks.plain()
        if not joined.isascii() or joined.encode().translate(None, _BARE + mark.encode()):
            return None
        texts = joined.replace(",", ".").split("\n")
        try:
            values = np.array([text or "nan" for text in texts], float)
        except ValueError:
            return None
        if mark and mark in joined and self.marks.delimiter == ",":
            self.marks.decimals.add(mark)
        return values if len(values) == len(cells) and not np.isinf(values).any() else None


class Texts(Collector):
    """`strict` keeps error cells apart, as faults. With `flags`, TRUE and 1.0 are both read as 1."""

    numeric = False

    def __init__(self, strict: bool, flags: bool = False) -> None:
        super().__init__()
        self._strict, self._flags = strict, flags
        self.fresh: set[str] = set()
        self.words: dict[str, str] = {}

    def read(self, cells: Any) -> Part:
        if isinstance(cells, np.ndarray):
            if np.isnan(cells).all():
                self.fresh = set()
                return Part(np.full(len(cells), "", object))
            cells = [cell if cell == cell else "" for cell in cells.tolist()]
        if bool in set(map(type, cells)):
            # True and 1.0 are one key in a dict.
            cells = [cell_text(cell) if isinstance(cell, bool) else cell for cell in cells]
        texts, odd = {}, {}
        for cell in dict.fromkeys(cells):
            text = cell_text(cell)
            if self._strict and (isinstance(cell, Unreadable) or _ERROR.fullmatch(text)):
                odd[cell], text = text, ""
            elif self._flags:
                text = _FLAGS.get(text.casefold(), text)
            texts[cell] = self.words.setdefault(text, text)
        self.fresh = set(texts.values())
        values = np.fromiter(map(texts.__getitem__, cells), object, len(cells))
        return Part(values, {row: odd[cell] for row, cell in enumerate(cells) if cell in odd} if odd else {})


_FLAGS = {
    **dict.fromkeys(("true", "істина", "истина", "1.0", "1,0", "1.00", "1,00"), "1"),
    **dict.fromkeys(("false", "хибність", "ложь", "0.0", "0,0", "0.00", "0,00"), "0"),
}
