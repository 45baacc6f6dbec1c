"""Warnings and doubts about the detail and the duty."""

import math

import numpy as np

from ...core.fatigue.curve import REFERENCE_CYCLES
from ...model import N_, Action, Doubt, Note, Report, Rival, Table, _, listed, number
from ...model.table_settings import setting
from ...reading.families.loads_channels import Logged
from ...reading.families.loads_strain import FromStrain
from ...reading.families.loads_words import shear_by_column
from .detail import SHEAR_CATEGORIES, TYPED_CURVES, Detail
from .duty import Duty, Point
from .layouts import BLOCKS, HISTOGRAM, TESTS_SLOT
from .parameters import CATEGORY
from .record_cautions import check_channels, check_modulus
from .rows import table_ranges

_BEYOND_YIELD = 1500.0
_LOW_CYCLE = 1e4
_TRIFLING_RANGE = 1.0
_RECORD_ONLY = ("factor", "gate", "start", "end", "rosette", "hot_spot")
_HOT_SPOT_CATEGORIES = (90, 100)
_FEW_TESTS = 10


def check_detail(report: Report, detail: Detail) -> None:
    given, name = report.given, report.given["curve"]
    if given.tables(TESTS_SLOT) and detail.tests is None:
        report.warnings.append(_("The S–N tests are not used. Choose the own curve to fit it to them."))
        report.actions.append(Action.setting(_("Fit the curve to the tests"), {"curve": "custom"}))
    if detail.line is not None and detail.line.cracks < _FEW_TESTS:
        warning = _("Cracked specimens: only {count}. The fitted curve is uncertain: go by the lower bound.")
        report.warnings.append(warning.format(count=detail.line.cracks))
    if name == "shear" and given["category"] not in SHEAR_CATEGORIES:
        report.warnings.append(_("The standard's categories for shear are 100 and 80. Check the category."))
    if name == "en1993_2025":
        warning = _("The 2025 curve follows one open implementation, not the standard's text. Check it in your copy.")
        report.warnings.append(warning)
    if name not in TYPED_CURVES and given["slope"] not in (detail.curve.slope, given.study.parameter("slope").default):
        report.notes.append(_("The slope that you entered is not used: this curve has its own."))
    if min(given["gamma_mf"], given["gamma_ff"], given["concentration"]) < 1:
        report.warnings.append(_("A partial factor or the stress concentration is below 1, which lowers the damage."))
    if not 0.07 <= given["sigma"] <= 0.315:
        report.warnings.append(_("The scatter of lg N is outside the usual 0.07 to 0.315. Check it."))
    if given["mean_correction"] != "none":
        report.assumptions.append(_("The part is not welded, or is stress-relieved, so its mean stress matters."))


def check_loading(report: Report, duty: Duty, detail: Detail) -> None:
    given, loading, curve = report.given, duty.loading, detail.curve
    highest = max(duty.blocks, key=lambda block: block.peak)
    if highest.peak > _BEYOND_YIELD:
        warning = _("{name}: the stress reaches {stress} MPa, far beyond the yield of any steel. Check the units.")
        report.warnings.insert(0, warning.format(name=highest.name, stress=number(highest.peak, 3)))
    elif curve.endurance(loading.largest, detail.design) < _LOW_CYCLE:
        warning = _(
            "Ranges reach {range} MPa, which the detail bears for under 10 000 cycles. The curve does not hold "
            "where the steel yields: check the units and the static strength."
        )
        report.warnings.append(warning.format(range=number(loading.largest, 3)))
    elif 0 < loading.largest < _TRIFLING_RANGE:
        template = N_("The largest range is only {range} MPa, too little for a working part. Check the units.")
        note = Note(template, {"range": number(loading.largest, 3)})
        report.doubt(Doubt("trifling_stress", note, subject=f"{highest.peak:.2g}"))
    if not loading.parts:
        report.doubt(
            Doubt("no_cycles", Note(N_("There are no stress cycles, so the life is unlimited. Check the data.")))
        )
    elif not report.work["d"].value and curve.cutoff:
        report.notes.append(_("Every range lies below the cut-off, so the design curve shows no damage."))
    elif given["curve"] in ("en1993", "en1993_2025", "published") and not loading.exceeding(
        curve.knee_range * detail.design
    ):
        text = _(
            "Every range lies below the constant-amplitude fatigue limit, {limit} MPa. If no larger one ever comes, "
            "the standard expects no crack; the damage is counted all the same."
        )
        report.notes.append(text.format(limit=number(curve.knee_range * detail.design)))


def check_duty(report: Report, duty: Duty) -> None:
    given = report.given
    if duty.shares:
        _check_total(report, math.fsum(duty.shares), _("The duty"))
    elif len(duty.loads) > 1:
        report.findings.append(_("Each table takes an equal share of the time, since the shares are not given."))
    for load in duty.loads:
        if isinstance(load.table, Logged):
            check_channels(report, load, load.table)
        elif load.table.layout.key == HISTOGRAM.key:
            _check_histogram(report, load.table)
        elif load.table.layout.key == BLOCKS.key:
            _check_blocks(report, load.table)
    _check_points(report, duty)
    _check_shear(report, duty)
    if not any(block.recording for block in duty.blocks):
        for key in (key for key in _RECORD_ONLY if given[key] is not None):
            warning = _("“{name}” is not used: it applies only to a record, and there is none.")
            report.warnings.append(warning.format(name=_(given.study.parameter(key).label)))


def _check_total(report: Report, total: float, place: str) -> None:
    if not any(math.isclose(total, whole, rel_tol=1e-6) for whole in (1, 100)):
        warning = _("{place}: the shares add up to {total}, not to 1 or 100, and are rescaled to fill the whole time.")
        report.warnings.append(warning.format(place=place, total=number(total, 7)))


def _check_histogram(report: Report, table: Table) -> None:
    typed = setting(report.given, table, "duration")
    if isinstance(table, FromStrain):
        _check_strains(report, table)
    if report.given["mean_correction"] != "none" and not table.has("mean"):
        warning = _("{table} has no mean stresses, so the correction takes the static stress as every cycle's mean.")
        report.warnings.append(warning.format(table=table.name))
    if not table.has("duration") and typed is None:
        note = _("{table}: the cycles are taken as those of one hour. If they are not, enter the duration.")
        report.notes.append(note.format(table=table.name))
        _check_not_tests(report, table)
    elif table.has("duration") and typed and not math.isclose(own := float(np.nanmax(table["duration"])), typed):
        warning = _("{table} gives its own duration, {own} h, which is used instead of the typed {typed} h.")
        report.warnings.append(warning.format(table=table.name, own=number(own), typed=number(typed)))


def _check_strains(report: Report, table: FromStrain) -> None:
    check_modulus(report)
    if (typed := report.given["factor"]) and not math.isclose(typed, table.factor, rel_tol=0.01):
        template = N_(
            "The factor {typed} is only for records. These strains are multiplied by {factor}, from the modulus. "
            "If that is wrong, give the histogram in MPa."
        )
        note = Note(template, {"typed": number(typed, 7), "factor": number(table.factor, 7)})
        report.doubt(Doubt("factor_of_histogram", note, subject=f"{typed:.7g}"), table)


def _check_not_tests(report: Report, table: Table) -> None:
    """No part is loaded so that each range alone would use up a good share of a weld's life in an hour."""
    spent = table["cycles"] / REFERENCE_CYCLES * (table_ranges(table) / CATEGORY.default) ** 3
    if len(table) >= 3 and (spent > 0.1).all():
        warning = _("{table} is counted as a load, but looks like S–N tests. If it is, head its cycles “life”.")
        report.warnings.append(warning.format(table=table.name))


def _check_blocks(report: Report, table: Table) -> None:
    if "share" in table:
        _check_total(report, math.fsum(table["share"]), table.name)
    elif len(table) > 1:
        warning = _("{table} has no column of shares, so each row takes an equal share of the time.")
        report.warnings.append(warning.format(table=table.name))
    if len(narrow := np.flatnonzero(table["bandwidth"] < 1)):
        warning = _("{table}: β is below 1 (rows {rows}), but a stress has at least one peak for each rise. Check it.")
        report.warnings.append(warning.format(table=table.name, rows=table.listed(narrow)))


def _check_shear(report: Report, duty: Duty) -> None:
    if report.given["curve"] in ("shear", *TYPED_CURVES):
        return
    is_shear: dict[str, bool] = {}
    for load in duty.loads:
        is_shear |= {one.name: one.shear for one in load.channels} or shear_by_column(load.table)
    if not (shears := list(filter(is_shear.get, is_shear))):
        return
    rivals: tuple[Rival, ...] = ()
    if all(is_shear.values()):
        template = N_("The curve is for normal stress, but this seems to be shear: {names}.")
        answer = N_("The curve for shear, category {category}")
        rivals = tuple(
            Rival(Note(answer, {"category": number(category)}), (), {"curve": "shear", "category": category})
            for category in SHEAR_CATEGORIES
        )
    else:
        template = N_(
            "The curve is for normal stress, but this seems to be shear: {names}. Assess it apart, on the curve for "
            "shear. Where both act at one place, add the two damages."
        )
    report.doubt(Doubt("shear_on_normal_curve", Note(template, {"names": listed(shears, 10)}), rivals, shears[0]))


def _check_points(report: Report, duty: Duty) -> None:
    for load in duty.loads:
        measured = load.channels and (len(load.names) > 1 or duty.worst.kind != "channel")
        if measured and duty.worst not in load.names:
            warning = _("{table} has no “{point}”, so its own worst channel stands in: {name}.")
            name = load.names[load.at(duty.worst)]
            report.warnings.append(warning.format(table=load.table.name, point=duty.name(duty.worst), name=name))
    signals = [load.signals[Point("hot_spot")] for load in duty.loads if Point("hot_spot") in load.signals]
    if signals and report.given["category"] not in _HOT_SPOT_CATEGORIES:
        finding = _("A hot-spot stress usually goes with category 100, or 90 for a load-carrying fillet weld.")
        report.findings.append(finding)
    for signal in signals:
        near, *_middle, far = ((one.levels.high - one.levels.low) * one.factor for one in signal.gauges)
        if near < far:
            order = tuple(report.given["hot_spot"])
            note = Note(N_("The stress falls towards the weld toe. Are the hot spot's gauges named nearest first?"))
            rival = Rival(Note(N_("The nearest is “{name}”"), {"name": order[-1]}), (), {"hot_spot": order[::-1]})
            report.doubt(Doubt("hot_spot_order", note, (rival,), ";".join(sorted(order))))
