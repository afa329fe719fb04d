"""The first page: open a laboratory, start one or try the demo. And the way to quit."""

import string
import sys
from contextlib import suppress
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app import current
from compliance.app.guards import changes_no_record, out_of_turn, without_laboratory
from compliance.app.uploads import safe_name
from compliance.app.wording import cause_of
from compliance.forms.entry import binder_to_add_to, name_laboratory
from compliance.forms.papers.common import new_id
from compliance.records.adding.filing import FOLDER
from compliance.records.fields import is_placeholder
from compliance.records.files import WORKBOOK_SUFFIXES, YAML_SUFFIXES
from compliance.records.problems import InputError
from compliance.records.storage import store

blueprint = Blueprint("start", __name__)

_MOST_RECENT = 5


def _recent() -> list[Path]:
    if file := current.workspace().recent_list:
        with suppress(OSError, ValueError):
            return [Path(line) for line in file.read_text(encoding="utf-8").splitlines() if line]
    return []


def _open(folder: Path) -> ResponseReturnValue:
    workspace = current.workspace()
    workspace.open(folder)
    if file := workspace.recent_list:
        folders = [*dict.fromkeys([folder, *_recent()])][:_MOST_RECENT]
        with suppress(OSError, ValueError, InputError):  # It is a mere convenience.
            file.parent.mkdir(parents=True, exist_ok=True)
            store(file, "\n".join(map(str, folders)).encode(), replace=True)
    return redirect(url_for("today.page", on=None), 303)


def _typed_folder(text: str) -> Path | None:
    """Windows copies a path in quotation marks. One that is not whole starts at home."""
    with suppress(OSError, ValueError, RuntimeError):
        if text := text.strip().strip('"'):
            return (Path.home() / Path(text).expanduser()).resolve()
    return None


def _entries(folder: Path) -> list[Path]:
    with suppress(OSError):
        shown = (path for path in folder.iterdir() if not path.name.startswith((".", "$", "~$")))
        return sorted(shown, key=lambda path: path.name.casefold())
    return []


def _is_folder(path: Path) -> bool:
    with suppress(OSError):
        return path.is_dir()
    return False


def _may_hold_records(folder: Path) -> bool:
    suffixes = (*YAML_SUFFIXES, *WORKBOOK_SUFFIXES)
    return any(p.name == FOLDER or p.suffix.lower() in suffixes for p in _entries(folder))


def _require_choice() -> None:
    workspace = current.workspace()
    if workspace.read_only and workspace.folder and not workspace.is_demo:
        abort(403, "hvcheck was started to show this one laboratory.")


def _empty_folder() -> Path | None:
    """The open folder, if it has no records yet."""
    workspace = current.workspace()
    with suppress(InputError):
        if workspace.folder and not current.binder().trees:
            return workspace.folder
    return None


def _page(**errors: str) -> ResponseReturnValue:
    workspace = current.workspace()
    page = render_template(
        "start.html",
        empty=_empty_folder(),
        recent=[folder for folder in _recent() if folder != workspace.folder],
        errors=errors,
        example=Path.home() / "Our laboratory",
    )
    return page, 422 if errors else 200


@blueprint.get("/start")
@without_laboratory
def page() -> ResponseReturnValue:
    return _page()


@blueprint.get("/start/folders")
@without_laboratory
def folders() -> str:
    _require_choice()
    here = _typed_folder(request.args.get("in", "")) or Path.home()
    here = next(filter(_is_folder, (here, *here.parents)), Path.home())
    drives = [Path(f"{c}:\\") for c in string.ascii_uppercase] if sys.platform == "win32" else []
    return render_template(
        "folders.html",
        here=here,
        folders=list(filter(_is_folder, _entries(here))),
        drives=list(filter(_is_folder, drives)),
        may_hold_records=_may_hold_records(here),
    )


@blueprint.post("/start/open")
@without_laboratory
@changes_no_record
def open_folder() -> ResponseReturnValue:
    _require_choice()
    folder = _typed_folder(request.form.get("folder", ""))
    if folder is None or not _is_folder(folder):
        return _page(folder="There is no such folder. Check its name, or browse for it.")
    return _open(folder)


@blueprint.post("/start/new")
@without_laboratory
def new() -> ResponseReturnValue:
    name = " ".join(request.form.get("name", "").split())
    if not name or not name.isprintable() or is_placeholder(name):
        return _page(name="Give the laboratory a name. It will head your reports.")
    typed, empty = request.form.get("place", ""), _empty_folder()
    folder = _typed_folder(typed) if typed.strip() else empty or Path.home() / safe_name(name)
    if folder is None:
        return _page(place="This is no name of a folder.")
    if folder != empty and _entries(folder):
        return _page(place=f"{folder} holds files already. Open it, or name a new folder.")
    try:
        with binder_to_add_to(folder) as binder:
            name_laboratory(binder, {"id": new_id(binder.lab, name), "name": name})
    except InputError as error:
        return _page(place=cause_of(error.problems[0]))
    return _open(folder)


@blueprint.post("/start/demo")
@without_laboratory
@changes_no_record
def demo() -> ResponseReturnValue:
    _require_choice()
    current.workspace().open_demo()
    return redirect(url_for("today.page", on=None), 303)


@blueprint.post("/quit")
@out_of_turn
@changes_no_record
def end() -> str:
    current.workspace().ended.set()
    return render_template("ended.html")
