"""What is owed next on one range or one piece of equipment, as planned work is taken as done."""

from abc import ABC, abstractmethod
from calendar import monthrange
from collections.abc import Iterable
from copy import copy
from datetime import date
from typing import NamedTuple, Self

from compliance.engine.findings import Finding, Work
from compliance.metrology.intervals import DAY
from compliance.planning.activities import Lapse
from compliance.planning.service import Service
from compliance.records.sections.record import Polarity, VoltageType


class DueWork(NamedTuple):
    kind: Work
    due: date
    deadline: date
    clauses: tuple[str, ...]
    reason: str
    not_before: date = date.min
    outstanding: bool = False
    """Its subject is not in order until it is done."""
    findings: tuple[Finding, ...] = ()
    last_done: date = date.min
    announced: bool = False
    """It follows an announced repair or change, and the system waits for it."""


def clauses_of(findings: Iterable[Finding]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(clause for finding in findings for clause in finding.clauses))


def cure(kind: Work, findings: list[Finding], on: date, since: date) -> DueWork:
    """The work that `findings` call for. It was needed from `since`, unless they give a day."""
    findings = sorted(
        findings, key=lambda finding: (finding.due or date.max, finding.work is not kind)
    )
    deadline = since if since > on else findings[0].due or since
    reason = findings[0].message
    return DueWork(
        kind, deadline, deadline, clauses_of(findings), reason, on, True, tuple(findings)
    )


class DueDates(ABC):
    """One range and polarity of a system, or one calibration of a piece of equipment."""

    range_id: str | None = None
    polarity: Polarity | None = None
    """Given if the polarities are calibrated apart."""
    voltage_type: VoltageType | None = None
    variant: str | None = None
    """What tells it from another track of the same subject and range."""

    def __init__(self, subject: str, on: date, service: Service, month_end: bool) -> None:
        """With `month_end`, a target is the end of its month if the deadline allows."""
        self.subject = subject
        self.on = on
        self.service = service
        self.start = max(on, service.start)
        self.end = service.end
        self._month_end = month_end
        self.test: DueWork | None = None
        """The next performance test, or calibration."""
        self.check: DueWork | None = None
        self.interrupted = date.max
        """The day of the next announced change that must be followed by work."""
        self.lapses: list[Lapse] = []
        self._in_order: list[tuple[date, date]] = []
        self._lapses_on = self.start
        self._cause = ""

    @abstractmethod
    def recorded(self, kind: Work) -> list[date]:
        """The days on which work of this kind is on record."""

    @abstractmethod
    def _after(self, kind: Work, day: date) -> tuple[DueWork | None, DueWork | None]:
        """The next test and the next check, once work of `kind` had a good result on `day`."""

    def _with_changes(
        self, test: DueWork | None, check: DueWork | None
    ) -> tuple[DueWork | None, DueWork | None, date]:
        """The duties as announced changes leave them, and the day on which one interrupts it."""
        return test, check, date.max

    def _placed(self, duty: DueWork | None) -> DueWork | None:
        """Nothing falls due while it is in storage, or after its last day."""
        if duty is None or duty.due > self.end:
            return None
        due, deadline = duty.due, duty.deadline
        if self._month_end and not (duty.outstanding or duty.announced):
            due = min(due.replace(day=monthrange(due.year, due.month)[1]), deadline)
        if self.service.pauses and not self.is_overdue(duty):
            due, deadline = self.service.resumed(due), self.service.resumed(deadline)
        if due > self.end:
            return None
        return duty if duty[1:3] == (due, deadline) else duty._replace(due=due, deadline=deadline)

    def copied(self) -> Self:
        """One on which work can be taken as done, while this one stays as it is."""
        other = copy(self)
        other.lapses, other._in_order = [*self.lapses], [*self._in_order]
        return other

    def duty(self, kind: Work) -> DueWork:
        duty = self.check if kind is Work.PERFORMANCE_CHECK else self.test
        assert duty is not None
        return duty

    def is_overdue(self, duty: DueWork) -> bool:
        return duty.outstanding and self.start == self.on

    def is_in_use(self, day: date) -> bool:
        return self.start <= day <= self.end and self.service.resumed(day) == day

    def is_in_order(self, day: date) -> bool:
        # The day asked about is mostly near the end of what has been planned.
        return any(first <= day <= last for first, last in reversed(self._in_order))

    def owe(self, test: DueWork | None, check: DueWork | None, since: date) -> None:
        """Take these as the next duties of something that is in order from `since`, if at all."""
        test, check, self.interrupted = self._with_changes(test, check)
        self.test, self.check = self._placed(test), self._placed(check)
        duties = [duty for duty in (self.test, self.check) if duty]
        if outstanding := [duty for duty in duties if duty.outstanding]:
            self._cause = outstanding[0].reason
            return
        first = min(duties, key=lambda duty: duty.deadline, default=None)
        last_day = min(first.deadline if first else date.max, self.interrupted - DAY, self.end)
        self._in_order.append((since, last_day))
        self._lapses_on = max(self._lapses_on, last_day + DAY)
        self._cause = f"The {first.kind.words} cannot be made by {last_day}." if first else ""
        if last_day + DAY == self.interrupted:
            self._cause = next((duty.reason for duty in duties if duty.announced), self._cause)

    def do(self, kind: Work, day: date, obstacle: str) -> None:
        if self._lapses_on <= (last_day := min(day - DAY, self.end)):
            cause = f"{self._cause} {obstacle}".strip()
            for days in self.service.without_pauses(self._lapses_on, last_day):
                self.lapses.append(Lapse(self.subject, self.range_id, *days, cause))
        self._lapses_on = max(self._lapses_on, day)
        self.owe(*self._after(kind, day), usable_from(kind, day))


def usable_from(kind: Work, day: date) -> date:
    """A day ends with its performance tests, so others can rely on one only the day after."""
    return day + DAY if kind in (Work.PERFORMANCE_TEST, Work.CALIBRATION) else day
