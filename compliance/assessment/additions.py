"""What the rules say of records that are being added, and what they change."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from compliance.assessment.assessment import Assessment, assess
from compliance.engine.findings import UNMET, Finding, Status, Verdict
from compliance.engine.rulebook import Rulebook
from compliance.engine.rules import Effect
from compliance.records.adding.addition import Addition, Entry
from compliance.records.laboratory import day_of
from compliance.records.schema import Model, parts_of
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.record import Record, Result
from compliance.standards.iec60060_2.measures import history, plausibility

_CONTRADICTIONS = (
    history.scale_factors_agree,
    plausibility.components_plausible,
    plausibility.within_ratings,
    plausibility.records_out_of_time,
    plausibility.failures_dated,
)


class RecordOutcome(StrEnum):
    FAILS = "fails"
    INCOMPLETE = "incomplete"
    DOES_NOT_COUNT = "does_not_count"
    PASSES = "passes"
    NOT_JUDGED = "not_judged"
    """No rule looks at it by itself, as with an event."""

    @property
    def needs_action(self) -> bool:
        return self not in (RecordOutcome.PASSES, RecordOutcome.NOT_JUDGED)


class JudgedRecord(NamedTuple):
    """A record, as it stands on its own day."""

    entry: Entry
    outcome: RecordOutcome
    findings: tuple[Finding, ...]
    remark: str = ""

    @property
    def was_put_right(self) -> bool:
        """Whether it reports a failure as found, which an adjustment or a repair has ended."""
        fields = vars(self.entry.record)
        stands = self.outcome in (RecordOutcome.PASSES, RecordOutcome.INCOMPLETE)
        return stands and fields.get("as_found") is Result.FAIL


class VerdictChange(NamedTuple):
    subject: str
    before: Verdict | None
    after: Verdict


@dataclass(frozen=True)
class Judgement:
    records: tuple[JudgedRecord, ...]
    assessment: Assessment
    """With the records, on the day of recording or on a later day that they bear."""
    changes: tuple[VerdictChange, ...]
    """The systems that the records are about, and any other whose verdict they change."""
    open_findings: tuple[Finding, ...]
    """The other `fail` and `missing` findings on those systems."""
    objections: tuple[Finding, ...] = ()
    """The failures and contradictions that the new records bring, which may be slips of typing."""

    @property
    def is_doubtful(self) -> bool:
        """Whether a person should look at the new records again before they are saved."""
        new = (each for each in self.records if each.entry.recorded is None)
        return bool(self.objections) or any(each.outcome is RecordOutcome.FAILS for each in new)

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


def _outcome(
    record: Record, findings: tuple[Finding, ...], assessment: Assessment
) -> RecordOutcome:
    statuses = {finding.status for finding in findings}
    rules = assessment.rulebook.rules
    advised = [rules[f.rule] for f in findings if f.status is Status.ADVISORY and f.rule in rules]
    if Status.FAIL in statuses or vars(record).get("result") is Result.FAIL:
        return RecordOutcome.FAILS
    if Status.MISSING in statuses:
        return RecordOutcome.INCOMPLETE
    if any(rule.effect is Effect.DISCOUNTS for rule in advised):
        return RecordOutcome.DOES_NOT_COUNT
    return RecordOutcome.PASSES if Status.PASS in statuses else RecordOutcome.NOT_JUDGED


def _calibration(
    entry: Entry, record: EquipmentCalibration, assessment: Assessment
) -> JudgedRecord:
    """No rule judges a calibration until the equipment is used, but its chain can be followed."""
    if record.result is Result.FAIL:
        return JudgedRecord(entry, RecordOutcome.FAILS, (), f"{record.component} must not be used.")
    link = assessment.chains.of_equipment(record, record.voltage_type)
    if (broken := link.broken) is None:
        return JudgedRecord(
            entry, RecordOutcome.PASSES, (), f"It is traceable through {link.provider}."
        )
    outcome = RecordOutcome.INCOMPLETE if broken.unproven else RecordOutcome.FAILS
    return JudgedRecord(
        entry, outcome, (), f"It is not traceable: in the link {broken}, {broken.fault}."
    )


def _judged(entry: Entry, assessment: Assessment) -> JudgedRecord:
    record = entry.recorded or entry.record
    if any(old is record for old, _ in assessment.lab.corrections):
        return JudgedRecord(entry, RecordOutcome.NOT_JUDGED, (), "A correction has superseded it.")
    if isinstance(record, EquipmentCalibration):
        return _calibration(entry, record, assessment)
    findings = _own_findings(record, assessment)
    if entry.section not in ("performance_tests", "performance_checks"):
        is_evidence = entry.section in ("initial_tests", "loss_measurements")
        outcome = (
            _outcome(record, findings, assessment) if is_evidence else RecordOutcome.NOT_JUDGED
        )
        return JudgedRecord(entry, outcome, findings if is_evidence else ())
    outcome = _outcome(record, findings, assessment)
    if outcome is not RecordOutcome.NOT_JUDGED:
        return JudgedRecord(entry, outcome, findings)
    reasons = (
        f"{s.id} {s.reason}" for s in assessment.systems if s.id == entry.subject and s.reason
    )
    reason = next(reasons, "no performance test precedes it, or a record of that day replaces it")
    return JudgedRecord(
        entry, RecordOutcome.DOES_NOT_COUNT, findings, f"No rule has judged it: {reason}."
    )


def _with_review(judged: JudgedRecord) -> JudgedRecord:
    if not judged.was_put_right:
        return judged
    advice = (
        f"What was measured with {judged.entry.subject} since it was last found good is in "
        "doubt: `hvcheck trace --affected-by` lists it."
    )
    return judged._replace(remark=f"{judged.remark} {advice}".lstrip())


def _concerned(addition: Addition, assessment: Assessment) -> Iterator[str]:
    names = {entry.subject for entry in addition.entries}
    yield from names
    for result in assessment.systems:
        if names & {*result.configuration.ids}:
            yield result.id


def _objections(before: Assessment, after: Assessment) -> tuple[Finding, ...]:
    def said(finding: Finding) -> tuple[object, ...]:
        return finding.subject, finding.range, finding.rule, finding.status, finding.source

    def contradicts(finding: Finding) -> bool:
        rule = after.rulebook.rules.get(finding.rule)
        return finding.status in UNMET and rule is not None and rule.measure in _CONTRADICTIONS

    known = set(map(said, before.findings))
    new = (finding for finding in after.findings if said(finding) not in known)
    return tuple(f for f in new if f.status is Status.FAIL or contradicts(f))


def judge(
    addition: Addition, today: date, rulebook: Rulebook, earlier: Assessment | None = None
) -> Judgement:
    """`earlier` is today's assessment without the addition, if the caller has it already."""

    @cache
    def on(day: date) -> Assessment:
        return assess(addition.after, day, rulebook)

    days = [day_of(entry.record) for entry in addition.entries]
    last_day = max(today, *days)
    records = tuple(
        _with_review(_judged(entry, on(last_day if day == date.min else day)))
        for entry, day in zip(addition.entries, days, strict=True)
    )
    after = on(last_day)
    if earlier is None or earlier.on != last_day:
        earlier = assess(addition.before, last_day, rulebook) if addition.new else after
    before = {subject.id: subject.verdict for subject in earlier.subjects}
    concerned = set(_concerned(addition, after))
    subjects = [s for s in after.subjects if s.id in concerned or before.get(s.id) is not s.verdict]
    told = {finding for each in records for finding in each.findings}
    return Judgement(
        records,
        after,
        tuple(VerdictChange(s.id, before.get(s.id), s.verdict) for s in subjects),
        tuple(f for s in subjects for f in s.findings if f.status.needs_action and f not in told),
        _objections(earlier, after),
    )
