"""The steps of reading, from a file or pasted text to a data set."""

import os
import warnings
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from relcore.arrays import quiet
from relcore.data.dataset import DataSet, Source
from relcore.data.lifedata import VECTORS, LifeData
from relcore.data.reading.cells.numbers import find_decimal
from relcore.data.reading.lives import make_life_data
from relcore.data.reading.lives.draft import Draft
from relcore.data.reading.lives.stacking import stack
from relcore.data.reading.options import DECIMALS, ReadOptions
from relcore.data.reading.sources import open_file, open_pasted
from relcore.data.reading.sources.sheet import Sheet, pieces
from relcore.data.reading.tables.roles import Roles, assign_roles
from relcore.data.reading.tables.table import Table, find_table
from relcore.errors import RelFitError
from relcore.progress import SILENT, Progress

_NOTHING_STATED = ReadOptions()
_MEASURED = ("time", "start", "end", "low", "high", "entry")
_SPREADS = {
    "groups": "Each of these columns was read as a group",
    "block": "All the numbers in these columns were read as one sample",
    "ranks": "Each row was read as a cycle, and these columns as its ranks in order",
}


@dataclass(frozen=True)
class Pasted:
    text: str


@dataclass(eq=False)
class Attempt:
    """How far reading came: to a data set, or to an error with what was known by then."""

    origin: str | os.PathLike[str] | Pasted
    options: ReadOptions
    sheet: Sheet | None = None
    table: Table | None = None
    roles: Roles = field(default_factory=Roles)
    failing: dict[str, bool] = field(default_factory=dict)  # by status code
    dataset: DataSet | None = None
    error: RelFitError | None = None


def read_dataset(
    path: str | os.PathLike[str],
    options: ReadOptions = _NOTHING_STATED,
    progress: Progress = SILENT,
) -> DataSet:
    """Raises `OpenQuestion` where the file is ambiguous and `options` do not settle it."""
    return _carry_out(Attempt(path, options), progress)


def read(path: str | os.PathLike[str], **options: Any) -> LifeData:
    """The life data in a file. The keywords are the fields of `ReadOptions`."""
    dataset = read_dataset(path, ReadOptions(**options))
    if dataset.skipped:  # life data have no place for them, and they must not vanish unseen
        listed = "; ".join(f"row {row.row} {row.reason}" for row in dataset.skipped[:5])
        warnings.warn(f"{len(dataset.skipped)} skipped in {path}: {listed}", stacklevel=2)
    return dataset.data


def attempt_reading(
    origin: str | os.PathLike[str] | Pasted,
    options: ReadOptions,
    progress: Progress = SILENT,
    previous: Attempt | None = None,
) -> Attempt:
    """Read as far as possible, using again the cells that a previous attempt loaded."""
    attempt = Attempt(origin, options)
    if previous is not None and _same_cells(previous, attempt):
        attempt.sheet = previous.sheet
    try:
        attempt.dataset = _carry_out(attempt, progress)
    except RelFitError as error:
        attempt.error = error
    return attempt


def _same_cells(one: Attempt, other: Attempt) -> bool:
    return one.origin == other.origin and all(
        getattr(one.options, name) == getattr(other.options, name)
        for name in ("sheet", "encoding", "separator")
    )


@quiet
def _carry_out(attempt: Attempt, progress: Progress) -> DataSet:
    origin, options, roles = attempt.origin, attempt.options, attempt.roles
    if attempt.sheet is None and isinstance(origin, Pasted):
        attempt.sheet = open_pasted(origin.text, options, progress.part(0, 0.6))
    elif attempt.sheet is None and not isinstance(origin, Pasted):
        attempt.sheet = open_file(origin, options, progress.part(0, 0.6))
    sheet = attempt.sheet
    assert sheet is not None
    table = attempt.table = find_table(sheet, options, progress)
    assign_roles(table, options, roles)
    draft = Draft(*stack(roles, table.rows), options, progress.part(0.6, 1))
    draft.failing = attempt.failing
    draft.decimal = _decimal(draft, sheet)
    described, remarks = _describe(table, roles, sheet)
    data, histories = make_life_data(draft, is_log=roles.layout == "log")
    file = "" if isinstance(origin, Pasted) else os.fspath(origin)
    progress.update(1)
    return DataSet(
        Path(file).stem or "Pasted data",
        data,
        Source(file, sheet.name, (*sheet.reading, *described, *draft.reading)),
        tuple(sorted((*table.skipped, *draft.skipped), key=lambda skipped: skipped.row)),
        (*sheet.notes, *remarks, *draft.notes),
        histories=histories,
    )


def _decimal(draft: Draft, sheet: Sheet) -> str:
    if draft.options.decimal is not None:
        decimal = DECIMALS[draft.options.decimal]
    else:
        numeric = [c for r, c in draft.columns.items() if r in (*_MEASURED, *VECTORS, "count")]
        decimal = find_decimal(
            lambda: (piece for column in numeric for _, piece in pieces(column.cells)),
            sheet.separator,
        )
    if decimal == ",":
        draft.reading.append("Decimal comma")
    return decimal


def _describe(table: Table, roles: Roles, sheet: Sheet) -> tuple[list[str], list[str]]:
    """How the table was understood, and those parts of it that the user should check."""
    reading = [f"Header in row {table.header_row}" if table.header_row else "No header"]
    if roles.columns:
        in_order = sorted(roles.columns.items(), key=lambda item: item[1].position)
        reading.append("Columns: " + ", ".join(f"{role} = {c.name}" for role, c in in_order))
    notes = []
    if table.turned:
        notes.append("The table runs across the sheet, so its row numbers count the columns.")
    if roles.layout == "log":
        reading.append("An event log, read as times between failures")
    elif roles.spread:
        notes.append(f"{_SPREADS[roles.layout]}: {_names([c.name for c in roles.spread])}.")
    used = {*roles.columns.values(), *roles.spread}
    if unused := [c.name for c in table.columns if c not in used and c.filled.any()]:
        notes.append(f"Columns not used: {_names(unused)}.")
    if sheet.hides_errors and not all(column.filled.all() for column in roles.columns.values()):
        notes.append("In an xls file an error cell reads as an empty one. Check the empty cells.")
    return reading, notes


def _names(names: list[str]) -> str:
    return ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")
