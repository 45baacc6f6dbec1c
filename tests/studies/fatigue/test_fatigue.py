"""The duty, the curve's options and the verdict."""

import math
from statistics import NormalDist

import numpy as np
import pytest

from tribrel_desktop.model import InputError

DUTY = "share,rms,frequency,bandwidth|0.5,4,6,1.1|0.35,6,8,1.2|0.15,9,5,1.3"
POINT = "range,cycles|71,200"
FLAT = "frequency,psd|9,0|10,10|50,10|51,0"
TESTS = "range,cycles,status|200,1e5,failed|200,2e5,failed|150,3e5,failed|100,1.5e6,failed|100,9e5,failed|60,5e6,runout"


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, (0.710878, 160578.6, 27777.99, 0.985009)),
        ({"curve": "published", "scatter": "published"}, (0.873902, 70469.12, 11646.01, 0.919197)),
        ({"curve": "no_cutoff", "gamma": 99, "sigma": 0.2}, (0.918072, 43446.22, 7819.394, 0.976106)),
    ],
)
def test_load_blocks_agree_with_a_separate_implementation(assess, settings, expected):
    values = assess(DUTY, **settings).values
    found = [values[key] for key in ("damage", "median_life", "gamma_life", "reliability")]
    assert found == pytest.approx(expected, rel=2e-4)


def test_monte_carlo_over_the_resistance_reproduces_the_reliability(assess):
    resistance = np.random.default_rng(6).lognormal(math.log(71 * 10 ** (0.62 * 0.265)), 0.265 * math.log(10) / 3, 4000)
    ranges = np.arange(0.25, 130, 0.5)
    cycles = 3600 * 3 * 0.5 * ranges / 400 * np.exp(-(ranges**2) / 800)
    knees = ranges / (0.4 ** (1 / 3) * resistance[:, None])
    rates = (np.where(knees >= 1, knees**3, knees**5) * (knees >= 0.05**0.2) / 5e6) @ cycles
    for hours in (5e3, 2e4, 1e5):
        values = assess("rms,frequency|10,3", design_life=hours).values
        assert values["reliability"] == pytest.approx((rates * hours <= 1).mean(), abs=0.02)


def test_at_the_categorys_own_point_three_parts_in_a_hundred_crack(assess):
    report = assess(POINT)
    assert (report.values["damage"], report.verdict, report.values["lowest_category"]) == (1, "pass", 71)
    assert report.values["failure_probability"] == pytest.approx(NormalDist().cdf(-1.86))
    assert report.values["equivalent_range"] == pytest.approx(71)
    assert report.values["damage_deviation"] == pytest.approx(2e6**-0.5)
    assert report.values["mean_life"] is None and any("diverges" in note for note in report.notes)
    assert assess(POINT, gamma=99).verdict == "fail"


def test_a_range_below_the_cut_off_has_unlimited_life_but_some_weak_parts_crack(assess):
    report = assess("range,cycles|20,1e5")
    assert (report.values["damage"], report.values["life"], str(report.results["life"])) == (0, None, "unlimited")
    score = math.log(20 / 0.404713 / (71 * 10 ** (0.62 * 0.265))) / (0.265 * math.log(10) / 3)
    assert report.values["failure_probability"] == pytest.approx(NormalDist().cdf(score), rel=1e-4)


def test_ranges_under_the_fatigue_limit_are_noted(assess):
    assert any("fatigue limit, 52.31" in note for note in assess("range,cycles|40,100").notes)


def test_partial_factors_enter_the_damage_but_not_the_probability(assess):
    plain, factored = assess(POINT).values, assess(POINT, gamma_mf=1.35, gamma_ff=1.1).values
    assert factored["damage"] == pytest.approx((1.35 * 1.1) ** 3)
    assert (factored["reliability"], factored["median_life"]) == (plain["reliability"], plain["median_life"])


@pytest.mark.parametrize(
    ("settings", "stretch"), [({"thickness": 50}, 2**0.2), ({"thickness": 10}, 1), ({"concentration": 1.3}, 1.3)]
)
def test_size_and_concentration_act_as_a_higher_stress(assess, settings, stretch):
    found, expected = assess(POINT, **settings).values, assess(f"range,cycles|{71 * stretch},200").values
    for key in ("damage", "reliability", "gamma_life"):
        assert found[key] == pytest.approx(expected[key])


@pytest.mark.parametrize(
    "settings",
    [
        *({"curve": curve} for curve in ("en1993", "published", "shear")),
        {"curve": "en1993_2025", "category": 56},
        *({"curve": "custom", "slope": 4, "knee": 1e7, "second_slope": 7, "cutoff": end} for end in (5e6, 1e9)),
    ],
)
def test_the_printed_cut_off_is_the_one_applied(assess, settings):
    cutoff = assess(POINT, **settings).values["cutoff_range"]
    below, above = (assess(f"range,cycles|{cutoff * side},1", **settings).values for side in (0.99999, 1.00001))
    assert below["damage"] == 0
    if settings["curve"] != "published":
        assert above["life"] == pytest.approx(settings.get("cutoff", 1e8), rel=1e-3)
    assert above["damage"] > 0


@pytest.mark.parametrize("settings", [{"gamma_mf": 1.35}, {"gamma": 99.9}, {"category": 160}])
def test_the_remedies_just_pass(assess, settings):
    values = assess(DUTY, **settings).values
    for side, verdict in ((1.0001, "pass"), (0.9999, "fail")):
        assert assess(DUTY, **{**settings, "category": values["required_category"] * side}).verdict == verdict
        assert assess(DUTY, **settings, concentration=values["stress_factor"] / side).verdict == verdict
    assert assess(DUTY, **{**settings, "category": values["lowest_category"]}).verdict == "pass"


@pytest.mark.parametrize("table", ["range,mean,cycles|30,100,200", "time,stress|0,85|9,115|18,85"])
def test_the_margin_allows_for_the_mean_that_rises_with_the_stress(assess, table):
    goodman = {"mean_correction": "goodman", "tensile_strength": 400, "static_stress": 20}
    margin = assess(table, **goodman).values["stress_factor"]
    assert margin > 1.2
    assert assess(table, **goodman, concentration=margin).values["damage"] == pytest.approx(1)


def test_residual_life_is_conditional_on_survival(assess):
    values = assess(DUTY, service=8000).values
    assert values["residual_life"] == pytest.approx(values["life"] - 8000)
    later, now = (assess(DUTY, design_life=8000 + more).values for more in (values["residual_gamma_life"], 0))
    assert later["reliability"] / now["reliability"] == pytest.approx(0.9)


def test_a_part_far_past_its_life_is_promised_nothing(assess):
    report = assess("range,cycles|400,2000", service=5e5)
    assert (report.values["residual_life"], report.values["residual_gamma_life"]) == (0, None)
    assert any("past its safe life" in warning for warning in report.warnings)


@pytest.mark.parametrize(("shares", "warned"), [("10;20;30;40", False), ("0.1;0.2;0.3;0.4", False), ("1;2;3;4", True)])
def test_a_mixed_duty_is_the_sum_of_its_blocks_by_their_shares(assess, shares, warned):
    tables = (POINT, FLAT, "time,stress|0,0|1,100|2,0", DUTY)
    alone = [assess(table, duration=2).values["damage_per_hour"] for table in tables]
    report = assess(*tables, shares=shares, duration=2)
    assert report.values["damage_per_hour"] == pytest.approx(np.dot(alone, [0.1, 0.2, 0.3, 0.4]))
    assert any("rescaled" in warning for warning in report.warnings) == warned
    for name in ("blocks", "ranges"):
        assert sum(row["damage_share"] for row in report.tables[name]) == pytest.approx(1)


def test_many_blocks_give_the_same_sum(assess):
    many, one = assess("rms,frequency" + "|10,3" * 12).values, assess("rms,frequency|10,3").values
    assert many["damage"] == pytest.approx(one["damage"])


def test_an_amplitude_is_half_a_range(assess):
    assert assess("Амплітуда;Кількість циклів|35,5;400", duration=2).values["damage"] == pytest.approx(1)


def test_the_methods_stand_side_by_side(assess):
    # FLife's figures for this spectrum.
    expected = {"dirlik": 0.0364393, "tovo-benasciutti": 0.0357363, "narrowband": 0.0405038}
    expected |= {"wirsching-light": 0.0343926, "zhao-baker": 0.0371230}
    rows = assess(FLAT, curve="single_slope").tables["methods"]
    assert {row["method"]: row["damage_per_hour"] for row in rows} == pytest.approx(expected, rel=2e-3)


def test_the_own_curve_is_fitted_to_the_tests(assess):
    report = assess(POINT, TESTS, curve="custom")
    slope, sigma, category = (report.work[symbol].value for symbol in ("m_1", "σ", "Δσ_C"))
    typed = assess(POINT, curve="custom", slope=slope, sigma=sigma, category=category)
    assert {key: report.values[key] for key in typed.values} == pytest.approx(typed.values)
    assert any("not used" in warning for warning in assess(POINT, TESTS).warnings)


@pytest.mark.parametrize("table", ["range,cycles|7.1e7,2", "rms,frequency|9000,2", "time (s),stress|0,0|1,4000"])
def test_stresses_beyond_yield_draw_a_warning_about_units(assess, table):
    assert "units" in assess(table).warnings[0]


@pytest.mark.parametrize("table", ["range,cycles|0,5|50,0", "rms,frequency|0,2|5,0", "frequency,psd|1,0|2,0"])
def test_no_cycles_mean_no_crack(assess, table):
    values = assess(table, service=10).values
    assert (values["damage"], values["reliability"], values["gamma_life"]) == (0, 1, None)


@pytest.mark.parametrize(
    ("table", "settings", "message"),
    [
        ("frequency,psd|10,1|20,-4", {}, "B3.*at least 0"),
        ("frequency,psd|20,1|10,1", {}, "A3.*lower than"),
        ("frequency,psd|10,1", {}, "two different"),
        (FLAT, {"interpolation": "log"}, "B2.*Zero"),
        ("frequency,psd|0,1000|0.1,1000|0.11,0|99,0|100,0.01|101,0", {"method": "zhao-baker"}, "not valid"),
        ("max stress,cycles|50,100", {}, "ranges or amplitudes"),
        ("range,amplitude,cycles|50,50,100", {}, "A2.*twice"),
        ("range,cycles,duration|50,1,2|60,1,3", {}, "C3.*one duration"),
        ("range,nn|50,100|60,20", {"sample_rate": 1}, "Cycles.*is missing"),
        ("range,mean,cycles|100,500,2", {"mean_correction": "goodman", "tensile_strength": 400}, "500 MPa reaches"),
        (POINT, {"mean_correction": "goodman"}, "tensile_strength"),
        (POINT, {"shares": "1;2"}, "one share for each"),
        ("share,rms,frequency|0,5,2", {}, "shares are zero"),
        ("range,cycles|1e200,1", {}, "A2.*too large"),
    ],
)
def test_bad_input_is_refused_with_its_place(assess, table, settings, message):
    with pytest.raises(InputError, match=message):
        assess(table, **settings)


@pytest.mark.parametrize(("density", "warned"), [("psd", True), ("psd (MPa²/Hz)", False)])
def test_a_density_that_may_be_per_radian_draws_a_warning(assess, density, warned):
    report = assess(f"frequency (rad/s),{density}|10,1|20,4")
    assert any("2π" in text for text in report.warnings) == warned


@pytest.mark.parametrize(
    ("header", "warned"),
    [("cycles per day", True), ("циклів за зміну", True), ("cycles per hour", False), ("n", False)],
)
def test_cycles_of_another_period_are_not_taken_for_an_hours_in_silence(assess, header, warned):
    assert any("one hour" in text for text in assess(f"range,{header}|71,200").warnings) == warned


def test_a_column_of_accelerations_is_not_taken_for_a_stress_spectrum(assess):
    with pytest.raises(InputError):
        assess("frequency,g|10,1|20,4")


@pytest.mark.parametrize("shares", ["70%,30%", "70 %, 30 %", "70% 30%", "70,0 %; 30,0 %"])
def test_shares_may_carry_percent_signs(assess, shares):
    assert assess(POINT, FLAT, shares=shares).as_json() == assess(POINT, FLAT, shares="70;30").as_json()
