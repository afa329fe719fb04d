"""Finds the day for one visit: its target, or else earlier, or else as soon after as can be."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from functools import cached_property
from itertools import count, pairwise
from typing import NamedTuple

from compliance.metrology.intervals import DAY
from compliance.planning.activities import Arranged, WorkMethod
from compliance.planning.arrangements import Appointment
from compliance.planning.parts import NeededPart, Parts
from compliance.planning.ranges import CHECK, TEST
from compliance.planning.resources import Resources
from compliance.planning.subjects import PlanSubject
from compliance.planning.timing import Timing
from compliance.planning.visits import Visit, fresh_until
from compliance.planning.work_calendar import WorkCalendar
from compliance.wording import listed, sentence

# A provider that is not in order on this many working days after the target never will be.
_DAYS_TRIED = 300
_DAYS_EXPLAINED = 31
# Work is neither repeated within a week, nor broken off for longer.
_WEEK = timedelta(7)


class Workshop(NamedTuple):
    """What every search of one plan shares."""

    subjects: Mapping[str, PlanSubject]
    calendar: WorkCalendar
    timing: Timing
    parts: Parts
    settle: Callable[[PlanSubject, date], None]
    """Plans all that a provider needs by a day, before that day is judged."""


class PartTrip(NamedTuple):
    part: NeededPart
    leaves: date
    back: date


class Slot(NamedTuple):
    days: tuple[date, ...]
    """Those of the work itself."""
    leaves: date | None
    """From when another laboratory has the subject, if it does."""
    parts: tuple[PartTrip, ...]
    takes_capacity: bool
    means: tuple[Resources, ...] = ()
    """For each track of the visit."""

    @property
    def day(self) -> date:
        return self.days[-1]

    @property
    def handed_over(self) -> date | None:
        """The first day on which another laboratory is needed."""
        days = [trip.leaves for trip in self.parts if not trip.part.reference]
        return min(days, default=self.leaves)


class Search:
    def __init__(
        self, visit: Visit, options: Sequence[Sequence[Resources]], workshop: Workshop
    ) -> None:
        """`options` are the means for each track, best first."""
        self._visit, self._options, self._workshop = visit, options, workshop
        self._calendar, timing, subject = workshop.calendar, workshop.timing, visit.subject
        ways = [each[0].way for each in options]
        self._takes_capacity = any(way is not WorkMethod.CERTIFICATE for way in ways)
        self.turnaround: timedelta | None = None
        if WorkMethod.CERTIFICATE in ways:
            self.turnaround = timing.turnaround(subject.record, subject.parts)
        self._length = 1 if self.turnaround else timing.working_days(subject.id, visit.kind)
        self._by_components = [
            track
            for track, way in zip(visit.tracks, ways, strict=True)
            if visit.kind is TEST and way is WorkMethod.COMPONENTS
        ]
        self._providers = [use.provider for each in options for means in each for use in means.uses]
        self._duties = [track.duty(visit.kind) for track in visit.tracks]
        self._on = visit.tracks[0].on
        self._earliest = max(self._on, *(duty.not_before for duty in self._duties))
        self._awaited = workshop.parts.awaited(self._by_components, visit.target)

    def layout(self, day: date) -> Slot:
        """The days that the visit would take up if it ended on `day`."""
        calendar = self._calendar
        days, leaves, trips = calendar.ending_on(day, self._length), None, []
        if self.turnaround is not None:
            leaves = calendar.nearest(day - self.turnaround, -DAY) if self.turnaround else days[0]
        for part in self._workshop.parts.needed(self._by_components, day):
            back = days[0] if part.reference else calendar.nearest(days[0] - DAY, -DAY)
            left = back if part.reference else calendar.nearest(back - part.turnaround, -DAY)
            trips.append(PartTrip(part, left, back))
        return Slot(days, leaves, tuple(trips), self._takes_capacity)

    @cached_property
    def notice(self) -> date:
        """The first day that another laboratory can offer.

        Work whose time has not come keeps its day, as it may have been ordered without a booking.
        """
        if self._visit.subject.is_ordered or self._visit.appointment:
            return date.min
        best = self.layout(self._calendar.nearest(self._visit.wanted, -DAY)).handed_over
        is_overdue = any(map(lambda t, d: t.is_overdue(d), self._visit.tracks, self._duties))
        if is_overdue or ((best or self._visit.wanted) < self._on == self._earliest):
            return self._on + self._workshop.timing.lead_time
        return date.min

    def _too_soon(self, slot: Slot) -> Iterator[str]:
        if slot.leaves and self.turnaround and slot.leaves < self._earliest:
            yield f"its calibration takes {self.turnaround.days} days"
        if slot.days[0] < self._earliest:
            yield f"it cannot begin before {self._earliest}"
        if slot.days[0] < self._awaited:
            yield f"a component is being calibrated until {self._awaited - DAY}"
        for trip in slot.parts:
            if trip.leaves < self._earliest:
                yield f"{trip.part.subject.id} must be calibrated first"
        if (handed_over := slot.handed_over) and handed_over < self.notice:
            yield f"another laboratory needs {self._workshop.timing.lead_time.days} days' notice"

    def _means(self, slot: Slot) -> Iterator[tuple[Resources, str]]:
        """For each track the first that is in order, or else the best and why it is not."""
        for provider in self._providers:
            self._workshop.settle(provider, slot.day)
        for options in self._options:
            faults = [
                next(filter(None, (use.fault(day) for use in means.uses for day in slot.days)), "")
                for means in options
            ]
            yield (options[0], faults[0]) if all(faults) else (options[faults.index("")], "")

    def _clashes(self, slot: Slot) -> Iterator[str]:
        """With what the subject, or a system that it takes out of use, has to do."""
        subject, subjects = self._visit.subject, self._workshop.subjects
        gone = [(subject, slot.leaves, slot.day)] if slot.leaves else []
        gone += [(t.part.subject, t.leaves, t.back) for t in slot.parts if not t.part.reference]
        for leaving, first, last in gone:
            days = {first + DAY * n for n in range((last - first).days + 1)}
            days -= set(slot.days) if self._visit.appointment else set()
            for each in (leaving, *(subjects[name] for name in leaving.holders)):
                if not (each.used.isdisjoint(days) and each.visited.isdisjoint(days)):
                    yield f"{each.id} is needed for other work"
                for absence in each.absences:
                    may_overlap = absence.of_a_part and each is not leaving
                    if absence.first <= last and first <= absence.last and not may_overlap:
                        yield absence.why
        if self._visit.kind is not CHECK and not subject.used.isdisjoint(slot.days):
            yield f"{subject.id} is needed for other work"
        yield from filter(None, map(subject.absence, slot.days))

    def _try(self, day: date) -> Slot | str:
        """The slot, or why `day` will not do."""
        slot = self.layout(day)
        if fault := next(self._too_soon(slot), ""):
            return fault
        if any(later - earlier > _WEEK for earlier, later in pairwise(slot.days)):
            return f"the work takes {self._length} working days"
        chosen = list(self._means(slot))
        faults = (
            *(fault for _, fault in chosen),
            next(self._clashes(slot), ""),
            *(self._calendar.closed(each, for_visit=self._takes_capacity) for each in slot.days),
        )
        return next(filter(None, faults), "") or slot._replace(means=tuple(m for m, _ in chosen))

    def _days(self) -> Iterator[date]:
        """The open days in order of preference, without end."""
        visit, days, in_house = self._visit, self._calendar.open_days, self._takes_capacity
        target, earliest = visit.target, self._earliest + (self.turnaround or timedelta())
        # Work that has just been done is brought forward only to save its deadline.
        fresh = min(target, *map(fresh_until, self._duties))
        repeat = min(fresh, *(duty.last_done + _WEEK for duty in self._duties))
        last_day = max(target, min(map(visit.last_day, visit.tracks)))
        yield from days(target, max(fresh, earliest), -DAY, in_house)
        if fresh > earliest:
            yield from days(target + DAY, last_day, DAY, in_house)
            yield from days(fresh - DAY, max(repeat, earliest), -DAY, in_house)
            target = last_day
        yield from days(max(target + DAY, earliest), date.max, DAY, in_house)

    def slot(self) -> Slot | None:
        """Find a day for the work, or None if its references are never in order."""
        target, tries, days = self._visit.target, count(), self._days()
        while isinstance(found := self._try(day := next(days)), str):
            if self._providers and day > target and next(tries) > _DAYS_TRIED:
                return None
        return found

    def fixed(self, appointment: Appointment) -> tuple[Slot, list[str]]:
        """The slot of work whose day has been arranged, and all that speaks against that day."""
        slot = self.layout(appointment.day)
        chosen = list(self._means(slot))
        slot = slot._replace(means=tuple(means for means, _ in chosen))
        if appointment.state is not Arranged.BOOKED or appointment.left:
            return slot._replace(days=(slot.day,), leaves=appointment.left), []
        faults = [fault for _, fault in chosen]
        # Whatever was to leave before today is taken to have left.
        left = slot._replace(leaves=None) if self._earliest == self._on else slot
        faults += [*self._too_soon(left._replace(days=slot.days[-1:])), *self._clashes(slot)]
        faults += [self._calendar.shutdown(slot.day)]
        if self._takes_capacity:
            faults += map(self._calendar.blocked, slot.days)
            if any(map(self._calendar.is_overbooked, slot.days)):
                faults.append("the day has more visits than `visits_per_day` allows")
        slot = slot._replace(parts=tuple(trip for trip in slot.parts if trip.back >= self._on))
        return slot, [sentence(fault) for fault in dict.fromkeys(faults) if fault]

    def obstacle(self, deadline: date, day: date) -> str:
        """Why no day up to `deadline` will do, so that `day` is the first."""
        first = max(self._earliest, deadline - timedelta(_DAYS_EXPLAINED))
        days = [deadline - DAY * n for n in range((deadline - first).days + 1)]
        working = [each for each in days if not self._calendar.closed(each, for_visit=False)]
        # A day that is full needs no further reason, and finding one takes far longer.
        tried = (
            self._calendar.closed(each, for_visit=self._takes_capacity) or self._try(each)
            for each in working
        )
        causes = [found for found in tried if isinstance(found, str)]
        causes += filter(None, map(self._calendar.shutdown, days))
        if days and not causes:
            causes = ["no working day is left"]
        cause = listed(dict.fromkeys(causes)) or "other work must come first"
        return f"{sentence(cause)} The first possible day is {day}."
