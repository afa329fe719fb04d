"""What the rules say of records that are being added, and what they change."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from compliance.evaluation.assessment import Assessment, assess
from compliance.evaluation.findings import Finding, Status, Verdict
from compliance.evaluation.rulebook.packs import Pack
from compliance.evaluation.rulebook.rules import Effect
from compliance.records.adding.addition import Addition, Entry
from compliance.records.adding.content import parts_of
from compliance.records.configuration import Moment
from compliance.records.laboratory import day_of
from compliance.records.schema import Model
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.record import Record, Result


class Outcome(StrEnum):
    FAILS = "fails"
    INCOMPLETE = "incomplete"
    DOES_NOT_COUNT = "does_not_count"
    PASSES = "passes"
    NOT_JUDGED = "not_judged"
    """No rule looks at it by itself, as with an event."""

    @property
    def needs_action(self) -> bool:
        return self not in (Outcome.PASSES, Outcome.NOT_JUDGED)


class Judged(NamedTuple):
    """A record, as it stands on its own day."""

    entry: Entry
    outcome: Outcome
    findings: tuple[Finding, ...]
    remark: str = ""


class Change(NamedTuple):
    subject: str
    before: Verdict | None
    after: Verdict


@dataclass(frozen=True)
class Judgement:
    records: tuple[Judged, ...]
    assessment: Assessment
    """With the records, on the day of recording or on a later day that they bear."""
    changes: tuple[Change, ...]
    """The systems that the records are about, and any other whose verdict they change."""
    open_findings: tuple[Finding, ...]
    """The other `fail` and `missing` findings on those systems."""

    @property
    def needs_action(self) -> bool:
        unwaived = set(self.open_findings) - self.assessment.waived
        return bool(unwaived) or any(each.outcome.needs_action for each in self.records)


def _own_findings(record: Record, assessment: Assessment) -> tuple[Finding, ...]:
    sources = {part.source for part in parts_of(record) if isinstance(part, Model)}
    # A check of the components serves other ranges too, whose own sheets are yet to come.
    range_id, system = vars(record).get("range"), vars(record).get("system")
    return tuple(
        finding
        for finding in assessment.findings
        if finding.source in sources
        and system in (None, finding.subject)
        and (range_id is None or finding.range in (None, range_id) or finding.status is Status.FAIL)
    )


def _outcome(record: Record, findings: tuple[Finding, ...], assessment: Assessment) -> Outcome:
    statuses = {finding.status for finding in findings}
    rules = assessment.evaluator.pack.rules
    advised = [rules[f.rule] for f in findings if f.status is Status.ADVISORY and f.rule in rules]
    if Status.FAIL in statuses or vars(record).get("result") is Result.FAIL:
        return Outcome.FAILS
    if Status.MISSING in statuses:
        return Outcome.INCOMPLETE
    if any(rule.effect is Effect.DISCOUNTS for rule in advised):
        return Outcome.DOES_NOT_COUNT
    return Outcome.PASSES if Status.PASS in statuses else Outcome.NOT_JUDGED


def _calibration(entry: Entry, record: EquipmentCalibration, assessment: Assessment) -> Judged:
    """No rule judges a calibration until the equipment is used, but its chain can be followed."""
    if record.result is Result.FAIL:
        return Judged(entry, Outcome.FAILS, (), f"{record.component} must not be used.")
    link = assessment.evaluator.chains.of_equipment(record, record.voltage_type)
    if (broken := link.broken) is None:
        return Judged(entry, Outcome.PASSES, (), f"It is traceable through {link.provider}.")
    outcome = Outcome.INCOMPLETE if broken.unproven else Outcome.FAILS
    return Judged(entry, outcome, (), f"It is not traceable: in the link {broken}, {broken.fault}.")


def _judged(entry: Entry, assessment: Assessment) -> Judged:
    record = entry.recorded or entry.record
    if any(old is record for old, _ in assessment.lab.corrections):
        return Judged(entry, Outcome.NOT_JUDGED, (), "A correction has superseded it.")
    if isinstance(record, EquipmentCalibration):
        return _calibration(entry, record, assessment)
    findings = _own_findings(record, assessment)
    if entry.section not in ("performance_tests", "performance_checks"):
        is_evidence = entry.section in ("initial_tests", "loss_measurements")
        outcome = _outcome(record, findings, assessment) if is_evidence else Outcome.NOT_JUDGED
        return Judged(entry, outcome, findings if is_evidence else ())
    outcome = _outcome(record, findings, assessment)
    if outcome is not Outcome.NOT_JUDGED:
        return Judged(entry, outcome, findings)
    reasons = (
        f"{s.id} {s.reason}" for s in assessment.systems if s.id == entry.subject and s.reason
    )
    reason = next(reasons, "no performance test precedes it, or a record of that day replaces it")
    return Judged(entry, Outcome.DOES_NOT_COUNT, findings, f"No rule has judged it: {reason}.")


def _concerned(addition: Addition, assessment: Assessment) -> Iterator[str]:
    names = {entry.subject for entry in addition.entries}
    yield from names
    for result in assessment.systems:
        if names & {*assessment.evaluator.configuration(result.system, Moment(assessment.on)).ids}:
            yield result.id


def judge(addition: Addition, today: date, packs: Mapping[str, Pack]) -> Judgement:
    @cache
    def on(day: date) -> Assessment:
        return assess(addition.after, day, packs)

    days = [day_of(entry.record) for entry in addition.entries]
    last_day = max(today, *days)
    records = tuple(
        _judged(entry, on(last_day if day == date.min else day))
        for entry, day in zip(addition.entries, days, strict=True)
    )
    after = on(last_day)
    earlier = assess(addition.before, last_day, packs) if addition.new else after
    before = {subject.id: subject.verdict for subject in earlier.subjects}
    concerned = set(_concerned(addition, after))
    subjects = [s for s in after.subjects if s.id in concerned or before.get(s.id) is not s.verdict]
    told = {finding for each in records for finding in each.findings}
    return Judgement(
        records,
        after,
        tuple(Change(s.id, before.get(s.id), s.verdict) for s in subjects),
        tuple(f for s in subjects for f in s.findings if f.status.needs_action and f not in told),
    )
