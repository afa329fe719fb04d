"""How a performance test determined the assigned scale factor (5.2), and its linearity (5.3)."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from compliance.metrology.quantities import Dimension, Quantity
from compliance.records.fields import (
    Count,
    Day,
    File,
    Id,
    Keyword,
    Positive,
    Several,
    SignedVoltage,
    Span,
    Text,
    Voltage,
    either,
)
from compliance.records.schema import Model
from compliance.records.sections.dynamics import ComponentStepResponse
from compliance.records.sections.record import Influence, Uncertainty
from compliance.records.sections.uncertainties import RelativeContributions, Stated, UncertaintyOf

Scatter = Annotated[Quantity, either(Dimension.NUMBER, Dimension.RATIO, hint="0.73 or 0.07 %")]


class Level(Model):
    """The comparison at one voltage level (5.2.1.1)."""

    voltage: SignedVoltage = Field(description="The level, as it was aimed at or as it was read.")
    scale_factor: Positive = Field(description="The mean of the readings at this level.")
    std_dev: Scatter | None = Field(None, description="Of single readings; relative with %.")
    n: Count | None = Field(None, description="The number of readings.")


class Certificate(Model):
    issued_by: Id | None = None
    date: Day | None = None
    document: Text | None = None
    reference: Id | None = Field(
        None, description="In-house: the reference system or the calibrator that was used."
    )


class Certified(Stated):
    """A scale factor as a certificate gives it."""

    value: Positive | None = Field(None, description="The scale factor.")
    calibrated_range: Span[Voltage] | None = Field(None, description="The span that it covers.")
    includes: Several[Influence] = Field((), description="Influences that the uncertainty holds.")


class ComponentScaleFactor(Certified):
    component: Id
    setting: Id | None = Field(None, description="Empty: the one that the range uses.")
    certificate: Certificate | None = None
    step_response: ComponentStepResponse | None = None


class Method(Keyword):
    CERTIFICATE = "certificate"
    COMPARISON = "comparison"
    COMPONENTS = "components"


class ScaleFactor(Certified):
    """How the assigned scale factor was determined (5.2)."""

    method: Method
    uncertainty_of: UncertaintyOf = Field(
        UncertaintyOf.CALIBRATION, description="Whether a certificate states U_cal or U_M."
    )
    as_found: Positive | None = Field(None, description="The scale factor before an adjustment.")
    levels: tuple[Level, ...] = ()
    readings: File | None = Field(None, description="A table of simultaneous readings.")
    reference_uncertainty: Uncertainty | None = Field(
        None, description="With `k`: of another laboratory's reference system."
    )
    components: tuple[ComponentScaleFactor, ...] = ()
    contributions: RelativeContributions = Field((), description="Further terms of U_cal.")

    @model_validator(mode="after")
    def _fits_method(self) -> Self:
        own = {
            Method.CERTIFICATE: "value uncertainty k calibrated_range includes uncertainty_of",
            Method.COMPARISON: "levels readings value reference_uncertainty k",
            Method.COMPONENTS: "components",
        }[self.method].split()
        if foreign := self.model_fields_set - {
            "source",
            "method",
            "contributions",
            "as_found",
            *own,
        }:
            raise ValueError(f"the method {self.method} takes no `{min(foreign)}`")
        if self.levels and self.readings:
            raise ValueError("give `levels` or `readings`, not both")
        if len({entry.component for entry in self.components}) < len(self.components):
            raise ValueError("a component is listed twice")
        return self


class LinearityMethod(Keyword):
    """The methods of 5.3.2."""

    APPROVED_SYSTEM = "approved_system"
    GENERATOR_INPUT = "generator_input"
    FIELD_PROBE = "field_probe"
    SPHERE_GAP = "sphere_gap"
    ROD_GAP = "rod_gap"
    MULTI_SECTION = "multi_section"


class LinearityLevel(Model):
    voltage: SignedVoltage
    ratio: Positive = Field(description="Of the system's reading to the linear device's.")


class Linearity(Model):
    method: LinearityMethod | None = None
    against: Id | None = Field(None, description="approved_system: the other system.")
    levels: tuple[LinearityLevel, ...] = ()

    @property
    def voltages(self) -> list[float]:
        return sorted({abs(level.voltage) for level in self.levels})
