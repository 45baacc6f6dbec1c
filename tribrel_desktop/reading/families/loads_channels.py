"""Tells the columns of a record or a spectrum apart: gauges, their clocks, and whatever else the logger wrote."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, Table, _
from ...model.cells.units import known_unit, split_unit
from ...model.language import spellings
from ...model.table import column_letter
from ..steps import Scale
from .loads_words import (
    HEAD,
    Nature,
    about_no_stress,
    holds_swings,
    names_clock,
    names_derived,
    names_other_load,
    names_shear,
    nature_of,
    runs_on,
)

_TWO_SIDED = re.compile(r"(two|double|2).?sided|двосторон|двобічн|двусторон|zweiseitig", re.IGNORECASE)
_FREQUENCY = re.compile(r"freq|\bf ?\d*\b|частот", re.IGNORECASE)
_RANGES = re.compile(r"^(stress )?ranges?\b|^р[оа]змах|^Δσ", re.IGNORECASE)
_GAP = re.compile(r"[+-]?nan|n/?a|#n/a|#н/д|#nv|н/д|null|none|[-–—]+", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Axis:
    """A column of times or of frequencies. `size` is its unit in seconds or hertz, if the header states one."""

    name: str
    field: Field
    size: float | None


@dataclass(frozen=True, eq=False)
class Channel:
    """`name` is its header, and `bare` the same without the unit.

    unit: as the header states it, under its usual name if it is known; empty if there is none.
    nature: what its name and unit say that it measures. An "unknown" one may or may not be a gauge.
    axes: the columns that may give its times or frequencies, the likeliest first.
    borrowed: it stands before them all, and may have no clock of its own.
    """

    name: str
    bare: str
    field: Field
    unit: str
    nature: Nature
    axes: tuple[Axis, ...] = ()
    borrowed: bool = False

    @property
    def shear(self) -> bool:
        return names_shear(self.name)

    @property
    def named_as_no_stress(self) -> bool:
        return self.nature == "other" or names_other_load(self.name)

    def answers_to(self, name: str) -> bool:
        return _plain(name) in (_plain(self.name), _plain(self.bare))


@dataclass(frozen=True, eq=False)
class Logged(Table):
    """The clean table of a record or a spectrum."""

    channels: tuple[Channel, ...] = ()

    def check_cells(self, channel: Channel) -> None:
        """Refuse the cells of a channel in use, and of its clock, that are neither numbers nor marks of a gap."""
        reason = _("“{text}” is not a reading. Type the number, or clear the cell to make it a gap.")
        for one in (channel.field, *(axis.field for axis in channel.axes[:1])):
            wrong = {text for text in set(one.typed.values()) if not is_gap(text)}
            slips = np.array(sorted(row for row, text in one.typed.items() if text in wrong), int)
            self.refuse(slips, one, lambda row, one=one: reason.format(text=one.typed[row]))  # type: ignore[misc]


def clean(table: Table, _values: Mapping[str, Any]) -> Logged:
    axis_key = "frequency" if "psd" in table.layout.needs else "time"
    columns = [one for one in table.fields if one.numeric and _holds_something(one)]
    axes = {one: axis for one in columns if (axis := _axis(one, axis_key))}
    axes |= _unnamed_first_clock(columns, axes) if axis_key == "time" else {}
    data = [one for one in columns if one not in axes] or [
        one for one in table.fields if one.key not in (None, axis_key)
    ]
    if not data:
        raise table.error(_("The record has no column of readings. Add one headed “stress”."))
    if len(data) == 1 and _RANGES.search(data[0].header):
        raise table.error(
            _("A list of ranges is not a record. Add the column “cycles” to make it a histogram."), data[0]
        )
    channels = _named_apart([_channel(one, *_axes_of(one, columns, axes), axis_key != "time") for one in data])
    table = table.noting(
        *_density_per_radian(table), *(_about_densities(channels) if axis_key != "time" else _about_derived(channels))
    )
    return table.as_kind(Logged, channels=channels)


def is_gap(text: str) -> bool:
    return bool(_GAP.fullmatch(text.strip()))


def _holds_something(one: Field) -> bool:
    return not (np.isnan(one.values[:HEAD]).all() and np.isnan(one.values).all()) or bool(one.typed)


def _axis(one: Field, key: str) -> Axis | None:
    unit = known_unit(one.unit or "?")
    if key == "time":
        named = names_clock(one)
    else:
        named = unit.quantity == "frequency" if unit else bool(_FREQUENCY.search(one.header))
    if not (one.key == key or (one.key is None and named and runs_on(one))):
        return None
    # A header may be the unit itself, as “seconds” is. But «час» is only “time”.
    unit = unit or (known_unit(one.header) if one.header.isascii() and len(one.header) > 1 else None)
    declared = one.key == key and (key == "frequency" or not one.header or one.header in spellings("Record time"))
    return Axis(_name(one), one, 1.0 if declared else unit.size if unit and unit.quantity == key else None)


def _unnamed_first_clock(columns: list[Field], axes: dict[Field, Axis]) -> dict[Field, Axis]:
    """Where the named clock stands after some readings, a rising first column is theirs, unless it numbers the rows."""
    if not axes or len(columns) < 3 or not axes.keys().isdisjoint(columns[:2]):
        return {}
    one = columns[0]
    rising = not (one.key or one.unit) and runs_on(one) and (np.diff(one.values[:HEAD]) != 1).any()
    return {one: Axis(_name(one), one, None)} if rising else {}


def _axes_of(one: Field, columns: list[Field], axes: dict[Field, Axis]) -> tuple[tuple[Axis, ...], bool]:
    """The clocks that stand together nearest before a channel; or after it, if the file ends in a clock and does not
    begin with one. And whether it has none, and borrows the first."""
    if one not in columns or not axes:
        return (), False
    order = columns[::-1] if columns[-1] in axes and columns[0] not in axes else columns
    run: list[Axis] = []
    for other in order[: order.index(one)][::-1]:
        if other in axes:
            run.insert(0, axes[other])
        elif run:
            break
    return tuple(sorted(run or list(axes.values())[:1], key=lambda axis: axis.size is None)), not run


def _channel(one: Field, axes: tuple[Axis, ...], borrowed: bool, spectral: bool) -> Channel:
    nature, unit = nature_of(one, spectral)
    name = _name(one)
    return Channel(name, split_unit(name)[0] if unit else name, one, unit, nature, axes, borrowed)


def _name(one: Field) -> str:
    return one.header or one.key or column_letter(one.position or 0)


def _named_apart(channels: list[Channel]) -> tuple[Channel, ...]:
    names, bare = Counter(one.name for one in channels), Counter(_plain(one.bare) for one in channels)
    named = []
    for place, one in enumerate(channels):
        letter = column_letter(place if one.field.position is None else one.field.position)
        name = one.name if names[one.name] == 1 else f"{one.name} [{letter}]"
        named.append(replace(one, name=name, bare=one.bare if bare[_plain(one.bare)] == 1 else name))
    return tuple(named)


def _plain(name: str) -> str:
    return " ".join(name.replace("μ", "µ").split()).casefold()


def _about_densities(channels: tuple[Channel, ...]) -> list[Doubt]:
    return [*about_no_stress(one.field for one in _likely_gauges(channels) if not one.unit), *_two_sided(channels)]


def _about_derived(channels: tuple[Channel, ...]) -> list[Doubt]:
    """Beside a gauge's own readings they do no harm."""
    gauges = _likely_gauges(channels)
    if not all(names_derived(one.name) or holds_swings(one.field) for one in gauges):
        return []
    template = N_(
        "“{name}” seems to be a mean, an extreme or a stress without a sign. Cycles are lost in such a record, "
        "so the damage is too low. Give the gauge's own readings."
    )
    taken = Rival(Note(N_("It is the stress as it swings")))
    return [
        Doubt(
            "derived_record",
            Note(template, {"name": gauges[0].name}),
            (),
            gauges[0].name,
            taken,
            (),
            gauges[0].field.position,
        )
    ]


def _likely_gauges(channels: tuple[Channel, ...]) -> list[Channel]:
    kinds = (("stress", "strain"), ("unknown",), ("other",))
    return next(filter(None, ([one for one in channels if one.nature in natures] for natures in kinds)))


def _two_sided(channels: tuple[Channel, ...]) -> list[Doubt]:
    named = [one.field for one in channels if _TWO_SIDED.search(one.name)]
    template = N_("“{name}” is headed as two-sided, but is taken as one-sided, which would be twice as large.")
    rival = Rival(
        Note(N_("Multiply the numbers by {factor}"), {"factor": 2}), tuple(Scale(one.header, 2.0) for one in named)
    )
    return [
        Doubt("two_sided", Note(template, {"name": one.header}), (rival,), position=one.position) for one in named[:1]
    ]


def _density_per_radian(table: Table) -> list[Doubt]:
    """The import turns rad/s into Hz, but cannot know what a density with no unit is divided by."""
    density = table.find("psd")
    if density is None or density.unit or not any(n.arguments.get("unit") in spellings("rad/s") for n in table.notes):
        return []
    template = N_(
        "The frequencies were in rad/s, but the density is taken as MPa²/Hz. "
        "If it is per rad/s, multiply it by 2π, or the damage is far too low."
    )
    return [Doubt("density_per_radian", Note(template), position=density.position)]
