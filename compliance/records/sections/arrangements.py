"""What has been arranged. The plan follows it, and no verdict depends on it."""

from datetime import date
from typing import TYPE_CHECKING, Self

from pydantic import Field, model_validator

from compliance.records.fields import Day, Flag, Id, Keyword, Several, Text
from compliance.records.sections.record import Record


class MovementKind(Keyword):
    AWAY = "away"
    BACK = "back"
    RETIRED = "retired"

    @classmethod
    def synonyms(cls) -> dict[str, str]:
        return {"sent": "away", "returned": "back", "scrapped": "retired"}


class Purpose(Keyword):
    CALIBRATION = "calibration"
    REPAIR = "repair"
    OTHER = "other"


class EquipmentMovement(Record):
    subject: Id = Field(description="A system or a piece of equipment.")
    date: Day
    kind: MovementKind
    back_by: Day | None = Field(None, description="away: the day on which it is expected back.")
    purpose: Purpose | None = Field(None, description="away: empty for a calibration.")

    @model_validator(mode="after")
    def _has_its_return(self) -> Self:
        if self.kind is not MovementKind.AWAY:
            if self.back_by or self.purpose:
                raise ValueError("only the kind `away` has `back_by` and `purpose`")
        elif self.back_by is None:
            raise ValueError("give `back_by`, the day on which it is expected back")
        elif self.back_by < self.date:
            raise ValueError("the period is reversed: `back_by` is before `date`")
        return self


class BookedWork(Keyword):
    """The kinds of activity in a plan."""

    PERFORMANCE_TEST = "performance_test"
    PERFORMANCE_CHECK = "performance_check"
    CALIBRATION = "calibration"
    INVESTIGATION = "investigation"
    INITIAL_TEST = "initial_test"
    DOCUMENTATION = "documentation"


class WorkBooking(Record):
    subject: Id = Field(description="A system or a piece of equipment.")
    work: BookedWork
    day: Day = Field(description="The day of the work; its last, if it takes several.")
    ranges: Several[Id] = Field((), description="Empty: all that one visit takes in.")
    due: Day | None = Field(
        None, description="The due date of the activity that is meant; empty for the next one."
    )
    cancelled: Flag = Field(False, description="With `supersedes`: the day is given up.")


class FromUntil:
    """One day or several. Each model declares the two keys itself, which sets their place."""

    if TYPE_CHECKING:
        first_day: date
        until: date | None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_day < self.first_day:
            raise ValueError("the period is reversed: `until` is before `from`")
        return self

    @property
    def last_day(self) -> date:
        return self.until or self.first_day


class BayBlock(FromUntil, Record):
    first_day: Day = Field(alias="from")
    until: Day | None = Field(None, description="The last day; empty for a single day.")
    systems: Several[Id] = Field((), description="Those that are taken up; empty for all.")
    reason: Text | None = None
    cancelled: Flag = Field(False, description="With `supersedes`: the days are free again.")
