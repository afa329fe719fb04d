"""Takes in the laboratory's own equipment list, with its columns matched over a preview."""

from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app import current
from compliance.app.guards import for_writing
from compliance.app.uploads import Tray
from compliance.app.wording import cause_of
from compliance.records.problems import InputError
from compliance.records.register.headings import RegisterKey
from compliance.records.register.importing import import_register
from compliance.records.register.preview import RegisterPreview, preview_register
from compliance.records.register.tables import RegisterTable
from compliance.records.syntax.notation import DateOrder
from compliance.records.syntax.spreadsheet import column_letters
from compliance.records.syntax.text import read_bytes
from compliance.reports.documents.model import Facts, Section
from compliance.reports.register import register_blocks
from compliance.wording import count_of

blueprint = Blueprint("register", __name__)

_SAMPLE_ROWS = 3
_ORDERS: dict[str, DateOrder] = {"day": "day_first", "month": "month_first"}
_WORDS = {key: key.words.capitalize() for key in RegisterKey} | {
    RegisterKey.ID: "Asset number",
    RegisterKey.SERIAL: "Serial number",
    RegisterKey.DUE: "Due date",
    RegisterKey.ISSUER: "Calibrated by",
    RegisterKey.CERTIFICATE: "Certificate number",
}


def _table(preview: RegisterPreview) -> RegisterTable:
    """The sheet whose columns are shown. Others with the same headings follow it."""
    return max(preview.tables, key=lambda table: (table.is_register, len(table.rows)))


def _column_name(table: RegisterTable, column: int | None) -> str:
    """Its heading, or its letter if another column has that heading too."""
    if column is None:
        return ""
    heading = table.headings[column]
    return heading if [*table.headings.values()].count(heading) == 1 else column_letters(column)


def _choices(guessed: RegisterTable) -> dict[RegisterKey, str]:
    """Only what the user has changed, so that other sheets keep their own matching."""
    if "matched" not in request.form:
        return {}
    chosen: dict[RegisterKey, int] = {}
    keys = {key.words: key for key in RegisterKey}
    for column in guessed.headings:
        key = keys.get(request.form.get(f"column-{column}", ""))
        was_shown = request.form.get(f"shown-{column}") == (key and key.words)
        if key and (key not in chosen or not was_shown):  # Of two columns, the new one wins.
            chosen[key] = column
    changed = (key for key in RegisterKey if chosen.get(key) != guessed.matching.get(key))
    return {key: _column_name(guessed, chosen.get(key)) for key in changed}


def _preview(path: Path) -> tuple[RegisterPreview, bool]:
    """And whether its dates leave the order of day and month open."""
    data = read_bytes(path, path.name)
    choices = _choices(_table(preview_register(data, path.name)))
    preview = preview_register(data, path.name, choices)
    is_open = preview.ambiguous_date is not None
    if is_open and (order := _ORDERS.get(request.form.get("dates", ""))):
        preview = preview_register(data, path.name, choices, order)
    return preview, is_open


@blueprint.post("/register")
def hand_in() -> ResponseReturnValue:
    tray = Tray.new()
    if not tray.add(request.files.getlist("files")[:1]):
        return redirect(url_for("equipment.page"), 303)
    return redirect(url_for(".match", tray=tray.key), 303)


@blueprint.route("/register/<tray>", methods=["GET", "POST"])
@for_writing
def match(tray: str) -> ResponseReturnValue:
    files, folder = Tray(tray), current.binder().folder
    if not files.files:
        abort(404, "This list has been taken in already, or hvcheck has been started anew.")
    name = files.files[0].name
    try:
        preview, asks_order = _preview(files.files[0])
    except InputError as error:
        causes = list(map(cause_of, error.problems))
        return render_template("register_unusable.html", name=name, causes=causes), 422
    is_ready = bool(preview.entries) and not preview.ambiguous_date
    is_saving = is_ready and request.form.get("_do") == "save"
    result = import_register(preview, folder, dry_run=not is_saving) if is_ready else None
    if result and is_saving:
        files.clear()
        counts = f"{count_of(len(result.new), 'new item')}"
        counts += f", and {len(result.changed)} changed" * bool(result.changed)
        current.tell(f"{name} is taken in: {counts}." if result.file else "Nothing has changed.")
        return redirect(url_for("equipment.page"), 303)
    blocks = register_blocks(preview, result) if result else ()
    table = _table(preview)
    return render_template(
        "register.html",
        name=name,
        preview=preview,
        table=table,
        keys={column: key.words for key, column in table.matching.items()},
        options={key.words: words for key, words in _WORDS.items()},
        sample=table.rows[:_SAMPLE_ROWS],
        asks_order=asks_order,
        result=result,
        sections=[
            block
            for block in blocks
            if isinstance(block, Section) and not any(isinstance(b, Facts) for b in block.blocks)
        ],
    )
