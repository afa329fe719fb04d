"""The SHA-256 of what a result was made from, so that a reader can tell if it has changed."""

import hashlib
from collections.abc import Iterable
from os.path import relpath
from pathlib import Path
from typing import NamedTuple

from compliance.engine.packs import Pack
from compliance.engine.rulebook import Rulebook
from compliance.records.laboratory import InputFile
from compliance.records.storage import file_digest


class Digest(NamedTuple):
    name: str
    sha256: str


def digests(files: Iterable[InputFile]) -> list[Digest]:
    return [Digest(name, file_digest(path)) for name, path in dict.fromkeys(files)]


def pack_digests(pack: Pack) -> list[Digest]:
    """The SHA-256 of each file of a pack's rules and data, in order of name."""
    return digests(
        sorted(InputFile(Path(relpath(p, pack.folder)).as_posix(), p) for p in pack.files)
    )


def overlay_digests(book: Rulebook) -> list[Digest]:
    return digests(InputFile(path.name, path) for path in book.overlays)


def joint_digest(parts: Iterable[Digest]) -> str:
    """One SHA-256 for several files: that of the lines which `sha256sum` prints for them."""
    listing = "".join(f"{sha256}  {name}\n" for name, sha256 in parts)
    return hashlib.sha256(listing.encode()).hexdigest()
