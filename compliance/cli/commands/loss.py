"""`hvcheck loss`: transformer losses and their uncertainty by EN 60076-19."""

from datetime import date
from pathlib import Path

import click

from compliance.assessment.assessment import assess
from compliance.assessment.filters import of_systems
from compliance.cli.documents import as_html, as_pdf, as_xlsx
from compliance.cli.laboratory import exit_status, load
from compliance.cli.options import INPUT, on_option, quantity_type
from compliance.cli.output import emit, format_of, output_options, say
from compliance.cli.rule_options import rules_option
from compliance.engine.rulebook import Rulebook
from compliance.metrology.quantities import Dimension
from compliance.records.laboratory import day_of
from compliance.records.problems import Source, suggestion, unusable
from compliance.reports.documents.loss_records import print_losses
from compliance.reports.documents.model import Document
from compliance.reports.losses_json import losses_json
from compliance.standards.en60076_19.cases import MeasurementCase
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.en60076_19.subjects import surveys

_FORMATS = ("json", "html", "pdf", "xlsx")


@click.command("loss")
@click.argument("path", metavar="FILE", type=INPUT)
@click.option(
    "--power-factor",
    "power_factors",
    type=quantity_type(Dimension.NUMBER),
    multiple=True,
    metavar="NUMBER",
    help="Show each set of instruments at this power factor too; may be repeated.",
)
@click.option(
    "--measurement",
    "names",
    multiple=True,
    metavar="ID",
    help="Give only this measurement; may be repeated.",
)
@on_option
@rules_option
@output_options("text", *_FORMATS)
def command(
    path: Path,
    power_factors: tuple[float, ...],
    names: tuple[str, ...],
    on: date,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Give transformer losses with their uncertainty budgets.

    FILE is a record file, or a laboratory's folder, with `loss_measurements` or with the sets of
    instruments under `loss_systems`. With -o FILE.pdf, FILE.html or FILE.xlsx it writes the
    statement for the test report, on a page for each measurement.
    """
    if not all(0 < power_factor <= 1 for power_factor in power_factors):
        raise click.UsageError("A power factor is more than 0 and at most 1.")
    assessment = assess(load(path), on, rulebook)
    for record in assessment.lab.records.loss_measurements:
        if day_of(record) > on:
            say(f"{record.source}: left out, as it is dated after {on}.")
    if not assessment.losses:
        raise unusable(Source(str(path)), "There are no `loss_measurements` or `loss_systems`.")
    measured = [s.id for s in assessment.losses if isinstance(s.case, MeasurementCase)]
    for name in names:
        if name not in measured:
            raise click.UsageError(f"There is no measurement '{name}'.{suggestion(name, measured)}")
    format_name = format_name or format_of(output, _FORMATS, has_text=True)
    if format_name not in ("text", "json") and not (names := names or tuple(measured)):
        raise unusable(Source(str(path)), "A statement needs an entry of `loss_measurements`.")
    assessment = of_systems(assessment, names or {subject.id for subject in assessment.losses})

    def statement() -> Document:
        from compliance.reports.documents.loss_statement import loss_statement

        return loss_statement(assessment)

    surveyed = surveys(assessment.losses, assessment.rulebook[EN_60076_19], power_factors)
    emit(
        format_name,
        output,
        lambda terminal: print_losses(terminal, assessment, surveyed),
        json=lambda: losses_json(assessment, surveyed),
        html=as_html(statement),
        pdf=as_pdf(statement),
        xlsx=as_xlsx(statement),
    )
    raise SystemExit(exit_status(assessment))
