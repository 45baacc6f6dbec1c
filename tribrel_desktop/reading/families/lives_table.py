"""From any table of lives to the one that the studies see: `lower`, `upper`, `count` and `entry` for each row."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...model import N_, Column, Doubt, Field, Note, Rival, Table, _
from ...model.cells.blanks import DASHES
from ...model.cells.status import FAILED, INTERVAL, LEFT, SUSPENDED, read_status
from ...model.table import Origin
from ...model.table_edits import take_rows
from ..ages import ages_from_dates
from ..fields import name_of
from ..headers import CUMULATIVE
from ..statuses import refusal
from ..steps import Fill
from .lives_cells import Lives, Reader, printed_times
from .lives_doubts import about_unused_columns, never_removed, possible_statuses, running_by_cause, unread_suspensions
from .lives_tallies import NO_STATUS, from_found, from_survivors

_OPEN_END = re.compile(r"\+?(inf|infinity|∞)|n/?a|[*∗.]|…", re.IGNORECASE)
_EARLIER_TIME = N_("Where the status is a suspension, the unit is taken as running at the earlier time (rows {rows}).")
_ALL_REMOVED = N_("There is no status column, so every unit with a date of removal is taken as failed.")
_COLUMNS = (
    Column("lower", N_("Last seen working"), help="", unit="{time}"),
    Column("upper", N_("First seen failed"), help="", unit="{time}"),
    Column("count", N_("Count"), help=""),
    Column("entry", N_("Age at entry"), help="", unit="{time}"),
)
_READ_HERE = (
    *("time", "status", "count", "entry", "lower", "upper", "fitted", "removed", "found", "at_risk", "units_left"),
    *("failures", "suspensions", "failure_time", "suspension_time"),
)


def clean(table: Table, values: Mapping[str, Any]) -> Table:
    reader = Reader(table)
    parts = _dated(reader, values) if table.layout.key == "dated" else _READERS[table.layout.key](reader)
    entry = np.nan_to_num(table["entry"]) if "entry" in table else np.zeros(len(table))
    _refuse_cumulative(reader)
    for part in parts:
        _check(reader, part, entry)
    if reader.problems:
        raise refusal(reader.problems, [one for one in reader.remarks if isinstance(one, Doubt)])
    lives = _joined(table, parts, entry)
    return lives.noting(*reader.remarks, *about_unused_columns(table, lives))


def _refuse_cumulative(reader: Reader) -> None:
    for one in reader.table.fields:
        if one.key in ("count", "found", "failures", "suspensions") and CUMULATIVE.search(one.header):
            reader.refuse([0], one, _("These numbers are cumulative. Give each row only the units that it adds."))


def _check(reader: Reader, part: Lives, entry: np.ndarray) -> None:
    lower, upper, present = part.lower, part.upper, part.count > 0
    reason = _("A failure at time zero cannot be fitted. Correct the time or delete the row.")
    reader.refuse((upper == 0) & present, part.source, reason)
    ended = np.where(np.isfinite(upper), upper, lower)
    if entry.any():
        reason = _("Observation must begin before the unit's last time. Correct the age at entry.")
        reader.refuse(((ended < entry) | ((upper == entry) & (lower < upper))) & present, "entry", reason)
    template = N_("Suspensions at time zero say nothing about life and are ignored (rows {rows}).")
    reader.note(template, (ended == 0) & (upper > 0) & present)


def _joined(table: Table, parts: list[Lives], entry: np.ndarray) -> Table:
    lower, upper, count = (
        np.concatenate([getattr(part, name) for part in parts]) for name in ("lower", "upper", "count")
    )
    used = np.flatnonzero((count > 0) & (np.isfinite(upper) | (lower > 0)))
    if not len(used):
        raise table.error(_("No row has a unit that ran for any time. Enter the times and counts."))
    rows, first, last = used % len(table), parts[0].source, parts[-1].source
    own = tuple(one for one in table.fields if one.key and one.key not in _READ_HERE)
    columns = (*_COLUMNS, *(column for column in table.layout.columns if column.key not in _READ_HERE))
    entered = table.find("entry") or Field("entry", entry)
    starts = table.find("lower") or first
    fields = (
        replace(starts, key="lower", values=np.maximum(lower[used], entry[rows]), typed={}),
        replace(last, key="upper", values=upper[used], typed={}),
        replace(table.find("count") or Field("count", count), values=np.round(count[used]), typed={}),
        replace(entered, values=entry[rows], typed={}),
    )
    taken = (
        take_rows(replace(table, fields=own or fields[:0]), rows)
        if own
        else replace(table, fields=(), lines=table.all_lines()[rows])
    )
    layout = replace(table.layout, columns=columns, needs=(), clean=None)
    return replace(taken, layout=layout, fields=(*fields, *taken.fields), origin=Origin(table, rows))


def _times(reader: Reader) -> list[Lives]:
    table, source = reader.table, reader.column("time")
    times = printed_times(reader, source)
    time, starred = times.time, times.starred
    reader.refuse(np.isnan(time), source, _("The cell is empty. Fill it in or delete the row."))
    if table.has("units_left"):
        return from_survivors(reader, source, times)
    if table.has("found"):
        return from_found(reader, source, times)
    codes = reader.statuses()
    if codes is None:
        starred = starred | _without_status(reader, ~starred)
        codes = np.where(starred, SUSPENDED.value, FAILED.value)
    else:
        _refuse_blank_status(reader, (reader.column("status").values == "") & ~starred)
        reason = _("The star marks a suspension, but the status is a failure. Correct one.")
        reader.refuse(starred & (codes != "") & (codes != SUSPENDED.value), "status", reason)
        reason = _("A failure between two inspections needs both of their times. Use the columns “lower” and “upper”.")
        reader.refuse((codes == INTERVAL.value) & (times.start == time), "status", reason)
    running = starred | (codes == SUSPENDED.value)
    reader.note(_EARLIER_TIME, running & (times.start < time))
    lower, upper = np.where(codes == LEFT.value, 0, times.start), np.where(running, np.inf, time)
    return [Lives(source, lower, upper, reader.counted(times.count))]


def _without_status(reader: Reader, ended: np.ndarray) -> np.ndarray:
    """Of the rows that would otherwise be failures, those that their cause calls suspensions."""
    table, reason = (
        reader.table,
        _(
            "This marks a unit that has not failed, but the table has no status, so it would count as a failure. "
            "Give each row its status in a column headed “Status”."
        ),
    )
    running = running_by_cause(table) & ended
    reader.note(N_("Where the cause says so, the unit is taken as not failed (rows {rows})."), running)
    dated = table.layout.key == "dated"
    if not dated and (removals := never_removed(table)):
        template = N_("There is no status column, so a unit is taken as failed only where “{name}” is filled in.")
        reader.remarks.append(Note(template, {"name": name_of(removals[0])}, warning=not running.any()))
        running = running | (removals[1] & ended)
    for one, rows, doubt in unread_suspensions(table, ended & ~running):
        reader.refuse(rows, one, reason)
        reader.remarks.append(doubt)
    if not running.any() and (dated or ended.all()):
        # Suspensions may be marked where no reader sees it: by colour, on another sheet or in another file.
        reader.remarks.append(Note(_ALL_REMOVED if dated else NO_STATUS, warning=True))
        reader.remarks += [] if reader.problems else possible_statuses(table, ended)
    elif not (dated or ended.all()):
        reader.remarks.append(
            Note(N_("Times marked with *, + or > are taken as suspensions, and the others as failures."))
        )
    return running


def _refuse_blank_status(reader: Reader, blank: np.ndarray) -> None:
    if blank.any():
        reader.refuse(blank, "status", _("The row has a time but no status. Write failed or suspended."))
        running, failed = (Rival(Note(one.label), (Fill("status", one.value),)) for one in (SUSPENDED, FAILED))
        reader.remarks.append(
            Doubt("blank_status", Note(N_("What does an empty status mean?")), (failed,), taken=running)
        )


def _inspections(reader: Reader) -> list[Lives]:
    lower, upper = (_bound(reader, reader.column(key)) for key in ("lower", "upper"))
    reader.refuse(np.isnan(lower) & np.isnan(upper), "lower", _("Both times are empty. Fill one in or delete the row."))
    codes = reader.statuses(spans=lower < upper)
    codes = np.full(len(lower), "", object) if codes is None else codes
    running, left = codes == SUSPENDED.value, codes == LEFT.value
    reason = _("The unit was found failed before it was last seen working. Check both times.")
    reader.refuse((upper < lower) & ~(running & (upper == 0)), "upper", reason)
    reason = _("The status is a failure, but the row does not say when the unit was found failed. Fill that in.")
    reader.refuse(np.isin(codes, (FAILED.value, INTERVAL.value)) & np.isnan(upper), "upper", reason)
    reader.note(_EARLIER_TIME, running & (lower < upper) & (lower > 0))
    if "status" not in reader.table:
        reason = _("The status is a suspension, but the row says when the unit was found failed. Correct one.")
        for one, rows, doubt in unread_suspensions(reader.table, ~np.isnan(upper)):
            reader.refuse(rows, one, reason)
            reader.remarks.append(doubt)
    start = np.where(left, 0, np.where(running & ~(lower > 0), np.fmax(upper, lower), np.nan_to_num(lower)))
    end = np.where(left, np.fmax(lower, upper), np.where(running | np.isnan(upper), np.inf, upper))
    return [Lives(reader.column("upper"), start, end, reader.counted(reader.counts()))]


def _bound(reader: Reader, one: Field) -> np.ndarray:
    """A star, Inf or NA leaves the end of an interval open, as an empty cell does."""
    opened = np.zeros(len(one.values), bool)
    for row, text in one.typed.items():
        running = one.key == "upper" and read_status(text) == SUSPENDED.value
        opened[row] = running or text in DASHES or bool(_OPEN_END.fullmatch(text.strip()))
    if unreadable := [row for row in one.typed if not opened[row]]:
        reader.problems += reader.table.unreadable(one, unreadable)
    if one.key == "upper":
        reader.note(N_("Inf, ∞, * or NA under “First seen failed” is read as still running (rows {rows})."), opened)
    return one.values


def _series(reader: Reader) -> list[Lives]:
    table = reader.table
    if table.extras and not any(one.key and one.unit for one in table.fields):
        note = N_(
            "The failures and suspensions are read as times. If they are counts, head the column of times “Time”."
        )
        reader.remarks.append(Doubt("times_or_counts", Note(note)))
    parts = []
    for key in table.layout.needs:
        times = printed_times(reader, reader.column(key))
        count = np.where(np.isnan(times.time), 0, np.nan_to_num(times.count, nan=1))
        upper = np.where(~times.starred & (key == "failure_time"), np.nan_to_num(times.time), np.inf)
        parts.append(Lives(reader.column(key), np.nan_to_num(times.start), upper, count))
    return parts


def _tally(reader: Reader) -> list[Lives]:
    table, source = reader.table, reader.column("time")
    times, failures, suspensions = printed_times(reader, source), table["failures"], table["suspensions"]
    if table.has("lower"):
        times = replace(times, start=np.nan_to_num(_bound(reader, reader.column("lower"))))
        reason = _("The unit was found failed before it was last seen working. Check both times.")
        reader.refuse(times.time < times.start, source, reason)
    reader.refuse(
        times.starred & (failures > 0), "failures", _("The row's time has no end, so it can hold no failure.")
    )
    reader.note(_EARLIER_TIME, (suspensions > 0) & (times.start < times.time))
    return [
        Lives(source, times.start, times.time, np.nan_to_num(failures)),
        Lives(source, times.start, np.full(len(table), np.inf), np.nan_to_num(suspensions)),
    ]


def _dated(reader: Reader, values: Mapping[str, Any]) -> list[Lives]:
    ages = ages_from_dates(reader.table, reader.column("fitted"), reader.column("removed"), values)
    reader.problems += ages.problems
    reader.remarks += ages.remarks
    codes = reader.statuses()
    if codes is None:
        codes = np.where(_without_status(reader, ~ages.open), SUSPENDED.value, "")
    else:
        _refuse_blank_status(reader, (reader.column("status").values == "") & ~ages.open)
    reason = _("The status is a failure, but the row has no date of removal. Fill it in.")
    reader.refuse(ages.open & (codes != "") & (codes != SUSPENDED.value), "removed", reason)
    running, time = ages.open | (codes == SUSPENDED.value), ages.column.values
    lower, upper = np.where(codes == LEFT.value, 0, time), np.where(running, np.inf, time)
    return [Lives(ages.column, lower, upper, reader.counted(reader.counts()))]


_READERS = {"times": _times, "inspections": _inspections, "series": _series, "tally": _tally}
