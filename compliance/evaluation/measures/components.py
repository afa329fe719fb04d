"""What is known of a system's components beside its own tests and checks."""

from collections.abc import Iterator
from datetime import date

from compliance.evaluation.cases import TestCase
from compliance.evaluation.findings import Status
from compliance.evaluation.observations import Observation, absent, broken, noted
from compliance.evaluation.rulebook.registry import Scope, measure
from compliance.evaluation.timeline import JudgedCheck
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.sections.record import Result
from compliance.records.sections.systems import Event, EventKind, Kind, System
from compliance.wording import listed


def _parts(case: TestCase, system: System, moment: Moment) -> list[str]:
    return [part.id for part in case.evaluator.configuration(system, moment).active]


def _is_since_test(case: TestCase, part: str, moment: Moment) -> bool:
    since = Moment(case.test.date) < moment <= case.moment
    return since and part in _parts(case, case.system, moment)


def _found_changed(case: TestCase, part: str) -> Iterator[Observation]:
    """By another system's check or a new routine test, held to the limit of a check."""
    values, voltage_type = case.evaluator.component_values, case.range.voltage_type
    limits = case.rules.limits("check_component_change")
    for value in values.between(part, Moment(case.test.date), case.moment):
        # Another system's calibration may be of another setting, so it shows no change.
        if value.system == case.system.id or value.moment.phase is Phase.TEST:
            continue
        if value.voltage_type not in (None, voltage_type):
            continue
        earlier = values.before((part,), value.moment, voltage_type)
        steps = (change(value.scale_factor, each.scale_factor) for each in earlier)
        step = max(steps, key=abs, default=0)
        limit = next((limit for limit in limits if not limit.admits(step)), None)
        if limit and _is_since_test(case, part, value.moment):
            what = f"check of {value.system}" if value.system else "routine test"
            text = f"The {what} on {value.moment.day} finds {part} changed by"
            text += f" {limit.beside(step)} (limit {limit})."
            yield broken(text, value.source)._replace(due=value.moment.day)


def _repaired_elsewhere(case: TestCase, event: Event) -> Iterator[Observation]:
    moment = Moment(event.date, Phase.EVENT)
    theirs = _parts(case, case.lab.systems[event.system], moment)
    shared = [
        part
        for part in case.configuration.active
        if part.id in theirs and event.component in (None, part.id)
        if _is_since_test(case, part.id, moment)
    ]
    if not shared:
        return
    text = f"{event.system} had a major repair on {event.date}"
    names = listed(part.id for part in shared)
    if event.component or len(shared) == len(theirs):
        yield broken(f"{text}, which concerns {names} of this system too.", event.source)
    else:
        # Instruments are often shared and seldom the part that fails.
        is_likely = any(part.kind is Kind.CONVERTING_DEVICE for part in shared)
        text += f" and shares {names} with this system. The event names no `component`."
        yield (absent if is_likely else noted)(text, event.source)


@measure(Scope.TEST)
def components_unchanged(case: TestCase) -> Iterator[Observation]:
    for part in case.configuration.active:
        yield from _found_changed(case, part.id)
        for record in case.lab.equipment_calibrations.get(part.id, ()):
            serves = record.voltage_type in (None, case.range.voltage_type)
            moment = Moment(record.date, Phase.CHECK)
            if record.result is Result.FAIL and serves and _is_since_test(case, part.id, moment):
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


def _upsets(case: TestCase) -> Iterator[tuple[str, date, list[str]]]:
    for event in case.lab.events.get(case.system.id, ()):
        if event.kind is EventKind.MAJOR_REPAIR and event.date <= case.test.date:
            parts = _parts(case, case.system, Moment(event.date, Phase.CHECK))
            yield "major repair", event.date, [event.component] if event.component else parts
    for check in case.state.closed:
        yield from (("failed check", check.day, parts) for parts in _suspects(case, check))


@measure(Scope.TEST)
def certificates_renewed(case: TestCase) -> Iterator[Observation]:
    """The product of certificates from before a repair or a failure determines nothing new."""
    record = case.calibration.record
    if record is None or not record.components:
        return
    dates = {e.component: e.certificate.date for e in record.components if e.certificate}
    for what, day, parts in _upsets(case):
        if parts and all((dates.get(part) or day) < day for part in parts):
            text = f"The test of {case.test.date} has no certificate of {' or '.join(parts)}"
            yield absent(f"{text} from after the {what} of {day}.", record.source)
