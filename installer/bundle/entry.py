"""The start of both of the bundle's programs, which differ in name and in having a console."""

import os
import sys
from pathlib import Path


def _hide_libraries_from_other_programs() -> None:
    """The spreadsheet program that opens a report must load its system's libraries, not ours."""
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", ""):
        os.environ["LD_LIBRARY_PATH"] = original
    else:
        os.environ.pop("LD_LIBRARY_PATH", None)
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"  # a study's workers then set it anew


if __name__ == "__main__":
    if sys.platform == "linux":
        _hide_libraries_from_other_programs()
    if Path(sys.executable).stem.lower().endswith("-gui"):
        from relgui.app import main
    else:
        from relcore.cli import main
    sys.exit(main())
