"""The words for the parts of a plan, which all its formats share."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from compliance.metrology.quantities import hertz, seconds, volts
from compliance.planning.activities import (
    Acceptance,
    Activity,
    Arranged,
    Plan,
    Procedure,
    Waveform,
    WorkMethod,
)
from compliance.records.key_words import for_reader
from compliance.wording import listed

# Not the locale's names, so that the same plan gives the same bytes on every machine.
_MONTHS = "January February March April May June July August September October November December"


def month_of(day: date) -> str:
    return f"{_MONTHS.split()[day.month - 1]} {day.year}"


def range_of(activity: Activity) -> str:
    """The range and polarity; for equipment, the type of voltage that is calibrated apart."""
    if activity.range is None:
        return activity.procedure.voltage_type or ""
    return f"{activity.range} {activity.polarity[:3]}." if activity.polarity else activity.range


def name_of(activity: Activity) -> str:
    subject = f"{activity.subject} {range_of(activity)}".rstrip()
    return f"{subject}: {activity.kind.words}"


def state_of(activity: Activity) -> str:
    if activity.overdue:
        return "overdue, under a waiver" if activity.waived else "overdue"
    if activity.conflicts:
        return f"{activity.arranged}, in conflict"
    return "does not fit" if activity.obstacle else activity.arranged or "planned"


def means_of(procedure: Procedure) -> str:
    external = "another laboratory" if procedure.way is WorkMethod.CERTIFICATE else None
    issuer = for_reader(procedure.organisation or "") or external
    names = (procedure.reference, procedure.air_gap, issuer)
    return ", ".join(filter(None, names))


def visits_by_id(plan: Plan) -> dict[str, str]:
    """For each activity, the words for its visit."""
    activities = (*plan.activities, *plan.left_out)
    return {a.id: f"the {a.kind.words} of {a.subject} on {a.day}" for a in activities}


def _logistics(activity: Activity) -> Iterator[str]:
    if activity.overdue and activity.arranged is Arranged.BOOKED:
        yield "Its day is booked."
    if activity.order_by:
        yield f"Order it by {activity.order_by}."
    if activity.arranged is Arranged.AWAY:
        yield f"It has been away since {activity.first_day}."
    elif activity.leaves and activity.arranged is not Arranged.BACK:
        yield f"Send it away by {activity.leaves}."
    if activity.starts:
        yield f"The work begins on {activity.starts}."


def remarks(
    activities: Sequence[Activity], visits: Mapping[str, str], *, everything: bool = True
) -> list[str]:
    """What the work waits for and what to mind; and why it is due, if late or `everything`."""
    found = [a.reason for a in activities if everything or a.overdue or a.due < a.day]
    found += [f"It does not fit by {a.deadline}. {a.obstacle}" for a in activities if a.obstacle]
    found += [conflict for activity in activities for conflict in activity.conflicts]
    found += [words for activity in activities for words in _logistics(activity)]
    if before := dict.fromkeys(visits[name] for a in activities for name in a.after):
        found.append(f"After {listed(before)}.")
    found += [note for activity in activities for note in activity.notes]
    return [for_reader(text) for text in dict.fromkeys(found)]


def _waveform(waveform: Waveform) -> str:
    tail = waveform.time_to_half_value
    text = f"{waveform.parameter} = {seconds(waveform.time)}"
    return f"{text} with T2 = {seconds(tail)}" if tail else text


def _limit(limit: Acceptance) -> str:
    force = "" if limit.binding else ", recommended"
    return f"{limit.limit} ({limit.clauses[0]}{force}): {limit.requirement}"


def procedure_lines(procedure: Procedure) -> Iterator[tuple[str, list[str]]]:
    """Each part that the procedure has, as a label and its lines."""
    levels = ", ".join(map(volts, procedure.levels))
    if levels and procedure.readings:
        levels += f"; {procedure.readings} readings at each"
    parts = {
        "Tests": ["; ".join(procedure.tests)],
        "Components": [", ".join(procedure.components)],
        "Levels": [levels],
        "Linearity": [", ".join(map(volts, procedure.linearity_levels))],
        "Waveforms": ["; ".join(map(_waveform, procedure.waveforms))],
        "Response": [" to ".join(map(hertz, procedure.frequencies or ()))],
        "Steps": [f"{number}. {step}" for number, step in enumerate(procedure.steps, 1)],
        "Limits": [_limit(limit) for limit in procedure.limits],
    }
    return ((label, [*map(for_reader, lines)]) for label, lines in parts.items() if any(lines))


def procedure_text(procedure: Procedure) -> str:
    parts = procedure_lines(procedure)
    return "\n".join((" " if len(x) == 1 else "\n").join([f"{label}:", *x]) for label, x in parts)


def beyond_cure(plan: Plan) -> str:
    """What must follow a summary, which could otherwise be read as "all is well"."""
    names = plan.beyond_cure
    return f" No work of this plan puts {listed(names)} in order." if names else ""


def lateness(plan: Plan) -> str:
    """How much is overdue by the standard, behind the laboratory's own target, or does not fit."""
    overdue = [each for each in plan.activities if each.overdue]
    text = f"{len(overdue) or 'none'} overdue"
    if waived := sum(each.waived for each in overdue):
        text += f" ({waived} under a waiver)"
    on = plan.assessment.on
    if behind := sum(each.due < on and not each.overdue for each in plan.activities):
        text += f", {behind} behind target"
    if unfit := sum(bool(each.obstacle) for each in plan.activities):
        text += f", {unfit} without a day in time"
    if flagged := sum(bool(each.conflicts) for each in plan.activities):
        text += f", {flagged} arranged for a day that will not do"
    return text
