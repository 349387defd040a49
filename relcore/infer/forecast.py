"""The failures to expect among the running units, and the spares that cover them."""

import math

import numpy as np

from relcore.arrays import Array, quiet
from relcore.data.lifedata import LifeData
from relcore.infer.findings import Forecast
from relcore.models import Distribution


@quiet
def forecast(life: Distribution, data: LifeData, period: float, confidence: float) -> Forecast:
    """Each running unit can fail once; the fitted model is taken as true."""
    ages, at = np.unique(data.start[~data.failed], return_inverse=True)
    units = np.bincount(at, data.count[~data.failed], len(ages))
    chances = 1 - life.conditional_reliability(ages, period)
    first, cumulative = poisson_binomial(chances, units)
    levels = np.array([(1 - confidence) / 2, (1 + confidence) / 2, confidence])
    lower, upper, spares = (first + np.searchsorted(cumulative, levels - 1e-12)).tolist()
    expected = float((units * chances).sum())
    return Forecast(period, int(units.sum()), expected, lower, upper, spares, confidence)


def poisson_binomial(chances: Array, units: Array) -> tuple[int, Array]:
    """The lowest count that has a chance, and the distribution function from there on.

    Its characteristic function is inverted on a window of counts that holds all the probability.
    """
    mean, variance = (units * chances).sum(), (units * chances * (1 - chances)).sum()
    half = math.ceil(9 * math.sqrt(variance)) + 20
    first, size = max(int(mean) - half, 0), 2 * half + 1
    angles = 2 * np.pi * np.arange(half + 1) / size
    spectrum = np.zeros(half + 1, dtype=complex)
    for j in np.flatnonzero(variance * (1 - np.cos(angles)) < 40):  # the rest are below e^-40
        turn = np.log1p(chances * np.expm1(-1j * angles[j]))
        spectrum[j] = np.exp((units * turn).sum() + 1j * angles[j] * first)
    return first, np.cumsum(np.maximum(np.fft.irfft(spectrum, size), 0))
