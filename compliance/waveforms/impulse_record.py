"""What a recorded impulse shows before any curve is fitted: its peak, collapse and kind."""

from dataclasses import dataclass

import numpy as np

from compliance.metrology.quantities import seconds
from compliance.waveforms.chopping import Collapse, find_collapse
from compliance.waveforms.clipping import CLIPPED, peak_is_cut_off
from compliance.waveforms.edge import Edge, find_edge
from compliance.waveforms.impulse_method import ImpulseMethod
from compliance.waveforms.shape import Shape
from compliance.waveforms.trace import Trace, TraceError, first_rise, longest_interval

# These are ours, not the standard's; the manual states them.
INTERVALS_ON_THE_FRONT = 5
_SLOWEST_COLLAPSE = 0.25
_SLOWEST_FRONT = 0.02
_SPIKE = 0.1


@dataclass(frozen=True, eq=False)
class ImpulseRecord:
    """A rising impulse."""

    edge: Edge
    method: ImpulseMethod
    peak: int
    rise: float
    collapse: Collapse | None

    @property
    def extreme(self) -> float:
        return float(self.edge.values[self.peak])

    @property
    def start(self) -> float:
        return float(self.edge.times[self.edge.origin])

    @property
    def peak_time(self) -> float:
        return float(self.edge.times[self.peak])

    @property
    def peak_is_a_spike(self) -> bool:
        """Whether the extreme value leaps out of the course of the samples on both sides."""
        places = np.clip(self.peak + np.array([-4, -2, 2]), 0, len(self.edge.values) - 1)
        earlier, before, after = self.edge.values[places]
        return bool(max(before, 2 * before - earlier, after) < (1 - _SPIKE) * self.extreme)


def front_times(curve: Trace, method: ImpulseMethod) -> tuple[float, float]:
    top = float(curve.values.max())
    low, high = (
        first_rise(curve.times, curve.values, level * top) for level in method.front_levels
    )
    return low, high


def _require_one_impulse(edge: Edge, peak: int) -> None:
    before = edge.values[edge.half_way : peak + 1]
    crest = before[int(np.argmax(before > 0.9 * before[-1])) :]
    if np.count_nonzero(crest < 0.2 * before[-1]) > len(crest) / 10:
        raise TraceError("the record holds more than one impulse; record one alone")


def _require_lasting(collapse: Collapse, edge: Edge, rise: float) -> None:
    start = collapse.instant + 2 * collapse.duration
    after = edge.values[slice(*np.searchsorted(edge.times, [start, start + 10 * rise]))]
    if after.size and np.median(after) > collapse.voltage / 2:
        raise TraceError(
            f"the voltage drops out at {seconds(collapse.instant, 3)} and comes back, so it is "
            "disturbed and not chopped; record it again"
        )


def read_impulse(trace: Trace, method: ImpulseMethod, shape: Shape | None) -> ImpulseRecord:
    edge = find_edge(trace, "impulse")
    times, values = edge.times, edge.values
    if peak_is_cut_off(values, edge.noise):
        raise TraceError(CLIPPED)
    peak = edge.half_way + int(np.argmax(values[edge.half_way :]))
    _require_one_impulse(edge, peak)
    front = slice(edge.origin, peak + 1)
    low, high = front_times(Trace(times[front], values[front]), method)
    rise, interval = high - low, longest_interval(times, low, high)
    if interval > rise / INTERVALS_ON_THE_FRONT:
        raise TraceError(
            f"the record is too coarse: its samples are {seconds(interval)} apart, and at least "
            f"{INTERVALS_ON_THE_FRONT} must lie on the front"
        )
    if rise > _SLOWEST_FRONT:
        raise TraceError(f"a front of {seconds(rise)} is no impulse; check the unit of the times")

    collapse = find_collapse(times[peak:], values[peak:], method.collapse_levels)
    if shape in (Shape.FRONT_CHOPPED, Shape.TAIL_CHOPPED):
        if collapse is None:
            raise TraceError("the record holds no collapse of the voltage")
    elif collapse is not None and (
        collapse.duration > _SLOWEST_COLLAPSE * (collapse.instant - times[edge.origin])
        or collapse.voltage < method.fit_to * values[peak]
    ):
        collapse = None
    if collapse is not None:
        _require_lasting(collapse, edge, rise)
    return ImpulseRecord(edge, method, peak, rise, collapse)


def shape_of(record: ImpulseRecord) -> Shape:
    low, high = record.method.front_levels
    if record.rise / (high - low) >= record.method.longest_lightning_front:
        return Shape.SWITCHING
    if (collapse := record.collapse) is None:
        return Shape.LIGHTNING
    lead = collapse.instant - record.peak_time
    on_front = lead <= 2 * collapse.duration + record.rise / 10
    return Shape.FRONT_CHOPPED if on_front else Shape.TAIL_CHOPPED
