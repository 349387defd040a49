"""One section of an analysis: every model by every method, ranked, with the failure pattern."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from relcore.analysis.answers import result_of
from relcore.analysis.results import FitResult, Scope, Section
from relcore.analysis.settings import Settings
from relcore.data.lifedata import LifeData
from relcore.estimate import METHODS, Fit, Problem
from relcore.estimate.single import fit_sample
from relcore.infer.bounds import Figures, Request, find_limits
from relcore.infer.description import describe
from relcore.infer.findings import Bounded
from relcore.infer.weibayes import weibayes
from relcore.models import Model, find_model
from relcore.models.holding import applicable, hold
from relcore.models.mixture import Mixture
from relcore.progress import Progress
from relcore.sampling import Sample


def fit_with(
    model: Model, method: str, sample: Sample, settings: Settings, progress: Progress
) -> Fit:
    fixed = applicable(model, settings.fixed)
    problem = Problem(model, hold(model, fixed), settings.prior_c, settings.seed, None, progress)
    return fit_sample(problem, method, sample, fixed)


def analyse_section(
    scope: Scope,
    data: LifeData,
    plan: Sequence[tuple[Model, str]],
    settings: Settings,
    progress: Progress,
) -> tuple[Section, dict[str, float]]:
    """The section, and each model's maximum log-likelihood."""
    sample = Sample.of(data)
    results, scores, maxima = [], {}, {}
    for done, (model, method) in enumerate(plan):
        words = f"{model.title}: {METHODS[method].title}"
        step = progress.part(done / len(plan), (done + 1) / len(plan), words)
        step.update(0)
        fit = fit_with(model, method, sample, settings, step)
        results.append(result_of(fit, scope, data, settings, step))
        if model.name not in scores:
            likeliest = fit if method == "mle" else fit_with(model, "mle", sample, settings, step)
            scores[model.name] = likeliest.aicc
            if likeliest.is_likeliest and likeliest.loglik is not None:
                maxima[model.name] = likeliest.loglik
    fits, notes = _ranked(results, scores, labelled=sample.label is not None)
    shape = _weibull_shape(fits, sample, settings, progress)
    stated = settings.weibayes_shape
    if not data.failures and stated is None:
        if any(model.name == "weibull" for model, _ in plan):
            stated = settings.fixed.get("shape")
        if stated is None:
            notes.append("With no failure, state a Weibayes shape to get a lower bound on life.")
    assumed = None
    if stated is not None and data.degree is None:
        assumed = weibayes(data, stated, settings.confidence, settings.times, settings.percents)
    section = Section(scope, describe(data), fits, _pattern(shape), shape, assumed, tuple(notes))
    return section, maxima


def _ranked(
    results: list[FitResult], scores: dict[str, float | None], labelled: bool
) -> tuple[tuple[FitResult, ...], list[str]]:
    notes = []
    fitted = {result.model for result in results if result.has_estimate}
    apart = {x for x in fitted if labelled and isinstance(find_model(x), Mixture)}
    rivals = (fitted - apart) or fitted
    if apart and rivals != fitted:
        notes.append(
            "A labelled mixture's likelihood also accounts for the labels, so its AICc cannot be "
            "compared with the other models'. It comes first, without a rank."
        )
    scored = {x: score for x, score in scores.items() if x in rivals and score is not None}
    order = sorted(scored, key=lambda name: round(scored[name], 7))
    if unscored := [find_model(x).title for x in scores if x in rivals and x not in scored]:
        notes.append(
            f"Not ranked: {', '.join(unscored)}. AICc needs a maximum-likelihood fit, and at "
            "least two more units than parameters."
        )

    def with_rank(result: FitResult) -> FitResult:
        if not result.has_estimate or result.model not in scored:
            return result
        behind = max(scored[result.model] - scored[order[0]], 0.0)
        return replace(result, rank=order.index(result.model) + 1, delta_aicc=behind)

    def place(result: FitResult) -> tuple[bool, bool, float]:
        return not result.has_estimate, result.model not in apart, result.rank or np.inf

    return tuple(sorted(map(with_rank, results), key=place)), notes


def _weibull_shape(
    fits: Sequence[FitResult], sample: Sample, settings: Settings, progress: Progress
) -> Bounded | None:
    """The shape of a free Weibull by maximum likelihood, with two-sided bounds."""
    if not settings.fixed.keys() & {"shape", "scale"} and settings.sides == "two":
        for result in fits:
            if (result.model, result.method) == ("weibull", "mle") and result.bounds:
                return result.bounds["shape"]
    fit = fit_with(find_model("weibull"), "mle", sample, replace(settings, fixed={}), progress)
    if fit.status == "none":
        return None
    figures = Figures(fit)
    place = figures.parameter("shape", False)
    request = Request(confidence=settings.confidence, samples=settings.bootstrap_samples)
    limits = find_limits(fit, figures, request, progress.part(1, 1))
    return limits.around(fit.values[:1], place)[0]


def _pattern(shape: Bounded | None) -> str:
    if shape is None or shape.lower is None or shape.upper is None:
        return "unknown"
    return "wear-out" if shape.lower > 1 else "early" if shape.upper < 1 else "random"
