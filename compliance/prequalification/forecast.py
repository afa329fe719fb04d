"""Follows one range of a system from the day of the assessment to the end of the test window."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding
from compliance.records.configuration import Moment
from compliance.records.requirements import Window
from compliance.records.sections.record import Polarity
from compliance.records.sections.systems import Range, System
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.results import SystemResult
from compliance.standards.iec60060_2.tested_case import TestCase


@dataclass(frozen=True)
class RangeForecast:
    """What becomes of a range in one polarity if nothing more is done to it."""

    assessment: Assessment
    result: SystemResult
    range: Range
    polarity: Polarity
    window: Window

    @property
    def system(self) -> System:
        return self.result.system

    @cached_property
    def first_day(self) -> date:
        """The day of the assessment, or the later one on which the range enters service."""
        return max(self.assessment.on, self.system.first_day(self.range))

    @cached_property
    def last_day(self) -> date:
        return min(self.window.last_day, self.range.valid_until or date.max)

    @property
    def is_available(self) -> bool:
        """Whether it is in service on any day of the window."""
        if max(self.first_day, self.window.first_day) > self.last_day:
            return False
        return not self.assessment.performance.out_of_service(self.system, Moment(self.first_day))

    def case(self, day: date) -> RangeCase:
        cases = self.assessment.cases_on(self.system, day)
        return next(c for c in cases if c.range.id == self.range.id and self._shares_a_side(c))

    def _shares_a_side(self, case: RangeCase) -> bool:
        return case.polarity.serves(self.polarity) or self.polarity is Polarity.BOTH

    def tested(self, day: date) -> TestCase | None:
        case = self.case(day)
        return case if isinstance(case, TestCase) else None

    def is_own(self, finding: Finding) -> bool:
        """Whether it is on this range and polarity, or on the system as a whole."""
        if finding.range != self.range.id:
            return finding.range is None
        return finding.polarity is None or self.polarity.serves(finding.polarity)

    def _findings(self, day: date) -> list[Finding]:
        return self.assessment.findings_on(self.system, day)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """On the whole system, on the first day."""
        if self.first_day == self.assessment.on:
            return self.result.findings
        return tuple(self._findings(self.first_day))

    def faults(self, day: date) -> list[Finding]:
        findings = self.findings if day == self.first_day else self._findings(day)
        return [f for f in findings if f.status.needs_action and self.is_own(f)]

    def last_day_before(self, fails: Callable[[date], bool]) -> date:
        """The last good day of something that is good at first and bad in the end."""
        days = range((self.last_day - self.first_day).days + 1)
        good = bisect_left(days, True, key=lambda n: fails(self.first_day + timedelta(n)))
        return self.first_day + timedelta(good - 1)
