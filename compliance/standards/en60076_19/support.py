"""What a loss system reaches, and what each of its uncertainties rests on."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from compliance.records.sections.instrument_transformers import InstrumentTransformer
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Circuit, LossSystem
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.budget import Ground
from compliance.standards.en60076_19.certificates import Certificates, Instrument, cited
from compliance.standards.en60076_19.channel import MeasuringChannel
from compliance.standards.en60076_19.meters import is_specified


class Reach(NamedTuple):
    """The highest primary values. Each is None where a transformer's rating is not on record."""

    current: float | None
    voltage: float | None
    """Across one channel."""
    line_voltage: float | None
    """Of a three-phase test."""


class Support(NamedTuple):
    quantity: str
    ground: Ground
    instruments: tuple[str, ...]
    reference: str
    """The numbers of the certificates, or the class; empty on any other ground."""


def _highest(transformer: InstrumentTransformer, instruments: list[Instrument]) -> float | None:
    """Its rating, or less if it was not calibrated that far."""
    if (rated := transformer.primary) is None:
        return None
    records = [each.certificate for each in instruments if each.certificate]
    tables = [record.points for record in records if record.points] or [transformer.certificate]
    tops = [rated * max(point.level for point in table) for table in tables if table]
    if instruments and instruments[0].kind is Kind.VOLTAGE_TRANSFORMER:
        tops += [record.up_to for record in records if record.up_to]
    return min([rated, *tops])


def reach_of(system: LossSystem, standards: LossStandards, certificates: Certificates) -> Reach:
    """Without an instrument transformer, a system reaches only what a meter takes directly."""
    current: float | None = standards.limits.direct_current
    voltage: float | None = standards.limits.direct_voltage
    in_star = system.circuit is Circuit.THREE_WATTMETER
    if system.current_transformer:
        current = _highest(system.current_transformer, certificates.of(Kind.CURRENT_TRANSFORMER))
    if system.voltage_transformer:
        voltage = _highest(system.voltage_transformer, certificates.of(Kind.VOLTAGE_TRANSFORMER))
        in_star = in_star and system.voltage_transformer.has_phase_voltage
    return Reach(current, voltage, voltage and voltage * (math.sqrt(3) if in_star else 1))


def _support(chain: MeasuringChannel, quantity: str, kind: Kind, ground: Ground) -> Support:
    instruments, reference = chain.certificates.of(kind), ""
    if ground is Ground.CERTIFICATE:
        numbers = (cited(each.certificate) for each in instruments if each.certificate)
        reference = ", ".join(dict.fromkeys(numbers))
    elif ground is Ground.CLASS:
        reference = getattr(chain.channel, kind).accuracy_class
    return Support(quantity, ground, tuple(each.id for each in instruments), reference)


def supports_of(chain: MeasuringChannel) -> Iterator[Support]:
    """One for each uncertainty that enters Table 2."""
    for name, kind, errors in (
        ("CT", Kind.CURRENT_TRANSFORMER, chain.current_transformer),
        ("VT", Kind.VOLTAGE_TRANSFORMER, chain.voltage_transformer),
    ):
        if errors:
            yield _support(chain, f"{name} ratio error", kind, errors.ratio.ground)
            yield _support(chain, f"{name} phase displacement", kind, errors.phase.ground)
    for name, meter in (("Power meter", chain.channel.power), ("Ammeter", chain.channel.current)):
        ground = Ground.DECLARATION if is_specified(meter) else Ground.NOTHING
        if (analyser := chain.certificates.of_apparent_power) and not analyser.lacking:
            ground = Ground.CERTIFICATE
        yield _support(chain, name, Kind.POWER_METER, ground)
