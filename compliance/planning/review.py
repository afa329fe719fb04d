"""Closes a year: what was due against what was done, for the management review."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment, assess
from compliance.assessment.past.history import history
from compliance.engine.findings import Verdict, Work
from compliance.metrology.intervals import DAY
from compliance.planning.activities import Proposal
from compliance.planning.arrangements import Arrangements
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.equipment import equipment_due_dates
from compliance.planning.plan import with_their_systems
from compliance.planning.policies import Policy, default_policy
from compliance.planning.ranges import CHECK, TEST, RangeDueDates
from compliance.planning.register_dates import earlier_lines, listed_items
from compliance.planning.service import service_of
from compliance.planning.stability import propose
from compliance.planning.subjects import calibrated_for_tests, cures_of, range_due_dates
from compliance.progress import counted
from compliance.records.fields import Keyword
from compliance.records.sections.record import Polarity
from compliance.records.sections.register import RegisterEntry
from compliance.records.sections.systems import Component, System
from compliance.standards.iec60060_2.cases import RangeCase


class Timeliness(Keyword):
    ON_TIME = "on_time"
    LATE = "late"
    NOT_DONE = "not_done"
    NOT_YET_DUE = "not_yet_due"


class ReviewedWork(NamedTuple):
    subject: str
    range: str | None
    variant: str | None
    """The polarity, or the type of voltage, if that is calibrated apart."""
    kind: Work
    due: date
    deadline: date
    done: date | None
    on: date
    """The day of the review."""
    by_test: bool = False
    """A check whose place a performance test took."""
    failed: bool = False
    """It was done, and found a fault."""

    @property
    def days_late(self) -> int:
        """After its due date; so far, if it is not done."""
        return max(((self.done or self.on) - self.due).days, 0)

    @property
    def past_deadline(self) -> bool:
        return (self.done or self.on) > self.deadline

    @property
    def outcome(self) -> Timeliness:
        if self.done:
            return Timeliness.LATE if self.days_late else Timeliness.ON_TIME
        return Timeliness.NOT_DONE if self.days_late else Timeliness.NOT_YET_DUE


class Nonconformity(NamedTuple):
    """A run of days on which a system did not conform, or its records were incomplete."""

    first_day: date
    last_day: date
    verdict: Verdict
    cause: str

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1


class SystemYear(NamedTuple):
    subject: str
    days_in_service: int
    periods: tuple[Nonconformity, ...]

    @property
    def days_out(self) -> int:
        return sum(period.days for period in self.periods)


@dataclass(frozen=True)
class Review:
    year: int
    last_day: date
    """The end of the year, or the day of the review if that is earlier."""
    policy: str
    work: tuple[ReviewedWork, ...]
    systems: tuple[SystemYear, ...]
    proposals: tuple[Proposal, ...]
    assessment: Assessment = field(repr=False, compare=False)

    def count(self, outcome: Timeliness) -> int:
        return sum(each.outcome is outcome for each in self.work)

    @property
    def needs_action(self) -> bool:
        """Whether work of that year is still not done, and past its deadline."""
        return any(each.done is None and each.past_deadline for each in self.work)


def _row(track: DueDates, duty: DueWork, done: date | None, on: date) -> ReviewedWork:
    variant = None if duty.kind is CHECK else track.variant
    about = track.subject, track.range_id, variant, duty.kind
    return ReviewedWork(*about, duty.due, duty.deadline, done, on)


def _owed_on(
    assessment: Assessment, system: System, policy: Policy, day: date, cases: list[RangeCase]
) -> list[RangeDueDates]:
    """What each range owed at the end of `day`."""
    if (service := service_of(assessment, system, day)) is None:
        return []
    findings = [f for case in cases for f in case.findings() if f.status.needs_action]
    # Nobody knew of a repair that was yet to come.
    service = service._replace(changes=())
    return [each for each, _ in range_due_dates(cases, cures_of(findings, cases), policy, service)]


def _work_on(
    assessment: Assessment, system: System, policy: Policy, day: date
) -> Iterator[ReviewedWork]:
    """The work of one day, against what was owed on its eve."""
    on, eve = assessment.on, assessment.cases_on(system, day - DAY)
    tracks = _owed_on(assessment, system, policy, day - DAY, eve)
    for case in assessment.cases_on(system, day):
        state = case.state
        tested = state.test is not None and state.test.date == day
        failures = (*state.failures, *(check for check, _ in state.mended))
        failed = any(check.day == day for check in failures)
        checked = failed or (state.counted is not None and state.counted.day == day)
        checked |= any(each.day == day and each.kind is CHECK for each in state.anchors[-2:])
        same = (t for t in tracks if t.range_id == case.range.id)
        track = next((t for t in same if t.case.polarity.serves(case.polarity.each[0])), None)
        if track and track.check and (checked or (tested and track.check.due < day)):
            yield _row(track, track.check, day, on)._replace(by_test=not checked, failed=failed)
        if tested:
            side: Polarity | None = case.side
            row = ReviewedWork(system.id, case.range.id, side, TEST, day, day, day, on)
            is_first = track is None or (track.needed_since == day - DAY and not state.tests[1:])
            # A test on the day of a repair or a failed check was due on that day.
            voided = state.changed is not None and state.changed.date == day
            if track and track.test and not is_first and not (voided and track.test.due > day):
                row = row._replace(due=track.test.due, deadline=track.test.deadline)
            yield row


def _of_system(
    assessment: Assessment, system: System, policy: Policy, year: int
) -> Iterator[ReviewedWork]:
    lab, on = assessment.lab, assessment.on
    tests, checks = lab.performance_tests, lab.performance_checks
    days = {record.date for each in (tests, checks) for record in each.get(system.id, ())}
    for day in sorted(day for day in days if year - 1 <= day.year and day <= on):
        yield from _work_on(assessment, system, policy, day)
    # What was still owed when a range ended or the system was withdrawn, and what is owed now.
    ends = {range_.valid_until for range_ in system.ranges if range_.valid_until}
    ends |= {event.date - DAY for event in lab.events.get(system.id, ())}
    for day in sorted({on, *(day for day in ends if year <= day.year and day < on)}):
        for track in _owed_on(assessment, system, policy, day, assessment.cases_on(system, day)):
            for duty in filter(None, (track.test, track.check)):
                if day in (on, track.end) and duty.due >= min(track.start, lab.first_day(system)):
                    yield _row(track, duty, None, min(on, day + DAY))


def _of_equipment(
    assessment: Assessment, component: Component, retired: date | None, is_part: bool
) -> Iterator[ReviewedWork]:
    on, records = assessment.on, assessment.lab.equipment_calibrations.get(component.id, [])
    for record in (record for record in records if record.date <= on):
        day = record.date
        for now in equipment_due_dates(assessment, component, day, None, is_part):
            if now.record is record:
                before = equipment_due_dates(assessment, component, day - DAY, None, is_part)
                track = next((t for t in before if t.variant in (None, now.variant)), None)
                row = ReviewedWork(
                    now.subject, None, now.variant, Work.CALIBRATION, day, day, day, on
                )
                if track and track.record and track.test:
                    row = row._replace(due=track.test.due, deadline=track.test.deadline)
                yield row._replace(failed=record.was_found_faulty)
    last_day = min(on, retired - DAY) if retired else on
    for track in equipment_due_dates(assessment, component, last_day, retired, is_part):
        if track.test and track.record:
            yield _row(track, track.test, None, min(on, last_day + DAY))
        elif track.test and last_day == on:
            # No record says since when it has been owed, so it counts from the day before.
            yield _row(track, track.test._replace(due=on - DAY, deadline=on - DAY), None, on)


def _of_listed_item(
    entry: RegisterEntry, lines: Sequence[RegisterEntry], retired: date | None, on: date
) -> Iterator[ReviewedWork]:
    """By what successive imports of the register have shown."""
    about, due = (entry.item, None, None, Work.CALIBRATION), None
    for line in lines:
        if (day := line.last_calibration) and day <= on:
            yield ReviewedWork(*about, due or day, due or day, day, on)
            due = line.next_due
    due = due if (entry.last_calibration or on) > on else entry.next_due
    if due and due < (retired or date.max):
        yield ReviewedWork(*about, due, due, None, min(on, retired or on))


def _belongs_to(work: ReviewedWork, year: int) -> bool:
    """It was due in that year, or was done in it, or was left over from an earlier one."""
    ended = (work.done or work.on).year
    return (
        work.due.year == year
        or work.due.year < year <= ended
        or (work.done is not None and ended == year)
    )


def _years(assessment: Assessment, first: date, last: date) -> Iterator[SystemYear]:
    lab = assessment.lab
    for name, periods in history(assessment, first, last):
        begun = lab.first_day(lab.systems[name])
        in_service, out = 0, []
        for period in periods:
            # With no day of entry into service, a system counts from its first record.
            start = period.first if begun == date.max else max(period.first, begun)
            if period.verdict is Verdict.OUT_OF_SERVICE or start > period.last:
                continue
            in_service += (period.last - start).days + 1
            if period.verdict is not Verdict.CONFORMS:
                arose = (f for change in period.changes for f in change.arose)
                cause = next((finding.message for finding in arose), "")
                out.append(Nonconformity(start, period.last, period.verdict, cause))
        if in_service:
            yield SystemYear(name, in_service, tuple(out))


def review_year(
    assessment: Assessment, year: int, policy: Policy | None = None, only: Collection[str] = ()
) -> Review:
    """Review a year that has begun, by the records up to the day of the assessment."""
    policy, lab, on = policy or default_policy(), assessment.lab, assessment.on
    if year > on.year:
        raise ValueError(f"{year} has not begun on {on}")
    if assessment.performance.today < on:
        # For those who look back from that day, no result up to it is dated in the future.
        assessment = assess(assessment.loaded, on, assessment.rulebook, today=on)
    first, last = date(year, 1, 1), min(date(year, 12, 31), on)
    only = with_their_systems(assessment, only)
    results = [result for result in assessment.systems if not only or result.id in only]
    rows: list[ReviewedWork] = []
    for result in counted(results, "Comparing what was due with what was done"):
        rows += _of_system(assessment, result.system, policy, year)
    retired, for_tests = Arrangements(lab, on).retired, calibrated_for_tests(lab)
    listed, lines = listed_items(lab), earlier_lines(lab)
    for name, entry in listed.items():
        if name not in for_tests and (not only or name in only):
            rows += _of_listed_item(entry, lines.get(name, ()), retired.get(name), on)
    for name, component in lab.components.items():
        if name not in for_tests and name not in listed and (not only or name in only):
            rows += _of_equipment(assessment, component, retired.get(name), name in lab.holders)
    # A check serves both polarities, and the one that was due first counts.
    kept: dict[tuple[object, ...], ReviewedWork] = {}
    for row in sorted(rows, key=lambda row: (row.due, row.subject)):
        kept.setdefault((*row[:4], row.done), row)
    names = {result.id for result in results}
    proposals = (
        propose(case, policy.stability)
        for system in (result.system for result in results)
        if lab.first_day(system) <= last and service_of(assessment, system, last)
        for case in assessment.cases_on(system, last)
    )
    return Review(
        year,
        last,
        policy.title,
        tuple(row for row in kept.values() if _belongs_to(row, year)),
        tuple(each for each in _years(assessment, first, last) if each.subject in names),
        tuple(proposals),
        assessment,
    )
