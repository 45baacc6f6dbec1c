"""From the clean tables to blocks of stress ranges, and what was understood of the tables."""

import math
from dataclasses import dataclass

import numpy as np

from ...core.fatigue.mean_stress import Correction
from ...core.fatigue.ranges import Counted, Loading
from ...core.fatigue.spectral import Moments, rayleigh_ranges, spectral_moments, spectral_ranges
from ...model import Field, Given, InputError, Table, _, listed, number
from ...model.cells.units import known_unit
from ...model.table_settings import setting
from ...reading.families.loads_channels import Channel, Logged
from ...reading.families.loads_strain import STEEL_MODULUS
from .clock import clocks_of
from .gauges import LARGEST_STRESS, picked
from .layouts import CRACKED, HISTOGRAM, RECORD, TESTS
from .memory import memory_of, tag
from .records import Recording, Signal, count_record

# A Gaussian stress seldom goes beyond this many times its RMS.
_CREST = 4.0
_HIGHEST_FREQUENCY = 1e9
_MOST_CYCLES = 1e18
_MOST_READ_BACK = 4


@dataclass(frozen=True, eq=False)
class Block:
    """`loading` is for an hour of this block alone. `peak` is its highest nominal stress, to check the units by.
    `mean` is its highest nominal mean stress, where a correction needs it.
    A record or a histogram has `cycles` in `hours`; a row of load blocks has its `row`; a spectrum has its
    frequencies and densities in `spectrum`."""

    name: str
    table: Table
    loading: Loading
    peak: float
    share: float = 1.0
    mean: float = 0.0
    cycles: float | None = None
    hours: float | None = None
    row: int | None = None
    moments: Moments | None = None
    spectrum: tuple[np.ndarray, np.ndarray] | None = None
    recording: Recording | None = None


def correction_of(given: Given) -> Correction:
    rule = given["mean_correction"]
    if rule == "none":
        return Correction(concentration=given["concentration"])
    return Correction(rule, given["concentration"], given["static_stress"], given["tensile_strength"] or math.inf)


def load_name(given: Given, table: Table) -> str:
    return setting(given, table, "name") or table.name


def refuse_huge(table: Table, column: str | Field, rows: np.ndarray) -> None:
    table.refuse(rows, column, _("No real load is this large. Correct the value or its unit."))


def record_block(given: Given, signal: Signal) -> Block:
    recording, table = count_record(given, signal, correction_of(given)), signal.table
    counted, hours = recording.counted, recording.hours
    peak = recording.scale.factor * recording.count.extreme
    cycles = float(sum(len(part.ranges) * float(part.counts) for part in counted.counted))
    mean = recording.highest_mean if recording.scale.correction.rule == "goodman" else 0.0
    loading = counted.scaled(weight=1 / hours)
    return Block(load_name(given, table), table, loading, peak, 1.0, mean, cycles, hours, recording=recording)


def table_ranges(table: Table) -> np.ndarray:
    """The ranges of a table that has ranges or amplitudes."""
    if "range" not in table and "amplitude" not in table:
        reason = _("There is no column of ranges or amplitudes. Head one “range” or “amplitude”, whichever it holds.")
        raise table.error(reason)
    for key in ("range", "amplitude"):
        refuse_huge(table, key, table[key] > LARGEST_STRESS)
    ranges, doubled = table["range"], 2 * table["amplitude"]
    column = "range" if "range" in table else "amplitude"
    table.refuse(np.isnan(ranges) & np.isnan(doubled), column, _("The cell is empty. Fill it in or delete the row."))
    table.refuse(
        np.abs(ranges - doubled) > 0.02 * ranges, column, _("The range is not twice the amplitude. Keep one of them.")
    )
    return np.where(np.isnan(ranges), doubled, ranges)


def cracked_in(tests: Table) -> np.ndarray:
    return tests.codes("status") == CRACKED.value


def histogram_block(given: Given, table: Table) -> Block:
    correction = correction_of(given)
    if correction.rule != "none" and table.has("mean"):
        table.refuse(np.isnan(table["mean"]), "mean", _("The cell is empty. Fill it in or delete the row."))

    def read() -> tuple[Loading, float, float]:
        refuse_huge(table, "cycles", table["cycles"] > _MOST_CYCLES)
        refuse_huge(table, "mean", np.abs(table["mean"]) > LARGEST_STRESS)
        used = table["cycles"] > 0
        ranges, means, counts = table_ranges(table)[used], np.nan_to_num(table["mean"][used]), table["cycles"][used]
        counted = Counted.of(correction.effective(ranges, means), counts)
        return Loading.of(counted), float((np.abs(means) + ranges / 2).max(initial=0)), float(np.sum(counted.counts))

    counted, peak, cycles = table.derived(("ranges", correction), read)
    hours = _hours(given, table)
    mean = float(np.nan_to_num(table["mean"]).max()) if correction.rule == "goodman" else 0.0
    return Block(load_name(given, table), table, counted.scaled(weight=1 / hours), peak, 1.0, mean, cycles, hours)


def _hours(given: Given, table: Table) -> float:
    typed = setting(given, table, "duration")
    return table.derived("hours", lambda: _own_duration(table)) or typed or given["duration"]


def _own_duration(table: Table) -> float | None:
    durations = table["duration"]
    written = ~np.isnan(durations)
    if not written.any():
        return None
    hours = float(durations[written][0])
    reason = _("A histogram has one duration, that of all its rows together. Write it once.")
    table.refuse(written & (durations != hours), "duration", reason)
    return hours


def spectrum_block(given: Given, table: Logged, channel: Channel, slope: float) -> Block:
    """`slope` is the curve's first, which Wirsching and Light's factor needs."""
    log_log, size = given["interpolation"] == "log", _density_size(given, channel)
    frequency, psd = _spectrum(table, channel, log_log)
    refuse_huge(table, channel.field, channel.field.values * size > LARGEST_STRESS**2)
    key = log_log, size, tag(channel.axes[0].field)
    moments = memory_of(channel.field).recall("moments", key, lambda: spectral_moments(frequency, size * psd, log_log))
    ranges = spectral_ranges(moments, given["method"], slope)
    if ranges is None:
        reason = _("This method is not valid for so wide a spectrum as {table} (α₂ = {alpha}). Choose another.")
        given.refuse("method", reason.format(table=table.name, alpha=number(moments.alpha2, 3)))
    loading, peak = Loading.of(correction_of(given).of_random(ranges)), _CREST * math.sqrt(moments.m0)
    return Block(load_name(given, table), table, loading, peak, moments=moments, spectrum=(frequency, size * psd))


def _density_size(given: Given, channel: Channel) -> float:
    """Its unit in MPa²/Hz."""
    unit = known_unit(channel.unit or "?")
    if unit and unit.quantity == "strain density":
        return unit.size * (given["modulus"] or STEEL_MODULUS) ** 2
    return unit.size / 1e12 if unit and unit.quantity == "stress density" else 1.0


def _spectrum(table: Logged, channel: Channel, log_log: bool) -> tuple[np.ndarray, np.ndarray]:
    """A column may be shorter than the others."""
    table.check_cells(channel)
    axis, one = channel.axes[0], channel.field
    rows = np.flatnonzero(~np.isnan(one.values))
    frequency, psd = axis.field.values[rows] * (axis.size or 1.0), one.values[rows]
    table.refuse(rows[~(frequency >= 0)], axis.field, _("The cell is empty. Fill it in or delete the row."))
    table.refuse(rows[psd < 0], one, _("A spectral density cannot be negative. Correct it, or pick other channels."))
    reason = _("The frequency is lower than in the row before. Correct it, or sort the rows by frequency.")
    table.refuse(rows[1:][np.diff(frequency) < 0], axis.field, reason)
    if frequency[0] == frequency[-1]:
        table.refuse(rows[:1], axis.field, _("A spectrum needs at least two different frequencies. Add a row."))
    refuse_huge(table, axis.field, rows[frequency > _HIGHEST_FREQUENCY])
    for column, values in ((axis.field, frequency), (one, psd)) if log_log else ():
        reason = _("Zero has no place on log–log lines. Delete the row, or choose straight lines.")
        table.refuse(rows[values == 0], column, reason)
    return frequency, psd


def row_blocks(given: Given, table: Table) -> list[Block]:
    """Of a table of load blocks. Their shares are of the table's own time."""
    refuse_huge(table, "rms", table["rms"] > LARGEST_STRESS)
    refuse_huge(table, "mean", np.abs(table["mean"]) > LARGEST_STRESS)
    for key in ("frequency", "bandwidth"):
        refuse_huge(table, key, table[key] > _HIGHEST_FREQUENCY)
    shares = table["share"] if "share" in table else np.ones(len(table))
    if not shares.any():
        table.refuse([0], "share", _("All the shares are zero. Give at least one block some time."))
    rates, names = np.nan_to_num(table["bandwidth"], nan=1.0) * table["frequency"], table["name"]
    means, correction, total = np.nan_to_num(table["mean"]).tolist(), correction_of(given), math.fsum(shares)
    own_name = setting(given, table, "name") if len(table) == 1 else None
    return [
        Block(
            own_name or names[row] or _("Block {number}").format(number=row + 1),
            table,
            Loading.of(correction.of_random(rayleigh_ranges(rms, rates[row]), mean=means[row])),
            abs(means[row]) + _CREST * rms,
            float(shares[row]) / total,
            means[row],
            row=row,
        )
        for row, rms in enumerate(table["rms"].tolist())
    ]


def read_back(given: Given) -> str:
    tables = [*given.tables(), *given.tables(TESTS.slot)]
    if len(tables) == 1:
        sentence = _understood(given, tables[0])
        return f"{sentence[:1].upper()}{sentence[1:]}."
    parts = [f"{table.name}: {_understood(given, table)}." for table in tables[:_MOST_READ_BACK]]
    more = _("More tables: {count}.").format(count=len(tables) - _MOST_READ_BACK)
    return " ".join(parts + [more] * (len(tables) > _MOST_READ_BACK))


def _understood(given: Given, table: Table) -> str:
    try:
        if isinstance(table, Logged):
            return _of_channels(given, table)
        if table.layout.key == TESTS.key:
            cracked = int(cracked_in(table).sum())
            text = _("S–N tests (cracked: {cracked}, run-outs: {whole})")
            return text.format(cracked=cracked, whole=len(table) - cracked)
        if table.layout.key == HISTOGRAM.key:
            text = _("a histogram of {cycles} cycles in {hours} h, with ranges up to {range} MPa")
            largest = table_ranges(table)[table["cycles"] > 0].max(initial=0)
            cycles, hours = number(math.fsum(table["cycles"]), 7), number(_hours(given, table))
            return text.format(cycles=cycles, hours=hours, range=number(float(largest)))
    except InputError:
        return _("rows read: {count}").format(count=number(len(table)))
    text = _("load blocks: {count}, with RMS stresses up to {rms} MPa")
    return text.format(count=len(table), rms=number(float(table["rms"].max())))


def _of_channels(given: Given, table: Logged) -> str:
    channels = picked(given, table)
    names = listed((one.name if one.field.key != one.name else table.title(one.field) for one in channels), 3)
    if table.layout.key != RECORD.key:
        low, high = number(float(table["frequency"].min())), number(float(table["frequency"].max()))
        return _("a spectrum from {low} to {high} Hz ({names})").format(low=low, high=high, names=names)
    rows = number(len(table))
    try:
        clock = clocks_of(given, table, channels[0])[0]
    except InputError:
        return _("a record with no times (rows: {rows}; {names})").format(rows=rows, names=names)
    stamped = len(table) if clock.stamps is None or len(table.channels) == 1 else len(clock.stamps)
    seconds = number(stamped * clock.sampling.interval)
    return _("a record of {seconds} s at {rate} Hz ({names})").format(
        seconds=seconds, rate=number(clock.rate), names=names
    )
