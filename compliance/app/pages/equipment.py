"""The equipment with its due dates, and the status labels to print."""

from flask import Blueprint, render_template, request

from compliance.app import current
from compliance.app.overview import about, equipment
from compliance.records.sections.arrangements import MovementKind
from compliance.reports.labels import item_label, item_state, system_label
from compliance.wording import count_of, listed

blueprint = Blueprint("equipment", __name__)


@blueprint.get("/equipment")
def page() -> str:
    items, day = equipment(), current.day()
    dues = [item.due for item in items if item.movement is not MovementKind.RETIRED]
    overdue, undated = sum(due < day for due in dues if due), dues.count(None)
    counts = [f"{overdue or 'none'} overdue", *([f"{undated} without a due date"] * bool(undated))]
    return render_template(
        "equipment.html",
        rows=[(item, item_state(item, day)) for item in items],
        summary=f"{count_of(len(items), 'item')}: {listed(counts)}.",
    )


@blueprint.get("/labels")
def labels() -> str:
    """They are always of today: one for another day would be stuck on and believed."""
    today = current.workspace().today
    assessment, items = current.assessment(today), equipment(today)
    names = {*assessment.lab.systems, *assessment.lab.loss_systems}
    found = [system_label(s, about(s), items) for s in assessment.subjects if s.id in names]
    found += [item_label(item, today) for item in items if item.id not in names]
    if chosen := request.args.getlist("id"):
        found = [label for label in found if label.id in chosen]
    elif kind := request.args.get("of"):
        found = [label for label in found if (label.id in names) == (kind == "systems")]
    return render_template("labels.html", labels=found, today=today)
