"""What the header of a load says that it measures: a stress, a strain, the time, or something else."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, Literal

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, Table, _
from ...model.cells.status import spaced_words
from ...model.cells.units import COUNT, Unit, known_unit, split_unit

HEAD = 2000
Nature = Literal["stress", "strain", "unknown", "other"]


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
_TAGS = "sg|dms|тд|тр"
_TAGGED = _words(rf"\b({_TAGS}) ?\d")
_GAUGE = _words(rf"{_TAGGED.pattern}|ga[u]?ge|тензо")
_GAUGE_ALONE = _words(rf"({_TAGS}|stress|strain|напруження|напряжение|σ|ε) ?\d*")
_PERHAPS_PRESSURE = _words(r"pressure|\bpress\b|druck|\bтиск|\bдавлен|ci[śs]nieni|pression|presi[oó]n|^p\W*\d*$|^p\b")
_PRESSURE = _naming(r"pressure( gauge| sensor)?|\bpress|druck", r"тиск|давлен|ci[śs]nieni|pression\b|presi[oó]n")
_OTHER = _naming(
    r"temp(eratur[ea]?)?|volt(age)?|batt(ery|v)?|speed|velocity|rpm|\bacc(el(eration)?)?|force|torque|moment|displacement|"
    r"stroke|position|angle|humidity|counter|\brecord|index|marker|flag|status|latitude|longitude|coherence|phase",
    r"темп|напруга|швидк|скорост|оберт|оборот|прискор|ускорен|сила\b|зусилл|усили|момент|переміщ|перемещ|кут\b|угол\b|"
    r"волог|влажн|лічильн|сч[её]тчик|когерент|фаза|temperatur",
)
_STATISTIC = (
    r"min(imum)?|max(imum)?|mean|average|avg|rms|std|envelope|мін(імум)?|мин(имум)?|макс(имум)?|середнє|среднее|скз"
)
_DERIVED = _words(rf"^({_STATISTIC})\b|\b({_STATISTIC})\W*$|mises|tresca|principal|\babs\b|мізес|мизес|еквівал|эквивал")
_OTHER_LOAD = _words(
    r"force|torque|moment|displacement|accel|voltage|\bсил[аи]\b|зусилл|усили|момент|переміщ|перемещ|прискор|ускорен"
)
_BARE_LOAD = _words(r"\bloads?\d*\b(?! ?(case|block|step))|weight\b|kraft\b|\bнавантаження|\bнагрузк")
_RELATIVE = _words(
    r"normali[sz]ed|dimensionless|\bratio\b|utili[sz]ation|(/|\bof) ?(yield|f ?y\b)|нормован|нормирован|безр[оа]зм|"
    r"(відносн|относительн)\w* напр"
)
_SWING = _words(r"amplitude|\brange\b|\bpeaks?\b|ампл[іи]туд|р[оа]змах")
_SHEAR = _words(
    r"(shear(ing)?|torsion(al)?) (stress|strain|range|amplitude|psd|rms)|^shear\W*\d*$|τ|\btau(xy|yz|xz|zx)?\d*\b|"
    r"дотичн|касательн|(напруж|напряж|деформ)\w* (зсуву|кручен|сдвига)|(schub|scher|torsions)spannung"
)
_MAY_BE_STRESS = _words(r"strain.?ga[u]?ge|stress|напруж|напряж|σ|sigma|mpa|мпа")
_LOAD = _words(r"load|weight|mass")
_CLOCK = _words(r"time|stamp|epoch|\bt ?\d*\b|\bчас|врем|zeit|czas|temps|tiempo|\bsec|\bx.value")
# Brackets that hold a unit, though not one that we know, and not a label such as “left” or “2”.
_LIKE_A_UNIT = _words(r"[^/]{1,4}/[^/]{1,6}|counts?|bits?|digits?|adc|raw|т|ton(ne)?s?|kips?|lbs?|[оу]\.? ?од\.?|ед\.?")
# The inner gauge, the middle section and a tie bar are not in inches, seconds and bars.
_ENDS_LIKE_A_UNIT = _words(r"[^,(\[]*[^\s,(\[] (in|sec)|.*\b(tie|cross|draw|tow|torsion|roll|anchor|side|link) bar")
_OWN_QUANTITIES: dict[str, Nature] = {
    "stress": "stress",
    "stress density": "stress",
    "strain": "strain",
    "strain density": "strain",
    "bridge output": "unknown",
}


def names_clock(one: Field) -> bool:
    unit = known_unit(one.unit or "?")
    unit = unit or (known_unit(one.header) if len(one.header) > 1 else None)
    return unit.quantity == "time" if unit else bool(_CLOCK.search(one.header.replace("_", " ")))


def names_strain(header: str) -> bool:
    """And no stress. A strain gauge may well be read in MPa."""
    return _names(_STRAIN, header)


def names_other_load(header: str) -> bool:
    """Such as a force or a bare “load”, which is seldom in MPa, or a stress as a share of another."""
    words = header.replace("_", " ")
    bare_load = _names(_BARE_LOAD, header) and not _TAGGED.search(words)
    return bare_load or _names(_OTHER_LOAD, header) or bool(_RELATIVE.search(words))


def names_shear(header: str) -> bool:
    return bool(_SHEAR.search(split_unit(header)[0].replace("_", " ")))


def shear_by_column(table: Table) -> dict[str, bool]:
    """For each column of stresses in a histogram or in load blocks, whether it holds a shear."""
    return {one.header: names_shear(one.header) for one in table.fields if one.key in ("range", "amplitude", "rms")}


def about_no_stress(columns: Iterable[Field | None]) -> list[Doubt]:
    """Numbers with no unit are taken as MPa, which they are not if their header names a strain or a force."""
    template = N_("“{name}” names no stress and no unit, yet its numbers are taken as MPa. Give them in MPa.")
    taken = Rival(Note(N_("It is in {unit}"), {"unit": _("MPa")}))
    return [
        Doubt("not_a_stress", Note(template, {"name": one.header}), (), one.header, taken, (), one.position)
        for one in columns
        if one and not one.unit and (names_strain(one.header) or names_other_load(one.header))
    ]


def clean_blocks(table: Table, _values: Mapping[str, Any]) -> Table:
    return table.noting(*about_no_stress([table.find("rms")]))


def _names(quantity: re.Pattern[str], header: str) -> bool:
    words = header.replace("_", " ")
    return bool(quantity.search(words)) and not _MAY_BE_STRESS.search(words)


def names_derived(header: str) -> bool:
    """A statistic of each stretch of time, or a stress without a sign."""
    return bool(_DERIVED.search(split_unit(header)[0].replace("_", " ")))


def holds_swings(one: Field) -> bool:
    """Sizes of cycles. LabVIEW calls any signal “Amplitude”, but that swings through zero."""
    return bool(_SWING.search(one.header.replace("_", " "))) and not (one.values[:HEAD] < 0).any()


def names_gauge(header: str) -> bool:
    return bool(_GAUGE.search(header.replace("_", " ")))


def runs_on(one: Field) -> bool:
    """Whether the numbers only rise, as those of a clock or a counter do."""
    head = one.values[:HEAD] if one.numeric else np.empty(0)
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
    if unit and _ENDS_LIKE_A_UNIT.fullmatch(spaced_words(one.header)):
        return _by_name(one, words, strain and not spectral, stress), ""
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
    # In “SG1 (H)” the unit may be only the gauge's place.
    labelled = _GAUGE_ALONE.fullmatch(name) and unit.quantity != "temperature"
    return _OWN_QUANTITIES.get(unit.quantity, "unknown" if raw_gauge or labelled else "other")


def _by_name(one: Field, name: str, strain: bool, stress: bool) -> Nature:
    if strain or stress:
        return "strain" if strain else "stress"
    if _PRESSURE.search(name) or _OTHER.search(name):
        return "other"
    if _GAUGE.search(name):
        return "stress"
    return "other" if runs_on(one) and not one.key and len(one.values) > 3 else "unknown"
