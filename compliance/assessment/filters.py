"""Narrows an assessment to the systems, clauses and statuses that a reader asks for."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding, Status


def cites(clauses: Iterable[str], wanted: str) -> bool:
    """Whether `wanted` is one of `clauses` or a clause above one: 5.1 holds 5.1.2 but not 5.10."""
    prefix = wanted.casefold().replace(" ", "").rstrip(".") + "."
    return any(f"{clause.casefold().replace(' ', '')}.".startswith(prefix) for clause in clauses)


def of_systems(assessment: Assessment, names: Collection[str]) -> Assessment:
    """Narrow an assessment to these systems and loss records. No names leave it whole."""
    if not names:
        return assessment
    return replace(assessment, subjects=tuple(s for s in assessment.subjects if s.id in names))


def matching(
    findings: Iterable[Finding], clauses: Collection[str], statuses: Collection[Status]
) -> list[Finding]:
    """The findings of any of `statuses` that cite any of `clauses`; no choice is no filter."""
    return [
        finding
        for finding in findings
        if (not statuses or finding.status in statuses)
        and (not clauses or any(cites(finding.clauses, clause) for clause in clauses))
    ]
