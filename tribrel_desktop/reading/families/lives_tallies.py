"""Tables of lives whose rows count units at a time: those found failed, or those left working."""

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, _
from ..steps import Take
from .lives_cells import Lives, Reader, Times

NO_STATUS = N_("There is no status column, so every unit is taken as failed.")
_OTHER_UNITS = N_("Each row is taken as other units, inspected once: failed by that time, or still running.")


def from_survivors(reader: Reader, source: Field, times: Times) -> list[Lives]:
    """The same units are counted again and again, and a row for time 0 begins another test. What the count loses has
    failed since the row above; or, beyond the failures that the table gives, was withdrawn then."""
    table, time, left = reader.table, times.time, reader.table["units_left"]
    for key in filter(table.has, ("status", "count", "at_risk")):
        reader.refuse([0], key, _("The table has both this column and the units left working. Keep one of the two."))
    reader.refuse(np.isnan(left), "units_left", _("The cell is empty. Fill it in or delete the row."))
    reader.refuse(times.starred | (times.start < time), source, _("Write the time of the count as one plain number."))
    begins = (time == 0) | (np.arange(len(time)) == 0)
    before, lost = np.where(begins, 0, np.roll(time, 1)), np.where(begins, 0, np.roll(left, 1) - left)
    failed = np.nan_to_num(table["found"]) if table.has("found") else lost
    if not table.has("found"):
        reason = _("Begin with a row for time 0, with the number of units at the start.")
        reader.refuse(begins & (time > 0), source, reason)
        note = N_("Every unit that the count loses is taken as failed since the time above, and none as withdrawn.")
        reader.remarks.append(Note(note))
    withdrawn = np.where(begins, 0, lost - failed)
    # A slip of the pen spoils two rows at most, and makes units appear in only one.
    appearing = np.count_nonzero(withdrawn < 0)
    apart = appearing > 1 or (appearing and np.count_nonzero(withdrawn) > 2)
    if apart and table.has("found") and (time > before).all():
        reader.remarks.append(Doubt("other_units", Note(_OTHER_UNITS), position=reader.column("units_left").position))
        return _seen_once(source, time, failed, left)
    if (withdrawn > 0).any():
        template = N_(
            "The units left fall by more than the failures, and the rest are taken as withdrawn. "
            "If each row is about other units, give the number inspected instead."
        )
        reader.remarks.append(
            Doubt("withdrawn_or_others", Note(template), position=reader.column("units_left").position)
        )
    reason = _(
        "The time must rise, and the units left must fall by at least the failures. "
        "If each row is about other units, give the number inspected instead."
    )
    reader.refuse(((time <= before) & ~begins) | (np.minimum(lost, withdrawn) < 0), source, reason)
    running = np.where(np.roll(begins, -1), left, np.roll(withdrawn, -1))
    return [Lives(source, before, time, failed), Lives(source, time, np.full(len(time), np.inf), running)]


def from_found(reader: Reader, source: Field, times: Times) -> list[Lives]:
    """Units seen once each; or, with the number at risk, the same units followed; or failures alone."""
    time, count = times.time, times.count
    table, found, never = reader.table, np.nan_to_num(reader.table["found"]), np.full(len(time), np.inf)
    if table.has("status"):
        reason = _("The table has both a status and the number found failed. Keep one of the two columns.")
        reader.refuse([0], "found", reason)
    if not (table.has("count") or table.has("at_risk")):
        reader.remarks += [] if times.starred.any() else [Note(NO_STATUS, warning=True)]
        return [Lives(source, times.start, np.where(times.starred, np.inf, time), found)]
    key = "at_risk" if table.has("at_risk") else "count"
    units, order = table[key] if key == "at_risk" else count, np.argsort(time, kind="stable")
    reader.refuse(np.isnan(units), key, _("The cell is empty. Fill it in or delete the row."))
    reader.refuse(found > units, "found", _("More units failed than there were. Correct one of the two numbers."))
    left = np.empty(len(time))
    left[order] = (units - found)[order] - np.append(units[order][1:], 0)
    if key == "at_risk":
        reader.refuse(
            left < 0, key, _("The next time has more units at risk than this one leaves. Correct the numbers.")
        )
        return [Lives(source, times.start, time, found), Lives(source, time, never, left)]
    if len(time) > 2 and (left >= 0).all():
        note = Note(_OTHER_UNITS)
        rival = Rival(Note(N_("The same units are followed from row to row")), (Take("@count", "at_risk"),))
        reader.remarks.append(Doubt("inspected_or_at_risk", note, (rival,)))
    reader.note(N_("Units of a class of ages are taken at its middle (rows {rows})."), times.start < time)
    return _seen_once(source, (times.start + time) / 2, found, units - found)


def _seen_once(source: Field, time: np.ndarray, failed: np.ndarray, running: np.ndarray) -> list[Lives]:
    never = np.full(len(time), np.inf)
    return [Lives(source, np.zeros(len(time)), time, failed), Lives(source, time, never, running)]
