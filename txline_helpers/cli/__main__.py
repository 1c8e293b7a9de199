"""``python -m txline_helpers.cli`` is ``txline``."""

import sys

from .main import main

if __name__ == "__main__":
    sys.exit(main())
