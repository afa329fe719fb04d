"""Finds the record files of a laboratory, and tells them from the other files in its folder."""

import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from compliance.records.files import (
    MOST_RECORD_ELEMENTS,
    OTHER_SPREADSHEETS,
    WORKBOOK_SUFFIXES,
    YAML_SUFFIXES,
)
from compliance.records.laboratory import SECTIONS, InputFile, Sections
from compliance.records.problems import Problem, Source
from compliance.records.syntax.spreadsheet import parse_workbook
from compliance.records.syntax.text import LARGEST_TEXT, read_bytes
from compliance.records.syntax.tree import Items, Mapping

# Notepad adds .txt to a name, and a spreadsheet program may save in a format of its own.
_SPREADSHEETS = (*WORKBOOK_SUFFIXES, *OTHER_SPREADSHEETS)
_CANDIDATES = (*YAML_SUFFIXES, *(f"{suffix}.txt" for suffix in YAML_SUFFIXES), *_SPREADSHEETS)
# Hidden files, the lock files of Excel, and the folder that macOS adds to an archive.
_NEVER_RECORDS = (".", "~$", "__MACOSX")
_SUBJECT_KEYS = frozenset(["system", "subject", "component", "serial"])


def record_files(root: Path, boundary: Path | None, problems: list[Problem]) -> Iterator[InputFile]:
    """The files under `root` that may hold records, named from there."""
    folders, visited = [root], {root.resolve()}
    while folders:
        folder = folders.pop()
        try:
            entries = sorted(folder.iterdir())
        except OSError as error:
            cause = f"The folder cannot be read: {error.strerror}."
            problems.append(Problem(Source(folder.relative_to(root).as_posix()), cause))
            continue
        for path in entries:
            if path.name.startswith(_NEVER_RECORDS):
                continue
            if not (path.name.lower().endswith(_CANDIDATES) or path.is_dir()):
                continue
            name = path.relative_to(root).as_posix()
            target = Path(os.path.realpath(path))
            if boundary is not None and not target.is_relative_to(boundary):
                cause = "This is a link to a place outside the folder of these records."
                problems.append(Problem(Source(name), cause))
            elif target not in visited:
                visited.add(target)
                if path.is_dir():
                    folders.append(path)
                else:
                    yield InputFile(name, path)


def _names_a_section(data: bytes) -> bool:
    """Whether a spreadsheet that cannot be read has the name of a section's sheet in it."""
    if zipfile.is_zipfile(io.BytesIO(data)):
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                parts = {"content.xml", "xl/workbook.bin"}.intersection(archive.namelist())
                data = b"".join(archive.open(part).read(LARGEST_TEXT) for part in parts)
        except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
            return True
    text = data.replace(b"\0", b"").replace(b"_", b" ").lower()
    return any(name.replace("_", " ").encode() in text for name in SECTIONS if "_" in name)


def is_stray_spreadsheet(file: InputFile) -> bool:
    """Whether the top of its sheets shows a file to be a report, a trace or the like."""
    if (suffix := file.path.suffix.lower()) not in _SPREADSHEETS:
        return False
    from compliance.records.workbook.recognition import laid_out_for

    data = read_bytes(file.path, file.name)
    if suffix in OTHER_SPREADSHEETS:
        return not _names_a_section(data)
    sheets = parse_workbook(data, file.name, most_elements=MOST_RECORD_ELEMENTS, first_rows=True)
    return not laid_out_for(Sections, sheets)


def is_laboratory(path: Path) -> bool:
    """Whether `path` is meant as records, where it may also be a plain table."""
    if path.suffix.lower() in WORKBOOK_SUFFIXES and not path.is_dir():
        return not is_stray_spreadsheet(InputFile(str(path), path))
    return path.is_dir() or path.suffix.lower() in YAML_SUFFIXES


def holds_records(tree: Mapping) -> bool:
    """Whether a file is meant as records. In doubt it is, so that a misspelling is reported."""
    sections = ["lab", *SECTIONS]
    for key, node in tree.items():
        if key == "settings" and tree.keys() <= {"format", "settings"}:
            return True
        if key in sections or key in _SUBJECT_KEYS or get_close_matches(key, sections, 1, 0.75):
            return True
        entries = node if isinstance(node, Items) else [node]
        if any(isinstance(entry, Mapping) and entry.keys() & _SUBJECT_KEYS for entry in entries):
            return True
    return False
