"""Lets one run at a time add records to a folder, from the reading of it to the writing."""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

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


def _take_turn(path: Path, patience: float, held: ExitStack) -> None:
    if sys.platform == "win32":  # There filelock itself removes the file.
        held.callback(_acquire(path, patience).release)
        return
    end = time.monotonic() + patience
    while True:
        # Its holder removes the file, so a lock counts only on the file that still has the name.
        with suppress(FileExistsError):
            path.touch(exist_ok=False)
            with suppress(OSError):
                path.chmod(0o666)
        with ExitStack() as attempt:
            try:
                file = attempt.enter_context(path.open("rb"))
                attempt.callback(_acquire(path, max(0, end - time.monotonic())).release)
                if os.path.samestat(os.fstat(file.fileno()), path.stat()):
                    attempt.callback(_remove, path)
                    held.push(attempt.pop_all())
                    return
            except FileNotFoundError:
                if time.monotonic() > end:
                    raise


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


@contextmanager
def records_locked(folder: Path, patience: float = PATIENCE) -> Iterator[None]:
    """Keeps other processes and threads from adding to `folder`. It cannot be nested."""
    from filelock import Timeout

    with ExitStack() as held:
        try:
            _take_turn(folder / LOCK_FILE, patience, held)
        except Timeout as error:
            cause = (
                f"Nothing is recorded: another run has been adding records for {patience:g} s. Try "
                f"again. If none is running on any computer, delete {Path(error.lock_file).name}."
            )
            raise unusable(Source(str(folder)), cause) from None
        except OSError as error:
            raise inaccessible(folder / LOCK_FILE, "written", error) from None
        yield
