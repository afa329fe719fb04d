"""Performance checks."""

from typing import Self

from pydantic import Field, model_validator

from compliance.records.fields import Day, Id, Positive, Time, Voltage
from compliance.records.schema import Model
from compliance.records.sections.dynamics import Fingerprint, Interference
from compliance.records.sections.record import Evidence, Uncertainty
from compliance.records.sections.scale_factors import LinearityMethod
from compliance.records.sections.time_parameters import Parameter
from compliance.records.sections.traces import CheckImpulse
from compliance.records.syntax.tree import keyword

AIR_GAPS = (LinearityMethod.SPHERE_GAP, LinearityMethod.ROD_GAP)


class TimeReading(Model):
    parameter: Parameter
    reading: Time | None = None
    other_reading: Time | None = None


class CheckByComparison(Model):
    against: Id | None = Field(None, description="Another system, sphere_gap or rod_gap.")
    reading: Voltage | None = Field(None, description="By the system that is checked.")
    other_reading: Voltage | None = Field(None, description="By the other system or the gap.")
    time_parameters: tuple[TimeReading, ...] = ()
    impulse: CheckImpulse | None = Field(None, description="Both traces, in place of readings.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if self.impulse and (self.reading or self.other_reading or self.time_parameters):
            raise ValueError("give the readings or the `impulse`, not both")
        if self.impulse and self.air_gap:
            raise ValueError("an air gap records no impulse: give the readings")
        return self

    @property
    def air_gap(self) -> LinearityMethod | None:
        return next((gap for gap in AIR_GAPS if gap == keyword(self.against or "")), None)


class ComponentValue(Model):
    component: Id
    scale_factor: Positive | None = None
    previous: Positive | None = Field(None, description="Serves if no earlier record gives one.")


class CheckOfComponents(Model):
    calibrator: Id | None = None
    calibrator_uncertainty: Uncertainty | None = Field(None, description="Expanded, as used.")
    values: tuple[ComponentValue, ...] = ()


class PerformanceCheck(Evidence):
    system: Id
    range: Id | None = Field(None, description="Needed for a comparison if the system has several.")
    date: Day
    performed_by: Id | None = None
    comparison: CheckByComparison | None = None
    components: CheckOfComponents | None = None
    fingerprint: Fingerprint | None = None
    interference: Interference | None = None
