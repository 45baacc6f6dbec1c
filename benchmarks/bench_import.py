"""Reading workbooks and long records, beside openpyxl and pandas. All data are simulated."""

import tempfile
import threading
import time
import zipfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd

from tribrel_desktop import run
from tribrel_desktop.files.reader import read_table
from tribrel_desktop.studies import find_study

from .harness import Figure, faster, medians, no_slower, peak_megabytes, within

_DEFECTS = ("придатний",) * 12 + ("корозія", "Втомні раковини", "тріщина", "лущення")


def figures() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        yield from _workbooks(Path(name))
        yield from _records(Path(name))


def _workbooks(folder: Path) -> Iterator[Figure]:
    log, life = _workbook(folder / "log.xlsx", _log(100_000)), find_study("life")
    ours, theirs = medians(lambda: read_table(life, log), lambda: _with_openpyxl(log), rounds=3)
    yield faster("Import a 100,000 × 8 workbook", ours, "openpyxl", theirs, 3)
    journal = _workbook(folder / "journal.xlsx", _journal(160_000))
    ours, theirs = medians(lambda: run("axlebox", journal), lambda: _with_openpyxl(journal), rounds=3)
    yield no_slower("A 160,000-row journal, file to result", ours, "openpyxl's reading", theirs, 0.5)
    yield within(
        "Longest hold on other threads, that journal",
        _longest_hold(lambda: read_table(find_study("axlebox"), journal)),
        0.1,
    )


def _records(folder: Path) -> Iterator[Figure]:
    fatigue, short, long = find_study("fatigue"), folder / "short.csv", folder / "long.csv"
    samples = "".join(f"{value:.4f}\n" for value in np.random.default_rng(3).normal(0, 30, 10**6).tolist())
    short.write_text("stress\n" + samples)
    long.write_text("stress\n" + samples * 10)
    jobs = (lambda: read_table(fatigue, short), lambda: read_table(fatigue, long), lambda: pd.read_csv(long))
    small, large, peer = medians(*jobs, rounds=3)
    yield no_slower("Read a CSV of 10⁷ samples", large, "pandas.read_csv", peer, 1.2)
    yield no_slower("Ten times the samples", large, "10⁶ samples", small, 12)
    yield Figure(
        "Memory to read 10⁶ and 10⁷ samples", " and ".join(f"{peak_megabytes(job):.0f} MB" for job in jobs[:2])
    )
    yield within("Longest hold on other threads, 10⁷ samples", _longest_hold(jobs[1]), 0.1)


def _longest_hold(job: Callable[[], object]) -> float:
    """The longest that this thread waits for the interpreter while another does the job."""
    worker, longest = threading.Thread(target=job), 0.0
    worker.start()
    while worker.is_alive():
        start, spent = time.perf_counter(), time.process_time()
        time.sleep(0.001)
        # Time that the system gave to other processes is no hold.
        longest = max(longest, min(time.perf_counter() - start, time.process_time() - spent))
    return longest


def _with_openpyxl(path: Path) -> None:
    """In its fastest mode."""
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    list(book.active.values)
    book.close()


def _log(rows: int) -> dict[str, Sequence]:
    random = np.random.default_rng(1)
    return {
        "Time, h": (1e4 * random.weibull(2, rows)).round(1).tolist(),
        "Status": random.choice(["failed", "suspended"], rows).tolist(),
        "Count": random.integers(1, 5, rows).tolist(),
        "Serial": [f"N-{row}" for row in range(rows)],
        "Site": random.choice(["north", "south", "east"], rows).tolist(),
        **{name: random.normal(50, 5, rows).round(2).tolist() for name in ("Load", "Speed", "Temperature")},
    }


def _journal(rows: int) -> dict[str, Sequence]:
    random = np.random.default_rng(2)
    return {
        "№ з/п": range(1, rows + 1),
        "Дата огляду": [f"{1 + row % 28:02}.{1 + row % 12:02}.2012" for row in range(rows)],
        "Позначення підшипника": ["36-42726Е2М"] * rows,
        "Рік виготовлення": random.integers(1990, 2012, rows).tolist(),
        "Тип вагона": random.choice(["піввагон", "критий", "цистерна"], rows).tolist(),
        "Деталь": random.choice(["зовнішнє кільце", "внутрішнє кільце", "ролики"], rows).tolist(),
        "Несправність": random.choice(_DEFECTS, rows).tolist(),
    }


def _workbook(path: Path, columns: dict[str, Sequence]) -> Path:
    """With shared strings, as Excel saves it. The XML is written here, since openpyxl would take half a minute."""
    strings: dict[str, int] = {}

    def cell(place: str, value: object) -> str:
        if isinstance(value, str):
            return f'<c r="{place}" t="s"><v>{strings.setdefault(value, len(strings))}</v></c>'
        return f'<c r="{place}"><v>{value}</v></c>'

    rows = "".join(
        f'<row r="{line}">{"".join(cell(f"{chr(65 + at)}{line}", value) for at, value in enumerate(row))}</row>'
        for line, row in enumerate([tuple(columns), *zip(*columns.values(), strict=True)], 1)
    )
    space = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    openpyxl.Workbook().save(path)
    with zipfile.ZipFile(path) as blank:
        parts: dict[str, str | bytes] = {name: blank.read(name) for name in blank.namelist()}
        types = blank.read("[Content_Types].xml").decode()
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    override = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
    extent = f'<dimension ref="A1:{chr(64 + len(columns))}{rows.count("<row")}"/>'
    parts["[Content_Types].xml"] = types if kind in types else types.replace("</Types>", override)
    parts["xl/worksheets/sheet1.xml"] = f"<worksheet {space}>{extent}<sheetData>{rows}</sheetData></worksheet>"
    parts["xl/sharedStrings.xml"] = f"<sst {space}>{''.join(f'<si><t>{text}</t></si>' for text in strings)}</sst>"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path
