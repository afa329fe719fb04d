"""Links an amended or substitute certificate to the record of the one that it withdraws."""

from typing import Any

from compliance.records.dcc.certificate import DigitalCertificate
from compliance.records.laboratory import Laboratory, owner_of
from compliance.records.problems import unusable
from compliance.records.sections.record import Evidence


def _is_same_work(old: Evidence, record: dict[str, Any]) -> bool:
    """One certificate may be recorded once for each item, range, polarity and type of voltage."""
    if owner_of(old) != record.get("system", record.get("component")):
        return False
    pairs = ((vars(old).get(k), record.get(k)) for k in ("range", "polarity", "voltage_type"))
    return all(was == now or bool({was, now} & {None, "both"}) for was, now in pairs)


def _is_numbered(text: str | None, number: str) -> bool:
    """Signs count, since 1-23 is not 12-3."""
    return bool(text) and (text or "").casefold().split() == number.casefold().split()


def replacement_keys(
    certificate: DigitalCertificate, lab: Laboratory, record: dict[str, Any], remarks: list[str]
) -> dict[str, str]:
    """The keys by which `record` supersedes another. A withdrawn certificate is refused."""
    section = lab.records.performance_tests if "system" in record else None
    issued: list[Evidence] = [
        old
        for old in (lab.records.equipment_calibrations if section is None else section)
        if old.performed_by in (None, record["performed_by"])
    ]
    number, withdrawn = certificate.number, certificate.replaces
    own = [old for old in issued if _is_numbered(old.document, number)]
    for old in issued:
        if _is_numbered(old.replaces_document, number) and not _is_numbered(withdrawn, number):
            cause = f"This certificate is withdrawn: {old.document} replaces it, at {old.source}."
            raise unusable(certificate.source, cause)
    if not withdrawn:
        return {}
    keys = {"replaces_document": withdrawn}
    superseded = {old.supersedes for old in issued}
    for old in own:
        if old.replaces_document == withdrawn and _is_same_work(old, record):
            return keys  # It has been recorded before.
    standing = [
        old
        for old in issued
        if _is_numbered(old.document, withdrawn)
        and (old.id is None or old.id not in superseded or old.id == old.supersedes)
    ]
    meant = [old for old in standing if _is_same_work(old, record)]
    if not meant and len(certificate.items) == 1 and not own:
        # The first certificate may have named the wrong item.
        subject = record.get("system", record.get("component"))
        meant = [old for old in standing if owner_of(old) != subject and len(standing) == 1]
    if meant and meant[0].id is None:
        raise unusable(
            meant[0].source,
            f"The certificate {number} replaces this record's {withdrawn}. Give this record an "
            "`id`, so that it can be superseded.",
        )
    if meant and meant[0].id:
        keys["supersedes"] = meant[0].id
        keys["correction_reason"] = f"The issuer has replaced {withdrawn} by {number}."
        remarks.append(f"It replaces {withdrawn}, and so supersedes {meant[0].id}.")
    elif not standing:
        remarks.append(f"It replaces {withdrawn}, of which no record is in force.")
    for old in standing:
        if not meant or old is not meant[0]:
            remarks.append(f"The record at {old.source} still rests on the withdrawn {withdrawn}.")
    return keys
