"""A plan as iCalendar (RFC 5545): an all-day event for each activity."""

from datetime import UTC, date, datetime, time, timedelta
from uuid import NAMESPACE_OID, uuid5

from compliance.metrology.intervals import DAY
from compliance.planning.activities import Activity, Plan
from compliance.reports.characters import printable
from compliance.reports.documents.plan_words import (
    means_of,
    name_of,
    procedure_text,
    remarks,
    visits_by_id,
)
from compliance.reports.subjects import title_of

_FIRST_SEQUENCE = date(1900, 1, 1)


def _summary(activity: Activity) -> str:
    mark = "OVERDUE " if activity.overdue else "TOO LATE " if activity.obstacle else ""
    return mark + name_of(activity)


def _description(activity: Activity, visits: dict[str, str]) -> str:
    means = means_of(activity.procedure)
    lines = [
        f"Due {activity.due}, deadline {activity.deadline} ({', '.join(activity.clauses)}).",
        *remarks([activity], visits),
        means and f"With: {means}",
        procedure_text(activity.procedure),
    ]
    return "\n".join(filter(None, lines))


def plan_ics(plan: Plan) -> str:
    from icalendar import Alarm, Calendar, Event

    calendar, visits, lab = Calendar(), visits_by_id(plan), plan.assessment.lab.lab
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//hvcheck//plan//EN")
    calendar.add("x-wr-calname", printable(f"Test plan of {title_of(plan.assessment)}"))
    for activity in plan.activities:
        event, summary = Event(), printable(_summary(activity))
        event.add("uid", str(uuid5(NAMESPACE_OID, f"hvcheck/{lab.id}/{activity.id}")))
        event.add("dtstamp", datetime.combine(plan.on, time(), UTC))
        # A calendar takes an event that it has already only if this number has grown.
        event.add("sequence", (plan.on - _FIRST_SEQUENCE).days)
        event.add("dtstart", activity.leaves or activity.day)
        event.add("dtend", activity.day + DAY)
        event.add("summary", summary)
        event.add("description", printable(_description(activity, visits)))
        event.add("transp", "TRANSPARENT")
        alarm = Alarm()
        alarm.add("action", "DISPLAY")
        alarm.add("description", summary)
        alarm.add("trigger", timedelta(-plan.reminder_days))
        event.add_component(alarm)
        calendar.add_component(event)
    return str(calendar.to_ical().decode())
