"""From one fit to its result: figures with bounds, the tests and the decisions."""

from collections.abc import Sequence
from dataclasses import astuple, replace

import numpy as np

from relcore.analysis.results import FitResult, Scope
from relcore.analysis.settings import Settings
from relcore.analysis.times import band_times
from relcore.arrays import Array
from relcore.data.lifedata import LifeData
from relcore.estimate import Fit
from relcore.infer.bounds import Figures, Request, find_limits
from relcore.infer.findings import Point
from relcore.infer.forecast import forecast
from relcore.infer.goodness import goodness
from relcore.infer.replacement import best_replacement
from relcore.progress import Progress

_NOTABLE_SHARE = 0.001


def result_of(
    fit: Fit, scope: Scope, data: LifeData, settings: Settings, progress: Progress
) -> FitResult:
    """`settings.times` are the times to report, already settled."""
    result = FitResult(fit.model, fit.method, scope, fit.status, fit.message)
    if not result.has_estimate:
        return result
    life, period = fit.distribution, settings.period
    costs = settings.planned_cost, settings.failure_cost
    result = replace(
        result,
        stand_in=fit.estimates.stand_in,
        notes=_notes(fit),
        params=fit.params,
        fixed=tuple(name for name in fit.params if name not in fit.estimated),
        se=fit.se,
        loglik=fit.loglik,
        k=fit.k,
        aic=fit.aic,
        aicc=fit.aicc,
        bic=fit.bic,
        weights=fit.weights,
        gof=goodness(fit)[0],
        replacement=best_replacement(life, costs[0], costs[1]) if costs[0] and costs[1] else None,
        forecast=forecast(life, data, period, settings.confidence) if period else None,
        predictive=life.predictive,
    )
    return _with_figures(result, fit, data, settings, progress)


def _with_figures(
    result: FitResult, fit: Fit, data: LifeData, settings: Settings, progress: Progress
) -> FitResult:
    request = Request(
        settings.bounds, settings.confidence, settings.sides, settings.bootstrap_samples
    )
    kind, life, figures = request.kind_for(fit)[0], fit.distribution, Figures(fit)
    mean, percents, mission = life.mean(), (*settings.percents, 10.0), settings.mission
    ages = (settings.ages or settings.times) if mission else ()
    drawn = band_times(data) if kind != "none" else ()
    parameters = {name: figures.parameter(name, kind != "wald") for name in fit.estimated}
    mean_at = figures.mean_life() if mean is not None else None
    lives_at, times_at = figures.lives(percents), figures.reliabilities(settings.times)
    band_at, ages_at = figures.reliabilities(drawn), figures.conditional(ages, mission or 0.0)
    limits = find_limits(fit, figures, request, progress)

    def points(at: Sequence[float], values: Array, place: slice) -> tuple[Point, ...]:
        bounded = limits.around(values, place)
        return tuple(Point(float(x), *astuple(y)) for x, y in zip(at, bounded, strict=True))

    lives = fit.life(np.array(percents))
    bounds = {x: limits.around(np.array([fit.params[x]]), at)[0] for x, at in parameters.items()}
    if mean_at is not None:
        result = replace(result, mean_life=limits.around(np.array([mean]), mean_at)[0])
    return replace(
        result,
        notes=result.notes + limits.notes,
        bounds=bounds if limits.kind != "none" else {},
        bounds_kind=limits.kind,
        b10=limits.around(lives, lives_at)[-1],
        life=points(percents, lives, lives_at)[:-1],
        reliability=points(settings.times, life.reliability(settings.times), times_at),
        conditional=points(ages, life.conditional_reliability(ages, mission or 0.0), ages_at),
        band=points(drawn, life.reliability(drawn), band_at) if limits.kind != "none" else (),
    )


def _notes(fit: Fit) -> tuple[str, ...]:
    notes = [fit.problem.holding.explanation]
    if (unborn := fit.distribution.cdf(0.0)) > _NOTABLE_SHARE:
        notes.append(
            f"This fit has {unborn:.1%} of the units failing before time 0, so its early lives "
            "are not to be trusted."
        )
    if fit.loglik is None:
        notes.append("These estimates give the data no chance at all, so they have no likelihood.")
    return tuple(filter(None, notes))
