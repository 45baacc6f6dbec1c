"""Strain as a load: its units, and a histogram of it as one of stress."""

from dataclasses import dataclass, replace

from ...model import N_, Field, Note, Table, _
from ..fields import name_of
from .loads_words import names_strain

STEEL_MODULUS = 210_000.0
STRAINS = {"µm/m": 1e-6, "mm/m": 1e-3, "%": 1e-2, "m/m": 1.0}
SIZES = ("range", "amplitude")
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
    """A histogram with its strains multiplied by the modulus."""
    strains = [one for one in table.fields if one.key in (*SIZES, "mean") and one.unit in STRAINS]
    if not strains:
        return table
    first = min(strains, key=lambda one: one.key == "mean")
    if first.unit == "%" and not holds_strain(table, first):
        reason = _("“{name}” is in percent. Give it in MPa, or say in the header that it is a strain.")
        raise table.error(reason.format(name=name_of(first)), first)
    factors = {one: STRAINS[one.unit] * (modulus or STEEL_MODULUS) for one in strains}
    template = N_("“{name}” is converted from {unit}: its numbers are multiplied by {factor}.")
    note = Note(template, {"name": name_of(first), "unit": _(first.unit), "factor": f"{factors[first]:.7g}"})
    stresses = {one: replace(one, values=one.values * factor, unit="MPa") for one, factor in factors.items()}
    converted = tuple(stresses.get(one, one) for one in table.fields)
    return table.noting(note).as_kind(FromStrain, fields=converted, unit=first.unit, factor=factors[first])


def holds_strain(table: Table, one: Field) -> bool:
    """By its header. A column that a step has made goes by the headers that it came from."""
    sources = (name for step in table.recipe if step.name in ("matrix", "turning_points") for name in step.columns())
    return names_strain(one.header or " ".join(sources))
