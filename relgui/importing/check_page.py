"""The last page: the lives as they will be fitted, and all that was skipped or assumed."""

import numpy as np
from PySide6.QtWidgets import QHBoxLayout

from relcore.data.editing import LABELS, field_values, fields_of
from relcore.data.lifedata import LifeData
from relcore.data.reading import Attempt
from relcore.report.table import Column, Table
from relgui.grid.details import ReadingDetails
from relgui.grid.wording import Wording
from relgui.importing.page import Page
from relgui.importing.session import Session
from relgui.widgets import TableView

_ROWS_SHOWN = 5_000


class CheckPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, with_notes=False)
        self.setTitle(self.tr("Check"))
        self.setSubTitle(self.tr("The lives as they will be fitted, and whatever was left out."))
        self._wording = Wording(self)
        self.lives = TableView(self)
        self.lives.setShowGrid(True)
        self.details = ReadingDetails(self)
        body = QHBoxLayout()
        body.setSpacing(16)
        body.addWidget(self.lives, 1)
        body.addWidget(self.details, 1)
        self.set_body(body)

    def show_attempt(self, attempt: Attempt) -> None:
        self.details.show_dataset(attempt.dataset)
        columns = self._columns(attempt.dataset.data) if attempt.dataset else ()
        self.lives.show_table(Table("lives", self.tr("The first lives"), columns))

    def _columns(self, data: LifeData) -> tuple[Column, ...]:
        rows, fields = np.arange(min(len(data), _ROWS_SHOWN)), fields_of(data)
        columns = [Column(self.tr("Row"), data.row_numbers[rows], "integer")]
        for field in fields:
            kind = "text" if field in ("status", *LABELS) else "number"
            title = self._wording.title(field, fields, data.unit)
            columns.append(Column(title, field_values(data, field, rows), kind))
        return tuple(columns)
