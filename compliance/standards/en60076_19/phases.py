"""The loss that each wattmeter measured, at rated voltage or current (6.2, 6.3, 7.2 and 7.4)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import TypeVar

from compliance.metrology.losses import power as model
from compliance.metrology.losses.contributions import exponent_sensitivity, waveform_uncertainty
from compliance.metrology.losses.power import ImpossibleReadingError
from compliance.metrology.quantities import Dimension, percent, show, volts
from compliance.records.problems import InputError, Problem, unusable
from compliance.records.sections.loss_readings import VoltageReading
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Circuit, LossKind, LossMeasurement, Phase
from compliance.standards.en60076_19.budget import Estimate, LossBudget
from compliance.standards.en60076_19.certificates import Certificates
from compliance.standards.en60076_19.channel import MeasuringChannel, Row, chain_of, loss_budget_of
from compliance.standards.en60076_19.meters import PowerPoint, reading_uncertainty

T = TypeVar("T")

_ROOT_THREE = math.sqrt(3)
# Halfway, as a factor, between a voltage and its mix-up with the line or the phase voltage.
_MIX_UP = math.sqrt(_ROOT_THREE)
# A test at a forced-cooled rating may be referred to the natural one, but none goes this far.
_MOST_OVERLOAD = 3
# One of several wattmeters is worked in watts once its tan φ is this many times the circuit's,
_STEEPER = 2
# or once Δφ·tan φ is this far on its way to 1, where F_D diverges.
_NEAR_DIVERGENCE = 0.5

EXPONENT = "Exponent"


@dataclass(frozen=True)
class PhaseLoss:
    reading: Phase
    chain: MeasuringChannel
    angle: float
    """The actual angle φ between voltage and current."""
    phase_correction: float | None
    """F_D, unless the reading is too near to zero for a factor to mean anything."""
    level: float
    """The test current or voltage, as a fraction of the rated one."""
    distortion: float | None
    budget: LossBudget

    @property
    def power_factor(self) -> float:
        return math.cos(self.angle)

    @property
    def apparent_power(self) -> float:
        """The primary apparent power, but for the √3 of an analyser's total."""
        ratio = self.chain.current_ratio * self.chain.voltage_ratio
        return self.reading.voltage.value * self.reading.current.value * ratio

    @property
    def degrees(self) -> float:
        return math.degrees(self.angle)


def _voltmeter(phase: Phase) -> VoltageReading:
    """The test voltage is set by the mean-responding voltmeter, since the flux follows it."""
    return phase.mean_voltage or phase.voltage


def _primary_level(measurement: LossMeasurement, phase: Phase, chain: MeasuringChannel) -> float:
    if measurement.kind is LossKind.LOAD:
        return phase.current.value * chain.current_ratio
    return _voltmeter(phase).value * chain.voltage_ratio


def _rated_voltage(measurement: LossMeasurement, voltage: float) -> float:
    """The rated value of a voltmeter that reads `voltage` on the primary side."""
    rated = measurement.rated_voltage or 0.0
    # Three wattmeters read from line to neutral, while a nameplate gives the line voltage.
    choices = [rated, rated / _ROOT_THREE] if len(measurement.phases) == 3 else [rated]
    for choice in choices:
        if 1 / _MIX_UP <= voltage / choice <= _MIX_UP:
            return choice
    raise ImpossibleReadingError(
        f"The test voltage, {volts(voltage)}, is too far from `rated_voltage`, {volts(rated)}, to "
        "be referred to it. Check the voltage transformer's ratio and `primary_values`, and "
        "that a voltage from line to neutral is not set against one from line to line."
    )


def _rated_current(measurement: LossMeasurement, current: float) -> float:
    rated = measurement.rated_current or 0.0
    if current > _MOST_OVERLOAD * rated:
        test, nameplate = (show(each, Dimension.CURRENT) for each in (current, rated))
        raise ImpossibleReadingError(
            f"The test current, {test}, is more than {_MOST_OVERLOAD} times `rated_current`, "
            f"{nameplate}. Give the rated current of the supplied winding, and add "
            "`primary_values: true` if the meter shows primary values."
        )
    return rated


def _no_load_rows(
    phase: Phase, chain: MeasuringChannel, exponent: float, distortion: float | None
) -> list[Row]:
    """The rows of Table 1 that Table 2 does not have."""
    voltmeter = _voltmeter(phase)
    name = "`mean_voltage`" if phase.mean_voltage else "the voltage reading"
    voltage = reading_uncertainty(
        voltmeter, voltmeter.value, name, chain.certificates.of_apparent_power
    )
    waveform = (
        Estimate(0.0, "not stated", ("`mean_voltage`, for the waveform correction",))
        if distortion is None
        else Estimate(waveform_uncertainty(distortion), f"d = {percent(distortion, signed=True)}")
    )
    return [("Voltmeter", voltage, exponent), ("Waveform correction", waveform, 1)]


def _distortion(phase: Phase) -> float | None:
    if phase.mean_voltage is None:
        return None
    if not 1 / _MIX_UP <= phase.mean_voltage.value / phase.voltage.value <= _MIX_UP:
        raise ImpossibleReadingError(
            f"`mean_voltage`, {volts(phase.mean_voltage.value)}, and `voltage`, "
            f"{volts(phase.voltage.value)}, cannot be readings of the same voltage."
        )
    return model.distortion(phase.mean_voltage.value, phase.voltage.value)


def _point(measurement: LossMeasurement, phase: Phase, chain: MeasuringChannel) -> PowerPoint:
    apparent = phase.voltage.value * phase.current.value
    apparent *= _ROOT_THREE if measurement.three_phase else 1
    angle = model.measured_angle(phase.power.value, apparent) - chain.displacement
    return PowerPoint(phase.power.value, apparent, angle)


def _in_circuit(
    points: Sequence[PowerPoint], chains: Sequence[MeasuringChannel]
) -> list[PowerPoint]:
    """Marks the wattmeters that read near zero. Only the circuit as a whole can diverge."""
    if len(points) == 1:
        return list(points)
    read = sum(point.power for point in points)
    actual = sum(model.active_power(point.apparent, point.angle) for point in points)
    if read > 0 and abs(actual - read) >= min(read, abs(actual)):
        raise ImpossibleReadingError(
            f"The phase correction diverges: it turns the total of {show(read, Dimension.POWER)} "
            f"into {show(actual, Dimension.POWER)}. Check the unit and sign of each phase "
            "displacement, and the readings."
        )
    reactive = sum(model.reactive_power(point.apparent, point.angle) for point in points)
    steepest = math.atan2(_STEEPER * reactive, actual)
    marked = []
    for point, chain in zip(points, chains, strict=True):
        slope = max(abs(math.tan(point.angle + shift)) for shift in (0, chain.displacement))
        is_steep = not point.power or math.atan(slope) > steepest > 0
        if is_steep or abs(chain.displacement) * slope > _NEAR_DIVERGENCE:
            point = point._replace(in_watts_at=min(math.atan(slope), steepest))
        marked.append(point)
    return marked


def _phase_loss(
    measurement: LossMeasurement,
    phase: Phase,
    chain: MeasuringChannel,
    point: PowerPoint,
    level: float,
) -> PhaseLoss:
    correction, power = None, point.power
    if point.in_watts_at is None:
        correction = model.phase_correction(chain.displacement, point.angle)
        power *= correction
    elif chain.displacement:
        power = model.active_power(point.apparent, point.angle)
    scale, distortion = chain.current_ratio * chain.voltage_ratio, _distortion(phase)
    if measurement.kind is LossKind.LOAD:
        rated = _rated_current(measurement, level)
        scale = model.at_rated_current(scale, level, rated)
        rows = chain.load_rows(point)
    else:
        rated, exponent = _rated_voltage(measurement, level), measurement.exponent
        scale = model.at_rated_voltage(scale, level, rated, exponent) * (1 + (distortion or 0.0))
        rows = chain.rows(point, exponent - 1) + _no_load_rows(phase, chain, exponent, distortion)
        if stated := measurement.exponent_uncertainty:
            estimate = Estimate(stated / exponent, f"n = {exponent:g}, u = {stated:g}")
            rows.append((EXPONENT, estimate, exponent * exponent_sensitivity(level / rated)))
    budget = loss_budget_of(power * scale, rows, scale)
    return PhaseLoss(phase, chain, point.angle, correction, level / rated, distortion, budget)


def _for_each(readings: Sequence[Phase], work: Callable[[int], T]) -> list[T]:
    """`work` for each wattmeter, with what is impossible reported at its line."""
    done, problems = [], []
    for index, phase in enumerate(readings):
        try:
            done.append(work(index))
        except ImpossibleReadingError as error:
            problems.append(Problem(phase.source, str(error)))
    if problems:
        raise InputError(problems)
    return done


def _no_loss(measurement: LossMeasurement, total: float) -> InputError:
    return unusable(
        measurement.source,
        f"The readings add up to {show(total, Dimension.POWER)}, but a transformer takes in "
        "power and cannot give out power. Check the polarity of the connections.",
    )


def phase_losses(
    measurement: LossMeasurement, standards: LossStandards, certificates: Certificates
) -> tuple[PhaseLoss, ...]:
    """The loss of each wattmeter. Their sum is positive."""
    readings = measurement.readings
    chains = [
        chain_of(
            phase,
            standards,
            certificates.of_wattmeter(index, len(readings)),
            primary_values=bool(measurement.primary_values),
            line_to_line=measurement.three_phase is not None,
        )
        for index, phase in enumerate(readings)
    ]
    levels = [_primary_level(measurement, *pair) for pair in zip(readings, chains, strict=True)]
    if measurement.circuit_used is Circuit.TWO_WATTMETER:
        # Two wattmeters show large powers of opposite sign, so only their sum may be referred.
        levels = [fmean(levels)] * len(levels)
    points = _for_each(readings, lambda i: _point(measurement, readings[i], chains[i]))
    pairs = zip(points, chains, strict=True)
    if (total := sum(p.power * c.current_ratio * c.voltage_ratio for p, c in pairs)) <= 0:
        raise _no_loss(measurement, total)
    try:
        points = _in_circuit(points, chains)
    except ImpossibleReadingError as error:
        raise unusable(measurement.source, str(error)) from None
    losses = _for_each(
        readings, lambda i: _phase_loss(measurement, readings[i], chains[i], points[i], levels[i])
    )
    if (total := sum(each.budget.loss for each in losses)) <= 0:
        raise _no_loss(measurement, total)
    return tuple(losses)
