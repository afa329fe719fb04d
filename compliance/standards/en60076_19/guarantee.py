"""A guarantee, judged on the best estimate of the loss: the risk is shared (Introduction)."""

from collections.abc import Iterator
from dataclasses import dataclass

from compliance.metrology.decision_rules import probability_of_conformity
from compliance.records.sections.losses import STANDARD_TOLERANCE
from compliance.standards.en60076_19.budget import LossBudget
from compliance.standards.en60076_19.cases import MeasurementCase
from compliance.standards.en60076_19.measurement import LossResult
from compliance.standards.en60076_19.wording import lacks


@dataclass(frozen=True)
class Guarantee:
    guaranteed: float
    tolerance: float
    parts: tuple[LossBudget, ...]
    """One loss at reference conditions, or both losses of a transformer."""
    doubts: tuple[str, ...]
    """Sentences that say why the loss may be more than it seems."""
    may_be_less: bool
    """The loss was referred in a way that may as well have overstated it."""

    @property
    def loss(self) -> float:
        return sum(part.loss for part in self.parts)

    @property
    def limit(self) -> float:
        return self.guaranteed * (1 + self.tolerance)

    @property
    def probability_of_exceeding(self) -> float | None:
        if self.doubts:
            return None
        # The two losses are usually measured with the same instruments, so these add linearly.
        uncertainty = sum(part.standard_uncertainty for part in self.parts)
        return probability_of_conformity(self.loss, uncertainty, lower=self.limit)


def _doubts(result: LossResult, margin: float) -> Iterator[str]:
    record = result.record
    if record.circuit is None and len(record.phases) == 1:
        yield (
            "One entry under `phases` may be one phase of three: give all three, "
            "or `circuit: single_phase`."
        )
    if record.circuit is None and len(record.phases) == 2:
        yield (
            "Two entries under `phases` may be two phases of three: give all three, "
            "or `circuit: two_wattmeter`."
        )
    moved = result.reported.loss * result.exponent_effect
    if not result.is_referred_far and moved > margin >= 0:
        yield (
            f"{result.id} was measured below rated voltage, and an exponent that is larger "
            "by 1 would break the guarantee: give `exponent_uncertainty`."
        )
    if result.reported.lacking:
        # A correction may be among the gaps, and a risk that is not known cannot be shared.
        yield lacks(result.reported.lacking)


def _guarantee(results: list[LossResult], tolerance: float) -> Guarantee | None:
    guaranteed = [r.record.guaranteed_loss for r in results if r.record.guaranteed_loss]
    parts = tuple(result.reference for result in results if result.reference)
    if not len(guaranteed) == len(parts) == len(results):
        return None
    margin = sum(guaranteed) * (1 + tolerance) - sum(part.loss for part in parts)
    doubts = dict.fromkeys(doubt for result in results for doubt in _doubts(result, margin))
    may_be_less = any(
        r.is_below_least_current or (r.is_referred_far and r.level > 1) for r in results
    )
    return Guarantee(sum(guaranteed), tolerance, parts, tuple(doubts), may_be_less)


def own_guarantee(case: MeasurementCase) -> Guarantee | None:
    stated = case.record.tolerance
    tolerance = case.tolerances.component if isinstance(stated, str) else stated or 0.0
    return _guarantee([case.result], tolerance)


def total_guarantee(case: MeasurementCase) -> Guarantee | None:
    if case.record.tolerance != STANDARD_TOLERANCE or case.partner is None:
        return None
    return _guarantee([case.result, case.partner], case.tolerances.total)
