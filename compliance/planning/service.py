"""When a subject will be in service, and the changes to it that have been announced."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.metrology.intervals import DAY
from compliance.records.configuration import Moment
from compliance.records.sections.systems import Event, EventKind, System

_CHANGES = (
    EventKind.MINOR_REPAIR,
    EventKind.MAJOR_REPAIR,
    EventKind.COMPONENT_REPLACED,
    EventKind.ARRANGEMENT_CHANGE,
)


class Service(NamedTuple):
    start: date = date.min
    """The day of its return, if it is withdrawn at present."""
    end: date = date.max
    pauses: tuple[tuple[date, date], ...] = ()
    """The first and last day of each later time in storage."""
    changes: tuple[Event, ...] = ()
    """The repairs and changes that are dated in the future."""

    def resumed(self, day: date) -> date:
        """`day`, or the day of the return if it lies in a pause."""
        return next((last + DAY for first, last in self.pauses if first <= day <= last), day)

    def without_pauses(self, first: date, last: date) -> Iterator[tuple[date, date]]:
        for begins, ends in self.pauses:
            if first <= ends and begins <= last:
                if first < begins:
                    yield first, begins - DAY
                first = ends + DAY
        if first <= last:
            yield first, last


def service_of(assessment: Assessment, system: System, on: date) -> Service | None:
    """As seen from `on`; None if the system is withdrawn and no return is announced."""
    events = [event for event in assessment.lab.events.get(system.id, ()) if event.date > on]
    start, pauses = date.min, []
    out_since: date | None = None
    for day in dict.fromkeys([on, *(event.date for event in events)]):
        if assessment.performance.configuration(system, Moment(day)).withdrawal:
            out_since = out_since or day
        elif out_since == on:
            start, out_since = day, None
        elif out_since:
            pauses.append((out_since, day - DAY))
            out_since = None
    if out_since == on:
        return None
    changes = tuple(event for event in events if event.kind in _CHANGES)
    return Service(start, out_since - DAY if out_since else date.max, tuple(pauses), changes)
