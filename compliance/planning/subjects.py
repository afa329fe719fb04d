"""The systems and equipment that a plan is for, and whether each can be relied on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from compliance.evaluation.assessment import Assessment, SystemResult
from compliance.evaluation.cases import RangeCase, SystemCase, TestCase
from compliance.evaluation.findings import Finding, Status, Work
from compliance.planning.activities import Proposal
from compliance.planning.equipment import equipment_tracks
from compliance.planning.paces import paces_of
from compliance.planning.policies import Policy
from compliance.planning.ranges import GROWING, TEST, TIMED, Cures, RangeTrack
from compliance.planning.tracks import Duty, Track, cure
from compliance.progress import counted
from compliance.records.configuration import Moment
from compliance.records.sections.systems import Component, System

CHORES = (Work.DOCUMENTATION, Work.INITIAL_TEST, Work.INVESTIGATION)


class Chore(NamedTuple):
    """Work that is done once, and needs no other system."""

    range_id: str | None
    start: date
    """From when its subject needs it."""
    duty: Duty


@dataclass(eq=False)
class Subject:
    record: System | Component
    tracks: Sequence[Track]
    chores: list[Chore] = field(default_factory=list)
    """Those that have no day yet."""
    incurable: Sequence[Finding] = ()
    proposals: Sequence[Proposal] = ()
    waits: list[tuple[date, date]] = field(default_factory=list)
    """The first and last day of each period in which a chore is not done yet."""
    away: list[tuple[date, date]] = field(default_factory=list)
    used: set[date] = field(default_factory=set)
    """The days on which other work relies on it."""
    visited: set[date] = field(default_factory=set)
    tested: set[date] = field(default_factory=set)

    @property
    def id(self) -> str:
        return self.record.id

    def unbooked(self, until: date) -> "Subject":
        """A copy to plan with, which has the chores that are needed by `until`."""
        tracks = [track.copied() for track in self.tracks]
        chores = [chore for chore in self.chores if chore.start <= until]
        return Subject(self.record, tracks, chores, self.incurable, self.proposals)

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
        waiting = waiting or any(chore.start <= day for chore in self.chores)
        if waiting or self.incurable or not all(track.is_in_order(day) for track in in_use):
            return f"{self.id} is not in order yet"
        return ""


def _cases(assessment: Assessment, system: System) -> Iterator[RangeCase]:
    """Those of the ranges that are valid, and of those that will be."""
    evaluator, moment = assessment.evaluator, Moment(assessment.on)
    first_day = max(assessment.on, system.in_service or date.min)
    for case in evaluator.range_cases(system, moment):
        if (case.range.valid_until or first_day) >= first_day:
            yield case
    for range_ in system.ranges:
        if range_.valid_from and range_.valid_from > assessment.on:
            for polarity in evaluator.polarities(system, range_, moment):
                yield evaluator.range_case(system, range_, polarity, moment)


def _findings(
    assessment: Assessment, result: SystemResult, cases: list[RangeCase]
) -> Iterator[Finding]:
    """Those of the assessment, and those that what is not yet in service would get."""
    evaluator, system, moment = assessment.evaluator, result.system, Moment(assessment.on)
    yield from result.findings
    if result.reason:
        whole = SystemCase(evaluator, system, moment, evaluator.configuration(system, moment))
        first_day = Moment(max(assessment.on, system.in_service or date.min))
        for rule in evaluator.system_rules(system, first_day):
            yield from rule.apply(whole, system.id)
    for case in cases:
        if result.reason or not case.range.is_valid_on(assessment.on):
            for rule in case.rules.of_a_range[isinstance(case, TestCase)]:
                yield from rule.apply(case, *case.about)


def _cures(findings: list[Finding], cases: list[RangeCase]) -> Cures:
    work = {finding: finding.work for finding in findings}
    untested = {finding.range for finding in findings if finding.work is Work.INITIAL_TEST}
    for case in cases if findings else ():
        measures = {rule.id: rule.measure.name for rule in case.rules.rules}
        calibrated = isinstance(case, TestCase) and not case.calibration_budget.gaps
        for finding in filter(case.concerns, findings):
            measure = measures.get(finding.rule, "")
            if measure in GROWING:
                # A budget that lacks only a type or routine test needs no new calibration.
                lacks = finding.status is Status.MISSING and finding.range in untested
                work[finding] = Work.INITIAL_TEST if lacks and calibrated else TEST
            elif measure in TIMED:
                work[finding] = TIMED[measure]  # A laboratory's own rule need not say so.
    return work


def _chores(tracks: list[RangeTrack], work: Cures, on: date) -> Iterator[Chore]:
    since = {track.range_id: track.needed_since for track in tracks}
    since[None] = min(since.values(), default=on)
    investigated = {track.range_id for track in tracks if track.case.state.investigation}
    for kind in CHORES:
        for range_id, day in since.items():
            own = [f for f in work if work[f] is kind and f.range == range_id]
            if own and not (kind is Work.INVESTIGATION and range_id in investigated):
                yield Chore(range_id, max(day, on), cure(kind, own, on, day))


def _system(assessment: Assessment, result: SystemResult, policy: Policy) -> Subject | None:
    system = result.system
    cases = list(_cases(assessment, system))
    withdrawn = assessment.evaluator.configuration(system, Moment(assessment.on)).withdrawal
    if withdrawn or (system.ranges and not cases):
        return None
    findings = [f for f in _findings(assessment, result, cases) if f.status.needs_action]
    work, tracks, proposals = _cures(findings, cases), [], []
    for case in cases:
        own = {finding: kind for finding, kind in work.items() if case.concerns(finding)}
        paces, proposal = paces_of(case, policy)
        tracks.append(RangeTrack(case, own, paces))
        proposals += [proposal] if proposal else []
    chores = list(_chores(tracks, work, assessment.on))
    duties = [chore.duty for chore in chores]
    duties += [duty for track in tracks for duty in (track.test, track.check) if duty]
    cured = {finding for duty in duties for finding in duty.findings}
    incurable = [finding for finding in findings if finding not in cured]
    return Subject(system, tracks, chores, incurable, proposals)


def subjects_of(assessment: Assessment, policy: Policy) -> dict[str, Subject]:
    """All but what is withdrawn, or has no range left."""
    results = counted(assessment.systems, "Finding what is due")
    found = [_system(assessment, result, policy) for result in results]
    for component in assessment.lab.records.components:
        if tracks := list(equipment_tracks(assessment, component)):
            found.append(Subject(component, tracks))
    return {subject.id: subject for subject in found if subject}
