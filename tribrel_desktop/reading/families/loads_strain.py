"""Strain as a load: its units, and a histogram of it as one of stress."""

from dataclasses import dataclass, replace

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, Table, _
from ...model.table import extent
from ..fields import name_of
from ..steps import SetUnit
from .loads_channels import names_strain

STEEL_MODULUS = 210_000.0
STRAINS = {"µm/m": 1e-6, "mm/m": 1e-3, "%": 1e-2, "m/m": 1.0}
BY_SIZE = N_("“{name}” is a strain with no unit. By the size of its readings it is taken as {unit}.")
# No working part is strained by 1 %, and no gauge is worth reading under 10 µm/m.
_LARGEST_PLAIN_STRAIN, _LEAST_MICROSTRAIN = 0.01, 10.0


@dataclass(frozen=True, eq=False)
class FromStrain(Table):
    """A clean histogram in MPa, of which the ranges were strains in `unit` and were multiplied by `factor`."""

    unit: str = ""
    factor: float = 1.0


def unit_by_size(extreme: float) -> str:
    """Of a strain that states none. Only "mm/m" is in doubt."""
    return "m/m" if extreme < _LARGEST_PLAIN_STRAIN else "µm/m" if extreme > _LEAST_MICROSTRAIN else "mm/m"


def in_stress(table: Table, modulus: float | None) -> Table:
    """A histogram with its strains multiplied by the modulus. A mean with no unit has that of the ranges."""
    units = {}
    for one in filter(None, map(table.find, ("range", "amplitude"))):
        if one.unit == "%" and not _is_strain(table, one):
            reason = _("“{name}” is in percent. Give it in MPa, or say in the header that it is a strain.")
            raise table.error(reason.format(name=name_of(one)), one)
        if one.unit in STRAINS:
            units[one] = one.unit
        elif not one.unit and _is_strain(table, one):
            units[one] = unit_by_size(float(np.abs(extent(one.values)).max(initial=0)))
            table = table.noting(_about_guess(one, units[one]))
    common = next(iter(units.values()), "")
    if (mean := table.find("mean")) and (mean.unit or common) in STRAINS:
        units[mean] = mean.unit or common
    if not units:
        return table
    factors = {one: STRAINS[unit] * (modulus or STEEL_MODULUS) for one, unit in units.items()}
    first = next(iter(units))
    template = N_("“{name}” is converted from {unit}: its numbers are multiplied by {factor}.")
    table = table.noting(
        Note(template, {"name": name_of(first), "unit": _(units[first]), "factor": f"{factors[first]:.7g}"})
    )
    stresses = (
        replace(one, values=one.values * factors[one], unit="MPa") if one in units else one for one in table.fields
    )
    return table.as_kind(FromStrain, fields=tuple(stresses), unit=units[first], factor=factors[first])


def _is_strain(table: Table, one: Field) -> bool:
    """A column that a step has made goes by the headers that it came from."""
    sources = (name for step in table.recipe if step.name in ("matrix", "turning_points") for name in step.columns())
    return names_strain(one.header or " ".join(sources))


def _about_guess(one: Field, unit: str) -> Note | Doubt:
    note = Note(BY_SIZE, {"name": name_of(one), "unit": _(unit)})
    if unit != "mm/m":
        return note
    taken, *rivals = (
        Rival(Note(N_("It is in {unit}"), {"unit": _(other)}), (SetUnit(f"@{one.key}", other),))
        for other in ("mm/m", "µm/m", "%")
    )
    return Doubt("strain_unit", note, tuple(rivals), name_of(one), taken, (), one.position)
