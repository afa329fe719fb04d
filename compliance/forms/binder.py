"""The records of a folder as forms need them: what is on file, and in which words."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from compliance.forms.answers import Typed
from compliance.records.conversion import Restater
from compliance.records.fields import Reading
from compliance.records.laboratory import SECTIONS, InputFile, Laboratory
from compliance.records.loading import Trees, laboratory_from, load_with_trees
from compliance.records.problems import InputError, Source
from compliance.records.schema import Settings
from compliance.records.sections.record import Record
from compliance.records.supersession import name_of
from compliance.records.syntax.tree import Items, Mapping
from compliance.records.validating import reading_of

OF_THE_ENTRY = ("supersedes", "recorded_by", "recorded_on", "correction_reason")
"""The keys that tell how a record came to be on file. A new version has its own."""


class Draft(NamedTuple):
    """A record that a form yields: mappings, lists, texts and typed texts."""

    section: str
    keys: dict[str, Any]


def plain(node: Any) -> Any:
    """The keys of a draft as mere text, without what is empty."""
    if isinstance(node, dict):
        return {key: text for key, child in node.items() if (text := plain(child))}
    if isinstance(node, list):
        return [text for child in node if (text := plain(child))]
    return node.text if isinstance(node, Typed) else node


def section_of(record: Record) -> str:
    return next(name for name, model in SECTIONS.items() if isinstance(record, model))


@dataclass(frozen=True)
class Binder:
    folder: Path
    loaded: Laboratory
    """With the records that are superseded."""
    trees: Trees

    @cached_property
    def lab(self) -> Laboratory:
        return self.loaded.corrected()

    @cached_property
    def _places(self) -> dict[int, tuple[InputFile, Mapping, Mapping]]:
        return {
            id(entry.source): (file, tree, entry)
            for file, tree in self.trees
            for entries in tree.values()
            if isinstance(entries, Items)
            for entry in entries
            if isinstance(entry, Mapping)
        }

    def written(self, record: Record) -> dict[str, Any]:
        """A record as it was written, in the folder's notation and with whole paths to files."""
        file, tree, entry = self._places[id(record.source)]
        shared = self.loaded.records.settings
        old = reading_of(tree, file.path.parent, defaults=shared)
        new = Reading((shared or Settings()).notation(), self.folder)
        return Restater(old, new).mapping(entry, type(record))

    def revised(self, record: Record, changes: dict[str, Any], reason: str) -> list[Draft]:
        """The version of a record that has `changes`, unless it has them already."""
        keys = self.written(record)
        changes = {key: value for key, value in changes.items() if plain(value)}
        if all(_listed(plain(value)) == _listed(keys.get(key)) for key, value in changes.items()):
            return [Draft(section_of(record), keys)] if changes else []
        kept = {key: value for key, value in keys.items() if key not in OF_THE_ENTRY}
        own = {"supersedes": name_of(record), "correction_reason": reason}
        return [Draft(section_of(record), kept | changes | own)]


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def empty_binder(folder: Path) -> Binder:
    return Binder(folder, laboratory_from([], folder), [])


def open_binder(path: Path) -> Binder:
    """The records at `path`. A folder that has none yet, or does not exist, is an empty one."""
    folder = path.parent if path.is_file() else path
    try:
        return Binder(folder, *load_with_trees(path))
    except InputError as error:
        if path.is_file() or [problem.source for problem in error.problems] != [Source(str(path))]:
            raise
    return empty_binder(folder)
