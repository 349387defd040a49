"""Running an analysis, adding its p-values, and asking more of one of its fits."""

from dataclasses import replace

from relcore.analysis.across import combine_modes, compare_groups
from relcore.analysis.answers import result_of
from relcore.analysis.results import Analysis, FitResult, Scope
from relcore.analysis.scopes import scope_data, scopes_of, select
from relcore.analysis.sections import analyse_section, fit_with
from relcore.analysis.settings import Settings
from relcore.analysis.times import round_times
from relcore.data.dataset import DataSet
from relcore.data.lifedata import VECTORS, LifeData
from relcore.errors import DataError, SettingsError
from relcore.estimate import find_method, obstacle
from relcore.infer.goodness import goodness
from relcore.infer.trend import find_trend
from relcore.models import STANDARD_MODELS, Model, find_model
from relcore.models.holding import applicable, hold
from relcore.progress import SILENT, Progress
from relcore.sampling import Sample
from relcore.sampling.designs import MOST_UNITS

# Bootstrap samples for p-values when the user names no number, by the most units that get them.
_GOF_SAMPLES = ((300, 500), (2_000, 200), (10_000, 100))
_GOF_SAMPLES_OF_LARGE_MODELS = 200


def default_models(data: LifeData) -> tuple[str, ...]:
    labelled = data.subpopulation is not None and len(data.subpopulation.present()) == 2
    return ("mixed-exponential", *STANDARD_MODELS) if labelled else STANDARD_MODELS


def analyse(
    dataset: DataSet | LifeData, settings: Settings | None = None, progress: Progress = SILENT
) -> Analysis:
    """Fit and rank the models, with bounds and test statistics. `add_p_values` completes it."""
    dataset = DataSet("Data", dataset) if isinstance(dataset, LifeData) else dataset
    settings, data = settings or Settings(), dataset.included
    if not len(data):
        raise DataError("There are no rows to analyse.")
    plan = _plan(data, settings)
    scopes, notes = scopes_of(data, settings)
    settled = _settled(settings, data)
    sections, maxima = [], {}
    for done, scope in enumerate(scopes):
        rows, step = (
            select(data, settings, scope),
            progress.part(done / len(scopes), (done + 1) / len(scopes)),
        )
        own = _settled(settings, rows) if _is_of_degrees(scope, settings) else settled
        section, maxima[scope] = analyse_section(scope, rows, plan, own, step)
        sections.append(section)
    modes = combine_modes(data, sections, settled)
    if modes is None and any(scope.mode for scope in scopes):
        notes.append("There is no combined reliability, since a failure mode has no estimate.")
    if settings.period and not data.suspensions:
        notes.append("No unit is still running, so there are no failures to forecast.")
    trend = find_trend(dataset.histories, settings.confidence) if dataset.histories else None
    groups = compare_groups(data, maxima, settings, progress)
    return Analysis(dataset, settings, tuple(sections), groups, modes, trend, tuple(notes))


def add_p_values(analysis: Analysis, progress: Progress = SILENT) -> Analysis:
    """The analysis with the goodness-of-fit tests' p-values, from refitted samples."""
    settings, sections, done = analysis.settings, [], 0
    whole = sum(fit.has_estimate for fit in analysis.fits)
    for section in analysis.sections:
        sample, fits = Sample.of(scope_data(analysis, section.scope)), list(section.fits)
        samples, note = _gof_samples(sample, settings)
        for at, result in enumerate(fits):
            if not (samples and result.has_estimate):
                continue
            model = find_model(result.model)
            step = progress.part(done / whole, (done + 1) / whole, model.title)
            step.update(0)
            fit = fit_with(model, result.method, sample, settings, step)
            few = settings.gof_samples is None and fit.k > 2
            gof, used = goodness(
                fit, min(samples, _GOF_SAMPLES_OF_LARGE_MODELS) if few else samples, step
            )
            lost = (
                () if used else ("There are no p-values: most simulated samples had no estimate.",)
            )
            fits[at] = replace(result, gof=gof, gof_samples=used, notes=_joined(result.notes, lost))
            done += 1
        said = (note,) if note and section.best else ()
        sections.append(replace(section, fits=tuple(fits), notes=_joined(section.notes, said)))
    return replace(analysis, sections=tuple(sections), tested=True)


def recalculate(
    analysis: Analysis, result: FitResult, settings: Settings, progress: Progress = SILENT
) -> FitResult:
    """The same estimate, with the times, bounds and decisions that other settings ask for."""
    data = scope_data(analysis, result.scope)
    fit = fit_with(
        find_model(result.model), result.method, Sample.of(data), analysis.settings, progress
    )
    timed = data if _is_of_degrees(result.scope, analysis.settings) else analysis.dataset.included
    fresh = result_of(fit, result.scope, data, _settled(settings, timed), progress)
    kept = {name: getattr(result, name) for name in ("rank", "delta_aicc", "gof", "gof_samples")}
    return replace(fresh, **kept)


def _plan(data: LifeData, settings: Settings) -> list[tuple[Model, str]]:
    """Each model with each method, in the order asked for."""
    named = map(find_model, settings.models or default_models(data))
    models = list({model.name: model for model in named}.values())
    methods = dict.fromkeys(find_method(x).name for x in settings.methods)
    for name in settings.fixed:
        if not any(name in model.fixable for model in models):
            known = ", ".join(dict.fromkeys(x for model in models for x in model.fixable))
            raise SettingsError(f"No chosen model has a parameter '{name}'. They have {known}.")
    for model in models:  # a value out of range is refused before any work is done
        hold(model, applicable(model, settings.fixed))
    plan = [(model, method) for model in models for method in methods]
    return plan if settings.models else [(x, how) for x, how in plan if not obstacle(how, x)]


def _is_of_degrees(scope: Scope, settings: Settings) -> bool:
    return scope.part in VECTORS and settings.vectors == "degrees"


def _settled(settings: Settings, data: LifeData) -> Settings:
    return replace(settings, times=settings.times or round_times(data))


def _gof_samples(sample: Sample, settings: Settings) -> tuple[int, str]:
    """How many samples to draw, and if none, why."""
    if settings.gof_samples == 0:
        return 0, ""
    if sample.weighted:
        return 0, "Weighted readings have no p-values, since no model says how their degrees arise."
    units = sample.units[0]
    if settings.gof_samples and units <= MOST_UNITS:
        return settings.gof_samples, ""
    if samples := next((samples for most, samples in _GOF_SAMPLES if units <= most), 0):
        return samples, ""
    return 0, (
        f"On more than {_GOF_SAMPLES[-1][0]:,} units, p-values are simulated only when a number of "
        f"samples is given, and on more than {MOST_UNITS:,} not at all."
    )


def _joined(notes: tuple[str, ...], more: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(notes + more))
