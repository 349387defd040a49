"""Which sheets an analysis's workbook has, and what goes on each."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import PureWindowsPath

import numpy as np

from relcore.analysis.results import Analysis, FitResult, Scope
from relcore.progress import Progress
from relcore.report.chart import Chart
from relcore.report.charts import fit_charts
from relcore.report.names import fit_title, scope_title
from relcore.report.peers import estimated
from relcore.report.summary import summary
from relcore.report.summary.phrases import head_count
from relcore.report.table import Table
from relcore.report.tables import data, decisions, estimates, finding_tables
from relcore.report.tables.columns import filled, words
from relcore.report.tables.moments import fitted_moments_table
from relcore.report.tables.observations import observation_tables
from relcore.report.tables.ranking import goodness_table, overall_ranking_table
from relcore.report.tables.record import glossary_table, record_tables
from relcore.report.workbook.book import Book
from relcore.report.workbook.calculator import write_calculator
from relcore.report.workbook.native_charts import NativeCharts
from relcore.report.workbook.pages import write_front_page, write_gallery
from relcore.report.workbook.sheet import write_sheet

# Twelve models' tables of a million observations would be a workbook that nobody can open.
MOST_OBSERVATION_ROWS = 200_000


class AnalysisSheets:
    def __init__(
        self, book: Book, analysis: Analysis, fits: Sequence[FitResult], sections: Collection[str]
    ) -> None:
        self._book, self._analysis, self._fits, self._sections = book, analysis, fits, sections
        self._lead = next(iter(estimated(fits)), None)
        self._native = NativeCharts(book)

    def write(self, progress: Progress) -> None:
        book, analysis, wanted = self._book, self._analysis, self._sections
        progress.update(0, "Preparing the report")
        first = self._lead or next(iter(self._fits), None)
        drawn = "summary" in wanted or "charts" in wanted
        charts = fit_charts(analysis, first) if first and drawn else []
        if "summary" in wanted:
            pooled = first is not None and first.scope.group is None
            by_group = [chart for chart in charts if chart.key == "groups" and pooled]
            self._write_summary(next(iter(by_group + charts), None))
        if "charts" in wanted:
            write_gallery(book, self._native, charts)
        if "calculator" in wanted:
            write_calculator(book, analysis, self._fits)
        shown: list[Table] = []
        for name, tables in self._short_sheets(progress):
            write_sheet(book, name, tables, progress.part(0.05, 0.05), widest=36)
            shown += tables
        if "methods" in wanted:
            tables = filled(*record_tables(analysis, self._fits), glossary_table(shown))
            write_sheet(book, "Methods", tables, progress.part(0.05, 0.05), widest=85)
        if "data" in wanted:
            write_sheet(
                book, "Data", [data.data_table(analysis.dataset)], progress.part(0.05, 0.25)
            )
        if "empirical" in wanted:
            self._write_empirical(progress.part(0.25, 0.6))
        if "observations" in wanted:
            self._write_observations(progress.part(0.6, 1))
        self._native.write_data()

    def _write_summary(self, chart: Chart | None) -> None:
        analysis, lead, dataset = self._analysis, self._lead, self._analysis.dataset
        said = summary(analysis, lead or (self._fits[0] if analysis.best and self._fits else None))
        file = PureWindowsPath(dataset.source.file).name  # splits at either kind of slash
        origin = ", sheet ".join(filter(None, (file, dataset.source.sheet))) or "entered in RelFit"
        counts = head_count(analysis.sections[0].description)
        source = f"Reliability report. Data: {origin}; {counts}."
        figures = estimates.key_figures_table(analysis, lead) if lead else None
        write_front_page(
            self._book,
            self._native,
            dataset.name,
            said.sentences,
            chart,
            source,
            said.warnings,
            figures,
        )

    def _short_sheets(self, progress: Progress) -> Iterator[tuple[str, list[Table]]]:
        analysis, fits = self._analysis, self._fits
        sheets = (
            ("ranking", "Ranking", [overall_ranking_table]),
            ("parameters", "Parameters", [estimates.parameters_table]),
            ("parameters", "Shrinkage", [estimates.weights_table]),
            ("reliability", "Reliability", [estimates.reliability_table]),
            ("reliability", "Lives", [estimates.lives_table]),
            ("reliability", "Conditional", [estimates.conditional_table]),
            ("reliability", "Subpopulations", [estimates.subpopulations_table]),
            ("decisions", "Decisions", [decisions.replacement_table, decisions.forecast_table]),
            ("moments", "Moments", [fitted_moments_table]),
            ("goodness", "Goodness of fit", [goodness_table]),
        )
        for key, name, makers in sheets:
            progress.check()
            if key in self._sections:
                yield name, filled(*(make(analysis, fits) for make in makers))
        if "comparisons" in self._sections:
            yield "Comparisons", finding_tables(analysis, self._lead)
        if "data" in self._sections:
            yield "Statistics", [data.descriptive_table(analysis)]

    def _write_empirical(self, progress: Progress) -> None:
        scopes = list(dict.fromkeys(fit.scope for fit in self._fits))

        def tables() -> Iterator[Table]:
            for scope in scopes:
                table = data.empirical_table(self._analysis, scope)
                if table is not None and scopes != [Scope()]:
                    title = table.title.removesuffix(f" ({scope_title(scope)})")
                    yield _labelled(replace(table, title=title), "Data", scope_title(scope))
                elif table is not None:
                    yield table

        name = "Turnbull" if self._analysis.dataset.included.has_intervals else "Kaplan-Meier"
        rows = sum(self._analysis.section(scope).description.failures for scope in scopes)
        write_sheet(self._book, name, tables(), progress, min(rows, self._rows() * len(scopes)))

    def _write_observations(self, progress: Progress) -> None:
        fits = estimated(self._fits)
        sizes = [min(self._analysis.section(f.scope).description.units, self._rows()) for f in fits]
        kept = max(int(np.searchsorted(np.cumsum(sizes), MOST_OBSERVATION_ROWS, "right")), 1)
        totals: list[Table] = []

        def tables() -> Iterator[Table]:
            for place, fit in enumerate(fits):
                progress.check()
                sums, each = observation_tables(self._analysis, fit)
                totals.append(_labelled(replace(sums, notes=()), "Fit", fit_title(fit)))
                if place >= kept:
                    continue
                title = f"{each.title}: {fit_title(fit)}"
                if kept == 1:
                    yield replace(each, title=title, notes=each.notes[1:])
                else:
                    yield _labelled(replace(each, notes=each.notes[1:]), "Fit", fit_title(fit))

        write_sheet(self._book, "Observations", tables(), progress, sum(sizes[:kept]))
        if kept < len(fits):
            note = (
                f"The Observations sheet holds {kept} of these {len(fits)} fits, to keep the file "
                "small enough to open. For another fit's rows, export that fit alone."
            )
            totals[-1] = replace(totals[-1], notes=(note,))
        write_sheet(self._book, "Sums and means", totals, progress.part(1, 1))

    def _rows(self) -> int:
        return len(self._analysis.dataset.included)


def _labelled(table: Table, header: str, label: str) -> Table:
    labels = np.broadcast_to(np.array(label, dtype=object), len(table))
    return replace(table, columns=(words(header, labels), *table.columns))
