"""The ranking beside the plot: as many whole columns as fit, the most telling first."""

from dataclasses import replace

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from relcore.report.table import Table
from relgui.widgets import TableView

_RANK, _MODEL, _METHOD, _PARAMETERS, _FIRST_FIGURE = range(5)
_ALWAYS_SHOWN = 2


class RankingView(TableView):
    row_chosen = Signal(int)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._widths: list[int] = []
        self._marking = False
        self.setSelectionBehavior(TableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selectionModel().currentRowChanged.connect(self._note_row)

    def show_ranking(self, table: Table | None) -> None:
        scrolled = self.verticalScrollBar().value()
        for place in range(len(self._widths)):
            self.showColumn(place)
        self._widths = []
        self.show_table(None if table is None else self._rearranged(table))
        self._widths = [self.columnWidth(place) for place in range(len(self.table.columns))]
        self.setMaximumHeight(self.height_for_rows(len(self.table)) + 2)
        self._show_whole_columns()
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled)

    def mark_row(self, row: int) -> None:
        """Without a signal."""
        self._marking = True
        self.selectRow(row)
        self._marking = False

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._show_whole_columns()

    def _rearranged(self, ranking: Table) -> Table:
        """Names that all rows share go last; so do the parameters, between different models."""
        columns = list(ranking.columns)
        columns[_FIRST_FIGURE] = replace(columns[_FIRST_FIGURE], missing=self.tr("no estimate"))
        several = len(ranking) > 1
        last = [i for i in (_RANK, _MODEL, _METHOD) if several and len(set(columns[i].values)) == 1]
        if _MODEL not in last:
            last.insert(0, _PARAMETERS)
        order = [*(i for i in range(len(columns)) if i not in last), *last]
        return replace(ranking, columns=tuple(columns[i] for i in order))

    def _show_whole_columns(self) -> None:
        """A figure that is cut short at the edge would read as another figure."""
        room, shown = self.viewport().width(), len(self._widths)
        while shown > _ALWAYS_SHOWN and sum(self._widths[:shown]) > room:
            shown -= 1
        spare = max(room - sum(self._widths[:shown]), 0)
        for place, width in enumerate(self._widths):
            self.setColumnHidden(place, place >= shown)
            if place < shown:
                self.setColumnWidth(place, width + spare // shown)

    def _note_row(self, current: QModelIndex) -> None:
        if current.isValid() and not self._marking:
            self.row_chosen.emit(current.row())
