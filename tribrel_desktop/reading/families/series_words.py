"""What the names in a table of repeated measurements say: a summary or a limit, a condition of the test, a time."""

import re
from collections.abc import Sequence

import numpy as np

from ...model import Field
from ...model.cells.units import Unit, known_unit, measures_age, split_unit
from ..conversion import header_as_unit, number_and_unit
from ..dates import holds_dates
from ..steps.shapes import header_number

_SUMMARY = (
    r"means?|average|avg|aver|median|min(?:imum)?|max(?:imum)?|sd|std|stdev|(?:st\w*\W+)?dev(?:iation)?|range|total|sum"
    r"|сер|середн\w*|медіана|мін(?:імум|імальн\w*)?|макс(?:имум|имальн\w*)?|скв|відхилення|розмах|разом|в?сього|усього"
    r"|сума|ср|сред|средн\w*|медиана|мин(?:имум|имальн\w*)?|ско|отклонение|размах|итого|всего|сумма"
    r"|mittel(?:wert)?|średni\w*|moyenne|x̄|σ|mw|variance|дисперс[іи]я|(?:станд\w*|середньоквадр\w*)\W+відхилення"
    r"|(?:станд\w*|среднеквадр\w*)\W+отклонение|ко[еэ]ф\w*\W+вар[іи]ац\w*|coef\w*\W+of variation|standardabweichung"
)
_LIMIT = (
    r"limits?|norm|allow(?:able|ed)|permissible|tolerance|threshold|[ul]sl|межа|норма|норматив|допуск|допустим\w*"
    r"|гранич\w*|браку?вальн\w*|предел\w*|браковочн\w*|grenzwert|norma"
)
_EITHER = f"(?:{_SUMMARY}|{_LIMIT})"
_ALONE = re.compile(rf"\W*{_EITHER}(?:\W+(?:value|wear|значення|знос|значение|износ|арифм\w*))?\W*", re.IGNORECASE)
_AT_AN_END = re.compile(rf"\W*{_EITHER}\b.*|.*\b{_EITHER}\W*", re.IGNORECASE | re.DOTALL)
_SYMBOL = re.compile(r"(?:[snvνδ]|s[²2]|cv|cov|se|sem|[xх]_?(?:сер|ср)\.?)(?:\W+(?:%|[^\W\d]+))?\W*", re.IGNORECASE)
_CODE = re.compile(r"[^\W\d]{2,3}[\s-]*\d+")  # “SD-1” is a specimen.
_TEMPERATURE = re.compile(r"\btemp|темпер", re.IGNORECASE)
_CONDITION = re.compile(
    r"\W*(?:date|temp\w*|ambient|load|humidity|speed|rpm|pressure|frequency|дата|темпер\w*|навантаження|вологість|оберти"
    r"|тиск|частота|швидкість(?! знош| знос)|нагрузка|влажность|обороты|давление|скорость(?! изнаш| износ))\b",
    re.IGNORECASE,
)
_NEW = re.compile(
    r"\W*(?:new|initial\w*|start|as new|before.*|нов\w+|початк\w*|вихідн\w*|до\b.*|начальн\w*|исходн\w*)\b.*",
    re.IGNORECASE,
)


def names_summary(name: str, alone: bool = False) -> bool:
    """Whether a row or a column of this name holds means, extremes or a limit, and so is no specimen.
    With `alone`, the name must say nothing else.

    >>> names_summary("Сер."), names_summary("Stiffness, max"), names_summary("SD-1"), names_summary("Normal")
    (True, True, False, False)
    """
    unit = split_unit(name)
    name = unit[0] if known_unit(unit[1]) and not _ALONE.fullmatch(unit[1]) else name
    return not _CODE.fullmatch(name) and bool((_ALONE if alone else _AT_AN_END).fullmatch(name))


def names_statistic(name: str) -> bool:
    """Whether the name is a symbol such as s or V. It may be a specimen's, unless the specimens are numbered."""
    return bool(_SYMBOL.fullmatch(name))


def names_condition(one: Field) -> bool:
    """Whether the column tells how the test was run, as a load or a temperature does."""
    return bool(_CONDITION.match(one.header)) or names_temperature(one)


def names_temperature(one: Field) -> bool:
    unit = unit_of(one)
    in_degrees = unit is not None and unit.quantity == "temperature" and number_and_unit(one.header) is None
    return bool(_TEMPERATURE.search(one.header)) or in_degrees


def unit_of(one: Field) -> Unit | None:
    return known_unit(one.unit or header_as_unit(one.header) or "?")


def name_shape(name: str) -> str:
    """The same for the names of one series.

    >>> name_shape("A") == name_shape("B") != name_shape("Mount 1") == name_shape("mount 12")
    True
    """
    return re.sub(r"\d+", "0", re.sub(r"(?<![^\W\d])[^\W\d](?![^\W\d])", "a", name.casefold())).replace(" ", "")


def names_new(header: str) -> bool:
    """Whether a header among times stands for time 0."""
    return bool(_NEW.fullmatch(header)) and not re.search(r"\d", header)


def timed_headers(fields: Sequence[Field], surely: bool) -> list[Field]:
    """The columns whose headers are rising times or dates. Bare numbers count if they begin at 0 or, unless `surely`
    is asked, if they do not simply number the columns."""
    dated = [one for one in fields if holds_dates(Field(None, np.array([one.header], object)))]
    if len(dated) > 1:
        return dated
    found = {one: read for one in fields if (text := header_number(one.header)) and (read := number_and_unit(text))}
    with_unit = {one: read for one, read in found.items() if measures_age(read[1]) or (read[1] is None and not read[0])}
    in_units = any(unit for _time, unit in with_unit.values())
    if not in_units:
        found = {one: read for one, read in found.items() if read[1] is None}
    times = [time for time, _unit in (with_unit if in_units else found).values()]
    chosen = [one for one, (_time, unit) in found.items() if unit is None or measures_age(unit)]
    if not chosen:
        return []
    first = [one for one in fields[: list(fields).index(chosen[0])][-1:] if names_new(one.header)]
    spaced = not surely and len(times) > 2 and np.diff(times).min() > 1
    if (
        not in_units
        and len(times) > 1
        and (np.diff(times) == 1).all()
        and re.fullmatch(r"\w*[^\W\d]\d+", chosen[0].header)
    ):
        # t0, t1 and t2 only number the readings.
        return []
    believable = in_units or ((np.diff(times) > 0).all() and (times[0] == 0 or bool(first) or spaced))
    return [*first, *chosen] if believable and len(first) + len(chosen) > 1 else []
