"""`hvcheck plan`."""

from datetime import date
from pathlib import Path

import click

from compliance.cli.documents import as_html, as_pdf
from compliance.cli.laboratory import assessed, require_known
from compliance.cli.options import INPUT, on_option
from compliance.cli.output import ACTION_NEEDED, NOTHING_TO_ACT_ON, emit, output_options
from compliance.cli.plan_options import policy_option
from compliance.cli.rule_options import rule_options
from compliance.cli.worksheets import sheets_option, write_worksheets
from compliance.engine.rulebook import Rulebook
from compliance.planning.plan import MOST_MONTHS, make_plan, of_subjects
from compliance.planning.policies import load_policy
from compliance.reports.documents.laboratory import plan_document, planned_basis
from compliance.reports.documents.schedule import print_plan
from compliance.reports.plan.calendar import plan_ics
from compliance.reports.plan.json import plan_json
from compliance.reports.plan.tables import plan_csv, plan_xlsx

_MONTHS, _MOST_YEARS = 12, MOST_MONTHS // 12


def _horizon(on: date, months: int | None, year: int | None) -> tuple[date | None, date | None]:
    if year is None:
        return None, None
    if months is not None:
        raise click.UsageError("Give --months or --year, not both.")
    if year < on.year:
        raise click.UsageError(
            f"{year} is over on {on}. To plan it as it stood, give --on as well."
        )
    if year > on.year + _MOST_YEARS:
        raise click.UsageError(f"A plan looks no more than {_MOST_YEARS} years ahead.")
    return date(year, 1, 1), date(year, 12, 31)


@click.command("plan")
@click.argument("path", type=INPUT)
@on_option
@click.option(
    "--months",
    type=click.IntRange(1, MOST_MONTHS),
    help=f"How far to look ahead.  [default: {_MONTHS}]",
)
@click.option("--year", type=click.IntRange(min=1), metavar="YEAR", help="Plan this calendar year.")
@policy_option
@click.option(
    "--system",
    "subjects",
    multiple=True,
    metavar="ID",
    help="Only this system or equipment, and what must come first; may be repeated.",
)
@click.option("--procedures", is_flag=True, help="Print each activity's procedure too.")
@sheets_option
@rule_options
@output_options("text", "json", "csv", "xlsx", "ics", "html", "pdf")
def command(
    path: Path,
    on: date,
    months: int | None,
    year: int | None,
    policy: str,
    subjects: tuple[str, ...],
    procedures: bool,
    sheets: Path | None,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """List the tests, checks and calibrations to come, each with its day.

    PATH is a record file, or a folder of them. The exit status is 1 if something is overdue.
    """
    first_day, last_day = _horizon(on, months, year)
    chosen = load_policy(policy)
    assessment = assessed(path, on, rulebook, register_suffices=True)
    lab = assessment.lab
    require_known(subjects, [*lab.systems, *lab.components, *lab.register])
    plan = make_plan(
        assessment, chosen, months=months or _MONTHS, first_day=first_day, last_day=last_day
    )
    plan = of_subjects(plan, subjects)
    emit(
        format_name,
        output,
        lambda terminal: print_plan(terminal, plan, with_procedures=procedures),
        json=lambda: plan_json(plan),
        csv=lambda: plan_csv(plan),
        xlsx=lambda: plan_xlsx(plan, planned_basis(assessment, chosen)),
        ics=lambda: plan_ics(plan),
        html=as_html(lambda: plan_document(plan, chosen, subjects)),
        pdf=as_pdf(lambda: plan_document(plan, chosen, subjects)),
    )
    write_worksheets(plan, sheets)
    raise SystemExit(ACTION_NEEDED if plan.needs_action else NOTHING_TO_ACT_ON)
