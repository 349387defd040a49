"""Tables and sentences for a terminal."""

import textwrap

from relcore.report.formatting import format_cell, printable
from relcore.report.table import Column, Table

WIDTH = 100


def render_table(table: Table) -> str:
    columns = [_aligned(column) for column in table.columns]
    rows = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
    return "\n".join([printable(table.title), *rows, *map(paragraph, table.notes)])


def paragraph(text: str) -> str:
    return textwrap.fill(printable(text), WIDTH, break_on_hyphens=False)


def _aligned(column: Column) -> list[str]:
    cells = [column.header, *(format_cell(value, column) for value in column.values)]
    cells = [" ".join(printable(cell).split()) for cell in cells]
    width = max(map(len, cells))
    # A column of sentences would draw a rule far past the edge of the screen.
    cells.insert(1, "-" * min(width, WIDTH // 2))
    return [cell.ljust(width) if column.kind == "text" else cell.rjust(width) for cell in cells]
