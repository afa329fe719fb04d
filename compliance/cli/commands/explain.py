"""`hvcheck explain`."""

from datetime import date
from pathlib import Path

import click

from compliance.assessment.explaining.explanation import explain
from compliance.assessment.filters import matching, of_systems
from compliance.cli.laboratory import assessed, exit_status, require_known
from compliance.cli.options import INPUT, on_option
from compliance.cli.output import emit, output_options
from compliance.cli.rule_options import rule_options
from compliance.engine.rulebook import Rulebook
from compliance.reports.explanation import explanation_json, print_explanation


@click.command("explain")
@click.argument("path", type=INPUT)
@click.argument("system")
@click.argument("rule", required=False)
@on_option
@rule_options
@output_options("text", "json")
def command(
    path: Path,
    system: str,
    rule: str | None,
    on: date,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Show how a system's verdict and uncertainties follow from its records.

    RULE is a rule's id, as `check` prints it in brackets, or a clause such as 7.4.2. Without it,
    the rules that are not met are shown, and every budget. The exit status is that of `check`
    for this system.
    """
    whole = assessed(path, on, rulebook)
    require_known([system], [subject.id for subject in whole.subjects])
    assessment = of_systems(whole, [system])
    subject, rules = assessment.subjects[0], assessment.rulebook.rules
    asked = None
    if rule is not None:
        citing = (finding.rule for finding in matching(subject.findings, [rule], []))
        asked = [rule] if rule in rules else list(dict.fromkeys(citing))
        require_known(asked or [rule], rules, f"finding on {system} for the clause or rule")
    explanation = explain(assessment, subject, asked)
    emit(
        format_name,
        output,
        lambda terminal: print_explanation(terminal, assessment, explanation),
        json=lambda: explanation_json(assessment, explanation),
    )
    raise SystemExit(exit_status(assessment))
