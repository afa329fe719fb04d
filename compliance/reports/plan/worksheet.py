"""Draws the worksheet of an activity: a page to print, or to fill in at the bay."""

from collections.abc import Iterator

from compliance.forms.model import NOT_MEASURED
from compliance.planning.activities import Plan
from compliance.planning.worksheets.forms import Worksheet
from compliance.reports.documents.plan_words import (
    means_of,
    name_of,
    procedure_lines,
    remarks,
    visits_by_id,
)
from compliance.reports.form_sheet import FormSheet
from compliance.reports.subjects import title_of

_HOW = (
    f"Fill in the yellow cells, with {NOT_MEASURED} for what was not measured; white ones are "
    "optional. Correct a grey cell if the work was done otherwise. Then run: hvcheck record "
    "FOLDER THIS-FILE, also if the result fails."
)


def _about(form: Worksheet, plan: Plan) -> Iterator[tuple[str, str]]:
    activity, lab = form.activity, plan.assessment.lab
    if system := lab.systems.get(activity.subject):
        ranges = [
            f"{r.voltage_type.words}, {r.span_text}"
            for r in system.ranges
            if r.id == activity.range
        ]
        yield "System", "; ".join(filter(None, [system.description, *ranges]))
    elif component := lab.components.get(activity.subject):
        serial = f"serial number {component.serial}" if component.serial else None
        yield "Equipment", ", ".join(filter(None, [component.model, serial]))
    yield "Planned", f"for {activity.day}; due by {activity.due}, deadline {activity.deadline}"
    standard = plan.assessment.standard
    yield "Clauses", f"{standard}: {', '.join(activity.clauses)}"
    yield "With", means_of(activity.procedure)
    yield "Why", " ".join(remarks([activity], visits_by_id(plan)))
    for label, lines in procedure_lines(activity.procedure):
        # The sheet itself takes the place of the step that says where the result goes.
        steps = (line for line in lines if f"result to `{form.section}`" not in line)
        yield from ((label if index == 0 else "", line) for index, line in enumerate(steps))


def worksheet_xlsx(form: Worksheet, plan: Plan) -> bytes:
    page = FormSheet(name_of(form.activity), form.section, plan.on)
    page.prose(f"{title_of(plan.assessment)}. Activity {form.activity.id}.", font_color="#52606D")
    page.prose(_HOW, font_color="#52606D")
    page.heading("Procedure")
    for label, text in _about(form, plan):
        if text:
            page.prose(text, label)
    return page.finished(form.parts)
