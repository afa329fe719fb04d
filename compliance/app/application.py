"""Puts the guards, the pages and the error pages together."""

import pkgutil
from importlib import import_module

from flask import Flask, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from compliance.app import current, drawing, guards, pages
from compliance.app.uploads import LARGEST_UPLOAD
from compliance.app.workspace import Workspace
from compliance.records.key_words import without_keys
from compliance.records.notes import notes_to
from compliance.records.problems import InputError, inaccessible
from compliance.records.syntax.text import MEGABYTE

_LARGEST_FORM = 4 * MEGABYTE
_TITLES = {
    403: "This cannot be done here",
    404: "This is not here",
    409: "Nothing was saved",
    413: "This is too large",
    500: "hvcheck has made a mistake",
}
_WORDS = {
    413: f"Files may have {LARGEST_UPLOAD // MEGABYTE} MB together. Go back to find what you "
    "typed, and choose a smaller file.",
    500: "This is no fault of your records, which are unharmed. Go back to find what you typed.",
}


def _begin() -> ResponseReturnValue | None:
    if (refusal := guards.admit()) or request.endpoint == "static":
        return refusal
    workspace, held = current.workspace(), current.held()
    held.enter_context(without_keys())
    held.enter_context(notes_to(g.setdefault("notes", []).append))
    guards.refuse_writing()
    if not guards.is_marked(guards.out_of_turn):
        held.enter_context(workspace.turn)
    if request.endpoint and not guards.is_marked(guards.without_laboratory):
        if workspace.folder is None:
            return redirect(url_for("start.page"), 303)
        current.snapshot()
    return None


def _end(_: BaseException | None) -> None:
    current.held().close()


def _unusable(error: InputError) -> ResponseReturnValue:
    return render_template("unusable.html", problems=error.problems), 422


def _inaccessible(error: OSError) -> ResponseReturnValue:
    return _unusable(inaccessible(error.filename or "hvcheck", "written", error))


def _refused(error: HTTPException) -> ResponseReturnValue:
    code = error.code or 500
    title, words = _TITLES.get(code, error.name), _WORDS.get(code, error.description)
    return render_template("refused.html", title=title, words=words), code


def create_app(workspace: Workspace) -> Flask:
    """The application on a workspace."""
    app = Flask(__package__)
    app.extensions["hvcheck"] = workspace
    app.config.update(
        MAX_CONTENT_LENGTH=LARGEST_UPLOAD + _LARGEST_FORM,
        MAX_FORM_MEMORY_SIZE=_LARGEST_FORM,
        MAX_FORM_PARTS=20_000,
        SEND_FILE_MAX_AGE_DEFAULT=86_400,
    )
    for module in pkgutil.iter_modules(pages.__path__):
        app.register_blueprint(import_module(f"{pages.__name__}.{module.name}").blueprint)
    drawing.equip(app)
    app.before_request(_begin)
    app.after_request(guards.with_headers)
    app.teardown_request(_end)
    app.register_error_handler(InputError, _unusable)
    app.register_error_handler(OSError, _inaccessible)
    app.register_error_handler(HTTPException, _refused)
    return app
