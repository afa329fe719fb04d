"""Who may issue a certificate on a planned day (4.1)."""

from datetime import date
from typing import NamedTuple

from compliance.planning.due_dates import DueDates
from compliance.planning.equipment import EquipmentDueDates
from compliance.planning.ranges import RangeDueDates
from compliance.planning.register_dates import RegisterDueDates
from compliance.records.laboratory import Laboratory
from compliance.records.sections.organisations import Role
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import Kind
from compliance.traceability.accreditation import Measurand, authority


class _Need(NamedTuple):
    quantity: Measurand | None
    level: float | None
    is_calibrator: bool = False
    """A scope that names calibrators covers it too."""


def _last_time(track: DueDates) -> tuple[list[str | None], list[_Need]]:
    """Who certified it last, and the quantities and levels that a certificate must cover."""
    if isinstance(track, RangeDueDates):
        test, range_ = track.case.state.test, track.case.range
        entries = test.scale_factor.components if test and test.scale_factor else ()
        names = [entry.certificate.issued_by for entry in entries if entry.certificate]
        factor = test and test.scale_factor
        level = factor.calibrated_range[1] if factor and factor.calibrated_range else range_.highest
        return [*names, test.performed_by if test else None], [_Need(range_.voltage_type, level)]
    assert isinstance(track, EquipmentDueDates)
    is_calibrator = track.component.kind is Kind.CALIBRATOR
    if (record := track.record) is None:
        return [], [_Need(track.quantity, None, is_calibrator)]
    quantities: list[Measurand | None] = [track.quantity]
    if track.quantity is None:
        # The next certificate must serve each type of voltage that this one serves.
        quantities += [each for each in VoltageType if not track.fault(record, each)]
    return [record.performed_by], [_Need(each, record.up_to, is_calibrator) for each in quantities]


class Issuers:
    def __init__(self, lab: Laboratory) -> None:
        self._lab = lab
        self._others: dict[tuple[date, tuple[_Need, ...]], str | None] = {}

    def _fault(self, name: str, day: date, needs: list[_Need]) -> str:
        issuer = self._lab.issuers[name]
        for quantity, level, is_calibrator in needs:
            fault = authority(issuer, day, quantity, level).fault
            if fault and (
                not is_calibrator or authority(issuer, day, Kind.CALIBRATOR, level).fault
            ):
                return fault
        return ""

    def _other(self, day: date, needs: list[_Need]) -> str | None:
        if (key := (day, tuple(needs))) not in self._others:
            known = sorted(self._lab.issuers.values(), key=lambda o: o.role is Role.NMI)
            fit = (each.id for each in known if not self._fault(each.id, day, needs))
            self._others[key] = next(fit, None)
        return self._others[key]

    def of_part(self, part: str, served: DueDates | None, day: date) -> tuple[str | None, str]:
        """Who calibrates a component for the test of `served`, as `choose` gives it."""
        names = [record.performed_by for record in self._lab.equipment_calibrations.get(part, ())]
        for holder in self._lab.holders.get(part, ()):
            for test in self._lab.performance_tests.get(holder.id, ()):
                entries = test.scale_factor.components if test.scale_factor else ()
                own = (each.certificate for each in entries if each.component == part)
                names += [certificate.issued_by for certificate in own if certificate]
        others, needs = _last_time(served) if served else ([], [_Need(None, None)])
        return self._chosen([*reversed(names), *others], needs, day)

    def choose(self, track: DueDates, day: date) -> tuple[str | None, str]:
        """The organisation, and a note if it cannot be the one of last time."""
        if isinstance(track, RegisterDueDates):
            return track.entry.issuer, ""
        return self._chosen(*_last_time(track), day)

    def _chosen(
        self, names: list[str | None], needs: list[_Need], day: date
    ) -> tuple[str | None, str]:
        usual = next((name for name in names if name in self._lab.issuers), None)
        fault = self._fault(usual, day, needs) if usual else ""
        if usual and not fault:
            return usual, ""
        other = self._other(day, needs)
        if fault:
            instead = other or "a national metrology institute or another accredited laboratory"
            note = f"A certificate from {usual} would not be traceable: {fault}."
            return other, f"{note} Record an accreditation that covers it, or go to {instead}."
        if other is None:
            return None, "No organisation on record may certify it: find an accredited laboratory."
        return other, ""
