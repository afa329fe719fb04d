"""The systems and equipment that a plan is for, and whether each can be relied on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding, Status, Work
from compliance.planning.activities import Proposal
from compliance.planning.due_dates import DueDates, DueWork, cure
from compliance.planning.equipment import equipment_due_dates
from compliance.planning.policies import Policy
from compliance.planning.policy_intervals import policy_intervals
from compliance.planning.ranges import DEADLINES, TEST, Cures, RangeDueDates
from compliance.progress import counted
from compliance.records.sections.systems import Component, System
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.results import SystemResult
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase

ONE_OFF_WORK = (Work.DOCUMENTATION, Work.INITIAL_TEST, Work.INVESTIGATION)


class OneOffTask(NamedTuple):
    """Work that is done once, and needs no other system."""

    range_id: str | None
    start: date
    """From when its subject needs it."""
    duty: DueWork


@dataclass(eq=False)
class PlanSubject:
    record: System | Component
    tracks: Sequence[DueDates]
    tasks: list[OneOffTask] = field(default_factory=list)
    """Those that have no day yet."""
    incurable: Sequence[Finding] = ()
    proposals: Sequence[Proposal] = ()
    waits: list[tuple[date, date]] = field(default_factory=list)
    """The first and last day of each period in which a task is not done yet."""
    away: list[tuple[date, date]] = field(default_factory=list)
    used: set[date] = field(default_factory=set)
    """The days on which other work relies on it."""
    visited: set[date] = field(default_factory=set)
    tested: set[date] = field(default_factory=set)

    @property
    def id(self) -> str:
        return self.record.id

    def unbooked(self, until: date) -> "PlanSubject":
        """A copy to plan with, which has the tasks that are needed by `until`."""
        tracks = [track.copied() for track in self.tracks]
        tasks = [task for task in self.tasks if task.start <= until]
        return PlanSubject(self.record, tracks, tasks, self.incurable, self.proposals)

    def absence(self, day: date) -> str:
        back = next((last for first, last in self.away if first <= day <= last), None)
        return f"{self.id} is away for its calibration until {back}" if back else ""

    def fault(self, day: date) -> str:
        """Why nothing can rely on it on `day`, or nothing."""
        if not (in_use := [track for track in self.tracks if track.is_in_use(day)]):
            return f"{self.id} is not in service"
        if absence := self.absence(day):
            return absence
        if day in self.tested:
            return f"{self.id} is being calibrated itself"
        waiting = any(first <= day <= last for first, last in self.waits)
        waiting = waiting or any(task.start <= day for task in self.tasks)
        if waiting or self.incurable or not all(track.is_in_order(day) for track in in_use):
            return f"{self.id} is not in order yet"
        return ""


def _cases(assessment: Assessment, system: System) -> Iterator[RangeCase]:
    """Those of the ranges that are valid, and of those that will be."""
    first_day = max(assessment.on, system.first_day())
    for case in assessment.cases_on(system, assessment.on):
        if (case.range.valid_until or first_day) >= first_day:
            yield case
    for range_ in system.ranges:
        if range_.valid_from and range_.valid_from > assessment.on:
            yield from assessment.cases_of(system, range_)


def _findings(
    assessment: Assessment, result: SystemResult, cases: list[RangeCase]
) -> Iterator[Finding]:
    """Those of the assessment, and those that what is not yet in service would get."""
    yield from result.findings
    if result.reason:
        yield from assessment.findings_on_description(result.system)
    for case in cases:
        if result.reason or not case.range.is_valid_on(assessment.on):
            yield from case.findings()


def _cures(findings: list[Finding], cases: list[RangeCase]) -> Cures:
    work = {finding: finding.work for finding in findings}
    untested = {finding.range for finding in findings if finding.work is Work.INITIAL_TEST}
    for case in cases if findings else ():
        measures = {rule.id: rule.measure.roles for rule in case.rules.rules}
        calibrated = isinstance(case, TestCase) and not case.calibration_budget.gaps
        for finding in filter(case.concerns, findings):
            roles = measures.get(finding.rule, ())
            if MeasureRole.UNCERTAINTY_LIMIT in roles:
                # A budget that lacks only a type or routine test needs no new calibration.
                lacks = finding.status is Status.MISSING and finding.range in untested
                work[finding] = Work.INITIAL_TEST if lacks and calibrated else TEST
            for kind in (kind for kind, role in DEADLINES.items() if role in roles):
                work[finding] = kind  # A laboratory's own rule need not say so.
    return work


def _tasks(tracks: list[RangeDueDates], work: Cures, on: date) -> Iterator[OneOffTask]:
    since = {track.range_id: track.needed_since for track in tracks}
    since[None] = min(since.values(), default=on)
    investigated = {track.range_id for track in tracks if track.case.state.investigation}
    for kind in ONE_OFF_WORK:
        for range_id, day in since.items():
            own = [f for f in work if work[f] is kind and f.range == range_id]
            if own and not (kind is Work.INVESTIGATION and range_id in investigated):
                yield OneOffTask(range_id, max(day, on), cure(kind, own, on, day))


def _system(assessment: Assessment, result: SystemResult, policy: Policy) -> PlanSubject | None:
    system = result.system
    cases = list(_cases(assessment, system))
    if result.configuration.withdrawal or (system.ranges and not cases):
        return None
    findings = [f for f in _findings(assessment, result, cases) if f.status.needs_action]
    work, tracks, proposals = _cures(findings, cases), [], []
    for case in cases:
        own = {finding: kind for finding, kind in work.items() if case.concerns(finding)}
        intervals, proposal = policy_intervals(case, policy)
        tracks.append(RangeDueDates(case, own, intervals))
        proposals += [proposal] if proposal else []
    tasks = list(_tasks(tracks, work, assessment.on))
    duties = [task.duty for task in tasks]
    duties += [duty for track in tracks for duty in (track.test, track.check) if duty]
    cured = {finding for duty in duties for finding in duty.findings}
    incurable = [finding for finding in findings if finding not in cured]
    return PlanSubject(system, tracks, tasks, incurable, proposals)


def subjects_of(assessment: Assessment, policy: Policy) -> dict[str, PlanSubject]:
    """All but what is withdrawn, or has no range left."""
    results = counted(assessment.systems, "Finding what is due")
    found = [_system(assessment, result, policy) for result in results]
    for component in assessment.lab.records.components:
        if tracks := list(equipment_due_dates(assessment, component)):
            found.append(PlanSubject(component, tracks))
    return {subject.id: subject for subject in found if subject}
