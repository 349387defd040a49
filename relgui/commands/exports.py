"""Writing the workbook of an analysis or a study."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices

from relcore.errors import RelFitError
from relcore.files import FileLockedError
from relcore.progress import Progress
from relgui import prompts
from relgui.commands.base import Commands
from relgui.document import AnalysisItem, DataItem, StudyItem, renamed
from relgui.widgets import Banner

if TYPE_CHECKING:
    from relcore.analysis import Analysis
    from relcore.study import Study
    from relgui.commands.export_dialog import Contents
    from relgui.shell.window import MainWindow

Writer = Callable[[Path, Progress], object]


class Exports(Commands):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.written: Path | None = None
        self.banner = Banner(window, self.tr("Open the workbook"), self.tr("Close"))
        self.banner.button.clicked.connect(self._open_written)
        window.notices.addWidget(self.banner)
        self.pages.entered.connect(self.banner.hide)

    @property
    def exportable(self) -> AnalysisItem | StudyItem | None:
        """The result that is showing or, on a data set, its latest."""
        item = self.pages.current
        items = item.analyses if isinstance(item, DataItem) else [item]
        results = [each for each in items if isinstance(each, AnalysisItem | StudyItem)]
        return next((each for each in reversed(results) if each.result is not None), None)

    def export_current(self) -> None:
        item = self.exportable
        if isinstance(item, AnalysisItem) and item.result is not None:
            self._ask_contents(item, item.result)
        elif isinstance(item, StudyItem) and item.result is not None:
            self._ask_file(item.name, _study_writer(item.result))

    def _ask_contents(self, item: AnalysisItem, analysis: Analysis) -> None:
        from relgui.commands.export_dialog import ExportDialog

        dialog = ExportDialog(analysis, item.stale, self.window)
        name = item.data.name

        def go_on() -> None:
            writer = self._analysis_writer(analysis, name, dialog.contents)
            # Never the bare name, which is likely that of the workbook the data came from.
            self._ask_file(self.tr("{0} report").format(name), writer)

        self.present(dialog, go_on)

    def _analysis_writer(self, analysis: Analysis, name: str, contents: Contents) -> Writer:
        test = self.window.analyses.test_of(analysis)

        def write(path: Path, progress: Progress) -> None:
            from relcore.report.workbook import write_analysis

            result = analysis
            if contents.wait_for_tests:
                result, progress = test.run(progress.part(0, 0.5)), progress.part(0.5, 1)
            result = replace(result, dataset=renamed(result.dataset, name))
            fits = [fit for place, fit in enumerate(result.fits) if place in contents.fits]
            write_analysis(result, path, fits, contents.sections, progress)

        return write

    def _ask_file(self, name: str, write: Writer) -> None:
        kinds = {".xlsx": self.tr("Excel workbook")}
        if path := prompts.file_to_save(self.window, self.tr("Export to Excel"), name, kinds):
            self._write(path, write)

    def _write(self, path: Path, write: Writer) -> None:
        def done(_: object) -> None:
            self.written = path
            self.banner.show_message(self.tr("Exported to {0}").format(path), "note")

        def failed(error: RelFitError) -> None:
            headline = self.tr("The workbook was not written.")
            if not isinstance(error, FileLockedError):
                prompts.tell(self.window, headline, str(error))
            elif (answer := prompts.ask_to_retry(self.window, headline, str(error))) == "retry":
                self._write(path, write)
            elif answer == "elsewhere":
                self._ask_file(path.stem, write)

        self.banner.hide()
        text = self.tr("Writing {0}").format(path.name)
        self.jobs.start(
            ("export", path), lambda progress: write(path, progress), done, failed, text
        )

    def _open_written(self) -> None:
        self.banner.hide()
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(str(self.written))):
            headline = self.tr("No program on this computer opens workbooks.")
            prompts.tell(self.window, headline, str(self.written))


def _study_writer(study: Study) -> Writer:
    def write(path: Path, progress: Progress) -> None:
        from relcore.report.study import write_study

        write_study(study, path, progress)

    return write
