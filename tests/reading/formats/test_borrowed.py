"""A command reads long channels from their file and never copies them. Its answers must be those of the copy."""

import json
import os

import numpy as np
import pytest

from tests.reading.formats.logger_files import tdms
from tribrel_desktop import run
from tribrel_desktop.cli import main
from tribrel_desktop.files.project import load_project
from tribrel_desktop.model import InputError
from tribrel_desktop.model.borrowed import Borrowed, borrowing
from tribrel_desktop.reading.formats.opening import open_grids

COUNT = 1_000_003
ABOUT = {"wf_increment": 0.01, "wf_start_offset": 0.0, "unit_string": "MPa"}
SCALED = ABOUT | {
    "NI_Number_Of_Scales": 1,
    "NI_Scale[0]_Scale_Type": "Linear",
    "NI_Scale[0]_Linear_Slope": 0.5,
    "NI_Scale[0]_Linear_Y_Intercept": 0.0,
}


@pytest.fixture(scope="module")
def log(tmp_path_factory):
    random = np.random.default_rng(5)
    waves = 20 * np.sin(np.arange(COUNT) / 9) + random.normal(0, 1, (6, COUNT))
    waves[4, 700_000] = np.inf
    channels = {
        "SG1": (waves[0], ABOUT),
        "SG2": (np.minimum(waves[1], 19).astype(np.float32), ABOUT),
        # The most harmful, though its swing is not the widest.
        "SG3": (np.round(25 * np.sin(np.arange(COUNT)) + waves[2] / 20).astype(np.int16), ABOUT),
        "SG4": (waves[3], SCALED),
        "SG5": (waves[4], ABOUT),
        "SG6": (1.5 * waves[5, :900_000], ABOUT),
    }
    path = tmp_path_factory.mktemp("long") / "log.tdms"
    return tdms(path, *(("Boom", name, *rest) for name, rest in channels.items()), segments=7)


def test_only_plain_whole_channels_are_borrowed_and_they_read_as_their_copies(log):
    with borrowing():
        borrowed = open_grids(log)[0].columns
    copied = open_grids(log)[0].columns
    assert [isinstance(one, Borrowed) for one in borrowed] == [True] * 4 + [False] * 3
    assert not any(isinstance(one, Borrowed) for one in copied)
    for ours, copy in zip(borrowed, copied, strict=True):
        for rows in (slice(None), slice(142_850, 285_720), slice(-3, None), slice(9, 9), slice(5, 50, 7), -1, [4, 2]):
            np.testing.assert_array_equal(ours[rows], copy[rows])
        np.testing.assert_array_equal(
            [ours.min(), ours.max(), (2 * ours).sum()], [copy.min(), copy.max(), 2 * copy.sum()]
        )


@pytest.mark.parametrize(
    "settings", [{}, {"start": "100", "end": "9000", "remove_spikes": "yes"}, {"hot_spot": "SG1, SG2"}], ids=str
)
def test_the_command_answers_as_a_script_does(log, capsys, settings):
    assert main(["run", "fatigue", str(log), "--json", *(f"--set={key}={text}" for key, text in settings.items())]) == 0
    ours, theirs = json.loads(capsys.readouterr().out), run("fatigue", log, **settings).as_json()
    assert ours["warnings"] == theirs["warnings"] and any("SG2" in one and "clip" in one for one in ours["warnings"])
    assert ours["values"] == pytest.approx(theirs["values"])
    assert ours["values"]["channel"] == "SG3 (MPa)"
    for row, other in zip(ours["tables"]["channels"], theirs["tables"]["channels"], strict=True):
        assert row == pytest.approx(other)


def test_a_saved_project_holds_the_samples(log, tmp_path):
    assert main(["run", "fatigue", str(log), "--save", str(tmp_path / "duty.tribrel")]) == 0
    (table,) = load_project(tmp_path / "duty.tribrel").analyses[0].inputs.tables
    np.testing.assert_array_equal([one.values for one in table.fields], open_grids(log)[0].columns)


def test_a_file_that_changes_meanwhile_is_refused(log):
    with borrowing():
        column = open_grids(log)[0].columns[1]
    os.utime(log, (1e9, 1e9))
    with pytest.raises(InputError, match=r"log\.tdms: it changed while it was being read"):
        column[:10]
