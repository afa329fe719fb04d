"""Whether a system's ranges suit the comparison in which it was used."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from compliance.metrology.limits import EXACT, Nominal, at_least, covers, overlap, reaches
from compliance.metrology.quantities import Dimension, seconds, show, volts
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Conditions, Polarity, VoltageType
from compliance.records.sections.systems import Range, System
from compliance.traceability.links import InForce
from compliance.wording import from_to


class Demand(NamedTuple):
    """What a comparison asks of the other system."""

    voltage_type: VoltageType | None
    voltages: Sequence[float] = ()
    polarity: Polarity | None = None
    epoch: tuple[float, float] | None = None
    t2_max: float | None = None
    conditions: Conditions | None = None
    frequency: tuple[float, float] | None = None
    """Only chooses among the ranges; a rule of its own judges a difference."""
    nominal: Nominal = EXACT


def polarity_of(test: PerformanceTest, range_: Range) -> Polarity | None:
    """The polarity for which a test is to stand, if the type of voltage has one."""
    if not range_.voltage_type.has_polarity:
        return None
    return range_.polarities if test.polarity is Polarity.BOTH else test.polarity


def _waveform_fault(range_: Range, demand: Demand) -> str:
    if demand.epoch and not (
        range_.epoch and reaches(range_.epoch, demand.epoch, demand.nominal.time)
    ):
        return f"has no nominal epoch that covers {from_to(demand.epoch, seconds)}"
    if demand.t2_max and not (
        range_.t2_max and at_least(range_.t2_max, demand.t2_max * (1 - demand.nominal.time))
    ):
        return f"is not approved for a time to half-value of {seconds(demand.t2_max)}"
    return ""


def _shares_frequency(range_: Range, demand: Demand) -> bool:
    own, asked = range_.frequency, demand.frequency
    return bool(own and asked and overlap(own, asked))


def _taken(holding: list[InForce], demand: Demand) -> InForce:
    """No record says which of several ranges was used: the poorest of those that fit best."""
    if len(holding) == 1:
        return holding[0]
    return max(
        holding,
        key=lambda each: (
            _shares_frequency(each.range, demand),
            all(each.range.holds(voltage) for voltage in demand.voltages),
            each.uncertainty or math.inf,
        ),
    )


def suitable(in_force: Sequence[InForce], demand: Demand) -> tuple[list[InForce], str]:
    """The calibrations that serve the demand, and what they leave unserved, if anything."""
    of_type = [c for c in in_force if demand.voltage_type in (None, c.range.voltage_type)]
    if not of_type:
        what = demand.voltage_type.words if demand.voltage_type else "any voltage"
        return [], f"had no calibrated range for {what}"
    fitting = [c for c in of_type if not _waveform_fault(c.range, demand)]
    if not fitting:
        return of_type[:1], _waveform_fault(of_type[0].range, demand)
    used: list[InForce] = []
    voltages: list[float | None] = [*demand.voltages] or [None]
    for side in demand.polarity.each if demand.polarity else [None]:
        on_side = [c for c in fitting if side is None or c.polarity.serves(side)]
        if not on_side:
            return fitting[:1], f"is not approved for {side} polarity"
        for voltage in voltages:
            holding = [c for c in on_side if voltage is None or c.range.holds(voltage)]
            near = (c for c in on_side if c.range.holds(voltage or 0, demand.nominal.voltage))
            holding = holding or list(near)
            if not holding:
                spans = ", ".join(dict.fromkeys(c.range.span_text for c in on_side))
                fault = f"was used at {volts(voltage or 0)}, outside its range ({spans})"
                return on_side[:1], fault
            taken = _taken(holding, demand)
            if not any(taken is other for other in used):
                used.append(taken)
    return used, ""


def outside_environment(system: System, conditions: Conditions | None) -> str:
    """The condition that lay outside those for which the system is approved (4.1), if any."""
    if conditions is None or system.environment is None:
        return ""
    for value, span, dimension in (
        (conditions.temperature, system.environment.temperature, Dimension.TEMPERATURE),
        (conditions.humidity, system.environment.humidity, Dimension.RATIO),
    ):
        if value is not None and span is not None and not covers(span, (value, value)):
            lowest, highest = (show(end, dimension) for end in span)
            what = "a humidity of " if dimension is Dimension.RATIO else ""
            return f"{what}{show(value, dimension)}, outside its {lowest} to {highest}"
    return ""
