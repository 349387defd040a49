"""The first tab: what the fit says in plain words, the ranking, and the probability plot."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSplitter, QVBoxLayout, QWidget

from relcore.analysis import FitResult
from relcore.models import find_model
from relcore.report.glossary import GLOSSARY
from relcore.report.names import parameter_title
from relcore.report.table import Column
from relgui.analysis.plot_panel import PlotPanel
from relgui.analysis.result.ranking import RankingView
from relgui.analysis.result.words import Words
from relgui.analysis.tiles import Tiles
from relgui.widgets import plain_label, plain_tooltip

_SPARE_HEIGHT = 50  # for a warning that another fit, or a p-value, may bring


class AnswerTab(QSplitter):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self.setChildrenCollapsible(False)
        self.setHandleWidth(12)
        self.setContentsMargins(0, 10, 0, 0)
        left, right = QWidget(self), QWidget(self)
        self.words = Words(left)
        heading = plain_label(self.tr("Ranking"), left, "heading")
        more = self.tr("The Overview tab has all of the ranking's columns.")
        heading.setToolTip(plain_tooltip(f"{GLOSSARY['Rank']} {more}"))
        self.status = plain_label("", left, "muted")
        self.status.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.finish_button = QPushButton(self.tr("Work them out"), left)
        self.finish_button.setProperty("role", "link")
        self.finish_button.hide()
        self.ranking = RankingView(left)
        above = QHBoxLayout()
        above.addWidget(heading)
        above.addWidget(self.status, 1)
        above.addWidget(self.finish_button)
        column = self._left = QVBoxLayout(left)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.words, 3)
        column.addLayout(above)
        column.addWidget(self.ranking, 2)
        self.parameters = Tiles(right, per_row=5)
        self.panel = PlotPanel(right)
        column = QVBoxLayout(right)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.parameters)
        column.addWidget(self.panel, 1)
        self.setSizes([1130, 1000])

    def share_height(self) -> None:
        """Suit the words on show. Not for every fit, or the rows would move under the pointer."""
        share = (self.words.height_needed() + _SPARE_HEIGHT) / max(self.height(), 1)
        percent = round(100 * min(max(share, 0.35), 0.65))
        self._left.setStretchFactor(self.words, percent)
        self._left.setStretchFactor(self.ranking, 100 - percent)

    def show_parameters(self, fit: FitResult | None, unit: str = "") -> None:
        tiles = [] if fit is None else [self._tile(fit, name, unit) for name in fit.params]
        self.parameters.show_figures(tiles)

    def _tile(self, fit: FitResult, name: str, unit: str) -> Column:
        title = parameter_title(fit.model, name, unit)
        title = self.tr("{0}, held").format(title) if name in fit.fixed else title
        meanings = {own.name: own.meaning for own in find_model(fit.model).parameters}
        return Column(title, [fit.params[name]], help=meanings.get(name, ""))
