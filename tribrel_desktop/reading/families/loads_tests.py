"""S–N tests, which have the columns of a histogram but are no load. They are told by their contents."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...model import N_, Doubt, Note, Table
from ...model.cells.status import FAILED, SUSPENDED
from .. import rules
from ..draft import Draft, Proposal
from ..fields import name_of, sample, with_field
from ..statuses import meaning_in, read_statuses, refusal
from ..steps import Fill, Take
from .loads_counts import in_whole_cycles
from .loads_histograms import bare_stress, halves_and_doubles, loose_ranges
from .loads_strain import SIZES
from .loads_words import about_no_stress
from .run_outs import marked_run_outs

_TO_FAILURE = re.compile(
    r"fail|fractur|crack|life|endur|\bn_?f\b|руйн|разруш|довговіч|долговеч|тріщин|трещин|bruch", re.I
)
_FEWEST_SPECIMENS = 5
_SHORTEST_LIFE = 1000


def only_run_outs_marked(draft: Draft) -> Iterator[Proposal]:
    """A column that is empty but for “run-out”."""
    column, own = draft.layout.column("status"), draft.table.find("status")
    for one in [own] if own else draft.leftover():
        marks = sample(one)
        if marks and not all(one.values) and all(meaning_in(column, mark) == SUSPENDED.value for mark in marks):
            note = Note(
                N_("“{name}” marks the run-outs. The other specimens are taken as cracked."), {"name": name_of(one)}
            )
            take = [] if own else [Take(draft.name(one), "status")]
            yield Proposal([*take, Fill("status", FAILED.value)], [note])
            return


def without_outcomes(draft: Draft) -> Iterator[Proposal]:
    """Lives are known by their header, or by scattered large counts at ranges that repeat."""
    table, life = draft.table, draft.table.find("life")
    if life is None or not draft.lacks("status") or not (table.has("range") or table.has("amplitude")):
        return
    named = bool(_TO_FAILURE.search(life.header))
    if not (named or (not any(one.numeric for one in draft.leftover()) and _scatter_like_tests(table))):
        return
    note = Note(N_("The table is taken as S–N tests in which every specimen cracked, and not as a load."))
    # Tests are stopped at one round number, at which no two specimens would crack.
    stopped = np.count_nonzero(life.values == np.fmax.reduce(life.values)) > 1
    doubt = Doubt("tests_without_outcomes", note, position=life.position)
    yield Proposal([Fill("status", FAILED.value)], [note if named and not stopped else doubt])


def by_outcomes(draft: Draft) -> Iterator[Proposal]:
    """Outcomes beside ranges and cycles outweigh the same headers in a histogram. With no ranges it is a log of
    lives, for another study."""
    if "status" in draft.table and "life" in draft.table:
        yield Proposal(weight=1.2 if "range" in draft.table or "amplitude" in draft.table else -0.9)


RULES = (
    halves_and_doubles,
    rules.by_headers,
    loose_ranges,
    bare_stress,
    only_run_outs_marked,
    rules.by_contents,
    marked_run_outs("life"),
    without_outcomes,
    by_outcomes,
)


def clean(table: Table, _values: Mapping[str, Any]) -> Table:
    table = in_whole_cycles(table, "life").noting(*about_no_stress(map(table.find, SIZES)))
    old = table.find("status")
    if old is None:
        return table
    statuses = read_statuses(table, old)
    if statuses.problems:
        raise refusal(statuses.problems, statuses.doubts)
    return with_field(table, old, replace(old, values=statuses.codes)).noting(*statuses.doubts)


def _scatter_like_tests(table: Table) -> bool:
    ranges, lives = table["range" if table.has("range") else "amplitude"], table["life"]
    if len(table) < _FEWEST_SPECIMENS or not ((ranges > 0).all() and (lives >= _SHORTEST_LIFE).all()):
        return False
    levels = len(np.unique(ranges))
    return 1 < levels <= 0.7 * len(table) and np.ptp(lives) > 0 and np.corrcoef(np.log([ranges, lives]))[0, 1] < -0.5
