"""Gives a file's column the type and the unit that a declared column has."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ..model import N_, Column, Doubt, Field, Note, Table, _
from ..model.cells import units
from ..model.cells.blanks import DASHES
from ..model.cells.classes import read_class
from ..model.cells.durations import read_duration
from ..model.cells.names import one_spelling
from ..model.cells.numerals import Marks, is_number, read_numeral
from ..model.cells.units import COUNT, Unit, factor, known_unit, split_unit
from .clock import elapsed_seconds
from .columns import Numbers, Texts
from .fields import name_of, texts
from .formats.grid import cell_text
from .marks import settle

Remarks = list[Note | Doubt]
_WITH_UNIT = re.compile(r"(.*?\d)\s*(?![eE][+-]?\d)([^\d\s.,].*)")
_MARKED = re.compile(r"([<>≤≥=*∗]*\s*)(.+?)(\s*[*∗+]*(?:\s*\(\s*\d+\s*\))?[*∗+]?)")
_PLAIN_COUNT = Unit("", COUNT, 1)
# In Ukrainian these headers mean “time” and in Russian “year”, whatever they mean as units.
_NOT_UNITS = ("час", "год", "рік", "year")


def converted(table: Table, one: Field, column: Column | None, unit: str | None = None) -> tuple[Field, Remarks]:
    """`column` is None for a wide table's own data. `unit` replaces the one that the header states."""
    remarks: Remarks = []
    one = replace(one, key=column.key if column else None)
    if column and not column.numeric:
        # In a dictionary each spelling is an entry of its own.
        return _as_words(one, column, remarks, unify=table.layout.default is None), remarks
    if unit is not None:
        old, new = known_unit(one.unit), known_unit(unit)
        one = replace(one, unit=unit, header=split_unit(one.header)[0] if old and new and old != new else one.header)
    if unit is None and column and not one.unit and "{" in column.unit:
        one = replace(one, unit=header_as_unit(one.header))
    one = as_numbers(one)
    if column and column.unit == "s" and one.typed and np.isnan(one.values).all():
        one = _as_clock(one, remarks)
    if one.typed:
        one = _with_cells_read(one, table.layout.wide, remarks, marks=column.flags if column else ())
    return _in_declared_unit(table, one, column, remarks), remarks


def as_numbers(one: Field) -> Field:
    """What is no plain number is left in `typed`."""
    if one.numeric:
        return one
    collector = Numbers(Marks())
    part = collector.read(texts(one).tolist())
    return settle(replace(one, values=part.values, typed=part.odd), collector.marks).column


def header_as_unit(header: str) -> str:
    """The unit of a column whose whole header is one, such as “kilocycles”. A bare 1000 is a time or a name."""
    unit = (
        known_unit(header)
        if len(header) > 1 and header.casefold() not in _NOT_UNITS and not is_number(header)
        else None
    )
    return unit.name if unit else ""


def number_and_unit(text: str) -> tuple[float, Unit | None] | None:
    """Of a cell or a header such as “1500 год”."""
    if numeral := read_numeral(text):
        return numeral.value, None
    found = _WITH_UNIT.fullmatch(text)
    unit = known_unit(found[2]) if found and not found[2].startswith(("*", "(")) else None
    numeral = read_numeral(found[1]) if found and unit else None
    return (numeral.value, unit) if numeral else None


def scaled(values: np.ndarray, ratio: float) -> np.ndarray:
    with np.errstate(over="ignore"):
        # Dividing by 1000 is exact where multiplying by 0.001 is not.
        return values * float(f"{ratio:.15g}") if abs(ratio) > 1 else values / float(f"{1 / ratio:.15g}")


def scaled_text(text: str, ratio: float) -> str | None:
    """A cell that is left for later, with its numbers multiplied. None if it holds a number that cannot be told.

    >>> [scaled_text(text, 1000) for text in ("1.2* (3)", ">0.5", "0,4–0,8", "up to 2", "n/a", "about 5")]
    ['1200* (3)', '>500', '400 – 800', '<2000', 'n/a', None]
    """

    def times(value: float) -> str:
        # A fourth decimal shows that 1.234 is no thousand.
        return re.sub(r"\.\d{3}$", r"\g<0>0", f"{value * ratio:.12g}")

    if text.startswith(("#", "=")) or not re.search(r"\d", text):
        return text
    marked = _MARKED.fullmatch(text)
    numeral = read_numeral(marked[2]) if marked and (marked[1] or marked[3]) else None
    if marked and numeral and not numeral.open_mark:
        return f"{marked[1]}{times(numeral.value)}{marked[3]}"
    if (edges := read_class(text)) is None or ratio < 0:
        return None
    low, high = map(times, edges)
    return f"<{high}" if np.isinf(edges[0]) else f">{low}" if np.isinf(edges[1]) else f"{low} – {high}"


def _as_words(one: Field, column: Column, remarks: Remarks, unify: bool) -> Field:
    cells = texts(one).tolist()
    words: Collection[str] = dict.fromkeys(cells)
    # Plain text is as it should be already, and a long column of it is slow to read again.
    if one.numeric or one.typed or column.choices or re.search(r"\n(#|Err:)", "\n".join(("", *words))):
        collector = Texts(strict=True, flags=bool(column.choices))
        part = collector.read(cells)
        one, words = replace(one, values=part.values, typed=part.odd), collector.words
    one = replace(one, unit="")
    unify &= column.kind == "text" and not column.choices
    if not unify or not (changes := one_spelling(words, one.values.tolist())):
        return one
    word, first = next(iter(changes.items()))
    template = N_("In “{name}”, spellings such as “{word}” and “{first}” are taken as the same.")
    remarks.append(Note(template, {"name": name_of(one), "word": word, "first": first}))
    return replace(one, values=np.fromiter(map(changes.get, one.values, one.values), object, len(one.values)))


def _as_clock(one: Field, remarks: Remarks) -> Field:
    if not (times := elapsed_seconds(one.typed)):
        return one
    values = one.values.copy()
    values[list(times)] = list(times.values())
    template = N_("“{name}” holds clock times. They are read as seconds from the first one.")
    remarks.append(Note(template, {"name": name_of(one)}))
    return replace(one, values=values, typed={}, header=split_unit(one.header)[0], unit="s")


def _with_cells_read(one: Field, wide: bool, remarks: Remarks, marks: tuple[str, ...] = ()) -> Field:
    """Dashes are blanks, unless they are among the column's own `marks`.
    A number with a unit beside it, or a duration, is brought to the column's unit."""
    target = known_unit(one.unit)
    readings = {text: _quantity(text, target) for text in set(one.typed.values())}
    beside = Counter(unit for text in one.typed.values() if (found := readings[text]) and (unit := found[1]))
    if beside and not one.unit and np.isnan(one.values).all():
        target = beside.most_common(1)[0][0]
    values, typed, dashes, others = one.values.copy(), {}, 0, set()
    for row, text in one.typed.items():
        value, unit = readings[text] or (0.0, None)
        if readings[text] and unit in (None, target, _PLAIN_COUNT):
            values[row] = value
        elif unit and target and (ratio := factor(unit, target)) and unit.quantity != COUNT:
            values[row] = float(f"{value * ratio:.15g}")
            others.add(text)
        elif (text in DASHES and text not in marks) or (wide and text.casefold() == "nan"):
            dashes += 1
        else:
            typed[row] = text
    name = name_of(one)
    if dashes:
        template = N_("In “{name}”, a dash or NaN is read as an empty cell. Cells: {count}.")
        remarks.append(Note(template, {"name": name, "count": dashes}))
    if others:
        template = N_("In “{name}”, cells such as “{text}” are converted to the unit of the column.")
        remarks.append(Note(template, {"name": name, "text": min(others)}))
    return replace(one, values=values, typed=typed, unit=one.unit or (target.name if target else ""))


def _quantity(text: str, target: Unit | None) -> tuple[float, Unit | None] | None:
    in_minutes = target is not None and target.name in ("min", "s")
    seconds = read_duration(text, minutes_first=in_minutes)
    return number_and_unit(text) if seconds is None else (seconds / 3600, known_unit("h"))


def _in_declared_unit(table: Table, one: Field, column: Column | None, remarks: Remarks) -> Field:
    stated, source = one.unit, known_unit(one.unit)
    if column is None or "{" in column.unit:
        return replace(
            one, unit=source.name if source else stated, header=one.header or ("" if column else name_of(one))
        )
    if not stated or stated in (column.unit, _(column.unit)):
        return replace(one, unit=column.unit if stated else "")
    if source and source.name in column.other_units:
        return replace(one, unit=source.name)
    if column.unit or (source and source.quantity == COUNT) or re.search(r"10|00", stated):
        return _rescaled(table, one, column, remarks)
    if source and (column.kind == "integer" or column.key in table.layout.needs):
        template = N_("“{name}” is read as “{column}”, which has no unit. Its numbers are not converted.")
        note = Note(template, {"name": name_of(one), "column": _(column.label)})
        remarks.append(Doubt("unit_of_a_count", note, subject=one.header, position=one.position))
    return replace(one, unit=source.name if source else "")


def _on_scale(one: Field, source: Unit, target: Unit, remarks: Remarks) -> Field:
    """Scales of temperature differ in their zeros too. The header goes, since its very name may be the old unit."""
    if source == target:
        return replace(one, unit=target.name)
    names = {"name": name_of(one), "unit": _(source.name), "target": _(target.name)}
    remarks.append(Note(N_("“{name}” is converted from {unit} to {target}."), names))
    return replace(one, values=np.round(units.converted(one.values, source, target), 9), header="", unit=target.name)


def _rescaled(table: Table, one: Field, column: Column, remarks: Remarks) -> Field:
    source, target = known_unit(one.unit), known_unit(column.unit) if column.unit else _PLAIN_COUNT
    if target and target.name == "years" and one.unit.casefold().rstrip(".") in ("год", "г"):
        source = target
    if source and target and source.quantity == target.quantity == "temperature":
        return _on_scale(one, source, target, remarks)
    ratio = factor(source, target) if source and target else None
    if source is None or ratio is None:
        reason = _(
            "The unit “{unit}” of “{name}” cannot be converted to {target}. "
            "Correct the header, or choose the unit in the import preview."
        )
        raise table.error(
            reason.format(unit=one.unit, name=one.header, target=_(column.unit) or _("a plain number")), one
        )
    if ratio == 1:
        return replace(one, unit=column.unit)
    template = N_("“{name}” is converted from {unit}: its numbers are multiplied by {factor}.")
    remarks.append(Note(template, {"name": name_of(one), "unit": _(source.name), "factor": f"{ratio:.7g}"}))
    values = scaled(one.values, ratio)
    overflown = {int(row): cell_text(float(one.values[row])) for row in np.flatnonzero(np.isinf(values))}
    values[list(overflown)] = np.nan
    typed = {row: scaled_text(text, ratio) or text for row, text in one.typed.items()}
    # The old unit leaves the header, or an exported copy would be converted a second time.
    name, unit = split_unit(one.header)
    header = (name if unit else one.header).replace("%", "").strip()
    return replace(one, values=values, header=header, unit=column.unit, typed=typed | overflown)
