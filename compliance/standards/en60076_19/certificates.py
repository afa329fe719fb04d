"""The certificates that govern a set of loss instruments on one day."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from compliance.metrology.combination import rectangular
from compliance.metrology.quantities import Dimension, percent, show
from compliance.records.laboratory import Laboratory
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.budget import Estimate
from compliance.traceability.chains import Chains


class Instrument(NamedTuple):
    id: str
    kind: Kind
    certificate: EquipmentCalibration | None


class Certificates(NamedTuple):
    instruments: tuple[Instrument, ...] = ()

    def of(self, kind: Kind) -> list[Instrument]:
        return [each for each in self.instruments if each.kind is kind]

    def of_wattmeter(self, index: int, count: int) -> "Certificates":
        """Where there is one instrument of a kind for each wattmeter, they are listed in order."""
        return Certificates(
            tuple(
                each
                for each in self.instruments
                if len(alike := self.of(each.kind)) != count or alike[index] is each
            )
        )

    @property
    def of_apparent_power(self) -> Estimate | None:
        """The power meter's standard uncertainty as a share of the apparent power; the poorest."""
        meters = self.of(Kind.POWER_METER)
        found = [
            certified(record, record.uncertainty, Dimension.RATIO)
            for _, _, record in meters
            if record and record.of_apparent_power and record.uncertainty
        ]
        if not found:
            return None
        gap = "an uncertainty of the apparent power on the certificate of each power meter"
        return max(found)._replace(lacking=(gap,) * (len(found) < len(meters)))


NO_CERTIFICATES = Certificates()


def cited(record: EquipmentCalibration) -> str:
    return record.document or f"the certificate of {record.date}"


def certified(record: EquipmentCalibration, expanded: float, dimension: Dimension) -> Estimate:
    """The standard uncertainty behind a figure of a certificate."""
    size = percent(expanded) if dimension is Dimension.RATIO else show(expanded, dimension, 3)
    if record.k is None:
        return Estimate(rectangular(expanded), f"{cited(record)}: ±{size}, no k")  # 10.3.2.2
    return Estimate(expanded / record.k, f"{cited(record)}: {size}, k = {record.k:g}")


def certificates_on(
    day: date | None, names: Iterable[str], lab: Laboratory, chains: Chains
) -> Certificates:
    """Whether a certificate was still valid is for the rule on traceability to say."""
    parts = (lab.components[name] for name in dict.fromkeys(names))
    return Certificates(
        tuple(
            Instrument(
                each.id, each.kind, chains.calibration_of(each, day, each.kind) if day else None
            )
            for each in parts
        )
    )
