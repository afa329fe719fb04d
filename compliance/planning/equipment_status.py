"""Each piece of equipment with its last calibration and the day on which the next is due."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.engine.standard import Subject
from compliance.planning.equipment import EquipmentDueDates, equipment_due_dates
from compliance.planning.subjects import calibrated_for_tests
from compliance.records.laboratory import Laboratory
from compliance.records.sections.arrangements import MovementKind
from compliance.records.sections.register import RegisterEntry
from compliance.standards.iec60060_2.results import SystemResult


class ItemStatus(NamedTuple):
    id: str
    description: str
    manufacturer: str
    serial: str
    location: str
    users: tuple[Subject, ...]
    """The systems that it is part of."""
    calibrated: date | None
    due: date | None
    is_by_register: bool
    """The due date is only that of the equipment list, which proves no calibration."""
    fault: str
    """Why its own calibration does not hold, be it that it has run out."""
    movement: MovementKind | None
    """Given if it is away or retired."""


def _users(assessment: Assessment) -> dict[str, list[Subject]]:
    found: dict[str, list[Subject]] = defaultdict(list)
    for system in assessment.systems:
        for name in (system.id, *system.configuration.ids):
            found[name].append(system)
    for loss in assessment.losses:
        if loss.id in assessment.lab.loss_systems:
            for name in (loss.id, *loss.case.record.instruments):
                found[name].append(loss)
    return found


def _own_dates(assessment: Assessment, name: str) -> list[EquipmentDueDates]:
    """An equipment list may give a whole set of loss instruments one number."""
    lab = assessment.lab
    names = lab.loss_systems[name].instruments if name in lab.loss_systems else [name]
    parts = (lab.components[each] for each in names if each in lab.components)
    on = assessment.on
    return [d for part in parts for d in equipment_due_dates(assessment, part, on, None, True)]


def _movement(lab: Laboratory, name: str, on: date) -> MovementKind | None:
    if name in lab.register and lab.register[name].retired:
        return MovementKind.RETIRED
    kinds = [m.kind for m in lab.records.equipment_movements if m.subject == name and m.date <= on]
    return kinds[-1] if kinds and kinds[-1] is not MovementKind.BACK else None


def _is_overtaken(entry: RegisterEntry, own: list[date], tests: list[date]) -> bool:
    """Whether the calibration that the list cites, or a later one of the item, is on record."""
    last = entry.last_calibration
    if last is None:
        return bool(own or tests)
    return last in tests or any(day >= last for day in own)


def _status(
    assessment: Assessment, name: str, users: list[Subject], is_for_tests: bool
) -> ItemStatus:
    lab, on = assessment.lab, assessment.on
    entry, part, dates = (
        lab.register.get(name),
        lab.components.get(name),
        _own_dates(assessment, name),
    )
    systems = [user for user in users if isinstance(user, SystemResult)]
    own = [each.record.date for each in dates if each.record]
    tests = [t.date for s in systems for t in lab.performance_tests.get(s.id, ()) if t.date <= on]
    # Where its certificate is a part of a system's calibration, it falls due with that.
    duties = [each.test for each in dates if each.test and each.record and not is_for_tests]
    dues = [duty.due for duty in duties]
    dues += [r.next_test for system in systems for r in system.ranges if r.next_test]
    calibrated, due = max(own or tests, default=None), min(dues, default=None)
    is_by_register = False
    if entry and not _is_overtaken(entry, own, tests):
        calibrated = entry.last_calibration or calibrated
        if entry.next_due and (due is None or entry.next_due < due):
            due, is_by_register = entry.next_due, True
    plate = part or entry
    assert plate is not None
    return ItemStatus(
        name,
        (entry and entry.description) or plate.model or (part.kind.words if part else ""),
        plate.manufacturer or "",
        plate.serial or "",
        plate.location or "",
        tuple(users),
        calibrated,
        due,
        is_by_register,
        next((duty.reason for duty in duties if duty.outstanding), ""),
        _movement(lab, name, on),
    )


def equipment_status(assessment: Assessment) -> list[ItemStatus]:
    """The components and the items of the equipment list, the next due first."""
    lab, users = assessment.lab, _users(assessment)
    names = sorted({*lab.components, *lab.register})
    for_tests = calibrated_for_tests(lab)
    items = [_status(assessment, name, users.get(name, []), name in for_tests) for name in names]
    return sorted(items, key=lambda i: (i.movement is MovementKind.RETIRED, i.due or date.max))
