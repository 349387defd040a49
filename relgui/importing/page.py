"""What the import wizard's pages have in common."""

from PySide6.QtWidgets import QLayout, QVBoxLayout, QWizardPage

from relcore.data.reading import Attempt
from relgui.importing.session import Session
from relgui.importing.verdict import Verdict

MOST_COLUMNS = 60  # shown in the preview and offered a role


class Page(QWizardPage):
    """Shows the latest attempt at reading, with its verdict at the foot."""

    def __init__(self, session: Session, with_notes: bool = True) -> None:
        super().__init__()
        self.session = session
        self.verdict = Verdict(session, self, with_notes)
        session.ended.connect(self._follow)

    def show_attempt(self, attempt: Attempt) -> None:
        raise NotImplementedError

    def set_body(self, body: QLayout) -> None:
        column = QVBoxLayout(self)
        column.setSpacing(10)
        column.addLayout(body, 1)
        column.addWidget(self.verdict)

    def _follow(self) -> None:
        if self.session.attempt is not None:
            self.show_attempt(self.session.attempt)
