"""Two assessments of the same records, held against each other."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.assessment.filters import matching
from compliance.assessment.past.changes import differing
from compliance.engine.findings import UNMET, Finding, Status, Verdict
from compliance.standards.iec60060_2.roles import MeasureRole


class Changes(NamedTuple):
    since: date
    verdicts: list[tuple[str, Verdict | None, Verdict]]
    """Each subject whose verdict differs: then, if it was on record, and now."""
    arose: list[Finding]
    ended: list[Finding]
    open: list[Finding]
    """Those to act on that both days have."""


def changes_between(
    earlier: Assessment, later: Assessment, clauses: Collection[str], statuses: Collection[Status]
) -> Changes:
    """`clauses` and `statuses` narrow the findings, as in `matching`."""
    before = {subject.id: subject.verdict for subject in earlier.subjects}
    verdicts = [
        (subject.id, before.get(subject.id), subject.verdict)
        for subject in later.subjects
        if before.get(subject.id) is not subject.verdict
    ]
    of_the_day = {
        rule.id
        for rule in later.rulebook.rules.values()
        if MeasureRole.ON_THE_DAY_JUDGED in rule.measure.roles
    }
    unmet = [finding for finding in later.findings if finding.status in UNMET]
    then = [f for f in earlier.findings if f.status in UNMET and f.rule not in of_the_day]
    ended, arose = differing(then, unmet)
    new = set(arose)
    groups = arose, ended, [finding for finding in unmet if finding not in new]
    return Changes(earlier.on, verdicts, *(matching(each, clauses, statuses) for each in groups))
