"""What the pages of the plan share: the plan that the address names, and the way back to it."""

from datetime import date
from typing import Any

from flask import abort, request, url_for

from compliance.app import current
from compliance.app.timeline import TimelineEntry
from compliance.planning.activities import Plan
from compliance.planning.arrangements import Arrangements
from compliance.planning.plan import make_plan


def years() -> tuple[int, int]:
    """Those that can be shown in place of the next twelve months."""
    return current.day().year, current.day().year + 1


def year() -> int | None:
    asked = request.args.get("year", type=int)
    return asked if asked in years() else None


def url(endpoint: str, **values: Any) -> str:
    """The address of a page of the plan that is shown."""
    return url_for(endpoint, year=year(), **values)


def plan() -> Plan:
    if (asked := year()) is None:
        return current.plan()
    policy, first, last = current.policy(), date(asked, 1, 1), date(asked, 12, 31)
    return current.kept(
        ("plan", repr(policy), asked),
        lambda: make_plan(current.assessment(), policy, first_day=first, last_day=last),
    )


def arrangements() -> Arrangements:
    lab = current.assessment().lab
    return current.kept("arrangements", lambda: Arrangements(lab, current.day()))


def visit() -> TimelineEntry:
    """The one that holds the activity which the address names."""
    name = request.args.get("id")
    for activities in plan().visits:
        if any(each.id == name for each in activities):
            return TimelineEntry(activities)
    return abort(404, "This work is no longer in the plan. It may have been recorded meanwhile.")


def may_arrange() -> bool:
    """Nothing is arranged from the plan of another day than today."""
    return not (current.workspace().read_only or current.chosen_day())
