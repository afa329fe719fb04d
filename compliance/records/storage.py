"""Files as wholes: each is written as a draft beside its target, and then renamed."""

import hashlib
import os
import re
import secrets
import shutil
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from compliance.records.problems import inaccessible

# The second form is that of release 1.0.0, which does not say who writes it.
_DRAFT = re.compile(r"\.(?:hv(?P<computer>[0-9a-f]{4})-(?P<pid>\d{1,7})-\w{6}|[0-9a-f]{32})\.part")
_LONGEST_WRITE = 3600  # seconds


@cache
def _computer() -> str:
    import platform

    return hashlib.sha256(platform.node().encode(errors="replace")).hexdigest()[:4]


def _is_running(pid: int) -> bool:
    if sys.platform == "win32":
        import ctypes

        query_limited_information = 0x1000
        handle = ctypes.windll.kernel32.OpenProcess(query_limited_information, False, pid)
        return bool(handle and ctypes.windll.kernel32.CloseHandle(handle))
    try:
        os.kill(pid, 0)
    except OSError as error:
        return not isinstance(error, ProcessLookupError)
    return True


def _remove(draft: Path) -> None:
    with suppress(OSError):
        if draft.is_dir():
            shutil.rmtree(draft)
        else:
            draft.unlink()


def clear_drafts(folder: Path, *, none_in_use: bool = False) -> None:
    """Remove the drafts that killed runs have left in `folder`, but none that is being written."""
    with suppress(OSError):
        names = os.listdir(folder)  # noqa: PTH208 (a Path for each of thousands is slow)
        for match in filter(None, map(_DRAFT.fullmatch, names)):
            draft = folder / match[0]
            if (
                none_in_use
                or (match["computer"] == _computer() and not _is_running(int(match["pid"])))
                or time.time() - draft.lstat().st_mtime > _LONGEST_WRITE
            ):
                _remove(draft)


@contextmanager
def _draft_for(path: Path, target: Path) -> Iterator[Path]:
    """A free name beside `target`, which is gone afterwards. Errors call the file `path`."""
    draft = target.parent / f".hv{_computer()}-{os.getpid()}-{secrets.token_hex(3)}.part"
    clear_drafts(target.parent)
    try:
        yield draft
    except OSError as error:
        raise inaccessible(path, "written", error) from None
    finally:
        _remove(draft)


def _is_device(path: Path) -> bool:
    """A pipe or a device, such as /dev/stdout, has nothing to lose and cannot be renamed onto."""
    return path.exists() and not Path(os.path.realpath(path)).is_file()


def store(path: Path, content: bytes | Path, *, replace: bool) -> bool:
    """Write all of `content`, or of that file, to `path`; or else leave `path` as it was.

    Unless `replace` is given, an existing file stays and the result is False.
    """
    target = Path(os.path.realpath(path)) if replace else path
    with _draft_for(path, target) as draft:
        if replace and _is_device(path):
            path.write_bytes(content.read_bytes() if isinstance(content, Path) else content)
            return True
        if not replace:
            path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as stream:
            if isinstance(content, Path):
                with content.open("rb") as original:
                    shutil.copyfileobj(original, stream)
            else:
                stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if not replace:
            return _publish(draft, target)
        if target.exists():
            target.open("ab").close()  # A renaming would not heed that the file is read-only.
            with suppress(OSError):
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    return True


def create(path: Path, content: bytes | Path) -> bool:
    """Make `path`, and its folder if need be. False if it exists."""
    return store(path, content, replace=False)


def _publish(draft: Path, path: Path) -> bool:
    try:
        os.link(draft, path)
    except FileExistsError:
        return False
    except OSError:  # A memory stick or a network drive may have no links.
        if os.path.lexists(path):
            return False
        draft.rename(path)
    return True


def create_folder(path: Path, original: Path) -> bool:
    """Make `path` as a whole copy of the folder `original`. False if it exists."""
    if os.path.lexists(path):
        return False
    with _draft_for(path, path) as draft:
        for file in sorted(original.rglob("*")):
            name = file.relative_to(original)
            if file.is_file() and "__pycache__" not in name.parts:
                (draft / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, draft / name)
        draft.rename(path)
    return True


def require_storable(path: Path) -> None:
    """Raise the error that `store` would raise for the place, and change nothing."""
    target = Path(os.path.realpath(path))
    with _draft_for(path, target) as draft:
        if not _is_device(path):
            draft.open("xb").close()
            if target.exists():
                target.open("ab").close()


def file_digest(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise inaccessible(path, "read", error) from None
