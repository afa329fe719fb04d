"""Turns YAML into a workbook or back, and proves that the result reads the same."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from compliance.records.fields import DAY, FILE, Attachment, Reading, Scalar
from compliance.records.files import WORKBOOK_SUFFIXES, read_document, trees_in, trees_of
from compliance.records.laboratory import InputFile, Laboratory, Sections
from compliance.records.loading import Trees, laboratory_from, load_with_trees, shared_settings
from compliance.records.problems import InputError, Problem, Source
from compliance.records.schema import FORMAT, Document, Model, Settings, keys_of
from compliance.records.shapes import Form, Key, shape_of
from compliance.records.syntax.encodings import encoding_named
from compliance.records.syntax.spellings import ends_of
from compliance.records.syntax.spreadsheet import is_workbook
from compliance.records.syntax.text import decode, read_bytes
from compliance.records.syntax.tree import Mapping, Node
from compliance.records.syntax.yaml_tree import comments_in
from compliance.records.syntax.yaml_writing import yaml_text
from compliance.records.validating import reading_of, settings_of, validate_document
from compliance.records.workbook.filling import Tree
from compliance.records.workbook.writing import workbook_bytes


class ConvertedRecords(NamedTuple):
    content: bytes
    comments: int
    """How many lines of YAML had a comment."""
    from_workbook: bool
    ignored: tuple[str, ...] = ()


class Restater(NamedTuple):
    """Writes the values of one file so that they mean the same in another."""

    old: Reading
    new: Reading

    def spellings(self, text: str, scalar: Scalar, value: Any) -> Iterator[str]:
        if scalar is DAY:
            yield str(value)
        elif scalar is FILE:
            with suppress(ValueError):  # On Windows, no relative path leads to another drive.
                yield Path(os.path.relpath(value.path, self.new.folder)).as_posix()
            yield value.path.as_posix()
        else:
            with suppress(ValueError):
                text = self.old.notation.with_points(text)
            yield from (str(text), text.replace(".", ","))

    def text(self, text: str, scalar: Scalar) -> str:
        value = scalar.value_of(text, self.old)
        for spelling in self.spellings(text, scalar, value):
            with suppress(ValueError):
                if _content(scalar.value_of(spelling, self.new)) == _content(value):
                    return spelling
        return str(text)

    def node(self, node: Node, key: Key) -> Any:
        if key.form is Form.FREE:
            return node
        if key.form is Form.SPAN and isinstance(node, str) and (ends := ends_of(node)):
            return [self.node(end, key) for end in ends]
        if isinstance(node, list):
            return [self.node(child, key) for child in node]
        if isinstance(node, str) and key.scalar:
            return self.text(node, key.scalar)
        if isinstance(node, str) and key.model:  # A reading that is written as its value alone.
            return {"value": self.node(node, shape_of(key.model)["value"])}
        return self.mapping(node, key.model) if isinstance(node, Mapping) and key.model else node

    def mapping(self, mapping: Mapping, model: type[Model]) -> Tree:
        keys = shape_of(model)
        return {name: self.node(node, keys[name]) for name, node in mapping.items() if node}


def _merged(model: type[Document], trees: Trees, folder: Path) -> Tree:
    shared = shared_settings(tree for _, tree in trees)
    settings = shared or next(filter(None, (settings_of(tree) for _, tree in trees)), Settings())
    merged: Tree = {
        "format": str(FORMAT),
        "settings": {key: str(getattr(settings, key) or "") for key in keys_of(Settings)},
    }
    if not any(merged["settings"].values()):
        del merged["settings"]
    for file, tree in trees:
        old = reading_of(tree, file.path.parent, defaults=shared)
        restated = Restater(old, Reading(settings.notation(), folder)).mapping(tree, model)
        for name, node in restated.items():
            if shape_of(model)[name].form is Form.ENTRIES:
                merged.setdefault(name, []).extend(node)
            elif name not in keys_of(Document):
                merged.setdefault(name, node)
    return {name: merged[name] for name in keys_of(model) if name in merged}


def _content(value: Any) -> Any:
    """What a value means, whatever its place and spelling."""
    if isinstance(value, Laboratory):
        readings = {path: _content(levels) for path, levels in value.readings.items()}
        return _content(value.lab), _content(value.records), readings
    if isinstance(value, Model):
        names = keys_of(type(value)).values()
        shared = keys_of(Document) if isinstance(value, Document) else ()
        return {name: _content(getattr(value, name)) for name in names if name not in shared}
    if isinstance(value, Attachment):
        return value.path
    if isinstance(value, tuple):
        return [_content(each) for each in value if not isinstance(each, Source)]
    return value


def _reread(model: type[Document], content: bytes, target: Path) -> Any:
    problems: list[Problem] = []
    (tree,) = trees_of(model, content, target.name, problems)
    if problems:
        raise InputError(problems)
    if model is Sections:
        return laboratory_from([(InputFile(target.name, target), tree)], target.parent)
    return validate_document(model, tree, target.parent)


def convert(model: type[Document], source: Path, target: Path) -> ConvertedRecords:
    """The content for `target`, a workbook or YAML by its name, of the file or folder `source`."""
    original: Laboratory | Document
    if model is Sections:
        original, trees = load_with_trees(source)
    else:
        original = read_document(model, source)
        trees = [(InputFile(source.name, source), trees_in(model, source, source.name, [])[0])]
    contents = {file.name: read_bytes(file.path, file.name) for file, _ in trees}
    settings = shared_settings(tree for _, tree in trees)
    with encoding_named(settings.encoding if settings else None):
        comments = [
            (f"{name}:{line}", comment)
            for name, data in contents.items()
            if not is_workbook(data)
            for line, comment in comments_in(decode(data, name))
        ]
    tree = _merged(model, trees, target.parent.resolve())
    if target.suffix.lower() in WORKBOOK_SUFFIXES:
        content = workbook_bytes(model, tree, comments=comments)
    else:
        notes = "".join(f"# {place}: {comment}\n" for place, comment in comments)
        content = "\n".join(filter(None, [yaml_text(tree), notes])).encode()

    cause = f"{target.name} was not written, as it would not hold exactly the same records."
    refusal = [Problem(Source(str(source)), cause)]
    try:
        is_same = _content(_reread(model, content, target)) == _content(original)
    except InputError as error:
        raise InputError([*refusal, *error.problems]) from None
    if not is_same:
        raise InputError(refusal)
    ignored = original.ignored if isinstance(original, Laboratory) else ()
    return ConvertedRecords(
        content, len(comments), any(map(is_workbook, contents.values())), ignored
    )
