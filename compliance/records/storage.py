"""Files as wholes: making one at once and over no other, and its SHA-256."""

import hashlib
import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

from compliance.records.problems import inaccessible


def create(path: Path, content: bytes | Path) -> bool:
    """Make `path` with all of `content`, or of that file, at once. False if it exists."""
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as stream:
            if isinstance(content, Path):
                with content.open("rb") as original:
                    shutil.copyfileobj(original, stream)
            else:
                stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        return _publish(draft, path)
    except OSError as error:
        raise inaccessible(path, "written", error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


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


def file_digest(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise inaccessible(path, "read", error) from None
