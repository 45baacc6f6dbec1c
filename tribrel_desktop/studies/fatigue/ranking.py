"""What the report shows of the duty: its loads, its channels worst first, and a rosette's planes."""

import math

import numpy as np

from ...model import Heading, Plot, Report, ResultTable, Value, _, listed, number
from ...model.plot import Line, Points
from ...model.polar import polar_plot
from ...model.table_settings import setting
from ...reading.families.loads_strain import FromStrain
from ..names import options
from .duty import Duty, Load, Point
from .layouts import HERTZ, HOURS


def describe_duty(report: Report, duty: Duty, rates: list[float]) -> None:
    """`rates` are the blocks' damage an hour."""
    names = dict.fromkeys(one.name for load in duty.loads for one in getattr(load.table, "channels", ()))
    for key in ("channels", "rosette", "hot_spot"):
        report.options[key] = options(list(names))
    _add_loads(report, duty, rates)
    if not duty.ranking:
        return
    # The ranking gathers the cycles of a long record in narrow classes. The one that governs is exact.
    damage = duty.ranking | {duty.worst: report.work["d"].value}
    planes = {point.angle: rate for point, rate in damage.items() if point.angle is not None}
    best = next((point for point in damage if point.angle is not None), None)
    shown = {point: rate for point, rate in damage.items() if point.angle is None or point == best}
    report.add_value("channel", _("Worst channel"), duty.name(duty.worst))
    sentence = _("{answer} Worst channel: {name}.") if len(shown) > 1 else "{answer} {name}."
    report.headline = sentence.format(answer=report.headline, name=duty.name(duty.worst))
    if len(shown) > 1:
        report.add_table(_channels_table(report, duty, shown))
    if best is not None:
        report.add_value("angle", _("Worst plane, from the rosette's first gauge"), best.angle, "°")
        report.add_table(_planes_table(report, planes))


def _damage_columns(report: Report, rates: list[float]) -> list[tuple[Heading, list[float]]]:
    return [
        (Heading("damage", _("Damage")), [rate * report.given["design_life"] for rate in rates]),
        (Heading("damage_per_hour", _("Damage an hour")), rates),
        (Heading("life", _("Life at damage 1"), _(HOURS), "life"), [1 / rate if rate else math.inf for rate in rates]),
    ]


def _channels_table(report: Report, duty: Duty, rates: dict[Point, float]) -> ResultTable:
    names = (Heading("channel", _("Channel")), [duty.name(point) for point in rates])
    caption = _("All channels are assessed with the same detail. The other results are those of the first.")
    columns = [names, *_damage_columns(report, list(rates.values()))]
    return ResultTable.of_columns("channels", _("Channels, worst first"), columns, caption=caption, best=0)


def _planes_table(report: Report, rates: dict[int, float]) -> ResultTable:
    angles = sorted(rates)
    columns = [(Heading("angle", _("Angle"), "°"), angles), *_damage_columns(report, [rates[one] for one in angles])]
    caption = _("The normal stress is counted on each fixed plane. Angles go from the first gauge towards the third.")
    best = angles.index(next(iter(rates)))
    return ResultTable.of_columns("planes", _("Damage by angle"), columns, caption=caption, best=best, detail=True)


def planes_plot(report: Report) -> list[Plot]:
    table = report.tables.get("planes")
    if table is None or not any(row["damage"] for row in table):
        return []
    angles, damage = (np.array([row[key] for row in table], float) for key in ("angle", "damage"))
    worst = table[table.best or 0]
    label = _("Worst plane: {angle}°").format(angle=worst["angle"])
    curves: list[Line | Points] = [
        Line(np.r_[angles, angles + 180, 360], np.r_[damage, damage, damage[0]], label=_("Damage")),
        Points([worst["angle"], worst["angle"] + 180], [worst["damage"]] * 2, large=True, label=label, series="alarm"),
    ]
    return [polar_plot("planes", _("Damage by angle"), curves)]


def _add_loads(report: Report, duty: Duty, rates: list[float]) -> None:
    headings = (
        Heading("name", _("Load")),
        Heading("file", _("File")),
        Heading("channels", _("Channel")),
        Heading("unit", _("Unit")),
        Heading("factor", _("Factor"), digits=6),
        Heading("sample_rate", _("Rate"), _(HERTZ)),
        Heading("duration", _("Duration"), _(HOURS)),
        Heading("share", _("Share of time"), style="percent"),
        Heading("damage_share", _("Share of damage"), style="percent"),
    )
    total, rows = report.work["d"].value, []
    for load in duty.loads:
        own = [(block, rate) for block, rate in zip(duty.blocks, rates, strict=True) if block.table is load.table]
        damage = math.fsum(block.share * rate for block, rate in own)
        row = {"name": setting(report.given, load.table, "name"), "file": load.table.name, "duration": own[0][0].hours}
        row |= _measured(load, load.at(duty.worst)) | {
            "share": load.share,
            "damage_share": damage / total if total else None,
        }
        rows.append({heading.key: row.get(heading.key) for heading in headings})
        figures = {one.key: Value(one, row[one.key]) for one in headings[2:-1] if row.get(one.key) is not None}
        report.by_table[load.table.as_entered([])[0]] = figures | {
            "damage_share": Value(headings[-1], row["damage_share"])
        }
    if len(rows) > 1 or duty.loads[0].gauges:
        filled = [heading for heading in headings if any(row[heading.key] is not None for row in rows)]
        caption = _("The factor is MPa for one reading.") if any(load.gauges for load in duty.loads) else ""
        report.add_table(ResultTable("duty", _("The duty"), filled, rows, caption))


def _measured(load: Load, point: Point) -> dict[str, object]:
    signal = load.signals.get(point)
    if isinstance(load.table, FromStrain):
        return {"unit": _(load.table.unit), "factor": load.table.factor}
    if signal is None:
        return {"channels": load.names[point] or None}
    units = dict.fromkeys(
        _(one.unit) if one.unit else "" if one.basis == "typed" else _("MPa") for one in signal.gauges
    )
    factors = list(dict.fromkeys(one.factor for one in signal.gauges))
    declared = point.kind == "channel" and load.names[point] == signal.gauges[0].channel.field.key
    return {
        "channels": load.table.title(signal.gauges[0].channel.field) if declared else load.names[point],
        "unit": listed(filter(None, units)) or None,
        "factor": factors[0] if len(factors) == 1 else "; ".join(number(one, 6) for one in factors),
        "sample_rate": 1 / signal.interval,
    }
