"""The scenario files of a rule pack, as they are written.

An entry with `scenarios` is a group. It hands down `lab`, `on`, `subject`, `range` and `rule`, and
its `changes` are made before those of its members. The file itself is the outermost group.
"""

import re
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, model_validator

from compliance.engine.findings import Status, Verdict
from compliance.metrology.quantities import Dimension
from compliance.records.fields import Day, Flag, Id, Keyword, Reading, Scalar, Several, Text, one_of
from compliance.records.schema import Document, Model


class ExpectedFigure(NamedTuple):
    """A quantity that is expected to the digits with which it is written."""

    text: str
    value: float
    tolerance: float

    def matches(self, value: float | None) -> bool:
        return value is not None and abs(value - self.value) <= self.tolerance


def _figure(text: str, reading: Reading) -> ExpectedFigure:
    if not (parts := re.fullmatch(r"[-+]?\d+(?:\.(\d+))? *(\D*)", text.strip())):
        raise ValueError(f"'{text}' is no figure such as 1.09 %")
    unit = reading.notation.quantity(f"1 {parts[2]}", *Dimension).value
    value = reading.notation.quantity(text, *Dimension).value
    return ExpectedFigure(text, value, unit * 10 ** -len(parts[1] or "") / 2)


Printed = Annotated[ExpectedFigure, Scalar(_figure, "such as 1.09 %")]


class PassBasis(Keyword):
    COMPUTED = "computed"
    DECLARED = "declared"


class ScenarioChange(Model):
    """One of `set`, `remove`, `add` and `copy`, each with a path (see changes.py)."""

    set: Text | None = Field(None, description="Gets the value `to`, or the keys of `with`.")
    remove: Text | None = None
    add: Text | None = Field(None, description="A list or section, which gets the entry `with`.")
    repeat: Text | None = Field(None, alias="copy", description="Repeated with the keys of `with`.")
    to: Any = None
    keys: Any = Field(None, alias="with")

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        given = self.model_fields_set - {"source"}
        forms = [{"set", "to"}, {"set", "keys"}, {"remove"}, {"add", "keys"}, {"repeat", "keys"}]
        if given not in forms:
            raise ValueError("write `set` and `to`; `set`, `add` or `copy` and `with`; or `remove`")
        return self

    @property
    def path(self) -> str:
        return self.set or self.remove or self.add or self.repeat or ""


class Expectation(Model):
    subject: Id | None = None
    range: Id | None = Field(None, description="Without it, all ranges of the subject.")
    rule: Several[Id] = Field((), description="What follows is expected of each of these.")
    status: Status | None = Field(None, description="The gravest among the rule's findings.")
    silent: Flag = Field(False, description="The rule has no finding at all.")
    says: Several[Text] = Field((), description="Words of that finding's message.")
    value: Printed | None = None
    due: Day | None = None
    basis: PassBasis | None = None
    on_limit: Flag = Field(
        False, description="The value is exactly the limit, or the day the last."
    )
    verdict: Annotated[Verdict, one_of(Verdict)] | None = None
    scale_factor: Printed | None = None
    uncertainty: Printed | None = Field(None, description="U_M of the range.")


class Story(Expectation):
    """A scenario, with its first expectation beside its name; or a group of scenarios."""

    name: Text | None = Field(None, description="A sentence.")
    lab: Text | None = Field(None, description="A file or folder among the examples.")
    on: Day | None = None
    changes: tuple[ScenarioChange, ...] = ()
    expect: tuple[Expectation, ...] = Field((), description="Further expectations.")
    scenarios: tuple["Story", ...] = ()


class ScenarioFile(Document, Story):
    pass
