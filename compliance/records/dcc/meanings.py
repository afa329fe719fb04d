"""What the results of a certificate mean. Where there is a doubt, the user is asked."""

import math
import re
from collections.abc import Iterable, Sequence

from compliance.records.dcc.certificate import DigitalCertificate
from compliance.records.dcc.kinds import other_kind
from compliance.records.dcc.matching import named
from compliance.records.dcc.results import CertifiedResult
from compliance.records.dcc.stages import AdjustmentStage
from compliance.records.dcc.units import Nature
from compliance.records.problems import InputError, unusable
from compliance.records.sections.record import Polarity


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


_SCALE_FACTOR = _words(
    r"scale.?factor|divi(?:der|sion).?(?:ratio|factor)|voltage.?ratio|ma(?:ß|ss)stabs?faktor"
    r"|skal(?:en|ierungs)faktor|teilerverh|facteur d.échelle|coefficient de conversion"
    r"|fac?tor de escala|fattore di scala|schaalfactor|skalfaktor"
)
_ERROR = _words(
    r"err(?:or|eur|o\b)|deviation|correction|correcci|correç|differen|abweichung|fehler|korrektur"
    r"|écart|desv|scostamento"
)
_ABOUT_A_FACTOR = _words(
    r"uncertain|unsicher|incert|nominal|nenn|rated|previous|former|\bold\b|\blast\b|before|found"
    r"|vorherig|change|änderung|drift|variation|linear|stabil|toleran|limit|grenz|temperatur"
    r"|coverage|recipro|inverse|normali[sz]|relativ|number|anzahl|reference|referenz|standard"
    r"|\bset\b|setting|\bmin|\bmax"
)
_AS_FOUND = _words(r"as.?(?:found|received)|before|adjustment|repair")
_INPUT = _words(r"referen|applied|input|primary|test.?voltage|level|bezug|prüfspannung|eingang")
_OUTPUT = _words(r"output|secondary|reading|indicat|measured|ausgang|anzeige|angezeigt|uncertain")
_POLARITIES = {Polarity.POSITIVE: _words(r"\bpositi"), Polarity.NEGATIVE: _words(r"\bn[eé]gati")}


def is_error(result: CertifiedResult) -> bool:
    return bool(_ERROR.search(result.wording or result.name))


def fault_as_scale_factor(certificate: DigitalCertificate, result: CertifiedResult) -> str:
    """Why the result cannot be a scale factor, whatever the user says; or nothing."""
    if result.nature is not Nature.NUMBER:
        return f"it is {result.nature}"
    if is_error(result):
        return "it is an error or a correction"
    if fault := result.fault or other_kind(certificate, result, [Nature.VOLTAGE]):
        return fault
    if not all(point.number > 0 for point in result.points):
        return "not all its values are numbers above zero"
    return ""


def _is_called_scale_factor(result: CertifiedResult) -> bool:
    """By its own name; or, if that only calls it a value, by the name of its table."""
    own = re.sub(r"(?i)basic|measured|mean|value|result|[\W_]", "", result.wording)
    wording = result.wording if own else result.context
    doubtful = _ABOUT_A_FACTOR.search(wording) or _ERROR.search(wording)
    outdated = re.search(r"(?i)previous|before|as.found|nominal|history", result.context)
    return bool(_SCALE_FACTOR.search(wording)) and not doubtful and not outdated


def is_scale_factor(certificate: DigitalCertificate, result: CertifiedResult) -> bool:
    return not fault_as_scale_factor(certificate, result) and _is_called_scale_factor(result)


def scale_factors_as_found(
    certificate: DigitalCertificate, final: Sequence[CertifiedResult]
) -> list[CertifiedResult]:
    """The results that give the scale factor of `final` before an adjustment."""
    polarity = polarity_of(final, [])
    found = []
    for result in certificate.results:
        plain = result._replace(
            stage=AdjustmentStage.AS_LEFT,
            wording=_AS_FOUND.sub("", result.wording),
            context=_AS_FOUND.sub("", result.context),
        )
        is_alike = any(result.wording == each.wording for each in final if each.wording)
        if (
            result.stage is AdjustmentStage.AS_FOUND
            and not fault_as_scale_factor(certificate, plain)
            and (is_alike or _is_called_scale_factor(plain))
            and len({polarity, polarity_of([result], [])} - {Polarity.BOTH}) < 2
        ):
            found.append(result)
    return found


def numbered(certificate: DigitalCertificate, number: int) -> CertifiedResult:
    if not 1 <= number <= len(certificate.results):
        cause = f"There is no result {number}; the certificate has {len(certificate.results)}."
        raise unusable(certificate.source, cause)
    return certificate.results[number - 1]


def refused(result: CertifiedResult, purpose: str, fault: str) -> InputError:
    return unusable(result.source, f"Result {result.number} cannot be {purpose}: {fault}.")


def scale_factor_of(
    certificate: DigitalCertificate, chosen: Sequence[int]
) -> list[CertifiedResult]:
    """The results that hold the scale factor: one, unless the user names more."""
    if chosen:
        results = [numbered(certificate, number) for number in dict.fromkeys(chosen)]
        for result in results:
            if fault := fault_as_scale_factor(certificate, result):
                raise refused(result, "the scale factor", fault)
        return results
    possible = [
        each for each in certificate.results if not fault_as_scale_factor(certificate, each)
    ]
    if len(plain := list(filter(_is_called_scale_factor, possible))) == 1:
        return plain
    if not possible:
        cause = (
            "No result can be a scale factor, which is a plain number or a ratio of voltages, so "
            "--result has none to choose. If one follows from them, enter it on a worksheet."
        )
        for result in filter(_is_called_scale_factor, certificate.results):
            if result.fault:
                cause += f" Result {result.number} is set aside: {result.fault}."
                break
    else:
        numbers = named(result.number for result in possible)
        cause = f"It is not plain which result is the scale factor: give --result ({numbers})."
    raise unusable(certificate.source, cause)


def _finite(values: Iterable[float]) -> list[float]:
    return [value for value in values if math.isfinite(value)]


def levels_beside(
    certificate: DigitalCertificate, result: CertifiedResult, nature: Nature
) -> CertifiedResult | None:
    """The column that gives the level of each value of `result`, if it is plain."""
    columns = [c for c in certificate.beside(result) if c.nature is nature and not is_error(c)]
    inputs = [column for column in columns if _INPUT.search(column.wording)]
    others = [column for column in columns if not _OUTPUT.search(column.wording)]
    if len(found := inputs or others) > 1:
        found = [column for column in found if "reference Value" in column.wording]
    return found[0] if len(found) == 1 else None


def voltages_of(certificate: DigitalCertificate, results: Iterable[CertifiedResult]) -> list[float]:
    """The voltages at which the results were obtained, with their signs."""
    columns = (levels_beside(certificate, result, Nature.VOLTAGE) for result in results)
    return _finite(p.value for column in columns if column for p in column.points if p.number)


def span_of(
    certificate: DigitalCertificate, voltages: Sequence[float]
) -> tuple[float, float] | None:
    """What both polarities cover; without levels, the range of validity that is stated."""
    limits = _finite(p.value for p in certificate.validity if p.unit.nature is Nature.VOLTAGE)
    is_stated = len(limits) == 2 and min(limits) > 0
    if is_stated and len(set(map(abs, voltages))) < 2:
        return min(limits), max(limits)
    sides = [side for sign in (1, -1) if (side := [abs(v) for v in voltages if v * sign > 0])]
    if not sides:
        return None
    low, high = max(map(min, sides)), min(map(max, sides))
    # Levels are never hit exactly, and the issuer's statement allows for that.
    if is_stated and _are_near(limits, (low, high)):
        return min(limits), max(limits)
    if is_stated:
        low, high = max(low, min(limits)), min(high, max(limits))
    return (low, high) if low <= high else None


def _are_near(limits: Iterable[float], ends: Iterable[float]) -> bool:
    pairs = zip(sorted(limits), ends, strict=True)
    return all(math.isclose(limit, end, rel_tol=0.05) for limit, end in pairs)


def polarity_of(results: Iterable[CertifiedResult], voltages: Sequence[float]) -> Polarity:
    """The one polarity that names or signs show. Levels above zero may be magnitudes."""
    found: set[Polarity] = set()
    for result in results:
        for wording in (result.wording, result.context):
            if sides := {side for side, words in _POLARITIES.items() if words.search(wording)}:
                found |= sides
                break
    if not found and voltages and max(voltages) < 0:
        return Polarity.NEGATIVE
    return found.pop() if len(found) == 1 else Polarity.BOTH
