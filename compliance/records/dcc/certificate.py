"""What a Digital Calibration Certificate says: who calibrated what, when, and with what results."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from compliance.records.dcc.elements import Element, parse_xml
from compliance.records.dcc.units import Nature
from compliance.records.dcc.values import CertifiedValue, limit_values, points_of
from compliance.records.problems import Source, unusable
from compliance.records.syntax.notation import Notation

MOST_RESULTS = 1_000

_LONGEST_NAME = 200
_BEFORE_ADJUSTMENT = ("beforeAdjustment", "beforeRepair")


class CalibratedItem(NamedTuple):
    name: str
    labels: tuple[str, ...]
    """Its name in each language, and its model."""
    identifications: tuple[str, ...]
    serials: tuple[str, ...]
    """The identifications that are the manufacturer's, or are called serial numbers."""

    def __str__(self) -> str:
        return f"{self.name} ({', '.join(self.identifications)})".removesuffix(" ()")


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
    before_adjustment: bool
    source: Source

    @property
    def nature(self) -> Nature:
        natures = {point.unit.nature for point in self.points}
        return natures.pop() if len(natures) == 1 else Nature.OTHER


@dataclass(frozen=True)
class DigitalCertificate:
    source: Source
    number: str
    issuer: tuple[str, ...]
    """Its name in each language."""
    issuer_code: str
    items: tuple[CalibratedItem, ...]
    first_day: date
    last_day: date
    results: tuple[CertifiedResult, ...]
    validity: tuple[CertifiedValue, ...]
    """The limits of the range for which it says that it holds."""
    conformity: frozenset[str]
    """Its statements of conformity, such as `pass`, for the item as it was returned."""
    replaces: str
    signed: bool

    def beside(self, result: CertifiedResult) -> list[CertifiedResult]:
        """The other columns of the table of `result`."""
        return [
            other
            for other in self.results
            if other.table is result.table
            and other is not result
            and len(other.points) == len(result.points)
        ]


def _line(text: str) -> str:
    words = text[:_LONGEST_NAME].split()
    return "".join(sign for sign in " ".join(words) if sign.isprintable())


def _names(element: Element) -> tuple[str, ...]:
    """Its name in each language, English first."""
    contents = element.all("name/content")[:10] or element.all("name")[:1]
    contents.sort(key=lambda content: content.attributes.get("lang") != "en")
    return tuple(_line(content.text) for content in contents if content.text)


def _wording(element: Element, *more: str) -> str:
    ref_types = re.sub("(?<=[a-z])(?=[A-Z])|_", " ", element.attributes.get("refType", ""))
    return " | ".join(filter(None, [*_names(element), *more, ref_types]))


def _item(element: Element) -> CalibratedItem:
    entries = [e for e in element.all("identifications/identification") if e.text_at("value")]
    serials = [
        entry
        for entry in entries
        if entry.text_at("issuer") == "manufacturer" or re.search("(?i)s[eé]ri", _wording(entry))
    ]
    names = _names(element)
    return CalibratedItem(
        names[0] if names else "An item with no name",
        tuple(filter(None, [*names, _line(element.text_at("model"))])),
        tuple(_line(entry.text_at("value")) for entry in entries),
        tuple(_line(entry.text_at("value")) for entry in serials),
    )


def _is_before_adjustment(element: Element) -> bool:
    statuses = element.all("influenceConditions/influenceCondition/status")
    found = {status.text in _BEFORE_ADJUSTMENT for status in statuses}
    return found == {True}


class _Place(NamedTuple):
    """Where a quantity stands."""

    title: str = ""
    context: str = ""
    before_adjustment: bool = False


def _quantities(parent: Element, place: _Place) -> Iterator[tuple[Element, Element, _Place]]:
    place = _Place(
        next(iter(_names(parent)), place.title),
        " | ".join(filter(None, [_wording(parent), place.context]))[: 10 * _LONGEST_NAME],
        place.before_adjustment or _is_before_adjustment(parent),
    )
    for child in parent.children:
        if child.name == "quantity":
            yield child, parent, place
        elif child.name in ("measurementResult", "results", "result", "data", "list"):
            yield from _quantities(child, place)


def _results(root: Element) -> Iterator[CertifiedResult]:
    number = 0
    for section in root.all("measurementResults"):
        for quantity, table, place in _quantities(section, _Place()):
            if points := points_of(quantity):
                if number == MOST_RESULTS:
                    raise unusable(quantity.source, f"There are more than {MOST_RESULTS} results.")
                label = _line(quantity.text_at("real/label", "constant/label"))
                own = next(iter(_names(quantity)), label)
                name = ": ".join(dict.fromkeys(filter(None, [place.title, own])))
                before = place.before_adjustment or _is_before_adjustment(quantity)
                yield CertifiedResult(
                    number := number + 1, name, _wording(quantity, label), place.context, points,
                    table, before, quantity.source,
                )  # fmt: skip


def _conformity(element: Element) -> Iterator[str]:
    for child in element.children:
        if child.name in ("conformity", "conformityXMLList"):
            yield from child.text.split()
        elif child.children and not _is_before_adjustment(child):
            yield from _conformity(child)


def _day(core: Element, name: str) -> date:
    if (element := core.first(name)) is None:
        raise unusable(core.source, f"The certificate has no {name}.")
    try:
        return Notation().day(re.sub(r"(?<=^\d{4}-\d\d-\d\d)[-+TZ].*", "", element.text[:40]))
    except ValueError as error:
        raise unusable(element.source, f"{name}: {error}.") from None


def parse_certificate(data: bytes, name: str) -> DigitalCertificate:
    root = parse_xml(data, name)
    signed = any(element.name == "Signature" for element in root.descendants())
    # A signature may also envelop what it signs.
    wanted = "digitalCalibrationCertificate"
    found = [element for element in (root, *root.descendants()) if element.name == wanted]
    if not found:
        cause = f"This is no Digital Calibration Certificate: it starts with <{root.name[:60]}>."
        raise unusable(root.source, cause)
    if root is not found[0] and len(found) > 1:
        raise unusable(found[1].source, "The file holds several certificates. Give each its own.")
    root = found[0]
    if (version := root.attributes.get("schemaVersion", "3")).partition(".")[0] != "3":
        raise unusable(root.source, f"This is DCC version {version}; hvcheck reads version 3.")
    limit_values(root)
    if (core := root.first("administrativeData/coreData")) is None:
        raise unusable(root.source, "The certificate has no administrativeData with coreData.")
    if not (number := _line(core.text_at("uniqueIdentifier"))):
        raise unusable(core.source, "The certificate has no uniqueIdentifier.")
    first_day, last_day = _day(core, "beginPerformanceDate"), _day(core, "endPerformanceDate")
    if last_day < first_day:
        raise unusable(core.source, "The calibration ends before it begins.")
    issuer = root.first("administrativeData/calibrationLaboratory/contact")
    code = root.text_at("administrativeData/calibrationLaboratory/calibrationLaboratoryCode")
    limits = [
        quantity
        for statement in root.all("administrativeData/statements/statement")
        if "validityRange" in statement.attributes.get("refType", "")
        for quantity in statement.all("data/quantity")
    ]
    return DigitalCertificate(
        source=core.source,
        number=number,
        issuer=_names(issuer) if issuer else (),
        issuer_code=_line(code),
        items=tuple(map(_item, root.all("administrativeData/items/item"))),
        first_day=first_day,
        last_day=last_day,
        results=tuple(_results(root)),
        validity=tuple(point for limit in limits for point in points_of(limit)),
        conformity=frozenset(_conformity(root)),
        replaces=_line(core.text_at("previousReport/referralID")),
        signed=signed,
    )
