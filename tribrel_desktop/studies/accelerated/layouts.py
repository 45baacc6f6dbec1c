"""The accelerated study's tables: those of lives with the conditions of each row, and readings from ovens."""

from dataclasses import replace

from ...model import N_, NOT_NEGATIVE, POSITIVE, Column, Layout, Limits
from ...model.parameter import phrases
from ..columns import SPECIMEN, TIME, life_layouts

ABOVE_ABSOLUTE_ZERO = Limits(above=-273.15)

TEMPERATURE = Column(
    "temperature",
    N_("Temperature"),
    help=N_("The temperature at which the unit was tested. Leave the column out if only the load was raised."),
    words=phrases("temp, test temperature, oven temperature, температура, темп, температура випробування"),
    unit="°C",
    limits=ABOVE_ABSOLUTE_ZERO,
    quantities=("temperature",),
    unlike=r"\brise\b|Δ|delta|above ambient|перегр[іе]в|приріст|прирост|перевищен|превышен",
)
STRESS = Column(
    "stress",
    N_("Test load"),
    help=N_("The stress, force, pressure or voltage at which the unit was tested. Leave it out if it was not raised."),
    words=phrases(
        """load, force, pressure, voltage, volts, strain, amplitude, stress amplitude, stress range, stress level,
        load level, test stress, навантаження, напруження, напруга, тиск, сила, зусилля, деформація, амплітуда,
        нагрузка, напряжение, давление, усилие, деформация, амплитуда"""
    ),
    unit="{stress}",
    limits=NOT_NEGATIVE,
    quantities=("stress", "force", "voltage", "strain"),
)
AGEING_TIME = replace(
    TIME,
    label=N_("Time in the oven"),
    help=N_("How long the specimen had been in the oven; 0 for an unaged one."),
    words=(
        *TIME.words,
        *phrases(
            """days, weeks, ageing time, aging time, exposure, exposure time, час старіння, тривалість, витримка, доби,
            тривалість старіння, время старения, продолжительность, выдержка, сутки"""
        ),
    ),
    filled=True,
    lenient=False,
)
VALUE = Column(
    "value",
    N_("Reading"),
    help=N_("The measured property: stiffness, hardness, strength or elongation."),
    words=phrases(
        """response, property, measurement, stiffness, hardness, strength, tensile strength, elongation, modulus,
        retention, значення, показник, жорсткість, твердість, міцність, подовження, видовження, модуль,
        значение, показатель, жесткость, твердость, прочность, удлинение"""
    ),
    unit="{value}",
    limits=POSITIVE,
    filled=True,
)

LIVES = tuple(
    replace(
        layout, family="forced", marks=(TEMPERATURE.key, STRESS.key), usual=(*layout.usual, TEMPERATURE.key, STRESS.key)
    )
    for layout in life_layouts(TEMPERATURE, STRESS)
)
TIMES = LIVES[0]
AGEING = Layout(
    "ageing",
    N_("Readings from ageing ovens"),
    (TEMPERATURE, AGEING_TIME, VALUE, SPECIMEN, STRESS),
    needs=("time", "value"),
    usual=("temperature", "time", "value"),
    many=True,
    family="forced",
    marks=(TEMPERATURE.key,),
)
LAYOUTS = (*LIVES, AGEING)
