"""Gives each visit its day, in the order of time, and providers before those that rely on them."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from functools import partial

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.activities import WorkMethod
from compliance.planning.due_dates import DueDates
from compliance.planning.ledger import Ledger
from compliance.planning.parts import Parts
from compliance.planning.ranges import CHECK, TEST
from compliance.planning.reference_selection import ReferenceSelection
from compliance.planning.resources import BY_CERTIFICATE, Resources, last_resort
from compliance.planning.slots import Search, Slot, Workshop
from compliance.planning.subjects import ONE_OFF_WORK, PlanSubject
from compliance.planning.timing import Timing
from compliance.planning.visits import Visit, appointed_visit, check_visit, next_visit, test_visit
from compliance.planning.work_calendar import WorkCalendar
from compliance.progress import counted
from compliance.records.sections.systems import System

# For this long, work waits for the means that it had last time rather than take others.
_WORTH_WAITING = timedelta(7)
# Parts that come back within this time of each other were sent for the same test.
_ONE_TRIP = timedelta(62)
# Providers of providers are followed this far; one further down counts as it stands.
_DEEPEST = 40


def _owes_by(subject: PlanSubject, day: date) -> bool:
    duties = (duty for track in subject.tracks for duty in (track.test, track.check) if duty)
    return any(duty.due <= day for duty in duties)


class Scheduler:
    def __init__(
        self, subjects: Mapping[str, PlanSubject], timing: Timing, calendar: WorkCalendar, on: date
    ) -> None:
        self._timing, self._calendar, self._on = timing, calendar, on
        self._subjects = {
            name: each
            for name, each in subjects.items()
            if each.tracks or isinstance(each.record, System)
        }
        self._references = ReferenceSelection(self._subjects)
        parts = Parts(subjects, timing, self._settle)
        self._workshop = Workshop(subjects, calendar, timing, parts, self._settle)
        self.ledger = Ledger(self._workshop, on)
        self._next: dict[str, tuple[date, Visit | None]] = {}
        self._in_hand: set[str] = set()
        self._deadlines_first = False
        for name, subject in subjects.items():
            if subject.appointments and name not in self._subjects:
                self._follow_part(subject)
        for subject in self._subjects.values():
            self._reserve(subject)

    def _ways(self, subject: PlanSubject) -> set[WorkMethod]:
        """How its tests or calibrations are usually made."""
        return {self._references.usual(t, t.test.kind).way for t in subject.tracks if t.test}

    def _follow_part(self, part: PlanSubject) -> None:
        """A part of a system that is certified as a whole is sent away for that system's test."""
        holders = [self._subjects[name] for name in part.holders]
        certified = [each for each in holders if WorkMethod.CERTIFICATE in self._ways(each)]
        for appointment in part.appointments:
            if not certified:
                self.ledger.enter_part(part, appointment)
            for holder in certified:
                alike = [
                    each
                    for each in holder.appointments
                    if each.kind is TEST and abs(each.day - appointment.day) <= _ONE_TRIP
                ]
                last = max([appointment._replace(kind=TEST), *alike], key=lambda each: each.day)
                others = [each for each in holder.appointments if each not in alike]
                holder.appointments = sorted([*others, last], key=lambda each: each.day)
        part.appointments = []

    def _reserve(self, subject: PlanSubject) -> None:
        """Keep the bay and the usual references free for booked work, before any day is chosen."""
        for each in subject.appointments:
            if each.left or each.kind is Work.DOCUMENTATION:
                continue
            tracks = [track for track in subject.tracks if each.covers(track.range_id)]
            tracks = [] if each.kind in ONE_OFF_WORK else tracks
            means = [self._references.usual(track, each.kind) for track in tracks]
            count = self._timing.working_days(subject.id, each.kind)
            days = self._calendar.ending_on(each.day, count)
            if not means or any(one.way is not WorkMethod.CERTIFICATE for one in means):
                self._calendar.book(days)
                subject.visited.update(days)
            for use in (use for one in means for use in one.uses):
                use.provider.used.update(days)

    def book_deadlines(self, until: date) -> None:
        """Give the first choice of days to each subject's next visit, if it must be by `until`."""
        self._deadlines_first = True
        for _, deadline, name in sorted(
            map(self._priority, self._subjects.values()), key=lambda p: p[1:]
        ):
            if deadline <= until and self._priority(self._subjects[name])[1] == deadline:
                self._step(self._subjects[name])
        self._deadlines_first = False

    def run(self, until: date) -> None:
        """Book all that must start by `until`."""
        queue = [self._priority(subject) for subject in self._subjects.values()]
        heapq.heapify(queue)
        for days in counted(range((until - self._on).days + 1), "Choosing the days"):
            while queue and queue[0][0] <= self._on + DAY * days:
                entry = heapq.heappop(queue)
                subject = self._subjects[entry[-1]]
                # An entry is stale if the subject has been settled as a provider since.
                if entry == self._priority(subject):
                    self._step(subject)
                heapq.heappush(queue, self._priority(subject))
        for subject in self._subjects.values():
            # What is arranged for a later day still falls due, and may lapse, before it.
            while subject.appointments and _owes_by(subject, until) and self._upcoming(subject)[1]:
                self._step(subject)

    def enter_the_rest(self) -> None:
        """Give a day to the next visit of each subject that has none yet."""
        for subject in self._subjects.values():
            if not subject.visited:
                self._step(subject)

    def _priority(self, subject: PlanSubject) -> tuple[date, date, str]:
        start, visit = self._upcoming(subject)
        deadline = min(map(visit.last_day, visit.tracks)) if visit else start
        return start, deadline, subject.id

    def _workable(self, subject: PlanSubject, day: date) -> date:
        """The last day up to `day` on which the laboratory is open and the subject at hand."""
        while True:
            day = self._calendar.nearest(day, -DAY)
            firsts = [each.first for each in subject.absences if each.first <= day <= each.last]
            if not firsts or day < self._on:
                return day
            day = min(firsts) - DAY

    def _upcoming(self, subject: PlanSubject) -> tuple[date, Visit | None]:
        """The subject's next visit, and the day on which that would begin."""
        if subject.tasks:
            return self._on, None
        if subject.id not in self._next:
            ways, timing, turnaround = self._ways(subject), self._timing, timedelta()
            if WorkMethod.CERTIFICATE in ways:
                turnaround = timing.turnaround(subject.record, subject.parts)
            elif WorkMethod.COMPONENTS in ways:
                known = self._workshop.subjects
                parts = (known[name].record for name in subject.parts if name in known)
                lengths = (timing.part_turnaround(part, subject.id) for part in parts)
                turnaround = max(lengths, default=turnaround)
            visit = next_visit(subject, timing, turnaround, partial(self._workable, subject))
            day = self._workable(subject, visit.target) if visit else date.max
            if (booked := appointed_visit(subject)) and booked.target <= max(day, self._on):
                visit, day = booked, booked.target
            if visit and visit.kind is not CHECK:
                day = self._calendar.nearest(day - turnaround, -DAY)
            self._next[subject.id] = max(day, self._on), visit
        return self._next[subject.id]

    def _settle(self, provider: PlanSubject, day: date) -> None:
        if provider.id not in self._in_hand and len(self._in_hand) < _DEEPEST:
            while self._upcoming(provider)[0] <= day and (
                provider.fault(day) or not self._deadlines_first
            ):
                self._step(provider)

    def _step(self, subject: PlanSubject) -> None:
        self._in_hand.add(subject.id)
        if subject.tasks:
            self.ledger.enter_tasks(subject)
        elif visit := self._upcoming(subject)[1]:
            booked = appointed_visit(subject)
            found = None if visit.appointment else self._arranged(visit)
            if booked and (found is None or booked.target <= found[2].day):
                self._keep(booked)
            elif found:
                self.ledger.enter(*found)
        for name in (subject.id, *subject.parts):
            self._next.pop(name, None)
        self._in_hand.remove(subject.id)

    def _keep(self, visit: Visit) -> None:
        """Enter a visit on the day that was arranged for it."""
        assert visit.appointment
        options = [
            [BY_CERTIFICATE] if visit.appointment.left else self._booked_means(visit, track)
            for track in visit.tracks
        ]
        search = self._search(visit, options)
        self.ledger.enter(visit, search, *search.fixed(visit.appointment))

    def _booked_means(self, visit: Visit, track: DueDates) -> list[Resources]:
        """As for any visit, the last resort serves if no own means will ever be in order."""
        options = self._all_means(track, visit.kind)
        if any(not any(use.fault(visit.target) for use in each.uses) for each in options):
            return options
        free = visit._replace(tracks=(track,), appointment=None)
        return options if self._search(free, [options]).slot() else [last_resort(visit.kind)]

    def _all_means(self, track: DueDates, kind: Work) -> list[Resources]:
        usual = self._references.usual(track, kind)
        return [usual, *(self._references.others(track, kind) if usual.uses else ())]

    def _search(self, visit: Visit, options: Sequence[Sequence[Resources]]) -> Search:
        return Search(visit, options, self._workshop)

    def _best(self, visit: Visit) -> tuple[Search, date]:
        """The search with the usual means, unless others do markedly better; and its day."""
        usual = [self._references.usual(track, visit.kind) for track in visit.tracks]
        search = self._search(visit, [[means] for means in usual])
        if (slot := search.slot()) and slot.day <= visit.target:
            return search, slot.day
        options = [self._all_means(track, visit.kind) for track in visit.tracks]
        wider = self._search(visit, options)
        other = wider.slot()
        if slot and other and other.day < slot.day:
            better = visit.pressed_by(slot.day) or other.day + _WORTH_WAITING < slot.day
            return (wider, other.day) if better else (search, slot.day)
        if found := slot or other:
            return (search if slot else wider), found.day
        resort = [last_resort(visit.kind)]
        options = [
            each if self._search(visit._replace(tracks=(track,)), [each]).slot() else resort
            for track, each in zip(visit.tracks, options, strict=True)
        ]
        if not (slot := (search := self._search(visit, options)).slot()):
            slot = (search := self._search(visit, [resort] * len(options))).slot()
        assert slot is not None
        return search, slot.day

    def _rivals(self, visit: Visit, day: date) -> Iterator[Visit]:
        """What should come first, if it can, when `visit` cannot be made before `day`."""
        pressed = visit.pressed_by(day)
        if 0 < len(pressed) < len(visit.tracks):
            yield visit._replace(tracks=pressed)
        if visit.kind is TEST:
            unchecked = [t for t in pressed if t.check and t.check.deadline < t.duty(TEST).deadline]
            yield from filter(None, [check_visit(visit.subject, unchecked, self._timing)])
        elif visit.kind is CHECK:
            test = test_visit(visit.subject, self._timing)
            yield from [test] if test and test.target <= day else []

    def _arranged(self, visit: Visit) -> tuple[Visit, Search, Slot]:
        search, day = self._best(visit)
        for rival in list(self._rivals(visit, day)):
            other, sooner = self._best(rival)
            if sooner < day:
                visit, search, day = rival, other, sooner
        # Looking at other means may have booked their own work, so the day is looked up again.
        slot = search.slot()
        return (visit, search, slot) if slot else self._arranged(visit)
