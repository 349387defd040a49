"""The simulation lab: the wizard that plans a study, and the page that shows its result."""

from relgui.study.view import StudyView
from relgui.study.wizard.wizard import StudyWizard

__all__ = ["StudyView", "StudyWizard"]
