"""The editors of the grid's cells."""

from PySide6.QtCore import QAbstractItemModel, Qt
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from relgui.grid.model import GridModel
from relgui.widgets.table import Index


class CellDelegate(QStyledItemDelegate):
    """Offers a list for a status, and a line of text for anything else."""

    def __init__(self, cells: GridModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._cells = cells

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        if self._cells.fields[index.column()] != "status":
            return QLineEdit(parent)
        box = QComboBox(parent)
        box.addItem(self.tr("Failed"), "Failed")
        box.addItem(self.tr("Running"), "Running")
        box.activated.connect(lambda: self._finish(box))
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(max(editor.findData(index.data(Qt.ItemDataRole.EditRole)), 0))
        else:
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QComboBox):
            model.setData(index, editor.currentData())
        else:
            super().setModelData(editor, model, index)

    def _finish(self, box: QComboBox) -> None:
        self.commitData.emit(box)
        self.closeEditor.emit(box)
