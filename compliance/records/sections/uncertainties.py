"""Uncertainties as a record states them: a certificate's, and further terms of a budget."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from compliance.metrology.combination import rectangular
from compliance.metrology.quantities import Dimension, Quantity
from compliance.records.fields import Count, Flag, Keyword, Text, either
from compliance.records.schema import Model
from compliance.records.sections.coverage_factors import StatedK
from compliance.records.sections.record import Uncertainty

Spread = Annotated[Quantity, either(Dimension.RATIO, Dimension.TIME, hint="0.1 % or 0.01 µs")]


class Stated(Model):
    """Something with the expanded uncertainty that a certificate states."""

    uncertainty: Uncertainty | None = Field(None, description="The expanded uncertainty.")
    k: StatedK | None = Field(None, description="Its coverage factor.")

    @property
    def standard_uncertainty(self) -> float | None:
        return self.uncertainty / self.k if self.uncertainty and self.k else None


class Contribution(Model):
    """A further term of a budget. It gives its size in exactly one way."""

    name: Text
    half_width: Spread | None = Field(None, description="Of a rectangular distribution.")
    standard_uncertainty: Spread | None = None
    uncertainty: Spread | None = Field(None, description="Expanded, with `k`.")
    k: StatedK | None = None
    dof: Count | None = Field(None, description="Degrees of freedom; empty for a type B term.")

    for_frequency: Flag | None = Field(
        None,
        description="It allows for a calibration at another frequency. Empty: if its name says so.",
    )

    @property
    def allows_for_frequency(self) -> bool:
        """Records that lack the key say it in the name, and must keep their meaning."""
        return "frequen" in self.name.lower() if self.for_frequency is None else self.for_frequency

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        sizes = (self.half_width, self.standard_uncertainty, self.uncertainty)
        if sizes.count(None) != 2 or (self.uncertainty is None) != (self.k is None):
            raise ValueError(
                "give one of `half_width`, `standard_uncertainty`, or `uncertainty` with `k`"
            )
        return self

    @property
    def standard(self) -> Quantity:
        if self.half_width is not None:
            return self.half_width._replace(value=rectangular(self.half_width.value))
        size = self.standard_uncertainty or self.uncertainty
        assert size is not None
        return size._replace(value=size.value / (self.k or 1))


def _relative(contributions: tuple[Contribution, ...]) -> tuple[Contribution, ...]:
    for contribution in contributions:
        if not contribution.standard.is_relative:
            raise ValueError(f"'{contribution.name}' bears on the scale factor: give it in %")
    return contributions


RelativeContributions = Annotated[tuple[Contribution, ...], AfterValidator(_relative)]


class UncertaintyOf(Keyword):
    CALIBRATION = "calibration"
    MEASUREMENT = "measurement"
