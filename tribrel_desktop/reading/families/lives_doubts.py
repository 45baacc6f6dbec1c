"""What the unused columns of a log of lives may be hiding: suspensions, levels of a test, a machine's repairs."""

import re
from collections.abc import Iterator

import numpy as np

from ...model import N_, Doubt, Field, Note, Rival, Table, listed
from ...model.cells.blanks import DASHES
from ...model.cells.dates import read_date
from ...model.cells.status import FAILED, SUSPENDED, flags_under, meaning_of_one, read_status
from ...model.cells.units import known_unit
from ..ages import is_no_end
from ..dates import holds_dates
from ..distinct import Cells
from ..fields import holds_numbers, leftover, lookup, name_of, reference, texts
from ..steps import Difference, DropWhere, Fill, MapWords, Take

REMOVAL = re.compile(
    r"remov|replac|fail|\boff\b|\bout\b|знят|демонт|замін|відмов|вилуч|снят|замен|отказ|изъят|ausbau|ausfall|demonta|awari"
)
_SUSPENSION_MARKS = ("*", "+", ">", "≥")
# In a column of remarks, these may tell what was done with a unit that had failed.
_AFTER_FAILURE = re.compile(r"ok|removed|withdrawn|знят\w*|снят\w*")
_MACHINE = re.compile(
    r"machine|loco|vehicle|engine|wagon|truck|\bcar\b|train|excavator|crane|system|asset|equipment|\bunit\b|\bid\b|serial"
    r"|машин|локомотив|тепловоз|електровоз|электровоз|вагон|двигун|двигател|агрегат|кран|екскаватор|экскаватор|борт|інв|инв"
)
_NONE = re.compile(r"(none|no|nil|нет|немає|нема|відсутн\w+|отсутств\w+|keine?)\.?", re.IGNORECASE)
_UNSTATED = ("", "n/a", "na", *DASHES)
_WORDS = re.compile(r"[^\W\d]{2}\D*")
# Відмова, отказ; цензуровано, призупинено or працює.
_CODES = [{"1", "2"}, *({failed, running} for failed in "во" for running in "цп")]
_FORCING = re.compile(r"temp|load|stress|pressure|volt|force|strain|темпер|навант|напру[жг]|тиск|нагруз|напряж|давлен")
_FORCED_BY = ("temperature", "stress", "force", "voltage", "strain")
_MOST_WORDS, _MOST_LEVELS, _MOST_RIVALS = 1000, 8, 4
# Shared among the columns that are tested, so that a harmless one seldom raises a question by chance.
_CHANCE = 0.002


def running_by_cause(table: Table) -> np.ndarray:
    """A mask of the rows whose cause is that they have not failed: “Censored”, “планова заміна”."""
    cause = table.find("mode")
    if cause is None:
        return np.zeros(len(table), bool)
    return np.isin(cause.values, [*_suspension_words(cause), *filter(_NONE.fullmatch, set(cause.values))])


def never_removed(table: Table) -> tuple[Field, np.ndarray] | None:
    """A column of dates or readings at removal, with a mask of the rows that have none although others do."""
    readings = [lookup(table, step.end) for step in table.recipe if isinstance(step, Difference) and step.otherwise]
    dates = [one for one in leftover(table) if REMOVAL.search(one.header.casefold())]
    for one in filter(None, (*readings, *dates)):
        rows = Cells.of(texts(one).tolist()).array(is_no_end, bool)
        stated = texts(one)[~rows]
        if rows.any() and len(stated) and (one in readings or (not one.unit and all(map(read_date, stated[:60])))):
            return one, rows
    return None


def unread_suspensions(table: Table, failed: np.ndarray) -> Iterator[tuple[Field, np.ndarray, Doubt]]:
    """Each column other than the status that calls some of the `failed` rows suspensions, with those rows."""
    for one in leftover(table):
        if not (words := _suspension_words(one)) or not (rows := np.isin(texts(one), words) & failed).any():
            continue
        others = tuple((word, FAILED.value) for word in set(texts(one)) - {"", *words})
        mapping = (*((word, SUSPENDED.value) for word in words), *sorted(others))
        steps = (Take(reference(table, one), "status"), MapWords("@status", mapping), Fill("status", FAILED.value))
        names = {"name": name_of(one), "words": listed(words, 4)}
        note = Note(N_("Does “{words}” in “{name}” mean that the unit has not failed?"), names)
        yes = Rival(Note(N_("Yes, and the other units failed")), steps)
        no = Rival(
            Note(N_("“{name}” is not used"), names),
            (MapWords(reference(table, one), tuple((w, f"({w})") for w in words)),),
        )
        yield one, rows, Doubt("status_in_remarks", note, (no,), one.header, yes, position=one.position)


def possible_statuses(table: Table, ended: np.ndarray) -> Iterator[Doubt]:
    """In a table with no status, a column of two words that the program does not know may be just that."""
    cause = table.find("mode")
    causes = set(cause.values[ended]) if cause else set()
    unstated = {word for word in causes if word.casefold() in _UNSTATED}
    if cause and unstated and unstated != causes:
        note = Note(N_("Some rows have no cause in “{name}”, and are taken as failures."), {"name": name_of(cause)})
        marks = tuple((word, SUSPENDED.value) for word in sorted(unstated))
        rival = Rival(Note(N_("They have not failed")), (MapWords("@mode", marks),))
        yield Doubt("no_cause", note, (rival,), cause.header, position=cause.position)
    for one in leftover(table):
        words = list(dict.fromkeys(texts(one)[ended]))
        if doubt := _damage_in_some_rows(table, one, words):
            yield doubt
            continue
        if len(words) != 2 or not (
            {word.casefold() for word in words} in _CODES or all(_WORDS.fullmatch(word) for word in words if word)
        ):
            continue
        rivals = []
        for running in filter(None, words):
            mapping = tuple(
                (word, SUSPENDED.value if word == running else FAILED.value) for word in filter(None, words)
            )
            steps = (
                Take(reference(table, one), "status"),
                MapWords("@status", mapping),
                *[Fill("status", FAILED.value)] * ("" in words),
            )
            rivals.append(Rival(Note(N_("“{word}” means still running"), {"word": running}), steps))
        note = Note(N_("“{name}” is not used, but it may tell which units failed."), {"name": name_of(one)})
        taken = Rival(Note(N_("All the units failed")))
        yield Doubt("possible_status", note, tuple(rivals), one.header, taken, position=one.position)


def _damage_in_some_rows(table: Table, one: Field, words: list[str]) -> Doubt | None:
    """Where only some units have a damage written down, the others may be sound."""
    sound = [word for word in words if word.casefold() in _UNSTATED or _NONE.fullmatch(word)]
    if not sound or len(words) > _MOST_WORDS or FAILED.value not in map(read_status, words):
        return None
    mapping = tuple((word, SUSPENDED.value if word in sound else FAILED.value) for word in words)
    steps = (MapWords(reference(table, one), mapping), Take(reference(table, one), "status"))
    note = Note(N_("“{name}” is not used, but it may tell which units failed."), {"name": name_of(one)})
    rival = Rival(Note(N_("Only the units with a damage failed")), steps)
    taken = Rival(Note(N_("All the units failed")))
    return Doubt("possible_status", note, (rival,), one.header, taken, position=one.position)


def _suspension_words(one: Field) -> list[str]:
    if one.numeric and (one.key or meaning_of_one(one.header) is None):
        return []
    words = list(dict.fromkeys(filter(None, texts(one))))[:_MOST_WORDS]
    flags, one_is_failure = flags_under(one.header), None if one.key else meaning_of_one(one.header)
    if one_is_failure is not None and all(word.casefold() in flags for word in words):
        return [word for word in words if flags[word.casefold()] != one_is_failure]
    meanings = {word: SUSPENDED.value if word in _SUSPENSION_MARKS else read_status(word) for word in words}
    # A lone S or C may as well be a size or a batch, and “Right” a side, unless the other words are statuses too.
    only_statuses = set(meanings.values()) == {FAILED.value, SUSPENDED.value}
    called = (word for word in words if meanings[word] == SUSPENDED.value and not word.startswith("("))
    vague = re.compile(r"[^\W\d]|right", re.IGNORECASE)
    return [
        word
        for word in called
        if not _AFTER_FAILURE.fullmatch(word.casefold()) and (only_statuses or not vague.fullmatch(word))
    ]


def about_unused_columns(table: Table, lives: Table) -> Iterator[Doubt]:
    """`lives` is the clean table that was made of `table`."""
    spare = [one for one in leftover(table) if not holds_dates(one)]
    rows = lives.as_entered(np.arange(len(lives)))[1]
    for one in spare:
        names = Cells.of(texts(one)[rows].tolist())
        doubt = _second_status(table, lives, one, names) or _repairs(lives, one, names)
        if doubt := doubt or _levels(table, lives, one, names, _CHANCE / len(spare)):
            yield doubt


def _second_status(table: Table, lives: Table, one: Field, names: Cells) -> Doubt | None:
    """A column that gives every unit a status, but not the one that is used."""
    meanings = [read_status(word) for word in names.distinct[: _MOST_LEVELS + 1]]
    if "status" not in table or set(meanings) != {FAILED.value, SUSPENDED.value} or len(meanings) > _MOST_LEVELS:
        return None
    if ((np.array(meanings) == FAILED.value)[names.index] == np.isfinite(lives["upper"])).all():
        return None
    words = {"name": name_of(one)}
    note = Note(N_("“{name}” is not used, but it holds statuses that differ from those that are."), words)
    rival = Rival(Note(N_("“{name}” is the status"), words), (Take(reference(table, one), "status"),))
    return Doubt("second_status", note, (rival,), one.header, position=one.position)


def _repairs(lives: Table, one: Field, names: Cells) -> Doubt | None:
    """Each name's rows are one history: ages that only rise, and no suspension but at the end."""
    sizes = np.bincount(names.index)
    if (
        len(sizes) < 2
        or sizes.mean() < 1.5
        or "" in names.distinct
        or (lives["lower"] < lives["upper"])[np.isfinite(lives["upper"])].any()
    ):
        return None
    running, time = np.isinf(lives["upper"]), lives["lower"]
    last = np.zeros(len(sizes))
    np.maximum.at(last, names.index, time)
    ends = np.bincount(names.index, running)
    if ends.max() > 1 or (time[running] < last[names.index[running]]).any():
        return None
    order = np.argsort(names.index, kind="stable")
    rising = (np.diff(time[order])[np.diff(names.index[order]) == 0] >= 0).all()
    every_ended = ends.min() == 1 and len(sizes) > 2
    if not (every_ended or (_MACHINE.search(one.header.casefold()) and (rising or ends.min() == 1))):
        return None
    template = N_(
        "In “{name}”, one machine stands on several rows, as in a log of repairs. Here each row is fitted as the life "
        "of a part of its own, which is wrong if the times are the machine's age. The study of repairs is "
        "made for such a log."
    )
    taken = Rival(Note(N_("Each row is a part of its own")))
    return Doubt(
        "repair_log", Note(template, {"name": name_of(one)}), (), one.header, taken, (), one.position, "repairs"
    )


def _levels(table: Table, lives: Table, one: Field, names: Cells, chance: float) -> Doubt | None:
    unit = known_unit(one.unit or "?")
    forcing = holds_numbers(one) and bool(
        _FORCING.search(one.header.casefold()) or (unit and unit.quantity in _FORCED_BY)
    )
    few, failed = len(names.distinct) <= _MOST_LEVELS, np.isfinite(lives["upper"])
    levels = names.index if few else _thirds(one, lives) if forcing and one.numeric else None
    if levels is None or np.count_nonzero(np.bincount(levels, failed * lives["count"]) >= 2) < 2 - forcing:
        return None
    # A column that tells what became of a unit parts the failed from the rest, and is no level of a test.
    if not forcing and not np.bincount(levels, failed).all():
        return None
    if _log_rank_p(lives, levels) > (0.02 if forcing else chance):
        return None
    template = N_("The lives differ between the levels of “{name}”, yet they are fitted as one sample.")
    if forcing:
        template = N_(
            "The lives differ between the levels of “{name}”, yet they are fitted as one sample. "
            "The study of accelerated tests finds the life in service from such data."
        )
    chosen = [word for word in names.distinct if word][:_MOST_RIVALS] if few else []
    only = (
        Rival(Note(N_("Only {level}"), {"level": word}), (DropWhere(reference(table, one), (word,), True),))
        for word in chosen
    )
    taken, elsewhere = Rival(Note(N_("Keep them together"))), "accelerated" if forcing else ""
    note = Note(template, {"name": name_of(one)})
    return Doubt("pooled_levels", note, tuple(only), one.header, taken, (), one.position, elsewhere)


def _thirds(one: Field, lives: Table) -> np.ndarray | None:
    values = one.values[lives.as_entered(np.arange(len(lives)))[1]]
    return None if np.isnan(values).any() else np.searchsorted(np.quantile(values, [1 / 3, 2 / 3]), values)


def _log_rank_p(lives: Table, levels: np.ndarray) -> float:
    """The log-rank test that all levels have one law. A failure counts at the time when it was found."""
    from scipy.special import chdtrc

    failed, count, kinds = np.isfinite(lives["upper"]), lives["count"], levels.max() + 1
    ended = np.where(failed, lives["upper"], lives["lower"])
    times = np.unique(ended[failed])
    change, deaths = np.zeros((len(times) + 1, kinds)), np.zeros((len(times), kinds))
    np.add.at(change, (np.searchsorted(times, lives["entry"], "right"), levels), count)
    np.add.at(change, (np.searchsorted(times, ended, "right"), levels), -count)
    np.add.at(deaths, (np.searchsorted(times, ended[failed]), levels[failed]), count[failed])
    at_risk = np.cumsum(change, axis=0)[:-1]
    units, died = np.maximum(at_risk.sum(axis=1), 1), deaths.sum(axis=1)
    shares, weight = at_risk / units[:, None], died * np.maximum(units - died, 0) / np.maximum(units - 1, 1)
    excess = deaths.sum(axis=0) - died @ shares
    variance = np.diag(weight @ shares) - shares.T @ (weight[:, None] * shares)
    return float(chdtrc(max(kinds - 1, 1), excess @ np.linalg.pinv(variance, 1e-10, hermitian=True) @ excess))
