import pytest
from PySide6.QtCore import Qt

from relcore.examples import EXAMPLES


@pytest.fixture(scope="session")
def examples():
    return {example.key: example for example in EXAMPLES}


@pytest.fixture
def type_in(qtbot):
    def type_in(field, text):
        field.selectAll()
        qtbot.keyClick(field, Qt.Key.Key_Delete)
        qtbot.keyClicks(field, text)

    return type_in


@pytest.fixture
def click(qtbot):
    """Click a button, or a row of a list or a table."""

    def click(widget, row=None):
        if row is None:
            spot = widget.rect().center()
            spot.setX(8)  # a tick box may be wider than what can be clicked
        else:
            index = widget.model().index(row, 0)
            widget.scrollTo(index)
            widget, spot = widget.viewport(), widget.visualRect(index).center()
        qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, pos=spot)

    return click
