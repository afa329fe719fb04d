"""The dynamic behaviour of impulse systems."""

import math
from collections.abc import Iterable, Iterator
from itertools import product

from compliance.engine.findings import Status
from compliance.engine.measures import measure
from compliance.engine.observations import (
    Observation,
    Observed,
    absent,
    broken,
    met,
    noted,
    value_of,
)
from compliance.metrology.limits import at_least, lies_in, reaches
from compliance.metrology.quantities import Dimension, seconds
from compliance.metrology.scale_factors import change, largest_deviation
from compliance.records.fields import Flag, Keyword, Several
from compliance.records.schema import Model
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass
from compliance.records.sections.time_parameters import EPOCH_PARAMETER, Parameter
from compliance.standards.iec60060_2.dynamics import (
    calibrated_values,
    epoch_scale_factors,
    our_tolerance,
    over_epoch,
    relies_on_step_response,
    waveforms_compared,
)
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.traces.figures import (
    NOT_BORNE_OUT,
    cannot_show,
    convolved_time_error,
    named,
    sources,
    step_figure,
)
from compliance.wording import continued, from_to


def where_relied_on(case: TestCase, observed: Iterable[Observation]) -> Iterator[Observation]:
    """Beside a proof by comparison, a figure of the step response gives an advisory at most."""
    if relies_on_step_response(case):
        yield from observed
        return
    excuse = "The comparison over the nominal epoch is the proof, so this limit does not bind."
    for seen in observed:
        if seen.status is None:
            yield seen._replace(excuse=excuse, lacking="")
        elif seen.status is Status.FAIL:
            yield noted(f"{seen.text} {excuse}", seen.source)


@measure(Scope.TEST, cacheable=True)
def dynamic_behaviour_proven(case: TestCase, *, by_certificate: Flag = False) -> Observed:
    """The epoch is proven by waveforms at both its ends, or by one and a step response."""
    test, epoch = case.test, case.range.epoch
    if epoch is None:
        return None
    times, source = waveforms_compared(case, by_certificate)
    proven, text = over_epoch(case, "It was calibrated", times)
    if proven:
        return met(text, source)
    if (step := test.step_response) is None:
        if times:
            return broken(text, source)
        text = "The test has neither scale factors over the nominal epoch nor a step response."
        if case.is_certified:
            text += " If the certificate's uncertainty holds the dynamic behaviour, say so."
        return absent(text, source)
    if step.calibration_time is None:
        return absent("The step response does not state its `calibration_time`.", step.source)
    text = f"A step response goes with the calibration at {seconds(step.calibration_time)}"
    if lies_in(step.calibration_time, epoch, case.nominal.time):
        return met(f"{text}.", step.source)
    return broken(f"{text}, which lies outside the nominal epoch.", step.source)


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="F_i / F − 1 for the farthest F_i, with F their mean or the assigned scale factor, "
    "whichever is worse",
)
def epoch_constancy(case: TestCase) -> Iterator[Observation]:
    """The deviation from the mean over the epoch or from the assigned value, whichever is worse."""
    assigned, chopped = case.calibration.value, case.test.tail_chopped
    if entries := epoch_scale_factors(case):
        factors = [entry.scale_factor for entry in entries]
        deviations = [largest_deviation(factors), largest_deviation(factors, assigned)]
        text = "Over the nominal epoch the scale factor deviates by"
        yield value_of(text, max(deviations, key=abs), entries[0].source)
    if chopped and assigned:
        text = "For tail-chopped impulses the scale factor deviates by"
        yield value_of(text, change(chopped.value, assigned), chopped.source)


class StepDeviation(Keyword):
    AT_CALIBRATION_TIME = "deviation_at_calibration_time"
    IN_EPOCH = "deviation_in_epoch"
    IN_TAIL = "deviation_in_tail"


class StepTime(Keyword):
    RESPONSE_TIME = "response_time"
    PARTIAL_RESPONSE_TIME = "partial_response_time"
    SETTLING_TIME = "settling_time"


_STEP_WORDS: dict[str, str] = {
    StepDeviation.AT_CALIBRATION_TIME: "At the calibration time the step response deviates by",
    StepDeviation.IN_EPOCH: "In the reference level epoch the step response deviates by",
    StepDeviation.IN_TAIL: "In its tail the step response deviates by",
    StepTime.RESPONSE_TIME: "The experimental response time T_N is",
    StepTime.PARTIAL_RESPONSE_TIME: "The partial response time T_α is",
    StepTime.SETTLING_TIME: "The settling time is",
}


def _step_figure(case: TestCase, figure: str) -> Iterator[Observation]:
    """A figure that is both stated and traced is judged twice, so neither hides the other."""
    if (step := case.test.step_response) is None:
        return
    words, stated, traced = _STEP_WORDS[figure], getattr(step, figure), step_figure(case, figure)
    if traced is None:
        if stated is None:
            yield absent(f"The step response does not give its `{figure}`.", step.source)
    elif traced.value is None:
        yield absent(cannot_show(step, f"the `{figure}`", traced.reason), step.source)
    elif math.isinf(traced.value):
        yield broken(f"By {named(step)}, the response has not settled by T2max.", step.source)
    else:
        is_smoothed = step.smoothing and isinstance(figure, StepDeviation)
        smoothed = f", smoothed over {seconds(step.smoothing or 0)}" if is_smoothed else ""
        text = f"By {named(step)}{smoothed}: {continued(words)}"
        yield value_of(text, traced.value, step.source, evidence=sources(step))
    if stated is not None:
        seen = value_of(words, stated, step.source, declared=True)
        is_unproven = traced is not None and traced.value is None
        yield seen._replace(lacking=NOT_BORNE_OUT if is_unproven else "")


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="the largest value of |g(t) − 1| in that interval, where g is the unit step response",
)
def step_deviation(case: TestCase, *, figure: StepDeviation) -> Observed:
    step = case.test.step_response
    # A range for front-chopped impulses has no tail, unless its records speak of one.
    is_traced = step and step.file and case.range.voltage_type is not VoltageType.FRONT_CHOPPED
    has_tail = case.range.t2_max or is_traced or (step and step.deviation_in_tail is not None)
    if figure is StepDeviation.IN_TAIL and not has_tail:
        return None
    return where_relied_on(case, _step_figure(case, figure))


@measure(Scope.TEST, Dimension.TIME, cacheable=True)
def step_time(case: TestCase, *, figure: StepTime) -> Observed:
    return where_relied_on(case, _step_figure(case, figure))


@measure(Scope.TEST, cacheable=True)
def time_parameters_calibrated(
    case: TestCase, *, parameters: Several[Parameter]
) -> Iterator[Observation]:
    for parameter in parameters:
        yield from (seen.about(parameter=parameter) for seen in _calibrated(case, parameter))


def _calibrated(case: TestCase, parameter: Parameter) -> Iterator[Observation]:
    records = {record.parameter: record for record in case.test.time_parameters}
    if (record := records.get(parameter)) is None:
        yield absent(f"The performance test does not calibrate {parameter}.", case.test.source)
    elif record.convolution:
        error, reason = convolved_time_error(case, parameter)
        if error is None:
            yield absent(f"{parameter} cannot be proven by convolution: {reason}.", record.source)
        else:
            text = f"By convolution over the nominal epoch, {parameter} errs by"
            yield met(f"{text} {seconds(error, 3)} at most.", record.source)
    elif parameter is not EPOCH_PARAMETER[case.range.voltage_type]:
        yield met(f"{parameter} is calibrated.", record.source, declared=not record.points)
    elif not (times := calibrated_values(record)):
        text = f"The calibration of {parameter} gives no `points` and no `calibrated_at`."
        yield absent(text, record.source)
    elif case.system.system_class is SystemClass.REFERENCE and case.test.step_response:
        text = f"{parameter} is calibrated, and the step response covers the nominal epoch."
        yield met(text, record.source)
    elif case.range.epoch is not None:
        proven, text = over_epoch(case, f"{parameter} was calibrated", times)
        yield (met if proven else broken)(text, record.source)


def _impulses_compared(case: TestCase) -> Iterator[tuple[Parameter, list[float], Model]]:
    for record in case.test.time_parameters:
        yield record.parameter, calibrated_values(record), record
    for each in case.test.epoch_scale_factors:
        yield EPOCH_PARAMETER[case.range.voltage_type], [each.time], each


@measure(Scope.TEST, cacheable=True)
def compared_within_epoch(case: TestCase) -> Iterator[Observation]:
    for parameter, times, entry in _impulses_compared(case):
        for time, reference in product(times, case.references_of(case.part_with(entry))):
            range_ = reference.range
            spans = {EPOCH_PARAMETER[range_.voltage_type]: range_.epoch}
            spans[Parameter.T2] = (0, range_.t2_max) if range_.t2_max else None
            if (span := spans.get(parameter)) and not lies_in(time, span, case.nominal.time):
                approved = from_to(span, seconds) if span[0] else f"up to {seconds(span[1])}"
                text = f"{reference.system.id} was used at a {parameter} of {seconds(time)}"
                yield broken(f"{text}, and is approved for {approved}.", entry.source)


@measure(Scope.TEST, cacheable=True)
def tail_calibrated(case: TestCase) -> Iterator[Observation]:
    for record in case.test.time_parameters:
        times, longest = calibrated_values(record), case.range.t2_max
        if record.parameter is Parameter.T2 and times and longest:
            text = f"T2 was calibrated up to {seconds(times[-1])}; T2max is {seconds(longest)}."
            tolerance = case.nominal.time
            text += our_tolerance((0, times[-1]), (0, longest), tolerance)
            yield (met if at_least(times[-1], longest * (1 - tolerance)) else broken)(
                text, record.source
            )


@measure(Scope.TEST, cacheable=True)
def chopping_calibrated(case: TestCase) -> Observed:
    """A range for tail-chopped impulses measures Tc too. Its scale factor is that of 8.3."""
    if (span := case.range.chopping) is None:
        return None
    record = next((r for r in case.test.time_parameters if r.parameter is Parameter.TC), None)
    if record is None or not (times := calibrated_values(record)):
        text = "The range is for tail-chopped impulses, and no values of Tc were calibrated."
        return absent(text, (record or case.test).source).about(parameter=Parameter.TC)
    ends, tolerance = (times[0], times[-1]), case.nominal.time
    text = (
        f"Tc was calibrated at {from_to(ends, seconds)}; the range is for {from_to(span, seconds)}."
    )
    text += our_tolerance(ends, span, tolerance)
    seen = (met if reaches(ends, span, tolerance) else broken)(text, record.source)
    return seen.about(parameter=Parameter.TC)
