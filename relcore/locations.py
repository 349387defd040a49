"""Where the files that ship with the program are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    """A path under `resources/`, which a wheel or a bundle keeps inside this package."""
    return _shipped("resources").joinpath(*parts)


def manual() -> Path:
    """The folder of the manual's pages."""
    return _shipped("docs")


def _shipped(folder: str) -> Path:
    installed = _PACKAGE / folder
    return installed if installed.is_dir() else _PACKAGE.parent / folder
