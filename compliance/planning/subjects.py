"""The systems and equipment that a plan is for, and whether each can be relied on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding, Status, Work
from compliance.planning.activities import Proposal
from compliance.planning.arrangements import Absence, Appointment, Arrangements
from compliance.planning.due_dates import DueDates, DueWork, cure
from compliance.planning.equipment import equipment_due_dates
from compliance.planning.policies import Policy, Targets
from compliance.planning.policy_intervals import policy_intervals
from compliance.planning.ranges import DEADLINES, TEST, Cures, RangeDueDates
from compliance.planning.register_dates import register_due_dates
from compliance.planning.service import Service, service_of
from compliance.planning.timing import stands_in_the_bay
from compliance.planning.work_calendar import block_words
from compliance.progress import counted
from compliance.records.laboratory import Laboratory
from compliance.records.sections.scale_factors import Method
from compliance.records.sections.systems import Component, Kind, System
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
    parts: tuple[str, ...] = ()
    """The components of a system."""
    holders: tuple[str, ...] = ()
    """The systems that are out of use while it is away: they hold it, or a part of it."""
    absences: list[Absence] = field(default_factory=list)
    appointments: list[Appointment] = field(default_factory=list)
    """Those that have not been entered yet, by day."""
    certificates: list[date] = field(default_factory=list)
    """The days of its calibrations, recorded and planned."""
    is_ordered: bool = False
    """Its next calibration needs no lead time."""
    arranged_certificates: list[date] = field(default_factory=list)
    waits: list[tuple[date, date]] = field(default_factory=list)
    """The first and last day of each period in which a task is not done yet."""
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
        lists = [*self.absences], [*self.appointments], [*self.certificates]
        same = self.incurable, self.proposals, self.parts, self.holders
        return PlanSubject(self.record, tracks, tasks, *same, *lists, self.is_ordered)

    def absence(self, day: date) -> str:
        return next((each.why for each in self.absences if each.first <= day <= each.last), "")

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


def _cases(assessment: Assessment, system: System, service: Service) -> Iterator[RangeCase]:
    """Those of the ranges that are valid, and of those that will be."""
    first_day = max(assessment.on, system.first_day(), service.start)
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


def cures_of(findings: list[Finding], cases: list[RangeCase]) -> Cures:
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


def range_due_dates(
    cases: list[RangeCase], work: Cures, policy: Policy, service: Service
) -> Iterator[tuple[RangeDueDates, Proposal | None]]:
    for case in cases:
        own = {finding: kind for finding, kind in work.items() if case.concerns(finding)}
        intervals, proposal = policy_intervals(case, policy)
        month_end = policy.targets is Targets.MONTH_END
        yield RangeDueDates(case, own, intervals, service, month_end), proposal


def _system(assessment: Assessment, result: SystemResult, policy: Policy) -> PlanSubject | None:
    system = result.system
    if (service := service_of(assessment, system, assessment.on)) is None:
        return None
    cases = list(_cases(assessment, system, service))
    if system.ranges and not cases:
        return None
    findings = [f for f in _findings(assessment, result, cases) if f.status.needs_action]
    work = cures_of(findings, cases)
    pairs = list(range_due_dates(cases, work, policy, service))
    tracks, proposals = [track for track, _ in pairs], [each for _, each in pairs if each]
    tasks = list(_tasks(tracks, work, assessment.on))
    duties = [task.duty for task in tasks]
    duties += [duty for track in tracks for duty in (track.test, track.check) if duty]
    cured = {finding for duty in duties for finding in duty.findings}
    incurable = [finding for finding in findings if finding not in cured]
    parts = tuple(result.configuration.ids)
    return PlanSubject(system, tracks, tasks, incurable, proposals, parts)


def calibrated_for_tests(lab: Laboratory) -> set[str]:
    """The components that are calibrated when their system is tested, and by no interval."""
    found: set[str] = set()
    providers = {record.reference for record in lab.records.equipment_calibrations}
    for test in lab.records.performance_tests:
        if test.scale_factor and test.scale_factor.method is Method.COMPONENTS:
            entries = test.scale_factor.components
            found.update(lab.components_ever(test.system))
            providers.update(each.certificate.reference for each in entries if each.certificate)
    for check in lab.records.performance_checks if found else ():
        providers.update(check.components.calibrators if check.components else ())
    return {name for name in found - providers if lab.components[name].test_interval is None}


def _arrange(subjects: dict[str, PlanSubject], arranged: Arrangements) -> None:
    for name, subject in subjects.items():
        subject.appointments = sorted(arranged.appointments.get(name, ()), key=lambda a: a.day)
        subject.certificates = [*arranged.certificates.get(name, ())]
        subject.is_ordered = name in arranged.ordered
        for absence in arranged.absences.get(name, ()):
            for other in (name, *subject.parts):
                if other in subjects:
                    subjects[other].absences.append(absence)
            for other in subject.holders:
                subjects[other].absences.append(absence._replace(of_a_part=True))
        for block in arranged.blocks:
            if name in block.systems or (not block.systems and stands_in_the_bay(subject.record)):
                why = block_words(block, name) if block.systems else block_words(block)
                subject.absences.append(Absence(block.first_day, block.last_day, why))


def subjects_of(
    assessment: Assessment, policy: Policy, arranged: Arrangements
) -> dict[str, PlanSubject]:
    """All but what is withdrawn or retired, or has no range left."""
    lab, on = assessment.lab, assessment.on
    results = counted(assessment.systems, "Finding what is due")
    systems = (_system(assessment, result, policy) for result in results)
    found = {subject.id: subject for subject in systems if subject}
    holders = defaultdict(list)
    for subject in found.values():
        for name in subject.parts:
            holders[name].append(subject.id)
    for subject in found.values():
        sharing = dict.fromkeys(other for name in subject.parts for other in holders[name])
        subject.holders = tuple(other for other in sharing if other != subject.id)
    parts = {name for result in assessment.systems for name in result.configuration.ids}
    for_tests = calibrated_for_tests(lab)
    for name, component in lab.components.items():
        if (retired := arranged.retired.get(name)) is None or retired > on:
            tracks = equipment_due_dates(assessment, component, on, retired, name in parts)
            own = [] if name in for_tests else list(tracks)
            found[name] = PlanSubject(component, own, holders=tuple(holders.get(name, ())))
    for track in register_due_dates(lab, on, arranged.retired):
        if (name := track.subject) not in for_tests:
            # The register says no more of an item than that it is sent out to be calibrated.
            record = lab.components.get(name) or Component.model_construct(
                id=name, kind=Kind.INSTRUMENT
            )
            found[name] = PlanSubject(record, [track], holders=tuple(holders.get(name, ())))
    _arrange(found, arranged)
    return found
