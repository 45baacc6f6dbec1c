"""Rainflow counting beside pyLife's four-point counter, a rosette, and long CSV and TDMS files from file to answer."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import nptdms
import numpy as np
from pylife.stress import rainflow as pylife
from scipy.signal import butter, lfilter

from tribrel_desktop.core.fatigue.rainflow import count_cycles
from tribrel_desktop.model import Inputs, Table
from tribrel_desktop.studies.fatigue import STUDY
from tribrel_desktop.studies.fatigue.layouts import RECORD

from .harness import Figure, as_installed, duration, faster, medians, no_slower, peak_megabytes, within

SAMPLES = 10**7
CHANNELS = 16
PEER_SCRIPT = """
import sys, pandas
from pylife.stress import rainflow
samples = pandas.read_csv(sys.argv[1])["stress"].to_numpy()
rainflow.FourPointDetector(recorder=rainflow.LoopValueRecorder()).process(samples)
"""
# It streams one channel at a time, and ranks them by Σ range³.
PEER_RANKING = """
import sys, numpy, nptdms
from pylife.stress import rainflow
damage = {}
with nptdms.TdmsFile.open(sys.argv[1]) as file:
    for channel in file.groups()[0].channels():
        cycles = rainflow.FourPointDetector(recorder=rainflow.LoopValueRecorder()).process(channel[:]).recorder
        damage[channel.name] = (numpy.abs(numpy.subtract(cycles.values_from, cycles.values_to)) ** 3).sum()
print(max(damage, key=damage.get))
"""
# Started by the benchmark itself, the command would report the benchmark's own peak.
PEAK_SCRIPT = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024)
"""
COPYING_SCRIPT = "import sys, tribrel_desktop; tribrel_desktop.run('fatigue', sys.argv[1])"
TRIBREL = (sys.executable, "-m", "tribrel_desktop", "run", "fatigue")
PANDAS_SCRIPT = """
import sys, tribrel_desktop.__main__ as entry, tribrel_desktop.reading.formats.bulk as bulk
bulk.fixed_point_columns = lambda *block: None
sys.exit(entry.main())
"""
WITHOUT_PARSER = (sys.executable, "-c", PANDAS_SCRIPT, "run", "fatigue")


def figures() -> Iterator[Figure]:
    noise = 40 * lfilter(*butter(4, 0.2), np.random.default_rng(0).standard_normal(SAMPLES))
    ours, theirs = medians(partial(count_cycles, noise), partial(_peer, noise))
    yield faster("Rainflow, 10⁷ samples of filtered noise", ours, "pyLife", theirs, 2)
    same = _same_cycles(noise)
    yield Figure("Its cycles", "identical to pyLife's" if same else "not pyLife's", "identical", same)
    yield _memory("Its peak memory", noise)

    funnel = _swinging(np.abs(np.arange(SAMPLES) - SAMPLES / 2) + 1)
    tenth = funnel[SAMPLES * 9 // 20 : SAMPLES * 11 // 20]
    ours, theirs, short = medians(
        *(partial(*job) for job in ((count_cycles, funnel), (_peer, funnel), (count_cycles, tenth))), rounds=3
    )
    yield no_slower("Rainflow, a decaying then growing amplitude", ours, "pyLife", theirs, 2)
    yield no_slower("Its growth with length", ours, "ten records a tenth as long", 10 * short, 1.5)
    yield _memory("Its peak memory", funnel)

    # The slowest signal found: funnels within funnels, so that each scale needs passes of its own.
    index = np.arange(SAMPLES)
    beats = _swinging(1 + sum(2**scale * np.abs(index / (20 * 2**scale) % 2 - 1) for scale in range(12)))
    ours, theirs = medians(partial(count_cycles, beats), partial(_peer, beats), rounds=3)
    yield no_slower("Rainflow, the worst signal found: beats at twelve scales", ours, "pyLife", theirs, 2)

    yield _edit(noise)
    yield rosette(noise)
    yield long_csv(noise, "tribrel run fatigue, a CSV of 10⁷ samples", "{:.4f}")
    yield long_csv(noise, "The same with exponents", "{:.5e}")
    yield long_csv(noise, "The same padded with spaces", "{:10.4f}")
    yield long_csv(noise, "The same with all 17 digits", "{}")
    without_parser = long_csv(noise, "The first of these with pandas in place of our parser", "{:.4f}", WITHOUT_PARSER)
    yield Figure(without_parser.job, without_parser.measured)
    yield from ranking(noise)


def _swinging(amplitude: np.ndarray) -> np.ndarray:
    return amplitude * np.resize([1.0, -1.0], len(amplitude))


def _peer(samples: np.ndarray) -> Any:
    return pylife.FourPointDetector(recorder=pylife.LoopValueRecorder()).process(samples)


def _same_cycles(samples: np.ndarray) -> bool:
    cycles, detector = count_cycles(samples), _peer(samples)
    theirs = np.asarray(detector.recorder.values_from) + 1j * np.asarray(detector.recorder.values_to)
    same_closed = np.array_equal(np.sort(cycles.start + 1j * cycles.end), np.sort(theirs))
    return same_closed and np.array_equal(cycles.residue, detector.residuals)


def _memory(job: str, samples: np.ndarray) -> Figure:
    ratio = peak_megabytes(partial(count_cycles, samples)) * 1e6 / samples.nbytes
    return Figure(job, f"{ratio:.2g} × the record, on top of the record itself", "≤ 3 ×", ratio <= 3)


def _edit(samples: np.ndarray) -> Figure:
    inputs = Inputs({"sample_rate": 100.0}, (Table.of(RECORD, {"stress": samples}),))
    STUDY.run(inputs)
    (seconds,) = medians(lambda: STUDY.run(inputs.with_parameters({"category": 90.0}), quick=True))
    return within("A new category for a record of 10⁷ samples", seconds, 0.05)


def rosette(noise: np.ndarray) -> Figure:
    """Three gauges that do not move in proportion, so that every plane has cycles of its own."""
    columns = {name: np.roll(noise, 1000 * place) for place, name in enumerate("ABC")}
    parameters = {"sample_rate": 100.0, "rosette": ("A", "B", "C")}
    (seconds,) = medians(lambda: STUDY.run(Inputs(parameters, (Table.of(RECORD, columns),))), rounds=3)
    return within("A rosette of 10⁷ samples, on 36 planes", seconds, 5)


def long_csv(samples: np.ndarray, job: str, cell: str, command: tuple[str, ...] = TRIBREL) -> Figure:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "record.csv")
        with path.open("w") as file:
            file.write("stress\n")
            for piece in np.array_split(samples, 20):
                file.write("\n".join(map(cell.format, piece.tolist())) + "\n")
        ours = partial(_run, folder, *command, path, "--set", "sample_rate=100")
        times = medians(ours, partial(_run, folder, sys.executable, "-c", PEER_SCRIPT, path))
    return no_slower(job, times[0], "a pandas and pyLife count", times[1], 1)


def ranking(noise: np.ndarray) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "gauges.tdms")
        write_tdms(path, noise)
        # Or the system would still be writing it out, on one of the two cores.
        os.sync()
        ours = partial(_run, folder, *TRIBREL, path, "--json")
        theirs = partial(_run, folder, sys.executable, "-c", PEER_RANKING, path)
        copying = partial(_run, folder, sys.executable, "-c", COPYING_SCRIPT, path)
        times = medians(ours, theirs, rounds=15)
        job = f"tribrel run fatigue, a TDMS file of {CHANNELS} channels of 10⁷ samples"
        yield faster(job, times[0], "an npTDMS and pyLife ranking", times[1], 2)
        yield Figure("The same with a copy of the samples, as the window keeps", duration(*medians(copying, rounds=3)))
        same = json.loads(ours())["values"]["channel"].startswith(theirs().strip() + " ")
        yield Figure("Its worst channel", "the same" if same else "another", "the same", same)
        if sys.platform == "linux":
            peak = float(_run(folder, sys.executable, "-c", PEAK_SCRIPT, *TRIBREL, path)) / noise.nbytes
            yield Figure("Its peak memory", f"{peak:.2g} channels as doubles", "≤ 8", peak <= 8)


def write_tdms(path: Path, noise: np.ndarray) -> None:
    """In segments of all channels, as a logger writes. The eighth gauge is the worst."""
    about = {"wf_increment": 0.01, "wf_start_offset": 0.0, "unit_string": "MPa"}
    with nptdms.TdmsWriter(str(path)) as writer:
        for piece in np.array_split(noise, 100):
            gauges = ((f"SG{place}", piece * (1 - abs(place - 8) / 20)) for place in range(1, CHANNELS + 1))
            writer.write_segment([nptdms.ChannelObject("Boom", name, data, about) for name, data in gauges])


def _run(folder: str, *command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, env=as_installed(folder), encoding="utf-8").stdout
