"""The first pair's calculation, as printed. The tables give the same figures for every pair."""

import math

from ...core.wear.bounds import WearBounds
from ...core.wear.rating import SUM
from ...model import Report, _, number
from .. import literature
from ..life.labels import life_label
from .rows import Pairs


def write_estimates(report: Report, pairs: Pairs) -> None:
    work, rating, best = report.work, pairs.rating, pairs.best
    scaled = _("Wear is that at the time t.") if pairs.time is not None else ""
    work.section(_("Wear of the pair {pair}").format(pair=pairs.names[best]), scaled, cite=literature.SLIDING_BEARINGS)
    if pairs.time is not None:
        work.state("t", _("Time of comparison"), pairs.time, report.given.unit("{time}"))
    _mean_wear(report, pairs, best)
    if not math.isnan(rating.sd[best, SUM]):
        work.section(_("Scatter and reliability"))
        _scatter(report, pairs, best)
        _reliability(report, pairs, best)
        for element in (1, 2):
            if not math.isnan(rating.index[best, element]):
                _element(report, pairs, best, element)


def _mean_wear(report: Report, pairs: Pairs, best: int) -> None:
    work, unit, mean = report.work, report.given.unit("{wear}"), pairs.rating.mean[best]
    tests = pairs.tests[best]
    if len(tests) > 1:
        work.state("N", _("Number of specimens"), len(tests))
    for i, label in ((1, _("Wear of element 1")), (2, _("Wear of element 2")))[: 1 + int(pairs.both[best])]:
        if len(tests) > 1:
            total_label = _("Wear of element {element}, summed over the tests").format(element=i)
            work.state(f"S_{i}", total_label, tests[:, i].sum(), unit, equation=f"sum(u_{i}j)")
            work.step(f"u_{i}", label, f"S_{i} / N", unit)
        else:
            work.state(f"u_{i}", label, mean[i], unit)
    total = work.step("u", _("Total wear"), "u_1 + u_2" if pairs.both[best] else "u_1", unit)
    if (allowable := pairs.rating.allowable[best, SUM]) != report.given["allowable"]:
        work.state("u_a", _("Allowable wear"), allowable, unit)
    report.add_value("total", _("Total wear"), total, unit, symbol="u")
    margin = work.step("n", _("Margin"), "u_a / u") if total else math.nan
    report.add_value("margin", _("Margin"), margin, symbol="n")


def _scatter(report: Report, pairs: Pairs, best: int) -> None:
    work, unit, sd = report.work, report.given.unit("{wear}"), pairs.rating.sd[best]
    label = _("Standard deviation of the total wear")
    if len(pairs.tests[best]) > 1:
        squares = sd[SUM] ** 2 * (len(pairs.tests[best]) - 1)
        its_label = _("Squared deviations of the tests' totals, summed")
        work.state("S_uu", its_label, squares, f"{unit}²" if unit else "", equation="sum((u_j - u)**2)")
        work.step("s", label, "sqrt(S_uu / (N - 1))", unit)
        return
    row, table = pairs.rows[best][0], pairs.table
    scaling = 1.0 if pairs.time is None else pairs.time / table["time"][row]
    known, three_sigma = [], _("The maximum lies three standard deviations above the mean.")
    for element, its_label, maximum_label in (
        (1, _("Standard deviation 1"), _("Maximum wear 1")),
        (2, _("Standard deviation 2"), _("Maximum wear 2")),
    ):
        if not math.isnan(table[f"sd{element}"][row]):
            work.state(f"s_{element}", its_label, sd[element], unit)
        elif not math.isnan(maximum := table[f"max{element}"][row]):
            work.state(f"u_max{element}", maximum_label, maximum * scaling, unit)
            work.step(f"s_{element}", its_label, f"(u_max{element} - u_{element}) / 3", unit, three_sigma)
        else:
            continue
        known.append(f"s_{element}")
    work.step("s", label, known[0] if len(known) == 1 else "sqrt(s_1**2 + s_2**2)", unit)


def _reliability(report: Report, pairs: Pairs, best: int) -> None:
    work, rating, unit = report.work, pairs.rating, report.given.unit("{wear}")
    worn, gamma = rating.mean[best, SUM] > 0, number(rating.gamma, 9)
    cv = work.step("v", _("Coefficient of variation"), "s / u") if worn else math.nan
    report.add_value("cv", _("Coefficient of variation"), cv, symbol="v")
    if rating.sd[best, SUM] or rating.allowable_cv:
        work.step("x", _("Safety index"), "(n - 1) / sqrt(n**2 * v_a**2 + v**2)" if worn else "1 / v_a")
        reliability, exceedance = work.step("P", _("Reliability"), "Phi(x)"), work.step("Q", _("Exceedance"), "Phi(-x)")
    else:
        method = _("With no scatter, the wear is simply compared with the allowable.")
        reliability = work.state("P", _("Reliability"), rating.reliability[best, SUM], method=method)
        exceedance = work.state("Q", _("Exceedance"), rating.exceedance[best, SUM])
    report.add_value("reliability", _("Reliability"), reliability, symbol="P", style="probability")
    report.add_value("exceedance", _("Exceedance"), exceedance, symbol="Q", style="probability")
    work.step("Q_a", _("Allowable exceedance"), "(100 - γ) / 100")
    work.check(_("Total wear stays within the allowable"), "Q", "≤", "Q_a")
    work.step("z_γ", _("Normal quantile"), "Phi_inv(γ / 100)")
    label = _("{gamma} % wear").format(gamma=gamma)
    wear = work.step("u_γ", label, "u * (1 + z_γ * v)" if worn else "u", unit)
    report.add_value("gamma_wear", label, wear, unit, symbol="u_γ")
    work.step("r", _("Share of the allowable used"), "u_γ / u_a")
    if pairs.time is not None:
        label, time_unit = life_label(report.given), report.given.unit("{time}")
        life = work.step("t_γ", label, "t * u_a / u_γ", time_unit) if wear > 0 else math.inf
        report.add_value("gamma_life", label, life, time_unit, symbol="t_γ", style="life")


def _element(report: Report, pairs: Pairs, best: int, i: int) -> None:
    work, rating, unit = report.work, pairs.rating, report.given.unit("{wear}")
    work.section(_("Element {element} against its own allowable").format(element=i))
    work.state(f"u_a{i}", _("Allowable wear"), rating.allowable[best, i], unit)
    work.state(f"s_{i}", _("Standard deviation"), rating.sd[best, i], unit)
    if rating.sd[best, i] or rating.allowable_cv:
        work.step(f"x_{i}", _("Safety index"), f"(u_a{i} - u_{i}) / sqrt((v_a * u_a{i})**2 + s_{i}**2)")
        work.step(f"Q_{i}", _("Exceedance"), f"Phi(-x_{i})")
    else:
        work.state(f"Q_{i}", _("Exceedance"), rating.exceedance[best, i])
    work.check(_("The element's wear stays within its allowable"), f"Q_{i}", "≤", "Q_a")


def write_bounds(report: Report, pairs: Pairs, bounds: WearBounds, pair: int) -> None:
    """For the pair that decides whether a pass is shown. Nothing if it has no bound."""
    work, rating, unit = report.work, pairs.rating, report.given.unit("{wear}")
    if math.isnan(bounds.joint_wear[pair, SUM]):
        return
    work.section(_("What the tests of {pair} show").format(pair=pairs.names[pair]))
    work.state("N", _("Number of specimens"), int(bounds.specimens[pair]))
    level = _("One-sided confidence")
    if len(pairs.names) > 1:
        work.state("M", _("Pairs compared"), len(pairs.names))
        work.step("q", level, "1 - (100 - c) / (200 * M)", method=_("Each pair is one more chance of a lucky pass."))
    else:
        work.step("q", level, "(100 + c) / 200")
    method = _("T is the noncentral t law with N − 1 degrees of freedom and noncentrality z·√N, where z = Φ⁻¹(γ/100).")
    factor = bounds.factor(bounds.joint_confidence)[pair]
    work.state("k", _("Tolerance factor"), factor, method=method, equation="T(k * sqrt(N)) == q")
    for part, i in enumerate(("", "_1", "_2")):
        if math.isnan(bounds.joint_wear[pair, part]):
            continue
        limit, name = f"u_a{part or ''}", _("Element {element}").format(element=part) if part else _("Total wear")
        if pair != pairs.best:
            work.state(f"u{i}", name, rating.mean[pair, part], unit)
            work.state(f"s{i}", _("Standard deviation"), rating.sd[pair, part], unit)
            work.state(limit, _("Allowable wear"), rating.allowable[pair, part], unit)
        spread = f"sqrt(s{i}**2 + (v_a * {limit})**2)" if rating.allowable_cv else f"s{i}"
        label = _("{name}: upper bound of the {gamma} % wear").format(name=name, gamma=number(rating.gamma, 9))
        work.step(f"U{i}", label, f"u{i} + k * {spread}", unit)
        work.check(_("The upper bound stays within the allowable"), f"U{i}", "≤", limit)


def write_against_base(report: Report, pairs: Pairs, base: int) -> None:
    work, rating, unit, best = report.work, pairs.rating, report.given.unit("{wear}"), pairs.best
    work.section(_("Against the base pair {pair}").format(pair=pairs.names[base]))
    if work.state("u_b", _("Total wear of the base pair"), rating.mean[base, SUM], unit):
        work.step("K_u", _("Ratio of total wear"), "u / u_b")
    if work.state("u_cb", _("Wear of its costly element"), rating.costly_wear[base], unit):
        work.step("K_c", _("Ratio of costly-element wear"), f"u_{rating.costly[best]} / u_cb")
    if rating.reliability[base, SUM] > 0 and "reliability" in report.results:
        work.state("P_b", _("Reliability of the base pair"), rating.reliability[base, SUM])
        work.step("K_P", _("Ratio of reliability"), "P / P_b")
