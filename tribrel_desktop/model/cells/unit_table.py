"""The one table of units: for each quantity, a unit's name, its size in the base unit, and its other spellings.

Letter case, spaces, dots and brackets do not count in a spelling, and ² is 2.
"""

import math

from ..language import N_

COUNT = "count"
_KGF = 9.80665
_LBF = 0.45359237 * _KGF
_PSI = _LBF / 0.0254**2

_SECONDS = "sec secs second seconds с сек секунд секунди секунды секундах sek sekunden sekundy secondes segundos"
_MINUTES = "mins minute minutes хв хвилин хвилини хвилинах мин минут минуты минутах minuten minuty minut minutos"
_HOURS = (
    "hr hrs hour hours год годин година години годинах ч час часа часов часы часах мотогод мотогодин мотогодини "
    "моточас моточасов моточасы маш-год маш-ч stunde stunden godz godzin godziny hod heure heures hora horas"
)
_DAYS = "d day діб доба добу доби добах день дні днів днях сут суток сутки сутках дни дней дн tage tagen dni jours días"
_WEEKS = "week wk wks тиж тижд тиждень тижні тижнів тижнях нед неделя недели недель неделях wochen tygodnie semaines"
_MONTHS = (
    "month mo mos mth mths міс місяць місяці місяців місяцях мес месяц месяца месяцы месяцев месяцах "
    "monate monaten mies miesiące miesięcy mois meses"
)
_YEARS = "year yr yrs y р рік роки років роках лет года годы годах jahr jahre jahren lat lata ans années años"
_MICROSTRAIN = (
    "um/m µε uε µe ue µeps ueps microstrain microstrains micro-strain µstrain ustrain µstr ustr µst ust "
    "µin/in uin/in мкм/м мкε мікродеформації мікродеформацій микродеформации микродеформаций микрострейн мкстрейн "
    "еод евд"
)

UNITS: dict[str, tuple[tuple[str, float, str], ...]] = {
    "time": (
        (N_("ns"), 1e-9, "nsec nanoseconds нс"),
        (N_("µs"), 1e-6, "us usec µsec microsecond microseconds мкс мксек мікросекунд микросекунд"),
        (N_("ms"), 1e-3, "msec millis millisecond milliseconds мс мсек мілісекунд миллисекунд"),
        (N_("s"), 1, _SECONDS),
        (N_("min"), 60, _MINUTES),
        (N_("h"), 3600, _HOURS),
        (N_("days"), 86400, _DAYS),
        (N_("weeks"), 604800, _WEEKS),
        (N_("months"), 2629800, _MONTHS),
        (N_("years"), 31557600, _YEARS),
    ),
    "length": (
        (N_("nm"), 1e-9, "нм"),
        (N_("µm"), 1e-6, "um micron microns micrometres micrometers мкм мікрон микрон"),
        (N_("mm"), 1e-3, "millimetres millimeters мм"),
        (N_("cm"), 1e-2, "centimetres centimeters см"),
        (N_("m"), 1, "metre meter metres meters м"),
        (N_("km"), 1e3, "kms kilometre kilometer kilometres kilometers км кілометрів километров"),
        (N_("inches"), 0.0254, "in inch дюйм"),
        (N_("miles"), 1609.344, "mi mile миль милі мили"),
    ),
    "area": ((N_("mm²"), 1e-6, "мм2"), (N_("cm²"), 1e-4, "см2"), (N_("m²"), 1, "м2")),
    "volume": ((N_("mm³"), 1e-9, "мм3 кубмм"), (N_("cm³"), 1e-6, "см3 cc кубсм"), (N_("m³"), 1, "м3")),
    "mass": ((N_("mg"), 1e-6, "мг"), (N_("g"), 1e-3, "г"), (N_("kg"), 1, "кг")),
    "force": (
        (N_("N"), 1, "н newton newtons"),
        (N_("daN"), 10, "дан"),
        (N_("kN"), 1e3, "кн"),
        (N_("kgf"), _KGF, "кгс"),
        (N_("tf"), 1e3 * _KGF, "тс"),
        ("lbf", _LBF, ""),
    ),
    "moment": ((N_("N·m"), 1, "n*m n-m н*м"), (N_("kN·m"), 1e3, "knm kn*m kn-m кнм кн*м")),
    "stress": (
        (N_("Pa"), 1, "па n/m2 н/м2 pascal pascals"),
        (N_("kPa"), 1e3, "кпа kn/m2 кн/м2"),
        (N_("MPa"), 1e6, "мпа n/mm2 н/мм2 mn/m2 мн/м2 nmm-2"),
        (N_("GPa"), 1e9, "гпа kn/mm2 кн/мм2"),
        (N_("N/cm²"), 1e4, "н/см2"),
        (N_("kN/cm²"), 1e7, "кн/см2"),
        (N_("daN/mm²"), 1e7, "дан/мм2"),
        (N_("tf/cm²"), _KGF * 1e7, "t/cm2 тс/см2 т/см2"),
        (N_("kgf/mm²"), _KGF * 1e6, "kg/mm2 кгс/мм2 кг/мм2"),
        (N_("kgf/cm²"), _KGF * 1e4, "kg/cm2 кгс/см2 кг/см2"),
        (N_("bar"), 1e5, "бар"),
        ("psi", _PSI, ""),
        ("ksi", 1e3 * _PSI, ""),
    ),
    "stiffness": (
        (N_("N/m"), 1, "н/м"),
        (N_("kN/m"), 1e3, "кн/м"),
        (N_("N/mm"), 1e3, "н/мм"),
        (N_("kN/mm"), 1e6, "кн/мм"),
        (N_("MN/m"), 1e6, "мн/м"),
        (N_("kgf/cm"), _KGF * 100, "кгс/см"),
        (N_("kgf/mm"), _KGF * 1e3, "кгс/мм"),
    ),
    "strain": (
        (N_("µm/m"), 1e-6, _MICROSTRAIN),
        (N_("mm/m"), 1e-3, "мм/м millistrain mε"),
        (N_("m/m"), 1, "mm/mm in/in м/м мм/мм"),
    ),
    "frequency": (
        (N_("Hz"), 1, "гц hertz 1/s 1/с"),
        (N_("kHz"), 1e3, "кгц"),
        (N_("rad/s"), 1 / math.tau, "рад/с"),
        (N_("rpm"), 1 / 60, "об/хв об/мин rev/min r/min u/min"),
    ),
    "stress density": (
        (N_("Pa²/Hz"), 1, "па2/гц"),
        (N_("kPa²/Hz"), 1e6, "кпа2/гц"),
        (N_("MPa²/Hz"), 1e12, "мпа2/гц n/mm22/hz н/мм22/гц"),
        ("psi²/Hz", _PSI**2, ""),
        ("ksi²/Hz", (1e3 * _PSI) ** 2, ""),
    ),
    "strain density": (
        (N_("(µm/m)²/Hz"), 1e-12, "um/m2/hz µε2/hz ue2/hz microstrain2/hz µstrain2/hz ustrain2/hz мкм/м2/гц"),
        (N_("(m/m)²/Hz"), 1, "strain2/hz"),
    ),
    "acceleration": ((N_("m/s²"), 1, "м/с2 m/s/s m/sec2"), (N_("mm/s²"), 1e-3, "мм/с2")),
    "acceleration density": (("g²/Hz", 1, "g2/гц"), (N_("(m/s²)²/Hz"), _KGF**-2, "m2/s3 m2/s4/hz")),
    "angle": (("°", 1, "deg degree degrees град градусів градусов"), (N_("rad"), 180 / math.pi, "radians рад")),
    "voltage": ((N_("mV"), 1e-3, "мв millivolts"), (N_("V"), 1, "volt volts"), (N_("kV"), 1e3, "кв")),
    "bridge output": ((N_("mV/V"), 1e-3, "мв/в"), ("V/V", 1, "")),
    "temperature": (
        ("°C", 1, "°с ºc ºс degc degreesc celsius градс градc"),
        ("K", 1, "к °k °к degk kelvin kelvins"),
        ("°F", 5 / 9, "ºf degf degreesf fahrenheit"),
    ),
    COUNT: (
        ("", 1, "pcs pc pieces units шт штук од ед szt stk stück"),
        (N_("cycles"), 1, "cycle cyc цикл цикли циклів циклах циклы циклов zyklen lastspiele cykle cykli ciclos"),
        (N_("revolutions"), 1, "rev revs revolution об обертів оберти оборотов обороты umdrehungen"),
        ("%", 0.01, "percent pct відсотків відс процентов проц"),
    ),
}
ZEROS = {"°C": 273.15, "°F": 459.67 * 5 / 9}
"""Where a scale's zero lies in the base unit, which for temperature is the kelvin."""

POWERS = (
    (2, "hundred", r"hundreds?(?:of)?|сотень|сотні|сотен|сотни|[x×*·]?100(?!\d)"),
    (3, "thousand", r"thousands?(?:of)?|ths|тисяч(?:[іа]|ах)?|тысяч(?:[иа]|ах)?|тис|тыс|tys|tsd|[x×*·]?(?:103|1000)"),
    (3, "thousand", r"kilo-?|кіло|кило|k(?=h|cyc|mi|rev|km)|t(?=km$)"),
    (6, "million", r"millions?(?:of)?|mln|mio|мільйон(?:ів|и|ах)?|миллион(?:ов|ы|ах)?|млн|[x×*·]?(?:106|1000000)"),
    (6, "million", r"mega-?|мега|m(?=cyc|rev|km)"),
    (9, "billion", r"billions?(?:of)?|млрд|giga-?"),
)
"""Multiples: the power of ten, its name, and a pattern of its spellings. 103 is 10³ that has lost its superscript."""

COMPOUNDS = (
    *(N_("thousand h"), N_("thousand km"), N_("thousand miles"), N_("thousand cycles"), N_("thousand revolutions")),
    *(N_("thousand"), N_("million km"), N_("million cycles"), N_("million revolutions"), N_("million")),
    *(N_("1/h"), N_("1/thousand h"), N_("1/million h"), N_("1/day"), N_("1/year"), N_("cycles/h")),
    *(N_("1/km"), N_("1/thousand km"), N_("1/million km"), N_("km/h"), N_("m/s"), N_("mm/s")),
)
"""Offered in lists, and translated. Any other multiple or rate is understood too, but is shown in English."""
