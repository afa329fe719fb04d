"""Lets one run at a time add records to a folder, from the reading of it to the writing."""

import errno
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from compliance.records.laboratory import Laboratory
from compliance.records.loading import load_laboratory
from compliance.records.problems import Source, inaccessible, unusable

if TYPE_CHECKING:
    from filelock import BaseFileLock

LOCK_FILE = ".hvcheck.lock"
PATIENCE = 120.0
"""Seconds that a run waits for its turn."""

_NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)


def _acquire(path: Path, patience: float) -> "BaseFileLock":
    from filelock import FileLock, SoftFileLock

    lock: BaseFileLock
    try:
        # The system frees this lock when its holder is killed. Any colleague may take it next.
        (lock := FileLock(path, mode=0o666)).acquire(patience)
    except (NotImplementedError, OSError) as error:
        if isinstance(error, OSError) and error.errno not in _NO_LOCKS:
            raise
        # On a drive without locks, a file's existence is the lock.
        (lock := SoftFileLock(path.with_suffix(".turn"), mode=0o666)).acquire(patience)
    return lock


@contextmanager
def records_locked(folder: Path, patience: float = PATIENCE) -> Iterator[None]:
    """Keeps other processes and threads from adding to `folder`. It cannot be nested."""
    from filelock import Timeout

    path = folder / LOCK_FILE
    try:
        lock = _acquire(path, patience)
    except Timeout as error:
        cause = (
            f"Nothing is recorded: another run has been adding records here for {patience:g} s. "
            f"Try again. If none is running on any computer, delete {Path(error.lock_file).name}."
        )
        raise unusable(Source(str(folder)), cause) from None
    except OSError as error:
        raise inaccessible(path, "written", error) from None
    try:
        yield
    finally:
        # On Windows filelock removes the file. Elsewhere it notices that a waiter's file is gone.
        if sys.platform != "win32":
            with suppress(OSError):
                path.unlink()
        lock.release()


@contextmanager
def laboratory_to_add_to(path: Path, *, dry_run: bool = False) -> Iterator[Laboratory]:
    """The records at `path`, to which nobody else adds until the block ends.

    Prepare and file an addition inside the block. A dry run takes no lock, and writes nothing.
    """
    with records_locked(path) if path.is_dir() and not dry_run else nullcontext():
        yield load_laboratory(path)
