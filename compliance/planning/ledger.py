"""Enters work on its day: it takes up the subject, its references and the bay, and is then done."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.activities import Arranged, Lapse, WorkMethod
from compliance.planning.arrangements import Absence, Appointment
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.ranges import CHECK, TEST
from compliance.planning.resources import BY_CERTIFICATE, PlannedUse, Resources
from compliance.planning.slots import PartTrip, Search, Slot, Workshop
from compliance.planning.subjects import ONE_OFF_WORK, OneOffTask, PlanSubject
from compliance.planning.visits import Visit
from compliance.traceability.suitability import Demand


class DatedWork(NamedTuple):
    """A duty that has its day."""

    subject: PlanSubject
    range_id: str | None
    duty: DueWork
    day: date
    overdue: bool
    obstacle: str = ""
    track: DueDates | None = None
    means: Resources | None = None
    leaves: date | None = None
    replaces: DueWork | None = None
    """The check that a test makes needless."""
    starts: date | None = None
    order_by: date | None = None
    appointment: Appointment | None = None
    conflicts: tuple[str, ...] = ()
    serves: DueDates | None = None
    """Of a component's calibration: the track whose test needs it."""


def _past_deadline(appointment: Appointment, deadline: date, overdue: bool) -> list[str]:
    if overdue or appointment.day <= deadline or appointment.state is Arranged.BACK:
        return []
    what = "is booked" if appointment.state is Arranged.BOOKED else "is expected back"
    return [f"It {what} after its deadline of {deadline}."]


class Ledger:
    def __init__(self, workshop: Workshop, on: date) -> None:
        self.entries: list[DatedWork] = []
        self.lapses: list[Lapse] = []
        """Those that tasks cause; each track has its own."""
        self._workshop, self._calendar, self._on = workshop, workshop.calendar, on

    def _send(self, subject: PlanSubject, first: date, last: date) -> None:
        why = f"{subject.id} is away for its calibration until {last}"
        subject.absences.append(Absence(first, last, why))
        for name in subject.holders:
            self._workshop.subjects[name].absences.append(Absence(first, last, why, True))

    def _order_by(self, handed_over: date, notice: date) -> date | None:
        if not (lead_time := self._workshop.timing.lead_time):
            return None
        day = self._calendar.nearest(handed_over - lead_time, -DAY)
        return max(day, self._on) if notice > date.min else day

    def _task_days(self, subject: PlanSubject, kind: Work) -> Iterator[Sequence[date]]:
        calendar, count = self._calendar, self._workshop.timing.working_days(subject.id, kind)
        for_visit = kind is not Work.DOCUMENTATION
        for day in calendar.open_days(self._on, date.max, DAY, for_visit):
            days = calendar.ending_on(day, count)
            taken = (calendar.closed(d, for_visit=True) or subject.absence(d) for d in days)
            if days[0] >= self._on and not (for_visit and any(taken)):
                yield days

    def enter_tasks(self, subject: PlanSubject) -> None:
        """One-off work gets the first possible day, unless it is booked."""
        for kind in ONE_OFF_WORK:
            if not (tasks := [task for task in subject.tasks if task.duty.kind is kind]):
                continue
            booked = next((each for each in subject.appointments if each.kind is kind), None)
            days: Sequence[date]
            if booked:
                subject.appointments.remove(booked)
                count = self._workshop.timing.working_days(subject.id, kind)
                days = self._calendar.ending_on(booked.day, count)
            else:
                days = next(self._task_days(subject, kind))
                self._calendar.book(days if kind is not Work.DOCUMENTATION else ())
            subject.visited.update(days if kind is not Work.DOCUMENTATION else ())
            for task in tasks:
                self._enter_task(subject, task, days, booked)
        subject.tasks = []

    def _enter_task(
        self,
        subject: PlanSubject,
        task: OneOffTask,
        days: Sequence[date],
        booked: Appointment | None,
    ) -> None:
        (range_id, start, duty), day = task, days[-1]
        overdue, obstacle, conflicts = start == self._on, "", []
        if booked:
            conflicts = _past_deadline(booked, duty.deadline, overdue)
        elif not overdue and day > duty.deadline:
            obstacle = f"No working day is free. The first possible day is {day}."
        entry = DatedWork(subject, range_id, duty, day, overdue, obstacle, appointment=booked)
        starts = days[0] if days[1:] else None
        self.entries.append(entry._replace(starts=starts, conflicts=tuple(conflicts)))
        if start < day:
            subject.waits.append((start, day - DAY))
            self.lapses.append(Lapse(subject.id, range_id, start, day - DAY, duty.reason))
        for track in subject.tracks if duty.kind is not Work.DOCUMENTATION else ():
            if track.test and track.test.outstanding and range_id in (None, track.range_id):
                # The cause of a failed check is found before the test is made (4.2).
                ready = day + DAY if duty.kind is Work.INVESTIGATION else day
                track.test = track.test._replace(not_before=max(track.test.not_before, ready))

    def enter_part(self, part: PlanSubject, appointment: Appointment) -> None:
        """An arranged calibration of a component that has no interval of its own."""
        day, leaves = appointment.day, appointment.left
        if leaves is None:
            turnaround = self._workshop.timing.turnaround(part.record)
            leaves = self._calendar.nearest(day - turnaround, -DAY) if turnaround else day
            self._send(part, leaves, day)
        part.certificates.append(day)
        part.arranged_certificates.append(day)
        duty = DueWork(Work.CALIBRATION, day, day, (), "Its calibration has been arranged.")
        entry = DatedWork(part, None, duty, day, False, means=BY_CERTIFICATE)
        self.entries.append(
            entry._replace(leaves=leaves if leaves != day else None, appointment=appointment)
        )

    def _enter_trip(self, trip: PartTrip, notice: date, obstacle: str) -> None:
        (part, _, reference, served), back = trip.part, trip.back
        means, order_by = BY_CERTIFICATE, None
        if reference is None:
            self._send(part, trip.leaves, back)
            order_by = self._order_by(trip.leaves, notice)
        else:
            provider = self._workshop.subjects.get(reference)
            uses = (PlannedUse(provider, Demand(served.voltage_type)),) if provider else ()
            means = Resources(WorkMethod.COMPARISON, uses)
        part.certificates.append(back)
        duty, overdue = trip.part.duty(back), served.is_overdue(served.duty(TEST))
        if not overdue and back > duty.deadline:
            obstacle = obstacle or f"The first possible day is {back}."
        else:
            obstacle = ""
        entry = DatedWork(part, None, duty, back, overdue, obstacle, means=means, serves=served)
        leaves = trip.leaves if trip.leaves != back else None
        self.entries.append(entry._replace(leaves=leaves, order_by=order_by))
        for track in part.tracks:
            if track.test and track.test.last_done < back:
                track.do(Work.CALIBRATION, back, "")

    def enter(
        self, visit: Visit, search: Search, slot: Slot, conflicts: Sequence[str] = ()
    ) -> None:
        subject, day, appointment = visit.subject, slot.day, visit.appointment
        obstacles = {
            track: "" if appointment else search.obstacle(visit.last_day(track), day)
            for track in visit.pressed_by(day)
            if not track.duty(visit.kind).announced
        }
        notice = search.notice if slot.handed_over else date.min
        if appointment:
            subject.appointments.remove(appointment)
        elif slot.takes_capacity:
            self._calendar.book(slot.days)
        if slot.leaves and not (appointment and appointment.left):
            self._send(subject, slot.leaves, day)
        if day <= max(track.end for track in visit.tracks):
            for trip in slot.parts:
                self._enter_trip(trip, notice, next(iter(obstacles.values()), ""))
        subject.visited.update(slot.days)
        if visit.kind is not CHECK:
            subject.tested.update(slot.days)
            subject.certificates.append(day)
            subject.is_ordered = False
        for track, means in zip(visit.tracks, slot.means, strict=True):
            for use in means.uses:
                use.provider.used.update(slot.days)
            duty, obstacle = track.duty(visit.kind), obstacles.get(track, "")
            if duty.announced:
                # The standard sets no day: the system is not to be used until then.
                duty = duty._replace(deadline=max(duty.deadline, day))
            overdue, is_outside = track.is_overdue(duty), means.way is WorkMethod.CERTIFICATE
            late = _past_deadline(appointment, duty.deadline, overdue) if appointment else []
            is_sent = search.turnaround or (appointment and appointment.left)
            entry = DatedWork(
                subject,
                track.range_id,
                duty,
                day,
                overdue,
                obstacle if day > duty.deadline else "",
                track,
                means,
                slot.leaves if is_sent and slot.leaves != day else None,
                track.check if visit.kind is TEST else None,
                slot.days[0] if slot.days[1:] else None,
                self._order_by(slot.leaves, notice)
                if slot.leaves and is_outside and not appointment
                else None,
                appointment,
                (*late, *conflicts),
            )
            if day <= track.end:
                self.entries.append(entry)
            track.do(visit.kind, day, " ".join(late) or obstacle)
