"""What a measure is given: a system, a range, or a range with its performance test."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from compliance.caching import cached_property
from compliance.engine.findings import Finding
from compliance.engine.observations import Observation
from compliance.engine.packs import RequirementTable, Selection
from compliance.engine.rules import Rule
from compliance.metrology.intervals import Interval
from compliance.metrology.limits import Nominal
from compliance.records.configuration import Configuration, Moment
from compliance.records.schema import Model, parts_of
from compliance.records.sections.checks import CalibratorUse, PerformanceCheck
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity
from compliance.records.sections.scale_factors import Method
from compliance.records.sections.systems import Component, Range, System, SystemClass
from compliance.standards.iec60060_2.calibration import Calibration
from compliance.standards.iec60060_2.incidents import Incident
from compliance.standards.iec60060_2.initial_evidence import NOTHING, Governing, governing_among
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.settings import Setting
from compliance.standards.iec60060_2.timeline import State, Timeline
from compliance.standards.iec60060_2.values import Value
from compliance.traceability.chains import Chains
from compliance.traceability.links import Link


class RangeJudge(RecordOfPerformance, ABC):
    """What a case may ask about other ranges and other days. The evaluator answers."""

    chains: Chains

    @abstractmethod
    def timeline(self, system: System, range_: Range, polarity: Polarity) -> Timeline: ...

    @abstractmethod
    def range_cases(self, system: System, moment: Moment) -> list["RangeCase"]: ...

    @abstractmethod
    def links(self, test: PerformanceTest, range_: Range) -> tuple[Link, ...]: ...


@dataclass(eq=False)
class SystemCase:
    evaluator: RangeJudge
    system: System
    moment: Moment
    configuration: Configuration

    def __post_init__(self) -> None:
        self.day = self.moment.day
        self.lab = self.evaluator.lab
        self.history = self.evaluator.history

    @cached_property
    def subjects(self) -> tuple[str, ...]:
        """The ids of the system and of its components."""
        return self.system.id, *self.configuration.ids

    @property
    def about(self) -> tuple[str, str | None, Polarity | None]:
        """The subject, range and polarity of its findings."""
        return self.system.id, None, None

    @property
    def observed(self) -> Mapping[Rule, Sequence[Observation]]:
        """What cacheable rules have seen on another day with the same circumstances."""
        return {}

    def to_do_under(self, rules: Iterable[Rule]) -> list[Finding]:
        """The findings of these rules that call for something."""
        subject, range_id, side = self.about
        found = []
        for rule in rules:
            if observed := rule.observe(self):
                found += rule.to_do(observed, subject, range_id, side)
        return found

    @property
    def test_interval(self) -> Interval:
        return self.evaluator.test_interval(self.system)

    @property
    def nominal(self) -> Nominal:
        return self.evaluator.nominal

    @property
    def usual_interval(self) -> Interval:
        """The interval between tests if the laboratory set none."""
        return self.evaluator.default_interval(self.system)

    @property
    def ranges(self) -> list["RangeCase"]:
        return self.evaluator.range_cases(self.system, self.moment)


@dataclass(eq=False)
class RangeCase(SystemCase):
    range: Range
    polarity: Polarity
    """The range's own, or one of the two if they are calibrated apart."""
    state: State

    @cached_property
    def rules(self) -> Selection:
        return self.evaluator.pack.select(self.system.system_class, self.range.voltage_type)

    def rules_for(self, system_class: SystemClass) -> Selection:
        """The rules that would apply if the system were of that class."""
        return self.evaluator.pack.select(system_class, self.range.voltage_type)

    @property
    def table(self) -> RequirementTable | None:
        return self.evaluator.pack.table_for(self.system.system_class, self.range.voltage_type)

    @property
    def own_rules(self) -> list[Rule]:
        """The rules that are given this very case."""
        return self.rules.of_scope(Scope.RANGE)

    def findings(self) -> list[Finding]:
        about = self.about
        return [finding for rule in self.own_rules for finding in rule.apply(self, *about)]

    @cached_property
    def side(self) -> Polarity | None:
        """Its polarity, if the two are calibrated apart."""
        return None if self.polarity is self.range.polarities else self.polarity

    @property
    def about(self) -> tuple[str, str, Polarity | None]:
        return self.system.id, self.range.id, self.side

    def concerns(self, finding: Finding) -> bool:
        """Whether a finding on its system is on this range and polarity, or on the whole."""
        return finding.range in (None, self.range.id) and finding.polarity in (None, self.side)

    def to_do(self) -> list[Finding]:
        """What the binding rules on this range call for."""
        return self.to_do_under(self.rules.binding(Scope.RANGE))

    @cached_property
    def scale_factors(self) -> list[tuple[date, float]]:
        """The assigned scale factors since the system was last changed. They show its drift."""
        return self.history.drift(self.state.series)

    @cached_property
    def uncertainty_limit(self) -> float:
        return self.evaluator.uncertainty_limit(self.system, self.range)

    @property
    def check_limit(self) -> float:
        """By how much a check may find a component changed."""
        return self.rules.least_limit(MeasureRole.COMPONENT_LIMIT) or 0

    @property
    def incidents(self) -> list[Incident]:
        """All that shows one of its components to have changed, on whatever day."""
        return self.evaluator.incidents.of_range(self.system, self.range, self.configuration)

    @property
    def rating(self) -> float | None:
        return self.system.rating(self.range)

    def last_values(self, component: str, day: date) -> list[tuple[Setting, Value | None]]:
        """Each setting that the range uses of a component, with its last value by `day`."""
        moment, found = Moment(day), []
        for setting in self.history.used(self.system, self.range, component):
            lineage = self.history.lineage(setting, self.system, self.range, moment)
            values = self.history.before(lineage, moment, self.range.voltage_type)
            found.append((setting, next(iter(values), None)))
        return found

    def calibrator_uncertainty(self, use: CalibratorUse, day: date) -> float | None:
        """What a check states, but never less than its calibrator's own certificate."""
        calibrator = self.lab.components.get(use.calibrator or "")
        certified = self.certified_uncertainty(calibrator, day) if calibrator else None
        return max(use.uncertainty or 0, certified or 0) or None

    def uncertainty_of(self, value: Value) -> float | None:
        """The expanded uncertainty of a value of the history, if its record gives one."""
        if value.entry and isinstance(check := value.record, PerformanceCheck) and check.components:
            return self.calibrator_uncertainty(
                check.components.calibrator_of(value.entry), check.date
            )
        standard = value.standard_uncertainty
        return standard and standard * self.evaluator.budget_method.coverage_factor

    def certified_uncertainty(self, calibrator: Component, day: date) -> float | None:
        """The expanded uncertainty on the certificate that governs its use for this range."""
        found = self.evaluator.chains.calibration_of(calibrator, day, self.range.voltage_type)
        return self.evaluator.expanded(found) if found else None

    def governing(self, subject: str, test: TestName, stages: Sequence[Stage]) -> Governing:
        """The type or routine tests of a component, or of the whole system as it now is."""
        initial, own = self.evaluator.initial, NOTHING
        for name in self.configuration.lineage(subject):
            if records := initial.records.get((name, test)):
                since = self.configuration.rebuilt if subject == self.system.id else date.min
                use = self.range.voltage_type, self.polarity
                found = governing_among(records, stages, use, (since, self.day))
                if found.records or found.excuse:
                    return found
                own = found if name == subject else own
        return own


@dataclass(eq=False)
class CalibratedCase(RangeCase):
    """A range with its valid performance test: all that its budgets are made from."""

    test: PerformanceTest

    @property
    def own_rules(self) -> list[Rule]:
        return self.rules.of_scope(Scope.RANGE, Scope.TEST)

    @cached_property
    def calibration(self) -> Calibration:
        return self.evaluator.calibration(self.test)

    @property
    def links(self) -> tuple[Link, ...]:
        return self.evaluator.links(self.test, self.range)

    @cached_property
    def tests_with_influences(self) -> list[PerformanceTest]:
        """Those of this test and the earlier ones that state any influence, latest first."""
        earlier = [test for test in reversed(self.state.tests) if test.date < self.test.date]
        return [test for test in (self.test, *earlier) if test.influences]

    def part_with(self, entry: Model) -> PerformanceTest:
        """The part of the test that holds an entry, and so says who made it and against what."""
        if len(parts := self.test.parts) == 1:
            return self.test
        holding = (p for p in parts if any(e.source is entry.source for e in _entries_of(p)))
        return next(holding, self.test)

    @property
    def is_certified(self) -> bool:
        """Whether an organisation at which a chain may end has certified the whole system."""
        record = self.calibration.record
        if record is None or record.method is not Method.CERTIFICATE:
            return False
        return self.part_with(record).performed_by in self.lab.issuers


def _entries_of(part: PerformanceTest) -> Iterator[Model]:
    return (each for each in parts_of(part) if isinstance(each, Model))
