"""What a labelled sample says about a mixture of two exponentials."""

from dataclasses import dataclass

import numpy as np

from relcore.arrays import Array
from relcore.data.labels import BLANK
from relcore.sampling.sample import Sample

DRAWS = 2**14


@dataclass(frozen=True, eq=False)
class Evidence:
    """The first three are subpopulations by samples, each as a column."""

    members: Array  # labelled units
    shape: Array  # failures + c - 1
    exposure: Array  # the labelled units' total time
    survivor_times: Array  # samples by observations
    survivor_counts: Array  # of unlabelled survivors; 0 for other observations

    @classmethod
    def of(cls, sample: Sample, prior_c: float) -> "Evidence":
        own = np.array([sample.count * (sample.label == j) for j in (0, 1)])
        members, failures, exposure = (
            x.sum(axis=2, keepdims=True) for x in (own, own * sample.failed, own * sample.start)
        )
        unlabelled = sample.count * (sample.label == BLANK)
        return cls(members, failures + prior_c - 1, exposure, sample.start, unlabelled)

    @property
    def survivors(self) -> Array:
        return self.survivor_counts.sum(axis=1, keepdims=True)

    @property
    def stop_time(self) -> Array:
        return np.where(self.survivor_counts > 0, self.survivor_times, 0).max(axis=1, keepdims=True)

    @property
    def survive_together(self) -> bool:
        """All of a sample's survivors were stopped at one time, and are whole units."""
        counts = self.survivor_counts
        same = (counts == 0) | (self.survivor_times == self.stop_time)
        return bool(same.all() and np.all(counts == np.round(counts)))


def even_points(dimensions: int) -> Array:
    """Points that fill the unit cube evenly: dimensions by points."""
    steps = np.arange(DRAWS) + 0.5
    strides = np.array([1 / DRAWS, 0.8191725133961645, 0.6710436067037893, 0.5497004779019703])
    return np.outer(strides[:dimensions], steps) % 1
