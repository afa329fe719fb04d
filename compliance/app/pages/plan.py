"""The plan as a year's timeline, its files, and the review of a year."""

from datetime import date
from pathlib import Path

from flask import Blueprint, Response, abort, render_template, request

from compliance.app import current, planned
from compliance.app.downloads import document_download, download
from compliance.app.guards import changes_no_record
from compliance.app.timeline import BAY, timeline_of, visits_of
from compliance.app.uploads import Tray
from compliance.planning.review import review_year
from compliance.records.adding.content import digest_of
from compliance.records.problems import InputError
from compliance.reports.documents import schedule
from compliance.reports.documents.laboratory import plan_document, planned_basis
from compliance.reports.documents.model import Document
from compliance.reports.documents.review import review_document

blueprint = Blueprint("plan", __name__)

_YEARS_OFFERED = 5


@blueprint.get("/plan")
def page() -> str:
    plan, arranged = planned.plan(), planned.arrangements()
    visits = visits_of(plan)
    return render_template(
        "plan.html",
        BAY=BAY,
        plan=plan,
        outcome=schedule.outcome(plan),
        summary=schedule.plan_summary(plan),
        timeline=timeline_of(plan, arranged, current.policy()),
        steps=sorted(visits, key=lambda visit: (visit.state != "late", visit.next_step[0])),
        arranged=arranged,
        sections=[*schedule.lapses(plan), *schedule.proposals(plan.proposals)],
    )


def _calendar(earlier: Path | None = None) -> Response:
    """An update of `earlier`, or else of the one that was last handed out."""
    from compliance.reports.plan.calendar import plan_ics

    workspace, plan = current.workspace(), planned.plan()
    last = workspace.scratch / f"calendar-{digest_of(workspace.folder_key, plan.on)}.ics"
    content = plan_ics(plan, earlier or last).encode()
    last.parent.mkdir(parents=True, exist_ok=True)
    last.write_bytes(content)
    return download(content, "ics", "Test plan", planned.year(), plan.on)


@blueprint.get("/plan/plan.<suffix>")
def file(suffix: str) -> Response:
    from compliance.reports.plan.tables import plan_csv, plan_xlsx

    plan, policy = planned.plan(), current.policy()
    name = "Test plan", planned.year(), plan.on
    if suffix == "ics":
        return _calendar()
    if suffix == "xlsx":
        return download(plan_xlsx(plan, planned_basis(plan.assessment, policy)), suffix, *name)
    if suffix == "csv":
        return download(plan_csv(plan), suffix, *name)
    return document_download(lambda: plan_document(plan, policy), suffix)


@blueprint.post("/plan/calendar")
@changes_no_record
def update_calendar() -> Response:
    tray = Tray.new()
    try:
        files = tray.add(request.files.getlist("calendar"))
        if files and b"BEGIN:VCALENDAR" in files[0].read_bytes()[:64].upper():
            return _calendar(files[0])
    except InputError:
        abort(422, "This calendar is damaged, and cannot be updated. Download a new one.")
    finally:
        tray.clear()
    return abort(422, "This is no calendar. Choose the file that you downloaded here last time.")


def _review_years() -> range:
    """The latest first, back to the first in which anything was in service."""
    lab, last = current.assessment().lab, current.day().year
    days = (lab.first_day(system) for system in lab.systems.values())
    first = min((day.year for day in days if day > date.min), default=last - 1)
    return range(last, min(max(first, last - _YEARS_OFFERED + 1), last - 1) - 1, -1)


def _review(year: int) -> Document:
    if year not in _review_years():
        abort(404, f"There is no review of {year}.")
    policy = current.policy()
    return current.kept(
        ("review", year, repr(policy)),
        lambda: review_document(review_year(current.assessment(), year, policy), policy),
    )


@blueprint.get("/plan/review/<int:year>")
def review(year: int) -> str:
    return render_template("review.html", document=_review(year), year=year, years=_review_years())


@blueprint.get("/plan/review/<int:year>.<suffix>")
def review_file(year: int, suffix: str) -> Response:
    return document_download(lambda: _review(year), suffix)
