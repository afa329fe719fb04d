"""Comparisons with a limit that binary floating point cannot tip."""

import math
from typing import NamedTuple

# Far above the rounding error of a quotient less one, far below the last digit of any reading.
_SAME = 1e-10


def same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_SAME)


def at_most(value: float, limit: float) -> bool:
    return value <= limit or same(value, limit)


def at_least(value: float, limit: float) -> bool:
    return value >= limit or same(value, limit)


def less_than(value: float, limit: float) -> bool:
    return value < limit and not same(value, limit)


def greater_than(value: float, limit: float) -> bool:
    return value > limit and not same(value, limit)


def covers(outer: tuple[float, float], inner: tuple[float, float]) -> bool:
    """Whether the span `outer` holds all of `inner`, ends included."""
    return at_most(outer[0], inner[0]) and at_least(outer[1], inner[1])


def overlap(first: tuple[float, float], second: tuple[float, float]) -> bool:
    """Whether two spans share a value, if only an end."""
    return at_most(max(first[0], second[0]), min(first[1], second[1]))


def lies_in(value: float, span: tuple[float, float], tolerance: float = 0) -> bool:
    """Whether `value` is in `span`, or beyond an end by no more than the relative `tolerance`."""
    return covers((span[0] * (1 - tolerance), span[1] * (1 + tolerance)), (value, value))


def reaches(span: tuple[float, float], nominal: tuple[float, float], tolerance: float) -> bool:
    """Whether `span` comes to within the relative `tolerance` of both ends of `nominal`."""
    return covers(span, (nominal[0] * (1 + tolerance), nominal[1] * (1 - tolerance)))


class Nominal(NamedTuple):
    """The relative tolerances within which a nominal value is reached."""

    voltage: float = 0
    frequency: float = 0
    time: float = 0


EXACT = Nominal()
