"""Keeps a buyer's orders and the suppliers' answers, apart from the laboratory's own records."""

import re
import shutil
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Self

from flask import abort

from compliance.app import current
from compliance.app.uploads import safe_name
from compliance.prequalification.order_form import read_order
from compliance.records.adding.content import file_stem
from compliance.records.requirements import Requirements
from compliance.records.storage import create

FOLDER = ".suppliers"
"""No record is ever looked for in a folder whose name starts with a point."""
_NUMBERED = re.compile(r"([0-9]{1,6}) .+")
_LONGEST_KEY = 40


def _roots() -> tuple[Path, Path]:
    """Where orders are kept, and where those lie that are gone when the application ends."""
    workspace = current.workspace()
    assert workspace.folder is not None
    return workspace.folder / FOLDER, workspace.scratch / f"orders-{workspace.folder_key}"


def _numbered(folder: Path) -> dict[int, Path]:
    paths = folder.iterdir() if folder.is_dir() else ()
    return dict(sorted((int(m[1]), p) for p in paths if (m := _NUMBERED.fullmatch(p.name))))


@dataclass(frozen=True)
class KeptOrder:
    """A folder with each version of the order and each answer. Nothing in it is replaced."""

    folder: Path

    @classmethod
    def every(cls) -> list[Self]:
        """The latest first."""
        folders = [path for root in _roots() if root.is_dir() for path in root.iterdir()]
        found = [cls(folder) for folder in folders if _numbered(folder / "order")]
        return sorted(found, key=lambda each: each.file.stat().st_mtime, reverse=True)

    @classmethod
    def named(cls, key: str) -> Self:
        return next((each for each in cls.every() if each.key == key), None) or abort(
            404, "There is no such order. An example is gone once hvcheck has been started anew."
        )

    @classmethod
    def new(cls, title: str, *, is_kept: bool = True) -> Self:
        kept, passing = roots = _roots()
        stem = file_stem(title)[:_LONGEST_KEY].strip("-.") or "order"
        names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        name = next(n for n in names if not any((root / n).exists() for root in roots))
        return cls((kept if is_kept and not current.workspace().read_only else passing) / name)

    @property
    def key(self) -> str:
        return self.folder.name

    @property
    def is_kept(self) -> bool:
        return self.folder.parent == _roots()[0]

    @property
    def may_change(self) -> bool:
        return not (self.is_kept and current.workspace().read_only)

    @property
    def file(self) -> Path:
        return [*_numbered(self.folder / "order").values()][-1]

    def read(self) -> Requirements:
        return read_order(self.file)

    def state(self, name: str, content: bytes) -> None:
        """Adds a version of the order, which counts from now on."""
        number = max(_numbered(self.folder / "order"), default=0) + 1
        create(self.folder / "order" / f"{number} {safe_name(name)}", content)

    @property
    def answers(self) -> dict[int, Path]:
        """The file of each, by its number. Each lies alone, as nothing beside it may be read."""
        folders = _numbered(self.folder / "answers").items()
        return {n: file for n, folder in folders if (file := folder / _name_in(folder)).is_file()}

    def add_answer(self, sent_name: str, content: bytes) -> bool:
        """False if the same file is there already."""
        if any(file.read_bytes() == content for file in self.answers.values()):
            return False
        taken = (*_numbered(self.folder / "answers"), *_numbered(self.folder / "set aside"))
        name = safe_name(sent_name)
        return create(
            self.folder / "answers" / f"{max(taken, default=0) + 1} {name}" / name, content
        )

    def set_aside(self, number: int) -> None:
        if file := self.answers.get(number):
            (aside := self.folder / "set aside").mkdir(exist_ok=True)
            shutil.move(file.parent, aside / file.parent.name)


def _name_in(folder: Path) -> str:
    return folder.name.partition(" ")[2]
