"""Set up the course on first use, then open it: `python run.py`. For the other commands, `python run.py --help`.

This file is written so that any Python can read it, and say so if it is too old. The work is in tools/launcher.py.
"""

import os
import platform
import sys

OLDEST = (3, 11)

if __name__ == "__main__":
    if sys.version_info[:2] < OLDEST:
        sys.exit(
            "This is Python " + platform.python_version() + ", and the course needs 3.11 or later.\n"
            "Install a newer one from https://www.python.org/downloads/, or try: python3 run.py"
        )
    here = os.path.dirname(os.path.realpath(__file__))
    if not os.path.isdir(os.path.join(here, "tools")):
        sys.exit("run.py needs the rest of the course beside it. If you opened a ZIP file, extract all of it first.")
    sys.path.insert(0, here)
    from tools.launcher import main

    sys.exit(main(sys.argv[1:]))
