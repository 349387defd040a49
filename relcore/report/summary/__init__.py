"""An analysis in plain words."""

from dataclasses import dataclass

from relcore.analysis.results import Analysis, FitResult
from relcore.report.names import fit_title, scope_title
from relcore.report.summary import cautions, comparisons, verdict

__all__ = ["Summary", "all_notes", "summary"]


@dataclass(frozen=True)
class Summary:
    sentences: tuple[str, ...]
    warnings: tuple[str, ...]


def summary(analysis: Analysis, fit: FitResult | None = None) -> Summary:
    """The answer that one fit gives, by default the best, and the reasons to doubt it."""
    fit = fit or analysis.best
    section = analysis.section(fit.scope) if fit else analysis.sections[0]
    if fit is not None and fit.has_estimate:
        sentences = verdict.of_fit(analysis, section, fit)
        warnings = cautions.of_fit(analysis, section, fit) + cautions.own_notes(fit)
    else:
        sentences, warnings = verdict.no_estimate([fit] if fit else section.fits), []
    sentences += verdict.of_weibayes(analysis, section)
    sentences = comparisons.around(sentences, analysis, section, fit)
    warnings += [*section.notes, *cautions.of_whole(analysis)]
    return Summary(tuple(sentences), tuple(dict.fromkeys(warnings)))


def all_notes(analysis: Analysis) -> tuple[str, ...]:
    """Every warning of the analysis, each once, with the scope or the fits that it is about."""
    notes = cautions.of_whole(analysis)
    for section in analysis.sections:
        best = section.best
        own = [*section.notes, *(cautions.of_fit(analysis, section, best) if best else ())]
        about: dict[str, list[FitResult]] = {}
        for fit in section.fits:
            for note in cautions.own_notes(fit):
                about.setdefault(note, []).append(fit)
        for note, fits in about.items():
            everyone = len(fits) == len(section.fits) > 1
            titles = ", ".join(fit_title(fit, scoped=False) for fit in fits)
            own.append(note if everyone else f"{titles}: {note}")
        prefix = f"{scope_title(section.scope)}: " if len(analysis.sections) > 1 else ""
        notes += [prefix + note for note in own]
    return tuple(dict.fromkeys(notes))
