"""The laboratory, and the organisations that calibrate for it."""

from datetime import date
from typing import Self

from pydantic import Field, model_validator

from compliance.records.fields import Day, DayOrEndOfYear, Id, Keyword, Text, Voltage
from compliance.records.schema import Model
from compliance.records.sections.record import Record, Uncertainty, VoltageType
from compliance.records.sections.systems import LOSS_INSTRUMENTS, Kind


class Dated(Model):
    """Something that holds from a first day through a last one."""

    first_day: DayOrEndOfYear | None = Field(None, alias="from", description="The first day.")
    last_day: Day | None = Field(None, alias="until", description="The last day, if it has one.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.first_day and self.last_day and self.last_day < self.first_day:
            raise ValueError("the period is reversed: `until` is before `from`")
        return self

    def holds_on(self, day: date) -> bool:
        return (self.first_day or day) <= day <= (self.last_day or day)


class ScopeEntry(Dated):
    """One line of an accredited scope."""

    voltage_type: VoltageType | None = None
    equipment: Kind | None = Field(
        None, description="In place of a voltage type: calibrator, or a kind of loss instrument."
    )
    up_to: Voltage | None = Field(None, description="The highest level that is accredited.")
    best_uncertainty: Uncertainty | None = Field(
        None, description="The smallest expanded uncertainty that may be reported."
    )

    @model_validator(mode="after")
    def _one_quantity(self) -> Self:
        if (self.voltage_type is None) == (self.equipment is None):
            raise ValueError("a line of the scope gives either `voltage_type` or `equipment`")
        if self.equipment and self.equipment not in (kinds := (Kind.CALIBRATOR, *LOSS_INSTRUMENTS)):
            raise ValueError(f"`equipment` is one of {', '.join(kinds)}")
        return self


class EarlierPeriod(Dated):
    first_day: DayOrEndOfYear = Field(alias="from", description="The first day.")
    last_day: Day = Field(alias="until", description="The last day.")


class Accreditation(Dated):
    number: Text | None = None
    body: Text | None = Field(None, description="The accreditation body.")
    scope: tuple[ScopeEntry, ...] = Field(
        (), description="A line that held only for a time has its own `from` and `until`."
    )
    earlier: tuple[EarlierPeriod, ...] = Field((), description="The periods before a renewal.")

    @property
    def periods(self) -> tuple[Dated, ...]:
        return self, *self.earlier


class Role(Keyword):
    NMI = "nmi"
    CALIBRATION_LAB = "calibration_lab"
    MANUFACTURER = "manufacturer"
    OTHER = "other"


class Organisation(Record):
    id: Id
    name: Text | None = None
    role: Role = Field(Role.OTHER, description="nmi is a national metrology institute.")
    traceable_to: Id | None = Field(None, description="For information; it proves nothing.")
    accreditation: Accreditation | None = None


class Lab(Model):
    """The laboratory whose records these are."""

    id: Id
    name: Text | None = None
    role: Role = Field(Role.OTHER, description="nmi: its own calibrations end a chain.")
    accreditation: Accreditation | None = None
