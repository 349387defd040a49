"""Goodness of fit: four distances from the data's own curve, with p-values by bootstrap.

On complete data these are the textbook statistics. With censoring the same integrals run along
the Kaplan-Meier or Turnbull curve, as far as the data reach.
"""

import math
from weakref import WeakKeyDictionary

import numpy as np

from relcore.arrays import Array, quiet
from relcore.estimate import Fit
from relcore.estimate.solving.coordinates import as_columns
from relcore.infer.findings import Verdict
from relcore.infer.refits import refits
from relcore.infer.turnbull import Masses, turnbull
from relcore.models import logs
from relcore.models.model import Model, Values
from relcore.progress import SILENT, Progress
from relcore.sampling import Sample
from relcore.sampling.risk import risk_sets

TESTS = ("ks", "ad", "cvm", "chi2")
_MOST_CLASSES = 1000
_MASSES: WeakKeyDictionary[Sample, Masses] = WeakKeyDictionary()  # every model meets one curve


def goodness(
    fit: Fit, samples: int = 0, progress: Progress = SILENT
) -> tuple[dict[str, Verdict], int]:
    """The tests, and the number of refitted samples behind their p-values."""
    model = fit.problem.model
    classes = min(max(math.ceil(2 * fit.sample.failures[0] ** 0.4), 2), _MOST_CLASSES)
    observed = distances(model, fit.sample, fit.estimates.values, classes)[0]
    simulated = np.empty((0, len(TESTS)))
    if samples and not fit.sample.weighted:
        found = [distances(model, *refit, classes) for refit in refits(fit, samples, progress)]
        simulated = np.concatenate([simulated, *found])
    if len(simulated) < max(samples / 2, 1):  # the few that could be fitted are not typical
        return {x: Verdict(d) for x, d in zip(TESTS, observed.tolist(), strict=True) if d == d}, 0
    # A distance that rounding alone separates from the observed one counts as equal to it.
    p = (1 + (~(simulated < observed * (1 - 1e-7) - 1e-9)).sum(axis=0)) / (1 + len(simulated))
    verdicts = zip(TESTS, observed.tolist(), p.tolist(), strict=True)
    return {name: Verdict(d, chance) for name, d, chance in verdicts if d == d}, len(simulated)


@quiet
def distances(model: Model, sample: Sample, values: Array, classes: int) -> Array:
    """Samples by the four statistics."""
    measure = _from_turnbull if sample.has_intervals else _from_kaplan_meier
    ks, ad, cvm, by_class, reach = measure(model, sample, as_columns(values), classes)
    expected, rest = reach[:, None] / classes, 1 - reach
    chi2 = ((by_class - expected) ** 2 / expected).sum(axis=1)
    chi2 += np.where(rest > 0, (1 - by_class.sum(axis=1) - rest) ** 2 / rest, 0.0)
    return np.maximum(np.stack([ks, *(sample.units * x for x in (ad, cvm, chi2))], axis=1), 0)


def _tails(model: Model, sample: Sample, t: Array, p: Values) -> tuple[Array, Array]:
    """ln F and ln R, counted from the earliest entry, as the data's own curve is."""
    log_sf = model.log_sf(t, p)
    if sample.entry is not None and (first := sample.entry.min()) > 0:
        log_sf = np.minimum(log_sf - model.log_sf(first, p), 0.0)
    elif log_sf.max() > -1e-300:
        return model.log_cdf(t, p), log_sf
    return logs.log_complement(log_sf), log_sf


def _from_kaplan_meier(model: Model, sample: Sample, p: Values, classes: int) -> tuple[Array, ...]:
    risk = risk_sets(sample)
    log_u, log_rest = _tails(model, sample, risk.times, p)
    u, left = np.exp(log_u), risk.survival
    rows, ended = len(u), left[:, -1] < 1e-12
    after = np.broadcast_to(1 - left, u.shape)
    before = np.concatenate([np.zeros((rows, 1)), after[:, :-1]], axis=1)
    jump, middle = after - before, (after + before) / 2
    reach = np.where(ended, 1.0, u[:, -1])
    level, stepped = after[:, -1], jump > 0
    # Each integral, summed by parts over the curve's jumps.
    cvm = (jump * ((u - middle) ** 2 + jump * jump / 12)).sum(axis=1) + (reach - level) ** 3 / 3
    ad = -2 * np.where(stepped, jump * (middle * log_u + (1 - middle) * log_rest), 0).sum(axis=1)
    edge = level**2 * log_u[:, -1] - (1 - level) ** 2 * log_rest[:, -1]
    ad += np.where(ended, 0.0, edge) - reach
    ks = np.maximum(after - u, u - before).max(axis=1)
    place = np.minimum(np.nan_to_num(u / reach[:, None]) * classes, classes - 1).astype(int)
    cells = place + classes * np.arange(rows)[:, None]
    by_class = np.bincount(cells.ravel(), jump.ravel(), rows * classes).reshape(rows, classes)
    return ks, ad, cvm, by_class, reach


def _masses(sample: Sample) -> Masses:
    if sample not in _MASSES:
        _MASSES[sample] = turnbull(sample, tolerance=1e-4)
    return _MASSES[sample]


def _from_turnbull(model: Model, sample: Sample, p: Values, classes: int) -> tuple[Array, ...]:
    """The curve is known only at the ends of its intervals, so sums stand for the integrals."""
    masses = _masses(sample)
    after, rows = np.cumsum(masses.mass, axis=1), len(sample)
    level = np.stack([after - masses.mass, after], axis=2).reshape(rows, -1)
    t = np.stack([masses.start, masses.end], axis=2).reshape(rows, -1)
    u = np.nan_to_num(np.exp(_tails(model, sample, t, p)[0]))
    reach = np.where(t < np.inf, u, 0.0).max(axis=1)
    gap = np.where(np.isfinite(t), level - u, 0.0)
    padded = np.concatenate([np.zeros((rows, 1)), u, u[:, -1:]], axis=1)
    squares = gap * gap * (padded[:, 2:] - padded[:, :-2]) / 2
    ad = np.where(squares > 0, squares / np.maximum(u * (1 - u), 1e-300), 0.0).sum(axis=1)
    edges = np.linspace(0, reach, classes + 1).T
    by_class = np.diff([np.interp(*row) for row in zip(edges, u, level, strict=True)], axis=1)
    return np.abs(gap).max(axis=1), ad, squares.sum(axis=1), by_class, reach
