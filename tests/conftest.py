import os
from pathlib import Path

import pytest

# Before Qt is first imported, so that no test opens a window on the developer's screen.
os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(scope="session")
def examples_folder():
    return Path(__file__).resolve().parent.parent / "resources" / "examples"


@pytest.fixture(autouse=True)
def private_home(monkeypatch, tmp_path_factory):
    """Keep settings, logs and autosaves out of the developer's own folder."""
    folder = tmp_path_factory.getbasetemp() / "homes" / os.urandom(8).hex()
    monkeypatch.setenv("RELFIT_HOME", str(folder))
    return folder
