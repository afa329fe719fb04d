"""The findings that differ between two days."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from compliance.engine.findings import Finding


class FindingChanges(NamedTuple):
    ended: tuple[Finding, ...]
    arose: tuple[Finding, ...]


def _identity(finding: Finding) -> tuple[object, ...]:
    """What stays while a figure or a count of days moves."""
    about = finding.subject, finding.range, finding.polarity
    return *about, finding.rule, finding.status, finding.source, finding.facts


def differing(earlier: Iterable[Finding], later: Iterable[Finding]) -> FindingChanges:
    unmatched: dict[tuple[object, ...], list[Finding]] = defaultdict(list)
    for finding in earlier:
        unmatched[_identity(finding)].append(finding)
    reworded = []
    for finding in later:
        if finding in (alike := unmatched[_identity(finding)]):
            alike.remove(finding)
        else:
            reworded.append(finding)
    arose = []
    for finding in reworded:
        if alike := unmatched[_identity(finding)]:
            del alike[0]
        else:
            arose.append(finding)
    return FindingChanges(tuple(f for alike in unmatched.values() for f in alike), tuple(arose))
