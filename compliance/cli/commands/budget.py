"""`hvcheck budget`."""

from pathlib import Path

import click

from compliance.budgets.results import Options, evaluate_budgets
from compliance.cli.options import INPUT, Word
from compliance.cli.output import ACTION_NEEDED, emit, output_options
from compliance.metrology.budget import Method
from compliance.metrology.decision_rules import DecisionRule
from compliance.metrology.monte_carlo import DRAWS, FEWEST_DRAWS, SEED
from compliance.records.budgets import BudgetFile
from compliance.records.files import read_document
from compliance.reports.budget_json import budgets_json
from compliance.reports.budget_text import print_budgets


@click.command("budget")
@click.argument("file", type=INPUT)
@click.option(
    "--method",
    type=Word(Method),
    help="IEC 60060-2 Annex A, or Annex H of EN 60060-2/A11.  [default: as in the file]",
)
@click.option(
    "--decision-rule",
    type=Word(DecisionRule),
    help="How to judge a result that has a tolerance.  [default: as in the file]",
)
@click.option("--monte-carlo", is_flag=True, help="Cross-check each budget by JCGM 101.")
@click.option(
    "--draws",
    type=click.IntRange(FEWEST_DRAWS, 100 * DRAWS),
    help=f"Cross-check with this many draws.  [default: {DRAWS}]",
)
@click.option(
    "--seed", type=click.IntRange(0), default=SEED, show_default=True, help="Seed of the draws."
)
@output_options("text", "json")
def command(
    file: Path,
    method: Method | None,
    decision_rule: DecisionRule | None,
    monte_carlo: bool,
    draws: int | None,
    seed: int,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Work out the uncertainty budgets in FILE.

    The exit status is 1 if a result has a tolerance and does not pass it outright.
    """
    options = Options(method, decision_rule, draws or (DRAWS if monte_carlo else None), seed)
    results = evaluate_budgets(read_document(BudgetFile, file), options)
    emit(
        format_name,
        output,
        lambda terminal: print_budgets(terminal, results),
        json=lambda: budgets_json(results),
    )
    if any(result.needs_action for result in results):
        raise SystemExit(ACTION_NEEDED)
