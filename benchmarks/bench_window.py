"""The window: launch, edits, long tables and memory. On a display if there is one."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, pairwise
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from tribrel_desktop.files.project import save_project
from tribrel_desktop.files.sources import example_inputs
from tribrel_desktop.model import DATA_SLOT, Analysis, Inputs, Project, Table
from tribrel_desktop.studies import all_studies, find_study
from tribrel_desktop.ui.main_window import MainWindow
from tribrel_desktop.ui.settings import settings

from .harness import Figure, as_installed, duration, medians, no_slower, within


def figures() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as home:
        os.environ["TRIBREL_HOME"] = home
        if not os.environ.get("DISPLAY"):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        yield from launch(Path(home))
        application, window = QApplication([]), MainWindow()
        window.resize(1366, 728)
        window.show()
        yield from edits(window)
        yield from many_analyses(window)
        yield memory(window, Path(home))
        yield from long_table(window)
        yield long_record(window, Path(home))
        window.document.mark_saved()
        window.close()
        application.quit()


def launch(home: Path) -> Iterator[Figure]:
    """A first start shows the start page, and a later one the last project."""
    project = home / "last.tribrel"
    save_project(Project({"life": example_inputs(find_study("life"))}), project)

    def moments(kind: str, last: str = "") -> list[float]:
        settings().setValue("project", last)
        command, start = [sys.executable, "-m", "benchmarks.launch_probe", kind], time.time()
        told = subprocess.check_output(command, text=True, timeout=60, env=as_installed(home))
        return [float(line) - start for line in told.split()]

    rounds = [moments("bare") + moments("ours") + moments("ours", str(project))[1:] for _round in range(8)]
    bare, paint, start_page, answer, result = np.median(rounds[1:], axis=0)
    yield no_slower("Launch to first paint", paint, "a bare window with pyqtgraph", bare, 1.5)
    yield no_slower("Launch to the start page", start_page, "that bare window", bare, 2)
    yield no_slower("Launch to the last project's answer", answer, "that bare window", bare, 2)
    yield no_slower("Launch to its plot", result, "that bare window", bare, 2)


def settle(window: MainWindow, full: bool = False) -> None:
    """Until the result of the last edit is painted."""
    calculation = window.page.calculation
    while calculation.busy and (full or calculation.report is None):
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    for _round in range(2):
        QApplication.processEvents()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def show(window: MainWindow, study: str, inputs: Inputs) -> None:
    window.document.replace_inputs(study, "", inputs)
    window.show_study(study)
    settle(window, full=True)


def edit_gamma(window: MainWindow, steps: Iterator[int]) -> None:
    key = "gamma" if "gamma" in window.page.form.rows else "confidence"
    window.page.set_parameters({key: 90.5 + next(steps) % 7})
    settle(window)


def edits(window: MainWindow) -> Iterator[Figure]:
    times, steps = {}, count()
    for study in all_studies():
        for example in study.examples:
            show(window, study.key, example_inputs(study, example.name))
            for plot in window.page.calculation.report.plots:
                window.page.results.plots.picker.pick(plot.key)
                name = f"{study.key}, {example.name}, {plot.key}"
                [times[name]] = medians(partial(edit_gamma, window, steps), rounds=7)
            window.page.results.plots.picker.pick("")
    worst = max(times, key=times.get)
    if os.environ.get("VERBOSE"):
        print(*(f"{name}: {duration(seconds)}" for name, seconds in times.items()), sep="\n", file=sys.stderr)
    yield within(f"An edit to a repainted plot: median of {len(times)} plots", statistics.median(times.values()), 0.05)
    yield within(f"The slowest of them ({worst})", times[worst], 0.05)


def many_analyses(window: MainWindow) -> Iterator[Figure]:
    logs = [Analysis("life", f"Batch {n}", Inputs({}, (life_log(120 + n),))) for n in range(30)]
    window.document.load(Project(analyses=tuple(logs)))
    settle(window, full=True)

    def switches() -> float:
        times = []
        for row in (*range(1, 30), 0):
            start = time.perf_counter()
            window.workspace.analyses.names.activated.emit(row)
            settle(window)
            times.append(time.perf_counter() - start)
            assert window.page.calculation.report.name == f"Batch {row}"
        return statistics.median(times)

    yield within("30 analyses: switch to one not yet computed", switches(), 0.1)
    yield within("30 analyses: switch back to one", switches(), 0.1)
    yield within("30 analyses: an edit", *medians(partial(edit_gamma, window, count()), rounds=15), 0.05)
    window.document.load(Project())


def life_log(rows: int) -> Table:
    times = np.random.default_rng(1).weibull(2, rows) * 1e4
    columns = {"time": np.minimum(times, 1.5e4).round(1) + 1, "status": np.where(times < 1.5e4, "failed", "suspended")}
    return Table.of(find_study("life").layout("times"), columns)


def long_table(window: MainWindow) -> Iterator[Figure]:
    show(window, "life", Inputs({}, (life_log(10**6),)))
    grid, steps = window.page.data.editor(), count(1)

    def painted(action: Callable[[], object]) -> Callable[[], None]:
        def job() -> None:
            action()
            grid.viewport().repaint()

        return job

    def edit() -> None:
        grid.model().setData(grid.model().index(next(steps), 0), "123")

    scroll = painted(lambda: grid.verticalScrollBar().setValue(next(steps) * 77_777 % 10**6))
    sorts = [painted(partial(grid.sortByColumn, column, Qt.SortOrder.AscendingOrder)) for column in (0, 1)]
    yield within("10⁶ rows: scroll", *medians(scroll), 0.1)
    yield within("10⁶ rows: sort", max(medians(*sorts)), 0.5)
    yield within("10⁶ rows: edit a cell, or undo it", max(medians(painted(edit), painted(window.document.undo))), 0.1)
    show(window, "life", example_inputs(find_study("life")))


def long_record(window: MainWindow, folder: Path) -> Figure:
    noise = np.convolve(np.random.default_rng(2).normal(0, 10, 10**6), np.ones(5), "same")
    (record := folder / "record.csv").write_text("stress (MPa)\n" + "".join(f"{x:.2f}\n" for x in noise) * 10)
    fatigue = find_study("fatigue")
    show(window, "fatigue", Inputs({"sample_rate": 200.0}))
    ticks, timer = [time.perf_counter()], QTimer(interval=1)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    window.opener.import_files([record], fatigue, review=False)
    settle(window, full=True)
    timer.stop()
    assert len(window.page.calculation.report.given.tables(DATA_SLOT)[0]) == 10**7
    held = max(later - earlier for earlier, later in pairwise([*ticks, time.perf_counter()]))
    return within("Longest hold of the GUI thread, 10⁷ samples from file to plot", held, 0.1)


def memory(window: MainWindow, folder: Path) -> Figure:
    table = life_log(20_000)
    rows = (f"{time},{status}\n" for time, status in zip(table["time"], table["status"], strict=True))
    (log := folder / "log.csv").write_text("time,status\n" + "".join(rows))
    steps, megabytes = count(), []
    show(window, "life", Inputs())
    for _import in range(50):
        # Emptied first, or the window would ask where a second file should go.
        window.document.replace_inputs("life", "", Inputs())
        window.opener.import_files([log], find_study("life"), review=False)
        for _edit in range(20):
            edit_gamma(window, steps)
        megabytes.append(int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6)
    measured = ", ".join(f"{megabytes[index]:.0f}" for index in range(9, 50, 10)) + " MB after each fifth"
    job = "Memory over 1000 edits and 50 imports of 20 000 rows"
    return Figure(job, measured, "the last two fifths add ≤ 5 %", megabytes[49] <= 1.05 * megabytes[29])
