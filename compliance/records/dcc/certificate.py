"""What a Digital Calibration Certificate says: who calibrated what, when, and with what results."""

import re
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from compliance.records.dcc.elements import Element, parse_xml
from compliance.records.dcc.results import CertificatePlace, CertifiedResult, Conformity, Contents
from compliance.records.dcc.values import CertifiedValue, limit_values, points_of
from compliance.records.dcc.wording import names_of, one_line, wording_of
from compliance.records.problems import Source, unusable
from compliance.records.syntax.notation import Notation

_MOST_REMARKS = 12


class CalibratedItem(NamedTuple):
    name: str
    labels: tuple[str, ...]
    """Its name in each language, and its model."""
    identifications: tuple[str, ...]
    serials: tuple[str, ...]
    """The identifications that are the manufacturer's, or are called serial numbers."""
    id: str = ""
    """By which results refer to it."""

    def __str__(self) -> str:
        return f"{self.name} ({', '.join(self.identifications)})".removesuffix(" ()")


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
    conformity: tuple[Conformity, ...]
    replaces: str
    """The number of the certificate that it amends or substitutes."""
    previous: str
    """The number of the certificate of the calibration before."""
    remarks: tuple[str, ...]
    """On what was not understood."""
    signed: bool

    def about(self, item: CalibratedItem) -> "DigitalCertificate":
        """Without what it says of other items alone."""
        return replace(
            self,
            results=tuple(
                result._replace(objection="it is about another item")
                if result.items and item.id not in result.items
                else result
                for result in self.results
            ),
            conformity=tuple(c for c in self.conformity if not c.items or item.id in c.items),
        )

    def beside(self, result: CertifiedResult) -> list[CertifiedResult]:
        """The other columns of the table of `result`."""
        return [
            other
            for other in self.results
            if other.table is result.table
            and other is not result
            and len(other.points) == len(result.points)
        ]


def _item(element: Element) -> CalibratedItem:
    entries = [e for e in element.all("identifications/identification") if e.text_at("value")]
    serials = [
        entry
        for entry in entries
        if entry.text_at("issuer") == "manufacturer" or re.search("(?i)s[eé]ri", wording_of(entry))
    ]
    names = names_of(element)
    return CalibratedItem(
        names[0] if names else "An item with no name",
        tuple(filter(None, [*names, one_line(element.text_at("model"))])),
        tuple(one_line(entry.text_at("value")) for entry in entries),
        tuple(one_line(entry.text_at("value")) for entry in serials),
        element.attributes.get("id", ""),
    )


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
    if not (number := one_line(core.text_at("uniqueIdentifier"))):
        raise unusable(core.source, "The certificate has no uniqueIdentifier.")
    first_day, last_day = _day(core, "beginPerformanceDate"), _day(core, "endPerformanceDate")
    if last_day < first_day:
        raise unusable(core.source, "The calibration ends before it begins.")
    issuer = root.first("administrativeData/calibrationLaboratory/contact")
    code = root.text_at("administrativeData/calibrationLaboratory/calibrationLaboratoryCode")
    items = tuple(map(_item, root.all("administrativeData/items/item")))
    statements = root.all("administrativeData/statements/statement")
    contents = Contents(frozenset(item.id for item in items if item.id))
    place = contents.read_statements(statements, CertificatePlace())
    contents.read(Element("", {}, root.source, children=root.all("measurementResults")), place)
    replaces = one_line(core.text_at("reportAmendedSubstituted/replacedUniqueIdentifier"))
    if (change := core.first("reportAmendedSubstituted")) and not replaces:
        raise unusable(change.source, "The certificate replaces another, but does not say which.")
    limits = [
        quantity
        for statement in statements
        if "validityRange" in statement.attributes.get("refType", "")
        for quantity in statement.all("data/quantity")
    ]
    return DigitalCertificate(
        source=core.source,
        number=number,
        issuer=names_of(issuer) if issuer else (),
        issuer_code=one_line(code),
        items=items,
        first_day=first_day,
        last_day=last_day,
        results=contents.results,
        validity=tuple(point for limit in limits for point in points_of(limit)),
        conformity=tuple(contents.conformity),
        replaces=replaces,
        previous=one_line(core.text_at("previousReport/referralID")),
        remarks=tuple(contents.remarks[:_MOST_REMARKS]),
        signed=signed,
    )
