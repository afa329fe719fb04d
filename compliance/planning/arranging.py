"""Turns "book this", "sent" and "returned" into records, for `hvcheck record` to add."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from compliance.planning.activities import Activity, Plan
from compliance.planning.arrangements import Trip
from compliance.records.adding.content import file_stem
from compliance.records.adding.incoming import Incoming
from compliance.records.laboratory import InputFile, Laboratory
from compliance.records.problems import Source
from compliance.records.sections.arrangements import BayBlock, MovementKind, Purpose, WorkBooking
from compliance.records.sections.systems import EventKind
from compliance.records.supersession import name_of
from compliance.records.syntax.tree import Mapping, placed

NewRecords = dict[str, list[dict[str, Any]]]
"""A file's sections with every value as text, as `yaml_text` and `placed` take them."""


def _records(lab: Laboratory, section: str, name: Sequence[object], **keys: object) -> NewRecords:
    """One record under an id that is still free, so that a later one can supersede it."""
    taken = {record.id for record in (*lab, *(old for old, _ in lab.corrections))}
    free, number = (stem := file_stem(*name)), 1
    while free in taken:
        free = f"{stem}-{(number := number + 1)}"
    record = {
        key: [*map(str, value)] if isinstance(value, list | tuple) else str(value)
        for key, value in keys.items()
        if value
    }
    return {section: [{"id": free, **record}]}


def book(plan: Plan, activity: Activity, day: date) -> NewRecords:
    """Fix the day of an activity and of the other ranges of its visit, or move their booking."""
    if day < plan.on:
        raise ValueError(f"{day} has passed. Record the result of work that is done.")
    if activity.arranged and activity.booking is None:
        raise ValueError(f"{activity.subject} is on record as away: give its new day of return.")
    visit = next(visit for visit in plan.visits if activity in visit)
    ranges = [each.range for each in visit]
    return _records(
        plan.assessment.lab,
        "work_bookings",
        (activity.subject, activity.kind, "booked", day),
        supersedes=activity.booking and name_of(activity.booking),
        subject=activity.subject,
        work=activity.kind,
        day=day,
        ranges=list(dict.fromkeys(ranges)) if all(ranges) else None,
        due=min(each.due for each in visit),
        recorded_on=plan.on,
    )


def cancel(lab: Laboratory, record: WorkBooking | BayBlock) -> NewRecords:
    """Give up a booking, or free the days of a block."""
    name, keys = name_of(record), dict[str, object]()
    if isinstance(record, WorkBooking):
        section = "work_bookings"
        keys.update(subject=record.subject, work=record.work, day=record.day)
    else:
        section = "bay_blocks"
        keys.update({"from": record.first_day, "until": record.until})
    return _records(lab, section, (name, "cancelled"), supersedes=name, **keys, cancelled="true")


def _moved(lab: Laboratory, subject: str, day: date, kind: str, **keys: object) -> NewRecords:
    name = subject, kind, day
    return _records(lab, "equipment_movements", name, subject=subject, date=day, kind=kind, **keys)


def sent(
    lab: Laboratory, subject: str, day: date, back_by: date, purpose: Purpose | None = None
) -> NewRecords:
    """It left on `day`, or will, and is expected on `back_by`."""
    return _moved(lab, subject, day, MovementKind.AWAY, back_by=back_by, purpose=purpose)


def expected(lab: Laboratory, trip: Trip, back_by: date) -> NewRecords:
    """What is away has a new day of return."""
    old = trip.movement
    keys = {"supersedes": name_of(old), "back_by": back_by, "purpose": trip.purpose}
    return _moved(lab, old.subject, old.date, MovementKind.AWAY, **keys)


def returned(lab: Laboratory, subject: str, day: date) -> NewRecords:
    """It came back on `day`. Its certificate is a record of its own."""
    return _moved(lab, subject, day, MovementKind.BACK)


def retired(lab: Laboratory, subject: str, day: date) -> NewRecords:
    """It is out of service for good from `day`."""
    if subject not in lab.systems:
        return _moved(lab, subject, day, MovementKind.RETIRED)
    kind = EventKind.WITHDRAWN
    return _records(lab, "events", (subject, kind, day), system=subject, date=day, kind=kind)


def block(
    lab: Laboratory, first: date, last: date, systems: Sequence[str] = (), reason: str = ""
) -> NewRecords:
    """Keep these days free for customers' work, on these systems or in the whole bay."""
    keys = {"from": first, "until": last, "systems": list(systems), "reason": reason}
    return _records(lab, "bay_blocks", ("blocked", *systems[:1], first), **keys)


def handed_in(records: NewRecords, folder: Path) -> Incoming:
    """As if they had been given to `hvcheck record` in a file."""
    file = InputFile("the plan", folder / "the plan")
    tree = placed(records, Source(file.name))
    assert isinstance(tree, Mapping)
    return Incoming(file, (tree,))
