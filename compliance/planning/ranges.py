"""When a range owes its next test and check. The pack's rules say it, also of planned work."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

from compliance.engine.findings import Finding, Status, Work
from compliance.engine.rules import Rule
from compliance.metrology.intervals import DAY, Interval
from compliance.planning.due_dates import DueDates, DueWork, clauses_of, cure
from compliance.records.configuration import Moment
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase, with_test
from compliance.standards.iec60060_2.timeline import Anchor

TEST, CHECK = Work.PERFORMANCE_TEST, Work.PERFORMANCE_CHECK
DEADLINES = {TEST: MeasureRole.TEST_DEADLINE, CHECK: MeasureRole.CHECK_DEADLINE}
"""For each kind of work, the role of the measures that set its last day."""

Cures = Mapping[Finding, Work | None]
"""Findings that need action, each with the work that cures it."""


class PolicyInterval(NamedTuple):
    """How a policy departs from the laboratory's own interval for one kind of work."""

    follows_own: bool = True
    interval: Interval | None = None
    why: str = ""


class _Bound(NamedTuple):
    day: date
    binding: bool
    clauses: tuple[str, ...]
    reason: str


class _Life(NamedTuple):
    """For how long after a test U_M stays within its limit."""

    span: timedelta
    rule: Rule


def _uncertainty_life(case: TestCase, until: date) -> _Life | None:
    """None if U_M holds through `until`, or if it is not time that breaks it."""
    rules = [
        rule for rule in case.rules.measuring(MeasureRole.UNCERTAINTY_LIMIT) if rule.is_binding
    ]

    def broken(days: int) -> Rule | None:
        later = replace(case, moment=Moment(case.test.date + timedelta(days)))
        failing = (r for r in rules if any(f.status is Status.FAIL for f in r.apply(later, "")))
        return next(failing, None)

    own = case.test_interval.after(case.test.date)
    first, last = ((day - case.test.date).days for day in (own, until))
    if last <= first or (rule := broken(last)) is None or broken(first):
        return None
    days = first + bisect_left(range(first, last), True, key=lambda days: bool(broken(days)))
    return _Life(timedelta(days - 1), rule)


@cache
def _blank_test(system: str) -> PerformanceTest:
    return PerformanceTest.model_construct(system=system, date=date.min)


def planned_test(system: str, day: date) -> PerformanceTest:
    """Stands for a test that is yet to be made. Copying is much quicker than constructing."""
    return _blank_test(system).model_copy(update={"date": day})


class RangeDueDates(DueDates):
    def __init__(
        self, case: RangeCase, findings: Cures, intervals: dict[Work, PolicyInterval]
    ) -> None:
        """`findings` are those on this range and polarity."""
        range_, system = case.range, case.system
        start = system.first_day(range_)
        super().__init__(system.id, case.day, start, range_.valid_until or date.max)
        self.case = case
        """As the records show it."""
        since = max(start, case.configuration.rebuilt)
        self.needed_since = case.day if since == date.min else since
        """From when the range, as it now is, has had to be in order."""
        self.range_id, self.voltage_type = range_.id, range_.voltage_type
        self.polarity = self.variant = case.side
        self._intervals = intervals
        self._rules = {kind: case.rules.measuring(role) for kind, role in DEADLINES.items()}
        self._planned = case if isinstance(case, TestCase) else None
        self._life: _Life | None = None
        if self._planned is not None:
            longest = (b.day for b in self._bounds(self._planned, TEST) if b.binding)
            if until := min(longest, default=None):
                self._life = _uncertainty_life(self._planned, until)
        test = self._first(TEST, findings)
        if test is not None and test.outstanding:
            of_checks = (finding for finding in findings if findings[finding] is CHECK)
            self.owe(test._replace(findings=(*test.findings, *of_checks)), None, case.day)
        else:
            self.owe(test, self._first(CHECK, findings, test), case.day)

    def recorded(self, kind: Work) -> int:
        state = self.case.state
        return len(state.tests) if kind is TEST else len(state.anchors) - len(state.tests)

    def _bounds(self, case: TestCase, kind: Work) -> Iterator[_Bound]:
        chosen, name = self._intervals[kind], kind.words
        since = case.test.date if kind is TEST else case.state.anchors[-1].day
        for rule in self._rules[kind]:
            is_own = MeasureRole.OWN_INTERVAL in rule.measure.roles
            if rule.is_binding or chosen.follows_own or not is_own:
                for seen in rule.observe(case):
                    if seen.due:
                        yield _Bound(seen.due, rule.is_binding, rule.clauses, seen.text)
        if chosen.interval is not None:
            due = chosen.interval.after(since)
            reason = (
                f"The next {name} is due by {due}, {chosen.interval} after {since}, {chosen.why}."
            )
            yield _Bound(due, False, (), reason)
        if kind is TEST and self._life is not None:
            own = case.test_interval.after(since)
            last_day, rule = max(own, since + self._life.span), self._life.rule
            reason = f"With its drift, U_M is within its limit only through {last_day}."
            yield _Bound(last_day, True, rule.clauses, reason)

    def _periodic(self, kind: Work, test: DueWork | None) -> DueWork | None:
        case = self._planned
        if case is None or not (bounds := sorted(self._bounds(case, kind), key=lambda b: b.day)):
            return None
        target, last = bounds[0], next((bound for bound in bounds if bound.binding), None)
        # A check that is only recommended has no deadline but that of the calibration.
        deadline = last.day if last else max(target.day, test.deadline if test else self.start)
        lapsed = last is not None and deadline < self.start
        floor = self.start if self.start > self.on else date.min
        done = case.test.date if kind is TEST else case.state.anchors[-1].day
        reason = last.reason if last and lapsed else target.reason
        if target.day < self.on and not lapsed:
            reason = f"It was due by {target.day}, though the standard allows until {deadline}."
        return DueWork(
            kind,
            max(target.day, floor),
            max(deadline, floor),
            tuple(dict.fromkeys((*target.clauses, *(last.clauses if last else ())))),
            reason,
            done + DAY,
            lapsed,
            last_done=done,
        )

    def _first(self, kind: Work, findings: Cures, test: DueWork | None = None) -> DueWork | None:
        state, duty = self.case.state, self._periodic(kind, test)
        # What a test cures includes the failed check, once that has been investigated.
        works = (kind, Work.INVESTIGATION, Work.CALIBRATION) if kind is TEST else (kind,)
        own = [finding for finding in findings if findings[finding] in works]
        timed = {rule.id for rules in self._rules.values() for rule in rules}
        if self._life is not None and duty is not None and duty.outstanding:
            timed.add(self._life.rule.id)
        if any(finding.rule not in timed for finding in own):
            tested = state.test.date if state.test else date.min
            cured = cure(kind, own, self.on, max(self.needed_since, tested))
            duty = cured._replace(due=min(cured.due, duty.due)) if duty else cured
        elif duty is not None and own:
            clauses = tuple(dict.fromkeys((*duty.clauses, *clauses_of(own))))
            duty = duty._replace(findings=tuple(own), clauses=clauses)
        if duty is None:
            return None
        # One day has one test. A day's checks are judged together, and before that day's events.
        earlier = [state.test.date] if state.test else []
        if kind is CHECK:
            earlier += [anchor.day for anchor in state.anchors[-1:]]
            earlier += [state.discounted.day] if state.discounted else []
            earlier += [state.swap.date] if state.swap else []
        return duty._replace(not_before=max([self.on, *(day + DAY for day in earlier)]))

    def _after(self, kind: Work, day: date) -> tuple[DueWork | None, DueWork | None]:
        known = self._planned or self.case
        anchor = Anchor(day, kind, known.system.source)
        state = known.state._replace(anchors=(anchor,))
        if kind is TEST:
            test = planned_test(self.subject, day)
            state = state._replace(tests=(*state.tests, test))
        else:
            assert self._planned is not None
            test = self._planned.test
        self._planned = with_test(known, test, day, state)
        if kind is TEST:
            next_test = self._periodic(TEST, None)
        else:
            next_test = self.test and self.test._replace(not_before=max(self.test.not_before, day))
        return next_test, self._periodic(CHECK, next_test)
