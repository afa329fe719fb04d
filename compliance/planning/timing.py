"""How long work takes by the policy, and how much room it keeps."""

from datetime import date, timedelta

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAYS_PER_YEAR, Interval
from compliance.planning.due_dates import DueWork
from compliance.planning.policies import Policy, Targets
from compliance.records.sections.systems import Component, System, SystemClass

_DAYS_PER_WEEK = 7
_LONGEST_MONTH = timedelta(31)


def length(interval: Interval | None) -> timedelta:
    return timedelta(round(interval.years * DAYS_PER_YEAR) if interval else 0)


def stands_in_the_bay(record: System | Component) -> bool:
    return isinstance(record, System) and record.system_class is SystemClass.APPROVED


class Timing:
    def __init__(self, policy: Policy) -> None:
        self._policy = policy
        self._margin = length(policy.margin)
        self._turnarounds = {entry.subject: length(entry.takes) for entry in policy.turnarounds}
        self._durations = {(each.work, each.subject): each.takes for each in policy.durations}
        self.lead_time = length(policy.lead_time)
        self.one_visit_within = length(policy.one_visit_within)
        self.test_replaces_check_within = length(policy.test_replaces_check_within)
        if policy.targets is Targets.MONTH_END:
            # Rounding the test's target must not bring about a check just before it.
            self.test_replaces_check_within += _LONGEST_MONTH

    def turnaround(self, record: System | Component, parts: tuple[str, ...] = ()) -> timedelta:
        """How long it is away for a certificate: a system, until the last of its parts is back."""
        named = [self._turnarounds[n] for n in (record.id, *parts) if n in self._turnarounds]
        if record.id not in self._turnarounds and not stands_in_the_bay(record):
            named.append(length(self._policy.turnaround))
        return max(named, default=timedelta())

    def part_turnaround(self, part: System | Component, system: str) -> timedelta:
        """A part that is sent away on its own takes as long as its system, unless it is listed."""
        listed = self._turnarounds.get(part.id, self._turnarounds.get(system))
        return length(self._policy.turnaround) if listed is None else listed

    def working_days(self, name: str, kind: Work) -> int:
        takes = self._durations.get((kind, name)) or self._durations.get((kind, None))
        weeks, days = divmod(length(takes).days, _DAYS_PER_WEEK)
        return max(weeks * len(set(self._policy.working_days)) + days, 1)

    def target(self, duty: DueWork) -> date:
        """The due date, or an earlier one that keeps the margin: at most half an interval."""
        if duty.announced:
            return max(duty.not_before, duty.due - self._margin)
        margin = min(self._margin, timedelta((duty.deadline - duty.last_done).days // 2))
        return min(duty.due, duty.deadline - max(margin, timedelta()))
