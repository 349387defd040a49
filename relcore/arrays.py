"""Names for NumPy arrays, and the switch that lets infinities and NaN pass as values."""

import functools
from collections.abc import Callable
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Numbers: TypeAlias = Any  # a float or an array of floats, combined by broadcasting
Rows: TypeAlias = Array | slice  # picks from the first axis

P = ParamSpec("P")
T = TypeVar("T")

# Freeing one large block makes glibc keep later temporary arrays for reuse, where it would map and
# unmap each one. That saves a quarter of the time of a bootstrap or a study.
np.empty(2_000_000)


def quiet(function: Callable[P, T]) -> Callable[P, T]:
    """Silence floating-point warnings for one call, in whichever thread makes it."""

    @functools.wraps(function)
    def quietly(*args: P.args, **kwargs: P.kwargs) -> T:
        with np.errstate(all="ignore"):
            return function(*args, **kwargs)

    return quietly
