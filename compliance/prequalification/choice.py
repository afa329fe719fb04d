"""Which of several offers serves best, or misses by least."""

import math
from collections.abc import Sequence

from compliance.prequalification.results import (
    Offer,
    Outcome,
    Severity,
    in_order,
    lack_only_evidence,
    outcome_of,
)


def rank(offers: Sequence[Offer]) -> tuple[float, ...]:
    """The rank of offers that serve a need together. The lowest is the best.

    Among misses, what is built for the job and lacks a record is nearer than what is too small.
    """
    remarks = in_order(remark for offer in offers for remark in offer.remarks)
    severities = [remark.severity for remark in remarks]
    missed = sum(
        -margin.spare / max(margin.needed, margin.offered)
        for offer in offers
        for margin in offer.margins
        if margin.spare and margin.offered and not margin.is_met
    )
    return (
        -list(Outcome).index(outcome_of(remarks)),
        not lack_only_evidence(remarks),
        missed,
        severities.count(Severity.SHORTFALL),
        len({offer.system for offer in offers}),
        severities.count(Severity.CONTRADICTION),
        severities.count(Severity.CONDITION),
        len(offers),
        max(offer.uncertainty.offered or math.inf for offer in offers),
    )
