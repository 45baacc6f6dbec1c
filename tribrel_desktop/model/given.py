"""Checked inputs, as a study gets them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NoReturn

from .declaration import Declaration
from .errors import InputError
from .inputs import Inputs
from .language import _
from .layout import DATA_SLOT
from .quantities import OPEN_UNIT
from .table import Field, Table


@dataclass(frozen=True, eq=False)
class Given:
    """`given[key]` is a parameter's value, or None if unset. `inputs` holds the tables as the user sees them, for
    printing and storing. A study takes the `clean` ones, through `tables` and `data`."""

    study: Declaration
    inputs: Inputs
    values: Mapping[str, Any]
    quick: bool = False
    clean: tuple[Table, ...] | None = None

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def entered(self, key: str) -> bool:
        """Whether the user set the parameter, as against leaving its default."""
        return self.inputs.parameters.get(key) not in (None, "")

    def tables(self, slot: str = DATA_SLOT) -> list[Table]:
        """The slot's clean tables, empty ones left out."""
        return [table for table in self._clean if table.layout.slot == slot]

    def own_tables(self, slot: str = DATA_SLOT) -> list[Table]:
        return [table for table in self.inputs.tables if table.layout.slot == slot]

    def data(self) -> list[Table]:
        """The data tables of a study that cannot do without one."""
        if not self.tables():
            raise InputError(_("There are no data yet. Open a file, or type or paste rows into the table."))
        return self.tables()

    def refuse(self, key: str, reason: str) -> NoReturn:
        raise InputError([self.study.problem(key, reason)])

    def lack(self, key: str, reason: str) -> NoReturn:
        """Refuse for a field that is only not filled in yet, which the window asks for calmly."""
        raise InputError([self.study.missing(key, reason)])

    def unit(self, unit: str) -> str:
        """A declared unit in the user's language.

        An open unit "{time}" is the parameter `time_unit` if that is set, or else what the headers of the columns
        declared with it say. If one of its parts is unknown, the whole unit is left empty and not guessed.
        """
        names = {name: self._open_unit(name) for name in OPEN_UNIT.findall(unit)}
        if not names:
            return _(unit)
        return _(unit).format(**names) if all(names.values()) else ""

    def stated_units(self, name: str) -> dict[str, str]:
        """The place of each unit that the headers give for an open unit."""
        return {unit: table.place(None, one) for unit, (table, one) in self._stated.get(f"{{{name}}}", {}).items()}

    @cached_property
    def _stated(self) -> dict[str, dict[str, tuple[Table, Field]]]:
        """For each declared unit, the units that the headers give, each with a column that gives it."""
        stated: dict[str, dict[str, tuple[Table, Field]]] = {}
        for table in self._clean:
            for one in table.fields:
                if one.key and one.unit:
                    stated.setdefault(table.layout.column(one.key).unit, {})[one.unit] = table, one
        return stated

    @property
    def _clean(self) -> tuple[Table, ...]:
        return self.inputs.tables if self.clean is None else self.clean

    def _open_unit(self, name: str) -> str:
        units = self._stated.get(f"{{{name}}}", {})
        unit = one_unit(self.stated_units(name)) if len(units) > 1 else next(iter(units), "")
        return _(self.values.get(f"{name}_unit") or unit)


def one_unit(stated: Mapping[str, str]) -> str:
    """The unit that some headers share, or "". `stated` gives the place of each unit that they name."""
    if len(stated) > 1:
        places = "; ".join(f"{place}: {_(unit)}" for unit, place in stated.items())
        raise InputError(_("The columns are in different units ({places}). Bring them to one.").format(places=places))
    return next(iter(stated), "")
