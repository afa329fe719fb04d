"""The options that settle by which rules a command judges. They reach it as `packs`."""

import functools
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from compliance.cli.options import INPUT, Command, Word, with_options
from compliance.engine.overlays import with_overlays
from compliance.metrology.decision_rules import DecisionRule
from compliance.standards.shipped import shipped_rulebook

_rules = click.option(
    "--rules",
    "overlays",
    type=INPUT,
    multiple=True,
    metavar="FILE",
    help="Lay your own rules over the packs; may be repeated.",
)
_decision_rule = click.option(
    "--decision-rule",
    type=Word(DecisionRule),
    help="How a measured value is held against its limit (ILAC-G8).  [default: simple]",
)


def _given_packs(command: Command) -> Command:
    @functools.wraps(command)
    def gathered(
        overlays: Sequence[Path], decision_rule: DecisionRule | None = None, **arguments: Any
    ) -> Any:
        rulebook = with_overlays(shipped_rulebook(), overlays, decision_rule or DecisionRule.SIMPLE)
        return command(rulebook=rulebook, **arguments)

    return gathered


def rules_option(command: Command) -> Command:
    """Add `--rules` alone, for a command whose result no decision rule changes."""
    return with_options(_given_packs(command), _rules)


def rule_options(command: Command) -> Command:
    return with_options(_given_packs(command), _rules, _decision_rule)
