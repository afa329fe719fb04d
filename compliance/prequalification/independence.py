"""Whether an organisation that a dossier names may be the supplier under another name."""

import re
import unicodedata

from compliance.records.laboratory import Laboratory

# Words that say what an organisation does or how it is incorporated, and not who it is.
_COMMON = """
    a ab ag and as bv calibration calibrations center centre co company corp corporation de
    department der des du electric electrical energy engineering example for fur gmbh group high
    holding hv inc institut institute invented kg la lab labor laboratories laboratory labs limited
    llc ltd measurement measurements metrology national nmi nv of oy plc power research s sa
    services spa standards systems technologies technology test testing the transformer
    transformers und voltage works
"""
_COMMON_WORDS = frozenset(_COMMON.split())


def _words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def _names_agree(first: str, second: str) -> bool:
    one, other = _words(first), _words(second)
    if one and "".join(one) == "".join(other):
        return True
    fewer, more = sorted((set(words) - _COMMON_WORDS for words in (one, other)), key=len)
    return bool(fewer) and fewer <= more


def likeness(lab: Laboratory, organisation_id: str) -> str:
    """What the organisation shares with the supplier, or nothing."""
    own, other = lab.lab, lab.issuers[organisation_id]
    if own.accreditation and other.accreditation:
        numbers = [
            "".join(_words(each.number or "")) for each in (own.accreditation, other.accreditation)
        ]
        if numbers[0] and numbers[0] == numbers[1]:
            return "the supplier's own accreditation number"
    if _names_agree(own.name or own.id, other.name or other.id):
        return "a name like the supplier's own"
    return ""


def is_independent(lab: Laboratory, issuer: str | None) -> bool:
    return issuer is not None and issuer in lab.organisations and not likeness(lab, issuer)
