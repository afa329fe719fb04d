"""What a system consists of, and whether it is in service, at a given moment."""

from bisect import bisect_right
from dataclasses import dataclass, field, replace
from datetime import date
from enum import IntEnum
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from compliance.records.laboratory import Laboratory
from compliance.records.problems import Problem
from compliance.records.sections.systems import Component, Event, EventKind, Kind, System


class Phase(IntEnum):
    """Within one day the order is check, event, performance test."""

    DAWN = 0
    CHECK = 1
    EVENT = 2
    TEST = 3


class Moment(NamedTuple):
    """The instant after one phase of a day; by default, its end."""

    day: date
    phase: Phase = Phase.TEST


def is_equivalent_swap(event: Event, lab: Laboratory) -> bool:
    """Whether an instrument or cable made way for an equivalent one (4.4.2, 10.4)."""
    if not (event.equivalent and event.removed and event.installed):
        return False
    kind = lab.components[event.removed].kind
    return kind in (Kind.INSTRUMENT, Kind.CABLE) and lab.components[event.installed].kind is kind


def voids_test(event: Event, lab: Laboratory) -> bool:
    """Whether an event calls for a new performance test (4.2)."""
    kinds = EventKind.MAJOR_REPAIR, EventKind.COMPONENT_REPLACED, EventKind.ARRANGEMENT_CHANGE
    return event.kind in kinds and not is_equivalent_swap(event, lab)


@dataclass(frozen=True)
class Configuration:
    components: tuple[Component, ...]
    predecessors: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """For a component that came in as an equivalent: those it stands for, latest first."""
    rebuilt: date = date.min
    """The last replacement that was no equivalent one."""
    withdrawal: Event | None = None

    def lineage(self, component: str) -> tuple[str, ...]:
        return (component, *self.predecessors.get(component, ()))

    def of_kind(self, *kinds: Kind) -> list[Component]:
        return [each for each in self.components if each.kind in kinds or each.also in kinds]

    @cached_property
    def devices(self) -> list[str]:
        """The ids of the converting devices."""
        return [device.id for device in self.of_kind(Kind.CONVERTING_DEVICE)]

    @cached_property
    def ids(self) -> list[str]:
        return [component.id for component in self.components]

    @cached_property
    def ids_with_predecessors(self) -> list[str]:
        return [name for component in self.components for name in self.lineage(component.id)]

    @cached_property
    def active(self) -> list[Component]:
        """The components that have a scale factor of their own: all but cables (5.2.2)."""
        return [component for component in self.components if component.kind is not Kind.CABLE]


class Configurations:
    """The successive configurations of one system."""

    def __init__(self, system: System, lab: Laboratory) -> None:
        self._lab = lab
        self.problems: list[Problem] = []
        current = Configuration(tuple(lab.components[name] for name in system.components))
        self._moments = [Moment(date.min, Phase.DAWN)]
        self._states = [current]
        for day, group in groupby(lab.events.get(system.id, ()), key=lambda event: event.date):
            events = list(group)
            current = self._replaced(current, [e for e in events if e.removed])
            # Out and back on one day leaves a system as it was, whichever was written first.
            by_kind = {event.kind: event for event in events}
            if (EventKind.WITHDRAWN in by_kind) != (EventKind.RETURNED_TO_SERVICE in by_kind):
                current = replace(current, withdrawal=by_kind.get(EventKind.WITHDRAWN))
            self._moments.append(Moment(day, Phase.EVENT))
            self._states.append(current)

    def at(self, moment: Moment) -> Configuration:
        return self._states[bisect_right(self._moments, moment) - 1]

    def _replaced(self, current: Configuration, events: list[Event]) -> Configuration:
        while events:
            present = set(current.ids)
            possible = (e for e in events if e.removed in present and e.installed not in present)
            if (event := next(possible, None)) is None:
                self.problems += [_impossible(event, present) for event in events]
                break
            events = [other for other in events if other is not event]
            assert event.removed and event.installed
            new = self._lab.components[event.installed]
            parts = tuple(new if part.id == event.removed else part for part in current.components)
            if is_equivalent_swap(event, self._lab):
                lineage = current.predecessors | {new.id: current.lineage(event.removed)}
                current = replace(current, components=parts, predecessors=lineage)
            else:
                lineage = current.predecessors | {new.id: ()}
                current = replace(
                    current, components=parts, predecessors=lineage, rebuilt=event.date
                )
        return current


def _impossible(event: Event, present: set[str]) -> Problem:
    absent = event.removed not in present
    fault = f"{event.removed} is not" if absent else f"{event.installed} is already"
    return Problem(
        event.source,
        f"{fault} part of {event.system} on {event.date}. "
        "A system's `components` are those with which it entered service.",
    )
