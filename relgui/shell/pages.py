"""The right side of the window, which shows whatever is chosen in the tree."""

from __future__ import annotations

from enum import Enum
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtGui import QUndoGroup, QUndoStack
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QWidget

from relgui.document import AnalysisItem, DataItem, Document, Item, StudyItem
from relgui.jobs import Jobs
from relgui.shell.progress import WaitingPage
from relgui.shell.start import StartPage
from relgui.warmup import warm_up

if TYPE_CHECKING:
    from relcore.data.dataset import DataSet
    from relgui.analysis import ResultView
    from relgui.explorer import ExplorerView
    from relgui.grid import DataView
    from relgui.study import StudyView

View = TypeVar("View", bound=QWidget)
Policy = QSizePolicy.Policy


class Fixed(Enum):
    """The places that every document has."""

    START = "start"
    EXPLORER = "explorer"


Place = Fixed | Item


class Pages(QStackedWidget):
    """Views are imported and built on first use, so that the window opens at once."""

    changed = Signal()  # another place, or a new state of the same one
    entered = Signal(object)  # another place
    # What the user asks of the current item from within its page.
    analyse_requested = Signal()
    run_requested = Signal()
    settings_requested = Signal()
    settings_changed = Signal(object)
    export_requested = Signal()
    study_requested = Signal(object)
    dataset_drawn = Signal(object)

    def __init__(self, document: Document, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(parent)
        self.current: Place = Fixed.START
        self.undo = QUndoGroup(self)
        self._document, self._jobs = document, jobs
        self._grids: dict[DataItem, tuple[DataView, QUndoStack]] = {}
        self._drawn: dict[QWidget, object] = {}  # what each result view holds
        self.start = self._added(StartPage(jobs, self))
        self.waiting = self._added(WaitingPage(jobs, self))
        self.waiting.run_requested.connect(self.run_requested)
        self.waiting.settings_requested.connect(self.settings_requested)
        document.listen(self._follow_document)

    @cached_property
    def results(self) -> ResultView:
        from relgui.analysis import ResultView

        view = ResultView(self._jobs, self)
        view.refit_requested.connect(self.run_requested)
        view.settings_requested.connect(self.settings_requested)
        view.settings_changed.connect(self.settings_changed)
        view.export_requested.connect(self.export_requested)
        view.study_requested.connect(self.study_requested)
        return self._added(view)

    @cached_property
    def study(self) -> StudyView:
        from relgui.study import StudyView

        view = StudyView(self._jobs, self)
        view.settings_requested.connect(self.settings_requested)
        view.export_requested.connect(self.export_requested)
        return self._added(view)

    @cached_property
    def explorer(self) -> ExplorerView:
        from relgui.explorer import ExplorerView

        warm_up()  # it draws at once; this waits only in the first moments after the start
        view = ExplorerView(self._jobs, self)
        view.dataset_drawn.connect(self.dataset_drawn)
        return self._added(view)

    @property
    def current_data(self) -> DataItem | None:
        """The data set that is showing, or whose analysis is."""
        if isinstance(self.current, AnalysisItem):
            return self.current.data
        return self.current if isinstance(self.current, DataItem) else None

    def go_to(self, place: Place) -> None:
        moved, self.current = place is not self.current, place
        if moved:
            self.entered.emit(place)
        self.refresh()

    def refresh(self) -> None:
        place = self.current
        page: QWidget
        stack = None
        if isinstance(place, Fixed):
            page = self.start if place is Fixed.START else self.explorer
        elif isinstance(place, DataItem):
            page, stack = self._grid(place)
        else:
            page = self._result_page(place)
        if page is not self.waiting:
            self.waiting.show_item(None)
        self.undo.setActiveStack(stack)  # type: ignore[arg-type]  # Qt takes None for none
        if page is not self.currentWidget():
            had_focus = self.isAncestorOf(self.window().focusWidget())
            self.setCurrentWidget(page)
            for each in filter(None, map(self.widget, range(self.count()))):
                # Only the page on show has a say in how small the window may be.
                policy = (
                    QSizePolicy.Policy.Preferred if each is page else QSizePolicy.Policy.Ignored
                )
                each.setSizePolicy(policy, policy)
            if had_focus:
                page.setFocus()
        self.changed.emit()

    def _added(self, view: View) -> View:
        self.addWidget(view)
        return view

    def _grid(self, item: DataItem) -> tuple[DataView, QUndoStack]:
        if item not in self._grids:
            from relgui.grid import DataView

            stack = QUndoStack(self.undo)
            view = self._added(DataView(item.dataset, stack, self._jobs, self))
            view.edited.connect(partial(self._edited, item))
            view.analyse_requested.connect(self.analyse_requested)
            self._grids[item] = view, stack
        return self._grids[item]

    def _edited(self, item: DataItem, dataset: DataSet) -> None:
        self._document.update(item, dataset=dataset)

    def _follow_document(self) -> None:
        items = list(self._document)
        place = self.current
        if isinstance(place, Item) and place not in items:
            place = self.current_data if self.current_data in items else Fixed.START
        self.go_to(place or Fixed.START)
        for item in [item for item in self._grids if item not in items]:
            for part in self._grids.pop(item):
                part.deleteLater()

    def _result_page(self, item: AnalysisItem | StudyItem) -> QWidget:
        if isinstance(item, AnalysisItem) and item.result is not None:
            state = item.result, item.stale, self._jobs.find((item, "p-values")) is not None
            if self._is_news(self.results, state):
                self.results.show_analysis(*state)
            return self.results
        if isinstance(item, StudyItem) and item.result is not None:
            if self._is_news(self.study, (item, item.result)):
                self.study.show_study(item.result)
            return self.study
        self.waiting.show_item(item)
        return self.waiting

    def _is_news(self, view: QWidget, contents: object) -> bool:
        before, self._drawn[view] = self._drawn.get(view), contents
        return before != contents
