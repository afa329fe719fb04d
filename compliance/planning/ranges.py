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
from compliance.planning.service import Service
from compliance.records.configuration import Moment, is_equivalent_swap, voids_test
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.systems import Event, EventKind
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase, with_test
from compliance.standards.iec60060_2.timeline import Anchor, State

TEST, CHECK = Work.PERFORMANCE_TEST, Work.PERFORMANCE_CHECK
DEADLINES = {TEST: MeasureRole.TEST_DEADLINE, CHECK: MeasureRole.CHECK_DEADLINE}
"""For each kind of work, the role of the measures that set its last day."""

# A test that is due this soon before an announced repair waits for it, if its deadline allows.
_WAITS_FOR_A_REPAIR = timedelta(92)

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
        self,
        case: RangeCase,
        findings: Cures,
        intervals: dict[Work, PolicyInterval],
        service: Service,
        month_end: bool,
    ) -> None:
        """`findings` are those on this range and polarity."""
        range_, system = case.range, case.system
        start = max(system.first_day(range_), service.start)
        end = min(range_.valid_until or date.max, service.end)
        super().__init__(system.id, case.day, service._replace(start=start, end=end), month_end)
        self._changes = service.changes
        """The announced ones that no planned work has followed yet."""
        self._tested: date | None = None
        """The day of the last planned test."""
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

    def recorded(self, kind: Work) -> list[date]:
        state = self.case.state
        if kind is TEST:
            return [test.date for test in state.tests]
        return [anchor.day for anchor in state.anchors if anchor.kind is CHECK]

    def changed_on(self, day: date) -> date:
        """When its scale factor was last voided, or will have been by `day`."""
        state, lab = self.case.state, self.case.lab
        days = [e.date for e in self.service.changes if e.date <= day and voids_test(e, lab)]
        days += [state.changed.date] if state.changed else []
        return max([*days, state.failed.day if state.failed else date.min])

    def certificates_since(self, day: date) -> date:
        """The first day of those certificates of components that a test on `day` may use."""
        test, valid = self.case.state.test, self.case.state.valid_test
        duty = self.duty(TEST)
        if (
            self._tested is None
            and duty.outstanding
            and (test is None or (valid and duty.findings))
        ):
            return self.changed_on(day)  # The test is completed, and not made anew.
        tested = self._tested or (test.date if test else date.min)
        return max(tested + DAY, self.changed_on(day))

    def _following(self, event: Event, kind: Work, first_day: date) -> DueWork:
        reason = (
            f"After the announced {event.kind.words} of {event.date}, "
            f"it must not be used until it has had a {kind.words}."
        )
        clauses = tuple(dict.fromkeys(c for rule in self._rules[kind][:1] for c in rule.clauses))
        due = max(first_day, self.start)
        return DueWork(kind, due, due, clauses, reason, first_day, announced=True)

    def _with_changes(
        self, test: DueWork | None, check: DueWork | None
    ) -> tuple[DueWork | None, DueWork | None, date]:
        interrupted, lab = date.max, self.case.lab
        for event in self._changes:
            day = event.date
            if voids_test(event, lab):
                if test and test.outstanding:
                    is_later = test.due >= day
                    test = test._replace(not_before=max(test.not_before, day)) if is_later else test
                elif test is None or (
                    test.deadline >= day - DAY and test.due >= day - _WAITS_FOR_A_REPAIR
                ):
                    test = self._following(event, TEST, day)
                return test, check if check and check.due < day else None, min(interrupted, day)
            if check is None or check.due < day or self._planned is None:
                interrupted = min(interrupted, day) if event.equivalent else interrupted
            elif is_equivalent_swap(event, lab):
                # A day's checks come before its events.
                if not check.announced:
                    check = self._following(event, CHECK, day + DAY)
                interrupted = min(interrupted, day)
            else:
                case = self._planned
                repaired = with_test(case, case.test, day, case.state._replace(repaired=event))
                if (sooner := self._periodic(CHECK, test, repaired)) and sooner.due < check.due:
                    check = sooner._replace(due=min(max(sooner.due, day + DAY), sooner.deadline))
        return test, check, interrupted

    def _follow_changes(self, kind: Work, day: date, state: State) -> State:
        """The state after those announced changes that work on `day` comes after."""
        left, lab = [], self.case.lab
        for event in self._changes:
            is_before = event.date <= day if kind is TEST else event.date < day
            if not is_before or (kind is CHECK and voids_test(event, lab)):
                left.append(event)
            elif event.kind is not EventKind.ARRANGEMENT_CHANGE:
                state = state if is_equivalent_swap(event, lab) else state._replace(repaired=event)
        self._changes = tuple(left)
        return state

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

    def _periodic(
        self, kind: Work, test: DueWork | None, case: TestCase | None = None
    ) -> DueWork | None:
        case = case or self._planned
        if case is None or not (bounds := sorted(self._bounds(case, kind), key=lambda b: b.day)):
            return None
        target, last = bounds[0], next((bound for bound in bounds if bound.binding), None)
        # A check that is only recommended has no deadline but that of the calibration.
        deadline = last.day if last else max(target.day, test.deadline if test else self.start)
        lapsed = last is not None and deadline < self.start
        floor = self.start if self.start > self.on else date.min
        done = case.test.date if kind is TEST else case.state.anchors[-1].day
        reason = last.reason if last and lapsed else target.reason
        if target.day < floor:
            reason = f"It must be in order when it is put into service on {floor}."
        elif target.day < self.on and not lapsed:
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
        state = self._follow_changes(kind, day, known.state._replace(anchors=(anchor,)))
        if kind is TEST:
            self._tested = day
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
