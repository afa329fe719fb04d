"""The parameters of lightning and switching impulses, as IEC 60060-1 defines them."""

import math
from dataclasses import dataclass

import numpy as np

from compliance.metrology.quantities import percent, seconds
from compliance.waveforms.base_curve import BaseCurve
from compliance.waveforms.clipping import CLIPPED, apex_is_cut_off
from compliance.waveforms.impulse_method import ImpulseMethod
from compliance.waveforms.impulse_record import ImpulseRecord, front_times, read_impulse, shape_of
from compliance.waveforms.shape import Shape
from compliance.waveforms.trace import Figure, Trace, TraceError, attempt, crossing, shown
from compliance.waveforms.voltage_curve import FullImpulse, voltage_curve

MICROSECOND = 1e-6
# These are ours, not the standard's; the manual states them.
_SWITCHING_FILTER_IN_FRONT = 25
_STEEPEST_AT_THE_CHOP = 0.03
_SURE_ZERO_LEVEL = 0.001
_FASTEST_USUAL_FRONT = 0.05 * MICROSECOND


@dataclass(frozen=True, eq=False)
class Impulse:
    """Voltages carry the sign of the impulse; the curves are turned positive, less the offset."""

    shape: Shape
    test_voltage: float
    extreme_value: float
    offset: float
    origin: float
    """The virtual origin O1, or the true origin of a switching impulse."""
    time_parameters: dict[str, Figure]
    """Those of T1, T2, Tc and Tp that the shape has."""
    recorded: Trace
    test_curve: Trace
    base_curve: BaseCurve | None = None
    overshoot: float | None = None
    notes: tuple[str, ...] = ()


def _result(
    record: ImpulseRecord,
    shape: Shape,
    curve: Trace,
    origin: float,
    parameters: dict[str, Figure],
    base: BaseCurve | None = None,
    notes: tuple[str, ...] = (),
) -> Impulse:
    edge = record.edge
    if record.collapse is not None:
        parameters["Tc"] = record.collapse.instant - origin
    if record.peak_is_a_spike:
        notes += (f"The extreme value is that of a spike at {seconds(record.peak_time, 3)}.",)
    if edge.at_zero == 1:
        notes += ("The record starts at the origin, so its first sample is the zero level.",)
    elif (doubt := edge.noise / math.sqrt(edge.at_zero) / record.extreme) > _SURE_ZERO_LEVEL:
        notes += (f"Few samples give the zero level, to within {percent(doubt, 2)}.",)
    if record.rise < _FASTEST_USUAL_FRONT:
        notes += ("The front is far shorter than that of any standard impulse.",)
    has_overshoot = base is not None and shape is not Shape.SWITCHING
    return Impulse(
        shape=shape,
        test_voltage=edge.polarity * float(curve.values.max()),
        extreme_value=edge.polarity * record.extreme,
        offset=edge.zero_level,
        origin=origin,
        time_parameters=parameters,
        recorded=Trace(edge.times, edge.values),
        test_curve=curve,
        base_curve=base,
        overshoot=1 - base.peak / record.extreme if base and has_overshoot else None,
        notes=notes,
    )


def _virtual_front(curve: Trace, method: ImpulseMethod) -> tuple[float, float]:
    """The front time T1 and the virtual origin O1."""
    (low, high), (t_low, t_high) = method.front_levels, front_times(curve, method)
    front_time = (t_high - t_low) / (high - low)
    return front_time, t_low - low * front_time


def _half_value_time(curve: Trace) -> float:
    peak = int(np.argmax(curve.values))
    half = float(curve.values[peak]) / 2
    after = int(np.argmax(curve.values[peak:] <= half))
    if after == 0:
        left = percent(float(curve.values[-1]) / (2 * half), 2)
        raise TraceError(f"the record is too short: it ends at {left} of the peak, above half")
    return crossing(curve.times, curve.values, peak + after, half)


def _lightning(record: ImpulseRecord, shape: Shape, full: Impulse | None) -> Impulse:
    time_constant = math.sqrt(record.method.test_voltage_function) * MICROSECOND / (2 * math.pi)
    lender = None
    if full is not None:
        if full.shape is not Shape.LIGHTNING or full.base_curve is None:
            raise TraceError("the impulse that lends its base curve is not a full lightning one")
        lender = FullImpulse(full.recorded, full.base_curve)
    curve, base, notes = voltage_curve(record, time_constant, lender)
    front_time, origin = _virtual_front(curve, record.method)
    parameters: dict[str, Figure] = {"T1": front_time}
    if record.collapse is None:
        parameters["T2"] = attempt(lambda: _half_value_time(curve) - origin)
    return _result(record, shape, curve, origin, parameters, base, notes)


def _front_chopped(record: ImpulseRecord) -> Impulse:
    """With no tail there is no base curve: the recorded curve is the test voltage curve."""
    part = slice(record.edge.origin, record.peak + 1)
    curve = Trace(record.edge.times[part], record.edge.values[part])
    if record.peak_is_a_spike:
        raise TraceError(
            f"a spike at {seconds(record.peak_time, 3)} stands above the peak; record it again"
        )
    if apex_is_cut_off(record.edge.values):
        raise TraceError(CLIPPED)
    # The voltage goes on rising after the last sample before the chop.
    last = curve.values[-5:]
    if (climb := float(1 - last[0] / last[-1]) / (len(last) - 1)) > _STEEPEST_AT_THE_CHOP:
        raise TraceError(
            f"the record is too coarse: the peak may lie {percent(climb, 2)} above its highest "
            "sample; record it at a higher sampling rate"
        )
    front_time, origin = _virtual_front(curve, record.method)
    return _result(record, Shape.FRONT_CHOPPED, curve, origin, {"T1": front_time})


def _switching(record: ImpulseRecord) -> Impulse:
    """No test voltage function applies; the filter only keeps noise out of the peak."""
    curve, base, notes = voltage_curve(record, record.rise / _SWITCHING_FILTER_IN_FRONT, None)
    low, high = front_times(curve, record.method)

    def half_value() -> float:
        if record.collapse is not None and record.collapse.voltage > record.extreme / 2:
            raise TraceError("the impulse is chopped before it falls to half its peak")
        return _half_value_time(curve) - record.start

    def time_to_peak() -> float:
        constant, by_front, by_tail = record.method.time_to_peak
        factor = constant + (by_front * (high - low) + by_tail * shown(t2)) / MICROSECOND
        if not 0.75 < factor * (high - low) / base.time_to_peak < 1.25:
            raise TraceError("the shape is too far from the standard one for the formula of Tp")
        return factor * (high - low)

    t2 = attempt(half_value)
    parameters = {"Tp": attempt(time_to_peak), "T2": t2}
    return _result(record, Shape.SWITCHING, curve, record.start, parameters, base, notes)


def evaluate_impulse(
    trace: Trace, method: ImpulseMethod, shape: Shape | None = None, full: Impulse | None = None
) -> Impulse:
    """The impulse in `trace`, of the `shape` given or else the one it shows.

    A tail-chopped impulse takes its base curve from `full`, if that is given.
    """
    record = read_impulse(trace, method, shape)
    shape = shape or shape_of(record)
    if shape is Shape.SWITCHING:
        return _switching(record)
    if shape is Shape.FRONT_CHOPPED:
        return _front_chopped(record)
    if record.collapse is None:
        return _lightning(record, Shape.LIGHTNING, None)
    return _lightning(record, Shape.TAIL_CHOPPED, full)
