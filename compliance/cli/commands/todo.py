"""`hvcheck todo`."""

from datetime import date
from pathlib import Path

import click

from compliance.assessment.filters import of_systems
from compliance.assessment.todo.errands import errands_of, first_errands
from compliance.cli.laboratory import assessed, exit_status, require_known, system_option
from compliance.cli.letters import write_letter
from compliance.cli.options import INPUT, on_option
from compliance.cli.output import ACTION_NEEDED, emit, output_options, say
from compliance.cli.rule_options import rule_options
from compliance.engine.rulebook import Rulebook
from compliance.reports.documents.terminal import draw
from compliance.reports.documents.todo import todo_blocks, todo_json
from compliance.reports.letters import letters_of
from compliance.reports.subjects import print_loosening, title_of
from compliance.reports.terminal import Terminal


@click.command("todo")
@click.argument("path", type=INPUT)
@on_option
@click.option(
    "--letters",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Draft each request to a manufacturer or calibration laboratory in this folder.",
)
@system_option
@rule_options
@output_options("text", "json")
def command(
    path: Path,
    on: date,
    letters: Path | None,
    systems: tuple[str, ...],
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """List what to enter, whom to ask and what to measure.

    PATH is a record file, or a folder of them. The exit status is that of `hvcheck check`.
    """
    assessment = assessed(path, on, rulebook, register_suffices=True)
    require_known(systems, [subject.id for subject in assessment.subjects])
    assessment = of_systems(assessment, systems)
    errands = errands_of(assessment) if assessment.subjects else first_errands(assessment.lab)

    def text(terminal: Terminal) -> None:
        terminal.print(f"{title_of(assessment)}: to do, on {assessment.on}", "bold")
        print_loosening(terminal, assessment)
        draw(terminal, todo_blocks(errands))

    status = exit_status(assessment) if assessment.subjects else ACTION_NEEDED
    if errands or status == 0:
        emit(format_name, output, text, json=lambda: todo_json(assessment, errands))
    if letters:
        for letter in (drafts := letters_of(assessment, errands)):
            write_letter(letter, letters)
        if not drafts:
            say("Nobody needs to be asked, so there are no letters.")
    elif format_name in (None, "text") and any(errand.kind.is_request for errand in errands):
        say("--letters DIR drafts the requests.")
    raise SystemExit(status)
