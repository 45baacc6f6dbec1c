"""The part of the form that is about the loading."""

from dataclasses import replace

from ...model import N_, NOT_NEGATIVE, Choice, Limits, Parameter
from . import settings
from .layouts import HISTOGRAM, MPA, RECORD, SECONDS, SPECTRUM

METHOD = Parameter(
    "method",
    N_("Spectral method"),
    help=N_("How a power spectrum is turned into cycles. Dirlik suits most; the results compare all five."),
    kind="choice",
    default="dirlik",
    choices=(
        Choice("dirlik", N_("Dirlik")),
        Choice("tovo-benasciutti", N_("Tovo–Benasciutti")),
        Choice("narrowband", N_("narrow band")),
        Choice("wirsching-light", N_("Wirsching–Light")),
        Choice("zhao-baker", N_("Zhao–Baker")),
    ),
)

_MODULUS = Parameter(
    "modulus",
    N_("Young's modulus"),
    help=N_("Turns a strain into a stress, unless a factor is typed: 210 000 MPa for steel, 70 000 for aluminium."),
    symbol="E",
    unit=MPA,
    limits=Limits(minimum=1000, maximum=1e6),
    blank=N_("steel"),
)
_SEVERAL_GAUGES = (
    Parameter(
        "rosette",
        N_("Rosette"),
        help=N_("Three gauges at 0°, 45° and 90°, ticked in that order. The stress is counted on planes 5° apart."),
        kind="choices",
    ),
    Parameter(
        "poisson",
        N_("Poisson's ratio"),
        help=N_("For the stresses of a rosette: 0.3 for steel."),
        default=0.3,
        limits=Limits(minimum=0, maximum=0.5),
        when=lambda values: bool(values["rosette"]),
    ),
    Parameter(
        "hot_spot",
        N_("Hot spot"),
        help=N_(
            "The gauges before a weld toe, ticked nearest first: two at 0.4 and 1.0 plate thicknesses, or three. "
            "The stress is extrapolated to the toe."
        ),
        kind="choices",
    ),
    Parameter(
        "hot_spot_gauges",
        N_("The three gauges stand at"),
        help=N_("On a plate's face the distances go by its thickness t; on its edge they are fixed."),
        kind="choice",
        default="surface",
        choices=(Choice("surface", N_("0.4t, 0.9t, 1.4t")), Choice("edge", N_("4, 8, 12 mm, on an edge"))),
        when=lambda values: len(values["hot_spot"] or ()) == 3,
    ),
)
_RARE_RECORD = (
    Parameter(
        "residue",
        N_("Unclosed cycles"),
        help=N_("What stays open at the end of a record counts as half cycles, or closes if the record repeats."),
        kind="choice",
        default="half",
        choices=(Choice("half", N_("half cycles")), Choice("repeat", N_("the record repeats"))),
    ),
    Parameter(
        "gate",
        N_("Gate"),
        help=N_("A record's cycles with a smaller range are left out as noise."),
        unit=MPA,
        limits=NOT_NEGATIVE,
        blank=N_("no gate"),
    ),
    Parameter(
        "start",
        N_("Count from"),
        help=N_("The start of the part of the record that is counted. You can drag it on the record's plot."),
        unit=SECONDS,
        blank=N_("the record's start"),
    ),
    Parameter(
        "end",
        N_("Count until"),
        help=N_("The end of the part of the record that is counted. You can drag it on the record's plot."),
        unit=SECONDS,
        blank=N_("the record's end"),
    ),
    Parameter(
        "remove_spikes",
        N_("Remove suspected spikes"),
        help=N_("Draws a straight line across each suspected spike. Look at them first: a real impact must stay."),
        kind="flag",
        default=False,
    ),
)
_INTERPOLATION = Parameter(
    "interpolation",
    N_("Spectrum between points"),
    help=N_("Measured spectra are straight lines on linear axes; test specifications usually mean log–log axes."),
    kind="choice",
    default="linear",
    choices=(Choice("linear", N_("straight lines")), Choice("log", N_("log–log lines"), ("loglog", "log-log"))),
)
_SHARES = Parameter(
    "shares",
    N_("Shares of the tables"),
    help=N_("With several tables, each one's share of the time, in their order: 60; 30; 10."),
    kind="numbers",
    percent_sign=True,
    stands_for="share",
    limits=NOT_NEGATIVE,
    blank=N_("equal"),
)

# On the command line these hold for every table that has no such setting of its own.
_FOR_ALL_TABLES = (
    replace(settings.SAMPLE_RATE, label=N_("Sample rate"), stands_for="sample_rate"),
    replace(settings.FACTOR, label=N_("MPa for one reading"), stands_for="factor"),
    replace(settings.CHANNELS, stands_for="channels"),
    replace(settings.DURATION, label=N_("Histogram's duration"), default=1.0, stands_for="duration"),
    _SHARES,
)

LOAD_PARAMETERS = tuple(
    replace(parameter, group=N_("Loading"))
    for parameter in (
        replace(_MODULUS, layout=(RECORD.key, HISTOGRAM.key, SPECTRUM.key)),
        replace(METHOD, layout=SPECTRUM.key),
        *_FOR_ALL_TABLES,
        *(replace(one, layout=RECORD.key, advanced=True) for one in (*_SEVERAL_GAUGES, *_RARE_RECORD)),
        replace(_INTERPOLATION, layout=SPECTRUM.key, advanced=True),
    )
)
