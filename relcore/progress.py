"""The handle through which long work reports progress and learns that it should stop."""

from collections.abc import Callable
from dataclasses import dataclass

from relcore.errors import Cancelled


@dataclass(frozen=True)
class Progress:
    report: Callable[[float, str], None] | None = None
    cancelled: Callable[[], bool] | None = None
    start: float = 0.0
    end: float = 1.0
    text: str = ""  # said for a step that has no words of its own

    def check(self) -> None:
        """Raise `Cancelled` if the work should stop."""
        if self.cancelled is not None and self.cancelled():
            raise Cancelled

    def update(self, fraction: float, text: str = "") -> None:
        self.check()
        if self.report is not None:
            self.report(self._overall(fraction), text or self.text)

    def part(self, start: float, end: float, text: str = "") -> "Progress":
        """A handle for the step that takes the work from one fraction to another."""
        start, end = self._overall(start), self._overall(end)
        return Progress(self.report, self.cancelled, start, end, text or self.text)

    def _overall(self, fraction: float) -> float:
        return self.start + fraction * (self.end - self.start)


SILENT = Progress()
