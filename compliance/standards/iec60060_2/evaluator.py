"""Applies the rules to a laboratory's systems, at any moment."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from functools import partial

from compliance.engine.findings import GRAVITY, Finding, Status
from compliance.engine.packs import Pack, Selection
from compliance.engine.rules import Rule
from compliance.records.configuration import Moment, Phase
from compliance.records.laboratory import Laboratory
from compliance.records.problems import unusable
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.systems import Range, System, SystemClass
from compliance.standards.iec60060_2.cases import RangeCase, RangeJudge, SystemCase
from compliance.standards.iec60060_2.check_case import CheckCase, judge_check
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import BudgetCache, TestCase
from compliance.standards.iec60060_2.timeline import JudgedCheck, State, Timeline
from compliance.traceability.chains import Chains
from compliance.traceability.links import InForce, Link, Standing

_IN_A_LOOP = Standing("is part of a loop: its own calibration relies on this one")


class Evaluator(RangeJudge):
    """Remembers what it has worked out, so that a reference is judged once for each day of use."""

    def __init__(self, lab: Laboratory, pack: Pack, today: date | None = None) -> None:
        super().__init__(lab, pack, today)
        self.chains = Chains(self.lab, self)
        self._timelines: dict[tuple[str, str, Polarity], Timeline] = {}
        self._links: dict[tuple[int, str], tuple[Link, ...]] = {}
        self._cases: dict[tuple[str, Moment], list[RangeCase]] = {}
        self._caches: dict[Hashable, BudgetCache] = {}
        self._standings: dict[tuple[str, Moment], Standing] = {}
        self._system_rules: dict[tuple[SystemClass, frozenset[VoltageType]], Selection] = {}

    def timeline(self, system: System, range_: Range, polarity: Polarity) -> Timeline:
        if (key := (system.id, range_.id, polarity)) not in self._timelines:
            judge = partial(self._judge_check, system, range_, polarity)
            self._timelines[key] = Timeline(self, system, range_, polarity, judge)
        return self._timelines[key]

    def _judge_check(
        self,
        system: System,
        range_: Range,
        polarity: Polarity,
        records: tuple[PerformanceCheck, ...],
        state: State,
    ) -> JudgedCheck:
        moment = Moment(records[-1].date, Phase.CHECK)
        configuration = self.configuration(system, moment)
        return judge_check(
            CheckCase(self, system, moment, configuration, range_, polarity, state, records)
        )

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
                        case.share(self._caches)
            self._cases[key] = cases
        return self._cases[key]

    def links(self, test: PerformanceTest, range_: Range) -> tuple[Link, ...]:
        if (key := (id(test), range_.id)) not in self._links:
            voltages = [level.voltage for level in self.calibration(test).levels]
            is_part = len(test.parts) > 1
            links = tuple(
                link
                for part in test.parts
                for link in self.chains.of_test(
                    _as_measured(part), range_, voltages if part.scale_factor else (), is_part
                )
            )
            self._links.setdefault(key, links)
        return self._links[key]

    def system_rules(self, system: System, moment: Moment) -> Selection:
        """The rules on the system as a whole, with the clauses for all its types of voltage."""
        types = frozenset(range_.voltage_type for range_ in system.ranges_on(moment.day))
        if (key := (system.system_class, types)) not in self._system_rules:
            rules = []
            for rule in self.pack.select().of_scope(Scope.SYSTEM):
                meant = rule.applies_to.of(VoltageType)
                shared, general = [t for t in meant if t in types], len(meant) == len(VoltageType)
                if rule.applies_to.admits(system.system_class) and (shared or general):
                    own = (c for each in shared for c in rule.clauses_for.get(each, ()))
                    rules.append(rule.citing(*dict.fromkeys(own), *rule.clauses))
            self._system_rules[key] = Selection(rules)
        return self._system_rules[key]

    def _whole(self, system: System, moment: Moment) -> SystemCase:
        return SystemCase(self, system, moment, self.configuration(system, moment))

    def system_findings(self, system: System, moment: Moment, ranges_on: date) -> list[Finding]:
        """The findings on the system as a whole, by the rules for its ranges of `ranges_on`."""
        whole = self._whole(system, moment)
        rules = self.system_rules(system, Moment(ranges_on)).rules
        return [finding for rule in rules for finding in rule.apply(whole, system.id)]

    def findings(self, system: System, moment: Moment) -> list[Finding]:
        """The findings on a system that is in service."""
        return self.findings_of([system], moment)[system.id]

    def findings_of(self, systems: Sequence[System], moment: Moment) -> dict[str, list[Finding]]:
        """The findings on each of several systems that are in service, by its id."""
        ranges = [case for system in systems for case in self.range_cases(system, moment)]
        wholes = [self._whole(system, moment) for system in systems]
        rules = {case: self.system_rules(case.system, moment).rules for case in wholes}
        rules |= {case: case.own_rules for case in ranges}
        of_case = _rule_by_rule(rules)
        found = {case.system.id: of_case[case] for case in wholes}
        for case in ranges:
            found[case.system.id] += of_case[case] + _check_findings(case)
        return found

    def faults(self, system: System, moment: Moment) -> list[Finding]:
        """The findings that are `fail` or `missing`, without the cost of wording the others."""
        binding = self.system_rules(system, moment).binding(Scope.SYSTEM)
        found = self._whole(system, moment).to_do_under(binding)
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
                case.uncertainty_as_reference if isinstance(case, TestCase) else None,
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
        return Standing(
            f"{verdict} on that day ({worst.clauses[0]}: {cause})",
            in_force,
            worst.status is Status.MISSING,
        )


def _rule_by_rule(rules: Mapping[SystemCase, list[Rule]]) -> dict[SystemCase, list[Finding]]:
    """The findings on each case, in the order of its rules.

    One rule is applied to all cases of a kind before the next. That is a fifth faster than case by
    case, since its code stays in the processor's cache.
    """
    found: dict[SystemCase, list[Finding]] = {case: [] for case in rules}
    kinds = defaultdict(list)
    for case, own in rules.items():
        kinds[tuple(own)].append((case, case.observed, found[case], *case.about))
    for shared, cases in kinds.items():
        for rule in shared:
            for case, known, findings, subject, range_id, side in cases:
                for seen in known[rule] if rule in known else rule.observe(case):
                    findings.append(rule.finding(seen, subject, range_id, side))
    return found


def _as_measured(test: PerformanceTest) -> PerformanceTest:
    """Without the time parameters that were calculated, which rely on no reference system."""
    measured = tuple(each for each in test.time_parameters if not each.convolution)
    if len(measured) == len(test.time_parameters):
        return test
    return test.model_copy(update={"time_parameters": measured})


def _check_findings(case: RangeCase, *, faults_only: bool = False) -> list[Finding]:
    """What the checks that bear on the present state have shown."""
    state, is_valid = case.state, case.state.valid_test is not None
    found: list[Finding] = []
    for check in (state.counted, state.discounted) if is_valid else state.failures:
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


def failed_checks(
    lab: Laboratory, pack: Pack, checks: Iterable[PerformanceCheck]
) -> Iterator[PerformanceCheck]:
    """The checks that void a scale factor on their own day."""
    evaluator = Evaluator(lab, pack)
    for check in checks:
        cases = evaluator.range_cases(lab.systems[check.system], Moment(check.date, Phase.CHECK))
        if any(case.state.failed and case.state.failed.day == check.date for case in cases):
            yield check
