"""Headers that say that the numbers under them are not the quantity itself: “t·10⁻³, h”, “lg N”."""

import math
import re
from collections.abc import Iterator

from ..model import N_, Doubt, Field, Note, Rival, number
from ..model.cells.numerals import read_numeral
from ..model.cells.units import split_unit
from ..model.table import extent
from .draft import Draft
from .steps import Scale

_POWER = r"10\s*(?:\^\(?[+\-−]?\d\d?\)?|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})|1[eE][+-]?\d\d?"
# After a digit it is a size or a date: M10×100, 5/10.
_MULTIPLIER = re.compile(
    rf"(?<![\d\s])\s*(?:(?:[×*·⋅∙]|\b[xх])\s*(?P<by>{_POWER}|10+|0[.,]0*1)|/\s*(?P<over>{_POWER}|100+))\)?$"
)
# A log is a journal too.
_LOGARITHM = re.compile(r"(?:lg|ln|log_?10|log₁₀)(?:\b|_|(?=[NtSσ]))|log\s*\(|log[ _]?(?:nf?|life|cycles|psd)\b", re.I)
_LARGEST_LOGARITHM = 30


def about_arithmetic(draft: Draft, used: list[Field]) -> Iterator[Doubt]:
    scaled = {step.column for step in draft.table.recipe if isinstance(step, Scale)}
    titles: dict[int | None, str] = dict(enumerate(map(str, draft.titles)))
    for one in used:
        title = titles.get(one.position, "")
        if not (one.numeric and one.header and title.startswith(one.header)):
            continue
        multiplier = _multiplier(title, draft.layout.wide)
        if multiplier and scaled.isdisjoint((draft.name(one), f"@{one.key}")):
            yield _about_multiplier(title, draft.name(one), multiplier, one.position)
        elif _LOGARITHM.match(title) and (abs(extent(one.values)) < _LARGEST_LOGARITHM).all():
            template = N_("“{name}” is headed as a logarithm, but is taken as it stands. Give the plain numbers.")
            yield Doubt("logarithm", Note(template, {"name": title}), subject=title, position=one.position)


def _multiplier(title: str, wide: bool) -> float | None:
    """One that is part of a unit is converted or shown with that unit."""
    found = _MULTIPLIER.search(split_unit(title)[0])
    numeral = found and read_numeral((found["by"] or found["over"]).replace(",", "."))
    if not numeral or numeral.value <= 0:
        return None
    power = abs(round(math.log10(numeral.value)))
    # A gauge's “ε·10⁶” is microstrain, which its size confirms.
    return None if power == 0 or (wide and power == 6) else 10.0**power


def _about_multiplier(title: str, column: str, factor: float, position: int | None) -> Doubt:
    """In one tradition “t·10³” heads numbers that have been multiplied, and in another those that are still to be."""
    note = Note(N_("The header “{name}” holds a multiplier, which has not been applied."), {"name": title})
    words: dict[str, str | int] = {"factor": number(factor)}
    rivals = (
        Rival(Note(N_("Multiply the numbers by {factor}"), words), (Scale(column, factor),)),
        Rival(Note(N_("Divide the numbers by {factor}"), words), (Scale(column, 1 / factor),)),
    )
    return Doubt("multiplier", note, rivals, title, position=position)
