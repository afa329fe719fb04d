"""A laboratory's own rules, laid over the shipped packs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from pydantic import Field

from compliance.evaluation.rulebook.limits import Bound, Limit
from compliance.evaluation.rulebook.loading import (
    build_rule,
    limit_of,
    parameters_of,
    shipped_packs,
)
from compliance.evaluation.rulebook.pack_files import RuleEntry
from compliance.evaluation.rulebook.packs import Pack, rules_of
from compliance.evaluation.rulebook.registry import measures
from compliance.evaluation.rulebook.rules import Force, Rule
from compliance.metrology.decision_rules import DecisionRule
from compliance.metrology.limits import same
from compliance.records.fields import Text
from compliance.records.files import read_document
from compliance.records.problems import InputError, Problem, suggestion, unusable
from compliance.records.schema import Document, keys_of

_UPPER = {Bound.AT_MOST, Bound.LESS_THAN, Bound.WITHIN}
_EXCLUSIVE = {Bound.LESS_THAN, Bound.GREATER_THAN}
_CHANGEABLE = {"id", "source", "force", "parameters", "remedy", "requirement", *Bound}


class OverlayEntry(RuleEntry):
    """A new rule, or with the id of an existing one the keys that change."""

    requirement: Text = ""
    measure: Text = ""


class Overlay(Document):
    name: Text = Field(
        "The laboratory's own rules", description="Cited as the added rules' source."
    )
    rules: tuple[OverlayEntry, ...]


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
    if new.limit and old.limit and _is_looser(new.limit, old.limit):
        changes.append(f"its limit is {new.limit} in place of {old.limit}")
    if old.force is Force.SHALL and new.force is Force.SHOULD:
        changes.append("it only advises")
    changes += [
        f"its `{k}` is changed" for k, v in old.parameters.items() if new.parameters[k] != v
    ]
    return " and ".join(changes)


def _changed(rule: Rule, entry: OverlayEntry, original: Rule) -> Rule:
    if fixed := entry.model_fields_set - _CHANGEABLE:
        key = next(key for key, name in keys_of(RuleEntry).items() if name in fixed)
        cause = f"{entry.id}: `{key}` of an existing rule cannot change. Add a rule with a new id."
        raise unusable(entry.source, cause)
    try:
        has_limit = any(getattr(entry, bound) for bound in Bound)
        limit = limit_of(entry, rule.measure) if has_limit else rule.limit
        parameters = parameters_of(entry, rule.measure) if entry.parameters else rule.parameters
    except ValueError as error:
        raise unusable(entry.source, f"{entry.id}: {error}.") from None
    rule = replace(
        rule,
        limit=limit,
        parameters=parameters,
        force=entry.force if "force" in entry.model_fields_set else rule.force,
        remedy=entry.remedy or rule.remedy,
        requirement=entry.requirement or rule.requirement,
        source=entry.source,
    )
    return replace(rule, loosened=_loosening(rule, original))


def _lay(entry: OverlayEntry, name: str, rules: dict[str, dict[str, Rule]]) -> None:
    packs = shipped_packs()
    for key, pack in packs.items():
        if (rule := rules[key].get(entry.id)) is not None:
            original = pack.rules.get(entry.id)
            changed = _changed(rule, entry, original or rule)
            rules[key][entry.id] = changed if original else replace(changed, loosened="")
            return
    if not (entry.measure and entry.requirement):
        hint = suggestion(entry.id, rules_of(packs))
        cause = f"There is no rule '{entry.id}'.{hint} A new one needs `requirement` and `measure`."
        raise unusable(entry.source, cause)
    # A new rule joins the pack whose subjects its measure is given.
    scope = measures()[entry.measure].scope if entry.measure in measures() else None
    key = next(
        (k for k, pack in packs.items() if scope and pack.of_scope(scope)), next(iter(packs))
    )
    rule = build_rule(entry, packs[key].manifest)
    rules[key][entry.id] = replace(rule, standard=name, remedy=rule.remedy or rule.requirement)


def packs_with(
    overlays: Sequence[Path] = (), decision_rule: DecisionRule = DecisionRule.SIMPLE
) -> Mapping[str, Pack]:
    """The shipped packs under each of `overlays` in turn, deciding by `decision_rule`."""
    packs = shipped_packs()
    if not overlays and decision_rule is DecisionRule.SIMPLE:
        return packs
    rules = {key: dict(pack.rules) for key, pack in packs.items()}
    problems: list[Problem] = []
    for path in overlays:
        overlay = read_document(Overlay, path)
        for index, entry in enumerate(overlay.rules):
            try:
                if any(entry.id == other.id for other in overlay.rules[:index]):
                    raise unusable(entry.source, f"Duplicate id '{entry.id}'.")
                _lay(entry, overlay.name, rules)
            except InputError as error:
                problems += error.problems
    if problems:
        raise InputError(problems)
    return {
        key: replace(
            pack,
            rules={k: replace(rule, decision_rule=decision_rule) for k, rule in rules[key].items()},
            overlays=tuple(overlays),
            decision_rule=decision_rule,
        )
        for key, pack in packs.items()
    }
