"""Round values at which to mark a logarithmic or a probability axis."""

import math
from collections.abc import Callable

import numpy as np

from relcore.arrays import Array

_MOST_TICKS = 11
_USUAL_SHARES = (0.5, 0.1, 0.9, 0.01, 0.99, 0.001, 0.999, 0.05, 0.3, 0.2, 0.7, 0.02, 0.95, 0.8)


def even_step(low: float, high: float, most: int = 7) -> float:
    """1, 2 or 5 times a power of ten, such that at most `most` steps span the range."""
    rough = (high - low) / most
    exponent = math.floor(math.log10(rough))
    return next(step for m in (1, 2, 5, 10, 20) if (step := float(f"{m}e{exponent}")) >= rough)


def even_ticks(low: float, high: float, most: int = 7) -> list[float]:
    if not 1e-300 < high - low < math.inf:
        return []
    step = even_step(low, high, most)
    steps = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [float(f"{i * step:.14g}") for i in steps]


def log_ticks(low: float, high: float) -> list[float]:
    """Decades, then 1-2-5, then even steps as the range narrows."""
    if not 0 < low < high < math.inf:
        return []
    if high / low < 4:
        return even_ticks(low, high)
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    span = math.log10(high) - math.log10(low)
    leading = (1, 2, 3, 4, 5, 7) if span < 1.2 else (1, 2, 5) if span < 2.8 else (1,)
    stride = math.ceil(span / 8)
    ticks = [float(f"{m}e{e}") for e in range(first, last + 1) if e % stride == 0 for m in leading]
    return [tick for tick in ticks if low <= tick <= high]


def probability_ticks(low: float, high: float, height: Callable[[Array], Array]) -> list[float]:
    """The roundest shares that stand clear of each other on the paper."""
    low, high = max(low, 1e-300), min(high, 1 - 1e-15)
    if not low < high:
        return []
    tails = [share for e in range(4, 15) for share in (10.0**-e, 1 - 10.0**-e)]
    shares = [*_USUAL_SHARES, *tails, *log_ticks(low, high), *even_ticks(low, high)]
    shares = [share for share in shares if low <= share <= high]
    bottom, top, *heights = height(np.array([low, high, *shares]))
    taken: dict[float, float] = {}
    for share, z in zip(shares, heights, strict=True):
        if all(abs(z - other) > (top - bottom) / (1.5 * _MOST_TICKS) for other in taken.values()):
            taken[share] = z
    return sorted(taken)
