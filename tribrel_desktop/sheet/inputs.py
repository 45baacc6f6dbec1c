"""The inputs, as the sheet lists them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..model import DATA_SLOT, Field, Given, Parameter, Table, _, number, with_unit
from ..model.table import is_blank
from .maths import symbol

_PRINTED_WHOLE = 40
_MOST_CELLS = 240_000
_MOST_COLUMNS = 12


def parameter_rows(given: Given) -> list[dict[str, Any]]:
    in_use = given.study.parameters_in_use(given.values, given.inputs)
    return [
        {"label": _(one.label), "symbol": symbol(one.symbol), "value": _shown(given, one, given[one.key])}
        for one in in_use
        if given[one.key] not in (None, ())
    ]


def data_tables(given: Given, short: bool, all_rows: bool) -> list[dict[str, Any]]:
    """Each table whole, or its columns' ranges if it is long. A reference table (a dictionary) is only named."""
    printed = []
    for table in given.inputs.tables:
        fields = [one for one in table.fields if (table.has(one.key) if one.key else table.layout.wide)]
        place = table.place() if table.file else _("kept in the program")
        caption = [_("Source: {place}. Rows: {count}.").format(place=place, count=number(len(table)))]
        caption += _settings(given, table)
        # How the file became this table, so that a checker can follow a figure back to it.
        caption += [] if short else dict.fromkeys(f"{step.describe(table)}." for step in table.recipe)
        body: dict[str, Any] = {"header": [], "textual": [], "rows": []}
        only_named = short or (table.layout.default is not None and table.layout.slot != DATA_SLOT)
        small = min(len(fields), len(table)) <= _MOST_COLUMNS and max(len(fields), len(table)) <= _PRINTED_WHOLE
        if (small and not only_named) or (all_rows and len(table) * len(fields) <= _MOST_CELLS):
            body = _whole(given, table, fields)
        elif not only_named:
            body = _summary(given, table, fields)
            caption.append(_("The table is too long to print, so it is summarised."))
        printed.append({"title": _(table.layout.label), "caption": " ".join(caption), "best": None, **body})
    return printed


def _settings(given: Given, table: Table) -> Iterator[str]:
    """What was set for this table alone."""
    for setting in table.layout.settings:
        if table.settings.get(setting.key) not in (None, ""):
            yield f"{_(setting.label)}: {_shown(given, setting, setting.read(table.settings[setting.key]))}."


def _shown(given: Given, parameter: Parameter, value: Any) -> str:
    text = number(value, 12) if parameter.kind in ("number", "integer") else parameter.show(value)
    return with_unit(text, given.unit(parameter.unit))


def _title(given: Given, table: Table, one: Field) -> str:
    if one.key is None:
        return one.header
    column = table.layout.column(one.key)
    # A user's header may carry the meaning of its cells, as "censored" does for 0 and 1.
    label = one.header if column.choices and set(one.values[:99]) & {"0", "1"} and one.header else _(column.label)
    declared = "" if one.unit in column.other_units else given.unit(column.unit)
    return ", ".join(filter(None, (label, declared or _(one.unit))))


def _whole(given: Given, table: Table, fields: list[Field]) -> dict[str, Any]:
    titles = [_title(given, table, one) for one in fields]
    rows = [[table.shown(one, row) for one in fields] for row in range(len(table))]
    if len(rows) > _MOST_COLUMNS or len(fields) <= _MOST_COLUMNS:
        return {"header": titles, "textual": [not one.numeric for one in fields], "rows": rows if fields else []}
    # A few long rows are turned on their side.
    header, *turned = (list(column) for column in zip(titles, *rows, strict=True))
    return {"header": header, "textual": [True] + [False] * len(rows), "rows": turned}


def _summary(given: Given, table: Table, fields: list[Field]) -> dict[str, Any]:
    rows = []
    for one in fields:
        filled = len(table) - int(is_blank(one.values).sum())
        if one.numeric and filled:
            extent = f"{number(np.nanmin(one.values), 6)} … {number(np.nanmax(one.values), 6)}"
        else:
            extent = _("different entries: {count}").format(count=len(set(one.values) - {""}) if filled else 0)
        rows.append([_title(given, table, one), number(filled), extent])
    return {"header": [_("Column"), _("Filled cells"), _("Values")], "textual": [True, False, True], "rows": rows}
