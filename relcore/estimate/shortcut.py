"""Maximum likelihood where the centre has a closed form: the Weibull's family and the Maxwell's.

The solver still checks the answer; it only has nothing left to do.
"""

import numpy as np

from relcore.arrays import Array, Numbers
from relcore.estimate.solving.criterion import total
from relcore.models.linear import LinearModel
from relcore.models.model import Held, Model, Values
from relcore.sampling.sample import Sample

_MOST_STEPS = 40


def likeliest_line(model: Model, held: Held, sample: Sample) -> Values | None:
    """None unless e^z is a gamma variable and the data keep the likelihood in that form."""
    if not isinstance(model, LinearModel) or (shape := model.paper.law.gamma_shape) is None:
        return None
    centre, slope = model.held_line(held)
    if centre is not None or sample.entry is not None or sample.rank is not None:
        return None
    if sample.has_intervals or (shape != 1 and (slope is None or not sample.failed.all())):
        return None
    x = model.paper.across(sample.start)
    last = model.paper.across(sample.last_survival[:, None])
    x = x - last
    if slope is None:
        slope = _profile_slope(x, sample)
    exposure = total(np.exp(slope * x), sample.count) / (shape * sample.failures)
    return model.from_line(last + np.log(exposure)[:, None] / slope, slope)


def _profile_slope(x: Array, sample: Sample) -> Numbers:
    """Newton's method in ln(slope), on slope × (the tilted mean of x - the failures' mean) = 1."""
    x = x - (total(x, sample.count * sample.failed) / sample.failures)[:, None]
    slope = np.sqrt(sample.units / total(x * x, sample.count))[:, None]
    slope = np.minimum(slope, 30 / x.max(axis=1, keepdims=True))
    tilt = np.empty_like(x)
    for _ in range(_MOST_STEPS):
        np.exp(np.multiply(slope, x, out=tilt), out=tilt)
        tilt *= sample.count
        whole = tilt.sum(axis=1, keepdims=True)
        tilt *= x
        mean = tilt.sum(axis=1, keepdims=True) / whole
        variance = total(tilt, x)[:, None] / whole - mean * mean
        step = (1 / slope - mean) / (slope * variance + 1 / slope)
        slope = slope * np.exp(np.minimum(np.maximum(step, -1), 1))
        if not np.abs(step).max() > 1e-3:
            break
    return slope
