"""Prequalifies suppliers: the order, its questionnaire, the answers, the result and the letters."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app import current
from compliance.app.downloads import document_download, download
from compliance.app.form_drawing import FormDrawing, posted_texts
from compliance.app.guards import changes_no_record
from compliance.app.orders import KeptOrder
from compliance.app.uploads import Tray
from compliance.app.workspace import DEMO_DAY
from compliance.forms.submission import FieldError, FormError
from compliance.prequalification.export import export_dossier
from compliance.prequalification.order_form import ORDER, order_file, read_order, texts_of
from compliance.prequalification.qualify import prequalify
from compliance.prequalification.results import Prequalification, Qualification
from compliance.records.adding.content import digest_of
from compliance.records.key_words import without_keys
from compliance.records.problems import InputError, Problem
from compliance.records.requirements import Requirements
from compliance.records.shipped import shipped
from compliance.reports.documents.model import Document, Mark
from compliance.reports.documents.prequalification import outcome_mark, prequalification_document
from compliance.reports.letters import Letter
from compliance.reports.questionnaire_sheets import need_in_full, order_xlsx, questionnaire_xlsx
from compliance.reports.supplier_letters import letter_to

blueprint = Blueprint("suppliers", __name__)


class Answer(NamedTuple):
    """A line of the list of answers."""

    number: int
    file: str
    supplier: str = ""
    mark: Mark | None = None
    has_letter: bool = False
    problems: tuple[Problem, ...] = ()


def _by_name(problems: tuple[Problem, ...]) -> tuple[Problem, ...]:
    """Where a file is kept is no news to whoever handed it in."""
    return tuple(Problem(s._replace(file=Path(s.file).name), cause) for s, cause in problems)


def _order() -> KeptOrder:
    return KeptOrder.named(request.args.get("order", ""))


def _to_change() -> KeptOrder:
    if not (order := _order()).may_change:
        abort(403, "This laboratory is open for reading only, so its orders cannot be changed.")
    return order


def _readable(order: KeptOrder) -> Requirements | None:
    try:
        return order.read()
    except InputError:
        return None


def _result(order: KeptOrder) -> Prequalification:
    """Each answer is named by its number and its file."""
    files = order.answers.values()

    def assessed() -> Prequalification:
        found = prequalify(files, order.read(), current.day(), current.workspace().rulebook)
        return replace(
            found,
            suppliers=tuple(
                replace(s, dossier=Path(s.dossier).parent.name) for s in found.suppliers
            ),
            unreadable=tuple(
                each._replace(
                    dossier=Path(each.dossier).parent.name, problems=_by_name(each.problems)
                )
                for each in found.unreadable
            ),
        )

    state = tuple((path, path.stat().st_mtime_ns) for path in (order.file, *files))
    return current.kept(("prequalification", state), assessed)


def _document(order: KeptOrder) -> Document:
    with without_keys({}):  # The ids in a dossier are not those of this laboratory.
        return prequalification_document(_result(order), order.file)


def _answers(order: KeptOrder, result: Prequalification) -> list[Answer]:
    suppliers, unreadable = (
        {each.dossier: each for each in result.suppliers},
        dict(result.unreadable),
    )
    return [
        Answer(number, file.name, found.supplier, outcome_mark(found), bool(found.requests))
        if (found := suppliers.get(file.parent.name))
        else Answer(number, file.name, problems=unreadable[file.parent.name])
        for number, file in order.answers.items()
    ]


def _listing(problems: tuple[Problem, ...] = ()) -> ResponseReturnValue:
    lab = current.binder().lab
    page = render_template(
        "suppliers.html",
        orders=[(order, _readable(order)) for order in KeptOrder.every()],
        systems=[*lab.systems, *(each.id for each in lab.records.loss_systems if each.id)],
        problems=_by_name(problems),
    )
    return page, 422 if problems else 200


@blueprint.get("/suppliers")
def page() -> ResponseReturnValue:
    return _listing()


@blueprint.post("/suppliers")
@changes_no_record
def take_order() -> ResponseReturnValue:
    """An order that was stated in a file."""
    tray = Tray.new()
    try:
        if not (files := tray.add(request.files.getlist("requirements"))):
            abort(400, "Choose the file of the order.")
        order = KeptOrder.new(read_order(files[0]).order or files[0].stem)
        order.state(files[0].name, files[0].read_bytes())
    except InputError as error:
        return _listing(error.problems)
    finally:
        tray.clear()
    return redirect(url_for(".order_page", order=order.key), 303)


@blueprint.post("/suppliers/example")
@changes_no_record
def example() -> ResponseReturnValue:
    examples, order = (
        shipped("examples") / "prequalification",
        KeptOrder.new("Example", is_kept=False),
    )
    order.state("requirements.yaml", (examples / "requirements.yaml").read_bytes())
    for file in sorted(examples.glob("*/records.yaml")):
        order.add_answer(f"{file.parent.name}.yaml", file.read_bytes())
    return redirect(url_for(".order_page", order=order.key, on=DEMO_DAY), 303)


@blueprint.route("/suppliers/form", methods=["GET", "POST"])
@changes_no_record
def form() -> ResponseReturnValue:
    order = _to_change() if "order" in request.args else None
    draft = digest_of(current.workspace().folder_key, ORDER.kind, order and str(order.file))
    errors: tuple[FieldError, ...] = ()
    if request.method == "GET":
        stated = order and _readable(order)
        texts = texts_of(stated) if stated else {}
    else:
        try:
            content = order_file(texts := posted_texts())
        except FormError as error:
            errors = error.errors
        else:
            order = order or KeptOrder.new(texts["order"])
            order.state("order.yaml", content.encode())
            current.tell(
                "The order is saved." if order.is_kept else "The order is taken.", draft=draft
            )
            return redirect(url_for(".order_page", order=order.key), 303)
    drawing = FormDrawing(ORDER, texts, errors)
    page = render_template("order_form.html", drawing=drawing, order=order, draft=draft)
    return page, 422 if errors else 200


@blueprint.get("/suppliers/order.xlsx")
def form_file() -> Response:
    return download(order_xlsx(), "xlsx", "order")


@blueprint.get("/suppliers/order")
def order_page() -> str:
    order, document, problems = _order(), None, tuple[Problem, ...]()
    answers = [Answer(number, file.name) for number, file in order.answers.items()]
    try:
        answers = _answers(order, result := _result(order))
        document = _document(order) if result.suppliers else None
    except InputError as error:
        problems = _by_name(error.problems)
    stated = _readable(order)
    return render_template(
        "order.html",
        order=order,
        stated=stated,
        needs=[(need.id, need_in_full(need)) for need in stated.needs] if stated else [],
        answers=answers,
        document=document,
        problems=problems,
    )


@blueprint.post("/suppliers/order")
@changes_no_record
def take_answers() -> ResponseReturnValue:
    order = _to_change()
    if number := request.form.get("_aside", type=int):
        order.set_aside(number)
        current.tell("The answer is set aside. Its file is kept with the order.")
    for upload in filter(None, request.files.getlist("answers")):
        if not order.add_answer(upload.filename or "", upload.read()):
            current.tell(f"{upload.filename} is among the answers already.")
    return redirect(url_for(".order_page", order=order.key), 303)


@blueprint.get("/suppliers/questionnaire.xlsx")
def questionnaire() -> Response:
    order = _order()
    return download(questionnaire_xlsx(order.read()), "xlsx", "Questionnaire", order.key)


@blueprint.get("/suppliers/prequalification.<suffix>")
def file(suffix: str) -> Response:
    return document_download(lambda: _document(_order()), suffix)


def _letter(order: KeptOrder) -> tuple[Qualification, Letter]:
    result, sent = _result(order), order.answers.get(request.args.get("answer", 0, type=int))
    supplier = next((s for s in result.suppliers if sent and s.dossier == sent.parent.name), None)
    if supplier is None or (draft := letter_to(result, supplier)) is None:
        abort(404, "Nothing is asked of this supplier, so there is no letter.")
    return supplier, draft


@blueprint.get("/suppliers/letter")
def letter() -> str:
    supplier, draft = _letter(order := _order())
    return render_template("supplier_letter.html", order=order, supplier=supplier, letter=draft)


@blueprint.get("/suppliers/letter.txt")
def letter_file() -> Response:
    supplier, draft = _letter(_order())
    return download(draft.text, "txt", "Letter to", supplier.supplier)


@blueprint.get("/suppliers/dossier.zip")
def dossier() -> Response:
    """The other side: this laboratory is the supplier."""
    workspace = current.workspace()
    if not (names := request.args.getlist("system")):
        abort(400, "Tick the systems that the dossier is to hold.")
    assert workspace.folder is not None
    export = export_dossier(workspace.folder, names, current.day(), workspace.rulebook)
    return download(export.zipped(), "zip", "Dossier", current.day())
