"""The parts from which every screen is built."""

from relgui.widgets.banner import Banner
from relgui.widgets.labels import plain_label, plain_tooltip, primary_button, set_role
from relgui.widgets.numbers import NumberEdit, NumbersEdit
from relgui.widgets.plot import PlotView
from relgui.widgets.table import TablesView, TableView
from relgui.widgets.wizard import Wizard

__all__ = [
    "Banner",
    "NumberEdit",
    "NumbersEdit",
    "PlotView",
    "TableView",
    "TablesView",
    "Wizard",
    "plain_label",
    "plain_tooltip",
    "primary_button",
    "set_role",
]
