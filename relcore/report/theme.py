"""Colours for charts. The palettes follow Okabe and Ito, and are safe for colour blindness."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Theme:
    background: str
    text: str
    grid: str
    neutral: str
    palette: tuple[str, ...]

    def colour(self, place: int | None) -> str:
        return self.neutral if place is None else self.palette[place % len(self.palette)]


LIGHT = Theme(
    background="#ffffff",
    text="#1f2328",
    grid="#e3e6ea",
    neutral="#4a5058",
    palette=("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a6a00"),
)
DARK = Theme(
    background="#1b1e24",
    text="#e6e8eb",
    grid="#363b42",
    neutral="#c2c7ce",
    palette=("#56b4e9", "#f0883e", "#2fc79b", "#e092bd", "#f0e442", "#3d8fd1", "#c9a66b"),
)
