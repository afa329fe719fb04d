"""The conditions and limits of use that a system states."""

import math

from compliance.engine.measures import measure
from compliance.engine.observations import Observed, absent, broken, met, not_applicable, value_of
from compliance.metrology.limits import at_most
from compliance.metrology.quantities import Dimension, show, volts
from compliance.records.fields import Keyword, Several
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.record import Influence
from compliance.standards.iec60060_2.cases import RangeCase, SystemCase
from compliance.standards.iec60060_2.roles import Scope
from compliance.wording import listed


@measure(Scope.SYSTEM)
def environment_stated(case: SystemCase) -> Observed:
    environment = case.system.environment
    if environment is None or environment.temperature is None:
        return absent("No range of ambient temperature is stated.", case.system.source)
    lowest, highest = (show(end, Dimension.TEMPERATURE) for end in environment.temperature)
    return met(f"It is approved from {lowest} to {highest}.", environment.source, declared=True)


class Duty(Keyword):
    OPERATING_TIME = "operating_time"
    APPLICATION_RATE = "application_rate"


@measure(Scope.SYSTEM)
def duty_stated(case: SystemCase, *, duty: Duty) -> Observed:
    if getattr(case.system, duty) is None:
        return absent(f"The system does not state its `{duty}`.", case.system.source)
    return met(f"The {duty.words} is stated.", case.system.source, declared=True)


@measure(Scope.SYSTEM, Dimension.TIME)
def operating_time(case: SystemCase) -> Observed:
    if (time := case.system.operating_time) is None:
        return None
    if math.isinf(time):
        return met("It is made for continuous duty.", case.system.source, declared=True)
    return value_of("The assigned operating time is", time, case.system.source, declared=True)


@measure(Scope.SYSTEM, Dimension.RATE)
def application_rate(case: SystemCase) -> Observed:
    if (rate := case.system.application_rate) is None:
        return None
    return value_of("The highest rate of application is", rate, case.system.source, declared=True)


class WaveformKey(Keyword):
    FREQUENCY = "frequency"
    EPOCH = "epoch"
    T2_MAX = "t2_max"


@measure(Scope.RANGE, cacheable=True)
def waveform_stated(case: RangeCase, *, traits: Several[WaveformKey]) -> Observed:
    if lacking := [f"`{trait}`" for trait in traits if getattr(case.range, trait) is None]:
        return absent(f"The range does not state its {listed(lacking)}.", case.range.source)
    return met("The range states its waveform.", case.range.source, declared=True)


@measure(Scope.RANGE, Dimension.TIME, cacheable=True)
def longest_in_epoch(case: RangeCase) -> Observed:
    if (epoch := case.range.epoch) is None:
        return None
    return value_of("The nominal epoch ends at", epoch[1], case.range.source, declared=True)


@measure(Scope.RANGE, cacheable=True)
def range_within_rating(case: RangeCase) -> Observed:
    if (rated := case.rating) is None:
        return None
    text = f"The range ends at {volts(case.range.highest)}; the rated voltage is {volts(rated)}."
    return (met if at_most(case.range.highest, rated) else broken)(text, case.range.source)


@measure(Scope.RANGE, cacheable=True)
def clearance_stated(case: RangeCase) -> Observed:
    system, test = case.system, case.state.test
    if system.min_clearance is not None:
        clearance = show(system.min_clearance, Dimension.LENGTH)
        return met(f"The least clearance is {clearance}.", system.source, declared=True)
    devices = case.configuration.devices
    changes = [
        record.change
        for subject in (system.id, *devices)
        for record in case.governing(subject, TestName.PROXIMITY, tuple(Stage)).records
    ]
    figures = test.influences if test else ()
    changes += [each.change for each in figures if each.influence is Influence.PROXIMITY]
    if any(change != 0 for change in changes):
        text = "A proximity effect is on record, but the system states no `min_clearance`."
        return absent(text, system.source)
    return not_applicable("No proximity effect is on record.", system.source)
