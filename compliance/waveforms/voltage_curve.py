"""The test voltage curve of an impulse: its base curve, and the filtered residual."""

from typing import NamedTuple

import numpy as np

from compliance.metrology.quantities import percent, seconds
from compliance.waveforms.base_curve import NO_IMPULSE, BaseCurve, filtered, fit_base_curve
from compliance.waveforms.edge import first_lasting
from compliance.waveforms.impulse_record import INTERVALS_ON_THE_FRONT, ImpulseRecord, shape_of
from compliance.waveforms.shape import Shape
from compliance.waveforms.trace import Trace, TraceError, block_means, first_rise

# These are ours, not the standard's.
_FRONTS_IN_A_SHORT_RECORD = 6
_FRONTS_THAT_SHOW_THE_TAIL = 25
_LOWEST_AT_THE_EXTREME = 0.9


class FullImpulse(NamedTuple):
    """A full impulse from the same circuit, which lends a tail-chopped one its base curve."""

    recorded: Trace
    base_curve: BaseCurve


def _evenly(record: ImpulseRecord, finest: float) -> Trace:
    """The part that the curves need, at an even interval; finer samples are averaged."""
    times, values, method = record.edge.times, record.edge.values, record.method
    if record.collapse is not None:
        end = record.collapse.instant - record.collapse.duration
    else:
        low = values[record.peak :] < method.fit_to * record.extreme / 2
        over = first_lasting(low) or len(low) - 1
        end = float(times[record.peak + over]) + 5 * record.rise
    part = slice(*np.searchsorted(times, [record.start - 5 * record.rise, end], "right"))
    times, values = times[part], values[part]
    if len(steps := np.diff(times)) < INTERVALS_ON_THE_FRONT:
        raise TraceError(NO_IMPULSE)
    if np.ptp(steps) > 0.01 * steps[0]:
        count = min(int((times[-1] - times[0]) / max(steps.min(), finest)), 1_000_000) + 1
        even = np.linspace(times[0], times[-1], count)
        return Trace(even, np.interp(even, times, values))
    size = max(int(finest / steps[0]), 1)
    return Trace(block_means(times, size), block_means(values, size))


def _borrowed(samples: Trace, full: FullImpulse, record: ImpulseRecord) -> BaseCurve:
    """The base curve of `full`, moved and scaled to `samples`."""
    model = full.recorded
    level = record.extreme / float(model.values.max())
    shift = float(
        np.mean(
            [
                first_rise(samples.times, samples.values, share * record.extreme)
                - first_rise(model.times, level * model.values, share * record.extreme)
                for share in (0.3, 0.5, 0.8)
            ]
        )
    )
    same = np.interp(samples.times - shift, model.times, model.values)
    scale = float(samples.values @ same / (same @ same))
    base = full.base_curve
    return base._replace(amplitude=scale * base.amplitude, delay=base.delay + shift)


def _fitted(samples: Trace, record: ImpulseRecord) -> tuple[BaseCurve, tuple[str, ...]]:
    times, values, method = samples.times, samples.values, record.method
    peak = min(int(np.searchsorted(times, record.peak_time)), len(times) - 1)
    before = np.flatnonzero(values[:peak] < method.fit_from * record.extreme)
    first = int(before[-1]) + 1 if before.size else 0
    last = int(np.flatnonzero(values > method.fit_to * record.extreme)[-1])
    fronts = (times[last] - times[first]) / record.rise
    notes: tuple[str, ...] = ()
    tail = None
    if last == len(values) - 1:
        if record.collapse is None and fronts < _FRONTS_IN_A_SHORT_RECORD:
            raise TraceError("the record is too short: it ends too soon after the front")
        notes = (f"The base curve is fitted to a tail that ends above {percent(method.fit_to)}.",)
        if fronts < _FRONTS_THAT_SHOW_THE_TAIL and shape_of(record) is not Shape.SWITCHING:
            tail = method.standard_tail
            notes = ("The record shows too little tail, so the base curve has the standard one.",)
    window = slice(first, last + 1)
    return fit_base_curve(times[window], values[window], record.rise, tail), notes


def voltage_curve(
    record: ImpulseRecord, time_constant: float, full: FullImpulse | None
) -> tuple[Trace, BaseCurve, tuple[str, ...]]:
    samples = _evenly(record, max(min(time_constant / 50, record.rise / 100), time_constant / 500))
    if len(samples.times) < 2 * INTERVALS_ON_THE_FRONT or samples.values.max() < record.extreme / 2:
        raise TraceError(NO_IMPULSE)
    base, notes = (_borrowed(samples, full, record), ()) if full else _fitted(samples, record)
    under = base.at(samples.times)
    residual = filtered(samples.values - under, samples.interval, time_constant)
    curve = Trace(samples.times, under + residual)
    top = int(np.argmax(curve.values))
    there = np.interp(record.peak_time, curve.times, curve.values)
    if record.peak_time > curve.times[top] and there < _LOWEST_AT_THE_EXTREME * curve.values[top]:
        raise TraceError(
            f"a spike on the tail, at {seconds(record.peak_time, 3)}, stands above the peak; "
            "record it again"
        )
    return curve, base, notes
