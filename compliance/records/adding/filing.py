"""Writes an addition into the laboratory's folder: all of it or nothing, and over nothing."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any

from compliance.records.adding.addition import Addition, Entry, by_document, settings_in_force
from compliance.records.adding.content import digest_of, file_stem
from compliance.records.fields import DAY, FILE, Reading
from compliance.records.laboratory import SECTIONS, InputFile, day_of
from compliance.records.loading import laboratory_from
from compliance.records.problems import Source, unusable
from compliance.records.schema import FORMAT, Model
from compliance.records.shapes import Key, shape_of
from compliance.records.storage import clear_drafts, create, file_digest
from compliance.records.syntax.text import read_bytes
from compliance.records.syntax.tree import Items, Mapping, Node
from compliance.records.syntax.yaml_tree import parse_yaml
from compliance.records.syntax.yaml_writing import yaml_text

FOLDER = "recorded"
"""Under the laboratory's."""

# With these, no path is longer than 120 characters. Windows allows 259 with the laboratory's own.
_LONGEST_STEM, _LONGEST_ATTACHMENT, _LONGEST_SUFFIX = 48, 40, 8

_LIKE_THOUSANDS = re.compile(r"^([-+]?[1-9]\d{0,2}\.\d{3})(?![\d.,])")


class _Writer:
    def __init__(self, stem: str) -> None:
        self.stem = stem
        self.copies: dict[Path, str] = {}

    def copy_of(self, path: Path, suffix: str | None = None) -> str:
        """The path of an attachment's copy. Files of one name get a folder each."""
        if path not in self.copies:
            taken = {name.casefold() for name in self.copies.values()}
            own = path.stem[:_LONGEST_ATTACHMENT].rstrip(". ")
            own += (suffix or path.suffix)[:_LONGEST_SUFFIX]
            name = f"{self.stem}/{own}"
            if name.casefold() in taken:
                name = f"{self.stem}/{len(self.copies)}/{own}"
            self.copies[path] = name
        return self.copies[path]

    def value(self, text: str, key: Key | None, reading: Reading) -> str:
        scalar = key.scalar if key else None
        if scalar is FILE:
            return self.copy_of(FILE.value_of(text, reading).path)
        if scalar is DAY:
            return str(DAY.value_of(text, reading))
        if scalar and scalar.dimensions and settings_in_force(reading).get("decimal") == "comma":
            # A number from a cell has a point, and beside decimal commas 1.025 could be 1025.
            return _LIKE_THOUSANDS.sub(r"\g<1>0", text)
        return str(text)

    def plain(
        self, node: Node, model: type[Model] | None, key: Key | None, reading: Reading
    ) -> Any:
        if isinstance(node, Items):
            return [self.plain(child, model, key, reading) for child in node]
        if not isinstance(node, Mapping):
            return node and self.value(node, key, reading)
        keys = shape_of(model) if model else {}
        return {
            name: self.plain(node[name], inner.model if inner else None, inner, reading)
            for name in sorted(node, key=lambda name: name != "id")
            for inner in [keys.get(name)]
        }

    def documents(self, entries: list[Entry]) -> Iterator[str]:
        for group in by_document(entries):
            tree: dict[str, Any] = {"format": str(FORMAT)}
            tree["settings"] = settings_in_force(group[0].reading)
            for entry in group:
                node = self.plain(entry.node, SECTIONS[entry.section], None, entry.reading)
                tree.setdefault(entry.section, []).append(node)
            yield yaml_text(tree)


def destination(addition: Addition) -> str:
    """The new file's name from the laboratory's folder. The same records get the same name."""
    entries = addition.new
    day = max(day_of(entry.record) for entry in entries)
    words = [*entries[0].words, entries[0].kind]
    if len(entries) > 1:
        words = [*dict.fromkeys(entry.subject for entry in entries)][:3]
    stem = file_stem(day if day != date.min else "", *words)[:_LONGEST_STEM].rstrip("-")
    return f"{FOLDER}/{stem}-{digest_of(*(entry.record for entry in entries))}.yaml"


def _verify(addition: Addition, file: InputFile, text: str, folder: Path) -> None:
    """The laboratory must load with the new file, and find in it what was judged."""
    trees = [(file, tree) for tree in parse_yaml(text, file.name, [])]
    lab = laboratory_from([*addition.trees, *trees], folder)
    written = sorted(digest_of(record) for record in lab if record.source.file == file.name)
    if written != sorted(digest_of(entry.record) for entry in addition.new):
        cause = "These records would read differently in a file of their own. Nothing is recorded."
        raise unusable(Source(addition.incoming.file.name), cause)


def _take_back(made: list[Path], folder: Path) -> None:
    for path in made:
        with suppress(OSError):
            path.unlink()
            for parent in path.relative_to(folder).parents[:-1]:
                (folder / parent).rmdir()


def file_addition(addition: Addition, folder: Path) -> bool:
    """Write the new records and copy their files. False if another run has just done so.

    Call it inside the `records_locked` block in which the laboratory was read.
    """
    for place, _, _ in os.walk(folder / FOLDER):
        clear_drafts(Path(place), none_in_use=True)
    name, original = destination(addition), addition.incoming.file.path
    path = folder / name
    writer = _Writer(path.stem)
    origin = writer.copy_of(original, ".xml") if addition.incoming.is_certificate else original.name
    origin = origin if origin.isprintable() else ascii(origin)
    text = f"# Added by `hvcheck record` from {origin}\n" + "---\n".join(
        writer.documents(addition.new)
    )
    if os.path.lexists(path):
        if read_bytes(path, name) == text.encode():
            return False
        cause = "The same records were added as this file, which has been changed since. It stays."
        raise unusable(Source(name), cause)
    made: list[Path] = []
    try:
        # The records come last: until then the laboratory is as it was.
        for source, copy in writer.copies.items():
            target = path.parent / copy
            if create(target, source):
                made.append(target)
            elif file_digest(target) != file_digest(source):
                raise unusable(Source(str(target)), "Another file of this name is in the way.")
        _verify(addition, InputFile(name, path), text, folder)
        return create(path, text.encode())
    except BaseException:
        if not path.exists():
            _take_back(made, folder)
        raise
