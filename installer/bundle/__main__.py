"""Builds the application for this system into dist/, tries it out, and packs it."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

from installer.bundle.packages import pack
from installer.environment import ROOT
from installer.system import SetupError
from installer.trial import try_out

_APPLICATION = ROOT / "dist" / "relfit"


def build() -> None:
    recipe = Path(__file__).with_name("relfit.spec")
    options = ["--noconfirm", "--clean", "--log-level=WARN"]
    if subprocess.call([sys.executable, "-m", "PyInstaller", *options, recipe], cwd=ROOT):
        raise SetupError("PyInstaller failed for the reason above.")
    if sys.platform == "linux":
        # Python's own debugging symbols only: stripping breaks the libraries that wheels carry.
        for pattern in ("libpython*", "**/lib-dynload/*.so"):
            for file in (_APPLICATION / "_internal").glob(pattern):
                subprocess.run(["strip", "--strip-debug", file], check=True)


def try_application(folder: Path) -> None:
    suffix = ".exe" if sys.platform == "win32" else ""
    screens = {"win32": "windows", "darwin": "cocoa"}
    platform = screens.get(sys.platform, "xcb" if os.environ.get("DISPLAY") else "offscreen")
    commands = folder / f"relfit{suffix}", folder / f"relfit-gui{suffix}"
    try_out(*commands, folder / "_internal" / "relcore", platform)
    print(f"{folder} works, on Qt's {platform} platform.")


def _megabytes(path: Path) -> str:
    files = path.rglob("*") if path.is_dir() else [path]
    return f"{sum(file.lstat().st_size for file in files) / 1e6:.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(prog="launch.py bundle", description=__doc__)
    parser.add_argument(
        "--try", dest="installed", type=Path, metavar="FOLDER", help="only try an installed copy"
    )
    if installed := parser.parse_args().installed:
        try_application(installed.resolve())
        return
    build()
    try_application(_APPLICATION)
    for product in (_APPLICATION, *pack(_APPLICATION)):
        print(f"{product.relative_to(ROOT)}: {_megabytes(product)}")


if __name__ == "__main__":
    try:
        main()
    except SetupError as error:
        sys.exit(str(error))
