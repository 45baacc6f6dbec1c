"""Columns that mean the same in every study, and the tables of lives. Adapt one with `dataclasses.replace`."""

from dataclasses import replace

from ..model import N_, NOT_NEGATIVE, Column, Layout, Limits, Parameter
from ..model.cells.status import ANSWERS, FLAGS, STATUSES
from ..model.parameter import phrases
from ..reading.families import cleaning
from .common import QUESTION

_NO_LIFE = (
    r"downtime|repair (time|duration)|time to repair|\bm?ttr\b|remaining|residual|warranty (period|limit)|predicted|"
    r"\brated|nominal|design life|(час|тривалість) (простою|ремонту|відновлення)|залишков|розрахунков|призначений|"
    r"(время|длительность) (простоя|ремонта|восстановления)|остаточный|расч[её]тн|назначенный"
)
TIME = Column(
    "time",
    N_("Time"),
    help=N_("How long the unit ran until it failed, or has run so far. 18410* (3) means three units still running."),
    words=phrases(
        """times, t, life, odometer, kilometrage, revolutions, age at failure, time in service, hours run,
        survival time, lifetime, hours, cycles, age, mileage, distance, duration, ttf, time to failure,
        failure time, running time, operating time, running hours, operating hours, service life,
        cycles to failure, number of cycles, напрацювання, напрацювання до відмови, наробіток, час,
        час до відмови, час роботи, пробіг, ресурс, довговічність, мотогодини, моточасы, термін служби,
        срок службы, години, цикли, кількість циклів, число циклів, наработка, наработка до отказа, время,
        время до отказа, время работы, пробег, долговечность, часы, циклы, количество циклов, число циклов,
        state end time, zeit, laufzeit, betriebsstunden, betriebszeit, lebensdauer, laufleistung, czas, czas pracy,
        przebieg, trwałość"""
    ),
    unit="{time}",
    limits=NOT_NEGATIVE,
    lenient=True,
    quantities=("time", "count", "length"),
)
STATUS = Column(
    "status",
    N_("Status"),
    help=N_("Failed, or suspended: still running, or removed for another reason."),
    kind="text",
    words=phrases(
        """state, condition, outcome, result, f/s, стан, статус, результат, подія, состояние, событие, failed,
        failure, failures, fail, event, broken, uncensored, is failed, failure flag, failure indicator, відмова,
        відмовив, ознака відмови, наявність відмови, отказ, отказал, признак отказа, наличие отказа, censor*,
        is censored, right censored, cens, suspended, suspension, suspensions, running, still running, survived,
        working, runout, цензур*, ознака цензурування, призупин*, працює, справний, признак цензурирования,
        приостанов*, работает, исправен, zustand, ausfall, ereignis, stan, awaria, zdarzenie"""
    ),
    choices=STATUSES,
    flags=(*FLAGS, *ANSWERS),
)
COUNT = Column(
    "count",
    N_("Count"),
    help=N_("How many units the row stands for."),
    kind="integer",
    words=phrases(
        """counts, anzahl, weight, weights, qty, quantity, n, number, units, pcs, freq, frequency, number of units,
        no of units, number of items, number of parts, number of specimens, number of isolators,
        number in state, кількість, к-сть, шт, штук, кількість виробів, число виробів, кількість зразків,
        кількість деталей, кількість одиниць, кількість віброізоляторів, кількість ізоляторів, количество,
        кол-во, количество изделий, число изделий, количество образцов, количество деталей,
        количество виброизоляторов, number of bearings, number of devices, cases, wt, кількість підшипників,
        количество подшипников, stück, stückzahl, liczba, liczba sztuk, ilość"""
    ),
    limits=Limits(minimum=0, maximum=1e9),
)
LOWER = Column(
    "lower",
    N_("Last seen working"),
    help=N_("The last inspection at which the unit worked. Leave it empty if it had failed by the first."),
    words=phrases("""from, left, start, begin,
        lower bound, lower limit, interval start, start time, last inspected, last good,
        від, початок, початок інтервалу, нижня межа, от, начало, начало интервала, нижняя граница,
        time1, von, od"""),
    unit="{time}",
    limits=NOT_NEGATIVE,
    lenient=True,
)
UPPER = Column(
    "upper",
    N_("First seen failed"),
    help=N_("The inspection at which the unit was found failed. Leave it empty if it still runs."),
    words=phrases(
        """to, found failed, right, end, stop, upper bound, upper limit, interval end, end time, first bad, до,
        кінець, кінець інтервалу, верхня межа, конец, конец интервала, верхняя граница, time2, bis, do"""
    ),
    unit="{time}",
    limits=NOT_NEGATIVE,
    lenient=True,
)
ENTRY = Column(
    "entry",
    N_("Age at entry"),
    help=N_("The unit's age when observation began, if it was not new."),
    words=phrases(
        """entry age, entry time, trun*, trunc* time, left trunc*, age at start,
        початок спостереження, початкове напрацювання, начало наблюдения,
        начальная наработка"""
    ),
    unit="{time}",
    limits=NOT_NEGATIVE,
)
SPECIMEN = Column(
    "unit",
    N_("Specimen"),
    help=N_("The name or number of the part that the row is about."),
    kind="text",
    words=phrases(
        """specimen, sample, item, id, serial, serial number, part, piece, зразок, номер зразка, виріб, деталь,
        заводський номер, образец, номер образца, изделие, заводской номер"""
    ),
)
FITTED = Column(
    "fitted",
    N_("Date of fitting"),
    help=N_("When the unit was put into service: a date, or a year."),
    kind="date",
    words=phrases(
        """installed, installation, install* date, date install*, date of install*, date fitted, fitting date,
        fitted on, installed on, date in, in service date, in service since, commission*, commission* date,
        start date, year install*, year fitted, встановлено, встановлення, дата встановл*, дата установ*,
        дата монтажу, дата постанов*, дата введення, дата введення в експлуатацію, рік встановл*, поставлено,
        установлен*, установка, дата монтажа, дата ввода, дата ввода в эксплуатацию, год установ*, поставлен,
        put in service, змонтовано, дата пуск*, початок експлуатації, начало эксплуатации, einbau*, inbetriebnahme,
        data montażu"""
    ),
    filled=True,
)
REMOVED = replace(
    FITTED,
    key="removed",
    label=N_("Date of removal"),
    help=N_("When the unit failed or was taken off. Leave it empty if it still runs."),
    words=phrases(
        """removal, removal date, date removed, removed on, date out, replaced, replaced on, date replaced,
        replacement date, failure date, date failed, date of failure, end date, year removed, знято, зняття,
        дата зняття, дата демонтажу, дата заміни, дата відмови, дата вилучення, рік зняття, замінено, снят, снято,
        дата снятия, дата демонтажа, дата замены, дата отказа, дата изъятия, год снятия, заменен*,
        failed on, демонтовано, дата виходу з ладу, дата выхода из строя, ausbau*, ausfalldatum, data demontażu,
        data awarii, data wymiany"""
    ),
    filled=False,
)
GROUP = Column(
    "group",
    N_("Group"),
    help=N_("The maker, batch or design, if groups are to be compared."),
    kind="text",
    words=phrases(
        """batch, lot, maker, manufacturer, supplier, material, variant, design, група, партія, виробник,
        постачальник, матеріал, варіант, группа, партия, производитель, изготовитель, поставщик, материал, вариант"""
    ),
)
MODE = Column(
    "mode",
    N_("Cause"),
    help=N_("The cause of the failure. It is used only by the law of competing causes."),
    kind="text",
    words=phrases(
        """failure mode, failure cause, cause of failure, причина, причина відмови, вид відмови, причина отказа,
        вид отказа"""
    ),
)
_FAILURES = phrases("failures, failed, відмови, отказы")
_SUSPENSIONS = phrases("suspensions, suspended, censored, призупин*, цензур*, приостанов*")
FAILURE_TIME = replace(
    TIME,
    key="failure_time",
    label=N_("Time to failure"),
    help=N_("The times of the units that failed. The rows need not match those of the suspensions."),
    words=_FAILURES
    + phrases(
        """failure times, times to failure, напрацювання до відмов*, наробіток до відмов*, час до відмови,
        пробіг до відмови, наработк* до отказ*, время до отказа, пробег до отказа"""
    ),
    # Any two columns of hours or kilometres would pass for the two series.
    quantities=(),
)
SUSPENSION_TIME = replace(
    TIME,
    key="suspension_time",
    label=N_("Time to suspension"),
    help=N_("The times of the units that still run, or were removed for another reason."),
    words=_SUSPENSIONS
    + phrases(
        """suspension times, times to suspension, censor* time*, time to censoring, still running, survivors, runouts,
        напрацювання до цензур*, напрацювання до призупин*, напрацювання без відмов*, наробіток до цензур*,
        час до цензур*, пробіг до цензур*, наработк* до цензур*, наработк* до приостанов*, наработк* без отказ*,
        время до цензур*, пробег до цензур*"""
    ),
    quantities=(),
)
AGE = replace(TIME, help=N_("The age of the units in this row."), filled=True)
FAILURES = replace(
    COUNT,
    key="failures",
    label=N_("Failures"),
    help=N_("How many units failed at this time."),
    words=_FAILURES
    + phrases(
        """failure, events, returns, returned,
        number failed, number of failures, відмов*, кількість відмов, число відмов, отказ*,
        количество отказов, число отказов"""
    ),
)
SUSPENSIONS = replace(
    COUNT,
    key="suspensions",
    label=N_("Suspensions"),
    help=N_("How many units left the test at this time without failing."),
    words=_SUSPENSIONS
    + phrases(
        """suspension, withdrawn, removed, number censored, number suspended, number of suspensions, знято,
        кількість призупин*, кількість цензур*, число призупин*, снято, количество приостанов*, количество цензур*,
        число приостанов*, знято справними, снято исправными"""
    ),
)

FOUND = replace(
    COUNT,
    key="found",
    label=N_("Found failed, of the count"),
    help=N_("In place of a status: how many of the row's units were found failed. The others were still running."),
    words=phrases("number found failed, виявлено відмов, з них відмовило, обнаружено отказов, из них отказало"),
)
AT_RISK = replace(
    COUNT,
    key="at_risk",
    label=N_("Units at risk"),
    help=N_("In place of a count, where the same units are followed: how many still ran just before this time."),
    words=phrases("number at risk, n risk, під спостереженням, під ризиком, под наблюдением, под риском"),
)
SURVIVORS = replace(
    COUNT,
    key="units_left",
    label=N_("Units left working"),
    help=N_("In place of a status: how many of the same units still worked at this time. Begin with a row for time 0."),
    words=(),
)

AS_OF = Parameter(
    "as_of",
    N_("Closing date of the log"),
    help=N_("A unit that has no date of removal has run until this day."),
    kind="date",
    blank=N_("the latest date in the table"),
    group=QUESTION,
    layout="dated",
)
HOURS_PER_DAY = Parameter(
    "hours_per_day",
    N_("Working hours a day"),
    help=N_("Turns the days between the dates into working hours. Leave it empty for ages in days."),
    unit=N_("h"),
    limits=Limits(above=0, maximum=24),
    blank=N_("ages in days"),
    group=QUESTION,
    layout="dated",
)


def life_layouts(*more: Column) -> tuple[Layout, ...]:
    """The tables of a log of lives, each with these further columns. Whichever the user has, the study gets the
    columns `lower`, `upper` (infinite for a unit still running), `count` and `entry`, with `group`, `mode` and `more`.
    """

    def layout(key: str, label: str, needs: tuple[Column, ...], usual: tuple[Column, ...], *rest: Column) -> Layout:
        return Layout(
            key,
            label,
            (*needs, *usual, *rest, *more),
            needs=tuple(column.key for column in needs),
            usual=tuple(column.key for column in (*needs, *usual)),
            many=True,
            family="lives",
            clean=cleaning("lives_table"),
        )

    life = replace(TIME, unlike=_NO_LIFE)
    times = layout(
        "times", N_("Times to failure"), (life,), (STATUS, COUNT), ENTRY, GROUP, MODE, FOUND, AT_RISK, SURVIVORS
    )
    dated = layout("dated", N_("Dates of fitting and removal"), (FITTED, REMOVED), (STATUS,), COUNT, GROUP, MODE)
    return (
        replace(times, lone="time"),
        layout(
            "inspections", N_("Failures found at inspections"), (LOWER, UPPER), (COUNT,), STATUS, ENTRY, GROUP, MODE
        ),
        layout("series", N_("Failures and suspensions apart"), (FAILURE_TIME, SUSPENSION_TIME), (), GROUP),
        layout("tally", N_("Units counted at each time"), (AGE, FAILURES, SUSPENSIONS), (), LOWER, ENTRY, GROUP, MODE),
        replace(dated, uses=(AS_OF.key, HOURS_PER_DAY.key)),
    )
