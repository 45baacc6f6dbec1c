"""Every step that the preview offers, in plain words, with what must be asked for it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from ...model import N_, Layout, _
from ...model.recipe import RecipeStep
from ...reading.dates import DateOrder
from ...reading.source import HeaderRow, KeepRows, Turned
from ...reading.steps import (
    Difference,
    DropRows,
    DropWhere,
    Fill,
    FillDown,
    FromHeadings,
    JoinRows,
    MapWords,
    Scale,
    Split,
    StackBlocks,
    Take,
    Unpivot,
)
from ...reading.units_aside import UnitsBeside

Kind = Literal[
    "column",
    "optional column",
    "columns",
    "key",
    "number key",
    "optional key",
    "text",
    "word",
    "meaning",
    "number",
    "row",
    "rows",
]


@dataclass(frozen=True)
class Ask:
    """One field of a step's form. A `word` is one of the cells of the column asked for before it, and a `meaning`
    any text, with the study's own words for suggestions."""

    label: str
    kind: Kind


@dataclass(frozen=True)
class Offer:
    """`build` gets the kind of table and the answers, and raises ValueError with the reason if they will not do.
    `layout` picks the kind of table that the step needs, given the present one and all of the study's.
    `after_rules`: the step needs the columns to have their meanings, so the proposed steps are fixed before it."""

    label: str
    help: str
    asks: tuple[Ask, ...]
    build: Callable[..., Sequence[RecipeStep]]
    layout: Callable[[Layout, Sequence[Layout]], Layout] = lambda present, _all: present
    after_rules: bool = False


def _dated(present: Layout, layouts: Sequence[Layout]) -> Layout:
    return next((one for one in layouts if {"fitted", "removed"} <= set(one.needs)), _long(present, layouts))


def _long(present: Layout, layouts: Sequence[Layout]) -> Layout:
    """A kind of table that has a column for each meaning."""
    return next((one for one in (present, *layouts) if not one.wide and one.slot == present.slot), present)


def _timed(present: Layout, layouts: Sequence[Layout]) -> Layout:
    return next((one for one in (present, *layouts) if "time" in one.needs), present)


def _age(layout: Layout, start: str, end: str) -> list[RecipeStep]:
    keys = [column.key for column in layout.columns]
    if "fitted" in keys:
        return [Take(start, "fitted"), Take(end, "removed")]
    if "time" not in keys:
        raise ValueError(_("This kind of table has no column of time."))
    return [Difference(start, end, "time")]


def _blocks(_layout: Layout, columns: tuple[str, ...], count: float) -> list[RecipeStep]:
    if count < 2 or not float(count).is_integer() or len(columns) % count:
        raise ValueError(_("The chosen columns do not make that many equal blocks."))
    size = len(columns) // int(count)
    return [StackBlocks(tuple(columns[start : start + size] for start in range(0, len(columns), size)))]


COLUMN = Ask(N_("Column"), "column")
OFFERS = (
    Offer(
        N_("Data begin here"),
        N_("The row above is the header, and all that stands higher is not read."),
        (Ask(N_("First row of data"), "row"),),
        lambda _layout, row: [HeaderRow(row - 1)],
    ),
    Offer(
        N_("Age from two dates"),
        N_("The time is the number of days from the first date to the second."),
        (Ask(N_("Earlier date"), "column"), Ask(N_("Later date"), "column")),
        _age,
        _dated,
    ),
    Offer(
        N_("Difference of two columns"),
        N_("For two readings of an odometer or an hour meter."),
        (
            Ask(N_("Earlier reading"), "column"),
            Ask(N_("Later reading"), "column"),
            Ask(N_("Where that is empty"), "optional column"),
            Ask(N_("The difference is"), "number key"),
        ),
        lambda _layout, start, end, otherwise, key: [Difference(start, end, key, otherwise=otherwise)],
        _timed,
    ),
    Offer(
        N_("Time since the first row"),
        N_("For dates or readings that do not begin at zero."),
        (COLUMN, Ask(N_("Apart for each name in"), "optional column"), Ask(N_("The difference is"), "number key")),
        lambda _layout, column, per, key: [Difference("", column, key, per)],
    ),
    Offer(
        N_("The unit of measure has its own column"),
        N_("Each number is in the unit that stands in its row. They are all converted to the commonest."),
        (Ask(N_("Column of numbers"), "column"), Ask(N_("Column of units"), "column")),
        lambda _layout, column, units: [UnitsBeside(column, units)],
    ),
    Offer(
        N_("Split this column"),
        N_("Each cell is cut in two, as with a maker and a year. With no mark given, it is cut before its last word."),
        (
            COLUMN,
            Ask(N_("Cut at the mark"), "text"),
            Ask(N_("The first part is"), "optional key"),
            Ask(N_("The second part is"), "optional key"),
        ),
        lambda _layout, column, at, first, second: [Split(column, (first, second), at)],
    ),
    Offer(
        N_("Units are in rows"),
        N_("The headers of the chosen columns are themselves data, such as times or zones. Each cell becomes a row."),
        (Ask(N_("Columns"), "columns"), Ask(N_("Their headers are"), "key"), Ask(N_("Their cells are"), "number key")),
        lambda _layout, columns, header, cell: [Unpivot(columns, header, cell)],
        _long,
    ),
    Offer(
        N_("Blocks stand side by side"),
        N_(
            "One row holds several units, such as the two bearings of an axlebox. Choose the columns of all the blocks."
        ),
        (Ask(N_("Columns"), "columns"), Ask(N_("Number of blocks"), "number")),
        _blocks,
    ),
    Offer(
        N_("The headers stand in a column"),
        N_("The table is turned, so that each of its columns becomes a row."),
        (),
        lambda _layout: [Turned()],
    ),
    Offer(
        N_("Fill empty cells from above"),
        N_("For a date or a name that is written once for several rows."),
        (COLUMN,),
        lambda _layout, column: [FillDown(column)],
    ),
    Offer(
        N_("Headings apply to the rows below"),
        N_("A row that is filled only in this column is a heading, such as a date or a batch."),
        (COLUMN, Ask(N_("The headings are"), "key")),
        lambda _layout, column, key: [FromHeadings(column, key)],
    ),
    Offer(
        N_("Rows continue the one above"),
        N_("A row that is filled only in the chosen columns belongs to the row above it."),
        (Ask(N_("Columns"), "columns"),),
        lambda _layout, columns: [JoinRows(columns)],
    ),
    Offer(
        N_("A word means something else"),
        N_("Every cell that holds the word is read as its meaning."),
        (COLUMN, Ask(N_("Word in the file"), "word"), Ask(N_("Meaning"), "meaning")),
        lambda _layout, column, word, meaning: [MapWords(column, ((word, meaning),))],
    ),
    Offer(
        N_("One value for all rows"),
        N_("It fills the empty cells of the column, or the whole column if the file lacks it."),
        (Ask(N_("Column"), "key"), Ask(N_("Value"), "meaning")),
        lambda _layout, key, text: [Fill(key, text)],
    ),
    Offer(
        N_("Multiply this column"),
        N_("For numbers that are written in thousands, or in a unit that the list lacks."),
        (COLUMN, Ask(N_("Factor"), "number")),
        lambda _layout, column, factor: [Scale(column, factor)],
    ),
    Offer(
        N_("In dates, the month stands first"),
        N_("Then 8/12/2012 is 12 August."),
        (),
        lambda _layout: [DateOrder(True)],
    ),
    Offer(
        N_("Leave these rows out"),
        N_("Give their numbers in the file, such as 5, 8–12."),
        (Ask(N_("Rows"), "rows"),),
        lambda _layout, rows: [DropRows(rows)],
    ),
    Offer(
        N_("Leave out rows with a word"),
        N_("Every row whose cell holds the word is left out."),
        (COLUMN, Ask(N_("Word in the file"), "word")),
        lambda _layout, column, word: [DropWhere(column, (word,))],
    ),
    Offer(
        N_("Read only rows with a word"),
        N_("Every other row is left out."),
        (COLUMN, Ask(N_("Word in the file"), "word")),
        lambda _layout, column, word: [DropWhere(column, (word,), True)],
    ),
    Offer(
        N_("These rows are data"),
        N_("For rows that were set aside as totals or remarks. Give their numbers in the file, such as 5, 8–12."),
        (Ask(N_("Rows"), "rows"),),
        lambda _layout, rows: [KeepRows(rows)],
    ),
)
