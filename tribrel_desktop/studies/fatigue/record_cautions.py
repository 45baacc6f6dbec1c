"""Warnings and doubts about a record or a spectrum: its channels, their units, their clocks and their readings."""

from ...model import N_, Action, Doubt, Note, Report, Rival, _, listed, number, percent
from ...model.cells.units import known_unit
from ...model.table_settings import Adjust, setting
from ...reading.families.loads_channels import Logged
from ...reading.families.loads_strain import BY_SIZE, STEEL_MODULUS, STRAINS
from .clock import RATE_TOLERANCE, Clock
from .duty import Load
from .gauges import Gauge, named
from .records import Signal
from .settings import BY_RATE, SECONDS_IN

# Few loggers of stress are set outside these rates, in Hz.
_LIKELY_RATES = 6.0, 100_000.0
_SERIAL_DAYS = 30_000, 80_000


def check_channels(report: Report, load: Load, table: Logged) -> None:
    _check_choice(report, load, table)
    strains = [one for one in load.channels if (unit := known_unit(one.unit or "?")) and "strain d" in unit.quantity]
    if strains or any(one.basis == "modulus" for one in load.gauges):
        check_modulus(report)
    _check_factor(report, table, load.gauges)
    for gauge in load.gauges:
        _check_unit(report, table, gauge)
        _check_readings(report, table, gauge, alone=len(load.gauges) == 1)
    if borrowing := [one for one in load.gauges if one.channel.borrowed and one.clock.axis]:
        template = N_("“{name}” has no time column before it. The next one is taken, at {rate} Hz; or enter its rate.")
        name, position = borrowing[0].channel.name, borrowing[0].channel.field.position
        note = Note(template, {"name": name, "rate": number(borrowing[0].clock.rate)})
        report.doubt(Doubt("borrowed_clock", note, subject=name, position=position), table)
    for clocks in {gauge.clock.axis: gauge.clocks for gauge in load.gauges}.values():
        _check_clock(report, table, clocks)
    for signal in {signal.gauges: signal for signal in load.signals.values()}.values():
        _check_gaps(report, table, signal)


def check_modulus(report: Report) -> None:
    """Of a duty in which a strain has been turned into stress."""
    if report.given["modulus"] is None:
        warning = _("Strain is turned into stress by steel's modulus, {modulus} MPa. Enter the modulus of your metal.")
        report.warnings.append(warning.format(modulus=number(STEEL_MODULUS)))
        if all(action.label != _("It is steel") for action in report.actions):
            report.actions.append(Action.setting(_("It is steel"), {"modulus": STEEL_MODULUS}))


def _check_choice(report: Report, load: Load, table: Logged) -> None:
    chosen = bool(named(table, setting(report.given, table, "channels") or ()))
    left = [one for one in table.channels if one not in load.channels]
    unsure = [] if chosen else [one for one in left if one.nature == "unknown"]
    if others := [one.name for one in left if one not in unsure]:
        text = _("{table}: these columns are not assessed: {names}.")
        report.notes.append(text.format(table=table.name, names=listed(others, 10)))
    if unsure:
        names = listed((one.name for one in unsure), 10)
        note = Note(N_("These columns are not assessed, but may be stresses too: {names}."), {"names": names})
        every = Adjust("channels", tuple(one.name for one in table.channels if one in load.channels or one in unsure))
        # Counted without its factor, a gauge in millivolts would only look harmless.
        comparable = all(not one.unit or _is_stress(one.unit) for one in unsure) or setting(
            report.given, table, "factor"
        )
        rivals = (Rival(Note(N_("They are gauges too")), (every,)),) if comparable else ()
        report.doubt(Doubt("unassessed_columns", note, rivals, names, position=unsure[0].field.position), table)
    if not chosen and len(load.channels) > 1 and all(one.nature in ("unknown", "other") for one in load.channels):
        warning = _("{table}: these columns are taken for stresses: {names}. If some are not, pick the channels.")
        report.warnings.append(warning.format(table=table.name, names=listed((c.name for c in load.channels), 10)))
    counted = {one.channel for one in load.gauges} or set(load.channels)
    if empty := [one.name for one in load.channels if one not in counted]:
        warning = _("{table}: these channels have no reading in the time that is counted: {names}.")
        report.warnings.append(warning.format(table=table.name, names=listed(empty, 10)))


def _is_stress(unit: str) -> bool:
    known = known_unit(unit)
    return known is not None and known.quantity == "stress"


def _check_factor(report: Report, table: Logged, gauges: list[Gauge]) -> None:
    typed = setting(report.given, table, "factor")
    if odd := next((one for one in gauges if one.natural is not None), None):
        template = N_(
            "“{name}” is in {unit}, yet its readings are multiplied by the factor {factor}. Check the factor."
        )
        words: dict[str, str | int] = {"name": odd.channel.name, "unit": _(odd.unit), "factor": number(typed, 7)}
        own = Adjust("factor", float(f"{odd.natural:.12g}"))
        rival = Rival(Note(N_("Go by the unit, {unit}"), {"unit": _(odd.unit)}), (own,))
        taken = Rival(Note(N_("The factor {factor} is right"), {"factor": number(typed, 7)}))
        subject, position = f"{odd.unit} {typed:.7g}", odd.channel.field.position
        report.doubt(Doubt("factor_against_unit", Note(template, words), (rival,), subject, taken, (), position), table)
    if typed is not None and (spared := [one.channel.name for one in gauges if one.basis != "typed"]):
        note = _("{table}: the factor is for the strains that it suits. These go by their own units: {names}.")
        report.notes.append(note.format(table=table.name, names=listed(spared, 10)))


def _check_unit(report: Report, table: Logged, gauge: Gauge) -> None:
    channel, place = gauge.channel, table.place(None, gauge.channel.field)
    words: dict[str, str | int] = {"name": channel.name, "unit": _(gauge.unit) if gauge.unit else ""}
    if known_unit(channel.unit or "?") and gauge.unit != channel.unit:
        warning = _("{place}: the header says {stated}, but the readings are taken as {unit}, as you set.")
        report.warnings.append(warning.format(place=place, stated=_(channel.unit), unit=words["unit"]))
    elif gauge.basis == "unit" and gauge.factor != 1:
        report.notes.append(_("{place}: converted from {unit} to MPa.").format(place=place, unit=words["unit"]))
    elif gauge.basis == "modulus" and gauge.guessed:
        note = Note(BY_SIZE, words)
        if gauge.unit != "mm/m":
            report.notes.append(f"{table.name}: {note}")
            return
        taken, *rivals = (_in_unit(unit) for unit in (gauge.unit, *(one for one in STRAINS if one in ("µm/m", "%"))))
        report.doubt(Doubt("strain_unit", note, tuple(rivals), channel.name, taken, (), channel.field.position), table)
    elif gauge.basis == "assumed" and (gauge.unit or channel.named_as_no_stress):
        note = Note(N_("“{name}” is no stress or strain, yet its readings are taken as MPa. Enter the factor."), words)
        report.doubt(Doubt("not_a_stress", note, subject=channel.name, position=channel.field.position), table)


def _in_unit(unit: str) -> Rival:
    return Rival(Note(N_("It is in {unit}"), {"unit": _(unit)}), (Adjust("unit", unit),))


def _check_readings(report: Report, table: Logged, gauge: Gauge, alone: bool) -> None:
    channel, levels = gauge.channel, gauge.levels
    if levels.low == levels.high and not alone:
        warning = _("{place}: the reading never changes. If the gauge is dead, its place has not been assessed.")
        report.warnings.append(warning.format(place=table.place(None, channel.field)))
    if levels.clipped:
        template = N_(
            "“{name}” seems to clip: it stays flat at {levels} (readings: {count}, the first in row {row}). "
            "Peaks beyond the gauge's range are lost, so the damage is too low."
        )
        row = gauge.first + min(first for _level, _count, first in levels.clipped)
        words: dict[str, str | int] = {
            "name": channel.name,
            "levels": "; ".join(number(level, 6) for level, _count, _first in levels.clipped),
            "count": number(sum(count for _level, count, _first in levels.clipped)),
            "row": table.row_number(row),
        }
        taken, lines = Rival(Note(N_("The load itself is flat there"))), tuple(filter(None, [table.line(row)]))
        report.doubt(
            Doubt("clipping", Note(template, words), (), channel.name, taken, lines, channel.field.position), table
        )


def _check_clock(report: Report, table: Logged, clocks: list[Clock]) -> None:
    clock, pauses = clocks[0], clocks[0].sampling.pauses
    if clock.axis is None:
        return
    _check_time_unit(report, table, clock, clock.axis.name)
    if slower := [one.axis.name for one in clocks if one.axis and abs(one.rate / clock.rate - 1) > 2 * RATE_TOLERANCE]:
        template = N_(
            "The clocks “{name}” and “{other}” stand side by side and differ. “{name}” is taken, at {rate} Hz. "
            "Put each clock before its own channels."
        )
        note = Note(template, {"name": clock.axis.name, "other": slower[0], "rate": number(clock.rate)})
        report.doubt(Doubt("which_clock", note, subject=clock.axis.name, position=clock.axis.field.position), table)
    if len(pauses):
        warning = _("{table}: gaps in time: {count} (before rows {rows}). They are left out of the duration.")
        report.warnings.append(warning.format(table=table.name, count=len(pauses), rows=table.listed(pauses, 5)))
    if clock.sampling.uneven:
        warning = _("{table}: the time steps are uneven or coarsely rounded. Their mean, {step} s, is used.")
        report.warnings.append(warning.format(table=table.name, step=number(clock.sampling.interval)))


def _check_time_unit(report: Report, table: Logged, clock: Clock, name: str) -> None:
    typed, step = setting(report.given, table, "sample_rate"), clock.sampling.interval / clock.size
    words: dict[str, str | int] = {"name": name, "found": number(clock.rate), "rate": number(typed)}
    position = clock.axis.field.position if clock.axis else None
    if clock.basis == "header" and typed and abs(typed / clock.rate - 1) > RATE_TOLERANCE:
        note = Note(N_("The time column gives {found} Hz, which is used instead of the sample rate {rate} Hz."), words)
        rival = Rival(Note(N_("The rate is {rate} Hz"), words), (Adjust("time_unit", BY_RATE),))
        report.doubt(Doubt("rate_against_clock", note, (rival,), f"{typed:.7g}", position=position), table)
    elif clock.basis == "rate" and clock.size not in SECONDS_IN.values():
        warning = _("{table}: the steps of “{name}” do not suit the sample rate {rate} Hz, which is used instead.")
        report.warnings.append(warning.format(table=table.name, **words))
    elif clock.basis == "epoch" and clock.size != 1:
        note_text = _("{table}: “{name}” counts the time since 1970, in steps that give {found} Hz.")
        report.notes.append(note_text.format(table=table.name, **words))
    elif clock.basis == "assumed" and (units := _likelier_units(clock, step)):
        template = N_("“{name}” has no unit. It is taken as seconds, which gives the unlikely sample rate {found} Hz.")
        taken, *rivals = (_time_in(unit, step) for unit in ("s", *units))
        report.doubt(Doubt("time_unit", Note(template, words), tuple(rivals), name, taken, (), position), table)


def _likelier_units(clock: Clock, step: float) -> list[str]:
    """Empty if seconds are likely enough."""
    slowest, fastest = _LIKELY_RATES
    if _SERIAL_DAYS[0] < float(clock.at(0)) < _SERIAL_DAYS[1] and step < 1e-4:
        return ["days"]
    if slowest <= clock.rate <= fastest:
        return []
    return [unit for unit, size in SECONDS_IN.items() if slowest / 8 <= 1 / (step * size) <= fastest and unit != "s"][
        -2:
    ] or ["ms"]


def _time_in(unit: str, step: float) -> Rival:
    words: dict[str, str | int] = {"unit": _(unit), "rate": number(1 / (step * SECONDS_IN[unit]))}
    return Rival(Note(N_("It is in {unit} ({rate} Hz)"), words), (Adjust("time_unit", unit),))


def _check_gaps(report: Report, table: Logged, signal: Signal) -> None:
    given, clock, (first, last) = report.given, signal.clock, signal.rows
    place, gaps, own = table.place(None, signal.gauges[0].channel.field), signal.gaps(), signal.own_sampling()
    if clock.window(len(table), given["start"], given["end"]) != (0, len(table)):
        note = _("{table}: only the part from {start} to {end} s is counted, which is {share} of the record.")
        ends = {"start": number(float(clock.at(first)), 7), "end": number(float(clock.at(last - 1)), 7)}
        report.notes.append(note.format(table=table.name, share=percent((last - first) / len(table)), **ends))
    if own is not None:
        text = _("{place}: only some rows hold a reading, so the channel's own rate is taken: {rate} Hz.")
        regular = not (len(own.pauses) or own.uneven)
        (report.notes if regular else report.warnings).append(
            text.format(place=place, rate=number(1 / signal.interval))
        )
    elif len(gaps):
        warning = _("{place}: gaps dropped: {count} (rows {rows}). The readings on either side are joined.")
        report.warnings.append(warning.format(place=place, count=len(gaps), rows=table.listed(gaps, 5)))
