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
from ..rules import TAKEN, could_be, worded_as
from ..steps import Leave, Take
from .series_words import unit_of

_INSPECTED = re.compile(r"inspect|examin|tested|checked|sample size|огля[нд]|перевір|випроб|осмотр|провер|испыт")
_HOW_MANY = re.compile(
    r"piece|qty|quantit|count|how many|number of|freq|anzahl|stück|liczba|iloś|кільк|\bшт|колич|число"
)
_FAILURES = re.compile(r"failures|(number|no\.?|n)\W*(of )?fail|відмов(и)?\b|відмовил[ои]|отказ(ы|ов|ал[ои])\b")
_WITHDRAWN = re.compile(r"susp|cens|withdr|remov|призупин|цензур|знят|приостанов|снят")
_COUNTING = re.compile(
    r"\w{1,2}|the|number|count|qty|pcs|units?|items?|parts?|specimens?|samples?|bearings?|isolators?|шт\w*|кільк\w+|"
    r"кол\w*|число|вироб\w+|издел\w+|зразк\w+|образц\w+|детал\w+|одиниц\w+|що|які"
)
_SURVIVORS = re.compile(
    r"surviv|remaining|\bleft\b|still|running|working|operating|intact|alive|залиш|(?<!не)справн|(?<!не)працездатн|\bпрацю|"
    r"остал|оставш|(?<!не)исправн|(?<!не)работоспособн|работающ"
)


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


def counted_survivors(draft: Draft) -> Iterator[Proposal]:
    """Under a header such as “Still working”, numbers that fall as the time rises count the units that are left.
    Beside numbers of failures they need not fall, since each row may be about other units."""
    numbers = [one for one in draft.leftover() if holds_numbers(one)]
    named = [one for one in numbers if _names_survivors(one.header)]
    failures = [one for one in numbers if one not in named and _counts_failures(one)]
    others = [one for one in numbers if one not in (*named, *failures)]
    inspected = any(_INSPECTED.search(one.header.casefold()) for one in others)
    if len(named) != 1 or len(failures) > 1 or inspected or not draft.lacks("units_left") or len(draft.table) < 3:
        return
    left, clocks = as_numbers(named[0]).values, (as_numbers(one).values for one in others)
    if _only_counts_down(draft, left, [*named, *failures]):
        return
    # A cell that is no number is refused later, by its place.
    falls = ~(np.diff(left) > 0) & (np.nanmax(left) > 1)
    followed = any(((~(np.diff(time) <= 0) & falls) | (time[1:] == 0)).all() for time in clocks)
    if followed or (len(others) == 1 and any(np.nanmax(as_numbers(one).values) > 1 for one in failures)):
        steps = [Take(draft.name(named[0]), "units_left"), *(Take(draft.name(one), "found") for one in failures)]
        implied = [one for one in others if CUMULATIVE.search(one.header) or _WITHDRAWN.search(one.header.casefold())]
        yield Proposal(
            [*steps, *(Leave(draft.name(one)) for one in implied)], weight=1.5 + len(implied) + len(failures)
        )


def _names_survivors(header: str) -> bool:
    """And nothing else, as “Operating temperature” does."""
    words = [word for word in re.findall(r"[^\W\d_]+", header.casefold()) if not _COUNTING.fullmatch(word)]
    return bool(words) and all(map(_SURVIVORS.search, words))


def _only_counts_down(draft: Draft, left: np.ndarray, counts: list[Field]) -> bool:
    """Whether the other columns account for every unit already, as in a table made for Kaplan and Meier's method."""
    others = [one for one in draft.leftover() if one not in counts]
    hits, status = spare_hits(draft), draft.layout.column("status")
    withdrawals = [one for one in others if _WITHDRAWN.search(one.header.casefold()) and holds_numbers(one)]
    headed = [one for one in others if one in hits and hits[one].key == "status" and not CUMULATIVE.search(one.header)]
    statuses = [one for one in others if worded_as(one, status) or (one in headed and one not in withdrawals)]
    one_a_row = len(counts) == 1 and (np.diff(left) == -1).all()
    return bool(statuses or one_a_row or (withdrawals and (len(counts) == 1 or not left[-1])))


def _counts_failures(one: Field) -> bool:
    header = one.header.casefold()
    return bool(_FAILURES.search(header) or header == "failed") and not (unit_of(one) or CUMULATIVE.search(header))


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
    sound = [one for one in draft.leftover() if meaning_of_one(one.header) is False]
    if len(failures) != 1 or (sound and not _add_up(inspected, [*failures, *sound])):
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
    steps: list[Take | Leave] = [
        Take(draft.name(one), "found"),
        *([Take(draft.name(inspected), "count")] if inspected else []),
    ]
    steps += [Leave(draft.name(other)) for other in sound]
    yield Proposal(steps, [note if surely else Doubt("failures_or_status", note, (rival,), one.header)], weight=0.3)


def _add_up(whole: Field | None, parts: list[Field]) -> bool:
    return whole is not None and np.array_equal(as_numbers(whole).values, sum(as_numbers(one).values for one in parts))


def unnamed_counts(draft: Draft) -> Iterator[Proposal]:
    """An unused column of whole numbers may say how many units each row stands for."""
    counted = "found" in draft.table or "units_left" in draft.table
    for one in draft.leftover() if len(draft.table) > 2 and not counted else ():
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
