"""Rules for logs of lives: times with statuses, intervals, dates of fitting and removal, odometer readings."""

import re
from collections.abc import Iterator
from itertools import pairwise, permutations

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival
from ...model.cells.classes import read_class
from ...model.cells.dates import FIRST_YEAR, LAST_YEAR, read_date
from ...model.cells.status import (
    INTERVAL,
    LEFT,
    SUSPENDED,
    codes_in,
    flags_under,
    meaning_of_one,
    read_status,
    spaced_words,
)
from ..conversion import as_numbers
from ..dates import day_numbers, holds_dates, read_dates
from ..draft import UNFIT, Draft, Proposal
from ..fields import filled, holds_numbers, name_of, sample, texts
from ..matching import CONTAINED, match_columns
from ..rules import TAKEN, by_contents, by_headers, by_unit, lone_numbers, taken_by_guess
from ..steps import Difference, Fill, FromHeadings, Take
from ..steps.rows import filled_only
from .lives_blocks import named_blocks, repeated_blocks
from .lives_counts import counted_failures, counted_survivors, life_table, spare_hits, unnamed_counts
from .lives_doubts import REMOVAL

_FITTING = re.compile(
    r"buil[dt]|install|\bfit|mount|commission|\bon\b|\bin\b|встанов|установ|постанов|постав|\bмонтаж|введ|ввод|einbau|\bmontaż"
)
_START = re.compile(r"start|begin|initial|\bfrom\b|почат|\bвід\b|начал|\bот\b")
_END = re.compile(r"\bend|\bstop|final|\bto\b|кін[ец]|\bдо\b|кон[ец]")
_PRESENT = re.compile(r"current|present|\bnow\b|today|latest|поточн|теперіш|сьогодн|текущ|сегодн|aktuell|aktualn")
_COUNTER = re.compile(r"odo|meter|mileage|reading|лічильн|одометр|пробіг|показ|сч[её]тчик|пробег")
_DATE = re.compile(r"\bdate\b|\bдата\b|datum")
_OWN_AGE = re.compile(r"\bage\b|\bвік\b|возраст")
_IN_AND_OUT = re.compile(r"(.*)\bin\b(.*)\|\1out\2")
_USAGE = re.compile(r"time|hours|\bhrs\b|km|mile|odo|cycles")
_MOST_PAIRED = 20
_LOW_AND_HIGH = re.compile(r"(.*?)(?:l|lo|low|lower|min|from)(\W.*|)\|\1(?:u|r|hi|high|upper|max|to)\2")


def classes(draft: Draft) -> Iterator[Proposal]:
    """A column of cells such as 100–200, one after another, holds the times."""
    timed = [one for one, hit in spare_hits(draft).items() if hit.key in ("time", "lower") and holds_numbers(one)]
    for one in () if timed or "time" in draft.table else draft.leftover():
        edges = [read_class(cell) for cell in sample(one, 12)]
        pairs = [(first, second) for first, second in pairwise(edges) if first and second]
        if len(pairs) >= max(1, len(edges) - 2) and all(0 <= second[0] - first[1] <= 1 for first, second in pairs):
            yield Proposal([Take(draft.name(one), "time")], weight=1) if draft.lacks("time") else UNFIT
            return


def unnamed_bounds(draft: Draft) -> Iterator[Proposal]:
    """Beside statuses such as “Interval”, two columns of numbers that rise from one to the other are its ends."""
    status, numbers = draft.table.find("status"), [one for one in draft.leftover() if holds_numbers(one)]
    if not (draft.lacks("lower") and draft.lacks("upper") and len(numbers) > 1):
        return
    lower, upper = numbers[:2]
    between = status is not None and bool({INTERVAL.value, LEFT.value} & set(map(read_status, sample(status))))
    paired = _LOW_AND_HIGH.fullmatch(f"{lower.header}|{upper.header}".casefold())
    if (between or paired) and not (as_numbers(lower).values > as_numbers(upper).values).any():
        notes = [
            Note(TAKEN, {"name": name_of(one), "column": draft.label(key)})
            for one, key in ((lower, "lower"), (upper, "upper"))
        ]
        # Beside “time_max”, “time_min” is not in minutes.
        unit = "" if paired and lower.unit == "min" and not upper.unit else None
        yield Proposal([Take(draft.name(lower), "lower", unit), Take(draft.name(upper), "upper")], notes, weight=1.6)


def dates_or_years(draft: Draft) -> Iterator[Proposal]:
    """Two columns of dates or calendar years are those of fitting and of removal, and are no interval of ages."""
    table = draft.table
    if (
        "lower" in table
        and "upper" in table
        and all(_on_calendar(one) for one in table.fields if one.key in ("lower", "upper"))
    ):
        yield UNFIT
    if draft.layout.key != "dated" or not len(table):
        return
    known = [one for one in table.fields if one.key in ("fitted", "removed")]
    if any(holds_numbers(one) and not _on_calendar(one) for one in known) or _has_own_times(draft):
        yield UNFIT
    # “Failure year” has passed for a status by its header.
    spare = [one for one in (*draft.leftover(), table.find("status")) if one and _on_calendar(one)]
    if len(known) == 2 or len(known) + len(spare) != 2:
        return
    first, second = pair = [*known, *spare]
    days = [day_numbers(stamps) for stamps in read_dates(table, pair)[0]]
    if np.count_nonzero(days[0] > days[1]) > np.count_nonzero(days[0] < days[1]):
        first, second = second, first
    for one, key in ((first, "fitted"), (second, "removed")):
        if one not in known and draft.lacks(key):
            note = Note(TAKEN, {"name": name_of(one), "column": draft.label(key)})
            named = any(
                words.search(spaced_words(one.header))
                for words in ((_FITTING, _START) if key == "fitted" else (REMOVAL, _END))
            )
            remark = note if named else Doubt("unknown_header", note, subject=one.header, position=one.position)
            yield Proposal([Take(draft.name(one), key)], [remark], weight=0.7)


def two_series(draft: Draft) -> Iterator[Proposal]:
    """The only two columns of numbers, of which one is headed as failures and one as units that did not fail."""
    numbers = [one for one in draft.leftover() if holds_numbers(one)]
    if draft.layout.key != "series" or len(numbers) != 2 or len(spare_hits(draft)) == 2:
        return
    failed = [one for one in numbers if meaning_of_one(one.header)]
    others = [one for one in numbers if one not in failed]
    if len(failed) != 1 or not all(one.unit for one in numbers):
        return
    apart = not (filled(failed[0]) & filled(others[0])).any()
    if meaning_of_one(others[0].header) is False or (apart and REMOVAL.search(others[0].header.casefold())):
        pairs = zip((*failed, *others), draft.layout.needs, strict=True)
        for one, key in [pair for pair in pairs if draft.lacks(pair[1])]:
            yield Proposal([Take(draft.name(one), key)], [taken_by_guess(draft, one, key, [])], weight=0.9)


def in_and_out(draft: Draft) -> Iterator[Proposal]:
    """“Hours in” and “Hours out” are two readings, although each alone would pass for the time."""
    if draft.layout.key != "times" or not draft.lacks("time"):
        return
    numbers = [one for one in draft.leftover() if holds_numbers(one) and not _on_calendar(one)]
    for start, end in permutations(numbers[:_MOST_PAIRED], 2):
        found = _IN_AND_OUT.fullmatch(f"{spaced_words(start.header)}|{spaced_words(end.header)}")
        if not (found and _USAGE.search(found[1] + found[2])):
            continue
        if not any(hit.key == "time" for one, hit in spare_hits(draft).items() if one not in (start, end)):
            yield from _difference(draft, start, end, numbers, plain=True)
            return


def two_readings(draft: Draft) -> Iterator[Proposal]:
    """Readings of an odometer or an hour meter at fitting and at removal give the age by their difference."""
    hits = spare_hits(draft)
    if not draft.lacks("time") or "failures" in draft.layout.needs or any(hit.key == "time" for hit in hits.values()):
        return
    numbers = [one for one in draft.leftover() if one not in hits and holds_numbers(one) and not _on_calendar(one)]
    for starts, ends in ((_FITTING, REMOVAL), (_START, REMOVAL), (_START, _END)):
        end = next((one for one in reversed(numbers) if ends.search(spaced_words(one.header))), None)
        start = next((one for one in numbers if one is not end and starts.search(spaced_words(one.header))), None)
        if start and end:
            yield from _difference(draft, start, end, numbers, plain=ends is REMOVAL)
            return


def _difference(draft: Draft, start: Field, end: Field, numbers: list[Field], plain: bool) -> Iterator[Proposal]:
    headers = f"{start.header} {end.header}".casefold()
    plain = (plain or bool(_COUNTER.search(headers))) and not _OWN_AGE.search(headers)
    if not (plain or _looks_like_start_and_stop(draft, start, end)):
        return
    present = next(
        (one for one in numbers if one not in (start, end) and _PRESENT.search(spaced_words(one.header))), None
    )
    step = Difference(draft.name(start), draft.name(end), "time", otherwise=draft.name(present) if present else "")
    names = {"start": name_of(start), "end": name_of(end)}
    note = Note(N_("A unit's age is taken as “{end}” less “{start}”."), names)
    label = Note(N_("Both are the unit's own age, and it was watched from “{start}”"), names)
    rival = Rival(label, (Take(draft.name(end), "time"), Take(draft.name(start), "entry")))
    yield Proposal([step], [note if plain else Doubt("readings_or_ages", note, (rival,), end.header)], weight=1.5)


def start_and_stop(draft: Draft) -> Iterator[Proposal]:
    """A unit that still runs has no interval of failure, so such rows mean that the two columns are something else."""
    lower, upper = draft.table.find("lower"), draft.table.find("upper")
    if lower and upper and _looks_like_start_and_stop(draft, lower, upper):
        yield UNFIT


def _looks_like_start_and_stop(draft: Draft, start: Field, end: Field) -> bool:
    if not (as_numbers(end).values > as_numbers(start).values).all():
        return False
    status = draft.table.find("status") or next(
        (one for one, hit in spare_hits(draft).items() if hit.key == "status"), None
    )
    words = set(sample(status)) if status else set()
    running = SUSPENDED.value in map(read_status, words) or words == {"0", "1"}
    return running or bool(_OWN_AGE.search(start.header.casefold()))


def status_elsewhere(draft: Draft) -> Iterator[Proposal]:
    """With no column of its own, the status may stand in headings, or as flags that their header explains."""
    if not draft.lacks("status") or "found" in draft.table or not draft.table.fields:
        return
    table = draft.table
    flagged = [one for one in draft.leftover() if meaning_of_one(one.header) is not None and _holds_flags(one)]
    flagged = flagged or [one for one in draft.leftover() if codes_in(one.header)]
    if len(flagged) == 1:
        note = Note(TAKEN, {"name": name_of(flagged[0]), "column": draft.label("status")})
        yield Proposal([Take(draft.name(flagged[0]), "status")], [note])
    elif len(table.fields) > 1 or table.fields[0].typed:
        first = table.fields[0]
        headings = filled_only(table, [first]) & (np.isnan(first.values) if first.numeric else True)
        meanings = {read_status(text.rstrip(":")) for text in texts(first)[headings]} if headings.any() else set()
        if len(meanings) > 1 and None not in meanings:
            yield Proposal([FromHeadings(draft.name(first), "status")])


def sheet_as_group(draft: Draft) -> Iterator[Proposal]:
    """Sheets that are read as one table can still be compared."""
    if draft.among_sheets and draft.lacks("group"):
        yield Proposal([Fill("group", draft.table.sheet)], lasting=False)


def _by_contents(draft: Draft) -> Iterator[Proposal]:
    return by_contents(draft) if "found" not in draft.table else iter(())


RULES = (
    repeated_blocks,
    named_blocks,
    classes,
    life_table,
    counted_survivors,
    two_series,
    in_and_out,
    two_readings,
    counted_failures,
    by_headers,
    dates_or_years,
    status_elsewhere,
    _by_contents,
    unnamed_bounds,
    start_and_stop,
    by_unit,
    lone_numbers,
    unnamed_counts,
    sheet_as_group,
)


def _on_calendar(one: Field) -> bool:
    cells = [cell for cell in sample(one) if cell[0].isdigit()]
    years = (
        bool(cells)
        and one.unit in ("", "years")
        and all(cell.isdecimal() and FIRST_YEAR <= int(cell) <= LAST_YEAR for cell in cells)
    )
    # 20240131, or Excel's own number of a day.
    packed = _DATE.search(one.header.casefold()) or all(len(cell) == 8 for cell in cells)
    if cells and packed and not one.unit and all(cell.isdecimal() and read_date(cell) for cell in cells):
        return True
    return years or holds_dates(one) or (bool(cells) and holds_dates(Field(None, np.array(cells, object))))


def _in_years(one: Field) -> bool:
    return one.unit == "years" and _on_calendar(one)


def _has_own_times(draft: Draft) -> bool:
    """A running time that is given for every unit is closer to the truth than the days between its dates."""
    spare = [one for one in draft.leftover() if holds_numbers(one) and filled(one).all() and not _in_years(one)]
    times = next((layout for layout in draft.siblings if layout.key == "times"), None)
    hits = match_columns(times, [draft.title(one) for one in spare]).hits.values() if times else ()
    return any(hit.key == "time" and hit.quality > CONTAINED for hit in hits)


def _holds_flags(one: Field) -> bool:
    marks = {cell.casefold() for cell in sample(one)}
    return len(marks) > 1 and marks <= flags_under(one.header).keys()
