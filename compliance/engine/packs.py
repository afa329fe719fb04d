"""A rule pack, its tables, and the rules in it that apply to one kind of case."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from compliance.engine.limits import Limit
from compliance.engine.measures import Measure
from compliance.engine.pack_files import Manifest
from compliance.engine.rules import Applicability, Rule
from compliance.records.fields import Keyword


class RequirementRow(NamedTuple):
    title: str
    short_title: str
    cells: dict[str, tuple[str, ...]]
    """By column: the ids of the rules of each cell that is not empty."""
    printed: dict[str, str]
    """By column: what the standard has in those cells."""


@dataclass(frozen=True)
class RequirementTable:
    name: str
    title: str
    applies_to: Applicability
    rows: tuple[RequirementRow, ...]

    @cached_property
    def rule_ids(self) -> frozenset[str]:
        return frozenset(name for row in self.rows for ids in row.cells.values() for name in ids)


class Selection:
    """Rules in their order, to be looked up by their measure, its role or its scope."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.rules = list(rules)
        self._found: dict[tuple[object, ...], list[Rule]] = {}
        self._binding: dict[tuple[object, ...], list[Rule]] = {}
        self._limits: dict[tuple[object, ...], tuple[Limit, ...]] = {}
        self._least: dict[Enum, float | None] = {}
        self._by_key: dict[object, list[Rule]] = defaultdict(list)
        for rule in self.rules:
            for key in (rule.measure, *rule.measure.roles):
                self._by_key[key].append(rule)

    def of_scope(self, *scopes: StrEnum) -> list[Rule]:
        if scopes not in self._found:
            self._found[scopes] = [rule for rule in self.rules if rule.measure.scope in scopes]
        return self._found[scopes]

    def binding(self, *scopes: StrEnum, cacheable: bool | None = None) -> list[Rule]:
        """The rules that can find a fault; with `cacheable`, only those that are so, or are not."""
        if (key := (*scopes, cacheable)) not in self._binding:
            self._binding[key] = [
                rule
                for rule in self.of_scope(*scopes)
                if rule.is_binding and not rule.measure.on_site
                if cacheable in (None, rule.measure.cacheable)
            ]
        return self._binding[key]

    def measuring(self, *keys: Measure | Enum) -> list[Rule]:
        """The rules that have one of these measures, or a measure with one of these roles."""
        return [rule for key in keys for rule in self._by_key.get(key, ())]

    def limits(self, *keys: Measure | Enum) -> tuple[Limit, ...]:
        if (found := self._limits.get(keys)) is None:
            found = self._limits[keys] = tuple(r.limit for r in self.measuring(*keys) if r.limit)
        return found

    def least_limit(self, role: Enum) -> float | None:
        if role not in self._least:
            self._least[role] = min((limit.value for limit in self.limits(role)), default=None)
        return self._least[role]


@dataclass(frozen=True)
class Pack:
    """The rules of one edition of one standard."""

    manifest: Manifest
    rules: dict[str, Rule]
    tables: tuple[RequirementTable, ...]
    files: tuple[Path, ...]
    data: tuple[Path, ...] = ()
    """Those of its files that hold figures, its own before those of the pack that it extends."""
    extends: "Pack | None" = None
    changed: frozenset[str] = frozenset()
    """The ids of the rules that it changes or withdraws in the pack which it extends."""
    _selections: dict[tuple[Keyword, ...], Selection] = field(
        default_factory=dict, init=False, repr=False
    )

    @property
    def standard(self) -> str:
        return self.manifest.standard

    @property
    def folder(self) -> Path:
        return self.files[0].parent

    def table_for(self, *traits: Keyword) -> RequirementTable | None:
        return next((table for table in self.tables if table.applies_to.admits(*traits)), None)

    def select(self, *traits: Keyword) -> Selection:
        """The rules for a case with these traits, with their clauses for it. No trait gives all."""
        if traits not in self._selections:
            table = self.table_for(*traits) if traits else None
            rules = []
            for rule in self.rules.values():
                if rule.applies_to.admits(*traits):
                    own = (clause for each in traits for clause in rule.clauses_for.get(each, ()))
                    cited = (table.name,) if table and rule.id in table.rule_ids else ()
                    rules.append(rule.citing(*own, *rule.clauses, *cited))
            self._selections[traits] = Selection(rules)
        return self._selections[traits]
