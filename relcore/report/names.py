"""What fits, scopes and bounds are called, so that every view uses the same words."""

from relcore.analysis.results import FitResult, Scope
from relcore.analysis.settings import Settings
from relcore.estimate import METHODS
from relcore.models import find_model
from relcore.report.formatting import format_percent, with_unit

PARTS = {
    "low": "low ends",
    "high": "high ends",
    "interval": "as intervals",
    "truth": "truth",
    "indeterminacy": "indeterminacy",
    "falsity": "falsity",
    "unranked": "ranks ignored",
}
TESTS = {
    "ks": "Kolmogorov-Smirnov",
    "ad": "Anderson-Darling",
    "cvm": "Cramér-von Mises",
    "chi2": "Pearson χ²",
}


def scope_title(scope: Scope) -> str:
    pieces = [
        "" if scope.group is None else f"group {scope.group}",
        "" if scope.mode is None else f"mode {scope.mode}",
        PARTS.get(scope.part or "", ""),
    ]
    return sentence_case(", ".join(filter(None, pieces)) or "all data")


def model_title(model: str) -> str:
    return find_model(model).title


def method_title(method: str) -> str:
    return METHODS[method].title


def fit_title(fit: FitResult, scoped: bool = True) -> str:
    """Such as "Weibull by maximum likelihood (Group A)"."""
    title = f"{model_title(fit.model)} by {within_sentence(method_title(fit.method))}"
    return scoped_title(title, fit.scope) if scoped else title


def scoped_title(title: str, scope: Scope) -> str:
    return title if scope == Scope() else f"{title} ({scope_title(scope)})"


def parameter_title(model: str, name: str, unit: str) -> str:
    is_time = any(p.name == name and p.is_time for p in find_model(model).parameters)
    return with_unit(name, unit if is_time else "")


def bounds_title(fit: FitResult, settings: Settings) -> str:
    """Such as "95% two-sided likelihood bounds"."""
    if fit.bounds_kind == "none":
        return "no bounds"
    sides = "two-sided" if settings.sides == "two" else f"one-sided {settings.sides}"
    kind = "Wald" if fit.bounds_kind == "wald" else fit.bounds_kind
    return f"{format_percent(settings.confidence, 6)} {sides} {kind} bounds"


def provenance(fit: FitResult, settings: Settings) -> str:
    """The method, its plotting position and the bounds: what another program must match."""
    positions = METHODS[fit.method].positions
    at = f", at plotting positions {positions}" if positions else ""
    return f"{fit_title(fit)}{at}; {bounds_title(fit, settings)}."


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def within_sentence(title: str) -> str:
    return title if title.startswith("Bayes") else title[:1].lower() + title[1:]
