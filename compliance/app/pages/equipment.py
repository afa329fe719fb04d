"""The equipment with its due dates, and the status labels to print."""

from flask import Blueprint, render_template, request

from compliance.app import current
from compliance.app.overview import about
from compliance.planning.equipment_status import equipment_status
from compliance.reports.labels import item_label, item_state, system_label

blueprint = Blueprint("equipment", __name__)


@blueprint.get("/equipment")
def page() -> str:
    items = current.kept("equipment", lambda: equipment_status(current.assessment()))
    rows = [(item, item_state(item, current.day())) for item in items]
    overdue = sum(
        bool(item.due and item.due < current.day() and not item.movement) for item in items
    )
    return render_template("equipment.html", rows=rows, overdue=overdue)


@blueprint.get("/labels")
def labels() -> str:
    """They are always of today: one for another day would be stuck on and believed."""
    today = current.workspace().today
    assessment = current.assessment(today)
    items = current.snapshot().kept(("equipment", today), lambda: equipment_status(assessment))
    systems = [
        s
        for s in assessment.subjects
        if s.id in {*assessment.lab.systems, *assessment.lab.loss_systems}
    ]
    names = {system.id for system in systems}
    found = [system_label(system, about(system), items) for system in systems]
    found += [item_label(item, today) for item in items if item.id not in names]
    if chosen := request.args.getlist("id"):
        found = [label for label in found if label.id in chosen]
    elif kind := request.args.get("of"):
        found = [label for label in found if (label.id in names) == (kind == "systems")]
    return render_template("labels.html", labels=found, today=today)
