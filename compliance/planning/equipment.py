"""When a calibrator or a loss instrument owes its next calibration."""

from collections.abc import Iterator
from datetime import date

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.service import Service
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.record import Result, VoltageType
from compliance.records.sections.systems import LOSS_INSTRUMENTS, Component, Kind
from compliance.standards.en60076_19.measures.instruments import loss_instruments_traceable
from compliance.standards.iec60060_2.measures.checks import calibrator_traceable
from compliance.traceability.accreditation import Measurand


def _clauses(assessment: Assessment, component: Component) -> tuple[str, ...]:
    is_for_losses = component.kind in LOSS_INSTRUMENTS
    measure = loss_instruments_traceable if is_for_losses else calibrator_traceable
    rules = (rule for rule in assessment.rulebook.rules.values() if rule.measure is measure)
    return tuple(
        f"{rule.standard} {clause}" if is_for_losses else clause
        for rule in rules
        for clause in rule.clauses
    )


class EquipmentDueDates(DueDates):
    def __init__(
        self,
        assessment: Assessment,
        component: Component,
        voltage_type: VoltageType | None,
        records: list[EquipmentCalibration],
        on: date,
        service: Service,
    ) -> None:
        """`records` are the calibrations for `voltage_type` so far."""
        super().__init__(component.id, on, service, month_end=False)
        self.component = component
        self.voltage_type = self.variant = voltage_type
        self.quantity: Measurand | None = (
            component.kind if component.kind in LOSS_INSTRUMENTS else voltage_type
        )
        self._chains = assessment.chains
        self._interval = assessment.performance.test_interval(component)
        self._clauses = _clauses(assessment, component)
        self._days = sorted({record.date for record in records})
        self.record = self._chains.governing(records, self.quantity)
        self.owe(self._first(), None, self.on)

    @property
    def providers(self) -> frozenset[str]:
        """All that its calibration relies on."""
        if self.record is None:
            return frozenset()
        return self._chains.of_equipment(self.record, self.quantity).providers

    def fault(self, record: EquipmentCalibration, quantity: Measurand | None) -> str:
        if record.result is Result.FAIL:
            return f"It failed its calibration of {record.date}."
        link = self._chains.of_equipment(record, quantity).broken
        return link.complaint if link else ""

    def _first(self) -> DueWork:
        if (record := self.record) is None:
            reason = "No calibration is on record."
            return DueWork(Work.CALIBRATION, self.on, self.on, self._clauses, reason, self.on, True)
        duty = self._next(record.date)
        if fault := self.fault(record, self.quantity):
            return duty._replace(
                due=record.date, deadline=record.date, reason=fault, outstanding=True
            )
        if duty.deadline < self.on:
            reason = f"The calibration of {record.date} ran out on {duty.deadline}."
            return duty._replace(reason=reason, outstanding=True)
        return duty

    def _next(self, day: date) -> DueWork:
        due = self._interval.after(day)
        reason = f"The next calibration is due by {due}, {self._interval} after that of {day}."
        return DueWork(Work.CALIBRATION, due, due, self._clauses, reason, day + DAY, last_done=day)

    def recorded(self, kind: Work) -> list[date]:
        return self._days

    def _after(self, kind: Work, day: date) -> tuple[DueWork, None]:
        return self._next(day), None


def equipment_due_dates(
    assessment: Assessment, component: Component, on: date, retired: date | None, is_part: bool
) -> Iterator[EquipmentDueDates]:
    """One for each type of voltage that has certificates of its own, or else one for all."""
    calibrations = assessment.lab.equipment_calibrations.get(component.id, [])
    # A part of a system is calibrated with that system.
    has_interval = component.test_interval is not None and not is_part
    if not (calibrations or has_interval or component.kind in (Kind.CALIBRATOR, *LOSS_INSTRUMENTS)):
        return
    if retired and retired <= on:
        return
    service = Service(end=retired - DAY if retired else date.max)
    by_type: dict[VoltageType | None, list[EquipmentCalibration]] = {}
    for record in calibrations:
        if record.date <= on:
            by_type.setdefault(record.voltage_type, []).append(record)
    general = by_type[None][-1].date if None in by_type else date.min
    if component.kind in LOSS_INSTRUMENTS:
        # It measures one quantity, whatever each certificate calls it.
        by_type = {None: [record for record in calibrations if record.date <= on]}
    for voltage_type, records in by_type.items() if by_type else [(None, [])]:
        if voltage_type is None or records[-1].date >= general:
            yield EquipmentDueDates(assessment, component, voltage_type, records, on, service)
