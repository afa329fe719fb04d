"""The uncertainty budgets of a range, with every figure that is needed to redo them by hand."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from compliance.assessment.explaining.curves import variance_shares
from compliance.engine.rules import Rule
from compliance.metrology.budget import gain_of_halving
from compliance.metrology.scale_factors import change, mean
from compliance.metrology.statement import state, state_relative
from compliance.records.sections.record import Influence
from compliance.records.sections.time_parameters import TimePoint
from compliance.standards.iec60060_2.budget import SystemBudget, Term
from compliance.standards.iec60060_2.calibration import ComparedLevel
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.uncertainty.influence_figures import years_of_use
from compliance.standards.iec60060_2.uncertainty.time_budget import TimeBudget

CALIBRATION, MEASUREMENT = "U_cal", "U_M"


class BudgetRow(NamedTuple):
    """A line of Table A.2. Every sensitivity is 1, since all terms are relative."""

    term: Term
    share: float
    """Of the variance."""


@dataclass(frozen=True)
class Derivation:
    symbol: str
    budget: SystemBudget
    scale_factor: float | None = None
    time: TimeBudget | None = None

    @property
    def name(self) -> str:
        return f"{self.symbol} of {self.time.record.parameter}" if self.time else self.symbol

    @property
    def rows(self) -> tuple[BudgetRow, ...]:
        terms = self.budget.terms
        return tuple(map(BudgetRow, terms, variance_shares([term.standard for term in terms])))

    @property
    def worth_reducing(self) -> tuple[Term, float] | None:
        """The largest term, and the fraction by which halving it would lower u."""
        row = max(self.rows, key=lambda row: row.share, default=None)
        return (row.term, gain_of_halving(row.share)) if row and row.share else None

    @property
    def added_error(self) -> float:
        """An uncorrected mean error of a time parameter, which adds linearly to U_M."""
        return abs(self.time.uncorrected_error) if self.time and self.symbol == MEASUREMENT else 0

    @property
    def total(self) -> float:
        return self.budget.expanded + self.added_error

    @property
    def absolute(self) -> float | None:
        """The expanded uncertainty of a time parameter in seconds, at its shortest value."""
        shortest = self.time.shortest if self.time else None
        return self.budget.expanded * shortest if shortest else None

    @property
    def statement(self) -> str | None:
        """The result as A.10 rounds it, or None if the budget lacks a contribution."""
        if self.budget.gaps or not self.budget.expanded:
            return None
        relative = f"{self.symbol} = {state_relative(self.total)}"
        if self.time and self.time.shortest:
            shortest = self.time.shortest * 1e6
            stated = state(shortest, self.total * shortest, "µs")
            return f"{self.time.record.parameter} = {stated}, {relative}"
        if self.scale_factor:
            return f"F = {state(self.scale_factor, self.total * self.scale_factor)}, {relative}"
        return relative


def derivations(case: TestCase) -> Iterator[Derivation]:
    factor = case.calibration.value
    yield Derivation(CALIBRATION, case.calibration_budget, factor)
    yield Derivation(MEASUREMENT, case.budget, factor)
    for time in case.time_budgets.values():
        if time.calibration.terms != time.measurement.terms:
            yield Derivation(CALIBRATION, time.calibration, time=time)
        yield Derivation(MEASUREMENT, time.measurement, time=time)


class Levels(NamedTuple):
    mean: float
    deviations: tuple[tuple[ComparedLevel, float], ...]
    """Each level with F_g / mean − 1."""


def levels_of(case: TestCase) -> Levels | None:
    if not (levels := case.calibration.levels):
        return None
    centre = mean([level.scale_factor for level in levels])
    return Levels(centre, tuple((level, change(level.scale_factor, centre)) for level in levels))


class DriftBasis(NamedTuple):
    years_of_use: float
    scale_factors: list[tuple[date, float]]


def drift_of(case: TestCase) -> DriftBasis | None:
    """What the drift in U_M rests on, if U_M has such a term."""
    if not case.budget.terms_of(Influence.LONG_TERM_STABILITY):
        return None
    return DriftBasis(years_of_use(case), case.scale_factors)


class ComparedWaveform(NamedTuple):
    """One waveform of a time parameter's comparison; all in seconds."""

    record: TimePoint
    error: float
    std_dev: float | None


def points_of(time: TimeBudget) -> list[ComparedWaveform]:
    return [
        ComparedWaveform(
            p, p.measured - p.reference, p.std_dev.absolute(p.measured) if p.std_dev else None
        )
        for p in time.record.points
    ]


_USED_BY = {
    (MEASUREMENT, False): MeasureRole.USES_U_M,
    (CALIBRATION, False): MeasureRole.USES_U_CAL,
    (MEASUREMENT, True): MeasureRole.USES_TIME_U_M,
    (CALIBRATION, True): MeasureRole.USES_TIME_U_CAL,
}
"""By a budget's symbol, and whether it is that of a time parameter."""


def has_budget(rule: Rule) -> bool:
    return any(role in rule.measure.roles for role in _USED_BY.values())


def rests_on(rule: Rule, derivation: Derivation) -> bool:
    return _USED_BY[derivation.symbol, derivation.time is not None] in rule.measure.roles
