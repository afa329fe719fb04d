"""Makes the plan for an assessed laboratory."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta

from compliance.assessment.assessment import Assessment
from compliance.metrology.intervals import Interval
from compliance.planning.activities import Activity, Lapse, Plan
from compliance.planning.activity_list import activities_of, recorded_work
from compliance.planning.arrangements import Arrangements
from compliance.planning.notes import notes_on
from compliance.planning.policies import Policy, default_policy, require_known_subjects
from compliance.planning.scheduler import Scheduler
from compliance.planning.subjects import PlanSubject, subjects_of
from compliance.planning.timing import Timing, length
from compliance.planning.work_calendar import WorkCalendar

MOST_MONTHS = 240
# Work that falls due this soon after the horizon may have to be done inside it.
_LOOK_AHEAD = timedelta(62)
_YEAR = timedelta(365)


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


def _without(activities: Sequence[Activity], kept: Sequence[Activity]) -> tuple[Activity, ...]:
    names = {activity.id for activity in kept}
    return tuple(activity for activity in activities if activity.id not in names)


def _scheduled(
    owing: Mapping[str, PlanSubject],
    policy: Policy,
    arranged: Arrangements,
    on: date,
    last_day: date,
    tight_until: date | None = None,
) -> tuple[dict[str, PlanSubject], Scheduler]:
    subjects = {name: each.unbooked(last_day + _LOOK_AHEAD) for name, each in owing.items()}
    scheduler = Scheduler(subjects, Timing(policy), WorkCalendar(policy, arranged.blocks), on)
    if tight_until:
        scheduler.book_deadlines(tight_until)
    scheduler.run(last_day + _LOOK_AHEAD)
    return subjects, scheduler


def _missed_deadlines(scheduler: Scheduler) -> list[date]:
    return [entry.duty.deadline for entry in scheduler.ledger.entries if entry.obstacle]


def _lapses(subjects: Mapping[str, PlanSubject], on: date) -> Iterator[Lapse]:
    for subject in subjects.values():
        first_day = min((track.start for track in subject.tracks), default=on)
        for finding in subject.incurable:
            cause = f"{finding.message} {finding.remedy}".strip()
            yield Lapse(subject.id, finding.range, first_day, None, cause)
        for track in subject.tracks:
            yield from track.lapses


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
    arranged = Arrangements(lab, on)
    owing = subjects_of(assessment, policy, arranged)
    subjects, scheduler = _scheduled(owing, policy, arranged, on, end)
    if policy.visits_per_day and (missed := _missed_deadlines(scheduler)):
        # Work with a later deadline may have taken their days.
        again = _scheduled(owing, policy, arranged, on, end, max(missed))
        if len(_missed_deadlines(again[1])) < len(missed):
            subjects, scheduler = again

    # While there is only a register, a year's plan lists each item's next day, however far off.
    lists_all = not assessment.subjects and start == on and end - on >= _YEAR
    if lists_all:
        scheduler.enter_the_rest()
    firsts: set[str] = set()

    def wanted(activity: Activity) -> bool:
        begins = min(activity.due, activity.first_day)
        pressing = (
            activity.overdue or activity.due < on or bool(activity.obstacle or activity.conflicts)
        )
        return activity.id in firsts or (begins <= end and (activity.day >= start or pressing))

    recorded = recorded_work(owing.values())
    activities = activities_of(assessment, scheduler.ledger.entries, recorded)
    if lists_all:
        firsts.update({each.subject: each.id for each in reversed(activities)}.values())
    activities.sort(key=lambda activity: not activity.overdue)
    lapses = _longest([*scheduler.ledger.lapses, *_lapses(subjects, on)])
    kept = _with_prerequisites(activities, wanted)
    plan = Plan(
        on,
        start,
        end,
        policy.title,
        kept,
        assessment,
        tuple(sorted((x for x in lapses if x.first_day <= end), key=lambda x: x.first_day)),
        tuple(proposal for subject in subjects.values() for proposal in subject.proposals),
        reminder_days=length(policy.reminder).days,
        done={
            f"{stem}/{number}": day
            for stem, days in recorded.items()
            for number, day in enumerate(days, 1)
        },
        left_out=_without(activities, kept),
    )
    notes = list(notes_on(plan, policy, subjects, arranged))
    if any(activity.day < start and not wanted(activity) for activity in activities):
        notes.insert(0, f"The work that falls due before {start} is taken as done.")
    return replace(plan, notes=tuple(notes))


def with_their_systems(assessment: Assessment, names: Collection[str]) -> set[str]:
    """The work on a part of a system is planned under that system, so a part stands for it."""
    return {*names} | {
        result.id
        for result in assessment.systems
        if any(part in names for part in result.configuration.ids)
    }


def of_subjects(plan: Plan, names: Collection[str]) -> Plan:
    """The part of `plan` for these subjects, with the work that must come before theirs."""
    if not names:
        return plan
    names = with_their_systems(plan.assessment, names)
    kept = _with_prerequisites(plan.activities, lambda activity: activity.subject in names)
    return replace(
        plan,
        activities=kept,
        left_out=(*plan.left_out, *_without(plan.activities, kept)),
        lapses=tuple(lapse for lapse in plan.lapses if lapse.subject in names),
        proposals=tuple(proposal for proposal in plan.proposals if proposal.subject in names),
    )
