"""The first tab: what the fit says in plain words, the ranking, and the probability plot."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QPushButton,
    QScrollArea,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from relcore.report.glossary import GLOSSARY
from relcore.report.table import Table
from relgui.analysis.plot_panel import PlotPanel
from relgui.widgets import Banner, TableView, plain_label, plain_tooltip

_FEWEST_ROWS = 4  # of the ranking in sight, however much there is to say above it


class AnswerTab(QSplitter):
    row_chosen = Signal(int)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self.setChildrenCollapsible(False)
        self.setHandleWidth(12)
        self.setContentsMargins(0, 10, 0, 0)
        left = QWidget(self)
        self.words = Words(left)
        heading = plain_label(self.tr("Ranking"), left, "heading")
        heading.setToolTip(plain_tooltip(GLOSSARY["Rank"]))
        self.status = plain_label("", left, "muted")
        self.status.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.finish_button = QPushButton(self.tr("Work them out"), left)
        self.finish_button.setProperty("role", "link")
        self.finish_button.hide()
        self.ranking = TableView(left)
        self.ranking.setSelectionBehavior(TableView.SelectionBehavior.SelectRows)
        self.ranking.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.ranking.setAutoScroll(False)  # or choosing a row would scroll its name out of sight
        self.ranking.setMinimumHeight(self.ranking.height_for_rows(_FEWEST_ROWS) + 40)
        self.ranking.selectionModel().currentRowChanged.connect(self._note_row)
        above = QHBoxLayout()
        above.addWidget(heading)
        above.addWidget(self.status, 1)
        above.addWidget(self.finish_button)
        column = QVBoxLayout(left)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.words)
        column.addLayout(above)
        column.addWidget(self.ranking, 1)
        self.panel = PlotPanel(self)
        self.setSizes([1100, 1000])
        self._marking = False

    def show_ranking(self, table: Table | None) -> None:
        bars = (self.ranking.horizontalScrollBar(), self.ranking.verticalScrollBar())
        places = [bar.value() for bar in bars]
        self.ranking.show_table(table)
        self.ranking.updateGeometries()
        for bar, place in zip(bars, places, strict=True):
            bar.setValue(place)

    def mark_row(self, row: int) -> None:
        self._marking = True
        self.ranking.selectRow(row)
        self._marking = False
        self.ranking.scrollTo(self.ranking.model().index(row, max(self.ranking.columnAt(0), 0)))

    def _note_row(self, current: QModelIndex) -> None:
        if current.isValid() and not self._marking:
            self.row_chosen.emit(current.row())


class Words(QScrollArea):
    """The summary's sentences, then its warnings. As tall as they need, if there is room."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(self.tr("Summary"))
        page = QWidget(self)
        card = QFrame(page)
        card.setProperty("role", "card")
        self.lead = plain_label("", card, "heading")
        self.rest = plain_label("", card)
        self.warnings = Banner(page)
        inside = QVBoxLayout(card)
        inside.setContentsMargins(14, 10, 14, 10)
        inside.addWidget(self.lead)
        inside.addWidget(self.rest)
        inside.addStretch()
        for label in (self.lead, self.rest, self.warnings.label):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(card, 1)
        column.addWidget(self.warnings)
        self.setWidget(page)

    def text(self) -> str:
        labels = (self.lead, self.rest, self.warnings.label)
        return "\n".join(label.text() for label in labels if label.text())

    def show_words(self, sentences: Sequence[str], warnings: Sequence[str] = ()) -> None:
        self.lead.setText("".join(sentences[:1]))
        self.rest.setText(" ".join(sentences[1:]))
        self.rest.setVisible(len(sentences) > 1)
        self.warnings.show_message("\n".join(warnings))
        self.setAccessibleDescription(self.text())
