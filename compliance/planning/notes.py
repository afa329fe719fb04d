"""What a plan's reader must know beside its activities."""

from collections.abc import Iterator, Mapping
from datetime import date

from compliance.planning.activities import Plan, WorkMethod
from compliance.planning.arrangements import Arrangements
from compliance.planning.policies import Intervals, Policy, default_policy
from compliance.planning.register_dates import listed_items
from compliance.planning.subjects import PlanSubject
from compliance.wording import listed


def _on_service(plan: Plan, subjects: Mapping[str, PlanSubject]) -> Iterator[str]:
    for result in plan.assessment.systems:
        if (subject := subjects.get(result.id)) is None:
            yield f"{result.id} {result.reason}, so nothing is planned for it."
        elif subject.tracks and (end := max(each.end for each in subject.tracks)) < plan.last_day:
            yield f"The last day of {result.id} in service is {end}."


def _on_arrangements(
    plan: Plan, subjects: Mapping[str, PlanSubject], arranged: Arrangements
) -> Iterator[str]:
    yield from arranged.notes
    for name, subject in subjects.items():
        for each in subject.appointments:
            if each.day <= plan.last_day:
                what = f"The {each.kind.words} of {name} on {each.day}"
                yield f"{what} has been arranged, but no such work is owed then."
        for part in subject.parts:
            if (day := arranged.retired.get(part)) and day <= plan.last_day:
                cure = "Record its replacement, or withdraw the system."
                yield f"{part} is retired from {day}, but is a part of {name}. {cure}"
    for block in arranged.blocks:
        if block.first_day <= plan.last_day:
            why = f" ({block.reason})" if block.reason else ""
            period = f"from {block.first_day} to {block.last_day}{why}"
            yield f"Blocked {period}: {listed(block.systems) or 'the bay'}."


def _on_register(plan: Plan, subjects: Mapping[str, PlanSubject]) -> Iterator[str]:
    if not (entries := listed_items(plan.assessment.lab).values()):
        return
    yield "Due dates from the register are no evidence of traceability."
    later = (e for e in entries if e.item in subjects and (e.next_due or date.min) > plan.last_day)
    if dates := listed(f"{entry.item} on {entry.next_due}" for entry in later):
        yield f"By the register, these fall due after {plan.last_day}: {dates}."
    if names := listed(entry.item for entry in entries if not (entry.next_due or entry.interval)):
        yield f"The register gives neither a due date nor an interval for {names}."


def _on_policy(plan: Plan, policy: Policy, subjects: Mapping[str, PlanSubject]) -> Iterator[str]:
    """Each entry that changes nothing is named, so that no one relies on it."""
    outside = [a for a in plan.activities if a.procedure.way is WorkMethod.CERTIFICATE]
    at_once = (a.subject for a in outside if not (a.leaves or a.starts or a.arranged))
    if names := list(dict.fromkeys(at_once)):
        whose = f" for {listed(names)}" if policy.turnaround or policy.turnarounds else ""
        effect = "a calibration elsewhere is taken to last a day"
        yield f"The policy gives no `turnaround`{whose}, so {effect}."
    sent = {activity.subject for activity in outside if activity.leaves}
    sent |= {other for n in sent for other in (*subjects[n].parts, *subjects[n].holders)}
    if idle := [entry.subject for entry in policy.turnarounds if entry.subject not in sent]:
        yield f"This plan does not send {listed(idle)} away, so that turnaround has no effect."
    made = {(a.kind, name) for a in plan.activities if not a.leaves for name in (a.subject, None)}
    for each in policy.durations:
        if (each.work, each.subject) not in made:
            what = each.work.words + f" of {each.subject}" * bool(each.subject)
            yield f"This plan has no {what} on site, so that duration has no effect."
    if plan.activities and not (policy.country or policy.shutdowns):
        yield "The policy gives no `country`, so public holidays count as working days."
    own, usual = (dict(p.stability) | {"source": None} for p in (policy, default_policy()))
    if own != usual and policy.intervals is not Intervals.STABILITY:
        yield "The policy's `stability` changes no day unless it has `intervals: stability`."


def notes_on(
    plan: Plan, policy: Policy, subjects: Mapping[str, PlanSubject], arranged: Arrangements
) -> Iterator[str]:
    assessment, lab = plan.assessment, plan.assessment.lab
    yield from _on_service(plan, subjects)
    yield from _on_arrangements(plan, subjects, arranged)
    accreditations = {name: each.accreditation for name, each in lab.organisations.items()}
    for name, accreditation in ({lab.lab.id: lab.lab.accreditation} | accreditations).items():
        last_day = accreditation.last_day if accreditation else None
        if last_day and plan.on <= last_day <= plan.last_day:
            yield f"The accreditation of {name} ends on {last_day}."
    faulty = [s.id for s in assessment.losses if any(f.status.needs_action for f in s.findings)]
    if faulty:
        yield f"`hvcheck check` has findings on {listed(faulty)} that this plan may not cure."
    yield from _on_policy(plan, policy, subjects)
    yield from _on_register(plan, subjects)
