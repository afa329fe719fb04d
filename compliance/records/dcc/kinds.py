"""Whether a plain number or a percentage is about the quantity that an item measures."""

import re
from collections.abc import Collection

from compliance.records.dcc.certificate import DigitalCertificate
from compliance.records.dcc.results import CertifiedResult
from compliance.records.dcc.units import Nature

RATIOS = (Nature.NUMBER, Nature.RELATIVE)

_WORDS = {
    Nature.VOLTAGE: r"volt|spannung|\btens[iã]|scale.?factor|ma(?:ß|ss)stab|divider|teiler",
    Nature.CURRENT: r"(?<!direct )(?<!alternating )current|\bstrom|courant|corr[i]?ente",
    Nature.POWER: r"power(?!.?freq)|leistung|puissance|pot[eê]n[cz]|\bloss|verlust",
    Nature.RESISTANCE: r"r[eé]sist[aeê]n|widerstand",
    Nature.TEMPERATURE: r"temp[eé]ratur|thermomet",
    Nature.TIME: r"time.?base|zeitbasis|\btime\b|\bT[12]\b",
    Nature.OTHER: r"humid|h?umedad|umidad|umidità|feucht|hygro|\br\.?[hf]\b|pressure|pression"
    r"|druck|\bmass\b|\bforce\b|torque|\bflow\b|\blength|density|concentration|capacitance"
    r"|kapazität|dissipation|distortion|klirr|frequency.?(?:error|deviation)",
}
_PATTERNS = {nature: re.compile(words, re.IGNORECASE) for nature, words in _WORDS.items()}
_REFERENCE = re.compile(r"(?i)referen|applied|nominal|bezug")


def _named(wording: str) -> dict[Nature, str]:
    found = ((nature, pattern.search(wording)) for nature, pattern in _PATTERNS.items())
    return {nature: match[0] for nature, match in found if match}


def may_be_about(certificate: DigitalCertificate, measured: Collection[Nature]) -> bool:
    """False if it has results, and all of them are of other kinds of quantity."""
    return not certificate.results or any(
        result.nature in measured and not other_kind(certificate, result, measured)
        for result in certificate.results
    )


def other_kind(
    certificate: DigitalCertificate, result: CertifiedResult, measured: Collection[Nature]
) -> str:
    """A clause that says why a ratio is not one of the `measured` quantities; or nothing.

    Its unit cannot tell. The nearest thing that names a quantity decides: its own name, the
    columns beside it, the headings above it, and last the item.
    """
    if result.nature not in RATIOS:
        return ""
    beside = [column for column in certificate.beside(result) if column.nature not in RATIOS]
    levels = {
        column.nature: column.points[0].unit.symbol
        for column in beside
        # A ratio may well be given against the frequency or the front time.
        if column.nature in measured
        or (_REFERENCE.search(column.wording) and column.nature is not Nature.TIME)
        if not column.points[0].unit.symbol.endswith("Hz")
    }
    references = [c.wording for c in certificate.beside(result) if _REFERENCE.search(c.wording)]
    items = " | ".join(label for item in certificate.items for label in item.labels)
    for found in (
        _named(result.wording),
        levels,
        _named(" | ".join(references)),
        _named(result.context),
        {n: word for n, word in _named(items).items() if n in (Nature.OTHER, *measured)},
    ):
        if any(nature in measured for nature in found):
            return ""
        if found:
            return f"it is about another kind of quantity ('{next(iter(found.values()))}')"
    return ""
