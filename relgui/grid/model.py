"""The grid's cells. Only those in sight are formatted, so any number of rows is quick."""

from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QFont

from relcore.arrays import Array
from relcore.data.editing import LABELS, Arrangement, field_values, fields_of
from relcore.report.formatting import printable
from relgui.grid.wording import Wording
from relgui.theme import colour
from relgui.widgets import plain_tooltip
from relgui.widgets.table import Index

USE = "use"  # the first column: a tick for each row that is not excluded

_Role, _Flag = Qt.ItemDataRole, Qt.ItemFlag
_DISPLAY, _EDIT, _CHECK = int(_Role.DisplayRole), int(_Role.EditRole), int(_Role.CheckStateRole)
_ALIGN, _FONT = int(_Role.TextAlignmentRole), int(_Role.FontRole)
_COLOUR, _TOOLTIP = int(_Role.ForegroundRole), int(_Role.ToolTipRole)
_ANSWERED = frozenset((_DISPLAY, _EDIT, _CHECK, _ALIGN, _FONT, _COLOUR))
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_FIXED = _Flag.ItemIsEnabled | _Flag.ItemIsSelectable
_EDITABLE, _CHECKABLE = _FIXED | _Flag.ItemIsEditable, _FIXED | _Flag.ItemIsUserCheckable


class GridModel(QAbstractTableModel):
    """Shows an arrangement and one blank row, which becomes data when its time is typed.

    The model changes nothing itself: it reports what was typed, and is then shown the outcome.
    """

    typed = Signal(int, str, str)  # row, field, text
    ticked = Signal(int, bool)  # row, whether it is to be used

    def __init__(self, arrangement: Arrangement, parent: QObject) -> None:
        super().__init__(parent)
        self.arrangement = arrangement
        self.blank_row = len(arrangement)
        self.added_fields: set[str] = set()
        self.fields = (USE, *fields_of(arrangement.dataset.data))
        self._wording = Wording(self)
        self._roles = self._wording.roles()
        self._roles[USE] = self.tr("Use"), self.tr("Clear the tick to leave a row out of the fits.")
        self._statuses = {
            "Failed": self.tr("Failed"),
            "Running": self.tr("Running"),
            "Interval": self.tr("Failed between"),
        }

    def show(self, arrangement: Arrangement, blank_row: int | None = None) -> None:
        fields = (USE, *fields_of(arrangement.dataset.data, self.added_fields))
        reshaped = len(arrangement) != len(self.arrangement) or fields != self.fields
        if reshaped:
            self.beginResetModel()
        self.arrangement, self.fields = arrangement, fields
        self.blank_row = len(arrangement) if blank_row is None else blank_row
        if reshaped:
            self.endResetModel()
        else:
            self.dataChanged.emit(self.index(0, 0), self.index(len(arrangement), len(fields) - 1))
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(fields) - 1)

    def lines(self, rows: Array) -> Array:
        """The arrangement's lines in these rows of the grid, without the blank one."""
        rows = rows[rows != self.blank_row]
        return rows - (rows > self.blank_row)

    def title(self, field: str) -> str:
        if field == USE:
            return self._roles[USE][0]
        return self._wording.title(field, self.fields, self.arrangement.dataset.data.unit)

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.arrangement) + 1

    def columnCount(self, parent: Index | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        field = self.fields[index.column()]
        if index.row() == self.blank_row:
            return _EDITABLE if field == "time" else _FIXED
        return _CHECKABLE if field == USE else _EDITABLE

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role not in _ANSWERED:
            return None
        row, field = index.row(), self.fields[index.column()]
        if role == _ALIGN:
            return _alignment(field)
        if row == self.blank_row:
            if role == _DISPLAY and field == "time":
                return self.tr("type a time")
            return colour("disabled") if role == _COLOUR else None
        position = self._position(row)
        if role in (_DISPLAY, _EDIT):
            return None if field == USE else self._text(position, field, exact=role == _EDIT)
        mask = self.arrangement.dataset.excluded
        excluded = mask is not None and bool(mask[position])
        if role == _CHECK:
            state = Qt.CheckState.Unchecked if excluded else Qt.CheckState.Checked
            return state if field == USE else None
        if not excluded:
            return None
        if role == _COLOUR:
            return colour("muted")
        font = QFont()
        font.setStrikeOut(True)
        return font

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        if role == _CHECK:
            self.ticked.emit(index.row(), Qt.CheckState(value) == Qt.CheckState.Checked)
        elif str(value) != (self.data(index, _EDIT) or ""):
            self.typed.emit(index.row(), self.fields[index.column()], str(value).strip())
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role == _ALIGN:
                return _RIGHT
            if role != _DISPLAY or section > len(self.arrangement):
                return None
            if section == self.blank_row:
                return "+"
            rows, position = self.arrangement.dataset.data.rows, self._position(section)
            return str(position + 1 if rows is None else rows[position])
        if section >= len(self.fields):
            return None
        field = self.fields[section]
        if role == _DISPLAY:
            name, descending = self.arrangement.sorted_by or ("", False)
            return self.title(field) + ((" ▼" if descending else " ▲") if name == field else "")
        if role == _ALIGN:
            return _alignment(field)
        return plain_tooltip(self._roles[field][1]) if role == _TOOLTIP else None

    def _position(self, row: int) -> int:
        return int(self.arrangement.order[row - (row > self.blank_row)])

    def _text(self, position: int, field: str, exact: bool) -> str:
        value = field_values(self.arrangement.dataset.data, field, np.array([position]))[0]
        if isinstance(value, str):
            if exact:
                return value
            return self._statuses[value] if field == "status" else printable(value)
        if np.isnan(value):
            return ""
        return repr(float(value)).removesuffix(".0") if exact else f"{value:.10g}"


def _alignment(field: str) -> Qt.AlignmentFlag:
    return _LEFT if field in (USE, "status", *LABELS) else _RIGHT
