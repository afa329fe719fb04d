"""The words that every format uses for a prequalification."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from compliance.engine.limits import Bound, Limit
from compliance.metrology.quantities import hertz, seconds, show, show_number, volts
from compliance.prequalification.results import (
    Margin,
    Prequalification,
    Qualification,
    Remark,
    Severity,
)
from compliance.records.requirements import LossNeed, Need
from compliance.records.sections.record import Polarity
from compliance.records.sections.time_parameters import EPOCH_PARAMETER
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.wording import from_to, listed


def need_words(need: Need) -> str:
    if isinstance(need, LossNeed):
        return f"loss at a power factor of {show_number(need.power_factor)}"
    parts = [f"{need.voltage_type.words} at {listed(map(volts, need.levels))}"]
    if need.voltage_type.has_polarity:
        both = need.polarity is Polarity.BOTH
        parts.append("both polarities" if both else f"{need.polarity} polarity")
    if need.frequency:
        parts.append(from_to(need.frequency, hertz))
    if need.epoch:
        parts.append(f"{EPOCH_PARAMETER[need.voltage_type]} {from_to(need.epoch, seconds)}")
    if need.t2_max:
        parts.append(f"T2 up to {seconds(need.t2_max)}")
    if need.duration:
        parts.append(f"for {seconds(need.duration)}")
    return ", ".join(parts)


def margin_words(margin: Margin) -> tuple[str, str, str]:
    """What is needed, what is offered, and what is to spare."""
    bound = Bound.AT_LEAST if margin.more_is_better else Bound.AT_MOST
    limit = Limit(bound, margin.needed, margin.dimension)
    if margin.offered is None or margin.spare is None:
        return str(limit), "not shown", "-"
    spare = show(margin.spare, margin.dimension, 3, signed=True) if margin.spare else "0"
    return str(limit), limit.beside(margin.offered), spare


def order_words(result: Prequalification) -> str:
    order = result.requirements
    accreditation = "required" if order.accreditation_required else "not required"
    window = f"Tests from {order.window.first_day} to {order.window.last_day}"
    return f"{window}, by the records as of {result.on}. Accreditation is {accreditation}."


def standards_words(result: Prequalification) -> str:
    order = result.requirements
    used = {IEC_60060_2: order.voltages, EN_60076_19: order.losses}
    return listed(result.rulebook[key].standard for key, needs in used.items() if needs)


def supplier_names(result: Prequalification) -> list[str]:
    """A supplier chooses its own name, so two that are alike are told apart by their dossiers."""
    counts = Counter(each.supplier for each in result.suppliers)
    return [
        each.supplier if counts[each.supplier] == 1 else f"{each.supplier} ({each.dossier})"
        for each in result.suppliers
    ]


class Request(NamedTuple):
    """One thing to do, with all that calls for it."""

    severity: Severity
    """The gravest of its remarks."""
    action: str
    remarks: tuple[Remark, ...]
    needs: tuple[str, ...]
    """The ids of the needs that it concerns; none if it concerns the dossier as a whole."""


def items(supplier: Qualification, remarks: Iterable[Remark]) -> list[Request]:
    """`remarks` are the supplier's `requests`, or what is `to_confirm`."""
    groups: dict[str, list[Remark]] = {}
    for remark in remarks:
        groups.setdefault(remark.action, []).append(remark)
    needs = [(each.need.id, set(each.remarks)) for each in supplier.needs]
    return [
        Request(
            group[0].severity,
            action,
            tuple(group),
            tuple(name for name, own in needs if not own.isdisjoint(group)),
        )
        for action, group in groups.items()
    ]
