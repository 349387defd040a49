"""Descriptive statistics."""

import math

import numpy as np

from relcore.arrays import Array
from relcore.data.lifedata import LifeData
from relcore.infer.findings import Description
from relcore.sampling import Sample


def describe(data: LifeData) -> Description:
    sample = Sample.of(data)
    exact = sample.exact[0]
    watched = sample.times if sample.entry is None else np.maximum(sample.times - sample.entry, 0)
    return Description(
        data.units,
        data.failures,
        data.suspensions,
        int(data.count[data.failed & ~data.exact].sum()),
        float((watched * sample.count).sum()),
        float(data.last_seen.max()) if len(data) else None,
        **_moments(sample.start[0, exact], sample.count[0, exact]),
    )


def _moments(times: Array, counts: Array) -> dict[str, float]:
    if not times.size:
        return {}
    order = np.argsort(times)
    times, counts = times[order], counts[order]
    running = np.cumsum(counts)
    n, reach = float(running[-1]), float(times[-1] - times[0])
    middle = (times[np.searchsorted(running, n / 2, side)] for side in ("left", "right"))
    mean = float(np.average(times, weights=counts))
    found = {"minimum": times[0], "maximum": times[-1], "median": sum(middle) / 2, "mean": mean}
    deviation = (times - mean) / reach if reach else 0 * times
    square = deviation * deviation
    second = float(np.average(square, weights=counts))
    found["variance"] = second * reach**2
    if n > 1:
        found["sd"] = reach * math.sqrt(second * n / (n - 1))
    if second:
        found["skewness"] = np.average(square * deviation, weights=counts) / second**1.5
        found["kurtosis"] = np.average(square * square, weights=counts) / second**2
    return {name: float(value) for name, value in found.items()}
