"""Rules for the columns of a log of lives that say how many units a row stands for."""

import re
from collections.abc import Iterator

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival
from ...model.cells.status import FLAGS, meaning_of_one
from ..conversion import as_numbers, header_as_unit
from ..draft import Draft, Proposal
from ..fields import holds_numbers, is_counter, name_of, sample
from ..headers import CUMULATIVE
from ..matching import CONTAINED, Hit, match_columns
from ..rules import TAKEN, could_be
from ..steps import Leave, Take

_INSPECTED = re.compile(r"inspect|examin|tested|checked|sample size|огля[нд]|перевір|випроб|осмотр|провер|испыт")
_HOW_MANY = re.compile(
    r"piece|qty|quantit|count|how many|number of|freq|anzahl|stück|liczba|iloś|кільк|\bшт|колич|число"
)
_FAILURES = re.compile(r"failures|(number|no\.?|n)\W*(of )?fail|відмов(и)?\b|відмовил[ои]|отказ(ы|ов|ал[ои])\b")


def spare_hits(draft: Draft) -> dict[Field, Hit]:
    """The columns with no meaning yet whose headers are known in full."""
    return draft.known_headers(draft.leftover())


def life_table(draft: Draft) -> Iterator[Proposal]:
    """Beside the two ends of an interval, failures and withdrawals are numbers of units."""
    inspections = next((layout for layout in (draft.layout, *draft.siblings) if layout.key == "inspections"), None)
    spare = draft.leftover()
    hits = match_columns(inspections, [draft.title(one) for one in spare]).hits if inspections else {}
    known = {hit.key: spare[at] for at, hit in hits.items() if hit.quality > CONTAINED}
    if not {"lower", "upper"} <= known.keys() or "count" in known:
        return
    counts = [one for one in spare if holds_numbers(one) and (as_numbers(one).values > 1).any()]
    failures = [one for one in counts if _FAILURES.search(one.header.casefold()) or one.header.casefold() == "failed"]
    withdrawn = any(hit.key == "suspensions" for hit in spare_hits(draft).values())
    if failures and draft.layout.key == "tally" and withdrawn and draft.lacks("time"):
        yield Proposal([Take(draft.name(known["upper"]), "time")], weight=1.5)
    elif len(failures) == 1 and draft.layout is inspections and draft.lacks("count"):
        yield Proposal([Take(draft.name(failures[0]), "count")])


def counted_failures(draft: Draft) -> Iterator[Proposal]:
    """Beside the number of units inspected, a column of failures holds how many they are, and is no status."""
    if not (draft.lacks("found") and draft.lacks("status")):
        return
    hits, numbers = spare_hits(draft), [one for one in draft.leftover() if holds_numbers(one)]
    inspected = next((one for one in numbers if _INSPECTED.search(one.header.casefold()) and one not in hits), None)
    count = inspected or next((one for one, hit in hits.items() if hit.key in ("count", "at_risk")), None)
    failures = [
        one for one in numbers if one is not count and meaning_of_one(one.header) and not re.search("[01]", one.header)
    ]
    failures = [one for one in failures if one not in hits or hits[one].key == "status"]
    failures = [one for one in failures if not CUMULATIVE.search(one.header)] or failures
    if len(failures) != 1 or any(meaning_of_one(one.header) is False for one in draft.leftover()):
        return
    one, plural = failures[0], bool(_FAILURES.search(failures[0].header.casefold()))
    flags = set(sample(one, len(draft.table))) <= FLAGS.keys()
    surely = (
        inspected is not None or (count in hits and hits[count].key == "at_risk") or (not flags and (plural or count))
    )
    if not (surely or (plural and count)) or (not plural and "event" in one.header.casefold()):
        return
    note = Note(N_("“{name}” is taken as how many of the row's units had failed."), {"name": name_of(one)})
    rival = Rival(Note(N_("1 means that all the row's units failed")), (Take("@found", "status"),))
    steps = [Take(draft.name(one), "found"), *([Take(draft.name(inspected), "count")] if inspected else [])]
    yield Proposal(steps, [note if surely else Doubt("failures_or_status", note, (rival,), one.header)], weight=0.3)


def unnamed_counts(draft: Draft) -> Iterator[Proposal]:
    """An unused column of whole numbers may say how many units each row stands for."""
    for one in draft.leftover() if len(draft.table) > 2 and "found" not in draft.table else ():
        measured = one.unit or header_as_unit(one.header)
        if measured or not (draft.lacks("count") and holds_numbers(one) and _like_counts(draft, one)):
            continue
        words = {"name": name_of(one), "column": draft.label("count")}
        if "upper" in draft.table and sum(map(holds_numbers, draft.leftover())) == 1:
            rival = Rival(Note(N_("“{name}” is not used"), words), (Leave("@count"),))
            named = _HOW_MANY.search(one.header.casefold()) or _FAILURES.search(one.header.casefold())
            doubt = Doubt("unknown_header", Note(TAKEN, words), (rival,), one.header, position=one.position)
            yield Proposal([Take(draft.name(one), "count")], [doubt.note if named else doubt])
        else:
            yield Proposal(remarks=[could_be(draft, one, "count")])


def _like_counts(draft: Draft, one: Field) -> bool:
    values = as_numbers(one).values
    if not ((values == np.round(values)).all() and values.min() >= 0 and values.max() > 1):
        return False
    # Intervals are nearly always listed once each, with their numbers of units.
    grouped = "upper" in draft.table and len(np.unique(np.nan_to_num(draft.table["upper"]))) > 0.8 * len(values)
    grouped = grouped or (_listed_once_on_a_grid(draft) and not is_counter(one) and one not in spare_hits(draft))
    return grouped or not one.header or bool(_HOW_MANY.search(one.header.casefold())) or (values == 1).mean() > 0.6


def _listed_once_on_a_grid(draft: Draft) -> bool:
    """Single units do not fail at 100, 200, 300… in turn."""
    time, status = draft.table.find("time"), draft.table.find("status")
    if time is None or len(steps := np.diff(np.unique(time.values))) < 2 or not np.allclose(steps, steps[0]):
        return False
    return len(set(zip(time.values, (status or time).values, strict=True))) == len(time.values)
