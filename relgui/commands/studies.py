"""Running simulation studies."""

from __future__ import annotations

from typing import TYPE_CHECKING

from relcore.errors import RelFitError
from relcore.progress import Progress
from relgui import prompts
from relgui.commands.base import Commands
from relgui.document import AnalysisItem, StudyItem
from relgui.warmup import warm_up

if TYPE_CHECKING:
    from relcore.analysis import FitResult
    from relcore.study import Plan, Study


class Studies(Commands):
    def ask_new(self, plan: Plan | None = None) -> None:
        from relgui.study import StudyWizard

        wizard = StudyWizard(plan, self.window)
        self.present(wizard, lambda: self.begin(wizard.plan))

    def ask_settings(self, item: StudyItem) -> None:
        from relgui.study import StudyWizard

        wizard = StudyWizard(item.plan, self.window)
        self.present(wizard, lambda: self.run(item, wizard.plan))

    def ask_best_method(self, fit: FitResult) -> None:
        """Fill a study in from a fit, and let the user look it over."""
        from relcore.analysis.best_method import plan_for

        item = self.pages.current
        if isinstance(item, AnalysisItem) and (analysis := item.result) is not None:
            text = self.tr("Planning the study")
            self.jobs.start("plan", lambda _: plan_for(analysis, fit), self.ask_new, text=text)

    def begin(self, plan: Plan) -> None:
        from relcore.report.study.names import study_title

        item = self.document.add_study(study_title(plan), plan)
        self.run(item, plan)
        self.window.visit(item)

    def run(self, item: StudyItem, plan: Plan) -> None:
        """An older result stays until the new one is there."""
        if item not in self.document:
            return

        def work(progress: Progress) -> Study:
            from relcore.study import run_study

            study = run_study(plan, progress=progress)
            warm_up()
            return study

        def done(study: Study) -> None:
            self.document.update(item, result=study)
            self.window.say(self.tr("{0} has finished.").format(item.name))

        def failed(error: RelFitError) -> None:
            self.document.update(item, unsaved=False, problem=str(error))
            if item.result is not None:
                prompts.tell(self.window, self.tr("The earlier result is kept."), str(error))

        self.jobs.start(item, work, done, failed, self.tr("Running {0}").format(item.name))
        self.document.update(item, unsaved=False, plan=plan, problem="")
