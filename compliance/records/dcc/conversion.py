"""The record that a certificate stands for: a performance test, or a calibration of equipment."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from compliance.metrology.scale_factors import largest_deviation, mean
from compliance.records.dcc import matching, meanings
from compliance.records.dcc.certificate import CertifiedResult, DigitalCertificate
from compliance.records.dcc.equipment import equipment_results, equipment_uncertainty
from compliance.records.dcc.figures import figure, in_si, own_shares, poorest
from compliance.records.dcc.matching import named
from compliance.records.dcc.units import Nature
from compliance.records.laboratory import Laboratory
from compliance.records.problems import InputError, Problem, unusable
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.systems import Component, Kind, System
from compliance.records.sections.time_parameters import Parameter
from compliance.records.sections.uncertainties import UncertaintyOf

_FAILED = {"fail", "conditionalFail", "noPass"}


@dataclass(frozen=True)
class Choices:
    """What the user has settled by option."""

    subject: str | None = None
    issuer: str | None = None
    range_id: str | None = None
    results: Sequence[int] = ()
    polarity: Polarity | None = None
    span: tuple[float, float] | None = None
    uncertainty_of: UncertaintyOf | None = None
    time_errors: Sequence[tuple[Parameter, int]] = ()
    voltage_type: VoltageType | None = None


@dataclass
class Conversion:
    section: str
    record: dict[str, Any]
    """Its values are text, as in a file."""
    remarks: list[str] = field(default_factory=list)


def _scale_factor(results: Sequence[CertifiedResult], remarks: list[str]) -> dict[str, Any]:
    values = [point.value for result in results for point in result.points]
    fields: dict[str, Any] = {"method": "certificate", "value": figure(mean(values))}
    fields |= poorest([size for result in results for size in own_shares(result)])
    remarks.append(f"The scale factor is result {named(result.number for result in results)}.")
    if max(values) > min(values):
        spread = figure(abs(largest_deviation(values)) * 100, "%")
        fields["contributions"] = [{"name": "Spread of the certified values", "half_width": spread}]
        remarks.append(
            f"It is the mean of {len(values)} values. The largest of their uncertainties is "
            "taken, and their spread is added to the budget."
        )
    return fields


def _time_parameter(
    certificate: DigitalCertificate, parameter: Parameter, number: int
) -> dict[str, Any]:
    """The error that is farthest from zero stands for all."""
    result = meanings.numbered(certificate, number)
    purpose = f"the error of {parameter}"
    if result.nature not in (Nature.TIME, Nature.RELATIVE):
        raise meanings.refused(result, purpose, f"it is {result.nature}")
    if result.before_adjustment or any(math.isnan(point.number) for point in result.points):
        raise meanings.refused(result, purpose, "it is incomplete, or from before an adjustment")
    scale, unit = (1e6, "µs") if result.nature is Nature.TIME else (100, "%")
    error = max((point.value for point in result.points), key=abs)
    fields: dict[str, Any] = {"parameter": parameter.value, "error": figure(error * scale, unit)}
    fields |= poorest(in_si(result), scale, unit)
    if times := meanings.levels_beside(certificate, result, Nature.TIME):
        values = sorted({point.value for point in times.points if point.value > 0})
        fields["calibrated_at"] = [figure(value * 1e6, "µs") for value in values]
    return fields


def _performance_test(
    certificate: DigitalCertificate, lab: Laboratory, system: System, choices: Choices
) -> Conversion:
    results = meanings.scale_factor_of(certificate, choices.results)
    range_ = matching.range_of(certificate, system, choices.range_id)
    remarks: list[str] = []
    factor = _scale_factor(results, remarks)
    voltages = meanings.voltages_of(certificate, results)
    if span := choices.span or meanings.span_of(certificate, voltages):
        factor["calibrated_range"] = [figure(end / 1e3, "kV") for end in span]
    else:
        remarks.append("The span that the certificate covers is not plain; --span gives it.")
    earlier = [test.scale_factor for test in lab.performance_tests.get(system.id, ())]
    if choices.uncertainty_of:
        factor["uncertainty_of"] = choices.uncertainty_of.value
    elif any(each and each.uncertainty_of is UncertaintyOf.MEASUREMENT for each in earlier):
        remarks.append(
            "The uncertainty is taken as that of the calibration alone. If it holds the "
            "influences of use, as an earlier certificate did, give --uncertainty-of measurement."
        )
    record: dict[str, Any] = {"system": system.id, "range": range_.id}
    if range_.voltage_type.has_polarity:
        polarity = choices.polarity or meanings.polarity_of(results, voltages)
        record["polarity"] = polarity.value
        if polarity is Polarity.BOTH and not choices.polarity and min(voltages, default=0) >= 0:
            remarks.append("It is taken to serve both polarities; --polarity narrows that.")
    record["scale_factor"] = factor
    if choices.time_errors:
        record["time_parameters"] = [_time_parameter(certificate, *e) for e in choices.time_errors]
    elif range_.voltage_type.is_impulse:
        remarks.append("No time parameter is taken; --time-error names the result for each.")
    if certificate.conformity & _FAILED:
        remarks.append("The issuer states that the item does not conform. Read the certificate.")
    return Conversion("performance_tests", record, remarks)


def _equipment_remarks(
    certificate: DigitalCertificate, lab: Laboratory, component: Component
) -> Iterator[str]:
    if holders := matching.systems_with(component.id, certificate, lab):
        yield (
            f"This is no performance test of {named(holders)}. For one by components, enter the "
            "scale factor of each on a worksheet."
        )
    items = certificate.items
    if items and all(matching.has_other_serial(component, item) for item in items):
        yield f"{component.id} has the serial number {component.serial}; the item has another."


def _equipment_calibration(
    certificate: DigitalCertificate, lab: Laboratory, component: Component, choices: Choices
) -> Conversion:
    results = equipment_results(certificate, component, choices.results)
    record: dict[str, Any] = {"component": component.id}
    record |= equipment_uncertainty(certificate, results)
    remarks = [f"The uncertainty is the largest in result {named(r.number for r in results)}."]
    earlier = lab.equipment_calibrations.get(component.id, ())
    if choices.voltage_type:
        record["voltage_type"] = choices.voltage_type.value
    elif types := [each.voltage_type for each in earlier if each.voltage_type]:
        cause = f"{component.id} is calibrated by type of voltage ({named(types)})"
        raise unusable(certificate.source, f"{cause}: give --voltage-type.")
    elif component.kind is Kind.CALIBRATOR:
        remarks.append("It is taken to serve every type of voltage; --voltage-type narrows that.")
    levels = (
        choices.span
        or meanings.voltages_of(certificate, results)
        or [
            point.value
            for result in results
            if result.nature is Nature.VOLTAGE and not meanings.is_error(result)
            for point in result.points
            if abs(point.number) > 0
        ]
    )
    if levels:
        record["up_to"] = figure(max(map(abs, levels)), "V")
    if certificate.conformity & _FAILED:
        record["result"] = "fail"
    elif certificate.conformity == {"pass"}:
        record["result"] = "pass"
    remarks += _equipment_remarks(certificate, lab, component)
    return Conversion("equipment_calibrations", record, remarks)


def _refuse_unfit_options(
    certificate: DigitalCertificate, subject: System | Component, choices: Choices
) -> None:
    options: dict[str, object] = {"--voltage-type": choices.voltage_type}
    if isinstance(subject, Component):
        options = {
            "--range": choices.range_id,
            "--polarity": choices.polarity,
            "--uncertainty-of": choices.uncertainty_of,
            "--time-error": choices.time_errors,
        }
    if given := [name for name, value in options.items() if value]:
        kind = subject.kind.words if isinstance(subject, Component) else "system"
        raise unusable(certificate.source, f"{given[0]} is not for the {kind} {subject.id}.")


def convert(certificate: DigitalCertificate, lab: Laboratory, choices: Choices) -> Conversion:
    """The record, or an InputError that names the options which would settle what is open."""
    problems: list[Problem] = []
    try:
        issuer = matching.issuer_of(certificate, lab, choices.issuer)
    except InputError as error:
        problems += error.problems
    try:
        subject = matching.subject_of(certificate, lab, choices.subject)
        _refuse_unfit_options(certificate, subject, choices)
        if isinstance(subject, System):
            conversion = _performance_test(certificate, lab, subject, choices)
        else:
            conversion = _equipment_calibration(certificate, lab, subject, choices)
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(problems)
    subject_keys = {
        k: v for k, v in conversion.record.items() if k in ("system", "range", "component")
    }
    conversion.record = {
        **subject_keys,
        "date": certificate.last_day.isoformat(),
        "performed_by": issuer,
        "document": certificate.number,
        **conversion.record,
        "note": f"From a digital certificate on {named(certificate.items) or 'an unnamed item'}. "
        + signature_words(certificate),
    }
    if certificate.replaces:
        conversion.remarks.append(f"The certificate refers to the earlier {certificate.replaces}.")
    return conversion


def signature_words(certificate: DigitalCertificate) -> str:
    if certificate.signed:
        return "Its signature was not verified."
    return "It carries no signature, so its origin was not verified."
