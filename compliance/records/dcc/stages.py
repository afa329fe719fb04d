"""Tells what a certificate says of the item as found from what it says of it as left."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import islice
from typing import NamedTuple

from compliance.records.dcc.elements import Element
from compliance.records.dcc.units import Nature
from compliance.records.dcc.values import points_of
from compliance.records.dcc.wording import names_of, wording_of

_HOLDERS = ("measurementResults", "measurementResult", "results", "result", "data", "list")
BEFORE, AFTER = ("beforeAdjustment", "beforeRepair"), ("afterAdjustment", "afterRepair")

_MOST_PAIRED = 200
_WORK = r"\W+(?:\w+\W+)?(?:adjust|repair|just|abgleich|repar|ajust)"
_CALLED_BEFORE = re.compile(rf"(?i)\bas.?(?:found|received)|\b(?:before|vor|avant|antes){_WORK}")
_CALLED_AFTER = re.compile(rf"(?i)\bas.?(?:left|returned)|\b(?:after|nach|après|después){_WORK}")
# What tells one function or range of an item from another.
_TOPIC = re.compile(
    r"\b(?:[ad]c\b|direct|alternat|impuls|lightning|switching|gleich|wechsel|posit|negat|\d+)"
    r"|current|strom|resist|widerstand"
)


class AdjustmentStage(Enum):
    AS_LEFT = auto()
    AS_FOUND = auto()
    IN_DOUBT = auto()
    """Marked as from before an adjustment, with nothing that plainly follows it."""


def parts_of(element: Element) -> list[Element]:
    """Its children that are quantities or may hold some."""
    return [c for c in element.children if c.name == "quantity" or c.name in _HOLDERS]


def _natures(element: Element) -> Iterator[Nature]:
    for child in parts_of(element):
        yield from _natures(child)
    if element.name == "quantity":
        yield from (point.unit.nature for point in points_of(element)[:1])


def holds_results(condition: Element, holder: Element) -> bool:
    """Whether the status of a condition describes results in it, which are like the holder's."""
    if any(each.name.startswith("conformity") for each in condition.descendants()):
        return True
    is_ambient = re.search("(?i)ambient|umgebung|environment", wording_of(condition))
    return not is_ambient and not set(_natures(condition)).isdisjoint(_natures(holder))


def _statuses(element: Element) -> set[str]:
    """Those that are about the element itself, since their conditions hold no results."""
    return {
        status
        for condition in element.all("influenceConditions/influenceCondition")
        if (status := condition.text_at("status")) and not holds_results(condition, element)
    }


class _Marks(NamedTuple):
    names: tuple[str, ...]
    topic: frozenset[str]
    is_marked_before: bool
    is_before: bool
    is_after: bool

    def follows(self, other: "_Marks") -> bool:
        if self.is_before or (self.topic and other.topic and self.topic != other.topic):
            return False
        return self.is_after or (bool(self.names) and self.names == other.names)


def _marks(element: Element) -> _Marks:
    """What is said of an only child is said of its parent."""
    line = [element]
    while len(inner := parts_of(line[-1])) == 1:
        line += inner
    statuses = {status for each in line for status in _statuses(each)}
    wording = " | ".join(map(wording_of, line))
    is_after = bool(statuses.intersection(AFTER) or _CALLED_AFTER.search(wording))
    is_marked = not is_after and bool(statuses.intersection(BEFORE))
    is_before = is_marked or (not is_after and bool(_CALLED_BEFORE.search(wording)))
    names = tuple(name for each in line for name in names_of(each)[:1])
    topic = frozenset(_TOPIC.findall(" ".join(names).lower()))
    return _Marks(names, topic, is_marked, is_before, is_after)


def stages_of(siblings: Sequence[Element]) -> list[AdjustmentStage]:
    """Results are as found only if they have a counterpart from after the work."""
    marks = list(map(_marks, siblings))
    distinct = dict.fromkeys(marks)
    stages = {}
    for own in distinct:
        if own.is_before and any(other.follows(own) for other in islice(distinct, _MOST_PAIRED)):
            stages[own] = AdjustmentStage.AS_FOUND
        elif own.is_marked_before:
            stages[own] = AdjustmentStage.IN_DOUBT
    # Where nothing was adjusted, what is called "as found" is also how the item was left.
    return [stages.get(own, AdjustmentStage.AS_LEFT) for own in marks]
