"""Type and routine tests, and calibrations of equipment that is no part of a system."""

import datetime
from typing import Annotated, Self

from pydantic import Field, ValidationInfo, model_validator

from compliance.metrology.quantities import Dimension
from compliance.records.fields import (
    Change,
    Day,
    DayOrYear,
    Flag,
    Id,
    Keyword,
    PerYear,
    Positive,
    Reading,
    Scalar,
    Several,
    Text,
    Voltage,
    measured,
    whole_day,
)
from compliance.records.sections.instrument_transformers import (
    Angle,
    CertificatePoint,
    RatioError,
    require_a_table,
)
from compliance.records.sections.record import Evidence, Polarity, Result, Uncertainty, VoltageType
from compliance.records.sections.uncertainties import Stated
from compliance.records.syntax.notation import Year
from compliance.records.syntax.spellings import AT_MOST, per_kelvin, without

Kelvin = Annotated[float, measured(Dimension.TEMPERATURE_DIFFERENCE, "such as 0.2 K", "positive")]
AngleUncertainty = Annotated[float, measured(Dimension.ANGLE, "such as 0.2 min", "positive")]


def _per_kelvin(text: str, reading: Reading) -> float:
    if not (figure := per_kelvin(without(AT_MOST, text))):
        raise ValueError(f"'{text}' is no coefficient such as 0.02 %/K or 50 ppm/K")
    return reading.notation.quantity(figure, Dimension.RATIO).value


PerKelvin = Annotated[float, Scalar(_per_kelvin, "such as 0.02 %/K")]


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
    date: DayOrYear | None = None
    voltage_type: VoltageType | None = Field(None, description="Empty: it serves every range.")
    polarity: Polarity = Polarity.BOTH
    value: Positive | None = Field(None, description="The scale factor that was measured.")
    setting: Id | None = Field(None, description="The setting that the scale factor is of.")
    change: Change | None = Field(
        None,
        description="The largest change of the scale factor; per year for long-term stability.",
    )
    temperature_coefficient: PerKelvin | None = Field(
        None, description="Ambient temperature: the change follows over the system's own range."
    )
    justification: Text | None = Field(
        None, description="Why its change takes the place of an earlier, larger one."
    )
    data_sheet: Flag = Field(False, description="It is the manufacturer's data, and needs no date.")
    voltage: Voltage | None = Field(None, description="The level of a withstand test.")
    result: Result | None = None
    not_applicable: Text | None = Field(None, description="Why this test does not apply.")

    @model_validator(mode="after")
    def _result_or_reason(self) -> Self:
        if self.not_applicable and (self.result or self.value or self.has_figure):
            raise ValueError("a test has either a result or a `not_applicable` reason, not both")
        if (
            self.temperature_coefficient is not None
            and self.test is not TestName.AMBIENT_TEMPERATURE
        ):
            raise ValueError("only the test ambient_temperature has a `temperature_coefficient`")
        if isinstance(self.change, PerYear) and self.test is not TestName.LONG_TERM_STABILITY:
            raise ValueError("only the long-term stability has a `change` per year")
        if self.data_sheet and Stage.ROUTINE in self.stage:
            raise ValueError("a data sheet is of the design, so its `stage` is type")
        return self

    @model_validator(mode="after")
    def _failure_has_its_day(self, info: ValidationInfo) -> Self:
        if isinstance(self.date, Year) and self.result is Result.FAIL:
            try:
                return self.model_copy(update={"date": whole_day(self.date, info)})
            except ValueError:
                cause = "a failed test needs its day, to show which tests came after it"
                raise ValueError(cause) from None
        return self

    @property
    def has_figure(self) -> bool:
        return self.change is not None or self.temperature_coefficient is not None

    @property
    def counts_from(self) -> datetime.date | None:
        """The first day on which it counts. A data sheet with no date has always counted."""
        return self.date or (datetime.date.min if self.data_sheet else None)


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
    time_uncertainty: Uncertainty | None = Field(
        None, description="Expanded, of a recorder's times."
    )
    settings: Several[Id] = Field((), description="Those that it covers; empty for all.")
    value: Positive | None = Field(None, description="The scale factor, as left.")
    value_as_found: Positive | None = Field(None, description="Before an adjustment.")
    result: Result | None = Field(None, description="As left.")
    as_found: Result | None = Field(None, description="The result before an adjustment.")
    ratio_error: RatioError | None = Field(
        None, description="An instrument transformer's; `uncertainty` is that of this error."
    )
    phase_displacement: Angle | None = Field(
        None, description="An instrument transformer's; positive when the secondary leads."
    )
    phase_uncertainty: AngleUncertainty | None = Field(
        None, description="Expanded, of the phase displacement, with the same `k`."
    )
    of_apparent_power: Flag = Field(
        False, description="A power meter's `uncertainty` is a share of the apparent power."
    )
    points: tuple[CertificatePoint, ...] = Field(
        (), description="An instrument transformer's errors at several levels or burdens."
    )

    @model_validator(mode="after")
    def _errors_have_one_source(self) -> Self:
        if self.points and (self.ratio_error, self.phase_displacement) != (None, None):
            raise ValueError("give the errors either under `points` or as single values")
        if self.of_apparent_power and self.uncertainty is None:
            raise ValueError("`of_apparent_power` belongs to an `uncertainty`, and none is given")
        require_a_table(self.points, "points")
        return self

    @property
    def was_found_faulty(self) -> bool:
        return Result.FAIL in (self.as_found, self.result)
