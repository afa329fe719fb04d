"""The worksheet of an activity, and the fields that the activity fills in."""

from dataclasses import dataclass

from compliance.forms.model import Field, Part, given
from compliance.forms.questions import conditions, date_of_work, document
from compliance.planning.activities import Activity


@dataclass(frozen=True)
class Worksheet:
    activity: Activity
    section: str
    """Where its records go."""
    parts: tuple[Part, ...]


def identity(activity: Activity, key: str = "system") -> list[Field]:
    fields = [given(key.capitalize(), key, activity.subject)]
    return fields + ([given("Range", "range", activity.range)] if activity.range else [])


def occasion(activity: Activity, performer: str, is_certified: bool) -> list[Field]:
    """When, by whom and under what conditions."""
    by = activity.procedure.organisation if is_certified else performer
    fields = [date_of_work()]
    if by or is_certified:
        fields.append(given("Performed by", "performed_by", by, hint="An organisation's id."))
    if is_certified:
        return [*fields, document("Certificate number")]
    return [*fields, document().optional(), *conditions()]
