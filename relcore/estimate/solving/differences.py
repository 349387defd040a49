"""Derivatives by central differences, for many points at once."""

from collections.abc import Callable
from functools import cache
from itertools import combinations

import numpy as np

from relcore.arrays import Array

STEP = 2e-4
Slopes = tuple[Array, Array, Array]  # value, gradient and Hessian, one of each to a row


@cache
def _stencil(k: int) -> Array:
    axes = np.eye(k)
    diagonals = [axes[i] + axes[j] for i, j in combinations(range(k), 2)]
    ahead = np.array([*axes, *diagonals])
    return np.concatenate([np.zeros((1, k)), ahead, -ahead])


def differences(
    function: Callable[[Array], Array], x: Array, basis: Array | None, step: float = STEP
) -> Slopes:
    """Differences along the columns of each row's `basis`, which are orthogonal."""
    rows, k = x.shape
    stencil = step * _stencil(k)
    offsets = stencil[:, None] if basis is None else np.einsum("bij,pj->pbi", basis, stencil)
    values = function(x + offsets)
    ahead, behind = np.split(values[1:], 2)
    bend = (ahead + behind - 2 * values[0]) / step**2
    gradient = ((ahead[:k] - behind[:k]) / (2 * step)).T
    hessian = np.empty((rows, k, k))
    hessian[:, range(k), range(k)] = bend[:k].T
    for diagonal, (i, j) in enumerate(combinations(range(k), 2), k):
        hessian[:, i, j] = hessian[:, j, i] = (bend[diagonal] - bend[i] - bend[j]) / 2
    if basis is not None:
        back = basis / (basis**2).sum(axis=1, keepdims=True)
        gradient = np.einsum("bij,bj->bi", back, gradient)
        hessian = back @ hessian @ back.transpose(0, 2, 1)
    return values[0].copy(), gradient, hessian
