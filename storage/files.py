"""Creates and replaces database files privately, and wholly or not at all."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def create_private(path: Path) -> None:
    """Create an empty file that only its owner can read. SQLite's side files copy its mode."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Closing any descriptor on a database drops this process's locks on it, so never reopen one.
    try:
        os.close(os.open(path, os.O_CREAT | os.O_EXCL, 0o600))
    except FileExistsError:
        return


def side_files(path: Path) -> list[Path]:
    """List the log and lock files that SQLite may keep beside a database."""
    return [Path(f"{path}{suffix}") for suffix in ("-wal", "-shm", "-journal")]


@contextmanager
def draft_beside(path: Path | None) -> Iterator[Path]:
    """Create a temporary private file, on the same disk as `path` if one is given."""
    with tempfile.TemporaryDirectory(prefix=".limbcheck-", dir=path and path.parent) as folder:
        draft = Path(folder).resolve() / "draft.sqlite3"
        create_private(draft)
        yield draft


def move_into_place(draft: Path, path: Path) -> None:
    """Replace `path` with `draft` in one step that survives a power cut."""
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    draft.replace(path)
    with suppress(OSError):  # not every system can sync a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
