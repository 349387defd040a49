"""A tinted strip with a message and, if there is a remedy, its button."""

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QWidget

from relgui.widgets.labels import plain_label, set_role


class Banner(QFrame):
    def __init__(self, parent: QWidget | None = None, action: str = "") -> None:
        super().__init__(parent)
        self.label = plain_label("", self)
        self.button = QPushButton(action, self)
        self.button.setAutoDefault(False)
        self.button.setVisible(bool(action))
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 6, 8, 6)
        row.addWidget(self.label, 1)
        row.addWidget(self.button)
        self.hide()

    def show_message(self, text: str, kind: str = "warning") -> None:
        """Kinds: note, warning and error. No text hides the strip."""
        self.label.setText(text)
        set_role(self, f"{kind}-banner")
        self.setVisible(bool(text))
