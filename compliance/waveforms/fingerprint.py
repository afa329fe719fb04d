"""Compares a step response with the reference record (IEC 60060-2, 8.5.3 and 9.5.3)."""

from typing import NamedTuple

import numpy as np

from compliance.waveforms.epochs import Span
from compliance.waveforms.step import UnitStep


class Difference(NamedTuple):
    value: float
    """The largest difference of the unit step responses, with its sign: new less reference."""
    time: float
    """When it occurs, after the origin of the reference record."""
    span: Span
    """What was compared."""


def largest_difference(
    step: UnitStep, reference: UnitStep, start: float = 0.0, end: float | None = None
) -> Difference:
    """Without an `end`, the responses are compared as far as the reference record goes.

    They are laid together at the middle of their edges, since noise moves an origin.
    """
    if end is None:
        # Two records of one setting end a little apart, as their triggers differ.
        step.require_length(0.95 * float(reference.times[-1]))
        end = float(min(step.times[-1], reference.times[-1]))
    for response in (step, reference):
        response.require(min(response.reference_epoch[0], end), end)
    shifted = step.times + reference.half_way_time - step.half_way_time
    times = np.union1d(shifted, reference.times)
    times = np.concatenate([[start], times[(times > start) & (times < end)], [end]])
    difference = np.interp(times, shifted, step.smoothed) - np.interp(
        times, reference.times, reference.smoothed
    )
    worst = int(np.argmax(np.abs(difference)))
    return Difference(float(difference[worst]), float(times[worst]), (start, end))
