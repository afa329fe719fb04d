"""A planning policy: which intervals to follow, and when the laboratory can work."""

from collections.abc import Collection
from datetime import date
from functools import cache
from pathlib import Path
from typing import Self, TypeVar

from pydantic import Field, model_validator

from compliance.records.fields import (
    Count,
    Day,
    Fraction,
    Id,
    Keyword,
    Period,
    Positive,
    Several,
    Text,
)
from compliance.records.files import read_document
from compliance.records.problems import InputError, Problem, Source, suggestion, unusable
from compliance.records.schema import Document, Model
from compliance.records.shipped import shipped

DEFAULT_POLICY = "own"
# A straight line through fewer points has no scatter from which to judge it.
_FEWEST_FOR_A_FIT = 3

M = TypeVar("M", bound=Model)


class Intervals(Keyword):
    OWN = "own"
    ANNUAL = "annual"
    LONGEST = "longest"
    STABILITY = "stability"


class Weekday(Keyword):
    """The days of the week, in the order of `date.weekday`."""

    MONDAY = "monday"
    TUESDAY = "tuesday"
    WEDNESDAY = "wednesday"
    THURSDAY = "thursday"
    FRIDAY = "friday"
    SATURDAY = "saturday"
    SUNDAY = "sunday"

    @classmethod
    def synonyms(cls) -> dict[str, str]:
        return {day[:3]: day for day in cls}


class Shutdown(Model):
    first_day: Day = Field(alias="from")
    until: Day | None = Field(None, description="The last day; empty for a single day.")
    reason: Text | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_day < self.first_day:
            raise ValueError("the period is reversed: `until` is before `from`")
        return self

    @property
    def last_day(self) -> date:
        return self.until or self.first_day


class Turnaround(Model):
    subject: Id = Field(alias="of", description="A system or a piece of equipment.")
    takes: Period


class Stability(Model):
    fewest_tests: Count | None = Field(None, description="Fewer propose no extension.")
    shortest_history: Period | None = Field(None, description="A shorter one proposes none.")
    share_of_forecast: Fraction | None = Field(
        None, description="The part of the time to a limit that an interval may use."
    )
    longest_extension: Positive | None = Field(
        None, description="The largest multiple of the laboratory's own interval."
    )

    @model_validator(mode="after")
    def _cautious(self) -> Self:
        if self.fewest_tests is not None and self.fewest_tests < _FEWEST_FOR_A_FIT:
            raise ValueError(f"`fewest_tests` must be {_FEWEST_FOR_A_FIT} or more")
        if self.share_of_forecast is not None and not 0 < self.share_of_forecast <= 1:
            raise ValueError("`share_of_forecast` must be above 0 % and at most 100 %")
        if self.longest_extension is not None and self.longest_extension < 1:
            raise ValueError("`longest_extension` must be 1 or more")
        return self


class Policy(Document):
    """What a file leaves out is taken from the default policy."""

    title: Text = ""
    intervals: Intervals = Intervals.OWN
    working_days: Several[Weekday] = ()
    shutdowns: tuple[Shutdown, ...] = ()
    visits_per_day: Count | None = Field(None, description="Empty: any number.")
    turnaround: Period | None = Field(
        None, description="How long a reference system or equipment is away for its calibration."
    )
    turnarounds: tuple[Turnaround, ...] = Field((), description="For single subjects.")
    test_replaces_check_within: Period | None = Field(
        None, description="A test that is due this soon after a check is made in its place."
    )
    one_visit_within: Period | None = Field(
        None, description="A visit takes in the other ranges that are due this soon."
    )
    reminder: Period | None = Field(None, description="How long before, in a calendar.")
    stability: Stability = Stability()


def shipped_policies() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("plans").glob("policies/*.yaml"))}


@cache
def default_policy() -> Policy:
    return read_document(Policy, shipped_policies()[DEFAULT_POLICY])


def _laid_over(own: M, default: M) -> M:
    return default.model_copy(update={name: getattr(own, name) for name in own.model_fields_set})


def load_policy(name: str | Path) -> Policy:
    """The shipped policy of that name, or else the file."""
    names = shipped_policies()
    path = names.get(str(name).lower(), Path(name))
    if not path.suffix and not path.exists():
        cause = f"There is no such policy or file.{suggestion(str(name), names)}"
        raise unusable(Source(str(name)), cause)
    own, default = read_document(Policy, path), default_policy()
    stability = _laid_over(own.stability, default.stability)
    update = {"title": own.title or path.name, "stability": stability}
    return _laid_over(own, default).model_copy(update=update)


def require_known_subjects(policy: Policy, known: Collection[str]) -> None:
    problems, seen = [], set()
    for entry in policy.turnarounds:
        name = entry.subject
        if name not in known:
            cause = f"of: there is no system or component '{name}'.{suggestion(name, known)}"
            problems.append(Problem(entry.source, cause))
        elif name in seen:
            problems.append(Problem(entry.source, f"of: '{name}' is listed twice."))
        seen.add(name)
    if problems:
        raise InputError(problems)
