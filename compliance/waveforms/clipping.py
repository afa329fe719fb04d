"""Signs that a recorder's range was too small for a trace, or far too large.

Files seldom state the range, so these go by the samples alone.
"""

import numpy as np
from numpy.typing import NDArray

from compliance.waveforms.edge import Edge
from compliance.waveforms.trace import Array, crossing, first_rise

CLIPPED = "the record is clipped; record it again on a larger input range"

# These are ours, as shares of the peak. Values within a grain are taken to be equal.
_GRAIN, _HIGHEST_RIPPLE = 2e-5, 0.1
_FINEST_LEVEL, _COARSEST_LEVEL = 1.5e-3, 2e-2
_USUAL_LEVELS = 16
# Of `_flatness`. A parabola has 0.5, and a swing that has lost its upper fifth about 0.66.
_ROUND, _FLAT = 0.58, 0.66
# In rise times. A swing of the ringing lasts under three; the plateau of a reflection may be long.
_LONGEST_SWING = 3.5


def _on_the_top_levels(values: Array) -> list[int]:
    """How many samples lie on the highest level, and on each of the two below it."""
    counts = []
    for _ in range(3):
        lower = values[values < values.max()] if values.size else values
        counts.append(values.size - lower.size)
        values = lower
    return counts


def piles_up(values: Array) -> bool:
    """Whether the highest level holds more samples than a rounded peak would leave there.

    A parabola stays on its top level at most 1.4 times as long as on the two below it.
    """
    if np.count_nonzero(values == values.max()) < 4:
        return False
    on_top, *below = _on_the_top_levels(values)
    return on_top > 2 * sum(below) + 1


def quantum(values: Array) -> float:
    """The step between the recorder's levels, or 0 if the samples take too few to tell."""
    levels = np.unique(values)
    return float(np.diff(levels).min()) if len(levels) >= 6 else 0.0


def _hidden_quantum(levels: Array, counts: NDArray[np.intp]) -> float:
    """The step between the values that are most often taken: the recorder's own levels."""
    usual = np.sort(levels[np.argsort(counts, kind="stable")[-_USUAL_LEVELS:]])
    gaps = np.diff(usual)
    return float(gaps[gaps > 2].min()) if (gaps > 2).any() else 0.0


def _upper_levels(values: Array) -> tuple[Array, NDArray[np.intp], float]:
    """The values above half the peak, in grains from it; their counts; and the recorder's step."""
    top = float(values.max())
    grain = _GRAIN * top
    levels, counts = np.unique(
        np.round((values[values > top / 2] - top) / grain), return_counts=True
    )
    return levels, counts, min(_hidden_quantum(levels, counts) * grain, _COARSEST_LEVEL * top)


def _crest(values: Array, ceiling: float, depth: float) -> Array:
    """The samples around those on `ceiling`, without a later swing that comes close to it."""
    on_top = np.flatnonzero(values >= ceiling)
    before = np.flatnonzero(values[: on_top[0]] < ceiling - depth)
    after = np.flatnonzero(values[on_top[-1] :] < ceiling - depth)
    return values[
        before[-1] if before.size else 0 : on_top[-1] + after[0] + 1 if after.size else None
    ]


def peak_is_cut_off(values: Array, noise: float, ripple: float = _HIGHEST_RIPPLE) -> bool:
    """Whether the peak piles up on the recorder's own levels. `values` count from the zero level.

    Resampling, averaging and filtering put values between those levels, so that a sound top
    seems to stand alone, and they can put ripples on a top that was cut flat, of up to the share
    `ripple` of the peak.
    """
    top = float(values.max())
    grain = _GRAIN * top
    levels, counts, step = _upper_levels(values)
    band = max(step, noise, _FINEST_LEVEL * top)
    if len(levels) < 6 or np.diff(levels).min() * grain > 0.75 * step > 0:
        return piles_up(_crest(values, top, 8 * band))  # They are the recorder's own.
    above = counts.sum() - np.cumsum(counts)
    is_ceiling = (counts > above / 2) & (levels * grain > -ripple * top)
    place = int(np.argmax(counts * is_ceiling))
    ceiling = top + levels[place] * grain
    crest = _crest(values, ceiling - grain, 8 * band) - ceiling
    depths = np.round(np.minimum(crest, 0) / band)
    # A smooth crest fills the top band too, but is nowhere flat.
    flat = np.count_nonzero(np.abs(crest) < 1.5 * grain)
    return bool(flat >= max(4, np.count_nonzero(depths == 0) / 3)) and piles_up(depths)


def apex_is_cut_off(values: Array) -> bool:
    """Whether a steep rise ends in three equal samples, which are too few to pile up."""
    first = int(np.argmax(values))
    top = float(values[first])
    if first < 2 or np.count_nonzero(values[first : first + 3] == top) < 3:
        return False
    return bool(
        top - values[first - 2] > 0.015 * top and top - values[first - 2] > 3 * quantum(values)
    )


def is_dithered(edge: Edge) -> bool:
    """Whether the noise spans several levels, so that no stretch of a sound record is flat."""
    quiet = edge.values[: min(edge.at_zero, 10_000)]
    steps = np.diff(quiet)
    wavers = np.count_nonzero(steps[1:] * steps[:-1] < 0) > len(steps) / 30
    return bool(wavers and len(np.unique(quiet)) >= 3 and edge.noise > 1e-5 * edge.height)


def _arrives_at_speed(edge: Edge) -> bool:
    """Whether the trace runs into its highest level, where a response would slow down first."""
    arrival = int(np.argmax(edge.values))
    times, values = edge.times[: arrival + 1], edge.values[: arrival + 1]
    top, step = float(values[-1]), quantum(values)
    depth = max(5 * step, 0.01 * top) if step < 0.02 * top else 0.01 * top
    if arrival < 2 or values[-1] - values[-2] > 5 * (values[-2] - values[-3]) + min(step, depth):
        return False  # A jump from rest shows nothing of how the trace would have gone on.
    far, near, there = (first_rise(times, values, top - n * depth) for n in (2, 1, 0))
    if values[-2] < top - depth:  # The last interval is spent partly on the top level.
        # One sample on the edge shows no pace, as in the slow one of two records.
        return bool(values[-2] > edge.height / 2 and values[-3] > depth)
    return there - near < 1.4 * (near - far) + float(times[-1] - times[-2])


def _zero_level_is_cut_off(edge: Edge) -> bool:
    """Whether the trace is noisy except before the edge, where it lies on its lowest level."""
    if edge.zero_level == 0 or edge.at_zero < 20 or np.ptp(edge.values[: edge.at_zero]) > 0:
        return False
    later = edge.values[edge.half_way :]
    roughness = float(np.median(np.abs(np.diff(later, 2))))
    if edge.values[0] > edge.values.min() or roughness <= 1e-3 * edge.height:
        return False
    # Slight noise makes a level flicker only if it lies between two of the recorder's.
    return bool(np.mean(np.abs(np.diff(later)) > 1.5 * quantum(edge.values)) > 0.02)


def _top_has_lost_its_noise(edge: Edge) -> bool:
    """Whether the trace ends quite still, though noise spreads both ways at zero."""
    quiet, later = edge.values[: edge.at_zero], edge.values[edge.half_way :]
    # The last samples may show the end of a filter or of a spline.
    late = later[len(later) // 2 : len(later) * 9 // 10]
    if len(late) < 100 or not is_dithered(edge) or min(quiet.max(), -quiet.min()) < 2 * edge.noise:
        return False
    return bool(np.ptp(late) < 0.01 * edge.noise)


def _overshoot_is_cut_off(edge: Edge) -> bool:
    """Whether the first stay on the highest level is too long for how fast the trace came there.

    It need not pile up, since a limit just above the step has all the later samples beneath it.
    """
    values, first = edge.values, int(np.argmax(edge.values))
    stay = int(np.argmax(values[first:] < values[first]))
    if stay < 4:
        return False
    climb = values[first] - values[max(first - stay // 2, 0)]
    return bool(climb > max(8 * quantum(values), 0.01 * edge.height)) and _arrives_at_speed(edge)


def _creeps_into_the_top(edge: Edge) -> bool:
    """Whether a slow rise keeps its pace to the last level, where one that settles slows down."""
    if quantum(edge.values) < 1e-4 * edge.height:
        return False  # These are the last digits of a number, and no levels of a recorder.
    on_top, last, before = _on_the_top_levels(edge.values)
    return min(last, before) >= 20 and last < 1.35 * before and on_top > 4 * last


def _crest_width(edge: Edge, depth: float) -> float | None:
    """How long the highest swing stays within `depth` of its top; None if it never comes down."""
    times, values, peak = edge.times, edge.values, int(np.argmax(edge.values))
    level = float(values[peak]) - depth
    below = values < level
    if not (below[:peak].any() and below[peak:].any()):
        return None
    up, down = peak - int(np.argmax(below[:peak][::-1])), peak + int(np.argmax(below[peak:]))
    return crossing(times, values, down, level) - crossing(times, values, up, level)


def _flatness(edge: Edge, step: float) -> float | None:
    """The width of the highest swing at a depth, over that at four times the depth.

    Filtering rounds the corners of a cut and puts ripples on it, but leaves these widths. Several
    depths are tried, to get beneath the ripples. None if the trace has no such swing.
    """
    times, values, height = edge.times, edge.values, edge.height
    rise = first_rise(times, values, 0.9 * height) - first_rise(times, values, 0.1 * height)
    least = max(0.05 * (float(values.max()) - height), 3 * edge.noise, 1.5 * step, 2e-3 * height)
    ratios = []
    for depth in least * np.array([1, 1.5, 2.2, 3.3, 5]):
        narrow, wide = _crest_width(edge, depth), _crest_width(edge, 4 * depth)
        if narrow and wide and wide < _LONGEST_SWING * rise:
            ratios.append(narrow / wide)
    return max(ratios, default=None)


def step_is_clipped(edge: Edge) -> bool:
    """A sound step may rest on its highest level too, but not without its noise, nor abruptly."""
    if _zero_level_is_cut_off(edge) or _top_has_lost_its_noise(edge):
        return True
    overshoot = 1 - edge.height / float(edge.values.max())
    overshoots = overshoot > max(_COARSEST_LEVEL, 6 * edge.noise / edge.height)
    step = _upper_levels(edge.values)[2]
    is_processed = not step or quantum(edge.values) < 0.75 * step
    if is_processed and (flatness := _flatness(edge, step)):
        if flatness > _FLAT:
            return True
        if flatness < _ROUND and overshoots:
            return False  # Equal samples on it are two of the recorder's, with more put between.
    if _overshoot_is_cut_off(edge):
        return True
    if overshoots:
        is_flat = peak_is_cut_off(edge.values, edge.noise, min(overshoot / 2, _HIGHEST_RIPPLE))
    else:
        is_flat = piles_up(edge.values)
    return is_flat and (is_dithered(edge) or _arrives_at_speed(edge) or _creeps_into_the_top(edge))
