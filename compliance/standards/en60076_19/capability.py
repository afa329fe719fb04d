"""What a set of instruments can achieve before any measurement: Table 2 against power factor."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from compliance.metrology.limits import at_most
from compliance.metrology.losses.power import ImpossibleReadingError, phase_correction
from compliance.records.sections.instrument_transformers import InstrumentTransformer
from compliance.records.sections.loss_readings import (
    Ammeter,
    CurrentReading,
    MeterReading,
    PowerMeter,
    VoltageReading,
    Voltmeter,
)
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Channel, Circuit, LossSystem
from compliance.standards.en60076_19.budget import LossBudget
from compliance.standards.en60076_19.certificates import NO_CERTIFICATES, Certificates
from compliance.standards.en60076_19.channel import MeasuringChannel, chain_of, loss_budget_of
from compliance.standards.en60076_19.measurement import SEPARATE_WATTMETERS
from compliance.standards.en60076_19.meters import PowerPoint
from compliance.standards.en60076_19.support import Reach, Support, reach_of, supports_of

# From small distribution transformers to the largest units.
_POWER_FACTORS = (1.0, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005)
_DECADES = (1.0, 0.1, 0.01, 0.001, 0.0001)
_CLOSE = 1e-7
_FLAT_ACCURACY = (
    "how the power meter's accuracy depends on the power factor "
    "(`phase_accuracy`, `range_accuracy`, `offset` or `accuracy_curve`)"
)
_NO_WORKING_POINT = "the `value` at which the meter typically reads its {}"


class _Trial(NamedTuple):
    at: float
    """1/cos²φ."""
    excess: float


def _has_fixed_part(meter: MeterReading) -> bool:
    """Whether part of its uncertainty stays the same as the reading falls."""
    sizes = meter.accuracy, meter.standard_uncertainty, meter.uncertainty
    is_absolute = any(size and size.value and not size.is_relative for size in sizes)
    return is_absolute or bool(meter.range_accuracy or meter.offset)


@dataclass(frozen=True)
class Capability:
    """The uncertainty of a measured load loss, before it is brought to reference temperature."""

    id: str
    record: LossSystem
    chain: MeasuringChannel
    reach: Reach
    standards: LossStandards

    @property
    def supports(self) -> list[Support]:
        """What each of its uncertainties rests on."""
        return list(supports_of(self.chain))

    def _gaps(self) -> Iterator[str]:
        record, meter = self.record, self.chain.channel.power
        of_apparent_power = self.chain.certificates.of_apparent_power
        if not (
            _has_fixed_part(meter)
            or meter.phase_accuracy
            or meter.accuracy_curve
            or of_apparent_power
        ):
            yield _FLAT_ACCURACY
        for name, own in (("current", record.current), ("voltage", record.voltage)):
            # A limit in watts or amperes is a share of nothing until the reading is known.
            of_ammeter = name == "current" and own and _has_fixed_part(own)
            of_curve = meter.accuracy_curve and own and own.range
            depends = _has_fixed_part(meter) or of_ammeter or of_curve
            if depends and not (own and own.value):
                yield _NO_WORKING_POINT.format(f"`{name}`")
        if record.circuit is Circuit.TWO_WATTMETER:
            yield SEPARATE_WATTMETERS

    def budget(self, power_factor: float) -> LossBudget | None:
        """The budget of one watt of loss, or None where the phase correction diverges."""
        record, angle = self.record, math.acos(power_factor)
        try:
            phase_correction(self.chain.displacement, angle)
            apparent = self.chain.channel.voltage.value * self.chain.channel.current.value
            reading = apparent * math.cos(angle + self.chain.displacement)
            rows = self.chain.load_rows(PowerPoint(reading, apparent, angle))
        except ImpossibleReadingError:
            return None
        if record.circuit is Circuit.THREE_WATTMETER:
            # Equations 8 and 9 for three equal phases.
            rows = [(name, estimate, factor / math.sqrt(3)) for name, estimate, factor in rows]
        budget = loss_budget_of(1.0, rows)
        return replace(budget, lacking=(*budget.lacking, *self._gaps()))

    def meets(self, required: float, power_factor: float) -> bool:
        """Whether a complete budget shows an expanded uncertainty of `required` or less."""
        budget = self.budget(power_factor)
        return bool(
            budget and not budget.lacking and at_most(budget.relative_uncertainty, required)
        )

    def _excess(self, required: float, power_factor: float) -> float:
        """By what share U² exceeds the square of `required`; infinite with no complete budget."""
        budget = self.budget(power_factor)
        if budget is None or budget.lacking:
            return math.inf
        return (budget.relative_uncertainty / required) ** 2 - 1

    def _crossing(self, required: float, met: _Trial, unmet: _Trial) -> float:
        """The power factor between two trials at which `required` is just met.

        U² is close to a straight line in 1/cos²φ, so a secant lands almost on the answer. Where
        the budget ends before it reaches `required`, halving finds that end.
        """
        # Aiming a little inside the limit makes the last trial one that meets it.
        aim, before, last = -_CLOSE / 2, met, unmet
        while met.excess < -_CLOSE and unmet.at > met.at * (1 + _CLOSE):
            at = math.sqrt(met.at * unmet.at)
            if 0 < abs(rise := last.excess - before.excess) < math.inf:
                secant = last.at + (aim - last.excess) * (last.at - before.at) / rise
                at = secant if met.at < secant < unmet.at else at
            before, last = last, _Trial(at, self._excess(required, at**-0.5))
            met, unmet = (last, unmet) if last.excess <= 0 else (met, last)
        return 1 / math.sqrt(met.at)

    def lowest_power_factor(self, required: float) -> float | None:
        """The lowest down to which `required` is met without a break; None if it is never met."""
        # Between the points of a curve U is convex, so it has no peak that these would miss.
        curve = {point.power_factor for point in self.chain.channel.power.accuracy_curve}
        between = {math.sqrt(high * low) for high, low in pairwise(sorted(curve))}
        met = None
        for power_factor in sorted({*_DECADES, *curve, *between}, reverse=True):
            trial = _Trial(power_factor**-2, self._excess(required, power_factor))
            if at_most(1 + trial.excess, 1):
                met = trial
            elif met is not None:
                return self._crossing(required, met, trial)
        return 1 / math.sqrt(met.at) if met else None


@dataclass(frozen=True)
class Survey:
    """A capability at several power factors, and against one requirement."""

    capability: Capability
    budgets: tuple[tuple[float, LossBudget | None], ...]
    required: float
    lowest_power_factor: float | None


def survey(capability: Capability, required: float, also_at: Iterable[float] = ()) -> Survey:
    factors = sorted(
        {*_POWER_FACTORS, *also_at, capability.record.power_factor or 1.0}, reverse=True
    )
    budgets = tuple((factor, capability.budget(factor)) for factor in factors)
    return Survey(capability, budgets, required, capability.lowest_power_factor(required))


def _working_point(
    meter: Ammeter | Voltmeter | None, transformer: InstrumentTransformer | None, primary: bool
) -> dict[str, Any]:
    """The keys of a meter's typical reading. If that is not stated, the rating stands in."""
    keys = {key: getattr(meter, key) for key in meter.model_fields_set} if meter else {}
    rated = transformer.primary if transformer else None
    if rated and transformer and transformer.ratio and not primary:
        rated /= transformer.ratio.value
    return keys | {"value": keys.get("value") or rated or 1.0}


def capability_of(
    record: LossSystem, standards: LossStandards, certificates: Certificates = NO_CERTIFICATES
) -> Capability:
    primary = record.primary_values
    current, voltage = record.current_transformer, record.voltage_transformer
    channel = Channel.model_construct(
        power=record.power or PowerMeter.model_construct(),
        current=CurrentReading.model_construct(**_working_point(record.current, current, primary)),
        voltage=VoltageReading.model_construct(**_working_point(record.voltage, voltage, primary)),
        current_transformer=current,
        voltage_transformer=voltage,
    )
    chain = chain_of(channel, standards, certificates, primary_values=primary)
    reach = reach_of(record, standards, certificates)
    return Capability(record.id or str(record.source), record, chain, reach, standards)
