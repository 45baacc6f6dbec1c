"""Lays a logger's channels out as a grid: one row of headers, and each clock before the channels that it governs."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....model import N_, Note, _, number
from ....model.borrowed import Borrowed, may_borrow
from ....model.cells.units import known_unit, split_unit
from ....model.doubts import Doubt, Rival
from ....model.listing import listed
from ....model.long_columns import LONG
from ....model.table import column_letter
from ...limits import MOST_COLUMNS, MOST_SAMPLES, MOST_VALUES
from ...steps import Leave
from ..grid import HEAD_ROWS, Chunks, Grid
from .samples import PIECE, Samples

_TIME_WORD = re.compile(
    r"(?:rel(?:ative)?|abs(?:olute)?)?[ _]?(?:time(?:stamps?)?|zeit|temps|час|время|t|tout)[ _*\d]*"
)
# As National Instruments and Campbell spell them. In a table, these would be too little to go by.
_LOGGERS_UNITS = {"strain": "m/m", "ε": "m/m", "c": "°C", "mvolts": "mV", "none": "", "unitless": ""}


class Clock(NamedTuple):
    """Even steps from `start`, or else the `stamps`. With a `unit` of frequency it is a spectrum's axis.
    `suspect` says that the step may be no more than a program's default."""

    step: float = 0.0
    start: float = 0.0
    stamps: Samples | None = None
    unit: str = "s"
    suspect: bool = False

    @property
    def is_frequency(self) -> bool:
        unit = known_unit(self.unit)
        return unit is not None and unit.quantity == "frequency"


class Channel(NamedTuple):
    """`group` tells apart channels of one name."""

    name: str
    unit: str
    samples: Samples
    clock: Clock | None = None
    group: str = ""


@dataclass(eq=False, kw_only=True)
class ColumnGrid(Grid):
    """`columns` are all the numbers under the header, of one length, with NaN for a blank."""

    columns: list[np.ndarray]

    def chunks(self, start: int, width: int, plain_mark: Callable[[], str | None]) -> Chunks:
        if start == 0:
            yield [[title] for title in self.head[0]]
        for top in range(max(0, start - 1), self.height - 1, PIECE):
            yield [column[top : top + PIECE] for column in self.columns]


def even_clock(step: float, start: float = 0.0, unit: str = "s", default: float | None = None) -> Clock | None:
    """None unless the step is a possible one. `default` is what the program writes when it knows no step."""
    possible = 1e-15 < step < 1e15 and abs(start) < 1e15
    return Clock(step, start, unit=unit, suspect=step == default) if possible else None


def time_unit(name: str, unit: str = "") -> str | None:
    """If the channel is by its name a clock, its unit, which may be "". Otherwise None."""
    word, named_unit = split_unit(name)
    found = known_unit(unit or named_unit)
    if not _TIME_WORD.fullmatch(word.casefold()) or ((unit or named_unit) and not (found and found.quantity == "time")):
        return None
    # T and T1 are temperatures.
    return found.name if found else None if re.fullmatch(r"T[ _\d]*", word) else ""


def channel_grids(file: str, channels: Sequence[Channel], notes: Sequence[Note] = ()) -> list[Grid]:
    """One grid for all the records, and one for each spectrum's axis."""
    by_clock: dict[Clock | None, list[Channel]] = {None: []}
    for channel in _told_apart([one for one in channels if one.samples.length]):
        by_clock.setdefault(channel.clock, []).append(channel)
    spectra: list[dict[Clock | None, list[Channel]]] = [
        {clock: some} for clock, some in by_clock.items() if clock and clock.is_frequency
    ]
    records = {clock: some for clock, some in by_clock.items() if some and not (clock and clock.is_frequency)}
    parts = [records] * bool(records) + spectra
    if not parts:
        reason = _("The file holds no record in time and no spectral density. Export one from the logger's program.")
        raise Grid(file).error(" ".join([reason, *map(str, notes)]))
    overflowing = [one.name for one in channels if one.samples.overflows]
    if overflowing:
        message = N_("Some readings were beyond the logger's range, and are read as gaps: {names}.")
        notes = (*notes, Note(message, {"names": listed(overflowing)}, True))
    grids: list[Grid] = [_grid(file, part) for part in parts]
    for position, grid in enumerate(grids, 1):
        grid.notes, grid.sheet = tuple(notes), str(position) * (len(grids) > 1)
    return grids


def check_size(file: str, columns: int, rows: int) -> None:
    if rows > MOST_SAMPLES or columns > MOST_COLUMNS or rows * columns > MOST_VALUES:
        reason = _(
            "The limits are {samples} samples a channel, {values} in all, and {channels} channels. "
            "Export fewer channels or a shorter time."
        )
        limits = {"samples": MOST_SAMPLES, "values": MOST_VALUES, "channels": MOST_COLUMNS}
        raise Grid(file).error(reason.format(**{key: number(limit) for key, limit in limits.items()}))


def _grid(file: str, by_clock: dict[Clock | None, list[Channel]]) -> ColumnGrid:
    rows = max(one.samples.length for some in by_clock.values() for one in some)
    check_size(file, sum(len(some) + bool(clock) for clock, some in by_clock.items()), rows)
    titles: list[str] = []
    columns, doubts, clocks = [], [], 0
    for clock, channels in by_clock.items():
        if clock:
            clocks += 1
            doubts += [_doubt_step(len(titles))] * clock.suspect
            name = "Frequency" if clock.is_frequency else "Time"
            titles.append(_title(name if clocks == 1 else f"{name} {clocks}", clock.unit))
            columns.append((clock.stamps or _ticks(clock, max(one.samples.length for one in channels))).column(rows))
        for one in channels:
            doubts += [_doubt_no_clock(one, len(titles))] * (not clock and len(by_clock) > 1)
            titles.append(_title(one.name, one.unit))
            columns.append(one.samples.column(rows))
    first = zip(*(column[: HEAD_ROWS - 1].tolist() for column in columns), strict=True)
    head: list = [titles, *([cell if cell == cell else "" for cell in row] for row in first)]
    return ColumnGrid(file, head=head, height=rows + 1, header_row=0, doubts=tuple(doubts), columns=columns)


def _ticks(clock: Clock, count: int) -> Samples:
    ticks = Borrowed.evenly(clock.start, clock.step, count).as_array()
    return Samples.of_column(ticks) if count >= LONG and may_borrow() else Samples(ticks)


def _title(name: str, unit: str) -> str:
    unit = _LOGGERS_UNITS.get(unit.strip().casefold(), unit.strip())
    return name if not unit or split_unit(name)[1] == unit else f"{name} ({unit})"


def _told_apart(channels: list[Channel]) -> list[Channel]:
    counts, seen, named = Counter(one.name.strip() for one in channels), Counter[str](), []
    for position, one in enumerate(channels, 1):
        name = f"{one.group} {one.name}" if counts[one.name.strip()] > 1 else one.name
        name = " ".join(name.split()) or f"Channel {position}"
        seen[name] += 1
        named.append(one._replace(name=name if seen[name] == 1 else f"{name} #{seen[name]}"))
    return named


def _doubt_step(position: int) -> Doubt:
    note = Note(N_("The file gives one sample a second, which LabVIEW also writes when it does not know the rate."))
    typed = Rival(Note(N_("I shall enter the sampling rate")), (Leave(f"[{column_letter(position)}]"),))
    return Doubt("default_step", note, (typed,), column_letter(position), position=position)


def _doubt_no_clock(channel: Channel, position: int) -> Doubt:
    note = Note(N_("The file gives no clock for “{name}”, as it does for the others."), {"name": channel.name})
    unused = Rival(Note(N_("Leave this column out")), (Leave(f"[{column_letter(position)}]"),))
    return Doubt("no_clock", note, (unused,), channel.name, position=position)
