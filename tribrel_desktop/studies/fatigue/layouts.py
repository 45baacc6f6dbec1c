"""The fatigue study's tables: one for each kind of load block, and one for S–N tests."""

from dataclasses import replace

from ...model import N_, NOT_NEGATIVE, POSITIVE, Choice, Column, Layout
from ...model.cells.status import FLAGS
from ...reading.families import cleaning
from . import settings as own

MPA = N_("MPa")
HOURS = N_("h")
HERTZ = N_("Hz")
SECONDS = N_("s")
DENSITY = N_("MPa²/Hz")
TESTS_SLOT = "tests"

STRESS = Column(
    "stress",
    N_("Stress or strain"),
    help=N_("The readings in the order taken: MPa, or any unit with its factor. An empty cell is a gap."),
    words=("strain", "microstrain", "sigma", "σ", "напруження", "деформація", "напряжение", "деформация"),
    unit="{reading}",
    vanishing=True,
    lenient=True,
)
TIME = Column(
    "time",
    N_("Record time"),
    help=N_("When the reading was taken, in seconds or as hh:mm:ss. Without this column, enter the sample rate."),
    words=("t", "seconds", "sec", "elapsed time", "timestamp", "час", "время"),
    unit=SECONDS,
    vanishing=True,
)
RANGE = Column(
    "range",
    N_("Range"),
    help=N_("The stress range of a cycle, from valley to peak: twice the amplitude."),
    words=("ranges", "stress range", "Δσ", "Δτ", "розмах", "розмах напружень", "размах", "размах напряжений"),
    unit=MPA,
    limits=NOT_NEGATIVE,
)
AMPLITUDE = Column(
    "amplitude",
    N_("Amplitude"),
    help=N_("Half the range. Give either the range or the amplitude."),
    words=("stress amplitude", "σa", "τa", "амплітуда", "амплітуда напружень", "амплитуда", "амплитуда напряжений"),
    unit=MPA,
    limits=NOT_NEGATIVE,
)
CYCLES = Column(
    "cycles",
    N_("Cycles"),
    help=N_("How many such cycles came within the histogram's duration."),
    words=(
        *("n", "count", "counts", "cycle count", "number of cycles", "цикли", "циклів", "кількість", "число циклів"),
        *("кількість циклів", "циклы", "циклов", "количество", "число циклов", "количество циклов"),
        *("ni", "occurrences", "exceedance*", "lastspiel*", "schwingspiel*", "zyklen", "anzahl", "liczba cykli"),
        *("повторюваність", "повторяемость", "häufigkeit", "half cycles", "reversals", "півцикл*", "полуцикл*"),
        *("число півциклів", "кількість півциклів", "число полуциклов", "количество полуциклов"),
    ),
    limits=NOT_NEGATIVE,
    filled=True,
    quantities=("count",),
)
MEAN = Column(
    "mean",
    N_("Mean stress"),
    help=N_("The cycle's mean stress, tension positive. Only a mean-stress correction uses it."),
    words=("σm", "середнє", "середнє напруження", "среднее", "среднее напряжение"),
    unit=MPA,
)
DURATION = Column(
    "duration",
    N_("Duration"),
    help=N_("The time that the whole histogram covers, in any one row. It overrides a typed duration."),
    words=("hours", "години", "часы", "тривалість", "длительность", "продолжительность"),
    unit=HOURS,
    limits=POSITIVE,
)
FREQUENCY = Column(
    "frequency",
    N_("Frequency"),
    help=N_("The frequency of the point, rising from row to row."),
    words=("f", "freq", "частота", "frequenz"),
    unit=HERTZ,
    limits=NOT_NEGATIVE,
    filled=True,
)
PSD = Column(
    "psd",
    N_("Spectral density"),
    help=N_("The one-sided power spectral density of the stress."),
    words=("power spectral density", "stress psd", "спектральна щільність", "спектральная плотность", "спм"),
    unit=DENSITY,
    limits=NOT_NEGATIVE,
    vanishing=True,
    filled=True,
)
NAME = Column(
    "name",
    N_("Block"),
    help=N_("What the machine is doing: digging, travelling, idling."),
    kind="text",
    words=("mode", "operation", "назва", "блок", "режим", "операція", "название", "операция"),
)
SHARE = Column(
    "share",
    N_("Share of time"),
    help=N_("The block's share of the working time, as a fraction or a percentage."),
    words=("time share", "fraction", "частка", "частка часу", "доля", "доля времени"),
    limits=NOT_NEGATIVE,
    filled=True,
)
RMS = Column(
    "rms",
    N_("RMS stress"),
    help=N_("The standard deviation of the stress about its mean."),
    words=("stress rms", "std", "standard deviation", "скз", "скв", "ско", "скз напружень", "скз напряжений"),
    unit=MPA,
    limits=NOT_NEGATIVE,
    filled=True,
)
EFFECTIVE_FREQUENCY = replace(
    FREQUENCY,
    help=N_("The effective frequency: how often a second the stress rises through its mean."),
    words=(*FREQUENCY.words, "effective frequency", "ефективна частота", "эффективная частота"),
)
BANDWIDTH = Column(
    "bandwidth",
    N_("Bandwidth β"),
    help=N_("Peaks for each rise through the mean: 1 for a narrow band, more for a wide one. Empty means 1."),
    words=("beta", "β", "широкосмуговість", "широкополосность"),
    limits=POSITIVE,
)
LIFE = Column(
    "life",
    N_("Cycles endured"),
    help=N_("The cycles until the specimen cracked or the test was stopped."),
    words=(*CYCLES.words, "cycles", "cycles to failure", "nf", "n f", "довговічність", "долговечность"),
    limits=POSITIVE,
    filled=True,
)
CRACKED = Choice(
    "failed", N_("cracked"), ("f", "failure", "broken", "crack", "відмова", "зруйнований", "отказ", "разрушен")
)
RUN_OUT = Choice(
    "suspended",
    N_("run-out"),
    ("s", "runout", "run out", "censored", "survived", "цілий", "не зруйнований", "цел", "не разрушен"),
)
STATUS = Column(
    "status",
    N_("Outcome"),
    help=N_("Cracked, or a run-out: stopped without a crack."),
    kind="text",
    words=("result", "state", "стан", "статус", "результат", "состояние"),
    choices=(CRACKED, RUN_OUT),
    flags=tuple(FLAGS),
    filled=True,
)


def _counted(column: Column) -> Column:
    """In a histogram it may hold classes, or strains."""
    return replace(column, lenient=True, other_units=("µm/m", "mm/m", "%", "m/m"))


BLOCKS = Layout(
    "blocks",
    N_("Load blocks"),
    (NAME, SHARE, RMS, EFFECTIVE_FREQUENCY, BANDWIDTH, MEAN),
    needs=("rms", "frequency"),
    usual=("name", "share", "rms", "frequency", "bandwidth"),
    many=True,
    clean=cleaning("loads_words", "clean_blocks"),
    settings=(own.NAME, own.SHARE),
)
RECORD = Layout(
    "record",
    N_("Stress record"),
    (TIME, STRESS),
    usual=("time", "stress"),
    lone="stress",
    wide=True,
    many=True,
    family="loads_records",
    clean=cleaning("loads_channels"),
    settings=(own.NAME, own.CHANNELS, own.UNIT, own.FACTOR, own.SAMPLE_RATE, own.TIME_UNIT, own.SHARE),
)
HISTOGRAM = Layout(
    "histogram",
    N_("Histogram of ranges"),
    (_counted(RANGE), _counted(AMPLITUDE), CYCLES, _counted(MEAN), DURATION),
    needs=("cycles",),
    usual=("range", "cycles"),
    many=True,
    family="loads_histograms",
    clean=cleaning("loads_counts"),
    uses=("duration", "modulus"),
    settings=(own.NAME, own.DURATION, own.SHARE),
)
SPECTRUM = Layout(
    "spectrum",
    N_("Power spectrum"),
    (FREQUENCY, PSD),
    needs=("frequency", "psd"),
    wide=True,
    many=True,
    family="loads_records",
    clean=cleaning("loads_channels"),
    settings=(own.NAME, own.CHANNELS, own.SHARE),
)
TESTS = Layout(
    "tests",
    N_("S–N tests"),
    (replace(RANGE, limits=POSITIVE), replace(AMPLITUDE, limits=POSITIVE), LIFE, STATUS),
    needs=("life", "status"),
    usual=("range", "life", "status"),
    slot=TESTS_SLOT,
    family="loads_tests",
    clean=cleaning("loads_tests"),
)
LAYOUTS = (BLOCKS, RECORD, HISTOGRAM, SPECTRUM, TESTS)
