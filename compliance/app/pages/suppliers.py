"""Prequalifies suppliers: the order's requirements and their dossiers in, the result out."""

import shutil
from dataclasses import replace
from pathlib import Path

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app import current
from compliance.app.downloads import document_download
from compliance.app.guards import changes_no_record
from compliance.app.uploads import Tray, safe_name
from compliance.app.workspace import DEMO_DAY
from compliance.prequalification.qualify import prequalify
from compliance.prequalification.results import Unreadable
from compliance.records.key_words import without_keys
from compliance.records.problems import InputError, Problem
from compliance.records.requirements import read_requirements
from compliance.records.shipped import shipped
from compliance.reports.documents.model import Document
from compliance.reports.documents.prequalification import prequalification_document

blueprint = Blueprint("suppliers", __name__)

_ORDER, _DOSSIERS = "order", "dossiers"


def _document(tray: Tray) -> Document:
    requirements = next((tray.folder / _ORDER).glob("*"), None)
    if requirements is None:
        abort(404, "These files were handed in before hvcheck was last started.")
    folders = sorted((tray.folder / _DOSSIERS).iterdir())
    with without_keys({}):  # The ids in a dossier are not those of this laboratory.
        order, rulebook = read_requirements(requirements), current.workspace().rulebook
        result = prequalify(folders, order, current.day(), rulebook)
        if not result.suppliers:
            raise InputError(problem for each in result.unreadable for problem in each.problems)
        unreadable = (Unreadable(Path(name).name, problems) for name, problems in result.unreadable)
        return prequalification_document(
            replace(result, unreadable=tuple(unreadable)), requirements
        )


@blueprint.get("/suppliers")
def page() -> ResponseReturnValue:
    document, problems = None, list[Problem]()
    if key := request.args.get("tray"):
        try:
            document = _document(Tray(key))
        except InputError as error:
            problems = [
                Problem(source._replace(file=Path(source.file).name), cause)
                for source, cause in error.problems
            ]
    page = render_template("suppliers.html", document=document, problems=problems, tray=key)
    return page, 422 if problems else 200


@blueprint.post("/suppliers")
@changes_no_record
def hand_in() -> ResponseReturnValue:
    """Each dossier gets a folder of its own, as nothing outside that is read."""
    tray = Tray.new()
    (order := tray.folder / _ORDER).mkdir(parents=True)
    if "example" in request.form:
        examples = shipped("examples") / "prequalification"
        shutil.copy(examples / "requirements.yaml", order)
        for folder in filter(Path.is_dir, examples.iterdir()):
            shutil.copytree(folder, tray.folder / _DOSSIERS / folder.name)
        return redirect(url_for(".page", tray=tray.key, on=DEMO_DAY), 303)
    requirements, dossiers = request.files.get("requirements"), request.files.getlist("dossiers")
    if not (requirements and any(dossiers)):
        abort(400, "Choose the requirements, and at least one dossier.")
    requirements.save(order / safe_name(requirements.filename or ""))
    for number, dossier in enumerate(filter(None, dossiers), 1):
        name = safe_name(dossier.filename or "")
        (folder := tray.folder / _DOSSIERS / f"{number} {name}").mkdir(parents=True)
        dossier.save(folder / name)
    return redirect(url_for(".page", tray=tray.key), 303)


@blueprint.get("/suppliers/prequalification.<suffix>")
def file(suffix: str) -> Response:
    return document_download(lambda: _document(Tray(request.args.get("tray", ""))), suffix)
