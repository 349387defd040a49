import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QWizard, QWizardPage

from relgui.widgets import Wizard


class Page(QWizardPage):
    def __init__(self):
        super().__init__()
        self.field = QLineEdit("fine", self)
        self.field.textChanged.connect(self.completeChanged)

    def isComplete(self):
        return self.field.text() != "unfinished"

    def validatePage(self):
        return self.field.text() != "wrong"


@pytest.fixture
def wizard(qtbot):
    wizard = Wizard("Three pages")
    qtbot.addWidget(wizard)
    for _ in range(3):
        wizard.addPage(Page())
    wizard.show()
    return wizard


def test_enter_finishes_from_the_first_page_wherever_the_focus_is(wizard, qtbot):
    qtbot.keyClick(wizard.button(QWizard.WizardButton.NextButton), Qt.Key.Key_Return)
    assert wizard.result() == QDialog.DialogCode.Accepted


@pytest.mark.parametrize("text", ["unfinished", "wrong"])
@pytest.mark.parametrize("place", [0, 1, 2])
def test_finishing_stops_at_the_page_that_needs_care(wizard, qtbot, place, text):
    wizard.page(place).field.setText(text)
    qtbot.keyClick(wizard.page(0).field, Qt.Key.Key_Return)
    assert wizard.isVisible()
    assert wizard.currentId() == place
