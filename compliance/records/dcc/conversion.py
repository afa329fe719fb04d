"""The record that a certificate stands for: a performance test, or a calibration of equipment."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from compliance.metrology.scale_factors import largest_deviation, mean
from compliance.records.dcc import matching, meanings
from compliance.records.dcc.certificate import DigitalCertificate
from compliance.records.dcc.conformity import result_at
from compliance.records.dcc.equipment import equipment_results, equipment_uncertainty, measured_by
from compliance.records.dcc.figures import figure, in_si, own_shares, poorest
from compliance.records.dcc.kinds import may_be_about
from compliance.records.dcc.matching import named
from compliance.records.dcc.replacement import replacement_keys
from compliance.records.dcc.results import CertifiedResult
from compliance.records.dcc.stages import AdjustmentStage
from compliance.records.dcc.units import Nature
from compliance.records.laboratory import Laboratory
from compliance.records.problems import InputError, Problem, unusable
from compliance.records.sections.record import Polarity, Result, VoltageType
from compliance.records.sections.systems import Component, Kind, System
from compliance.records.sections.time_parameters import Parameter
from compliance.records.sections.uncertainties import UncertaintyOf

T = TypeVar("T")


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


def _mean_of(results: Sequence[CertifiedResult]) -> str:
    return figure(mean([point.value for result in results for point in result.points]))


def _scale_factor(results: Sequence[CertifiedResult], remarks: list[str]) -> dict[str, Any]:
    values = [point.value for result in results for point in result.points]
    fields: dict[str, Any] = {"method": "certificate", "value": _mean_of(results)}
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
    if result.fault or any(math.isnan(point.number) for point in result.points):
        raise meanings.refused(result, purpose, result.fault or "it is incomplete")
    scale, unit = (1e6, "µs") if result.nature is Nature.TIME else (100, "%")
    error = max((point.value for point in result.points), key=abs)
    fields: dict[str, Any] = {"parameter": parameter.value, "error": figure(error * scale, unit)}
    fields |= poorest(in_si(result), scale, unit)
    if times := meanings.levels_beside(certificate, result, Nature.TIME):
        values = sorted({point.value for point in times.points if point.value > 0})
        fields["calibrated_at"] = [figure(value * 1e6, "µs") for value in values]
    return fields


def _stated_results(certificate: DigitalCertificate, remarks: list[str]) -> dict[str, str]:
    """The item's result, and what that was before an adjustment or a repair."""
    fields: dict[str, str] = {}
    for key, stage in (("result", AdjustmentStage.AS_LEFT), ("as_found", AdjustmentStage.AS_FOUND)):
        if result := result_at(certificate, stage, remarks):
            fields[key] = result.value
    if "as_found" in fields:
        remarks.append(f"Its result before the adjustment or repair is kept: {fields['as_found']}.")
    return fields


def _needed_unless_failed(
    certificate: DigitalCertificate,
    subject: System | Component,
    choices: Choices,
    remarks: list[str],
    read: Callable[[], T],
) -> T | None:
    """Figures that cannot be read do not keep a failure out of the records."""
    try:
        return read()
    except InputError as error:
        fails = result_at(certificate, AdjustmentStage.AS_LEFT, []) is Result.FAIL
        if choices.results or not (fails and may_be_about(certificate, measured_by(subject))):
            raise
        remarks.append(f"The failure is taken without figures. {error.problems[0].cause}")
        return None


def _performance_test(
    certificate: DigitalCertificate, lab: Laboratory, system: System, choices: Choices
) -> Conversion:
    remarks: list[str] = []
    stated = _stated_results(certificate, remarks)
    results = _needed_unless_failed(
        certificate,
        system,
        choices,
        remarks,
        lambda: meanings.scale_factor_of(certificate, choices.results),
    )
    range_ = matching.range_of(certificate, system, choices.range_id)
    record: dict[str, Any] = {"system": system.id, "range": range_.id}
    if not results:
        record |= {"polarity": choices.polarity.value} if choices.polarity else {}
        return Conversion("performance_tests", record | stated, remarks)
    factor = _scale_factor(results, remarks)
    if before := meanings.scale_factors_as_found(certificate, results):
        factor["as_found"] = _mean_of(before)
        remarks.append(f"The scale factor as found is result {named(r.number for r in before)}.")
    elif any(result.before_adjustment for result in certificate.results):
        remarks.append(
            "The item was adjusted or repaired, but its scale factor as found is not plain."
        )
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
    if range_.voltage_type.has_polarity:
        polarity = choices.polarity or meanings.polarity_of(results, voltages)
        record["polarity"] = polarity.value
        if polarity is Polarity.BOTH and not choices.polarity and min(voltages, default=0) >= 0:
            remarks.append("It is taken to serve both polarities; --polarity narrows that.")
    record |= {**stated, "scale_factor": factor}
    if choices.time_errors:
        record["time_parameters"] = [_time_parameter(certificate, *e) for e in choices.time_errors]
    elif range_.voltage_type.is_impulse:
        remarks.append("No time parameter is taken; --time-error names the result for each.")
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


def _values_found_and_left(
    certificate: DigitalCertificate, results: Sequence[CertifiedResult]
) -> dict[str, str]:
    factors = [each for each in results if meanings.is_scale_factor(certificate, each)]
    if len(factors) == 1 and (before := meanings.scale_factors_as_found(certificate, factors)):
        return {"value": _mean_of(factors), "value_as_found": _mean_of(before)}
    return {}


def _equipment_calibration(
    certificate: DigitalCertificate, lab: Laboratory, component: Component, choices: Choices
) -> Conversion:
    if item := matching.item_of(component, certificate, lab):
        certificate = certificate.about(item)

    def read() -> tuple[list[CertifiedResult], dict[str, str]]:
        found = equipment_results(certificate, component, choices.results)
        return found, equipment_uncertainty(certificate, found)

    remarks: list[str] = []
    stated = _stated_results(certificate, remarks)
    figures = _needed_unless_failed(certificate, component, choices, remarks, read)
    results, uncertainty = figures or ([], {})
    record: dict[str, Any] = {"component": component.id, **uncertainty}
    if results:
        numbers = named(result.number for result in results)
        remarks.append(f"The uncertainty is the largest in result {numbers}.")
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
    record |= stated | _values_found_and_left(certificate, results)
    if "as_found" not in stated and any(each.before_adjustment for each in certificate.results):
        remarks.append("It was adjusted or repaired. Whether it conformed as found is not stated.")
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
    remarks = conversion.remarks
    conversion.record |= replacement_keys(certificate, lab, conversion.record, remarks)
    if certificate.previous:
        remarks.append(f"The certificate refers to the earlier {certificate.previous}.")
    remarks += certificate.remarks
    if set_aside := [result for result in certificate.results if result.objection]:
        numbers = named(result.number for result in set_aside)
        remarks.append(f"Result {numbers} is not used: {set_aside[0].objection}.")
    return conversion


def signature_words(certificate: DigitalCertificate) -> str:
    if certificate.signed:
        return "Its signature was not verified."
    return "It carries no signature, so its origin was not verified."
