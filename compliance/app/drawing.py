"""What the templates need to draw a page, and any block of the document model on it."""

import re
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from flask import Flask, g
from jinja2 import StrictUndefined
from markupsafe import Markup, escape

from compliance.app import current, links, planned
from compliance.app.downloads import can_write_pdf
from compliance.app.uploads import LARGEST_UPLOAD
from compliance.app.wording import cause_of, on_a_page
from compliance.app.workspace import Notice
from compliance.records.adding.content import digest_of
from compliance.records.syntax.text import MEGABYTE
from compliance.reports.characters import legible
from compliance.reports.documents.cells import STATUS, VERDICT
from compliance.reports.documents.model import lines
from compliance.wording import count_of, listed


class MenuEntry(NamedTuple):
    endpoint: str
    title: str
    icon: str
    """Its name in templates/icons.html."""
    for_writing: bool = False


MENU = (
    MenuEntry("today.page", "Today", "today"),
    MenuEntry("systems.listing", "Systems", "system"),
    MenuEntry("equipment.page", "Equipment", "list"),
    MenuEntry("papers.page", "Add a paper", "add", for_writing=True),
    MenuEntry("records.listing", "Records", "records"),
    MenuEntry("plan.page", "Plan", "calendar"),
    MenuEntry("suppliers.page", "Suppliers", "suppliers"),
    MenuEntry("reports.page", "Reports", "download"),
)


def _with_subscripts(text: str) -> Markup:
    return Markup(re.sub(r"(?<=\b\w)_(\w+)", r"<sub>\1</sub>", str(escape(legible(text)))))


def _shown(value: object) -> object:
    return legible(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _from_now(day: date) -> str:
    """`in 3 weeks` or `2 days ago`, from the day that is shown."""
    days = (day - current.day()).days
    size, unit = next(
        (size, unit)
        for size, unit in ((365.25, "year"), (30.4, "month"), (7, "week"), (1, "day"))
        if abs(days) >= 2 * size or size == 1
    )
    span = count_of(round(abs(days) / size), unit)
    return f"in {span}" if days > 0 else f"{span} ago" if days else "on this day"


def _taken_notices() -> list[Notice]:
    notices = current.workspace().notices
    taken, notices[:] = notices[:], []
    return taken


def _laboratory_name() -> str:
    workspace, lab = current.workspace(), g.snapshot.binder.lab.lab if "snapshot" in g else None
    return (lab and (lab.name or lab.id)) or (workspace.folder.name if workspace.folder else "")


@cache
def _static_version() -> str:
    """It changes with the stylesheets and scripts, so that a browser may keep them."""
    files = sorted(Path(__file__).with_name("static").iterdir())
    return digest_of(*(path.read_text(encoding="utf-8") for path in files))


def _carry_on(endpoint: str, values: dict[str, Any]) -> None:
    if endpoint == "static":
        values["v"] = _static_version()
    elif day := current.chosen_day():
        values.setdefault("on", day)


def equip(app: Flask) -> None:
    app.jinja_options = {
        "undefined": StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
        "finalize": _shown,
    }
    app.url_defaults(_carry_on)
    app.jinja_env.globals.update(
        MENU=[entry for entry in MENU if entry.endpoint in app.view_functions],
        STATUS=STATUS,
        VERDICT=VERDICT,
        LARGEST_UPLOAD=LARGEST_UPLOAD,
        UPLOAD_LIMIT=f"{LARGEST_UPLOAD // MEGABYTE} MB",
        current=current,
        links=links,
        can_write_pdf=can_write_pdf,
        cause_of=cause_of,
        count_of=count_of,
        from_now=_from_now,
        kind_of=lambda block: type(block).__name__,
        laboratory_name=_laboratory_name,
        lines=lines,
        listed=listed,
        on_a_page=on_a_page,
        planned=planned,
        taken_notices=_taken_notices,
        with_subscripts=_with_subscripts,
    )
