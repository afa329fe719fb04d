"""What shows that a component has changed, beside its own system's tests, checks and events."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from compliance.engine.findings import Status
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.problems import Source
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.record import Result
from compliance.records.sections.systems import Component, Kind
from compliance.standards.iec60060_2.component_values import Value
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.system_faults import Fault
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.wording import listed

Held = Callable[[Moment], list[Component]]
"""The components that matter, among those of which something was found at a moment."""


_SUPERSEDED = " Only a check of a later day supersedes it."


class Upset(NamedTuple):
    moment: Moment
    parts: list[str]
    """At least one of these has changed, or may have."""
    status: Status
    what: str
    text: str
    source: Source
    system: str | None = None
    """The one whose record shows it."""
    is_answered_by_check: bool = False
    bears_on_scale_factor: bool = True


def failed_calibrations(case: TestCase, part: str) -> Iterator[EquipmentCalibration]:
    for record in case.lab.equipment_calibrations.get(part, ()):
        if record.result is Result.FAIL and record.voltage_type in (None, case.range.voltage_type):
            yield record


def _of_value(case: TestCase, part: str, value: Value, status: Status) -> Iterator[Upset]:
    """A value is held to the limit of a check."""
    voltage_type = case.range.voltage_type
    if value.voltage_type not in (None, voltage_type):
        return
    earlier = case.evaluator.component_values.before((part,), value.moment, voltage_type)
    step = max((change(value.scale_factor, e.scale_factor) for e in earlier), key=abs, default=0)
    for limit in case.rules.limits(MeasureRole.COMPONENT_LIMIT):
        if not limit.admits(step):
            what = "check" if value.system else "routine test"
            text = (
                f"The {what}{f' of {value.system}' if value.system else ''} on {value.moment.day}"
            )
            text += f" finds {part} changed by {limit.beside(step)} (limit {limit})."
            text += _SUPERSEDED if status is Status.MISSING else ""
            yield Upset(value.moment, [part], status, what, text, value.source, value.system)
            return


def _of_part(case: TestCase, part: str, after: Moment, through: Moment) -> Iterator[Upset]:
    values = case.evaluator.component_values
    for value in values.between(part, after, through):
        # Another system's calibration may be of another setting, so it shows no change.
        if value.system != case.system.id and value.moment.phase is not Phase.TEST:
            yield from _of_value(case, part, value, Status.FAIL)
    for value in values.repeated.get(part, ()):
        yield from _of_value(case, part, value, Status.MISSING)
    for record in failed_calibrations(case, part):
        text = f"{part} failed its calibration of {record.date}."
        moment = Moment(record.date, Phase.CHECK)
        yield Upset(moment, [part], Status.FAIL, "failed calibration", text, record.source)


def _shared(case: TestCase, fault: Fault, held: Held) -> tuple[list[str], Status]:
    """The parts that a fault of a system may lie in, and how sure that is."""
    theirs = case.evaluator.configuration(case.lab.systems[fault.system], fault.moment).active
    own = {part.id for part in held(fault.moment)}
    shared = [part for part in theirs if part.id in own and fault.component in (None, part.id)]
    names = [part.id for part in shared]
    if fault.component or len(shared) == len(theirs):
        return names, Status.FAIL
    # Instruments are often shared and seldom the part that fails.
    is_likely = any(part.kind is Kind.CONVERTING_DEVICE for part in shared)
    return names, Status.MISSING if is_likely else Status.ADVISORY


def _of_repair(fault: Fault, parts: list[str], status: Status) -> Upset:
    text = f"{fault.system} had a major repair on {fault.moment.day}"
    if status is Status.FAIL:
        text += f", which concerns {listed(parts)} of this system too."
    else:
        text += f" and shares {listed(parts)} with this system. The event names no `component`."
    return Upset(fault.moment, parts, status, "major repair", text, fault.source, fault.system)


def _of_comparison(fault: Fault, parts: list[str], status: Status) -> Upset:
    text = f"{fault.system} failed a comparison on {fault.moment.day}, and shares {listed(parts)}"
    text += " with this system."
    if is_open := status is not Status.FAIL:
        text += " A good check of this system would settle it."
    elif fault.is_superseded:
        text, status = text + _SUPERSEDED, Status.MISSING
    upset = Upset(fault.moment, parts, status, "failed check", text, fault.source, fault.system)
    return upset._replace(
        is_answered_by_check=is_open, bears_on_scale_factor=fault.bears_on_scale_factor
    )


def upsets(case: TestCase, held: Held, after: Moment, through: Moment) -> Iterator[Upset]:
    """Those of a period. Of the system's own records, only superseded checks are among them."""
    present = held(through)
    for part in present:
        for upset in _of_part(case, part.id, after, through):
            if after < upset.moment <= through and any(part is p for p in held(upset.moment)):
                yield upset
    for fault in case.evaluator.system_faults.touching(part.id for part in present):
        is_own = fault.system == case.system.id and not fault.is_superseded
        if after < fault.moment <= through and not is_own:
            parts, status = _shared(case, fault, held)
            if parts:
                yield (_of_repair if fault.is_repair else _of_comparison)(fault, parts, status)
