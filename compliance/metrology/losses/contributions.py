"""The contributions of clause 10, as relative standard uncertainties unless they are angles."""

import math

from compliance.metrology.combination import rectangular
from compliance.metrology.losses.power import ImpossibleReadingError
from compliance.metrology.quantities import Dimension, show

COVERAGE_FACTOR = 2.0
"""The k of 9.1."""


def phase_uncertainty(displacement_uncertainty: float, angle: float) -> float:
    """u_FD of the complete reference procedure (equation 12)."""
    return abs(displacement_uncertainty * math.tan(angle))


def class_index_uncertainty(limits: float, angle: float) -> float:
    """u_FD of the class index procedure (equation 16); `limits` is the sum of the class limits."""
    term = abs(limits * math.tan(angle))
    if term >= 1:
        raise ImpossibleReadingError(
            f"The phase correction diverges: the class limits allow a displacement of "
            f"{show(limits, Dimension.ANGLE, 3)}, too large for a power factor of "
            f"{math.cos(angle):.2g}. Give each instrument transformer's `phase_displacement` "
            "from its certificate."
        )
    return rectangular(1 - 1 / (1 - term))


def advanced_uncertainty(calibration: float, specification: float) -> float:
    """An advanced instrument transformer's calibration and specified limit (equation 15)."""
    return math.hypot(calibration, rectangular(specification))


def interpolation_uncertainty(correction: float) -> float:
    """u_int of equation 14: a third of what interpolation added to the certificate's value."""
    return abs(correction) / 3


def error_limit(reading: float, of_reading: float, of_range: float, full_range: float) -> float:
    """The accuracy a of a digital instrument (equation 17), in the unit of the reading."""
    return of_reading * abs(reading) + of_range * full_range


def range_ratio(voltage: float, current: float, ranges: tuple[float, float]) -> float:
    """What an error limit for the full voltage and current ranges grows by (equation 20)."""
    return max(1.0, ranges[0] * ranges[1] / (voltage * current))


def exponent_sensitivity(level: float) -> float:
    """The relative change of equation 1 for each unit of n, at `level` times rated voltage."""
    return -math.log(level)


def waveform_uncertainty(distortion: float) -> float:
    """u_WF (equation 21)."""
    return abs(distortion) / 4
