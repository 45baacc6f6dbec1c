"""Headers of a load that leave open what it is: a bare “Load”, a bare “Stress”, and a shear."""

import numpy as np
import pytest

from tests.reading.questions import asked
from tribrel_desktop.model import InputError

WAVE = (60 * np.sin(np.arange(400) / 3.1)).round(2)
COUNTS = "|20,1000|40,100|80,10"
TESTS = "|200,90000,f|200,120000,f|150,300000,f|150,260000,f|100,900000,f|100,1200000,f|70,5000000,runout"


def record(*headers):
    rows = (f"{row / 100}" + f",{value}" * len(headers) for row, value in enumerate(WAVE))
    return "|".join([",".join(["Time (s)", *headers]), *rows])


def answered(report, answer):
    (question,) = report.open_questions
    return report.given.study.run(question.answers[answer].action.apply(report.given.inputs))


@pytest.mark.parametrize(
    "header",
    [
        "Load",
        "Boom load 2",
        "load_cell",
        "Навантаження ковша",
        "Force left",
        "Kraft",
        "Normalised stress",
        "stress/f_y",
    ],
)
def test_a_load_with_no_unit_is_a_question_until_it_has_a_factor(run, header):
    assert asked(run("fatigue", record(header))) == ["not_a_stress"]
    assert not asked(run("fatigue", record(header), factor=0.5))


@pytest.mark.parametrize("load", ["Load", "Load gauge", "Force gauge"])
def test_a_load_is_a_question_in_every_kind_of_table(run, load):
    for text in (record(load), f"{load} range,Cycles{COUNTS}", f"Frequency (Hz),{load} PSD|1,100|2,300|3,100"):
        assert asked(run("fatigue", text)) == ["not_a_stress"]


@pytest.mark.parametrize("header", ["Load (MPa)", "Load case 1", "SG1 load", "Loader arm", "Shear pin (MPa)", "Taunt"])
def test_words_that_only_look_like_them_raise_no_alarm(run, header):
    assert not asked(run("fatigue", record(header)))


@pytest.mark.parametrize(
    "text",
    [record("Shear stress (MPa)"), record("tau_xy (MPa)"), record("Дотичні напруження"), f"Δτ,Cycles{COUNTS}"],
    ids=lambda text: text.partition("|")[0],
)
def test_a_shear_on_a_curve_for_normal_stress_is_a_question(run, text):
    report, on_its_curve = run("fatigue", text), run("fatigue", text, curve="shear", category=80)
    assert asked(report) == ["shear_on_normal_curve"] and not asked(on_its_curve)
    assert answered(report, 1).values["life"] == pytest.approx(on_its_curve.values["life"])


def test_beside_a_normal_stress_the_curve_for_shear_is_not_offered(run):
    (question,) = run("fatigue", record("sigma (MPa)", "tau (MPa)")).open_questions
    assert question.doubt.code == "shear_on_normal_curve" and not question.doubt.rivals


@pytest.mark.parametrize("counts", [COUNTS, "|80,10|40,100|20,1000"])
@pytest.mark.parametrize("header", ["Stress", "S (MPa)", "Рівень напружень"])
def test_the_bare_stress_of_a_load_is_an_amplitude_until_answered(run, header, counts):
    report = run("fatigue", f"{header},Cycles{counts}")
    assert asked(report) == ["range_or_amplitude"]
    assert report.values["life"] == pytest.approx(run("fatigue", f"Amplitude,Cycles{COUNTS}").values["life"])
    assert answered(report, 1).values["life"] == pytest.approx(run("fatigue", f"Range,Cycles{COUNTS}").values["life"])


def test_the_life_under_an_answer_does_not_run_into_its_label(run):
    warnings = run("fatigue", f"Stress,Cycles{COUNTS}").as_json()["warnings"]
    assert any("Life at damage 1 = 5524" in one for one in warnings)


def test_the_bare_stress_of_tests_is_a_range_until_answered(run):
    def life(header):
        report = run("fatigue", f"Range,Cycles{COUNTS}", f"{header},Cycles,Status{TESTS}", curve="custom")
        return report.values["life"], asked(report)

    assert life("Stress") == (pytest.approx(life("Range")[0]), ["range_or_amplitude"])
    assert life("Range")[0] < life("Amplitude")[0]


@pytest.mark.parametrize(
    ("header", "factor"), [("StressKsi", 6.894757), ("StresskPa", 1e-3), ("StressMPa", 1), ("Stress (N/cm2)", 0.01)]
)
def test_a_unit_may_be_joined_to_the_name(run, header, factor):
    plain, ours = (run("fatigue", record(one), curve="single_slope") for one in ("Stress", header))
    assert ours.values["equivalent_range"] == pytest.approx(factor * plain.values["equivalent_range"])


def test_a_trend_of_amplitudes_is_no_record_but_a_signal_of_that_name_is(run):
    trend = "Time (s),Stress amplitude|" + "|".join(f"{row / 100},{100 + value}" for row, value in enumerate(WAVE))
    assert asked(run("fatigue", trend)) == ["derived_record"] and not asked(run("fatigue", record("Amplitude (MPa)")))


@pytest.mark.parametrize(
    ("worst", "other"),
    [("SG1 in", "SG1 out"), ("stress_in", "stress_out"), ("Mid sec", "Top"), ("MidSec", "Top"), ("Tie bar", "Boom")],
)
def test_a_gauge_whose_name_ends_like_a_unit_is_assessed(run, worst, other):
    rows = "|".join(f"{row / 100},{value / 3},{value}" for row, value in enumerate(WAVE))
    report = run("fatigue", f"Time (s),{other},{worst}|{rows}")
    assert report.values["life"] == pytest.approx(run("fatigue", record("Stress")).values["life"])
    assert report.values["channel"] == worst and not asked(report)


@pytest.mark.parametrize(("worst", "other"), [("SG1 (in)", "SG1 (out)"), ("SG1 m", "SG1 x"), ("ТД1 (Н)", "ТД1 (п)")])
def test_a_gauge_with_a_foreign_unit_is_never_left_out_in_silence(run, worst, other):
    rows = "|".join(f"{row / 100},{value / 3},{value}" for row, value in enumerate(WAVE))
    assert asked(run("fatigue", f"Time (s),{other},{worst}|{rows}")) == ["unassessed_columns"]


@pytest.mark.parametrize("other", ["Gap (in)", "Stroke in", "Pump bar"])
def test_true_inches_and_bars_are_left_out(run, other):
    rows = "|".join(f"{row / 100},{value * 3},{value}" for row, value in enumerate(WAVE))
    report = run("fatigue", f"Time (s),{other},Stress|{rows}")
    assert report.values["life"] == pytest.approx(run("fatigue", record("Stress")).values["life"])


def test_numbered_stresses_stay_a_record(run):
    report = run("fatigue", "n,Stress|1,20|2,80|3,10|4,90|5,30", sample_rate=1)
    assert report.values["cycles"] == 2 and not asked(report)


def test_tests_alone_ask_for_a_load(run):
    with pytest.raises(InputError, match="give only the curve"):
        run("fatigue", f"Stress,Cycles,Status{TESTS}")
