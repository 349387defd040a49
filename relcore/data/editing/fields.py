"""Life data as the columns that a person edits: a time and a status, not a start and an end."""

from collections.abc import Collection

import numpy as np

from relcore.arrays import Array
from relcore.data.labels import BLANK, Labels
from relcore.data.lifedata import VECTORS, LifeData

LABELS = ("group", "mode", "subpopulation", "cycle")
OPTIONAL = ("end", "entry", "group", "mode", "subpopulation")  # can be added to any data set
FIELDS = ("time", "high", "end", "status", "count", "entry", "rank", *LABELS, *VECTORS)
_STATUSES = np.array(["Failed", "Interval", "Running"], dtype=object)


def fields_of(data: LifeData, also: Collection[str] = ()) -> tuple[str, ...]:
    """The fields that these data have, and those asked for, in the grid's order."""
    present = {"time": True, "status": True, "end": data.has_intervals}
    return tuple(
        name
        for name in FIELDS
        if name in also or (present[name] if name in present else getattr(data, name) is not None)
    )


def field_values(data: LifeData, name: str, rows: Array) -> Array:
    """Numbers, with NaN where a row has none, or text."""
    if name == "status":
        return _STATUSES[_status_codes(data, rows)]
    if name == "end":
        return np.where(_status_codes(data, rows) == 1, data.end[rows], np.nan)
    column = data.start if name == "time" else getattr(data, name)
    if column is None:
        return (
            np.full(len(rows), "", dtype=object) if name in LABELS else np.full(len(rows), np.nan)
        )
    if isinstance(column, Labels):
        names = [
            column.names[code] if code != BLANK else "" for code in column.codes[rows].tolist()
        ]
        return np.array(names, dtype=object)
    return column[rows]


def sort_order(data: LifeData, name: str, order: Array, descending: bool = False) -> Array:
    """These positions sorted by a field. Ties keep their order, and blanks come last."""
    if name == "status":
        keys = _status_codes(data, order)
    elif name not in LABELS:
        keys = field_values(data, name, order)
    elif (labels := getattr(data, name)) is None:
        return order
    else:
        keys = np.where(labels.codes[order] == BLANK, np.nan, labels.codes[order])
    return order[np.argsort(-keys if descending else keys, kind="stable")]


def _status_codes(data: LifeData, rows: Array) -> Array:
    start, end = data.start[rows], data.end[rows]
    return (start != end).astype(int) + (end == np.inf)
