"""Gives each visit its day, in the order of time, and providers before those that rely on them."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.activities import Lapse, WorkMethod
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.policies import Policy
from compliance.planning.ranges import CHECK, TEST
from compliance.planning.reference_selection import ReferenceSelection
from compliance.planning.resources import Resources, last_resort
from compliance.planning.slots import Search, Slot
from compliance.planning.subjects import ONE_OFF_WORK, PlanSubject
from compliance.planning.visits import Visit, check_visit, length, next_visit, test_visit
from compliance.planning.work_calendar import WorkCalendar
from compliance.progress import counted
from compliance.records.sections.systems import System, SystemClass

# For this long, work waits for the means that it had last time rather than take others.
_WORTH_WAITING = timedelta(7)
# Providers of providers are followed this far; one further down counts as it stands.
_DEEPEST = 40


class Booking(NamedTuple):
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


class Scheduler:
    def __init__(self, subjects: Mapping[str, PlanSubject], policy: Policy, on: date) -> None:
        self.bookings: list[Booking] = []
        self.lapses: list[Lapse] = []
        """Those that tasks cause; each track has its own."""
        self._subjects, self._policy, self._on = subjects, policy, on
        self._calendar = WorkCalendar(policy)
        self._references = ReferenceSelection(subjects)
        self._turnarounds = {entry.subject: entry.takes for entry in policy.turnarounds}
        self._next: dict[str, tuple[date, Visit | None]] = {}
        self._in_hand: set[str] = set()
        self._deadlines_first = False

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

    def _priority(self, subject: PlanSubject) -> tuple[date, date, str]:
        start, visit = self._upcoming(subject)
        deadline = min(map(visit.last_day, visit.tracks)) if visit else start
        return start, deadline, subject.id

    def _turnaround(self, subject: PlanSubject) -> timedelta:
        record = subject.record
        # An approved system is calibrated where it stands, unless the policy says otherwise.
        stays = isinstance(record, System) and record.system_class is SystemClass.APPROVED
        return length(self._turnarounds.get(subject.id, None if stays else self._policy.turnaround))

    def _upcoming(self, subject: PlanSubject) -> tuple[date, Visit | None]:
        """The subject's next visit, and the day on which that would begin."""
        if subject.tasks:
            return self._on, None
        if subject.id not in self._next:
            sent_away = any(
                self._references.usual(track, track.test.kind).way is WorkMethod.CERTIFICATE
                for track in subject.tracks
                if track.test
            )
            turnaround = self._turnaround(subject) if sent_away else timedelta()
            start = date.max
            if visit := next_visit(subject, self._policy, turnaround):
                start = self._calendar.nearest(visit.target, -DAY)
                if visit.kind is not CHECK:
                    start = self._calendar.nearest(start - turnaround, -DAY)
            self._next[subject.id] = max(start, self._on), visit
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
            self._book_tasks(subject)
        elif visit := self._upcoming(subject)[1]:
            self._book(*self._arranged(visit))
        self._next.pop(subject.id, None)
        self._in_hand.remove(subject.id)

    def _book_tasks(self, subject: PlanSubject) -> None:
        for kind in ONE_OFF_WORK:
            if not (tasks := [task for task in subject.tasks if task.duty.kind is kind]):
                continue
            for_visit = kind is not Work.DOCUMENTATION
            day = self._calendar.nearest(self._on, DAY, for_visit=for_visit)
            if for_visit:
                self._calendar.book(day)
                subject.visited.add(day)
            for range_id, start, duty in tasks:
                overdue, obstacle = start == self._on, ""
                if not overdue and day > duty.deadline:
                    obstacle = f"No working day is free. The first possible day is {day}."
                self.bookings.append(Booking(subject, range_id, duty, day, overdue, obstacle))
                if start < day:
                    subject.waits.append((start, day - DAY))
                    self.lapses.append(Lapse(subject.id, range_id, start, day - DAY, duty.reason))
                for track in subject.tracks if for_visit else ():
                    if track.test and track.test.outstanding and range_id in (None, track.range_id):
                        # The cause of a failed check is found before the test is made (4.2).
                        ready = day + DAY if kind is Work.INVESTIGATION else day
                        not_before = max(track.test.not_before, ready)
                        track.test = track.test._replace(not_before=not_before)
        subject.tasks = []

    def _search(self, visit: Visit, options: Sequence[Sequence[Resources]]) -> Search:
        return Search(visit, options, self._calendar, self._turnaround(visit.subject), self._settle)

    def _best(self, visit: Visit) -> tuple[Search, date]:
        """The search with the usual means, unless others do markedly better; and its day."""
        usual = [self._references.usual(track, visit.kind) for track in visit.tracks]
        search = self._search(visit, [[means] for means in usual])
        if (slot := search.slot()) and slot.day <= visit.target:
            return search, slot.day
        options = [
            [means, *(self._references.others(track, visit.kind) if means.uses else ())]
            for track, means in zip(visit.tracks, usual, strict=True)
        ]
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
            yield from filter(None, [check_visit(visit.subject, unchecked, self._policy)])
        elif visit.kind is CHECK:
            test = test_visit(visit.subject, self._policy)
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

    def _book(self, visit: Visit, search: Search, slot: Slot) -> None:
        subject, day = visit.subject, slot.day
        obstacles = {
            track: search.obstacle(visit.last_day(track), day) for track in visit.pressed_by(day)
        }
        if slot.takes_capacity:
            self._calendar.book(day)
        if slot.leaves:
            subject.away.append((slot.leaves, day))
        subject.visited.add(day)
        if visit.kind is not CHECK:
            subject.tested.add(day)
        for track, means in zip(visit.tracks, slot.means, strict=True):
            for use in means.uses:
                use.provider.used.add(day)
            duty, obstacle = track.duty(visit.kind), obstacles.get(track, "")
            self.bookings.append(
                Booking(
                    subject,
                    track.range_id,
                    duty,
                    day,
                    track.is_overdue(duty),
                    obstacle if day > duty.deadline else "",
                    track,
                    means,
                    slot.leaves if slot.leaves != day else None,
                    track.check if visit.kind is TEST else None,
                )
            )
            track.do(visit.kind, day, obstacle)
