"""The files of a rule pack, as they are written."""

from typing import Annotated, Any

from pydantic import Field

from compliance.evaluation.findings import Work
from compliance.evaluation.rulebook.rules import Effect, Force
from compliance.records.fields import Count, Id, Period, Positive, Several, Text
from compliance.records.schema import Document, Model
from compliance.records.sections.record import Influence, VoltageType
from compliance.records.sections.systems import SystemClass

Untyped = Annotated[Any, Field(description="Typed by the measuring function that the rule names.")]


class AppliesTo(Model):
    system_class: Several[SystemClass] = Field((), alias="class")
    voltage_type: Several[VoltageType] = ()


class RuleEntry(Model):
    id: Id
    clauses: Several[Text] = ()
    clauses_for: dict[VoltageType, Several[Text]] = Field({})
    requirement: Text
    applies_to: AppliesTo = AppliesTo()
    force: Force = Force.SHALL
    measure: Text
    parameters: Untyped = Field(None, alias="with")
    within: Text | None = None
    at_most: Text | None = None
    less_than: Text | None = None
    at_least: Text | None = None
    greater_than: Text | None = None
    effect: Effect | None = None
    work: Work | None = None
    remedy: Text | None = None


class CellEntry(Model):
    printed: Text = Field(description="What the standard has in this cell.")
    rules: tuple[RuleEntry, ...] = ()
    shared: Several[Id] = Field((), description="Rules of other files that belong to this cell.")


class RowEntry(Model):
    title: Text
    type_test: CellEntry | None = None
    routine_test: CellEntry | None = None
    performance_test: CellEntry | None = None
    performance_check: CellEntry | None = None


class TableEntry(Model):
    name: Text
    title: Text
    applies_to: AppliesTo
    rows: tuple[RowEntry, ...]


class RuleFile(Document):
    rules: tuple[RuleEntry, ...] = ()
    table: TableEntry | None = None


class DefaultIntervals(Model):
    approved: Period
    reference: Period
    equipment: Period


class TermEntry(Model):
    """How a budget names one of its terms."""

    symbol: Text
    clause: Text


class InfluenceEntry(TermEntry):
    influence: Influence
    required_for: Several[VoltageType] = ()


class BudgetEntry(Model):
    coverage_factor: Positive
    coverage_factor_holds_from_dof: Count
    certificate_dof: Count
    terms: dict[str, TermEntry]
    influences: tuple[InfluenceEntry, ...]


class Manifest(Document):
    standard: Text
    title: Text
    files: Several[Text] = Field(description="The rule files, in the order of the findings.")
    data: Several[Text] = Field((), description="Other files of figures that verdicts rest on.")
    remedies: dict[Work, Text] = Field({}, description="For the rules that give none.")
    default_intervals: DefaultIntervals | None = None
    budget: BudgetEntry | None = None
