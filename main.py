"""Opens the RelFit window: `python main.py [FILE]`."""

import sys

from relgui.app import main

if __name__ == "__main__":
    sys.exit(main())
