"""Finds the day for one visit: its target, or else earlier, or else as soon after as can be."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from itertools import count
from typing import NamedTuple

from compliance.metrology.intervals import DAY
from compliance.planning.activities import WorkMethod
from compliance.planning.ranges import CHECK
from compliance.planning.resources import Resources
from compliance.planning.subjects import PlanSubject
from compliance.planning.visits import Visit
from compliance.planning.work_calendar import WorkCalendar
from compliance.wording import listed, sentence

# A provider that is not in order on this many working days after the target never will be.
_DAYS_TRIED = 300
_DAYS_EXPLAINED = 31


class Slot(NamedTuple):
    day: date
    means: tuple[Resources, ...]
    """For each track of the visit."""
    leaves: date | None
    """When the subject goes away, if it does."""
    takes_capacity: bool


class Search:
    def __init__(
        self,
        visit: Visit,
        options: Sequence[Sequence[Resources]],
        calendar: WorkCalendar,
        turnaround: timedelta,
        settle: Callable[[PlanSubject, date], None],
    ) -> None:
        """`options` are the means for each track, best first.

        `settle` plans all that a provider needs by a day, before that day is judged.
        """
        self._visit, self._options, self._calendar, self._settle = visit, options, calendar, settle
        by_certificate = [each[0].way is WorkMethod.CERTIFICATE for each in options]
        self._takes_capacity = not all(by_certificate)
        self._turnaround = turnaround if any(by_certificate) else None
        self._providers = [use.provider for each in options for means in each for use in means.uses]
        self._earliest = max(max(t.on, t.duty(visit.kind).not_before) for t in visit.tracks)

    def _leaves(self, day: date) -> date | None:
        if self._turnaround is None:
            return None
        return self._calendar.nearest(day - self._turnaround, -DAY)

    def _try(self, day: date) -> Slot | str:
        """The slot, or why `day` will not do."""
        subject, leaves = self._visit.subject, self._leaves(day)
        if leaves is not None and leaves < self._earliest:
            assert self._turnaround is not None
            return f"its calibration takes {self._turnaround.days} days"
        for provider in self._providers:
            self._settle(provider, day)
        chosen = []
        for options in self._options:
            faults = [next(filter(None, (u.fault(day) for u in m.uses)), "") for m in options]
            if all(faults):
                return faults[0]
            chosen.append(options[faults.index("")])
        gone = [leaves + DAY * n for n in range((day - leaves).days + 1)] if leaves else []
        if not (subject.used.isdisjoint(gone) and subject.visited.isdisjoint(gone)) or (
            self._visit.kind is not CHECK and day in subject.used
        ):
            return f"{subject.id} is needed for other work"
        fault = subject.absence(day) or self._calendar.closed(day, for_visit=self._takes_capacity)
        return fault or Slot(day, tuple(chosen), leaves, self._takes_capacity)

    def slot(self) -> Slot | None:
        """Find a day for the work, or None if its references are never in order."""
        target, tries = self._visit.target, count()
        earliest = self._earliest + (self._turnaround or timedelta())
        days = self._calendar.choices(earliest, target, for_visit=self._takes_capacity)
        while isinstance(found := self._try(day := next(days)), str):
            if self._providers and day > target and next(tries) > _DAYS_TRIED:
                return None
        return found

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
