"""From a power meter's readings to the loss at rated voltage or current (clauses 6 to 8)."""

import math
from collections.abc import Iterable

from compliance.metrology.limits import greater_than
from compliance.metrology.quantities import Dimension, show


class ImpossibleReadingError(ValueError):
    """The readings cannot come from a real measurement, or the model does not hold for them."""


def measured_angle(power: float, apparent_power: float) -> float:
    """The angle φ_M between voltage and current at the power meter (equations 3 and 6)."""
    if greater_than(abs(power), apparent_power):
        raise ImpossibleReadingError(
            f"The power, {show(power, Dimension.POWER)}, is more than the apparent power, "
            f"{show(apparent_power, Dimension.APPARENT_POWER)}. Give power, voltage and current "
            "as the meter shows them, all on the same side of the instrument transformers."
        )
    return math.acos(max(-1.0, min(1.0, power / apparent_power)))


def phase_correction(displacement: float, angle: float) -> float:
    """F_D (equation 11) for `displacement` = Δφ_V − Δφ_C and the actual `angle` φ.

    F_D is the sum of the powers of Δφ·tan φ, which diverges once that term reaches 1 in size at
    the actual or at the measured angle. The displacement is then as large as the angle's
    distance from 90°.
    """
    if any(abs(displacement * math.tan(at)) >= 1 for at in (angle, angle + displacement)):
        raise ImpossibleReadingError(
            f"The phase correction diverges: a displacement of "
            f"{show(displacement, Dimension.ANGLE, 3)} is too large for a measured power factor of "
            f"{math.cos(angle + displacement):.2g}. Check the unit and sign of each "
            "phase displacement, and the readings."
        )
    return 1 / (1 - displacement * math.tan(angle))


def active_power(apparent_power: float, angle: float) -> float:
    """The power at the actual `angle`: what F_D approximates, but finite at 90°."""
    return apparent_power * math.cos(angle)


def reactive_power(apparent_power: float, angle: float) -> float:
    """The size of P·tan φ: the watts by which a power changes for a radian of displacement."""
    return abs(apparent_power * math.sin(angle))


def actual_ratio(rated_ratio: float, ratio_error: float) -> float:
    """What turns an instrument transformer's secondary value into the primary one (6.2)."""
    return rated_ratio / (1 + ratio_error)


def at_rated_current(power: float, current: float, rated_current: float) -> float:
    """P_2 (equation 4) from the corrected primary power and current."""
    return power * (rated_current / current) ** 2


def at_rated_voltage(power: float, voltage: float, rated_voltage: float, exponent: float) -> float:
    """The power law of equation 1, from the corrected primary power and voltage."""
    return power * math.pow(rated_voltage / voltage, exponent)


def distortion(mean_voltage: float, rms_voltage: float) -> float:
    """The d of the waveform correction 1 + d (equation 1); both voltmeters are scaled in r.m.s."""
    return (mean_voltage - rms_voltage) / mean_voltage


def two_wattmeter_power_factor(angles: Iterable[float]) -> float:
    """The power factor of a balanced circuit whose wattmeters see φ − 30° and φ + 30°."""
    return math.fsum(map(math.cos, angles)) / math.sqrt(3)


def total_uncertainty(uncertainties: Iterable[float]) -> float:
    """Absolute standard uncertainty of a sum of uncorrelated phases (equation 8)."""
    return math.hypot(*uncertainties)
