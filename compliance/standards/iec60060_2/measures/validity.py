"""Whether a performance test is in force, or an event or a failed check has voided it."""

from collections.abc import Iterator
from datetime import date

from compliance.engine.findings import Work
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, absent, broken, met
from compliance.records.configuration import Moment, Phase
from compliance.records.laboratory import day_of
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.record import Result
from compliance.records.sections.systems import EventKind, Range
from compliance.records.supersession import name_of
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.timeline import State


@measure(Scope.RANGE)
def performance_test_recorded(case: RangeCase) -> Observed:
    if (test := case.state.test) is None:
        return absent("No performance test of this range is on record.", case.range.source)
    if case.state.valid_test is None:
        return None  # The rule that voids it says so.
    return met(f"The performance test of {test.date} is in force.", test.source)


@measure(Scope.RANGE)
def certificate_conforms(case: RangeCase) -> Iterator[Observation]:
    """A stated failure stands until the scale factor is determined on a later day."""
    parts = [part for test in case.state.tests for part in test.parts]
    for failed in (part for part in parts if part.result is Result.FAIL):
        if not any(part.scale_factor and part.date > failed.date for part in parts):
            text = f"The performance test of {failed.date} states that the system does not conform."
            yield broken(text, failed.source)._replace(due=failed.date)


@measure(Scope.RANGE)
def tested_since_change(case: RangeCase) -> Observed:
    event, test = case.state.changed, case.state.test
    if event is None or test is None:
        return None
    what = event.kind.words.replace("arrangement change", "change of arrangement")
    if event.kind is EventKind.COMPONENT_REPLACED:
        what = f"replacement of {event.removed} by {event.installed}"
    if case.state.series:
        return met(f"The {what} on {event.date} was followed by a performance test.", event.source)
    text = f"The {what} on {event.date} voids the performance test of {test.date}."
    return broken(text, event.source)._replace(due=event.date, evidence=(test.source,))


def _succeeds(case: RangeCase, other: Range, failed: date) -> bool:
    """Whether this range took over from `other` after a failure, and did not run beside it."""
    ended = other.valid_until is not None and other.valid_until < case.day
    is_later = failed <= (case.range.valid_from or date.min)
    return ended and is_later and other.voltage_type is case.range.voltage_type


def _left_open(case: RangeCase, tested: date) -> State | None:
    """A failure that a range took with it when it ended, and that this range has not made good."""
    for range_ in case.system.ranges:
        if range_.valid_until is None or range_.valid_until >= case.day:
            continue
        for polarity in case.evaluator.polarities(case.system, range_, case.moment):
            state = case.evaluator.timeline(case.system, range_, polarity).at(case.moment)
            day = state.failed.day if state.failed else None
            if day and _succeeds(case, range_, day) and not _investigated(case, day, tested):
                return state
    return None


def _investigated(case: RangeCase, failed: date, tested: date) -> bool:
    return any(
        event.kind is EventKind.INVESTIGATION and failed <= event.date <= tested
        for event in case.lab.events.get(case.system.id, ())
    )


@measure(Scope.RANGE)
def tested_since_failed_check(case: RangeCase) -> Observed:
    state, test = case.state, case.state.test
    if state.failed is None and test is not None:
        state = _left_open(case, test.date) or state
    failed, investigation = state.failed, state.investigation
    if failed is None:
        if not case.state.closed:
            return None
        last = case.state.closed[-1]
        text = f"The failed check of {last.day} was investigated, and a new test was made."
        return met(text, last.records[0].source)
    text, work = f"The failed check of {failed.day} voids the scale factor", Work.INVESTIGATION
    if investigation is not None:
        text += f". It was investigated on {investigation.date}, but no test has followed."
        work = Work.PERFORMANCE_TEST
    elif test is not None and test.date >= failed.day:
        text += f". The test of {test.date} does not restore it: no investigation came before."
    else:
        text += ", and no investigation is on record."
    earlier = [
        broken(
            f"The failed check of {each.day} voids the scale factor too.", each.records[0].source
        )._replace(due=each.day, work=work)
        for each in state.failures[:-1]
    ]
    return [broken(text, failed.records[0].source)._replace(due=failed.day, work=work), *earlier]


def _has_failed(case: RangeCase, check: PerformanceCheck) -> bool:
    """Whether a superseded check would void this range, or one that it succeeds."""
    meant = case.system.ranges_meant(check.range, check.date)
    ranges = [case.range] if case.history.measured(check, case.system, case.range) else []
    ranges += [r for r in meant if r is case.range or _succeeds(case, r, check.date)]
    for range_ in ranges:
        sides = case.evaluator.polarities(case.system, range_, case.moment)
        for polarity in [case.polarity] if range_ is case.range else sides:
            timeline = case.evaluator.timeline(case.system, range_, polarity)
            if timeline.judge((check,), timeline.at(Moment(check.date, Phase.DAWN))).voids:
                return True
    return False


@measure(Scope.RANGE)
def failed_check_not_superseded(case: RangeCase) -> Iterator[Observation]:
    tested = case.state.test.date if case.state.test else date.min
    for old, new in case.lab.repeats:
        if old.system != case.system.id or Moment(old.date, Phase.CHECK) >= case.moment:
            continue
        if not _investigated(case, old.date, tested) and _has_failed(case, old):
            text = f"The check {name_of(old)} of {old.date} failed. "
            text += f"That of {day_of(new)} supersedes it,"
            text += " but one of a later day may be a repeat, which restores nothing."
            work = Work.PERFORMANCE_TEST if _investigated(case, old.date, case.day) else None
            yield absent(text, new.source)._replace(due=old.date, evidence=(old.source,), work=work)


@measure(Scope.RANGE)
def checked_since_exchange(case: RangeCase) -> Observed:
    if (swap := case.state.swap) is None or case.state.valid_test is None:
        return None
    text = f"{swap.installed} took the place of {swap.removed} on {swap.date}"
    return absent(f"{text}, and no check that counts has followed.", swap.source)._replace(
        due=swap.date
    )
