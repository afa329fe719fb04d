"""Every scale factor that the records give for a component or for a whole system."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from compliance.records.configuration import Moment, Phase
from compliance.records.fields import Keyword
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source
from compliance.records.sections.checks import ComponentValue, PerformanceCheck
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Evidence, VoltageType


class Origin(Keyword):
    ROUTINE_TEST = "routine_test"
    CERTIFICATE = "certificate"
    """That of a component, as a performance test uses it."""
    CALIBRATION = "calibration"
    """Of a component by itself, as left."""
    AS_FOUND = "as_found"
    PERFORMANCE_TEST = "performance_test"
    CHECK = "check"
    STATED_PREVIOUS = "stated_previous"
    """What a check gives as the value before it."""


class Value(NamedTuple):
    subject: str
    """A component, or a whole system."""
    moment: Moment
    scale_factor: float
    origin: Origin
    source: Source
    record: Evidence
    standard_uncertainty: float | None = None
    setting: str | None = None
    """As the record names it."""
    system: str | None = None
    """The one whose test or check gave it."""
    range: str | None = None
    voltage_type: VoltageType | None = None
    entry: ComponentValue | None = None
    """Of a check."""
    is_superseded: bool = False
    """By a check of a later day, which may be a repeat."""
    previous: "Value | None" = None
    """What a check states as the value before this one."""

    @property
    def words(self) -> str:
        """Such as `the check of AC-500 on 2026-06-09`."""
        day = self.moment.day
        return {
            Origin.CERTIFICATE: f"its certificate in the test of {self.system} on {day}",
            Origin.AS_FOUND: f"the calibration on {day}, as found",
            Origin.CHECK: f"the check of {self.system} on {day}",
            Origin.STATED_PREVIOUS: f"the previous value in the check of {self.system} on {day}",
        }.get(self.origin, f"the {self.origin.words} on {day}")


def _of_routine_tests(lab: Laboratory, name: str) -> Iterator[Value]:
    for test in lab.initial_tests.get(name, ()):
        # A type test may have been made on another unit of the same design.
        is_own = test.test is TestName.SCALE_FACTOR and Stage.ROUTINE in test.stage
        if test.value and test.date and is_own:
            moment = Moment(test.date, Phase.DAWN)
            yield Value(
                name, moment, test.value, Origin.ROUTINE_TEST, test.source, test,
                setting=test.setting, voltage_type=test.voltage_type,
            )  # fmt: skip


def _of_calibrations(lab: Laboratory, name: str) -> Iterator[Value]:
    for record in lab.equipment_calibrations.get(name, ()):
        for factor, origin, phase in (
            (record.value_as_found, Origin.AS_FOUND, Phase.DAWN),
            (record.value, Origin.CALIBRATION, Phase.CHECK),
        ):
            for setting in record.settings or (None,) if factor else ():
                yield Value(
                    name, Moment(record.date, phase), factor or 0, origin, record.source, record,
                    record.standard_uncertainty, setting, voltage_type=record.voltage_type,
                )  # fmt: skip


def _of_test(lab: Laboratory, test: PerformanceTest) -> Iterator[Value]:
    for entry in test.scale_factor.components if test.scale_factor else ():
        for range_ in lab.systems[test.system].ranges_meant(test.range, test.date):
            if entry.value:
                yield Value(
                    entry.component, Moment(test.date), entry.value, Origin.CERTIFICATE,
                    entry.source, test, entry.standard_uncertainty, entry.setting, test.system,
                    range_.id, range_.voltage_type,
                )  # fmt: skip


def _of_check(check: PerformanceCheck, is_superseded: bool) -> Iterator[Value]:
    dawn, moment = Moment(check.date, Phase.DAWN), Moment(check.date, Phase.CHECK)
    for entry in check.components.values if check.components else ():
        if found := entry.found:
            value = partial(
                Value, entry.component, source=entry.source, record=check, setting=entry.setting,
                system=check.system, range=check.range, is_superseded=is_superseded,
            )  # fmt: skip
            stated = value(dawn, entry.previous, Origin.STATED_PREVIOUS) if entry.previous else None
            yield value(moment, found, Origin.CHECK, entry=entry, previous=stated)


def values_in(lab: Laboratory) -> dict[str, list[Value]]:
    """The values of each component, and the routine values of each system, in order of time."""
    found = [v for name in lab.initial_tests for v in _of_routine_tests(lab, name)]
    found += (v for name in lab.equipment_calibrations for v in _of_calibrations(lab, name))
    found += (v for test in lab.records.performance_tests for v in _of_test(lab, test))
    found += (v for check in lab.records.performance_checks for v in _of_check(check, False))
    found += (v for old, _ in lab.repeats for v in _of_check(old, True))
    by_subject = defaultdict(list)
    for value in sorted(found, key=attrgetter("moment")):
        by_subject[value.subject].append(value)
    return dict(by_subject)
