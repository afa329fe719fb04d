"""Which work a subject needs next, and which of its ranges one visit takes in."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.arrangements import Appointment
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.ranges import CHECK
from compliance.planning.subjects import PlanSubject
from compliance.planning.timing import Timing

# Work that has used up less than this share of its interval is not repeated without need.
_FRESH_SHARE = 0.25

_Owed = Sequence[tuple[DueDates, DueWork]]


def fresh_until(duty: DueWork) -> date:
    """5.6 would magnify the scatter of two tests in quick succession into a large drift."""
    if duty.outstanding or duty.announced or duty.last_done == date.min:
        return date.min
    return duty.last_done + timedelta(round((duty.due - duty.last_done).days * _FRESH_SHARE))


class Visit(NamedTuple):
    subject: PlanSubject
    kind: Work
    tracks: tuple[DueDates, ...]
    wanted: date
    """The best day, which may have passed."""
    appointment: Appointment | None = None

    @property
    def target(self) -> date:
        return max(self.wanted, self.tracks[0].on)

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


def _owed(subject: PlanSubject, kind: Work) -> _Owed:
    duties = ((track, track.check if kind is CHECK else track.test) for track in subject.tracks)
    return [(track, duty) for track, duty in duties if duty]


def _appointment_for(subject: PlanSubject, track: DueDates, duty: DueWork) -> Appointment | None:
    """The appointment that is meant for this duty, and not for a later occurrence."""
    for each in subject.appointments:
        if each.kind is duty.kind and each.covers(track.range_id):
            meant = each.booking.due if each.booking else None
            # The due date of a later occurrence shifts with the work before it.
            is_periodic = date.min < duty.last_done < duty.due
            leeway = (duty.due - duty.last_done) / 2 if is_periodic else timedelta()
            if duty.due < track.interrupted:
                leeway = min(leeway, track.interrupted - DAY - duty.due)
            is_next = meant is None or meant <= duty.due + leeway
            return each if is_next else None
    return None


def _open(subject: PlanSubject, kind: Work) -> _Owed:
    """The duties whose day is still to be chosen."""
    owed = _owed(subject, kind)
    return [p for p in owed if not _appointment_for(subject, *p)] if subject.appointments else owed


def _visit(
    subject: PlanSubject, owed: _Owed, leading: Sequence[DueDates], timing: Timing
) -> Visit | None:
    """The visit for the first of `leading` that falls due, with the others that may join it."""
    led = [(track, duty) for track, duty in owed if track in leading]
    if not led:
        return None
    lead, first = min(led, key=lambda p: (not p[0].is_overdue(p[1]), timing.target(p[1])))
    wanted = timing.target(first)
    target = max(wanted, lead.on)
    # Work that puts a system back in order does not wait for, or repeat, what is not yet due.
    reach = target if first.outstanding else target + timing.one_visit_within

    def joins(track: DueDates, duty: DueWork) -> bool:
        if duty.not_before > max(target, first.not_before):
            return False
        if timing.target(duty) <= target or (
            duty.kind is CHECK and track.range_id == lead.range_id
        ):
            return True
        fresh = duty.kind is not CHECK and target < fresh_until(duty)
        return duty.due <= reach and track.start <= max(target, lead.start) and not fresh

    tracks = tuple(track for track, duty in owed if track is lead or joins(track, duty))
    return Visit(subject, first.kind, tracks, wanted)


def check_visit(subject: PlanSubject, leading: Sequence[DueDates], timing: Timing) -> Visit | None:
    return _visit(subject, _open(subject, CHECK), leading, timing)


def test_visit(subject: PlanSubject, timing: Timing) -> Visit | None:
    return _visit(subject, _open(subject, Work.PERFORMANCE_TEST), subject.tracks, timing)


def appointed_visit(subject: PlanSubject) -> Visit | None:
    """The first visit whose day is fixed, if it has any work to do."""
    for each in subject.appointments:
        owed = [pair for pair in _owed(subject, each.kind) if each.covers(pair[0].range_id)]
        owed = [(track, duty) for track, duty in owed if each.day <= track.end]
        if each.kind is not CHECK:
            # What has just been tested is left out, unless its range is named and has nothing else.
            stale = [pair for pair in owed if fresh_until(pair[1]) <= each.day]
            named = {*(each.booking.ranges if each.booking else ())}
            named -= {track.range_id for track, _ in stale}
            owed = [pair for pair in owed if pair in stale or pair[0].range_id in named] or owed
        if owed:
            return Visit(subject, each.kind, tuple(track for track, _ in owed), each.day, each)
    return None


def next_visit(
    subject: PlanSubject, timing: Timing, turnaround: timedelta, workable: Callable[[date], date]
) -> Visit | None:
    """The next visit that has no day yet. `workable` moves a day to before a shutdown."""
    test = test_visit(subject, timing)
    # A performance test restarts the year of the checks (4.3), so one that is near replaces them.
    window = timing.test_replaces_check_within + turnaround
    replaced: dict[DueDates, date] = {}
    needless = set()
    for track, check in _open(subject, CHECK):
        if track.test is None or track.is_overdue(check):
            continue
        due, target = max(check.due, track.on), timing.target(check)
        # The margin brings a yearly check forward each time, while the test stays where it is.
        latest = due + window + 2 * (check.due - target)
        if booked := _appointment_for(subject, track, track.test):
            # Nothing can be checked once it has left.
            has_left = booked.left is not None and booked.left <= track.on
            if has_left or booked.day <= min(latest, check.deadline):
                needless.add(track)
        elif test and track in test.tracks and track.test.not_before <= due:
            replaced |= {track: target} if workable(test.target) <= latest else {}
    if test is not None and replaced:
        test = test._replace(wanted=min([test.wanted, *replaced.values()]))
    leading = [track for track in subject.tracks if not (track in replaced or track in needless)]
    first = check_visit(subject, leading, timing)
    return first if first and (test is None or first.target <= test.target) else test
