"""The verdicts and findings on a laboratory for one day."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import TypeVar

from compliance.evaluation.cases import RangeCase, TestCase
from compliance.evaluation.comparisons.own_results import OwnResults
from compliance.evaluation.evaluator import Evaluator, following_chains
from compliance.evaluation.findings import GRAVITY, Finding, Verdict, Work, gravest, verdict_of
from compliance.evaluation.losses.subjects import LossSubject, loss_subjects
from compliance.evaluation.rulebook.loading import shipped_packs
from compliance.evaluation.rulebook.packs import (
    COMPARISONS,
    LOSSES,
    MEASURING_SYSTEMS,
    Pack,
    loosened_in,
    rules_of,
)
from compliance.evaluation.rulebook.rules import Rule
from compliance.evaluation.waivers import AppliedWaiver, apply_waivers, require_known_names
from compliance.metrology.decision_rules import DecisionRule
from compliance.progress import counted
from compliance.records.configuration import Moment, Phase
from compliance.records.laboratory import Laboratory
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.systems import System
from compliance.traceability.links import Link

S = TypeVar("S", "SystemResult", LossSubject)


@dataclass(frozen=True)
class TimeResult:
    """U_M of a time parameter at its shortest value, with any uncorrected error added."""

    parameter: str
    uncertainty_us: float | None
    uncertainty_percent: float


@dataclass(frozen=True)
class RangeResult:
    id: str
    voltage_type: VoltageType
    polarity: Polarity
    """A range whose polarities are calibrated apart has a result for each."""
    case: RangeCase = field(repr=False, compare=False)
    scale_factor: float | None = None
    """None while no performance test is valid."""
    uncertainty_percent: float | None = None
    """U_M; None also if its budget lacks a required contribution."""
    time_parameters: tuple[TimeResult, ...] = ()
    next_check: date | None = None
    next_test: date | None = None


@dataclass(frozen=True)
class SystemResult:
    id: str
    verdict: Verdict
    ranges: tuple[RangeResult, ...]
    findings: tuple[Finding, ...]
    system: System = field(repr=False, compare=False)
    reason: str = ""
    """Why it is out of service."""


@dataclass(frozen=True)
class Assessment:
    on: date
    systems: tuple[SystemResult, ...]
    packs: Mapping[str, Pack] = field(repr=False, compare=False)
    evaluator: Evaluator = field(repr=False, compare=False)
    loaded: Laboratory = field(repr=False, compare=False)
    """The records with those that were superseded since, by which to judge an earlier day."""
    strict: "Assessment | None" = field(default=None, repr=False, compare=False)
    """By the standards' own rules, if any has been loosened."""
    losses: tuple[LossSubject, ...] = ()
    """The loss measurements and the sets of loss instruments."""

    @property
    def subjects(self) -> tuple[SystemResult | LossSubject, ...]:
        """All that has a verdict."""
        return (*self.systems, *self.losses)

    @property
    def equipment_links(self) -> tuple[Link, ...]:
        """From each loss measurement and set of instruments to each of its instruments."""
        return tuple(link for subject in self.losses for link in subject.case.links)

    @property
    def lab(self) -> Laboratory:
        return self.evaluator.lab

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for subject in self.subjects for finding in subject.findings)

    @property
    def verdict(self) -> Verdict:
        return gravest(subject.verdict for subject in self.subjects)

    @property
    def decision_rule(self) -> DecisionRule:
        return self.evaluator.pack.decision_rule

    @property
    def loosened(self) -> list[Rule]:
        return loosened_in(self.packs)

    @cached_property
    def waivers(self) -> tuple[AppliedWaiver, ...]:
        if not self.lab.records.waivers:
            return ()
        subjects = {finding.subject for finding in self.findings}
        subjects |= {subject.id for subject in self.subjects}
        waivers = [waiver for waiver in self.lab.records.waivers if waiver.subject in subjects]
        return apply_waivers(waivers, self.findings, self.on)

    @cached_property
    def waived(self) -> frozenset[Finding]:
        return frozenset(
            f for waiver in self.waivers if not waiver.expired for f in waiver.findings
        )

    @property
    def needs_action(self) -> bool:
        """Whether any `fail` or `missing` has no waiver."""
        findings = (
            f
            for each in self.subjects
            if each.verdict is not Verdict.CONFORMS
            for f in each.findings
        )
        return any(f.status.needs_action and f not in self.waived for f in findings)


def _bare_result(case: RangeCase) -> RangeResult:
    return RangeResult(case.range.id, case.range.voltage_type, case.polarity, case)


def _range_results(cases: list[RangeCase], findings: tuple[Finding, ...]) -> Iterator[RangeResult]:
    dated = [finding for finding in findings if finding.due]
    for case in cases:
        own = [f for f in dated if f.range and case.concerns(f)]
        check, test = (
            min((f.due for f in own if f.due and f.work is work), default=None)
            for work in (Work.PERFORMANCE_CHECK, Work.PERFORMANCE_TEST)
        )
        result = replace(_bare_result(case), next_check=check, next_test=test)
        if isinstance(case, TestCase):
            times = tuple(
                TimeResult(name.value, b.shortest and b.total * b.shortest * 1e6, b.total * 100)
                for name, b in case.time_budgets.items()
                if not b.measurement.gaps
            )
            result = replace(
                result,
                scale_factor=case.calibration.value,
                uncertainty_percent=case.uncertainty and case.uncertainty * 100,
                time_parameters=times,
            )
        yield result


def assess_system(evaluator: Evaluator, system: System, day: date) -> SystemResult:
    moment = Moment(day)
    cases = evaluator.range_cases(system, moment)
    if reason := evaluator.out_of_service(system, moment):
        ranges = tuple(map(_bare_result, cases))
        return SystemResult(system.id, Verdict.OUT_OF_SERVICE, ranges, (), system, reason)
    findings = tuple(evaluator.findings(system, moment))
    ranges = tuple(_range_results(cases, findings))
    return SystemResult(system.id, verdict_of(findings), ranges, findings, system)


def _settle_comparisons(evaluator: Evaluator, day: date) -> None:
    """Judge checks against other systems oldest first, so that no question reaches far back."""
    lab = evaluator.lab
    compared = {
        (check.date, check.system)
        for check in lab.records.performance_checks
        if check.comparison and check.comparison.against in lab.systems and check.date <= day
    }
    for checked, name in counted(sorted(compared), "Following the checks"):
        evaluator.range_cases(lab.systems[name], Moment(checked, Phase.CHECK))


def _with_comparisons(result: SystemResult, own: OwnResults) -> SystemResult:
    if result.reason:
        return result
    added = list(own.of_system(result.id))
    for each in result.ranges:
        if isinstance(each.case, TestCase):
            added += own.handed_down(result.id, each.id, each.case.links)
    findings = (*result.findings, *dict.fromkeys(added))
    return replace(result, findings=findings, verdict=verdict_of(findings))


def _assess(loaded: Laboratory, on: date, packs: Mapping[str, Pack]) -> Assessment:
    lab = loaded.corrected(on)
    evaluator = Evaluator(lab, packs[MEASURING_SYSTEMS])
    with following_chains(lab):
        _settle_comparisons(evaluator, on)
        systems = [assess_system(evaluator, s, on) for s in counted(lab.records.systems, "Judging")]
        losses = loss_subjects(lab, on, packs[LOSSES], evaluator.chains)
    if lab.records.comparisons:
        own = OwnResults(lab, on, packs[COMPARISONS])
        systems = [_with_comparisons(result, own) for result in systems]
    return Assessment(on, tuple(systems), packs, evaluator, loaded, losses=losses)


def _marked(result: S, strict: S) -> S:
    """`result` with a mark on each finding that is milder than under the standard's own rules."""
    gravest_strict: dict[tuple[str, str | None], int] = {}
    for finding in strict.findings:
        key, gravity = (finding.rule, finding.range), GRAVITY[finding.status]
        gravest_strict[key] = min(gravest_strict.get(key, gravity), gravity)
    unchanged = {(finding.rule, finding.range, finding.message) for finding in strict.findings}
    mark = "It rests on a loosened rule."
    findings = tuple(
        finding._replace(loosened=finding.loosened or mark)
        if (finding.rule, finding.range, finding.message) not in unchanged
        and gravest_strict.get((finding.rule, finding.range), 0) < GRAVITY[finding.status]
        and strict.verdict is not Verdict.CONFORMS
        else finding
        for finding in result.findings
    )
    return replace(result, findings=findings)


def assess(lab: Laboratory, on: date, packs: Mapping[str, Pack] | None = None) -> Assessment:
    assessment = _assess(lab, on, packs or shipped_packs())
    records = assessment.lab.records
    names = {subject.id for subject in assessment.subjects}
    names |= {record.id for record in records.loss_measurements if record.id}
    require_known_names(records.waivers, names, rules_of(assessment.packs))
    if not assessment.loosened:
        return assessment
    strict = _assess(lab, on, shipped_packs())
    systems = tuple(map(_marked, assessment.systems, strict.systems))
    losses = tuple(map(_marked, assessment.losses, strict.losses))
    return replace(assessment, systems=systems, losses=losses, strict=strict)
