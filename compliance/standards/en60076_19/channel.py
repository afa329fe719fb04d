"""One wattmeter with its instrument transformers: the rows that Tables 1 and 2 share."""

import math
from dataclasses import dataclass

from compliance.metrology.losses import contributions
from compliance.metrology.quantities import Dimension, Quantity, show, show_number
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Channel
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.budget import Estimate, LossBudget, budget_of
from compliance.standards.en60076_19.meters import power_uncertainty, reading_uncertainty
from compliance.standards.en60076_19.transformers import TransformerErrors, transformer_errors

Row = tuple[str, Estimate, float]
"""A quantity, its relative standard uncertainty and its sensitivity coefficient."""

ROW_OF = {
    Kind.CURRENT_TRANSFORMER: "CT ratio error",
    Kind.VOLTAGE_TRANSFORMER: "VT ratio error",
    Kind.POWER_METER: "Power meter",
}


@dataclass(frozen=True)
class MeasuringChannel:
    """A channel, with its transformers' errors at the level of its readings."""

    channel: Channel
    current_transformer: TransformerErrors | None
    voltage_transformer: TransformerErrors | None
    element_voltage: float
    """What one element of the power meter has across it."""

    @property
    def transformers(self) -> list[TransformerErrors]:
        return [each for each in (self.current_transformer, self.voltage_transformer) if each]

    @property
    def current_ratio(self) -> float:
        return self.current_transformer.actual_ratio if self.current_transformer else 1.0

    @property
    def voltage_ratio(self) -> float:
        return self.voltage_transformer.actual_ratio if self.voltage_transformer else 1.0

    @property
    def displacement(self) -> float:
        """Δφ_V − Δφ_C."""
        voltage = self.voltage_transformer.phase.value if self.voltage_transformer else 0.0
        return voltage - (self.current_transformer.phase.value if self.current_transformer else 0.0)

    @property
    def by_class_index(self) -> bool:
        """Whether a phase displacement is known by its limit alone (10.3.3)."""
        return any(each.phase.class_limit is not None for each in self.transformers)

    def rows(self, power: float, angle: float, voltage_sensitivity: float) -> list[Row]:
        """The rows for a reading of `power` when the actual phase angle is `angle`."""
        rows: list[Row] = []
        if self.current_transformer:
            estimate = self.current_transformer.ratio.estimate
            rows.append((ROW_OF[Kind.CURRENT_TRANSFORMER], estimate, 1))
        if self.voltage_transformer:
            estimate = self.voltage_transformer.ratio.estimate
            rows.append((ROW_OF[Kind.VOLTAGE_TRANSFORMER], estimate, voltage_sensitivity))
        at_meter = angle + self.displacement
        meter = power_uncertainty(self.channel, self.element_voltage, power, at_meter)
        rows.append((ROW_OF[Kind.POWER_METER], meter, 1))
        if self.transformers:
            rows.append(("Phase displacement", self._phase(angle), 1))
        return rows

    def load_rows(self, power: float, angle: float) -> list[Row]:
        """Table 2."""
        current = self.channel.current
        ammeter = reading_uncertainty(current, current.value, "the current reading")
        return [*self.rows(power, angle, 1), ("Ammeter", ammeter, 2)]

    def _phase(self, angle: float) -> Estimate:
        """u_FD: calibrated transformers by equations 12 to 15, the others by equation 16."""
        errors = [each.phase for each in self.transformers]
        calibrated = math.hypot(*(e.estimate.uncertainty for e in errors if e.class_limit is None))
        limits = sum(error.class_limit or 0.0 for error in errors)
        basis = [f"u {show(calibrated, Dimension.ANGLE, 3)}"] if calibrated else []
        basis += [f"class limits {show(limits, Dimension.ANGLE, 3)}"] if limits else []
        return Estimate(
            math.hypot(
                contributions.phase_uncertainty(calibrated, angle),
                contributions.class_index_uncertainty(limits, angle),
            ),
            f"{', '.join(basis) or 'not stated'}, tan φ {show_number(math.tan(angle))}",
            tuple(gap for error in errors for gap in error.estimate.lacking),
        )


def chain_of(
    channel: Channel, standards: LossStandards, *, line_to_line: bool = False
) -> MeasuringChannel:
    """The measuring chain of one channel. `line_to_line` is for an analyser's line voltage."""
    current, voltage = channel.current_transformer, channel.voltage_transformer
    element = channel.voltage.value / (math.sqrt(3) if line_to_line else 1)
    secondary = element if voltage and voltage.ratio.to_earth else channel.voltage.value
    return MeasuringChannel(
        channel,
        transformer_errors(
            "current transformer", current, channel.current.value, standards.current_transformers
        )
        if current
        else None,
        transformer_errors(
            "voltage transformer", voltage, secondary, standards.voltage_transformers
        )
        if voltage
        else None,
        element,
    )


def relative_budget(loss: float, rows: list[Row]) -> LossBudget:
    return budget_of(
        loss,
        [
            (name, Quantity(estimate.uncertainty, Dimension.RATIO), sensitivity, estimate.basis)
            for name, estimate, sensitivity in rows
        ],
        tuple(gap for _, estimate, _ in rows for gap in estimate.lacking),
    )
