"""The amplitude of a recorded interference (IEC 60060-2, 5.12)."""

import numpy as np

from compliance.metrology.quantities import seconds
from compliance.waveforms.clipping import CLIPPED, peak_is_cut_off, piles_up
from compliance.waveforms.trace import Array, Trace, TraceError

_INTERVALS_TO_A_FRONT = 10


def _zero_levels(values: Array) -> list[float]:
    """The zero level, or each that it may be where the record starts in the disturbance."""
    span = float(np.ptp(values))
    if span == 0:
        return [0.0]  # A level other than zero may be the limit of the range.
    lead = values[: max(len(values) // 50, 4)]
    first, last = float(np.median(lead)), float(np.median(values[-(len(values) // 10 + 1) :]))
    early, late = np.array_split(lead, 2)
    noise = float(np.median(np.abs(np.diff(lead, 2))))
    drift = abs(float(np.median(early) - np.median(late)))
    if np.ptp(lead) <= span / 2 and drift <= 2 * noise + span / 1000:
        return [first]
    return [last] if abs(first - last) <= span / 4 else [0.0, last]


def interference_amplitude(trace: Trace, front: float | None = None) -> float:
    """The largest excursion from the zero level, in either direction.

    The samples must resolve `front`, the shortest time of the system's nominal epoch.
    """
    values = trace.values
    if front is not None and (length := float(np.ptp(trace.times))) < front:
        raise TraceError(
            f"the record is too short: {seconds(length)} cannot hold a front of {seconds(front)}"
        )
    if front is not None and not trace.envelope:
        interval, longest = float(np.diff(trace.times).max()), front / _INTERVALS_TO_A_FRONT
        if interval > longest * (1 + 1e-6):
            raise TraceError(
                f"the record is too coarse: its samples are {seconds(interval)} apart, "
                f"where {seconds(longest, 3)} or less is needed"
            )
    zero_level = max(_zero_levels(values), key=lambda level: np.abs(values - level).max())
    amplitude = float(np.abs(values - zero_level).max())
    for side in (values - zero_level, zero_level - values):
        is_flat = side.max() > amplitude / 2 and len(np.unique(side)) > 8 and piles_up(side)
        if is_flat and peak_is_cut_off(side, 0.0):
            raise TraceError(CLIPPED)
    return amplitude
