"""Figures that EN 60076-19 takes from other standards: accuracy classes and loss tolerances."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from compliance.records.fields import Fraction, Span, Voltage
from compliance.records.schema import Model
from compliance.records.sections.instrument_transformers import AccuracyClass
from compliance.records.sections.loss_readings import AngleLimit, Current
from compliance.records.sections.record import Record


class ClassLimit(Model):
    level: Fraction = Field(description="The current or voltage, as a share of the rated one.")
    ratio_error: Fraction
    phase_displacement: AngleLimit


class ClassLimits(Model):
    name: AccuracyClass = Field(alias="class")
    burden: Span[Fraction] = Field(description="The shares of the rated burden that it holds for.")
    limits: Annotated[tuple[ClassLimit, ...], Field(min_length=1)]


class Tolerances(Model):
    component: Fraction = Field(description="On the no-load loss, and on the load loss.")
    total: Fraction = Field(description="On their sum.")


class LeastCurrent(Model):
    share: Fraction = Field(description="Of the rated current, for a load loss measurement.")


class Plausibility(Model):
    """Limits of hvcheck's own, beyond which a loss is not taken as shown."""

    direct_voltage: Voltage = Field(description="The most that one element of a meter takes.")
    direct_current: Current = Field(description="The most that one element of a meter takes.")
    highest_level: Fraction = Field(description="Of an instrument transformer's rating.")
    near_rated_voltage: Fraction = Field(description="Within this, any exponent will do.")
    least_i2r_share: Fraction = Field(description="Of the measured loss, for an `i2r_loss`.")


class LossStandards(Record):
    """The shipped figures, or those with which a file replaces some of them."""

    current_transformers: tuple[ClassLimits, ...] = ()
    voltage_transformers: tuple[ClassLimits, ...] = ()
    tolerances: Tolerances | None = None
    least_current: LeastCurrent | None = None
    plausibility: Plausibility | None = None

    @property
    def limits(self) -> Plausibility:
        """`plausibility`, of standards that include the shipped ones."""
        assert self.plausibility
        return self.plausibility


def merged(entries: Sequence[LossStandards]) -> LossStandards:
    """All `entries` as one, in which the earlier ones prevail."""
    return LossStandards(
        current_transformers=tuple(c for entry in entries for c in entry.current_transformers),
        voltage_transformers=tuple(c for entry in entries for c in entry.voltage_transformers),
        tolerances=next((entry.tolerances for entry in entries if entry.tolerances), None),
        least_current=next((entry.least_current for entry in entries if entry.least_current), None),
        plausibility=next((entry.plausibility for entry in entries if entry.plausibility), None),
    )
