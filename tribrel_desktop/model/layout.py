"""The tables that a study takes, declared once for the reader, the editor and the template."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Literal

from .parameter import ANY, Choice, Limits, Parameter

DATA_SLOT = "data"


@dataclass(frozen=True)
class Column:
    """One column of an input table.

    kind: dates are kept as text: ISO where the file held a real date, otherwise as typed.
    words: English, Ukrainian and Russian headers that it answers to, beside its key and label. Case, punctuation
        and a unit are ignored; a word that ends in `*` is a stem.
    unit: a fixed unit, to which the reader converts from the header's, or an open one such as "{time}",
        which takes the header's as it is.
    filled: a blank cell is refused.
    choices: the words that a text column may hold, for drop-down lists and `Table.codes`.
    flags: marks such as 1 and yes that may stand for the choices; the column's header says which is which.
        In a `lenient` column of numbers, dashes that are named here are kept for `Layout.clean`.
    lenient: cells that are no plain number are left to `Layout.clean`, which finds them in `Field.typed`.
    quantities: what it may measure, as the table of units names them. A header that is only a unit suggests it.
    unlike: a pattern of headers that name something else. A column that is taken under one raises a question.
    other_units: those that cannot be converted to its fixed `unit` by themselves, and are left to `Layout.clean`.
    vanishing: its numbers may be as small as a float allows, as in the tail of a spectrum.
    """

    key: str
    label: str
    _: KW_ONLY
    help: str
    kind: Literal["number", "integer", "text", "date"] = "number"
    words: tuple[str, ...] = ()
    symbol: str = ""
    unit: str = ""
    limits: Limits = ANY
    filled: bool = False
    choices: tuple[Choice, ...] = ()
    flags: tuple[str, ...] = ()
    lenient: bool = False
    quantities: tuple[str, ...] = ()
    vanishing: bool = False
    other_units: tuple[str, ...] = ()
    unlike: str = ""

    @property
    def numeric(self) -> bool:
        return self.kind in ("number", "integer")


@dataclass(frozen=True)
class Layout:
    """One kind of table. The reader tells a file's kind by its columns.

    needs: the columns without which a table is not of this kind.
    usual: the columns of a blank table or template; all of them if empty.
    slot: layouts in one slot are alternatives, and an opened file replaces what its slot held.
    many: the slot takes several tables at once.
    lone: the column that a table of a single unnamed numeric column stands for.
    wide: unrecognised numeric columns are data too (channels, units); see `Table.extras`.
    default: builds the `Table` that fills the slot when the user gave none, such as a dictionary.
    family: the module of `reading.families` that knows this kind of table: its rules propose a recipe for a file.
    clean: makes the table that the study sees from the user's own, at every run. It reads what may be typed as well
        as imported (status words, stars, dates), and adds its notes and doubts to those of the table. It gets the
        values of the parameters in `uses`, and its result is remembered for them.
    marks: optional columns that set it apart from other studies' tables. A file with none of them is not
        offered for its study.
    settings: what belongs to one table and never passes to another, such as a factor; see `Table.settings`.
    """

    key: str
    label: str
    columns: tuple[Column, ...]
    _: KW_ONLY
    needs: tuple[str, ...] = ()
    usual: tuple[str, ...] = ()
    slot: str = DATA_SLOT
    many: bool = False
    lone: str | None = None
    wide: bool = False
    default: Callable[[], Any] | None = None
    family: str = ""
    clean: Callable[[Any, Mapping[str, Any]], Any] | None = None
    uses: tuple[str, ...] = ()
    settings: tuple[Parameter, ...] = ()
    marks: tuple[str, ...] = ()

    def column(self, key: str) -> Column:
        return self._by_key[key]

    @cached_property
    def _by_key(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns}
