"""From the user's table of wear tests to the one that the study sees: one test a row, and wear that is no rate."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...model import N_, Doubt, Note, Rival, Table, _
from ...model.cells.numerals import is_number
from ...model.guards import table_faults
from ...model.table import PART, Origin
from ..dates import holds_dates
from ..fields import leftover, texts, with_field
from ..steps import DropRows
from .series import codes_of, could_name, leaving_out, pooled_levels, stray_names
from .series_words import names_statistic, names_summary
from .wear_rates import as_wear


def clean(table: Table, values: Mapping[str, Any]) -> Table:
    if table_faults(table):
        return table
    tests = _with_time_of_each(replace(table, origin=Origin(table)))
    tests = leaving_out(tests, _summaries(table), N_("Rows of means or limits are left out (rows {rows})."))
    template = N_("Where a specimen was measured several times, its last reading counts. Earlier rows: {rows}.")
    tests = as_wear(leaving_out(tests, _earlier_readings(tests), template), values["at"] is not None)
    tests = tests.noting(*stray_names(tests, "pair"))
    return tests.noting(*_about_unlabelled_means(tests), *_about_one_specimen(tests), *_about_levels(table, tests))


def _with_time_of_each(tests: Table) -> Table:
    """The length of test may be written once for a pair."""
    if (time := tests.find("time")) is None or not (blank := np.isnan(time.values)).any():
        return tests
    pairs = codes_of(tests["pair"])
    only = np.full(pairs.max() + 1, np.nan)
    first = np.unique(pairs, return_index=True)[1]
    once = np.bincount(pairs, ~blank) == 1
    # With two rows, one of them empty may as well be a slip.
    if not once.all() or len(tests) < 3:
        return tests
    only[once] = time.values[first[once]]
    return with_field(tests, time, replace(time, values=np.where(blank, only[pairs], time.values)))


def _summaries(table: Table) -> np.ndarray:
    """The rows that call themselves means, extremes or limits, where tests stand beside them."""
    pairs, names = codes_of(table["pair"]), table["pair"]
    counts = Counter(names.tolist())
    # “X, mean” is one row beside X's tests, whereas “Total Quartz” may well be a pair.
    lone = [name for name in counts if counts[name] == 1 and names_summary(name)] if len(counts) < len(names) else []
    named = np.isin(names, [*lone, *(name for name in counts if names_summary(name, alone=True))])
    marked = np.zeros(len(table), bool)
    for one in (*table.extras, *filter(None, [table.find("specimen")])):
        cells = texts(one)
        words = {cell for cell in set(cells) if cell and not is_number(cell)}
        summaries = [word for word in words if names_summary(word, alone=True)]
        if sum(map(is_number, set(cells))) > 2:
            summaries = list({*summaries, *filter(names_statistic, words)})
        if one.key or (len(summaries) == len(words)):
            marked |= np.isin(cells, summaries)
        # Among the tests' numbers, a word that is not known or an empty cell.
        others = {cell for cell in set(cells) if not is_number(cell)}
        if len(others) == 1 and len(set(cells)) > 2 and (one.key or could_name(one)):
            marked |= np.isin(cells, list(others)) & _ends_with_mean(table["wear1"], pairs)
    size, tests = np.bincount(pairs), np.bincount(pairs, ~marked)
    reason = _("These rows are summaries, with no tests beside them. Give the pair one row, with a column for each.")
    table.refuse(marked & (tests == 0)[pairs] & (size > 1)[pairs], "pair", reason)
    return (marked & (tests > 0)[pairs]) | (named & ~named.all())


def _ends_with_mean(wear: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    """Marks a pair's last row if it holds the mean of two or more rows above it, as that would be rounded."""
    size, last = np.bincount(pairs)[pairs], np.zeros(pairs.max() + 1, int)
    np.maximum.at(last, pairs, np.arange(len(pairs)))
    others = (np.bincount(pairs, wear)[pairs] - wear) / np.maximum(size - 1, 1)
    near = np.abs(wear - others) <= np.minimum(0.501 * 10.0 ** -_decimals(wear), 0.02 * wear)
    return np.asarray((size > 2) & (last[pairs] == np.arange(len(pairs))) & near)


def _decimals(values: np.ndarray) -> np.ndarray:
    scaled = values[:, None] * 10.0 ** np.arange(9)
    return np.count_nonzero(np.abs(scaled - np.rint(scaled)) > 1e-12 * np.abs(scaled), axis=1)


def _about_unlabelled_means(tests: Table) -> Iterator[Doubt]:
    """One such row may be chance, unless it has more digits than the tests. In every one of several pairs it is not."""
    pairs, wear = codes_of(tests["pair"]), tests["wear1"]
    if np.bincount(pairs).min() < 3:
        return
    varying = np.bincount(pairs, wear != wear[np.unique(pairs, return_index=True)[1]][pairs]) > 0
    means = _ends_with_mean(wear, pairs) & varying[pairs]
    if means.sum() == pairs.max() + 1 and (means.sum() > 1 or _decimals(wear)[means] > _decimals(wear)[~means].max()):
        lines = tuple((tests.all_lines()[means] % PART).tolist())
        template = N_(
            "The last row of each pair equals the mean of those above it, and is read as a test (rows {rows})."
        )
        rival = Rival(Note(N_("They are means")), (DropRows(lines),))
        yield Doubt(
            "unlabelled_means", Note(template, {"rows": tests.listed(np.flatnonzero(means))}), (rival,), lines=lines
        )


def _earlier_readings(tests: Table) -> np.ndarray:
    """A specimen is known by its name, or by its row in a file that had a column for each time. Specimens that are
    numbered afresh for each length of test show themselves by wear that falls."""
    earlier = np.zeros(len(tests), bool)
    if not tests.has("time") or not len(tests):
        return earlier
    named = tests.has("specimen") and tests["specimen"].all()
    specimens = codes_of(tests["pair"], tests["specimen"] if named else _source_rows(tests))
    order = np.lexsort((tests["time"], specimens))
    again = (np.diff(specimens[order]) == 0) & (np.diff(tests["time"][order]) > 0)
    if not named or np.count_nonzero(np.diff(tests["wear1"][order])[again] < 0) <= again.sum() / 4:
        earlier[order[:-1]] = again
    return earlier


def _source_rows(tests: Table) -> np.ndarray:
    lines = tests.all_lines()
    return np.where(
        (lines == 0) | (len({part.sheet for part in tests.parts}) > 1), -1 - np.arange(len(lines)), lines % PART
    )


def _about_one_specimen(tests: Table) -> Iterator[Doubt]:
    """Readings of one specimen lie on one line, and as tests they would show a scatter that is far too small."""
    if not tests.has("time") or tests.has("specimen"):
        return
    pairs = codes_of(tests["pair"])
    order = np.lexsort((tests["time"], pairs))
    same = np.diff(pairs[order]) == 0
    rising = (np.diff(tests["time"][order]) > 0) & (np.diff(tests["wear1"][order]) >= 0)
    suspect = (np.bincount(pairs) > 2) & (np.bincount(pairs[order][1:], same & ~rising, pairs.max() + 1) == 0)
    if len(rows := order[:-1][same & suspect[pairs[order][:-1]]]):
        template = N_(
            "The rows of “{name}” rise in both time and wear. Are they separate specimens? "
            "Readings of one specimen do not show the scatter."
        )
        lines = tuple((tests.all_lines()[rows] % PART).tolist())
        rival = Rival(Note(N_("No, they are one specimen")), (DropRows(lines),))
        note, taken = Note(template, {"name": tests["pair"][rows[0]]}), Rival(Note(N_("Yes, they are separate")))
        yield Doubt("one_specimen", note, (rival,), tests["pair"][rows[0]], taken, lines)


def _about_levels(table: Table, tests: Table) -> Iterator[Doubt]:
    if not (spare := [one for one in leftover(table) if not holds_dates(one)]):
        return
    pairs, rows = codes_of(tests["pair"]), tests.as_entered(np.arange(len(tests)))[1]
    wear = (tests["wear1"] + np.nan_to_num(tests["wear2"])) / np.nan_to_num(tests["time"], nan=1)
    mean = (np.bincount(pairs, wear) / np.bincount(pairs))[pairs]
    if (mean > 0).all():
        yield from filter(None, (pooled_levels(table, one, rows, wear / mean) for one in spare))
