"""What a finding on a supplier's records means to a buyer: evidence that is lacking, or a fault."""

from compliance.engine.findings import Finding, Status, Work
from compliance.engine.rulebook import Rulebook
from compliance.prequalification.results import Remark, Severity, remark_on
from compliance.standards.iec60060_2.measures import components, history, plausibility, traces
from compliance.standards.iec60060_2.measures.uncertainty import corrections_plausible

# These find `missing` what no further paper would put right: the records disagree, or tell of harm.
_ON_CONFLICTS = (
    history.scale_factors_agree,
    plausibility.components_plausible,
    plausibility.within_ratings,
    plausibility.failures_dated,
    plausibility.attachments_unchanged,
    components.components_unchanged,
    components.certificates_renewed,
    traces.pair_scale_factors,
    traces.check_pair_scale_factors,
    corrections_plausible,
)


def is_conflict(finding: Finding, rulebook: Rulebook) -> bool:
    """Whether a finding is `missing` because of what the records say, and not what they omit."""
    if finding.status is not Status.MISSING:
        return False
    # One with a day is about work that something on record has made necessary.
    return finding.due is not None or rulebook.rules[finding.rule].measure in _ON_CONFLICTS


def request_for(finding: Finding) -> str:
    """What to ask of a supplier. A rule's own remedy speaks to those who keep the records."""
    name = finding.subject
    if finding.status is Status.MISSING:
        return f"Send the evidence that the records of {name} lack."
    return {
        Work.INVESTIGATION: f"Find the cause, test {name} again, and send both records.",
        Work.PERFORMANCE_TEST: f"Send a performance test of {name} that puts this right.",
        Work.PERFORMANCE_CHECK: f"Make a performance check of {name}, and send its record.",
        Work.INITIAL_TEST: f"Send a type or routine test of {name} that puts this right.",
    }.get(finding.work or Work.DOCUMENTATION, f"Put this right for {name}, and send the records.")


def shortfall_of(finding: Finding, rulebook: Rulebook) -> Remark:
    """The remark on a `fail` or a `missing`."""
    if is_conflict(finding, rulebook):
        action = f"Explain this, and send the original records of {finding.subject}."
        return remark_on(finding, Severity.SHORTFALL, action)
    remark = remark_on(finding, Severity.SHORTFALL, request_for(finding))
    return remark._replace(is_lack=finding.status is Status.MISSING)
