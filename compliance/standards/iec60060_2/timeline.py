"""The life of one range: its tests, checks and events in order, and the state after each."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import NamedTuple

from compliance.caching import cached_property
from compliance.engine.findings import Finding, Status, Work
from compliance.records.configuration import Moment, Phase, is_equivalent_swap, voids_test
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity
from compliance.records.sections.systems import Event, EventKind, Range, System
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance
from compliance.standards.iec60060_2.settings import Setting
from compliance.standards.iec60060_2.test_parts import join_parts
from compliance.standards.iec60060_2.values import Value
from compliance.traceability.links import Link

_REPAIRS = (EventKind.MINOR_REPAIR, EventKind.MAJOR_REPAIR, EventKind.COMPONENT_REPLACED)


class StillOpenError(Exception):
    """A state was asked for while the check that leads to it is still being judged."""


class ComponentStep(NamedTuple):
    """A setting's value in a check, and the value with which it is compared."""

    setting: Setting
    value: Value
    previous: Value | None
    first: Setting
    """The same setting in the component that the performance test was made with."""


class Movement(NamedTuple):
    """How far a check shows the scale factor to be from that of the performance test."""

    size: float
    uncertainty: float
    """Expanded: that of the calibrator, or of the other system."""
    source: Source
    by_components: bool = False

    @property
    def excess(self) -> float:
        return max(abs(self.size) - self.uncertainty, 0)


@dataclass(eq=False)
class JudgedCheck:
    """One performance check of a range: one day's records, and those of its earlier parts."""

    day: date
    """That of its last part."""
    records: tuple[PerformanceCheck, ...]
    find: Callable[[], tuple[Finding, ...]]
    to_do: tuple[Finding, ...]
    """Those findings of its binding and discounting rules that call for something."""
    voids: bool
    counts: bool
    links: tuple[Link, ...]
    is_open: bool
    """It is sound as far as it goes, and only lacks a part."""
    steps: tuple[ComponentStep, ...]
    movement: Movement | None

    def has_failed(self, component: str) -> bool:
        """Whether it found that component's scale factor changed by too much."""
        return any(f.status is Status.FAIL and f.facts.component == component for f in self.to_do)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Worked out on demand, since of most past checks only the effect matters."""
        return self.find()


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
    checks: tuple[JudgedCheck, ...] = ()
    """All since the last test."""
    open_parts: tuple[PerformanceCheck, ...] = ()
    """The records of a check that is not complete yet."""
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
        return list({day: check for check, day in self.mended}.values()) if self.mended else []

    @property
    def movement(self) -> Movement | None:
        """What the last check that counts has found, or a larger finding of one that does not."""
        found: list[Movement] = []
        for check in reversed(self.checks):
            found += filter(None, [check.movement])
            if check.counts and check.movement:
                break
        return max(found, key=lambda each: each.excess, default=None)

    @property
    def valid_test(self) -> PerformanceTest | None:
        return self.series[-1] if self.series and not self.failures else None


CheckJudge = Callable[[tuple[PerformanceCheck, ...], State], JudgedCheck]
Step = tuple[PerformanceCheck, ...] | Event | PerformanceTest


class Timeline:
    """States are worked out in order and only as far as asked, since checks cite other systems."""

    def __init__(
        self,
        records: RecordOfPerformance,
        system: System,
        range_: Range,
        polarity: Polarity,
        judge: CheckJudge,
    ) -> None:
        self._lab = lab = records.lab
        self._parts_within = records.tolerances.parts_within
        self._first_day = system.first_day(range_)
        self._last_day = range_.valid_until or date.max
        self.judge = judge
        steps: list[tuple[Moment, Step]] = [
            (Moment(test.date, Phase.TEST), test)
            for test in records.tests_of(system, range_)
            if test.polarity.serves(polarity) or not range_.voltage_type.has_polarity
        ]
        events = sorted(lab.events.get(system.id, ()), key=lambda event: event.kind)
        steps += [(Moment(event.date, Phase.EVENT), event) for event in events]
        checks = (
            check
            for check in lab.performance_checks.get(system.id, ())
            if any(meant is range_ for meant in system.ranges_meant(check.range, check.date))
            or records.history.measured(check, system, range_)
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
            return self._with_part(step, state) or _after_test(step, state)
        if isinstance(step, Event):
            return _after_event(step, state, self._lab)
        if state.test is None and not self._first_day <= step[0].date <= self._last_day:
            return state
        check = self._with_earlier_parts(step, state)
        if state.test is None and not check.voids:
            return state  # With no test on record it confirms nothing, but a failure stands.
        self.checks.append(check)
        return _after_check(check, state)

    def _with_part(self, part: PerformanceTest, state: State) -> State | None:
        """The state if `part` completes the test before it, with nothing gone wrong between."""
        if (test := state.valid_test) is None or part.date > self._parts_within.after(test.date):
            return None
        if state.swap or not all(map(part.completes, test.parts)):
            return None
        whole = join_parts([*test.parts, part])
        return state._replace(tests=(*state.tests[:-1], whole), series=(*state.series[:-1], whole))

    def _with_earlier_parts(
        self, records: tuple[PerformanceCheck, ...], state: State
    ) -> JudgedCheck:
        """One day's check, with as many of the open parts before it as it needs."""
        check, day = self.judge(records, state), records[0].date
        if records[1:] and not (check.counts or check.voids or check.is_open):
            # An unfit record does not spoil a check that is complete without it.
            alone = ((record, self.judge((record,), state)) for record in records)
            fit = tuple(record for record, each in alone if each.counts or each.is_open)
            if fit and (without := self.judge(fit, state)).counts:
                return without
        if not check.is_open:
            return check
        recent = [part for part in state.open_parts if day <= self._parts_within.after(part.date)]
        for first in sorted({part.date for part in recent}, reverse=True):
            if check.is_open:
                check = self.judge((*(p for p in recent if p.date >= first), *records), state)
        return check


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
        checks=(),
        open_parts=(),
        swap=None,
    )


def _after_event(event: Event, state: State, lab: Laboratory) -> State:
    if is_equivalent_swap(event, lab):
        return state._replace(swap=event, open_parts=())
    if event.kind is EventKind.INVESTIGATION and state.failed:
        return state._replace(investigation=event)
    if event.kind in _REPAIRS:
        state = state._replace(repaired=event, open_parts=())
    return state._replace(changed=event, series=()) if voids_test(event, lab) else state


def _after_check(check: JudgedCheck, state: State) -> State:
    checks = *state.checks, check
    if check.voids:
        # A further failure has its own cause to be found.
        return state._replace(failures=(*state.failures, check), investigation=None, checks=checks)
    if not check.counts:
        parts = check.records if check.is_open else state.open_parts
        return state._replace(discounted=check, checks=checks, open_parts=parts)
    first = check.records[0]
    anchors = *state.anchors, Anchor(first.date, Work.PERFORMANCE_CHECK, first.source)
    return state._replace(
        anchors=anchors, counted=check, discounted=None, swap=None, checks=checks, open_parts=()
    )
