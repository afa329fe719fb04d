"""Holds suppliers' dossiers against what an order needs."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path

from compliance.engine.rulebook import Rulebook
from compliance.prequalification.accreditation import accreditation_remarks
from compliance.prequalification.dossier import Dossier
from compliance.prequalification.losses import best_loss_offer
from compliance.prequalification.results import (
    NeedResult,
    Prequalification,
    Qualification,
    Remark,
    Severity,
    Unreadable,
    in_order,
)
from compliance.prequalification.voltages import voltage_offers
from compliance.progress import counted
from compliance.records.laboratory import Laboratory
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError, Source, unusable
from compliance.records.requirements import Need, Requirements, VoltageNeed
from compliance.standards.shipped import shipped_rulebook


def _require_open_window(requirements: Requirements, on: date) -> None:
    if (window := requirements.window).last_day < on:
        cause = f"The test window ended on {window.last_day}, before {on}, the day that is judged."
        raise unusable(window.source, f"{cause} Move the window, or give an earlier --on.")


def _need_result(dossier: Dossier, need: Need, order: Requirements) -> NeedResult:
    if isinstance(need, VoltageNeed):
        offers = voltage_offers(dossier, need, order)
        wanted = f"system for {need.voltage_type.words}"
    else:
        offers = best_loss_offer(dossier, need, order.window)
        wanted = "set of instruments for losses (`loss_systems`)"
    remarks = [remark for offer in offers for remark in offer.remarks]
    if not offers:
        text, action = f"The dossier has no {wanted}.", f"Send the records of a {wanted}."
        remarks.append(Remark(Severity.SHORTFALL, "", text, action))
    if order.accreditation_required:
        remarks += accreditation_remarks(dossier.lab.lab, need, dossier.on, order.window)
    return NeedResult(
        need, offers, in_order(r.citing(dossier.assessment.rulebook) for r in remarks)
    )


def qualify(
    lab: Laboratory,
    requirements: Requirements,
    on: date,
    rulebook: Rulebook | None = None,
    name: str = "",
) -> Qualification:
    """One supplier, by its records as known `on` that day. `name` is that of its dossier."""
    _require_open_window(requirements, on)
    if not (lab.records.systems or lab.records.loss_systems):
        cause = "There is nothing to assess: it has no `systems` and no `loss_systems`."
        raise unusable(Source(name), cause)
    dossier = Dossier(lab, on, rulebook or shipped_rulebook())
    needs = tuple(_need_result(dossier, need, requirements) for need in requirements.needs)
    remarks = [*(remark for result in needs for remark in result.remarks), *dossier.remarks]
    supplier = " ".join((lab.lab.name or lab.lab.id or name).split())
    return Qualification(
        name, supplier, needs, tuple(dossier.notes), in_order(remarks), dossier.assessment
    )


def prequalify(
    dossiers: Iterable[Path],
    requirements: Requirements,
    on: date,
    rulebook: Rulebook | None = None,
) -> Prequalification:
    """Judge each dossier within its own folder. An unusable one does not stop the rest."""
    _require_open_window(requirements, on)
    rulebook = rulebook or shipped_rulebook()
    suppliers, unreadable = [], []
    for path in counted(dict.fromkeys(dossiers), "Assessing the dossiers"):
        name = path.as_posix()
        try:
            lab = load_laboratory(path, confined=True)
            suppliers.append(qualify(lab, requirements, on, rulebook, name))
        except InputError as error:
            unreadable.append(Unreadable(name, error.problems))
    return Prequalification(requirements, on, tuple(suppliers), tuple(unreadable), rulebook)
