"""Spurious optima: a subpopulation that hugs a few times, or a threshold on the first failure."""

import numpy as np

from relcore.arrays import Array
from relcore.models.generators import Generated
from relcore.models.mixture import Mixture
from relcore.models.model import Model, Values
from relcore.sampling.sample import Sample


def is_spike(model: Model, sample: Sample, p: Values) -> Array:
    """A subpopulation is refused if it explains under 2.5 failures, or is 10 times tighter than
    the other on under 8 failures, or 200 times tighter on any number."""
    if isinstance(model, Generated):
        return is_spike(model.base, sample, model.split(p)[0])
    spike = np.zeros(p[0].shape, dtype=bool)
    if isinstance(model, Mixture) and model.unbounded and sample.label is None:
        last = sample.last_survival[:, None]
        parts = model.components(p)
        slopes = [model.base.line(own)[1] for _, _, own in parts]
        for (share, base, own), tightness in zip(
            parts, np.divide(slopes, slopes[::-1]), strict=True
        ):
            members = sample.failures[:, None] * share * base.cdf(last, own) / model.cdf(last, p)
            spike |= (members < 2.5) | ((tightness > 10) & (members < 8)) | (tightness > 200)
    return spike[..., 0]


def is_pinched(model: Model, sample: Sample, p: Values) -> Array:
    """The threshold is so near the first failure that rounding shapes the likelihood."""
    first = sample.first_failure[:, None]
    return (first - model.origin(p) + 0 * p[0] < 1e-7 * np.abs(first))[..., 0]
