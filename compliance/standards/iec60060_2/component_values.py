"""The scale factors that each component has been found to have, over time."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import NamedTuple

from compliance.records.configuration import Moment, Phase
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source
from compliance.records.sections.checks import ComponentValue, PerformanceCheck
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.record import VoltageType


class Value(NamedTuple):
    moment: Moment
    scale_factor: float
    source: Source
    voltage_type: VoltageType | None = None
    system: str | None = None
    """The one whose test or check gave it; none for a routine test."""


Wanted = Callable[[str, Value], bool]
"""Whether a value of the named component is to be regarded."""

_MOMENT = attrgetter("moment")


def _checked(check: PerformanceCheck) -> Iterator[tuple[ComponentValue, Value]]:
    moment = Moment(check.date, Phase.CHECK)
    for found in check.components.values if check.components else ():
        if found.scale_factor:
            yield found, Value(moment, found.scale_factor, found.source, system=check.system)


class ComponentValues:
    def __init__(self, lab: Laboratory) -> None:
        self._values: dict[str, list[Value]] = defaultdict(list)
        for initial in lab.records.initial_tests:
            # A type test may have been made on another unit of the same design.
            own = initial.test is TestName.SCALE_FACTOR and Stage.ROUTINE in initial.stage
            if own and initial.date and initial.value:
                moment = Moment(initial.date, Phase.DAWN)
                value = Value(moment, initial.value, initial.source, initial.voltage_type)
                self._values[initial.subject].append(value)
        for test in lab.records.performance_tests:
            for entry in test.scale_factor.components if test.scale_factor else ():
                for range_ in lab.systems[test.system].ranges_meant(test.range, test.date):
                    if entry.value:
                        moment, used_for = Moment(test.date), range_.voltage_type
                        value = Value(moment, entry.value, entry.source, used_for, test.system)
                        self._values[entry.component].append(value)
        self._first: dict[str, Value] = {}
        for check in lab.records.performance_checks:
            for found, value in _checked(check):
                self._values[found.component].append(value)
                if found.component not in self._first:
                    start = found.previous or value.scale_factor
                    self._first[found.component] = value._replace(scale_factor=start)
        self.repeated: dict[str, list[Value]] = defaultdict(list)
        """Those of checks that only a check of a later day supersedes."""
        for old, _ in lab.repeats:
            for found, value in _checked(old):
                self.repeated[found.component].append(value)
        for values in self._values.values():
            values.sort(key=_MOMENT)

    def first(self, component: str) -> Value | None:
        """What the component's first check started from."""
        return self._first.get(component)

    def between(self, component: str, after: Moment, through: Moment) -> list[Value]:
        values = self._values.get(component, [])
        first, last = (bisect_right(values, m, key=_MOMENT) for m in (after, through))
        return values[first:last]

    def before(
        self,
        lineage: tuple[str, ...],
        moment: Moment,
        voltage_type: VoltageType,
        only: Wanted | None = None,
    ) -> list[Value]:
        """The latest values before `moment` of a component, or of those that it stands in for.

        An equivalent component keeps the assigned scale factor, so it is held to its predecessor's
        value rather than to its own routine test.
        """
        if len(lineage) == 1:
            return self._latest(lineage[0], moment, voltage_type, only)
        latest = [self._latest(name, moment, voltage_type, only) for name in lineage]
        in_use = [values for values in latest[:-1] if values and values[0].moment.phase]
        candidates = [values for values in [*in_use, latest[-1]] if values] or latest
        return max(candidates, key=lambda values: [value.moment for value in values[:1]])

    def _latest(
        self, name: str, moment: Moment, voltage_type: VoltageType, only: Wanted | None
    ) -> list[Value]:
        values = self._values.get(name, [])
        found: list[Value] = []
        for index in reversed(range(bisect_left(values, moment, key=_MOMENT))):
            value = values[index]
            if found and value.moment < found[0].moment:
                break
            if value.voltage_type in (None, voltage_type) and (only is None or only(name, value)):
                found.append(value)
        return found
