"""The records that are handed in: a worksheet, a certificate, or a file of records."""

from dataclasses import dataclass
from typing import Any

from compliance.records.files import trees_in
from compliance.records.laboratory import SECTIONS, InputFile, Sections
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.syntax.text import read_bytes
from compliance.records.syntax.tree import Mapping, placed


@dataclass(frozen=True)
class Incoming:
    file: InputFile
    trees: tuple[Mapping, ...]
    is_form: bool = False
    """A worksheet or a certificate: it reports work that is done, and gives its records no id."""
    is_certificate: bool = False
    """It is kept beside its record, so that its signature can be verified later."""


def certified(file: InputFile, section: str, record: dict[str, Any], source: Source) -> Incoming:
    tree = placed({section: [record]}, source)
    assert isinstance(tree, Mapping)
    return Incoming(file, (tree,), is_form=True, is_certificate=True)


def read_incoming(file: InputFile) -> Incoming:
    """Records as YAML or as a workbook."""
    data = read_bytes(file.path, file.name)
    if data.startswith(b"%PDF"):
        cause = "A PDF cannot be read. Give the certificate's XML, or enter it on a worksheet."
        raise unusable(Source(file.name), cause)
    problems: list[Problem] = []
    trees = trees_in(Sections, file.path, file.name, problems)
    if problems:
        raise InputError(problems)
    if not any(tree.get(key) for tree in trees for key in tree.keys() - {"format", "settings"}):
        cause = f"The file holds no records. Its sections may be {', '.join(SECTIONS)}."
        raise unusable(Source(file.name), cause)
    return Incoming(file, tuple(trees))
