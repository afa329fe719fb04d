"""Waivers. One changes the exit status and nothing else."""

from collections.abc import Callable, Collection, Iterable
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


def _matches(waiver: Waiver, finding: Finding, lab: Laboratory) -> bool:
    return (
        (finding.subject, finding.rule) == (waiver.subject, waiver.rule)
        and waiver.range in (None, finding.range)
        and finding.status.needs_action
        and (not waiver.record or waiver.record in _names_of(lab.record_at(finding.source)))
    )


def _failure_of(finding: Finding, lab: Laboratory) -> tuple[date, str]:
    """The day and the paper of its record. All that has no date, such as components, is one."""
    record = lab.record_at(finding.source)
    if record is None or day_of(record) == date.min:
        return date.min, ""
    return day_of(record), getattr(record, "document", None) or str(record.source)


def _covered(
    waiver: Waiver, lab: Laboratory, findings: Iterable[Finding], earlier: Iterable[Finding]
) -> tuple[Finding, ...]:
    """The findings on one failure: the earliest that the waiver matches."""
    if not (matching := [finding for finding in findings if _matches(waiver, finding, lab)]):
        return ()
    every = [*matching, *(finding for finding in earlier if _matches(waiver, finding, lab))]
    first = _failure_of(min(every, key=lambda f: (_failure_of(f, lab)[0], f.source)), lab)
    return tuple(finding for finding in matching if _failure_of(finding, lab) == first)


def apply_waivers(
    lab: Laboratory, subjects: Subjects, on: date, earlier: Callable[[Waiver], Iterable[Finding]]
) -> tuple[AppliedWaiver, ...]:
    """The waivers on `subjects` that have begun by `on`, each with the findings that it covers.

    `earlier` gives what was found in a waiver's time, since a failure that is made good uses it up.
    """
    findings = [finding for subject in subjects for finding in subject.findings]
    names = {subject.id for subject in subjects} | {finding.subject for finding in findings}
    waivers = sorted(lab.records.waivers, key=lambda w: (w.subject, w.rule, w.expires, w.reason))
    return tuple(
        AppliedWaiver(waiver, waiver.expires < on, _covered(waiver, lab, findings, earlier(waiver)))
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
