"""The repair log, by the machines' ages or by dates."""

from dataclasses import replace

from ...model import N_, NOT_NEGATIVE, Choice, Column, Layout
from ...model.parameter import phrases
from ...reading.families import cleaning
from .. import columns

REPAIR = Choice(
    "repair",
    N_("repair"),
    phrases("repaired, replacement, replaced, failure, failed, ремонт, заміна, замена, відмова, отказ"),
)
END = Choice(
    "end",
    N_("end of observation"),
    phrases("e, end of log, censored, running, кінець, конец, конец наблюдения, працює"),
)

MACHINE = Column(
    "machine",
    N_("Machine"),
    help=N_("The name or number of the machine. It has a row for each repair, and one for its present age."),
    kind="text",
    words=phrases(
        """unit, unit id, unit no, machine id, machine no, machine number, id, engine, vehicle, system, asset,
        equipment, locomotive, loco, wagon, car, truck, bus, pump, serial number, fleet number, road number,
        машина, номер машини, номер машины, агрегат, об'єкт, объект, обладнання, оборудование, верстат, станок,
        локомотив*, номер локомотив*, тепловоз*, номер тепловоз*, електровоз*, электровоз*, номер електровоз*,
        номер электровоз*, вагон*, номер вагон*, двигун, двигатель, автомобіль, автомобиль, автобус, насос, грохот,
        бортовий номер, бортовой номер, інвентарний номер, инвентарный номер, інв номер, инв номер, гаражний номер,
        гаражный номер, заводський номер, заводской номер, system id, fahrzeug, maschine, lok, lokomotive, pojazd,
        maszyna, lokomotywa"""
    ),
    filled=True,
)
AGE = replace(
    columns.TIME,
    label=N_("Age since new"),
    help=N_("How long the machine had run since new: not the time since its last repair."),
    words=(
        *columns.TIME.words,
        *phrases("age at repair, tstop, reading, odometer reading, вік, возраст, одометр, покази"),
    ),
    lenient=False,
    unlike=r"downtime|repair duration|(час|тривалість) простою|тривалість ремонту|время простоя|длительность ремонта",
)
STATUS = replace(
    columns.STATUS,
    label=N_("Event"),
    help=N_("A repair (1), or the end of observation (0): the age up to which the log is complete."),
    words=(*columns.STATUS.words, *phrases("event type, repair, тип події, вид події, тип события, вид события")),
    choices=(REPAIR, END),
)
_OTHERS = (
    replace(
        columns.COUNT,
        help=N_("How many repairs the row stands for; one if empty."),
        words=phrases(
            """counts, qty, quantity, repairs, events, replacements, number of repairs, number of events,
            кількість, к-сть, кількість ремонтів, кількість замін, количество, кол-во, количество ремонтов,
            количество замен"""
        ),
    ),
    Column(
        "cost",
        N_("Cost"),
        help=N_("Of all the repairs in the row."),
        words=phrases(
            """costs, repair cost, cost of repair, price, amount, вартість ремонту, витрати, сума, ціна, стоимость,
            стоимость ремонта, затраты, сумма, цена"""
        ),
        unit="{cost}",
        limits=NOT_NEGATIVE,
    ),
    replace(
        columns.GROUP,
        help=N_("The series, maker or depot, if groups are to be compared."),
        words=(*columns.GROUP.words, *phrases("series, model, fleet, depot, серія, серия, модель, депо, парк")),
    ),
)
_READING = Column("reading", "", help="", unit="{time}", limits=NOT_NEGATIVE)

LOG = Layout(
    "log",
    N_("Repair log"),
    (
        MACHINE,
        AGE,
        STATUS,
        *_OTHERS,
        replace(
            columns.ENTRY,
            help=N_("The age at which the machine's log begins, if it was not new. Write it on any of its rows."),
        ),
        replace(
            _READING,
            key="until",
            label=N_("Present age"),
            help=N_("In place of an end row: the age up to which the log is complete. Write it on any row."),
        ),
        replace(
            _READING,
            key="origin",
            label=N_("Reading when new"),
            help=N_("If the ages are readings of a counter that did not start at 0. Write it on any row."),
        ),
    ),
    needs=("machine", "time"),
    usual=("machine", "time", "status"),
    family="repair_logs",
    clean=cleaning("repair_logs_table"),
)
DATED = Layout(
    "dated",
    N_("Repair log by dates"),
    (
        MACHINE,
        replace(
            columns.FITTED,
            label=N_("In service since"),
            help=N_("When the machine was new: a date, or a year. Write it on any of its rows."),
            words=(
                *columns.FITTED.words,
                *phrases(
                    """built, date built, year built, дата побудови, рік побудови, дата випуску, рік випуску,
                    в експлуатації з, дата постройки, год постройки, дата выпуска, год выпуска, в эксплуатации с"""
                ),
            ),
            filled=False,
        ),
        Column(
            "date",
            N_("Date of the event"),
            help=N_("Of the repair, or of the end of observation. Leave it empty for a machine that still runs."),
            kind="date",
            words=phrases(
                """repair date, date of repair, repaired on, event date, failure date, date of failure, дата,
                дата ремонту, дата ремонта, дата відмови, дата отказа, дата заміни, дата замены, дата события"""
            ),
        ),
        STATUS,
        *_OTHERS,
    ),
    needs=("machine", "date"),
    usual=("machine", "fitted", "date"),
    family="repair_logs",
    clean=cleaning("repair_logs_table"),
    uses=("as_of", "log_from", "hours_per_day"),
)
