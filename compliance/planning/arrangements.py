"""Reads what has been arranged: what is away, booked, blocked or retired."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.activities import Arranged
from compliance.records.laboratory import Laboratory
from compliance.records.sections.arrangements import (
    EquipmentMovement,
    MovementKind,
    Purpose,
    WorkBooking,
)
from compliance.records.sections.systems import EventKind

# What has not come back on its day is expected for this long after the day of the plan.
_LATE_BY = timedelta(7)
# For this long after a return, or a booked day, the result is taken to be on its way.
_PAPERS_FOLLOW = timedelta(62)
# Work that is recorded this long before its booked day is still that work.
_EARLY_BY = timedelta(14)


class Absence(NamedTuple):
    """Days on which a subject can neither be worked on nor be used. Both ends are included."""

    first: date
    last: date
    why: str
    of_a_part: bool = False
    """Only a part is away, so that other parts may go at the same time."""


class Appointment(NamedTuple):
    """Work whose day is not the planner's to choose."""

    kind: Work
    day: date
    state: Arranged
    booking: WorkBooking | None = None
    left: date | None = None

    def covers(self, range_id: str | None) -> bool:
        ranges = self.booking.ranges if self.booking else ()
        return not ranges or range_id is None or range_id in ranges


class Trip(NamedTuple):
    """A time away, by the movements on record."""

    left: date
    expected: date
    purpose: Purpose
    movement: EquipmentMovement
    """The one that gives the expected day."""
    back: date | None = None


def _after(trips: list[Trip], each: EquipmentMovement, on: date) -> list[Trip]:
    """A further `away` before the return only changes the expected day."""
    last = trips[-1] if trips and trips[-1].back is None else None
    if each.back_by is None:
        return [*trips[:-1], last._replace(back=each.date)] if last else trips
    if last and each.date <= min(last.expected + _PAPERS_FOLLOW, max(on, last.expected)):
        purpose = each.purpose or last.purpose
        return [*trips[:-1], Trip(last.left, each.back_by, purpose, each)]
    if last and each.date <= on:
        trips = [*trips[:-1], last._replace(back=last.expected)]  # It could not leave twice.
    return [*trips, Trip(each.date, each.back_by, each.purpose or Purpose.CALIBRATION, each)]


def _trips(movements: Sequence[EquipmentMovement], on: date) -> list[Trip]:
    trips: list[Trip] = []
    for _, of_a_day in groupby(sorted(movements, key=lambda m: m.date), lambda m: m.date):
        # What is away comes back before it leaves again, and what is here leaves first.
        first = MovementKind.BACK if trips and trips[-1].back is None else MovementKind.AWAY
        for each in sorted(of_a_day, key=lambda m: m.kind is not first):
            trips = _after(trips, each, on)
    return trips


def certificate_days(lab: Laboratory, on: date) -> dict[str, list[date]]:
    """The days of each component's calibrations, also of those that a test cites."""
    found: dict[str, set[date]] = defaultdict(set)
    for calibration in lab.records.equipment_calibrations:
        found[calibration.component].add(calibration.date)
    for test in lab.records.performance_tests:
        for entry in test.scale_factor.components if test.scale_factor else ():
            if entry.certificate and entry.certificate.date and test.date <= on:
                found[entry.component].add(entry.certificate.date)
    return {name: sorted(day for day in days if day <= on) for name, days in found.items()}


class Arrangements:
    def __init__(self, lab: Laboratory, on: date) -> None:
        self._lab, self._on = lab, on
        self.certificates = certificate_days(lab, on)
        self.absences: dict[str, list[Absence]] = defaultdict(list)
        self.appointments: dict[str, list[Appointment]] = defaultdict(list)
        self.retired: dict[str, date] = {}
        self.away: dict[str, Trip] = {}
        """Of each subject, the next or present trip from which it has not returned."""
        self.ordered: set[str] = set()
        """Subjects whose booked calibration has slipped, and so needs no new order."""
        self.notes: list[str] = []
        self.blocks = [b for b in lab.records.bay_blocks if not b.cancelled and b.last_day >= on]
        self._calibrating: dict[str, list[tuple[date, date]]] = defaultdict(list)
        movements: dict[str, list[EquipmentMovement]] = defaultdict(list)
        for movement in lab.records.equipment_movements:
            if movement.kind is MovementKind.RETIRED:
                self.retired.setdefault(movement.subject, movement.date)
            else:
                movements[movement.subject].append(movement)
        for name, own in movements.items():
            for trip in _trips(own, on) if self.retired.get(name, date.max) > on else ():
                self._follow(name, trip)
        self._taken: set[tuple[str, Work, tuple[str, ...], date]] = set()
        for booking in sorted(lab.records.work_bookings, key=lambda each: each.day):
            if not booking.cancelled:
                self._book(booking)

    def _recorded(self, name: str, kind: Work, ranges: Sequence[str] = ()) -> list[date]:
        """The days on which work of this kind is on record."""
        return [day for day in self._days(name, kind, ranges) if day <= self._on]

    def _days(self, name: str, kind: Work, ranges: Sequence[str]) -> Iterator[date]:
        lab = self._lab
        tests = lab.performance_tests.get(name, [])
        if kind is Work.CALIBRATION:
            yield from self.certificates.get(name, ())
            if name in lab.register:
                yield from filter(None, [lab.register[name].last_calibration])
            for holder in lab.holders.get(name, ()):
                yield from (test.date for test in lab.performance_tests.get(holder.id, ()))
        elif kind is Work.INVESTIGATION:
            events = lab.events.get(name, ())
            yield from (event.date for event in events if event.kind is EventKind.INVESTIGATION)
        elif kind is Work.INITIAL_TEST:
            for subject in (name, *lab.components_ever(name)):
                yield from (test.date for test in lab.initial_tests.get(subject, ()) if test.date)
        elif kind is not Work.DOCUMENTATION:
            # A test does for a check.
            checks = lab.performance_checks.get(name, []) if kind is Work.PERFORMANCE_CHECK else []
            for records in (tests, checks):
                yield from (r.date for r in records if not ranges or r.range in (None, *ranges))

    def _follow(self, name: str, trip: Trip) -> None:
        kind = Work.PERFORMANCE_TEST if name in self._lab.systems else Work.CALIBRATION
        for_calibration = trip.purpose is Purpose.CALIBRATION
        certified = for_calibration and any(d >= trip.left for d in self._recorded(name, kind))
        back = trip.back or trip.expected
        if trip.back is None and back < self._on and not certified:
            back = self._on + _LATE_BY
            note = f"{name} was expected back by {trip.expected}, and is taken to return on {back}."
            self.notes.append(f"{note} Record its return, or the new day.")
        if back >= self._on:
            if trip.back is None:
                self.away.setdefault(name, trip)
            purpose = {Purpose.CALIBRATION: " for its calibration", Purpose.REPAIR: " for repair"}
            why = f"{name} is away{purpose.get(trip.purpose, '')} until {back}"
            self.absences[name].append(Absence(trip.left, back, why))
            if certified or not for_calibration:
                self.notes.append(f"{why}.")
        if for_calibration:
            self._calibrating[name].append((trip.left - _EARLY_BY, back + 2 * _EARLY_BY))
        if for_calibration and not certified and self._on <= back + _PAPERS_FOLLOW:
            state = Arranged.AWAY if trip.left <= self._on else Arranged.BOOKED
            state = Arranged.BACK if trip.back and trip.back <= self._on else state
            day = max(back, self._on)
            self.appointments[name].append(Appointment(kind, day, state, left=trip.left))

    def _book(self, booking: WorkBooking) -> None:
        name, kind, day = booking.subject, Work(booking.work), booking.day
        is_calibration = kind in (Work.PERFORMANCE_TEST, Work.CALIBRATION)
        if is_calibration and any(a <= day <= b for a, b in self._calibrating.get(name, ())):
            return  # It has been sent, and its movement says more than its booking.
        since = day - _EARLY_BY
        if booking.recorded_on and booking.recorded_on <= day:
            # Whatever was done after the booking was made is the next occurrence.
            made = booking.recorded_on + DAY * (booking.recorded_on < day)
            since = max(since, made) if booking.due else made
        for done in sorted(self._recorded(name, kind, booking.ranges)):
            if done >= since and (key := (name, kind, booking.ranges, done)) not in self._taken:
                self._taken.add(key)
                return
        if day >= self._on:
            self.appointments[name].append(Appointment(kind, day, Arranged.BOOKED, booking))
        elif self._on <= day + _PAPERS_FOLLOW and kind is not Work.DOCUMENTATION:
            note = f"The {kind.words} of {name} was booked for {day}, and is not on record."
            self.notes.append(f"{note} Record its result, or book it anew.")
            if is_calibration:
                self.ordered.add(name)
