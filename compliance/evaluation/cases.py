"""What a measuring function is given: a system, a range, or a range with its performance test."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import TYPE_CHECKING

from compliance.caching import cached_property
from compliance.evaluation.findings import Finding
from compliance.evaluation.initial_evidence import NOTHING, Governing
from compliance.evaluation.rulebook.packs import Selection
from compliance.evaluation.rulebook.rules import Rule
from compliance.evaluation.timeline import State
from compliance.evaluation.uncertainty.calibration import Calibration, calibration_budget
from compliance.evaluation.uncertainty.influences import measurement_budget, years_of_use
from compliance.evaluation.uncertainty.terms import Budget, Term, certified, expanded
from compliance.evaluation.uncertainty.time_budget import TimeBudget, time_budget
from compliance.records.configuration import Configuration, Moment
from compliance.records.laboratory import Laboratory
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.performance_tests import PerformanceTest, UncertaintyMethod
from compliance.records.sections.record import Polarity
from compliance.records.sections.systems import Range, System
from compliance.records.sections.time_parameters import Parameter
from compliance.traceability.links import Link, Reliance

if TYPE_CHECKING:
    from compliance.evaluation.evaluator import Evaluator


@dataclass(frozen=True, eq=False)
class SystemCase:
    evaluator: "Evaluator"
    system: System
    moment: Moment
    configuration: Configuration

    @property
    def day(self) -> date:
        return self.moment.day

    @property
    def lab(self) -> Laboratory:
        return self.evaluator.lab

    @property
    def ranges(self) -> list["RangeCase"]:
        return self.evaluator.range_cases(self.system, self.moment)


@dataclass(frozen=True, eq=False)
class RangeCase(SystemCase):
    range: Range
    polarity: Polarity
    """The range's own, or one of the two if they are calibrated apart."""
    state: State

    @cached_property
    def rules(self) -> Selection:
        return self.evaluator.pack.select(self.system.system_class, self.range.voltage_type)

    @cached_property
    def side(self) -> Polarity | None:
        """Its polarity, if the two are calibrated apart."""
        return None if self.polarity is self.range.polarities else self.polarity

    @property
    def about(self) -> tuple[str, str, Polarity | None]:
        """The subject, range and polarity of its findings."""
        return self.system.id, self.range.id, self.side

    def concerns(self, finding: Finding) -> bool:
        """Whether a finding on its system is on this range and polarity, or on the whole."""
        return finding.range in (None, self.range.id) and finding.polarity in (None, self.side)

    def to_do(self) -> list[Finding]:
        """What the binding rules on this range call for."""
        return self._to_do(rule for rule in self.rules.of_a_range[False] if rule.is_binding)

    def _to_do(self, rules: Iterable[Rule]) -> list[Finding]:
        about = self.about
        return [finding for rule in rules for finding in rule.to_do(rule.observe(self), *about)]

    @cached_property
    def scale_factors(self) -> list[tuple[date, float]]:
        """The assigned scale factors since the system was last changed."""
        values = ((t.date, self.evaluator.calibration(t).value) for t in self.state.series)
        return [(day, value) for day, value in values if value is not None]

    def governing(self, subject: str, test: TestName, stages: Sequence[Stage]) -> Governing:
        """The type or routine tests of a component, or of the whole system as it now is."""
        since = self.configuration.rebuilt if subject == self.system.id else date.min
        use = self.range.voltage_type, self.polarity
        own = None
        for name in self.configuration.lineage(subject):
            found = self.evaluator.initial.governing(name, test, stages, use, (since, self.day))
            if found.records or found.excuse:
                return found
            own = own or found
        return own or NOTHING


@dataclass(slots=True)
class Settled:
    """What has been worked out for a test, and holds on each day with the same circumstances."""

    calibration_budget: Budget | None = None
    budget: Budget | None = None
    time_budgets: dict[Parameter, TimeBudget] | None = None
    governing: dict[tuple[str, ...], Governing] = field(default_factory=dict)
    to_do: list[Finding] | None = None


@dataclass(frozen=True, eq=False)
class TestCase(RangeCase):
    test: PerformanceTest
    settled: Settled = field(default_factory=Settled, init=False, repr=False)

    @cached_property
    def calibration(self) -> Calibration:
        return self.evaluator.calibration(self.test)

    @property
    def links(self) -> tuple[Link, ...]:
        return self.evaluator.links(self.test, self.range)

    @cached_property
    def reference_cases(self) -> list["TestCase"]:
        """The ranges of the reference system that were used, as they stood on that day."""
        return [
            case
            for link in self.links
            if link.reliance is Reliance.REFERENCE and link.component is None and link.used
            for case in self.evaluator.range_cases(
                self.lab.systems[link.provider], Moment(link.day)
            )
            if isinstance(case, TestCase)
            and any(case.range is c.range and case.polarity is c.polarity for c in link.used)
        ]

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
        poorest = max(cases, key=lambda case: case.budget.standard)
        budget, name = poorest.budget, f"Reference system {poorest.system.id} on {self.test.date}"
        return expanded(kind, name, budget.expanded, budget.k, budget.dof, poorest.test.source)

    def share(self, known: dict[Hashable, Settled]) -> None:
        """Take over the results of another day on which all that they rest on was the same."""
        subjects = self.system.id, *self.configuration.ids_with_predecessors
        initial = self.evaluator.initial.count_by(self.day, subjects)
        key = id(self.test), id(self.range), self.polarity, id(self.configuration)
        settled = known.setdefault((*key, initial, years_of_use(self)), self.settled)
        object.__setattr__(self, "settled", settled)

    def governing(self, subject: str, test: TestName, stages: Sequence[Stage]) -> Governing:
        if not (
            self.configuration.predecessors or (subject, test) in self.evaluator.initial.records
        ):
            return NOTHING
        known, key = self.settled.governing, (subject, test, *stages)
        if (found := known.get(key)) is None:
            found = known[key] = super().governing(subject, test, stages)
        return found

    def to_do(self) -> list[Finding]:
        if self.settled.to_do is None:
            self.settled.to_do = self._to_do(self.rules.steady)
        return self._to_do(self.rules.daily) + self.settled.to_do

    @property
    def calibration_budget(self) -> Budget:
        if self.settled.calibration_budget is None:
            method = self.evaluator.budget_method
            budget = calibration_budget(self.calibration, self._reference_term(), method)
            if self.test.uncertainty_method is UncertaintyMethod.ANNEX_H:
                budget = replace(budget, by_annex_h=True)
            self.settled.calibration_budget = budget
        return self.settled.calibration_budget

    @property
    def budget(self) -> Budget:
        if self.settled.budget is None:
            self.settled.budget = measurement_budget(self)
        return self.settled.budget

    @property
    def uncertainty(self) -> float | None:
        """U_M, if its budget is complete."""
        return None if self.budget.gaps else self.budget.expanded

    @property
    def time_budgets(self) -> dict[Parameter, TimeBudget]:
        if self.settled.time_budgets is None:
            records = self.test.time_parameters
            self.settled.time_budgets = {r.parameter: time_budget(self, r) for r in records}
        return self.settled.time_budgets
