"""A whole loss measurement: its phases, their sum, and the loss at reference conditions."""

import math
from dataclasses import dataclass, replace
from statistics import fmean

from compliance.metrology.quantities import Dimension, Quantity, show
from compliance.records.problems import unusable
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Circuit, LossKind, LossMeasurement
from compliance.standards.en60076_19.budget import LossBudget, budget_of
from compliance.standards.en60076_19.phases import PhaseLoss, phase_losses
from compliance.standards.en60076_19.reference import AtReference, at_reference

SEPARATE_WATTMETERS = "each of the two wattmeters' own readings, whose errors their sum hides"


@dataclass(frozen=True)
class LossResult:
    id: str
    record: LossMeasurement
    phases: tuple[PhaseLoss, ...]
    measured: LossBudget
    """P_NLL, or P_2 at the temperature of the test."""
    at_reference: AtReference | None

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
        """The mean test current or voltage, as a fraction of the rated one."""
        return fmean(phase.level for phase in self.phases)

    @property
    def rests_on_default_exponent(self) -> bool:
        """Whether an exponent of 3 for the assumed 2 would move the loss beyond its uncertainty.

        Note 3 of 6.2 offers 2 for the uncertainty; the real one grows with the flux density.
        """
        if self.record.kind is LossKind.LOAD or "exponent" in self.record.model_fields_set:
            return False
        return abs(math.log(self.level)) > self.measured.relative_uncertainty


def _sum(phases: tuple[PhaseLoss, ...]) -> LossBudget:
    """Equations 8 and 9."""
    if len(phases) == 1:
        return phases[0].budget
    budgets = [phase.budget for phase in phases]
    return budget_of(
        sum(budget.loss for budget in budgets),
        [
            (f"Wattmeter {number}", Quantity(budget.standard_uncertainty, Dimension.POWER), 1, "")
            for number, budget in enumerate(budgets, start=1)
        ],
        tuple(gap for budget in budgets for gap in budget.lacking),
    )


def evaluate_measurement(record: LossMeasurement, standards: LossStandards) -> LossResult:
    """The budgets of `record`, or an InputError if its readings are impossible."""
    phases = phase_losses(record, standards)
    measured = _sum(phases)
    if measured.loss <= 0:
        raise unusable(
            record.source,
            f"The readings add up to {show(measured.loss, Dimension.POWER)}, but a transformer "
            "cannot give out power. Check the polarity of the connections.",
        )
    if record.three_phase and record.circuit is Circuit.TWO_WATTMETER:
        measured = replace(measured, lacking=(*measured.lacking, SEPARATE_WATTMETERS))
    name = record.id or str(record.source)
    return LossResult(name, record, phases, measured, at_reference(record, measured))
