"""The dynamic behaviour of systems for direct voltage, ripple and alternating voltage."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from compliance.engine.findings import Status
from compliance.engine.limits import Limit
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, absent, broken, met, value_of
from compliance.metrology.limits import covers, greater_than, lies_in, reaches, same
from compliance.metrology.quantities import Dimension, hertz, percent
from compliance.metrology.scale_factors import decibels
from compliance.records.fields import Fraction, Keyword, Positive, Span
from compliance.records.sections.dynamics import FrequencyPoint, MaskCorner
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.dynamics import our_tolerance, response_points
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.wording import from_to


@measure(Scope.RANGE, Dimension.TIME, cacheable=True)
def time_constant(case: RangeCase) -> Observed:
    if (constant := case.range.time_constant) is None:
        return absent("The range does not state its `time_constant`.", case.range.source)
    return value_of("The time constant is", constant, case.range.source, declared=True)


@measure(
    Scope.RANGE, Dimension.NUMBER, cacheable=True, formula="transient_rise_time / time_constant"
)
def transient_speed(case: RangeCase) -> Observed:
    rise_time, constant = case.range.transient_rise_time, case.range.time_constant
    if rise_time is None or constant is None:
        return None
    text = "In time constants, the rise time of the transient is"
    return value_of(text, rise_time / constant, case.range.source)


def _points(case: TestCase, span: tuple[float, float] = (0, math.inf)) -> list[FrequencyPoint]:
    response = case.test.frequency_response
    inside = (p for p in (response.points if response else ()) if covers(span, (p.frequency,) * 2))
    return sorted(inside, key=lambda point: (point.frequency, point.deviation))


def _needed(band: tuple[float, float], multiples: tuple[float, float]) -> tuple[float, float]:
    return band[0] * multiples[0], band[1] * multiples[1]


def _certified_span(case: TestCase) -> tuple[float, float] | None:
    """The frequencies that an accredited certificate covers without listing them."""
    response, factor = case.test.frequency_response, case.calibration.record
    if response is None or response.points or factor is None or not case.is_certified:
        return None
    return response.span if case.part_with(response) is case.part_with(factor) else None


@measure(Scope.TEST, Dimension.RATIO, cacheable=True)
def undistorted_source(case: TestCase) -> Observed:
    """A source that is all but sinusoidal waives the frequency response."""
    response = case.test.frequency_response
    if response is None or response.points or response.peak_to_rms_deviation is None:
        return None
    text = "The response was not measured. The source's peak-to-r.m.s. ratio differs from √2 by"
    return value_of(text, response.peak_to_rms_deviation, response.source, declared=True)


def _is_waived(case: TestCase) -> bool:
    rules = case.rules.measuring(undistorted_source)
    findings = [finding for rule in rules for finding in rule.apply(case, case.system.id)]
    return bool(findings) and all(finding.status is Status.PASS for finding in findings)


@measure(Scope.TEST, cacheable=True, roles=[MeasureRole.RESPONSE_SPAN])
def response_span(case: TestCase, *, multiples: Span[Positive]) -> Observed:
    response = case.test.frequency_response
    if case.range.frequency is None or _is_waived(case):
        return None
    points, needed = _points(case), _needed(case.range.frequency, multiples)
    span = (points[0].frequency, points[-1].frequency) if points else _certified_span(case)
    if response is None or span is None:
        text = "The performance test has no frequency response."
        return absent(f"{text} {from_to(needed, hertz)} is needed.", case.test.source)
    text = f"The response was measured from {hertz(span[0])} to {hertz(span[1])};"
    text += f" {hertz(needed[0])} to {hertz(needed[1])} is needed."
    if not reaches(span, needed, case.nominal.frequency):
        return broken(text, response.source)
    text += our_tolerance(span, needed, case.nominal.frequency)
    return met(text, response.source, declared=not points)


def _mask_at(corners: Sequence[MaskCorner], frequency: float) -> tuple[float, float] | None:
    """The limit lines are straight over a logarithmic frequency axis; at a step, the narrower."""
    bounds = [corner.deviation for corner in corners if same(corner.frequency, frequency)]
    for left, right in pairwise(corners):
        if not bounds and left.frequency < frequency < right.frequency:
            share = math.log(frequency / left.frequency, right.frequency / left.frequency)
            lower, upper = (
                start + share * (end - start)
                for start, end in zip(left.deviation, right.deviation, strict=True)
            )
            bounds.append((lower, upper))
    return (max(b[0] for b in bounds), min(b[1] for b in bounds)) if bounds else None


def _against_mask(
    points: Sequence[FrequencyPoint], corners: Sequence[MaskCorner], tolerance: float
) -> Iterator[Observation]:
    corners = sorted(corners, key=lambda corner: corner.frequency)
    ends = corners[0].frequency, corners[-1].frequency
    for point in points:
        at = point.frequency
        if lies_in(at, ends, tolerance):
            at = min(max(at, ends[0]), ends[1])
        text = f"At {hertz(point.frequency)} the response deviates by"
        text += f" {percent(point.deviation, signed=True)}"
        if (bounds := _mask_at(corners, at)) is None:
            yield absent(f"{text}, where the mask has no limit.", point.source)
        elif not covers(bounds, (point.deviation, point.deviation)):
            lower, upper = (percent(bound, signed=True) for bound in bounds)
            yield broken(f"{text} (mask {lower} to {upper}).", point.source)


@measure(Scope.TEST, cacheable=True)
def response_within_mask(case: TestCase, *, multiples: Span[Positive]) -> Observed:
    response = case.test.frequency_response
    if response is None or case.range.frequency is None:
        return None
    if response.within_mask is False:
        return broken("The response is declared to lie outside the mask.", response.source)
    if _certified_span(case):
        if response.within_mask is None:
            return absent("The certificate's response does not say `within_mask`.", response.source)
        text = "The certificate states that the response lies within the mask."
        return met(text, response.source, declared=True)
    if not (points := response_points(case, _needed(case.range.frequency, multiples))):
        return None
    worst = max(points, key=lambda point: abs(point.deviation))
    largest = f"{percent(worst.deviation, signed=True)} at {hertz(worst.frequency)}"
    if response.mask:
        text = f"The response lies within the mask; its largest deviation is {largest}."
        return list(_against_mask(points, response.mask, case.nominal.frequency)) or met(
            text, response.source
        )
    if response.within_mask is None:
        return absent("The response has neither a `mask` nor `within_mask`.", response.source)
    text = f"The response is declared to lie within the mask; its largest deviation is {largest}."
    return met(text, response.source, declared=True)


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="largest deviation − smallest deviation in the band, with 0 among them",
)
def band_flatness(case: TestCase) -> Observed:
    band, response = case.range.frequency, case.test.frequency_response
    if band is None or same(*band):
        return None
    text = f"From {hertz(band[0])} to {hertz(band[1])} the scale factor"
    points, certified = response_points(case, band), _certified_span(case)
    if (
        response
        and response.within_mask
        and certified
        and reaches(certified, band, case.nominal.frequency)
    ):
        return met(
            f"{text} is within the mask, as the certificate states.", response.source, declared=True
        )
    if response is None or not points:
        return absent(f"{text} was not measured.", case.test.source)
    deviations = [0, *(point.deviation for point in points)]
    seen = value_of(f"{text} varies by", max(deviations) - min(deviations), response.source)
    if not reaches((points[0].frequency, points[-1].frequency), band, case.nominal.frequency):
        return seen._replace(lacking="The points do not reach both ends of that band.")
    return seen


@measure(
    Scope.TEST,
    Dimension.LEVEL,
    cacheable=True,
    formula="20 × lg(largest gain / smallest gain), with gain = 1 + deviation",
)
def response_spread(case: TestCase, *, multiples: Span[Positive]) -> Observed:
    response = case.test.frequency_response
    if response is None or case.range.frequency is None:
        return None
    if not (points := response_points(case, _needed(case.range.frequency, multiples))):
        return None
    gains = [1, *(1 + point.deviation for point in points)]
    text = f"From {hertz(points[0].frequency)} to {hertz(points[-1].frequency)} the response"
    return value_of(f"{text} varies by", decibels(max(gains) / min(gains)), response.source)


class End(Keyword):
    LOWER = "lower"
    UPPER = "upper"


@measure(
    Scope.TEST, Dimension.NUMBER, cacheable=True, formula="limit frequency / fundamental frequency"
)
def limit_frequency(case: TestCase, *, limit: Limit, end: End, fall: Fraction) -> Observed:
    """The stated limit frequency, unless the points show that the response falls sooner."""
    band, response = case.range.frequency, case.test.frequency_response
    if band is None or response is None:
        return None
    upper = end is End.UPPER
    fundamental = band[1] if upper else band[0]
    outward = _points(case, (band[0], math.inf)) if upper else _points(case, (0, band[1]))[::-1]
    held = list(takewhile(lambda point: greater_than(point.deviation, -fall), outward))
    text = f"As a multiple of {hertz(fundamental)}, the {end} limit frequency is"
    inner, outer = ("at most", "above") if upper else ("at least", "below")
    if len(held) < len(outward):
        fallen = outward[len(held)]
        if not limit.admits(fallen.frequency / fundamental):
            return value_of(f"{text} {inner}", fallen.frequency / fundamental, fallen.source)
    if response.limit_frequencies:
        stated = response.limit_frequencies[upper]
        return value_of(text, stated / fundamental, response.source, declared=True)
    if held and limit.admits(held[-1].frequency / fundamental):
        return value_of(f"{text} {outer}", held[-1].frequency / fundamental, held[-1].source)
    return absent(f"The response does not show its {end} limit frequency.", response.source)
