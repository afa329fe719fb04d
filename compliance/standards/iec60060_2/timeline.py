"""The life of one range: its tests, checks and events in order, and the state after each."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import NamedTuple

from compliance.caching import cached_property
from compliance.engine.findings import Finding, Status, Work
from compliance.records.configuration import Moment, Phase, is_equivalent_swap
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity
from compliance.records.sections.systems import Event, EventKind, Range, System
from compliance.traceability.links import Link

_REPAIRS = (EventKind.MINOR_REPAIR, EventKind.MAJOR_REPAIR, EventKind.COMPONENT_REPLACED)
_CHANGES = (EventKind.MAJOR_REPAIR, EventKind.COMPONENT_REPLACED, EventKind.ARRANGEMENT_CHANGE)


class StillOpenError(Exception):
    """A state was asked for while the check that leads to it is still being judged."""


@dataclass(frozen=True, eq=False)
class JudgedCheck:
    """One day's performance checks of a range."""

    day: date
    records: tuple[PerformanceCheck, ...]
    find: Callable[[], tuple[Finding, ...]]
    to_do: tuple[Finding, ...]
    """Those findings of its binding and discounting rules that call for something."""
    voids: bool
    counts: bool
    links: tuple[Link, ...]

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Worked out on demand, since of most past checks only the effect matters."""
        return self.find()

    def has_failed(self, component: str) -> bool:
        """Whether it found that component's scale factor changed by too much."""
        failed = [finding.source for finding in self.to_do if finding.status is Status.FAIL]
        values = (v for check in self.records if check.components for v in check.components.values)
        return any(v.component == component and any(v.source is s for s in failed) for v in values)


class Anchor(NamedTuple):
    """A performance test, or a check that counts: either restarts the year (4.3)."""

    day: date
    kind: Work
    source: Source


class State(NamedTuple):
    tests: tuple[PerformanceTest, ...] = ()
    series: tuple[PerformanceTest, ...] = ()
    """The tests since the system was last changed; only these show its drift."""
    anchors: tuple[Anchor, ...] = ()
    changed: Event | None = None
    """The latest event that voided a performance test, or would have."""
    repaired: Event | None = None
    failures: tuple[JudgedCheck, ...] = ()
    """The checks that have voided the scale factor, until that is made good."""
    investigation: Event | None = None
    mended: tuple[tuple[JudgedCheck, date], ...] = ()
    """Failed checks, each with the day of the test that made it good after an investigation."""
    counted: JudgedCheck | None = None
    """The latest check that counts, since the last test."""
    discounted: JudgedCheck | None = None
    """The latest check that does not count, since the last anchor."""
    swap: Event | None = None
    """The exchange of an equivalent component that no check has followed yet."""

    @property
    def test(self) -> PerformanceTest | None:
        return self.tests[-1] if self.tests else None

    @property
    def failed(self) -> JudgedCheck | None:
        return self.failures[-1] if self.failures else None

    @property
    def closed(self) -> list[JudgedCheck]:
        """The last failed check before each test that made it good."""
        return list({day: check for check, day in self.mended}.values())

    @property
    def valid_test(self) -> PerformanceTest | None:
        return self.series[-1] if self.series and not self.failures else None


CheckJudge = Callable[[tuple[PerformanceCheck, ...], State], JudgedCheck]
Step = tuple[PerformanceCheck, ...] | Event | PerformanceTest


def tests_of(lab: Laboratory, system: System, range_: Range) -> Iterator[PerformanceTest]:
    for test in lab.performance_tests.get(system.id, ()):
        if any(meant is range_ for meant in system.ranges_meant(test.range, test.date)):
            yield test


class Timeline:
    """States are worked out in order and only as far as asked, since checks cite other systems."""

    def __init__(
        self, lab: Laboratory, system: System, range_: Range, polarity: Polarity, judge: CheckJudge
    ) -> None:
        self._lab = lab
        self._first_day = system.first_day(range_)
        self._last_day = range_.valid_until or date.max
        self.judge = judge
        steps: list[tuple[Moment, Step]] = [
            (Moment(test.date, Phase.TEST), test)
            for test in tests_of(lab, system, range_)
            if test.polarity.serves(polarity) or not range_.voltage_type.has_polarity
        ]
        events = sorted(lab.events.get(system.id, ()), key=lambda event: event.kind)
        steps += [(Moment(event.date, Phase.EVENT), event) for event in events]
        checks = (
            check
            for check in lab.performance_checks.get(system.id, ())
            if check.components
            or any(meant is range_ for meant in system.ranges_meant(check.range, check.date))
        )
        for day, group in groupby(checks, key=lambda check: check.date):
            steps.append((Moment(day, Phase.CHECK), tuple(group)))
        steps.sort(key=lambda step: step[0])
        self.moments = [moment for moment, _ in steps]
        self.checks: list[JudgedCheck] = []
        """Those judged so far."""
        self._steps = [step for _, step in steps]
        self._states = [State()]
        self._open = False

    def at(self, moment: Moment) -> State:
        count = bisect_right(self.moments, moment)
        while len(self._states) <= count:
            if self._open:
                raise StillOpenError
            self._open = True
            try:
                state = self._after(self._steps[len(self._states) - 1], self._states[-1])
            finally:
                self._open = False
            self._states.append(state)
        return self._states[count]

    def _after(self, step: Step, state: State) -> State:
        if isinstance(step, PerformanceTest):
            return _after_test(step, state)
        if isinstance(step, Event):
            return _after_event(step, state, is_equivalent_swap(step, self._lab))
        if state.test is None and not self._first_day <= step[0].date <= self._last_day:
            return state
        check = self.judge(step, state)
        if state.test is None and not check.voids:
            return state  # With no test on record it confirms nothing, but a failure stands.
        self.checks.append(check)
        return _after_check(check, state)


def _after_test(test: PerformanceTest, state: State) -> State:
    if state.failed and state.investigation:
        mended = *state.mended, *((check, test.date) for check in state.failures)
        state = state._replace(failures=(), investigation=None, mended=mended)
    return state._replace(
        tests=(*state.tests, test),
        series=(*state.series, test),
        anchors=(*state.anchors, Anchor(test.date, Work.PERFORMANCE_TEST, test.source)),
        counted=None,
        discounted=None,
        swap=None,
    )


def _after_event(event: Event, state: State, equivalent: bool) -> State:
    if equivalent:
        return state._replace(swap=event)
    if event.kind is EventKind.INVESTIGATION and state.failed:
        return state._replace(investigation=event)
    if event.kind in _REPAIRS:
        state = state._replace(repaired=event)
    return state._replace(changed=event, series=()) if event.kind in _CHANGES else state


def _after_check(check: JudgedCheck, state: State) -> State:
    if check.voids:
        # A further failure has its own cause to be found.
        return state._replace(failures=(*state.failures, check), investigation=None)
    if not check.counts:
        return state._replace(discounted=check)
    anchor = Anchor(check.day, Work.PERFORMANCE_CHECK, check.records[0].source)
    return state._replace(
        anchors=(*state.anchors, anchor), counted=check, discounted=None, swap=None
    )
