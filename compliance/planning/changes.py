"""What has moved since a plan was approved."""

import json
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel, Field, ValidationError

from compliance.engine.findings import Work
from compliance.planning.activities import Plan
from compliance.records.fields import Keyword
from compliance.records.problems import Source, unusable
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
    """The new day, or that on which it was done."""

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
        _changes(plan, approved), key=lambda c: (order.index(c.change), c.now or c.was, c.id)
    )
    return PlanChanges(approved.on, tuple(found))
