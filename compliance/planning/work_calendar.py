"""The laboratory's working days, and how full each is."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from datetime import date, timedelta

from compliance.metrology.intervals import DAY
from compliance.planning.policies import Policy, Weekday, public_holidays
from compliance.records.sections.arrangements import BayBlock


def block_words(block: BayBlock, name: str = "the bay") -> str:
    why = f" ({block.reason})" if block.reason else ""
    return f"{name} is blocked until {block.last_day}{why}"


class WorkCalendar:
    def __init__(self, policy: Policy, blocks: Sequence[BayBlock] = ()) -> None:
        self._weekdays = {list(Weekday).index(day) for day in policy.working_days}
        self._shutdowns = policy.shutdowns
        self._holidays: Container[date] = public_holidays(policy.country) if policy.country else ()
        self._blocks = [block for block in blocks if not block.systems]
        self._capacity = policy.visits_per_day
        self._visits: Counter[date] = Counter()
        self._skips: dict[tuple[timedelta, bool], dict[date, date]] = {}

    def shutdown(self, day: date) -> str:
        for shutdown in self._shutdowns:
            if shutdown.first_day <= day <= shutdown.last_day:
                why = f" ({shutdown.reason})" if shutdown.reason else ""
                return f"the laboratory is shut until {shutdown.last_day}{why}"
        return f"{day} is a public holiday" if day in self._holidays else ""

    def blocked(self, day: date) -> str:
        return next((block_words(b) for b in self._blocks if b.first_day <= day <= b.last_day), "")

    def is_overbooked(self, day: date) -> bool:
        return self._capacity is not None and self._visits[day] > self._capacity

    def closed(self, day: date, *, for_visit: bool) -> str:
        """Why nothing can be planned for `day`, or nothing if it can."""
        if day.weekday() not in self._weekdays:
            return "it is no working day"
        if shutdown := self.shutdown(day):
            return shutdown
        if for_visit and self._capacity is not None and self._visits[day] >= self._capacity:
            return f"the working days are full (`visits_per_day` is {self._capacity})"
        return self.blocked(day) if for_visit and self._blocks else ""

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

    def open_days(self, first: date, last: date, step: timedelta, visit: bool) -> Iterator[date]:
        """The open days from `first` to `last`, forwards or backwards."""
        day = first
        while ((day := self.nearest(day, step, for_visit=visit)) - last).days * step.days <= 0:
            yield day
            day += step

    def ending_on(self, day: date, count: int) -> tuple[date, ...]:
        """The days of work that takes `count` working days, and ends on `day`."""
        days = [day]
        while len(days) < count:
            days.append(self.nearest(days[-1] - DAY, -DAY))
        return tuple(reversed(days))

    def book(self, days: Iterable[date]) -> None:
        self._visits.update(days)
