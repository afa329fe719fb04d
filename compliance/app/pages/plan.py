"""The plan for the next twelve months."""

from flask import Blueprint, Response, render_template

from compliance.app import current
from compliance.app.downloads import document_download, download
from compliance.reports.documents.laboratory import plan_document, planned_basis
from compliance.reports.documents.model import Document

blueprint = Blueprint("plan", __name__)


def _document() -> Document:
    plan, policy = current.plan(), current.policy()
    return current.kept(("plan document", repr(policy)), lambda: plan_document(plan, policy))


@blueprint.get("/plan")
def page() -> str:
    document = _document()
    sections = [section for section in document.sections if section.anchor != "basis"]
    return render_template("plan.html", document=document, sections=sections)


@blueprint.get("/plan/plan.<suffix>")
def file(suffix: str) -> Response:
    from compliance.reports.plan.calendar import plan_ics
    from compliance.reports.plan.tables import plan_csv, plan_xlsx

    plan = current.plan()
    if suffix == "xlsx":
        basis = planned_basis(plan.assessment, current.policy())
        return download(plan_xlsx(plan, basis), suffix, "Test plan", plan.on)
    if write := {"ics": plan_ics, "csv": plan_csv}.get(suffix):
        return download(write(plan), suffix, "Test plan", plan.on)
    return document_download(_document, suffix)
