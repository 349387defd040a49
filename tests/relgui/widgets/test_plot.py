import numpy as np
import pytest
from matplotlib.colors import to_hex
from PySide6.QtCore import QPoint, Qt

from relcore.errors import FileError
from relcore.report.chart import Axis, Chart, Series
from relcore.report.drawing import DARK
from relgui.theme import apply_theme
from relgui.widgets import PlotView

PAPER = Chart(
    "paper",
    "Costs in $a^$",
    Axis("Time (h)", "log", (1, 1000)),
    Axis("Failed", "weibull", (0.01, 0.99)),
    (Series("_first", np.array([2.0, 500.0]), np.array([0.02, 0.95])),),
)


@pytest.fixture
def plot(qtbot):
    plot = PlotView()
    qtbot.addWidget(plot)
    plot.resize(700, 500)
    plot.show()
    plot.show_chart(PAPER)
    qtbot.waitUntil(plot.canvas.isVisible)
    qtbot.wait(1)
    plot.canvas.draw()
    return plot


def pixel(plot, time, share):
    x, y = plot.canvas.axes.transData.transform((time, share))
    return QPoint(round(x), round(plot.canvas.height() - y))


def drag(qtbot, plot, start, end, modifier=Qt.KeyboardModifier.NoModifier):
    qtbot.mousePress(plot.canvas, Qt.MouseButton.LeftButton, modifier, start)
    qtbot.mouseMove(plot.canvas, end)
    qtbot.mouseRelease(plot.canvas, Qt.MouseButton.LeftButton, modifier, end)


def test_dragging_zooms_and_a_double_click_shows_the_whole(plot, qtbot):
    axes = plot.canvas.axes
    drag(qtbot, plot, pixel(plot, 10, 0.5), pixel(plot, 100, 0.1))
    assert (*axes.get_xlim(), *axes.get_ylim()) == pytest.approx((10, 100, 0.1, 0.5), rel=0.03)
    qtbot.mouseDClick(plot.canvas, Qt.MouseButton.LeftButton)
    assert (*axes.get_xlim(), *axes.get_ylim()) == (1, 1000, 0.01, 0.99)


def test_keys_zoom_too_once_a_click_has_given_it_the_focus(plot, qtbot):
    qtbot.mouseClick(plot.canvas, Qt.MouseButton.LeftButton)
    qtbot.keyClicks(plot.focusWidget(), "++-")
    assert plot.canvas.axes.get_xlim() == pytest.approx((10**0.3, 10**2.7))
    qtbot.keyClick(plot, Qt.Key.Key_Home)
    assert plot.canvas.axes.get_xlim() == (1, 1000)


@pytest.mark.parametrize("steps", [20, -20])
def test_zooming_without_end_leaves_a_plot_that_draws(plot, steps):
    for _ in range(12):
        plot.canvas.zoom(steps)
    plot.canvas.draw()
    low, high = plot.canvas.axes.get_ylim()
    assert 0 <= low < high <= 1


def test_the_values_under_the_pointer_are_shown(plot, qtbot):
    point = pixel(plot, 30, 0.25)
    qtbot.mousePress(plot.canvas, Qt.MouseButton.LeftButton, pos=point)
    qtbot.mouseMove(plot.canvas, point)
    qtbot.mouseRelease(plot.canvas, Qt.MouseButton.LeftButton, pos=point)
    _, _, time, _, percent = plot.readout.text().split()
    assert (float(time), float(percent.rstrip("%"))) == pytest.approx((30, 25), rel=0.03)


@pytest.mark.parametrize(
    ("name", "mark"), [("a.png", b"\x89PNG"), ("a.SVG", b"<svg"), ("a.pdf", b"%PDF")]
)
def test_it_saves_in_the_format_of_the_name(plot, tmp_path, name, mark):
    plot.save(tmp_path / name)
    assert mark in (tmp_path / name).read_bytes()[:400]


def test_an_unknown_format_is_refused(plot, tmp_path):
    with pytest.raises(FileError, match="png"):
        plot.save(tmp_path / "a.bmp")


def test_it_follows_the_theme_but_copies_light_for_a_document(plot, qtbot, qapp):
    apply_theme("dark")
    qtbot.waitUntil(lambda: to_hex(plot.figure.get_facecolor()) == DARK.background)
    qtbot.keyClick(plot, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    picture = qapp.clipboard().image()
    assert picture.width() == 1500
    assert picture.pixelColor(1, 1).name() == "#ffffff"
