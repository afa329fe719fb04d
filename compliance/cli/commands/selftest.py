"""`hvcheck selftest`."""

from datetime import date
from functools import cache
from pathlib import Path

import click

from compliance.cli.documents import as_html, as_pdf, as_xlsx
from compliance.cli.output import ACTION_NEEDED, emit, output_options, say
from compliance.reports.documents.model import Document
from compliance.reports.documents.validation import print_validation, validation_report
from compliance.reports.documents.validation_words import summary
from compliance.reports.validation_json import validation_json
from compliance.validation.selftest import Validation, validate


@click.command("selftest")
@click.option(
    "--all", "show_all", is_flag=True, help="List every figure and rule, as a file always does."
)
@output_options("text", "json", "html", "pdf", "xlsx")
def command(show_all: bool, format_name: str | None, output: Path | None) -> None:
    """Validate this installation, and write the report.

    Recomputes the published examples from their inputs and runs every rule's scenarios. Keep
    -o validation.pdf with your records. The exit status is 1 if anything fails.
    """

    # Put off until a writer asks, so that a wrong file name is refused before the long run.
    @cache
    def result() -> Validation:
        return validate(date.today())

    def document() -> Document:
        return validation_report(result())

    if output is None:
        result()  # Progress is hidden once the text begins.
    emit(
        format_name,
        output,
        lambda terminal: print_validation(terminal, result(), show_all or output is not None),
        json=lambda: validation_json(result()),
        html=as_html(document),
        pdf=as_pdf(document),
        xlsx=as_xlsx(document),
    )
    if output is not None:
        say(f"{'Passed' if result().passed else 'FAILED'}. {summary(result())}")
    if not result().passed:
        raise SystemExit(ACTION_NEEDED)
