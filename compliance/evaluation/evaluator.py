"""Applies the rules to a laboratory's systems, at any moment."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial

from compliance.evaluation.cases import RangeCase, Settled, SystemCase, TestCase
from compliance.evaluation.check_case import CheckCase, judge_check
from compliance.evaluation.component_values import ComponentValues
from compliance.evaluation.findings import GRAVITY, Finding, Status
from compliance.evaluation.initial_evidence import InitialEvidence
from compliance.evaluation.rulebook.packs import Pack
from compliance.evaluation.rulebook.registry import Scope
from compliance.evaluation.rulebook.rules import Rule
from compliance.evaluation.system_faults import SystemFaults
from compliance.evaluation.timeline import JudgedCheck, State, Timeline, tests_of
from compliance.evaluation.traces.records import traced_levels, with_traces
from compliance.evaluation.uncertainty.calibration import Calibration, calibrate
from compliance.metrology.intervals import Interval
from compliance.records.configuration import Configuration, Configurations, Moment, Phase
from compliance.records.laboratory import Laboratory
from compliance.records.problems import unusable
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.systems import (
    Component,
    Range,
    System,
    SystemClass,
)
from compliance.records.sections.uncertainties import Stated
from compliance.traceability.chains import Chains
from compliance.traceability.links import InForce, Link, Standing

_IN_A_LOOP = Standing("is part of a loop: its own calibration relies on this one")


class Evaluator:
    """Remembers what it has worked out, so that a reference is judged once for each day of use."""

    def __init__(self, lab: Laboratory, pack: Pack) -> None:
        assert pack.manifest.budget and pack.manifest.default_intervals
        self.lab = lab = with_traces(lab)
        self.pack = pack
        self.budget_method = pack.manifest.budget
        self.initial = InitialEvidence(lab)
        self.component_values = ComponentValues(lab)
        self.system_faults = SystemFaults(lab, pack)
        self.chains = Chains(lab, self)
        self._defaults = pack.manifest.default_intervals
        self._configurations: dict[str, Configurations] = {}
        self._timelines: dict[tuple[str, str, Polarity], Timeline] = {}
        self._calibrations: dict[int, Calibration] = {}
        self._links: dict[tuple[int, str], tuple[Link, ...]] = {}
        self._cases: dict[tuple[str, Moment], list[RangeCase]] = {}
        self._settled: dict[Hashable, Settled] = {}
        self._standings: dict[tuple[str, Moment], Standing] = {}
        self._system_rules: dict[tuple[SystemClass, frozenset[VoltageType]], list[Rule]] = {}

    def test_interval(self, holder: System | Component) -> Interval:
        """The laboratory's own interval between performance tests or calibrations."""
        if isinstance(holder, Component):
            return holder.test_interval or self._defaults.equipment
        is_reference = holder.system_class is SystemClass.REFERENCE
        default = self._defaults.reference if is_reference else self._defaults.approved
        return holder.test_interval or default

    def certificate_life(self, holder: System | Component) -> Interval:
        """The laboratory's own interval, but no longer than a system's calibration may last."""
        intervals = [self.test_interval(holder)]
        if isinstance(holder, System) and not holder.national_regulation:
            intervals += self._longest_test_intervals
        return min(intervals, key=lambda interval: interval.years)

    @cached_property
    def _longest_test_intervals(self) -> list[Interval]:
        return [rule.limit.interval for rule in self.pack.measuring("test_age") if rule.limit]

    def expanded(self, stated: Stated) -> float | None:
        """A stated uncertainty at the conventional coverage factor, whatever its own."""
        standard = stated.standard_uncertainty
        return standard and standard * self.budget_method.coverage_factor

    @cached_property
    def resolving_power(self) -> float:
        """How near two voltages may be before a reference system need not tell them apart."""
        rules = self.pack.select(SystemClass.REFERENCE, VoltageType.AC)
        return next((limit.value for limit in rules.limits("measurement_uncertainty")), 0)

    def shared_part(self, link: Link, other: System) -> str | None:
        """What `link` is to prove, if `other` holds it too and so cannot show its error."""
        theirs = self.configuration(other, Moment(link.day)).ids
        own = [link.component or link.user]
        if link.component is None and (user := self.lab.systems.get(link.user)):
            own = self.configuration(user, Moment(link.day)).devices
        return next((name for name in own if name in theirs), None)

    def configuration(self, system: System, moment: Moment) -> Configuration:
        if system.id not in self._configurations:
            self._configurations[system.id] = Configurations(system, self.lab)
        return self._configurations[system.id].at(moment)

    def out_of_service(self, system: System, moment: Moment) -> str:
        """Why the system is out of service, in words that follow its name; or nothing."""
        if system.in_service and moment.day < system.in_service:
            return f"is not in service until {system.in_service}"
        if withdrawal := self.configuration(system, moment).withdrawal:
            return f"was withdrawn on {withdrawal.date}"
        if system.ranges and not system.ranges_on(moment.day):
            return "has no range that is valid on that day"
        return ""

    def timeline(self, system: System, range_: Range, polarity: Polarity) -> Timeline:
        if (key := (system.id, range_.id, polarity)) not in self._timelines:
            judge = partial(self._judge_check, system, range_, polarity)
            self._timelines[key] = Timeline(self.lab, system, range_, polarity, judge)
        return self._timelines[key]

    def _judge_check(
        self,
        system: System,
        range_: Range,
        polarity: Polarity,
        records: tuple[PerformanceCheck, ...],
        state: State,
    ) -> JudgedCheck:
        moment = Moment(records[0].date, Phase.CHECK)
        configuration = self.configuration(system, moment)
        return judge_check(
            CheckCase(self, system, moment, configuration, range_, polarity, state, records)
        )

    def polarities(self, system: System, range_: Range, moment: Moment) -> tuple[Polarity, ...]:
        """A range is followed as a whole, until a performance test names one polarity."""
        apart = range_.voltage_type.has_polarity and any(
            test.polarity is not Polarity.BOTH and Moment(test.date) <= moment
            for test in tests_of(self.lab, system, range_)
        )
        return range_.polarities.each if apart else (range_.polarities,)

    def range_case(
        self, system: System, range_: Range, polarity: Polarity, moment: Moment
    ) -> RangeCase:
        """A TestCase where a performance test is valid."""
        state = self.timeline(system, range_, polarity).at(moment)
        fields = self, system, moment, self.configuration(system, moment), range_, polarity, state
        return TestCase(*fields, test) if (test := state.valid_test) else RangeCase(*fields)

    def range_cases(self, system: System, moment: Moment) -> list[RangeCase]:
        """One for each polarity of each range that is valid."""
        if (key := (system.id, moment)) not in self._cases:
            cases: list[RangeCase] = []
            for range_ in system.ranges_on(moment.day):
                for polarity in self.polarities(system, range_, moment):
                    cases.append(case := self.range_case(system, range_, polarity, moment))
                    if isinstance(case, TestCase):
                        case.share(self._settled)
            self._cases[key] = cases
        return self._cases[key]

    def calibration(self, test: PerformanceTest) -> Calibration:
        if id(test) not in self._calibrations:
            configuration = self.configuration(self.lab.systems[test.system], Moment(test.date))
            traced = traced_levels(self.lab, test)
            self._calibrations[id(test)] = calibrate(
                test.scale_factor, configuration, self.lab, traced, self.resolving_power
            )
        return self._calibrations[id(test)]

    def links(self, test: PerformanceTest, range_: Range) -> tuple[Link, ...]:
        if (key := (id(test), range_.id)) not in self._links:
            voltages = [level.voltage for level in self.calibration(test).levels]
            links = self.chains.of_test(_as_measured(test), range_, voltages)
            self._links.setdefault(key, links)
        return self._links[key]

    def system_rules(self, system: System, moment: Moment) -> list[Rule]:
        """The rules on the system as a whole, with the clauses for all its types of voltage."""
        types = frozenset(range_.voltage_type for range_ in system.ranges_on(moment.day))
        if (key := (system.system_class, types)) not in self._system_rules:
            rules = self._system_rules[key] = []
            for rule in self.pack.of_scope(Scope.SYSTEM):
                shared = [each for each in rule.voltage_types if each in types]
                general = len(rule.voltage_types) == len(VoltageType)
                if system.system_class in rule.classes and (shared or general):
                    own = (c for each in shared for c in rule.clauses_for.get(each, ()))
                    rules.append(replace(rule, clauses=(*dict.fromkeys(own), *rule.clauses)))
        return self._system_rules[key]

    def findings(self, system: System, moment: Moment) -> list[Finding]:
        """The findings on a system that is in service."""
        whole = SystemCase(self, system, moment, self.configuration(system, moment))
        found = []
        for rule in self.system_rules(system, moment):
            found += rule.apply(whole, system.id)
        for case in self.range_cases(system, moment):
            about = case.about
            for rule in case.rules.of_a_range[isinstance(case, TestCase)]:
                found += rule.apply(case, *about)
            found += _check_findings(case)
        return found

    def faults(self, system: System, moment: Moment) -> list[Finding]:
        """Those of `findings` that are `fail` or `missing`, at a fraction of the cost."""
        whole = SystemCase(self, system, moment, self.configuration(system, moment))
        found = []
        for rule in self.system_rules(system, moment):
            if rule.is_binding:
                found += rule.to_do(rule.observe(whole), system.id)
        for case in self.range_cases(system, moment):
            found += case.to_do()
            found += _check_findings(case, faults_only=True)
        return [finding for finding in found if finding.status.needs_action]

    def standing(self, system: System, moment: Moment) -> Standing:
        if (key := (system.id, moment)) not in self._standings:
            self.range_cases(system, moment)  # Raises, and leaves no trace, while a check is open.
            self._standings[key] = _IN_A_LOOP
            try:
                standing = self._standing(system, moment)
            finally:
                del self._standings[key]
            self._standings[key] = standing
        return self._standings[key]

    def _standing(self, system: System, moment: Moment) -> Standing:
        in_force = tuple(
            InForce(
                case.range,
                case.polarity,
                test,
                case.uncertainty if isinstance(case, TestCase) else None,
                self.links(test, case.range),
            )
            for case in self.range_cases(system, moment)
            if (test := case.state.test)
        )
        if reason := self.out_of_service(system, moment):
            return Standing(reason, in_force)
        if not (faults := self.faults(system, moment)):
            return Standing("", in_force)
        worst = min(faults, key=lambda finding: GRAVITY[finding.status])
        verdict = "did not conform" if worst.status is Status.FAIL else "had incomplete records"
        cause = worst.message.rstrip(".")
        # A cause that quotes the causes above it would grow with the length of the chain.
        cause = cause if len(cause) < 300 else f"{cause[:300]}…"
        return Standing(f"{verdict} on that day ({worst.clauses[0]}: {cause})", in_force)


def _as_measured(test: PerformanceTest) -> PerformanceTest:
    """Without the time parameters that were calculated, which rely on no reference system."""
    measured = tuple(each for each in test.time_parameters if not each.convolution)
    if len(measured) == len(test.time_parameters):
        return test
    return test.model_copy(update={"time_parameters": measured})


def _check_findings(case: RangeCase, *, faults_only: bool = False) -> list[Finding]:
    """What the checks that bear on the present state have shown."""
    state = case.state
    is_valid = state.valid_test is not None
    found: list[Finding] = []
    for check in (
        state.failed or (state.counted if is_valid else None),
        is_valid and state.discounted,
    ):
        if check and faults_only:
            found += check.to_do
        elif check:
            found += (f for f in check.findings if check.counts or f.status is not Status.PASS)
    return found


@contextmanager
def following_chains(lab: Laboratory) -> Iterator[None]:
    """Chains are followed by recursion, so an endless one must end as an error in the input."""
    try:
        yield
    except RecursionError:
        cause = "A chain of calibrations has more steps than can be followed."
        raise unusable(lab.lab.source, cause) from None
