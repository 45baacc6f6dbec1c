"""Rules for the zones, stress grid, specimens and load spectrum of a bearing's design."""

import re
from collections.abc import Iterator

from ...model import N_, Note
from ..draft import Draft, Proposal
from ..rules import COMMON
from .run_outs import marked_run_outs
from .series import written_once

_RANGE = re.compile(r"range|р[оа]змах|Δσ", re.IGNORECASE)


def ranges_for_stresses(draft: Draft) -> Iterator[Proposal]:
    """A stress is usually an amplitude, and a table in ranges beside one in amplitudes is out by a factor of two."""
    stress = draft.table.find("stress")
    if stress and _RANGE.search(stress.header):
        template = N_("“{name}” holds ranges. Zones and specimens must both be in ranges, or both in amplitudes.")
        yield Proposal(remarks=[Note(template, {"name": stress.header}, warning=True)])


RULES = (*COMMON, marked_run_outs("cycles"), ranges_for_stresses, written_once("zone", "thickness"))
