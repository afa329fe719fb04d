"""Today: the verdicts, the errands with their letters, and what falls due."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app import current
from compliance.app.downloads import download
from compliance.app.overview import cards, equipment, errands
from compliance.app.record_values import noun_of, subject_of
from compliance.assessment.todo.cures import ErrandKind, PaperKind
from compliance.assessment.todo.errands import Errand, Need
from compliance.records.laboratory import Laboratory, day_of, owner_of
from compliance.records.sections.arrangements import MovementKind
from compliance.records.sections.record import Evidence, Record
from compliance.records.sections.systems import System
from compliance.records.supersession import name_of
from compliance.reports.documents.overview import caveats, verdict_summary
from compliance.reports.documents.todo import errand_lines, todo_summary
from compliance.reports.letters import Letter, letters_of
from compliance.wording import continued

blueprint = Blueprint("today", __name__)

_PAPERS = {
    PaperKind.CERTIFICATE: "Certificate",
    PaperKind.TEST_REPORT: "Test report",
    PaperKind.DATA_SHEET: "Data sheet",
    PaperKind.CHECK: "Check sheet",
    PaperKind.EVENT: "Investigation or repair",
    PaperKind.ACCREDITATION: "Accreditation",
    PaperKind.LOSS_SYSTEM: "Loss certificate",
}


class FormLink(NamedTuple):
    """A form that cures an errand, or a part of it."""

    words: str
    kind: str
    subject: str


class Due(NamedTuple):
    day: date
    subject: str
    work: str


def _correction(record: Record) -> FormLink:
    noun = "description" if isinstance(record, System) else continued(noun_of(record))
    when = f" of {day}" if (day := day_of(record)) != date.min else ""
    return FormLink(f"Correct {subject_of(record)}: {noun}{when}", "correction", name_of(record))


def _forms(errand: Errand, need: Need, lab: Laboratory) -> Iterator[FormLink]:
    kind, name = need.paper
    cited = [record for f in need.findings if (record := lab.record_at(f.source))]
    if kind is PaperKind.SYSTEM and name in lab.systems:
        yield _correction(lab.systems[name])
    elif kind is PaperKind.LOSS_SYSTEM and name not in lab.loss_systems:
        yield from (_correction(record) for record in cited)
    elif kind in _PAPERS:
        if errand.kind is ErrandKind.ENTER:
            own = (r for r in cited if isinstance(r, Evidence) and owner_of(r) == name)
            yield from (_correction(record) for record in own)
        words = f"{_PAPERS[kind]} of {lab.full_names.get(name, name)}"
        yield FormLink(words, kind.replace("_", "-"), name)


def _listed() -> list[tuple[Errand, list[str], list[FormLink]]]:
    lab = current.assessment().lab
    return [
        (
            errand,
            errand_lines(errand),
            list(dict.fromkeys(f for need in errand.needs for f in _forms(errand, need, lab))),
        )
        for errand in errands()
    ]


def _due() -> list[Due]:
    """Each system's next check and test, and the calibrations of equipment that they leave out."""
    found: list[Due] = []
    for system in current.assessment().systems:
        for work, days in (
            ("Performance check", [each.next_check for each in system.ranges]),
            ("Performance test", [each.next_test for each in system.ranges]),
        ):
            if day := min(filter(None, days), default=None):
                found.append(Due(day, system.id, work))
    with_system = {(each.subject, each.day) for each in found}
    for item in equipment():
        is_own = not any((user.id, item.due) in with_system for user in item.users)
        if item.due and is_own and item.movement is not MovementKind.RETIRED:
            found.append(Due(item.due, item.id, f"Calibration: {item.description}".rstrip(": ")))
    return sorted(found)


@blueprint.get("/")
def page() -> ResponseReturnValue:
    if not current.binder().trees:
        return redirect(url_for("start.page"), 303)
    assessment = current.assessment()
    return render_template(
        "today.html",
        assessment=assessment,
        summary=verdict_summary(assessment) if assessment.subjects else "",
        caveats=list(caveats(assessment)),
        cards=cards(),
        errands=current.kept("listed errands", _listed),
        errand_summary=todo_summary(errands()),
        due=_due(),
    )


def _letter() -> tuple[Errand, Letter]:
    """It is asked for by its addressee, as the numbers of errands change with the records."""
    asked = request.args.get("kind"), request.args.get("to")
    found = [each for each in errands() if each.kind.is_request and (each.kind, each.who) == asked]
    if not found:
        abort(404, "Nothing is left to ask of them, so there is no letter.")
    return found[0], letters_of(current.assessment(), found)[0]


@blueprint.get("/letter")
def letter() -> str:
    errand, draft = _letter()
    return render_template("letter.html", errand=errand, letter=draft)


@blueprint.get("/letter.txt")
def letter_file() -> Response:
    errand, draft = _letter()
    return download(draft.text, "txt", "Letter to", errand.who)
