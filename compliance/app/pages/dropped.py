"""Files that are dropped in: worksheets, digital certificates and records, with their traces."""

from contextlib import suppress
from pathlib import Path

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app import certificate_form, current, saving
from compliance.app.form_drawing import FormDrawing, posted_texts
from compliance.app.guards import for_writing
from compliance.app.handed_files import handed_file
from compliance.app.uploads import Tray
from compliance.app.wording import on_a_page
from compliance.forms.model import Form
from compliance.forms.submission import FieldError, handed_in
from compliance.forms.worksheet import is_worksheet
from compliance.records.adding.content import digest_of, file_stem
from compliance.records.adding.incoming import Incoming, certified
from compliance.records.dcc.certificate import DigitalCertificate, parse_certificate
from compliance.records.dcc.conversion import Choices, convert
from compliance.records.dcc.elements import LARGEST_XML
from compliance.records.discovery import is_laboratory
from compliance.records.files import WORKBOOK_SUFFIXES
from compliance.records.laboratory import InputFile
from compliance.records.problems import InputError, Problem
from compliance.records.register.preview import preview_register
from compliance.records.storage import file_digest
from compliance.records.syntax.spreadsheet import parse_workbook
from compliance.records.syntax.text import read_bytes

blueprint = Blueprint("dropped", __name__)

_NO_QUESTIONS = Form("file", "", ())


def _is_certificate(path: Path) -> bool:
    return path.suffix.lower() == ".xml"


def _holds_records(path: Path) -> bool:
    """A workbook that cannot be read does, so that its fault is told."""
    try:
        if path.suffix.lower() in WORKBOOK_SUFFIXES:
            data = read_bytes(path, path.name)
            if is_worksheet(parse_workbook(data, path.name, first_rows=True)):
                return True
        return _is_certificate(path) or is_laboratory(path)
    except InputError:
        return True


def _is_register(path: Path) -> bool:
    if path.suffix.lower() in (*WORKBOOK_SUFFIXES, ".csv"):
        with suppress(InputError):
            return bool(preview_register(read_bytes(path, path.name), path.name).entries)
    return False


def _converted(
    path: Path, certificate: DigitalCertificate, choices: Choices
) -> tuple[Incoming, list[str]]:
    found = convert(certificate, current.binder().loaded, choices)
    file = InputFile(path.name, path)
    remarks = [on_a_page(remark, certificate_form.LABELS) for remark in found.remarks]
    return certified(file, found.section, found.record, certificate.source), remarks


@blueprint.post("/dropped")
def hand_in() -> ResponseReturnValue:
    tray = Tray.new()
    files = tray.add(request.files.getlist("files"))
    if count := sum(map(_holds_records, files)):
        return redirect(url_for(".page", tray=tray.key, of=count if count > 1 else None), 303)
    if len(files) == 1 and _is_register(files[0]):
        return redirect(url_for("register.match", tray=tray.key), 303)
    return redirect(url_for("papers.page", tray=tray.key if files else None), 303)


@blueprint.route("/dropped/<tray>", methods=["GET", "POST"])
@for_writing
def page(tray: str) -> ResponseReturnValue:
    """Of several files with records, one is taken after the other."""
    files = Tray(tray)
    files.add(request.files.getlist("files"))
    files.remove(request.form.get("_remove", ""))
    waiting = list(filter(_holds_records, files.files))
    if not waiting:
        files.clear()
        return redirect(url_for("papers.page"), 303)
    path, others = waiting[0], [each for each in files.files if each not in waiting]
    is_one_of_several = len(waiting) > 1 or "of" in request.args
    onward = redirect(url_for(".page", tray=tray, of=request.args.get("of", len(waiting))), 303)
    if request.form.get("_do") == "discard":
        files.remove(path.name)
        current.tell(f"{path.name} is set aside. Nothing of it was saved.")
        return onward
    if saving.is_saving():
        saving.take_turn()

    scans = [each for each in others if each.stem == path.stem or not is_one_of_several]
    form, texts, certificate, preview = _NO_QUESTIONS, posted_texts(), None, None
    errors: list[FieldError] = []
    problems: tuple[Problem, ...] = ()
    conversion, remarks = None, list[str]()
    further = {"id": file_stem(path.stem, digest_of(file_digest(path)))}
    try:
        if _is_certificate(path):
            certificate = parse_certificate(read_bytes(path, path.name, LARGEST_XML), path.name)
            form = certificate_form.certificate_form(certificate, current.binder().lab)
            if isinstance(choices := certificate_form.choices_in(form, texts), list):
                errors = choices
            else:
                conversion, remarks = _converted(path, certificate, choices)
        if not errors:
            keys = further if request.form.get("_further") else {}
            preview = saving.previewed(
                (path.name, texts),
                lambda: conversion or handed_in(current.binder(), InputFile(path.name, path)),
                files,
                scans,
                keys,
            )
    except InputError as error:
        problems = error.problems
    if preview and saving.saved(preview):
        for each in (path, *scans):
            files.remove(each.name)
        return onward
    page = render_template(
        "dropped.html",
        name=path.name,
        waiting=len(waiting) - 1,
        certificate=certificate_form.certificate_blocks(certificate) if certificate else None,
        drawing=FormDrawing(form, texts, errors, opened=("",) if problems else ()),
        problems=problems,
        labels=certificate_form.LABELS if certificate else None,
        remarks=remarks,
        is_one_of_several=is_one_of_several,
        files=[handed_file(files, each) for each in others],
        preview=preview,
    )
    return page, 200 if preview else 422
