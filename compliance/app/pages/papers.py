"""Add a paper, or correct a record: its form, the preview of its verdict, and the saving."""

from urllib.parse import urlencode

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app import current, saving
from compliance.app.conflicts import Conflict, basis_of, reconciled
from compliance.app.downloads import attachment, download, scan_type
from compliance.app.form_drawing import SEPARATOR, FormDrawing, is_trace_field, posted_texts
from compliance.app.guards import for_writing, out_of_turn
from compliance.app.handed_files import files_on_record, handed_file
from compliance.app.overview import errands
from compliance.app.record_values import heading_of
from compliance.app.uploads import Tray
from compliance.app.versions import in_force
from compliance.assessment.todo.cures import ErrandKind
from compliance.forms.catalogue import PAPERS, form_of, subjects_of
from compliance.forms.model import Form
from compliance.forms.papers.common import SUBJECT, VOLTAGE_TYPES, kind_of, listed_keys
from compliance.forms.papers.correction import CORRECTION
from compliance.forms.papers.system import SYSTEM
from compliance.forms.submission import FieldError, FormError, typed_in
from compliance.records.adding.content import digest_of, file_stem
from compliance.records.laboratory import owner_of
from compliance.records.problems import InputError
from compliance.records.sections.record import Evidence, Record
from compliance.records.supersession import name_of
from compliance.reports.documents.todo import points_of
from compliance.wording import listed, sentence

blueprint = Blueprint("papers", __name__)

_NAMEPLATE = ("manufacturer", "model", "serial")
_GROUPS = {
    "From the calibration laboratory": {
        "certificate": "The scale factor and uncertainty of a whole system.",
        "component-certificate": "For an instrument, a bridge or a calibrator by itself.",
        "loss-system": "Current and voltage transformers, and the power analyser.",
        "accreditation": "Its number, period and scope, which make its certificates count.",
    },
    "From the manufacturer": {
        "test-report": "Type and routine tests: ratio, withstand, step response.",
        "data-sheet": "Temperature coefficient, stability and operating conditions.",
    },
    "From your own bay": {
        "check": "The check sheet: ratios, a comparison, interference.",
        "loss-measurement": "The readings of a load or no-load loss, for its statement.",
        "event": "What was repaired, replaced, sent away or withdrawn.",
    },
}


@blueprint.get("/papers")
@for_writing
def page() -> str:
    known = {kind for kinds in _GROUPS.values() for kind in kinds} | {SYSTEM.kind, CORRECTION.kind}
    others = {kind: "" for kind in PAPERS if kind not in known}
    tray = Tray(key) if (key := request.args.get("tray")) else None
    return render_template(
        "papers.html",
        groups=_GROUPS | ({"Other papers": others} if others else {}),
        papers=PAPERS,
        tray=key,
        files=[handed_file(tray, path) for path in tray.files] if tray else [],
    )


def _choose_subject(kind: str) -> ResponseReturnValue:
    field = form_of(current.binder(), kind).fields[SUBJECT]
    options = subjects_of(current.binder(), kind)
    tray = request.args.get("tray")
    if len(options) == 1 and field.is_closed:
        return redirect(url_for(".form", kind=kind, subject=min(options), tray=tray), 303)
    return render_template(
        "subjects.html", paper=PAPERS[kind], field=field, options=options, tray=tray
    )


def _picked() -> dict[str, str]:
    """The rows for the components and types of voltage that were ticked to build a system."""
    texts, lab = {}, current.binder().lab
    for number, name in enumerate(request.args.getlist("part")):
        texts[f"components.{number}.id"] = name
        texts[f"components.{number}.kind"] = kind_of(lab, name) or ""
        listed_as = {} if name in lab.components else listed_keys(lab, name)
        texts |= {f"components.{number}.{k}": listed_as[k] for k in _NAMEPLATE if k in listed_as}
    types = [kind for kind in request.args.getlist("type") if kind in VOLTAGE_TYPES]
    if types:
        measured = listed(VOLTAGE_TYPES[kind] for kind in types)
        texts["description"] = f"Measuring system for {measured}"
    return texts | {f"ranges.{number}.voltage_type": kind for number, kind in enumerate(types)}


def _to_correct(name: str) -> Record:
    record = in_force(current.binder(), name, request.args.get("at", ""))
    return record or abort(404, "This record is no longer on file.")


def _preview(kind: str, texts: dict[str, str], tray: Tray) -> saving.Previewed:
    texts, scans = {name: text for name, text in sorted(texts.items()) if text}, tray.files
    for name in filter(is_trace_field, texts):
        paths = [tray.file(each) for each in texts[name].split(SEPARATOR)]
        texts[name] = SEPARATOR.join(str(path) for path in paths if path)
        scans = [path for path in scans if path not in paths]
    submission = typed_in(current.binder(), kind, texts)
    further = {"id": file_stem(texts.get(SUBJECT), kind, digest_of(texts))}
    keys = further if request.form.get("_further") else {}
    try:
        return saving.previewed((kind, texts), lambda: submission, tray, scans, keys)
    except FormError:
        raise
    except InputError as error:  # A standard cannot use the figures, or a file cannot be read.
        raise FormError([submission.reworded(each) for each in error.problems]) from None


def _wanted(kind: str, subject: str, record: Record | None) -> list[str]:
    """What the errands look for in this paper, or find wrong with this record."""
    lab, paper = current.assessment().lab, kind.removeprefix("component-").replace("-", "_")
    findings = [
        finding
        for errand in errands()
        for need in errand.needs
        for finding in need.findings
        if need.paper == (paper, subject)
        or (
            record is not None
            and errand.kind is ErrandKind.ENTER
            and need.paper.id == (owner_of(record) or record.id)
            and lab.record_at(finding.source) is record
        )
    ]
    return [sentence(point.words) for point in points_of(findings)]


def _is_settled(form: Form, subject: str) -> bool:
    """A name that is new may still be changed. Any other has shaped the form."""
    return form.kind == CORRECTION.kind or subject in form.fields[SUBJECT].options


@blueprint.route("/papers/<kind>", methods=["GET", "POST"])
@for_writing
def form(kind: str) -> ResponseReturnValue:
    asked = request.args.get("subject", "").strip()
    if kind not in PAPERS:
        abort(404, "There is no form for such a paper.")
    if not asked and kind in (SYSTEM.kind, CORRECTION.kind):
        return redirect(url_for("systems.build" if kind == SYSTEM.kind else "records.listing"), 303)
    if not asked:
        return _choose_subject(kind)
    if saving.is_saving():
        saving.take_turn()
    record = _to_correct(asked) if kind == CORRECTION.kind else None
    subject = name_of(record) if record else asked
    form = form_of(current.binder(), kind, subject)
    tray = Tray.of_form(kind, asked)
    draft = digest_of(current.workspace().folder_key, kind, asked, request.args.getlist("part"))
    onward = redirect(url_for("records.log" if record else ".page", on=None), 303)
    action, fixed = request.form.get("_do"), (SUBJECT,) * _is_settled(form, subject)
    if action == "discard":
        tray.clear()
        current.tell("The form is discarded. Nothing was saved.", draft=draft)
        return onward

    texts = form.texts | _picked()
    conflicts: list[Conflict] = []
    errors: tuple[FieldError, ...] = ()
    preview = None
    if request.method == "POST":
        conflicts, texts = reconciled(form, request.form.get("_basis", ""), posted_texts())
        texts |= dict.fromkeys(fixed, subject)
        tray.add(request.files.getlist("files"))
        tray.remove(request.form.get("_remove", ""))
    if action in ("preview", "save") and not conflicts:
        try:
            preview = _preview(form.kind, texts, tray)
        except FormError as error:
            errors = error.errors
    if preview and saving.saved(preview, draft):
        tray.clear()
        return onward

    traces = [path.name for path in tray.files if not scan_type(path)]
    types = (text for name, text in texts.items() if name.endswith(".voltage_type") and text)
    opened = tuple(f"{each}." for each in types) if kind == SYSTEM.kind else ()
    wanted = _wanted(form.kind, subject, record)
    is_condensed = isinstance(record, Evidence) and not wanted
    words = form.fields[SUBJECT].options.get(subject, subject)
    address = request.args.to_dict(flat=False) | ({"at": [str(record.source)]} if record else {})
    page = render_template(
        "form.html",
        form=form,
        subject=subject,
        about=heading_of(record) if record else words,
        address=f"{request.path}?{urlencode(address, doseq=True)}",
        drawing=FormDrawing(form, texts, errors, fixed, traces, opened, is_condensed),
        basis=basis_of(form),
        draft=draft,
        files=[handed_file(tray, path) for path in tray.files],
        kept_files=files_on_record(record) if record else [],
        wanted=wanted,
        conflicts=conflicts,
        preview=preview,
    )
    return page, 409 if conflicts else 422 if errors else 200


@blueprint.get("/papers/<kind>/form.xlsx")
@for_writing
def workbook(kind: str) -> Response:
    from compliance.reports.form_sheet import form_xlsx

    if kind not in PAPERS:
        abort(404)
    subject = request.args.get("subject", "")
    return download(form_xlsx(form_of(current.binder(), kind, subject)), "xlsx", kind, subject)


@blueprint.get("/uploads/<tray>/<name>")
@out_of_turn
def upload(tray: str, name: str) -> Response:
    path = Tray(tray).file(name)
    return attachment(path) if path else abort(404)
