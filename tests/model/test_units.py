import pint
import pytest

from tribrel_desktop.model.cells.numerals import read_numeral
from tribrel_desktop.model.cells.unit_table import COMPOUNDS, COUNT, UNITS
from tribrel_desktop.model.cells.units import converted, factor, known_unit, split_unit, unit_names
from tribrel_desktop.model.language import spellings

# Where Pint has another word. A turn is one cycle here, and 2π radians there.
PINT_S_WORDS = {
    "rpm": "1/min",
    "rad/s": "rad/turn/s",
    "g²/Hz": "g_0**2/Hz",
    "°": "degree",
    "°C": "degC",
    "°F": "degF",
    "cycles/h": "1/h",
    "1/thousand h": "1/(1000 h)",
    "1/million h": "1/(1e6 h)",
    "1/thousand km": "1/(1000 km)",
    "1/million km": "1/(1e6 km)",
}
NAMES = [name for name in unit_names("") if known_unit(name).quantity != COUNT]


@pytest.fixture(scope="module")
def in_pint():
    registry = pint.UnitRegistry(autoconvert_offset_to_baseunit=True)
    return lambda name: registry(PINT_S_WORDS.get(name, name.replace("thousand", "1e3").replace("million", "1e6")))


@pytest.mark.parametrize("name", NAMES)
def test_every_unit_converts_as_in_pint(in_pint, name):
    first = unit_names(name)[0]
    assert converted(1, known_unit(name), known_unit(first)) == pytest.approx(
        in_pint(name).to(in_pint(first).units).magnitude / in_pint(first).magnitude, rel=1e-12
    )


def test_every_spelling_in_every_language_means_its_own_unit():
    for name, _size, words in (unit for units in UNITS.values() for unit in units):
        for word in filter(None, (*spellings(name), *words.split())):
            assert known_unit(word.upper() if word == "к" else word).name == name, word
    for name in COMPOUNDS:
        assert {known_unit(word).name for word in spellings(name)} == {name}


@pytest.mark.parametrize(
    ("text", "name", "size"),
    [
        ("usec", "µs", 1e-6),
        ("um\\m", "µm/m", 1e-6),
        ("μStrain", "µm/m", 1e-6),
        ("Deg C", "°C", 1),
        ("kilomiles", "thousand miles", 1609344),
        ("Megacycles", "million cycles", 1e6),
        ("kcycles", "thousand cycles", 1e3),
        ("hundreds of hours", "hundred h", 360_000),
        ("×10⁵ циклів", "10⁵ cycles", 1e5),
        ("10^4 km", "10⁴ km", 1e7),
        ("103 km", "thousand km", 1e6),
        ("1000 h", "thousand h", 3.6e6),
        ("%", "%", 0.01),
        ("per hour", "1/h", 1 / 3600),
        ("год⁻¹", "1/h", 1 / 3600),
        ("per 10⁶ h", "1/million h", 1 / 3.6e9),
        ("10⁻⁶/h", "10⁻⁶/h", 1 / 3.6e9),
        ("шт./рік", "1/year", 1 / 31557600),
    ],
)
def test_odd_spellings_multiples_and_rates(text, name, size):
    assert known_unit(text) == known_unit(name)
    assert (known_unit(text).name, known_unit(text).size) == (name, pytest.approx(size))


@pytest.mark.parametrize("text", ["", "k", "100", "strain", "h/h", "kg/h", "1/", "Gauge"])
def test_what_is_no_unit(text):
    assert known_unit(text) is None


def test_no_factor_turns_celsius_into_kelvin():
    assert factor(known_unit("°C"), known_unit("K")) is None
    assert converted(20, known_unit("°C"), known_unit("K")) == pytest.approx(293.15)
    assert converted(20, known_unit("°C"), known_unit("h")) is None


@pytest.mark.parametrize(
    ("header", "parts"),
    [
        ("Cycles per hour", ("Cycles", "per hour")),
        ("TimeMs", ("Time", "Ms")),
        ("wear_in", ("wear", "in")),
        *((header, (header, "")) for header in ("mileage_in", "Date in", "TimeMin", "BuildYear", "TieBar")),
        ("Gauge K", ("Gauge K", "")),
        ("Strain(1) (microstrain)", ("Strain(1)", "microstrain")),
        ("Boom ((µm/m)²/Hz)", ("Boom", "(µm/m)²/Hz")),
        ("Boom, (µm/m)²/Hz", ("Boom", "(µm/m)²/Hz")),
    ],
)
def test_a_header_s_name_and_unit(header, parts):
    assert split_unit(header) == parts


@pytest.mark.parametrize(
    ("text", "value"), [("10⁵", 1e5), ("10^7", 1e7), ("2,5х10⁻³", 2.5e-3), ("3 ⋅ 10^(−2)", 0.03), ("110⁵", None)]
)
def test_powers_of_ten(text, value):
    numeral = read_numeral(text)
    assert (numeral and numeral.value) == value
