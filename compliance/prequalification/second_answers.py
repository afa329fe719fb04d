"""What a supplier's later answer has settled of an earlier one."""

from collections.abc import Iterator
from typing import NamedTuple

from compliance.metrology.limits import same
from compliance.prequalification.results import (
    Margin,
    NeedResult,
    Prequalification,
    Qualification,
    Remark,
)


class ChangedMargin(NamedTuple):
    """A figure that both answers show, and differently."""

    need: str
    before: Margin
    after: Margin


class Progress(NamedTuple):
    earlier: Qualification
    settled: tuple[Remark, ...]
    """Of the earlier answer."""
    still_open: tuple[Remark, ...]
    new: tuple[Remark, ...]
    changed: tuple[ChangedMargin, ...]


def _settled(before: NeedResult, after: NeedResult) -> Iterator[Remark]:
    """What is said of a system is not settled by leaving the system out."""
    gone = {offer.system for offer in before.offers} - {offer.system for offer in after.offers}
    left = {remark for offer in before.offers if offer.system in gone for remark in offer.remarks}
    said = {remark.gist for remark in after.reasons}
    hidden = {remark.text for remark in left}
    return (r for r in before.reasons if r.gist not in said and r.text not in hidden)


def _changed(before: NeedResult, after: NeedResult) -> Iterator[ChangedMargin]:
    earlier = {(o.name, margin.quantity): margin for o in before.offers for margin in o.margins}
    for offer in after.offers:
        for margin in offer.margins:
            old = earlier.get((offer.name, margin.quantity))
            if old and old.offered and margin.offered and not same(old.offered, margin.offered):
                yield ChangedMargin(after.need.id, old, margin)


def progress_of(result: Prequalification, supplier: Qualification) -> Progress | None:
    """Against the last answer before it that bears the same supplier's name, if there is one."""
    place = next(index for index, each in enumerate(result.suppliers) if each is supplier)
    name = supplier.supplier.casefold()
    answers = [each for each in result.suppliers[:place] if each.supplier.casefold() == name]
    if not answers:
        return None
    pairs = list(zip(answers[-1].needs, supplier.needs, strict=True))
    known = {remark.gist for before, _ in pairs for remark in before.reasons}
    reasons = dict.fromkeys(remark for _, after in pairs for remark in after.reasons)
    return Progress(
        answers[-1],
        tuple(dict.fromkeys(remark for pair in pairs for remark in _settled(*pair))),
        tuple(remark for remark in reasons if remark.gist in known),
        tuple(remark for remark in reasons if remark.gist not in known),
        tuple(change for pair in pairs for change in _changed(*pair)),
    )
