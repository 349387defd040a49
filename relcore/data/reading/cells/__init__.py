"""What the text in a cell means: a number, a date, a unit or a status."""

from relcore.data.reading.cells.dates import looks_like_date
from relcore.data.reading.cells.numbers import parse_number

UNSAVED_FORMULA = "#UNSAVED"  # stands for a formula whose value the workbook does not hold


def is_value(cell: str) -> bool:
    return parse_number(cell) is not None or looks_like_date(cell)


def describe(cell: str) -> str:
    """What to say, after "Row 14", of a cell that cannot be used."""
    if cell == UNSAVED_FORMULA:
        return "has a formula without a stored value (open the workbook and save it again)"
    return f"reads '{cell[:40]}{'…' * (len(cell) > 40)}'"
