"""The life and the reliability of an element and of the assembly, as printed."""

import math

from ...core.system.assembly import Assembly
from ...core.system.element import Element
from ...core.system.uncertainty import Edge
from ...model import Report, _, number
from ..common import reliability_label
from ..life.labels import life_label
from .verdict import life_bounds, reliability_bounds

_MOST_PRINTED_SPARES = 2
_HOPELESS_HAZARD = 1e100


def element_survival_step(report: Report, element: Element, symbol: str, label: str, age: str) -> float:
    """p at the age that the symbol `age` stands for."""
    if element.cumulative_hazard(report.work[age].value) > _HOPELESS_HAZARD:
        return report.work.state(symbol, label, 0.0)
    exponent = f"-λ * {age} - ({age} / a) ** b" if element.sudden_rate else f"-(({age} / a) ** b)"
    return report.work.step(symbol, label, f"exp({exponent})")


def write_element(report: Report, element: Element) -> None:
    work, unit, label = report.work, report.given.unit("{time}"), _("Mean life of an element")
    work.section(_("One element"))
    if element.sudden_rate:
        mean = work.state("T_1", label, element.mean, unit, equation="integral(exp(-λ * t - (t / a) ** b), t)")
    else:
        mean = work.step("T_1", label, "a * Gamma(1 + 1 / b)", unit)
    report.add_value("element_mean_life", label, mean, unit, symbol="T_1")
    if report.given["at"] is not None:
        label = _("Reliability of an element")
        survival = element_survival_step(report, element, "p", label, "t")
        report.add_value("element_reliability", label, survival, symbol="p", style="probability")


def write_life(report: Report, assembly: Assembly, edge: Edge | None) -> None:
    given, work = report.given, report.work
    unit, gamma = given.unit("{time}"), number(given["gamma"], 9)
    work.section(_("Assembly"), _law_in_words(assembly))
    label, mean_label = life_label(given), _("Mean life")
    if assembly.spares or assembly.element.sudden_rate:
        life = assembly.curve.time_at(given["gamma"] / 100)
        work.state("t_γ", label, life, unit, equation="P(t_γ) == γ / 100")
        mean = work.state("T", mean_label, assembly.curve.moment(), unit, equation="integral(P(t), t)")
    else:
        life = work.step("t_γ", label, "a * (-ln(γ / 100) / n) ** (1 / b)", unit)
        mean = work.step("T", mean_label, "T_1 / n ** (1 / b)", unit)
    bounds = life_bounds(report, assembly, edge, life)
    shown = report.add_value("gamma_life", label, life, unit, bounds=bounds, symbol="t_γ", style="life")
    report.add_value("mean_life", mean_label, mean, unit, symbol="T", style="life")
    if assembly.elements == 1:
        sentence = _("{gamma} % life of one element: {life}.")
    elif assembly.spares:
        sentence = _("{gamma} % life of the assembly ({required} of {elements}, {standby}): {life}.")
    else:
        sentence = _("{gamma} % life of the assembly ({required} of {elements}, no spares): {life}.")
    standby = given.study.parameter("standby").show(given["standby"])
    if given["required_life"] is not None and assembly.elements > 1:
        # The verdict takes the headline's place.
        kind = _("Assembly: {required} of {elements}, {standby}.")
        report.findings.append(kind.format(required=assembly.required, elements=assembly.elements, standby=standby))
    report.headline = sentence.format(
        gamma=gamma, life=shown, required=assembly.required, elements=assembly.elements, standby=standby
    )


def _law_in_words(assembly: Assembly) -> str:
    if assembly.elements == 1:
        return ""
    if assembly.shares_load:
        text = _(
            "While j of the {elements} elements work, each ages faster by {elements}/j to the power {exponent}. "
            "P(t) is the probability that at least {required} still work."
        )
    elif assembly.all_loaded:
        text = _("P(t) is the binomial probability that at least {required} of the {elements} elements work.")
    else:
        text = _(
            "Working places: {required}; spares: {spares}. A spare that has waited for s starts work at the age κ·s "
            "(κ = {ageing}), if it has lasted. P(t) is the probability that the places together have needed no more "
            "spares than there are."
        )
    return text.format(
        required=assembly.required,
        elements=assembly.elements,
        spares=assembly.spares,
        ageing=number(assembly.ageing),
        exponent=number(assembly.load_exponent),
    )


def write_reliability(report: Report, assembly: Assembly, edge: Edge | None) -> None:
    given, work = report.given, report.work
    survival, failure = map(float, assembly.chances(given["at"]))
    label = reliability_label(given)
    if assembly.binomial and assembly.spares <= _MOST_PRINTED_SPARES:
        work.step("P", label, _binomial_sum(assembly))
    else:
        method = _("The sum of the binomial terms.") if assembly.binomial else _("By numerical integration.")
        work.state("P", label, survival, method=method)
    # A failure chance too small for a double must not turn into certainty.
    survival = min(survival, math.nextafter(1, 0)) if given["at"] else survival
    bounds = reliability_bounds(report, assembly, edge, survival)
    shown = report.add_value("reliability", label, survival, bounds=bounds, symbol="P", style="probability")
    report.add_value("failure_probability", _("Probability of failure"), failure, symbol="Q")
    sentence = _("{label}: {reliability}. Mean life: {mean}.")
    report.findings.append(sentence.format(label=label, reliability=shown, mean=report.results["mean_life"]))


def _binomial_sum(assembly: Assembly) -> str:
    terms = ["p ** n"]
    for failed in range(1, assembly.spares + 1):
        ways = "n" if failed == 1 else "n * (n - 1) / 2"
        terms.append(f"{ways} * p ** (n - {failed}) * (1 - p)" + (f" ** {failed}" if failed > 1 else ""))
    return " + ".join(terms)
