"""Finds the set of instruments that serves a need for a loss measurement (EN 60076-19)."""

from collections.abc import Iterator

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import UNMET, Status
from compliance.metrology.quantities import Dimension
from compliance.prequalification.chain_review import ChainReview
from compliance.prequalification.choice import rank
from compliance.prequalification.dossier import Dossier
from compliance.prequalification.findings import shortfall_of
from compliance.prequalification.loss_offers import LossOffer, loss_offers
from compliance.prequalification.loss_support import (
    reach_margins,
    unknown_reach,
    unsupported_figures,
)
from compliance.prequalification.margins import unmet
from compliance.prequalification.results import (
    Margin,
    Offer,
    Remark,
    Severity,
    Topic,
    in_order,
    lack,
    remark_on,
)
from compliance.records.requirements import LossNeed, Window
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.measures.instruments import (
    loss_capability,
    loss_instruments_named,
    loss_instruments_traceable,
    loss_system_reach,
)
from compliance.standards.en60076_19.measures.measurements import loss_declaration
from compliance.standards.en60076_19.standard import EN_60076_19


def _offers(assessment: Assessment, need: LossNeed, window: Window) -> tuple[LossOffer, ...]:
    return loss_offers(assessment, need.power_factor, need.uncertainty, window.last_day)


def _findings(offer: LossOffer, margin: Margin, dossier: Dossier) -> Iterator[Remark]:
    name, rulebook = offer.id, dossier.assessment.rulebook
    for finding in offer.findings:
        measure = rulebook.rules[finding.rule].measure
        # A fault further up the chain is cited there.
        is_own = measure is loss_instruments_traceable and finding.source is offer.source
        if measure is loss_capability and margin.offered is not None:
            action = f"Offer instruments with a smaller uncertainty than those of {name}."
            yield from unmet([margin], name, action, offer.source)
        elif finding.status not in UNMET or measure is loss_system_reach:
            continue
        elif is_own and finding.status is Status.FAIL and name in dossier.left_open:
            action = f"State how often the instruments of {name} are calibrated."
            yield lack(name, finding.message, action, finding.source)
        elif finding.status.needs_action or measure is loss_capability:
            yield shortfall_of(finding, rulebook)
        elif measure is loss_instruments_named:
            action = f"Name each instrument of {name}, and send its certificate."
            yield lack(name, finding.message, action, finding.source)._replace(
                clauses=finding.clauses
            )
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
    action = "Compare those with the data sheets, certificates and rating plates, see that they"
    action += " hold at the levels of the test, and ask about resistance and temperature."
    yield Remark(Severity.CONFIRM, offer.id, text, action, offer.source)
    for entry in dossier.lab.records.loss_standards:
        if entry.current_transformers or entry.voltage_transformers:
            text = "The dossier defines accuracy classes. It can add one, but it cannot change one."
            action = "Compare the limits of any added class with its standard."
            yield Remark(Severity.CONFIRM, "", text, action, entry.source)


def _margin(offer: LossOffer, need: LossNeed) -> Margin:
    return Margin("U of the loss", need.uncertainty, offer.uncertainty, Dimension.RATIO)


def _offer(dossier: Dossier, offer: LossOffer, need: LossNeed, window: Window) -> Offer:
    def objections_by(assessment: Assessment) -> list[Remark]:
        own = next(each for each in _offers(assessment, need, window) if each.id == offer.id)
        return [*_findings(own, _margin(own, need), dossier), *_falling_due(own, assessment)]

    name, reach = offer.id, tuple(reach_margins(offer.capability, need))
    review = ChainReview(dossier, name, offer.links)
    action = f"Offer instruments that reach the test of the need '{need.id}'."
    remarks = [
        *unmet(reach, name, action, offer.source),
        *objections_by(dossier.assessment),
        *unknown_reach(offer.capability, need),
        *unsupported_figures(offer.capability, need),
        *_contradictions(offer, dossier.assessment),
        *review.remarks(),
        *_taken_on_trust(offer, dossier),
        *dossier.claims.weighed(review.ids, objections_by),
    ]
    return Offer(name, offer.source, _margin(offer, need), reach, in_order(remarks))


def best_loss_offer(dossier: Dossier, need: LossNeed, window: Window) -> tuple[Offer, ...]:
    """One, or none if the dossier has no set of instruments."""
    offers = _offers(dossier.assessment, need, window)
    choices = [(_offer(dossier, offer, need, window),) for offer in offers]
    return min(choices, key=rank) if choices else ()
