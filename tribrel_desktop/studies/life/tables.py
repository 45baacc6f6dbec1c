"""The life study's result tables."""

import math
import sys
from typing import Any

import numpy as np

from ...core.life.fit import Fit
from ...core.life.laws import level_of
from ...core.life.regression import rank_regression
from ...core.normal import normal_cutoff
from ...model import Action, Heading, Report, ResultTable, _
from .fitting import Outcome, candidates, known_shape, law_names, shown_name
from .rows import Sample
from .steps import parameter_names

_QUICK_ROWS = 2000


def add_tables(report: Report, sample: Sample, outcome: Outcome) -> None:
    if outcome.causes:
        _causes(report, sample)
    # The other laws need scipy.special, which takes longer to load than all the rest of a first answer.
    if report.given.quick and (len(sample.data) > _QUICK_ROWS or "scipy.special" not in sys.modules):
        report.partial = True
    else:
        _candidates(report, sample)
    _parameters(report, outcome)
    if isinstance(outcome.fit, Fit):
        _estimators(report, sample, outcome.fit)


def _candidates(report: Report, sample: Sample) -> None:
    level = level_of(report.given["gamma"] / 100)
    rows: list[dict[str, Any]] = [
        {
            "distribution": name,
            "aicc": fit.aicc if fit and math.isfinite(fit.aicc) else None,
            "loglik": fit and fit.loglik,
            "gamma_life": fit and float(fit.life(level)),
            "mean_life": fit and fit.mean,
        }
        for name, fit in candidates(sample).items()
    ]
    rows.sort(key=lambda row: math.inf if row["aicc"] is None else row["aicc"])
    headings = (
        Heading("distribution", _("Law"), names=law_names()),
        Heading("aicc", _("Misfit score (AICc)"), digits=_digits(rows[0]["aicc"])),
        Heading("loglik", _("Log-likelihood"), digits=_digits(rows[0]["loglik"])),
        report.results["gamma_life"].heading,
        Heading("mean_life", _("Mean life"), report.given.unit("{time}")),
    )

    def choose(row: int) -> list[Action]:
        name = rows[row]["distribution"]
        label = _("Use the law: {law}").format(law=law_names()[name])
        return [Action.setting(label, {"distribution": name, "shape": None})]

    caption = _("A lower score is better; the data cannot tell apart laws within 2 of each other. A dash: no estimate.")
    best = None if rows[0]["aicc"] is None else 0
    report.add_table(ResultTable("candidates", _("Laws, best first"), headings, rows, caption, best, actions=choose))


def _digits(value: float | None) -> int:
    """Enough to show two decimals, since only differences count."""
    return 3 + int(math.log10(max(abs(value or 0), 1)))


def _parameters(report: Report, outcome: Outcome) -> None:
    fit, rows, names = outcome.fit, [], parameter_names(report, outcome)
    reach = normal_cutoff(report.given["confidence"] / 100) * np.array([-1, 1])
    for key, error in fit.parameter_errors.items():
        value = fit.parameters[key]
        if key == "shape" and known_shape(report.given):
            continue
        with np.errstate(all="ignore"):
            if key in ("mu", "threshold"):
                lower, upper = value + reach * error
            elif key == "share":
                lower, upper = value / (value + (1 - value) * np.exp(-reach * error / value / (1 - value)))
            else:
                lower, upper = value * np.exp(reach * error / value)
        rows.append({"parameter": key, "estimate": value, "error": error, "lower": lower, "upper": upper})
    titles = {key: f"{label}, {unit}" if unit else label for key, (_symbol, label, unit) in names.items()}
    headings = (
        Heading("parameter", _("Parameter"), names=titles),
        Heading("estimate", _("Estimate")),
        Heading("error", _("Standard error"), digits=3),
        Heading("lower", _("Lower bound")),
        Heading("upper", _("Upper bound")),
    )
    caption = _("The parameters' bounds always come from the Fisher matrix.")
    report.add_table(ResultTable("parameters", _("Parameters of the law"), headings, rows, caption, detail=True))


def _estimators(report: Report, sample: Sample, fit: Fit) -> None:
    lines = sample.remembered(("regression", fit), lambda: rank_regression(fit.data, fit.law))
    if lines is None:
        return
    names = {
        "likelihood": _("maximum likelihood"),
        "rank_x_on_y": _("rank regression, X on Y"),
        "rank_y_on_x": _("rank regression, Y on X"),
    }
    law, level = fit.law, level_of(report.given["gamma"] / 100)
    with np.errstate(all="ignore"):
        rows = [
            {"method": name, **law.parameters(*point), "gamma_life": law.time(point[0] + law.offset(level, point[1]))}
            for name, point in zip(names, [(line.location, line.form) for line in (fit, *lines)], strict=True)
        ]
    headings = [Heading("method", _("Method"), names=names)]
    headings += [report.results[key].heading for key in (*fit.parameters, "gamma_life")]
    caption = _("For checking against other programs. The answer uses maximum likelihood.")
    report.add_table(ResultTable("estimators", _("Rank regression"), headings, rows, caption, detail=True))


def _causes(report: Report, sample: Sample) -> None:
    hazard, rows = -math.log(report.given["gamma"] / 100), []
    for index, (name, failures) in enumerate(sample.causes.items(), 1):
        scale, shape = (report.results[f"{key}_{index}"].value for key in ("scale", "shape"))
        with np.errstate(over="ignore"):
            life = scale * np.power(hazard, 1 / shape)
        rows.append(
            {"mode": name, "failures": round(failures.units), "scale": scale, "shape": shape, "gamma_life": life}
        )
    headings = (
        Heading("mode", _("Cause"), names={"": shown_name("")}),
        Heading("failures", _("Failures")),
        Heading("scale", _("Scale"), report.given.unit("{time}")),
        Heading("shape", _("Shape")),
        report.results["gamma_life"].heading,
    )
    caption = _("Each life is what the parts would have if that cause acted alone.")
    report.add_table(ResultTable("modes", _("Causes of failure"), headings, rows, caption))
