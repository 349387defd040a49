"""A data set in the order in which its rows are shown. Sorting leaves results up to date."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from relcore.arrays import Array
from relcore.data.dataset import DataSet
from relcore.data.editing.cells import set_cells
from relcore.data.editing.fields import sort_order
from relcore.data.editing.rows import delete_rows, exclude_rows, set_unit


@dataclass(frozen=True, eq=False)
class Arrangement:
    """Its edits take `lines`, which count the rows as they are shown."""

    dataset: DataSet
    order: Array  # the position in the data of each line
    sorted_by: tuple[str, bool] | None = None  # the field, and whether descending

    @classmethod
    def of(cls, dataset: DataSet) -> "Arrangement":
        return cls(dataset, np.arange(len(dataset.data)))

    def __len__(self) -> int:
        return len(self.order)

    def sort(self, name: str | None, descending: bool = False) -> "Arrangement":
        """By a field, or for None back to the order of the source."""
        if name is None:
            return Arrangement.of(self.dataset)
        order = sort_order(self.dataset.data, name, self.order, descending)
        return Arrangement(self.dataset, order, (name, descending))

    def fill(self, lines: Array, texts: Mapping[str, str]) -> "Arrangement":
        """The same text in every one of these lines."""
        cells = {
            name: np.array([text], dtype=object).repeat(len(lines)) for name, text in texts.items()
        }
        return self._with(set_cells(self.dataset, self.order[lines], cells))

    def write(self, line: int, cells: Mapping[str, Array], insert: bool = False) -> "Arrangement":
        """Cells from this line down, in new rows if `insert`, or where the lines run out."""
        height = max(map(len, cells.values()), default=0)
        written = self.order[line : line + (0 if insert else height)]
        new = np.arange(len(self), len(self) + height - len(written))
        dataset = set_cells(self.dataset, np.append(written, new), cells)
        if not len(new):
            return self._with(dataset)
        return Arrangement(dataset, np.insert(self.order, line + len(written), new))

    def exclude(self, lines: Array, excluded: bool) -> "Arrangement":
        return self._with(exclude_rows(self.dataset, self.order[lines], excluded))

    def delete(self, lines: Array) -> "Arrangement":
        if not len(lines):
            return self
        gone = np.zeros(len(self), dtype=bool)
        gone[self.order[lines]] = True
        order = np.delete(self.order, lines)
        dataset = delete_rows(self.dataset, self.order[lines])
        return Arrangement(dataset, order - np.cumsum(gone)[order], self.sorted_by)

    def name_unit(self, unit: str) -> "Arrangement":
        return self._with(set_unit(self.dataset, unit))

    def _with(self, dataset: DataSet) -> "Arrangement":
        return self if dataset is self.dataset else replace(self, dataset=dataset)
