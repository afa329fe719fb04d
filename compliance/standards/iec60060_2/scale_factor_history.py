"""One history of scale factors for each setting of a component.

Routine tests, certificates, calibrations and checks all feed it. Checks, drift, the planner and the
reports ask it what a component has shown.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from operator import attrgetter

from compliance.engine.packs import Pack
from compliance.metrology.limits import at_most
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Configuration, Moment, Phase, voids_test
from compliance.records.laboratory import Laboratory
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Result, VoltageType
from compliance.records.sections.systems import Event, EventKind, Range, System
from compliance.standards.iec60060_2.manifest import OwnTolerances
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.settings import Setting, SettingsIndex
from compliance.standards.iec60060_2.test_parts import tests_of
from compliance.standards.iec60060_2.values import Origin, Value, values_in

Wanted = Callable[[Value], bool]
_MOMENT = attrgetter("moment")


def _changes(event: Event, subject: str) -> bool:
    """Whether an event may have changed a component, or the system that it is of."""
    if event.kind is EventKind.MINOR_REPAIR:
        return event.component is not None and subject in (event.component, event.system)
    if event.kind is EventKind.COMPONENT_REPLACED:
        return subject == event.system
    is_change = event.kind in (EventKind.MAJOR_REPAIR, EventKind.ARRANGEMENT_CHANGE)
    return is_change and (subject == event.system or event.component in (None, subject))


def counterparts(earlier: list[Value], value: Value, setting: Setting) -> list[Value]:
    """Where two papers each give several values and name no setting, they pair off by size."""
    if len(earlier) < 2:
        return earlier
    size = attrgetter("scale_factor")
    beside = sorted((each for each in setting.values if each.record is value.record), key=size)
    if len(beside) != len(earlier) or value not in beside:
        return earlier
    return [sorted(earlier, key=size)[beside.index(value)]]


def farthest(values: Sequence[Value], found: float) -> Value | None:
    if len(values) < 2:
        return values[0] if values else None
    return max(values, key=lambda value: abs(change(found, value.scale_factor)))


def _latest(
    setting: Setting, moment: Moment, voltage_type: VoltageType, wanted: Wanted | None = None
) -> list[Value]:
    """The values of the last moment before `moment` at which the setting was measured."""
    found: list[Value] = []
    for index in reversed(range(bisect_left(setting.values, moment, key=_MOMENT))):
        value = setting.values[index]
        if found and value.moment < found[0].moment:
            break
        stands = value.voltage_type in (None, voltage_type) and not value.is_superseded
        if stands and (wanted is None or wanted(value)):
            found.append(value)
    return found


class ScaleFactorHistory:
    def __init__(
        self,
        lab: Laboratory,
        pack: Pack,
        tolerances: OwnTolerances,
        configuration: Callable[[System, Moment], Configuration],
        scale_factor_of: Callable[[PerformanceTest], float | None],
    ) -> None:
        self._lab = lab
        self._configuration, self._scale_factor_of = configuration, scale_factor_of
        self._values = values_in(lab)
        self._check_limit = pack.select().least_limit(MeasureRole.COMPONENT_LIMIT) or 0
        self.index = SettingsIndex(
            lab, self._values, tolerances, self._check_limit, self._first_assigned
        )
        self._settings: dict[tuple[str, str, str], list[Setting]] = {}
        self._used: dict[tuple[str, str, str], list[Setting]] = {}

    def _first_assigned(self, system: System, range_: Range) -> float | None:
        return next(
            filter(None, map(self._scale_factor_of, tests_of(self._lab, system, range_))), None
        )

    def settings(self, system: System, range_: Range, component: str) -> list[Setting]:
        """The settings of a component that a range uses, and any further ones that are checked."""
        if (key := (system.id, range_.id, component)) not in self._settings:
            self._settings[key] = [s for s in self.index.of(component) if key[:2] in s.ranges]
        return self._settings[key]

    def used(self, system: System, range_: Range, component: str) -> list[Setting]:
        """The settings of a component that a range uses."""
        if (found := self._used.get(key := (system.id, range_.id, component))) is None:
            settings = self.settings(system, range_, component)
            found = self._used[key] = [each for each in settings if not each.is_further]
        return found

    def of_whole_system(self, system: System) -> list[Value]:
        """The routine values of a system as a whole."""
        return self._values.get(system.id, [])

    def count_by(self, moment: Moment, subjects: Iterable[str]) -> int:
        """How many values of the subjects are known at `moment`."""
        return sum([bisect_right(self._values.get(s, ()), moment, key=_MOMENT) for s in subjects])

    def measured(
        self, check: PerformanceCheck, system: System, range_: Range
    ) -> list[tuple[Setting, Value]]:
        """What a check has measured of the settings of a range, and so covers.

        A value that names no setting stays with the range that its record names, and with the
        ranges for other types of voltage that use the same setting.
        """
        if check.components is None:
            return []
        named = system.ranges_meant(check.range, check.date)[0] if check.range else range_
        is_meant = named is range_ or named.voltage_type is not range_.voltage_type
        return [
            (setting, value)
            for name in dict.fromkeys(entry.component for entry in check.components.values)
            for setting in self.settings(system, range_, name)
            for value in setting.by_record.get(id(check), ())
            if is_meant or value.setting
        ]

    def lineage(
        self, setting: Setting, system: System, range_: Range, moment: Moment
    ) -> list[Setting]:
        """A setting, and its like in each component that this one stands in for, latest first."""
        _, *predecessors = self._configuration(system, moment).lineage(setting.component)
        found = [setting]
        for name in () if setting.is_further else predecessors:
            used = self.used(system, range_, name)
            found += [each for each in used if each.name == setting.name][:1] or used[:1]
        return found

    def before(
        self,
        lineage: Sequence[Setting],
        moment: Moment,
        voltage_type: VoltageType,
        wanted: Wanted | None = None,
    ) -> list[Value]:
        """The latest values before `moment` of a setting, or of those that it stands in for.

        An equivalent component keeps the assigned scale factor, so it is held to its predecessor's
        value rather than to its own routine test.
        """
        if len(lineage) == 1:
            return _latest(lineage[0], moment, voltage_type, wanted)
        *later, oldest = [_latest(setting, moment, voltage_type, wanted) for setting in lineage]
        in_use = [values for values in later if values and values[0].system]
        candidates = [values for values in [*in_use, oldest] if values] or later
        return max(candidates, key=lambda values: [value.moment for value in values[:1]])

    def is_changed_between(self, subject: str, first: Moment, last: Moment) -> bool:
        """Whether a repair, adjustment or other change of a component or system is on record."""
        own = [self._lab.systems[subject]] if subject in self._lab.systems else []
        for system in own or self._lab.holders.get(subject, []):
            for event in self._lab.events.get(system.id, ()):
                if first < Moment(event.date, Phase.EVENT) <= last and _changes(event, subject):
                    return True
        return any(
            (record.value_as_found or record.as_found is Result.FAIL)
            and first < Moment(record.date, Phase.CHECK) <= last
            for record in self._lab.equipment_calibrations.get(subject, ())
        )

    def is_outdated(self, earlier: Value, later: Value) -> bool:
        """Whether a change on record explains why two values differ by more than a check allows."""
        step = abs(change(later.scale_factor, earlier.scale_factor))
        if at_most(step, self._check_limit) or earlier.subject != later.subject:
            return False
        # Only a performance test since the change shows that the new value is the right one.
        tests = self._lab.performance_tests.get(later.system or "", ())
        days = [test.date for test in tests if earlier.moment < Moment(test.date) < later.moment]
        return bool(days) and self.is_changed_between(
            later.subject, earlier.moment, Moment(days[-1])
        )

    def gives_way(self, earlier: Value, later: Value) -> bool:
        """Whether the previous value that a check states takes the place of an earlier one.

        A routine test may be many years old, and what was measured before a major repair or a new
        arrangement says nothing of what came after it.
        """
        if earlier.origin is Origin.ROUTINE_TEST:
            return True
        return any(
            earlier.moment < Moment(event.date, Phase.EVENT) < later.moment
            for system in self._lab.holders.get(later.subject, ())
            for event in self._lab.events.get(system.id, ())
            if (event.kind is EventKind.MAJOR_REPAIR and event.component == later.subject)
            or (system.id == later.system and voids_test(event, self._lab))
        )

    def assigned(self, tests: Iterable[PerformanceTest]) -> list[Value]:
        """Each test's scale factor, after the value that it found before an adjustment."""
        found = []
        for test in tests:
            if (record := test.scale_factor) and (factor := self._scale_factor_of(test)):
                value = Value(
                    test.system, Moment(test.date), factor, Origin.PERFORMANCE_TEST, record.source,
                    test, record.standard_uncertainty, system=test.system,
                )  # fmt: skip
                if record.as_found:
                    found.append(
                        value._replace(scale_factor=record.as_found, origin=Origin.AS_FOUND)
                    )
                found.append(value)
        return found

    def drift(self, tests: Iterable[PerformanceTest]) -> list[tuple[date, float]]:
        """The scale factors of `tests`, the earlier ones as if each adjustment had come first."""
        found: list[tuple[date, float]] = []
        as_found = None
        for value in self.assigned(tests):
            if value.origin is Origin.AS_FOUND:
                as_found = value.scale_factor
                continue
            if as_found:
                found = [(day, factor * value.scale_factor / as_found) for day, factor in found]
            found.append((value.moment.day, value.scale_factor))
            as_found = None
        return found
