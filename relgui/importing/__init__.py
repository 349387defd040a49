"""The wizard that turns a file or pasted text into a data set."""

from relgui.importing.wizard import ImportWizard

__all__ = ["ImportWizard"]
