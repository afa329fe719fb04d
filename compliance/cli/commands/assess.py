"""`hvcheck assess`."""

from datetime import date
from functools import partial
from pathlib import Path

import click

from compliance.cli.documents import as_html, as_pdf, as_xlsx
from compliance.cli.letters import write_letter
from compliance.cli.options import INPUT, on_option
from compliance.cli.output import (
    ACTION_NEEDED,
    NOTHING_TO_ACT_ON,
    UNUSABLE_INPUT,
    emit,
    output_options,
    protect,
    say,
)
from compliance.cli.rule_options import rule_options
from compliance.engine.rulebook import Rulebook
from compliance.prequalification.order_form import read_order
from compliance.prequalification.qualify import prequalify
from compliance.reports.documents.prequalification import (
    prequalification_document,
    print_prequalification,
)
from compliance.reports.qualification_json import prequalification_json
from compliance.reports.supplier_letters import supplier_letters

# Left to the loader, so that one that cannot be opened does not stop the others.
_DOSSIER = click.Path(readable=False, path_type=Path)


@click.command("assess")
@click.argument("dossiers", metavar="DOSSIER...", type=_DOSSIER, nargs=-1, required=True)
@click.option(
    "--requirements", type=INPUT, required=True, metavar="FILE", help="What the order needs."
)
@on_option
@click.option(
    "--letters",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Draft the letter to each supplier in this folder.",
)
@rule_options
@output_options("text", "json", "html", "pdf", "xlsx")
def command(
    dossiers: tuple[Path, ...],
    requirements: Path,
    on: date,
    letters: Path | None,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Prequalify suppliers for an order.

    Each DOSSIER is a supplier's questionnaire, exported dossier, record file or folder; nothing
    outside its folder is read. Name a second answer after the first, to see what it has settled.
    The rules and the decision rule are yours, and a supplier's waivers carry no weight.
    The exit status is 0 only if every supplier is qualified without conditions.
    """
    result = prequalify(dossiers, read_order(requirements), on, rulebook)
    for dossier, problems in result.unreadable:
        say(f"The dossier {dossier} cannot be read:")
        for problem in problems:
            say(f"  {problem}")
    if result.suppliers:
        protect(dossiers)
        protect(file.path for each in result.suppliers for file in each.assessment.lab.files)
        document = partial(prequalification_document, result, requirements)
        emit(
            format_name,
            output,
            lambda terminal: print_prequalification(terminal, result),
            json=lambda: prequalification_json(result),
            html=as_html(document),
            pdf=as_pdf(document),
            xlsx=as_xlsx(document),
        )
    if letters:
        for letter in (drafts := supplier_letters(result)):
            write_letter(letter, letters)
        if not drafts:
            say("Nothing is asked of any supplier, so there are no letters.")
    elif format_name in (None, "text") and not output and result.needs_action:
        say("--letters DIR drafts the letter to each supplier.")
    if result.unreadable:
        raise SystemExit(UNUSABLE_INPUT)
    raise SystemExit(ACTION_NEEDED if result.needs_action else NOTHING_TO_ACT_ON)
