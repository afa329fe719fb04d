"""A prequalification as JSON."""

from typing import Any

from compliance.prequalification.results import (
    Margin,
    NeedResult,
    Offer,
    Prequalification,
    Qualification,
    Remark,
)
from compliance.prequalification.second_answers import Progress, progress_of
from compliance.reports.documents.qualification_words import to_send
from compliance.reports.json_text import json_text, source_json


def _remark(remark: Remark) -> dict[str, Any]:
    return {
        "kind": remark.severity,
        "lacking": remark.is_lack,
        "subject": remark.subject or None,
        "message": remark.text,
        "action": remark.action,
        "due": remark.due,
        "clauses": remark.clauses,
        "source": source_json(remark.source) if remark.source else None,
    }


def _margin(margin: Margin) -> dict[str, Any]:
    return {
        "quantity": margin.quantity,
        "needed": margin.needed,
        "offered": margin.offered,
        "margin": margin.spare,
        "met": margin.is_met,
    }


def _offer(offer: Offer) -> dict[str, Any]:
    return {
        "id": offer.system,
        "range": offer.range,
        "polarity": offer.polarity,
        "margins": [_margin(margin) for margin in offer.margins],
        "source": source_json(offer.source),
    }


def _need(result: NeedResult) -> dict[str, Any]:
    return {
        "id": result.need.id,
        "outcome": result.outcome,
        "lacks_only_evidence": result.lacks_only_evidence,
        "systems": [_offer(offer) for offer in result.offers],
        "reasons": [_remark(remark) for remark in result.reasons],
    }


def _progress(progress: Progress) -> dict[str, Any]:
    return {
        "dossier": progress.earlier.dossier,
        "settled": [_remark(remark) for remark in progress.settled],
        "still_open": [_remark(remark) for remark in progress.still_open],
        "new": [_remark(remark) for remark in progress.new],
        "changed": [
            {"need": need, "quantity": old.quantity, "before": old.offered, "after": new.offered}
            for need, old, new in progress.changed
        ],
    }


def _supplier(supplier: Qualification, progress: Progress | None) -> dict[str, Any]:
    return {
        "dossier": supplier.dossier,
        "name": supplier.supplier,
        "outcome": supplier.outcome,
        "lacks_only_evidence": supplier.lacks_only_evidence,
        "needs": [_need(result) for result in supplier.needs],
        "notes": supplier.notes,
        "requests": [_remark(remark) for remark in supplier.requests],
        "to_send": [each._asdict() for each in to_send(supplier)],
        "to_confirm": [_remark(remark) for remark in supplier.to_confirm],
        "since": _progress(progress) if progress else None,
    }


def prequalification_json(result: Prequalification) -> str:
    order = result.requirements
    return json_text(
        {
            "on": result.on,
            "order": order.order,
            "window": {"from": order.window.first_day, "to": order.window.last_day},
            "decision_rule": result.decision_rule,
            "loosened": [{"rule": rule.id, "change": rule.loosened} for rule in result.loosened],
            "suppliers": [_supplier(each, progress_of(result, each)) for each in result.suppliers],
            "unreadable": [
                {
                    "dossier": dossier,
                    "errors": [
                        {"message": problem.cause, "source": source_json(problem.source)}
                        for problem in problems
                    ],
                }
                for dossier, problems in result.unreadable
            ],
        }
    )
