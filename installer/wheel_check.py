"""`python -m installer.wheel_check`: builds the wheel, installs it afresh and puts it to work."""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from installer.environment import ROOT, Environment
from installer.system import SetupError
from installer.trial import expect, try_out
from relcore.version import VERSION


def check_wheel(folder: Path) -> None:
    build = ["pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", str(folder), str(ROOT)]
    subprocess.run([sys.executable, "-m", *build], check=True)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        tops = {name.split("/")[0] for name in archive.namelist()}
    expected = {"relcore", "relgui", f"relfit-{VERSION}.dist-info"}
    expect(tops == expected, f"the wheel installs {', '.join(sorted(tops))}")

    environment = Environment("environment", folder)
    environment.create()
    environment.install("--quiet", "--no-compile", str(wheel))
    package = next(environment.folder.glob("**/site-packages/relcore"))
    try_out(environment.command("relfit"), environment.command("relfit-gui"), package)
    print(f"{wheel.name} ({wheel.stat().st_size / 1e6:.1f} MB) works outside the checkout.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        try:
            check_wheel(Path(scratch))
        except SetupError as error:
            sys.exit(str(error))
