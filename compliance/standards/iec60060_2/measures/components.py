"""What is known of a system's components beside its own tests and checks."""

from collections.abc import Iterator

from compliance.engine.findings import Status, Work
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, absent, broken, noted
from compliance.metrology.limits import greater_than
from compliance.records.configuration import Moment
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.record import Result
from compliance.records.sections.systems import EventKind
from compliance.standards.iec60060_2.incidents import Incident, IncidentKind
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.wording import listed


def _held(case: TestCase, moment: Moment) -> set[str]:
    """The components that the system has now, and had then."""
    then = case.evaluator.configuration(case.system, moment)
    return {name for name in case.configuration.ids if name in then.ids}


def _is_judged_here(case: TestCase, incident: Incident) -> bool:
    """Whether the range's own timeline deals with it."""
    if incident.system != case.system.id or not isinstance(
        check := incident.record, PerformanceCheck
    ):
        return incident.system == case.system.id
    if incident.kind is not IncidentKind.CHANGED_VALUE:
        return any(each is case.range for each in case.system.ranges_meant(check.range, check.date))
    measured = case.history.measured(check, case.system, case.range)
    return any(value.source is incident.source for _, value in measured)


def _reaching(case: TestCase, incident: Incident) -> Iterator[Observation]:
    shared, status = incident.reach(_held(case, incident.moment))
    is_repair = incident.kind is IncidentKind.MAJOR_REPAIR
    is_open = len(shared) < len(incident.suspects)
    if incident.system == case.system.id and incident.kind is not IncidentKind.CHANGED_VALUE:
        # On another range, the cause may be a setting or a waveform that this one does not use.
        is_open, status = True, Status.MISSING
    counted = case.state.counted
    is_answered = counted is not None and counted.records[0].date >= incident.moment.day
    if not shared or (is_open and not is_repair and is_answered):
        return
    text = f"{incident.words}."
    if (
        incident.system not in (None, case.system.id)
        and incident.kind is not IncidentKind.CHANGED_VALUE
    ):
        text = f"{incident.words}, and shares {listed(shared)} with this system."
    if is_open:
        text += (
            " The event names no `component`."
            if is_repair
            else " A good check of this system would settle it."
        )
    elif incident.is_superseded:
        text += " Only a check of a later day supersedes it."
    work = Work.PERFORMANCE_CHECK if is_open and not is_repair else None
    yield Observation(status, text, incident.source, due=incident.moment.day, work=work)


def _faulty_spare(case: TestCase, incident: Incident) -> Iterator[Observation]:
    """A part that was put in since the test with a failed calibration, and has no sound one."""
    (part,), chains, voltage_type = (
        incident.suspects,
        case.evaluator.chains,
        case.range.voltage_type,
    )
    if part.id in _held(case, max(incident.moment, Moment(case.test.date))):
        return
    latest = chains.calibration_of(part, case.day, voltage_type)
    if latest and (
        latest.result is Result.FAIL or chains.of_equipment(latest, voltage_type).broken
    ):
        events = case.lab.events[case.system.id]
        put_in = max(e.date for e in events if e.installed == part.id and e.date <= case.day)
        text = f"{incident.words}, and was put in on {put_in}."
        text += " It has passed no traceable calibration since."
        yield broken(text, incident.source)._replace(due=put_in)


def _changed_spare(case: TestCase, incident: Incident) -> Iterator[Observation]:
    """A part that was put in since the test, and was found changed when it was last measured."""
    (part,) = incident.suspects
    if part.id in _held(case, max(incident.moment, Moment(case.test.date))):
        return
    values = (v for s in case.history.used(case.system, case.range, part.id) for v in s.values)
    if not any(incident.moment < value.moment <= case.moment for value in values):
        text = f"{incident.words}. It was put into this system, and has not been measured since."
        yield absent(text, incident.source)._replace(work=Work.PERFORMANCE_CHECK, due=case.day)


def _uninvestigated(case: TestCase, incident: Incident) -> Iterator[Observation]:
    """Another system's failed check of the same hardware, which only a new test has followed."""
    if not isinstance(incident.record, PerformanceCheck) or incident.is_superseded:
        return
    shared, status = incident.reach(_held(case, incident.moment))
    was_tested = any(Moment(test.date) < incident.moment for test in case.state.tests)
    is_investigated = any(
        event.kind is EventKind.INVESTIGATION and incident.moment.day <= event.date <= case.day
        for name in (case.system.id, incident.system or "")
        for event in case.lab.events.get(name, ())
    )
    if status is Status.FAIL and was_tested and not is_investigated:
        text = f"{incident.words}. This system shares {listed(shared)} and was tested again,"
        yield noted(f"{text} but no investigation is on record.", incident.source)


@measure(Scope.TEST)
def components_unchanged(case: TestCase) -> Iterator[Observation]:
    for incident in case.incidents:
        if incident.moment > case.moment:
            break
        if incident.kind is IncidentKind.FAILED_CALIBRATION:
            yield from _faulty_spare(case, incident)
        elif incident.kind is IncidentKind.CHANGED_VALUE:
            yield from _changed_spare(case, incident)
        if incident.moment > Moment(case.test.date) and not _is_judged_here(case, incident):
            yield from _reaching(case, incident)
        elif incident.system not in (None, case.system.id):
            yield from _uninvestigated(case, incident)


@measure(Scope.TEST)
def certificates_renewed(case: TestCase) -> Iterator[Observation]:
    """The product of certificates from before a repair or a failure determines nothing new."""
    record = case.calibration.record
    if record is None or not record.components:
        return
    dates = {e.component: e.certificate.date for e in record.components if e.certificate}
    tested = Moment(case.test.date)
    held = case.evaluator.configuration(case.system, tested).ids
    found = [
        # A scale factor that has crept away by steps has no incident of its own.
        (check.day, "failed check", tuple(dict.fromkeys(s.setting.component for s in check.steps)))
        for check, _ in case.state.mended
        if check.movement and greater_than(check.movement.excess, case.uncertainty_limit)
    ]
    for incident in case.incidents:
        parts, status = incident.reach(held)
        if incident.moment <= tested and incident.bears_on_scale_factor and status.needs_action:
            is_check = isinstance(incident.record, PerformanceCheck)
            found.append(
                (
                    incident.moment.day,
                    "failed check" if is_check else incident.kind.words,
                    tuple(parts),
                )
            )
    for day, what, suspects in dict.fromkeys(found):
        if suspects and all((dates.get(part) or day) < day for part in suspects):
            text = f"The test of {case.test.date} has no certificate of {' or '.join(suspects)}"
            yield absent(f"{text} from after the {what} of {day}.", record.source)
