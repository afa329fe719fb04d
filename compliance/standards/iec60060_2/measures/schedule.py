"""The intervals between tests and checks, and their past lapses."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from compliance.engine.findings import Work
from compliance.engine.limits import Limit
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, broken, met, not_applicable
from compliance.metrology.intervals import DAY, Interval
from compliance.records.configuration import Moment
from compliance.records.fields import Period
from compliance.records.problems import Source
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.timeline import Anchor
from compliance.wording import count_of


class _Start(NamedTuple):
    """A day from which an interval runs."""

    day: date
    words: str
    source: Source


def _start(anchor: Anchor) -> _Start:
    return _Start(anchor.day, anchor.kind.words, anchor.source)


def _within(case: RangeCase, anchor: _Start, interval: Interval, what: str) -> Observation:
    due = interval.after(anchor.day)
    since = f"{interval} after the {anchor.words} of {anchor.day}"
    if case.day <= due:
        return met(f"The next {what} is due by {due}, {since}.", anchor.source, due=due)
    days = (case.day - due).days
    text = f"The {what} is {count_of(days, 'day')} overdue: it was due by {due}"
    return broken(f"{text}, {since}.", anchor.source)._replace(due=due)


def _test_anchor(case: TestCase) -> _Start:
    return _Start(case.test.date, "performance test", case.test.source)


@measure(
    Scope.TEST,
    Interval,
    formula="last day = day of the performance test + the interval",
    roles=[MeasureRole.TEST_DEADLINE, MeasureRole.LONGEST_TEST_INTERVAL],
)
def test_age(case: TestCase, *, limit: Limit) -> Observed:
    return _within(case, _test_anchor(case), limit.interval, "performance test")


@measure(
    Scope.TEST,
    formula="last day = day of the performance test + the interval",
    roles=[MeasureRole.TEST_DEADLINE, MeasureRole.OWN_INTERVAL],
)
def own_test_interval(case: TestCase) -> Observed:
    interval = case.test_interval
    return _within(case, _test_anchor(case), interval, "performance test")


def _binding_interval(case: RangeCase, longest: Interval) -> Interval:
    own = case.test_interval
    return own if case.system.national_regulation or own.years < longest.years else longest


@measure(
    Scope.TEST,
    Interval,
    formula="last day = day of the performance test + the interval",
    roles=[MeasureRole.TEST_DEADLINE, MeasureRole.LONGEST_REFERENCE_INTERVAL],
)
def reference_age(case: TestCase, *, limit: Limit) -> Observed:
    interval = _binding_interval(case, limit.interval)
    return _within(case, _test_anchor(case), interval, "calibration")


@measure(
    Scope.TEST,
    Interval,
    formula="last day = day of the latest test, or check that counts, + the interval",
    roles=[MeasureRole.CHECK_DEADLINE],
)
def check_age(case: TestCase, *, limit: Limit) -> Observed:
    return _within(case, _start(case.state.anchors[-1]), limit.interval, "performance check")


@measure(
    Scope.TEST,
    formula="last day = day of the latest test, or check that counts, + the interval",
    roles=[MeasureRole.CHECK_DEADLINE, MeasureRole.OWN_INTERVAL],
)
def own_check_interval(case: TestCase) -> Observed:
    if (interval := case.system.check_interval) is None:
        return None
    return _within(case, _start(case.state.anchors[-1]), interval, "performance check")


@measure(
    Scope.TEST,
    Interval,
    formula="last day = day of the latest test, or check that counts, + the interval",
    roles=[MeasureRole.CHECK_DEADLINE],
)
def short_intervals(case: TestCase, *, limit: Limit, during: Period) -> Iterator[Observation]:
    system, state = case.system, case.state
    first = system.first_day(case.range, unless_stated=state.tests[0].date)
    start = _Start(first, "entry into service", system.source)
    if state.repaired is not None and state.repaired.date >= first:
        start = _Start(state.repaired.date, "repair", state.repaired.source)
    end = during.after(start.day)
    anchors = [start, *(_start(anchor) for anchor in state.anchors if anchor.day >= start.day)]
    for earlier, later in pairwise(anchors) if case.day <= end else ():
        if later.day > limit.interval.after(earlier.day):
            text = f"More than {limit.interval} passed between {earlier.day} and the {later.words}"
            yield broken(f"{text} of {later.day}, in a new or repaired system.", later.source)
    if limit.interval.after(anchors[-1].day) <= end:
        yield _within(case, anchors[-1], limit.interval, "check of the new or repaired system")
    else:
        text = f"The short intervals after the {start.words} of {start.day} are over."
        yield not_applicable(text, start.source)


def _gaps(case: RangeCase, anchors: list[Anchor], interval: Interval) -> Iterator[Observation]:
    for earlier, later in pairwise(anchors):
        if (due := interval.after(earlier.day)) < later.day:
            # A system that was out of service for the whole gap had no lapse.
            ends = due + DAY, max(due + DAY, later.day - DAY)
            if not all(case.evaluator.out_of_service(case.system, Moment(day)) for day in ends):
                text = f"The interval of {interval} ran out on {due}; the {later.kind.words} of"
                yield broken(f"{text} {later.day} closed the lapse.", later.source)


@measure(Scope.RANGE)
def past_lapses(case: RangeCase) -> Iterator[Observation]:
    state = case.state
    tests = [anchor for anchor in state.anchors if anchor.kind is Work.PERFORMANCE_TEST]
    for rule in case.rules.rules:
        if rule.limit is None or not rule.is_binding:
            continue
        if rule.measure is check_age:
            yield from _gaps(case, list(state.anchors), rule.limit.interval)
        elif rule.measure is test_age:
            yield from _gaps(case, tests, rule.limit.interval)
        elif rule.measure is reference_age:
            yield from _gaps(case, tests, _binding_interval(case, rule.limit.interval))
    for check in state.closed:
        text = f"The check of {check.day} failed. An investigation and a new test closed the lapse."
        yield broken(text, check.records[0].source)
