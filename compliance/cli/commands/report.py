"""`hvcheck report`."""

from datetime import date
from pathlib import Path

import click

from compliance.assessment.filters import of_systems
from compliance.cli.documents import as_html, as_pdf, as_xlsx
from compliance.cli.laboratory import assessed, exit_status, require_known, system_option
from compliance.cli.options import INPUT, on_option
from compliance.cli.output import emit, output_options
from compliance.cli.plan_options import policy_option
from compliance.cli.rule_options import rule_options
from compliance.engine.rulebook import Rulebook
from compliance.planning.plan import make_plan, of_subjects
from compliance.planning.policies import load_policy
from compliance.reports.documents.laboratory import audit_report
from compliance.reports.documents.model import Document


@click.command("report")
@click.argument("path", type=INPUT)
@on_option
@system_option
@policy_option
@rule_options
@output_options("html", "pdf", "xlsx")
def command(
    path: Path,
    on: date,
    systems: tuple[str, ...],
    policy: str,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Write the audit report, with -o FILE.html, FILE.pdf or FILE.xlsx.

    PATH is a record file, or a folder of them. The exit status is that of `hvcheck check`.
    """
    if output is None and format_name is None:
        raise click.UsageError("Name the file to write: -o report.html, report.pdf or report.xlsx.")
    chosen = load_policy(policy)
    whole = assessed(path, on, rulebook)
    require_known(systems, [subject.id for subject in whole.subjects])
    assessment = of_systems(whole, systems)

    def document() -> Document:
        plan = of_subjects(make_plan(whole, chosen), systems)
        is_extract = len(assessment.subjects) < len(whole.subjects)
        return audit_report(assessment, plan, chosen, is_extract=is_extract)

    emit(format_name, output, html=as_html(document), pdf=as_pdf(document), xlsx=as_xlsx(document))
    raise SystemExit(exit_status(assessment))
