"""One wattmeter with its instrument transformers: the rows that Tables 1 and 2 share."""

import math
from dataclasses import dataclass

from compliance.metrology.limits import greater_than
from compliance.metrology.losses import contributions
from compliance.metrology.losses.power import reactive_power
from compliance.metrology.quantities import Dimension, Quantity, show, show_number
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Channel
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.budget import Estimate, LossBudget, budget_of
from compliance.standards.en60076_19.certificates import Certificates
from compliance.standards.en60076_19.meters import (
    PowerPoint,
    power_uncertainty,
    reading_uncertainty,
)
from compliance.standards.en60076_19.transformers import TransformerErrors, transformer_errors

Row = tuple[str, Estimate, float]
"""A quantity, its standard uncertainty and its sensitivity coefficient."""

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
    certificates: Certificates
    lacking: tuple[str, ...]
    """The instrument transformers without which its readings cannot have been made."""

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

    def rows(self, point: PowerPoint, voltage_sensitivity: float) -> list[Row]:
        """The rows of the instrument transformers and the power meter."""
        rows: list[Row] = []
        if self.current_transformer:
            estimate = self.current_transformer.ratio.estimate
            rows.append((ROW_OF[Kind.CURRENT_TRANSFORMER], estimate, 1))
        if self.voltage_transformer:
            estimate = self.voltage_transformer.ratio.estimate
            rows.append((ROW_OF[Kind.VOLTAGE_TRANSFORMER], estimate, voltage_sensitivity))
        at_meter, analyser = point.angle + self.displacement, self.certificates.of_apparent_power
        meter = power_uncertainty(self.channel, self.element_voltage, point, at_meter, analyser)
        meter = meter._replace(lacking=self.lacking + meter.lacking)
        rows.append((ROW_OF[Kind.POWER_METER], meter, 1))
        if self.transformers:
            rows.append(("Phase displacement", self._phase(point), 1))
        return rows

    def load_rows(self, point: PowerPoint) -> list[Row]:
        """Table 2."""
        current, analyser = self.channel.current, self.certificates.of_apparent_power
        ammeter = reading_uncertainty(current, current.value, "the current reading", analyser)
        return [*self.rows(point, 1), ("Ammeter", ammeter, 2)]

    def _phase(self, point: PowerPoint) -> Estimate:
        """u_FD: calibrated transformers by equations 12 to 15, the others by equation 16."""
        errors = [each.phase for each in self.transformers]
        calibrated = math.hypot(*(e.estimate.uncertainty for e in errors if e.class_limit is None))
        limits = sum(error.class_limit or 0.0 for error in errors)
        basis = [f"u {show(calibrated, Dimension.ANGLE, 3)}"] if calibrated else []
        basis += [f"class limits {show(limits, Dimension.ANGLE, 3)}"] if limits else []
        angle = point.angle if point.in_watts_at is None else point.in_watts_at
        size = math.hypot(
            contributions.phase_uncertainty(calibrated, angle),
            contributions.class_index_uncertainty(limits, angle),
        )
        lever = f"tan φ {show_number(math.tan(angle))}"
        if point.in_watts_at is not None:
            reactive = reactive_power(point.apparent, point.angle)
            size *= reactive / math.tan(angle)
            lever = f"U·I·sin φ {show(reactive, Dimension.APPARENT_POWER, 3)}"
        return Estimate(
            size,
            f"{', '.join(basis) or 'not stated'}, {lever}",
            tuple(gap for error in errors for gap in error.estimate.lacking),
            in_watts=point.in_watts_at is not None,
        )


def chain_of(
    channel: Channel,
    standards: LossStandards,
    certificates: Certificates,
    *,
    primary_values: bool,
    line_to_line: bool = False,
) -> MeasuringChannel:
    """The measuring chain of one channel. `line_to_line` is for an analyser's line voltage."""
    current, voltage = channel.current_transformer, channel.voltage_transformer
    amperes, limits = channel.current.value, standards.limits
    element = channel.voltage.value / (math.sqrt(3) if line_to_line else 1)
    volts = element if voltage and voltage.has_phase_voltage else channel.voltage.value
    errors = [
        transformer_errors(
            kind.words, transformer, reading, classes, certificates.of(kind),
            primary_values=primary_values,
        ) if transformer else None
        for kind, transformer, reading, classes in (
            (Kind.CURRENT_TRANSFORMER, current, amperes, standards.current_transformers),
            (Kind.VOLTAGE_TRANSFORMER, voltage, volts, standards.voltage_transformers),
        )
    ]  # fmt: skip
    lacking = []
    for dimension, found, reading, most in (
        (Dimension.CURRENT, errors[0], amperes, limits.direct_current),
        (Dimension.VOLTAGE, errors[1], element, limits.direct_voltage),
    ):
        if greater_than(reading, most) and (found is None or found.rated_ratio > 1):
            what = "`primary_values: true`" if found else f"the {dimension} transformer"
            lacking.append(f"{what}, as no meter reads more than {show(most, dimension)} directly")
    return MeasuringChannel(channel, errors[0], errors[1], element, certificates, tuple(lacking))


def loss_budget_of(loss: float, rows: list[Row], scale: float = 1.0) -> LossBudget:
    """`scale` turns a watt of the meter's reading into watts of the loss."""

    def size(estimate: Estimate) -> Quantity:
        if estimate.in_watts:
            return Quantity(estimate.uncertainty * scale, Dimension.POWER)
        return Quantity(estimate.uncertainty, Dimension.RATIO)

    return budget_of(
        loss,
        [(name, size(estimate), factor, estimate.basis) for name, estimate, factor in rows],
        tuple(gap for _, estimate, _ in rows for gap in estimate.lacking),
    )
