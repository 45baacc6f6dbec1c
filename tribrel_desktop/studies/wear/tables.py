"""The wear study's result tables, each with the pairs in the order of the rating."""

from typing import Any

import numpy as np

from ...core.arrays import ratio
from ...core.wear.bounds import WearBounds
from ...core.wear.rating import SUM
from ...model import Heading, Report, ResultTable, _, number
from ...model.report import Columns
from ..life.labels import life_label
from ..requirement import one_sided
from .rows import Pairs


def add_tables(report: Report, pairs: Pairs, base: int, bounds: WearBounds | None, chances: np.ndarray | None) -> None:
    """`bounds` is None while they wait for the full report."""

    def add(key: str, title: str, columns: Columns, **more: Any) -> None:
        named = [(Heading("pair", _("Friction pair")), pairs.names), *columns]
        report.add_table(
            ResultTable.of_columns(key, title, named, pairs.rating.order, rows_behind=pairs.rows_behind, **more)
        )

    caption = _("v is the coefficient of variation, P the reliability and Q the chance of exceeding the allowable.")
    caption += " " + _("Each bound holds with {confidence} % confidence; a dash means that there is none.").format(
        confidence=number(100 * one_sided(report.given), 9)
    )
    add("rating", _("Rating of the pairs"), _rating(report, pairs, bounds), caption=caption, best=0)
    if bounds is not None and len(pairs.names) > 1:
        caption = _(
            "Choosing among several pairs gives several chances of a lucky pass, so here each bound holds with "
            "{confidence} % confidence."
        ).format(confidence=number(100 * bounds.joint_confidence, 5))
        add("shown", _("What the tests show"), _shown(report, pairs, bounds), caption=caption)
    if len(pairs.names) > 1:
        caption = _("Ratios are to the base pair, {pair}.").format(pair=pairs.names[base])
        add("comparison", _("Comparison"), _comparison(report, pairs, base, chances), caption=caption)
    caption = _(
        "u₁ and u₂ are the elements' wear, u their sum and u* the allowable. "
        "An element's abrading ability is the wear of the other: u₂ for element 1, u₁ for element 2."
    )
    add("criteria", _("Wear criteria"), _criteria(report, pairs), caption=caption, detail=True)
    if not np.isnan(pairs.rating.allowable[:, 1:]).all():
        report.add_table(_elements(report, pairs))


def _judged(report: Report, pairs: Pairs, part: slice | int) -> Columns:
    """The figures that the sum and an element with its own allowable have alike."""
    rating, gamma = pairs.rating, number(pairs.rating.gamma, 9)
    wear_label = _("{gamma} % wear").format(gamma=gamma)
    columns = [
        (Heading("margin", _("Margin"), digits=3), rating.margin),
        (Heading("cv", "v", digits=3), rating.cv),
        (Heading("reliability", "P", style="probability"), rating.reliability),
        (Heading("exceedance", "Q", style="probability", digits=3), rating.exceedance),
        (Heading("gamma_wear", wear_label, report.given.unit("{wear}")), rating.gamma_wear),
    ]
    if pairs.time is not None:
        heading = Heading("gamma_life", life_label(report.given), report.given.unit("{time}"), "life")
        columns.append((heading, rating.gamma_life(pairs.time)))
    return [(heading, values[:, part].ravel()) for heading, values in columns]


def _passes(passes: np.ndarray, fails: np.ndarray | np.bool_) -> tuple[Heading, np.ndarray]:
    return Heading("passes", _("Passes")), np.where(passes | fails, passes, np.array(None))


def _rating(report: Report, pairs: Pairs, bounds: WearBounds | None) -> Columns:
    rating = pairs.rating
    upper = lower = np.full(len(pairs.names), np.nan)
    if bounds is not None:
        upper, lower = bounds.gamma_wear(bounds.confidence)[:, SUM], bounds.reliability(bounds.confidence)[:, SUM]
    beside = {
        "reliability": (Heading("reliability_lower", _("P at least"), style="probability"), lower),
        "gamma_wear": (Heading("gamma_wear_upper", _("At most"), report.given.unit("{wear}")), upper),
    }
    judged = [one for column in _judged(report, pairs, SUM) for one in (column, beside.get(column[0].key)) if one]
    return [
        (Heading("rank", _("Rank")), np.argsort(rating.order) + 1),
        _passes(rating.passes, rating.part_fails.any(axis=1)),
        (Heading("mean_rank", _("By mean")), _mean_rank(pairs)),
        (Heading("total", _("Total wear"), report.given.unit("{wear}")), rating.mean[:, SUM]),
        *judged,
    ]


def _shown(report: Report, pairs: Pairs, bounds: WearBounds) -> Columns:
    unit = report.given.unit("{wear}")
    tested = [None if np.isnan(count) else int(count) for count in pairs.specimens]
    needed = [bounds.specimens_needed(pair) for pair in range(len(pairs.names))]
    label = _("{gamma} % wear at most").format(gamma=number(pairs.rating.gamma, 9))
    return [
        (Heading("specimens", _("Specimens")), np.array(tested, object)),
        (Heading("factor", "k"), bounds.factor(bounds.joint_confidence)),
        (Heading("bound", label, unit), bounds.joint_wear[:, SUM]),
        (Heading("allowable", _("Allowable wear"), unit), pairs.rating.allowable[:, SUM]),
        (Heading("confirmed", _("Shown to pass")), bounds.shown),
        (Heading("specimens_needed", _("Specimens needed")), np.array(needed, object)),
    ]


def _mean_rank(pairs: Pairs) -> np.ndarray:
    mean = pairs.rating.mean[:, SUM]
    return np.searchsorted(np.sort(mean), mean * (1 - 1e-9)) + 1


def _comparison(report: Report, pairs: Pairs, base: int, chances: np.ndarray | None) -> Columns:
    rating = pairs.rating
    compared = (
        ("costly_ratio", _("Ratio of costly-element wear"), rating.costly_wear),
        ("total_ratio", _("Ratio of total wear"), rating.mean[:, SUM]),
        ("reliability_ratio", _("Ratio of reliability"), rating.reliability[:, SUM]),
    )
    with np.errstate(over="ignore"):
        columns = [(Heading(key, label), ratio(values, values[base])) for key, label, values in compared]
    columns += [
        (Heading("tests", _("Rows of data")), np.array([len(tests) for tests in pairs.tests])),
        (Heading("sd", _("Standard deviation"), report.given.unit("{wear}")), rating.sd[:, SUM]),
    ]
    if chances is not None:
        columns.append((Heading("chance_best", _("Chance of being best"), style="percent", digits=2), chances))
    return columns


def _criteria(report: Report, pairs: Pairs) -> Columns:
    unit, allowable = report.given.unit("{wear}"), pairs.rating.allowable[:, SUM]
    total, first, second = pairs.rating.mean.T
    second = np.where(pairs.both, second, np.nan)
    ratios = (
        ("wear1_to_wear2", "u₁/u₂", first, second),
        ("wear2_to_wear1", "u₂/u₁", second, first),
        ("total_to_allowable", "u/u*", total, allowable),
        ("wear1_to_allowable", "u₁/u*", first, allowable),
        ("wear2_to_allowable", "u₂/u*", second, allowable),
        ("difference_to_allowable", "(u₁−u₂)/u*", first - second, allowable),
        ("difference_to_wear1", "(u₁−u₂)/u₁", first - second, first),
        ("difference_to_wear2", "(u₁−u₂)/u₂", first - second, second),
    )
    return [
        (Heading("wear1", "u₁", unit), first),
        (Heading("wear2", "u₂", unit), second),
        *((Heading(key, label, digits=3), ratio(top, bottom)) for key, label, top, bottom in ratios),
    ]


def _elements(report: Report, pairs: Pairs) -> ResultTable:
    rating, unit = pairs.rating, report.given.unit("{wear}")
    mean, allowable = rating.mean[:, 1:].ravel(), rating.allowable[:, 1:].ravel()
    columns = [
        (Heading("pair", _("Friction pair")), np.repeat(pairs.names, 2)),
        (Heading("element", _("Element")), np.tile([1, 2], len(pairs.names))),
        (Heading("allowable", "uᵢ*", unit), allowable),
        (Heading("wear_to_allowable", "uᵢ/uᵢ*", digits=3), mean / allowable),
        *_judged(report, pairs, slice(1, None)),
        _passes(rating.part_passes[:, 1:].ravel(), rating.part_fails[:, 1:].ravel()),
    ]
    order = (2 * rating.order[:, None] + np.arange(2)).ravel()
    return ResultTable.of_columns(
        "elements", _("Elements with their own allowable"), columns, order[~np.isnan(allowable[order])]
    )
