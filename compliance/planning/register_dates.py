"""The due dates of the laboratory's equipment list, for items that no other record plans."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.activities import Activity, Plan, Procedure, WorkMethod
from compliance.planning.work_calendar import WorkCalendar
from compliance.records.laboratory import Laboratory
from compliance.records.sections.register import RegisterEntry
from compliance.wording import listed


def _is_planned_with_a_system(entry: RegisterEntry, lab: Laboratory) -> bool:
    """Whether the calibration that the register cites is a performance test on record."""
    return any(
        entry.last_calibration in (None, test.date)
        for system in lab.holders.get(entry.item, ())
        for test in lab.performance_tests.get(system.id, ())
    )


def _is_planned_in_parts(entry: RegisterEntry, lab: Laboratory) -> bool:
    """Whether it is a set, such as a loss system, whose certificate is on record for its parts."""
    return any(
        name.startswith(f"{entry.item}-") and each.date == entry.last_calibration
        for name, calibrations in lab.equipment_calibrations.items()
        for each in calibrations
    )


def _reason(entry: RegisterEntry) -> str:
    name = entry.description or entry.model or entry.item
    if entry.next_due is None:
        return f"{name}: the register gives an interval of {entry.interval}, but no calibration."
    last = f", last calibrated on {entry.last_calibration}" * bool(entry.last_calibration)
    return f"{name}{last}: due by {entry.next_due}, as the register has it."


def _activities(
    entry: RegisterEntry, plan: Plan, calendar: WorkCalendar, *, at_least_one: bool
) -> Iterator[Activity]:
    due, reason, notes = entry.next_due or plan.on, _reason(entry), entry.disagreement
    is_overdue = entry.next_due is None or due < plan.on
    procedure = Procedure(WorkMethod.CERTIFICATE, organisation=entry.issuer)
    while due <= plan.last_day or at_least_one:
        if (day := calendar.nearest(due, -DAY)) < plan.on:
            day = calendar.nearest(plan.on, DAY)
        occurrence = "first" if is_overdue and entry.next_due is None else due
        if is_overdue or max(day, due) >= plan.first_day:
            yield Activity(
                id=f"{entry.item}/{Work.CALIBRATION}/{occurrence}",
                subject=entry.item,
                range=None,
                kind=Work.CALIBRATION,
                due=due,
                deadline=due,
                day=day,
                overdue=is_overdue,
                clauses=(),
                reason=reason,
                procedure=procedure,
                notes=(notes,) if notes else (),
            )
        if entry.interval is None:
            return
        due = entry.interval.after(max(day, due) if is_overdue else due)
        reason = f"The register asks for a calibration every {entry.interval}."
        is_overdue, at_least_one, notes = False, False, ""


def with_register(plan: Plan, calendar: WorkCalendar, planned: Collection[str]) -> Plan:
    """`plan` with the register's calibrations. `planned` are the subjects that it has already.

    While nothing else is described, a plan for a year or more lists each item's next due date,
    however far off. Otherwise a note has those that lie beyond the plan.
    """
    lab = plan.assessment.lab
    entries = [
        entry
        for entry in lab.register.values()
        if not (entry.retired or entry.item in planned or _is_planned_with_a_system(entry, lab))
        and not _is_planned_in_parts(entry, lab)
    ]
    if not entries:
        return plan
    every = (
        not plan.assessment.subjects
        and plan.first_day == plan.on
        and (plan.last_day - plan.on).days >= 365
    )
    undated = [e for e in entries if not e.next_due and not e.interval]
    added = [
        activity
        for entry in entries
        if entry.next_due or entry.interval
        for activity in _activities(entry, plan, calendar, at_least_one=every)
    ]
    notes = ["Due dates from the register are no evidence of traceability."]
    if later := [e for e in entries if (e.next_due or date.min) > plan.last_day]:
        dates = listed(f"{entry.item} on {entry.next_due}" for entry in later)
        notes.append(f"By the register, these fall due after {plan.last_day}: {dates}.")
    if undated:
        names = listed(entry.item for entry in undated)
        notes.append(f"The register gives neither a due date nor an interval for {names}.")
    activities = sorted([*plan.activities, *added], key=lambda each: (not each.overdue, each.day))
    return replace(plan, activities=tuple(activities), notes=(*plan.notes, *notes))
