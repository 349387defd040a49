"""The age at which replacing a working unit costs least."""

import numpy as np

from relcore.arrays import Array, Numbers, quiet
from relcore.infer.findings import Point, Replacement
from relcore.models import Distribution, logs

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_SHARES = 1 / (1 + np.exp(np.linspace(30, -25, 441)))
_LEAST_SAVING = 1e-6


@quiet
def best_replacement(life: Distribution, planned: float, failure: float) -> Replacement:
    """Minimises (planned × R(T) + failure × F(T)) / ∫R from 0 to T."""
    unborn, mortal = life.cdf(0.0), life.cdf(np.inf)
    ages = life.quantile(unborn + (mortal - unborn) * _SHARES)
    ages = np.unique(ages[(ages > 0) & (ages < np.inf)])
    if ages.size < 2:
        return Replacement(None, None, None, None, "This fit gives units no life to plan with.", ())
    uptime = ages[0] * life.reliability(ages[0] / 2) + np.append(
        0, np.cumsum(_uptime(life, ages[:-1], ages[1:]))
    )

    def rate(age: Numbers, worked: Numbers) -> Numbers:
        return (planned + (failure - planned) * life.cdf(age)) / worked

    rates, mean = rate(ages, uptime), life.mean()
    unplanned = 0.0 if mean is None else failure / max(mean, float(uptime[-1]))
    best = int(rates.argmin())
    low, high = max(best - 1, 0), min(best + 1, len(ages) - 1)

    def worked(age: Array) -> Array:
        return uptime[low] + _uptime(life, ages[low], age)

    def is_late(age: Array) -> Array:
        return (failure - planned) * life.hazard(age) > rate(age, worked(age))

    interval = float(logs.bisect(is_late, ages[low], ages[high]))
    least = float(rate(interval, worked(np.array(interval))))
    pays = least < unplanned * (1 - _LEAST_SAVING)
    last = max(life.quantile(unborn + (mortal - unborn) * 0.99), 1.3 * interval if pays else 0)
    shown = np.linspace(min(interval / 4, last / 15) if pays else last / 15, last, 120)
    before = np.maximum(np.searchsorted(ages, shown) - 1, 0)
    costs = rate(shown, uptime[before] + _uptime(life, ages[before], shown))
    curve = tuple(map(Point, shown.tolist(), costs.tolist()))
    if pays:
        return Replacement(interval, least, unplanned, 1 - least / unplanned, "", curve)
    if planned >= failure:
        reason = "A planned replacement costs no less than a failure"
    else:
        reason = "The hazard does not rise enough with age to repay a planned replacement"
    return Replacement(
        None, None, unplanned, None, f"{reason}, so run the units to failure.", curve
    )


def _uptime(life: Distribution, start: Numbers, end: Numbers) -> Array:
    """∫R between ages, by Gauss quadrature in ln t."""
    half = np.log(end / start)[..., None] / 2
    t = np.asarray(start)[..., None] * np.exp(half * (_NODES + 1))
    return (life.reliability(t) * t * half * _WEIGHTS).sum(axis=-1)
