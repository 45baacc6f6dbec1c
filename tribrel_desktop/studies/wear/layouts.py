"""The table of wear tests."""

from dataclasses import replace
from itertools import product

from ...model import N_, NOT_NEGATIVE, POSITIVE, Column, Layout, Limits
from ...reading.families import cleaning
from ..columns import SPECIMEN

_ELEMENTS = {
    1: ("bearing", "bush", "bushing", "liner", "вкладиша", "втулки", "підшипника", "вкладыша", "подшипника"),
    2: ("shaft", "journal", "counterbody", "counterface", "вала", "валу", "шийки", "контртіла", "шейки", "контртела"),
}
_WEAR = ("wear", "mean wear", "u", "знос", "середній знос", "зношування", "износ", "средний износ")
_MAXIMUM = ("max", "maximum", "max wear", "maximum wear", "umax", "макс* знос", "найбільший знос", "макс* износ")
_DEVIATION = ("sd", "s", "std", "standard deviation", "скв", "ско", "стандартне відхилення", "стандартное отклонение")
_MEAN_ENDS, _MAXIMUM_ENDS = ("mean", "avg", "average", "сер*", "сред*"), ("max*", "макс*")
_DEVIATION_ENDS = ("sd", "std", "скв", "ско")
_ALLOWABLE = ("allowable", "allowable wear", "wear limit", "допустим* знос", "граничний знос", "допустим* износ")


def _of_element(stems: tuple[str, ...], element: int, endings: tuple[str, ...] = ()) -> tuple[str, ...]:
    """Such as "wear 2", "shaft wear", "wear of shaft" and "знос вала"; with an ending, "wear 2 max"."""
    names = [f"{stem} {element}" for stem in stems]
    for stem, part in product(stems, _ELEMENTS[element]):
        if len(stem) > 1 and stem.isascii() == part.isascii():
            names += [f"{part} {stem}", f"{stem} of {part}"] if part.isascii() else [f"{stem} {part}"]
    if endings:
        plain = _of_element(("wear", "u", "знос", "износ"), element)
        names += [f"{name} {ending}" for name, ending in product(plain, endings) if name.isascii() == ending.isascii()]
    return tuple(names)


# A size that is left is no wear, but the loss of one is.
_NO_WEAR = (
    r"resistan|стійк|стойк|hardness|тверд|^(?!.*(loss|chang|reduc|increas|decreas|wear|scar|Δ|delta|втрат|змін|зменш|"
    r"приріст|знос|потер|измен|уменьш|прирост|износ|пятн|плям|лунк)).*"
    r"(thickness|diameter|clearance|товщин|діаметр|толщин|диаметр|зазор)"
)


def _wear(key: str, label: str, help: str, words: tuple[str, ...], limits: Limits = NOT_NEGATIVE) -> Column:
    return Column(
        key, label, help=help, words=words, unit="{wear}", limits=limits, filled=key == "wear1", unlike=_NO_WEAR
    )


_MAXIMUM_HELP = N_(
    "For a row of means: the limiting wear, three standard deviations above the mean. The largest of five "
    "specimens understates the scatter about 2.6-fold, so enter the specimens themselves, one a row."
)
_DEVIATION_HELP = N_("For a row of means: the standard deviation of this element's wear between specimens.")
OWN_LIMIT_HELP = N_("This element's own allowable wear, if it has one. The pair must then pass on it too.")
COSTLY_HELP = N_("Which element costs more to replace, 1 or 2. Less wear of it breaks a tie.")

TESTS = Layout(
    "tests",
    N_("Wear tests"),
    (
        Column(
            "pair",
            N_("Friction pair"),
            help=N_("The name of the pair. Rows with the same name are replicate tests."),
            kind="text",
            words=(
                "materials",
                "material",
                "пара",
                "матеріал*",
                "пара трения",
                "материал*",
                "сопряжение",
                "variant",
                "coating",
                "варіант",
                "покриття",
                "вариант",
                "покрытие",
            ),
            filled=True,
        ),
        replace(
            SPECIMEN,
            key="specimen",
            help=N_("The specimen's name or number. If it was measured several times, its last reading counts."),
        ),
        _wear(
            "wear1",
            N_("Wear of element 1"),
            N_("The wear of the first element, such as the liner: in one test, or the mean of several."),
            (
                *_of_element(_WEAR, 1, _MEAN_ENDS),
                "wear",
                "знос",
                "зношування",
                "износ",
                "износ элемента 1",
                "verschleiß",
                "zużycie",
                "wear rate",
                "інтенсивність зношування",
                "швидкість зношування",
                "интенсивность изнашивания",
                "скорость изнашивания",
                "mass loss",
                "втрата маси",
                "потеря массы",
            ),
        ),
        _wear(
            "wear2",
            N_("Wear of element 2"),
            N_("The wear of the second element, such as the shaft. Leave it out if it was not measured."),
            (*_of_element(_WEAR, 2, _MEAN_ENDS), "износ элемента 2"),
        ),
        _wear(
            "max1",
            N_("Maximum wear 1"),
            _MAXIMUM_HELP,
            (*_of_element(_MAXIMUM, 1, _MAXIMUM_ENDS), *_MAXIMUM, "макс", "максимум"),
        ),
        _wear("max2", N_("Maximum wear 2"), _MAXIMUM_HELP, _of_element(_MAXIMUM, 2, _MAXIMUM_ENDS)),
        _wear(
            "sd1",
            N_("Standard deviation 1"),
            _DEVIATION_HELP,
            (*_of_element(_DEVIATION, 1, _DEVIATION_ENDS), *(word for word in _DEVIATION if word != "s")),
        ),
        _wear("sd2", N_("Standard deviation 2"), _DEVIATION_HELP, _of_element(_DEVIATION, 2, _DEVIATION_ENDS)),
        Column(
            "specimens",
            N_("Number of specimens"),
            help=N_("For a row of means: how many specimens were tested. Without it, no pass can be shown."),
            kind="integer",
            words=(
                *("n", "tests", "number of tests", "replicates", "sample size", "зразків", "кількість зразків"),
                *("к-сть зразків", "число зразків", "кількість випробувань", "образцов", "количество образцов"),
                *("кол-во образцов", "число образцов", "число испытаний", "количество испытаний"),
            ),
            limits=Limits(1, 100_000),
        ),
        _wear(
            "allowable",
            N_("Allowable wear"),
            N_("The allowable sum of both elements' wear for this pair."),
            (*_ALLOWABLE, "limit", "предельный износ"),
            POSITIVE,
        ),
        _wear("allowable1", N_("Allowable wear 1"), OWN_LIMIT_HELP, _of_element(_ALLOWABLE, 1), POSITIVE),
        _wear("allowable2", N_("Allowable wear 2"), OWN_LIMIT_HELP, _of_element(_ALLOWABLE, 2), POSITIVE),
        Column(
            "costly",
            N_("Costly element"),
            help=COSTLY_HELP,
            kind="integer",
            words=("expensive", "дорог* елемент", "дорог* элемент"),
            limits=Limits(1, 2),
        ),
        Column(
            "time",
            N_("Length of test"),
            help=N_("The running time or distance of the test. Wear is taken to grow in proportion to it."),
            words=(
                *(
                    "test time",
                    "duration",
                    "hours",
                    "distance",
                    "mileage",
                    "test duration",
                    "тривалість випробуван*",
                    "час випробуван*",
                    "длительность испытани*",
                    "время испытани*",
                    "час",
                    "тривалість",
                    "напрацювання",
                ),
                *("пробіг", "шлях тертя", "время", "длительность", "наработка", "пробег", "путь трения"),
            ),
            unit="{time}",
            limits=POSITIVE,
        ),
    ),
    needs=("pair", "wear1"),
    family="wear_tests",
    clean=cleaning("wear_table"),
    uses=("at",),
    usual=("pair", "wear1", "wear2", "max1", "max2", "specimens", "allowable", "time"),
)
