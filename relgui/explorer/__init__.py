"""The distribution explorer."""

from relgui.explorer.view import ExplorerView

__all__ = ["ExplorerView"]
