"""Runs RelFit from this checkout, in a private environment that the first run sets up.

python installer/launch.py [FILE]          open the window
python installer/launch.py cli ...         run the `relfit` command
python installer/launch.py test [...]      run the tests; further words go to pytest
python installer/launch.py oldest [...]    the same, on the oldest libraries that RelFit allows
python installer/launch.py bundle          build the self-contained application into dist/
python installer/launch.py setup [EXTRA]   only set up; extras: test, lint, benchmark, bundle
"""

import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is all that an older Python gets to run
        sys.exit("RelFit needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")
    if sys.argv[1:] in (["-h"], ["--help"]):
        print(__doc__)
        sys.exit()
    from pathlib import Path

    sys.path[0] = str(Path(__file__).resolve().parent.parent)
    from installer.commands import main

    sys.exit(main(sys.argv[1:]))
