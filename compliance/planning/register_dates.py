"""The due dates of the laboratory's equipment list, for items that no other record plans."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.service import Service
from compliance.records.laboratory import Laboratory
from compliance.records.sections.register import RegisterEntry
from compliance.records.sections.systems import LOSS_INSTRUMENTS, Kind


def _is_planned_in_parts(entry: RegisterEntry, lab: Laboratory) -> bool:
    """Whether it is a set, such as a loss system, whose certificate is on record for its parts."""
    return any(
        name.startswith(f"{entry.item}-") and each.date == entry.last_calibration
        for name, calibrations in lab.equipment_calibrations.items()
        for each in calibrations
    )


def _is_planned_otherwise(entry: RegisterEntry, lab: Laboratory) -> bool:
    """Whether the records know its calibration, or `check` asks for one."""
    component = lab.components.get(entry.item)
    if component and component.kind in (Kind.CALIBRATOR, *LOSS_INSTRUMENTS):
        return True
    if entry.item in lab.systems or entry.item in lab.equipment_calibrations:
        return True
    return _is_planned_in_parts(entry, lab) or any(
        entry.last_calibration in (None, test.date)
        for system in lab.holders.get(entry.item, ())
        for test in lab.performance_tests.get(system.id, ())
    )


def listed_items(lab: Laboratory) -> dict[str, RegisterEntry]:
    """The items in use of which only the register says when they are due."""
    entries = lab.register.items()
    return {name: e for name, e in entries if not (e.retired or _is_planned_otherwise(e, lab))}


def earlier_lines(lab: Laboratory) -> dict[str, list[RegisterEntry]]:
    """For each item, a line for each calibration that an import has shown, oldest first."""
    lines = [old for old, _ in lab.corrections if isinstance(old, RegisterEntry)]
    found: dict[str, dict[date, RegisterEntry]] = defaultdict(dict)
    for line in (*lines, *lab.register.values()):
        current = lab.register.get(line.item)
        last = current.last_calibration if current else None
        if line.last_calibration and last and line.last_calibration <= last:
            found[line.item][line.last_calibration] = line
    return {name: [days[day] for day in sorted(days)] for name, days in found.items()}


def _reason(entry: RegisterEntry) -> str:
    name = entry.description or entry.model or entry.item
    if entry.next_due is None:
        return f"{name}: the register gives an interval of {entry.interval}, but no calibration."
    last = f", last calibrated on {entry.last_calibration}" * bool(entry.last_calibration)
    return f"{name}{last}: due by {entry.next_due}, as the register has it."


class RegisterDueDates(DueDates):
    def __init__(
        self, entry: RegisterEntry, lines: Sequence[RegisterEntry], on: date, service: Service
    ) -> None:
        """`lines` are those of `earlier_lines`."""
        super().__init__(entry.item, on, service, month_end=False)
        self.entry = entry
        self._days = [line.last_calibration for line in lines if line.last_calibration]
        due, is_overdue = entry.next_due or on, entry.next_due is None or entry.next_due < on
        reason = _reason(entry)
        done = min(entry.last_calibration or date.min, due)
        duty = DueWork(Work.CALIBRATION, due, due, (), reason, on, is_overdue, last_done=done)
        self.owe(duty, None, on)

    def recorded(self, kind: Work) -> list[date]:
        return self._days

    def _after(self, kind: Work, day: date) -> tuple[DueWork | None, None]:
        if (interval := self.entry.interval) is None:
            return None, None
        due, reason = interval.after(day), f"The register asks for a calibration every {interval}."
        return DueWork(kind, due, due, (), reason, day + DAY, last_done=day), None


def register_due_dates(
    lab: Laboratory, on: date, retired: dict[str, date]
) -> Iterator[RegisterDueDates]:
    lines = earlier_lines(lab)
    for name, entry in listed_items(lab).items():
        last_day = retired[name] - DAY if name in retired else date.max
        if (entry.next_due or entry.interval) and last_day >= on:
            yield RegisterDueDates(entry, lines.get(name, ()), on, Service(end=last_day))
