"""A laboratory's decision to live with a finding for a while."""

from pydantic import Field

from compliance.records.fields import Day, Id, Text
from compliance.records.sections.record import Record


class Waiver(Record):
    subject: Id = Field(description="The id that the finding is about.")
    range: Id | None = Field(None, description="Empty: every range.")
    rule: Id = Field(description="The id of the rule.")
    record: Id | None = Field(
        None, description="The id, document or date of the record that failed; empty for the first."
    )
    reason: Text
    approver: Text = Field(description="Who approved it.")
    date: Day | None = Field(None, description="The first day on which it holds.")
    expires: Day = Field(description="The last day on which it holds.")
