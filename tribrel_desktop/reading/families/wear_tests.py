"""Rules for tables of wear tests: a row for each test, or a column for each pair, specimen or time."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import groupby

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, listed
from ...model.cells.numerals import is_number
from ...model.cells.units import measures_age
from ..conversion import as_numbers
from ..dates import holds_dates
from ..draft import Draft, Proposal
from ..fields import holds_numbers, name_of, sample, texts
from ..rules import TAKEN, by_headers, taken_by_guess
from ..steps import Difference, Fill, Leave, Split, Take, Unpivot
from .series import could_name, from_headings, header_hits, time_by_unit, unpivot_times, written_once
from .series_words import name_shape, names_condition, names_summary, timed_headers, unit_of

_WEAR = re.compile(r"wear|\bloss|знос|знош|втрат|износ|изнаш|потер|verschlei|zużyc", re.IGNORECASE)
_WHOLE = re.compile(r"total|\bsum|combined|сумарн|загальн|суммарн|общий", re.IGNORECASE)
_SPECIMEN = re.compile(
    r"specimen|sample|test|trial|\brun|repl|зраз|випроб|дослід|повтор|образ|испыт|опыт|prob", re.IGNORECASE
)
_PART = re.compile(
    r"bearing|bush|liner|shaft|journal|counter|\bpin\b|\bdis[ck]|\bring|\bblock|roller|\bpad\b|element|вклади|втулк|\bвал"
    r"|шийк|контрт|кільц|колодк|ролик|палец|пальц|диск|елемент|вклады|шейк|кольц|элемент|підшипн|подшипн",
    re.IGNORECASE,
)
_BEFORE = re.compile(r"\b(?:before|initial|до|перед|початков\w*|начальн\w*|исходн\w*)\b", re.IGNORECASE)
_AFTER = re.compile(r"\b(?:after|final|після|кінцев\w*|после|конечн\w*)\b", re.IGNORECASE)
_ELEMENTS = ("wear1", "wear2")


def _measurements(draft: Draft) -> list[Field]:
    """The unused columns of numbers that may be wear."""
    hits = {one: hit.key for one, hit in header_hits(draft).items()}
    return [
        one
        for one in draft.leftover()
        if holds_numbers(one) and hits.get(one, "wear1") in _ELEMENTS
        if not (names_condition(one) or holds_dates(one) or names_summary(one.header) or _numbers_tests(one))
    ]


def _numbers_tests(one: Field) -> bool:
    cells = list(filter(is_number, sample(one)))
    in_turn = len(cells) > (2 if _SPECIMEN.search(one.header) else 3) and cells == [
        str(number + 1) for number in range(len(cells))
    ]
    return in_turn and not (unit_of(one) or _WEAR.search(one.header))


def _pair_columns(draft: Draft) -> list[Field]:
    """The column that is headed as the pairs' or, failing that, the columns of words."""
    hits = {one: hit.key for one, hit in header_hits(draft).items()}
    headed = [one for one in draft.table.fields if "pair" in (one.key, hits.get(one))]
    worded = [one for one in draft.leftover() if one not in hits and not holds_numbers(one) and not holds_dates(one)]
    return headed or [one for one in worded if "±" not in "".join(sample(one, 5))]


def columns_of_tests(draft: Draft) -> Iterator[Proposal]:
    """Columns with one header but for its number are specimens or times. Two of them may be the two elements."""
    if not draft.lacks("wear1"):
        return
    fields = _measurements(draft)
    # Specimens are not numbered in round tens.
    in_tens = all(re.fullmatch(r"\d+0", one.header) for one in fields)
    if timed := timed_headers(fields, surely=not in_tens):
        yield Proposal(unpivot_times(draft, timed, "wear1"), weight=1)
        return
    shapes = Counter(name_shape(one.header) for one in fields if re.search(r"\d", one.header))
    series = [one for one in fields if name_shape(one.header) == max(shapes, key=shapes.__getitem__, default=None)]
    of_specimens = len(series) > 1 and bool(_SPECIMEN.search(series[0].header))
    if of_specimens or (len(series) > 2 and _pair_columns(draft)):
        note = Note(
            N_("The columns {names} are taken as tests of one pair."), {"names": listed(map(name_of, series), 4)}
        )
        yield Proposal([Unpivot(tuple(map(draft.name, series)), "specimen", "wear1")], [note], weight=1)


def columns_of_pairs(draft: Draft) -> Iterator[Proposal]:
    """With no column of names, the headers may be the pairs."""
    if not (draft.lacks("wear1") and draft.lacks("pair") and draft.headed) or _pair_columns(draft):
        return
    hits, fields = header_hits(draft), [one for one in _measurements(draft) if not measures_age(unit_of(one))]
    two_parts = len(fields) == 2 and all(_PART.search(one.header) or _is_end(one) for one in fields)
    if len(fields) < 2 or two_parts or any(one in hits or is_number(one.header) for one in fields):
        return
    note = Note(
        N_("Each of these columns is taken as a pair of its own: {names}."), {"names": listed(map(name_of, fields), 6)}
    )
    of_wear = all(map(unit_of, fields)) or bool(_WEAR.search(" ".join([*draft.above, fields[0].header])))
    sure = len(fields) > 2 and (of_wear or any(hit.key == "specimen" for hit in hits.values()))
    remark = note if sure else Doubt("columns_as_pairs", note, subject=fields[0].header)
    yield Proposal([Unpivot(tuple(map(draft.name, fields)), "pair", "wear1")], [remark], weight=0.9 if sure else 0.1)


def _is_end(one: Field) -> bool:
    return bool(_BEFORE.search(one.header) or _AFTER.search(one.header))


def before_and_after(draft: Draft) -> Iterator[Proposal]:
    """A mass or a size before the test and after it. A bore grows as it wears."""
    fields = _measurements(draft)
    if not draft.lacks("wear1") or any(_WEAR.search(one.header) for one in fields):
        return
    before, after = ([one for one in fields if words.search(one.header)] for words in (_BEFORE, _AFTER))
    if len(before) != len(after) or len(before) > len(_ELEMENTS):
        return
    for key, start, end in zip(_ELEMENTS, before, after, strict=False):
        grows = np.nansum(as_numbers(end).values - as_numbers(start).values) > 0
        less, more = (start, end) if grows else (end, start)
        note = Note(N_("The wear is “{end}” less “{start}”."), {"end": name_of(more), "start": name_of(less)})
        yield Proposal([Difference(draft.name(less), draft.name(more), key)], [note], weight=0.8)


def mean_with_scatter(draft: Draft) -> Iterator[Proposal]:
    """Cells such as “41 ± 4”. Papers write standard errors in the same way."""
    fields = [one for one in draft.leftover() if sample(one) and all("±" in cell for cell in sample(one))]
    for one, element in zip(fields, "12", strict=False):
        if draft.lacks(f"wear{element}"):
            template = N_("In “{name}”, the figure after ± is taken as a standard deviation, not as a standard error.")
            doubt = Doubt(
                "plus_minus", Note(template, {"name": name_of(one)}), subject=one.header, position=one.position
            )
            units = [Take(f"@{key}{element}", f"{key}{element}", one.unit) for key in ("wear", "sd") if one.unit]
            yield Proposal(
                [Split(draft.name(one), (f"wear{element}", f"sd{element}"), "±"), *units], [doubt], weight=0.8
            )


def _elements(draft: Draft) -> list[Field]:
    """The unused columns that say they are the wear of a part, or only name one."""
    fields = [one for one in _measurements(draft) if not measures_age(unit_of(one)) and not _WHOLE.search(one.header)]
    return [one for one in fields if _WEAR.search(one.header) or (_PART.search(one.header) and _only_a_part(one))]


def _taking(draft: Draft, one: Field, key: str) -> Proposal:
    note = Note(TAKEN, {"name": name_of(one), "column": draft.label(key)})
    return Proposal([Take(draft.name(one), key)], [note], weight=0.5)


def two_elements(draft: Draft) -> Iterator[Proposal]:
    """“Ring wear” beside “Block wear” are not rivals for one column."""
    parts = _elements(draft)
    if len(parts) == 2 and all(map(draft.lacks, _ELEMENTS)) and not set(parts) & set(header_hits(draft)):
        yield from (_taking(draft, one, key) for one, key in zip(parts, _ELEMENTS, strict=True))


def wear_by_contents(draft: Draft) -> Iterator[Proposal]:
    """Beside the pairs, the only column that is measured."""
    fields = _elements(draft) or [one for one in _measurements(draft) if not measures_age(unit_of(one))]
    fields = [one for one in fields if unit_of(one)] or fields
    if draft.lacks("wear1") and len(fields) == 1 and _pair_columns(draft):
        one = fields[0]
        note = Note(TAKEN, {"name": name_of(one), "column": draft.label("wear1")})
        remark = note if unit_of(one) else Doubt("unknown_header", note, subject=one.header, position=one.position)
        yield Proposal([Take(draft.name(one), "wear1")], [remark], weight=0.5)


def second_element(draft: Draft) -> Iterator[Proposal]:
    """An element that is left out would flatter the sum. With both, a column of their sums adds nothing."""
    first, parts = draft.table.find("wear1"), _elements(draft)
    if first is None or _WHOLE.search(first.header):
        return
    if parts and _unpivoted(draft):
        template = N_("{names} may be the wear of a second element, and is not used. Give each test a row of its own.")
        note = Note(template, {"names": listed(map(name_of, parts), 4)})
        yield Proposal(remarks=[Doubt("unused_column", note, subject=parts[0].header, position=parts[0].position)])
    elif parts and draft.lacks("wear2"):
        yield _taking(draft, parts[0], "wear2")
    if "wear2" in draft.table or _unpivoted(draft):
        summaries = [one for one in draft.leftover() if names_summary(one.header) and _unpivoted(draft)]
        idle = [one for one in draft.leftover() if _WHOLE.search(one.header) or one in summaries]
        yield Proposal([Leave(draft.name(one)) for one in idle])


def _only_a_part(one: Field) -> bool:
    """“Shaft, µm”, but not “Shaft diameter, mm”."""
    return len(re.findall(r"[^\W\d]{3,}", one.header.replace("мкм", ""))) == 1


def _unpivoted(draft: Draft) -> bool:
    return any(isinstance(step, Unpivot) for step in draft.table.recipe)


def pair_by_contents(draft: Draft) -> Iterator[Proposal]:
    """A column of words under an unknown header, or of numbers that part the rows into runs; or else one pair."""
    if not draft.lacks("pair") or "wear1" not in draft.table or not len(draft.table):
        return
    worded = [one for one in _pair_columns(draft) if texts(one)[0]]
    runs = [one for one in draft.leftover() if could_name(one) and _in_runs(one)]
    if worded:
        remark = taken_by_guess(draft, worded[0], "pair", worded)
        yield Proposal([Take(draft.name(worded[0]), "pair")], [remark], weight=0.5)
    elif runs:
        one = runs[0]
        note = Note(TAKEN, {"name": name_of(one), "column": draft.label("pair")})
        rival = Rival(Note(N_("All rows are tests of one pair")), (Leave("@pair"), Fill("pair", "1")))
        doubt = Doubt("unknown_header", note, (rival,), one.header, position=one.position)
        yield Proposal([Take(draft.name(one), "pair")], [doubt], weight=0.3)
    else:
        yield Proposal([Fill("pair", "1")], [Note(N_("No column names the pairs, so all rows are tests of one pair."))])


def _in_runs(one: Field) -> bool:
    cells = sample(one)
    runs = [name for name, _rows in groupby(cells)]
    return 1 < len(runs) == len(set(runs)) < len(texts(one))


RULES = (
    columns_of_tests,
    before_and_after,
    columns_of_pairs,
    mean_with_scatter,
    two_elements,
    by_headers,
    time_by_unit,
    wear_by_contents,
    second_element,
    partial(from_headings, key="pair"),
    pair_by_contents,
    written_once("pair"),
)
