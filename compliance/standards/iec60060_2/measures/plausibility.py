"""Records that cannot all be true, and records that do not count because of their date."""

from collections.abc import Iterator
from datetime import date

from compliance.engine.findings import Status
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, absent, broken, met, noted
from compliance.engine.rules import Rule
from compliance.metrology.limits import greater_than
from compliance.metrology.quantities import percent, volts
from compliance.records.bare_years import lacking_days_under
from compliance.records.laboratory import day_of
from compliance.records.problems import Source
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.initial_tests import EquipmentCalibration, Stage
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Record
from compliance.records.sections.scale_factors import Method
from compliance.records.sections.systems import Kind
from compliance.standards.iec60060_2.cases import RangeCase, SystemCase
from compliance.standards.iec60060_2.incidents import IncidentKind
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.tested_case import TestCase, with_test
from compliance.standards.iec60060_2.timeline import StillOpenError
from compliance.traceability.links import upwards
from compliance.wording import count_of, from_to, listed

_ON_BUDGETS = MeasureRole.USES_U_M, MeasureRole.USES_U_CAL, MeasureRole.USES_TIME_U_M


@measure(Scope.SYSTEM)
def system_whole(case: SystemCase) -> Observed:
    kinds = Kind.CONVERTING_DEVICE, Kind.INSTRUMENT
    if lacking := [f"no {kind.words}" for kind in kinds if not case.configuration.of_kind(kind)]:
        return absent(f"The system lists {listed(lacking)}.", case.system.source)
    return met("It has a converting device and an instrument.", case.system.source, declared=True)


@measure(Scope.SYSTEM)
def components_plausible(case: SystemCase) -> Iterator[Observation]:
    for part in case.configuration.components:
        if twin := case.evaluator.twin_of(part):
            text = f"{part.id} has the model and serial number of {twin.id} ({twin.source})."
            yield absent(text, part.source).about(part.id)._replace(evidence=(twin.source,))
        for test in case.lab.initial_tests.get(part.id, ()) if part.manufactured else ():
            is_own = Stage.ROUTINE in test.stage and test.date and test.date <= case.day
            if is_own and test.date and test.date.year < (part.manufactured or 0):
                text = f"{part.id} was made in {part.manufactured}, after its routine test"
                text += f" of {test.date}."
                yield noted(text, test.source).about(part.id)._replace(evidence=(part.source,))


def _voltages(case: TestCase) -> Iterator[tuple[str, float, Source]]:
    """Each voltage that the system is said to have borne since its test."""
    test, calibration = case.test, case.calibration
    if calibration.record and calibration.span and calibration.method is not Method.COMPONENTS:
        yield "The calibration reaches", calibration.span[1], calibration.record.source
    if test.linearity and test.linearity.levels:
        yield "The linearity test reaches", test.linearity.voltages[-1], test.linearity.source
    for time in test.time_parameters:
        yield f"{time.parameter} was calibrated at", time.voltage or 0, time.source
    checks = [
        r for each in case.state.checks for r in each.records if r.range in (None, case.range.id)
    ]
    for check in checks:
        if check.comparison:
            yield (
                f"The check of {check.date} was made at",
                check.comparison.level or 0,
                check.comparison.source,
            )
    for record in (test.interference, *(check.interference for check in checks)):
        if record and record.test_output and calibration.value:
            words = "The `test_output` of the interference test stands for"
            yield words, record.test_output * calibration.value, record.source


@measure(Scope.TEST)
def within_ratings(case: TestCase) -> Iterator[Observation]:
    margin, rating = case.evaluator.tolerances.above_rating, case.rating
    whole, ratings = case.system.rated_voltage, map(case.system.rating, case.system.ranges)
    if whole and all(greater_than(each or 0, whole) for each in ratings):
        text = f"The system is rated for {volts(whole)}, and each of its ranges for more."
        yield absent(text, case.range.source)
    for words, voltage, source in dict.fromkeys(_voltages(case)) if rating else ():
        if rating and greater_than(voltage, rating * (1 + margin)):
            text = f"{words} {volts(voltage)}, but the system is rated for {volts(rating)}"
            yield absent(f"{text} (our tolerance is {percent(margin)}).", source)


def _dated_records(case: SystemCase) -> Iterator[Record]:
    """Those of the system, of its components, and of the equipment that it relies on."""
    lab, name = case.lab, case.system.id
    for section in (lab.performance_tests, lab.performance_checks, lab.events):
        yield from section.get(name, ())
    for subject in (name, *case.configuration.ids):
        yield from lab.initial_tests.get(subject, ())
    for subject in dict.fromkeys((*case.configuration.ids, *case.evaluator.providers(name))):
        yield from lab.equipment_calibrations.get(subject, ())


def _too_early(case: SystemCase) -> list[PerformanceCheck]:
    """The checks from before the system's first test and its entry into service."""
    tests = case.lab.performance_tests.get(case.system.id, ())
    first = min([case.system.first_day(), *(test.date for test in tests[:1])])
    return [c for c in case.lab.performance_checks.get(case.system.id, ()) if c.date < first]


@measure(Scope.SYSTEM, roles=[MeasureRole.ON_THE_DAY_JUDGED])
def records_out_of_time(case: SystemCase) -> Iterator[Observation]:
    later = [r for r in _dated_records(case) if day_of(r) > case.day]
    tests = case.lab.performance_tests.get(case.system.id, ())
    checks = case.lab.performance_checks.get(case.system.id, ())
    earlier: list[Record] = [c for c in checks if tests and c.date <= tests[0].date <= case.day]
    earlier += [c for c in _too_early(case) if not tests and c.date <= case.day]
    for records, when in (
        (later, f"after {case.day}"),
        (earlier, "before its first performance test"),
    ):
        if records:
            first, *others = sorted(records, key=day_of)
            days = from_to((day_of(first), max(map(day_of, records))))
            verb = "are" if others else "is"
            text = f"{count_of(len(records), 'record')} of {days} {verb} dated {when},"
            text += f" and so {verb} no evidence."
            yield broken(text, first.source)._replace(evidence=tuple(r.source for r in others))


def _fails(rule: Rule, tested: TestCase) -> bool:
    try:
        return any(each.status is Status.FAIL for each in rule.apply(tested, tested.system.id))
    except StillOpenError:
        return False  # The test's chain leads back to the check that is asking about this system.


def _breaks_a_limit(case: RangeCase, test: PerformanceTest) -> bool:
    """Whether a test that is not in force has a result beyond a limit."""
    tested = with_test(case, test, case.day, case.state)
    stated = test.scale_factor and case.evaluator.expanded(test.scale_factor)
    return greater_than(stated or 0, case.uncertainty_limit) or any(
        _fails(rule, tested)
        for rule in tested.rules.of_scope(Scope.TEST)
        if rule.limit and rule.is_binding and rule.measure.cacheable
        if set(rule.measure.roles).isdisjoint(_ON_BUDGETS)
    )


def _failures(case: SystemCase) -> Iterator[Record]:
    for each in case.ranges:
        yield from (i.record for i in each.incidents if i.kind is not IncidentKind.MAJOR_REPAIR)
        for test in case.evaluator.tests_of(case.system, each.range):
            if _impossible(case, test) and _breaks_a_limit(each, test):
                yield test
    for subject in case.subjects:
        yield from case.evaluator.initial.failures.get(subject, ())
    for name in case.evaluator.providers(case.system.id):
        yield from (r for r in case.lab.equipment_calibrations.get(name, ()) if r.was_found_faulty)


def _impossible(case: SystemCase, record: Record) -> str:
    """Why a result cannot have been obtained on its day, if it cannot."""
    if (day := day_of(record)) > case.day:
        return "a day that is still to come" * (day > case.evaluator.today)
    if isinstance(record, PerformanceCheck):
        is_early = any(record is check for check in _too_early(case))
        return "before the system entered service or was tested" * is_early
    is_part = (
        isinstance(record, EquipmentCalibration) and record.component in case.configuration.ids
    )
    if (is_part or isinstance(record, PerformanceTest)) and day < (case.system.in_service or day):
        # The tests of one day's ranges share any slip in the date, so they bear nothing out.
        is_borne_out = any(
            date.min < day_of(each) < day
            or (day_of(each) == day and type(each) is not type(record))
            for each in _dated_records(case)
        )
        return "" if is_borne_out else "before the system has any other record"
    return ""


@measure(Scope.SYSTEM)
def failures_dated(case: SystemCase) -> Iterator[Observation]:
    """A slip in its year must not make a failure vanish, nor a year alone hide the order."""
    for lacking in lacking_days_under(case.lab, case.system):
        yield absent(lacking.words, lacking.source)
    for record in {id(each): each for each in _failures(case)}.values():
        if why := _impossible(case, record):
            yield absent(f"A failed result is dated {day_of(record)}, {why}.", record.source)


@measure(Scope.SYSTEM)
def attachments_unchanged(case: SystemCase) -> Iterator[Observation]:
    if not (altered := case.evaluator.altered_attachments):
        return
    own = [case.system, *case.configuration.components, *_dated_records(case)]
    issuers = {
        link.provider for c in case.ranges if isinstance(c, TestCase) for link in upwards(c.links)
    }
    for record, file in altered:
        if day_of(record) <= case.day and (
            record.id in issuers or any(record.source is r.source for r in own)
        ):
            text = f"{file.name} is not the file that was attached: its SHA-256 differs."
            yield absent(text, record.source)
