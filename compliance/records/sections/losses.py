"""Loss measurements on transformers, and the sets of instruments that make them (EN 60076-19)."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from compliance.metrology.quantities import Dimension, Quantity
from compliance.records.fields import (
    Count,
    Day,
    File,
    Flag,
    Id,
    Keyword,
    Positive,
    Reading,
    Scalar,
    Several,
    Text,
    Voltage,
    either,
    measured,
)
from compliance.records.schema import Model
from compliance.records.sections.instrument_transformers import InstrumentTransformer
from compliance.records.sections.loss_readings import (
    Ammeter,
    Current,
    CurrentReading,
    Power,
    PowerFactor,
    PowerMeter,
    PowerReading,
    ResistanceReading,
    StatedLoss,
    StatedTemperature,
    VoltageReading,
    Voltmeter,
    WindingTemperature,
)
from compliance.records.sections.record import Record
from compliance.records.syntax.tree import keyword

STANDARD_TOLERANCE = "iec_60076_1"
NEEDS_RATIO = (
    "an instrument transformer needs its `ratio`, "
    "or `primary_values: true` if the meter shows primary values"
)
_LARGEST_EXPONENT = 20


class LossKind(Keyword):
    NO_LOAD = "no_load"
    LOAD = "load"

    @classmethod
    def synonyms(cls) -> dict[str, str]:
        return {"noload": "no_load", "no_load_loss": "no_load", "load_loss": "load"}

    @property
    def words(self) -> str:
        return self.replace("_", "-")


class Conductor(Keyword):
    COPPER = "copper"
    ALUMINIUM = "aluminium"

    @classmethod
    def synonyms(cls) -> dict[str, str]:
        return {"aluminum": "aluminium", "al": "aluminium", "cu": "copper"}


class Circuit(Keyword):
    SINGLE_PHASE = "single_phase"
    TWO_WATTMETER = "two_wattmeter"
    THREE_WATTMETER = "three_wattmeter"

    @classmethod
    def synonyms(cls) -> dict[str, str]:
        return {"aron": "two_wattmeter"}


WATTMETERS = {Circuit.SINGLE_PHASE: 1, Circuit.TWO_WATTMETER: 2, Circuit.THREE_WATTMETER: 3}


def _tolerance(text: str, reading: Reading) -> float | str:
    if keyword(text) == STANDARD_TOLERANCE:
        return STANDARD_TOLERANCE
    try:
        value = reading.notation.quantity(text, Dimension.RATIO).value
    except ValueError as error:
        raise ValueError(f"{error}, or the words IEC 60076-1") from None
    if value < 0:
        raise ValueError(f"'{text}' must not be negative")
    return value


def _exponent(value: float) -> float:
    if not 1 <= value <= _LARGEST_EXPONENT:
        raise ValueError(f"the exponent lies between 1 and {_LARGEST_EXPONENT}; 2 is usual")
    return value


_Required = Annotated[float, measured(Dimension.RATIO, "such as 3 %", "positive")]
_LossSize = Annotated[
    Quantity, either(Dimension.RATIO, Dimension.POWER, hint="such as 1.5 % or 1.5 kW")
]


_PRIMARY_VALUES = "The meter shows primary values: it applies the rated ratios itself."


class WithTransformers(Model):
    current_transformer: InstrumentTransformer | None = None
    voltage_transformer: InstrumentTransformer | None = None

    @model_validator(mode="after")
    def _ratings_fit_the_transformers(self) -> Self:
        for dimension, transformer in (
            (Dimension.CURRENT, self.current_transformer),
            (Dimension.VOLTAGE, self.voltage_transformer),
        ):
            rated = transformer.rated_primary if transformer else None
            if rated and rated.dimension is not dimension:
                raise ValueError(f"a {dimension} transformer's `rated_primary` is a {dimension}")
        return self


class Channel(WithTransformers):
    """A power meter's element with the instrument transformers in front of it."""

    power: PowerMeter
    current: CurrentReading
    voltage: VoltageReading = Field(description="The r.m.s. voltage.")


class Phase(Channel):
    """One phase of a loss measurement, with the readings as the meter shows them."""

    power: PowerReading
    mean_voltage: VoltageReading | None = Field(
        None, description="No-load: what the mean-responding voltmeter shows, scaled in r.m.s."
    )
    i2r_loss: StatedLoss | None = Field(
        None, description="Load: the I²R loss at rated current and `winding_temperature`."
    )


class Winding(Model):
    name: Text | None = None
    rated_current: Current = Field(description="The line current, if `between_terminals`.")
    resistance: ResistanceReading = Field(description="At `resistance_temperature`.")
    between_terminals: Flag = Field(
        False, description="A three-phase winding, with its mean resistance from line to line."
    )
    count: Count = Field(1, description="How many equal windings this entry stands for.")

    @model_validator(mode="after")
    def _phases_count_once(self) -> Self:
        if self.between_terminals and self.count == 3:
            raise ValueError("`between_terminals` already stands for all three phases")
        return self


class Declaration(Model):
    """The uncertainty that the test report states (9.1)."""

    standard_uncertainty: _LossSize | None = None
    uncertainty: _LossSize | None = Field(None, description="The expanded uncertainty.")
    k: Positive | None = Field(None, description="Its coverage factor.")


class LossMeasurement(Record):
    kind: LossKind
    date: Day | None = None
    description: Text | None = None
    transformer: Id | None = Field(
        None, description="The unit under test; it pairs a no-load loss with a load loss."
    )
    loss_system: Id | None = Field(
        None, description="The entry of `loss_systems` whose instruments and figures were used."
    )
    instruments: Several[Id] = Field((), description="The components that were used.")
    primary_values: Flag | None = Field(
        None, description=f"{_PRIMARY_VALUES} Empty: as its loss system says."
    )
    circuit: Circuit | None = None
    phases: Annotated[tuple[Phase, ...], Field(max_length=3)] = Field(
        (), description="One entry for each wattmeter."
    )
    three_phase: Phase | None = Field(
        None, description="An analyser's total power, line voltage and line current."
    )
    table: File | None = Field(
        None, alias="readings", description="An analyser's table of repeated readings."
    )
    rated_voltage: Voltage | None = Field(None, description="No-load: of the supplied winding.")
    exponent: Annotated[Positive, AfterValidator(_exponent)] = Field(
        2.0, description="No-load: the power of the voltage with which the loss grows."
    )
    exponent_uncertainty: Positive | None = Field(
        None, description="No-load: the standard uncertainty of `exponent`."
    )
    rated_current: Current | None = Field(None, description="Load: of the supplied winding.")
    reactor: Flag = Field(False, description="The object is a reactor, with a single winding.")
    i2r_loss: StatedLoss | None = Field(
        None, description="Load: of all windings and phases, at `winding_temperature`."
    )
    conductor: Conductor | None = None
    reference_temperature: WindingTemperature | None = None
    winding_temperature: StatedTemperature | None = Field(None, description="During the test.")
    windings: tuple[Winding, ...] = Field((), description="Load: in place of `i2r_loss`.")
    resistance_temperature: StatedTemperature | None = Field(
        None, description="Of the windings when their resistance was measured."
    )
    required_uncertainty: _Required | None = Field(None, description="Expanded, with k = 2.")
    guaranteed_loss: Power | None = Field(None, description="Of the whole transformer.")
    tolerance: Annotated[float | str, Scalar(_tolerance, "such as 5 %, or IEC 60076-1")] | None = (
        Field(None, description="By how much the loss may exceed the guarantee.")
    )
    declared: Declaration | None = None

    @property
    def readings(self) -> tuple[Phase, ...]:
        return (self.three_phase,) if self.three_phase else self.phases

    @property
    def i2r_losses(self) -> list[StatedLoss]:
        """That of the whole, or those of the phases."""
        return list(filter(None, [self.i2r_loss, *(phase.i2r_loss for phase in self.readings)]))

    @property
    def circuit_used(self) -> Circuit | None:
        """The circuit, or None for a single entry under `phases`, which may be one of three."""
        if self.circuit is not None:
            return self.circuit
        if self.three_phase:
            return Circuit.THREE_WATTMETER
        return {2: Circuit.TWO_WATTMETER, 3: Circuit.THREE_WATTMETER}.get(len(self.phases))

    @model_validator(mode="after")
    def _readings_fit_the_circuit(self) -> Self:
        if sum(map(bool, (self.phases, self.three_phase, self.table))) != 1:
            raise ValueError(
                "give the readings under either `phases` or `three_phase`, "
                "or name their file under `readings`"
            )
        if self.table and not self.loss_system:
            raise ValueError("a table of `readings` needs the `loss_system` that made them")
        if self.loss_system and not self.date:
            raise ValueError("`loss_system` needs a `date`, to find the certificates of that day")
        if self.three_phase and self.circuit is Circuit.SINGLE_PHASE:
            raise ValueError("the readings of a single phase go under `phases`")
        if self.phases and self.circuit and len(self.phases) != WATTMETERS[self.circuit]:
            raise ValueError(
                f"a {self.circuit.words} circuit has {WATTMETERS[self.circuit]} under `phases`, "
                f"not {len(self.phases)}"
            )
        return self

    @model_validator(mode="after")
    def _keys_fit_the_kind(self) -> Self:
        is_load = self.kind is LossKind.LOAD
        needed = "rated_current" if is_load else "rated_voltage"
        if getattr(self, needed) is None:
            raise ValueError(f"a {self.kind.words} measurement needs `{needed}`")
        given = self.model_fields_set.union(*(phase.model_fields_set for phase in self.readings))
        foreign = (
            {"exponent", "exponent_uncertainty", "mean_voltage"}
            if is_load
            else {"i2r_loss", "windings", "reference_temperature", "resistance_temperature"}
        )
        if misplaced := sorted(given & foreign):
            raise ValueError(f"`{misplaced[0]}` has no part in a {self.kind.words} measurement")
        if self.windings and "i2r_loss" in given:
            raise ValueError("give `windings` or `i2r_loss`, not both")
        if self.i2r_loss and any(phase.i2r_loss for phase in self.readings):
            raise ValueError("give `i2r_loss` for the whole or for each phase, not both")
        return self


class LossSystem(Record, WithTransformers):
    """A set of instruments. What their certificates hold need not be stated here."""

    description: Text | None = None
    instruments: Several[Id] = Field((), description="The components that it consists of.")
    circuit: Circuit | None = Field(
        None, description="With three_wattmeter, three such channels are averaged (8.1)."
    )
    required_uncertainty: _Required | None = Field(None, description="Expanded, with k = 2.")
    power_factor: PowerFactor | None = Field(None, description="The lowest that it is meant for.")
    primary_values: Flag = Field(False, description=_PRIMARY_VALUES)
    power: PowerMeter | None = None
    current: Ammeter | None = None
    voltage: Voltmeter | None = Field(None, description="The r.m.s. voltmeter.")
    mean_voltage: Voltmeter | None = Field(None, description="Empty: as good as `voltage`.")

    @model_validator(mode="after")
    def _secondary_values_have_a_ratio(self) -> Self:
        for transformer in (self.current_transformer, self.voltage_transformer):
            if transformer and transformer.ratio is None and not self.primary_values:
                raise ValueError(NEEDS_RATIO)
        return self
