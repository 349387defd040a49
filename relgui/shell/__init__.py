"""The main window and the parts of it that you see. What it does is in `relgui.commands`."""
