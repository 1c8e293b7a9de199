"""Where the files that come with the course are."""

from pathlib import Path


def shipped(folder: str) -> Path:
    """A top-level folder such as ``data``: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parent / folder
