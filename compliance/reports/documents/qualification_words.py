"""The words that every format uses for a prequalification."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from compliance.assessment.todo.cures import ErrandKind
from compliance.assessment.todo.errands import errands_of
from compliance.engine.limits import Bound, Limit
from compliance.metrology.quantities import Dimension, hertz, seconds, show, show_number, volts
from compliance.prequalification.results import (
    Margin,
    Prequalification,
    Qualification,
    Remark,
    Severity,
)
from compliance.records.key_words import for_reader
from compliance.records.requirements import LossNeed, Need
from compliance.records.sections.record import Polarity
from compliance.records.sections.time_parameters import EPOCH_PARAMETER
from compliance.reports.documents.todo import errand_points
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.wording import from_to, listed


def need_words(need: Need) -> str:
    if isinstance(need, LossNeed):
        levels = (need.voltage, Dimension.VOLTAGE), (need.current, Dimension.CURRENT)
        size = listed(show(level, dimension) for level, dimension in levels if level)
        words = f"loss at a power factor of {show_number(need.power_factor)}"
        return words + f", up to {size}" * bool(size) + ", single-phase" * need.single_phase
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
        least = margin.is_missed and margin.so_far
        return str(limit), f"≥ {limit.beside(least)}" if least else "not shown", "-"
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


class SupplierRequest(NamedTuple):
    """One thing to do, with all that calls for it."""

    severity: Severity
    """The gravest of its remarks."""
    action: str
    remarks: tuple[Remark, ...]
    needs: tuple[str, ...]
    """The ids of the needs that it concerns; none if it concerns the dossier as a whole."""


def _needs(supplier: Qualification, remarks: Iterable[Remark]) -> tuple[str, ...]:
    own = set(remarks)
    return tuple(each.need.id for each in supplier.needs if not own.isdisjoint(each.remarks))


def items(supplier: Qualification, remarks: Iterable[Remark]) -> list[SupplierRequest]:
    """`remarks` are some of the supplier's `requests`, or what is `to_confirm`."""
    groups: dict[str, list[Remark]] = {}
    for remark in remarks:
        groups.setdefault(remark.action, []).append(remark)
    return [
        SupplierRequest(group[0].severity, action, tuple(group), _needs(supplier, group))
        for action, group in groups.items()
    ]


def remark_words(remark: Remark) -> str:
    named = remark.subject and remark.subject not in remark.text
    return for_reader(f"{remark.subject}: {remark.text}" if named else remark.text, remark.source)


class Lacking(NamedTuple):
    """One errand for the supplier, by which it gets evidence that is lacking."""

    kind: ErrandKind
    who: str
    what: str
    details: tuple[str, ...]
    needs: tuple[str, ...]


def to_send(supplier: Qualification, remarks: Iterable[Remark] | None = None) -> list[Lacking]:
    """What is lacking, of all or of `remarks`, grouped as `hvcheck todo` groups it."""
    lacks = [r for r in (supplier.remarks if remarks is None else remarks) if r.is_lack]
    by_finding = {remark.finding: remark for remark in lacks if remark.finding}
    found = [
        Lacking(
            errand.kind,
            errand.who,
            errand.what,
            tuple(dict.fromkeys(errand_points(errand))),
            _needs(supplier, (by_finding[finding] for finding in errand.findings)),
        )
        for errand in errands_of(supplier.assessment, by_finding)
    ]
    # What no rule finds is the supplier's to state, in one sitting.
    if others := items(supplier, (remark for remark in lacks if remark.finding is None)):
        remarks = [remark for item in others for remark in item.remarks]
        details = tuple(for_reader(item.action, item.remarks[0].source) for item in others)
        what, needs = "Complete the answer.", _needs(supplier, remarks)
        found.insert(0, Lacking(ErrandKind.ENTER, supplier.supplier, what, details, needs))
    return found
