"""Rules for a log of lives that is laid out in several blocks of columns, side by side."""

import re
from collections.abc import Iterator
from itertools import product

from ...model import N_, Doubt, Field, Note, listed
from ...model.cells.status import meaning_of_one
from ..draft import Draft, Proposal
from ..fields import holds_numbers, name_of, sample
from ..matching import CONTAINED, Title, match_columns
from ..steps import StackBlocks, Take

_WORD_OR_NUMBER = re.compile(r"[^\W\d_]+|\d+")
_MOST_STATUSES, _MOST_GROUPS = 4, 30


def repeated_blocks(draft: Draft) -> Iterator[Proposal]:
    """A long log is printed in several columns, each under the same headers."""
    fields = [one for one in draft.table.fields if one.header]
    headers = [one.header.casefold() for one in fields]
    size = next((size for size in range(1, len(fields)) if headers == headers[:size] * (len(fields) // size)), 0)
    if size and not any(one.key for one in fields):
        names = [draft.name(one) for one in fields]
        yield Proposal([StackBlocks(tuple(tuple(names[at : at + size]) for at in range(0, len(names), size)))])


def named_blocks(draft: Draft) -> Iterator[Proposal]:
    """Each group has its times and its statuses under its own name: “Time A”, “Status A”, or “Temp80”, “Cens80”."""
    if draft.layout.key != "times" or any(one.key for one in draft.table.fields):
        return
    fields = draft.leftover()
    statuses = [one for one in fields if len(set(sample(one, enough=20))) <= _MOST_STATUSES]
    pairs = product(filter(holds_numbers, fields), statuses) if 1 < len(statuses) <= _MOST_GROUPS else ()
    found = {pair: name for pair in pairs if (name := _name(draft, *pair))}
    paired = {one for pair in found for one in pair}
    if min(len(set(found.values())), len(paired) // 2) < max(2, len(found)):
        return
    if any(hit.key == "time" for hit in draft.known_headers([one for one in fields if one not in paired]).values()):
        return
    # Stacked columns are all read under the first one's header, which would turn “Censored” into “Failed”.
    if len({meaning_of_one(status.header) for _time, status in found}) > 1:
        return
    (time, status), names = next(iter(found)), tuple(found.values())
    blocks = tuple((draft.name(one), draft.name(other)) for one, other in found)
    steps = [Take(draft.name(time), "time"), Take(draft.name(status), "status"), StackBlocks(blocks, names)]
    template = N_("Each pair of columns is taken as the times and statuses of other units, in the groups {names}.")
    note = Note(template, {"names": listed(names)})
    # A row that has a name, or pairs that are only numbered, may follow one unit from inspection to inspection.
    sure = len(fields) == len(paired) and not {"1", "2"} <= set(names)
    doubt = Doubt("groups_side_by_side", note, subject=name_of(time), position=time.position)
    yield Proposal(steps, [note if sure else doubt], weight=2.0 * len(found))


def _name(draft: Draft, time: Field, status: Field) -> str:
    """What the two headers share, if the rest of the second names a status."""
    own, words = ({word.casefold(): word for word in _WORD_OR_NUMBER.findall(one.header)} for one in (time, status))
    name = " ".join(word for key, word in words.items() if key in own)
    rest = " ".join(word for key, word in words.items() if key not in own)
    if not (name and rest):
        return ""
    hit = match_columns(draft.layout, [Title(rest)]).hits.get(0)
    return name if hit and hit.key == "status" and hit.quality > CONTAINED else ""
