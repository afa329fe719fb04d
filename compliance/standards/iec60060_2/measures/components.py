"""What is known of a system's components beside its own tests and checks."""

from collections.abc import Iterator
from datetime import date

from compliance.engine.findings import Status, Work
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, absent, broken, noted
from compliance.records.configuration import Moment, Phase
from compliance.records.sections.systems import Component, EventKind, System
from compliance.standards.iec60060_2.measures.checks import check_difference
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.timeline import JudgedCheck
from compliance.standards.iec60060_2.upsets import failed_calibrations, upsets


def _parts(case: TestCase, system: System, moment: Moment) -> list[str]:
    return [part.id for part in case.evaluator.configuration(system, moment).active]


def _failed_spares(case: TestCase) -> Iterator[Observation]:
    """Parts that were put in since the test with a failed calibration, and have no sound one."""
    chains, voltage_type = case.evaluator.chains, case.range.voltage_type
    for part in case.configuration.active:
        for record in failed_calibrations(case, part.id):
            moment = max(Moment(record.date, Phase.CHECK), Moment(case.test.date))
            if record.date > case.day or part.id in _parts(case, case.system, moment):
                continue
            latest = chains.calibration_of(part, case.day, voltage_type)
            if latest and (latest is record or chains.of_equipment(latest, voltage_type).broken):
                events = case.lab.events[case.system.id]
                put_in = max(
                    e.date for e in events if e.installed == part.id and e.date <= case.day
                )
                text = f"{part.id} failed its calibration of {record.date}, and was put in on"
                text += f" {put_in}. It has passed no traceable calibration since."
                yield broken(text, record.source)._replace(due=put_in)


@measure(Scope.TEST)
def components_unchanged(case: TestCase) -> Iterator[Observation]:
    def held(moment: Moment) -> list[Component]:
        if (then := case.evaluator.configuration(case.system, moment)) is case.configuration:
            return then.active
        return [part for part in case.configuration.active if part.id in then.ids]

    yield from _failed_spares(case)
    for upset in upsets(case, held, Moment(case.test.date), case.moment):
        day, counted = upset.moment.day, case.state.counted
        is_answered = upset.is_answered_by_check and counted and counted.day >= day
        if upset.system != case.system.id and not is_answered:
            seen = {Status.FAIL: broken, Status.MISSING: absent}.get(upset.status, noted)
            work = Work.PERFORMANCE_CHECK if upset.is_answered_by_check else None
            yield seen(upset.text, upset.source)._replace(due=day, work=work)


def _suspects(case: TestCase, check: JudgedCheck) -> Iterator[list[str]]:
    """Groups of components, in each of which the failed check shows that one has changed."""
    parts = _parts(case, case.system, Moment(check.day, Phase.CHECK))
    compared = {rule.id for rule in case.rules.measuring(check_difference)}
    if any(f.rule in compared and f.status is Status.FAIL for f in check.to_do):
        yield parts
    yield from ([part] for part in parts if check.has_failed(part))


def _failed_checks(case: TestCase) -> Iterator[JudgedCheck]:
    """Those before the test: of this range, and of ranges that have ended."""
    yield from (check for check, _ in case.state.mended)
    tested = Moment(case.test.date)
    for range_ in case.system.ranges:
        if range_.valid_until is not None and range_.valid_until < case.day:
            for polarity in case.evaluator.polarities(case.system, range_, tested):
                state = case.evaluator.timeline(case.system, range_, polarity).at(tested)
                yield from (*(check for check, _ in state.mended), *state.failures)


def _outdating(case: TestCase, since: date) -> Iterator[tuple[str, date, list[str]]]:
    """What came between the oldest certificate and the test: what, when, and to which parts."""
    tested = Moment(case.test.date)
    for event in case.lab.events.get(case.system.id, ()):
        if event.kind is EventKind.MAJOR_REPAIR and event.date <= tested.day:
            parts = _parts(case, case.system, Moment(event.date, Phase.CHECK))
            yield "major repair", event.date, [event.component] if event.component else parts
    for check in _failed_checks(case):
        yield from (("failed check", check.day, parts) for parts in _suspects(case, check))
    held = case.evaluator.configuration(case.system, tested).active
    for upset in upsets(case, lambda _: held, Moment(since), tested):
        if upset.bears_on_scale_factor and upset.status is not Status.ADVISORY:
            yield upset.what, upset.moment.day, upset.parts


@measure(Scope.TEST)
def certificates_renewed(case: TestCase) -> Iterator[Observation]:
    """The product of certificates from before a repair or a failure determines nothing new."""
    record = case.calibration.record
    if record is None or not record.components:
        return
    dates = {e.component: e.certificate.date for e in record.components if e.certificate}
    oldest = min(filter(None, dates.values()), default=case.test.date)
    found = ((what, day, tuple(parts)) for what, day, parts in _outdating(case, oldest))
    for what, day, parts in dict.fromkeys(found):
        if parts and all((dates.get(part) or day) < day for part in parts):
            text = f"The test of {case.test.date} has no certificate of {' or '.join(parts)}"
            yield absent(f"{text} from after the {what} of {day}.", record.source)
