"""Waivers. One changes the exit status and nothing else."""

from collections.abc import Collection, Iterable
from datetime import date
from typing import NamedTuple

from compliance.engine.findings import Finding
from compliance.engine.standard import Subjects
from compliance.records.laboratory import Laboratory, day_of
from compliance.records.problems import InputError, Problem, suggestion
from compliance.records.sections.record import Record
from compliance.records.sections.waivers import Waiver


class AppliedWaiver(NamedTuple):
    record: Waiver
    expired: bool
    findings: tuple[Finding, ...]
    """Those of the one failure that it covers, whether or not it has expired."""


def _names_of(record: Record | None) -> set[str | None]:
    """The words by which a waiver may name a record."""
    if record is None:
        return set()
    return {record.id, getattr(record, "document", None), day_of(record).isoformat()}


def _covered(waiver: Waiver, lab: Laboratory, subjects: Subjects) -> tuple[Finding, ...]:
    """The findings on one failure: that of the record which it names, or else the earliest."""
    matching = {
        finding: lab.record_at(finding.source)
        for subject in subjects
        for finding in subject.findings
        if (finding.subject, finding.rule) == (waiver.subject, waiver.rule)
        and waiver.range in (None, finding.range)
        and finding.status.needs_action
    }
    if waiver.record:
        return tuple(f for f, record in matching.items() if waiver.record in _names_of(record))
    days = {f: day_of(record) if record else date.min for f, record in matching.items()}
    # It is used up by a failure that was open in its time, although that is closed by now.
    closed = [
        failure.day
        for subject in subjects
        for failure in (subject.closed_failures if subject.id == waiver.subject else ())
        if failure.rule == waiver.rule
        and waiver.range in (None, failure.range)
        and failure.closed >= (waiver.date or date.min)
    ]
    earliest = min([*days.values(), *closed], default=None)
    return tuple(finding for finding, day in days.items() if day == earliest)


def apply_waivers(lab: Laboratory, subjects: Subjects, on: date) -> tuple[AppliedWaiver, ...]:
    """The waivers on `subjects` that have begun by `on`, each with the findings that it covers."""
    names = {name for s in subjects for name in (s.id, *(f.subject for f in s.findings))}
    waivers = sorted(lab.records.waivers, key=lambda w: (w.subject, w.rule, w.expires, w.reason))
    return tuple(
        AppliedWaiver(waiver, waiver.expires < on, _covered(waiver, lab, subjects))
        for waiver in waivers
        if waiver.subject in names and (waiver.date or on) <= on
    )


def require_known_names(
    waivers: Iterable[Waiver], subjects: Collection[str], rules: Collection[str]
) -> None:
    problems = [
        Problem(waiver.source, f"{key}: there is no {key} '{name}'.{suggestion(name, known)}")
        for waiver in waivers
        for key, name, known in (
            ("subject", waiver.subject, subjects),
            ("rule", waiver.rule, rules),
        )
        if name not in known
    ]
    if problems:
        raise InputError(problems)
