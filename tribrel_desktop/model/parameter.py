"""A study's parameters, declared once for the form, the checks, the workbook and the command line."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

import numpy as np

from .cells.dates import as_date, read_date, unnamed_day_and_month
from .language import N_, _, language, original, spellings
from .numbers import editable, number, parse_number

Kind = Literal["number", "integer", "numbers", "flag", "text", "date", "choice", "choices"]


@dataclass(frozen=True)
class Choice:
    """One option. `words` are other spellings that stand for it in users' files."""

    value: str
    label: str
    words: tuple[str, ...] = ()

    def answers_to(self, text: str) -> bool:
        names = (self.value, *spellings(self.label), *self.words)
        return " ".join(text.split()).casefold() in {name.casefold() for name in names}


def phrases(text: str) -> tuple[str, ...]:
    """A list of `words` for a choice or a column, written with commas between them."""
    return tuple(" ".join(word.split()) for word in text.split(","))


def names_of(choices: Iterable[Choice]) -> dict[str, str]:
    """Each value's label in the user's language."""
    return {choice.value: _(choice.label) for choice in choices}


@dataclass(frozen=True)
class Limits:
    """The allowed range: `minimum` and `maximum` are included in it, `above` and `below` are not."""

    minimum: float = -math.inf
    maximum: float = math.inf
    above: float = -math.inf
    below: float = math.inf

    def broken_by(self, values: Any) -> Any:
        """Elementwise; a blank (NaN) breaks nothing."""
        return (values < self.minimum) | (values > self.maximum) | (values <= self.above) | (values >= self.below)

    def complaint(self, value: float) -> str:
        rules = (
            (self.minimum, _("at least {limit}")),
            (self.above, _("above {limit}")),
            (self.maximum, _("at most {limit}")),
            (self.below, _("below {limit}")),
        )
        rule = _(" and ").join(text.format(limit=number(limit, 7)) for limit, text in rules if math.isfinite(limit))
        return _("{value} is out of range. It must be {rule}.").format(value=number(value, 7), rule=rule)


ANY = Limits()
POSITIVE = Limits(above=0)
NOT_NEGATIVE = Limits(minimum=0)
_YES = Choice("true", N_("yes"), ("1", "1.0", "on", "да"))
_NO = Choice("false", N_("no"), ("0", "0.0", "off", "нет"))


@dataclass(frozen=True)
class Parameter:
    """One input field. Texts are marked with `N_` and translated by the views.

    kind: `numbers` and `choices` hold tuples, and a `date` ISO text. A `choice` or `choices` with no declared
        `choices` takes any text and offers what `Report.options` found in the data; a number with `choices` offers
        them as suggestions.
    caveat: a line at the head of those suggestions.
    symbol: its name in formulas; `_` starts the subscript.
    unit: a fixed unit, or an open one such as "{time}" that follows the data (see `Given.unit`).
    percent_sign: a typed % is passed over, as it always is where the unit is %.
    default: None leaves the parameter unset, which is refused if it is `required`.
    blank: what an empty field stands for, shown in it in grey.
    advanced: folded away in the form.
    when: gets all parameters' values, and says whether this one applies. If not, it is hidden and not printed.
    not_with: a kind of table with which it does not apply, whether it is set or not.
    layout: the kind or kinds of table that it is about. With none such, and no value, it is hidden and not printed.
    stands_for: the setting of tables that it gives to all of them; if it is a list of numbers, one to each in turn.
        The window offers the setting instead; see `table_settings`.
    """

    key: str
    label: str
    _: KW_ONLY
    help: str
    kind: Kind = "number"
    symbol: str = ""
    unit: str = ""
    default: Any = None
    limits: Limits = ANY
    choices: tuple[Choice, ...] = ()
    caveat: str = ""
    percent_sign: bool = False
    required: bool = False
    blank: str = ""
    group: str = ""
    advanced: bool = False
    when: Callable[[Mapping[str, Any]], bool] | None = None
    layout: str | tuple[str, ...] | None = None
    not_with: str | None = None
    stands_for: str = ""

    def read(self, typed: Any) -> Any:
        """The value that `typed` stands for. The ValueError gives the reason."""
        if typed is None or (isinstance(typed, str) and not typed.strip()):
            return self.default
        if self.kind in ("number", "integer"):
            return _number(self, typed)
        if self.kind == "numbers":
            return tuple(_number(self, item) for item in _number_items(typed))
        if self.kind == "date":
            return _date(str(typed))
        if self.kind == "flag":
            return _choose((_YES, _NO), typed) == _YES.value
        if self.kind == "choice":
            return _choose(self.choices, typed)
        if self.kind == "choices":
            items = re.split(";" if ";" in typed else ",", typed) if isinstance(typed, str) else typed
            return tuple(dict.fromkeys(_choose(self.choices, item) for item in items if str(item).strip()))
        return original(str(typed).strip()) if self._names_unit else str(typed).strip()

    def show(self, value: Any) -> str:
        """A value in the user's language, in a form that `read` takes back."""
        if value is None:
            return ""
        if isinstance(value, tuple | list):
            text = "; ".join(map(self.show, value))
            return f"{text};" if len(value) == 1 and "," in text else text
        if isinstance(value, bool):
            return _((_YES if value else _NO).label)
        if isinstance(value, str) and self._names_unit:
            return _(original(value))
        if isinstance(value, str):
            return next((_(choice.label) for choice in self.choices if choice.value == value), value)
        return editable(value)

    @property
    def _names_unit(self) -> bool:
        """A unit's name is kept as its message, so that it follows the language as every label does."""
        return self.kind == "text" and self.key.endswith("_unit")


def _number(parameter: Parameter, typed: Any) -> float:
    plain = isinstance(typed, int | float | np.number) and not isinstance(typed, bool) and math.isfinite(typed)
    sign = "%" if parameter.unit == "%" or parameter.percent_sign else ""
    value = float(typed) if plain else parse_number(str(typed).strip().removesuffix(sign))
    if parameter.limits.broken_by(value):
        raise ValueError(parameter.limits.complaint(value))
    if parameter.kind != "integer":
        return value
    if not value.is_integer():
        raise ValueError(_("{value} is not a whole number.").format(value=number(value, 7)))
    return int(value)


def _date(text: str) -> str:
    day = as_date(read_date(text))
    if day is None:
        raise ValueError(_("“{text}” is not a date. Write it as 31.12.2024.").format(text=text.strip()))
    first, second = unnamed_day_and_month(text, None) or (0, 0)
    if "/" in text and first != second and max(first, second) <= 12:
        raise ValueError(_("“{text}” can be read in two ways. Write it as 31.12.2024.").format(text=text.strip()))
    return day.isoformat()


def _number_items(typed: Any) -> list[Any]:
    if not isinstance(typed, str):
        return list(np.atleast_1d(typed))
    typed = re.sub(r"\s+%", "%", typed)
    # Semicolons or spaces leave the comma free to be a decimal mark.
    separator = r"\s*;\s*" if ";" in typed else r",?\s+" if " " in typed.strip() else ","
    items = [item for item in re.split(separator, typed.strip()) if item]
    split_thousands = any(re.fullmatch(r"0\d\d([.,]\d+)?", item) for item in items[1:])
    split_decimal = language() == "uk" and re.fullmatch(r"\s*[+−-]?\d+,\d+\s*", typed)
    if ";" not in typed and (split_thousands or split_decimal):
        message = _("“{text}” can be read in two ways. Put a semicolon after each number.")
        raise ValueError(message.format(text=typed.strip()))
    return items


def _choose(choices: tuple[Choice, ...], typed: Any) -> str:
    text = str(typed).strip()
    if not choices:
        return text
    for choice in choices:
        if choice.answers_to(text):
            return choice.value
    options = ", ".join(choice.value for choice in choices)
    raise ValueError(_("“{text}” is not one of the options: {options}.").format(text=text, options=options))
