"""Findings as every format lists them: worst first, and once for all the ranges they concern."""

from collections import Counter
from collections.abc import Container, Iterable
from typing import Any, NamedTuple

from compliance.engine.findings import GRAVITY, Finding, Status
from compliance.records.key_words import for_reader, in_words
from compliance.reports.json_text import source_json

LABELS = {
    Status.FAIL: "FAIL",
    Status.MISSING: "MISSING",
    Status.ADVISORY: "ADVISORY",
    Status.MANUAL: "ON SITE",
    Status.PASS: "PASS",
    Status.NOT_APPLICABLE: "N/A",
}
STYLES = {
    Status.FAIL: "bold red",
    Status.MISSING: "bold magenta",
    Status.ADVISORY: "bold yellow",
    Status.MANUAL: "cyan",
    Status.PASS: "green",
    Status.NOT_APPLICABLE: "dim",
}
_COUNTED = {Status.MANUAL: "to verify on site", Status.NOT_APPLICABLE: "not applicable"}


class ListedFinding(NamedTuple):
    """A finding, with the ranges and clauses of all those that say the same."""

    finding: Finding
    ranges: tuple[str, ...]
    clauses: tuple[str, ...]


def entries(findings: Iterable[Finding], waived: Container[Finding] = ()) -> list[ListedFinding]:
    """A finding that is waived for one range is kept apart from its like on the others."""
    groups: dict[tuple[object, ...], list[Finding]] = {}
    for finding in sorted(findings, key=lambda finding: GRAVITY[finding.status]):
        caveats = finding.loosened, finding.status.needs_action and finding in waived
        key = finding.subject, finding.status, finding.message, finding.source, caveats
        groups.setdefault(key, []).append(finding)
    return [
        ListedFinding(
            group[0],
            tuple(dict.fromkeys(finding.range for finding in group if finding.range)),
            tuple(dict.fromkeys(clause for finding in group for clause in finding.clauses)),
        )
        for group in groups.values()
    ]


def worded(finding: Finding) -> Finding:
    """`finding` with its message and remedy as the maker of its record is to read them."""
    message, remedy = (
        for_reader(each, finding.source) for each in (finding.message, finding.remedy)
    )
    is_same = message is finding.message and remedy is finding.remedy
    return finding if is_same else finding._replace(message=message, remedy=remedy)


def tally(findings: Iterable[Finding]) -> str:
    """`2 fail, 310 pass`, counted as they are listed."""
    counts = Counter(entry.finding.status for entry in entries(findings))
    return ", ".join(f"{counts[s]} {_COUNTED.get(s, s.value)}" for s in Status if counts[s])


def finding_json(finding: Finding) -> dict[str, Any]:
    """It is the same whatever the format of the records, so what calls for action names no key."""
    return {
        "subject": finding.subject,
        "range": finding.range,
        "polarity": finding.polarity,
        "rule": finding.rule,
        "standard": finding.standard,
        "clauses": finding.clauses,
        "status": str(finding.status),
        "message": in_words(finding.message) if finding.remedy else finding.message,
        "source": source_json(finding.source),
        "remedy": in_words(finding.remedy) if finding.remedy else None,
        "basis": finding.basis,
        "value": finding.value,
        "limit": finding.limit,
        "due": finding.due,
        "probability": finding.probability,
        "loosened": finding.loosened or None,
    }
