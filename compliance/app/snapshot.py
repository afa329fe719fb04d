"""A folder's records as they stood when they were read, with all that was worked out from them."""

import hashlib
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

from compliance.forms.binder import open_binder
from compliance.records.discovery import record_files
from compliance.records.notes import Note, notes_to

T = TypeVar("T")

_MOST_KEPT = 40
# A memory stick stamps files to two seconds, so a second change within them may leave no mark.
_COARSEST_STAMP = 2_500_000_000  # nanoseconds

_Stamps = dict[Path, tuple[int, ...]]


def _stamps(paths: Iterable[Path]) -> _Stamps:
    found: _Stamps = {}
    for path in paths:
        with suppress(OSError):
            state = path.stat()
            found[path] = state.st_mtime_ns, state.st_ctime_ns, state.st_size, state.st_ino
    return found


def _record_stamps(folder: Path) -> _Stamps:
    return _stamps(file.path for file in record_files(folder, None, []))


def _digests(paths: Iterable[Path]) -> dict[Path, bytes]:
    found = {}
    for path in paths:
        with suppress(OSError):
            found[path] = hashlib.sha256(path.read_bytes()).digest()
    return found


def _recent(stamps: _Stamps, now: int) -> list[Path]:
    return [path for path, stamp in stamps.items() if abs(now - stamp[0]) < _COARSEST_STAMP]


class Snapshot:
    """It raises an InputError if a file is broken."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        # Taken before the reading, so that a change during it is seen on the next page.
        self._records = _record_stamps(folder)
        self._contents = _digests(_recent(self._records, time.time_ns()))
        self.notes: list[Note] = []
        with notes_to(self.notes.append):
            self.binder = open_binder(folder)
        self._named = [f.path for f in self.binder.loaded.files if f.path not in self._records]
        self._named_stamps = _stamps(self._named)
        self._kept: OrderedDict[Hashable, Any] = OrderedDict()

    def is_current(self) -> bool:
        """Whether the files are as they were."""
        now = time.time_ns()
        is_same = (
            _record_stamps(self.folder) == self._records
            and _stamps(self._named) == self._named_stamps
            and _digests(self._contents) == self._contents
        )
        if is_same and not _recent(self._records, now):
            self._contents = {}
        return is_same

    def kept(self, key: Hashable, make: Callable[[], T]) -> T:
        """What `make` gives. It is called again only once the files have changed."""
        if key not in self._kept:
            self._kept[key] = make()
            if len(self._kept) > _MOST_KEPT:
                self._kept.popitem(last=False)
        self._kept.move_to_end(key)
        return cast(T, self._kept[key])
