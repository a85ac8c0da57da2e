"""`python -m beamlib` is the `beamlib` command."""

import sys

from .cli import main

sys.exit(main())
