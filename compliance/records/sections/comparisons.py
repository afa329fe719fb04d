"""Comparisons between laboratories: the results, and the certificates of the standards compared."""

import re
from pathlib import Path
from typing import Annotated, NamedTuple, Self

from pydantic import Field, model_validator

from compliance.metrology.quantities import Dimension, unit_factor
from compliance.records.fields import (
    Day,
    Deviation,
    File,
    Fraction,
    Id,
    Positive,
    Reading,
    Scalar,
    Temperature,
    Text,
    Voltage,
)
from compliance.records.schema import Model, Settings
from compliance.records.sections.coverage_factors import StatedK
from compliance.records.sections.record import Record, Uncertainty
from compliance.records.tables import read_table

_DIMENSIONS = (
    *(Dimension.NUMBER, Dimension.RATIO, Dimension.VOLTAGE, Dimension.CURRENT, Dimension.POWER),
    # An angle comes before a time, because the minutes of a comparison are minutes of arc.
    *(Dimension.RESISTANCE, Dimension.ANGLE, Dimension.TIME, Dimension.FREQUENCY),
)
_HEADINGS = (
    dict.fromkeys(["lab", "laboratory", "institute", "name"], "participant")
    | dict.fromkeys(["level", "voltage", "measurement point"], "point")
    | dict.fromkeys(["result", "deviation", "error"], "value")
    | {"expanded uncertainty": "uncertainty", "coverage factor": "k"}
)


class ComparedFigure(NamedTuple):
    """A quantity that remembers the unit in which it was written."""

    value: float
    dimension: Dimension
    unit: str

    @property
    def unit_size(self) -> float:
        return unit_factor(self.unit, self.dimension) or 1.0


def _figure(text: str, reading: Reading) -> ComparedFigure:
    unit = re.split(r"\d[.,]?", text)[-1].strip()
    dimension = next((d for d in _DIMENSIONS if unit_factor(unit, d)), Dimension.NUMBER)
    return ComparedFigure(reading.notation.quantity(text, dimension).value, dimension, unit)


def _size(text: str, reading: Reading) -> ComparedFigure:
    if (figure := _figure(text, reading)).value <= 0:
        raise ValueError(f"'{text}' must be greater than zero")
    return figure


def _per(dimension: Dimension, example: str) -> Scalar:
    def read(text: str, reading: Reading) -> float:
        share, _, unit = text.rpartition("/")
        if not share or (size := unit_factor(unit, dimension)) is None:
            raise ValueError(f"'{text}' is not a coefficient such as {example}")
        share = re.sub("[µμu][ΩΩ]/[ΩΩ]", "ppm", share)
        return reading.notation.quantity(share, Dimension.RATIO).value / size

    return Scalar(read, f"such as {example}")


_Size = Annotated[
    ComparedFigure, Scalar(_size, "in the value's unit, or relative to it", _DIMENSIONS)
]
_PerKelvin = Annotated[float, _per(Dimension.TEMPERATURE_DIFFERENCE, "1.1 ppm/K")]


class ComparisonResult(Model):
    point: Id = Field("", description="The level or quantity, if the comparison has several.")
    participant: Id
    value: Annotated[
        ComparedFigure, Scalar(_figure, "a number, with or without a unit", _DIMENSIONS)
    ]
    uncertainty: _Size | None = Field(None, description="The expanded uncertainty.")
    k: StatedK = Field(2.0, description="The coverage factor of `uncertainty` or `type_a`.")
    standard_uncertainty: _Size | None = None
    type_a: _Size | None = Field(
        None, description="Expanded scatter, to which the participant's certificates are added."
    )

    @model_validator(mode="after")
    def _one_uncertainty(self) -> Self:
        sizes = [s for s in (self.uncertainty, self.standard_uncertainty, self.type_a) if s]
        if len(sizes) != 1:
            raise ValueError("give one of `uncertainty`, `standard_uncertainty` and `type_a`")
        if sizes[0].dimension not in (self.value.dimension, Dimension.RATIO):
            raise ValueError("the uncertainty needs the same kind of unit as the value, or %")
        if self.type_a and self.value.dimension is Dimension.NUMBER:
            raise ValueError("with `type_a` the value needs a unit, such as ppm")
        return self


class DividerCertificate(Model):
    date: Day
    document: Text | None = Field(None, description="The number of the certificate.")
    scale_factor: Positive
    uncertainty: Uncertainty = Field(description="The expanded uncertainty.")
    k: StatedK = 2.0
    voltage: Voltage | None = None
    temperature: Temperature | None = None
    correction_uncertainty: Fraction = Field(
        0.0, description="Expanded (k = 2), of the corrections to the comparison's conditions."
    )


class ArmCoefficients(Model):
    high_voltage_arm: _PerKelvin
    low_voltage_arm: _PerKelvin


class SelfHeating(Model):
    change: Deviation = Field(description="Of the scale factor, once warm.")
    at: Voltage


class ComparedStandard(Model):
    """A participant's divider, with its calibrations before and after the comparison."""

    participant: Id
    temperature_coefficients: ArmCoefficients | None = None
    self_heating: SelfHeating | None = None
    voltage_coefficient: Annotated[float, _per(Dimension.VOLTAGE, "-0.05 ppm/kV")] | None = None
    certificates: Annotated[tuple[DividerCertificate, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _one_certificate_a_day(self) -> Self:
        if len({certificate.date for certificate in self.certificates}) < len(self.certificates):
            raise ValueError("two certificates have the same date")
        return self


class Comparison(Record):
    date: Day | None = Field(None, description="The day of the measurements.")
    description: Text | None = None
    document: Text | None = Field(None, description="The number of the comparison's report.")
    participant: Id | None = Field(None, description="This laboratory's name in the results.")
    reference: Id | None = Field(
        None, description="The reference laboratory, whose result is the reference value."
    )
    system: Id | None = Field(None, description="The system with which it took part.")
    range: Id | None = None
    results: tuple[ComparisonResult, ...] = ()
    file: File | None = Field(None, description="A table of results, as CSV or xlsx.")
    temperature: Temperature | None = Field(None, description="To which certificates are brought.")
    voltage: Voltage | None = Field(None, description="To which certificates are brought.")
    standards: tuple[ComparedStandard, ...] = ()

    def is_own(self, name: str) -> bool:
        """Whether a result under `name` is this laboratory's."""
        return self.participant is not None and name.casefold() == self.participant.casefold()

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        if self.results and self.file:
            raise ValueError("give `results` or `file`, not both")
        if not (self.results or self.file or self.standards):
            raise ValueError("a comparison needs `results`, a `file` of them, or `standards`")
        if self.standards and self.date is None:
            raise ValueError("`standards` needs the `date` to interpolate their certificates to")
        if self.system and not (self.participant and self.date):
            raise ValueError("`system` needs a `date`, and this laboratory's name as `participant`")
        if self.range and not self.system:
            raise ValueError("`range` needs its `system`")
        if len({each.participant.casefold() for each in self.standards}) < len(self.standards):
            raise ValueError("a participant has two entries under `standards`")
        return self


def read_results(
    path: Path, name: str, settings: Settings | None = None
) -> tuple[ComparisonResult, ...]:
    """The rows of a CSV file or workbook; errors call the file `name`."""
    return read_table(ComparisonResult, path, name, settings, synonyms=_HEADINGS)
