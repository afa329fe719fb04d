"""Holds suppliers' dossiers against what an order needs."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from pathlib import Path

from compliance.engine.rulebook import Rulebook
from compliance.prequalification.accreditation import accreditation_remarks
from compliance.prequalification.dossier import Dossier, EmptyCells
from compliance.prequalification.losses import best_loss_offer
from compliance.prequalification.opening import Sent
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
from compliance.records.problems import InputError, Source, unusable
from compliance.records.requirements import Need, Requirements, VoltageNeed
from compliance.standards.shipped import shipped_rulebook


def _require_open_window(requirements: Requirements, on: date) -> None:
    if (window := requirements.window).last_day < on:
        cause = f"The test window ended on {window.last_day}, before {on}, the day that is judged."
        raise unusable(window.source, f"{cause} Move the window, or give an earlier --on.")


def _need_result(
    dossier: Dossier, need: Need, order: Requirements, cells: EmptyCells | None
) -> NeedResult:
    if isinstance(need, VoltageNeed):
        offers = voltage_offers(dossier, need, order)
        wanted = f"system for {need.voltage_type.words}"
    else:
        offers = best_loss_offer(dossier, need, order.window)
        wanted = "set of instruments for losses"
    remarks = [remark for offer in offers for remark in offer.remarks]
    if cells:
        remarks += cells.asked[need.voltage_type if isinstance(need, VoltageNeed) else None]
    if not (offers or remarks):
        text, action = f"The dossier has no {wanted}.", f"Send the records of a {wanted}."
        remarks.append(Remark(Severity.SHORTFALL, "", text, action))
    if order.accreditation_required and cells and cells.is_unaccredited:
        text = "The order requires accreditation, and the supplier says that it has none."
        action = "Offer a laboratory that is accredited for these tests."
        remarks.append(Remark(Severity.SHORTFALL, "", text, action, dossier.lab.lab.source))
    elif order.accreditation_required:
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
    cells: EmptyCells | None = None,
) -> Qualification:
    """One supplier, by its records as known `on` that day. `name` is that of its dossier."""
    _require_open_window(requirements, on)
    if not (cells or lab.records.systems or lab.records.loss_systems):
        cause = "There is nothing to assess: it has no `systems` and no `loss_systems`."
        raise unusable(Source(name), cause)
    dossier = Dossier(lab, on, rulebook or shipped_rulebook(), cells)
    needs = tuple(_need_result(dossier, need, requirements, cells) for need in requirements.needs)
    remarks = [*(remark for result in needs for remark in result.remarks), *dossier.remarks]
    supplier = " ".join((lab.lab.name or lab.lab.id or name).split())
    notes = (*dossier.notes, *(cells.notes if cells else ()))
    return Qualification(name, supplier, needs, notes, in_order(remarks), dossier.assessment)


def qualify_sent(
    path: Path, requirements: Requirements, on: date, rulebook: Rulebook | None = None
) -> Qualification:
    """One supplier, by the file or folder that it has sent. Nothing outside that is read."""
    sent = Sent(path, requirements)
    found = qualify(sent.lab, requirements, on, rulebook, path.as_posix(), sent.empty_cells)
    return replace(found, sent=sent)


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
        try:
            suppliers.append(qualify_sent(path, requirements, on, rulebook))
        except InputError as error:
            unreadable.append(Unreadable(path.as_posix(), error.problems))
    return Prequalification(requirements, on, tuple(suppliers), tuple(unreadable), rulebook)
