"""How far the loading can be trusted: spikes, the quarters of a record, and the spectral methods side by side."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ...core.fatigue.rainflow import Cycles, count_cycles
from ...core.fatigue.ranges import Loading
from ...core.fatigue.record import FEWEST_FOR_SPECTRUM, welch_spectrum
from ...core.fatigue.spectral import METHODS, Moments, spectral_moments, spectral_ranges
from ...model import Action, Heading, Report, ResultTable, _, names_of, number, percent
from .detail import Detail
from .gauges import each
from .layouts import MPA, SECONDS
from .load_parameters import METHOD
from .records import Recording
from .rows import Block, correction_of

# A longer record is examined only in the full run, after its answer is on screen.
_QUICK_SAMPLES = 100_000
_FEWEST_FOR_QUARTERS = 16
_NOTABLE_SHARE = 0.01
_NOTABLE_ERROR = 0.2
_SAMPLES_A_CYCLE = 10

ByMethod = dict[str, Loading | None]
"""The ranges that each spectral method gives, or None where it is not valid."""


@dataclass(frozen=True, eq=False)
class Examined:
    """What a record gives whatever the curve, in readings. `spectrum` is in readings² over cycles a sample."""

    quarters: list[tuple[Cycles, int]]
    spectrum: tuple[np.ndarray, np.ndarray] | None
    spike_cycles: list[tuple[np.ndarray, np.ndarray, float]]


def examine(report: Report, recording: Recording) -> Examined | None:
    memory = recording.count.memory
    if report.given.quick and len(recording.count.samples) > _QUICK_SAMPLES and not memory.holds("examined", ()):
        report.partial = True
        return None
    return memory.recall("examined", (), lambda: _examine(recording, report.given["residue"] == "repeat"))


def _examine(recording: Recording, repeat: bool) -> Examined:
    samples, stretch = recording.count.samples, recording.stretch
    quarters = np.array_split(samples, 4) if len(samples) >= _FEWEST_FOR_QUARTERS else []
    jobs: list[Callable[[], Any]] = [
        lambda: welch_spectrum(samples, 1.0) if len(samples) >= FEWEST_FOR_SPECTRUM else None,
        lambda: stretch.spikes,
        *(partial(count_cycles, quarter, repeat) for quarter in quarters),
    ]
    spectrum, spikes, *counts = each(jobs, len(samples) // 4)
    tips, spike_cycles = stretch.readings[spikes.tip], []
    for start, end, count in recording.count.cycles.parts() if len(tips) else ():
        touching = np.isin(start, tips) | np.isin(end, tips)
        spike_cycles.append((start[touching], end[touching], count))
    return Examined(list(zip(counts, map(len, quarters), strict=True)), spectrum, spike_cycles)


def record_spectrum(recording: Recording, examined: Examined | None) -> tuple[np.ndarray, np.ndarray] | None:
    """In Hz and MPa²/Hz."""
    if examined is None or examined.spectrum is None:
        return None
    interval, (frequency, density) = recording.signal.interval, examined.spectrum
    return frequency / interval, density * (interval * recording.scale.factor**2)


def cross_check(report: Report, detail: Detail, blocks: list[tuple[Block, float]]) -> None:
    """`blocks` come with their damage an hour."""
    methods: list[dict[str, Any]] = []
    quarters: list[dict[str, Any]] = []
    spikes: list[tuple[Recording, dict[str, Any], int]] = []
    for block, rate in blocks:
        if block.moments is not None:
            methods += _methods(detail, block, _by_method(report, detail, block.moments, in_classes=False), rate)
        if (recording := block.recording) is None or (examined := examine(report, recording)) is None:
            continue
        _check_gate(report, detail, recording, rate)
        spikes += _spikes(report, detail, recording, examined, block.name, rate)
        quarters += _quarters(report, detail, recording, examined, block.name, rate)
        if spectral := _as_spectrum(report, detail, recording, examined):
            moments, loadings = spectral
            methods.append(_method_row("rainflow", block, rate, rate))
            methods += _methods(detail, block, loadings, rate)
            _check_rate(report, recording, moments)
    for table in (_methods_table(methods), _quarters_table(quarters), _spikes_table(spikes)):
        if len(table):
            report.add_table(table)


def _as_spectrum(
    report: Report, detail: Detail, recording: Recording, examined: Examined
) -> tuple[Moments, ByMethod] | None:
    """None if the record is too short for a spectrum, or does not vary."""

    def estimate() -> tuple[Moments, ByMethod] | None:
        spectrum = record_spectrum(recording, examined)
        if spectrum is None or (moments := spectral_moments(*spectrum)).still:
            return None
        # Fine classes are ample beside a record's estimated spectrum, and spare it the import of scipy.special.
        return moments, _by_method(report, detail, moments, in_classes=True)

    key = recording.scale.key, recording.signal.interval, detail.curve.slope
    return recording.count.memory.recall("methods", key, estimate)


def _by_method(report: Report, detail: Detail, moments: Moments, in_classes: bool) -> ByMethod:
    correction = correction_of(report.given)
    found = {method: spectral_ranges(moments, method, detail.curve.slope) for method in METHODS}
    return {
        method: None if ranges is None else Loading.of(correction.of_random(ranges, in_classes))
        for method, ranges in found.items()
    }


def _methods(detail: Detail, block: Block, loadings: ByMethod, used: float) -> list[dict[str, Any]]:
    rows = []
    for method, loading in loadings.items():
        rate = None if loading is None else float(detail.curve.damage(loading, detail.design))
        rows.append(_method_row(method, block, rate, used))
    return rows


def _method_row(method: str, block: Block, rate: float | None, used: float) -> dict[str, Any]:
    life = None if rate is None else 1 / rate if rate else math.inf
    ratio = rate / used if rate is not None and used else None
    return {"method": method, "block": block.name, "damage_per_hour": rate, "life": life, "ratio": ratio}


def _methods_table(rows: list[dict[str, Any]]) -> ResultTable:
    names = {"rainflow": _("rainflow")} | names_of(METHOD.choices)
    headings = (
        Heading("method", _("Method"), names=names),
        Heading("block", _("Block")),
        Heading("damage_per_hour", _("Damage an hour")),
        Heading("life", _("Life at damage 1"), _("h"), "life"),
        Heading("ratio", _("Ratio to the damage used"), digits=3),
    )
    caption = _(
        "Each block alone; a dash marks a method that is not valid for it. For a record the spectral methods are only "
        "a cross-check: they assume a steady Gaussian stress, and know neither its mean nor the gate."
    )
    return ResultTable("methods", _("Methods compared"), headings, rows, caption)


def _check_gate(report: Report, detail: Detail, recording: Recording, rate: float) -> None:
    if not recording.scale.gate:
        return
    scale, count = replace(recording.scale, gate=0.0), recording.count
    every = count.memory.recall("without gate", scale.key, lambda: scale.counted(count.cycles))
    whole = float(detail.curve.damage(every, detail.design)) / recording.hours
    if rate < (1 - _NOTABLE_SHARE) * whole:
        warning = _("{table}: the gate leaves out {share} of the damage. Lower it unless those cycles are noise.")
        report.warnings.append(warning.format(table=recording.table.name, share=percent(1 - rate / whole)))


def _check_rate(report: Report, recording: Recording, moments: Moments) -> None:
    samples = 1 / (recording.signal.interval * moments.crossing_rate)
    if samples < _SAMPLES_A_CYCLE:
        warning = _(
            "{table}: a typical cycle spans only {count} samples. Unless the record lists peaks and valleys, "
            "peaks are missed and the damage is too low. Record at least 10 samples a cycle."
        )
        report.warnings.append(warning.format(table=recording.table.name, count=number(samples, 2)))


def _quarters(
    report: Report, detail: Detail, recording: Recording, examined: Examined, name: str, rate: float
) -> list[dict[str, Any]]:
    if not rate:
        return []
    if not examined.quarters:
        warning = _("{table}: the record is too short to show how the load varies.")
        report.warnings.append(warning.format(table=name))
        return []

    def loadings() -> list[Loading]:
        return [recording.scale.classed(cycles) for cycles, _length in examined.quarters]

    counted, whole = recording.count.memory.recall("quarters", recording.scale.key, loadings), recording.count.samples
    rates = [
        float(detail.curve.damage(loading, detail.design)) * len(whole) / length / recording.hours
        for loading, (_cycles, length) in zip(counted, examined.quarters, strict=True)
    ]
    ratios = np.array(rates) / rate
    # The standard error of the mean of four, or what the quarters lose by cutting the largest cycles.
    if max(ratios.std(ddof=1) / 2, 1 - ratios.mean()) > _NOTABLE_ERROR:
        warning = _(
            "{table}: the damage rate of the record's quarters is {low} to {high} times that of the whole. "
            "The record may be too short to stand for the duty."
        )
        report.warnings.append(warning.format(table=name, low=number(ratios.min(), 2), high=number(ratios.max(), 2)))
    return [
        {"quarter": place, "block": name, "damage_per_hour": own, "ratio": own / rate}
        for place, own in enumerate(rates, 1)
    ]


def _quarters_table(rows: list[dict[str, Any]]) -> ResultTable:
    headings = (
        Heading("quarter", _("Quarter")),
        Heading("block", _("Block")),
        Heading("damage_per_hour", _("Damage an hour")),
        Heading("ratio", _("Ratio to the whole record"), digits=3),
    )
    caption = _("Each quarter is counted by itself. Their spread shows the sampling error of so short a record.")
    return ResultTable("quarters", _("Quarters of the record"), headings, rows, caption)


def _spikes(
    report: Report, detail: Detail, recording: Recording, examined: Examined, name: str, rate: float
) -> list[tuple[Recording, dict[str, Any], int]]:
    stretch, table, removed = recording.stretch, recording.table, report.given["remove_spikes"]
    tips, rows = stretch.readings[stretch.spikes.tip], stretch.rows(stretch.spikes.tip)
    if not len(tips):
        return []
    shares = [None] * len(tips)
    if removed:
        note = _("{table}: suspected spikes removed at your request: {count} (rows {rows}).")
        report.notes.append(note.format(table=name, count=len(rows), rows=table.listed(rows, 5)))
    elif rate:
        shares = (_spike_damage(detail, recording, examined, tips) / (rate * recording.hours)).tolist()
        if (total := min(1.0, float(np.sum(shares)))) >= _NOTABLE_SHARE:
            warning = _("{table}: suspected spikes: {count} (rows {rows}), with {share} of the damage. They are kept.")
            listed = table.listed(rows[np.argsort(shares)[::-1]], 5)
            report.warnings.append(warning.format(table=name, count=len(rows), rows=listed, share=percent(total)))
            label = _("Remove suspected spikes")
            if all(action.label != label for action in report.actions):
                report.actions.append(Action.setting(label, {"remove_spikes": True}))
    found = zip(rows.tolist(), (tips * recording.scale.factor).tolist(), shares, strict=True)
    return [
        (
            recording,
            {
                "row": table.row_number(row),
                "block": name,
                "time": float(recording.signal.clock.at(row)),
                "stress": stress,
                "damage_share": share,
            },
            row,
        )
        for row, stress, share in found
    ]


def _spike_damage(detail: Detail, recording: Recording, examined: Examined, tips: np.ndarray) -> np.ndarray:
    """The damage of the cycles that each spike ends. A cycle between two spikes is split between them, and spikes
    of one height share theirs."""
    levels, which, alike = np.unique(tips, return_inverse=True, return_counts=True)
    damage = np.zeros(len(levels))
    for start, end, count in examined.spike_cycles:
        done = count / detail.curve.endurance(recording.scale.ranges(start, end), detail.design)
        at_start, at_end = np.isin(start, levels), np.isin(end, levels)
        done /= 1 + (at_start & at_end)
        for ends, touches in ((start, at_start), (end, at_end)):
            damage += np.bincount(levels.searchsorted(ends[touches]), done[touches], len(levels))
    return (damage / alike)[which]


def _spikes_table(spikes: list[tuple[Recording, dict[str, Any], int]]) -> ResultTable:
    spikes = sorted(spikes, key=lambda spike: -(spike[1]["damage_share"] or 0))
    headings = (
        Heading("row", _("Row")),
        Heading("block", _("Block")),
        Heading("time", _("Record time"), _(SECONDS), digits=7),
        Heading("stress", _("Stress"), _(MPA)),
        Heading("damage_share", _("Share of damage"), style="percent"),
    )
    return ResultTable(
        "spikes",
        _("Suspected spikes"),
        headings,
        [row for _recording, row, _index in spikes],
        _("The share is that of the record's damage done by the cycles that end at the spike."),
        rows_behind=lambda place: [spikes[place][0].table.as_entered([spikes[place][2]])],
    )
