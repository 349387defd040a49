"""What a method minimises, and its form as the solver's objective."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from relcore.arrays import Array, Numbers, Rows
from relcore.estimate.solving.coordinates import Coordinates
from relcore.estimate.solving.differences import Slopes, differences
from relcore.models.linear import LinearModel
from relcore.models.model import Model, Values

_CACHED = 15_000  # numbers that stay in the processor's cache


class Criterion(ABC):
    """A figure of misfit for each sample."""

    model: Model
    size: Array  # about the curvature to expect
    width: int  # observations in a sample
    has_spikes = False  # it can fall without limit as a threshold nears the first failure
    is_linear = False  # `line_sums` applies
    stretches: Numbers = 0.0  # the value then holds this many times -ln(slope)

    @abstractmethod
    def value(self, p: Values) -> Array: ...

    @abstractmethod
    def take(self, rows: Rows) -> "Criterion": ...

    def line_sums(self, centre: Numbers, slope: Numbers, with_slope: bool) -> Array:
        """For a criterion Σψ(z) of a linear model: its value, then the `slope_sums`."""
        raise NotImplementedError

    def is_doubtful(self, p: Values) -> Array | None:
        """Which optima may be merely local, so that more starts are worth their cost."""
        return None


def total(values: Numbers, weights: Array | None) -> Array:
    """The weighted sum over the last axis."""
    return values.sum(axis=-1) if weights is None else np.einsum("...n,...n->...", values, weights)


def slope_sums(
    z: Array, first: Array, second: Numbers, weights: Array | None, with_slope: bool
) -> list[Array]:
    """Σψ' and Σψ'', and `with_slope` Σψ'z, Σψ''z and Σψ''z²."""
    if weights is not None:
        first, second = first * weights, second * weights
    if np.shape(second) != z.shape:
        second = np.broadcast_to(second, z.shape)
    sums = [first.sum(axis=1), second.sum(axis=1)]
    if with_slope:
        bent = second * z
        sums += [total(first, z), bent.sum(axis=1), total(bent, z)]
    return sums


@dataclass(frozen=True, eq=False)
class Fitting:
    """A criterion as a function of the solver's coordinates."""

    criterion: Criterion
    coordinates: Coordinates

    @property
    def size(self) -> Array:
        return self.criterion.size

    @property
    def is_exact(self) -> bool:
        return self.criterion.is_linear

    def take(self, rows: Rows) -> "Fitting":
        return Fitting(self.criterion.take(rows), self.coordinates.take(rows))

    def value(self, x: Array) -> Array:
        """Along the last two axes of `x` are the samples and the coordinates."""
        rows, points, width = x.shape[-2], x[..., 0, 0].size, self.criterion.width
        if rows * points * width <= 2 * _CACHED or rows * points == 1:
            return self.criterion.value(self.coordinates.values(x))
        if rows == 1:
            step = max(_CACHED // width, 1)
            return np.concatenate([self.value(x[at : at + step]) for at in range(0, points, step)])
        step = max(_CACHED // (points * width), 1)
        pieces = [slice(at, at + step) for at in range(0, rows, step)]
        return np.concatenate([self.take(at).value(x[..., at, :]) for at in pieces], axis=-1)

    def slopes(self, x: Array, basis: Array | None) -> Slopes:
        if not self.is_exact:
            return differences(self.value, x, basis)
        model, free = self.criterion.model, self.coordinates.holding.free
        assert isinstance(model, LinearModel)
        centre, slope = model.line(self.coordinates.values(x))
        names = [parameter.name for parameter in free]
        sums = self.criterion.line_sums(centre, slope, model.slope_name in names)
        gradient, hessian = np.empty(x.shape), np.empty((*x.shape, x.shape[1]))
        if model.centre_name in names:
            c = names.index(model.centre_name)
            shift = -np.ravel(slope if model.paper.log_time else slope * self.coordinates.unit)
            gradient[:, c], hessian[:, c, c] = shift * sums[1], shift * shift * sums[2]
        if model.slope_name in names:
            s = names.index(model.slope_name)
            gradient[:, s] = model.slope_power * (sums[3] - self.criterion.stretches)
            hessian[:, s, s] = sums[3] + sums[5]
        if len(names) == 2:
            hessian[:, 0, 1] = hessian[:, 1, 0] = model.slope_power * shift * (sums[1] + sums[4])
        return sums[0], gradient, hessian
