"""The conditions and influences that a performance test covers."""

from collections.abc import Iterator

from compliance.engine.measures import measure
from compliance.engine.observations import (
    Observation,
    Observed,
    absent,
    broken,
    met,
    not_applicable,
)
from compliance.metrology.limits import overlap
from compliance.metrology.quantities import hertz, percent
from compliance.metrology.scale_factors import change
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.record import Influence
from compliance.records.sections.scale_factors import Method
from compliance.records.sections.systems import Kind
from compliance.standards.iec60060_2.measures.initial_tests import is_excused_by_age
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.traceability.suitability import outside_environment


@measure(Scope.TEST, cacheable=True)
def calibration_frequency(case: TestCase) -> Iterator[Observation]:
    record, own = case.calibration.record, case.range.frequency
    if record is None or own is None or record.method is Method.COMPONENTS:
        return
    for reference in case.reference_cases:
        if (other := reference.range.frequency) is None:
            continue
        tolerance = case.nominal.frequency
        if overlap((own[0] * (1 - tolerance), own[1] * (1 + tolerance)), other):
            yield met(f"{reference.system.id} is approved for the same frequency.", record.source)
            continue
        text = f"{reference.system.id} is approved for {hertz(other[0])}, not for {hertz(own[0])}"
        if any(each.allows_for_frequency for each in record.contributions):
            yield met(f"{text}; a contribution allows for it.", record.source, declared=True)
        else:
            yield absent(f"{text}, and no contribution for the frequency is given.", record.source)


@measure(Scope.TEST, cacheable=True)
def tested_within_environment(case: TestCase) -> Observed:
    if case.test.conditions is None or case.system.environment is None:
        return None
    if outside := outside_environment(case.system, case.test.conditions):
        return broken(f"The system was calibrated at {outside}.", case.test.conditions.source)
    return met("It was calibrated within its operating conditions.", case.test.conditions.source)


@measure(Scope.TEST, cacheable=True)
def stability_shown(case: TestCase) -> Observed:
    if len(case.scale_factors) < 2:
        dated = {day for day, _ in case.scale_factors}
        if bare := [test for test in case.state.series[:-1] if test.date not in dated]:
            text = f"The performance test of {bare[-1].date} gives no scale factor"
            return absent(f"{text}, so the drift since then cannot be evaluated.", bare[-1].source)
        text = "It takes two performance tests to show the long-term stability."
        return not_applicable(text, case.test.source)
    (first_day, first), (last_day, last) = case.scale_factors[-2:]
    moved = percent(change(last, first), signed=True)
    text = f"From {first_day} to {last_day} the scale factor moved by {moved}, which U_M counts."
    return met(text, case.test.source, evidence=(case.state.series[-2].source,))


@measure(Scope.TEST, cacheable=True)
def proximity_covered(case: TestCase) -> Observed:
    for figure in case.test.influences:
        if figure.influence is Influence.PROXIMITY:
            text = f"The performance test found a proximity effect of {percent(figure.change)}."
            return met(text, figure.source, declared=True)
    devices = case.configuration.devices
    for subjects in filter(None, ([case.system.id], devices)):
        found = [case.governing(name, TestName.PROXIMITY, [Stage.TYPE]) for name in subjects]
        if all(each.is_complete or each.excuse for each in found):
            return not_applicable("The type test covers the proximity effect.", case.test.source)
    old = case.configuration.of_kind(Kind.CONVERTING_DEVICE)
    if old and all(is_excused_by_age(case, device) for device in old):
        return not_applicable("The converting device is excused by its age.", old[0].source)
    text = "Neither a type test nor the performance test covers the proximity effect."
    return absent(text, case.test.source)
