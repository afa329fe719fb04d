"""Makes a time axis of a column of times, which may be rounded, reversed, paired or restarted."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compliance.waveforms.readers.request import Request
from compliance.waveforms.trace import Array

_GAP = 10


class Axis(NamedTuple):
    times: Array
    rows: slice
    """The rows of the table that the times are for, in their order."""
    is_even: bool = True
    envelope: bool = False


def _sparse(column: Array) -> Array:
    return column[:: max(len(column) // 2000, 1)]


def is_steady(column: Array) -> bool:
    """Whether a column moves on by an even amount, as times do and no signal does."""
    steps = np.diff(column[:20_000])
    typical = float(np.median(steps))
    if typical and np.mean(np.abs(steps / typical - 1) < 0.26) > 0.9:
        return True
    column = _sparse(column)
    span = float(column[-1] - column[0])
    line = np.linspace(column[0], column[-1], len(column))
    return span != 0 and bool(np.median(np.abs(column - line)) < 0.02 * abs(span))


def is_monotonic(column: Array) -> bool:
    steps = np.diff(column)
    return bool((steps > 0).all() or (steps < 0).all())


def is_index(column: Array) -> bool:
    steps = np.abs(np.diff(column[:20_000]))
    return float(column[0]).is_integer() and bool(np.mean(steps == 1) > 0.9)


def _segment(column: Array, steps: Array, lines: NDArray[np.int32], request: Request) -> slice:
    """The rows of the segment asked for, where the times start again or leap."""
    typical = float(np.median(_sparse(steps)))
    breaks = steps < 0
    if typical > 0:
        # A long step among its like is a slower part of the record, and no gap.
        is_typical = np.abs(steps / typical - 1) < 0.5
        breaks[1:-1] |= (steps[1:-1] > _GAP * typical) & is_typical[:-2] & is_typical[2:]
    starts = [0, *(np.flatnonzero(breaks) + 1), len(column)]
    line = int(lines[starts[1]]) if len(starts) > 2 else 0
    sizes = np.diff(starts)
    if np.ptp(sizes) > 0.1 * sizes.max():
        raise request.error(
            "The times are out of order here, or rows are missing. Export the record again.", line
        )
    index = request.pick_segment(len(sizes), "The times break off here. ", line)
    return slice(int(starts[index]), int(starts[index + 1]))


def _are_pairs(times: Array, values: Array) -> bool:
    """Whether each time comes twice, with a minimum and a maximum always in the same order."""
    if len(times) % 2 or (times[::2] != times[1::2]).any():
        return False
    spread = values[1::2] - values[::2]
    return bool((spread >= 0).all() or (spread <= 0).all())


def _unrounded(times: Array, steps: Array, line: int, request: Request) -> Array:
    index = np.arange(len(times), dtype=float) - (len(times) - 1) / 2
    middle = float(times.mean())
    even = middle + index * float(index @ (times - middle) / (index @ index))
    coarsest = float(steps.max())
    if np.abs(times - even).max() > coarsest or coarsest > (times[-1] - times[0]) / 10:
        raise request.error(
            "The times repeat, and have too few digits to show the sampling interval. "
            f"State it, as with {request.option('interval', '10 ns')}.",
            line,
        )
    request.notes.append("The times are rounded in the file, and were made evenly spaced again.")
    return even


def time_axis(column: Array, values: Array, lines: NDArray[np.int32], request: Request) -> Axis:
    """The axis in the unit of `column`. In a file without lines, `lines` are zeros."""
    steps = np.diff(column)
    if np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0):
        axis = time_axis(column[::-1], values[::-1], lines[::-1], request)
        request.notes.append("The times descend in the file; the samples were put in order.")
        first, after, _ = axis.rows.indices(len(column))
        return axis._replace(rows=slice(-1 - first, -1 - after, -1))

    shortest, longest = float(steps.min()), float(steps.max())
    rows = slice(None)
    if shortest <= 0 or longest > _GAP * shortest or request.options.segment:
        rows = _segment(column, steps, lines, request)
        column, values, lines = column[rows], values[rows], lines[rows]
        steps = np.diff(column)
        if len(steps) == 0:
            raise request.error("The first column does not hold times.", int(lines[0]))
        shortest, longest = float(steps.min()), float(steps.max())

    count = len(column)
    if shortest == 0 and longest > 0 and _are_pairs(column, values):
        request.notes.append(
            "Each time comes twice, with a minimum and a maximum: this is peak detection."
        )
        interval = (column[-1] - column[0]) / (count - 2)
        return Axis(column[0] + np.arange(count) * interval, rows, envelope=True)
    if shortest == 0:
        return Axis(_unrounded(column, steps, int(lines[np.argmin(steps)]), request), rows)

    even = np.linspace(column[0], column[-1], count)
    interval = float(even[1] - even[0])
    if longest - shortest < 0.01 * interval and np.abs(_sparse(column - even)).max() < interval:
        return Axis(even, rows)
    # Rounding lengthens many steps; a missing row lengthens one.
    long_steps = np.count_nonzero(steps > 1.5 * interval)
    if np.abs(column - even).max() < interval and not 0 < long_steps <= count / 100:
        return Axis(even, rows)
    after = int(np.argmax(steps)) + 1
    place = f"on line {lines[after]}" if lines[after] else f"at sample {after + 1}"
    request.notes.append(f"The samples are not evenly spaced; the longest step ends {place}.")
    return Axis(column, rows, is_even=False)
