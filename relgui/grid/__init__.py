"""The grid in which a data set is seen and edited."""

from relgui.grid.view import DataView

__all__ = ["DataView"]
