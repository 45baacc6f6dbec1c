"""National Instruments' TDMS, through npTDMS, a piece at a time."""

import io
import logging
import os
import struct
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ....core.parallel import side_by_side
from ....core.progress import checkpoint
from ....model import N_, Note
from ....model.borrowed import may_borrow
from ....model.listing import listed
from ....model.long_columns import LONG
from ...limits import damaged
from ..grid import HEAD_ROWS, Grid
from .binary import refusing_damage
from .channels import Channel, Clock, channel_grids, check_size, even_clock, time_unit
from .samples import Samples
from .tdms_places import BIG_ENDIAN, DAQMX, INTERLEAVED, channels_in_place

_LEAD_IN = 28
_NEVER_CLOSED = 2**64 - 1
_LARGE_SEGMENT = 1 << 20


class _Layout(NamedTuple):
    """`by_channel` says that most samples lie in large segments, whose channels can be read one by one."""

    by_channel: bool
    closed: bool


class _Bounded(io.BufferedReader):
    """A length in a damaged file must not make the reader set gigabytes aside."""

    def __init__(self, path: Path) -> None:
        super().__init__(io.FileIO(path))
        self.status = os.fstat(self.fileno())
        self.size = self.status.st_size

    def read(self, count: int | None = -1, /) -> bytes:
        return super().read(count if count is None or count < self.size else self.size)


def read_tdms(path: Path, heads_only: bool) -> list[Grid]:
    from nptdms import TdmsFile
    from nptdms.log import log_manager

    log_manager.set_level(logging.ERROR)
    with refusing_damage(path.name), _Bounded(path) as stream, np.errstate(all="ignore"):
        layout = _layout(stream, path.name)
        tdms = TdmsFile.open(stream)
        every = [channel for group in tdms.groups() for channel in group.channels() if len(channel)]
        wanted = [channel for channel in every if channel.dtype.kind in "fiuM"]
        longest = max(map(len, wanted), default=0)
        if longest > 8 * stream.size or (layout.closed and tdms.file_status.incomplete_final_segment):
            raise damaged(path.name)
        check_size(path.name, len(wanted), longest)
        if heads_only:
            samples = _gathered(wanted, ((channel, channel[:HEAD_ROWS]) for channel in wanted))
        elif layout.by_channel:
            borrow = longest >= LONG and layout.closed and may_borrow()
            samples = _borrowed(path, stream, tdms, wanted) if borrow else {}
            rest = [channel for channel in wanted if channel.path not in samples]
            for half in side_by_side([partial(_one_by_one, path, half) for half in (rest[::2], rest[1::2]) if half]):
                samples |= half
        else:
            pieces = ((one, chunk[one.group_name][one.name][:]) for chunk in tdms.data_chunks() for one in wanted)
            samples = _gathered(wanted, pieces)
        return channel_grids(path.name, _channels(wanted, samples), _notes(every, layout))


def _layout(stream: _Bounded, file: str) -> _Layout:
    """Walks the segments. npTDMS would pass over a torn end with no more than a line in its log."""
    at = in_large = length = 0
    while at < stream.size or not at:
        stream.seek(at)
        tag, flags, lengths = struct.unpack("<4sI4x16s", stream.read(_LEAD_IN))
        length, described = struct.unpack(">QQ" if flags & BIG_ENDIAN else "<QQ", lengths)
        end = stream.size if length == _NEVER_CLOSED else at + _LEAD_IN + length
        if tag != b"TDSm" or not at + _LEAD_IN + described <= end <= stream.size:
            raise damaged(file)
        if end - at > _LARGE_SEGMENT and not flags & (INTERLEAVED | DAQMX):
            in_large += end - at
        at = end
        checkpoint()
    stream.seek(0)
    return _Layout(2 * in_large > stream.size, closed=length != _NEVER_CLOSED)


def _one_by_one(path: Path, wanted: Sequence[Any]) -> dict[str, Samples]:
    """Through a stream of its own, so that two threads can share the channels."""
    from nptdms import TdmsFile

    with _Bounded(path) as stream, np.errstate(all="ignore"):
        tdms = TdmsFile.open(stream)
        pieces = ((one, chunk[:]) for one in wanted for chunk in tdms[one.group_name][one.name].data_chunks())
        return _gathered(wanted, pieces)


def _borrowed(path: Path, stream: _Bounded, tdms: Any, wanted: Sequence[Any]) -> dict[str, Samples]:
    """Those of the channels that need no copy."""
    readings = [one for one in wanted if one.dtype.kind != "M" and time_unit(one.name, _unit(one)) is None]
    located = channels_in_place(path, stream.status, tdms, readings)
    found = side_by_side([one.borrowed for one in located.values()])
    return {name: samples for name, samples in zip(located, found, strict=True) if samples}


def _unit(channel: Any) -> str:
    return str(channel.properties.get("unit_string") or channel.properties.get("NI_UnitDescription") or "")


def _gathered(wanted: Sequence[Any], pieces: Iterator[tuple[Any, np.ndarray]]) -> dict[str, Samples]:
    samples = {channel.path: Samples() for channel in wanted}
    first_stamps: dict[str, np.datetime64] = {}
    total, done = sum(map(len, wanted)), 0
    for channel, values in pieces:
        if len(values) and values.dtype.kind == "M":
            values = (values - first_stamps.setdefault(channel.path, values[0])) / np.timedelta64(1, "s")
        samples[channel.path].add(values)
        done += len(values)
        checkpoint(min(1.0, done / total))
    return samples


def _channels(wanted: Sequence[Any], samples: dict[str, Samples]) -> list[Channel]:
    """A channel of times governs those of its group and length that have no sure step of their own."""
    stamps: dict[tuple[str, int], Clock] = {}
    readings = []
    for one in wanted:
        unit = _unit(one)
        if (of_time := "s" if one.dtype.kind == "M" else time_unit(one.name, unit)) is None:
            readings.append((one, unit))
        else:
            stamps.setdefault((one.group_name, len(one)), Clock(stamps=samples[one.path], unit=of_time))
    channels = []
    for one, unit in readings:
        clock = _waveform_clock(one.properties)
        if clock is None or clock.suspect:
            clock = stamps.get((one.group_name, len(one)), clock)
        channels.append(Channel(one.name, unit, samples[one.path], clock, one.group_name))
    return channels


def _waveform_clock(properties: dict[str, Any]) -> Clock | None:
    spectral = str(properties.get("wf_xname", "")).casefold().startswith("freq")
    unit = str(properties.get("wf_xunit_string") or ("Hz" if spectral else "s"))
    step, start = float(properties.get("wf_increment", 0)), float(properties.get("wf_start_offset", 0))
    return even_clock(step, start, unit, default=None if spectral or unit == "Hz" else 1)


def _notes(every: Sequence[Any], layout: _Layout) -> list[Note]:
    notes = []
    if others := [channel.name for channel in every if channel.dtype.kind not in "fiuMb"]:
        notes.append(
            Note(N_("Not read, since they are not plain series of numbers: {names}."), {"names": listed(others)})
        )
    if not layout.closed:
        notes.append(Note(N_("The logger did not close the file, so the end of the record may be missing."), {}, True))
    return notes
