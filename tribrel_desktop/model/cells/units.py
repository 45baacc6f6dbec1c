"""Units as people write them in headers and cells: their spellings, multiples and rates."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ..language import spellings
from .numerals import raised
from .unit_table import COMPOUNDS, COUNT, POWERS, UNITS, ZEROS

__all__ = ["COUNT", "Unit", "converted", "factor", "known_unit", "measures_age", "split_unit", "unit_names"]


class Unit(NamedTuple):
    """`name` is the canonical English spelling. `size` and `zero` are in the base unit of the `quantity`."""

    name: str
    quantity: str
    size: float
    zero: float = 0.0


_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]\W*")
_NESTED = re.compile(r"(.*?[^\s,])[\s,]*(?:[(\[](\(.+\).+)[)\]]|(?<=[\s,])(\(.+\)[²^].+))")
_JOINT = re.compile(r"\s*/\s*|\s+(?:in|[ву])\s+|[\s_]+|(?=%$)")
# In “StresskPa” the unit begins before the capital.
_HUMP = re.compile(r"(?<=[a-zа-яіїє]{2})(?=k(?:Pa|N|Hz)|[A-ZА-ЯІЇЄ])")
# “Mileage in” is not in inches.
_ARRIVAL = re.compile(r"(date|time|mileage|odo\w*|km|miles|h(ou)?rs|cycles)[\s_]+in$", re.IGNORECASE)
_TEN_RAISED = re.compile(r"10\s*(?:(?:\^|\*\*)\(?([+\-−]?\d{1,2})\)?|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}))")
_POWER = r"[x×*·]?1e(?P<power>[+-]?\d{1,2})"
_RATES = {(COUNT, "time"): "frequency", (COUNT, "length"): "per length", ("length", "time"): "speed"}
_PLURALS = ("days", "weeks", "months", "years", "miles")
_KILOMETRE = 1000
_ONE = Unit("1", COUNT, 1)


@lru_cache(maxsize=4096)
def known_unit(text: str) -> Unit | None:
    """A unit of the table, a multiple of one ("тис. км", "10⁵ cycles") or a rate ("1/h", "per 1000 km")."""
    tidy = _tidy(text)
    # A small k is a thousand of something, and no kelvin.
    if tidy in ("k", "к") and text.islower():
        return None
    return _spellings().get(tidy) or _rate(tidy) or _multiple(tidy)


def split_unit(header: str) -> tuple[str, str]:
    """A header's name, and what stands where a unit would: “Time, h”, “Time (h)”, “time_h”, “TimeMs”."""
    header = " ".join(header.replace("（", "(").replace("）", ")").split())
    if (found := _NESTED.fullmatch(header)) and known_unit(found[2] or found[3]):
        return found[1], found[2] or found[3]
    if found := _BRACKETED.fullmatch(header):
        name, unit = split_unit(found[1].rstrip(","))
        if known_unit(unit) and known_unit(f"{unit} {found[2]}"):
            return name, f"{unit} {found[2]}"
        return (
            (name, unit) if known_unit(unit) and not known_unit(found[2]) else (found[1].rstrip(","), found[2].strip())
        )
    name, comma, unit = header.rpartition(",")
    if comma and name:
        return name.strip(), unit.strip()
    for joint in () if _ARRIVAL.search(header) else _JOINT.finditer(header):
        unit = header[joint.end() :]
        # A bare capital is a label, as in “Gauge D”.
        if joint.start() and known_unit(unit) and not (len(unit) == 1 and unit.isupper()) and not unit.isdigit():
            return header[: joint.start()], unit
    for hump in _HUMP.finditer(header):
        if len(unit := header[hump.start() :]) > 1 and _is_only_a_unit(known_unit(unit)):
            return header[: hump.start()], unit
    return header, ""


def _is_only_a_unit(unit: Unit | None) -> bool:
    """“TimeMin”, “BuildYear” and “TieBar” end in no unit."""
    if unit is None or unit.name == "bar":
        return False
    return unit.quantity in ("stress", "strain", "force", "frequency") or unit.name in ("s", "ms", "µs", "h")


def factor(source: Unit, target: Unit) -> float | None:
    """None if no factor turns the one into the other, as with °C and K: see `converted`."""
    return source.size / target.size if (source.quantity, source.zero) == (target.quantity, target.zero) else None


def converted(values: Any, source: Unit, target: Unit) -> Any:
    """A number or an array in the target unit, or None if that is of another quantity."""
    if source.quantity != target.quantity:
        return None
    return values * (source.size / target.size) + (source.zero - target.zero) / target.size


def measures_age(unit: Unit | None) -> bool:
    """Hours, cycles and kilometres do. Millimetres do not."""
    if unit is None:
        return False
    counts_cycles = unit.quantity == COUNT and unit.name.endswith(("cycles", "revolutions"))
    return unit.quantity == "time" or counts_cycles or (unit.quantity == "length" and unit.size >= _KILOMETRE)


def unit_names(like: str) -> list[str]:
    """The units that convert to the given one; all of them if it is not a known unit."""
    target = known_unit(like)
    names = [name for units in UNITS.values() for name, _size, _words in units if name]
    every = [unit for unit in map(known_unit, (*names, *COMPOUNDS)) if unit]
    return [unit.name for unit in every if target is None or unit.quantity == target.quantity]


def _multiple(tidy: str) -> Unit | None:
    for power, _word, pattern in (*POWERS, (None, "", _POWER)):
        found = re.fullmatch(f"(?:{pattern})(?P<base>.*)", tidy) or re.fullmatch(f"(?P<base>.+?)(?:{pattern})", tidy)
        base = found and _spellings().get(found["base"] or "pcs")
        # By themselves, these are numbers.
        if found and base and base.quantity != "temperature" and tidy not in ("100", "103", "106"):
            return _times_ten(base, int(found["power"]) if power is None else power)
    return None


def _times_ten(base: Unit, power: int) -> Unit:
    word = next((word for known, word, _pattern in POWERS if known == power), "10" + raised(str(power)))
    return Unit(f"{word} {base.name}".strip(), base.quantity, 10.0**power * base.size)


def _rate(tidy: str) -> Unit | None:
    above, slash, below = ("1/" + tidy[:-2] if tidy.endswith("-1") else tidy).partition("/")
    if not slash:
        return None
    top, bottom = (_spellings().get(part) or _multiple(part) for part in (above, below))
    top = _ONE if above in ("", "1") or (top and not top.name) else top
    if top is None or bottom is None or (top.quantity, bottom.quantity) not in _RATES:
        return None
    name = f"{top.name}/{bottom.name.removesuffix('s') if bottom.name in _PLURALS else bottom.name}"
    return Unit(name, _RATES[top.quantity, bottom.quantity], top.size / bottom.size)


def _tidy(text: str) -> str:
    text = _TEN_RAISED.sub(lambda found: f"1e{found[1] or found[2]}", text)
    text = unicodedata.normalize("NFKC", text).casefold().replace("−", "-").replace("\\", "/").replace("⋅", "·")
    text = re.sub(r"(?:^|[\s_])per[\s_]", "/", text)
    return re.sub(r"[\s_.^()\[\]]|\*\*|^(?:in|[ву])\s", "", text)


@cache
def _spellings() -> dict[str, Unit]:
    return {
        _tidy(word): Unit(name, quantity, size, ZEROS.get(name, 0.0))
        for quantity, units in UNITS.items()
        for name, size, words in units
        for word in (*spellings(name), *words.split())
        if word
    }
