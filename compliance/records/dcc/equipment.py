"""Which results of a certificate calibrate a piece of equipment, and how well."""

import math
from collections.abc import Sequence

from compliance.records.dcc import meanings
from compliance.records.dcc.certificate import DigitalCertificate
from compliance.records.dcc.figures import StatedUncertainty, in_si, own_shares, poorest
from compliance.records.dcc.kinds import RATIOS, other_kind
from compliance.records.dcc.results import CertifiedResult
from compliance.records.dcc.units import Nature
from compliance.records.problems import unusable
from compliance.records.sections.systems import Component, Kind, System

_MEASURED_BY = {
    Kind.THERMOMETER: (Nature.TEMPERATURE,),
    Kind.RESISTANCE_METER: (Nature.RESISTANCE, *RATIOS),
    Kind.CURRENT_TRANSFORMER: (Nature.CURRENT, *RATIOS),
    Kind.POWER_METER: (Nature.POWER, Nature.VOLTAGE, Nature.CURRENT, *RATIOS),
}
_OF_VOLTAGE = (Nature.VOLTAGE, *RATIOS)


def measured_by(subject: System | Component) -> tuple[Nature, ...]:
    if isinstance(subject, System):
        return (Nature.TIME, *_OF_VOLTAGE)
    return _MEASURED_BY.get(subject.kind, _OF_VOLTAGE)


def _shares(
    certificate: DigitalCertificate, result: CertifiedResult
) -> list[StatedUncertainty] | None:
    """The uncertainties relative to what was measured; None if that is not in the table."""
    if not meanings.is_error(result) and result.nature is not Nature.RELATIVE:
        return own_shares(result)
    if result.nature in RATIOS:
        return in_si(result)
    if (levels := meanings.levels_beside(certificate, result, result.nature)) is None:
        return None
    return [
        StatedUncertainty(size.uncertainty and size.uncertainty / abs(level.value), size.k)
        for size, level in zip(in_si(result), levels.points, strict=True)
        if level.number
    ]


def equipment_results(
    certificate: DigitalCertificate, component: Component, chosen: Sequence[int]
) -> list[CertifiedResult]:
    measured = measured_by(component)

    def fault(result: CertifiedResult) -> str:
        if result.nature not in measured:
            return f"it is {result.nature}"
        if reason := result.fault or other_kind(certificate, result, measured):
            return reason
        return "" if any(point.uncertainty for point in result.points) else "it has no uncertainty"

    purpose = f"the calibration of the {component.kind.words} {component.id}"
    results = [meanings.numbered(certificate, number) for number in dict.fromkeys(chosen)]
    for result in results:
        if reason := fault(result):
            raise meanings.refused(result, purpose, reason)
    if not (results := results or [each for each in certificate.results if not fault(each)]):
        cause = f"No result with an uncertainty is of a kind that could be {purpose}."
        for each in certificate.results:
            if each.nature in measured and any(point.uncertainty for point in each.points):
                cause += f" Result {each.number} is not: {fault(each)}."
                break
        raise unusable(certificate.source, cause)
    return results


def equipment_uncertainty(
    certificate: DigitalCertificate, results: Sequence[CertifiedResult]
) -> dict[str, str]:
    if results[0].nature is Nature.TEMPERATURE:
        fields = poorest([size for result in results for size in in_si(result)], 1, "K")
        return {key.replace("unc", "temperature_unc"): text for key, text in fields.items()}
    sizes: list[StatedUncertainty] = []
    for result in results:
        if (shares := _shares(certificate, result)) is None:
            fault = "the level of each error is not plain. Choose others with --result"
            raise meanings.refused(result, "made relative", fault)
        sizes += [
            size if math.isfinite(size.uncertainty or 0) else StatedUncertainty(None, None)
            for size in shares
        ]
    return poorest(sizes)
