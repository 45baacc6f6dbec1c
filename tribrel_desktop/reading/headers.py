"""The rows of a grid that could be a header: one row, or two, perhaps with a row of units below."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..model.cells.blanks import DASHES
from ..model.cells.classes import read_class
from ..model.cells.numerals import is_number, read_numeral, starts_as_number
from ..model.cells.units import known_unit, split_unit
from .formats.grid import Grid, cell_text
from .matching import Title

CUMULATIVE = re.compile(
    r"cumul|\bcum\b|exceed|накопич|накопл|наростаюч|нарастающ|кумул|перевищ|превыш|kumul|summenh|überschreit|acumul|Σ",
    re.IGNORECASE,
)
NO_HEADER = -1
_MOST_TITLE_ROWS = 120
_DIGITS = re.compile(r"\d+")
_COUNTER = re.compile(
    r"(№|#|nr?|l\.?p|lfd\W*nr|number|no|n°|id|index|idx|row|sample|scan|point|unnamed: 0|номер|відлік|отсч[её]т)?"
    r"\W*([зп]\W?п\W?)?",
    re.IGNORECASE,
)
_SUM = r"(?:grand |sub-?)?totals?|sum|разом|в?сього|усього|загалом|підсумок|сума|итого?|всего|сумма|σ|∑"
_MEAN = r"mean|average|avg|середнє(?: значення)?|среднее(?: значение)?"
TOTAL_WORD = f"(?:{_SUM}|{_MEAN})"
_TOTAL = re.compile(rf"{TOTAL_WORD}(?:\W*|\s*:.*|\s+(?:for|of|за|по|на|у|в)\s.*)", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class Header:
    """Rows `top` to `row` hold the names. The data begin at `start`, below any row of units."""

    top: int
    row: int
    start: int
    titles: tuple[Title, ...]
    completes: bool = False
    """The upper row spans several columns with what the lower one lacks: their common name, or their unit."""


def mostly_numbers(cells: Iterable[str]) -> bool:
    cells = [cell for cell in cells if cell not in DASHES and cell.lower() != "nan"][:60]
    return bool(cells) and 2 * sum(map(is_number, cells)) >= len(cells)


class Head:
    """The first rows of a grid, as text."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.rows = [[cell_text(cell) for cell in row] for row in grid.head]
        self.width = len(self.rows[0]) if self.rows else 0
        self.filled = [index for index, row in enumerate(self.rows) if any(row) and not is_comment(row)]

    def below(self, start: int, position: int | None = None) -> list:
        """The filled rows from `start` on, or one column's filled cells in them."""
        rows = [self.rows[index] for index in self.filled if index >= start]
        return rows if position is None else [row[position] for row in rows if row[position]]

    def is_numeric(self, start: int, position: int) -> bool:
        return mostly_numbers(self.below(start, position))

    def leads_data(self, header: Header) -> bool:
        first = bisect_left(self.filled, header.start)
        return any(any(map(starts_as_number, self.rows[row])) for row in self.filled[first : first + 1])

    def candidates(self) -> Iterator[Header]:
        for row, cells in enumerate(self.rows[:_MOST_TITLE_ROWS]):
            if any(cells) and not (cells[0] and self._is_data(row)):
                yield from self.at(row)

    def at(self, row: int) -> Iterator[Header]:
        """The headers that end in this row."""
        if not 0 <= row < len(self.rows):
            yield Header(NO_HEADER, NO_HEADER, 0, (Title(),) * self.width)
            return
        own = [cell.lstrip("# ") if cell.startswith("# ") else cell for cell in self.rows[row]]
        units = self._units(row + 1)
        start = row + 1 + (units is not None)
        units = units or [""] * self.width
        yield Header(row, row, start, tuple(Title(name, "", unit) for name, unit in zip(own, units, strict=True)))
        if row and (groups := self._groups(row)) and self._units(row) is None and not self._repeats_words(row):
            upper = self.rows[row - 1]
            spanned = [
                bool(group) and (not upper[i] or self._continues(groups, i, row)) for i, group in enumerate(groups)
            ]
            alone = any(group and not name for group, name in zip(groups, own, strict=True))
            completes = alone and all(spanned[i] for i, name in enumerate(own) if name)
            lends_unit = any(spanned[i] and known_unit(split_unit(group)[1]) for i, group in enumerate(groups))
            completes |= lends_unit and not any(is_number(name) for i, name in enumerate(own) if not spanned[i])
            if completes or not any(map(is_number, own)):
                yield Header(row - 1, row, start, tuple(map(Title, own, groups, units)), completes)

    def before_numbers(self) -> list[Header]:
        """For a table with no known word in it: the header is whatever stands just above the first numbers."""
        leading = [index for index in self.filled if _opens_data(next(filter(None, self.rows[index])))]
        anywhere = [index for index in self.filled if any(map(is_number, self.rows[index]))]
        if not anywhere:
            return []
        above = [index for index in self.filled if index < (leading or anywhere)[0]]
        if len(above) > 1 and above[-2] == above[-1] - 1 and self._units(above[-1]) is not None:
            above.pop()
        headers = list(self.at(above[-1] if above else NO_HEADER))[:1]
        first, words = self.rows[anywhere[0]], [index for index in self.filled if index < anywhere[0]][-1:]
        if words and sum(map(bool, self.rows[words[0]])) >= sum(map(bool, first)):
            # Where a name stands once for its rows, the second of them is the first to lead with a number.
            return headers if words == above[-1:] else [*headers, next(self.at(words[0]))]
        # The corner of a matrix names both of its axes: “Range / Mean”.
        heads_columns = _are_times(first) or bool(re.search(r"[^\W\d]\S* ?[/\\] ?[^\W\d]{3}", first[0]))
        return [*headers, next(self.at(anywhere[0]))] if heads_columns else headers

    def _is_data(self, row: int) -> bool:
        """A row of data may hold a word that is a header too, such as “failed”."""
        cells = list(filter(None, self.rows[row]))
        if all(map(starts_as_number, cells)):
            return True
        alike = self._like_those_below(row) if any(map(starts_as_number, cells)) else set()
        return 0 in alike and 2 * len(alike) >= len(cells)

    def _repeats_words(self, row: int) -> bool:
        """A first row of data that lacks its only number must not pass for the lower half of the header."""
        return any(not is_number(self.rows[row][position]) for position in self._like_those_below(row))

    def _like_those_below(self, row: int) -> set[int]:
        """The positions at which the next rows repeat this one's cell, but for its digits. The last row looks up."""
        first, own = bisect_left(self.filled, row + 1), [_DIGITS.sub("0", cell) for cell in self.rows[row]]
        near = self.filled[first : first + 12] or self.filled[-2:-1]
        below = [self.rows[index] for index in near if self.rows[index] != self.rows[row]]
        return {at for cells in below for at, cell in enumerate(cells) if cell and own[at] == _DIGITS.sub("0", cell)}

    def _continues(self, groups: list[str], position: int, row: int) -> bool:
        following = position + 1
        return following < self.width and bool(groups[following]) and not self.rows[row - 1][following]

    def _groups(self, row: int) -> list[str] | None:
        """The row above, each cell spread over the columns that it spans. None if it is a title or data."""
        upper = list(self.rows[row - 1])
        if not any(upper[1:]) or any(map(is_number, upper)):
            return None
        spans = [(first[1], last[1]) for first, last in self.grid.merged if first[0] == row - 1]
        for position in range(1, self.width):
            merged = any(left < position <= right for left, right in spans)
            if not upper[position] and self.rows[row][position] and (merged or not spans):
                upper[position] = upper[position - 1] if self.rows[row][position - 1] else ""
        return upper

    def _units(self, row: int) -> list[str] | None:
        cells = self.rows[row] if row < len(self.rows) else []
        named = [cell for cell in cells if cell and cell.strip("[]()") not in DASHES]
        if not any(cells) or any(is_number(cell) or known_unit(cell) is None for cell in named):
            return None
        # A lone S under “Status” is a row that lacks its time, and must be refused as such.
        if named in (["S"], ["s"], ["С"], ["с"]) and sum(map(bool, cells)) == 1:
            position = cells.index(named[0])
            if not self.is_numeric(row + 1, position):
                return None
        return [cell.strip("[]() ") if cell in named else "" for cell in cells]


def _opens_data(cell: str) -> bool:
    return starts_as_number(cell) or read_class(cell) is not None


def _are_times(cells: Sequence[str]) -> bool:
    """Whether a row of numbers may be a header: after its first cell they rise from 0."""
    numerals = [read_numeral(cell) for cell in cells[1:] if cell]
    times = [numeral.value for numeral in numerals if numeral]
    return not is_number(cells[0]) and len(times) > 2 and times[0] == 0 and times == sorted(set(times))


def names_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(text))


def is_comment(cells: Sequence[str]) -> bool:
    first = next(filter(None, cells), "")
    return first.startswith(("# ", "```", "//")) or first == "#"


def header_words(head: Head, row: int) -> str:
    """A row in a form that is the same for all files of one layout."""
    return "\t".join(" ".join(cell.casefold().split()) for cell in head.rows[row]).rstrip("\t") if row >= 0 else ""


def numbers_rows(title: str, cells: Sequence[str]) -> bool:
    """Whether a column with this header and these first cells only numbers the rows."""
    cells = [cell.rstrip(".") for cell in cells[:20]]
    counts = len(cells) > 2 and any(cells == [str(n + first) for n in range(len(cells))] for first in (0, 1))
    return names_counter(title) and (counts or bool(re.fullmatch(r"№\W*([зп]\W?п\W?)?", title)))


def names_counter(title: str) -> bool:
    return bool(_COUNTER.fullmatch(title))
