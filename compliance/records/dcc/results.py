"""The results of a certificate, and its statements about them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from compliance.records.dcc.elements import Element
from compliance.records.dcc.stages import (
    AFTER,
    BEFORE,
    AdjustmentStage,
    holds_results,
    parts_of,
    stages_of,
)
from compliance.records.dcc.units import Nature
from compliance.records.dcc.values import CertifiedValue, points_of
from compliance.records.dcc.wording import LONGEST_NAME, names_of, one_line, wording_of
from compliance.records.problems import Source, unusable

MOST_RESULTS = 1_000

_FALSE = {"false", "0"}


class CertifiedResult(NamedTuple):
    """One quantity among the results: a single value, or a column of a table."""

    number: int
    name: str
    wording: str
    """All that names the quantity itself, in every language and by its refType."""
    context: str
    """The same for the result and the lists in which it stands."""
    points: tuple[CertifiedValue, ...]
    table: Element
    """What it shares with the columns beside it."""
    stage: AdjustmentStage
    source: Source
    items: frozenset[str] = frozenset()
    """The ids of the items that it is about; none if it is about all."""
    objection: str = ""
    """A clause that says why it cannot be used."""

    @property
    def nature(self) -> Nature:
        natures = {point.unit.nature for point in self.points}
        return natures.pop() if len(natures) == 1 else Nature.OTHER

    @property
    def before_adjustment(self) -> bool:
        return self.stage is not AdjustmentStage.AS_LEFT

    @property
    def fault(self) -> str:
        """Why it says nothing of the item as it was left; or nothing."""
        if self.before_adjustment:
            return "it was measured before an adjustment or a repair"
        return self.objection


class Conformity(NamedTuple):
    word: str
    stage: AdjustmentStage
    items: frozenset[str]
    source: Source


class CertificatePlace(NamedTuple):
    """Where a quantity or a statement stands."""

    title: str = ""
    context: str = ""
    stage: AdjustmentStage = AdjustmentStage.AS_LEFT
    items: frozenset[str] = frozenset()
    objection: str = ""


def _denies(statement: Element, name: str) -> bool:
    return not _FALSE.isdisjoint(statement.text_at(name, f"{name}XMLList").split())


def _statements_in(element: Element) -> Iterator[Element]:
    """The outermost ones, at any depth."""
    for child in element.children:
        yield from [child] if child.name == "metaData" else _statements_in(child)


@dataclass
class Contents:
    """Gathers the results and statements of one certificate."""

    item_ids: frozenset[str]
    quantities: list[CertifiedResult] = field(default_factory=list)
    conformity: list[Conformity] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def results(self) -> tuple[CertifiedResult, ...]:
        """Those that stood inside a condition come last, so that they move no other's number."""
        ordered = sorted(self.quantities, key=lambda result: result.number)
        return tuple(result._replace(number=n) for n, result in enumerate(ordered, start=1))

    def _items(self, element: Element, place: CertificatePlace) -> frozenset[str]:
        return (
            self.item_ids.intersection(element.attributes.get("refId", "").split()) or place.items
        )

    def read_statements(
        self, statements: list[Element], place: CertificatePlace
    ) -> CertificatePlace:
        """Notes their conformity, and gives `place` with any objection that they raise."""
        for statement, stage in zip(statements, stages_of(statements), strict=True):
            stage = place.stage if stage is AdjustmentStage.AS_LEFT else stage
            items = self._items(statement, place)
            for each in (*statement.all("conformity"), *statement.all("conformityXMLList")):
                words = dict.fromkeys(each.text.split())
                self.conformity += [Conformity(w, stage, items, each.source) for w in words]
            for inner in _statements_in(statement):
                self.read_statements([inner], place._replace(stage=stage, items=items))
            wording = wording_of(statement)
            if _denies(statement, "traceable"):
                place = place._replace(objection="the issuer states that it is not traceable")
            elif _denies(statement, "valid"):
                if not wording or re.search("(?i)valid|gültig", wording):
                    place = place._replace(objection="the issuer states that it is not valid")
                else:
                    self.remarks.append(
                        f"The statement '{wording}' on line {statement.source.line} is marked as "
                        "not valid. That is not understood: read the certificate."
                    )
        return place

    def _read_conditions(self, holder: Element, place: CertificatePlace) -> None:
        for condition in holder.all("influenceConditions/influenceCondition"):
            status = condition.text_at("status")
            if status in BEFORE:
                if holds_results(condition, holder):
                    self.read(
                        condition, place._replace(stage=AdjustmentStage.AS_FOUND), in_condition=True
                    )
                continue
            if status and status not in AFTER:
                cause = f"The status '{one_line(status)}' is not understood. Use a worksheet."
                raise unusable(condition.source, cause)
            # A pass of the room is none of the item, but a fail of it is not to be lost.
            stage = (
                place.stage
                if status or place.stage is AdjustmentStage.AS_FOUND
                else AdjustmentStage.IN_DOUBT
            )
            statements = list(_statements_in(condition))
            self.read_statements(statements, place._replace(stage=stage))

    def _read_quantity(
        self, quantity: Element, table: Element, place: CertificatePlace, last: bool
    ) -> None:
        if not (points := points_of(quantity)):
            if quantity.first("complex", "list/complexList", "hybrid/complex"):
                self.remarks.append(
                    f"The complex value on line {quantity.source.line} is not read."
                )
            return
        if len(self.quantities) == MOST_RESULTS:
            raise unusable(quantity.source, f"There are more than {MOST_RESULTS} results.")
        label = one_line(quantity.text_at("real/label", "constant/label"))
        kinds = (
            one_line(part.text)
            for form in quantity.children
            for part in form.children
            if part.name.startswith("quantityType")
        )
        own = next(iter(names_of(quantity)), label)
        name = ": ".join(dict.fromkeys(filter(None, [place.title, own])))
        self.quantities.append(
            CertifiedResult(
                len(self.quantities) + last * MOST_RESULTS, name,
                wording_of(quantity, label, next(kinds, "")), place.context, points, table,
                place.stage, quantity.source, place.items, place.objection,
            )
        )  # fmt: skip

    def read(self, parent: Element, place: CertificatePlace, in_condition: bool = False) -> None:
        """Reads the quantities under `parent`, at any depth."""
        context = " | ".join(filter(None, [wording_of(parent), place.context]))
        place = place._replace(
            title=next(iter(names_of(parent)), place.title), context=context[: 10 * LONGEST_NAME]
        )
        children = parts_of(parent)
        for child, stage in zip(children, stages_of(children), strict=True):
            own = place._replace(items=self._items(child, place))
            if stage is not AdjustmentStage.AS_LEFT and place.stage is not AdjustmentStage.AS_FOUND:
                own = own._replace(stage=stage)
            own = self.read_statements(child.all("measurementMetaData/metaData"), own)
            self._read_conditions(child, own)
            if child.name == "quantity":
                self._read_quantity(child, parent, own, in_condition)
            else:
                self.read(child, own, in_condition)
