"""Which work a subject needs next, and which of its ranges one visit takes in."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAYS_PER_YEAR, Interval
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.policies import Policy
from compliance.planning.ranges import CHECK
from compliance.planning.subjects import PlanSubject

# A test that has used up less than this share of its interval is not repeated to share a visit.
_FRESH_SHARE = 0.25


class Visit(NamedTuple):
    subject: PlanSubject
    kind: Work
    tracks: tuple[DueDates, ...]
    target: date

    def last_day(self, track: DueDates) -> date:
        """The last day that keeps `track` in order. A test must meet the check's deadline too."""
        duties = (track.duty(self.kind), track.check)
        return min(duty.deadline for duty in duties if duty)

    def pressed_by(self, day: date) -> tuple[DueDates, ...]:
        """The tracks that would lapse if the visit were on `day`."""
        return tuple(
            track
            for track in self.tracks
            if self.last_day(track) < day and not track.is_overdue(track.duty(self.kind))
        )


def length(interval: Interval | None) -> timedelta:
    return timedelta(round(interval.years * DAYS_PER_YEAR) if interval else 0)


def _visit(
    subject: PlanSubject,
    owed: Sequence[tuple[DueDates, DueWork]],
    leading: Sequence[DueDates],
    policy: Policy,
) -> Visit | None:
    """The visit for the first of `leading` that falls due, with the others that may join it."""
    led = [(track, duty) for track, duty in owed if track in leading]
    if not led:
        return None
    lead, first = min(led, key=lambda pair: (not pair[0].is_overdue(pair[1]), pair[1].due))
    target = max(first.due, lead.on)
    # Work that puts a system back in order does not wait for, or repeat, what is not yet due.
    reach = target if first.outstanding else target + length(policy.one_visit_within)

    def joins(track: DueDates, duty: DueWork) -> bool:
        if duty.not_before > max(target, first.not_before):
            return False
        if duty.due <= target or (duty.kind is CHECK and track.range_id == lead.range_id):
            return True
        # 5.6 would magnify the scatter of two tests in quick succession into a large drift.
        fresh = (target - duty.last_done) < (duty.due - duty.last_done) * _FRESH_SHARE
        return duty.due <= reach and track.start <= target and (duty.kind is CHECK or not fresh)

    tracks = tuple(track for track, duty in owed if track is lead or joins(track, duty))
    return Visit(subject, first.kind, tracks, target)


def check_visit(subject: PlanSubject, leading: Sequence[DueDates], policy: Policy) -> Visit | None:
    owed = [(track, track.check) for track in subject.tracks if track.check]
    return _visit(subject, owed, leading, policy)


def test_visit(subject: PlanSubject, policy: Policy) -> Visit | None:
    owed = [(track, track.test) for track in subject.tracks if track.test]
    return _visit(subject, owed, subject.tracks, policy)


def next_visit(subject: PlanSubject, policy: Policy, turnaround: timedelta) -> Visit | None:
    test = test_visit(subject, policy)
    # A performance test restarts the year of the checks (4.3), so one that is near replaces them.
    window = length(policy.test_replaces_check_within) + turnaround
    replaced = {
        track: max(duty.due, track.on)
        for track in (test.tracks if test else ())
        if test
        and (duty := track.check)
        and not duty.outstanding
        and test.target <= max(duty.due, track.on) + window
    }
    if test is not None:
        test = test._replace(target=min([test.target, *replaced.values()]))
    check = check_visit(subject, [t for t in subject.tracks if t not in replaced], policy)
    return check if check and (test is None or check.target <= test.target) else test
