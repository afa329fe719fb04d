"""The assigned scale factor and its influences (IEC 60060-2, 5.2 to 5.6). All are relative."""

import math
from collections.abc import Sequence


def mean(values: Sequence[float]) -> float:
    return math.fsum(values) / len(values)


def change(value: float, reference: float) -> float:
    return value / reference - 1


def largest_deviation(values: Sequence[float], reference: float | None = None) -> float:
    """The signed deviation of the value farthest from `reference`, or else from the mean.

    It is the half-width of u_B0 (5.2.1.2), u_B1 (5.3.1) and u_B2 (5.4.1).
    """
    centre = mean(values) if reference is None else reference
    return max((change(value, centre) for value in values), key=abs)


def drift_between(first: float, second: float, years_apart: float, years_of_use: float) -> float:
    """The half-width of u_B4 from two consecutive performance tests (5.6)."""
    return abs(change(second, first)) * years_of_use / years_apart


def drift_of_series(values: Sequence[float], years_spanned: float, years_of_use: float) -> float:
    """The type A standard uncertainty u_B4 from a series of performance tests (5.6)."""
    centre = mean(values)
    intervals = len(values) - 1
    scatter = math.sqrt(math.fsum(change(value, centre) ** 2 for value in values) / intervals)
    return years_of_use / (years_spanned / intervals) * scatter


def decibels(ratio: float) -> float:
    """A ratio of voltages as a level."""
    return 20 * math.log10(ratio)
