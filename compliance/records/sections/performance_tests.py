"""Performance tests: the calibration of a range, and what is measured with it."""

import math
from typing import Self

from pydantic import Field, model_validator

from compliance.records.fields import (
    Day,
    Flag,
    Fraction,
    Id,
    Keyword,
    LargestDeviation,
    Positive,
    Text,
)
from compliance.records.schema import Model
from compliance.records.sections.dynamics import (
    EpochScaleFactor,
    FrequencyResponse,
    Interference,
    ReferenceRecord,
    StepResponse,
)
from compliance.records.sections.record import Evidence, Influence, Polarity, Result
from compliance.records.sections.scale_factors import Linearity, Method, ScaleFactor
from compliance.records.sections.time_parameters import TimeParameter
from compliance.records.sections.traces import ImpulseSeries, Purpose
from compliance.records.sections.uncertainties import RelativeContributions, Stated

_SAME_LEVEL = 0.05


class InfluenceFigure(Model):
    """An influence that was determined on the whole system."""

    influence: Influence
    change: LargestDeviation = Field(
        description="The largest change of the scale factor; per year for long-term stability."
    )
    justification: Text | None = Field(
        None, description="Why it takes the place of an earlier, larger figure."
    )


class TailChopped(Stated):
    """What a calibration found for lightning impulses that are chopped on the tail (8.1.1)."""

    value: Positive = Field(description="The scale factor.")


class UncertaintyMethod(Keyword):
    ANNEX_A = "annex_a"
    ANNEX_H = "annex_h"


SINGLE_RESULTS = (
    "tail_chopped", "linearity", "frequency_response", "step_response", "interference",
    "reference_record", "non_linearity", "recorder_noise",
)  # fmt: skip
"""The keys of which a test has one, however many parts it has."""


class PerformanceTest(Evidence):
    system: Id
    range: Id | None = Field(None, description="Needed if the system has several.")
    date: Day
    polarity: Polarity = Polarity.BOTH
    performed_by: Id | None = None
    reference: Id | None = Field(None, description="The reference system that was used.")
    result: Result | None = Field(
        None, description="The issuer's statement of conformity, as left."
    )
    as_found: Result | None = Field(None, description="That statement before an adjustment.")
    scale_factor: ScaleFactor | None = None
    tail_chopped: TailChopped | None = None
    impulses: tuple[ImpulseSeries, ...] = Field((), description="As both systems recorded them.")
    linearity: Linearity | None = None
    frequency_response: FrequencyResponse | None = None
    epoch_scale_factors: tuple[EpochScaleFactor, ...] = ()
    step_response: StepResponse | None = None
    time_parameters: tuple[TimeParameter, ...] = ()
    interference: Interference | None = None
    reference_record: ReferenceRecord | None = None
    influences: tuple[InfluenceFigure, ...] = ()
    contributions: RelativeContributions = Field((), description="Further terms of U_M.")
    uncertainty_method: UncertaintyMethod = Field(
        UncertaintyMethod.ANNEX_A, description="annex_h: that of EN 60060-2/A11, for older records."
    )
    non_linearity: Fraction | None = Field(
        None, description="Lightning: the largest within one impulse, as it bears on T1 and T2."
    )
    recorder_noise: Fraction | None = Field(
        None, description="Lightning: its standard deviation, relative to the peak."
    )
    independent_errors: Flag = Field(
        False, description="Take those two as independent at each voltage: the cautious choice."
    )

    @property
    def parts(self) -> "tuple[PerformanceTest, ...]":
        """The records that it consists of. Only a test that was made in parts has several."""
        return (self,)

    def completes(self, other: "PerformanceTest") -> bool:
        """Whether the two can be parts of one test: neither repeats the other's scale factor."""
        if self.date == other.date and not self._results.isdisjoint(other._results):
            return False  # Nothing would say which of the two is the later.
        own, others = self.scale_factor, other.scale_factor
        if own is None or others is None:
            return True
        if own.method is not others.method or own.value != others.value:
            return False
        if own.components and others.components:
            return {e.component for e in own.components}.isdisjoint(
                e.component for e in others.components
            )
        alike = (self.reference, self.polarity, own.reference_uncertainty) == (
            other.reference, other.polarity, others.reference_uncertainty,
        )  # fmt: skip
        if not (alike and own.levels and others.levels):
            return False
        # A second part may start from a level of the first. A repeat has more in common.
        first, second = ({abs(level.voltage) for level in each.levels} for each in (own, others))
        shared = [a for a in first if any(math.isclose(a, b, rel_tol=_SAME_LEVEL) for b in second)]
        return len(shared) < min(2, len(first), len(second))

    @property
    def _results(self) -> set[str]:
        certified = (each.parameter for each in self.time_parameters if not each.points)
        return {*certified, *(key for key in SINGLE_RESULTS if getattr(self, key) is not None)}

    @model_validator(mode="after")
    def _each_parameter_once(self) -> Self:
        if len({entry.parameter for entry in self.time_parameters}) < len(self.time_parameters):
            raise ValueError("a time parameter is listed twice")
        return self

    @model_validator(mode="after")
    def _impulses_fit(self) -> Self:
        for purpose in Purpose:
            shots = [
                (file.path, series.channel, series.segment, series.sheet)
                for series in self.impulses
                if purpose in series.serves
                for file in series.file
            ]
            if len(set(shots)) < len(shots):
                raise ValueError(f"an impulse that serves `{purpose}` is listed twice")
        served = {purpose for series in self.impulses for purpose in series.serves}
        method = self.scale_factor.method if self.scale_factor else None
        if Purpose.LEVELS in served and method is not Method.COMPARISON:
            raise ValueError(
                "impulses that serve `levels` need `scale_factor: {method: comparison}`"
            )
        other_proof = any(each.is_certified or each.convolution for each in self.time_parameters)
        if Purpose.EPOCH in served and other_proof:
            raise ValueError(
                "impulses that serve `epoch` give the time parameters, so these take no "
                "certificate's figures and no `convolution`"
            )
        return self
