"""What one fit says: the pattern of failure, the lives, and what to do about them."""

from collections.abc import Sequence

from relcore.analysis.results import Analysis, FitResult, Section
from relcore.report.formatting import (
    as_typed,
    counted,
    format_number,
    format_percent,
    listed,
    rounded,
)
from relcore.report.names import TESTS, bounds_title, fit_title, model_title
from relcore.report.peers import rivals, unit_of
from relcore.report.summary.cautions import deciding_test, has_trend
from relcore.report.summary.phrases import (
    amount,
    as_given,
    finite,
    head_count,
    p_value,
    rejects,
    span,
    with_bounds,
)

_TIE = 2.0  # models this close in AICc have much the same support
_PATTERNS = {
    "wear-out": "Wear-out: {}, so units fail more often as they age.",
    "early": "Early failures: {}, so units fail less often as they age.",
    "random": "Random failures, as far as the data can tell: {}, and "
    "a shape of 1 means that age makes no difference.",
}


def of_fit(analysis: Analysis, section: Section, fit: FitResult) -> list[str]:
    unit = unit_of(analysis, fit.scope)
    sentences = [
        "" if has_trend(analysis) else _pattern(section, fit),
        _b10(fit, unit),
        _mean_life(fit, unit),
        _basis(analysis, section, fit),
        _held(fit),
        _ties(section, fit, unit),
        _passed_test(fit),
        _replacement(fit, unit),
        _forecast(fit, unit),
    ]
    return [sentence for sentence in sentences if sentence]


def no_estimate(fits: Sequence[FitResult]) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for fit in fits:
        reasons.setdefault(fit.message, []).append(fit_title(fit))
    if len(reasons) == 1 and len(fits) > 1:
        return [f"No model has an estimate. {fits[0].message}"]
    return [f"No estimate for {listed(titles, 3)}. {why}" for why, titles in reasons.items()]


def of_weibayes(analysis: Analysis, section: Section) -> list[str]:
    found = section.weibayes
    if found is None or found.scale.lower is None:
        return []
    unit = unit_of(analysis, section.scope)
    claims = [f"the scale is at least {amount(found.scale.lower, unit)}"]
    life = min(found.life, key=lambda point: abs(point.at - 10), default=None)
    if life is not None and life.lower is not None:
        claims.append(f"B{as_typed(life.at)} is at least {amount(life.lower, unit)}")
    whose = "" if section.scope.group is None else f" for group {section.scope.group}"
    return [
        f"Weibayes{whose}: if the Weibull shape is {format_number(found.shape)}, then with "
        f"{format_percent(found.confidence, 6)} confidence {listed(claims)}."
    ]


def _pattern(section: Section, fit: FitResult) -> str:
    if section.weibull_shape is None or section.pattern not in _PATTERNS:
        return "The data do not show whether the failures are early, random or from wear."
    # Another fit's own shape may stand right beside this sentence.
    is_judge = (fit.model, fit.method, fit.fixed) == ("weibull", "mle", ())
    whose = "the Weibull shape" if is_judge else "a separate Weibull fit's shape"
    return _PATTERNS[section.pattern].format(f"{whose} is {with_bounds(section.weibull_shape)}")


def _b10(fit: FitResult, unit: str) -> str:
    if finite(fit.b10.value) is None:
        ever = format_percent(float(fit.distribution.cdf(1e300)))
        return f"By this model only {ever} of the units ever fail, so there is no B10."
    return f"One unit in ten fails by {with_bounds(fit.b10, unit)} (B10)."


def _mean_life(fit: FitResult, unit: str) -> str:
    if finite(fit.mean_life.value) is None:
        return "This model has no finite mean life."
    return f"Mean life is {with_bounds(fit.mean_life, unit)}."


def _basis(analysis: Analysis, section: Section, fit: FitResult) -> str:
    ranked = sum(other.rank is not None for other in rivals(section, fit))
    place = ""
    if fit.rank is not None and ranked > 1:
        place = f", {'the best' if fit.rank == 1 else f'number {fit.rank}'} of {ranked} models"
    return (
        f"The fit is {fit_title(fit)}{place}, from {head_count(section.description)}, with "
        f"{bounds_title(fit, analysis.settings)}."
    )


def _held(fit: FitResult) -> str:
    if not fit.fixed:
        return ""
    own = fit.distribution.params
    held = [f"{name} = {format_number(fit.params[name])}" for name in fit.fixed]
    read_off = [
        f"the paper's {name} is {format_number(value)}"
        for name, value in fit.params.items()
        if name not in own and name not in fit.fixed
    ]
    return f"Held fixed: {listed(held)}{'; then ' if read_off else ''}{listed(read_off)}."


def _ties(section: Section, fit: FitResult, unit: str) -> str:
    close = [f for f in rivals(section, fit) if f.delta_aicc is not None and f.delta_aicc < _TIE]
    if len(close) < 2 or all(other.model != fit.model for other in close):
        return ""
    lives = [life for other in close if (life := finite(other.b10.value)) is not None]
    spread = f"; they put B10 at {span(lives, unit)}" if len(lives) == len(close) else ""
    models = listed([model_title(other.model) for other in close])
    return f"The best models cannot be told apart: {models} are within {_TIE:g} in AICc{spread}."


def _passed_test(fit: FitResult) -> str:
    name = deciding_test(fit)
    if name is None or rejects(fit.gof[name]):
        return ""
    return f"The {TESTS[name]} test finds no fault with the fit ({p_value(fit.gof[name])})."


def _replacement(fit: FitResult, unit: str) -> str:
    plan = fit.replacement
    if plan is None:
        return ""
    if plan.interval is None or plan.saving is None:
        return plan.message
    return (
        f"Replace units at {amount(plan.interval, unit)}: that costs "
        f"{format_percent(plan.saving, 2)} less than running them to failure."
    )


def _forecast(fit: FitResult, unit: str) -> str:
    ahead = fit.forecast
    if ahead is None:
        return ""
    return (
        f"Among {counted(ahead.running, 'running unit')}, expect {rounded(ahead.expected)[0]} "
        f"failures ({ahead.lower:,} to {ahead.upper:,}) in the next "
        f"{as_given(ahead.period, unit)}; hold "
        f"{counted(ahead.spares, 'spare')} to be {format_percent(ahead.confidence, 6)} sure."
    )
