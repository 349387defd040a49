"""Repaired machines: the Laplace test for a trend, and the power-law process."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import special

from relcore.arrays import quiet
from relcore.data.dataset import MachineHistory
from relcore.infer.findings import Bounded, PowerLaw, Trend, Verdict
from relcore.models import logs

_FEWEST_FAILURES = 3  # for the normal approximation of the Laplace statistic


def find_trend(histories: Sequence[MachineHistory], confidence: float) -> Trend:
    # A failure that ended the observation has no freedom to fall elsewhere.
    free = [x.failures[x.failures < x.observed_until] for x in histories]
    ends = np.repeat([x.observed_until for x in histories], [len(ages) for ages in free])
    if len(ends) < _FEWEST_FAILURES:
        return Trend(None, "none", None)
    statistic = float((np.concatenate(free) - ends / 2).sum() / np.sqrt((ends**2).sum() / 12))
    test = Verdict(statistic, float(2 * special.ndtr(-abs(statistic))))
    if abs(statistic) < special.ndtri((1 + confidence) / 2):
        return Trend(test, "none", None)
    direction = "worsening" if statistic > 0 else "improving"
    return Trend(test, direction, power_law(histories, confidence))


@quiet
def power_law(histories: Sequence[MachineHistory], confidence: float) -> PowerLaw:
    """Maximum likelihood, with likelihood bounds on the shape."""
    longest = max(x.observed_until for x in histories)
    ends = np.log([x.observed_until / longest for x in histories if x.observed_until > 0])
    ages = np.log(np.concatenate([x.failures for x in histories]) / longest)
    n, total = len(ages), ages.sum()

    def profile(log_shape: float) -> float:
        shape = np.exp(log_shape)
        rate = math.log(n / longest) - special.logsumexp(shape * ends)
        return n * (rate + log_shape - 1) + (shape - 1) * total

    def is_falling(log_shape: float) -> bool:
        shape = np.exp(log_shape)
        return n / shape + total < n * (special.softmax(shape * ends) * ends).sum()

    top = float(logs.bisect(is_falling, -30.0, 30.0))
    cut = profile(top) - special.ndtri((1 + confidence) / 2) ** 2 / 2
    lower = logs.bisect(lambda x: profile(x) > cut, -30.0, top)
    upper = logs.bisect(lambda x: profile(x) < cut, top, 30.0)
    shape = math.exp(top)
    by_the_end = n / float(np.exp(shape * ends).sum())  # failures expected of the longest history
    return PowerLaw(
        Bounded(shape, math.exp(lower), math.exp(upper)),
        float(longest * np.power(by_the_end, -1 / shape)),
        longest / (shape * by_the_end),
        float(profile(top)),
    )
