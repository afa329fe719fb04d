"""A planning policy: which intervals to follow, and when the laboratory can work."""

import re
from collections.abc import Collection, Container
from datetime import date
from functools import cache
from pathlib import Path
from typing import Annotated, Self, TypeVar

from pydantic import Field, model_validator

from compliance.engine.findings import Work
from compliance.metrology.intervals import Interval, parse_interval
from compliance.records.fields import (
    Count,
    Day,
    Fraction,
    Id,
    Keyword,
    Period,
    Positive,
    Reading,
    Scalar,
    Several,
    Text,
)
from compliance.records.files import read_document
from compliance.records.problems import InputError, Problem, Source, suggestion, unusable
from compliance.records.schema import Document, Model
from compliance.records.sections.arrangements import FromUntil
from compliance.records.shipped import shipped

DEFAULT_POLICY = "own"
# A straight line through fewer points has no scatter from which to judge it.
_FEWEST_FOR_A_FIT = 3
_LONGEST_WORK = Interval(months=3)

M = TypeVar("M", bound=Model)


def _room(text: str, _: Reading) -> Interval:
    is_none = re.fullmatch(r"none|0\s*((day|week|month)s?)?", text.strip(), re.IGNORECASE)
    return Interval() if is_none else parse_interval(text)


@cache
def public_holidays(code: str) -> Container[date]:
    """Those of a country or of a part of it, by its ISO 3166 code such as DE or DE-BY."""
    import holidays

    country, _, region = code.upper().partition("-")
    try:
        return holidays.country_holidays(country, subdiv=region or None)
    except NotImplementedError:
        raise ValueError(f"no holidays are known for '{code}' (such as DE, or DE-BY)") from None


def _country(text: str, _: Reading) -> str:
    if not re.fullmatch(r"[A-Za-z]{2,3}(-\w+)?", code := text.strip()):
        raise ValueError(f"'{text}' is not a country's code, such as DE or DE-BY")
    public_holidays(code)
    return code


Room = Annotated[Interval, Scalar(_room, "such as 2 weeks, or none")]
Country = Annotated[str, Scalar(_country, "such as DE, or DE-BY for one state")]


class Targets(Keyword):
    EXACT = "exact"
    MONTH_END = "month_end"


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


class Shutdown(FromUntil, Model):
    first_day: Day = Field(alias="from")
    until: Day | None = Field(None, description="The last day; empty for a single day.")
    reason: Text | None = None


class Turnaround(Model):
    subject: Id = Field(alias="of", description="A system or a piece of equipment.")
    takes: Period


class Duration(Model):
    work: Work
    subject: Id | None = Field(None, alias="of", description="Empty: every subject.")
    takes: Period = Field(description="Days count as working days, and 7 of them as a week.")

    @model_validator(mode="after")
    def _is_one_visit(self) -> Self:
        if self.takes.years > _LONGEST_WORK.years:
            raise ValueError(f"`takes` must be {_LONGEST_WORK} or less")
        return self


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
    country: Country | None = Field(None, description="Its public holidays are no working days.")
    targets: Targets = Field(Targets.EXACT, description="month_end rounds each due date up.")
    margin: Room | None = Field(None, description="Between work and its deadline.")
    lead_time: Room | None = Field(None, description="The notice that another laboratory needs.")
    durations: tuple[Duration, ...] = Field((), description="For work of more than a day.")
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
    entries: list[Turnaround | Duration] = [*policy.turnarounds, *policy.durations]
    for entry in entries:
        name = entry.subject
        key = name, entry.work if isinstance(entry, Duration) else None
        if name is not None and name not in known:
            cause = f"of: there is no system or component '{name}'.{suggestion(name, known)}"
            problems.append(Problem(entry.source, cause))
        elif key in seen:
            cause = f"of: '{name}' is listed twice." if name else "work: it is listed twice."
            problems.append(Problem(entry.source, cause))
        seen.add(key)
    if problems:
        raise InputError(problems)
