"""Rules for the zones, stress grid, specimens and load spectrum of a bearing's design."""

from ..rules import COMMON
from .run_outs import marked_run_outs
from .series import written_once

RULES = (*COMMON, marked_run_outs("cycles"), written_once("zone", "thickness"))
