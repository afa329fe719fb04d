"""Looks up rules and requirements in the packs."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from compliance.assessment.filters import cites
from compliance.engine.coverage import Requirement, coverage_of
from compliance.engine.packs import Pack, RequirementTable
from compliance.engine.rules import Rule
from compliance.metrology.quantities import Dimension, show
from compliance.records.fields import Scalar
from compliance.records.sections.record import VoltageType
from compliance.records.syntax.tree import keyword
from compliance.standards.iec60060_2.roles import Scope


def _written(value: object, marks: Iterable[object] = ()) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(_written, value)) if type(value) is tuple else str(value)
    if isinstance(value, float):
        units = (mark.dimensions[0] for mark in marks if isinstance(mark, Scalar))
        return show(value, next(units, Dimension.NUMBER), 6)
    return str(value).lower() if isinstance(value, bool) else str(value)


@dataclass(frozen=True)
class ListedRule:
    rule: Rule
    clauses: tuple[str, ...]
    """With the tables that hold it; for all its types of voltage, or for those asked for."""

    @property
    def is_on_systems(self) -> bool:
        return isinstance(self.rule.measure.scope, Scope)

    @property
    def parameters(self) -> dict[str, str]:
        """The rule's `with`, as it would be written."""
        model = self.rule.measure.parameters
        return {
            name: _written(value, model.model_fields[name].metadata if model else ())
            for name, value in self.rule.parameters.items()
            if value
        }


@dataclass(frozen=True)
class Query:
    """All the words, any of the clauses and any of the types of voltage; no choice is no filter."""

    words: Collection[str] = ()
    clauses: Collection[str] = ()
    voltage_types: Collection[VoltageType] = ()

    def finds(self, texts: Iterable[str], clauses: Collection[str]) -> bool:
        text = keyword(" ".join([*texts, *clauses]))
        is_cited = not self.clauses or any(cites(clauses, clause) for clause in self.clauses)
        return is_cited and all(keyword(word) in text for word in self.words)

    def among(self, voltage_types: Iterable[VoltageType]) -> list[VoltageType]:
        return [t for t in voltage_types if not self.voltage_types or t in self.voltage_types]


EVERYTHING = Query()


def rules_in(pack: Pack, query: Query = EVERYTHING) -> list[ListedRule]:
    found = []
    for rule in pack.rules.values():
        types = query.among(rule.applies_to.of(VoltageType))
        own = (clause for each in types for clause in rule.clauses_for.get(each, ()))
        holding = (table for table in pack.tables if rule.id in table.rule_ids)
        tables = (table.name for table in holding if query.among(table.applies_to.of(VoltageType)))
        listed = ListedRule(rule, tuple(dict.fromkeys([*own, *rule.clauses, *tables])))
        fits = bool(types) and (listed.is_on_systems or not query.voltage_types)
        texts = (rule.id, rule.requirement, rule.standard, str(rule.limit or ""))
        if fits and query.finds(texts, listed.clauses):
            found.append(listed)
    return found


def requirements_in(pack: Pack, query: Query = EVERYTHING) -> list[Requirement]:
    return [
        entry
        for entry in coverage_of(pack)
        if query.finds([entry.requirement, entry.reason or "", *entry.rules], [entry.clause])
    ]


def tables_in(pack: Pack, query: Query = EVERYTHING) -> list[RequirementTable]:
    return [
        table
        for table in pack.tables
        if query.among(table.applies_to.of(VoltageType))
        and query.finds([table.title], [table.name])
    ]
