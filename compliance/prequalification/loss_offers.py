"""What a laboratory's sets of instruments offer a buyer who names a power factor."""

from dataclasses import dataclass, replace
from datetime import date

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding
from compliance.records.problems import Source
from compliance.records.sections.loss_standards import merged
from compliance.standards.en60076_19.capability import Capability, capability_of
from compliance.standards.en60076_19.cases import CapabilityCase, instrument_links
from compliance.standards.en60076_19.published_limits import published_limits
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.en60076_19.subjects import judge
from compliance.traceability.links import Link


@dataclass(frozen=True)
class LossOffer:
    id: str
    source: Source
    uncertainty: float | None
    """Expanded, as a fraction; None if the budget is incomplete or the correction diverges."""
    findings: tuple[Finding, ...]
    """By the rules of EN 60076-19, at the buyer's power factor and requirement."""
    links: tuple[Link, ...]
    """Of each instrument, on the day of the assessment."""
    capability: Capability
    lapsing: tuple[str, ...]
    """The instruments that are in order on that day, but not on the last day of the order."""


def _offer(
    case: CapabilityCase, assessment: Assessment, power_factor: float, required: float, last: date
) -> LossOffer:
    lab = case.lab
    # A supplier may add an accuracy class, but cannot redefine one.
    standards = merged(
        [published_limits(assessment.rulebook[EN_60076_19]), *lab.records.loss_standards]
    )
    asked = {"power_factor": power_factor, "required_uncertainty": required}
    record = case.record.model_copy(update=asked)
    capability = capability_of(record, standards, case.capability.chain.certificates)
    case = replace(case, record=record, capability=capability)
    budget = case.capability.budget(power_factor)
    later = instrument_links(case.id, record, last, lab, assessment.chains)
    return LossOffer(
        case.id,
        record.source,
        budget.relative_uncertainty if budget and not budget.lacking else None,
        judge(case, assessment.rulebook[EN_60076_19]).findings,
        case.links,
        capability,
        tuple(
            now.provider
            for now, then in zip(case.links, later, strict=True)
            if then.broken and not now.broken
        ),
    )


def loss_offers(
    assessment: Assessment, power_factor: float, required: float, through: date
) -> tuple[LossOffer, ...]:
    """One for each entry of `loss_systems`. `required` is expanded, and a fraction."""
    cases = (subject.case for subject in assessment.losses)
    return tuple(
        _offer(case, assessment, power_factor, required, through)
        for case in cases
        if isinstance(case, CapabilityCase)
    )
