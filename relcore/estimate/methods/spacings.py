"""Maximum product of spacings."""

import numpy as np

from relcore.estimate.likelihood import Likelihood, terms
from relcore.estimate.methods import obstacles
from relcore.estimate.problem import Estimates, Method, Problem
from relcore.estimate.ranks import packed
from relcore.estimate.solving.search import optimise
from relcore.sampling.sample import Sample


def _criterion(problem: Problem, sample: Sample) -> Likelihood:
    """The spacings between failures, with the density for a tie and ln R for a suspension."""
    ordered = sample.ordered
    weight, t = packed(ordered.count * ordered.failed, ordered.start)
    before = np.concatenate([np.full((len(t), 1), -np.inf), t[:, :-1]], axis=1)
    spaced = np.where(t > before, weight if sample.weighted else np.minimum(weight, 1), 0.0)
    last = t.max(axis=1, keepdims=True)
    parts = terms("cdf", spaced[:, :1], t[:, :1])
    parts += terms("interval", spaced[:, 1:], before[:, 1:], t[:, 1:])
    parts += terms("sf", np.ones_like(last), last)
    parts += terms("pdf", weight - spaced, t)
    parts += terms("sf", ordered.count * ~ordered.failed, ordered.start)
    return Likelihood(problem.model, parts, sample.failures)


def _estimate(problem: Problem, sample: Sample) -> Estimates:
    return optimise(problem, sample, _criterion, "product of spacings has no maximum")


MPS = Method(
    "mps",
    "Maximum product of spacings",
    "Close to maximum likelihood, and it still works where the likelihood is unbounded.",
    _estimate,
    obstacles.for_pooling,
)
