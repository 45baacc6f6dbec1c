"""The last look at a table that the rules have shaped: every row and column that is left over is accounted for."""

import re
from dataclasses import replace

import numpy as np

from ..model import N_, Doubt, Field, Note, Rival, Table, listed
from ..model.cells.numerals import is_number
from ..model.table import PART
from .arithmetic import about_arithmetic
from .draft import Draft
from .fields import filled, holds_numbers, is_counter, name_of, texts, unused
from .matching import match_columns
from .rules import could_be
from .steps import DropRows
from .steps.rows import without_rows

_FEWEST_SUMMED = 4
_CAPTION = N_("Captions are set aside (row no. {rows}). Check that the rows around them belong together.")
_NUMBERED = N_("Rows that hold only their own number are set aside (row no. {rows}).")
_UNUSED = N_("Rows that are filled only in columns that are not used are set aside (row no. {rows}).")


def reviewed(draft: Draft) -> Table:
    spare, channels = draft.leftover(), draft.channels()
    used = [one for one in draft.table.fields if one.key or one in channels]
    remarks: list[Note | Doubt] = []
    if spare:
        remarks.append(Note(N_("Columns that are not used: {names}."), {"names": listed(map(name_of, spare), 10)}))
    asked = {
        column for doubt in draft.table.doubts for one in doubt.rivals for s in one.steps for column in s.columns()
    }
    remarks += filter(None, (_akin(draft, one) for one in spare if draft.name(one) not in asked))
    table = draft.table.noting(
        *remarks, *about_arithmetic(draft, used), *filter(None, (_unlike(draft, one) for one in used))
    )
    kept = [one in used or not (table.layout.wide and one.numeric and not one.typed) for one in table.fields]
    plain = [one in used for one in table.fields]
    table = _without_strays(table, used)
    # In a wide table the study takes every column of numbers that has no key as data.
    fields = [one if is_used else _as_written(one) for one, is_used in zip(table.fields, plain, strict=True)]
    table = replace(table, fields=tuple(one for one, keep in zip(fields, kept, strict=True) if keep))
    return table.noting(*_unlabelled_total(table, [one for one, is_used in zip(fields, plain, strict=True) if is_used]))


def _akin(draft: Draft, one: Field) -> Doubt | None:
    """An unused column whose header holds the name of a needed one: “Time to removal” beside “Time”."""
    hit = match_columns(draft.layout, [draft.title(one)]).hits.get(0)
    if hit is None or hit.key in draft.chosen or not draft.layout.column(hit.key).numeric or not holds_numbers(one):
        return None
    return could_be(draft, one, hit.key)


def _unlike(draft: Draft, one: Field) -> Doubt | None:
    """A column that was taken for want of a better one, as a thickness for the wear."""
    pattern = draft.layout.column(one.key).unlike if one.key and one.key not in draft.chosen else ""
    if not (pattern and re.search(pattern, one.header.replace("_", " "), re.IGNORECASE)):
        return None
    template = N_("“{name}” is taken as “{column}”, although its header names something else.")
    note = Note(template, {"name": one.header, "column": draft.label(one.key or "")})
    return Doubt("unlike_header", note, subject=one.header, position=one.position)


def _as_written(one: Field) -> Field:
    """An unused column has no faults: where it mixes words and numbers, it is text."""
    return replace(one, values=texts(one), typed={}) if one.typed else one


def _without_strays(table: Table, used: list[Field]) -> Table:
    others = [one for one in table.fields if one not in used]
    if not used or not (others or any(one.typed or _is_date(table, one) for one in used)):
        return table
    count = np.sum([filled(one) for one in used], axis=0, dtype=np.int16)
    elsewhere = np.sum([filled(one) for one in others], axis=0, dtype=np.int16) if others else np.zeros_like(count)
    captions = _captions(table, used, count + elsewhere == 1)
    strays = (count == 0) & (elsewhere > 0) & ~captions
    if table.layout.wide and table.layout.lone and all(one.key in (None, table.layout.lone) for one in used):
        # With no clock, a row without a reading is a gap in the record.
        strays[:] = False
    numbered = strays & (elsewhere == sum(filled(one) for one in others if is_counter(one)))
    remarks = _about(table, numbered, _NUMBERED, doubtful=False)
    numbers = [filled(one) for one in unused(table) if one in others and holds_numbers(one) and not is_counter(one)]
    remarks += _about(table, strays & ~numbered, _UNUSED, doubtful=any((mask & strays).any() for mask in numbers))
    data = np.flatnonzero(~(captions | strays))
    # A caption above or below all the data parts nothing.
    remarks += _about(table, captions, _CAPTION, doubtful=len(data) > 0 and bool(captions[data[0] : data[-1]].any()))
    return without_rows(table, captions | strays).noting(*remarks)


def _about(table: Table, rows: np.ndarray, template: str, doubtful: bool) -> list[Note | Doubt]:
    if not rows.any():
        return []
    note = Note(template, {"rows": table.listed(np.flatnonzero(rows))})
    code = "captions" if template == _CAPTION else "unused_rows"
    return [Doubt(code, note, subject=str(note.arguments["rows"])) if doubtful else note]


def _captions(table: Table, used: list[Field], alone: np.ndarray) -> np.ndarray:
    """Rows with words in one cell, where numbers or dates belong or at the row's start."""
    captions = np.zeros(len(table), bool)
    for one in table.fields if len(used) > 1 and alone.any() else ():
        among_numbers = one.numeric and one in used
        if among_numbers or _is_date(table, one) or (one not in used and one is table.fields[0]):
            for row in np.flatnonzero(alone & filled(one)).tolist():
                text = one.typed.get(row) or ("" if one.numeric else one.values[row])
                # Among numbers, “about 500” is a slip that must be refused.
                slip = text.startswith(("#", "=")) or is_number(text) or (among_numbers and re.search(r"\d", text))
                captions[row] = bool(re.search(r"[^\W\d]{4}", text)) and not slip
    return captions


def _is_date(table: Table, one: Field) -> bool:
    return one.key is not None and table.layout.column(one.key).kind == "date"


def _unlabelled_total(table: Table, used: list[Field]) -> list[Doubt]:
    if len(table) <= _FEWEST_SUMMED or any(not one.numeric and one.values[-1] for one in used):
        return []
    sums = [one.values for one in used if one.numeric and not np.isnan(one.values[-1])]
    with np.errstate(over="ignore", invalid="ignore"):
        if not sums or not all(values[-1] > 0 and values[-2] >= 0 and _ends_in_sum(values) for values in sums):
            return []
    line = int(table.lines[-1]) if table.lines is not None else len(table) - 1 + table.first_line
    note = Note(N_("The last row equals the sum of the rows above it, and is read as data."))
    rival = Rival(Note(N_("It is a total")), (DropRows((line % PART,)),))
    return [Doubt("unlabelled_total", note, (rival,), str(line), lines=(line,))]


def _ends_in_sum(values: np.ndarray) -> bool:
    last, ends = values[-1], (values[: min(1000, len(values) - 1)], values[-1001:-1])
    # In a long record the rows at its ends show that it is not, and the rest need not be touched.
    if any(np.nansum(end) > last * (1 + 1e-9) or np.fmin.reduce(end) < 0 for end in ends):
        return False
    above = values[:-1]
    return bool(np.fmin.reduce(above) >= 0 and abs(np.nansum(above) - last) <= 1e-9 * last)
