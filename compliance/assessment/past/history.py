"""Each system's periods of conformity, and the cause of each change.

A system is judged on each day that one of its records is dated, and on the day before. Between
those days only time passes, and the day on which that makes a difference is found by halving.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.assessment.past.changes import differing
from compliance.assessment.past.milestones import Milestone, Milestones
from compliance.engine.findings import Finding, Verdict, verdict_of
from compliance.metrology.intervals import DAY
from compliance.metrology.quantities import Dimension
from compliance.progress import counted
from compliance.records.configuration import Moment
from compliance.records.laboratory import day_of
from compliance.records.sections.systems import System
from compliance.standards.comparisons.own_results import OwnResults
from compliance.standards.comparisons.standard import COMPARISONS
from compliance.standards.iec60060_2.evaluator import Evaluator, following_chains
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase


class Change(NamedTuple):
    """What became different on one day."""

    day: date
    arose: tuple[Finding, ...]
    """Each `fail` and `missing` that began, as it read on that day."""
    ended: tuple[Finding, ...]
    milestones: tuple[Milestone, ...]
    """What the records hold for that day."""


@dataclass(frozen=True)
class Period:
    """The longest run of days with one verdict. Both ends are included."""

    first: date
    last: date
    verdict: Verdict
    changes: tuple[Change, ...]
    """The first is that of its first day; others follow if the faults change within it."""
    reason: str = ""
    """Why the system was out of service."""


class History(NamedTuple):
    id: str
    periods: tuple[Period, ...]


class _Day(NamedTuple):
    day: date
    verdict: Verdict
    faults: tuple[Finding, ...] = ()
    cases: tuple[TestCase, ...] = ()
    reason: str = ""


def _may_cross_a_limit(earlier: TestCase, later: TestCase) -> bool:
    """Whether U_M may have met a limit between two days on neither of which it did, or reversely.

    The standard uncertainty only grows, but k may fall meanwhile. It is greatest on one of the two
    days, and never below the conventional factor.
    """
    first, last = earlier.budget, later.budget
    if first.terms == last.terms:
        return False
    if [(t.symbol, t.source) for t in first.terms] != [(t.symbol, t.source) for t in last.terms]:
        return True
    least_k, greatest_k = first.method.coverage_factor, max(first.k, last.k)
    if greatest_k == least_k:
        return False
    lowest, highest = min(least_k, first.k, last.k) * first.standard, greatest_k * last.standard
    for rule in later.rules.of_scope(Scope.TEST):
        if rule.is_binding and rule.limit and rule.limit.dimension is Dimension.RATIO:
            for seen in (s for s in rule.observe(later) if s.value == last.expanded):
                limit = rule.limit if seen.limit is None else rule.limit._replace(value=seen.limit)
                if limit.admits(lowest) != limit.admits(highest):
                    return True
    return False


class _Judge:
    """Judges a system on any day as `assess` would, by the rules that bear on a verdict."""

    def __init__(self, assessment: Assessment) -> None:
        self._lab = lab = assessment.loaded
        self.milestones = Milestones(lab)
        self.first_day = lab.corrected(date.min).first_day
        self._rulebook = assessment.rulebook
        self._on = assessment.on
        latest = assessment.evaluator
        if latest.today < self._on:
            # For those who look back from that day, no result up to it is dated in the future.
            latest = Evaluator(latest.lab, latest.pack, self._on)
        self._evaluators = {date.max: latest}
        rules = self._rulebook[COMPARISONS].rules.values()
        binding = any(rule.is_binding for rule in rules)
        self.comparisons = lab.records.comparisons if binding else ()
        self._compared = sorted({day_of(record) for record in self.comparisons})
        self._results: dict[int, OwnResults] = {}

    def _evaluator(self, corrected: Sequence[date], day: date) -> Evaluator:
        """With the records as they stood before the first of `corrected` that is after `day`."""
        following = next((each for each in corrected if day < each <= self._on), date.max)
        if following not in self._evaluators:
            latest, lab = self._evaluators[date.max], self._lab.corrected(following - DAY)
            self._evaluators[following] = Evaluator(lab, latest.pack, latest.today)
        return self._evaluators[following]

    def _of_comparisons(self, name: str, cases: Iterable[TestCase], day: date) -> Iterator[Finding]:
        if (count := bisect_right(self._compared, day)) not in self._results:
            lab, pack = self._lab.corrected(day), self._rulebook[COMPARISONS]
            self._results[count] = OwnResults(lab, day, pack)
        yield from self._results[count].findings_on(name, (link for c in cases for link in c.links))

    def on(self, system: System, corrected: Sequence[date], day: date) -> _Day:
        evaluator, moment = self._evaluator(corrected, day), Moment(day)
        if reason := evaluator.out_of_service(system, moment):
            return _Day(day, Verdict.OUT_OF_SERVICE, reason=reason)
        findings = evaluator.faults(system, moment)
        cases = tuple(c for c in evaluator.range_cases(system, moment) if isinstance(c, TestCase))
        if self.comparisons:
            findings += self._of_comparisons(system.id, cases, day)
        faults = tuple(finding for finding in findings if finding.status.needs_action)
        return _Day(day, verdict_of(faults), faults, cases)


def _are_alike(earlier: _Day, later: _Day) -> bool:
    """Whether all days between these two, with no record among them, are like them."""
    if any(differing(earlier.faults, later.faults)):
        return False
    return not any(map(_may_cross_a_limit, earlier.cases, later.cases))


def _telling_days(
    judge: _Judge, system: System, dated: Iterable[date], first: date, last: date
) -> Iterator[_Day]:
    """In order: the days that are judged, among which is each that differs from the one before."""
    corrected = [each.day for each in judge.milestones.corrections(system)]
    marks = {*dated, *map(day_of, judge.comparisons)}
    starts = [first, *sorted(day for day in marks if first < day <= last), last + DAY]
    for start, following in pairwise(starts):
        current = judge.on(system, corrected, start)
        yield current
        ahead = [judge.on(system, corrected, following - DAY)] if following - start > DAY else []
        while ahead:
            apart = (ahead[-1].day - current.day).days
            if apart == 1 or _are_alike(current, ahead[-1]):
                yield (current := ahead.pop())
            else:
                ahead.append(judge.on(system, corrected, current.day + DAY * (apart // 2)))


def _periods(judge: _Judge, system: System, since: date | None, last: date) -> list[Period]:
    dated = judge.milestones.of(system)
    first = since or min(judge.first_day(system), last)
    periods: list[Period] = []
    before: tuple[Finding, ...] = ()
    for now in _telling_days(judge, system, dated, first, last):
        ended, arose = differing(before, now.faults)
        change = Change(now.day, arose, ended, dated.get(now.day, ()))
        if periods and periods[-1].verdict is now.verdict:
            changes = (*periods[-1].changes, change) if arose or ended else periods[-1].changes
            periods[-1] = replace(periods[-1], last=now.day, changes=changes)
        else:
            periods.append(Period(now.day, now.day, now.verdict, (change,), now.reason))
        before = now.faults
    return periods


def history(
    assessment: Assessment, since: date | None = None, until: date | None = None
) -> list[History]:
    """The periods of the assessment's systems, from entry into service to its day unless told."""
    judge, last = _Judge(assessment), min(until or assessment.on, assessment.on)
    with following_chains(assessment.lab):
        return [
            History(result.id, tuple(_periods(judge, result.system, since, last)))
            for result in counted(assessment.systems, "Going through the history")
        ]
