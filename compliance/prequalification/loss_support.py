"""Whether a set of loss instruments reaches a test, and what its figures rest on."""

import math
from collections.abc import Iterator

from compliance.metrology.combination import rectangular
from compliance.metrology.limits import at_least, less_than
from compliance.metrology.quantities import Dimension, percent, show
from compliance.prequalification.results import Margin, Remark, Severity, Topic
from compliance.records.requirements import LossNeed
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.loss_readings import Ammeter, Voltmeter
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.budget import Ground
from compliance.standards.en60076_19.capability import Capability
from compliance.standards.en60076_19.certificates import certified, cited
from compliance.standards.en60076_19.meters import PowerPoint
from compliance.wording import listed


def _direct(meter: Ammeter | Voltmeter | None, most: float, needed: float) -> float | None:
    """What a meter is shown to take directly. A typical reading shows only that it takes that."""
    if meter and meter.range:
        return min(meter.range, most)
    if meter and meter.value and at_least(meter.value, needed):
        return min(meter.value, most)
    return most if less_than(most, needed) else None


def reach_margins(capability: Capability, need: LossNeed) -> Iterator[Margin]:
    record, reach = capability.record, capability.reach
    if need.voltage:
        in_star = reach.voltage and reach.line_voltage and not need.single_phase
        factor = (reach.line_voltage or 1) / (reach.voltage or 1) if in_star else 1
        offered = reach.voltage
        if offered and record.voltage_transformer is None:
            offered = _direct(record.voltage, offered, need.voltage / factor)
        offered = offered and offered * factor
        yield Margin("highest voltage", need.voltage, offered, Dimension.VOLTAGE, True)
    if need.current:
        offered = reach.current
        if offered and record.current_transformer is None:
            offered = _direct(record.current, offered, need.current)
        yield Margin("highest current", need.current, offered, Dimension.CURRENT, True)


def unknown_reach(capability: Capability, need: LossNeed) -> Iterator[Remark]:
    """A meter alone serves few transformers, so it is not passed for a test of unknown size."""
    record, reach, name = capability.record, capability.reach, capability.id
    bare = [
        (kind.words, show(most, dimension))
        for kind, needed, most, dimension in (
            (Kind.VOLTAGE_TRANSFORMER, need.voltage, reach.voltage, Dimension.VOLTAGE),
            (Kind.CURRENT_TRANSFORMER, need.current, reach.current, Dimension.CURRENT),
        )
        if most and not needed and getattr(record, kind) is None
    ]
    if bare:
        kinds, limits = zip(*bare, strict=True)
        text = f"Its budget has {listed(f'no {kind}' for kind in kinds)}, so it serves only what"
        text += f" its meter takes directly: at most {listed(limits)}. The order does not say"
        text += " how large the test is."
        action = f"Send the instrument transformers that {name} will use, or show that the test"
        yield Remark(Severity.CONDITION, name, text, f"{action} needs none.", record.source)


def _unsupported(capability: Capability, instruments: str, what: str, wanted: str) -> Remark:
    text = f"The uncertainty of {what} is the supplier's own figure: no certificate or class"
    action = f"Send the certificate of {instruments} that states {wanted}."
    remark = Remark(Severity.CONDITION, capability.id, f"{text} on record holds it.", action)
    return remark._replace(source=capability.record.source, topic=Topic.LOSS_TRACEABILITY)


def _transformers(capability: Capability) -> Iterator[Remark]:
    meters = {each.id for each in capability.chain.certificates.of(Kind.POWER_METER)}
    for quantity, ground, instruments, _ in capability.supports:
        if ground is Ground.DECLARATION and instruments and meters.isdisjoint(instruments):
            wanted = "the ratio error and the phase displacement, each with its uncertainty"
            yield _unsupported(capability, listed(instruments), f"the {quantity}", wanted)
    for errors in capability.chain.transformers:
        if own := errors.own_class:
            text = f"Class {own.name} of the {errors.name} has limits that the dossier itself sets."
            action = f"Send the standard that defines class {own.name}, and the certificate."
            yield Remark(Severity.CONDITION, capability.id, text, action, own.source)


def _certified_phase(record: EquipmentCalibration) -> float | None:
    """A meter's phase error is not corrected, so what was found counts beside its uncertainty."""
    if record.phase_uncertainty is None:
        return None
    own = certified(record, record.phase_uncertainty, Dimension.ANGLE).uncertainty
    return math.hypot(own, rectangular(abs(record.phase_displacement or 0)))


def _meters(capability: Capability, power_factor: float) -> Iterator[Remark]:
    """A specification is supported if the meter's certificate shows no less at this angle."""
    chain, angle = capability.chain, math.acos(power_factor)
    budget = capability.budget(power_factor)
    if chain.certificates.of_apparent_power or budget is None or budget.lacking:
        return
    apparent = chain.channel.voltage.value * chain.channel.current.value
    point = PowerPoint(apparent * math.cos(angle + chain.displacement), apparent, angle)
    rows = {name: estimate.uncertainty for name, estimate, _ in chain.load_rows(point)}
    for name, _, record in chain.certificates.of(Kind.POWER_METER):
        if record is None:
            continue
        phase = _certified_phase(record)
        if phase is None and power_factor < 1 and rows["Power meter"]:
            wanted = "the uncertainty of its phase, or one as a share of the apparent power"
            yield _unsupported(capability, name, f"{name} at a low power factor", wanted)
        for row, least in (
            ("Power meter", (phase or 0) * math.tan(angle)),
            ("Ammeter", record.standard_uncertainty or 0),
        ):
            if rows[row] and less_than(rows[row], least):
                text = f"The budget takes a standard uncertainty of {percent(rows[row])} for the"
                text += f" {row.lower()}, but {cited(record)} supports no less than"
                action = f"Send the data sheet and the certificate of {name}."
                text += f" {percent(least)}."
                yield Remark(Severity.CONTRADICTION, capability.id, text, action, record.source)


def unsupported_figures(capability: Capability, need: LossNeed) -> Iterator[Remark]:
    """The uncertainties that rest on neither a named certificate nor a published class."""
    yield from _transformers(capability)
    yield from _meters(capability, need.power_factor)
