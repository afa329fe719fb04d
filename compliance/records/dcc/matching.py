"""Finds a certificate's issuer and item among a laboratory's records, or says what settles it."""

import re
from collections.abc import Iterable

from compliance.records.configuration import Configurations, Moment
from compliance.records.dcc.certificate import CalibratedItem, DigitalCertificate
from compliance.records.laboratory import Laboratory
from compliance.records.problems import suggestion, unusable
from compliance.records.sections.organisations import Lab, Organisation
from compliance.records.sections.systems import Component, Kind, Range, System
from compliance.records.syntax.headings import folded

_MOST_NAMED = 12


def named(names: Iterable[object]) -> str:
    texts = list(dict.fromkeys(map(str, names)))
    return ", ".join(texts[:_MOST_NAMED]) + (", …" if len(texts) > _MOST_NAMED else "")


def _is_issuer(party: Organisation | Lab, certificate: DigitalCertificate) -> bool:
    """Only a whole name counts: `Services traceable to PTB` is not PTB."""
    name = party.name or ""
    spellings = {folded(text) for text in (party.id, name, party.id + name, name + party.id)}
    if (spellings - {""}) & set(map(folded, certificate.issuer)):
        return True
    number = folded(party.accreditation.number or "") if party.accreditation else ""
    return bool(number) and number == folded(certificate.issuer_code)


def issuer_of(certificate: DigitalCertificate, lab: Laboratory, chosen: str | None) -> str:
    parties: list[Organisation | Lab] = [*lab.organisations.values(), lab.lab]
    ids = [party.id for party in parties if party.id]
    if chosen is not None:
        if chosen not in ids:
            cause = f"--issuer: there is no organisation '{chosen}'.{suggestion(chosen, ids)}"
            raise unusable(certificate.source, cause)
        return chosen
    found = [party.id for party in parties if party.id and _is_issuer(party, certificate)]
    if len(found) == 1:
        return found[0]
    name = f"'{certificate.issuer[0]}'" if certificate.issuer else "which is not named"
    fault = "fits several organisations" if found else "is none of the laboratory's organisations"
    ways = [f"give --issuer with one of {named(found or ids)}"] if ids else []
    ways += [] if found else ["add it to `organisations` with its accreditation"]
    raise unusable(certificate.source, f"The issuer, {name}, {fault}: {', or '.join(ways)}.")


def _same(text: str) -> str:
    """A serial number without its case and spaces. Its other signs count: 1-23 is not 12-3."""
    return re.sub(r"\s+", "", text.casefold())


def _by_id(record: System | Component, item: CalibratedItem) -> bool:
    return _same(record.id) in map(_same, (*item.identifications, *item.labels))


def _by_name(name: str | None, item: CalibratedItem) -> bool:
    return bool(name) and folded(name or "") in map(folded, item.labels)


def has_other_serial(component: Component, item: CalibratedItem) -> bool:
    if not (component.serial and item.serials):
        return False
    return _same(component.serial) not in map(_same, item.identifications)


def _components(item: CalibratedItem, lab: Laboratory) -> list[Component]:
    parts = lab.components.values()
    found = [c for c in parts if c.serial and _same(c.serial) in map(_same, item.serials)]
    by_id = [c for c in parts if _by_id(c, item) and not has_other_serial(c, item)]
    # Two makers may use one serial number.
    same_model = [c for c in found if _by_name(c.model, item)]
    if len(found) > 1:
        found = [c for c in found if c in by_id] or same_model or found
    if not (found or by_id):
        return [c for c in parts if _by_name(c.model, item) and not has_other_serial(c, item)]
    return list({component.id: component for component in (*found, *by_id)}.values())


def item_of(
    component: Component, certificate: DigitalCertificate, lab: Laboratory
) -> CalibratedItem | None:
    """The one item of the certificate that is `component`."""
    items = certificate.items[:_MOST_NAMED]
    found = [item for item in items if component in _components(item, lab)]
    return found[0] if len(found) == 1 else None


def _systems(item: CalibratedItem, lab: Laboratory) -> list[System]:
    systems = lab.systems.values()
    by_id = [system for system in systems if _by_id(system, item)]
    return by_id or [system for system in systems if _by_name(system.description, item)]


def systems_with(
    component: str, certificate: DigitalCertificate, lab: Laboratory
) -> dict[str, set[str]]:
    """The systems that held `component` on the certificate's day, with all but their cables."""
    moment = Moment(certificate.last_day)
    states = {name: Configurations(system, lab).at(moment) for name, system in lab.systems.items()}
    return {
        name: {part.id for part in state.active}
        for name, state in states.items()
        if component in state.ids
    }


def subject_of(
    certificate: DigitalCertificate, lab: Laboratory, chosen: str | None
) -> System | Component:
    """The system or the component that was calibrated."""
    known: dict[str, System | Component] = {**lab.components, **lab.systems}
    if chosen is not None:
        if chosen not in known:
            cause = f"--for: there is no system or component '{chosen}'."
            raise unusable(certificate.source, cause + suggestion(chosen, known))
        return known[chosen]
    items = certificate.items[:_MOST_NAMED]
    matches = [_components(item, lab) for item in items]
    parts = {component.id: component for match in matches for component in match}
    holders: dict[str, set[str]] = {}
    for name in parts:
        holders |= systems_with(name, certificate, lab)
    systems = {system.id for item in items for system in _systems(item, lab)}
    if all(len(match) < 2 for match in matches):
        others = {name for name, part in parts.items() if part.kind is not Kind.CABLE}
        whole = [name for name, active in holders.items() if active == others]
        if len(systems) == 1 and all(
            systems <= systems_with(n, certificate, lab).keys() for n in parts
        ):
            return known[systems.pop()]
        if not systems and len(whole) == 1:
            return known[whole[0]]
        if not systems and not holders and len(parts) == len(items) == 1:
            return matches[0][0]
    cause = f"The item is {named(items) or 'not named'}"
    if holders and len(parts) == 1 and not systems:
        cause += (
            f", which is {named(parts)}, a part of {named(holders)}. Give --for "
            f"{next(iter(holders))} if the certificate holds for that whole system, or --for "
            f"{named(parts)} if for the part alone."
        )
    elif fitting := [*sorted(systems), *holders, *parts]:
        cause += f". That does not settle which of {named(fitting)} was calibrated: give --for ID."
    else:
        cause += ". No system or component has that id or serial number: give --for ID."
    raise unusable(certificate.source, cause)


def range_of(certificate: DigitalCertificate, system: System, chosen: str | None) -> Range:
    ranges = system.ranges_meant(chosen, certificate.last_day)
    if len(ranges) == 1:
        return ranges[0]
    if not system.ranges:
        raise unusable(system.source, f"{system.id} has no `ranges`, so none can be calibrated.")
    fault = "has several ranges" if ranges else f"has no range '{chosen}'"
    names = named(range_.id for range_ in system.ranges)
    raise unusable(certificate.source, f"{system.id} {fault}: give --range with one of {names}.")
