"""Books work, marks equipment as sent, returned or retired, and blocks the bay."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any, NamedTuple

from flask import Blueprint, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue

from compliance.app import current, planned, saving
from compliance.app.activity_forms import form_links
from compliance.app.guards import for_writing
from compliance.app.timeline import TimelineEntry, visits_of
from compliance.app.wording import cause_of, on_a_page
from compliance.engine.findings import Status
from compliance.forms.entry import addition_of, store
from compliance.forms.papers.common import equipment_options
from compliance.forms.submission import Signature
from compliance.planning import arranging
from compliance.planning.activities import Plan, WorkMethod
from compliance.planning.arranging import NewRecords
from compliance.records.adding.content import digest_of
from compliance.records.problems import InputError
from compliance.records.sections.arrangements import Purpose
from compliance.records.supersession import name_of
from compliance.reports.documents import schedule
from compliance.reports.documents.cells import mark
from compliance.reports.documents.model import Paragraph
from compliance.reports.documents.plan_words import remarks, visits_by_id
from compliance.wording import listed

blueprint = Blueprint("arranging", __name__)

_MOST_NAMED = 4
_PURPOSES = {
    Purpose.CALIBRATION: "its calibration",
    Purpose.REPAIR: "a repair",
    Purpose.OTHER: "something else, such as a loan",
}


class _Change(NamedTuple):
    records: NewRecords
    words: str


class _FieldError(Exception):
    def __init__(self, field: str, cause: str) -> None:
        self.field, self.cause = field, cause


def _day(field: str, first: date = current.FIRST_DAY, last: date = current.LAST_DAY) -> date:
    try:
        day = date.fromisoformat(request.form.get(field, "").strip())
    except ValueError:
        raise _FieldError(field, "Enter a day.") from None
    if not first <= day <= last:
        bound = f"{first} or later" if day < first else f"{last} or earlier"
        raise _FieldError(field, f"Enter {bound}.")
    return day


def _booking(visit: TimelineEntry, action: str) -> _Change:
    plan, first = planned.plan(), visit.first
    if action == "give-up" and first.booking:
        records = arranging.cancel(plan.assessment.lab, first.booking)
        return _Change(records, f"{visit.title} is no longer booked.")
    if action != "book" or (first.arranged and not first.booking):
        abort(400)
    day = _day("day", plan.on)
    return _Change(arranging.book(plan, first, day), f"{visit.title} is booked for {day}.")


def _movement(name: str, action: str) -> _Change:
    lab, today = current.assessment().lab, current.day()
    trip = planned.arrangements().away.get(name)
    if action == "retire":
        day = _day("retired")
        return _Change(arranging.retired(lab, name, day), f"{name} is retired from {day}.")
    if action == "sent" and trip is None:
        left = _day("left", last=today)
        back, purpose = _day("back_by", left), request.form.get("purpose", Purpose.CALIBRATION)
        if purpose not in _PURPOSES:
            raise _FieldError("purpose", "Choose what it is away for.")
        records = arranging.sent(lab, name, left, back, Purpose(purpose))
        return _Change(records, f"{name} is away, and expected back by {back}.")
    if action == "expected" and trip:
        back = _day("back_by", max(trip.left, today))
        return _Change(arranging.expected(lab, trip, back), f"{name} is expected back by {back}.")
    if action == "returned" and trip:
        day = _day("back", max(trip.left, trip.movement.date), today)
        return _Change(arranging.returned(lab, name, day), f"{name} came back on {day}.")
    return abort(400)


def _block(action: str) -> _Change:
    lab = current.assessment().lab
    if action == "free":
        name, blocks = request.form.get("block"), planned.arrangements().blocks
        if (old := next((each for each in blocks if name_of(each) == name), None)) is None:
            raise _FieldError("", "This block has been changed or lifted meanwhile.")
        words = f"The days from {old.first_day} to {old.last_day} are free again."
        return _Change(arranging.cancel(lab, old), words)
    first = _day("first")
    last = _day("last", max(first, current.day()))
    systems, reason = request.form.getlist("system"), request.form.get("reason", "").strip()
    words = f"Blocked from {first} to {last}: {listed(systems) or 'the whole bay'}."
    return _Change(arranging.block(lab, first, last, systems, reason), words)


def _consequences(before: Plan, after: Plan) -> Iterator[Paragraph]:
    """What no longer fits, and what else has moved."""
    old, moved = {each.id: each for each in before.activities}, []
    for visit in visits_of(after):
        now, was = visit.first, old.get(visit.first.id)
        known = (*was.conflicts, was.obstacle) if was else ()
        faults = [each for each in (*now.conflicts, now.obstacle) if each and each not in known]
        if faults:
            words = on_a_page(" ".join(faults))
            yield Paragraph(f"{visit.title}: {words}", mark(Status.FAIL, "Will not do"))
        elif was and was.day != now.day and not (now.arranged or was.arranged):
            moved.append(f"the {now.kind.words} of {now.subject} to {now.day}")
    if len(moved) > _MOST_NAMED + 1:
        moved[_MOST_NAMED:] = [f"{len(moved) - _MOST_NAMED} more"]
    if moved:
        yield Paragraph(f"This moves {listed(moved)}.")


def _save(change: _Change) -> None:
    before, binder = planned.plan(), current.binder()
    incoming = arranging.handed_in(change.records, binder.folder)
    try:
        addition = addition_of(incoming, binder, Signature(current.day()), {})
    except InputError as error:
        raise _FieldError("", " ".join(map(cause_of, error.problems))) from None
    store(incoming, addition, binder)
    current.snapshot(anew=True)
    current.tell(change.words, *_consequences(before, planned.plan()))


def _is_posted() -> bool:
    """If so, the records are read anew, and nobody else adds to them until the request ends."""
    if request.method != "POST":
        return False
    if not planned.may_arrange():
        abort(409, "This is the plan of another day. Go back to today to arrange anything.")
    saving.take_turn()
    return True


def _answer(
    template: str, change: Callable[[str], _Change] | None, shown: object, **values: Any
) -> ResponseReturnValue:
    """Saves the change, or draws the page. `shown` is what that page says has been arranged."""
    errors, seen, status = {}, digest_of(shown), 200
    if change and request.form.get("_seen") != seen:
        cause = "This has been changed since you opened the page, which now shows how it stands."
        errors, status = {"": cause}, 409
    elif change:
        try:
            _save(change(request.form.get("_do", "")))
            return redirect(planned.url("plan.page"), 303)
        except _FieldError as error:
            errors, status = {error.field: error.cause}, 422
    return render_template(template, errors=errors, seen=seen, purposes=_PURPOSES, **values), status


@blueprint.route("/plan/activity", methods=["GET", "POST"])
def activity() -> ResponseReturnValue:
    is_posted = _is_posted()
    plan, visit = planned.plan(), planned.visit()
    first = visit.first
    trip = planned.arrangements().away.get(first.subject)

    def change(action: str) -> _Change:
        is_booking = action in ("book", "give-up")
        return _booking(visit, action) if is_booking else _movement(first.subject, action)

    return _answer(
        "activity.html",
        change if is_posted else None,
        (first.booking, trip and trip.movement),
        visit=visit,
        trip=trip,
        is_outside=first.procedure.way is WorkMethod.CERTIFICATE,
        remarks=remarks(visit.activities, visits_by_id(plan)),
        forms=form_links(plan, visit),
        procedures=list(schedule.procedures_of(visit.activities)),
    )


@blueprint.route("/plan/away", methods=["GET", "POST"])
@for_writing
def away() -> ResponseReturnValue:
    is_posted = _is_posted()
    lab, arranged = current.assessment().lab, planned.arrangements()
    options = {name: name for name in lab.systems} | equipment_options(lab)
    options = {n: words for n, words in options.items() if n not in arranged.retired}
    name = request.args.get("subject", "")
    if name and name not in options and name not in arranged.away:
        abort(404, f"There is no equipment '{name}' in service.")
    trip = arranged.away.get(name)
    return _answer(
        "away.html",
        (lambda action: _movement(name, action)) if is_posted and name else None,
        trip and trip.movement,
        name=name,
        options=options,
        trip=trip,
        record_name=trip and name_of(trip.movement),
    )


@blueprint.route("/plan/block", methods=["GET", "POST"])
@for_writing
def block() -> ResponseReturnValue:
    change = _block if _is_posted() else None
    blocks = {name_of(each): each for each in planned.arrangements().blocks}
    return _answer(
        "block.html", change, "", blocks=blocks, systems=current.assessment().lab.systems
    )
