"""The page on which distributions are tried out, without any data."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QFrame, QGroupBox, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from relcore.data.dataset import DataSet
from relcore.errors import RelFitError
from relcore.models import MODELS
from relcore.report.tables import moments_table
from relgui.analysis.latest import Latest
from relgui.explorer.curve import Curve, charts_of
from relgui.explorer.curve_list import CurveList
from relgui.explorer.display import Display
from relgui.explorer.editor import CurveEditor
from relgui.explorer.sampler import Sampler
from relgui.jobs import Jobs
from relgui.widgets import Banner, plain_label

_SIDE_WIDTH = 48  # in average characters


class ExplorerView(QWidget):
    dataset_drawn = Signal(DataSet)

    def __init__(self, jobs: Jobs, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._plots_job = Latest(jobs, self, self._complain, show_all=True)
        self._moments_job = Latest(jobs, self, self._complain, show_all=True)
        self.editor = CurveEditor(self)
        self.curves = CurveList(Curve.typical(MODELS["weibull"]), self)
        self.sampler = Sampler(jobs, self)
        self.banner = Banner(self)
        self.display = Display(self)
        self._lay_out()
        self.editor.changed.connect(self._refresh)
        self.curves.selected.connect(self._edit_selected)
        self.display.s.changed.connect(self._refresh)
        self.display.tabs.currentChanged.connect(self._refresh_moments)
        self.sampler.button.clicked.connect(self._draw_sample)
        self.sampler.drawn.connect(self.dataset_drawn)
        self.sampler.refused.connect(self._complain)
        self._edit_selected()

    @property
    def ready(self) -> bool:
        """Nothing more is on its way from the worker."""
        return not (self._plots_job.busy or self._moments_job.busy)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.editor.chooser.base.setFocus()

    def _lay_out(self) -> None:
        side = QWidget(self)
        groups = QVBoxLayout(side)
        groups.setContentsMargins(0, 0, 6, 0)
        for title, content in (
            (self.tr("Selected curve"), self.editor),
            (self.tr("Curves to compare"), self.curves),
            (self.tr("Random sample"), self.sampler),
        ):
            group = QGroupBox(title, side)
            QVBoxLayout(group).addWidget(content)
            groups.addWidget(group)
        groups.addStretch()
        area = QScrollArea(self, widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setWidget(side)
        area.setFixedWidth(max(_SIDE_WIDTH * self.fontMetrics().averageCharWidth(), 340))
        right = QVBoxLayout()
        right.addWidget(self.display, 1)
        right.addWidget(self.banner)
        row = QHBoxLayout()
        row.addWidget(area)
        row.addLayout(right, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(16, 12, 16, 12)
        column.addWidget(plain_label(self.tr("Distribution explorer"), self, "title"))
        column.addLayout(row, 1)

    def _edit_selected(self) -> None:
        self.editor.show_curve(self.curves.current)
        self._refresh()

    def _refresh(self) -> None:
        try:
            self.curves.replace_current(self.editor.curve())
        except RelFitError as error:
            self._enable(False)
            self._complain(error)
            return
        self._enable(True)
        self.banner.show_message("")
        curves, place = list(self.curves.curves), self.curves.place
        self._plots_job.run(
            lambda: (charts_of(curves, place), curves[place].distribution.moments()),
            lambda prepared: self.display.show_curves(*prepared),
        )
        self._refresh_moments()

    def _enable(self, usable: bool) -> None:
        """While an entry is bad, what is on show belongs to the last good one."""
        self.sampler.button.setEnabled(usable)
        self.display.setEnabled(usable)

    def _refresh_moments(self) -> None:
        if not self.display.on_moments:
            return
        try:
            s = self.display.form.number(self.display.s)
        except RelFitError as error:
            self._complain(error)
            return
        distributions = [curve.distribution for curve in self.curves.curves]
        self._moments_job.run(lambda: moments_table(distributions, s), self.display.show_moments)

    def _draw_sample(self) -> None:
        self.banner.show_message("")
        self.sampler.draw(self.curves.current.distribution)

    def _complain(self, problem: RelFitError | str) -> None:
        self.banner.show_message(str(problem), "error")
