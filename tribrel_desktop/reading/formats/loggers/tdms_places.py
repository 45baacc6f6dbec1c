"""Where the samples of a TDMS file's channels lie in it.

npTDMS knows, but says so only in its private table of segments. So what is worked out from that table is held against
what npTDMS itself reads, and a channel that fails is simply copied.
"""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ....core.progress import checkpoint
from .in_place import InPlace

INTERLEAVED, BIG_ENDIAN, DAQMX = 0x20, 0x40, 0x80
_NOT_AS_THEY_ARE = INTERLEAVED | BIG_ENDIAN | DAQMX
# In shorter runs of samples, reading a channel again costs more than copying it.
_SHORTEST_RUN = 4000


def channels_in_place(path: Path, opened: os.stat_result, tdms: Any, channels: Sequence[Any]) -> dict[str, InPlace]:
    """By their paths, those of the `channels` whose bytes are their values: not scaled, interleaved or swapped."""
    try:
        unscaled = [one for one in channels if one._scaling is None]
        found = _walked(path, opened, tdms._reader._segments, unscaled)
    except AttributeError:
        return {}
    return {one.path: found[one.path] for one in unscaled if one.path in found and _agrees(found[one.path], one)}


def _walked(path: Path, opened: os.stat_result, segments: list[Any], channels: list[Any]) -> dict[str, InPlace]:
    """A segment is a number of like chunks, and a chunk holds one run of each channel after another."""
    found = {one.path: InPlace(path, opened, one.dtype, [], [0]) for one in channels}
    most_runs = {one.path: 1 + len(one) // _SHORTEST_RUN for one in channels}
    for segment in segments:
        checkpoint()
        runs = [run for run in segment.ordered_objects if run.has_data and run.number_values]
        if segment.final_chunk_lengths_override is not None or segment.toc_mask & _NOT_AS_THEY_ARE:
            for run in runs:
                found.pop(run.path, None)
            continue
        place, chunk_size = segment.data_position, sum(run.data_size for run in runs)
        for run in runs:
            channel = found.get(run.path)
            if channel and len(channel.places) + segment.num_chunks > most_runs[run.path]:
                del found[run.path]
            elif channel:
                for chunk in range(segment.num_chunks):
                    channel.places.append(place + chunk * chunk_size)
                    channel.rows.append(channel.rows[-1] + run.number_values)
            place += run.data_size
    return found


def _agrees(ours: InPlace, channel: Any) -> bool:
    if ours.rows[-1] != len(channel):
        return False
    last_run = ours.rows[-2], ours.rows[-1]
    return np.array_equal(ours.read(*last_run), channel[slice(*last_run)])
