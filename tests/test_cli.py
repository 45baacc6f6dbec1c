import json
import os
import subprocess
import sys
import zipfile
from dataclasses import replace

import pytest

import tribrel_desktop
from tribrel_desktop import selftest
from tribrel_desktop.cli import main
from tribrel_desktop.model import Reference
from tribrel_desktop.studies import STUDY_KEYS, find_study


def test_json_is_all_that_is_printed(capsys):
    assert main(["run", "life", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert list(printed) == ["study", "values", "tables", "warnings", "verdict", "confirmed", "read", "doubts"]
    assert printed["values"]["gamma_life"] == pytest.approx(18050, rel=1e-3)


def test_a_setting_is_not_mixed_with_an_example_unless_one_is_named(capsys):
    assert main(["run", "life", "--set", "gamma=95"]) == 2
    assert "no data" in capsys.readouterr().err
    assert main(["run", "life", "--set", "gamma=95", "--example", "vrm"]) == 0
    assert "95" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["run", "lief"], "life"),
        (["run", "life", "--set", "gama=1"], "gamma"),
        (["run", "life", "--set", "gamma"], "KEY=VALUE"),
        (["run", "life", "--example", "BRM102", "--set", "gamma=100"], "below 100"),
        (["run", "life", "absent.csv"], "absent.csv"),
        (["run", "life", "--frame"], "--pdf OUT"),
        (["run", "life", "--pdf", "same", "--docx", "same"], "--pdf and --docx"),
        (["selftest", "absent"], "absent"),
    ],
)
def test_bad_input_exits_with_2_and_the_cure(arguments, named, capsys):
    assert main(arguments) == 2
    printed = capsys.readouterr()
    assert named in printed.err and printed.out == ""


def test_list_names_every_study(capsys):
    assert main(["list"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == list(STUDY_KEYS)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_it_shows_how_to_run_a_study(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert main([]) == 2
    assert "tribrel run" in capsys.readouterr().err


def test_no_first_result_waits_for_qt_pandas_or_the_slow_parts_of_scipy():
    script = (
        "import sys\n"
        "from tribrel_desktop.files.sources import example_inputs, find_study\n"
        f"for study in map(find_study, {STUDY_KEYS}): study.run(example_inputs(study), quick=True)\n"
        "print([name for name in ('PySide6', 'pandas', 'scipy.stats', 'scipy.optimize') if name in sys.modules])"
    )
    root = os.path.dirname(tribrel_desktop.__path__[0])
    assert subprocess.check_output([sys.executable, "-c", script], text=True, cwd=root).strip() == "[]"


def test_the_first_life_does_not_wait_even_for_the_special_functions():
    script = (
        "import sys\n"
        "from tribrel_desktop.files.sources import example_inputs, find_study\n"
        "inputs = example_inputs(study := find_study('life'))\n"
        "print(study.run(inputs, quick=True).partial, 'scipy.special' in sys.modules)\n"
        "print('candidates' in study.run(inputs).tables, 'candidates' in study.run(inputs, quick=True).tables)"
    )
    root = os.path.dirname(tribrel_desktop.__path__[0])
    said = subprocess.check_output([sys.executable, "-c", script], text=True, cwd=root)
    assert said.split() == ["True", "False", "True", "True"]


@pytest.mark.parametrize(("expected", "status", "verdict"), [(18050, 0, "PASSES"), (19000, 1, "FAILS")])
def test_the_self_test_files_its_verdict(qapp, expected, status, verdict, tmp_path, monkeypatch):
    life = replace(find_study("life"), references=(Reference("B10", expected, "gamma_life", 1e-3, "BRM102"),))
    monkeypatch.setattr(selftest, "all_studies", lambda: [life])
    assert main(["selftest", str(tmp_path)]) == status
    assert f"Verdict: {verdict}" in (tmp_path / selftest.REPORT_FILE).read_text("utf-8-sig")
    assert (tmp_path / selftest.SHEET_FILE).read_bytes().startswith(b"%PDF")


def test_analyses_are_saved_listed_picked_and_replaced(tmp_path, capsys):
    project = str(tmp_path / "depot.tribrel")
    assert main(["run", "life", "--example", "BRM102", "--save", project, "--analysis", "Type A"]) == 0
    assert main(["run", "life", "--example", "VRM", "--save", project, "--analysis", "Type B"]) == 0
    assert main(["run", "life", project, "--analysis", "type b", "--set", "gamma=95", "--save", project]) == 0
    capsys.readouterr()
    assert main(["list", project]) == 0
    assert [line.split("  ")[1] for line in capsys.readouterr().out.splitlines()] == ["Type A", "Type B"]

    def values(*options):
        assert main(["run", "life", project, "--json", *options]) == 0
        return json.loads(capsys.readouterr().out)["values"]

    assert values()["units"] == 120
    assert values("--analysis", "Type B")["gamma_life"] == pytest.approx(81060 * 0.051293 ** (1 / 2.4082), rel=1e-3)
    assert main(["run", "life", project, "--analysis", "Type C"]) == 2
    assert "Type A, Type B" in capsys.readouterr().err


def test_json_reads_alike_in_any_code_page(capsys):
    assert main(["run", "system", "--json", "--lang", "uk", "--example", "three-of-four", "--set", "gamma=0.9"]) == 0
    printed = capsys.readouterr().out
    assert printed.isascii() and not json.loads(printed)["warnings"][0].isascii()


def test_a_reader_that_has_gone_ends_the_program_quietly():
    command = [sys.executable, "-m", "tribrel_desktop", "list", "cage"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as program:
        program.stdout.close()
        assert (program.stderr.read(), program.wait()) == (b"", 0)


def test_the_sheets_flags_and_the_analysis_name_reach_the_document(qapp, tmp_path):
    project, sheet = str(tmp_path / "work.tribrel"), tmp_path / "sheet.docx"

    def body(*flags):
        assert main(["run", "life", project, "--docx", str(sheet), *flags]) == 0
        with zipfile.ZipFile(sheet) as package:
            return package.read("word/document.xml").decode()

    assert main(["run", "life", "--example", "BRM102", "--save", project, "--analysis", "Type A"]) == 0
    usual, other = body(), body("--short", "--frame")
    assert ": Type A" in usual and "suspended" in usual and "Std. ctrl." not in usual
    assert "Std. ctrl." in other and other.count("<pic:pic>") < usual.count("<pic:pic>")
