"""The calculation as a checker follows it: each block's damage, Miner's sum, and the probability of a crack."""

import math

import numpy as np

from ...core.fatigue.scatter import Scatter
from ...model import Report, _, number
from ...reading.families.loads_strain import STEEL_MODULUS
from .. import literature
from .detail import Detail, write_resistance
from .duty import Duty
from .layouts import HERTZ, HOURS, MPA, SECONDS
from .records import Signal
from .rows import Block

_MOST_WRITTEN = 8


def per_hour() -> str:
    return _("1/h")


def write_damage(report: Report, duty: Duty, detail: Detail) -> list[float]:
    """Returns each block's damage in an hour of its own."""
    work = report.work
    rates = [float(detail.curve.damage(block.loading, detail.design)) for block in duty.blocks]
    if len(rates) <= _MOST_WRITTEN:
        for place, block in enumerate(duty.blocks, 1):
            _write_block(report, block, detail, place)
    work.section(_("Damage on the design curve"))
    if len(rates) <= _MOST_WRITTEN:
        formula = " + ".join(f"p_{place} * d_{place}" for place in range(1, len(rates) + 1))
        total = work.step("d", _("Damage an hour"), formula, per_hour())
    else:
        total = math.fsum(block.share * rate for block, rate in zip(duty.blocks, rates, strict=True))
        method = _("The sum over the table of blocks, by their shares.")
        work.state("d", _("Damage an hour"), total, per_hour(), method, equation="sum(p_j * d_j)")
    work.step("D", _("Damage over the design life"), "d * T_d")
    work.table("terms")
    if total > 0:
        work.step("T", _("Life at damage 1"), "1 / d", _(HOURS))
    else:
        work.state("T", _("Life at damage 1"), math.inf, _(HOURS), _("No cycle does damage."))
    label = _("Equivalent range at {cycles} cycles").format(cycles=number(report.given["equivalent_cycles"], 7))
    method = _("On the curve's first line, extended if need be.")
    work.step("Δσ_E", label, "Δσ_R * (D * 2e6 / N_E) ** (1 / m_1)", _(MPA), method)
    squares = float(detail.curve.damage(duty.loading, detail.design, order=2))
    deviation = math.sqrt(squares * report.given["design_life"])
    method = _("From the randomness of the load, for independent cycles.")
    work.state("s_D", _("Standard deviation of damage"), deviation, "", method, equation="sqrt(sum(n_i / N_i**2))")
    return rates


def _write_block(report: Report, block: Block, detail: Detail, place: int) -> None:
    work = report.work
    work.section(_("Loading: {name}").format(name=block.name))
    work.state(f"p_{place}", _("Share of time"), block.share)
    if block.cycles is not None:
        _write_counted(report, block)
        equations, method = ["sum(n_i * (Δσ_i / {reference})**{slope}) / t_b"] * 2, ""
    elif block.row is not None:
        equations, method = _write_rayleigh(report, block, detail)
    else:
        _write_moments(report, block)
        name = report.given.study.parameter("method").show(report.given["method"])
        equations, method = _integrals(detail), _("ν(Δσ) is the density of ranges an hour. Method: {name}.")
        method = method.format(name=name)
    sums = detail.curve.line_sums(block.loading, detail.design)
    equation = equations[0].format(reference="Δσ_R", slope="m_1")
    work.state("A", _("Sum over the ranges on the first line"), sums[0], per_hour(), method, equation=equation)
    if len(sums) > 1:
        equation = equations[1].format(reference="Δσ_D", slope="m_2")
        work.state("B", _("Sum over the ranges on the second line"), sums[1], per_hour(), equation=equation)
    formula = "A / 2e6 + B / N_D" if len(sums) > 1 else "A / 2e6"
    work.step(f"d_{place}", _("Damage in an hour of this block"), formula, per_hour())


def _write_counted(report: Report, block: Block) -> None:
    work, recording = report.work, block.recording
    if recording is None:
        work.state("t_b", _("Duration"), block.hours or 0.0, _(HOURS))
        work.state("n", _("Cycles"), block.cycles or 0.0)
    else:
        _write_signal(report, recording.signal)
        work.state("n_s", _("Samples counted"), len(recording.count.samples))
        work.state("Δt", _("Sampling interval"), recording.signal.interval, _(SECONDS))
        work.step("t_b", _("Duration"), "n_s * Δt / 3600", _(HOURS))
        method = _("Rainflow counting, with no classes.")
        work.state("n", _("Cycles"), block.cycles or 0.0, method=method, cite=literature.ASTM_E1049)
    work.step("ν", _("Cycles an hour"), "n / t_b", per_hour())


def _write_signal(report: Report, signal: Signal) -> None:
    """How the readings become the stress that is counted."""
    work, several = report.work, len(signal.gauges) > 1
    for place, gauge in enumerate(signal.gauges, 1):
        label = _("MPa for one reading of “{name}”").format(name=signal.table.title(gauge.channel.field))
        modulus = number(report.given["modulus"] or STEEL_MODULUS)
        method = _("The modulus, {modulus} MPa, times the unit of strain, {unit}.")
        method = method.format(modulus=modulus, unit=_(gauge.unit)) if gauge.basis == "modulus" else ""
        if several or gauge.factor != 1:
            work.state(f"c_{place}" if several else "c_0", label, gauge.factor, method=method)
    angle = getattr(signal.place, "angle", None)
    if angle is not None:
        method = _(
            "With σx = E·(εa + ν·εc)/(1 − ν²), σy likewise, τ = E·(2εb − εa − εc)/(2 + 2ν) and ν = {poisson}, "
            "the stress on the plane is σx·cos²θ + σy·sin²θ + τ·sin 2θ."
        )
        work.state("θ", _("Worst plane"), angle, "°", method.format(poisson=number(report.given["poisson"])))
    for place, weight in enumerate(signal.weights, 1):
        method = (
            _("The stress that is counted is Σ w·c·reading, sample by sample.") if place == len(signal.weights) else ""
        )
        work.state(f"w_{place}", _("Weight of gauge {number}").format(number=place), round(weight, 12), method=method)


def _limits(detail: Detail) -> list[tuple[str, str]]:
    """The ranges that each line of the curve spans."""
    curve = detail.curve
    lowest = "Δσ_L" if curve.cutoff else "0"
    return [("Δσ_D", "inf"), (lowest, "Δσ_D")] if curve.knee_range > curve.cutoff else [(lowest, "inf")]


def _integrals(detail: Detail) -> list[str]:
    return [f"integral(ν(Δσ) * (Δσ / {{reference}})**{{slope}}, Δσ, {low}, {high})" for low, high in _limits(detail)]


def _write_rayleigh(report: Report, block: Block, detail: Detail) -> tuple[list[str], str]:
    """Returns the equations of the block's sums, and what explains them."""
    work, table, row = report.work, block.table, block.row
    work.state("σ_x", _("RMS stress"), float(table["rms"][row]), _(MPA))
    work.state("β", _("Bandwidth β"), float(np.nan_to_num(table["bandwidth"][row], nan=1.0)))
    work.state("f_e", _("Effective frequency"), float(table["frequency"][row]), _(HERTZ))
    work.step("ν", _("Cycles an hour"), "3600 * β * f_e", per_hour())
    if report.given["mean_correction"] != "none":
        return _integrals(detail), _("ν(Δσ) is the density of Rayleigh ranges an hour, corrected for the mean stress.")
    method = _("A range is twice a Rayleigh amplitude.")
    work.step("Δσ_0", _("Scale of the ranges"), "2 * sqrt(2) * k_f * σ_x", _(MPA), method)

    def above(limit: str) -> str:
        return "Γ(1 + {slope} / 2)" if limit == "0" else f"Γ(1 + {{slope}} / 2, ({limit} / Δσ_0)**2)"

    parts = [above(low) if high == "inf" else f"({above(low)} - {above(high)})" for low, high in _limits(detail)]
    equations = [f"ν * (Δσ_0 / {{reference}})**{{slope}} * {part}" for part in parts]
    return equations, _("Γ(a, x) is the upper incomplete gamma function.")


def moment_rows(block: Block) -> list[tuple[int, str, float, str]]:
    """Each spectral moment's order, label, value and unit."""
    units = {0: _("MPa²"), 1: _("MPa²·Hz"), 2: _("MPa²·Hz²"), 4: _("MPa²·Hz⁴")}
    label = _("Spectral moment of order {order}")
    return [(order, label.format(order=order), getattr(block.moments, f"m{order}"), units[order]) for order in units]


def _write_moments(report: Report, block: Block) -> None:
    work = report.work
    for order, label, value, unit in moment_rows(block):
        work.state(f"λ_{order}", label, value, unit)
    work.step("σ_x", _("RMS stress"), "sqrt(λ_0)", _(MPA))
    if block.moments is not None and not block.moments.still:
        work.step("ν_0", _("Rate of up-crossings"), "sqrt(λ_2 / λ_0)", _(HERTZ))
        work.step("ν_p", _("Rate of peaks"), "sqrt(λ_4 / λ_2)", _(HERTZ))
        work.step("α_1", _("Bandwidth parameter"), "λ_1 / (λ_0 * ν_0)")
        work.step("α_2", _("Irregularity factor"), "ν_0 / ν_p")


def write_probability(report: Report, duty: Duty, detail: Detail) -> Scatter:
    work, hours = report.work, report.given["design_life"]
    scatter = Scatter(detail.curve, duty.loading, *write_resistance(report, detail))
    needed = detail.curve.needed_resistance(duty.loading, hours)
    method = _("T(R) is Miner's life, summed as above on the curve through R.")
    work.state("R_E", _("Resistance that just lasts"), needed, _(MPA), method, equation="T(R_E) == T_d")
    work.step("P", _("Reliability"), "Phi((μ - ln(R_E)) / s)" if needed else "1")
    work.step("Q", _("Probability of a crack"), "Phi((ln(R_E) - μ) / s)" if needed else "0")

    gamma, on_curve = number(report.given["gamma"], 9), _("Miner's life on the curve through this resistance.")
    for symbol, name, formula, life in (
        ("γ", _("Resistance of {gamma} % of parts"), "exp(μ - s * Phi_inv(γ / 100))", _("{gamma} % life")),
        ("50", _("Median resistance"), "exp(μ)", _("Median life")),
    ):
        resistance = work.step(f"R_{symbol}", name.format(gamma=gamma), formula, _(MPA))
        value = float(scatter.life(scatter.score(resistance)))
        work.state(f"T_{symbol}", life.format(gamma=gamma), value, _(HOURS), on_curve, equation=f"T(R_{symbol})")
    return scatter
