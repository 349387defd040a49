"""Qt is imported outright: without it these tests fail, and are never skipped.

pytest-qt fails a test in which an error reaches `sys.excepthook`, as one from a job does.
"""

import threading

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from relgui.jobs import THREAD_NAME, Jobs
from relgui.theme import apply_theme


@pytest.fixture(autouse=True)
def no_leaks(qapp, qtbot):
    apply_theme("light")
    yield
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    leaked = [thread for thread in threading.enumerate() if thread.name == THREAD_NAME]
    assert not leaked, "a job's thread outlived its test"


@pytest.fixture
def jobs(qapp):
    """A job runner. An error for the user that nothing took up fails the test."""
    runner = Jobs()
    refusals = []
    runner.refused.connect(refusals.append)
    yield runner
    assert runner.shutdown(patience=30), "a job ignored Cancel"
    assert not refusals


@pytest.fixture
def window(qapp):
    from relgui.shell.window import MainWindow

    window = MainWindow()
    window.resize(1366, 700)
    window.show()
    window.activateWindow()
    yield window
    assert window.jobs.shutdown(patience=30), "a job ignored Cancel"
    window.shut_down()
    window.deleteLater()
