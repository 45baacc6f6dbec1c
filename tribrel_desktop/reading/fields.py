"""How steps and rules name a table's columns, look into them and replace them.

A step names a column by its header; as "[C]" by its letter, where the header is empty or repeated; or as "@time" by
the key that an earlier step gave it.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

import numpy as np

from ..model import Field, Table, _, listed
from ..model.cells.units import split_unit
from ..model.table import column_letter, is_blank
from .formats.grid import HEAD_ROWS, cell_text
from .headers import mostly_numbers, names_counter, numbers_rows
from .matching import plain_words


def reference(table: Table, one: Field) -> str:
    """The name under which a step finds this column again."""
    if one.key:
        return f"@{one.key}"
    unique = one.header and sum(other.header == one.header for other in table.fields) == 1
    return one.header if unique or one.position is None else f"[{column_letter(one.position)}]"


def lookup(table: Table, column: str) -> Field | None:
    tests = (
        lambda one: one.header == column,
        lambda one: column == f"@{one.key}",
        lambda one: one.position is not None and column == f"[{column_letter(one.position)}]",
        lambda one: loosely_named(one.header, column),
    )
    return next((one for test in tests for one in table.fields if test(one)), None) if column else None


def loosely_named(header: str, column: str) -> bool:
    """Whatever the letter case and the punctuation, and with or without the header's unit."""
    wanted = "" if column.startswith(("@", "[")) else plain_words(column)
    # A column that has been converted has lost the unit from its header.
    return bool(wanted) and (
        wanted in (plain_words(header), plain_words(split_unit(header)[0])) or header == split_unit(column)[0]
    )


def field_of(table: Table, column: str) -> Field:
    if (one := lookup(table, column)) is None:
        reason = _("No column is headed “{header}”. The headers are: {headers}.")
        headers = listed(filter(None, (one.header for one in table.fields)), 30)
        raise table.error(reason.format(header=column, headers=headers))
    return one


def fields_of(table: Table, columns: Iterable[str]) -> list[Field]:
    if not (fields := [field_of(table, column) for column in columns]):
        raise table.error(_("A step of the recipe names no column."))
    return fields


def name_of(one: Field) -> str:
    """A column as the user knows it, in no language of ours."""
    return one.header or (column_letter(one.position) if one.position is not None else one.key or "")


def shown(table: Table, column: str) -> str:
    """A step's column, for the user."""
    one = lookup(table, column) if column.startswith(("@", "[")) else None
    return name_of(one) if one else column.strip("[]@")


def label_of(table: Table, key: str) -> str:
    return next((_(column.label) for column in table.layout.columns if column.key == key), key)


def with_field(table: Table, old: Field | None, *new: Field) -> Table:
    """`new` in the place of `old`, or at the end. A column that held one of their keys is no longer used."""
    keys = {one.key for one in new} - {None}
    fields = [replace(one, key=None) if one.key in keys and one is not old else one for one in table.fields]
    at = len(fields) if old is None else table.fields.index(old)
    return replace(table, fields=(*fields[:at], *new, *fields[at + 1 :]))


def texts(one: Field) -> np.ndarray:
    """Every cell as text, the unreadable ones included. Not for a long record."""
    if not one.numeric:
        cells = one.values.copy() if one.typed else one.values
    else:
        distinct, index = np.unique(one.values, return_inverse=True)
        cells = np.array([cell_text(value) for value in distinct.tolist()], object)[index]
    if one.typed:
        cells[list(one.typed)] = list(one.typed.values())
    return cells


def filled(one: Field) -> np.ndarray:
    mask = ~is_blank(one.values)
    mask[list(one.typed)] = True
    return mask


def sample(one: Field, most: int = HEAD_ROWS, enough: int | None = None) -> list[str]:
    """The filled cells among the first `most` rows, as text, until there are `enough`."""
    cells = (one.typed.get(row) or cell_text(value) for row, value in enumerate(one.values[:most].tolist()))
    return list(islice(filter(None, cells), enough))


def holds_numbers(one: Field) -> bool:
    if one.numeric and not one.typed:
        return not (np.isnan(one.values[:HEAD_ROWS]).all() and np.isnan(one.values).all())
    return mostly_numbers(sample(one)) or (one.numeric and 2 * len(one.typed) < int(np.count_nonzero(filled(one))))


def is_counter(one: Field) -> bool:
    """Whether the column only numbers the rows."""
    return names_counter(one.header) and numbers_rows(one.header, sample(one, 40))


def unused(table: Table) -> list[Field]:
    """The columns that hold something and that no step has accounted for."""
    accounted = {lookup(table, column) for step in table.recipe for column in step.columns()}
    return [one for one in table.extras if one not in accounted and _holds_something(one)]


def leftover(table: Table) -> list[Field]:
    """The unused columns, but for those that number the rows."""
    return [one for one in unused(table) if not is_counter(one)]


def _holds_something(one: Field) -> bool:
    return bool(one.typed) or not (is_blank(one.values[:HEAD_ROWS]).all() and is_blank(one.values).all())
