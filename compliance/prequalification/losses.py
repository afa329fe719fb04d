"""Finds the set of instruments that serves a need for a loss measurement (EN 60076-19)."""

from collections.abc import Iterator

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import UNMET, Status
from compliance.metrology.quantities import Dimension
from compliance.prequalification.chain_review import ChainReview, weighed
from compliance.prequalification.choice import rank
from compliance.prequalification.dossier import Dossier
from compliance.prequalification.loss_offers import LossOffer, loss_offers
from compliance.prequalification.margins import against
from compliance.prequalification.range_objections import request_for
from compliance.prequalification.results import (
    Margin,
    Offer,
    Remark,
    Severity,
    Topic,
    in_order,
    remark_on,
)
from compliance.records.requirements import LossNeed, Window
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.measures.instruments import (
    loss_capability,
    loss_instruments_named,
)
from compliance.standards.en60076_19.measures.measurements import loss_declaration
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.wording import sentence


def _offers(assessment: Assessment, need: LossNeed, window: Window) -> tuple[LossOffer, ...]:
    return loss_offers(assessment, need.power_factor, need.uncertainty, window.last_day)


def _findings(offer: LossOffer, margin: Margin, assessment: Assessment) -> Iterator[Remark]:
    name, rules = offer.id, assessment.rulebook[EN_60076_19].rules
    for finding in offer.findings:
        measure = rules[finding.rule].measure
        if measure is loss_capability and margin.offered is not None:
            if not margin.is_met:
                action = f"Offer instruments with a smaller uncertainty than those of {name}."
                yield Remark(Severity.SHORTFALL, name, against(margin), action, offer.source)
        elif finding.status not in UNMET:
            continue
        elif finding.status.needs_action or measure is loss_capability:
            yield remark_on(finding, Severity.SHORTFALL, request_for(finding))
        elif measure is loss_instruments_named:
            action = f"Name each instrument of {name}, and send its certificate."
            yield remark_on(finding, Severity.SHORTFALL, action)
        else:
            # What the standard only advises against would leave the buyer's figure in doubt.
            yield remark_on(finding, Severity.CONDITION, finding.remedy)


def _falling_due(offer: LossOffer, assessment: Assessment) -> Iterator[Remark]:
    for link in offer.links:
        if (name := link.provider) in offer.lapsing:
            life = assessment.performance.certificate_life(assessment.lab.components[name])
            calibration = link.above[0]
            due = life.after(calibration.day)
            text = f"The calibration of {name} runs out on {due}, {life} after {calibration.day}."
            action = f"Have {name} calibrated, and send its certificate."
            yield Remark(
                Severity.CONDITION,
                name,
                text,
                action,
                calibration.source,
                due,
                topic=Topic.LOSS_TRACEABILITY,
            )


def _without_claims(dossier: Dossier, own: LossOffer, need: LossNeed, window: Window) -> str:
    if (assessment := dossier.without_claims) is None:
        return "The records cannot be judged."
    offer = next(each for each in _offers(assessment, need, window) if each.id == own.id)
    faults = [sentence(fault) for fault in offer.faults if fault not in own.faults]
    known = {finding.rule for finding in own.findings if finding.status.needs_action}
    faults += [f.message for f in offer.findings if f.status.needs_action and f.rule not in known]
    faults += [r.text for r in _falling_due(offer, assessment) if r.subject not in own.lapsing]
    return faults[0] if faults else ""


def _contradictions(offer: LossOffer, assessment: Assessment) -> Iterator[Remark]:
    lab, name = assessment.lab, offer.id
    record = next(subject.case.record for subject in assessment.losses if subject.id == name)
    for instrument in record.instruments:
        kind = lab.components[instrument].kind
        is_transformer = kind in (Kind.CURRENT_TRANSFORMER, Kind.VOLTAGE_TRANSFORMER)
        if is_transformer and getattr(record, kind) is None:
            text = f"It includes {instrument}, but its budget leaves out the {kind.words}."
            action = f"Send the ratio error and the phase displacement of {instrument}."
            yield Remark(Severity.CONTRADICTION, name, text, action, offer.source)
    rules = assessment.rulebook[EN_60076_19].rules
    for subject in assessment.losses:
        if not set(subject.case.record.instruments).isdisjoint(record.instruments):
            for finding in subject.findings:
                is_declaration = rules[finding.rule].measure is loss_declaration
                if is_declaration and finding.status in (Status.FAIL, Status.ADVISORY):
                    action = f"Explain the uncertainty that was declared for {subject.id}."
                    yield remark_on(finding, Severity.CONTRADICTION, action)


def _taken_on_trust(offer: LossOffer, dossier: Dossier) -> Iterator[Remark]:
    text = "Its uncertainty is that of the measured loss, from the data that the supplier entered."
    action = "Compare those with the data sheets and certificates, see that the set reaches the"
    action += (
        " voltage and current of the test, and ask how resistance and temperature are measured."
    )
    yield Remark(Severity.CONFIRM, offer.id, text, action, offer.source)
    for entry in dossier.lab.records.loss_standards:
        if entry.current_transformers or entry.voltage_transformers:
            text = "The dossier defines accuracy classes. It can add one, but it cannot change one."
            action = "Compare the limits of any added class with its standard."
            yield Remark(Severity.CONFIRM, "", text, action, entry.source)


def _offer(dossier: Dossier, offer: LossOffer, need: LossNeed, window: Window) -> Offer:
    margin = Margin("U of the loss", need.uncertainty, offer.uncertainty, Dimension.RATIO)
    review = ChainReview(dossier, offer.id, offer.links)
    remarks = [
        *_findings(offer, margin, dossier.assessment),
        *_falling_due(offer, dossier.assessment),
        *_contradictions(offer, dossier.assessment),
        *review.remarks(),
        *_taken_on_trust(offer, dossier),
    ]
    if claims := review.claims:
        remarks += weighed(claims, _without_claims(dossier, offer, need, window))
    return Offer(offer.id, offer.source, margin, remarks=in_order(remarks))


def best_loss_offer(dossier: Dossier, need: LossNeed, window: Window) -> tuple[Offer, ...]:
    """One, or none if the dossier has no set of instruments."""
    offers = _offers(dossier.assessment, need, window)
    choices = [(_offer(dossier, offer, need, window),) for offer in offers]
    return min(choices, key=rank) if choices else ()
