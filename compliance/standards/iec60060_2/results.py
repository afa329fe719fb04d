"""The verdict on a measuring system, and the figures of its ranges."""

from dataclasses import dataclass, field, replace
from datetime import date
from itertools import islice

from compliance.engine.findings import Finding, Verdict, Work, verdict_of
from compliance.engine.standard import Subject
from compliance.progress import counted
from compliance.records.configuration import Configuration, Moment, Phase
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.systems import System
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.evaluator import Evaluator
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.traceability.links import Link

_BATCH = 100
"""How many systems are judged together, between two steps of the progress that is shown."""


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
class SystemResult(Subject):
    ranges: tuple[RangeResult, ...]
    system: System = field(repr=False, compare=False)
    configuration: Configuration = field(repr=False, compare=False)
    reason: str = ""
    """Why it is out of service."""

    @property
    def links(self) -> tuple[Link, ...]:
        cases = (each.case for each in self.ranges)
        return tuple(link for case in cases if isinstance(case, TestCase) for link in case.links)


def _bare_result(case: RangeCase) -> RangeResult:
    return RangeResult(case.range.id, case.range.voltage_type, case.polarity, case)


def _range_result(case: RangeCase, dated: list[Finding]) -> RangeResult:
    due: dict[Work | None, date] = {}
    for finding in dated:
        if finding.due and case.concerns(finding):
            due[finding.work] = min(due.get(finding.work, date.max), finding.due)
    check, test = due.get(Work.PERFORMANCE_CHECK), due.get(Work.PERFORMANCE_TEST)
    if isinstance(case, TestCase):
        times = tuple(
            TimeResult(name.value, b.shortest and b.total * b.shortest * 1e6, b.total * 100)
            for name, b in case.time_budgets.items()
            if not b.measurement.gaps
        )
        uncertainty = case.uncertainty and case.uncertainty * 100
        return replace(
            _bare_result(case),
            scale_factor=case.calibration.value,
            uncertainty_percent=uncertainty,
            time_parameters=times,
            next_check=check,
            next_test=test,
        )
    if (state := case.state).test:
        # A test has been owed since its scale factor became void.
        voided = [state.failures[0].day] if state.failures else []
        voided += [state.changed.date] if state.changed and not state.series else []
        test = min(filter(None, [test, *voided]), default=None)
    return replace(_bare_result(case), next_check=check, next_test=test)


def _result(
    evaluator: Evaluator, system: System, moment: Moment, findings: tuple[Finding, ...]
) -> SystemResult:
    cases = evaluator.range_cases(system, moment)
    parts = evaluator.configuration(system, moment)
    if reason := evaluator.out_of_service(system, moment):
        ranges = tuple(map(_bare_result, cases))
        return SystemResult(system.id, Verdict.OUT_OF_SERVICE, (), ranges, system, parts, reason)
    dated = [finding for finding in findings if finding.due and finding.range]
    ranges = tuple(_range_result(case, dated) for case in cases)
    return SystemResult(system.id, verdict_of(findings), findings, ranges, system, parts)


def _assess_together(evaluator: Evaluator, systems: list[System], day: date) -> list[SystemResult]:
    moment = Moment(day)
    in_service = [system for system in systems if not evaluator.out_of_service(system, moment)]
    found = evaluator.findings_of(in_service, moment)
    return [_result(evaluator, s, moment, tuple(found.get(s.id, ()))) for s in systems]


def _judge_comparisons(evaluator: Evaluator, day: date) -> None:
    """Judge checks against other systems oldest first, so that no question reaches far back."""
    lab = evaluator.lab
    compared = {
        (check.date, check.system)
        for check in lab.records.performance_checks
        if check.comparison and check.comparison.against in lab.systems and check.date <= day
    }
    for checked, name in counted(sorted(compared), "Following the checks"):
        evaluator.range_cases(lab.systems[name], Moment(checked, Phase.CHECK))


def assess_systems(evaluator: Evaluator, day: date) -> list[SystemResult]:
    _judge_comparisons(evaluator, day)
    systems = counted(evaluator.lab.records.systems, "Judging")
    results = []
    while batch := list(islice(systems, _BATCH)):
        results += _assess_together(evaluator, batch, day)
    return results
