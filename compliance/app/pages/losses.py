"""A loss measurement: its form with the statement in preview, and that statement's files."""

from pathlib import Path

from flask import Blueprint, Response, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app import current, saving
from compliance.app.downloads import document_download, scan_type
from compliance.app.guards import for_writing
from compliance.app.handed_files import HandedFile, handed_file
from compliance.app.sheets import Sheet
from compliance.app.uploads import Tray
from compliance.assessment.filters import of_systems
from compliance.forms.catalogue import form_of, subjects_of
from compliance.forms.papers.common import SUBJECT
from compliance.forms.papers.loss_measurement import ANALYSER_FILE, LOSS_MEASUREMENT
from compliance.forms.submission import FieldError, FormError, Submission
from compliance.forms.worksheet import FilledPaper
from compliance.records.laboratory import InputFile
from compliance.records.problems import InputError, Problem, Source
from compliance.reports.documents.loss_statement import loss_statement, statement_sheets
from compliance.reports.documents.model import Document
from compliance.standards.en60076_19.cases import MeasurementCase

blueprint = Blueprint("losses", __name__)

_KIND = LOSS_MEASUREMENT.kind
_TABLES = (".csv", ".tsv", ".txt", ".xlsx")


def _is_table(path: Path) -> bool:
    return path.suffix.lower() in _TABLES and not scan_type(path)


def _shown(tray: Tray, path: Path) -> HandedFile:
    if not _is_table(path):
        return handed_file(tray, path)
    url = url_for("papers.upload", tray=tray.key, name=path.name)
    return HandedFile(path.name, url, "", None, "The readings are taken from this file.")


def _preview(sheet: Sheet) -> saving.Previewed:
    """The one table that was dropped in holds the readings, and any other file is a scan."""
    tray = sheet.tray
    tables = list(filter(_is_table, tray.files))
    if tables[1:]:
        cause = "A measurement has one file of readings. Remove the others."
        raise FormError([(Problem(Source(_KIND), cause), FieldError(None, cause))])
    texts = sheet.texts | {ANALYSER_FILE: "".join(path.name for path in tables)}
    file = InputFile(LOSS_MEASUREMENT.title, tray.folder / "the form of a loss measurement")
    submission = Submission(current.binder(), file, FilledPaper(_KIND, texts, {}))
    scans = [path for path in tray.files if path not in tables]
    try:
        return saving.previewed(sheet.content, lambda: submission, tray, scans, {})
    except FormError:
        raise
    except InputError as error:  # The standard cannot use the figures.
        raise FormError([submission.reworded(each) for each in error.problems]) from None


def _name(preview: saving.Previewed) -> str:
    entry = preview.addition.entries[0]
    return (entry.recorded or entry.record).id or ""


def _statement(name: str) -> Document:
    own = of_systems(current.assessment(), [name])
    if not any(isinstance(subject.case, MeasurementCase) for subject in own.losses):
        abort(404, f"There is no loss measurement '{name}' on {own.on}.")
    return loss_statement(own)


@blueprint.route(f"/papers/{_KIND}", methods=["GET", "POST"])
@for_writing
def form() -> ResponseReturnValue:
    if saving.is_saving():
        saving.take_turn()
    systems, subject = subjects_of(current.binder(), _KIND), request.args.get(SUBJECT, "")
    if not systems:
        return render_template("loss_system_lacking.html")
    subject = min(systems) if len(systems) == 1 else subject
    questions = form_of(current.binder(), _KIND, subject)
    sheet = Sheet(questions, "", questions.texts)
    if done := sheet.finished(
        lambda: _preview(sheet),
        url_for("papers.page"),
        lambda saved: url_for(".statement", id=_name(saved), on=None),
    ):
        return done
    found = sheet.preview
    return sheet.page(
        "loss_form.html",
        (ANALYSER_FILE,),
        subject=subject,
        files=[_shown(sheet.tray, path) for path in sheet.tray.files],
        sheets=found and statement_sheets(of_systems(found.judgement.assessment, [_name(found)])),
    )


@blueprint.get("/losses/statement")
def statement() -> str:
    name = request.args.get("id", "")
    document = _statement(name)
    return render_template("loss_statement.html", document=document, name=name)


@blueprint.get("/losses/statement.<suffix>")
def file(suffix: str) -> Response:
    name = request.args.get("id", "")
    return document_download(lambda: _statement(name), suffix, name)
