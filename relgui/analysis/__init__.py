"""Asking for an analysis, and reading its result."""

from relgui.analysis.result.view import ResultView
from relgui.analysis.wizard.wizard import AnalysisWizard

__all__ = ["AnalysisWizard", "ResultView"]
