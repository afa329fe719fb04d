"""Type and routine tests, and calibrations of equipment that is no part of a system."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from compliance.metrology.quantities import Dimension
from compliance.records.fields import (
    Day,
    Deviation,
    Id,
    Keyword,
    Positive,
    Several,
    Text,
    Voltage,
    measured,
)
from compliance.records.sections.record import Evidence, Polarity, Result, VoltageType
from compliance.records.sections.uncertainties import Stated

Kelvin = Annotated[float, measured(Dimension.TEMPERATURE_DIFFERENCE, "such as 0.2 K", "positive")]


class TestName(Keyword):
    SCALE_FACTOR = "scale_factor"
    TIME_PARAMETERS = "time_parameters"
    LINEARITY = "linearity"
    DYNAMIC_BEHAVIOUR = "dynamic_behaviour"
    SHORT_TERM_STABILITY = "short_term_stability"
    LONG_TERM_STABILITY = "long_term_stability"
    AMBIENT_TEMPERATURE = "ambient_temperature"
    PROXIMITY = "proximity"
    SOFTWARE = "software"
    DRY_WITHSTAND = "dry_withstand"
    WET_WITHSTAND = "wet_withstand"


class Stage(Keyword):
    TYPE = "type"
    ROUTINE = "routine"


class InitialTest(Evidence):
    subject: Id = Field(description="A component, or a whole system.")
    test: TestName
    stage: Several[Stage]
    date: Day | None = None
    voltage_type: VoltageType | None = Field(None, description="Empty: it serves every range.")
    polarity: Polarity = Polarity.BOTH
    value: Positive | None = Field(None, description="The scale factor that was measured.")
    change: Deviation | None = Field(
        None,
        description="The largest change of the scale factor; per year for long-term stability.",
    )
    voltage: Voltage | None = Field(None, description="The level of a withstand test.")
    result: Result | None = None
    not_applicable: Text | None = Field(None, description="Why this test does not apply.")

    @model_validator(mode="after")
    def _result_or_reason(self) -> Self:
        if self.not_applicable and (self.result or self.value or self.change is not None):
            raise ValueError("a test has either a result or a `not_applicable` reason, not both")
        return self


class EquipmentCalibration(Stated, Evidence):
    component: Id
    date: Day
    performed_by: Id | None = None
    reference: Id | None = Field(
        None, description="In-house: the reference system or the calibrator that was used."
    )
    voltage_type: VoltageType | None = Field(None, description="Empty: it serves every type.")
    up_to: Voltage | None = Field(None, description="The highest level that was calibrated.")
    temperature_uncertainty: Kelvin | None = Field(
        None, description="A thermometer's expanded uncertainty, in place of `uncertainty`."
    )
    result: Result | None = None
