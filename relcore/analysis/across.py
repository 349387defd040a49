"""What is found across sections: whether groups differ, and all failure modes together."""

from collections.abc import Mapping, Sequence

import numpy as np

from relcore.analysis.results import CombinedModes, GroupComparison, Scope, Section
from relcore.analysis.scopes import select, whole_part
from relcore.analysis.sections import fit_with
from relcore.analysis.settings import Settings
from relcore.analysis.times import band_times
from relcore.arrays import Numbers, quiet
from relcore.data.lifedata import LifeData
from relcore.infer.comparison import chi_square_verdict, log_rank
from relcore.infer.findings import Point, Verdict
from relcore.models import find_model, logs
from relcore.progress import Progress
from relcore.sampling import Sample


def compare_groups(
    data: LifeData,
    maxima: Mapping[Scope, Mapping[str, float]],
    settings: Settings,
    progress: Progress,
) -> GroupComparison | None:
    """`maxima` holds each section's maximum log-likelihoods, by model."""
    part = whole_part(data)
    by_group = {x.group: found for x, found in maxima.items() if x.group and x.part == part}
    if len(by_group) < 2 or data.group is None:
        return None
    labels, whole = data.group, select(data, settings, Scope(part=part))
    notes, ratios = [], dict[str, Verdict]()
    left_out: set[str] = set()
    for name in maxima[Scope(part=part)]:
        fitted = [group for group, found in by_group.items() if name in found]
        if len(fitted) < 2:
            continue
        rows = whole.take(np.isin(labels.codes, [labels.names.index(x) for x in fitted]))
        pooled = fit_with(find_model(name), "mle", Sample.of(rows), settings, progress)
        if pooled.is_likeliest and pooled.loglik is not None:
            gain = sum(by_group[group][name] for group in fitted) - pooled.loglik
            ratios[name] = chi_square_verdict(2 * gain, pooled.k * (len(fitted) - 1))
            left_out |= by_group.keys() - fitted
    if left_out:
        names = ", ".join(group for group in by_group if group in left_out)
        notes.append(f"A likelihood-ratio test leaves out groups that have no estimate: {names}.")
    if whole.has_intervals or whole.rank is not None:
        notes.append("The log-rank test needs exact failure times from simple random samples.")
        return GroupComparison(None, ratios, tuple(notes))
    groups = [whole.take(labels.equal(group)) for group in by_group]
    return GroupComparison(log_rank(groups), ratios, tuple(notes))


@quiet
def combine_modes(
    data: LifeData, sections: Sequence[Section], settings: Settings
) -> CombinedModes | None:
    """None unless every mode has a fit: a product that left one out would flatter the units."""
    best = {x.scope.mode: x.best for x in sections if x.scope.mode is not None}
    fits = {mode: fit for mode, fit in best.items() if fit is not None}
    if not fits or len(fits) < len(best):
        return None

    def exposure(t: Numbers) -> Numbers:
        return sum(fit.distribution.cumulative_hazard(t) for fit in fits.values())

    def curve(times: Sequence[float]) -> tuple[Point, ...]:
        return tuple(map(Point, times, np.exp(-exposure(np.array(times))).tolist()))

    levels = -np.log1p(-np.array(settings.percents) / 100)
    lives = np.exp(logs.bisect(lambda x: exposure(np.exp(x)) > levels, -700.0, 700.0))
    lives = np.select([exposure(0.0) >= levels, exposure(np.inf) <= levels], [0.0, np.inf], lives)
    return CombinedModes(
        {mode: fit.model for mode, fit in fits.items()},
        curve(settings.times),
        tuple(map(Point, settings.percents, lives.tolist())),
        curve(band_times(data)),
    )
