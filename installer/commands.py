"""What each word given to the launcher does."""

import os
import signal
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from installer.environment import ROOT, Environment
from installer.system import SetupError, provide_qt_libraries
from relgui.system import obstacle_to_qt

_INTERRUPTED = 130


def main(arguments: list[str]) -> int:
    try:
        if arguments and arguments[0] in _COMMANDS:
            return _COMMANDS[arguments[0]](arguments[1:])
        return _window(arguments)
    except SetupError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED


def _window(arguments: list[str]) -> int:
    python = Environment().prepare()
    provide_qt_libraries(x11=True)  # the window itself names whatever is still missing
    return _hand_over([python, ROOT / "main.py", *arguments])


def _command_line(arguments: list[str]) -> int:
    return _hand_over([Environment().prepare(), "-m", "relcore.cli", *arguments])


def _test(arguments: list[str]) -> int:
    return _pytest(Environment().prepare(["test"]), arguments)


def _oldest(arguments: list[str]) -> int:
    return _pytest(Environment(".venv-oldest").prepare(["test"], oldest=True), arguments)


def _pytest(python: Path, arguments: list[str]) -> int:
    _require_qt(x11=False)
    return _hand_over([python, "-m", "pytest", "--numprocesses=auto", *arguments], ROOT)


def _bundle(arguments: list[str]) -> int:
    # An environment of its own, so that no tool or test library can slip into the bundle.
    python = Environment(".venv-bundle").prepare(["bundle"])
    _require_qt(x11=True)
    return _hand_over([python, "-m", "installer.bundle", *arguments], ROOT)


def _setup(extras: list[str]) -> int:
    python = Environment().prepare(extras)
    _require_qt(x11=True)
    print(f"RelFit is set up. Its commands are in {python.parent}")
    return 0


def _require_qt(x11: bool) -> None:
    provide_qt_libraries(x11)
    os.environ["QT_QPA_PLATFORM"] = "xcb" if x11 else "offscreen"
    if obstacle := obstacle_to_qt():
        raise SetupError(obstacle)


def _hand_over(command: list[str | Path], folder: Path | None = None) -> int:
    """Become the command, so that signals and the exit status are its own."""
    sys.stdout.flush()
    if folder is not None:
        os.chdir(folder)
    if sys.platform != "win32":
        os.execv(command[0], tuple(command))
    signal.signal(signal.SIGINT, lambda *_: None)  # Windows sends Ctrl+C to the command as well
    return subprocess.call(command)


_COMMANDS: dict[str, Callable[[list[str]], int]] = {
    "cli": _command_line,
    "test": _test,
    "oldest": _oldest,
    "bundle": _bundle,
    "setup": _setup,
}
