"""How a record names recorded traces, and says how to read them."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from compliance.metrology.quantities import Dimension, unit_factor
from compliance.records.fields import (
    Attachment,
    Count,
    File,
    Keyword,
    Positive,
    Reading,
    Scalar,
    Several,
    Text,
    Time,
    measured,
)
from compliance.records.schema import Mark, Model


def _unit(dimension: Dimension, hint: str) -> Scalar:
    """A unit alone, or the quantity that a 1 in the file stands for."""
    quantity = measured(dimension, hint, "positive")

    def read(text: str, reading: Reading) -> object:
        return unit_factor(text.strip(), dimension) or quantity.read(text, reading)

    return Scalar(read, hint, (dimension,))


TimeUnit = Annotated[float, _unit(Dimension.TIME, "such as µs")]
VoltageUnit = Annotated[float, _unit(Dimension.VOLTAGE, "such as mV, or 40 mV for each count")]


def _once_each(files: tuple[Attachment, ...]) -> None:
    if len({file.path for file in files}) < len(files):
        raise ValueError("a file is listed twice")


class Traced(Model):
    """A record whose figures may come from traces. The keys after `file` are seldom needed."""

    file: Several[File] = Field((), description="The oscilloscope's own file, or several.")
    channel: Text | None = Field(None, description="Its name or number; empty for the first.")
    interval: Time | None = Field(None, description="Between samples, if the file has no times.")
    time_unit: TimeUnit | None = Field(None, description="Of the times, if the file has none.")
    unit: VoltageUnit | None = Field(None, description="Of the values, if the file has none.")
    decimal: Mark | None = Field(None, description="The decimal mark of the file.")
    segment: Count | None = Field(None, description="The shot of a sequence, counted from 1.")
    sheet: Text | None = Field(None, description="The sheet, if the file is a workbook.")

    def channels(self) -> Iterator[tuple[Attachment, str | None]]:
        """Each trace that the record names: its file and its channel."""
        return ((file, self.channel) for file in self.file)

    def reference_channels(self) -> Iterator[tuple[Attachment, str | None]]:
        """Each trace with which the record compares them."""
        return iter(())

    @model_validator(mode="after")
    def _files_differ(self) -> Self:
        _once_each(self.file)
        return self


class Paired(Traced):
    """Impulses that two systems recorded at once: `file` is that of the system under test."""

    reference_file: Several[File] = Field(
        (), description="The other system's, in the same order; empty if in the same files."
    )
    reference_channel: Text | None = Field(None, description="The other system's channel.")
    reference_scale_factor: Positive = Field(
        description="The other system's assigned one; 1 if its recorder has applied it."
    )
    method: File | None = Field(None, description="The laboratory's own IEC 60060-1 constants.")

    def reference_channels(self) -> Iterator[tuple[Attachment, str | None]]:
        return ((file, self.reference_channel) for file in self.reference_file or self.file)

    @model_validator(mode="after")
    def _in_pairs(self) -> Self:
        if not self.file or not (self.reference_file or self.reference_channel):
            raise ValueError("give `file`, with `reference_file` or `reference_channel`")
        if self.reference_file and len(self.reference_file) != len(self.file):
            raise ValueError("`file` and `reference_file` must list as many files")
        _once_each(self.reference_file)
        return self


class Purpose(Keyword):
    LEVELS = "levels"
    EPOCH = "epoch"


class ImpulseSeries(Paired):
    """Impulses of a calibration by comparison (5.2.1, 5.11.2, 8.3.1, 9.3.1)."""

    serves: Several[Purpose] = Field(
        description="levels: the scale factor. epoch: one waveform of the nominal epoch."
    )


class CheckImpulse(Paired):
    """The impulse of a check by comparison (8.5.1, 9.5.1)."""

    scale_factor: Positive = Field(
        description="The assigned one; 1 if the recorder has applied it."
    )

    @model_validator(mode="after")
    def _one_impulse(self) -> Self:
        if len(self.file) > 1:
            raise ValueError("a check compares one impulse; record a check for each")
        return self
