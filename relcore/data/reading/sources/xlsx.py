"""xlsx and xlsm, through openpyxl, which tells errors and unsaved formulas from blanks."""

import io
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import Any

from openpyxl import load_workbook

from relcore.data.reading.cells import UNSAVED_FORMULA
from relcore.data.reading.sources.stored import row_text
from relcore.progress import Progress


class XlsxBook:
    def __init__(self, content: bytes) -> None:
        self._content = content
        self._formulas = self._load(data_only=False)
        self.visible = {s.title: s.sheet_state == "visible" for s in self._formulas.worksheets}
        self._heights = {sheet.title: sheet.max_row or 1 for sheet in self._formulas.worksheets}

    def rows(self, sheet: str, progress: Progress) -> Iterator[list[str]]:
        results = None  # a second pass beside the first, from the first formula on
        for position, cells in enumerate(_cells(self._formulas, sheet)):
            if position % 500 == 0:
                progress.update(min(position / self._heights[sheet], 1), "Reading the workbook")
            if results is None and any(cell.data_type == "f" for cell in cells):
                results = islice(_cells(self._results, sheet), position, None)
            if results is None:
                yield row_text(cell.value for cell in cells)
            else:
                yield row_text(map(_result, cells, next(results)))

    @cached_property
    def _results(self) -> Any:
        return self._load(data_only=True)

    def _load(self, data_only: bool) -> Any:
        stream = io.BytesIO(self._content)
        return load_workbook(stream, read_only=True, data_only=data_only, keep_links=False)


def _cells(workbook: Any, name: str) -> Iterator[Any]:
    sheet = workbook[name]
    sheet.reset_dimensions()  # some programs store wrong ones, and rows would be lost
    return sheet.iter_rows()


def _result(formula: Any, stored: Any) -> object:
    gave_empty_text = stored.data_type == "str"
    if formula.data_type == "f" and stored.value is None and not gave_empty_text:
        return UNSAVED_FORMULA
    return stored.value
