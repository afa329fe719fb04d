"""A whole loss measurement: its phases, their sum, and the loss at reference conditions."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from compliance.metrology.limits import greater_than, less_than
from compliance.metrology.losses.contributions import exponent_sensitivity
from compliance.metrology.quantities import Dimension, Quantity, percent
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Circuit, LossKind, LossMeasurement
from compliance.standards.en60076_19.budget import LossBudget, LossContribution, budget_of
from compliance.standards.en60076_19.certificates import NO_CERTIFICATES, Certificates
from compliance.standards.en60076_19.gaps import beyond_the_instruments
from compliance.standards.en60076_19.phases import EXPONENT, PhaseLoss, phase_losses
from compliance.standards.en60076_19.reference import AtReference, at_reference
from compliance.standards.en60076_19.repeats import Repeats

SEPARATE_WATTMETERS = "each of the two wattmeters' own readings, whose errors their sum hides"
_REPEATS = "Repeated readings"


@dataclass(frozen=True)
class LossResult:
    id: str
    record: LossMeasurement
    phases: tuple[PhaseLoss, ...]
    measured: LossBudget
    """P_NLL, or P_2 at the temperature of the test."""
    at_reference: AtReference | None
    standards: LossStandards
    repeats: Repeats | None

    @property
    def reference(self) -> LossBudget | None:
        """P_NLL or P_LL: the loss that a guarantee is about."""
        if self.record.kind is LossKind.NO_LOAD:
            return self.measured
        return self.at_reference.budget if self.at_reference else None

    @property
    def reported(self) -> LossBudget:
        return self.reference or self.measured

    @property
    def level(self) -> float:
        """The test current or voltage, as a fraction of the rated one.

        Each phase is referred on its own. So this is the lowest current, or the voltage from which
        the whole loss would depend as much on the exponent.
        """
        levels = [phase.level for phase in self.phases]
        if self.record.kind is LossKind.LOAD or min(levels) == max(levels):
            return min(levels)
        weighted = sum(phase.budget.loss * math.log(phase.level) for phase in self.phases)
        logarithm = min(weighted / self.measured.loss, math.log(max(levels)))
        return max(math.exp(logarithm), min(levels))

    @property
    def power_factor(self) -> float:
        """That of all wattmeters together."""
        active = sum(phase.apparent_power * phase.power_factor for phase in self.phases)
        return active / sum(phase.apparent_power for phase in self.phases)

    @property
    def by_quantity(self) -> list[LossContribution]:
        """The budget of the measured loss, with each quantity taken over all wattmeters."""
        rows: dict[str, list[LossContribution]] = {}
        for phase in self.phases:
            for row in phase.budget.contributions:
                rows.setdefault(row.quantity, []).append(row)
        shared = (EXPONENT, _REPEATS)
        rows |= {r.quantity: [r] for r in self.measured.contributions if r.quantity in shared}
        sizes = {name: math.hypot(*(row.watts for row in each)) for name, each in rows.items()}
        whole = [(name, Quantity(size, Dimension.POWER), 1.0, "") for name, size in sizes.items()]
        return list(budget_of(self.measured.loss, whole, ()).contributions)

    @property
    def exponent_effect(self) -> float:
        """The share by which the loss grows if an exponent that is taken as exact is 1 more.

        Note 3 of 6.2 offers 2 for the uncertainty; the real one grows with the flux density.
        """
        if self.record.kind is LossKind.LOAD or self.record.exponent_uncertainty:
            return 0.0
        return exponent_sensitivity(self.level)

    @property
    def is_referred_far(self) -> bool:
        """Whether that is beyond U, and the voltage is further off than a test at rated may be."""
        near = self.standards.limits.near_rated_voltage
        matters = abs(self.exponent_effect) > self.measured.relative_uncertainty
        return matters and greater_than(abs(self.level - 1), near)

    @property
    def least_current(self) -> float:
        assert self.standards.least_current
        return self.standards.least_current.share

    @property
    def is_below_least_current(self) -> bool:
        """The current is set by the ammeter, so the limit may be met before its correction."""
        errors = (phase.chain.current_transformer for phase in self.phases)
        level = self.level * (1 + max(0.0, *(each.ratio.value if each else 0 for each in errors)))
        return self.record.kind is LossKind.LOAD and less_than(level, self.least_current)


def _sum(record: LossMeasurement, phases: tuple[PhaseLoss, ...]) -> LossBudget:
    """Equations 8 and 9. The phases share one exponent, so its part is not averaged over them."""
    if len(phases) == 1:
        return phases[0].budget
    budgets = [phase.budget for phase in phases]
    rows: list[tuple[str, Quantity, float, str]] = []
    for number, budget in enumerate(budgets, start=1):
        own = math.hypot(*(row.watts for row in budget.contributions if row.quantity != EXPONENT))
        rows.append((f"Wattmeter {number}", Quantity(own, Dimension.POWER), 1, ""))
    if stated := record.exponent_uncertainty:
        slope = sum(phase.budget.loss * exponent_sensitivity(phase.level) for phase in phases)
        basis = f"n = {record.exponent:g}, u = {stated:g}"
        rows.append((EXPONENT, Quantity(abs(slope) * stated, Dimension.POWER), 1, basis))
    gaps = tuple(gap for budget in budgets for gap in budget.lacking)
    return budget_of(sum(budget.loss for budget in budgets), rows, gaps)


def _with_scatter(budget: LossBudget, repeats: Repeats | None) -> LossBudget:
    if repeats is None or repeats.n < 2:
        return budget
    size = Quantity(repeats.uncertainty, Dimension.RATIO)
    added = budget_of(budget.loss, [(_REPEATS, size, 1, f"s/√n, n = {repeats.n}")], ())
    return replace(budget, contributions=budget.contributions + added.contributions)


def _gaps(result: LossResult) -> Iterator[str]:
    record, level = result.record, percent(result.level, 4)
    for phase in result.phases:
        yield from beyond_the_instruments(record, phase.chain, result.standards)
    if record.three_phase and record.circuit is Circuit.TWO_WATTMETER:
        yield SEPARATE_WATTMETERS
    if result.is_referred_far:
        yield f"`exponent_uncertainty`, as the loss is referred from {level} of rated voltage"
    if result.is_below_least_current:
        yield f"a test at {percent(result.least_current)} of rated current or more, not {level}"


def evaluate_measurement(
    record: LossMeasurement,
    standards: LossStandards,
    certificates: Certificates = NO_CERTIFICATES,
    repeats: Repeats | None = None,
) -> LossResult:
    """The budgets of a completed `record`, or an InputError if its readings are impossible."""
    phases = phase_losses(record, standards, certificates)
    measured = _with_scatter(_sum(record, phases), repeats)
    if len(phases) == 1:
        phases = (replace(phases[0], budget=measured),)
    name = record.id or str(record.source)
    result = LossResult(name, record, phases, measured, None, standards, repeats)
    measured = replace(measured, lacking=tuple(dict.fromkeys([*measured.lacking, *_gaps(result)])))
    reference = at_reference(record, measured, standards)
    return replace(result, measured=measured, at_reference=reference)
