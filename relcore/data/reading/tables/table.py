"""Finding the table in a sheet: its header, its columns and its rows."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relcore.arrays import Array
from relcore.data.dataset import SkippedRow
from relcore.data.reading.cells import UNSAVED_FORMULA, is_value
from relcore.data.reading.cells.dates import looks_like_date
from relcore.data.reading.cells.headers import HINT, LIFE_ROLES, Header, parse_header
from relcore.data.reading.cells.numbers import parse_number
from relcore.data.reading.cells.spelling import is_missing, plain
from relcore.data.reading.cells.status import is_binary, word_state
from relcore.data.reading.cells.units import known_unit
from relcore.data.reading.options import ReadOptions
from relcore.data.reading.sources.sheet import Sheet, column_letter, filled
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
        return [cell for cell in cells if plain(cell) and not is_missing(cell[:20])]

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
    header, first = _header_and_first_row(top, options)
    if header is not None and header >= len(sheet):
        raise DataError(f"There is no row {header + 1}: the last is row {len(sheet)}.")
    titles = [""] * len(masks) if header is None else sheet.row(header)
    body = positions[positions >= first]
    if len(body) and header is not None and _are_units(sheet.row(body[0])):
        units = (cell.strip("()[]") for cell in sheet.row(body[0]))
        titles = [f"{t} ({u})" if known_unit(u) else t for t, u in zip(titles, units, strict=True)]
        body = body[1:]
    if not len(body):
        raise DataError(
            "The file is not a table of times: it has no rows of data under its header."
        )
    skipped = [
        SkippedRow(row + 1, f"stands above the table: '{_joined(cells)}'")
        for row, cells in top.items()
        if row < first and row != header and _value_positions(cells)
    ]
    if sheet.hides_errors:
        gaps = body[0] + np.flatnonzero(~occupied[body[0] : body[-1]])
        skipped += [SkippedRow(int(row) + 1, "is empty or holds only errors") for row in gaps]
    if not options.keep_totals:
        totals = labelled_totals([sheet.columns[position] for position in used], body, progress)
        skipped += [SkippedRow(row + 1, f"is a summary: '{word}'") for row, word in totals.items()]
        body = body[~np.isin(body, list(totals))]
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


def _header_and_first_row(
    top: dict[int, list[str]], options: ReadOptions
) -> tuple[int | None, int]:
    if options.header_row:
        return options.header_row - 1, options.header_row
    values = {row: _value_positions(cells) for row, cells in top.items()}
    rows = list(top)
    with_values = [row for row in rows if values[row]]
    if not with_values:
        return (rows[0], rows[0] + 1) if options.header_row is None else (None, 0)
    header, best = None, (0, 0)
    for index, row in enumerate(rows if options.header_row is None else []):
        if values[row] and not _numbers_its_columns(top[row]):
            continue
        below = [later for later in with_values if later > row]
        above = [earlier for earlier in with_values if earlier < row]
        if not below:
            break
        headers = [parse_header(cell) for cell in top[row] if cell and not is_missing(cell[:20])]
        named = [h.role for h in headers if h.certainty > (HINT if above else 0)]
        interrupts_data = any(values[earlier] == values[below[0]] for earlier in above)
        if interrupts_data and (header is not None or not set(named) & set(LIFE_ROLES)):
            continue
        if not headers or (index and header is not None and _are_units(top[row])):
            continue
        heads_values = sum(bool(top[row][column]) for column in values[below[0]])
        if 2 * heads_values < len(values[below[0]]) and not (len(named) > 1 and heads_values):
            continue  # a title over a block of numbers
        if _is_data_without_time(top[row], top[below[0]]):
            continue
        # Among equals the later wins, as a title stands above the header.
        score = (len(named) if len(headers) > 1 else 0, len(headers))
        if score > best or (score == best and not above and (named or not _is_named(top, header))):
            header, best = row, score
    if header is not None:
        return header, header + 1
    first = with_values[0]
    while (index := rows.index(first)) and _is_data_without_time(top[rows[index - 1]], top[first]):
        first = rows[index - 1]
    return None, first


def _is_named(top: dict[int, list[str]], row: int | None) -> bool:
    return row is not None and any(parse_header(cell).certainty > HINT for cell in top[row])


def _value_positions(cells: list[str]) -> list[int]:
    return [i for i, cell in enumerate(cells) if cell == UNSAVED_FORMULA or is_value(cell)]


def _is_data_without_time(cells: list[str], data: list[str]) -> bool:
    """A row such as `n/a, F` has no number, yet is no header."""
    if all(is_missing(cell[:20]) for cell in cells if cell):
        return True
    pairs = zip(cells, data, strict=True)
    has_status = any(word_state(cell) and word_state(other) for cell, other in pairs)
    return has_status and not any(parse_header(cell).role in LIFE_ROLES for cell in cells)


def _numbers_its_columns(cells: list[str]) -> bool:
    """The header `cycle, 1, 2, 3` of a table of cycles by ranks."""
    first, *rest = [plain(cell) for cell in cells if cell]
    counted = len(rest) > 1 and rest == [str(n + 1) for n in range(len(rest))]
    return counted and bool({"cycle", "rank"} & set(parse_header(first).words))


def _are_units(cells: list[str]) -> bool:
    written = [cell for cell in cells if cell.strip("()[]-")]
    bare = [cell.strip("()[]") for cell in written]
    all_units = all(known_unit(cell) or cell[0] in "([" for cell in written)
    return (
        all_units and any(known_unit(c) and c != "S" for c in bare) and not _value_positions(cells)
    )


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
