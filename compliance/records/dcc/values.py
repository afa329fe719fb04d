"""The values of a DCC quantity with their uncertainties, in every spelling of D-SI."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from compliance.records.dcc.elements import Element
from compliance.records.dcc.units import CertificateUnit, Nature, read_unit
from compliance.records.problems import unusable

MOST_VALUES = 100_000

T = TypeVar("T")

_FORMS = ("real", "constant", "realListXMLList", "realList", "list", "hybrid")
_NEW = "measurementUncertaintyUnivariate"
# Where an uncertainty may stand, the name of its size, and whether that size is a standard one.
_UNCERTAINTIES = (
    (("expandedUnc",), "uncertainty", False),
    ((_NEW, "expandedMU"), "valueExpandedMU", False),
    (("coverageInterval",), "standardUnc", True),
    ((_NEW, "coverageIntervalMU"), "valueStandardMU", True),
    ((_NEW, "standardMU"), "valueStandardMU", True),
)
_LARGEST, _SMALLEST = 1e30, 1e-30


class CertifiedValue(NamedTuple):
    """One value. `number` and `uncertainty` are in `unit`, and NaN is a value left open."""

    number: float
    unit: CertificateUnit
    uncertainty: float | None = None
    k: float | None = None

    @property
    def value(self) -> float:
        return self.number * self.unit.factor


def _part(element: Element, name: str) -> Element | None:
    """A list spells each name with the ending XMLList."""
    return element.first(name, f"{name}XMLList")


def _for_each(entries: Sequence[T], count: int, element: Element) -> Sequence[T]:
    """A list of one entry serves all values."""
    if len(entries) not in (1, count):
        cause = f"{element.name} has {len(entries)} entries for {count} values."
        raise unusable(element.source, cause)
    return entries if len(entries) == count else [entries[0]] * count


def _number(word: str, element: Element) -> float:
    try:
        number = float(word.replace("_", "?"))
    except ValueError:
        raise unusable(element.source, f"{element.name}: '{word[:40]}' is not a number.") from None
    return math.nan if abs(number) > _LARGEST or 0 < abs(number) < _SMALLEST else number


def _words(element: Element) -> list[str]:
    return element.text.split() if element.name.endswith("XMLList") else [element.text]


def _numbers(parent: Element, name: str, count: int) -> Sequence[float]:
    if (element := _part(parent, name)) is None or not element.text:
        return [math.nan] * count
    return _for_each([_number(word, element) for word in _words(element)], count, element)


def limit_values(root: Element) -> None:
    left = MOST_VALUES
    for element in root.descendants():
        if element.name.endswith("XMLList"):
            left -= len(element.text.split(maxsplit=left))
            if left < 0:
                raise unusable(element.source, f"The lists hold more than {MOST_VALUES} values.")


def _stated(holder: Element, numbers: Sequence[float]) -> list[tuple[float, float]] | None:
    """The uncertainty and k of each number; NaN where one is not stated."""
    count = len(numbers)
    if holder.name == "constant":
        name = "valueStandardMU" if holder.first("valueStandardMU") else "uncertainty"
        if holder.first(name):
            return [(size, 1.0) for size in _numbers(holder, name, count)]
    for path, name, is_standard in _UNCERTAINTIES:
        block: Element | None = holder
        for step in path:
            block = block and _part(block, step)
        if block is None:
            continue
        sizes = _numbers(block, name, count)
        if not is_standard:
            return list(zip(sizes, _numbers(block, "coverageFactor", count), strict=True))
        lows, highs = (_numbers(block, end, count) for end in ("intervalMin", "intervalMax"))
        # An interval need not be symmetric: its longer side stands for it.
        sides = (max(x - low, high - x) for x, low, high in zip(numbers, lows, highs, strict=True))
        return [
            (side, side / size) if side > size > 0 else (size, 1.0)
            for side, size in zip(sides, sizes, strict=True)
        ]
    return None


def _real(
    form: Element, list_unit: Element | None, shared: Element | None
) -> Iterator[CertifiedValue]:
    values, unit = _part(form, "value"), _part(form, "unit") or list_unit
    if values is None or not values.text:
        return
    numbers = [_number(word, values) for word in _words(values)]
    names = _for_each(_words(unit), len(numbers), unit) if unit and unit.text else None
    stated = _stated(form, numbers) or (shared and _stated(shared, numbers))
    for index, number in enumerate(numbers):
        size, k = stated[index] if stated else (math.nan, math.nan)
        own = read_unit(names[index]) if names else CertificateUnit("(no unit)", Nature.OTHER)
        yield CertifiedValue(
            number, own, size if size > 0 else None, k if size > 0 and k > 0 else None
        )


def _points(form: Element) -> list[CertifiedValue]:
    members = [child for child in form.children if child.name in _FORMS]
    if form.name == "hybrid":
        # Its members are the same values in other units.
        return max(map(_points, members), key=_usefulness, default=[])
    if form.name == "list":
        return [point for member in members for point in _points(member)]
    if form.name == "realList":
        unit = form.first("listUnit")
        shared = form.first("listUnivariateUnc")
        if wrapper := form.first("listMeasurementUncertaintyUnivariate"):
            shared = Element("", {}, form.source, children=[*wrapper.children])
            shared.children.append(Element(_NEW, {}, form.source, children=wrapper.children))
        return [point for member in members for point in _real(member, unit, shared)]
    return list(_real(form, None, None))


def _usefulness(points: list[CertifiedValue]) -> tuple[bool, bool]:
    known = any(point.unit.nature is not Nature.OTHER for point in points)
    return known, any(point.uncertainty for point in points)


def points_of(quantity: Element) -> tuple[CertifiedValue, ...]:
    """The real values of a `quantity`; none if it holds text or complex numbers."""
    points = [p for form in quantity.children if form.name in _FORMS for p in _points(form)]
    relative = quantity.first("relativeUncertainty")
    if relative and relative.children and not any(point.uncertainty for point in points):
        # It comes with no coverage factor.
        shares = list(_real(relative.children[0], None, None))
        if points and {share.unit.nature for share in shares} <= {Nature.NUMBER, Nature.RELATIVE}:
            pairs = zip(points, _for_each(shares, len(points), relative), strict=True)
            sizes = ((point, share.value * abs(point.number)) for point, share in pairs)
            points = [p._replace(uncertainty=size if size > 0 else None) for p, size in sizes]
    return tuple(points)
