"""Parses what most loggers write: full rows of short decimals, in a column all with an exponent or none.

All cells are read together, a digit at a time, by its distance from the cell's end.
That is faster than pandas, and spares its import; the benchmark `fatigue` shows by how much.
"""

import numpy as np

from .encoding import line_ends
from .grid import Chunk

# A whole number of so many digits is exact as a double, so one division rounds it as `float` rounds the text.
_MOST_DIGITS = 15
_DIGITS_IN_32_BITS = 9
_EXPONENT = len("e+01")
_MOST_SPACES = 16
_MARGIN = _MOST_DIGITS + 1
_POWERS = np.array([float(10**power) for power in range(23)])


def fixed_point_columns(data: bytes, delimiter: str, mark: str, width: int) -> Chunk | None:
    """The columns of these whole lines, or None unless every cell is like -12.50, +7 or 1.5e+01.
    Spaces may stand before a cell, unless they are the delimiter."""
    if len(delimiter) != 1 or delimiter in "+-0123456789eE":
        return None
    first_row = data[: data.index(b"\n")].split(delimiter.encode())
    if len(first_row) != width or max(len(cell.lstrip(b" ")) for cell in first_row) > _MOST_DIGITS + _EXPONENT:
        return None
    padded = np.frombuffer(bytes(_MARGIN) + data, np.uint8)
    text = padded[_MARGIN:]
    ends = _cell_ends(data, delimiter, width)
    if ends is None:
        return None
    starts = np.empty_like(ends)
    starts[0] = 0
    np.add(ends[:-1], 1, out=starts[1:])
    columns = []
    for place, cell in enumerate(first_row):
        own_starts, own_ends = starts[place::width], np.ascontiguousarray(ends[place::width])
        leading = text.take(own_starts)
        if delimiter != " ":
            own_starts, leading = _past_spaces(text, own_starts, leading)
        negative = leading == ord("-")
        exponents: np.ndarray | None = np.zeros(1, np.int16)
        if b"e" in cell.lower():
            own_ends -= _EXPONENT
            exponents = _exponents(padded, own_ends)
        if exponents is None:
            return None
        column = _unsigned(padded, own_ends, own_ends - own_starts, negative | (leading == ord("+")), exponents, mark)
        if column is None:
            return None
        column *= 1 - 2 * negative.view(np.int8)
        columns.append(column)
    return columns


def _cell_ends(data: bytes, delimiter: str, width: int) -> np.ndarray | None:
    """None unless the rows are all as wide. In a lone column, a delimiter fails later, as any stray character does."""
    text = np.frombuffer(data, np.uint8)
    if width == 1:
        return np.flatnonzero(text == ord("\n"))
    ends = np.flatnonzero((text == ord("\n")) | (text == ord(delimiter)))
    even = len(ends) == width * line_ends(data) and (text.take(ends[width - 1 :: width]) == ord("\n")).all()
    return ends if even else None


def _past_spaces(text: np.ndarray, starts: np.ndarray, leading: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each cell's number starts, and its first character. Spaces beyond the most fail later, as strays do."""
    for _space in range(_MOST_SPACES):
        if not (spaces := leading == ord(" ")).any():
            break
        starts = starts + spaces
        leading = text.take(starts)
    return starts, leading


def _exponents(padded: np.ndarray, starts: np.ndarray) -> np.ndarray | None:
    """Or None, unless each is written like e+01."""
    if starts[0] < 0:
        return None
    letter, sign, tens, ones = (padded[_MARGIN + offset :].take(starts) for offset in range(_EXPONENT))
    tens -= ord("0")
    ones -= ord("0")
    negative = sign == ord("-")
    written = ((letter == ord("e")) | (letter == ord("E"))) & (negative | (sign == ord("+")))
    if not written.all() or max(tens.max(), ones.max()) > 9:
        return None
    exponents: np.ndarray = (10 * tens + ones).astype(np.int16) * (1 - 2 * negative.view(np.int8))
    return exponents


def _unsigned(
    padded: np.ndarray, ends: np.ndarray, lengths: np.ndarray, signed: np.ndarray, exponents: np.ndarray, mark: str
) -> np.ndarray | None:
    """Of the cells of one column. `lengths` count the sign of those that are `signed`, but no exponent."""
    if lengths.max() > _MOST_DIGITS:
        return None
    lengths = lengths.astype(np.uint8) - signed
    # A row for each distance from the cells' ends, the furthest first.
    distances = np.arange(int(lengths.max()), 0, -1, dtype=np.uint8)
    digits = np.empty((len(distances), len(ends)), np.uint8)
    for row, distance in zip(digits, distances.tolist(), strict=True):
        padded[_MARGIN - distance :].take(ends, out=row, mode="clip")
    inside = distances[:, None] <= lengths
    marks = (digits == ord(mark)) & inside if mark else np.zeros_like(inside)
    count = marks.sum(axis=0, dtype=np.uint8)
    digits -= ord("0")
    digits *= inside ^ marks
    if count.max() > 1 or (lengths <= count).any() or digits.max() > 9:
        return None
    whole: np.ndarray = np.zeros(len(ends), np.uint32 if len(digits) <= _DIGITS_IN_32_BITS else np.uint64)
    for row, at_mark in zip(digits, marks.view(np.uint8), strict=True):
        whole *= 10 - 9 * at_mark if at_mark.any() else 10
        whole += row
    # By the mark's distance from the end, which is 0 where there is none.
    places = (marks.view(np.uint8) * distances[:, None]).sum(axis=0, dtype=np.uint8)
    if places.min() == places.max():
        places = places[:1]
    return _scaled(whole, exponents - np.maximum(places, 1) + 1)


def _scaled(whole: np.ndarray, powers: np.ndarray) -> np.ndarray | None:
    """Each times ten to its power, or None where that would round twice."""
    if np.abs(powers).max() >= len(_POWERS):
        return None
    values: np.ndarray = whole / _POWERS.take(np.maximum(-powers, 0))
    if powers.max() > 0:
        values *= _POWERS.take(np.maximum(powers, 0))
    return values
