"""Follows each calibration up to its source, judging every link on the day it was used."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Protocol

from compliance.metrology.intervals import Interval
from compliance.metrology.limits import Nominal, greater_than, less_than
from compliance.metrology.quantities import percent, volts
from compliance.records.configuration import Moment
from compliance.records.laboratory import Laboratory
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Result, VoltageType
from compliance.records.sections.scale_factors import Certificate, ComponentScaleFactor, Method
from compliance.records.sections.systems import (
    LOSS_INSTRUMENTS,
    Component,
    Kind,
    Range,
    System,
    SystemClass,
)
from compliance.records.sections.uncertainties import Stated
from compliance.traceability.accreditation import Measurand, authority
from compliance.traceability.links import Link, Reliance, Standing
from compliance.traceability.suitability import Demand, outside_environment, polarity_of, suitable

_LOOP = "the chain is a loop: {} relies on itself"


class Judge(Protocol):
    """What only the rules can say."""

    @property
    def nominal(self) -> Nominal: ...

    def standing(self, system: System, moment: Moment) -> Standing: ...

    def certificate_life(self, holder: System | Component) -> Interval: ...

    def expanded(self, stated: Stated) -> float | None: ...

    def shared_part(self, link: Link, other: System) -> str | None: ...


def _unproven(link: Link, fault: str) -> Link:
    return link if link.fault else replace(link, fault=fault, unproven=True)


def _broken(link: Link, fault: str) -> Link:
    return replace(link, fault=fault, unproven=False, gap=None)


def _needs_uncertainty(link: Link, stated: Stated) -> Link:
    if stated.standard_uncertainty is None:
        return _unproven(link, "no uncertainty with its coverage factor k is stated")
    return link if link.uncertainty else replace(link, uncertainty=stated.uncertainty)


def _voltage_type(quantity: Measurand | None) -> VoltageType | None:
    """Losses are measured with alternating voltage, and winding resistances with direct voltage."""
    if isinstance(quantity, Kind):
        return VoltageType.DC if quantity is Kind.RESISTANCE_METER else VoltageType.AC
    return quantity


class Chains:
    def __init__(self, lab: Laboratory, judge: Judge) -> None:
        self._lab = lab
        self.judge = judge
        self._equipment: dict[tuple[int, Measurand | None], Link] = {}
        self._serving: dict[tuple[str, date, Measurand | None], list[EquipmentCalibration]] = {}

    def of_test(
        self, test: PerformanceTest, range_: Range, voltages: Sequence[float], is_part: bool = False
    ) -> tuple[Link, ...]:
        """The links that a performance test stands on; `voltages` are its comparison's levels.

        A part of a test that calibrates nothing, such as the interference test, stands on none.
        """
        link = Link(
            test.system, "", Reliance.REFERENCE, test.date, test.source, range_.id,
            document=test.document,
        )  # fmt: skip
        factor = test.scale_factor
        span = factor.calibrated_range if factor else None
        timed_at = [entry.voltage for entry in test.time_parameters if entry.voltage]
        demand = Demand(
            range_.voltage_type,
            [*voltages, *(span or ()), *timed_at],
            polarity_of(test, range_),
            range_.epoch,
            range_.t2_max,
            test.conditions,
            range_.frequency,
        )
        entries = factor.components if factor else ()
        links = [self._of_component(entry, test, link, demand) for entry in entries]
        certified = factor is not None and factor.method is Method.CERTIFICATE
        # With every scale factor certified, only impulses measured on the whole need a source.
        measured_whole = bool(test.time_parameters or test.epoch_scale_factors or test.tail_chopped)
        measured_whole |= not entries and (factor is not None or not is_part)
        if test.reference:
            links.append(self.through(link, test.reference, demand))
        issuers = self._lab.organisations if test.reference else self._lab.issuers
        if test.performed_by in issuers and (certified or not test.reference):
            if measured_whole:
                top = self._at_organisation(link, test.performed_by, demand)
                links.append(_needs_uncertainty(top, factor) if certified and factor else top)
        elif measured_whole and not test.reference:
            links.append(self._without_source(link, test.performed_by))
        return tuple(links)

    def _of_component(
        self, entry: ComponentScaleFactor, test: PerformanceTest, whole: Link, demand: Demand
    ) -> Link:
        certificate = entry.certificate or Certificate()
        link = replace(
            whole,
            day=certificate.date or test.date,
            source=entry.source,
            component=entry.component,
            document=certificate.document,
        )
        if link.day > test.date:
            link = replace(link, provider=certificate.issued_by or "", day=test.date)
            return _broken(link, f"its certificate of {certificate.date} is later than the test")
        demand = Demand(demand.voltage_type, entry.calibrated_range or (), demand.polarity)
        link = self._issued(link, certificate.issued_by, certificate.reference, demand)
        life = self.judge.certificate_life(self._lab.systems[test.system])
        if certificate.date is None:
            link = _unproven(link, "its certificate has no date")
        elif test.date > life.after(certificate.date):
            link = _broken(link, f"its certificate was older than {life} on {test.date}")
        if not certificate.document:
            link = _unproven(link, "its certificate has no number")
        return _needs_uncertainty(link, entry)

    def _issued(
        self,
        link: Link,
        issuer: str | None,
        reference: str | None,
        demand: Demand,
        kind: Kind | None = None,
    ) -> Link:
        """A calibration that is made with the laboratory's own means, or by an organisation.

        `kind` is that of the loss instrument for whose sake it is followed, if any.
        """
        if reference:
            return self.through(link, reference, demand, kind)
        if issuer in self._lab.issuers:
            return self._at_organisation(link, issuer, demand, kind)
        return self._without_source(link, issuer)

    @staticmethod
    def _without_source(link: Link, performer: str | None) -> Link:
        if performer is None:
            return _unproven(link, "the record does not say who calibrated it, or against what")
        return _unproven(link, "the laboratory's own calibration names no `reference`")

    def _at_organisation(
        self, link: Link, name: str, demand: Demand, kind: Kind | None = None
    ) -> Link:
        issuer, level = self._lab.issuers[name], max(demand.voltages, default=None)
        tolerance = self.judge.nominal.voltage
        found = authority(issuer, link.day, kind or demand.voltage_type, level, tolerance)
        user = self._lab.components.get(link.user)
        if found.fault and user and user.kind is Kind.CALIBRATOR and not kind:
            as_calibrator = authority(issuer, link.day, Kind.CALIBRATOR, level, tolerance)
            found = found if as_calibrator.fault else as_calibrator
        return replace(
            link,
            provider=name,
            reliance=Reliance.CERTIFICATE,
            basis=found.basis,
            fault=found.fault,
            unproven=found.gap is not None,
            gap=found.gap,
        )

    def through(self, link: Link, provider: str, demand: Demand, kind: Kind | None = None) -> Link:
        """`link` as a calibration against a reference system or with a piece of equipment."""
        if provider in self._lab.components:
            equipment, quantity = self._lab.components[provider], kind or demand.voltage_type
            link = self.with_equipment(link, equipment, quantity)
            found = self.calibration_of(equipment, link.day, quantity)
            level = max(demand.voltages, default=0)
            reach = found.up_to * (1 + self.judge.nominal.voltage) if found and found.up_to else 0
            if found and found.up_to and greater_than(level, reach) and not link.is_break:
                fault = f"{provider} is calibrated up to {volts(found.up_to)}, not {volts(level)}"
                link = _broken(link, fault)
        elif kind not in (None, Kind.VOLTAGE_TRANSFORMER):
            fault = f"{provider} measures voltage, and so cannot calibrate {link.user}"
            return _broken(replace(link, provider=provider), fault)
        else:
            system = self._lab.systems[provider]
            link = self.with_system(link, system, demand, Moment(link.day))
            if system.system_class is not SystemClass.REFERENCE:
                fault = f"{provider} is an approved system, and only a reference system calibrates"
                return _broken(replace(link, above=()), fault)
            if provider != link.user and (part := self.judge.shared_part(link, system)):
                link = _broken(
                    link, f"{part} is part of {provider}, so it was compared with itself"
                )
        if link.user in link.providers:
            return _broken(replace(link, above=()), _LOOP.format(link.user))
        return link

    def with_system(self, link: Link, system: System, demand: Demand, moment: Moment) -> Link:
        """`link` as a use of `system`, as that stood at `moment`."""
        standing = self.judge.standing(system, moment)
        used, unsuited = suitable(standing.in_force, demand._replace(nominal=self.judge.nominal))
        if outside := outside_environment(system, demand.conditions):
            unsuited = unsuited or f"was used at {outside}"
        fault = (unsuited or standing.fault) if standing.unproven else (standing.fault or unsuited)
        return replace(
            link,
            provider=system.id,
            uncertainty=max((c.uncertainty for c in used if c.uncertainty), default=None),
            fault=f"{system.id} {fault}" if fault else "",
            unproven=standing.unproven and not unsuited,
            used=tuple(used),
            above=tuple(dict.fromkeys(higher for c in used for higher in c.links)),
        )

    def with_equipment(self, link: Link, equipment: Component, quantity: Measurand | None) -> Link:
        """`link` as a use of a calibrator or an instrument."""
        use = partial(replace, link, provider=equipment.id, reliance=Reliance.CALIBRATOR)
        calibration = self.calibration_of(equipment, link.day, quantity)
        if calibration is None:
            what = f" for {quantity.words}" if isinstance(quantity, VoltageType) else ""
            return _unproven(use(), f"{equipment.id} had no calibration{what} by that day")
        above = self.of_equipment(calibration, quantity)
        uncertainty = self.judge.expanded(calibration) or calibration.uncertainty
        link = use(uncertainty=uncertainty, above=(above,))
        last_day = self.judge.certificate_life(equipment).after(calibration.date)
        if link.day > last_day:
            return _broken(link, f"the calibration of {equipment.id} had run out on {last_day}")
        if calibration.result is Result.FAIL:
            return _broken(link, f"{equipment.id} had failed its calibration of {calibration.date}")
        return link

    def calibration_of(
        self, equipment: Component, day: date, quantity: Measurand | None
    ) -> EquipmentCalibration | None:
        """The calibration that governs the use of `equipment` for `quantity` on `day`."""
        if (key := (equipment.id, day, quantity)) not in self._serving:
            self._serving[key] = [
                record
                for record in self._lab.equipment_calibrations.get(equipment.id, ())
                if record.date <= day
                and (quantity is None or record.voltage_type in (None, _voltage_type(quantity)))
            ]
        return self.governing(self._serving[key], quantity)

    def governing(
        self, records: Sequence[EquipmentCalibration], quantity: Measurand | None
    ) -> EquipmentCalibration | None:
        """The latest of `records`, which are in order of date; of one day's, the poorest."""
        if len(records) < 2 or records[-2].date < records[-1].date:
            return records[-1] if records else None

        def poorness(record: EquipmentCalibration) -> tuple[bool, bool, float]:
            broken = self.of_equipment(record, quantity).broken is not None
            return record.result is Result.FAIL, broken, record.standard_uncertainty or 0

        latest = [record for record in reversed(records) if record.date == records[-1].date]
        return max(latest, key=poorness)

    def of_equipment(self, calibration: EquipmentCalibration, quantity: Measurand | None) -> Link:
        """The link that a calibration of equipment stands on."""
        own_kind = self._lab.components[calibration.component].kind
        quantity = quantity or (own_kind if own_kind in LOSS_INSTRUMENTS else None)
        key = id(calibration), quantity
        if key not in self._equipment:
            link = Link(
                calibration.component, calibration.reference or "", Reliance.REFERENCE,
                calibration.date, calibration.source, document=calibration.document,
            )  # fmt: skip
            # Met again while it is being followed, it can only be part of a loop.
            self._equipment[key] = _broken(link, _LOOP.format(link.user))
            levels = [calibration.up_to] if calibration.up_to else []
            demand = Demand(calibration.voltage_type or _voltage_type(quantity), levels)
            kind = quantity if isinstance(quantity, Kind) else None
            try:
                link = self._issued(
                    link, calibration.performed_by, calibration.reference, demand, kind
                )
            finally:
                del self._equipment[key]
            claimed, least = self.judge.expanded(calibration), link.uncertainty
            if claimed and least and less_than(claimed, least) and not link.is_break:
                fault = f"it states an uncertainty of {percent(claimed)}, less than the"
                link = _broken(link, f"{fault} {percent(least)} of {link.provider}")
            if not calibration.is_documented:
                link = _unproven(link, "the calibration cites no document")
            in_kelvin = calibration.temperature_uncertainty and calibration.k
            if not (in_kelvin and own_kind is Kind.THERMOMETER):
                link = _needs_uncertainty(link, calibration)
            self._equipment[key] = link
        return self._equipment[key]
