"""A planned activity opened as its form, on a page or as a workbook."""

from flask import Blueprint, Response, abort, request
from flask.typing import ResponseReturnValue

from compliance.app import planned, saving
from compliance.app.activity_forms import worksheets_of
from compliance.app.downloads import download
from compliance.app.form_drawing import SEPARATOR
from compliance.app.guards import for_writing
from compliance.app.handed_files import handed_file
from compliance.app.sheets import Sheet
from compliance.engine.findings import Work
from compliance.forms.model import Form
from compliance.forms.typed_worksheet import TypedWorksheet, prefilled
from compliance.planning.worksheets.forms import Worksheet
from compliance.records.adding.content import digest_of, file_stem
from compliance.records.problems import InputError
from compliance.reports.documents.plan_words import name_of

blueprint = Blueprint("worksheets", __name__)

_SETTLED = ("system", "component", "range", "kind", "performed_by", "scale_factor.method")


def _worksheet() -> Worksheet:
    for each in worksheets_of(planned.plan(), planned.visit()):
        if each.activity.id == request.args.get("sheet"):
            return each
    return abort(404, "This work is no longer in the plan. It may have been recorded meanwhile.")


def _preview(sheet: Sheet, section: str) -> saving.Previewed:
    tray, texts = sheet.tray, sheet.texts
    typed = TypedWorksheet(sheet.form, section, texts, tray.folder)
    further = {"id": file_stem(sheet.form.title, digest_of(sheet.content))}
    keys = further if request.form.get("_further") else {}
    named = {name for text in texts.values() for name in text.split(SEPARATOR)}
    scans = [path for path in tray.files if path.name not in named]
    try:
        return saving.previewed(sheet.content, typed.incoming, tray, scans, keys)
    except InputError as error:
        raise typed.at_fields(error) from None


@blueprint.route("/plan/form", methods=["GET", "POST"])
@for_writing
def form() -> ResponseReturnValue:
    if saving.is_saving():
        saving.take_turn()
    worksheet = _worksheet()
    activity = worksheet.activity
    if activity.kind is Work.INITIAL_TEST:
        abort(404, "Type and routine tests are entered from their test report.")
    kind = "check" if activity.kind is Work.PERFORMANCE_CHECK else "worksheet"
    questions = Form(kind, name_of(activity), worksheet.parts)
    sheet = Sheet(questions, activity.id, prefilled(questions))
    done = sheet.finished(lambda: _preview(sheet, worksheet.section), planned.url("plan.page"))
    files = [handed_file(sheet.tray, path) for path in sheet.tray.files]
    return done or sheet.page("worksheet.html", _SETTLED, activity=activity, files=files)


@blueprint.get("/plan/worksheet.xlsx")
def workbook() -> Response:
    from compliance.reports.plan.worksheet import worksheet_xlsx

    worksheet = _worksheet()
    return download(worksheet_xlsx(worksheet, planned.plan()), "xlsx", worksheet.activity.id)
