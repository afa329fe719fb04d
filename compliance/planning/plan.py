"""Makes the plan for an assessed laboratory."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta

from compliance.assessment.assessment import Assessment
from compliance.metrology.intervals import Interval
from compliance.planning.activities import Activity, Lapse, Plan, WorkMethod
from compliance.planning.activity_list import activities_of
from compliance.planning.policies import Policy, default_policy, require_known_subjects
from compliance.planning.register_dates import with_register
from compliance.planning.scheduler import Scheduler
from compliance.planning.subjects import PlanSubject, subjects_of
from compliance.planning.visits import length
from compliance.planning.work_calendar import WorkCalendar
from compliance.wording import listed

MOST_MONTHS = 240
# Work that falls due this soon after the horizon may have to be done inside it.
_LOOK_AHEAD = timedelta(62)


def _with_prerequisites(
    activities: Sequence[Activity], wanted: Callable[[Activity], bool]
) -> tuple[Activity, ...]:
    by_id = {activity.id: activity for activity in activities}
    kept: set[str] = set()
    names = [activity.id for activity in activities if wanted(activity)]
    while names:
        if (name := names.pop()) not in kept:
            kept.add(name)
            names += by_id[name].after
    return tuple(activity for activity in activities if activity.id in kept)


def _scheduled(
    owing: Mapping[str, PlanSubject],
    policy: Policy,
    on: date,
    last_day: date,
    tight_until: date | None = None,
) -> tuple[dict[str, PlanSubject], Scheduler]:
    subjects = {name: each.unbooked(last_day + _LOOK_AHEAD) for name, each in owing.items()}
    scheduler = Scheduler(subjects, policy, on)
    if tight_until:
        scheduler.book_deadlines(tight_until)
    scheduler.run(last_day + _LOOK_AHEAD)
    return subjects, scheduler


def _missed_deadlines(scheduler: Scheduler) -> list[date]:
    return [booking.duty.deadline for booking in scheduler.bookings if booking.obstacle]


def _lapses(subjects: Mapping[str, PlanSubject], on: date) -> Iterator[Lapse]:
    for subject in subjects.values():
        first_day = min((track.start for track in subject.tracks), default=on)
        for finding in subject.incurable:
            cause = f"{finding.message} {finding.remedy}".strip()
            yield Lapse(subject.id, finding.range, first_day, None, cause)
        for track in subject.tracks:
            yield from track.lapses


def _notes(plan: Plan, policy: Policy, planned: Collection[str]) -> Iterator[str]:
    assessment, lab = plan.assessment, plan.assessment.lab
    for result in assessment.systems:
        if result.id not in planned:
            yield f"{result.id} {result.reason}, so nothing is planned for it."
    accreditations = {name: each.accreditation for name, each in lab.organisations.items()}
    for name, accreditation in ({lab.lab.id: lab.lab.accreditation} | accreditations).items():
        last_day = accreditation.last_day if accreditation else None
        if last_day and plan.on <= last_day <= plan.last_day:
            yield f"The accreditation of {name} ends on {last_day}."
    faulty = [s.id for s in assessment.losses if any(f.status.needs_action for f in s.findings)]
    if faulty:
        yield f"`hvcheck check` has findings on {listed(faulty)} that this plan may not cure."
    certified = any(a.procedure.way is WorkMethod.CERTIFICATE for a in plan.activities)
    if certified and not (policy.turnaround or policy.turnarounds):
        yield "The policy gives no `turnaround`, so a calibration elsewhere is taken to last a day."


def _longest(lapses: list[Lapse]) -> list[Lapse]:
    """Of those that start together for one reason, the one that lasts longest."""
    kept: dict[Lapse, Lapse] = {}
    for lapse in lapses:
        key = lapse._replace(last_day=None)
        if key not in kept or (lapse.last_day or date.max) > (kept[key].last_day or date.max):
            kept[key] = lapse
    return list(kept.values())


def make_plan(
    assessment: Assessment,
    policy: Policy | None = None,
    *,
    months: int = 12,
    first_day: date | None = None,
    last_day: date | None = None,
) -> Plan:
    """All work from the day of the assessment through `last_day`, or else for `months`.

    Work before `first_day` is taken as done; it is listed only if it is late, does not fit or
    must come before other work.
    """
    policy, on, lab = policy or default_policy(), assessment.on, assessment.lab
    require_known_subjects(policy, {*lab.systems, *lab.components, *lab.register})
    start, end = max(first_day or on, on), last_day or Interval(months).after(on)
    owing = subjects_of(assessment, policy)
    subjects, scheduler = _scheduled(owing, policy, on, end)
    if policy.visits_per_day and (missed := _missed_deadlines(scheduler)):
        # Work with a later deadline may have taken their days.
        again = _scheduled(owing, policy, on, end, max(missed))
        if len(_missed_deadlines(again[1])) < len(missed):
            subjects, scheduler = again

    def wanted(activity: Activity) -> bool:
        begins = min(activity.due, activity.leaves or activity.day)
        pressing = activity.overdue or activity.due < on or bool(activity.obstacle)
        return begins <= end and (activity.day >= start or pressing)

    activities = activities_of(assessment, scheduler.bookings)
    activities.sort(key=lambda activity: not activity.overdue)
    lapses = _longest([*scheduler.lapses, *_lapses(subjects, on)])
    plan = Plan(
        on,
        start,
        end,
        policy.title,
        _with_prerequisites(activities, wanted),
        assessment,
        tuple(sorted((x for x in lapses if x.first_day <= end), key=lambda x: x.first_day)),
        tuple(proposal for subject in subjects.values() for proposal in subject.proposals),
        reminder_days=length(policy.reminder).days,
    )
    notes = list(_notes(plan, policy, subjects))
    if any(activity.day < start and not wanted(activity) for activity in activities):
        notes.insert(0, f"The work that falls due before {start} is taken as done.")
    return with_register(replace(plan, notes=tuple(notes)), WorkCalendar(policy), subjects)


def of_subjects(plan: Plan, names: Collection[str]) -> Plan:
    """The part of `plan` for these subjects, with the work that must come before theirs.

    The work on a part of a system is planned under that system, so a part stands for it.
    """
    if not names:
        return plan
    names = {*names} | {
        result.id
        for result in plan.assessment.systems
        if any(part in names for part in result.configuration.ids)
    }
    return replace(
        plan,
        activities=_with_prerequisites(plan.activities, lambda activity: activity.subject in names),
        lapses=tuple(lapse for lapse in plan.lapses if lapse.subject in names),
        proposals=tuple(proposal for proposal in plan.proposals if proposal.subject in names),
    )
