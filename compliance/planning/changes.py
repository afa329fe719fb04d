"""What has moved since a plan was approved."""

import json
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel, Field, ValidationError

from compliance.engine.findings import Work
from compliance.planning.activities import Plan
from compliance.planning.service import service_of
from compliance.planning.subjects import ONE_OFF_WORK
from compliance.records.fields import Keyword
from compliance.records.problems import Source, unusable
from compliance.records.sections.systems import EventKind
from compliance.records.syntax.text import read_text

_LARGEST_PLAN = 500_000_000


class ApprovedActivity(BaseModel):
    id: str
    subject: str
    range: str | None = None
    kind: Work
    scheduled: date | None
    first_possible: date | None = None

    @property
    def day(self) -> date | None:
        return self.scheduled or self.first_possible


class ApprovedPlan(BaseModel):
    """The fields of a plan's JSON that a comparison needs."""

    on: date
    first_day: date = Field(alias="from")
    last_day: date = Field(alias="to")
    activities: list[ApprovedActivity]


class ChangeKind(Keyword):
    MOVED = "moved"
    NEW = "new"
    DROPPED = "dropped"
    DONE = "done"


class PlanChange(NamedTuple):
    id: str
    subject: str
    range: str | None
    kind: Work
    change: ChangeKind
    was: date | None
    now: date | None
    """The new day, or that on which it was done, if a record tells it."""

    @property
    def days(self) -> int | None:
        """By how much it is later."""
        return (self.now - self.was).days if self.now and self.was else None


class PlanChanges(NamedTuple):
    since: date
    changes: tuple[PlanChange, ...]


def read_approved(path: Path) -> ApprovedPlan:
    """A plan as `hvcheck plan` has written it in JSON."""
    name, cure = str(path), "Give the JSON that `hvcheck plan -o FILE.json` wrote."
    try:
        fields = json.loads(read_text(path, name, _LARGEST_PLAN))
        return ApprovedPlan.model_validate(fields)
    except json.JSONDecodeError as error:
        raise unusable(Source(name, error.lineno), f"This is no JSON. {cure}") from None
    except ValidationError as error:
        key = ".".join(map(str, error.errors()[0]["loc"]))
        why = f": `{key}` is absent or faulty" if key else ""
        raise unusable(Source(name), f"This is no plan{why}. {cure}") from None
    except (RecursionError, ValueError):
        raise unusable(Source(name), f"This is no plan. {cure}") from None


def _is_finished(old: ApprovedActivity, plan: Plan) -> bool:
    """One-off work is done once its subject, which is still in service, no longer owes it."""
    assessment = plan.assessment
    system = assessment.lab.systems.get(old.subject)
    if old.kind not in ONE_OFF_WORK or system is None:
        return False
    ranges = (each for each in system.ranges if old.range in (None, each.id))
    if not any((each.valid_until or date.max) >= plan.on for each in ranges):
        return False
    about = old.subject, old.range, old.kind
    owed = ((a.subject, a.range, a.kind) == about for a in (*plan.activities, *plan.left_out))
    return service_of(assessment, system, plan.on) is not None and not any(owed)


def _finished_on(old: ApprovedActivity, plan: Plan, since: date) -> date | None:
    """None if it was settled with papers that are older than the approved plan."""
    lab, days = plan.assessment.lab, []
    if old.kind is Work.INVESTIGATION:
        events = lab.events.get(old.subject, ())
        days = [event.date for event in events if event.kind is EventKind.INVESTIGATION]
    elif old.kind is Work.INITIAL_TEST:
        names = old.subject, *lab.components_ever(old.subject)
        days = [t.date for name in names for t in lab.initial_tests.get(name, ()) if t.date]
    return max((day for day in days if since <= day <= plan.on), default=None)


def _changes(plan: Plan, approved: ApprovedPlan) -> Iterator[PlanChange]:
    current = {activity.id: activity for activity in plan.activities}
    left_out = {activity.id: activity for activity in plan.left_out}
    for old in approved.activities:
        about = old.id, old.subject, old.range, old.kind
        is_covered = old.day is not None and plan.covers(old.day)
        if new := current.pop(old.id, left_out.get(old.id) if is_covered else None):
            if new.day != old.day:
                yield PlanChange(*about, ChangeKind.MOVED, old.day, new.day)
        elif old.id in plan.done:
            yield PlanChange(*about, ChangeKind.DONE, old.day, plan.done[old.id])
        elif approved.on <= plan.on and _is_finished(old, plan):
            yield PlanChange(*about, ChangeKind.DONE, old.day, _finished_on(old, plan, approved.on))
        elif is_covered:
            yield PlanChange(*about, ChangeKind.DROPPED, old.day, None)
    for new in current.values():
        # What lies outside the approved period was not left out of it.
        if new.day <= approved.last_day and not approved.on <= new.day < approved.first_day:
            yield PlanChange(
                new.id, new.subject, new.range, new.kind, ChangeKind.NEW, None, new.day
            )


def changes_since(plan: Plan, approved: ApprovedPlan) -> PlanChanges:
    """Each activity that is moved, new, dropped or done. `plan` must not be an extract."""
    order = list(ChangeKind)
    found = sorted(
        _changes(plan, approved),
        key=lambda c: (order.index(c.change), c.now or c.was or date.max, c.id),
    )
    return PlanChanges(approved.on, tuple(found))
