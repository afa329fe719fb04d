"""The linearity test that extends a calibration to the top of the range."""

from compliance.engine.measures import measure
from compliance.engine.observations import (
    Observed,
    absent,
    broken,
    met,
    not_applicable,
    on_site,
    value_of,
)
from compliance.metrology.limits import at_least, at_most, lies_in
from compliance.metrology.quantities import Dimension, percent, volts
from compliance.metrology.scale_factors import largest_deviation
from compliance.records.fields import Several
from compliance.records.sections.scale_factors import LinearityMethod, Method
from compliance.standards.iec60060_2.dynamics import our_tolerance
from compliance.standards.iec60060_2.measures.calibration import compared_voltages, is_limited
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.uses import linearity_link


def _linearity_levels(case: TestCase) -> list[float]:
    record = case.test.linearity
    return record.voltages if record else []


@measure(Scope.TEST, cacheable=True)
def linearity_extends(case: TestCase) -> Observed:
    """A linearity test leads from the top of the calibration to the top of the range."""
    span, record = case.calibration.span, case.test.linearity
    if span is None:
        return None
    if not is_limited(case):
        return not_applicable("The calibration reaches the top of the range.", case.test.source)
    top, tolerance = case.range.highest, case.nominal.voltage
    if record is None or not (levels := _linearity_levels(case)):
        text = f"The calibration ends at {volts(span[1])}, and no linearity test leads on"
        return absent(f"{text} to {volts(top)}.", case.test.source)
    if case.calibration.method is Method.COMPARISON:
        last = case.calibration.levels[-1].reached
        joined = any(lies_in(level, last, tolerance) for level in levels)
    else:
        joined = at_most(levels[0], max(span[1], case.range.lowest) * (1 + tolerance))
    if not joined:
        text = f"The linearity test has no level at {volts(span[1])}, where the calibration ends."
        return broken(text, record.source)
    if not at_least(levels[-1], top * (1 - tolerance)):
        text = f"The linearity test ends at {volts(levels[-1])}, below the range's {volts(top)}."
        return broken(text, record.source)
    deviation = percent(abs(largest_deviation([level.ratio for level in record.levels])))
    near = our_tolerance((0, levels[-1]), (0, top), tolerance)
    return met(f"The linearity test reaches {volts(top)}, within {deviation}.{near}", record.source)


@measure(Scope.TEST, Dimension.NUMBER, cacheable=True, roles=[MeasureRole.LIMITED_RANGE])
def linearity_levels(case: TestCase) -> Observed:
    if not (is_limited(case) and case.test.linearity and (levels := _linearity_levels(case))):
        return None
    text = "The number b of levels in the linearity test is"
    return value_of(text, len(levels), case.test.linearity.source)


@measure(Scope.TEST, Dimension.NUMBER, cacheable=True, roles=[MeasureRole.LIMITED_RANGE])
def all_levels(case: TestCase) -> Observed:
    if not (is_limited(case) and case.test.linearity and (levels := _linearity_levels(case))):
        return None
    source = case.test.linearity.source
    if case.calibration.method is Method.CERTIFICATE:
        text = f"The linearity test has {len(levels)} levels; count the rest on the certificate."
        return on_site(text, source)
    if not (compared := compared_voltages(case)):
        return None
    text = f"With a = {len(compared)} and b = {len(levels)}, a + b is"
    return value_of(text, len(compared) + len(levels), source)


@measure(Scope.TEST, cacheable=True)
def linearity_method(case: TestCase, *, methods: Several[LinearityMethod]) -> Observed:
    if not is_limited(case) or (record := case.test.linearity) is None:
        return None
    if record.method is None:
        return absent("The linearity test does not state its `method`.", record.source)
    text = f"The linearity was tested by the method {record.method}"
    if record.method not in methods:
        return broken(
            f"{text}, which is not one for {case.range.voltage_type.words}.", record.source
        )
    if record.method is LinearityMethod.APPROVED_SYSTEM:
        if (link := linearity_link(case.evaluator, case.test, case.range)) is None:
            return absent(f"{text}, but it names no other system (`against`).", record.source)
        if link.fault:
            return broken(f"{text}, but {link.fault}.", record.source)
        if part := case.evaluator.shared_part(link, case.lab.systems[link.provider]):
            return broken(f"{text}, but {link.provider} uses {part} as well.", record.source)
    return met(f"{text}.", record.source, declared=True)
