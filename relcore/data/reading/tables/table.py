"""Finding the table in a sheet: its header, its columns and its rows."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from relcore.arrays import Array
from relcore.data.dataset import SkippedRow
from relcore.data.reading.cells.dates import looks_like_date
from relcore.data.reading.cells.headers import Header, parse_header
from relcore.data.reading.cells.numbers import parse_number
from relcore.data.reading.cells.status import is_binary, word_state
from relcore.data.reading.cells.units import known_unit
from relcore.data.reading.options import ReadOptions
from relcore.data.reading.sources.sheet import Sheet, column_letter, filled
from relcore.data.reading.tables.heading import (
    are_units,
    header_and_first_row,
    is_prose,
    runs_across,
    says_nothing,
    value_positions,
)
from relcore.data.reading.tables.totals import labelled_totals
from relcore.errors import DataError
from relcore.progress import Progress

_SEARCHED_ROWS, _SEARCHED_COLUMNS = 60, 100
_SAMPLE = 300


@dataclass(frozen=True, eq=False)
class Column:
    name: str  # unique in its table: the header, or "column B"
    position: int  # in the sheet
    title: str  # the header as written, or ""
    cells: Array

    @property
    def header(self) -> Header:
        return parse_header(self.title)

    @cached_property
    def filled(self) -> Array:
        return filled(self.cells)

    @cached_property
    def sample(self) -> list[str]:
        """Cells that hold something, from all along the column."""
        positions = np.flatnonzero(self.filled)
        cells = self.cells[positions[:: max(len(positions) // _SAMPLE, 1)]]
        return [cell for cell in cells if not says_nothing(cell[:20])]

    @cached_property
    def numbers(self) -> list[float]:
        return [number.value for number in map(parse_number, self.sample) if number]

    @cached_property
    def kind(self) -> str:
        """What most cells hold: binary, numbers, dates, statuses, text, or nothing."""
        if not self.sample:
            return "nothing"
        if all(map(is_binary, self.sample)):
            return "binary"
        half = len(self.sample) / 2
        if len(self.numbers) >= half:
            return "numbers"
        if sum(map(looks_like_date, self.sample)) >= half:
            return "dates"
        return "statuses" if sum(bool(word_state(cell)) for cell in self.sample) > half else "text"

    @cached_property
    def is_serial(self) -> bool:
        """Counts the rows, as 1, 2, 3 … does."""
        first = [parse_number(cell) for cell in self.cells[:_SAMPLE] if cell]
        values = np.array([number.value for number in first if number])
        if len(values) < 3 or values[0] % 1:
            return False
        return bool(np.mean(np.diff(values) == 1) > 0.9)


@dataclass(frozen=True, eq=False)
class Table:
    columns: tuple[Column, ...]
    rows: Array  # as the user's spreadsheet numbers them
    header_row: int  # 0: none
    skipped: tuple[SkippedRow, ...] = ()
    turned: bool = False  # its columns are the sheet's rows


def find_table(sheet: Sheet, options: ReadOptions, progress: Progress) -> Table:
    masks = [filled(cells) for cells in sheet.columns]
    used = [position for position, mask in enumerate(masks) if mask.any()]
    if not used:
        raise DataError(
            f"The sheet '{sheet.name}' is empty." if sheet.name else "The file is empty."
        )
    occupied = np.logical_or.reduce([masks[position] for position in used])
    positions = np.flatnonzero(occupied)
    top = {
        int(row): [sheet.columns[column][row] for column in used[:_SEARCHED_COLUMNS]]
        for row in positions[:_SEARCHED_ROWS]
    }
    header, first = header_and_first_row(top, options)
    if header is None and options.header_row is None and runs_across(top):
        turned = tuple(np.array(sheet.row(row), dtype=object) for row in top)
        table = find_table(
            replace(sheet, columns=turned), replace(options, header_row=used[0] + 1), progress
        )
        return replace(table, turned=True)
    if header is not None and header >= len(sheet):
        raise DataError(f"There is no row {header + 1}: the last is row {len(sheet)}.")
    titles = [""] * len(masks) if header is None else sheet.row(header)
    body = positions[positions >= first]
    if len(body) and header is not None and are_units(sheet.row(body[0])):
        units = (cell.strip("()[]") for cell in sheet.row(body[0]))
        titles = [f"{t} ({u})" if known_unit(u) else t for t, u in zip(titles, units, strict=True)]
        body = body[1:]
    if not len(body):
        raise DataError("The file is not a table of times: it has no data under its first row.")
    skipped = [
        SkippedRow(row + 1, f"stands above the table: '{_joined(cells)}'")
        for row, cells in top.items()
        if row < first and row != header and value_positions(cells)
    ]
    while header is None and len(body) > 1 and is_prose(foot := sheet.row(body[-1]), top):
        skipped.append(SkippedRow(int(body[-1]) + 1, f"stands below the table: '{_joined(foot)}'"))
        body = body[:-1]
    if sheet.hides_errors:
        gaps = body[0] + np.flatnonzero(~occupied[body[0] : body[-1]])
        skipped += [SkippedRow(int(row) + 1, "is empty or holds only errors") for row in gaps]
    if not options.keep_totals:
        totals = labelled_totals([sheet.columns[position] for position in used], body, progress)
        skipped += [SkippedRow(row + 1, f"is a summary: '{word}'") for row, word in totals.items()]
        body = body[~np.isin(body, list(totals))]
    if not len(body):
        raise DataError("The table holds nothing but totals.")
    used = [position for position in used if titles[position] or masks[position][body].any()]
    table = Table(
        _columns(sheet, used, titles, body),
        body + 1,
        0 if header is None else header + 1,
        tuple(skipped),
    )
    if header is not None and sheet.separator in (",", " "):
        _require_no_spill(table)
    return table


def _joined(cells: list[str]) -> str:
    return " ".join(filter(None, cells))[:60]


def _columns(sheet: Sheet, used: list[int], titles: list[str], body: Array) -> tuple[Column, ...]:
    unbroken = len(body) and body[-1] - body[0] + 1 == len(body)
    rows = slice(body[0], body[-1] + 1) if unbroken else body
    names = [" ".join(titles[position].split())[:100] for position in used]
    repeated = {name for name in set(names) if name and names.count(name) > 1}
    columns = []
    for position, title in zip(used, names, strict=True):
        place = f"column {column_letter(position)}"
        name = f"{title} ({place})" if title in repeated else title or place
        columns.append(Column(name, position, title, sheet.columns[position][rows]))
    return tuple(columns)


def _require_no_spill(table: Table) -> None:
    """An unquoted `2,5` or `1,150` pushes a row's last cell out from under the header."""
    last = max(index for index, column in enumerate(table.columns) if column.title or not index)
    for column in table.columns[last + 1 : last + 2]:
        if column.kind in ("numbers", "binary", "statuses") and last:
            position = int(np.argmax(column.filled))
            cells = [other.cells[position] for other in table.columns]
            raise DataError(
                f"Row {table.rows[position]} has more cells than the header has names: "
                f"'{_joined(cells)}'. Name the last column, or put quotation marks around "
                "numbers and names that hold the separator."
            )
