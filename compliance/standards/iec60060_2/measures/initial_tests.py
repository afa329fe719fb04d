"""Type and routine tests: the first two columns of the tables."""

from collections.abc import Iterable, Iterator

from compliance.engine.findings import FindingFacts, Status
from compliance.engine.measures import measure
from compliance.engine.observations import (
    Observation,
    Observed,
    absent,
    met,
    not_applicable,
    value_of,
)
from compliance.metrology.limits import less_than
from compliance.metrology.quantities import Dimension, percent, show_number, volts
from compliance.metrology.scale_factors import change
from compliance.records.fields import Count, Flag, Several
from compliance.records.sections.initial_tests import InitialTest, Stage, TestName
from compliance.records.sections.record import Result
from compliance.records.sections.scale_factors import Method
from compliance.records.sections.systems import Component, Kind
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.initial_evidence import NOTHING, WITHSTAND_TESTS, Governing
from compliance.standards.iec60060_2.roles import Scope
from compliance.wording import sentence

# These rows ask for each component's own figure; the others may be shown on the whole system.
_OF_EACH_COMPONENT = (TestName.SCALE_FACTOR, TestName.TIME_PARAMETERS)


def _needs_full_voltage(case: RangeCase, record: InitialTest) -> bool:
    """Withstand tests (5.13), and self-heating of what stands at high voltage (5.5)."""
    if record.test is not TestName.SHORT_TERM_STABILITY:
        return record.test in WITHSTAND_TESTS
    component = case.lab.components.get(record.subject)
    return component is None or component.kind is Kind.CONVERTING_DEVICE


def _result(case: RangeCase, record: InitialTest, facts: FindingFacts) -> Observation:
    if record.data_sheet:
        name = f"{record.test.words} by the manufacturer's data"
    else:
        name = f"{record.test.words} {facts.stage} test of {record.date}"
    if record.result is Result.FAIL:
        text = f"{record.subject} failed the {name}, and has passed no later one."
        return Observation(Status.FAIL, text, record.source, facts=facts)
    if record.voltage is not None and _needs_full_voltage(case, record):
        figure = f" at {volts(record.voltage)}"
        if less_than(record.voltage, case.range.highest * (1 - case.nominal.voltage)):
            text = f"The {name} on {record.subject} was made{figure}, below the range's top"
            text += f" of {volts(case.range.highest)}."
            return Observation(Status.FAIL, text, record.source, facts=facts)
    elif record.change is not None:
        figure = f", with a change of {percent(record.change)}"
    elif record.temperature_coefficient is not None:
        figure = f", with a coefficient of {percent(record.temperature_coefficient)}/K"
    else:
        figure = f", with a scale factor of {show_number(record.value, 7)}" if record.value else ""
    text = f"{record.subject} has the {name}{figure}."
    return Observation(Status.PASS, text, record.source, declared=True, facts=facts)


def _lack(subject: str, name: str, found: Governing, case: RangeCase) -> Observation:
    if found.untested:
        text = f"{subject} has no {name} at {found.untested[0]} polarity."
        return absent(text, found.records[0].source)
    if found.excuse:
        text = f"The {name} of {subject} is marked as not applicable, but it cannot be excused."
        return absent(text, found.excuse.source)
    if record := found.unusable:
        needed = "a result and a voltage" if record.test in WITHSTAND_TESTS else "a result"
        text = f"The {name} of {subject} lacks {needed if record.counts_from else 'a date'}."
        return absent(text, record.source)
    source = (case.lab.components.get(subject) or case.system).source
    return absent(f"{subject} has no {name} for {case.range.voltage_type.words}.", source)


def is_excused_by_age(case: RangeCase, component: Component) -> bool:
    """Whether the rule on old equipment excuses the component's absent tests."""
    if component.manufactured is None:
        return False
    rules = case.rules.measuring(stability_of_old_equipment)
    return bool(rules) and all(
        component.manufactured < rule.parameters["made_before"]
        and all(finding.status is Status.PASS for finding in rule.apply(case, case.system.id))
        for rule in rules
    )


def _without_result(
    case: RangeCase, subject: str, name: str, found: Governing, excusable: bool
) -> Observation:
    if found.excuse and excusable and not found.records:
        reason = sentence(found.excuse.not_applicable or "")
        return not_applicable(f"The {name} of {subject}: {reason}", found.excuse.source)
    component = case.lab.components.get(subject)
    if component and is_excused_by_age(case, component):
        text = f"{subject} was made in {component.manufactured} and its scale factor is stable"
        return not_applicable(f"{text}, so it needs no {name}.", component.source)
    return _lack(subject, name, found, case)


def _on_subject(
    case: RangeCase, subject: str, test: TestName, stage: Stage, excusable: bool
) -> list[Observation]:
    found, facts = case.governing(subject, test, [stage]), FindingFacts(subject, test, stage)
    results = [_result(case, record, facts) for record in found.records]
    if found.is_complete:
        return results
    seen = _without_result(case, subject, f"{test.words} {stage} test", found, excusable)
    return [*results, seen._replace(facts=facts)]


@measure(Scope.RANGE, cacheable=True)
def initial_test(
    case: RangeCase,
    *,
    tests: Several[TestName],
    stage: Stage,
    of: Several[Kind],
    if_applicable: Flag = False,
) -> Observed:
    return _row(case, tests, stage, of, if_applicable)


def _row(
    case: RangeCase,
    tests: Iterable[TestName],
    stage: Stage,
    of: tuple[Kind, ...],
    if_applicable: bool,
) -> Iterator[Observation]:
    components = case.configuration.of_kind(*of)
    if not components and of == (Kind.TRANSMISSION_SYSTEM,):
        yield not_applicable("It has no transmission system but cables.", case.system.source)
        return
    for test in tests:
        parts = [
            seen for c in components for seen in _on_subject(case, c.id, test, stage, if_applicable)
        ]
        if components and (
            test in _OF_EACH_COMPONENT or case.governing(case.system.id, test, [stage]) is NOTHING
        ):
            yield from parts
            continue
        whole = _on_subject(case, case.system.id, test, stage, if_applicable)
        if components and all(seen.status is Status.MISSING for seen in whole):
            yield from parts
        else:
            # A record on the whole system answers the row, but it hides no component's failure.
            yield from whole
            yield from (seen for seen in parts if seen.status is Status.FAIL)


@measure(Scope.RANGE, cacheable=True)
def routine_linearity(case: RangeCase, *, of: Several[Kind]) -> Observed:
    """Asked for only where the whole system is not calibrated over its whole range."""
    seen = list(_row(case, [TestName.LINEARITY], Stage.ROUTINE, of, if_applicable=False))
    if (test := case.state.test) is None:
        return seen
    calibration = case.evaluator.calibration(test)
    if calibration.method is Method.COMPONENTS or not calibration.covers(case.range):
        return seen
    failures = [each for each in seen if each.status is Status.FAIL]
    return failures or not_applicable("The calibration covers the whole range.", test.source)


def _failures(case: RangeCase) -> Iterator[Observation]:
    for subject in case.subjects:
        names = case.configuration.lineage(subject)
        for record in (r for name in names for r in case.evaluator.initial.failures.get(name, ())):
            if record.counts_from is None:
                text = f"{record.subject} failed a {record.test.words} test that has no date."
                yield absent(text, record.source).about(subject, record.test, record.stage[0])
            for stage in record.stage:
                if any(r is record for r in case.governing(subject, record.test, [stage]).records):
                    yield _result(case, record, FindingFacts(subject, record.test, stage))


@measure(Scope.RANGE, cacheable=True)
def further_failures(case: RangeCase) -> Observed:
    """Failed tests that stand unrepeated, unless a row of the table fails them already."""
    if not (failures := list(_failures(case))):
        return met("No failed type or routine test stands.", case.system.source, declared=True)
    rows = case.rules.measuring(initial_test, routine_linearity)
    told = {
        seen.source
        for rule in rows
        for seen in (rule.observe(case) if rule.is_binding else ())
        if seen.status is Status.FAIL
    }
    return [seen for seen in failures if seen.source not in told]


@measure(Scope.RANGE, Dimension.RATIO, cacheable=True, formula="test voltage / rated voltage")
def withstand_level(case: RangeCase) -> Iterator[Observation]:
    if (rated := case.rating) is None:
        return
    devices = case.configuration.devices
    for subject in (case.system.id, *devices):
        for record in case.governing(subject, TestName.DRY_WITHSTAND, tuple(Stage)).records:
            if record.voltage is not None:
                text = f"Relative to the rated voltage, {subject} was tested at"
                yield value_of(text, record.voltage / rated, record.source)


@measure(
    Scope.RANGE, Dimension.RATIO, cacheable=True, formula="latest scale factor / the one before − 1"
)
def stability_of_old_equipment(case: RangeCase, *, made_before: Count) -> Observed:
    components = case.configuration.components
    old = [c for c in components if c.manufactured is not None and c.manufactured < made_before]
    if not old:
        return None
    if len(case.scale_factors) < 2:
        text = f"{old[0].id} was made in {old[0].manufactured}, but no two performance tests"
        return absent(f"{text} show yet that its scale factor is stable.", old[0].source)
    (first_day, first), (last_day, last) = case.scale_factors[-2:]
    text = f"With equipment of {old[0].manufactured}, the tests of {first_day} and {last_day}"
    return value_of(f"{text} differ by", change(last, first), case.state.series[-1].source)
