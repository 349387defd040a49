"""Cells of the grid as text for the clipboard."""

from relcore.arrays import Array
from relcore.data.editing import field_values
from relcore.data.lifedata import LifeData
from relcore.progress import Progress
from relcore.report.formatting import table_text
from relcore.report.table import Column, Table

_PIECE = 10_000  # rows; the window stands still while one piece is joined


def copied_text(data: LifeData, rows: Array, titles: dict[str, str], progress: Progress) -> str:
    """These rows of the fields in `titles`. Whole columns go with their titles."""
    pieces = []
    for start in range(0, len(rows), _PIECE):
        progress.update(start / len(rows))
        columns = tuple(
            Column(title, field_values(data, field, rows[start : start + _PIECE]).tolist())
            for field, title in titles.items()
        )
        header, _, body = table_text(Table("data", "", columns)).partition("\n")
        if not start and len(rows) == len(data) > 1:
            pieces.append(header + "\n")
        pieces.append(body)
    return "".join(pieces)
