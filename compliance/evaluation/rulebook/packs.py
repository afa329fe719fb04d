"""A rule pack, its tables, and the rules in it that apply to a kind of range."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from compliance.evaluation.findings import Work
from compliance.evaluation.rulebook.limits import Limit
from compliance.evaluation.rulebook.pack_files import (
    Manifest,
)
from compliance.evaluation.rulebook.registry import Scope, measures
from compliance.evaluation.rulebook.rules import Rule
from compliance.metrology.decision_rules import DecisionRule
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass

# The folder of the edition that is in force, for each standard.
MEASURING_SYSTEMS = "iec-60060-2-2010"
LOSSES = "en-60076-19-2015"
COMPARISONS = "euramet-em-s46"

COLUMNS = {
    "type_test": Work.INITIAL_TEST,
    "routine_test": Work.INITIAL_TEST,
    "performance_test": Work.PERFORMANCE_TEST,
    "performance_check": Work.PERFORMANCE_CHECK,
}
"""The columns of Tables 1 to 5, each with the work that fills it."""


class Row(NamedTuple):
    title: str
    cells: dict[str, tuple[str, ...]]
    """By column: the ids of the rules of each cell that is not empty."""
    printed: dict[str, str]
    """By column: what the standard has in those cells."""


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    classes: tuple[SystemClass, ...]
    voltage_types: tuple[VoltageType, ...]
    rows: tuple[Row, ...]

    @cached_property
    def rule_ids(self) -> frozenset[str]:
        return frozenset(name for row in self.rows for ids in row.cells.values() for name in ids)


class Selection:
    """The rules for one class of system and one type of voltage, with their clauses for it."""

    def __init__(self, rules: list[Rule]) -> None:
        self.rules = rules
        self.of_scope = {scope: [r for r in rules if r.measure.scope is scope] for scope in Scope}
        self._by_measure: dict[str, list[Rule]] = {name: [] for name in measures()}
        for rule in rules:
            self._by_measure[rule.measure.name].append(rule)
        on_either = [rule for rule in rules if rule.measure.scope in (Scope.RANGE, Scope.TEST)]
        self.of_a_range = {False: self.of_scope[Scope.RANGE], True: on_either}
        """By whether the range has a valid performance test."""
        self.steady = [rule for rule in on_either if rule.is_binding and rule.measure.steady]
        self.daily = [rule for rule in on_either if rule.is_binding and not rule.measure.steady]

    def measuring(self, *names: str) -> list[Rule]:
        """A name that no measure has is a KeyError, or a check that rests on it would be lost."""
        return [rule for name in names for rule in self._by_measure[name]]

    def limits(self, *names: str) -> list[Limit]:
        return [rule.limit for rule in self.measuring(*names) if rule.limit]


@dataclass(frozen=True)
class Pack:
    manifest: Manifest
    rules: dict[str, Rule]
    tables: tuple[Table, ...]
    files: tuple[Path, ...]
    overlays: tuple[Path, ...] = ()
    decision_rule: DecisionRule = DecisionRule.SIMPLE
    _selections: dict[tuple[SystemClass, VoltageType], Selection] = field(
        default_factory=dict, init=False, repr=False
    )

    @property
    def standard(self) -> str:
        return self.manifest.standard

    @property
    def folder(self) -> Path:
        return self.files[0].parent

    def of_scope(self, scope: Scope) -> list[Rule]:
        return [rule for rule in self.rules.values() if rule.measure.scope is scope]

    def measuring(self, name: str) -> list[Rule]:
        """As that of a `Selection`, among all the rules."""
        measure = measures()[name]
        return [rule for rule in self.rules.values() if rule.measure is measure]

    def table_for(self, system_class: SystemClass, voltage_type: VoltageType) -> Table | None:
        fitting = (t for t in self.tables if voltage_type in t.voltage_types)
        return next((table for table in fitting if system_class in table.classes), None)

    def select(self, system_class: SystemClass, voltage_type: VoltageType) -> Selection:
        if (key := (system_class, voltage_type)) not in self._selections:
            table = self.table_for(*key)
            rules = []
            for rule in self.rules.values():
                if system_class in rule.classes and voltage_type in rule.voltage_types:
                    cited = (table.name,) if table and rule.id in table.rule_ids else ()
                    clauses = (*rule.clauses_for.get(voltage_type, ()), *rule.clauses, *cited)
                    rules.append(replace(rule, clauses=clauses))
            self._selections[key] = Selection(rules)
        return self._selections[key]


def rules_of(packs: Mapping[str, Pack]) -> dict[str, Rule]:
    return {name: rule for pack in packs.values() for name, rule in pack.rules.items()}


def loosened_in(packs: Mapping[str, Pack]) -> list[Rule]:
    return [rule for rule in rules_of(packs).values() if rule.loosened]
