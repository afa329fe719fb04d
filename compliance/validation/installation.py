"""What was validated: the versions, and the SHA-256 of the program and of its data."""

import platform
import re
from collections.abc import Iterable
from importlib.metadata import PackageNotFoundError, requires, version
from os.path import relpath
from pathlib import Path
from typing import NamedTuple

from compliance.engine.provenance import Digest, digests, joint_digest, pack_digests
from compliance.engine.rulebook import Rulebook
from compliance.records.laboratory import InputFile
from compliance.records.shipped import shipped
from compliance.validation import examples
from compliance.validation.scenarios.running import scenario_files

_PACKAGE = Path(__file__).resolve().parent.parent
_EXTRAS = ("pdf", "scopes")


class Installation(NamedTuple):
    version: str
    python: str
    system: str
    libraries: dict[str, str | None]
    """With None for one that is not installed."""
    packs: tuple[Digest, ...]
    """As the audit report states them."""
    parts: tuple[Digest, ...]
    """The program, and what it was tested with."""


def _installed(name: str) -> str | None:
    try:
        return version(name)
    except PackageNotFoundError:
        return None


def _libraries() -> dict[str, str | None]:
    names = set()
    for requirement in requires("hvcheck") or ():
        extra = re.search(r"extra == ['\"](\w+)", requirement)
        if not extra or extra[1] in _EXTRAS:
            names.add(re.split(r"[^\w.-]", requirement)[0].lower())
    return {name: _installed(name) for name in sorted(names)}


def _joint(name: str, folder: Path, paths: Iterable[Path]) -> Digest:
    kept = (path for path in paths if path.is_file() and "__pycache__" not in path.parts)
    files = sorted(InputFile(Path(relpath(path, folder)).as_posix(), path) for path in kept)
    return Digest(name, joint_digest(digests(files)))


def installation(rulebook: Rulebook) -> Installation:
    program = (p for p in _PACKAGE.rglob("*") if not p.is_relative_to(_PACKAGE / "_data"))
    return Installation(
        version("hvcheck"),
        f"{platform.python_implementation()} {platform.python_version()}",
        f"{platform.system()} {platform.release()} {platform.machine()}",
        _libraries(),
        tuple(
            Digest(p.folder.name, joint_digest(pack_digests(p))) for p in rulebook.packs.values()
        ),
        (
            _joint("program", _PACKAGE, program),
            _joint("published values", examples.FOLDER, examples.FILES),
            _joint(
                "scenarios",
                shipped("rules"),
                (f for p in rulebook.packs.values() for f in scenario_files(p)),
            ),
            _joint("examples", shipped("examples"), shipped("examples").rglob("*")),
        ),
    )
