"""A study made for the reader's tests, so that they do not depend on any real study's words."""

import openpyxl
import pytest

import tribrel_desktop
from tribrel_desktop.files.reader import read_table
from tribrel_desktop.model import Choice, Column, Layout, Study

TIME = Column("time", "Time", help="", words=("hours", "mileage", "напрацювання", "наработк*"), unit="{time}")
STATUS = Column(
    "status",
    "Status",
    help="",
    kind="text",
    words=("стан",),
    choices=(Choice("failed", "failed", ("f", "відмова")), Choice("suspended", "suspended", ("s", "працює"))),
)
LOG = Layout(
    "log",
    "Log",
    (
        TIME,
        STATUS,
        Column("count", "Count", help="", kind="integer", words=("кількість", "n")),
        Column("load", "Load", help="", unit="kN"),
        Column("share", "Share", help=""),
        Column("name", "Name", help="", kind="text"),
        Column("date", "Date", help="", kind="date"),
        Column("wear1", "Wear 1", help="", unit="{wear}"),
        Column("wear2", "Wear 2", help="", unit="{wear}"),
    ),
    needs=("time",),
    usual=("time", "status", "count"),
    lone="time",
    many=True,
)
CODES = Layout(
    "codes",
    "Codes",
    (Column("code", "Code", help="", kind="text"), Column("year", "Year", help="")),
    needs=("code", "year"),
    slot="codes",
)
RECORD = Layout(
    "record",
    "Record",
    (Column("time", "Time", help="", unit="s"), Column("stress", "Stress", help="", unit="{reading}")),
    lone="stress",
    wide=True,
)
SPECTRUM = Layout(
    "spectrum",
    "Spectrum",
    (Column("frequency", "Frequency", help="", unit="Hz"), Column("psd", "Density", help="", unit="MPa²/Hz")),
    needs=("frequency", "psd"),
)


def _study(key, *layouts):
    return Study(key, key, summary="", source="", parameters=(), layouts=layouts, examples=(), compute=print)


@pytest.fixture(scope="session")
def logs():
    return _study("logs", LOG, CODES)


@pytest.fixture(scope="session")
def records():
    return _study("records", RECORD, SPECTRUM)


@pytest.fixture
def text_file(tmp_path):
    def write(text, encoding="utf-8", name="log.csv"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return tmp_path / name

    return write


@pytest.fixture
def read(logs, text_file):
    return lambda text, study=logs, **options: read_table(study, text_file(text), **options)


@pytest.fixture
def workbook(tmp_path):
    def write(sheets, edit=lambda sheet: None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in (sheets if isinstance(sheets, dict) else {"Data": sheets}).items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        edit(sheet)
        book.save(tmp_path / "log.xlsx")
        return tmp_path / "log.xlsx"

    return write


@pytest.fixture
def run(text_file):
    """Runs a study on CSV files, each given as one text with | between its lines."""

    def study(key, *texts, **parameters):
        paths = [text_file(text.replace("|", "\n") + "\n", name=f"{place}.csv") for place, text in enumerate(texts)]
        return tribrel_desktop.run(key, *paths, **parameters)

    return study
