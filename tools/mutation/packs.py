"""Alters each limit, comparison, force, effect and figure of the packs, and runs their scenarios.

The packs are altered in memory; no file is touched.
"""

import argparse
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import Enum
from functools import cache
from pathlib import PurePosixPath
from typing import Any

from compliance.engine.limits import Bound, Limit
from compliance.engine.packs import Pack
from compliance.engine.rulebook import Rulebook
from compliance.engine.rules import Effect, Force, Rule
from compliance.engine.standard import Standard
from compliance.metrology.intervals import Interval
from compliance.metrology.quantities import Dimension
from compliance.records.schema import Model, keys_of
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.shipped import shipped_rulebook
from compliance.validation.scenarios.running import Scenario, shipped_scenarios
from tools.mutation.survivors import Mutant, report

STEP = 0.05
# The scenarios on what a pack.yaml holds, which belongs to no one rule.
MANIFEST_FILES = (
    "pack-figures.yaml", "ordinary-practice.yaml", "settings.yaml", "plausibility.yaml",
    "budgets.yaml", "schedule.yaml", "reference-systems.yaml",
)  # fmt: skip


def neighbours(value: Any) -> Iterator[tuple[str, Any]]:
    """Each small change of a figure, or of one within a list or a model, with its name."""
    if isinstance(value, bool):
        yield "reversed", not value
    elif isinstance(value, int):
        yield from (("down", value - 1), ("up", value + 1))
    elif isinstance(value, float):
        yield from (("down", value * (1 - STEP)), ("up", value * (1 + STEP)))
    elif isinstance(value, Interval):
        yield from ((way, value._replace(days=days)) for way, days in neighbours(value.days))
    elif isinstance(value, Model):
        for key in keys_of(type(value)).values():
            for way, new in neighbours(getattr(value, key)):
                yield f"{key} {way}", value.model_copy(update={key: new})
    elif isinstance(value, tuple):
        for at, entry in enumerate(value):
            before, after = value[:at], value[at + 1 :]
            if isinstance(entry, Enum):
                yield f"without {entry.value}", (*before, *after)
            label = getattr(entry, "influence", f"#{at + 1}")
            yield from (
                (f"{label} {way}", (*before, new, *after)) for way, new in neighbours(entry)
            )


def other_limits(limit: Limit) -> Iterator[tuple[str, Limit]]:
    if any(limit.interval):  # It takes no other comparison.
        for way, interval in neighbours(limit.interval):
            yield f"limit {way}", limit._replace(value=interval.years, interval=interval)
        return
    is_count = limit.bound is Bound.AT_LEAST and limit.dimension is Dimension.NUMBER
    size = int(limit.value) if is_count and limit.value.is_integer() else float(limit.value)
    yield from ((f"limit {way}", limit._replace(value=new)) for way, new in neighbours(size))
    for bound in Bound:
        if bound is not limit.bound:
            yield f"{limit.bound} -> {bound}", limit._replace(bound=bound)


def other_rules(rule: Rule) -> Iterator[tuple[str, Rule]]:
    (force,) = set(Force) - {rule.force}
    yield f"{rule.force} -> {force}", replace(rule, force=force)
    if rule.limit:
        yield from ((way, replace(rule, limit=new)) for way, new in other_limits(rule.limit))
    if rule.measure.scope is Scope.CHECK:
        for effect in (each for each in (None, *Effect) if each is not rule.effect):
            yield f"effect -> {effect or 'none'}", replace(rule, effect=effect)
    for key, value in rule.parameters.items():
        for way, new in neighbours(value):
            yield f"{key} {way}", replace(rule, parameters={**rule.parameters, key: new})


@cache
def require_sound(scenario: Scenario) -> None:
    """One that fails as it is would seem to catch every change."""
    if faults := scenario.run():
        sys.exit(f"{scenario.source} fails with no change made: {faults[0]}")


def is_caught(standard: Standard, pack: Pack, scenarios: list[Scenario]) -> bool:
    rulebook = Rulebook({**shipped_rulebook().packs, standard: pack})
    for scenario in list(scenarios):
        if scenario.run(rulebook):
            require_sound(scenario)
            # It is the likeliest to catch the next change too.
            scenarios.remove(scenario)
            scenarios.insert(0, scenario)
            return True
    return False


def mutants(names: Sequence[str]) -> Iterator[Mutant]:
    concerned = defaultdict(list)
    for scenario in shipped_scenarios():
        for rule_id in scenario.rule_ids:
            concerned[rule_id].append(scenario)
    for file in MANIFEST_FILES:
        for scenario in shipped_scenarios():
            if PurePosixPath(scenario.source.file).name == file:
                concerned[f"{scenario.pack}/pack.yaml"].append(scenario)
    for standard, pack in shipped_rulebook().packs.items():
        name = pack.folder.name
        for rule in pack.rules.values():
            if not names or rule.id in names:
                for way, other in other_rules(rule):
                    altered = replace(pack, rules=pack.rules | {rule.id: other})
                    caught = is_caught(standard, altered, concerned[rule.id])
                    yield Mutant(name, f"{rule.id}: {way}", caught)
        if not names or "pack.yaml" in names:
            for way, manifest in neighbours(pack.manifest):
                if not way.startswith("format"):
                    scenarios = concerned[f"{name}/pack.yaml"]
                    caught = is_caught(standard, replace(pack, manifest=manifest), scenarios)
                    yield Mutant(name, f"pack.yaml: {way}", caught)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", metavar="RULE", nargs="*", help="or pack.yaml; by default all")
    return report("packs", mutants(parser.parse_args().names))


if __name__ == "__main__":
    sys.exit(main())
