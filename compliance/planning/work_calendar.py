"""The laboratory's working days, and how full each is."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta

from compliance.metrology.intervals import DAY
from compliance.planning.policies import Policy, Weekday


class WorkCalendar:
    def __init__(self, policy: Policy) -> None:
        self._weekdays = {list(Weekday).index(day) for day in policy.working_days}
        self._shutdowns = policy.shutdowns
        self._capacity = policy.visits_per_day
        self._visits: Counter[date] = Counter()
        self._skips: dict[tuple[timedelta, bool], dict[date, date]] = {}

    def shutdown(self, day: date) -> str:
        for shutdown in self._shutdowns:
            if shutdown.first_day <= day <= shutdown.last_day:
                why = f" ({shutdown.reason})" if shutdown.reason else ""
                return f"the laboratory is shut until {shutdown.last_day}{why}"
        return ""

    def closed(self, day: date, *, for_visit: bool) -> str:
        """Why nothing can be planned for `day`, or nothing if it can."""
        if day.weekday() not in self._weekdays:
            return "it is no working day"
        if shutdown := self.shutdown(day):
            return shutdown
        if for_visit and self._capacity is not None and self._visits[day] >= self._capacity:
            return f"the working days are full (`visits_per_day` is {self._capacity})"
        return ""

    def nearest(self, day: date, step: timedelta, *, for_visit: bool = False) -> date:
        """The first open day from `day` on, forwards or backwards."""
        # A day never opens again, so a run of closed days need be walked only once.
        skips = self._skips.setdefault((step, for_visit), {})
        passed = []
        while day in skips or self.closed(day, for_visit=for_visit):
            passed.append(day)
            day = skips.get(day, day + step)
        skips.update(dict.fromkeys(passed, day))
        return day

    def choices(self, earliest: date, target: date, *, for_visit: bool) -> Iterator[date]:
        """The open days from `target` back to `earliest`, and then those after it, without end."""
        day = target + DAY
        while (day := self.nearest(day - DAY, -DAY, for_visit=for_visit)) >= earliest:
            yield day
        day = max(target, earliest - DAY)
        while True:
            yield (day := self.nearest(day + DAY, DAY, for_visit=for_visit))

    def book(self, day: date) -> None:
        self._visits[day] += 1
