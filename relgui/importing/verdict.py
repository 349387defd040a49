"""The strip at the foot of each page: the counts, an error, or a question with its answers."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from relcore.data.reading import Choice, OpenQuestion, ReadOptions
from relcore.errors import RelFitError
from relgui.grid.wording import Wording
from relgui.importing.session import Session
from relgui.widgets import NumberEdit, plain_label, set_role

_MOST_LETTERS = 95  # that fit on a row of buttons; more go into a list
_NOTES_SHOWN = 2


class Verdict(QFrame):
    def __init__(self, session: Session, parent: QWidget, with_notes: bool = True) -> None:
        super().__init__(parent)
        self._session, self._wording, self._with_notes = session, Wording(self), with_notes
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.headline = plain_label(self.tr("Choose a file."), self, "strong")
        self.notes = plain_label("", self)
        self.reset = QPushButton(self.tr("Undo my choices"), self, autoDefault=False)
        self.reset.setProperty("role", "link")
        self.reset.clicked.connect(self._forget)
        self._bar = QProgressBar(self, textVisible=False)
        self._bar.setAccessibleName(self.tr("Progress of reading"))
        self.answers = QWidget(self)
        top = QHBoxLayout()
        top.addWidget(self.headline, 1)
        top.addWidget(self.reset)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(12, 8, 8, 8)
        self._column.addLayout(top)
        for widget in (self.notes, self._bar, self.answers, self.reset):
            if widget is not self.reset:
                self._column.addWidget(widget)
            widget.hide()
        for label in (self.headline, self.notes):
            label.setMinimumWidth(1)
        set_role(self, "note-banner")
        session.started.connect(self._show_reading)
        session.moved.connect(self._show_progress)
        session.ended.connect(self._show_outcome)

    def _forget(self) -> None:
        self._session.read(ReadOptions())

    def _show_reading(self) -> None:
        self.headline.setText(self.tr("Reading…"))
        self.answers.setEnabled(False)

    def _show_progress(self, fraction: float) -> None:
        self._bar.setValue(round(100 * fraction))
        self._bar.setVisible(0 < fraction < 1)

    def _show_outcome(self) -> None:
        attempt = self._session.attempt
        assert attempt is not None
        dataset, error, notes = attempt.dataset, attempt.error, []
        if dataset is not None:
            text, kind = self._wording.verdict(dataset), "warning" if dataset.skipped else "note"
            notes = list(dataset.notes[:_NOTES_SHOWN]) if self._with_notes else []
            if notes and len(dataset.notes) > _NOTES_SHOWN:
                notes[-1] += " " + self.tr("The last page has more notes.")
        elif isinstance(error, OpenQuestion):
            text, kind = error.question, "warning"
        else:
            text, kind = str(error), "error"
        self.headline.setText(text)
        self.notes.setText("\n".join(notes))
        self.notes.setVisible(bool(notes))
        self.reset.setVisible(attempt.options != ReadOptions())
        self._bar.hide()
        set_role(self, f"{kind}-banner")
        self._offer(error.choices if isinstance(error, OpenQuestion) else ())

    def _offer(self, choices: tuple[Choice, ...]) -> None:
        self.answers.hide()
        self.answers.deleteLater()
        self.answers = QWidget(self)
        self._column.addWidget(self.answers)
        row = QHBoxLayout(self.answers)
        row.setContentsMargins(0, 0, 0, 0)
        if sum(len(choice.label) + 4 for choice in choices) > _MOST_LETTERS:
            self._offer_list(choices, row)
        else:
            for choice in choices:
                self._offer_button(choice, row)
        row.addStretch()
        self.answers.setVisible(bool(choices))

    def _offer_list(self, choices: tuple[Choice, ...], row: QHBoxLayout) -> None:
        box = QComboBox(self.answers, placeholderText=self.tr("Choose…"), minimumContentsLength=50)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setAccessibleName(self.tr("Answer"))
        box.addItems([choice.label for choice in choices])
        button = QPushButton(self.tr("Use this"), self.answers, autoDefault=False)
        button.setEnabled(False)
        box.currentIndexChanged.connect(lambda: button.setEnabled(True))
        button.clicked.connect(lambda: self._session.answer(choices[box.currentIndex()]))
        row.addWidget(box)
        row.addWidget(button)

    def _offer_button(self, choice: Choice, row: QHBoxLayout) -> None:
        text, field = choice.label.replace("&", "&&"), None
        if choice.asks_for:
            row.addWidget(QLabel(choice.label, self.answers))
            field = (
                NumberEdit(self.answers) if choice.asks_for == "TIME" else QLineEdit(self.answers)
            )
            field.setPlaceholderText(self.tr("YYYY-MM-DD") if choice.asks_for == "DATE" else "")
            field.setAccessibleName(choice.label)
            field.setMaximumWidth(130)
            field.returnPressed.connect(partial(self._answer, choice, field))
            row.addWidget(field)
            text = self.tr("Use this")
        button = QPushButton(text, self.answers, autoDefault=False)
        button.clicked.connect(lambda: self._answer(choice, field))
        row.addWidget(button)
        row.addSpacing(18 if choice.asks_for else 0)

    def _answer(self, choice: Choice, field: QLineEdit | None) -> None:
        try:
            if field is not None:
                value = field.value() if isinstance(field, NumberEdit) else field.text().strip()
                if value in (None, ""):
                    field.setFocus()
                    return
                choice = replace(choice, value=value)
            self._session.answer(choice)
        except RelFitError as error:
            self.notes.setText(str(error))
            self.notes.show()
