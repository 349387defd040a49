"""What stands beside a fit: groups, failure modes, ranks, ranges, vectors and a trend."""

from relcore.analysis.results import Analysis, FitResult, Section
from relcore.data.lifedata import VECTORS
from relcore.report.formatting import as_typed, format_percent, listed, rounded
from relcore.report.names import PATTERNS, model_title
from relcore.report.peers import counterpart, estimated, groups_of, modes_of, parts_of, unit_of
from relcore.report.summary import verdict
from relcore.report.summary.phrases import amount, finite, p_value, rejects, span, with_bounds

_MOST_WEIBAYES = 3


def around(
    own: list[str], analysis: Analysis, section: Section, fit: FitResult | None
) -> list[str]:
    """A fit's own sentences among the others. What changes how to read them comes first."""
    first = _trend(analysis)
    found: list[str] = []
    if fit is not None and fit.has_estimate:
        first.append(_ranges(analysis, fit))
        (first if fit.scope.group is None else found).append(_groups(analysis, fit))
        if analysis.groups is not None and fit.scope.group is None:
            own = [f"All groups together. {own[0]}", *own[1:]]
        found += [tell(analysis, fit) for tell in (_mixture, _methods, _vectors, _ranks)]
    if section.scope.group is None:
        unfitted = [s for s in groups_of(analysis, section.scope) if s.best is None]
        for group in unfitted[:_MOST_WEIBAYES]:
            found += verdict.of_weibayes(analysis, group)
    return [sentence for sentence in (*first, *own, *found, _modes(analysis)) if sentence]


def _b10s(sections: list[Section], fit: FitResult) -> list[tuple[Section, float]]:
    others = ((section, counterpart(section, fit)) for section in sections)
    return [(s, life) for s, f in others if f and (life := finite(f.b10.value)) is not None]


def _mixture(analysis: Analysis, fit: FitResult) -> str:
    unit = unit_of(analysis, fit.scope)
    kinds = [
        f"{format_percent(share)} with a median life of {amount(float(part.quantile(0.5)), unit)}"
        for share, part in fit.distribution.subpopulations()
    ]
    return f"The units are of two kinds: {listed(kinds)}." if len(kinds) == 2 else ""


def _methods(analysis: Analysis, fit: FitResult) -> str:
    fits = [f for f in estimated(analysis.section(fit.scope).fits) if f.model == fit.model]
    lives = [life for other in fits if (life := finite(other.b10.value)) is not None]
    sentences = []
    if len(lives) > 1:
        unit = unit_of(analysis, fit.scope)
        sentences.append(f"The {len(lives)} methods put B10 at {span(lives, unit)}.")
    for weights in (other.weights for other in fits if other.weights):
        shares = [f"{format_percent(p, 2)} for {name}" for name, p in weights.items()]
        sentences.append(f"Shrinkage gives maximum likelihood a weight of {listed(shares)}.")
    return " ".join(sentences)


def _ranges(analysis: Analysis, fit: FitResult) -> str:
    sections = parts_of(analysis, fit.scope, ("low", "high"))
    lives = [life for _, life in _b10s(sections, fit)]
    if len(lives) < 2:
        return ""
    unit = unit_of(analysis, sections[0].scope)
    ends = [counterpart(section, fit) for section in sections]
    means = [mean for end in ends if end and (mean := finite(end.mean_life.value)) is not None]
    mean_life = f" and mean life {span(means, unit)}" if len(means) == 2 else ""
    return (
        f"The readings are imprecise: from their low to their high ends, B10 is "
        f"{span(lives, unit)}{mean_life}. These ranges are no confidence bounds."
    )


def _vectors(analysis: Analysis, fit: FitResult) -> str:
    lives = [
        f"{amount(life, unit_of(analysis, section.scope))} for {section.scope.part}"
        for vector in VECTORS
        for section, life in _b10s(parts_of(analysis, fit.scope, [vector]), fit)
    ]
    if not lives:
        return ""
    weighted = analysis.settings.vectors == "weighted"
    how = "the readings weighted by their degrees" if weighted else "the degrees themselves fitted"
    return f"With {how}, B10 is {listed(lives)}."


def _ranks(analysis: Analysis, fit: FitResult) -> str:
    sections = parts_of(analysis, fit.scope, ["unranked"]) if fit.scope.part is None else []
    other = counterpart(sections[0], fit) if sections else None
    if other is None or finite(other.b10.value) is None:
        return ""
    return f"With the ranks ignored, B10 would be {with_bounds(other.b10, unit_of(analysis))}."


def _groups(analysis: Analysis, fit: FitResult) -> str:
    if analysis.groups is None:
        return ""
    tests = {
        "log-rank": analysis.groups.log_rank,
        "likelihood-ratio": analysis.groups.likelihood_ratio.get(fit.model),
    }
    done = {name: test for name, test in tests.items() if test and test.p is not None}
    evidence = ", ".join(f"{name} {p_value(test)}" for name, test in done.items())
    outcomes = {rejects(test) for test in done.values()}
    if not done:
        sentence = "The groups could not be tested for a difference."
    elif outcomes == {True}:
        sentence = f"The groups differ ({evidence}), so read each group's own fit."
    elif outcomes == {False}:
        sentence = f"The data show no difference between the groups ({evidence})."
    else:
        sentence = f"The groups may differ: the two tests disagree ({evidence})."
    lives = sorted(_b10s(groups_of(analysis, fit.scope), fit), key=lambda pair: pair[1])
    if len(lives) < 2:
        return sentence
    ends = lives[0], lives[-1]
    unit = unit_of(analysis, ends[0][0].scope)
    shortest, longest = (
        f"{f'{life} {unit}'.rstrip()} for {section.scope.group}"
        for (section, _), life in zip(ends, rounded(*(b10 for _, b10 in ends)), strict=True)
    )
    return f"{sentence} B10 runs from {shortest} to {longest}."


def _modes(analysis: Analysis) -> str:
    modes = [
        f"{section.scope.mode} ({_mode_details(section)})"
        for section in sorted(modes_of(analysis), key=lambda s: -s.description.failures)
    ]
    if not modes:
        return ""
    sentence = f"The failure modes are {listed(modes, 4)}."
    lives = [p for p in analysis.modes.life if finite(p.value)] if analysis.modes else []
    life = min(lives, key=lambda point: abs(point.at - 10), default=None)
    if life is None:
        return sentence
    together = with_bounds(life, unit_of(analysis))
    return f"{sentence} Combined, they give a B{as_typed(life.at)} of {together}."


def _mode_details(section: Section) -> str:
    details = [
        f"{section.description.failures:,} failed",
        PATTERNS[section.pattern],
        model_title(section.best.model) if section.best else "no estimate",
    ]
    return ", ".join(details)


def _trend(analysis: Analysis) -> list[str]:
    trend = analysis.trend
    if trend is None:
        return []
    if trend.laplace is None or trend.laplace.p is None:
        return ["The log holds too few failures to test for a trend."]
    evidence = f"Laplace test, {p_value(trend.laplace)}"
    if trend.direction == "none":
        return [
            f"The log shows no trend ({evidence}), so its times between failures can be pooled."
        ]
    pace = "faster" if trend.direction == "worsening" else "more slowly"
    found = [f"The machines are {trend.direction}: failures come {pace} with age ({evidence})."]
    if law := trend.power_law:
        found.append(
            f"The power-law process has shape {with_bounds(law.shape)}; the mean time between "
            f"failures is now {amount(law.current_mtbf, unit_of(analysis))}."
        )
    return found
