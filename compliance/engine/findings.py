"""What a rule says about a subject."""

from collections.abc import Iterable
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from compliance.records.fields import Keyword
from compliance.records.problems import Source
from compliance.records.sections.record import Polarity


class Status(Keyword):
    """What a rule finds, in order of gravity."""

    FAIL = "fail"
    MISSING = "missing"
    ADVISORY = "advisory"
    MANUAL = "manual"
    PASS = "pass"
    NOT_APPLICABLE = "not_applicable"

    @property
    def needs_action(self) -> bool:
        return self in _NEEDS_ACTION


_NEEDS_ACTION = frozenset([Status.FAIL, Status.MISSING])
UNMET = _NEEDS_ACTION | {Status.ADVISORY}
"""The statuses of the findings that have a remedy."""
GRAVITY = {status: rank for rank, status in enumerate(Status)}


class Verdict(StrEnum):
    """What the findings on a subject add up to, in order of gravity."""

    DOES_NOT_CONFORM = "does_not_conform"
    INCOMPLETE = "incomplete"
    CONFORMS = "conforms"
    OUT_OF_SERVICE = "out_of_service"

    @property
    def words(self) -> str:
        return self.replace("_", " ")


class Work(Keyword):
    """The kind of work that cures a finding."""

    INVESTIGATION = "investigation"
    INITIAL_TEST = "initial_test"
    PERFORMANCE_TEST = "performance_test"
    PERFORMANCE_CHECK = "performance_check"
    CALIBRATION = "calibration"
    DOCUMENTATION = "documentation"


class FindingFacts(NamedTuple):
    """What a finding is about within its subject, so that no one need read its message."""

    component: str | None = None
    """Or the system itself, for a type or routine test of the whole."""
    test: str | None = None
    """The kind of type or routine test."""
    stage: str | None = None
    parameter: str | None = None
    """The time parameter, or the other figure that one rule judges several of."""


NO_FACTS = FindingFacts()


class Finding(NamedTuple):
    subject: str
    range: str | None
    rule: str
    standard: str
    clauses: tuple[str, ...]
    status: Status
    message: str
    source: Source
    """The place in the record; `Laboratory.record_at` gives the record itself."""
    remedy: str = ""
    """Empty unless there is something to do."""
    basis: str | None = None
    """Of a pass: `computed` from data, or `declared` by a document."""
    value: float | None = None
    """In SI units; a relative value is a fraction."""
    limit: str | None = None
    due: date | None = None
    """The last day, if the rule sets one."""
    work: Work | None = None
    evidence: tuple[Source, ...] = ()
    """The other records that were used."""
    probability: float | None = None
    """That the true value meets the limit; given with a guard band."""
    loosened: str = ""
    """How a laboratory's own rules ask less here than the standard."""
    polarity: Polarity | None = None
    """Given if the polarities of its range are calibrated apart."""
    facts: FindingFacts = NO_FACTS


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    statuses = {finding.status for finding in findings}
    if Status.FAIL in statuses:
        return Verdict.DOES_NOT_CONFORM
    return Verdict.INCOMPLETE if Status.MISSING in statuses else Verdict.CONFORMS


def gravest(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=list(Verdict).index, default=Verdict.OUT_OF_SERVICE)


def gravest_finding(findings: Iterable[Finding]) -> Finding | None:
    return min(findings, key=lambda finding: GRAVITY[finding.status], default=None)
