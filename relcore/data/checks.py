"""The rules that every row of life data obeys, each with a message that names the row."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relcore.arrays import Array
from relcore.data.labels import Labels
from relcore.errors import DataError

SMALLEST_TIME, LARGEST_TIME = 1e-100, 1e100  # so that squares and ratios of times stay finite
LARGEST_COUNT = 1e12


def numbers(name: str, values: ArrayLike) -> Array:
    """A private copy of one column, as floats."""
    try:
        column = np.array(values, dtype=float, ndmin=1)
    except (TypeError, ValueError) as error:
        raise DataError(f"The {name} column must hold numbers: {error}.") from error
    if column.ndim != 1:
        raise DataError(f"The {name} column must be a flat list of numbers.")
    return column


def flags(values: ArrayLike, length: int) -> Array:
    column = np.atleast_1d(values)
    if column.shape != (length,):
        raise DataError(f"There are {length} times but {column.size} values of failed.")
    if column.dtype != bool:
        unclear = np.flatnonzero(~np.isin(column, (0, 1)))
        if unclear.size:
            row = unclear[0]
            raise DataError(f"Row {row + 1}: failed is '{column[row]}'; give true or false.")
    return column.astype(bool, copy=False)


def check_rows(columns: dict[str, Any]) -> None:
    """Raise `DataError` for the first rule that a row breaks."""
    start, end = columns["start"], columns["end"]
    for name, column in columns.items():
        if isinstance(column, np.ndarray | Labels) and len(column) != len(start):
            raise DataError(f"There are {len(start)} times but {len(column)} values of {name}.")

    def require(holds: Array, values: Array, problem: str) -> None:
        if not holds.all():
            at = int(np.argmin(holds))
            row = at + 1 if columns["rows"] is None else columns["rows"][at]
            raise DataError(f"Row {row}: {problem.format(f'{values[at]:.10g}')}.")

    require(np.isfinite(start), start, "the time is {}, not a finite number")
    require(start >= 0, start, "the time {} is negative; correct it or exclude the row")
    require(end >= start, end, "the end {} is not a time at or after the start")
    require(end > 0, end, "a failure at time {} cannot be fitted; exclude the row, or give it as "
            "failed before a stated time")  # fmt: skip
    for times in (start, end):
        usable = (times >= SMALLEST_TIME) & (times <= LARGEST_TIME)
        require(usable | (times == 0) | (times == np.inf), times,
                "the time {} is outside the range from 1e-100 to 1e100")  # fmt: skip
    if (count := columns["count"]) is not None:
        whole = (count >= 1) & (count <= LARGEST_COUNT) & (count == np.floor(count))
        require(whole, count, "the count {} is not a whole number from 1 to 1e12")
    if (entry := columns["entry"]) is not None:
        require(entry >= 0, entry, "the entry age {} is not a time of 0 or more")
        before = (entry <= start) | ((start == 0) & (entry < end) & (end < np.inf))
        require(before, entry, "the entry age {} is later than the unit's time")
    if (high := columns["high"]) is not None:
        require((high >= start) & (high <= LARGEST_TIME), high,
                "the high end {} is not a time at or above the low end")  # fmt: skip
        require((start == end) | (end == np.inf), end,
                "an imprecise reading cannot also be an interval that ends at {}")  # fmt: skip
    if (rank := columns["rank"]) is not None:
        whole = (rank >= 1) & (rank <= LARGEST_COUNT) & (rank == np.floor(rank))
        require(whole, rank, "the rank {} is not a whole number of 1 or more")
        if (size := columns["set_size"]) is not None:
            require(rank <= size, rank, f"the rank {{}} is above the set size {size}")
    for name in ("truth", "indeterminacy", "falsity"):
        if (degree := columns[name]) is not None:
            require((degree >= 0) & (degree <= 1), degree, f"the {name} {{}} is not from 0 to 1")
