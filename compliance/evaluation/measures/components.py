"""What is known of a system's components beside its own tests and checks."""

from collections.abc import Iterable, Iterator
from datetime import date

from compliance.evaluation.cases import TestCase
from compliance.evaluation.component_values import Value
from compliance.evaluation.findings import Status
from compliance.evaluation.observations import Observation, absent, broken, noted
from compliance.evaluation.rulebook.registry import Scope, measure
from compliance.evaluation.timeline import JudgedCheck
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.record import Result
from compliance.records.sections.systems import Component, Event, Kind, System
from compliance.wording import listed


def _parts(case: TestCase, system: System, moment: Moment) -> list[str]:
    return [part.id for part in case.evaluator.configuration(system, moment).active]


def _is_since_test(case: TestCase, part: str, moment: Moment) -> bool:
    since = Moment(case.test.date) < moment <= case.moment
    return since and part in _parts(case, case.system, moment)


def _changes_found(
    case: TestCase, part: str, after: Moment, through: Moment
) -> Iterator[tuple[Value, str, str]]:
    """By another system's check or a routine test, beyond a check's limit: by what, and how far."""
    values, voltage_type = case.evaluator.component_values, case.range.voltage_type
    limits = case.rules.limits("check_component_change")
    for value in values.between(part, after, through):
        # Another system's calibration may be of another setting, so it shows no change.
        if value.system == case.system.id or value.moment.phase is Phase.TEST:
            continue
        if value.voltage_type not in (None, voltage_type):
            continue
        earlier = values.before((part,), value.moment, voltage_type)
        steps = (change(value.scale_factor, each.scale_factor) for each in earlier)
        step = max(steps, key=abs, default=0)
        if limit := next((limit for limit in limits if not limit.admits(step)), None):
            what = f"check of {value.system}" if value.system else "routine test"
            yield value, what, f"{limit.beside(step)} (limit {limit})"


def _failed_calibrations(case: TestCase, part: str) -> Iterator[EquipmentCalibration]:
    for record in case.lab.equipment_calibrations.get(part, ()):
        serves = record.voltage_type in (None, case.range.voltage_type)
        if record.result is Result.FAIL and serves and record.date <= case.day:
            yield record


def _came_in_failed(case: TestCase, record: EquipmentCalibration) -> bool:
    """Whether a spare was put in with a failed calibration, which no later one has replaced."""
    part, tested = case.lab.components[record.component], Moment(case.test.date)
    if record.date <= tested.day and part.id in _parts(case, case.system, tested):
        return False
    return record is case.evaluator.chains.calibration_of(part, case.day, case.range.voltage_type)


def _concerned(
    case: TestCase, repair: Event, parts: Iterable[Component]
) -> tuple[list[Component], Status]:
    """Those of `parts` that another system's repair may have touched, and how sure that is."""
    theirs = _parts(case, case.lab.systems[repair.system], Moment(repair.date, Phase.EVENT))
    shared = [part for part in parts if part.id in theirs and repair.component in (None, part.id)]
    if repair.component or len(shared) == len(theirs):
        return shared, Status.FAIL
    # Instruments are often shared and seldom the part that fails.
    is_likely = any(part.kind is Kind.CONVERTING_DEVICE for part in shared)
    return shared, Status.MISSING if is_likely else Status.ADVISORY


def _repaired_elsewhere(case: TestCase, event: Event) -> Iterator[Observation]:
    moment = Moment(event.date, Phase.EVENT)
    parts = (part for part in case.configuration.active if _is_since_test(case, part.id, moment))
    shared, status = _concerned(case, event, parts)
    if not shared:
        return
    text = f"{event.system} had a major repair on {event.date}"
    names = listed(part.id for part in shared)
    if status is Status.FAIL:
        yield broken(f"{text}, which concerns {names} of this system too.", event.source)
    else:
        text += f" and shares {names} with this system. The event names no `component`."
        yield (absent if status is Status.MISSING else noted)(text, event.source)


@measure(Scope.TEST)
def components_unchanged(case: TestCase) -> Iterator[Observation]:
    for part in case.configuration.active:
        for value, what, size in _changes_found(case, part.id, Moment(case.test.date), case.moment):
            if _is_since_test(case, part.id, value.moment):
                text = f"The {what} on {value.moment.day} finds {part.id} changed by {size}."
                yield broken(text, value.source)._replace(due=value.moment.day)
        for record in _failed_calibrations(case, part.id):
            moment = Moment(record.date, Phase.CHECK)
            if _is_since_test(case, part.id, moment) or _came_in_failed(case, record):
                text = f"{part.id} failed its calibration of {record.date}."
                yield broken(text, record.source)._replace(due=record.date)
    for event in case.evaluator.major_repairs:
        if event.system != case.system.id and event.date > case.test.date:
            yield from (seen._replace(due=event.date) for seen in _repaired_elsewhere(case, event))


def _suspects(case: TestCase, check: JudgedCheck) -> Iterator[list[str]]:
    """Groups of components, in each of which the failed check shows that one has changed."""
    failed = [(f.rule, f.source) for f in check.findings if f.status is Status.FAIL]
    compared = {rule.id for rule in case.rules.measuring("check_difference")}
    if any(rule in compared for rule, _ in failed):
        yield _parts(case, case.system, Moment(check.day, Phase.CHECK))
    stepped = {rule.id for rule in case.rules.measuring("check_component_change")}
    for record in check.records:
        for value in record.components.values if record.components else ():
            if any(rule in stepped and source is value.source for rule, source in failed):
                yield [value.component]


def _upsets(case: TestCase, since: date) -> Iterator[tuple[str, date, list[str]]]:
    """What came between the oldest certificate and the test: what, when, and to which parts."""
    tested = Moment(case.test.date)
    held = case.evaluator.configuration(case.system, tested).active
    for event in case.evaluator.major_repairs:
        if not since < event.date <= tested.day:
            continue
        if event.system == case.system.id:
            parts = _parts(case, case.system, Moment(event.date, Phase.CHECK))
            yield "major repair", event.date, [event.component] if event.component else parts
        else:
            shared, status = _concerned(case, event, held)
            if status is not Status.ADVISORY:
                yield f"{event.system} repair", event.date, [part.id for part in shared]
    for check in case.state.closed:
        yield from (("failed check", check.day, parts) for parts in _suspects(case, check))
    for part in held:
        for record in _failed_calibrations(case, part.id):
            if record.date <= tested.day:
                yield "failed calibration", record.date, [part.id]
        for value, *_ in _changes_found(case, part.id, Moment(since), tested):
            yield "change found by the measurement", value.moment.day, [part.id]


@measure(Scope.TEST)
def certificates_renewed(case: TestCase) -> Iterator[Observation]:
    """The product of certificates from before a repair or a failure determines nothing new."""
    record = case.calibration.record
    if record is None or not record.components:
        return
    dates = {e.component: e.certificate.date for e in record.components if e.certificate}
    oldest = min(filter(None, dates.values()), default=case.test.date)
    for what, day, parts in _upsets(case, oldest):
        if parts and all((dates.get(part) or day) < day for part in parts):
            text = f"The test of {case.test.date} has no certificate of {' or '.join(parts)}"
            yield absent(f"{text} from after the {what} of {day}.", record.source)
