"""What a buyer's order needs of a supplier's laboratory."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import Field, model_validator

from compliance.records.fields import OR_ONE, Day, Flag, Id, Several, Span, Text, Time, Voltage
from compliance.records.files import read_document
from compliance.records.schema import Document, Model
from compliance.records.sections.loss_readings import Current, PowerFactor
from compliance.records.sections.organisations import Dated
from compliance.records.sections.record import Polarity, Uncertainty, VoltageType
from compliance.records.sections.systems import Band

Epoch = Annotated[Span[Time], OR_ONE]

# For each type of voltage: the keys without which any range would seem to fit, and the optional.
_KEYS: dict[VoltageType, tuple[set[str], set[str]]] = {
    VoltageType.DC: (set(), {"polarity", "duration"}),
    VoltageType.RIPPLE: ({"frequency"}, {"duration"}),
    VoltageType.AC: ({"frequency"}, {"duration"}),
    VoltageType.LIGHTNING: ({"epoch", "t2_max"}, {"polarity", "time_uncertainty"}),
    VoltageType.FRONT_CHOPPED: ({"epoch"}, {"polarity", "time_uncertainty"}),
    VoltageType.SWITCHING: ({"epoch", "t2_max"}, {"polarity", "time_uncertainty"}),
}
_ALWAYS = {"source", "id", "description", "voltage_type", "levels", "uncertainty"}


class Window(Dated):
    """The days on which the tests may take place."""

    first_day: Day = Field(alias="from", description="The first day.")
    last_day: Day = Field(alias="until", description="The last day.")


class VoltageNeed(Model):
    id: Id
    description: Text | None = None
    voltage_type: VoltageType
    levels: Several[Voltage] = Field(description="Each test level, reduced ones included.")
    polarity: Polarity = Field(Polarity.BOTH, description="DC and impulses.")
    frequency: Band | None = Field(
        None, description="AC and ripple: the fundamental frequency, or [lowest, highest]."
    )
    epoch: Epoch | None = Field(
        None, description="Impulses: the [shortest, longest] T1, Tc or Tp that may occur."
    )
    t2_max: Time | None = Field(
        None, description="Lightning and switching: the longest time to half-value."
    )
    duration: Time | None = Field(None, description="DC, ripple and AC: of the longest test.")
    uncertainty: Uncertainty | None = Field(
        None, description="The largest U_M of the voltage; empty for the standard's."
    )
    time_uncertainty: Uncertainty | None = Field(
        None, description="The largest U_M of a time parameter; empty for the standard's."
    )

    @model_validator(mode="after")
    def _keys_fit_the_type(self) -> Self:
        needed, optional = _KEYS[self.voltage_type]
        what = f"a need for {self.voltage_type.words}"
        if lacking := sorted(needed - self.model_fields_set):
            raise ValueError(f"{what} states its `{'` and `'.join(lacking)}`")
        if foreign := self.model_fields_set - _ALWAYS - needed - optional:
            raise ValueError(f"{what} takes no `{min(foreign)}`")
        return self


class LossNeed(Model):
    id: Id
    description: Text | None = None
    power_factor: PowerFactor = Field(description="The lowest that is expected in the test.")
    uncertainty: Uncertainty = Field(description="The largest expanded uncertainty of the loss.")
    voltage: Voltage | None = Field(None, description="The highest of the test, line to line.")
    current: Current | None = Field(None, description="The highest line current of the test.")
    single_phase: Flag = Field(False, description="The whole voltage lies across one channel.")


Need = VoltageNeed | LossNeed


class Requirements(Document):
    order: Text | None = Field(None, description="What is to be tested.")
    window: Window
    accreditation_required: Flag = Field(
        False, description="The supplier's own accreditation must cover the tests."
    )
    voltages: tuple[VoltageNeed, ...] = Field((), description="The test voltages to measure.")
    losses: tuple[LossNeed, ...] = Field((), description="The transformer losses to measure.")

    @property
    def needs(self) -> tuple[Need, ...]:
        return (*self.voltages, *self.losses)

    @model_validator(mode="after")
    def _has_needs(self) -> Self:
        if not self.needs:
            raise ValueError("Nothing is required: list needs under `voltages` or `losses`")
        first: dict[str, Need] = {}
        for need in self.needs:
            if (other := first.setdefault(need.id, need)) is not need:
                raise ValueError(f"Duplicate id '{need.id}', at {other.source} and {need.source}")
        return self


def read_requirements(path: Path) -> Requirements:
    return read_document(Requirements, path)
