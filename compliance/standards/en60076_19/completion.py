"""Completes a measurement from its loss system and its table, so that only readings are typed."""

from typing import Any, TypeVar

from compliance.metrology.quantities import Quantity
from compliance.records.laboratory import Laboratory
from compliance.records.problems import unusable
from compliance.records.schema import Model
from compliance.records.sections.instrument_transformers import InstrumentTransformer
from compliance.records.sections.loss_readings import MeterReading
from compliance.records.sections.losses import (
    WATTMETERS,
    Circuit,
    LossMeasurement,
    LossSystem,
    Phase,
)
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.repeats import Repeats, averaged

M = TypeVar("M", bound=Model)

# Keys that say one thing together, so that a measurement replaces all of them or none.
_TOGETHER = ({"standard_uncertainty", "uncertainty", "k"}, {"ratio", "rated_primary"})
_KEYS_OF = {
    Kind.CURRENT_TRANSFORMER: ("current_transformer",),
    Kind.VOLTAGE_TRANSFORMER: ("voltage_transformer",),
    Kind.POWER_METER: ("power", "current", "voltage", "mean_voltage"),
}


def _over(own: M, usual: Model | None) -> M:
    """`own`, with the keys that it leaves out taken from `usual`."""
    if usual is None:
        return own
    given = own.model_fields_set.union(*(keys for keys in _TOGETHER if keys & own.model_fields_set))
    taken = usual.model_fields_set - given - {"source"}
    return own.model_copy(update={key: getattr(usual, key) for key in taken})


def _scaled(meter: MeterReading | None, factor: float) -> MeterReading | None:
    """A meter's specification on the other side of its instrument transformers."""
    if meter is None or factor == 1:
        return meter
    changes: dict[str, Any] = {}
    for key in meter.model_fields_set:
        if isinstance(size := getattr(meter, key), Quantity) and not size.is_relative:
            changes[key] = size._replace(value=size.value * factor)
        elif key in ("range", "offset") and size:
            changes[key] = size * factor
    return meter.model_copy(update=changes)


def _transformer(
    own: InstrumentTransformer | None, usual: InstrumentTransformer | None
) -> InstrumentTransformer | None:
    return _over(own, usual) if own else usual


def _phase(phase: Phase, system: LossSystem, primary_values: bool) -> Phase:
    current = _transformer(phase.current_transformer, system.current_transformer)
    voltage = _transformer(phase.voltage_transformer, system.voltage_transformer)
    side = primary_values - system.primary_values
    amperes, volts = (t.ratio.value**side if t and t.ratio else 1.0 for t in (current, voltage))
    mean = _scaled(system.mean_voltage or system.voltage, volts)
    return phase.model_copy(
        update={
            "current_transformer": current,
            "voltage_transformer": voltage,
            "power": _over(phase.power, _scaled(system.power, amperes * volts)),
            "current": _over(phase.current, _scaled(system.current, amperes)),
            "voltage": _over(phase.voltage, _scaled(system.voltage, volts)),
            "mean_voltage": phase.mean_voltage and _over(phase.mean_voltage, mean),
        }
    )


def _as_used(system: LossSystem, record: LossMeasurement, lab: Laboratory) -> LossSystem:
    """The instruments that a measurement names replace the system's of their kind."""
    kinds = {lab.components[name].kind for name in record.instruments}
    kept = [name for name in system.instruments if lab.components[name].kind not in kinds]
    # What the system states of its own instruments says nothing of one from elsewhere.
    foreign = {lab.components[n].kind for n in record.instruments if n not in system.instruments}
    foreign &= {lab.components[name].kind for name in system.instruments}
    dropped = dict.fromkeys(key for kind in foreign for key in _KEYS_OF.get(kind, ()))
    return system.model_copy(update={**dropped, "instruments": (*kept, *record.instruments)})


def _from_table(
    record: LossMeasurement, system: LossSystem, lab: Laboratory
) -> tuple[LossMeasurement, Repeats | None]:
    if record.table is None:
        return record, None
    table = lab.analyser_tables[record.table.path]
    phases, repeats = averaged(table, record)
    if not table.names_phases and (record.circuit or system.circuit) not in (
        None,
        Circuit.SINGLE_PHASE,
    ):
        return record.model_copy(update={"three_phase": phases[0]}), repeats
    if record.circuit and len(phases) != WATTMETERS[record.circuit]:
        raise unusable(
            record.source,
            f"A {record.circuit.words} circuit has {WATTMETERS[record.circuit]} sets of readings, "
            f"and {record.table.name} has {len(phases)}.",
        )
    return record.model_copy(update={"phases": phases}), repeats


def completed(record: LossMeasurement, lab: Laboratory) -> tuple[LossMeasurement, Repeats | None]:
    """`record` as if all that its loss system and its table hold had been typed into it."""
    if record.loss_system is None:
        return record, None
    system = _as_used(lab.loss_systems[record.loss_system], record, lab)
    record, repeats = _from_table(record, system, lab)
    primary = system.primary_values if record.primary_values is None else record.primary_values
    # One entry on a three-channel system may still be one phase of three.
    fits = system.circuit and (
        system.circuit is not Circuit.SINGLE_PHASE
        if record.three_phase
        else WATTMETERS[system.circuit] == len(record.phases) > 1
    )
    changes = {
        "instruments": system.instruments,
        "primary_values": primary,
        "circuit": record.circuit or (system.circuit if fits else None),
        "phases": tuple(_phase(phase, system, primary) for phase in record.phases),
        "three_phase": record.three_phase and _phase(record.three_phase, system, primary),
    }
    return record.model_copy(update=changes), repeats
