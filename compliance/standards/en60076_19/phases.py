"""The loss that each wattmeter measured, at rated voltage or current (6.2, 6.3, 7.2 and 7.4)."""

import math
from dataclasses import dataclass
from statistics import fmean

from compliance.metrology.losses import power as model
from compliance.metrology.losses.contributions import waveform_uncertainty
from compliance.metrology.losses.power import ImpossibleReadingError
from compliance.metrology.quantities import Dimension, percent, show, volts
from compliance.records.problems import InputError, Problem
from compliance.records.sections.loss_readings import VoltageReading
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Circuit, LossKind, LossMeasurement, Phase
from compliance.standards.en60076_19.budget import Estimate, LossBudget
from compliance.standards.en60076_19.channel import MeasuringChannel, Row, chain_of, relative_budget
from compliance.standards.en60076_19.meters import reading_uncertainty

_ROOT_THREE = math.sqrt(3)
# Halfway, as a factor, between a voltage and its mix-up with the line or the phase voltage.
_MIX_UP = math.sqrt(_ROOT_THREE)
# A test at a forced-cooled rating may be referred to the natural one, but none goes this far.
_MOST_OVERLOAD = 3


@dataclass(frozen=True)
class PhaseLoss:
    reading: Phase
    chain: MeasuringChannel
    angle: float
    """The actual angle φ between voltage and current."""
    phase_correction: float
    level: float
    """The test current or voltage, as a fraction of the rated one."""
    distortion: float | None
    budget: LossBudget

    @property
    def power_factor(self) -> float:
        return math.cos(self.angle)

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
        "be referred to it. Check the voltage transformer's ratio, and that a voltage from line "
        "to neutral is not set against one from line to line."
    )


def _rated_current(measurement: LossMeasurement, current: float) -> float:
    rated = measurement.rated_current or 0.0
    if current > _MOST_OVERLOAD * rated:
        test, nameplate = (show(each, Dimension.CURRENT) for each in (current, rated))
        raise ImpossibleReadingError(
            f"The test current, {test}, is more than {_MOST_OVERLOAD} times `rated_current`, "
            f"{nameplate}. Give the rated current of the supplied winding, and the readings on "
            "the secondary side of the instrument transformers."
        )
    return rated


def _no_load_rows(phase: Phase, exponent: float, distortion: float | None) -> list[Row]:
    """The rows of Table 1 that Table 2 does not have."""
    voltmeter = _voltmeter(phase)
    name = "`mean_voltage`" if phase.mean_voltage else "the voltage reading"
    voltage = reading_uncertainty(voltmeter, voltmeter.value, name)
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


def _phase_loss(
    measurement: LossMeasurement, phase: Phase, chain: MeasuringChannel, level: float
) -> PhaseLoss:
    reading = phase.power.value
    apparent = phase.voltage.value * phase.current.value
    apparent *= _ROOT_THREE if measurement.three_phase else 1
    angle = model.measured_angle(reading, apparent) - chain.displacement
    correction = model.phase_correction(chain.displacement, angle)
    power = chain.current_ratio * chain.voltage_ratio * reading * correction
    distortion = _distortion(phase)
    if measurement.kind is LossKind.LOAD:
        rated = _rated_current(measurement, level)
        loss = model.at_rated_current(power, level, rated)
        rows = chain.load_rows(reading, angle)
    else:
        rated, exponent = _rated_voltage(measurement, level), measurement.exponent
        loss = model.at_rated_voltage(power, level, rated, exponent) * (1 + (distortion or 0.0))
        rows = chain.rows(reading, angle, exponent - 1) + _no_load_rows(phase, exponent, distortion)
    budget = relative_budget(loss, rows)
    return PhaseLoss(phase, chain, angle, correction, level / rated, distortion, budget)


def phase_losses(measurement: LossMeasurement, standards: LossStandards) -> tuple[PhaseLoss, ...]:
    readings = measurement.readings
    line_to_line = measurement.three_phase is not None
    chains = [chain_of(phase, standards, line_to_line=line_to_line) for phase in readings]
    levels = [_primary_level(measurement, *pair) for pair in zip(readings, chains, strict=True)]
    if measurement.circuit_used is Circuit.TWO_WATTMETER:
        # Two wattmeters show large powers of opposite sign, so only their sum may be referred.
        levels = [fmean(levels)] * len(levels)
    losses, problems = [], []
    for phase, chain, level in zip(readings, chains, levels, strict=True):
        try:
            losses.append(_phase_loss(measurement, phase, chain, level))
        except ImpossibleReadingError as error:
            problems.append(Problem(phase.source, str(error)))
    if problems:
        raise InputError(problems)
    return tuple(losses)
