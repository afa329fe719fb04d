"""The intervals between tests and checks, and their past lapses."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from compliance.evaluation.cases import RangeCase, TestCase
from compliance.evaluation.observations import (
    Observation,
    Observed,
    broken,
    met,
    not_applicable,
)
from compliance.evaluation.rulebook.limits import Limit
from compliance.evaluation.rulebook.registry import Scope, measure
from compliance.evaluation.timeline import Anchor
from compliance.metrology.intervals import DAY, Interval
from compliance.records.configuration import Moment
from compliance.records.fields import Period
from compliance.wording import count_of


def _within(case: RangeCase, anchor: Anchor, interval: Interval, what: str) -> Observation:
    due = interval.after(anchor.day)
    since = f"{interval} after the {anchor.kind} of {anchor.day}"
    if case.day <= due:
        return met(f"The next {what} is due by {due}, {since}.", anchor.source)._replace(due=due)
    days = (case.day - due).days
    text = f"The {what} is {count_of(days, 'day')} overdue: it was due by {due}"
    return broken(f"{text}, {since}.", anchor.source)._replace(due=due)


def _test_anchor(case: TestCase) -> Anchor:
    return Anchor(case.test.date, "performance test", case.test.source)


@measure(Scope.TEST, Interval)
def test_age(case: TestCase, *, limit: Limit) -> Observed:
    return _within(case, _test_anchor(case), limit.interval, "performance test")


@measure(Scope.TEST)
def own_test_interval(case: TestCase) -> Observed:
    interval = case.evaluator.test_interval(case.system)
    return _within(case, _test_anchor(case), interval, "performance test")


def _binding_interval(case: RangeCase, longest: Interval) -> Interval:
    own = case.evaluator.test_interval(case.system)
    return own if case.system.national_regulation or own.years < longest.years else longest


@measure(Scope.TEST, Interval)
def reference_age(case: TestCase, *, limit: Limit) -> Observed:
    interval = _binding_interval(case, limit.interval)
    return _within(case, _test_anchor(case), interval, "calibration")


@measure(Scope.TEST, Interval)
def check_age(case: TestCase, *, limit: Limit) -> Observed:
    return _within(case, case.state.anchors[-1], limit.interval, "performance check")


@measure(Scope.TEST)
def own_check_interval(case: TestCase) -> Observed:
    if (interval := case.system.check_interval) is None:
        return None
    return _within(case, case.state.anchors[-1], interval, "performance check")


@measure(Scope.TEST, Interval)
def short_intervals(case: TestCase, *, limit: Limit, during: Period) -> Iterator[Observation]:
    system, state = case.system, case.state
    first = max(system.in_service or state.tests[0].date, case.range.valid_from or date.min)
    start = Anchor(first, "entry into service", system.source)
    if state.repaired is not None and state.repaired.date >= first:
        start = Anchor(state.repaired.date, "repair", state.repaired.source)
    end = during.after(start.day)
    anchors = [start, *(anchor for anchor in state.anchors if anchor.day >= start.day)]
    for earlier, later in pairwise(anchors) if case.day <= end else ():
        if later.day > limit.interval.after(earlier.day):
            text = f"More than {limit.interval} passed between {earlier.day} and the {later.kind}"
            yield broken(f"{text} of {later.day}, in a new or repaired system.", later.source)
    if limit.interval.after(anchors[-1].day) <= end:
        yield _within(case, anchors[-1], limit.interval, "check of the new or repaired system")
    else:
        text = f"The short intervals after the {start.kind} of {start.day} are over."
        yield not_applicable(text, start.source)


def _gaps(case: RangeCase, anchors: list[Anchor], interval: Interval) -> Iterator[Observation]:
    for earlier, later in pairwise(anchors):
        if (due := interval.after(earlier.day)) < later.day:
            # A system that was out of service for the whole gap had no lapse.
            ends = due + DAY, max(due + DAY, later.day - DAY)
            if not all(case.evaluator.out_of_service(case.system, Moment(day)) for day in ends):
                text = f"The interval of {interval} ran out on {due}; the {later.kind} of"
                yield broken(f"{text} {later.day} closed the lapse.", later.source)


@measure(Scope.RANGE)
def past_lapses(case: RangeCase) -> Iterator[Observation]:
    state = case.state
    tests = [anchor for anchor in state.anchors if anchor.kind == "performance test"]
    for rule in case.rules.rules:
        if rule.limit is None or not rule.is_binding:
            continue
        if rule.measure.function is check_age:
            yield from _gaps(case, list(state.anchors), rule.limit.interval)
        elif rule.measure.function is test_age:
            yield from _gaps(case, tests, rule.limit.interval)
        elif rule.measure.function is reference_age:
            yield from _gaps(case, tests, _binding_interval(case, rule.limit.interval))
    for check in state.closed:
        text = f"The check of {check.day} failed. An investigation and a new test closed the lapse."
        yield broken(text, check.records[0].source)
