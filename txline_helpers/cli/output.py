"""Writing a folder of results: all of it or none, and never over anything."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """A scratch folder, whose files move into ``folder`` if the block ends well."""
    _refuse_if_used(folder)
    with tempfile.TemporaryDirectory(prefix="txline-") as scratch:
        yield Path(scratch)
        _refuse_if_used(folder)
        folder.mkdir(parents=True, exist_ok=True)
        for made in Path(scratch).iterdir():
            shutil.move(made, folder)


def _refuse_if_used(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise ValueError(f"{folder} exists already, and was left alone: name a new folder with --out")
