"""The tree on the left: the start page, the explorer, and everything in the document."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from relgui.document import AnalysisItem, DataItem, Document, Item
from relgui.shell.pages import Fixed, Place
from relgui.theme import icon
from relgui.widgets import plain_tooltip


class Navigator(QTreeWidget):
    chosen = Signal(object)  # a `Place`

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("navigator")
        self.setAccessibleName(self.tr("Data sets, analyses and studies"))
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setIndentation(18)
        self.setIconSize(QSize(18, 18))
        self.setMinimumWidth(60)  # a full HD screen at 200% is only 960 wide
        self.setEditTriggers(QTreeWidget.EditTrigger.DoubleClicked)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self._document = document
        self._rows: dict[Place, QTreeWidgetItem] = {}
        for place, name in ((Fixed.START, self.tr("Start")), (Fixed.EXPLORER, self.tr("Explorer"))):
            self._rows[place] = QTreeWidgetItem(self, [name])
            self._rows[place].setIcon(0, icon(place.value))
        self.currentItemChanged.connect(self._row_chosen)
        self.itemChanged.connect(self._row_renamed)
        document.listen(self._follow_document)

    def select(self, place: Place) -> None:
        if self.currentItem() is not self._rows[place]:
            self.setCurrentItem(self._rows[place])

    def rename_current(self) -> None:
        self.setFocus()
        self.edit(self.currentIndex())

    def _place(self, row: QTreeWidgetItem) -> Place | None:
        return next((place for place, known in self._rows.items() if known is row), None)

    def _row_chosen(self, row: QTreeWidgetItem) -> None:
        if (place := self._place(row)) is not None:
            self.chosen.emit(place)

    def _row_renamed(self, row: QTreeWidgetItem) -> None:
        item, name = self._place(row), " ".join(row.text(0).split())
        if isinstance(item, Item) and name and name != item.name:
            self._document.update(item, name=name)
        else:
            self._follow_document()

    def _follow_document(self) -> None:
        """Rows are changed in place, so that a name being typed survives a job's end."""
        items = list(self._document)
        with QSignalBlocker(self):
            for place in reversed(list(self._rows)):
                if isinstance(place, Item) and place not in items:
                    row = self._rows.pop(place)
                    (row.parent() or self.invisibleRootItem()).removeChild(row)
            for item in items:
                if item not in self._rows:
                    self._add_row(item)
                self._describe(self._rows[item], item)

    def _add_row(self, item: Item) -> None:
        row = self._rows[item] = QTreeWidgetItem()
        row.setFlags(row.flags() | Qt.ItemFlag.ItemIsEditable)
        if isinstance(item, AnalysisItem):
            self._rows[item.data].addChild(row)
            self._rows[item.data].setExpanded(True)
        elif isinstance(item, DataItem):
            self.insertTopLevelItem(len(Fixed) + self._document.data.index(item), row)
        else:
            self.addTopLevelItem(row)

    def _describe(self, row: QTreeWidgetItem, item: Item) -> None:
        if isinstance(item, DataItem):
            image, state = "data", item.dataset.source.file
        elif item.result is None:
            image, state = "waiting", self.tr("No result yet")
        elif isinstance(item, AnalysisItem) and item.stale:
            image, state = "stale", self.tr("Stale: the data have changed since this was fitted")
        else:
            image, state = "analysis" if isinstance(item, AnalysisItem) else "study", ""
        tip = plain_tooltip(f"{item.name}\n{state}".strip())
        if (row.text(0), row.toolTip(0)) != (item.name, tip):
            row.setText(0, item.name)
            row.setIcon(0, icon(image))
            row.setToolTip(0, tip)
            row.setData(0, Qt.ItemDataRole.AccessibleDescriptionRole, state)
