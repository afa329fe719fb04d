"""What a measuring function is given: a loss measurement, or a set of instruments."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from compliance.records.laboratory import Laboratory
from compliance.records.sections.loss_standards import Tolerances
from compliance.records.sections.losses import LossMeasurement, LossSystem, WithTransformers
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.budget import LossBudget
from compliance.standards.en60076_19.capability import Capability
from compliance.standards.en60076_19.channel import ROW_OF
from compliance.standards.en60076_19.measurement import LossResult
from compliance.standards.en60076_19.meters import resistance_uncertainty, stated_uncertainty
from compliance.traceability.chains import Chains
from compliance.traceability.links import Link, Reliance


class LossScope(StrEnum):
    """What a measure is given."""

    MEASUREMENT = "loss_measurement"
    SYSTEM = "loss_system"
    INSTRUMENTS = "loss_instruments"
    """The instruments of either of those."""


@dataclass(frozen=True, eq=False)
class InstrumentsCase:
    id: str
    record: LossMeasurement | LossSystem
    lab: Laboratory
    links: tuple[Link, ...]
    """One for each instrument that is named, if the day of use is known."""

    @property
    def kinds_not_named(self) -> list[Kind]:
        """The kinds of instrument that the record relies on without naming one."""
        record = self.record
        channels: Sequence[WithTransformers] = (
            [record] if isinstance(record, LossSystem) else record.readings
        )
        referred = isinstance(record, LossMeasurement) and record.reference_temperature is not None
        needed = {
            Kind.POWER_METER: True,
            Kind.CURRENT_TRANSFORMER: any(channel.current_transformer for channel in channels),
            Kind.VOLTAGE_TRANSFORMER: any(channel.voltage_transformer for channel in channels),
            Kind.RESISTANCE_METER: referred,
            Kind.THERMOMETER: referred,
        }
        named = {self.lab.components[name].kind for name in record.instruments}
        return [kind for kind, is_needed in needed.items() if is_needed and kind not in named]


def _claims(budgets: Iterable[LossBudget]) -> dict[Kind, float]:
    """The smallest relative standard uncertainty in `budgets` for each kind of instrument."""
    rows = [
        row
        for budget in budgets
        for row in budget.contributions
        if row.standard_uncertainty.value and row.standard_uncertainty.is_relative
    ]
    return {
        kind: min(stated)
        for kind, name in ROW_OF.items()
        if (stated := [row.standard_uncertainty.value for row in rows if row.quantity == name])
    }


def _winding_claims(record: LossMeasurement) -> dict[Kind, float]:
    """The same for the step to the reference temperature; a thermometer's is in kelvin."""
    losses = record.i2r_losses
    resistances = [stated_uncertainty(x, "", x.value).uncertainty / x.value for x in losses]
    resistances += [resistance_uncertainty(w.resistance, "").uncertainty for w in record.windings]
    temperatures = record.winding_temperature, record.resistance_temperature
    kelvins = [stated_uncertainty(each, "").uncertainty for each in temperatures]
    stated = {Kind.RESISTANCE_METER: resistances, Kind.THERMOMETER: kelvins}
    return {kind: min(filter(None, sizes)) for kind, sizes in stated.items() if any(sizes)}


@dataclass(frozen=True, eq=False)
class MeasurementCase(InstrumentsCase):
    record: LossMeasurement
    result: LossResult
    tolerances: Tolerances
    """Those of IEC 60076-1."""
    partner: LossResult | None
    """The latest measurement of the transformer's other loss."""

    @property
    def claims(self) -> dict[Kind, float]:
        claims = _claims(phase.budget for phase in self.result.phases)
        return claims | _winding_claims(self.record) if self.result.at_reference else claims


@dataclass(frozen=True, eq=False)
class CapabilityCase(InstrumentsCase):
    record: LossSystem
    capability: Capability

    @property
    def claims(self) -> dict[Kind, float]:
        budget = self.capability.budget(self.record.power_factor or 1.0)
        return _claims([budget] if budget else [])


def instrument_links(
    user: str, record: LossMeasurement | LossSystem, day: date, lab: Laboratory, chains: Chains
) -> tuple[Link, ...]:
    """Each instrument's chain, judged on the day of its use (9.2)."""
    link = Link(user, "", Reliance.CALIBRATOR, day, record.source)
    instruments = (lab.components[name] for name in dict.fromkeys(record.instruments))
    return tuple(chains.with_equipment(link, each, each.kind) for each in instruments)
