"""The files of a rule pack, as they are written."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any

from pydantic import Field, create_model

from compliance.engine.findings import Work
from compliance.engine.rules import Effect, Force
from compliance.records.fields import Id, Keyword, Several, Text
from compliance.records.schema import Document, Model

Untyped = Annotated[Any, Field(description="Typed by the measuring function that the rule names.")]
Traits = Mapping[str, type[Keyword]]


class RuleEntry(Model):
    """A new rule, or with the id of an existing one the keys that change."""

    id: Id
    clauses: Several[Text] = ()
    clauses_for: dict[Keyword, Several[Text]] = Field({})
    requirement: Text = ""
    applies_to: Model | None = None
    force: Force = Force.SHALL
    measure: Text = ""
    parameters: Untyped = Field(None, alias="with")
    within: Text | None = None
    at_most: Text | None = None
    less_than: Text | None = None
    at_least: Text | None = None
    greater_than: Text | None = None
    limit_for: dict[Text, Text] = Field({}, description="Limits for single parameters, as T1.")
    effect: Effect | None = None
    work: Work | None = None
    remedy: Text | None = None


class CellEntry(Model):
    printed: Text = Field(description="What the standard has in this cell.")
    rules: tuple[RuleEntry, ...] = ()
    shared: Several[Id] = Field((), description="Rules of other files that belong to this cell.")


class RowEntry(Model):
    """A row of a table, with a further key for each column."""

    title: Text
    short_title: Text | None = Field(None, description="Shared with the like row of other tables.")


class TableEntry(Model):
    name: Text
    title: Text
    applies_to: Model
    rows: tuple[RowEntry, ...]


class RuleFile(Document):
    rules: tuple[RuleEntry, ...] = ()
    table: TableEntry | None = None


class Manifest(Document):
    standard: Text
    title: Text
    extends: Text | None = Field(None, description="The folder of the pack that this one changes.")
    withdrawn: Several[Id] = Field((), description="The rules of that pack which no longer hold.")
    files: Several[Text] = Field((), description="The rule files, in the order of the findings.")
    data: Several[Text] = Field((), description="Other files of figures that verdicts rest on.")
    topics: dict[Text, Several[Text]] = Field({}, description="Clauses that others cite, by topic.")
    remedies: dict[Work, Text] = Field({}, description="For the rules that give none.")


def narrowed(base: Any, **types: Any) -> Any:
    """A model like `base`, with these keys added or given other types."""
    fields: dict[str, Any] = {
        key: (kind, base.model_fields.get(key, Field(None))) for key, kind in types.items()
    }
    return create_model(base.__name__, __base__=base, **fields)


def _applies_to(traits: Traits) -> Any:
    several: Any = Several
    keys: dict[str, Any] = {key: (several[words], ()) for key, words in traits.items()}
    return create_model("AppliesTo", __base__=Model, **keys)


def list_of(model: Any) -> Any:
    return tuple[model, ...]


def rule_entry_model(traits: Traits) -> Any:
    """`RuleEntry`, with the words that a standard has for what a rule applies to."""
    mapping: Any = dict
    chooser = list(traits.values())[-1] if traits else Keyword
    return narrowed(
        RuleEntry,
        applies_to=_applies_to(traits) | None,
        clauses_for=mapping[chooser, Several[Text]],
    )


def rule_file_model(traits: Traits, columns: Collection[str]) -> type[RuleFile]:
    """`RuleFile`, with the traits and the table columns of a standard."""
    rules = list_of(rule_entry_model(traits))
    row = narrowed(RowEntry, **dict.fromkeys(columns, narrowed(CellEntry, rules=rules) | None))
    table = narrowed(TableEntry, applies_to=_applies_to(traits), rows=list_of(row))
    model: type[RuleFile] = narrowed(RuleFile, rules=rules, table=table | None)
    return model
