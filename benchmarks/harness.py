"""Interleaved timing, and the figures that a benchmark yields."""

import gc
import os
import statistics
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Figure:
    job: str
    measured: str
    target: str = ""
    met: bool | None = None


def medians(*jobs: Callable[[], object], rounds: int = 5) -> list[float]:
    """Each job's median time in seconds. The jobs take turns, after one round to warm up."""
    times: list[list[float]] = [[] for _job in jobs]
    for _round in range(rounds + 1):
        for job, record in zip(jobs, times, strict=True):
            gc.collect()
            start = time.perf_counter()
            job()
            record.append(time.perf_counter() - start)
    return [statistics.median(record[1:]) for record in times]


def as_installed(folder: str | Path) -> dict[str, str]:
    """The environment for a program that is timed from its start. It runs from modules compiled into `folder`,
    as an installed one does, whatever this shell says of bytecode."""
    return {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder)}


def peak_megabytes(job: Callable[[], object]) -> float:
    """The most that Python and numpy held at once on top of what they held before."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def faster(job: str, ours: float, peer: str, theirs: float, at_least: float) -> Figure:
    measured = f"{theirs / ours:.3g} × faster than {peer} ({duration(ours)} against {duration(theirs)})"
    return Figure(job, measured, f"≥ {at_least:g} ×", theirs / ours >= at_least)


def no_slower(job: str, ours: float, floor: str, theirs: float, at_most: float) -> Figure:
    measured = f"{ours / theirs:.3g} × the time of {floor} ({duration(ours)} against {duration(theirs)})"
    return Figure(job, measured, f"≤ {at_most:g} ×", ours / theirs <= at_most)


def within(job: str, seconds: float, limit: float) -> Figure:
    return Figure(job, duration(seconds), f"≤ {duration(limit)}", seconds <= limit)
