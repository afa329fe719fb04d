"""A load loss brought to the reference temperature (7.3, 7.5, 10.7 and 10.8)."""

import math
from dataclasses import dataclass

from compliance.metrology.losses import temperature as model
from compliance.metrology.losses.contributions import COVERAGE_FACTOR
from compliance.metrology.losses.power import total_uncertainty
from compliance.metrology.quantities import Dimension, Quantity, show
from compliance.records.problems import unusable
from compliance.records.sections.loss_readings import StatedTemperature
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Conductor, LossMeasurement
from compliance.standards.en60076_19.budget import Estimate, LossBudget, budget_of
from compliance.standards.en60076_19.gaps import i2r_left_out
from compliance.standards.en60076_19.meters import resistance_uncertainty, stated_uncertainty

_CONSTANTS = {Conductor.COPPER: model.COPPER, Conductor.ALUMINIUM: model.ALUMINIUM}
_SMALL_I2R = "an I²R loss that fits the measured loss: with so small a one, Table 4 does not hold"


@dataclass(frozen=True)
class AtReference:
    temperature: float
    i2r_loss: float
    """At the winding temperature of the test."""
    additional: LossBudget
    """Table 3."""
    budget: LossBudget
    """Table 4."""
    left_out: tuple[str, ...]
    """The part of the I²R loss that the record does not seem to hold."""


def lacking_for_reference(measurement: LossMeasurement) -> list[str]:
    """The keys without which a load loss stays at the temperature of the test."""
    keys = ["reference_temperature", "winding_temperature", "conductor"]
    keys += ["resistance_temperature"] if measurement.windings else []
    lacking = [f"`{key}`" for key in keys if getattr(measurement, key) is None]
    by_phase = all(phase.i2r_loss for phase in measurement.readings)
    if not (measurement.windings or measurement.i2r_loss or by_phase):
        lacking.append("`i2r_loss` for each phase (or `windings`)")
    return lacking


def _from_windings(
    measurement: LossMeasurement, cold: StatedTemperature, temperature: float, constant: float
) -> tuple[float, Estimate]:
    ratio = model.resistance_ratio(cold.value, temperature, constant)
    losses, uncertainties = [], []
    # All windings share the one temperature, so its part is not averaged over them.
    thermometer = stated_uncertainty(cold, "`resistance_temperature`")
    lacking = thermometer.lacking
    for winding in measurement.windings:
        each = model.i2r_loss(
            winding.rated_current,
            winding.resistance.value * ratio,
            between_terminals=winding.between_terminals,
        )
        meter = resistance_uncertainty(winding.resistance, "a winding's resistance")
        losses.append(each * winding.count)
        uncertainties.append(losses[-1] * meter.uncertainty)
        lacking += meter.lacking
    loss = sum(losses)
    shared = loss * thermometer.uncertainty * model.resistance_sensitivity(cold.value, constant)
    basis = f"resistances at {show(cold.value, Dimension.TEMPERATURE)}"
    return loss, Estimate(math.hypot(total_uncertainty(uncertainties), shared), basis, lacking)


def _from_phases(measurement: LossMeasurement) -> tuple[float, Estimate]:
    stated = measurement.i2r_losses
    estimates = [stated_uncertainty(loss, "`i2r_loss`", loss.value) for loss in stated]
    return sum(loss.value for loss in stated), Estimate(
        total_uncertainty(estimate.uncertainty for estimate in estimates),
        "; ".join(dict.fromkeys(estimate.basis for estimate in estimates)),
        tuple(gap for estimate in estimates for gap in estimate.lacking),
    )


def _watts(value: float) -> Quantity:
    return Quantity(value, Dimension.POWER)


def at_reference(
    measurement: LossMeasurement, measured: LossBudget, standards: LossStandards
) -> AtReference | None:
    """Tables 3 and 4 for the sum of the phases, which have their temperature in common."""
    reference, winding = measurement.reference_temperature, measurement.winding_temperature
    conductor, cold = measurement.conductor, measurement.resistance_temperature
    if reference is None or not winding or not conductor or lacking_for_reference(measurement):
        return None
    constant = _CONSTANTS[conductor]
    i2r_loss, i2r = (
        _from_windings(measurement, cold, winding.value, constant)
        if measurement.windings and cold
        else _from_phases(measurement)
    )
    of_additional = model.additional_loss_uncertainty(
        measured.standard_uncertainty, i2r.uncertainty
    )
    if i2r_loss - measured.loss > COVERAGE_FACTOR * of_additional:
        raise unusable(
            measurement.source,
            f"The I²R loss, {show(i2r_loss, Dimension.POWER)}, is more than the whole measured "
            f"loss, {show(measured.loss, Dimension.POWER)}. Both must be for the same phases, at "
            "rated current and at the winding temperature of the test.",
        )
    thermometer = stated_uncertainty(winding, "`winding_temperature`")
    ratio = model.resistance_ratio(winding.value, reference, constant)
    per_kelvin = model.temperature_sensitivity(i2r_loss, winding.value, reference, constant)
    kelvin = Quantity(thermometer.uncertainty, Dimension.TEMPERATURE_DIFFERENCE)
    additional = budget_of(
        measured.loss - i2r_loss,
        [
            ("Measured loss", _watts(measured.standard_uncertainty), 1, ""),
            ("I²R loss", _watts(i2r.uncertainty), 1, i2r.basis),
        ],
        measured.lacking + i2r.lacking,
    )
    left_out = tuple(i2r_left_out(measurement, i2r_loss / measured.loss, standards))
    holds = model.sensitivity_is_a_bound(measured.loss, i2r_loss, ratio)
    budget = budget_of(
        model.at_reference_temperature(measured.loss, i2r_loss, ratio),
        [
            ("I²R loss", _watts(i2r.uncertainty), ratio, i2r.basis),
            ("Additional loss", _watts(of_additional), 1 / ratio, "Table 3"),
            ("Winding temperature", kelvin, per_kelvin, thermometer.basis),
        ],
        additional.lacking + left_out + thermometer.lacking + (() if holds else (_SMALL_I2R,)),
    )
    return AtReference(reference, i2r_loss, additional, budget, left_out)
