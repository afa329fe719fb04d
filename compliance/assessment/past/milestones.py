"""The days on which a system's records say that something happened."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import NamedTuple

from compliance.metrology.intervals import DAY
from compliance.records.laboratory import Laboratory, day_of, owner_of
from compliance.records.problems import Source
from compliance.records.sections.systems import System
from compliance.traceability.providers import bearing_on


class Milestone(NamedTuple):
    day: date
    words: str
    source: Source


def _milestones(lab: Laboratory, system: System) -> Iterator[Milestone]:
    if system.in_service:
        yield Milestone(system.first_day(), "entry into service", system.source)
    for range_ in system.ranges:
        if range_.valid_from:
            yield Milestone(range_.valid_from, f"first day of the range {range_.id}", range_.source)
        if range_.valid_until:
            day = range_.valid_until + DAY
            yield Milestone(day, f"end of the range {range_.id}", range_.source)
    for check in lab.performance_checks.get(system.id, ()):
        yield Milestone(check.date, "performance check", check.source)
    for event in lab.events.get(system.id, ()):
        yield Milestone(event.date, event.kind.words, event.source)
    for test in lab.performance_tests.get(system.id, ()):
        yield Milestone(test.date, "performance test", test.source)
    for subject in dict.fromkeys([system.id, *lab.components_ever(system.id)]):
        for initial in lab.initial_tests.get(subject, ()):
            if initial.date:
                words = f"{initial.test.words} test of {subject}"
                yield Milestone(initial.date, words, initial.source)


class Milestones:
    def __init__(self, lab: Laboratory) -> None:
        """`lab` holds the records as loaded, with those that were superseded since."""
        self._lab = lab.corrected(date.min)  # What is corrected on its own day never stood.
        self._late: dict[str, list[Milestone]] = {}
        for old, new in lab.corrected().corrections:
            if day_of(new) > day_of(old):
                milestone = Milestone(day_of(new), f"correction of {old.id}", new.source)
                self._late.setdefault(owner_of(old), []).append(milestone)

    def corrections(self, system: System) -> list[Milestone]:
        """The corrections that bear on `system` and are dated later than their originals."""
        names = ["", *bearing_on(self._lab, system.id, self._late)] if self._late else []
        return sorted(milestone for name in names for milestone in self._late.get(name, ()))

    def of(self, system: System) -> dict[date, tuple[Milestone, ...]]:
        found = [*_milestones(self._lab, system), *self.corrections(system)]
        found.sort(key=lambda milestone: milestone.day)
        return {day: tuple(group) for day, group in groupby(found, key=lambda each: each.day)}
