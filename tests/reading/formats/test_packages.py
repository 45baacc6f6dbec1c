"""Workbooks that Excel opens although other programs wrote them carelessly."""

import re
import struct
import zipfile
from datetime import date, datetime

import pytest

from tests.reading.formats.looks import SAMPLES
from tribrel_desktop.model import InputError
from tribrel_desktop.reading.formats.opening import open_grids

TRANSITIONAL, STRICT = b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument"


def repacked(source, target, name=lambda name: name, content=lambda data: data):
    with zipfile.ZipFile(source) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for part, data in parts.items():
            entry = zipfile.ZipInfo()
            entry.filename = name(part)
            archive.writestr(entry, content(data))
    return target


def cells(path):
    return [(grid.sheet, grid.head, grid.doubts) for grid in open_grids(path)]


def prefixed(data):
    if not re.search(rb"<(worksheet|sst)\b", data):
        return data
    return re.sub(rb"<(/?)(\w+[ />])", rb"<\1x:\2", data).replace(b"xmlns=", b"xmlns:x=")


@pytest.mark.parametrize(
    "changes",
    [
        {"name": lambda name: name.replace("/", "\\")},
        {"name": lambda name: "/" + name},
        {"name": lambda name: name.replace("sharedStrings", "SharedStrings")},
        {"name": lambda name: name.removeprefix("xl/"), "content": lambda data: data.replace(b'"xl/', b'"')},
        {
            "name": lambda name: name.replace("workbook.", "книга 1.").replace("sharedStrings", "t"),
            "content": lambda data: data.replace(b"workbook.x", "книга%201.x".encode()).replace(
                b"sharedStrings.", b"t."
            ),
        },
        {"content": lambda data: data.replace(b'Target="worksheets/', b'Target="..\\xl\\worksheets\\')},
        {"content": lambda data: data.replace(TRANSITIONAL, STRICT)},
        {"content": lambda data: data.decode().replace("UTF-8", "UTF-16").encode("utf-16")},
        {"content": lambda data: data.decode().replace("UTF-8", "windows-1251").encode("cp1251", "xmlcharrefreplace")},
        {"content": lambda data: b"\xef\xbb\xbf" + data},
        {"content": lambda data: re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1"', data)},
        {"content": lambda data: re.sub(rb"(</?(?:row|c|si|r|rPr)\b[^>]*>)", rb"\1\n  ", data)},
        {"content": prefixed},
    ],
    ids=[
        *("backslashes", "leading slash", "letter case", "outside xl", "other names", "winding target", "strict"),
        *("UTF-16", "code page", "byte-order mark", "wrong dimension", "indented", "prefixed"),
    ],
)
def test_another_packing_gives_the_same_cells(tmp_path, changes):
    assert cells(repacked(SAMPLES / "looks.xlsx", tmp_path / "odd.xlsx", **changes)) == cells(SAMPLES / "looks.xlsx")


def test_an_entry_whose_time_differs_from_the_directory_s(tmp_path):
    data = bytearray((SAMPLES / "looks.xlsx").read_bytes())
    for entry in zipfile.ZipFile(SAMPLES / "looks.xlsx").infolist():
        data[entry.header_offset + 10] ^= 1
    (tmp_path / "odd.xlsx").write_bytes(data + b"\r\n<html>a web server's afterword</html>")
    assert cells(tmp_path / "odd.xlsx") == cells(SAMPLES / "looks.xlsx")


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (b't="n"><v>1,5</v>', "1,5"),
        (b't="inlineStr"><v>failed</v>', "failed"),
        (b't="str"><f>B1</f>', "=B1"),
        (b't="str"><f>B1</f><v></v>', ""),
        (b't="e"><v>#SPILL!</v>', "#SPILL!"),
        (b"t='e'><v>#PYTHON!</v>", "#PYTHON!"),
    ],
)
def test_cells_as_other_programs_write_them(workbook, tmp_path, cell, expected):
    path = repacked(workbook([[7, 8]]), tmp_path / "odd.xlsx", content=lambda xml: xml.replace(b't="n"><v>7</v>', cell))
    assert open_grids(path)[0].head == [[expected, 8]]


def test_dates_counted_from_1904(workbook):
    path = workbook([[date(2012, 1, 3)]], lambda sheet: setattr(sheet.parent, "epoch", datetime(1904, 1, 1)))
    assert open_grids(path)[0].head == [[date(2012, 1, 3)]]


def test_formulas_that_were_not_recalculated_before_saving(workbook):
    def manual(sheet):
        sheet.parent.calculation.calcMode, sheet.parent.calculation.calcOnSave = "manual", False

    assert [doubt.code for doubt in open_grids(workbook([[1, "=A1"]], manual))[0].doubts] == ["manual_calculation"]
    assert open_grids(workbook([[1, 2]], manual))[0].doubts == ()


def record(kind, layout="", *values, tail=b""):
    body = struct.pack("<" + layout, *values) + tail
    return struct.pack("<HH", kind, len(body)) + body


def xls(tmp_path, version, book, sheet):
    """Bare records, which Excel opens as it does a compound file."""
    start, end = record(0x809, "HH4x", version, 5) + book, record(0x0A)
    name = b"\1\0A" if version == 0x600 else b"\1A"
    listing = record(0x85, "IH", len(start) + 14 + len(name), 0, tail=name)
    (tmp_path / "log.xls").write_bytes(start + listing + end + record(0x809, "HH4x", version, 16) + sheet + end)
    return open_grids(tmp_path / "log.xls")[0]


@pytest.mark.parametrize(
    ("text", "encoding", "book", "guessed"),
    [
        ("Наработка, ч", "cp1251", b"", True),
        ("Наработка, ч", "cp1251", record(0x42, "H", 1252), True),
        ("ч", "cp1251", record(0x31, "12xB3x", 204), True),
        ("Наработка, ч", "cp866", record(0x42, "H", 866), False),
        ("Durée, h", "cp1252", b"", True),
    ],
)
def test_excel_95_with_or_without_a_code_page(tmp_path, text, encoding, book, guessed):
    label = record(0x204, "4H", 0, 0, 0, len(text), tail=text.encode(encoding))
    grid = xls(tmp_path, 0x500, book, label + record(0x203, "3Hd", 1, 0, 0, 2241.5))
    assert (grid.head, bool(grid.notes)) == ([[text], [2241.5]], guessed)


def formula(row, value):
    return record(0x06, "3H", row, 0, 0, tail=value + bytes(8))


EMPTY, ZERO, SIX = b"\3\0\0\0\0\0\xff\xff", bytes(8), struct.pack("<d", 6)


@pytest.mark.parametrize(
    ("book", "sheet", "expected"),
    [
        (b"", formula(0, EMPTY) + formula(1, ZERO), ["=…", "=…"]),
        (b"", formula(0, EMPTY) + formula(1, ZERO) + formula(2, SIX), ["", 0, 6]),
        (record(0x1C1, "8x"), formula(0, EMPTY) + formula(1, ZERO), ["", 0]),
        (record(0x1C1, "8x"), record(0x5E, "2x") + formula(0, ZERO) + formula(1, SIX), ["=…", 6]),
        (b"", formula(0, bytes(6) + b"\xff\xff") + record(0x207, "HB", 2, 0, tail=b"ok"), ["ok"]),
    ],
    ids=["by a library", "one has a value", "by Excel", "marked as uncalculated", "text"],
)
def test_xls_formulas_that_were_never_calculated(tmp_path, book, sheet, expected):
    assert [row[0] for row in xls(tmp_path, 0x600, book, sheet).head] == expected


def test_short_numbers_of_every_kind(tmp_path):
    bits = [(-7 << 2) | 2, (1234 << 2) | 3, 0x3FF80000, 0x3FF80001]
    numbers = record(0xBD, "HH" + "Hi" * 4 + "H", 0, 0, *(part for one in bits for part in (0, one)), 3)
    assert xls(tmp_path, 0x600, b"", numbers).head == [[-7, 12.34, 1.5, 0.015]]


def test_other_formats_are_not_called_damaged(tmp_path):
    (tmp_path / "old.xls").write_bytes(record(0x409, "6x"))
    binary = repacked(SAMPLES / "looks.xlsx", tmp_path / "b.xlsb", lambda name: name.replace("book.xml", "book.bin"))
    for path in (tmp_path / "old.xls", binary):
        with pytest.raises(InputError, match="format is not read"):
            open_grids(path)
