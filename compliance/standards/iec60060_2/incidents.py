"""What shows that a piece of hardware has changed: repairs, failed checks and failed calibrations.

These are read from the records alone, with no chain followed, so any system may ask at any moment.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from compliance.engine.findings import Status
from compliance.engine.limits import Limit
from compliance.engine.packs import Pack, Selection
from compliance.records.configuration import Configuration, Moment, Phase
from compliance.records.fields import Keyword
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Record, Result, VoltageType
from compliance.records.sections.systems import Component, EventKind, Kind, Range, System
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.test_parts import tests_of
from compliance.standards.iec60060_2.traces.fingerprints import fingerprint_seen
from compliance.standards.iec60060_2.traces.interference import interference_seen


class IncidentKind(Keyword):
    MAJOR_REPAIR = "major_repair"
    FAILED_CALIBRATION = "failed_calibration"
    CHANGED_VALUE = "changed_value"
    FAILED_COMPARISON = "failed_comparison"
    FAILED_TIME_COMPARISON = "failed_time_comparison"
    FAILED_FINGERPRINT = "failed_fingerprint"
    FAILED_INTERFERENCE_TEST = "failed_interference_test"


_OF_IMPULSES = (IncidentKind.FAILED_FINGERPRINT, IncidentKind.FAILED_INTERFERENCE_TEST)


class Incident(NamedTuple):
    kind: IncidentKind
    moment: Moment
    suspects: tuple[Component, ...]
    """At least one of these has changed."""
    words: str
    """A sentence without its full stop."""
    record: Record
    source: Source
    system: str | None = None
    """The one whose record shows it."""
    voltage_type: VoltageType | None = None
    """The only one that it concerns, if there is one."""
    is_superseded: bool = False
    """By a check of a later day, which may be a repeat."""
    settings: tuple[str, ...] = ()
    """The only ones that it concerns, if it names any."""

    @property
    def bears_on_scale_factor(self) -> bool:
        return self.kind not in (*_OF_IMPULSES, IncidentKind.FAILED_TIME_COMPARISON)

    def concerns(self, range_: Range) -> bool:
        suits = range_.voltage_type.is_impulse or self.kind not in _OF_IMPULSES
        if self.settings and (used := set(range_.settings) & set(self.suspects[0].settings)):
            suits &= not used.isdisjoint(self.settings)
        return suits and self.voltage_type in (None, range_.voltage_type)

    def reach(self, held: Collection[str]) -> tuple[list[str], Status]:
        """The suspects that a system holds, and what the incident means for that system."""
        shared = [part for part in self.suspects if part.id in held]
        names = [part.id for part in shared]
        if len(shared) == len(self.suspects):
            return names, Status.MISSING if self.is_superseded else Status.FAIL
        # Instruments are often shared, and seldom the cause of anything but interference.
        is_likely = self.kind is IncidentKind.FAILED_INTERFERENCE_TEST or any(
            Kind.CONVERTING_DEVICE in (part.kind, part.also) for part in shared
        )
        return names, Status.MISSING if is_likely else Status.ADVISORY


def _breaks(value: float | None, limits: Iterable[Limit], parameter: str | None = None) -> bool:
    return value is not None and not all(limit.of(parameter).admits(value) for limit in limits)


def _interferes(
    record: PerformanceCheck | PerformanceTest, range_: Range, rules: Selection
) -> bool:
    seen = interference_seen(record.interference, "", range_) if record.interference else None
    limits = rules.limits(MeasureRole.INTERFERENCE_LIMIT)
    return seen is not None and not seen.excuse and _breaks(seen.value, limits)


def _failures(
    check: PerformanceCheck, range_: Range, rules: Selection, test: PerformanceTest | None
) -> Iterator[IncidentKind]:
    if compared := check.comparison:
        if _breaks(compared.difference, rules.limits(MeasureRole.COMPARISON_LIMIT)):
            yield IncidentKind.FAILED_COMPARISON
        limits = rules.limits(MeasureRole.TIME_COMPARISON_LIMIT)
        if any(_breaks(t.difference, limits, t.parameter) for t in compared.time_parameters):
            yield IncidentKind.FAILED_TIME_COMPARISON
    if not range_.voltage_type.is_impulse:
        return
    prints = fingerprint_seen(check.fingerprint, "", range_, test) if check.fingerprint else ()
    if any(seen.status is Status.FAIL for seen in prints):
        yield IncidentKind.FAILED_FINGERPRINT
    if _interferes(check, range_, rules):
        yield IncidentKind.FAILED_INTERFERENCE_TEST


def _suspects(kind: IncidentKind, parts: Configuration) -> tuple[Component, ...]:
    if kind is IncidentKind.FAILED_INTERFERENCE_TEST:
        # The test is made with the converting device disconnected (5.12).
        behind = parts.of_kind(Kind.TRANSMISSION_SYSTEM, Kind.CABLE, Kind.INSTRUMENT)
        return tuple(behind or parts.components)
    return tuple(parts.active)


def system_incidents(
    system: System,
    lab: Laboratory,
    pack: Pack,
    configuration: Callable[[System, Moment], Configuration],
) -> Iterator[Incident]:
    """A system's major repairs, and its tests and checks that failed on the system as a whole."""
    for event in lab.events.get(system.id, ()):
        if event.kind is EventKind.MAJOR_REPAIR:
            moment = Moment(event.date, Phase.EVENT)
            named = (lab.components[event.component],) if event.component else ()
            suspects = named or tuple(configuration(system, moment).active)
            words = f"{system.id} had a major repair on {event.date}"
            yield Incident(
                IncidentKind.MAJOR_REPAIR, moment, suspects, words, event, event.source, system.id
            )
    for test in lab.performance_tests.get(system.id, ()):
        range_ = system.ranges_meant(test.range, test.date)[0]
        if test.interference and _interferes(
            test, range_, pack.select(system.system_class, range_.voltage_type)
        ):
            kind, moment = IncidentKind.FAILED_INTERFERENCE_TEST, Moment(test.date)
            suspects, words = (
                _suspects(kind, configuration(system, moment)),
                f"{system.id} had a {kind.words} on {test.date}",
            )
            yield Incident(kind, moment, suspects, words, test, test.source, system.id)
    checks = [(check, False) for check in lab.performance_checks.get(system.id, ())]
    checks += [(old, True) for old, _ in lab.repeats if old.system == system.id]
    for check, is_superseded in checks:
        if not (check.comparison or check.fingerprint or check.interference):
            continue
        kinds: dict[IncidentKind, None] = {}
        for range_ in system.ranges_meant(check.range, check.date):
            tests = tests_of(lab, system, range_) if check.fingerprint else ()
            earlier = (test for test in tests if test.date < check.date)
            recorded = [test for test in earlier if test.reference_record or test.step_response]
            rules = pack.select(system.system_class, range_.voltage_type)
            kinds |= dict.fromkeys(_failures(check, range_, rules, next(reversed(recorded), None)))
        moment = Moment(check.date, Phase.CHECK)
        for kind in kinds:
            yield Incident(
                kind, moment, _suspects(kind, configuration(system, moment)),
                f"{system.id} had a {kind.words} on {check.date}", check, check.source, system.id,
                is_superseded=is_superseded,
            )  # fmt: skip


def calibration_incidents(component: Component, lab: Laboratory) -> Iterator[Incident]:
    for record in lab.equipment_calibrations.get(component.id, ()):
        if record.was_found_faulty:
            words = f"{component.id} failed its calibration of {record.date}"
            yield Incident(
                IncidentKind.FAILED_CALIBRATION, Moment(record.date, Phase.CHECK), (component,),
                words + " as found" * (record.result is not Result.FAIL), record, record.source,
                voltage_type=record.voltage_type, settings=record.settings,
            )  # fmt: skip
