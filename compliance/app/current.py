"""What a page asks of the request that is being served: the records, the day and the verdicts."""

from collections.abc import Callable, Hashable
from contextlib import ExitStack
from datetime import date
from typing import TypeVar, cast

from flask import abort, current_app, g, request

from compliance.app.snapshot import Snapshot
from compliance.app.workspace import Notice, Workspace
from compliance.assessment.assessment import Assessment, assess
from compliance.engine.standard import Subject
from compliance.forms.binder import Binder
from compliance.planning.activities import Plan
from compliance.planning.plan import make_plan
from compliance.planning.policies import DEFAULT_POLICY, Policy, load_policy
from compliance.records.key_words import without_keys
from compliance.records.loading import encoding_of_records
from compliance.reports.documents.model import Block

T = TypeVar("T")

FIRST_DAY, LAST_DAY = date(1950, 1, 1), date(2199, 12, 31)


def workspace() -> Workspace:
    return cast(Workspace, current_app.extensions["hvcheck"])


def held() -> ExitStack:
    """What is let go when the request ends."""
    return cast(ExitStack, g.setdefault("held", ExitStack()))


def snapshot(*, anew: bool = False) -> Snapshot:
    """The files are looked at once for a request, unless `anew`."""
    if anew or "snapshot" not in g:
        g.snapshot = found = workspace().snapshot()
        held().enter_context(encoding_of_records(found.binder.loaded))
        held().enter_context(without_keys(found.binder.lab.full_names))
    return cast(Snapshot, g.snapshot)


def binder() -> Binder:
    return snapshot().binder


def chosen_day() -> date | None:
    """The day that was asked for in place of today. Every link carries it on."""
    try:
        asked = date.fromisoformat(request.args.get("on", ""))
    except ValueError:
        return None
    return asked if FIRST_DAY <= asked <= LAST_DAY and asked != workspace().today else None


def day() -> date:
    return chosen_day() or workspace().today


def kept(key: Hashable, make: Callable[[], T]) -> T:
    """What `make` gives for the day that is shown, worked out once until a file changes."""
    return snapshot().kept((key, day()), make)


def assessment(on: date | None = None) -> Assessment:
    judged = on or day()
    return snapshot().kept(
        ("assessment", judged), lambda: assess(binder().loaded, judged, workspace().rulebook)
    )


def subject() -> Subject:
    """The system or loss record that the address names."""
    name = request.args.get("id", "")
    if (found := next((each for each in assessment().subjects if each.id == name), None)) is None:
        abort(404, f"There is no system '{name}' on {day()}.")
    return found


def policy() -> Policy:
    return load_policy(workspace().policy or DEFAULT_POLICY)


def plan() -> Plan:
    """For twelve months from the day that is shown."""
    chosen = policy()
    return kept(("plan", repr(chosen)), lambda: make_plan(assessment(), chosen))


def tell(text: str, *blocks: Block, draft: str = "") -> None:
    """Have the next page say what was done."""
    workspace().notices.append(Notice(text, blocks, draft))
