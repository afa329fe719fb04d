"""`hvcheck check`."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path

import click

from compliance.assessment.assessment import assess
from compliance.assessment.filters import matching, of_systems
from compliance.assessment.past.since import changes_between
from compliance.cli.laboratory import assessed, exit_status, require_known, system_option
from compliance.cli.options import DAY, INPUT, Word, clause_option, on_option
from compliance.cli.output import emit, output_options, say
from compliance.cli.rule_options import rule_options
from compliance.engine.findings import UNMET, Status
from compliance.engine.rulebook import Rulebook
from compliance.reports.check import assessment_json, changes_json
from compliance.reports.documents.verdicts import print_assessment
from compliance.reports.terminal import Terminal


@click.command("check")
@click.argument("path", type=INPUT)
@on_option
@click.option("--since", type=DAY, help="List what has changed since this day.")
@click.option("--all", "show_all", is_flag=True, help="List passes and all other findings too.")
@system_option
@clause_option
@click.option(
    "--status",
    "statuses",
    multiple=True,
    type=Word(Status),
    help="Only findings of this status.",
)
@rule_options
@output_options("text", "json", "junit", "markdown")
def command(
    path: Path,
    on: date,
    since: date | None,
    show_all: bool,
    systems: tuple[str, ...],
    clauses: tuple[str, ...],
    statuses: tuple[Status, ...],
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Give a verdict for each system and clause.

    PATH is a record file, or a folder of them. --clause, --status and --since choose what is
    listed; the verdicts and the exit status stay those of the whole systems.
    """
    if since and since >= on:
        raise click.UsageError(f"--since needs a day before the one that is judged, {on}.")
    assessment = assessed(path, on, rulebook)
    require_known(systems, [subject.id for subject in assessment.subjects])
    assessment = of_systems(assessment, systems)
    chosen = matching(assessment.findings, clauses, statuses)
    if not chosen and (clauses or statuses):
        say("No finding matches the filter.")
    everything = show_all or statuses or clauses
    shown = [f for f in chosen if everything or f.status in UNMET]
    changes = None
    if since:
        earlier = of_systems(assess(assessment.loaded, since, assessment.rulebook), systems)
        changes = changes_between(earlier, assessment, clauses, statuses)
        shown = chosen if show_all else []

    def text(terminal: Terminal) -> None:
        print_assessment(terminal, assessment, shown, changes)

    def json() -> Iterator[str]:
        further = {"changes": changes_json(changes)} if changes else {}
        return assessment_json(assessment, chosen, **further)

    def junit() -> str:
        from compliance.reports.junit import assessment_junit

        if since:
            say("JUnit has no place for --since, so it holds every finding.")
        return assessment_junit(assessment, chosen)

    def markdown() -> str:
        from compliance.reports.markdown import assessment_markdown

        return assessment_markdown(assessment, shown, changes)

    emit(format_name, output, text, json=json, junit=junit, markdown=markdown)
    raise SystemExit(exit_status(assessment))
