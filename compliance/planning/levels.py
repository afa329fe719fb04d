"""The voltage levels of a performance test (5.2.1.2, 5.2.1.3), as many as the pack asks for."""

import math

from compliance.engine.measures import Measure
from compliance.metrology.limits import at_least
from compliance.records.sections.systems import SystemClass
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.measures.calibration import (
    full_range_levels,
    limited_range_levels,
    limited_range_share,
)
from compliance.standards.iec60060_2.measures.linearity import all_levels, linearity_levels


def least(case: RangeCase, measure: Measure) -> float:
    """The highest lower limit of `measure`. A reference system is given as many levels as any."""
    selections = case.rules, case.rules_for(SystemClass.APPROVED)
    return max((limit.value for each in selections for limit in each.limits(measure)), default=0)


def _spread(lowest: float, highest: float, count: float) -> tuple[float, ...]:
    """Both ends, and round figures evenly between them."""
    gaps = max(math.ceil(count), 2) - 1
    step = (highest - lowest) / gaps
    digits = 1 - math.floor(math.log10(step))
    between = (round(lowest + step * index, digits) for index in range(1, gaps))
    return lowest, *between, highest


def can_calibrate(case: RangeCase, reach: float) -> bool:
    """Whether a reference system that goes up to `reach` goes high enough."""
    share = least(case, limited_range_share)
    return reach > case.range.lowest and at_least(reach, share * case.range.highest)


def levels_of(case: RangeCase, reach: float) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The levels for a comparison up to `reach`, and those for the linearity test."""
    lowest, highest = case.range.span
    if at_least(reach, highest):
        return _spread(lowest, highest, least(case, full_range_levels)), ()
    total = least(case, all_levels)
    compared = _spread(lowest, reach, max(least(case, limited_range_levels), total / 2))
    beyond = max(least(case, linearity_levels), total - len(compared))
    return compared, _spread(reach, highest, beyond)
