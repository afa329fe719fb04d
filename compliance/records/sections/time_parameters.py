"""The calibration of an impulse's time parameters (5.11)."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from compliance.metrology.quantities import Dimension, Quantity
from compliance.records.fields import Count, Flag, Keyword, Several, Time, Voltage, either
from compliance.records.schema import Model
from compliance.records.sections.coverage_factors import StatedK
from compliance.records.sections.record import VoltageType
from compliance.records.sections.uncertainties import Contribution, Spread, UncertaintyOf

TimeUncertainty = Annotated[
    Quantity, either(Dimension.TIME, Dimension.RATIO, hint="0.02 µs or 1.5 %", sign="positive")
]
TimeError = Annotated[
    Quantity, either(Dimension.TIME, Dimension.RATIO, hint="-0.01 µs or 0.5 %", sign="any")
]


class Parameter(Keyword):
    T1 = "T1"
    T2 = "T2"
    TC = "Tc"
    TP = "Tp"


EPOCH_PARAMETER = {
    VoltageType.LIGHTNING: Parameter.T1,
    VoltageType.FRONT_CHOPPED: Parameter.TC,
    VoltageType.SWITCHING: Parameter.TP,
}
"""The time parameter in which a nominal epoch is stated (3.5.4)."""


class TimePoint(Model):
    reference: Time = Field(description="The mean value by the reference system.")
    measured: Time = Field(description="The mean value by the system under test.")
    std_dev: Spread | None = Field(None, description="Of single differences.")
    n: Count | None = Field(None, description="The number of impulses.")


class TimeParameter(Model):
    """The calibration of a time parameter (5.11): by `points`, or as a certificate gives it."""

    parameter: Parameter
    corrected: Flag = Field(False, description="Readings are corrected by the mean error.")
    voltage: Voltage | None = Field(None, description="The level of the comparison.")
    points: tuple[TimePoint, ...] = ()
    convolution: Flag = Field(False, description="It is proven by convolving the step response.")
    reference_uncertainty: TimeUncertainty | None = Field(
        None, description="With `k`: of another laboratory's reference system."
    )
    error: TimeError | None = Field(None, description="The mean error on the certificate.")
    errors: Several[TimeError] = Field((), description="Or one for each of `calibrated_at`.")
    uncertainty: TimeUncertainty | None = None
    k: StatedK | None = None
    uncertainty_of: UncertaintyOf | None = Field(None, description="Empty: as the scale factor's.")
    calibrated_at: Several[Time] = Field((), description="The values on the certificate.")
    contributions: tuple[Contribution, ...] = Field((), description="The influences of use.")

    @property
    def stated_errors(self) -> tuple[Quantity, ...]:
        return (self.error,) if self.error else self.errors

    @property
    def is_certified(self) -> bool:
        return bool(self.error or self.uncertainty or self.calibrated_at)

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if self.convolution and (self.points or self.is_certified or self.corrected):
            raise ValueError("`convolution` takes no points, certificate or correction (D.4)")
        if self.errors and (self.error or len(self.errors) != len(self.calibrated_at)):
            raise ValueError(
                "`errors` takes the place of `error`, with one for each `calibrated_at`"
            )
        if self.points and self.is_certified:
            raise ValueError(
                "give `points`, or a certificate's `error` and `uncertainty`, not both"
            )
        return self
