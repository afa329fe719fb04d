"""A loss against its guarantee (EN 60076-19)."""

from compliance.engine.limits import Limit
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, absent, not_applicable, value_of
from compliance.metrology.quantities import Dimension
from compliance.records.sections.losses import STANDARD_TOLERANCE
from compliance.standards.en60076_19.cases import LossScope, MeasurementCase
from compliance.standards.en60076_19.guarantee import Guarantee, own_guarantee, total_guarantee
from compliance.standards.en60076_19.published_limits import PublishedTolerances
from compliance.standards.en60076_19.wording import chance, watts


def _against(guarantee: Guarantee, what: str, case: MeasurementCase, limit: Limit) -> Observation:
    if guarantee.may_be_less:
        text = f"{watts(guarantee.loss)} is no sound estimate of {what}."
        return absent(" ".join([text, *guarantee.doubts]), case.record.source)
    text = (
        f"The best estimate of {what} is {watts(guarantee.loss)}, and the probability that it "
        f"exceeds {watts(guarantee.limit)} {chance(guarantee.probability_of_exceeding)}. "
    )
    if case.record.tolerance == STANDARD_TOLERANCE and not isinstance(
        case.tolerances, PublishedTolerances
    ):
        text += f"The tolerance is the laboratory's own figure ({case.tolerances.source}). "
    text += f"Of the guaranteed {watts(guarantee.guaranteed)} it is"
    return value_of(text, guarantee.loss / guarantee.guaranteed, case.record.source)._replace(
        limit=limit.value * (1 + guarantee.tolerance), lacking=" ".join(guarantee.doubts)
    )


@measure(LossScope.MEASUREMENT, Dimension.RATIO)
def loss_against_guarantee(case: MeasurementCase, *, limit: Limit) -> Observation:
    """The rule's limit is a share of the guaranteed loss, to which the tolerance is added."""
    source = case.record.source
    if case.record.guaranteed_loss is None:
        return not_applicable("No `guaranteed_loss` is recorded.", source)
    if (guarantee := own_guarantee(case)) is None:
        return absent(
            "The loss has not been brought to the reference temperature of its guarantee.",
            source,
        )
    return _against(guarantee, "the loss", case, limit)


@measure(LossScope.MEASUREMENT, Dimension.RATIO)
def total_loss_against_guarantee(case: MeasurementCase, *, limit: Limit) -> Observation | None:
    if case.record.tolerance != STANDARD_TOLERANCE or case.record.guaranteed_loss is None:
        return None
    if (guarantee := total_guarantee(case)) is None or case.partner is None:
        return absent(
            "The tolerance on one loss holds only if the total keeps its own. That needs both "
            "losses at reference conditions, with `guaranteed_loss` and the same `transformer`.",
            case.record.source,
        )
    seen = _against(guarantee, f"the total with {case.partner.id}", case, limit)
    return seen._replace(evidence=(case.partner.record.source,))
