"""Runs a doubt's rival readings, and makes of it a quiet note or a question with an answer for each reading."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from .declaration import Declaration
from .doubts import Doubt, Rival
from .errors import InputError
from .inputs import Inputs
from .language import _
from .recipe import Settle, extended
from .report import Action, Answer, Question, Report, Value
from .table import Table

# Figures that differ by less than this lead to the same decision.
_ABOUT_THE_SAME = 0.02

Raised = tuple[Doubt, Table | None]
"""A doubt, and the user's table that it is about."""
Estimate = Callable[[Inputs], Report]


def unanswered(inputs: Inputs, raised: list[Raised]) -> Iterator[Raised]:
    seen = set()
    for doubt, table in raised:
        answered = doubt.key in inputs.settled if table is None else Settle(doubt.key) in table.recipe
        if not answered and (doubt.key, table) not in seen:
            seen.add((doubt.key, table))
            yield doubt, table


def judged(
    study: Declaration, inputs: Inputs, raised: Raised, report: Report | None, estimate: Estimate | None
) -> Question:
    """`report` is the result of the reading in force, or None if that was refused. Without `estimate` the rivals
    wait for the full report, and until then the doubt stays as it was last judged, so that it does not flicker."""
    doubt, table = raised
    readings = (doubt.taken, *doubt.rivals)
    actions = [Action(str(one.label), _answering(inputs, doubt, table, one)) for one in readings]
    quiet: set[str] = table.derived("quiet doubts", set) if table is not None else set()
    outcomes = [""] * len(readings)
    if estimate is not None and doubt.rivals:
        reports = [
            report or _attempt(estimate, actions[0], inputs),
            *(_attempt(estimate, action, inputs) for action in actions[1:]),
        ]
        outcomes = [_outcome(study, one) if any(reports) else "" for one in reports]
        same = report is not None and all(one is not None and _alike(study, report, one) for one in reports[1:])
        (quiet.add if same else quiet.discard)(doubt.key)
    text = str(doubt.note) if table is None else f"{table.name}: {doubt.note}"
    answers = tuple(map(Answer, actions, outcomes))
    return Question(doubt, table, text, report is None or doubt.key not in quiet, answers)


def _answering(inputs: Inputs, doubt: Doubt, table: Table | None, reading: Rival) -> Callable[[Inputs], Inputs]:
    if table is None:
        return lambda now: replace(now.with_parameters(reading.parameters), settled=now.settled | {doubt.key})
    index = inputs.tables.index(table)

    def answer(now: Inputs) -> Inputs:
        old = now.tables[index]
        steps = (*reading.steps, Settle(doubt.key))
        # Remembered, so that a rival's slow work survives a change of parameter.
        new = old.derived(("answered", steps), partial(extended, old, steps))
        return now.with_table_at(index, new).with_parameters(reading.parameters)

    return answer


def _attempt(estimate: Estimate, action: Action, inputs: Inputs) -> Report | None:
    try:
        return estimate(action.apply(inputs))
    except InputError:
        return None


def _labelled(figure: Value) -> str:
    """Thousands are set off by spaces, so “Life at damage 1 269 h” would read as 1269 h."""
    label = figure.heading.label
    return f"{label}{' =' * label[-1:].isdigit()} {replace(figure, bounds=None)}"


def _figures(study: Declaration, report: Report) -> dict[str, Value]:
    return {key: report.results[key] for key in study.figures or report.results if key in report.results}


def _outcome(study: Declaration, report: Report | None) -> str:
    if report is None:
        return _("cannot be computed")
    lead = [_labelled(one) for one in list(_figures(study, report).values())[:1]]
    return ", ".join(lead + [_("fails")] * (report.verdict == "fail"))


def _alike(study: Declaration, first: Report, second: Report) -> bool:
    ours, theirs = _figures(study, first), _figures(study, second)
    if first.verdict != second.verdict or ours.keys() != theirs.keys():
        return False
    if first.confirmed and not second.confirmed and not second.partial:
        return False
    return all(_close(ours[key], theirs[key]) for key in ours)


def _close(first: Value, second: Value) -> bool:
    one, other = first.value, second.value
    if first.heading.unit != second.heading.unit:
        return False
    if not (isinstance(one, int | float) and isinstance(other, int | float)):
        return bool(one == other)
    if first.heading.style == "probability":
        # Near 1, it is the risk that counts.
        return math.isclose(1 - one, 1 - other, rel_tol=5 * _ABOUT_THE_SAME, abs_tol=1e-6)
    return math.isclose(one, other, rel_tol=_ABOUT_THE_SAME) or (math.isnan(one) and math.isnan(other))
