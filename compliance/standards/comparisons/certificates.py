"""Certificates brought to a comparison's conditions and date (EURAMET.EM-S46, Table 2)."""

import math
from dataclasses import dataclass
from datetime import date

from compliance.metrology import certificates
from compliance.metrology.comparison import COVERAGE_FACTOR
from compliance.metrology.interpolation import interpolate
from compliance.records.problems import unusable
from compliance.records.sections.comparisons import ComparedStandard, Comparison, DividerCertificate


@dataclass(frozen=True)
class CorrectedCertificate:
    """The corrections and the expanded uncertainty are relative."""

    record: DividerCertificate
    temperature: float
    self_heating: float
    voltage: float

    @property
    def scale_factor(self) -> float:
        return self.record.scale_factor * (1 + self.temperature + self.self_heating + self.voltage)

    @property
    def uncertainty(self) -> float:
        own = self.record.uncertainty / self.record.k * COVERAGE_FACTOR
        return math.hypot(own, self.record.correction_uncertainty)


@dataclass(frozen=True)
class StandardOnTheDay:
    participant: str
    certificates: tuple[CorrectedCertificate, ...]
    scale_factor: float
    uncertainty: float
    """Relative and expanded: the larger of those used, since one laboratory's errors recur."""
    interpolated: bool
    """False if the date is not between two certificates, so that the nearest stands for it."""


def _condition(
    key: str, certificate: DividerCertificate, comparison: Comparison
) -> tuple[float, float]:
    """The certificate's temperature or voltage, and the comparison's."""
    for record in (comparison, certificate):
        if getattr(record, key) is None:
            cause = f"'{key}' is required here, because a coefficient is given that depends on it."
            raise unusable(record.source, cause)
    return getattr(certificate, key), getattr(comparison, key)


def _corrected(
    certificate: DividerCertificate, standard: ComparedStandard, comparison: Comparison
) -> CorrectedCertificate:
    temperature = self_heating = voltage = 0.0
    if arms := standard.temperature_coefficients:
        temperature = certificates.temperature_correction(
            arms.high_voltage_arm,
            arms.low_voltage_arm,
            *_condition("temperature", certificate, comparison),
        )
    if heating := standard.self_heating:
        self_heating = certificates.self_heating_correction(
            heating.change, heating.at, *_condition("voltage", certificate, comparison)
        )
    if standard.voltage_coefficient is not None:
        voltage = certificates.voltage_correction(
            standard.voltage_coefficient, *_condition("voltage", certificate, comparison)
        )
    return CorrectedCertificate(certificate, temperature, self_heating, voltage)


def on_the_day(standard: ComparedStandard, comparison: Comparison, day: date) -> StandardOnTheDay:
    dated = sorted(standard.certificates, key=lambda certificate: certificate.date)
    corrected = tuple(_corrected(certificate, standard, comparison) for certificate in dated)
    table = ((each.record.date.toordinal(), each.scale_factor) for each in corrected)
    found = interpolate(table, day.toordinal())
    before = [each for each in corrected if each.record.date <= day]
    after = [each for each in corrected if each.record.date >= day]
    uncertainty = max(each.uncertainty for each in before[-1:] + after[:1])
    return StandardOnTheDay(
        standard.participant, corrected, found.value, uncertainty, found.covered
    )
