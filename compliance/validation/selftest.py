"""Runs the whole validation."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from compliance.engine.rulebook import Rulebook
from compliance.engine.rules import Rule
from compliance.progress import counted
from compliance.standards.shipped import shipped_rulebook
from compliance.validation.examples import published_examples
from compliance.validation.figures import ExampleResult, recompute
from compliance.validation.installation import Installation, installation
from compliance.validation.scenarios.running import Scenario, shipped_scenarios


class ScenarioResult(NamedTuple):
    scenario: Scenario
    faults: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return not self.faults


class RuleResult(NamedTuple):
    rule: Rule
    scenarios: tuple[ScenarioResult, ...]

    @property
    def passed(self) -> bool:
        """A rule that no scenario tries is not validated."""
        return bool(self.scenarios) and all(each.passed for each in self.scenarios)


class Count(NamedTuple):
    passed: int
    total: int

    @property
    def is_whole(self) -> bool:
        return 0 < self.total == self.passed


def count(results: Iterable[bool]) -> Count:
    listed = list(results)
    return Count(sum(listed), len(listed))


@dataclass(frozen=True)
class Validation:
    on: date
    installation: Installation
    examples: tuple[ExampleResult, ...]
    rules: tuple[RuleResult, ...]
    scenarios: tuple[ScenarioResult, ...]

    @cached_property
    def counts(self) -> dict[str, Count]:
        return {
            "figures": count(f.passed for example in self.examples for f in example.figures),
            "scenarios": count(each.passed for each in self.scenarios),
            "rules": count(each.passed for each in self.rules),
        }

    @property
    def passed(self) -> bool:
        return all(each.is_whole for each in self.counts.values())


def _run(scenario: Scenario, rulebook: Rulebook) -> ScenarioResult:
    try:
        return ScenarioResult(scenario, tuple(scenario.run(rulebook)))
    except Exception as failure:  # Whatever breaks on this installation belongs in the report.
        return ScenarioResult(scenario, (f"{type(failure).__name__}: {failure}",))


def validate(on: date) -> Validation:
    """`on` only dates the report: each example and scenario has its own day."""
    rulebook = shipped_rulebook()
    examples = tuple(map(recompute, counted(published_examples().values(), "Examples")))
    scenarios = tuple(_run(each, rulebook) for each in counted(shipped_scenarios(), "Scenarios"))
    by_rule = defaultdict(list)
    for result in scenarios:
        for name in result.scenario.rule_ids:
            by_rule[name].append(result)
    rules = tuple(
        RuleResult(rule, tuple(by_rule[rule.id]))
        for pack in rulebook.packs.values()
        for rule in pack.rules.values()
    )
    return Validation(on, installation(rulebook), examples, rules, scenarios)
