"""The table of readings: one a row, or a column for each unit."""

from ...model import N_, Column, Layout, Limits
from ...model.parameter import phrases
from ...reading.families import cleaning

ANY_SIZE = Limits(minimum=-1e15, maximum=1e15)
NOT_NEGATIVE_SIZE = Limits(minimum=0, maximum=1e15)

UNIT = Column(
    "unit",
    N_("Specimen"),
    help=N_("The name or number of the unit that was measured."),
    kind="text",
    words=(
        *("unit no", "unit id", "id", "sample", "serial", "serial number", "isolator", "item", "part", "device"),
        *("зразок", "номер зразка", "виріб", "номер виробу", "віброізолятор", "елемент", "деталь"),
        *("№ зразка", "№ виробу", "№ образца", "№ изделия", "заводський номер", "заводской номер"),
        *("образец", "номер образца", "изделие", "номер изделия", "виброизолятор", "элемент"),
        *phrases(
            """specimen no, specimen id, sample no, sample id, mount, wheel, spring, № віброізолятора, ізолятор, опора,
            амортизатор, подушка, колесо, пружина, № виброизолятора, изолятор, probe, próbka"""
        ),
    ),
    filled=True,
)
TIME = Column(
    "time",
    N_("Time"),
    help=N_("How long the unit had run when it was measured."),
    words=(
        *("t", "hours", "cycles", "age", "mileage", "running time", "operating time"),
        *("zeit", "czas"),
        *("час", "напрацювання", "години", "цикли", "пробіг", "время", "наработка", "часы", "циклы", "пробег"),
        *phrases("time*, running hours, operating hours, ageing time, aging time, exposure, наробіток, тривалість"),
    ),
    unit="{time}",
    limits=NOT_NEGATIVE_SIZE,
    filled=True,
    unlike=r"√|sqrt",
)
VALUE = Column(
    "value",
    N_("Reading"),
    help=N_("The measured stiffness, or another property that drifts."),
    words=(
        *("stiffness", "measurement", "wear", "settlement", "hardness", "degradation"),
        *("значення", "жорсткість", "знос", "осадка", "твердість", "значение", "жесткость", "жёсткость", "износ"),
        *phrases("deflection, thickness, прогин, товщина, прогиб, толщина, твердость, steifigkeit, sztywność"),
    ),
    unit="{value}",
    limits=ANY_SIZE,
    lenient=True,
)
LONG = Layout(
    "readings",
    N_("Readings, one a row"),
    (UNIT, TIME, VALUE),
    needs=("unit", "time", "value"),
    family="readings",
    clean=cleaning("readings_table"),
)
WIDE = Layout(
    "columns",
    N_("Readings, a column for each unit"),
    (TIME,),
    needs=("time",),
    wide=True,
    family="readings",
    clean=cleaning("readings_table"),
)
