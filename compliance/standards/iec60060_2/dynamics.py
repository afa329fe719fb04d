"""Which waveforms and frequencies a test has covered, and which of them bear on its range."""

from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import TypeVar

from compliance.metrology.limits import at_least, at_most, covers, lies_in, reaches
from compliance.metrology.quantities import percent, seconds
from compliance.records.problems import Source
from compliance.records.sections.dynamics import EpochScaleFactor, FrequencyPoint
from compliance.records.sections.record import Influence
from compliance.records.sections.systems import SystemClass
from compliance.records.sections.time_parameters import EPOCH_PARAMETER, TimeParameter
from compliance.records.sections.uncertainties import UncertaintyOf
from compliance.standards.iec60060_2.cases import CalibratedCase
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.wording import from_to

T = TypeVar("T")


def our_tolerance(span: tuple[float, float], nominal: tuple[float, float], tolerance: float) -> str:
    """A sentence for a finding, if `span` reaches `nominal` only by a tolerance of ours."""
    if covers(span, nominal) or not reaches(span, nominal, tolerance):
        return ""
    return f" That is within our tolerance of {percent(tolerance)} on a nominal value."


def calibrated_values(record: TimeParameter) -> list[float]:
    return sorted([point.reference for point in record.points] or record.calibrated_at)


def spanning(
    entries: Iterable[T],
    place: Callable[[T], float],
    span: tuple[float, float] | None,
    tolerance: float,
) -> list[T]:
    """The entries in `span` in order, with the nearest beyond an end that none reaches."""
    entries = sorted(entries, key=place)
    if span is None:
        return entries
    below = [at for at in map(place, entries) if at_most(at, span[0] * (1 + tolerance))]
    above = [at for at in map(place, entries) if at_least(at, span[1] * (1 - tolerance))]
    ends = min([span[0], *below[-1:]]), max([span[1], *above[:1]])
    return [entry for entry in entries if lies_in(place(entry), ends)]


def epoch_scale_factors(case: CalibratedCase) -> list[EpochScaleFactor]:
    """The scale factors that bear on the nominal epoch."""
    entries = case.test.epoch_scale_factors
    return spanning(entries, attrgetter("time"), case.range.epoch, case.nominal.time)


def response_points(case: CalibratedCase, span: tuple[float, float] | None) -> list[FrequencyPoint]:
    """The points of the frequency response that bear on `span`."""
    points = response.points if (response := case.test.frequency_response) else ()
    ordered = sorted(points, key=attrgetter("deviation"))
    return spanning(ordered, attrgetter("frequency"), span, case.nominal.frequency)


def required_span(case: CalibratedCase) -> tuple[float, float] | None:
    """The frequencies that the rules ask for. The response beyond is for information (7.1.3)."""
    rules = case.rules.measuring(MeasureRole.RESPONSE_SPAN)
    if (band := case.range.frequency) is None or not rules:
        return None
    lowest, highest = zip(*(rule.parameters["multiples"] for rule in rules), strict=True)
    return band[0] * min(lowest), band[1] * max(highest)


def _spans_epoch(case: CalibratedCase, times: list[float]) -> bool:
    if not (epoch := case.range.epoch) or len(set(times)) < 2:
        return False
    return reaches((min(times), max(times)), epoch, case.nominal.time)


def over_epoch(case: CalibratedCase, what: str, times: list[float]) -> tuple[bool, str]:
    """Whether `times` reach both ends of the nominal epoch, and a sentence that says how."""
    if not (times and (epoch := case.range.epoch)):
        return False, ""
    ends, tolerance = (min(times), max(times)), case.nominal.time
    text = f"{what} at {from_to(ends, seconds)}; the nominal epoch is {from_to(epoch, seconds)}."
    is_proven = _spans_epoch(case, times)
    return is_proven, text + our_tolerance(ends, epoch, tolerance) * is_proven


def _epoch_parameter(case: CalibratedCase) -> TimeParameter | None:
    own = EPOCH_PARAMETER.get(case.range.voltage_type)
    return next((record for record in case.test.time_parameters if record.parameter is own), None)


def waveforms_compared(case: CalibratedCase, by_certificate: bool) -> tuple[list[float], Source]:
    """The times at which the scale factor was compared (8.3.1, 9.3.1, 10.2.2).

    An accredited certificate need not list a scale factor for each, if its uncertainty holds them.
    """
    if entries := case.test.epoch_scale_factors:
        return [each.time for each in entries], entries[0].source
    factor, record = case.calibration.record, _epoch_parameter(case)
    if factor and record and case.is_certified and case.part_with(record) is case.part_with(factor):
        by_certificate |= factor.uncertainty_of is UncertaintyOf.MEASUREMENT
        by_certificate |= Influence.DYNAMIC_BEHAVIOUR in factor.includes
    if record and by_certificate:
        return calibrated_values(record), record.source
    return [], case.test.source


def relies_on_step_response(case: CalibratedCase) -> bool:
    """Whether the epoch is proven by an alternative method (8.3.2, 9.3.2, 10.2.3), if at all."""
    is_reference = case.system.system_class is SystemClass.REFERENCE
    proofs = [waveforms_compared(case, is_reference)[0]]
    if is_reference and (record := _epoch_parameter(case)):
        proofs.append(calibrated_values(record))
    is_compared = all(_spans_epoch(case, times) for times in proofs)
    return not is_compared or any(record.convolution for record in case.test.time_parameters)
