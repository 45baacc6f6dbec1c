"""Life fits beside surpyval, on simulated right-censored Weibull data."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import surpyval

from tribrel_desktop.core.life.bounds import life_bounds
from tribrel_desktop.core.life.data import LifeData
from tribrel_desktop.core.life.fit import Fit, fit_law
from tribrel_desktop.core.life.laws import level_of
from tribrel_desktop.core.normal import normal_cutoff
from tribrel_desktop.files.sources import example_inputs
from tribrel_desktop.studies.life import STUDY

from .harness import Figure, as_installed, faster, medians, no_slower, within

PEER_SCRIPT = """
import sys, pandas, surpyval
table = pandas.read_csv(sys.argv[1])
time, suspended = table["time"].to_numpy(), (table["status"] == "S").to_numpy().astype(int)
for law in (surpyval.Weibull, surpyval.LogNormal, surpyval.Normal, surpyval.Gamma, surpyval.Exponential):
    print(law.fit(time, suspended).params)
"""


def simulated(rows: int) -> tuple[np.ndarray, np.ndarray]:
    """Times, all different, and whether each is a failure; about half are."""
    random = np.random.default_rng(rows)
    life, watch = 50_000 * random.weibull(2.0, rows), random.uniform(0, 90_000, rows)
    return np.minimum(life, watch), life <= watch


def _fit(time: np.ndarray, failed: np.ndarray) -> Fit:
    return fit_law(LifeData.of_times(time, failed))


def _fit_with_bounds(time: np.ndarray, failed: np.ndarray) -> np.ndarray:
    return life_bounds(_fit(time, failed), level_of(0.9), normal_cutoff(0.9))


def _fits() -> Iterator[Figure]:
    for rows, rounds in ((100, 15), (10_000, 7), (1_000_000, 1)):
        time, failed = simulated(rows)
        peer = partial(surpyval.Weibull.fit, time, (~failed).astype(int))
        if rows < 1_000_000:
            np.testing.assert_allclose(list(_fit(time, failed).parameters.values()), peer().params, rtol=1e-3)
        jobs = (partial(_fit, time, failed), partial(_fit_with_bounds, time, failed), peer)
        plain, bounded, theirs = medians(*jobs, rounds=rounds)
        yield faster(f"Weibull fit with covariance, {rows:,} rows", plain, "surpyval", theirs, 30)
        yield faster(f"The same with likelihood bounds on B10, {rows:,} rows", bounded, "surpyval's fit", theirs, 10)


def _whole_process() -> Figure:
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log.csv")
        lines = (f"{time:.3f},{'F' if failed else 'S'}\n" for time, failed in zip(*simulated(20_000), strict=True))
        log.write_text("time,status\n" + "".join(lines))
        commands = (["-m", "tribrel_desktop", "run", "life"], ["-c", PEER_SCRIPT])
        run = partial(subprocess.run, check=True, capture_output=True, env=as_installed(folder))
        jobs = (partial(run, [sys.executable, *one, log]) for one in commands)
        ours, theirs = medians(*jobs, rounds=3)
    peer = "a pandas and surpyval script that fits the five laws"
    return no_slower("`tribrel run life` on 20,000 rows, whole process", ours, peer, theirs, 1)


def figures() -> Iterator[Figure]:
    yield from _fits()
    yield _whole_process()
    (calibrated,) = medians(lambda: STUDY.run(example_inputs(STUDY).with_parameters({"bounds": "calibrated"})))
    yield within("BRM102 with calibrated bounds on the life and the reliability, and the fit check", calibrated, 0.5)
