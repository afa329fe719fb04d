"""A plan as iCalendar (RFC 5545): an all-day event for each activity."""

from collections.abc import Iterator, Mapping
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path
from typing import Any
from uuid import NAMESPACE_OID, uuid5

from compliance.metrology.intervals import DAY
from compliance.planning.activities import Activity, Plan
from compliance.planning.subjects import ONE_OFF_WORK
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source, unusable
from compliance.records.syntax.text import read_text
from compliance.reports.characters import printable
from compliance.reports.documents.plan_words import (
    means_of,
    name_of,
    procedure_text,
    remarks,
    visits_by_id,
)
from compliance.reports.subjects import title_of

_PRODUCT = "-//hvcheck//plan//EN"
_FIRST_SEQUENCE = date(1900, 1, 1)
_KEY = "x-hvcheck-activity"
"""Finds an event again, whatever has become of the names that its UID was made from."""
_ONE_OFF = "x-hvcheck-one-off"
"""Marks work that leaves the plan once it is done, with no record that bears its id."""
_LARGEST_CALENDAR = 500_000_000


def _summary(activity: Activity) -> str:
    mark = "OVERDUE " if activity.overdue else "TOO LATE " if activity.obstacle else ""
    return (mark or "CONFLICT " * bool(activity.conflicts)) + name_of(activity)


def _description(activity: Activity, visits: dict[str, str]) -> str:
    means = means_of(activity.procedure)
    lines = [
        f"Due {activity.due}, deadline {activity.deadline} ({', '.join(activity.clauses)}).",
        *remarks([activity], visits),
        means and f"With: {means}",
        procedure_text(activity.procedure),
    ]
    return "\n".join(filter(None, lines))


def _key(lab: Laboratory, activity: str) -> str:
    """Release 1.0.0 wrote this as the UID."""
    return str(uuid5(NAMESPACE_OID, f"hvcheck/{lab.lab.id}/{activity}"))


def _uid(lab: Laboratory, activity: Activity) -> str:
    """Two laboratories may use the same ids, but not also the same name and serial numbers."""
    system = lab.systems.get(activity.subject)
    names = system.components if system else [activity.subject]
    parts = (lab.components.get(name) or lab.register[name] for name in names)
    plates = sorted(f"{part.manufacturer}/{part.model}/{part.serial}" for part in parts)
    return str(
        uuid5(NAMESPACE_OID, "/".join([_key(lab, activity.id), lab.lab.name or "", *plates]))
    )


def _event(plan: Plan, activity: Activity, visits: dict[str, str]) -> Any:
    from icalendar import Alarm, Event

    event, summary, lab = Event(), printable(_summary(activity)), plan.assessment.lab
    event.add("uid", _uid(lab, activity))
    event.add(_KEY, _key(lab, activity.id))
    if activity.kind in ONE_OFF_WORK:
        event.add(_ONE_OFF, "TRUE")
    event.add("dtstamp", datetime.combine(plan.on, time(), UTC))
    # A calendar takes an event that it has already only if this number has grown.
    event.add("sequence", (plan.on - _FIRST_SEQUENCE).days)
    event.add("dtstart", activity.first_day)
    event.add("dtend", activity.day + DAY)
    event.add("summary", summary)
    event.add("description", printable(_description(activity, visits)))
    event.add("transp", "TRANSPARENT")
    reminders = {summary: timedelta(-plan.reminder_days)}
    if activity.order_by:
        reminders[f"Order: {summary}"] = activity.order_by - activity.first_day
    for words, trigger in reminders.items():
        alarm = Alarm()
        alarm.add("action", "DISPLAY")
        alarm.add("description", words)
        alarm.add("trigger", trigger)
        event.add_component(alarm)
    return event


def _content(event: Any) -> list[bytes | None]:
    keys = ("dtstart", "dtend", "summary", "description", "status")
    triggers = (alarm.get("trigger") for alarm in event.walk("VALARM"))
    return [None if v is None else v.to_ical() for v in (*map(event.get, keys), *triggers)]


def _put(event: Any, **values: Any) -> None:
    for key, value in values.items():
        event.pop(key, None)
        event.add(key, value)


def _sequence(event: Any) -> int:
    try:
        return int(event.get("sequence", 0))
    except (TypeError, ValueError):
        return 0


def _revised(event: Any, old: Any, on: date) -> None:
    sequence = max(_sequence(old) + 1, (on - _FIRST_SEQUENCE).days)
    _put(event, sequence=sequence, dtstamp=datetime.combine(on, time(), UTC))


def _earlier(path: Path | None) -> Any:
    """The calendar in that file, if it holds one."""
    from icalendar import Calendar

    if path is None or not path.is_file() or not path.stat().st_size:
        return Calendar()
    text = read_text(path, str(path), _LARGEST_CALENDAR)
    if not text.lstrip().upper().startswith("BEGIN:VCALENDAR"):
        return Calendar()
    try:
        calendar = Calendar.from_ical(text.encode())
        calendar.to_ical()
    except (ValueError, TypeError, KeyError, IndexError, AttributeError):
        cause = "This calendar cannot be read to update it. Delete it, or give another name."
        raise unusable(Source(str(path)), cause) from None
    return calendar


def _placeholder() -> Any:
    """A calendar needs one component (3.6), and a time zone shows nowhere."""
    from icalendar import Timezone, TimezoneStandard

    zone, standard = Timezone(), TimezoneStandard()
    zone.add("tzid", "UTC")
    standard.add("dtstart", datetime(1970, 1, 1))
    standard.add("tzoffsetfrom", timedelta())
    standard.add("tzoffsetto", timedelta())
    zone.add_component(standard)
    return zone


def _first_day(event: Any) -> date:
    """A calendar program may have given the event a time."""
    start = getattr(event.get("dtstart"), "dt", None)
    if isinstance(start, datetime):
        return start.date()
    return start if isinstance(start, date) else date.min


def _followed(plan: Plan, known: Mapping[str, Any]) -> Iterator[Activity]:
    """The plan's activities, and those left out that the earlier calendar has in its period."""
    yield from plan.activities
    for activity in plan.left_out:
        old = known.get(_key(plan.assessment.lab, activity.id))
        if old is not None and plan.covers(_first_day(old)):
            yield activity


def _is_dropped(event: Any, plan: Plan, is_done: bool) -> bool:
    """Of an event that the plan does not hold. It says nothing of days outside its period."""
    first_day = _first_day(event)
    if first_day <= plan.on and (is_done or _ONE_OFF in event):
        return False
    return is_done or plan.covers(first_day)


def plan_ics(plan: Plan, earlier: Path | None = None) -> str:
    """The calendar of a plan. If `earlier` holds one, this is an update of it."""
    from icalendar import Calendar

    calendar, visits, lab = Calendar(), visits_by_id(plan), plan.assessment.lab
    calendar.add("version", "2.0")
    calendar.add("prodid", _PRODUCT)
    calendar.add("x-wr-calname", printable(f"Test plan of {title_of(plan.assessment)}"))
    before = _earlier(earlier)
    events = before.walk("VEVENT")
    # Only a file of release 1.0.0 has events of ours without the key.
    unkeyed = before.get("prodid") == _PRODUCT and not any(_KEY in each for each in events)
    known = {str(each.get(_KEY) or each.get("uid")): each for each in events}
    ours = {id(each) for each in events if unkeyed or _KEY in each}
    for activity in _followed(plan, known):
        event = _event(plan, activity, visits)
        if (old := known.pop(str(event[_KEY]), None)) is not None:
            _put(event, uid=str(old.get("uid") or event["uid"]), sequence=_sequence(old))
            if _content(event) != _content(old):
                _revised(event, old, plan.on)
            ours.add(id(old))
        calendar.add_component(event)
    done = {_key(lab, name): day for name, day in plan.done.items()} if known else {}
    for old in events:
        key = str(old.get(_KEY) or old.get("uid"))
        if id(old) in ours and known.get(key) is not old:
            continue
        if id(old) in ours:
            _put(old, **{_KEY: key})
            if _is_dropped(old, plan, key in done) and old.get("status") != "CANCELLED":
                _put(old, status="CANCELLED")
                _revised(old, old, plan.on)
                old.subcomponents.clear()
        calendar.add_component(old)
    for other in before.subcomponents:
        if other.name != "VEVENT" and other != _placeholder():
            calendar.add_component(other)
    if not calendar.subcomponents:
        calendar.add_component(_placeholder())
    return str(calendar.to_ical().decode())
