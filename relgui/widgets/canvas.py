"""The matplotlib canvas inside a `PlotView`: drawing, zooming and reading off values."""

from io import BytesIO
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import MouseButton
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from relcore.report.chart import Chart
from relcore.report.drawing import DARK, LIGHT, draw
from relgui.jobs import BREATH_MS

_PICTURE_INCHES = (7.5, 5.0)
_PICTURE_DPI = 200
_SHORTEST_DRAG = 6  # pixels; anything less is a click
_ZOOM_STEP = 0.8
_NARROWEST_VIEW = 1e-9  # relative to the limits, beyond which ticks cannot be told apart


class ChartCanvas(FigureCanvasQTAgg):
    pointed = Signal(str)  # the values under the pointer; empty when it is off the axes

    def __init__(self, parent: QWidget) -> None:
        super().__init__(Figure(dpi=96))
        self.setParent(parent)
        self.hide()  # until its first chart is built
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the view around it takes the keys
        self.dark = False
        self._chart: Chart | None = None
        self._whole_view: dict[str, Any] = {}
        self._pressed: tuple[float, float] | None = None
        self._moving = False
        self.mpl_connect("button_press_event", self._press)
        self.mpl_connect("motion_notify_event", self._move)
        self.mpl_connect("button_release_event", self._release)

    @property
    def axes(self) -> Axes | None:
        return self.figure.axes[0] if self.figure.axes else None

    def set_chart(self, chart: Chart | None, dark: bool) -> None:
        self._chart, self.dark, self._pressed = chart, dark, None
        self.figure.clear()
        if chart is None:
            self.figure.set_facecolor(self.palette().base().color().name())
        else:
            draw(chart, self.figure, DARK if dark else LIGHT)
        self._whole_view = self._view()
        QTimer.singleShot(BREATH_MS, self, self._appear)

    def picture(self, kind: str) -> bytes:
        """The chart as zoomed, but light and of one size, since it is bound for a document."""
        figure = Figure(figsize=_PICTURE_INCHES)
        if self._chart is not None:
            draw(self._chart, figure, LIGHT)
            figure.axes[0].set(**self._view())
        stream = BytesIO()
        figure.savefig(stream, format=kind, dpi=_PICTURE_DPI)
        return stream.getvalue()

    def reset_zoom(self) -> None:
        if self.axes is not None:
            self.axes.set(**self._whole_view)
            self.draw_idle()

    def zoom(self, steps: float, about: tuple[float, float] | None = None) -> None:
        """Zoom in, or with negative steps out, about a pixel or the middle of the view."""
        if self.axes is not None:
            corners = self.axes.bbox.get_points()
            centre = corners.mean(axis=0) if about is None else np.array(about)
            self._show_pixels(self.axes, centre + _ZOOM_STEP**steps * (corners - centre))

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The plain wheel is left to scroll the page that holds the plot."""
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(event.angleDelta().y() / 120, self.mouseEventCoords(event))
        else:
            event.ignore()

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.pointed.emit("")

    def _draw_idle(self) -> None:
        if isValid(self):  # matplotlib 3.8 would go on to draw a canvas that Qt has deleted
            super()._draw_idle()

    def _appear(self) -> None:
        self.show()
        self.draw_idle()

    def _view(self) -> dict[str, Any]:
        axes = self.axes
        return {} if axes is None else {"xlim": axes.get_xlim(), "ylim": axes.get_ylim()}

    def _show_pixels(self, axes: Axes, corners: np.ndarray) -> None:
        """Zooming by pixels serves linear, logarithmic and probability scales alike."""
        with np.errstate(all="ignore"):
            low, high = axes.transData.inverted().transform(np.sort(corners, axis=0))
            drawable = np.isfinite(axes.transData.transform([low, high])).all()
            if not drawable or not (high - low > _NARROWEST_VIEW * np.abs(high)).all():
                return
        axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        self.draw_idle()

    def _press(self, event: Any) -> None:
        if event.dblclick:
            self.reset_zoom()
        elif event.inaxes is not None and event.button != MouseButton.RIGHT:
            self._pressed = (event.x, event.y)
            self._moving = event.button == MouseButton.MIDDLE or "shift" in event.modifiers

    def _move(self, event: Any) -> None:
        if self._chart is None or self.axes is None:
            return
        if self._pressed is not None:
            x, y = self._pressed
            if self._moving:
                shift = np.array([x - event.x, y - event.y])
                self._show_pixels(self.axes, self.axes.bbox.get_points() + shift)
                self._pressed = (event.x, event.y)
            else:
                top = self.figure.bbox.height - y
                self.drawRectangle([int(v) for v in (x, top, event.x - x, y - event.y)])
        if event.inaxes is None:
            self.pointed.emit("")
        else:
            across, up = self.axes.format_xdata(event.xdata), self.axes.format_ydata(event.ydata)
            self.pointed.emit(f"{self._chart.x.label}: {across}     {self._chart.y.label}: {up}")

    def _release(self, event: Any) -> None:
        pressed, self._pressed = self._pressed, None
        self.drawRectangle(None)
        if pressed is not None and not self._moving and self.axes is not None:
            corners = np.clip([pressed, (event.x, event.y)], *self.axes.bbox.get_points())
            if np.ptp(corners, axis=0).min() >= _SHORTEST_DRAG:
                self._show_pixels(self.axes, corners)
