"""Records of dynamic behaviour and interference."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from compliance.metrology.quantities import Dimension
from compliance.records.fields import (
    Attachment,
    Deviation,
    File,
    Flag,
    Fraction,
    Frequency,
    LargestDeviation,
    Positive,
    Several,
    SignedTime,
    Span,
    Text,
    Time,
    Voltage,
    measured,
)
from compliance.records.schema import Model
from compliance.records.sections.record import Result, Uncertainty, VoltageType
from compliance.records.sections.traces import Traced

Amplitude = Annotated[float, measured(Dimension.VOLTAGE, "such as 2.2 V")]


class FrequencyPoint(Model):
    frequency: Frequency
    deviation: Deviation = Field(description="Of the response, from that at the calibration.")

    @model_validator(mode="after")
    def _has_a_response(self) -> Self:
        if self.deviation <= -1:
            raise ValueError("a response cannot deviate by -100 % or more")
        return self


class MaskCorner(Model):
    """A corner point of Figure 6 or 7, from the laboratory's own copy of the standard."""

    frequency: Frequency
    deviation: Span[Deviation] = Field(description="[lower, upper] limit at this frequency.")


class FrequencyResponse(Model):
    points: tuple[FrequencyPoint, ...] = ()
    span: Span[Frequency] | None = Field(
        None, description="AC: what an accredited certificate covers, if it lists no points."
    )
    within_mask: Flag | None = Field(None, description="AC: it lies within Figure 6 or 7.")
    mask: tuple[MaskCorner, ...] = ()
    peak_to_rms_deviation: Deviation | None = Field(
        None, description="AC: how far the source's peak-to-r.m.s. ratio is from √2, at most."
    )
    limit_frequencies: Span[Frequency] | None = Field(
        None, description="Ripple: where the response has fallen by 15 %."
    )


class EpochScaleFactor(Model):
    time: Time = Field(description="T1, Tc or Tp of the impulse.")
    scale_factor: Positive


class StepTraced(Traced):
    """Files with one sampling interval are averaged, and a slower one continues a faster one."""

    smoothing: Time | None = Field(None, description="The width of a moving average.")


class StepResponse(StepTraced):
    calibration_time: Time | None = Field(
        None, description="T1, Tc or Tp of the impulse that gave the scale factor."
    )
    deviation_at_calibration_time: LargestDeviation | None = None
    deviation_in_epoch: LargestDeviation | None = Field(
        None, description="The largest in the reference level epoch."
    )
    deviation_in_tail: LargestDeviation | None = Field(
        None, description="The largest up to 2 × T2max; switching: the change up to T2max."
    )
    response_time: SignedTime | None = Field(None, description="T_N.")
    partial_response_time: Time | None = Field(None, description="T_α.")
    settling_time: Time | None = None
    scale_factor_change: Deviation | None = Field(
        None, description="Over the nominal epoch, by convolution (8.4.2)."
    )
    method: File | None = Field(None, description="The laboratory's own IEC 60060-1 constants.")


class ComponentStepResponse(StepTraced):
    """The step response of one component (C.4)."""

    calibrated_with: VoltageType | None = Field(
        None, description="The voltage that gave its scale factor; empty for the range's own."
    )
    calibration_time: Time | None = Field(None, description="Impulses: their T1, Tc or Tp.")
    calibration_frequency: Frequency | None = Field(None, description="AC: its frequency.")
    deviation_in_epoch: Deviation | None = None
    deviation_at_calibration_time: Deviation | None = Field(None, description="At t_f of C.4.")


class Compared(StepTraced):
    """The terms on which fingerprints are compared. The standard leaves them to the laboratory."""

    tolerance: Uncertainty | None = Field(
        None, description="The laboratory's own limit on the difference of the unit responses."
    )
    span: Span[Time] | None = Field(
        None, description="The times to compare; empty for all of the reference record."
    )


class ReferenceRecord(Compared):
    """The fingerprint with which later checks are compared (3.7.6)."""

    document: Text | None = None


class Fingerprint(Compared):
    """The check against the reference record (8.5.3, 9.5.3)."""

    result: Result | None = None
    reference_file: Several[File] = Field(
        (), description="The reference record, if the performance test does not name its file."
    )

    def reference_channels(self) -> Iterator[tuple[Attachment, str | None]]:
        return ((file, self.channel) for file in self.reference_file)


class Interference(Traced):
    """The interference test (5.12)."""

    ratio: Fraction | None = None
    amplitude: Amplitude | None = Field(None, description="The largest that was recorded.")
    test_output: Voltage | None = Field(None, description="The output at the test voltage.")
    justification: Text | None = Field(
        None, description="Why a large ratio does not affect the measurement."
    )
