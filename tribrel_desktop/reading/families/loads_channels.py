"""Tells the columns of a record or a spectrum apart: gauges, their clocks, and whatever else the logger wrote."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, Table, _
from ...model.cells.units import COUNT, Unit, known_unit, split_unit
from ...model.language import spellings
from ...model.table import column_letter
from ..steps import Scale

Nature = Literal["stress", "strain", "unknown", "other"]
_HEAD = 2000


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


def _naming(last: str, first: str) -> re.Pattern[str]:
    """A name whose chief word is one of these. It comes last in English and first in Ukrainian, so that
    “Oil pressure 2” is a pressure, while “Pressure vessel” may well be a gauge."""
    return _words(rf"(?:{last})(?:\W*(?:\d+|\b[a-z]))?\W*$|^(?:{first})")


_MICRO = _words(r"[µμu]m\W*([/\\]|per)|[µμu][εe]\b|micro ?strain|мкм\W*м|\bppm\b|10\W*[-−⁻]\W*[6⁶]|\be-0?6")
_STRAIN = _words(rf"strain|деформ|dehnung|odkszta|d[ée]formation|deformaci|\beps(ilon)?\b|ε|{_MICRO.pattern}")
_STRESS = _words(
    r"stress|напруж|напряж|σ|sigma|spannung|napr[ęe][żz]|contrainte|esfuerzo|\bpsd|\bспм|spectral|спектральн"
)
_GAUGE = _words(r"\b(sg|dms|тд|тр) ?\d|ga[u]?ge|тензо")
_PERHAPS_PRESSURE = _words(r"pressure|\bpress\b|druck|\bтиск|\bдавлен|ci[śs]nieni|pression|presi[oó]n|^p\W*\d*$|^p\b")
_PRESSURE = _naming(r"pressure( gauge| sensor)?|\bpress|druck", r"тиск|давлен|ci[śs]nieni|pression\b|presi[oó]n")
_OTHER = _naming(
    r"temp(eratur[ea]?)?|volt(age)?|batt(ery|v)?|speed|velocity|rpm|\bacc(el(eration)?)?|force|torque|moment|displacement|"
    r"stroke|position|angle|humidity|counter|\brecord|index|marker|flag|status|latitude|longitude|coherence|phase",
    r"темп|напруга|швидк|скорост|оберт|оборот|прискор|ускорен|сила\b|зусилл|усили|момент|переміщ|перемещ|кут\b|угол\b|"
    r"волог|влажн|лічильн|сч[её]тчик|когерент|фаза|temperatur",
)
_OTHER_LOAD = _words(
    r"force|torque|moment|displacement|accel|voltage|\bсил[аи]\b|зусилл|усили|момент|переміщ|перемещ|прискор|ускорен"
)
_MAY_BE_STRESS = _words(r"strain.?ga[u]?ge|stress|напруж|напряж|σ|sigma|mpa|мпа")
_LOAD = _words(r"load|weight|mass")
_TWO_SIDED = _words(r"(two|double|2).?sided|двосторон|двобічн|двусторон|zweiseitig")
_CLOCK = _words(r"time|stamp|epoch|\bt ?\d*\b|\bчас|врем|zeit|czas|temps|tiempo|\bsec|\bx.value")
_FREQUENCY = _words(r"freq|\bf ?\d*\b|частот")
_RANGES = _words(r"^(stress )?ranges?\b|^р[оа]змах|^Δσ")
_GAP = _words(r"[+-]?nan|n/?a|#n/a|#н/д|#nv|н/д|null|none|[-–—]+")
# Brackets that hold a unit, though not one that we know, and not a label such as “left” or “2”.
_LIKE_A_UNIT = _words(r"[^/]{1,4}/[^/]{1,6}|counts?|bits?|digits?|adc|raw|т|ton(ne)?s?|kips?|lbs?|[оу]\.? ?од\.?|ед\.?")
_OWN_QUANTITIES: dict[str, Nature] = {
    "stress": "stress",
    "stress density": "stress",
    "strain": "strain",
    "strain density": "strain",
    "bridge output": "unknown",
}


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
    table = table.noting(*_density_per_radian(table), *(_two_sided(channels) if axis_key != "time" else ()))
    return table.as_kind(Logged, channels=channels)


def is_gap(text: str) -> bool:
    return bool(_GAP.fullmatch(text.strip()))


def names_clock(one: Field) -> bool:
    unit = known_unit(one.unit or "?")
    unit = unit or (known_unit(one.header) if len(one.header) > 1 else None)
    return unit.quantity == "time" if unit else bool(_CLOCK.search(one.header.replace("_", " ")))


def names_strain(header: str) -> bool:
    """And no stress. A strain gauge may well be read in MPa."""
    return _names(_STRAIN, header)


def names_no_stress(header: str) -> bool:
    """But a strain, a force or another measure of a load."""
    return _names(_STRAIN, header) or _names(_OTHER_LOAD, header)


def _names(quantity: re.Pattern[str], header: str) -> bool:
    words = header.replace("_", " ")
    return bool(quantity.search(words)) and not _MAY_BE_STRESS.search(words)


def names_gauge(header: str) -> bool:
    return bool(_GAUGE.search(header.replace("_", " ")))


def runs_on(one: Field) -> bool:
    """Whether the numbers only rise, as those of a clock or a counter do."""
    head = one.values[:_HEAD] if one.numeric else np.empty(0)
    steps = np.diff(head[~np.isnan(head)])
    return len(steps) > 1 and bool((steps >= 0).all() and steps.any())


def nature_of(one: Field, spectral: bool = False) -> tuple[Nature, str]:
    """What a column measures, and its unit. In a `spectral` table only a density counts as a stress or a strain."""
    name, stated = split_unit(one.header)
    words, unit = one.header.replace("_", " "), known_unit(one.unit or stated or "?")
    strain = bool(_STRAIN.search(words))
    stress = bool(_STRESS.search(words) or (one.key and not one.header) or one.key == "psd")
    if (unit is None or unit.quantity == COUNT) and _MICRO.search(f"{words} {one.unit}"):
        return "strain", "(µm/m)²/Hz" if spectral else "µm/m"
    if unit is None and strain and "‰" in words and not spectral:
        return "strain", "mm/m"
    if unit is None:
        text = one.unit or (stated if _LIKE_A_UNIT.fullmatch(stated) else "")
        if stated == "t":
            # In “σ(t)” it is the time.
            text = stated if _LOAD.search(name) else ""
        return _by_name(one, words, strain and not spectral, stress), text
    if unit.quantity.endswith("density") != spectral:
        return "other", unit.name
    return _by_unit(unit, name.replace("_", " "), strain, stress), unit.name


def _by_unit(unit: Unit, name: str, strain: bool, stress: bool) -> Nature:
    if unit.name == "%" and strain:
        return "strain"
    if unit.quantity.startswith("stress") and not stress:
        if unit.name == "bar" or _PRESSURE.search(name):
            return "other"
        return "unknown" if _PERHAPS_PRESSURE.search(name) else "stress"
    raw_gauge = unit.quantity == "voltage" and (strain or _GAUGE.search(name))
    return _OWN_QUANTITIES.get(unit.quantity, "unknown" if raw_gauge else "other")


def _by_name(one: Field, name: str, strain: bool, stress: bool) -> Nature:
    if strain or stress:
        return "strain" if strain else "stress"
    if _PRESSURE.search(name) or _OTHER.search(name):
        return "other"
    if _GAUGE.search(name):
        return "stress"
    return "other" if runs_on(one) and not one.key and len(one.values) > 3 else "unknown"


def _holds_something(one: Field) -> bool:
    return not (np.isnan(one.values[:_HEAD]).all() and np.isnan(one.values).all()) or bool(one.typed)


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
    rising = not (one.key or one.unit) and runs_on(one) and (np.diff(one.values[:_HEAD]) != 1).any()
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
