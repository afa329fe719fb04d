"""What a measure reports. The rule turns it into a finding."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple, final

from compliance.engine.findings import NO_FACTS, FindingFacts, Status, Work
from compliance.records.problems import Source


@final
class Observation(NamedTuple):
    status: Status | None
    """None for a value, which the rule's limit decides."""
    text: str
    """A sentence; for a value, the words that lead up to it."""
    source: Source
    value: float | None = None
    declared: bool = False
    """A document says so; it was not computed from data."""
    evidence: tuple[Source, ...] = ()
    due: date | None = None
    facts: FindingFacts = NO_FACTS
    lacking: str = ""
    """What the value leaves out, so that it may break the limit but cannot meet it."""
    excuse: str = ""
    """A recorded reason for which a broken limit is only an advisory."""
    uncertainty: float | None = None
    """The expanded uncertainty of the value, for decision rules."""
    limit: float | None = None
    """The limit in this case, where the rule's own is only its basis."""
    work: Work | None = None
    """The work that cures it, if not the rule's own."""
    cause: str = ""
    """What makes the value so large. It is told if the value breaks the limit."""

    def about(
        self,
        component: str | None = None,
        test: str | None = None,
        stage: str | None = None,
        parameter: str | None = None,
    ) -> "Observation":
        return self._replace(facts=FindingFacts(component, test, stage, parameter))


Observed = Observation | Iterable[Observation] | None
"""None stands for a rule that concerns another method or another kind of record."""


def value_of(
    text: str,
    value: float,
    source: Source,
    *,
    declared: bool = False,
    evidence: tuple[Source, ...] = (),
) -> Observation:
    return Observation(None, text, source, value, declared, evidence)


def met(
    text: str,
    source: Source,
    *,
    declared: bool = False,
    value: float | None = None,
    due: date | None = None,
    evidence: tuple[Source, ...] = (),
) -> Observation:
    return Observation(Status.PASS, text, source, value, declared, evidence, due)


def broken(text: str, source: Source) -> Observation:
    return Observation(Status.FAIL, text, source)


def absent(text: str, source: Source) -> Observation:
    return Observation(Status.MISSING, text, source)


def noted(text: str, source: Source) -> Observation:
    return Observation(Status.ADVISORY, text, source)


def on_site(text: str, source: Source) -> Observation:
    return Observation(Status.MANUAL, text, source)


def not_applicable(text: str, source: Source) -> Observation:
    return Observation(Status.NOT_APPLICABLE, text, source)
