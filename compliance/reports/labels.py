"""What the status label of a system or a piece of equipment says (ISO/IEC 17025, 6.4.8)."""

from datetime import date
from typing import NamedTuple

from compliance.engine.findings import Status, Verdict, gravest
from compliance.engine.standard import Subject
from compliance.planning.equipment_status import ItemStatus
from compliance.records.sections.arrangements import MovementKind
from compliance.reports.documents.cells import NOTHING, mark, number
from compliance.reports.documents.model import Mark
from compliance.reports.subjects import range_name
from compliance.standards.iec60060_2.results import RangeResult, SystemResult

_SYSTEMS = {
    Verdict.CONFORMS: mark(Status.PASS, "Conforms"),
    Verdict.INCOMPLETE: mark(Status.MISSING, "Records incomplete: not shown to conform"),
    Verdict.DOES_NOT_CONFORM: mark(Status.FAIL, "Does not conform: do not use"),
    Verdict.OUT_OF_SERVICE: mark(Status.FAIL, "Out of service: do not use"),
}


class LabelledRange(NamedTuple):
    name: str
    span: str
    scale_factor: str


class StatusLabel(NamedTuple):
    id: str
    about: str
    state: Mark
    ranges: tuple[LabelledRange, ...]
    dates: tuple[tuple[str, date], ...]


def item_state(item: ItemStatus, on: date) -> Mark:
    """An item is never shown as better than its calibration, or than a system that holds it."""
    verdict = gravest(user.verdict for user in item.users)
    if item.movement is MovementKind.RETIRED:
        return mark(Status.NOT_APPLICABLE, "Retired")
    if item.fault or (item.due and item.due < on):
        return mark(Status.FAIL, "Calibration not valid" if item.fault else "Overdue")
    if verdict is Verdict.DOES_NOT_CONFORM:
        return mark(Status.FAIL, "System does not conform")
    if item.movement:
        return mark(Status.NOT_APPLICABLE, "Away")
    if item.users and verdict is Verdict.OUT_OF_SERVICE:
        return mark(Status.NOT_APPLICABLE, "System out of service")
    if item.due is None:
        return mark(Status.MISSING, "No due date" if item.calibrated else "Not calibrated")
    if item.is_by_register:
        return Mark("none", "○", "In date by the list")
    if verdict is Verdict.INCOMPLETE:
        return mark(Status.MISSING, "System incomplete")
    return mark(Status.PASS, "Calibrated")


def _stated(*dates: tuple[str, date | None]) -> tuple[tuple[str, date], ...]:
    return tuple((words, day) for words, day in dates if day)


def item_label(item: ItemStatus, on: date) -> StatusLabel:
    state = item_state(item, on)
    if state.tone == "fail" or item.movement is MovementKind.RETIRED:
        state = mark(Status.FAIL, f"{state.label}: do not use")
    users = ", ".join(user.id for user in item.users if user.id != item.id)
    about = [item.description, item.serial and f"no. {item.serial}", users and f"part of {users}"]
    dates = _stated(("Calibrated", item.calibrated), ("Due", item.due))
    return StatusLabel(item.id, ", ".join(filter(None, about)), state, (), dates)


def _range(result: RangeResult) -> LabelledRange:
    factor = number(result.scale_factor).text
    span = result.case.range.span_text
    return LabelledRange(range_name(result), span, "none valid" if factor == NOTHING else factor)


def system_label(subject: Subject, about: str, items: list[ItemStatus]) -> StatusLabel:
    """`items` are those of the laboratory: a set of loss instruments is due with the first."""
    state = _SYSTEMS[subject.verdict]
    if not isinstance(subject, SystemResult):
        dues = (i.due for i in items if i.due and any(user is subject for user in i.users))
        return StatusLabel(subject.id, about, state, (), _stated(("Due", min(dues, default=None))))
    ranges = subject.ranges
    check = min((each.next_check for each in ranges if each.next_check), default=None)
    test = min((each.next_test for each in ranges if each.next_test), default=None)
    dates = _stated(("Check due", check), ("Calibration due", test))
    return StatusLabel(subject.id, about, state, tuple(map(_range, ranges)), dates)
