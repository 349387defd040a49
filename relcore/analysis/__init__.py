"""Request in, result out: the one door for the window and the command line."""

from relcore.analysis.results import Analysis, FitResult, Scope, Section
from relcore.analysis.run import add_p_values, analyse, default_models, recalculate
from relcore.analysis.scopes import scope_data
from relcore.analysis.settings import Settings

__all__ = [
    "Analysis",
    "FitResult",
    "Scope",
    "Section",
    "Settings",
    "add_p_values",
    "analyse",
    "default_models",
    "recalculate",
    "scope_data",
]
