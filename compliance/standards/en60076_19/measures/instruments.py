"""The instruments of a loss measurement: their circuit, traceability and capability."""

from collections.abc import Iterator

from compliance.engine.limits import Limit
from compliance.engine.measures import measure
from compliance.engine.observations import (
    Observation,
    absent,
    broken,
    met,
    not_applicable,
    noted,
    on_site,
    value_of,
)
from compliance.metrology.limits import less_than
from compliance.metrology.losses.contributions import COVERAGE_FACTOR
from compliance.metrology.quantities import Dimension, percent, show, show_number
from compliance.records.bare_years import lacking_days_under
from compliance.records.sections.losses import Circuit, LossMeasurement
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.cases import (
    CapabilityCase,
    InstrumentsCase,
    LossScope,
    MeasurementCase,
)
from compliance.standards.en60076_19.wording import lacks, own_classes, reaches
from compliance.wording import listed


@measure(LossScope.INSTRUMENTS)
def wattmeter_in_each_phase(case: InstrumentsCase) -> Observation:
    record = case.record
    circuit = record.circuit_used if isinstance(record, LossMeasurement) else record.circuit
    if circuit is Circuit.TWO_WATTMETER:
        text = "Two wattmeters measure three phases, for which no valid uncertainty is assured."
        return broken(text, record.source)
    if isinstance(record, LossMeasurement) and record.three_phase and record.circuit is None:
        text = "See that the analyser has a wattmeter in each phase; `circuit` does not say."
        return on_site(text, record.source)
    if circuit is Circuit.THREE_WATTMETER:
        return met("Each phase has its own wattmeter.", record.source, declared=True)
    return not_applicable("The record is of one phase.", record.source)


@measure(LossScope.INSTRUMENTS)
def loss_instruments_named(case: InstrumentsCase) -> Observation:
    source = case.record.source
    if kinds := case.kinds_not_named:
        words = listed(f"no {kind.words}" for kind in kinds)
        return absent(f"Traceability is not shown: `instruments` names {words}.", source)
    return met(f"It names its instruments: {listed(case.record.instruments)}.", source)


@measure(LossScope.INSTRUMENTS)
def loss_instruments_traceable(case: InstrumentsCase) -> Iterator[Observation]:
    for lacking in lacking_days_under(case.lab, case.record):
        yield absent(lacking.words, lacking.source)
    if case.record.instruments and not case.links:
        text = "Without a `date`, it is not known whether the instruments were in calibration."
        yield absent(text, case.record.source)
    for link in case.links:
        if (faulty := link.broken) is None:
            text = f"{link.provider} is traceable to {link.end_words} on {link.day}."
            seen = met(text, link.source)
        else:
            seen = (absent if faulty.unproven else broken)(
                faulty.complaint, faulty.gap or faulty.source
            )
        yield seen._replace(evidence=tuple(end.source for end in link.ends()))


def _certified(case: InstrumentsCase, kind: Kind) -> Iterator[tuple[float, str]]:
    """The standard uncertainty on the certificate in force, for each instrument of a kind."""
    for link in case.links:
        if link.above and case.lab.components[link.provider].kind is kind:
            for record in case.lab.equipment_calibrations[link.provider]:
                size = record.standard_uncertainty
                if kind is Kind.THERMOMETER:
                    size = (record.temperature_uncertainty or 0) / (record.k or COVERAGE_FACTOR)
                if record.source == link.above[0].source and size:
                    yield size, link.provider


@measure(LossScope.INSTRUMENTS)
def loss_claims_above_certificates(case: MeasurementCase | CapabilityCase) -> Iterator[Observation]:
    for kind, claimed in case.claims.items():
        # Which phase had which instrument is not recorded, so the best is held against the best.
        if certified := min(_certified(case, kind), default=None):
            own, other = (
                show(size, Dimension.TEMPERATURE_DIFFERENCE, 3)
                if kind is Kind.THERMOMETER
                else percent(size)
                for size in (claimed, certified[0])
            )
            text = f"The budget takes a standard uncertainty of {own} for the {kind.words}, "
            text += f"and the certificate of {certified[1]} has {other}."
            yield (broken if less_than(claimed, certified[0]) else met)(text, case.record.source)


@measure(LossScope.SYSTEM, Dimension.RATIO)
def loss_capability(case: CapabilityCase, *, limit: Limit) -> Observation:
    """The rule's limit is the default, for a record that states no requirement."""
    record, source = case.record, case.record.source
    required = record.required_uncertainty or limit.value
    lowest = case.capability.lowest_power_factor(required)
    text = own_classes([case.capability.chain], case.capability.standards)
    if record.required_uncertainty is None:
        text += "No requirement is stated, so the limit is a default. "
    if lowest:
        text += f"{percent(required)} is met down to a power factor of {show_number(lowest, 3)}. "
        if record.power_factor is None:
            return met(text.strip(), source)
    power_factor = record.power_factor or 1.0
    at = f"At a power factor of {show_number(power_factor)}"
    if (budget := case.capability.budget(power_factor)) is None:
        return broken(f"{text}{at} the phase correction diverges.", source)
    seen = value_of(f"{text}{at} the expanded uncertainty is", budget.relative_uncertainty, source)
    return seen._replace(limit=required, lacking=lacks(budget.lacking))


@measure(LossScope.SYSTEM)
def loss_system_reach(case: CapabilityCase) -> Observation:
    record, reach = case.record, reaches(case.capability.reach)
    if not (record.current_transformer or record.voltage_transformer):
        text = "Its budget has no instrument transformers, so it serves only what its meter takes "
        return noted(f"{text}directly: at most {reach}.", record.source)
    for kind in (Kind.CURRENT_TRANSFORMER, Kind.VOLTAGE_TRANSFORMER):
        if getattr(record, kind) is None and (named := case.capability.chain.certificates.of(kind)):
            text = f"It names {named[0].id} but has no `{kind}`, so its budget holds only up to"
            return noted(f"{text} {reach}.", record.source)
    if None in case.capability.reach:
        return noted(f"Without a `rated_primary`, it reaches {reach}.", record.source)
    return met(f"It reaches {reach}.", record.source, declared=True)


@measure(LossScope.SYSTEM, Dimension.NUMBER)
def class_index_capability(case: CapabilityCase) -> Observation | None:
    if case.record.power_factor is None or not case.capability.chain.by_class_index:
        return None
    text = "The class index procedure is to serve at a power factor of"
    return value_of(text, case.record.power_factor, case.record.source)
