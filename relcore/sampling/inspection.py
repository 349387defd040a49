"""The inspections behind interval data, as far as the intervals reveal them."""

from dataclasses import replace

import numpy as np

from relcore.arrays import Array
from relcore.sampling.sample import Sample


class Inspections:
    """Turns simulated lives into the intervals that the same inspections would have shown.

    Intervals that never overlap are read as one schedule for all units. Overlapping intervals that
    all start at 0 are one inspection for each unit. Otherwise each unit is inspected at a regular
    spacing, borrowed from one of the observed intervals.
    """

    def __init__(self, units: Sample) -> None:
        blurred = (units.failed & ~units.exact)[0]
        start, end = units.start[0, blurred], units.end[0, blurred]
        exact = units.start[units.exact]
        self.grid = np.unique(np.concatenate([[-np.inf], start, end, [np.inf]]))
        cells = np.searchsorted(self.grid, start)
        self.is_shared = bool(np.all(self.grid[cells + 1] == end))
        self.blind = np.zeros(len(self.grid) - 1, dtype=bool)
        self.blind[cells] = True
        self.entry = units.entry
        self.exact_share = exact.size / (exact.size + start.size)
        self.is_single = not exact.size and not np.isfinite(start).any()
        self.last_seen = np.where(units.failed, units.end, units.start)
        self.spacings = end - np.maximum(start, 0.0)

    def limits(self, drawn: Array) -> Array:
        """When each unit is last looked at."""
        if self.is_single:
            return self.last_seen
        if self.is_shared and not self.exact_share:
            return np.minimum(drawn, self.last_seen.max())
        return drawn

    def blur(self, drawn: Sample, limit: Array, rng: np.random.Generator) -> Sample:
        lives, shape = drawn.start, drawn.start.shape
        if self.is_single:
            start, end, blind = np.full(shape, -np.inf), limit, drawn.failed
        elif self.is_shared:
            cell = np.searchsorted(self.grid, lives) - 1
            start, end = self.grid[cell], self.grid[cell + 1]
            blind = drawn.failed & (self.blind[cell] | (self.exact_share == 0))
        else:
            spacing = rng.choice(self.spacings, shape)
            start = lives - spacing * rng.random(shape)
            start, end = np.where(start > 0, start, -np.inf), start + spacing
            blind = drawn.failed & (rng.random(shape) >= self.exact_share)
        if self.entry is not None:
            start = np.where(self.entry > 0, np.maximum(start, self.entry), start)
        end = np.where(blind, np.minimum(end, limit), drawn.end)
        return replace(drawn, start=np.where(blind, start, lives), end=end)
