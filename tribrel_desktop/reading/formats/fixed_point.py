"""Parses what most loggers write: full rows of decimals, with or without an exponent of two digits.

All cells are read together, a digit at a time, by its distance from the cell's end.
That is faster than pandas, and spares its import; the benchmark `fatigue` shows by how much.
Up to 15 digits and a power of ten up to 22 are exact as doubles, so one division rounds them as `float` rounds the
text. Beyond that the last bits may differ, as pandas' do.
"""

import numpy as np

from .encoding import line_ends
from .grid import Chunk

_LONGEST = 24
_DIGITS_IN_32_BITS = 9
_EXPONENT = len("e+01")
_MOST_SPACES = 16
_MARGIN = _LONGEST + 1
_POWERS = np.array([float(10**power) for power in range(100 + _LONGEST)])


def fixed_point_columns(data: bytes, delimiter: str, mark: str, width: int) -> Chunk | None:
    """The columns of these whole lines, or None unless every cell is like -12.50, +7 or 1.5e+01.
    Spaces may pad a cell, unless they are the delimiter."""
    if len(delimiter) != 1 or delimiter in "+-0123456789eE":
        return None
    padded = np.frombuffer(bytes(_MARGIN) + data, np.uint8)
    text = padded[_MARGIN:]
    ends = _cell_ends(data, delimiter, width)
    if ends is None:
        return None
    starts = np.empty_like(ends)
    starts[0] = 0
    np.add(ends[:-1], 1, out=starts[1:])
    with_spaces, with_exponents = delimiter != " " and b" " in data, b"e" in data or b"E" in data
    columns = []
    for place in range(width):
        own_starts, own_ends = starts[place::width], np.ascontiguousarray(ends[place::width])
        if with_spaces:
            own_starts = _past_spaces(text, own_starts, np.add)
            own_ends = np.maximum(_past_spaces(text, own_ends - 1, np.subtract) + 1, own_starts)
        leading = text.take(own_starts)
        negative = leading == ord("-")
        own_ends, exponents = _exponents(padded, own_ends) if with_exponents else (own_ends, np.zeros(1, np.int16))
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


def _past_spaces(text: np.ndarray, places: np.ndarray, move: np.ufunc) -> np.ndarray:
    """Each place moved on for as long as it holds a space. Spaces beyond the most fail later, as strays do."""
    for _space in range(_MOST_SPACES):
        if not (spaces := text.take(places) == ord(" ")).any():
            break
        places = move(places, spaces)
    return places


def _exponents(padded: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where the cells end without their exponents, and those. One that is not like e+01 stays, and fails later."""
    letter, sign, tens, ones = (padded[_MARGIN - distance :].take(ends) for distance in range(_EXPONENT, 0, -1))
    tens -= ord("0")
    ones -= ord("0")
    negative = sign == ord("-")
    written = ((letter == ord("e")) | (letter == ord("E"))) & (negative | (sign == ord("+")))
    written &= np.maximum(tens, ones) <= 9
    exponents = ((10 * tens + ones) * written).astype(np.int16) * (1 - 2 * negative.view(np.int8))
    return ends - _EXPONENT * written.view(np.uint8), exponents


def _unsigned(
    padded: np.ndarray, ends: np.ndarray, lengths: np.ndarray, signed: np.ndarray, exponents: np.ndarray, mark: str
) -> np.ndarray | None:
    """Of the cells of one column. `lengths` count the sign of those that are `signed`, but no exponent."""
    if lengths.max() > _LONGEST:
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
    # By the mark's distance from the end, which is 0 where there is none.
    places = (marks.view(np.uint8) * distances[:, None]).sum(axis=0, dtype=np.uint8)
    if places.min() == places.max():
        places = places[:1]
    return _scaled(_whole(digits, marks), exponents - np.maximum(places, 1) + 1)


def _whole(digits: np.ndarray, marks: np.ndarray) -> np.ndarray:
    """The digits of each cell as one number, without its mark. The last nine rows are added to those before."""
    last, with_mark = slice(-_DIGITS_IN_32_BITS, None), marks.view(np.uint8)
    whole: np.ndarray = np.zeros(digits.shape[1], np.uint32)
    for row, at_mark in zip(digits[last], with_mark[last], strict=True):
        whole *= 10 - 9 * at_mark if at_mark.any() else 10
        whole += row
    if len(digits) > _DIGITS_IN_32_BITS:
        shift = _POWERS.take(_DIGITS_IN_32_BITS - with_mark[last].sum(axis=0, dtype=np.uint8))
        whole = _whole(digits[: last.start], marks[: last.start]) * shift + whole
    return whole


def _scaled(whole: np.ndarray, powers: np.ndarray) -> np.ndarray:
    """Each times ten to its power."""
    values: np.ndarray = whole / _POWERS.take(np.maximum(-powers, 0))
    if powers.max() > 0:
        values *= _POWERS.take(np.maximum(powers, 0))
    return values
