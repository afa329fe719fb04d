"""Performance checks."""

from typing import NamedTuple, Self

from pydantic import Field, model_validator

from compliance.metrology.scale_factors import change
from compliance.records.fields import Day, Deviation, Frequency, Id, Positive, SignedVoltage, Time
from compliance.records.problems import Source
from compliance.records.schema import Model
from compliance.records.sections.dynamics import Fingerprint, Interference
from compliance.records.sections.record import Evidence, Uncertainty
from compliance.records.sections.scale_factors import LinearityMethod
from compliance.records.sections.time_parameters import Parameter
from compliance.records.sections.traces import CheckImpulse
from compliance.records.syntax.tree import keyword

INTERNAL = "internal"
"""Names the calibrator that is built into the instrument (7.4.3)."""
AIR_GAPS = (LinearityMethod.SPHERE_GAP, LinearityMethod.ROD_GAP)


class TimeReading(Model):
    parameter: Parameter
    reading: Time | None = None
    other_reading: Time | None = None

    @property
    def difference(self) -> float | None:
        return (
            change(self.reading, self.other_reading)
            if self.reading and self.other_reading
            else None
        )


class CheckByComparison(Model):
    against: Id | None = Field(None, description="Another system, sphere_gap or rod_gap.")
    reading: SignedVoltage | None = Field(None, description="By the system that is checked.")
    other_reading: SignedVoltage | None = Field(None, description="By the other system or the gap.")
    frequency: Frequency | None = Field(None, description="AC and ripple: that of the voltage.")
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
    def difference(self) -> float | None:
        """The relative difference of the magnitudes, as a reading may lack its sign."""
        if self.reading and self.other_reading:
            return change(abs(self.reading), abs(self.other_reading))
        return None

    @property
    def level(self) -> float | None:
        return abs(self.other_reading or self.reading or 0) or None

    @property
    def is_negative(self) -> bool:
        return min(self.reading or 0, self.other_reading or 0) < 0

    @property
    def air_gap(self) -> LinearityMethod | None:
        return next((gap for gap in AIR_GAPS if gap == keyword(self.against or "")), None)


class ComponentValue(Model):
    component: Id
    setting: Id | None = Field(None, description="Empty: the one that the range uses.")
    scale_factor: Positive | None = None
    deviation: Deviation | None = Field(
        None,
        description="In place of the scale factor: the error of an instrument that reads true.",
    )
    previous: Positive | None = Field(None, description="Serves if no earlier record gives one.")
    calibrator: Id | None = Field(None, description="If it is not that of the whole check.")
    calibrator_uncertainty: Uncertainty | None = Field(None, description="Expanded, as used.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if self.deviation is not None and (self.scale_factor or self.deviation <= -1):
            raise ValueError("give the `scale_factor`, or a `deviation` above -100 %")
        return self

    @property
    def found(self) -> float | None:
        """The scale factor. An instrument that reads high has one below 1."""
        return self.scale_factor if self.deviation is None else 1 / (1 + self.deviation)


class CalibratorUse(NamedTuple):
    calibrator: str | None
    uncertainty: float | None
    """As the check states it."""
    source: Source


class CheckOfComponents(Model):
    calibrator: Id | None = Field(None, description="A component, or `internal`.")
    calibrator_uncertainty: Uncertainty | None = Field(None, description="Expanded, as used.")
    values: tuple[ComponentValue, ...] = ()

    def calibrator_of(self, value: ComponentValue) -> CalibratorUse:
        if value.calibrator not in (None, self.calibrator):
            stated = value.calibrator_uncertainty or (
                None if self.calibrator else self.calibrator_uncertainty
            )
            return CalibratorUse(value.calibrator, stated, value.source)
        if value.calibrator_uncertainty:
            return CalibratorUse(self.calibrator, value.calibrator_uncertainty, value.source)
        return CalibratorUse(self.calibrator, self.calibrator_uncertainty, self.source)

    @property
    def calibrators(self) -> list[str]:
        names = [self.calibrator, *(value.calibrator for value in self.values)]
        return list(dict.fromkeys(filter(None, names)))


class PerformanceCheck(Evidence):
    system: Id
    range: Id | None = Field(None, description="Needed for a comparison if the system has several.")
    date: Day
    performed_by: Id | None = None
    comparison: CheckByComparison | None = None
    components: CheckOfComponents | None = None
    fingerprint: Fingerprint | None = None
    interference: Interference | None = None
