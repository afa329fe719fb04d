"""Step responses, fingerprints and interference from the traces that a record names."""

from collections.abc import Callable

import numpy as np

from compliance.records.sections.dynamics import Fingerprint, Interference, StepResponse, StepTraced
from compliance.records.sections.systems import Range
from compliance.standards.iec60060_2.traces.files import method_of, recording, remembered, traces_of
from compliance.standards.iec60060_2.traces.trace_figure import TraceFigure
from compliance.waveforms.convolution import Convolution, convolve
from compliance.waveforms.epochs import Span
from compliance.waveforms.fingerprint import Difference, largest_difference
from compliance.waveforms.interference import interference_amplitude
from compliance.waveforms.shape import Shape
from compliance.waveforms.step import UnitStep, unit_step
from compliance.waveforms.step_figures import StepFigures, StepTest, step_figures
from compliance.waveforms.trace import Array, TraceError, Unshown, attempt, shown


def _shown(measure: Callable[[], float]) -> TraceFigure:
    value = attempt(measure)
    return TraceFigure(None, value.reason) if isinstance(value, Unshown) else TraceFigure(value)


def _epoch(range_: Range) -> Span:
    if range_.epoch is None or not range_.voltage_type.is_impulse:
        raise TraceError("the range states no nominal `epoch`")
    return range_.epoch


def _response(record: StepTraced, range_: Range, smoothing: float | None = None) -> UnitStep:
    width = record.smoothing if smoothing is None else smoothing
    return unit_step(traces_of(record), _epoch(range_), width or 0.0)


@remembered
def _figures(record: StepResponse, range_: Range) -> StepFigures:
    epoch, shape = _epoch(range_), Shape(range_.voltage_type.value)
    test = StepTest(shape, epoch, range_.t2_max, record.calibration_time, record.smoothing or 0.0)
    return step_figures(traces_of(record), test)


def system_figure(record: StepResponse, range_: Range, name: str) -> TraceFigure:
    def measure() -> float:
        figure: float | Unshown | None = getattr(_figures(record, range_), name)
        if figure is None:
            key = "t2_max" if name == "deviation_in_tail" else "calibration_time"
            raise TraceError(f"`{key}` is not stated")
        return shown(figure)

    return _shown(measure)


def curve(record: StepResponse, range_: Range) -> tuple[Array, Array] | None:
    step = attempt(lambda: shown(_figures(record, range_).step))
    return None if isinstance(step, Unshown) else (step.times, step.smoothed)


@remembered
def convolution(record: StepResponse, range_: Range) -> Convolution | str:
    try:
        figures, method = _figures(record, range_), method_of(record.method)
        step, shape = shown(figures.step), figures.test.shape
        return convolve(step, shape, range_.t2_max, method, record.calibration_time)
    except TraceError as error:
        return str(error)


@remembered
def component_deviation(record: StepTraced, range_: Range, time: float | None) -> TraceFigure:
    """At `time`, or without one the largest in the reference level epoch."""

    def measure() -> float:
        step = _response(record, range_)
        return step.deviation_in_epoch() if time is None else step.deviation_at(time)

    return _shown(measure)


@remembered
def fingerprint_difference(
    record: Fingerprint, reference: StepTraced, range_: Range, span: Span | None
) -> Difference | str:
    """Both are smoothed alike, and no more than the reference record says if it says."""
    smoothing = reference.smoothing or record.smoothing or 0.0
    new, old = traces_of(record), traces_of(reference)
    if any(np.array_equal(one.values, other.values) for one in new for other in old):
        return "it holds the very samples of the reference record"
    try:
        before = _response(reference, range_, smoothing)
    except TraceError as error:
        return f"in the reference record, {error}"
    try:
        return largest_difference(_response(record, range_, smoothing), before, *span or ())
    except TraceError as error:
        return str(error)


@remembered
def interference(record: Interference, range_: Range) -> tuple[TraceFigure, ...]:
    """The amplitude in each of the record's files."""

    def amplitude(index: int) -> TraceFigure:
        trace = recording(record, record.file[index], record.channel).trace
        return _shown(lambda: interference_amplitude(trace, _epoch(range_)[0]))

    return tuple(map(amplitude, range(len(record.file))))
