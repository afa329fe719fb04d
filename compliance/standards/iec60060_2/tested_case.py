"""A range with its valid performance test, and the budgets that follow from it."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial

from compliance.caching import cached_property
from compliance.engine.findings import Finding
from compliance.engine.observations import Observation
from compliance.engine.rules import Rule
from compliance.metrology.quantities import percent
from compliance.records.configuration import Moment
from compliance.records.sections.performance_tests import PerformanceTest, UncertaintyMethod
from compliance.records.sections.time_parameters import Parameter, TimeParameter
from compliance.standards.iec60060_2.agreement import (
    RecordAgreement,
    agreement_of,
    movement_elsewhere,
)
from compliance.standards.iec60060_2.budget import SystemBudget, Term, certified, expanded
from compliance.standards.iec60060_2.calibration import calibration_budget
from compliance.standards.iec60060_2.cases import CalibratedCase, RangeCase
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.timeline import State
from compliance.standards.iec60060_2.uncertainty.influence_evidence import InfluenceEvidence
from compliance.standards.iec60060_2.uncertainty.influence_figures import years_of_use
from compliance.standards.iec60060_2.uncertainty.influences import measurement_budget
from compliance.standards.iec60060_2.uncertainty.time_budget import (
    ReferenceTimes,
    TimeBudget,
    time_budget,
)
from compliance.traceability.links import Reliance


@dataclass(slots=True)
class BudgetCache:
    """What has been worked out for a test, and holds on each day with the same circumstances."""

    calibration_budget: SystemBudget | None = None
    budget: SystemBudget | None = None
    time_budgets: dict[Parameter, TimeBudget] | None = None
    influences: list[InfluenceEvidence] | None = None
    observed: dict[Rule, Sequence[Observation]] = field(default_factory=dict)
    to_do: list[Finding] | None = None
    agreements: dict[int, RecordAgreement] = field(default_factory=dict)
    """By the number of its components' values that are known."""


@dataclass(eq=False)
class TestCase(CalibratedCase):
    cache: BudgetCache = field(default_factory=BudgetCache, init=False, repr=False)

    @cached_property
    def reference_cases(self) -> list["TestCase"]:
        """The ranges of the reference system that gave the scale factor, as they stood that day."""
        parts = [part for part in self.test.parts if part.scale_factor] or self.test.parts
        return [case for part in parts for case in self.references_of(part)]

    def references_of(self, part: PerformanceTest) -> list["TestCase"]:
        """The ranges of the reference system that one part of the test was made against."""
        return [
            case
            for link in self.links
            if link.reliance is Reliance.REFERENCE and link.component is None and link.used
            if len(self.test.parts) == 1 or link.source is part.source
            for case in self.evaluator.range_cases(
                self.lab.systems[link.provider], Moment(link.day)
            )
            if isinstance(case, TestCase)
            and any(case.range is c.range and case.polarity is c.polarity for c in link.used)
        ]

    @cached_property
    def agreement(self) -> RecordAgreement:
        known = self.history.count_by(self.moment, self.lab.components_ever(self.system.id))
        if known not in self.cache.agreements:
            self.cache.agreements[known] = agreement_of(self)
        return self.cache.agreements[known]

    @cached_property
    def excess_movement(self) -> float:
        """How far checks show it to have moved, beyond their own uncertainty."""
        movements = self.state.movement, movement_elsewhere(self, self.agreement.products)
        return max((each.excess for each in movements if each), default=0)

    @property
    def uncertainty_as_reference(self) -> float | None:
        """U_M, to which a known movement adds linearly, as any error that is not corrected."""
        return None if self.uncertainty is None else self.uncertainty + self.excess_movement

    def _reference_term(self) -> Term | None:
        method, record = self.evaluator.budget_method, self.test.scale_factor
        kind = method.terms["reference"]
        if self.test.reference is None:
            if record is None or record.reference_uncertainty is None or record.k is None:
                return None
            stated, name = record.reference_uncertainty, "Reference system"
            return certified(method, "reference", name, stated, record.k, record.source)
        cases = self.reference_cases
        if not cases or any(case.budget.gaps for case in cases):
            return None
        poorest = max(
            cases, key=lambda case: case.budget.standard + case.excess_movement / case.budget.k
        )
        budget, name = poorest.budget, f"Reference system {poorest.system.id} on {self.test.date}"
        size = budget.expanded + poorest.excess_movement
        term = expanded(kind, name, size, budget.k, budget.dof, poorest.test.source)
        if not poorest.excess_movement:
            return term
        why = f"its checks show it {percent(poorest.excess_movement)} off, beyond their uncertainty"
        return term._replace(why=why)

    def share(self, known: dict[Hashable, BudgetCache]) -> None:
        """Take over the results of another day on which all that they rest on was the same."""
        subjects = self.system.id, *self.configuration.ids_with_predecessors
        initial = self.evaluator.initial.count_by(self.day, subjects)
        key = id(self.test), id(self.range), self.polarity, id(self.configuration)
        self.cache = known.setdefault((*key, initial, years_of_use(self)), self.cache)

    def reference_times(self, record: TimeParameter) -> ReferenceTimes:
        cases = self.references_of(self.part_with(record))
        return [(case.system.id, case.time_budgets) for case in cases]

    @property
    def observed(self) -> Mapping[Rule, Sequence[Observation]]:
        return self.cache.observed

    def to_do(self) -> list[Finding]:
        binding, cache = partial(self.rules.binding, Scope.RANGE, Scope.TEST), self.cache
        if cache.to_do is None:
            cache.observed = {rule: rule.observe(self) for rule in binding(cacheable=True)}
            about = self.about
            cache.to_do = [f for r, seen in cache.observed.items() for f in r.to_do(seen, *about)]
        return self.to_do_under(binding(cacheable=False)) + cache.to_do

    @property
    def calibration_budget(self) -> SystemBudget:
        if self.cache.calibration_budget is None:
            method = self.evaluator.budget_method
            budget = calibration_budget(
                self.calibration, self._reference_term(), method, self.test.tail_chopped
            )
            if self.test.uncertainty_method is UncertaintyMethod.ANNEX_H:
                budget = replace(budget, by_annex_h=True)
            self.cache.calibration_budget = budget
        return self.cache.calibration_budget

    @property
    def influences(self) -> list[InfluenceEvidence]:
        if self.cache.influences is None:
            entries = self.evaluator.budget_method.influences
            self.cache.influences = [InfluenceEvidence(self, entry) for entry in entries]
        return self.cache.influences

    @property
    def budget(self) -> SystemBudget:
        if self.cache.budget is None:
            self.cache.budget = measurement_budget(self, self.calibration_budget, self.influences)
        return self.cache.budget

    @property
    def uncertainty(self) -> float | None:
        """U_M, if its budget is complete."""
        return None if self.budget.gaps else self.budget.expanded

    @property
    def time_budgets(self) -> dict[Parameter, TimeBudget]:
        if self.cache.time_budgets is None:
            records = self.test.time_parameters
            self.cache.time_budgets = {
                record.parameter: time_budget(
                    self, record, self.budget, self.reference_times(record)
                )
                for record in records
            }
        return self.cache.time_budgets


def with_test(case: RangeCase, test: PerformanceTest, day: date, state: State) -> TestCase:
    """The range of `case` on `day`, if `test` were in force and its state were `state`."""
    parts = case.configuration, case.range, case.polarity
    return TestCase(case.evaluator, case.system, Moment(day), *parts, state, test)
