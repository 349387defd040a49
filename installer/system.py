"""The system packages that Linux may lack, installed if that needs no password."""

import importlib.util
import os
import shutil
import subprocess
import sys

from relgui.system import install_command, missing_libraries


class SetupError(Exception):
    """The message tells the user what to do."""


def announce(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def provide_qt_libraries(x11: bool) -> None:
    if missing := missing_libraries(x11):
        install_if_allowed(install_command(missing))


def provide_ensurepip() -> None:
    """Debian and Ubuntu split this part of the standard library off."""
    if importlib.util.find_spec("ensurepip"):
        return
    if not shutil.which("apt-get"):
        raise SetupError("This Python lacks its ensurepip module. Install a complete Python.")
    command = ["apt-get", "install", "-y", "python{}.{}-venv".format(*sys.version_info)]
    if not install_if_allowed(command):
        raise SetupError(
            "This Python cannot make a private environment yet. Install that part with:\n\n"
            f"    sudo {' '.join(command)}"
        )


def install_if_allowed(command: list[str]) -> bool:
    """Whether the package manager's command was run, and succeeded."""
    as_root = _way_to_root()
    if not command or as_root is None:
        return False
    announce(f"Installing system packages: {' '.join(command)}")
    if command[0] == "apt-get":  # a new machine has no package lists
        subprocess.call([*as_root, "apt-get", "update"], stdout=sys.stderr)
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    return not subprocess.call([*as_root, *command], stdout=sys.stderr, env=environment)


def _way_to_root() -> list[str] | None:
    """The words to put before a command, or None if it would take a password."""
    if sys.platform == "win32":
        return None
    if os.geteuid() == 0:
        return []
    sudo = ["sudo", "-n"]
    if shutil.which("sudo") and not subprocess.run([*sudo, "true"], capture_output=True).returncode:
        return sudo
    return None
