"""The reports to download, in each format."""

from flask import Blueprint, Response, abort, render_template, request

from compliance.app import current
from compliance.app.downloads import document_download, download
from compliance.assessment.filters import of_systems
from compliance.planning.plan import of_subjects
from compliance.reports.check import assessment_json
from compliance.reports.documents.laboratory import audit_report
from compliance.reports.documents.model import Document
from compliance.reports.documents.overview import verdict_summary
from compliance.reports.graph.svg import graph_svg

blueprint = Blueprint("reports", __name__)


@blueprint.get("/reports")
def page() -> str:
    assessment = current.assessment()
    summary = verdict_summary(assessment) if assessment.subjects else ""
    return render_template("reports.html", assessment=assessment, summary=summary)


@blueprint.get("/reports/audit.<suffix>")
def audit(suffix: str) -> Response:
    whole, names = current.assessment(), request.args.getlist("system")
    assessment = of_systems(whole, names)
    if not assessment.subjects:
        abort(404, "There is no such system on this day, so there is nothing to report.")
    if suffix == "json":
        return download(
            "".join(assessment_json(assessment, assessment.findings)), suffix, "Findings", whole.on
        )

    def document() -> Document:
        plan = of_subjects(current.plan(), names)
        is_extract = len(assessment.subjects) < len(whole.subjects)
        return audit_report(assessment, plan, current.policy(), is_extract=is_extract)

    return document_download(document, suffix)


@blueprint.get("/reports/traceability.svg")
def graph() -> Response:
    return download(graph_svg(current.assessment()), "svg", "Traceability", current.day())
