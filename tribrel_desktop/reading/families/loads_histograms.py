"""Rules for counted cycles: a matrix, classes in two columns, a list of turning points, and loosely named ranges."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, _
from ...model.cells.dates import FIRST_YEAR, LAST_YEAR
from ...model.cells.units import split_unit
from ...model.table_settings import Adjust
from .. import rules
from ..conversion import as_numbers, number_and_unit
from ..draft import UNFIT, Draft, Proposal
from ..fields import holds_numbers, name_of, sample
from ..headers import CUMULATIVE
from ..matching import Title, match_columns
from ..steps import Leave, Scale, SetUnit, Take
from .loads_counts import class_edge, name_before_period, period_in
from .loads_steps import (
    NAMES,
    Cumulative,
    Matrix,
    SwapAxes,
    TurningPoints,
    axes_in,
    headed,
    level_in,
    levels_of,
    size_named,
)
from .loads_strain import BY_SIZE, SIZES, STRAINS, holds_strain, unit_by_size
from .loads_words import names_gauge, runs_on

_FIGURE = re.compile(r"(?<![\w.,:/-])\d+(?:[.,]\d+)?\s*[^\W\d]+")
_BARE_STRESS = re.compile(r"(рівень |уровень )?(stress|s|σ|sigma|напруж\w+|напряж\w+)( level)?", re.IGNORECASE)
_DERIVED = re.compile(r"damage|allow|endur|fail|total|\bn[irf]?\b|пошкодж|поврежд|допуст|руйн|разруш", re.IGNORECASE)


def matrix(draft: Draft) -> Iterator[Proposal]:
    """Levels head the columns and the rows, under a corner that names them or is empty."""
    if not draft.lacks("cycles") or len(draft.table.fields) < 3:
        return
    side, *others = (table := headed(draft.table)).fields
    levels = [level for one in others if (level := level_in(one.header)) is not None]
    counts = [as_numbers(one).values for one in others if level_in(one.header) is not None]
    if len(levels) < max(2, len(others) - 1) or any((values < 0).any() for values in counts) or not len(table):
        return
    named = axes_in(side.header)
    if np.isnan(levels_of(side).values).all():
        return
    if not named and (side.header or len(set(np.sign(np.diff(levels)))) > 1):
        return
    down, across = _axes(named or axes_in(" ".join(draft.above)), levels_of(side).values, np.array(levels))
    doubts = []
    if not {"range", "amplitude", "from"} & set(named) and "range" in (down, across):
        doubts.append(_unnamed_axes(named, min(levels) >= 0 and not (levels_of(side).values < 0).any()))
    yield Proposal([Matrix(side.header or "[A]", down, across)], doubts, 1.9)


def two_columns(draft: Draft) -> Iterator[Proposal]:
    """“From” and “to” are the edges of classes if they say so or follow on; otherwise they are a cycle's ends."""
    spare = [one for one in draft.leftover() if holds_numbers(one)]
    ends = [[one for one in spare if _says(one, key) and not _says(one, "mean")] for key in ("from", "to")]
    plain = any(_kind(one) and not (_says(one, "from") or _says(one, "to")) for one in spare)
    if plain or not (draft.lacks("range") and draft.lacks("amplitude")) or not all(ends) or ends[0][0] is ends[1][0]:
        return
    low, high = ends[0][0], ends[1][0]
    kind = _kind(high) or _kind(low)
    edges = as_numbers(low).values, as_numbers(high).values
    follow_on = len(edges[0]) > 1 and (
        np.array_equal(edges[0][1:], edges[1][:-1]) or np.array_equal(edges[0][:-1], edges[1][1:])
    )
    if not (kind or follow_on or _says(high, "class")):
        yield Proposal([TurningPoints(draft.name(low), draft.name(high))], weight=0.9)
        return
    kind = kind or next((key for key in axes_in(" ".join(draft.above)) if key == "amplitude"), "range")
    note = Note(
        N_("“{name}” holds classes. Each is taken at its upper edge, which errs on the safe side."),
        {"name": name_of(high)},
    )
    take = Take(draft.name(high), kind, None if high.unit else low.unit or None)
    yield Proposal([take, Leave(draft.name(low))], [note], 0.9)


def rate_of_cycles(draft: Draft) -> Iterator[Proposal]:
    """In “Cycles per 1000 h” the hours are no unit of the counts, but the duration, which `clean` reads."""
    for one in draft.leftover():
        name = name_before_period(one.header) if draft.lacks("cycles") and holds_numbers(one) else ""
        if name and "cycles" in match_columns(draft.layout, [Title(name)]).keys:
            yield Proposal([Take(draft.name(one), "cycles", "")], weight=0.3)


def loose_ranges(draft: Draft) -> Iterator[Proposal]:
    """A header that only holds the word, as “Stress range S” does; or a column of classes under any header."""
    if not (draft.lacks("range") and draft.lacks("amplitude")) or draft.lacks(draft.layout.needs[0]):
        return
    spare = [one for one in draft.leftover() if holds_numbers(one) or _holds_classes(one)]
    if named := [one for one in spare if _kind(one)]:
        key = _kind(named[0])
        yield Proposal([Take(draft.name(named[0]), key)], [rules.taken_by_guess(draft, named[0], key, named)], 0.6)
    elif classes := [one for one in spare if _holds_classes(one) and not _says(one, "mean")]:
        yield Proposal([Take(draft.name(classes[0]), "range")], [_which_size(draft, classes[0], "range")], 0.6)


def bare_stress(draft: Draft) -> Iterator[Proposal]:
    """“Stress” beside the cycles is taken the safe way, and asked about: a load's as an amplitude, a test's as a
    range. But in a record, the cycles only number the rows."""
    cycles = draft.table.find("cycles") or draft.table.find("life")
    if cycles is None or not all(map(draft.lacks, SIZES)):
        return
    bare = [one for one in draft.leftover() if _BARE_STRESS.fullmatch(split_unit(one.header)[0]) and holds_numbers(one)]
    if len(bare) != 1 or ((stresses := as_numbers(bare[0]).values) < 0).any():
        return
    is_load, swings = cycles.key == "cycles", len(set(np.sign(np.diff(stresses)))) > 1
    if runs_on(cycles) and swings and (is_load or len(set(np.diff(cycles.values))) <= 2):
        return
    key = "amplitude" if is_load else "range"
    doubt = replace(_which_size(draft, bare[0], key), position=bare[0].position)
    yield Proposal([Take(draft.name(bare[0]), key)], [doubt])


def _which_size(draft: Draft, one: Field, key: str) -> Doubt:
    """About a column that is taken as `key`, and may be the other of range and amplitude."""
    note = Note(rules.TAKEN, {"name": name_of(one), "column": draft.label(key)})
    (other,) = set(SIZES) - {key}
    return Doubt("range_or_amplitude", note, (rules.instead(draft, replace(one, key=key), other),))


def halves_and_doubles(draft: Draft) -> Iterator[Proposal]:
    """“Range / 2” and “Amplitude (peak to peak)” begin with the name of the one, and are the other."""
    spare = draft.leftover() if all(map(draft.lacks, SIZES)) else []
    named = [one for one in spare if size_named(one.header) and (holds_numbers(one) or _holds_classes(one))]
    plain = draft.known_headers([one for one in spare if one not in named]) if named else {}
    for one in named:
        if any(hit.key in SIZES for hit in plain.values()) or one is not named[0]:
            yield Proposal([Leave(draft.name(one))])
        else:
            key = size_named(one.header)
            yield Proposal([Take(draft.name(one), key)], [rules.taken_by_guess(draft, one, key, named)], 0.9)


def counts_by_gauge(draft: Draft) -> Iterator[Proposal]:
    """Beside the ranges, each gauge has a column of counts under its own name. That with the greatest Σ n·range³ is
    taken, and the question shows what the others give."""
    ranges = draft.table.find("range") or draft.table.find("amplitude")
    gauges = [one for one in draft.leftover() if names_gauge(one.header) and _holds_counts(one)]
    if ranges and gauges and draft.lacks("cycles"):
        cubes = levels_of(ranges).values ** 3
        worst = max(gauges, key=lambda one: np.nansum(as_numbers(one).values * cubes))
        yield Proposal([Take(draft.name(worst), "cycles")], [rules.taken_by_guess(draft, worst, "cycles", gauges)], 0.6)


def unit_of_strains(draft: Draft) -> Iterator[Proposal]:
    """A strain with no unit goes by its size, and a mean with none has the unit of the ranges."""
    sizes, mean = list(filter(None, map(draft.table.find, SIZES))), draft.table.find("mean")
    unstated = [one for one in (*sizes, mean) if one and not one.unit]

    def in_unit(unit: str) -> Rival:
        steps = tuple(SetUnit(f"@{one.key}", unit) for one in unstated)
        return Rival(Note(N_("It is in {unit}"), {"unit": _(unit)}), steps)

    if sizes and unstated and sizes[0].unit in STRAINS:
        yield Proposal(in_unit(sizes[0].unit).steps)
    elif sizes and not sizes[0].unit and holds_strain(draft.table, sizes[0]):
        unit = unit_by_size(float(np.nanmax(levels_of(sizes[0]).values, initial=0)))
        note = Note(BY_SIZE, {"name": name_of(sizes[0]), "unit": _(unit)})
        rivals, taken = (in_unit("µm/m"), in_unit("%")), in_unit(unit)
        doubt = Doubt("strain_unit", note, rivals, name_of(sizes[0]), taken, (), sizes[0].position)
        yield Proposal(taken.steps, [doubt if unit == "mm/m" else note])


def cumulative_by_title(draft: Draft) -> Iterator[Proposal]:
    cycles = draft.table.find("cycles")
    if cycles and not CUMULATIVE.search(cycles.header) and CUMULATIVE.search(" ".join(draft.above)):
        note = Note(N_("The title speaks of cumulative cycles, but each row is taken as the cycles of its own range."))
        rival = Rival(Note(N_("The cycles are cumulative")), (Cumulative(),))
        yield Proposal(remarks=[Doubt("cumulative", note, (rival,), position=cycles.position)])


def duration_by_title(draft: Draft) -> Iterator[Proposal]:
    cycles = draft.table.find("cycles")
    if cycles is None or "duration" in draft.table or period_in(cycles.header) or "duration" in draft.table.settings:
        return
    for found in _FIGURE.finditer(" ".join(draft.above)):
        figure, unit = number_and_unit(found[0]) or (0.0, None)
        hours = figure * unit.size / 3600 if unit and unit.name in ("s", "min", "h") else 0
        # «2012 год» is a year in Russian.
        if hours and not (found[0].endswith("год") and FIRST_YEAR <= figure <= LAST_YEAR):
            note = Note(
                N_("The title names {time}, which is not taken for the duration of the cycles."), {"time": found[0]}
            )
            rival = Rival(Note(N_("The cycles came in {time}"), {"time": found[0]}), (Adjust("duration", hours),))
            yield Proposal(remarks=[Doubt("duration_in_title", note, (rival,), found[0], position=cycles.position)])
            return


def other_counts(draft: Draft) -> Iterator[Proposal]:
    """Whole numbers in a column that is left over may be the cycles of another gauge."""
    asked = {doubt.code for doubt in draft.table.doubts}
    for one in draft.leftover() if "cycles" in draft.table and "which_column" not in asked else ():
        if _holds_counts(one):
            yield Proposal(remarks=[rules.could_be(draft, one, "cycles")])


def no_ranges(draft: Draft) -> Iterator[Proposal]:
    """A “Count” that only rises, with no ranges beside it, is more likely a logger's counter."""
    cycles = draft.table.find("cycles")
    if cycles and runs_on(cycles) and draft.lacks("range") and draft.lacks("amplitude"):
        yield Proposal(weight=-0.9)


def not_tests(draft: Draft) -> Iterator[Proposal]:
    """A load has no outcomes."""
    outcomes = [column for layout in draft.siblings for column in layout.columns if column.key == "status"]
    if any(rules.worded_as(one, column) for one in draft.leftover() for column in outcomes):
        yield UNFIT


RULES = (
    not_tests,
    matrix,
    two_columns,
    rate_of_cycles,
    halves_and_doubles,
    rules.by_headers,
    rules.by_unit,
    loose_ranges,
    bare_stress,
    counts_by_gauge,
    unit_of_strains,
    cumulative_by_title,
    duration_by_title,
    other_counts,
    no_ranges,
)
SHEETS = "apart"


def _says(one: Field, key: str) -> bool:
    return bool(NAMES[key].search(one.header.replace("_", " ")))


def _kind(one: Field) -> str:
    return size_named(one.header) or next((key for key in ("amplitude", "range") if _says(one, key)), "")


def _holds_counts(one: Field) -> bool:
    """Whole or half cycles that neither number the rows nor follow from another column."""
    values = as_numbers(one).values if holds_numbers(one) and not one.unit else np.empty(0)
    values = values[~np.isnan(values)]
    derived = CUMULATIVE.search(one.header) or _DERIVED.search(one.header) or _says(one, "class")
    derived = derived or (len(values) > 2 and (np.diff(values) == 1).all())
    return bool(values.any() and not derived and (values >= 0).all() and not (2 * values % 1).any() and not _kind(one))


def _holds_classes(one: Field) -> bool:
    cells = sample(one)
    return bool(cells) and 2 * sum(class_edge(cell) is not None for cell in cells) > len(cells)


def _axes(named: list[str], down: np.ndarray, across: np.ndarray) -> tuple[str, str]:
    """A corner names the rows first. But a range is never negative."""
    if "from" in named:
        return "from", "to"
    size = "amplitude" if "amplitude" in named else "range"
    if (down < 0).any() != (across < 0).any():
        return ("mean", size) if (down < 0).any() else (size, "mean")
    return ("mean", size) if named[:1] == ["mean"] else (size, "mean")


def _unnamed_axes(named: list[str], may_swap: bool) -> Doubt:
    note = Note(N_("The matrix does not say what it holds. Its rows and columns are taken as ranges and means."))
    rivals = [Rival(Note(N_("They are amplitudes, not ranges")), (Scale("@range", 2.0),))]
    rivals += [Rival(Note(N_("The ranges and the means change places")), (SwapAxes(),))] * (may_swap and not named)
    return Doubt("matrix_axes", note, tuple(rivals))
