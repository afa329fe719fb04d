"""The unit step response and its parameters (IEC 60060-2, Annex C).

A method raises TraceError where the record is too short or too coarse for its figure.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from compliance.metrology.limits import at_least, at_most
from compliance.metrology.quantities import seconds
from compliance.waveforms.epochs import Span, reference_epoch, tail_span
from compliance.waveforms.step_records import combined_edge
from compliance.waveforms.trace import (
    Array,
    Trace,
    TraceError,
    crossing,
    longest_interval,
    running_integral,
)

_SETTLED = 0.02  # Equation C.5
# The standard gives no sampling rate, so these are ours; the manual states them.
_INTERVALS_TO_A_TIME = 5
_INTERVALS_ON_THE_EDGE = 4
_EDGE_IN_T_MIN = 400
_SETTLING_IN_T_MIN = 100


def _moving_average(times: Array, values: Array, width: float) -> Array:
    reach = width / 2 * (1 + 1e-6)
    first = np.searchsorted(times, times - reach)
    after = np.searchsorted(times, times + reach, "right")
    sums = np.concatenate([[0.0], np.cumsum(values)])
    means: Array = (sums[after] - sums[first]) / (after - first)
    return means


@dataclass(frozen=True, eq=False)
class UnitStep:
    """g(t) of C.2.3, with time counted from the origin O1."""

    times: Array
    values: Array
    nominal_epoch: Span
    smoothing: float
    """The width of the moving average under the overshoot and the deviations, or 0."""
    zero_level: float
    reference_level: float
    origin: float
    """O1 on the record's own time axis."""
    noise: float
    """The standard deviation at the zero level, as a fraction of the step."""
    half_way_time: float

    @property
    def reference_epoch(self) -> Span:
        return reference_epoch(self.nominal_epoch)

    @cached_property
    def smoothed(self) -> Array:
        if not self.smoothing:
            return self.values
        return _moving_average(self.times, self.values, self.smoothing)

    @cached_property
    def integral(self) -> Array:
        """T(t) of equation C.1. It averages noise by itself, so it is never smoothed."""
        return running_integral(self.times, 1 - self.values)

    def require_length(self, end: float) -> None:
        if not at_least(float(self.times[-1]), end):
            raise TraceError(
                f"the record is too short: it ends {seconds(self.times[-1])} after the origin "
                f"and must reach {seconds(end)}; add a longer, slower record"
            )

    def require(self, start: float, end: float) -> None:
        """Raise unless the record resolves the response from `start` to `end`."""
        self.require_length(end)
        finest = start / _INTERVALS_TO_A_TIME
        if not at_most(self.smoothing, finest):
            raise TraceError(
                f"smoothing over {seconds(self.smoothing)} is more than slight at "
                f"{seconds(start)}; use {seconds(finest)} or less"
            )
        # Later parts may come from a slower record, so the need eases as the time doubles.
        while True:
            self._require_interval(
                (start, min(2 * start, end)), start / _INTERVALS_TO_A_TIME, f"at {seconds(start)}"
            )
            if (start := 2 * start) >= end:
                return

    def _require_interval(self, span: Span, longest: float, where: str) -> None:
        interval = longest_interval(self.times, *span)
        if interval > longest * (1 + 1e-6):
            raise TraceError(
                f"the record is too coarse: its samples are {seconds(interval)} apart {where}, "
                f"where {seconds(longest, 3)} or less is needed; add a faster record"
            )

    def _between(self, curve: Array, start: float, end: float) -> Array:
        inside = curve[np.searchsorted(self.times, start) : np.searchsorted(self.times, end)]
        return np.concatenate([inside, np.interp([start, end], self.times, curve)])

    def _integral_at(self, time: float) -> float:
        return float(np.interp(time, self.times, self.integral))

    def _require_edge(self) -> float:
        """T_α, provided that the samples follow the edge or are too close for it to matter."""
        partial = float(self._between(self.integral, 0, self.reference_epoch[1]).max())
        longest = max(partial / _INTERVALS_ON_THE_EDGE, self.nominal_epoch[0] / _EDGE_IN_T_MIN)
        self._require_interval((0, 2 * self.half_way_time), longest, "on the edge")
        return partial

    def response_time(self) -> float:
        """The experimental response time T_N (C.2.5)."""
        self._require_edge()
        return self._integral_at(self.reference_epoch[1])

    def partial_response_time(self) -> float:
        """T_α (C.2.6)."""
        return self._require_edge()

    def overshoot(self) -> float:
        """β_rs as a fraction (C.2.8), up to the end of the reference level epoch."""
        self._require_edge()
        return max(float(self._between(self.smoothed, 0, self.reference_epoch[1]).max()) - 1, 0.0)

    def settling_time(self, until: float) -> float:
        """t_s (C.2.9), after which C.5 holds up to `until`; infinite if it fails even there."""
        self.require_length(until)
        times = np.append(self.times[self.times < until], until)
        integral = np.append(self.integral[: len(times) - 1], self._integral_at(until))
        residual = self._integral_at(self.reference_epoch[1]) - integral
        excess = np.abs(residual) - _SETTLED * times
        last = int(np.flatnonzero(excess >= 0)[-1])
        if last == len(times) - 1:
            return math.inf
        settling = crossing(times, excess, last + 1, 0.0)
        longest = max(settling / 10, self.nominal_epoch[0] / _SETTLING_IN_T_MIN)
        self._require_interval((0, settling), longest, "while it settles")
        return settling

    def deviation_at(self, time: float) -> float:
        """g(t) − 1, with its sign."""
        self.require(time, time)
        return float(np.interp(time, self.times, self.smoothed)) - 1

    def largest_deviation(self, start: float, end: float) -> float:
        """The largest |g(t) − 1| from `start` to `end`."""
        self.require(start, end)
        return float(np.abs(self._between(self.smoothed, start, end) - 1).max())

    def deviation_in_epoch(self) -> float:
        """The largest deviation in the reference level epoch (8.3.2, C.4)."""
        return self.largest_deviation(*self.reference_epoch)

    def tail(self, t2_max: float, *, switching: bool = False) -> Span:
        start, end = tail_span(self.nominal_epoch, t2_max, switching=switching)
        if end <= start:
            raise TraceError(f"a time to half-value of {seconds(t2_max)} lies within the front")
        return start, end

    def deviation_in_tail(self, t2_max: float, *, switching: bool = False) -> float:
        """The largest deviation (8.3.2), or for switching the highest less the lowest (9.3.2)."""
        span = self.tail(t2_max, switching=switching)
        if not switching:
            return self.largest_deviation(*span)
        self.require(*span)
        return float(np.ptp(self._between(self.smoothed, *span)))


def unit_step(traces: Sequence[Trace], nominal_epoch: Span, smoothing: float = 0.0) -> UnitStep:
    """The unit step response that one or more records give for the epoch (t_min, t_max)."""
    edge = combined_edge(traces, reference_epoch(nominal_epoch))
    origin = float(edge.times[edge.origin])
    unscaled = UnitStep(
        times=edge.times[edge.origin :] - origin,
        values=edge.values[edge.origin :],
        nominal_epoch=nominal_epoch,
        smoothing=smoothing,
        zero_level=edge.zero_level,
        reference_level=math.nan,
        origin=origin,
        noise=edge.noise,
        half_way_time=edge.half_way_time - origin,
    )
    start, end = unscaled.reference_epoch
    unscaled.require(start, end)
    part = slice(int(np.searchsorted(unscaled.times, end)) + 1)
    times = unscaled.times[part]
    area = np.interp([start, end], times, running_integral(times, unscaled.values[part]))
    height = float(area[1] - area[0]) / (end - start)  # C.2.1
    if height < edge.height / 4:
        raise TraceError(
            f"the record holds no step that lasts from {seconds(start)} to {seconds(end)}"
        )
    return replace(
        unscaled,
        values=unscaled.values / height,  # Equation D.3
        reference_level=edge.zero_level + edge.polarity * height,
        noise=edge.noise / height,
    )
