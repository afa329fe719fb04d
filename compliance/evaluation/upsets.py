"""What shows that a component has changed, beside its own system's tests, checks and events."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from compliance.evaluation.cases import TestCase
from compliance.evaluation.component_values import Value
from compliance.evaluation.findings import Status
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.problems import Source
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.record import Result
from compliance.records.sections.systems import Component, Kind
from compliance.wording import listed

Held = Callable[[Moment], list[Component]]
"""The components that matter, among those of which something was found at a moment."""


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


def failed_calibrations(case: TestCase, part: str) -> Iterator[EquipmentCalibration]:
    for record in case.lab.equipment_calibrations.get(part, ()):
        if record.result is Result.FAIL and record.voltage_type in (None, case.range.voltage_type):
            yield record


def _of_calibrations(case: TestCase, part: str) -> Iterator[Upset]:
    for record in failed_calibrations(case, part):
        text = f"{part} failed its calibration of {record.date}."
        moment = Moment(record.date, Phase.CHECK)
        yield Upset(moment, [part], Status.FAIL, "failed calibration", text, record.source)


def _of_value(case: TestCase, part: str, value: Value, status: Status) -> Iterator[Upset]:
    """A value is held to the limit of a check."""
    voltage_type = case.range.voltage_type
    if value.voltage_type not in (None, voltage_type):
        return
    earlier = case.evaluator.component_values.before((part,), value.moment, voltage_type)
    step = max((change(value.scale_factor, e.scale_factor) for e in earlier), key=abs, default=0)
    for limit in case.rules.limits("check_component_change"):
        if not limit.admits(step):
            what = "check" if value.system else "routine test"
            text = (
                f"The {what}{f' of {value.system}' if value.system else ''} on {value.moment.day}"
            )
            text += f" finds {part} changed by {limit.beside(step)} (limit {limit})."
            text += " Only a check of a later day supersedes it." * (status is Status.MISSING)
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
    if part in case.lab.equipment_calibrations:
        yield from _of_calibrations(case, part)


def _shared(
    case: TestCase, other: str, moment: Moment, held: Held, named: str | None = None
) -> tuple[list[str], Status]:
    """The parts that a fault of another system may lie in, and how sure that is."""
    theirs = case.evaluator.configuration(case.lab.systems[other], moment).active
    own = {part.id for part in held(moment)}
    shared = [part for part in theirs if part.id in own and named in (None, part.id)]
    names = [part.id for part in shared]
    if named or len(shared) == len(theirs):
        return names, Status.FAIL
    # Instruments are often shared and seldom the part that fails.
    is_likely = any(part.kind is Kind.CONVERTING_DEVICE for part in shared)
    return names, Status.MISSING if is_likely else Status.ADVISORY


def _of_repairs(case: TestCase, held: Held, after: Moment) -> Iterator[Upset]:
    for event in case.evaluator.major_repairs:
        moment = Moment(event.date, Phase.EVENT)
        if event.system == case.system.id or moment <= after:
            continue
        parts, status = _shared(case, event.system, moment, held, event.component)
        if not parts:
            continue
        text = f"{event.system} had a major repair on {event.date}"
        if status is Status.FAIL:
            text += f", which concerns {listed(parts)} of this system too."
        else:
            text += f" and shares {listed(parts)} with this system. The event names no `component`."
        yield Upset(moment, parts, status, "major repair", text, event.source, event.system)


def _of_comparisons(case: TestCase, held: Held, after: Moment) -> Iterator[Upset]:
    for check, is_superseded in case.evaluator.failed_comparisons:
        moment = Moment(check.date, Phase.CHECK)
        if moment <= after or (check.system == case.system.id and not is_superseded):
            continue
        parts, status = _shared(case, check.system, moment, held)
        if not parts:
            continue
        status = Status.MISSING if is_superseded and status is Status.FAIL else status
        text = f"{check.system} failed a comparison on {check.date}, and shares {listed(parts)}"
        text += " with this system."
        is_open = status is not Status.FAIL
        text += " No check of this system has followed." * is_open
        yield Upset(
            moment, parts, status, "failed check", text, check.source, check.system, is_open
        )


def upsets(case: TestCase, held: Held, after: Moment, through: Moment) -> Iterator[Upset]:
    """Those of a period. Of the system's own records, only superseded checks are among them."""
    for part in held(through):
        for upset in _of_part(case, part.id, after, through):
            if after < upset.moment <= through and any(part is p for p in held(upset.moment)):
                yield upset
    for upset in (*_of_repairs(case, held, after), *_of_comparisons(case, held, after)):
        if upset.moment <= through:
            yield upset
