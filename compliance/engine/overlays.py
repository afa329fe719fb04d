"""A laboratory's own rules, laid over the packs in force."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from pydantic import Field

from compliance.engine.limits import Bound, Limit
from compliance.engine.pack_files import RuleEntry, list_of, narrowed, rule_entry_model
from compliance.engine.rule_entries import changed_rule, new_rule
from compliance.engine.rulebook import Rulebook
from compliance.engine.rules import Force, Rule
from compliance.engine.standard import Standard
from compliance.metrology.decision_rules import DecisionRule
from compliance.metrology.limits import same
from compliance.records.fields import Text
from compliance.records.files import read_document
from compliance.records.problems import InputError, Problem, suggestion, unusable
from compliance.records.schema import Document, keys_of

_UPPER = {Bound.AT_MOST, Bound.LESS_THAN, Bound.WITHIN}
_EXCLUSIVE = {Bound.LESS_THAN, Bound.GREATER_THAN}
_CHANGEABLE = {"id", "source", "force", "parameters", "remedy", "requirement", "limit_for", *Bound}


class Overlay(Document):
    name: Text = Field(
        "The laboratory's own rules", description="Cited as the added rules' source."
    )
    rules: tuple[RuleEntry, ...]


def overlay_model(standards: Iterable[Standard]) -> type[Overlay]:
    """`Overlay`, with the traits of all these standards."""
    traits = {key: words for standard in standards for key, words in standard.traits.items()}
    model: type[Overlay] = narrowed(Overlay, rules=list_of(rule_entry_model(traits)))
    return model


def _is_looser(new: Limit, old: Limit) -> bool:
    """Whether `new` admits a value that `old` does not."""
    if (new.bound in _UPPER) != (old.bound in _UPPER):
        return True
    if old.bound is Bound.WITHIN and new.bound is not Bound.WITHIN:
        return True
    if same(new.value, old.value):
        return old.bound in _EXCLUSIVE and new.bound not in _EXCLUSIVE
    return (new.value > old.value) == (old.bound in _UPPER)


def _loosening(new: Rule, old: Rule) -> str:
    """How `new` asks less than `old`. A changed parameter may, and is taken to."""
    changes = []
    if new.limit and old.limit:
        parameters = [None, *dict(new.limit.exceptions + old.limit.exceptions)]
        if any(_is_looser(new.limit.of(each), old.limit.of(each)) for each in parameters):
            changes.append(f"its limit is {new.limit} in place of {old.limit}")
    if old.force is Force.SHALL and new.force is Force.SHOULD:
        changes.append("it only advises")
    changes += [
        f"its `{k}` is changed" for k, v in old.parameters.items() if new.parameters[k] != v
    ]
    return " and ".join(changes)


def _lay(
    entry: RuleEntry, name: str, book: Rulebook, rules: dict[Standard, dict[str, Rule]]
) -> None:
    for standard, pack in book.packs.items():
        if (rule := rules[standard].get(entry.id)) is None:
            continue
        if fixed := entry.model_fields_set - _CHANGEABLE:
            key = next(key for key, field in keys_of(RuleEntry).items() if field in fixed)
            cause = f"`{key}` of an existing rule cannot change. Add a rule with a new id."
            raise unusable(entry.source, f"{entry.id}: {cause}")
        rule = changed_rule(rule, entry, standard)
        loosened = _loosening(rule, pack.rules[rule.id]) if rule.id in pack.rules else ""
        rules[standard][rule.id] = replace(rule, loosened=loosened)
        return
    if not (entry.measure and entry.requirement):
        hint = suggestion(entry.id, book.rules)
        cause = f"There is no rule '{entry.id}'.{hint} A new one needs `requirement` and `measure`."
        raise unusable(entry.source, cause)
    owners = {measure: standard for standard in book.packs for measure in standard.measures}
    if (owner := owners.get(entry.measure)) is None:
        cause = f"there is no measure '{entry.measure}'.{suggestion(entry.measure, owners)}"
        raise unusable(entry.source, f"{entry.id}: {cause}")
    rule = new_rule(entry, owner, book[owner].manifest)
    rules[owner][rule.id] = replace(rule, standard=name, remedy=rule.remedy or rule.requirement)


def with_overlays(
    book: Rulebook, overlays: Sequence[Path], decision_rule: DecisionRule = DecisionRule.SIMPLE
) -> Rulebook:
    """Lay each of `overlays` over `book` in turn, and decide by `decision_rule`."""
    if not overlays and decision_rule is book.decision_rule:
        return book
    rules = {standard: dict(pack.rules) for standard, pack in book.packs.items()}
    problems: list[Problem] = []
    for path in overlays:
        overlay = read_document(overlay_model(book.packs), path)
        for index, entry in enumerate(overlay.rules):
            try:
                if any(entry.id == other.id for other in overlay.rules[:index]):
                    raise unusable(entry.source, f"Duplicate id '{entry.id}'.")
                _lay(entry, overlay.name, book, rules)
            except InputError as error:
                problems += error.problems
    if problems:
        raise InputError(problems)
    packs = {
        standard: replace(
            book[standard],
            rules={name: replace(rule, decision_rule=decision_rule) for name, rule in own.items()},
        )
        for standard, own in rules.items()
    }
    return Rulebook(packs, decision_rule, tuple(overlays), book)
