"""Telling the header from titles, units and data in a sheet's first rows."""

from relcore.data.reading.cells import UNSAVED_FORMULA, is_value
from relcore.data.reading.cells.headers import HINT, LIFE_ROLES, parse_header
from relcore.data.reading.cells.spelling import OPEN_END, folded, is_missing, plain
from relcore.data.reading.cells.status import word_state
from relcore.data.reading.cells.units import known_unit
from relcore.data.reading.options import ReadOptions


def header_and_first_row(top: dict[int, list[str]], options: ReadOptions) -> tuple[int | None, int]:
    if options.header_row:
        return options.header_row - 1, options.header_row
    values = {row: value_positions(cells) for row, cells in top.items()}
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
        if not headers or (index and header is not None and are_units(top[row])):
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
    first = next((row for row in with_values if not is_prose(top[row], top)), with_values[0])
    while (index := rows.index(first)) and _is_data_without_time(top[rows[index - 1]], top[first]):
        first = rows[index - 1]
    return None, first


def runs_across(top: dict[int, list[str]]) -> bool:
    """Each row begins with its header, as in `time, 5, 7, 9` over `status, F, F, S`."""
    headers = [parse_header(cells[0]) for cells in top.values()]
    roles = {header.role for header in headers if header.certainty > HINT}
    first = next(iter(top.values()))
    return "time" in roles and len(roles) == len(headers) > 1 and len(first) > 2


def says_nothing(cell: str) -> bool:
    return not plain(cell) or is_missing(cell) or folded(cell) in OPEN_END


def _is_named(top: dict[int, list[str]], row: int | None) -> bool:
    return row is not None and any(parse_header(cell).certainty > HINT for cell in top[row])


def is_prose(cells: list[str], top: dict[int, list[str]]) -> bool:
    """A line such as `Table 3. Failure times` beside rows that hold only numbers."""
    words = sum(not says_nothing(cell[:20]) and not is_value(cell) for cell in cells)
    if words < max(2, len(value_positions(cells))):
        return False
    bare = sum(all(is_value(cell) for cell in row if cell) for row in top.values())
    return bare >= len(top) / 2


def value_positions(cells: list[str]) -> list[int]:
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


def are_units(cells: list[str]) -> bool:
    written = [cell for cell in cells if cell.strip("()[]-")]
    bare = [cell.strip("()[]") for cell in written]
    all_units = all(known_unit(cell) or cell[0] in "([" for cell in written)
    return (
        all_units and any(known_unit(c) and c != "S" for c in bare) and not value_positions(cells)
    )
