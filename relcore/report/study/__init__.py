"""A simulation study as words, tables, charts, JSON and a workbook."""

import os

from relcore.progress import SILENT, Progress
from relcore.report.study.charts import cell_charts, workbook_charts
from relcore.report.study.json_output import study_record
from relcore.report.study.names import study_extent, study_title
from relcore.report.study.tables import study_tables
from relcore.report.study.verdict import study_summary
from relcore.study import Study

__all__ = ["cell_charts", "study_record", "study_summary", "study_tables", "write_study"]


def write_study(study: Study, path: str | os.PathLike[str], progress: Progress = SILENT) -> None:
    from relcore.report.workbook import write_tables  # slow to import, and often not needed

    words = study_summary(study)
    sentences = [*words.sentences, *words.warnings, f"{study_extent(study.plan)}."]
    title = study_title(study.plan)
    write_tables(path, title, sentences, study_tables(study), workbook_charts(study), progress)
