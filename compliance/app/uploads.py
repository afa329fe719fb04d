"""Keeps uploaded files outside the laboratory's folder until they are saved."""

import re
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Self

from flask import abort, request
from werkzeug.datastructures import FileStorage

from compliance.app import current
from compliance.records.adding.content import digest_of
from compliance.records.syntax.text import MEGABYTE

LARGEST_UPLOAD = 100 * MEGABYTE
"""Of all the files that are handed in at once."""

_LONGEST_STEM, _LONGEST_SUFFIX = 100, 12
_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d)\s*(?:\.|$)")


def safe_name(sent: str) -> str:
    """The last part of a name, as every file system takes it. Letters of any script stay."""
    last = re.split(r"[/\\]", sent)[-1]
    name = "".join(c if c.isprintable() and c not in '<>:"|?*;' else "_" for c in last)
    path = Path(name.strip(". ") or "file")
    stem = path.stem.encode()[:_LONGEST_STEM].decode(errors="ignore")
    return "_" * bool(_DEVICE.match(path.name)) + stem + path.suffix[:_LONGEST_SUFFIX].rstrip(". ")


class Tray:
    """The files that were handed in for one form. They lie together, as one may name another."""

    def __init__(self, key: str) -> None:
        if not re.fullmatch("[0-9a-f]{8,32}", key):
            abort(404)
        self.key = key
        self.folder = current.workspace().scratch / "uploads" / key

    @classmethod
    def new(cls) -> Self:
        return cls(secrets.token_hex(8))

    @classmethod
    def of_form(cls, *names: str) -> Self:
        """The one that the address names, or else the one that this form always has."""
        return cls(request.args.get("tray") or digest_of(current.workspace().folder_key, *names))

    @property
    def files(self) -> list[Path]:
        return sorted(self.folder.iterdir()) if self.folder.is_dir() else []

    def file(self, name: str) -> Path | None:
        return next((path for path in self.files if path.name == name), None)

    def add(self, uploads: Iterable[FileStorage]) -> list[Path]:
        """A second file of one name gets a number, unless it is the same file."""
        added = []
        for upload in uploads:
            if upload.filename:
                self.folder.mkdir(parents=True, exist_ok=True)
                data, number = upload.read(), 1
                path = first = self.folder / safe_name(upload.filename)
                while path.exists() and path.read_bytes() != data:
                    path = first.with_stem(f"{first.stem}-{(number := number + 1)}")
                path.write_bytes(data)
                added.append(path)
        return added

    def remove(self, name: str) -> None:
        if path := self.file(name):
            path.unlink()

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
