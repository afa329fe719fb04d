"""Which rules answer each requirement of a standard, and which requirements none answers."""

import re
from typing import Self

from pydantic import model_validator

from compliance.engine.packs import Pack
from compliance.engine.rules import Force
from compliance.records.fields import Id, Keyword, Several, Text
from compliance.records.files import read_document
from compliance.records.schema import Document, Model


class HowChecked(Keyword):
    COMPUTED = "computed"
    """Decided from the figures and dates in the records."""
    DECLARED = "declared"
    """Taken from a document that the records cite."""
    VERIFY_ON_SITE = "verify_on_site"
    OUT_OF_SCOPE = "out_of_scope"


class Requirement(Model):
    clause: Text
    requirement: Text
    force: Force = Force.SHALL
    checked: HowChecked
    rules: Several[Id] = ()
    reason: Text | None = None

    @model_validator(mode="after")
    def _is_answered(self) -> Self:
        if self.checked is HowChecked.OUT_OF_SCOPE and (self.rules or not self.reason):
            raise ValueError("what is out of scope has a `reason` and no `rules`")
        if self.checked is not HowChecked.OUT_OF_SCOPE and not self.rules:
            raise ValueError("name the `rules` that answer it")
        return self

    @property
    def is_checked(self) -> bool:
        """Whether the records settle it."""
        return self.checked in (HowChecked.COMPUTED, HowChecked.DECLARED)


class CoverageFile(Document):
    coverage: tuple[Requirement, ...]


def _in_print_order(entry: Requirement) -> tuple[bool, str, list[int]]:
    """Clauses by their numbers, then annexes, then tables."""
    letters = re.sub(r"[\d.]", "", entry.clause)
    return len(letters) > 1, letters, [int(part) for part in re.findall(r"\d+", entry.clause)]


def coverage_of(pack: Pack) -> list[Requirement]:
    """List the requirements in the order of their clauses.

    A pack that extends another replaces the entries of each clause that it lists.
    """
    entries = []
    if (path := pack.folder / "coverage.yaml").exists():
        entries = [*read_document(CoverageFile, path, f"{pack.folder.name}/{path.name}").coverage]
    own = {entry.clause for entry in entries}
    for entry in coverage_of(pack.extends) if pack.extends else ():
        rules = tuple(name for name in entry.rules if name in pack.rules)
        if entry.clause not in own and (rules or not entry.rules):
            entries.append(entry.model_copy(update={"rules": rules}))
    return sorted(entries, key=_in_print_order)
