"""The duty: one load for each table, with its share of the time, and the point of the part that it harms most."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

from ...core.fatigue.curve import Curve
from ...core.fatigue.gauges import HOT_SPOT_WEIGHTS, PLANES, plane_weights
from ...core.fatigue.mean_stress import MeanTooHigh
from ...core.fatigue.ranges import Loading
from ...model import Given, InputError, Table, _, listed, number
from ...model.long_columns import LONG
from ...model.table_settings import setting, setting_problem
from ...reading.families.loads_channels import Channel, Logged
from .gauges import Gauge, each, named, picked, read_gauges
from .layouts import HISTOGRAM, RECORD, TESTS_SLOT
from .records import Signal, survey
from .rows import Block, correction_of, histogram_block, record_block, row_blocks, spectrum_block

_COMBINED = {"rosette": (3,), "hot_spot": (2, 3)}


class Point(NamedTuple):
    """A place on the part: a channel by its name, the hot spot, or a plane of the rosette."""

    kind: str
    name: str = ""
    angle: int | None = None


@dataclass(eq=False)
class Load:
    """One table. For each point that it was measured at, it has a signal to count or else blocks that are ready.
    `names` are those points as the user knows them, and `rates` their damage in an hour of this load."""

    table: Table
    channels: list[Channel] = field(default_factory=list)
    gauges: list[Gauge] = field(default_factory=list)
    signals: dict[Point, Signal] = field(default_factory=dict)
    blocks: dict[Point, list[Block]] = field(default_factory=dict)
    names: dict[Point, str] = field(default_factory=dict)
    rates: dict[Point, tuple[float, float]] = field(default_factory=dict)
    share: float = 1.0

    def at(self, point: Point) -> Point:
        """Where it was not measured at this point, its own worst stands in."""
        return point if point in self.names else max(self.names, key=lambda own: self.rates.get(own, (0, 0)))


@dataclass(frozen=True, eq=False)
class Duty:
    """`blocks` are those of the `worst` point. `ranking` has every point's damage an hour, the worst first.
    `shares` are the loads' as they were typed, or None if they were not."""

    loads: list[Load]
    blocks: list[Block]
    worst: Point
    ranking: dict[Point, float]
    shares: list[float] | None

    @cached_property
    def loading(self) -> Loading:
        return Loading.of(*(part.scaled(weight=block.share) for block in self.blocks for part in block.loading.parts))

    def name(self, point: Point) -> str:
        return next(load.names[point] for load in self.loads if point in load.names)


def read_duty(given: Given, curve: Curve, design: float) -> Duty:
    """`design` is the resistance of the design curve, on which the points are ranked."""
    if given.tables(TESTS_SLOT) and not given.tables():
        raise InputError(_("The S–N tests give only the curve. Add the load: a record, a histogram or a spectrum."))
    tables = given.data()
    shares = _shares(given, tables)
    _check_names(given, [table for table in tables if isinstance(table, Logged)])
    try:
        loads = [_load(given, table, curve.slope) for table in tables]
        for load, share in zip(loads, shares or [1.0] * len(loads), strict=True):
            load.share = share / (math.fsum(shares) if shares else len(loads))
        ranking = _ranking(given, loads, curve, design)
        worst = next(iter(ranking), Point("channel"))
        blocks = [block for load in loads for block in _blocks(given, load, load.at(worst))]
    except MeanTooHigh as error:
        reason = _("A mean stress of {mean} MPa reaches the tensile strength. Check both, and the units.")
        given.refuse("tensile_strength", reason.format(mean=number(error.mean)))
    return Duty(loads, _named_apart(blocks), worst, ranking, shares)


def _shares(given: Given, tables: list[Table]) -> list[float] | None:
    in_order = given["shares"] or [None] * len(tables)
    if len(in_order) != len(tables):
        reason = _("Shares given: {shares}; tables of loading: {tables}. Give one share for each table.")
        given.refuse("shares", reason.format(shares=len(in_order), tables=len(tables)))
    own = [setting(given, table, "share") for table in tables]
    shares = [common if its is None else its for its, common in zip(own, in_order, strict=True)]
    if all(share is None for share in shares):
        return None
    if None in shares:
        reason = _("The other loads have their shares of the time, which add up to {total}. Enter this one's.")
        reason = reason.format(total=number(math.fsum(filter(None, shares)), 7))
        blank = (table for table, share in zip(tables, shares, strict=True) if share is None)
        raise InputError([setting_problem(table, "share", reason) for table in blank])
    if not any(shares):
        reason = _("All the shares are zero. Give at least one block some time.")
        own_problem = setting_problem(tables[0], "share", reason)
        raise InputError([given.study.problem("shares", reason) if given["shares"] else own_problem])
    return shares


def _check_names(given: Given, tables: list[Logged]) -> None:
    """A name must be that of a channel somewhere, and a rosette or a hot spot must be whole in some record."""
    known = listed(dict.fromkeys(one.name for table in tables for one in table.channels), 20)
    reason = _("There is no channel “{name}”. The records have: {names}.")

    def unknown(names: tuple[str, ...]) -> str | None:
        found = [one for table in tables for one in named(table, names)]
        return next(
            (n for n in names if not any(one.answers_to(n) or one.answers_to(", ".join(names)) for one in found)), None
        )

    for table in tables:
        if name := unknown(setting(given, table, "channels") or ()):
            if "channels" not in table.settings:
                given.refuse("channels", reason.format(name=name, names=known))
            raise InputError([setting_problem(table, "channels", reason.format(name=name, names=known))])
    records = [table for table in tables if table.layout.key == RECORD.key]
    for key in filter(lambda key: given[key] and records, _COMBINED):
        if name := unknown(given[key]):
            given.refuse(key, reason.format(name=name, names=known))
        if not any(_combined(given, table, key) for table in records):
            rosette = _("A rosette takes three different gauges of one record: at 0°, 45° and 90°, in that order.")
            hot_spot = _("A hot spot takes two or three different gauges of one record, the nearest first.")
            given.refuse(key, rosette if key == "rosette" else hot_spot)


def _combined(given: Given, table: Logged, key: str) -> list[Channel]:
    found = named(table, given[key] or ())
    return found if len(found) in _COMBINED[key] and len(set(found)) == len(found) == len(given[key]) else []


def _load(given: Given, table: Table, slope: float) -> Load:
    load = Load(table)
    if not isinstance(table, Logged):
        blocks = [histogram_block(given, table)] if table.layout.key == HISTOGRAM.key else row_blocks(given, table)
        load.names[Point("channel")], load.blocks[Point("channel")] = "", blocks
    elif table.layout.key == RECORD.key:
        _add_signals(given, table, load)
    else:
        load.channels = picked(given, table)
        for channel in load.channels:
            point = Point("channel", channel.bare.casefold())
            load.names[point], load.blocks[point] = channel.name, [spectrum_block(given, table, channel, slope)]
    return load


def _add_signals(given: Given, table: Logged, load: Load) -> None:
    """Gauges that belong to a rosette or a hot spot are not assessed alone; the others still are."""
    groups = {key: found for key in _COMBINED if (found := _combined(given, table, key))}
    grouped = [channel for channels in groups.values() for channel in channels]
    alone = [channel for channel in picked(given, table) if channel not in grouped]
    load.channels = list(dict.fromkeys(grouped + alone))
    load.gauges = read_gauges(given, table, load.channels)
    gauges = {one.channel: one for one in load.gauges}
    for key, channels in groups.items():
        own = tuple(gauges[channel] for channel in channels if channel in gauges)
        if len(own) < len(channels) or any(not math.isclose(one.clock.rate, own[0].clock.rate) for one in own):
            given.refuse(key, _("These gauges have no row in which all of them were read. They must share one clock."))
        for point, (name, weights) in _sums(given, key, len(own)).items():
            load.names[point], load.signals[point] = name, Signal(table, own, weights, point)
    for channel in filter(gauges.__contains__, alone):
        point = Point("channel", channel.bare.casefold())
        load.names[point], load.signals[point] = channel.name, Signal(table, (gauges[channel],))


def _sums(given: Given, key: str, count: int) -> dict[Point, tuple[str, tuple[float, ...]]]:
    if key == "hot_spot":
        return {Point(key): (_("Hot spot"), HOT_SPOT_WEIGHTS["two" if count == 2 else given["hot_spot_gauges"]])}
    name, poisson = _("Rosette, plane at {angle}°"), given["poisson"]
    return {Point(key, angle=angle): (name.format(angle=angle), plane_weights(angle, poisson)) for angle in PLANES}


def _ranking(given: Given, loads: list[Load], curve: Curve, design: float) -> dict[Point, float]:
    """A point's damage is summed over the duty before it is ranked; among harmless ones the largest range leads.
    Empty if each load has but one point, and none of them is a sum of gauges."""
    several = [load for load in loads if len(load.names) > 1 or next(iter(load.names)).kind != "channel"]
    if not several:
        return {}

    def rate(loading: Callable[[], Loading]) -> tuple[float, float]:
        found = loading()
        return float(curve.damage(found, design)), found.largest

    for load in loads:
        jobs = _loadings(given, load)
        load.rates.update(zip(jobs, each([partial(rate, job) for job in jobs.values()], len(load.table)), strict=True))
    harm = {}
    for point in dict.fromkeys(point for load in several for point in load.names):
        rates = [(load.share, *load.rates[load.at(point)]) for load in loads]
        harm[point] = math.fsum(share * rate for share, rate, _largest in rates), sum(one[2] for one in rates)
    return {point: harm[point][0] for point in sorted(harm, key=harm.__getitem__, reverse=True)}


def _loadings(given: Given, load: Load) -> dict[Point, Callable[[], Loading]]:
    if len(load.signals) > 1:
        for signal in load.signals.values():
            # The planes of a rosette share their gaps, which are better found once than by two threads at once.
            if signal.weights:
                signal.gaps()
        return _surveys(given, load.signals)
    found = {point: load.blocks.get(point) or [record_block(given, load.signals[point])] for point in load.names}
    return {
        point: partial(Loading.of, *(part.scaled(weight=one.share) for one in blocks for part in one.loading.parts))
        for point, blocks in found.items()
    }


def _surveys(given: Given, signals: dict[Point, Signal]) -> dict[Point, Callable[[], Loading]]:
    """The gauge that swings widest usually governs, and would then be counted again, in full and on one core.
    So it is counted in full at once, beside the others."""
    swings = {point: one.swing for point, one in signals.items() if not one.weights and len(one.table) >= LONG}
    jobs: dict[Point, Callable[[], Loading]] = {}
    if len(swings) == len(signals):
        widest = max(swings, key=swings.__getitem__)
        jobs[widest] = lambda: record_block(given, signals[widest]).loading
    return jobs | {
        point: partial(survey, given, one, correction_of(given)) for point, one in signals.items() if point not in jobs
    }


def _blocks(given: Given, load: Load, point: Point) -> list[Block]:
    blocks = load.blocks.get(point) or [record_block(given, load.signals[point])]
    return [replace(block, share=load.share * block.share) for block in blocks]


def _named_apart(blocks: list[Block]) -> list[Block]:
    repeated = {name for name, count in Counter(block.name for block in blocks).items() if count > 1}
    return [
        replace(block, name=f"{block.name} ({place})") if block.name in repeated else block
        for place, block in enumerate(blocks, 1)
    ]
