"""The import wizard, by keys and clicks."""

from math import inf

import pytest
from openpyxl import Workbook
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QPushButton,
    QWizard,
)

from relgui.importing import ImportWizard

Key, Button = Qt.Key, QWizard.WizardButton


class Desk:
    def __init__(self, qtbot, jobs, wait, **origin):
        self.qtbot, self.jobs = qtbot, jobs
        self.wizard = ImportWizard(jobs, **origin)
        qtbot.addWidget(self.wizard)
        self.wizard.show()
        if wait:
            self.wizard.activateWindow()
            qtbot.waitUntil(self.wizard.isActiveWindow)
            self.settle()

    @property
    def verdict(self):
        return self.wizard.currentPage().verdict

    def settle(self):
        self.qtbot.waitUntil(lambda: not self.jobs.busy, timeout=60_000)
        QApplication.processEvents()

    def enter(self):
        self.qtbot.keyClick(self.wizard.focusWidget() or self.wizard, Key.Key_Return)
        self.settle()

    def click(self, button):
        assert button.isVisible() and button.isEnabled()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
        self.settle()

    def next(self):
        self.click(self.wizard.button(Button.NextButton))
        return self.wizard.currentPage()

    def answer(self, text):
        self.click(
            next(
                b
                for b in self.verdict.findChildren(QPushButton)
                if b.text() == text and b.isVisible()
            )
        )

    def choose(self, box, text):
        box.showPopup()
        box.view().setCurrentIndex(box.model().index(box.findText(text), 0))
        self.qtbot.keyClick(box.view(), Key.Key_Return)
        self.settle()

    def finish(self):
        self.click(self.wizard.button(Button.FinishButton))
        assert self.wizard.result() == QWizard.DialogCode.Accepted
        return self.wizard.dataset


@pytest.fixture
def start(qtbot, jobs):
    return lambda text=None, path=None, wait=True: Desk(qtbot, jobs, wait, text=text, path=path)


def test_a_clean_file_takes_one_enter(start, examples_folder):
    desk = start(path=examples_folder / "generator-fans.csv")
    assert desk.verdict.headline.text() == "12 failures, 58 suspensions."
    headers = [column.header for column in desk.wizard.file_page.preview.table.columns]
    assert headers == ["Row", "A: Time", "B: Status", "C: Count"]
    desk.enter()
    assert not desk.wizard.isVisible() and desk.wizard.dataset.data.units == 70


def test_an_enter_pressed_while_reading_is_honoured(start):
    desk = start("time\n5\n7\n", wait=False)
    assert desk.wizard.session.busy
    desk.enter()
    assert not desk.wizard.isVisible() and len(desk.wizard.dataset.data) == 2


def test_an_early_enter_does_not_pass_over_skipped_rows(start):
    desk = start("time\n5\nn/a\n7\n", wait=False)
    desk.enter()
    assert desk.wizard.isVisible()
    assert desk.verdict.headline.text() == (
        "2 failures, 0 suspensions, 1 row skipped: row 3 reads 'n/a' under 'time'."
    )
    desk.next()
    assert desk.next().details.skipped.table.columns[0].values == [3]
    assert len(desk.finish().skipped) == 1


def test_enter_never_answers_a_question_by_itself(start):
    desk = start("time,status\n5,1\n7,0\n9,0\n", wait=False)
    desk.enter()
    desk.enter()
    assert desk.wizard.isVisible() and "Which status means failed" in desk.verdict.headline.text()
    assert not desk.wizard.button(Button.FinishButton).isEnabled()
    desk.answer("1 means failed")
    assert desk.verdict.headline.text() == "1 failure, 2 suspensions."
    desk.answer("Undo my choices")
    desk.verdict.answers.findChild(QPushButton).setFocus()
    desk.enter()
    assert desk.verdict.headline.text() == "2 failures, 1 suspension."
    desk.enter()
    assert list(desk.wizard.dataset.data.failed) == [False, True, True]


def test_status_codes_are_ticked(start):
    desk = start("time,status\n5,worn\n7,fine\n9,cracked\n")
    codes = desk.next().codes
    for row in (0, 2):
        codes.setCurrentRow(row)
        desk.qtbot.keyClick(codes, Key.Key_Space)
        desk.settle()
    assert list(desk.finish().data.failed) == [True, False, True]


def test_roles_and_the_unit_are_changed(start):
    desk = start("time,shifts,kind\n1,15,x\n7,27,y\n")
    page = desk.next()
    desk.choose(page.role_boxes["shifts"], "Time")
    assert page.role_boxes["time"].currentText() == "Not used"
    desk.choose(page.role_boxes["kind"], "Group")
    page.unit.setFocus()
    desk.qtbot.keyClicks(page.unit, "shifts")
    desk.enter()
    data = desk.wizard.dataset.data
    assert (list(data.start), data.group.names, data.unit) == ([15, 27], ("x", "y"), "shifts")


def test_questions_on_dates_and_on_a_failure_at_zero(start):
    desk = start("installed,failed\n01/02/2024,01/02/2024\n03/02/2024,\n")
    desk.answer("Day first: 2024-02-01")
    for text in ("2024-02-13", "0.5"):
        desk.qtbot.keyClicks(desk.verdict.answers.findChild(QLineEdit), text)
        desk.answer("Use this")
    data = desk.finish().data
    assert list(zip(data.start, data.end, strict=True)) == [(0, 0.5), (10, inf)]


def test_a_mistyped_date_can_be_put_right(start):
    desk = start("installed,failed\n2024-01-01,2024-01-05\n2024-01-01,\n")
    desk.qtbot.keyClicks(desk.verdict.answers.findChild(QLineEdit), "soon")
    desk.answer("Use this")
    assert "'soon' is no date" in desk.verdict.headline.text()
    desk.qtbot.keyClicks(desk.verdict.answers.findChild(QLineEdit), "2024-01-11")
    desk.answer("Use this")
    assert list(desk.finish().data.start) == [4, 10]


def test_many_answers_come_as_a_list(start):
    desk = start("Acme,Zenith\n5,8\n7,3\n")
    desk.choose(desk.verdict.answers.findChild(QComboBox), "Each column is a group")
    desk.answer("Use this")
    assert desk.finish().data.group.names == ("Acme", "Zenith")


def test_choosing_a_file_and_its_sheet(start, user, tmp_path):
    book = Workbook()
    for name, time in (("North", 5), ("South", 7)):
        book.create_sheet(name).append([time])
    book.save(tmp_path / "plants.xlsx")
    desk = start()
    assert not desk.wizard.button(Button.FinishButton).isEnabled()
    user.will_choose(tmp_path / "plants.xlsx")
    desk.enter()
    desk.answer("North")
    desk.choose(desk.wizard.file_page.sheet, "South")
    dataset = desk.finish()
    assert (dataset.source.sheet, list(dataset.data.start)) == ("South", [7])


def test_an_error_is_shown_as_plain_text_and_blocks_finish(start):
    desk = start("time\n<b>long</b>\nshort\n")
    desk.enter()
    assert desk.wizard.isVisible() and desk.wizard.dataset is None
    assert "row 2 reads '<b>long</b>'" in desk.verdict.headline.text()
    assert desk.verdict.headline.textFormat() == Qt.TextFormat.PlainText


def test_cancel_stops_the_reading(start):
    desk = start("time\n" + "5.5\n" * 300_000, wait=False)
    desk.qtbot.keyClick(desk.wizard, Key.Key_Escape)
    assert not desk.jobs.busy and desk.wizard.dataset is None and not desk.wizard.isVisible()


def test_it_fits_a_small_screen_and_every_field_has_a_name(start):
    desk = start(f"time,{'W' * 300},installed,failed\n5,{'W' * 300},2024-01-01,2024-01-02\n")
    for page in range(3):
        hint = desk.wizard.minimumSizeHint()
        assert hint.width() <= 1366 and hint.height() <= 700
        if page < 2:
            desk.next()
    for kind in (QComboBox, QLineEdit, QAbstractSpinBox, QAbstractItemView):
        for field in desk.wizard.findChildren(kind):
            is_part = isinstance(field, QHeaderView) or field.window() is not desk.wizard
            assert field.accessibleName() or is_part or isinstance(field.parent(), QAbstractSpinBox)
