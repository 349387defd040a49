"""Tests of whether groups differ."""

from collections.abc import Sequence

import numpy as np
from scipy import special

from relcore.arrays import Array
from relcore.data.lifedata import LifeData
from relcore.infer.findings import Verdict


def chi_square_verdict(statistic: float, freedom: int) -> Verdict:
    statistic = max(float(statistic), 0.0)
    return Verdict(statistic, float(special.chdtrc(freedom, statistic)), freedom)


def log_rank(groups: Sequence[LifeData]) -> Verdict | None:
    """For exact failures and suspensions. None if no failure had two groups at risk."""
    times, at = np.unique(np.concatenate([x.start[x.failed] for x in groups]), return_inverse=True)
    failures = np.bincount(at, np.concatenate([x.count[x.failed] for x in groups]), len(times))
    observed = np.array([x.failures for x in groups], dtype=float)
    covariance = np.zeros((len(groups), len(groups)))
    counters = [_RiskCounter(group) for group in groups]
    for piece in np.array_split(np.arange(len(times)), 1 + len(times) * len(groups) // 2_000_000):
        at_risk = np.array([counter.at(times[piece]) for counter in counters])
        everyone, failed = at_risk.sum(axis=0), failures[piece]
        shares = at_risk / everyone
        spread = failed * (everyone - failed) / np.maximum(everyone - 1, 1)
        observed -= shares @ failed
        covariance += np.diag(shares @ spread) - (shares * spread) @ shares.T
    variances, axes = np.linalg.eigh(covariance)
    kept = variances > 1e-10 * max(variances.max(), 1)
    if not kept.any():
        return None
    return chi_square_verdict(
        ((observed @ axes[:, kept]) ** 2 / variances[kept]).sum(), int(kept.sum())
    )


class _RiskCounter:
    def __init__(self, data: LifeData) -> None:
        self.leaving = self._tally(data.start, data.count)
        entry = 0 * data.start if data.entry is None else data.entry
        # A unit that fails on entering was at risk for that instant.
        instant = data.failed & (entry == data.start)
        self.entering = self._tally(np.where(instant, np.nextafter(entry, 0), entry), data.count)

    @staticmethod
    def _tally(times: Array, counts: Array) -> tuple[Array, Array]:
        order = np.argsort(times)
        return times[order], np.append(0, np.cumsum(counts[order]))

    def at(self, times: Array) -> Array:
        entered, left = (
            sums[np.searchsorted(x, times)] for x, sums in (self.entering, self.leaving)
        )
        return entered - left
