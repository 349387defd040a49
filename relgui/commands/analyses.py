"""Running analyses: the ranking first, then the p-values that take longer."""

from __future__ import annotations

import threading
from dataclasses import replace
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from relcore.errors import RelFitError
from relcore.progress import Progress
from relgui import prompts
from relgui.commands.base import Commands
from relgui.document import AnalysisItem, DataItem
from relgui.warmup import warm_up

if TYPE_CHECKING:
    from relcore.analysis import Analysis, Settings
    from relgui.shell.window import MainWindow


class Analyses(Commands):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._tests: WeakKeyDictionary[Analysis, SharedTest] = WeakKeyDictionary()

    def ask_new(self) -> None:
        from relgui.analysis import AnalysisWizard

        data = self.pages.current_data
        if data is not None and self._has_rows(data):
            wizard = AnalysisWizard(data.dataset, None, self.window)
            self.present(wizard, lambda: self.begin(data, wizard.settings))

    def ask_settings(self, item: AnalysisItem) -> None:
        from relgui.analysis import AnalysisWizard

        if self._has_rows(item.data):
            wizard = AnalysisWizard(item.data.dataset, item.settings, self.window)
            self.present(wizard, lambda: self.run(item, wizard.settings))

    def begin(self, data: DataItem, settings: Settings) -> None:
        if data in self.document:
            item = self.document.add_analysis(data, self.tr("Analysis"), settings)
            self.run(item, settings)
            self.window.visit(item)

    def rerun_current(self, settings: Settings) -> None:
        if isinstance(self.pages.current, AnalysisItem):
            self.run(self.pages.current, settings)

    def run(self, item: AnalysisItem, settings: Settings) -> None:
        """An older result stays until the new one is there."""
        if item not in self.document or not self._has_rows(item.data):
            return
        dataset = item.data.dataset

        def work(progress: Progress) -> Analysis:
            from relcore.analysis import analyse

            analysis = analyse(dataset, settings, progress)
            warm_up()
            return analysis

        def done(analysis: Analysis) -> None:
            self._start_tests(item, analysis)
            self.document.update(item, result=analysis)

        def failed(error: RelFitError) -> None:
            self.document.update(item, unsaved=False, problem=str(error))
            if item.result is not None:
                prompts.tell(self.window, self.tr("The earlier result is kept."), str(error))

        def cancelled() -> None:
            if item.result is not None:
                self.document.update(item, unsaved=False, settings=item.result.settings)

        self.jobs.cancel((item, "p-values"))
        text = self.tr("Fitting {0}").format(item.data.name)
        self.jobs.start(item, work, done, failed, text, cancelled=cancelled)
        self.document.update(item, unsaved=False, settings=settings, problem="")

    def complete(self, item: object) -> None:
        """Add the p-values to an analysis that lacks them, after a Cancel or a reopening too."""
        if not isinstance(item, AnalysisItem) or item.result is None:
            return
        if not self.jobs.find(item) and not self.jobs.find((item, "p-values")):
            self._start_tests(item, item.result)

    def test_of(self, analysis: Analysis) -> SharedTest:
        # The test holds a copy, or it would keep its own key alive.
        return self._tests.setdefault(analysis, SharedTest(replace(analysis)))

    def _start_tests(self, item: AnalysisItem, analysis: Analysis) -> None:
        def done(tested: Analysis) -> None:
            # Nothing is lost by not saving them: the seed gives the same ones again.
            self.document.update(item, unsaved=False, result=tested)

        def stopped() -> None:
            self.document.update(item, unsaved=False)

        def failed(error: RelFitError) -> None:
            stopped()
            prompts.tell(self.window, self.tr("The p-values could not be found."), str(error))

        if not analysis.tested:
            work, text = self.test_of(analysis).run, self.tr("Testing the goodness of fit")
            self.jobs.start((item, "p-values"), work, done, failed, text, cancelled=stopped)

    def _has_rows(self, data: DataItem) -> bool:
        excluded = data.dataset.excluded
        if len(data.dataset.data) and (excluded is None or not excluded.all()):
            return True
        advice = self.tr("Type or paste some times, or include the rows that are set aside.")
        prompts.tell(self.window, self.tr("There are no rows to analyse."), advice)
        return False


class SharedTest:
    """An export that needs the p-values waits for the job that is finding them."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._lock = threading.Lock()
        self._fraction = 0.0

    def run(self, progress: Progress) -> Analysis:
        from relcore.analysis import add_p_values

        while not self._lock.acquire(timeout=0.1):
            progress.update(self._fraction)
        try:
            if not self._analysis.tested:

                def report(fraction: float, text: str) -> None:
                    self._fraction = fraction
                    progress.update(fraction, text)

                self._analysis = add_p_values(self._analysis, Progress(report, progress.cancelled))
            return self._analysis
        finally:
            self._lock.release()
