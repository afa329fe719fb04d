"""What several pages list: the subjects in a few words, the equipment and the errands."""

from collections import Counter
from datetime import date
from typing import NamedTuple

from compliance.app import current
from compliance.assessment.todo.errands import Errand, errands_of
from compliance.engine.findings import UNMET, Status, Verdict
from compliance.engine.standard import Subject
from compliance.planning.equipment_status import ItemStatus, equipment_status
from compliance.reports.findings import entries
from compliance.standards.en60076_19.cases import MeasurementCase
from compliance.standards.en60076_19.subjects import LossSubject
from compliance.standards.iec60060_2.results import SystemResult
from compliance.wording import listed, sentence


class Card(NamedTuple):
    id: str
    verdict: Verdict
    about: str
    open_findings: str
    next_due: date | None


def about(subject: Subject) -> str:
    """Its description, or else what it measures."""
    if isinstance(subject, SystemResult):
        types = listed(dict.fromkeys(each.voltage_type.words for each in subject.system.ranges))
        return subject.system.description or types.capitalize()
    if isinstance(subject, LossSubject):
        is_measurement = isinstance(subject.case, MeasurementCase)
        usual = "Loss measurement" if is_measurement else "Loss measuring system"
        return subject.case.record.description or usual
    return ""


def next_due(subject: Subject) -> date | None:
    """The day of its next test or check."""
    ranges = subject.ranges if isinstance(subject, SystemResult) else ()
    return min((d for r in ranges for d in (r.next_check, r.next_test) if d), default=None)


def _card(subject: Subject) -> Card:
    unmet = entries(finding for finding in subject.findings if finding.status in UNMET)
    counts = Counter(entry.finding.status for entry in unmet)
    words = ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])
    if isinstance(subject, SystemResult) and subject.reason:
        words = sentence(f"It {subject.reason}")
    return Card(subject.id, subject.verdict, about(subject), words, next_due(subject))


def cards() -> list[Card]:
    """The gravest verdicts first."""

    def make() -> list[Card]:
        every = map(_card, current.assessment().subjects)
        return sorted(every, key=lambda card: list(Verdict).index(card.verdict))

    return current.kept("cards", make)


def equipment(on: date | None = None) -> list[ItemStatus]:
    judged = on or current.day()
    return current.snapshot().kept(
        ("equipment", judged), lambda: equipment_status(current.assessment(judged))
    )


def errands() -> list[Errand]:
    return current.kept("errands", lambda: errands_of(current.assessment()))
