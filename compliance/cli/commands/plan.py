"""`hvcheck plan`."""

from datetime import date
from functools import partial
from pathlib import Path

import click

from compliance.assessment.assessment import Assessment
from compliance.cli.documents import as_html, as_pdf, as_xlsx
from compliance.cli.laboratory import assessed, require_known
from compliance.cli.options import INPUT, on_option
from compliance.cli.output import ACTION_NEEDED, NOTHING_TO_ACT_ON, emit, format_of, output_options
from compliance.cli.plan_options import policy_option
from compliance.cli.rule_options import rule_options
from compliance.cli.worksheets import sheets_option, write_worksheets
from compliance.engine.rulebook import Rulebook
from compliance.planning.changes import changes_since, read_approved
from compliance.planning.plan import MOST_MONTHS, make_plan, of_subjects, with_their_systems
from compliance.planning.policies import Policy, load_policy
from compliance.planning.review import review_year
from compliance.reports.documents.laboratory import plan_document, planned_basis
from compliance.reports.documents.review import print_review, review_document
from compliance.reports.documents.schedule import print_plan
from compliance.reports.plan.calendar import plan_ics
from compliance.reports.plan.json import plan_json, review_json
from compliance.reports.plan.tables import plan_csv, plan_xlsx

_MONTHS, _MOST_YEARS = 12, MOST_MONTHS // 12


def _horizon(on: date, months: int | None, year: int | None) -> tuple[date | None, date | None]:
    if year is None:
        return None, None
    if months is not None:
        raise click.UsageError("Give --months or --year, not both.")
    if year < on.year:
        raise click.UsageError(
            f"{year} is over on {on}. To close it, give --review; to plan it as it stood, --on."
        )
    if year > on.year + _MOST_YEARS:
        raise click.UsageError(f"A plan looks no more than {_MOST_YEARS} years ahead.")
    return date(year, 1, 1), date(year, 12, 31)


def _review(
    assessment: Assessment,
    year: int,
    policy: Policy,
    subjects: tuple[str, ...],
    format_name: str | None,
    output: Path | None,
) -> int:
    """Write the review, and give its exit status."""
    if not 2 < year <= assessment.on.year:
        raise click.UsageError(f"There is nothing to review of {year} on {assessment.on}.")
    formats = ("json", "xlsx", "html", "pdf")
    format_name = format_name or format_of(output, formats, has_text=True)
    if format_name not in ("text", *formats):
        raise click.UsageError(f"A review is written as text, {', '.join(formats)}.")
    review = review_year(assessment, year, policy, subjects)
    document = partial(review_document, review, policy, subjects)
    emit(
        format_name,
        output,
        lambda terminal: print_review(terminal, review),
        json=lambda: review_json(review),
        xlsx=as_xlsx(document),
        html=as_html(document),
        pdf=as_pdf(document),
    )
    return ACTION_NEEDED if review.needs_action else NOTHING_TO_ACT_ON


@click.command("plan")
@click.argument("path", type=INPUT)
@on_option
@click.option(
    "--months",
    type=click.IntRange(1, MOST_MONTHS),
    help=f"How far to look ahead.  [default: {_MONTHS}]",
)
@click.option("--year", type=click.IntRange(min=1), metavar="YEAR", help="Plan this calendar year.")
@click.option("--review", is_flag=True, help="Set what was due in --year against what was done.")
@click.option(
    "--since", type=INPUT, metavar="FILE", help="List what has moved since this plan in JSON."
)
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
    review: bool,
    since: Path | None,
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
    if review and (months or since or procedures or sheets):
        raise click.UsageError("--review takes no --months, --since, --procedures or --sheets.")
    first_day, last_day = (None, None) if review else _horizon(on, months, year)
    approved = read_approved(since) if since else None
    chosen = load_policy(policy)
    assessment = assessed(path, on, rulebook, register_suffices=True)
    lab = assessment.lab
    require_known(subjects, [*lab.systems, *lab.components, *lab.register])
    if review:
        raise SystemExit(
            _review(assessment, year or on.year, chosen, subjects, format_name, output)
        )
    plan = make_plan(
        assessment, chosen, months=months or _MONTHS, first_day=first_day, last_day=last_day
    )
    changes = changes_since(plan, approved) if approved else None
    if changes and (names := with_their_systems(assessment, subjects)):
        changes = changes._replace(changes=tuple(c for c in changes.changes if c.subject in names))
    plan = of_subjects(plan, subjects)
    emit(
        format_name,
        output,
        lambda terminal: print_plan(terminal, plan, with_procedures=procedures, since=changes),
        json=lambda: plan_json(plan, changes),
        csv=lambda: plan_csv(plan),
        xlsx=lambda: plan_xlsx(plan, planned_basis(assessment, chosen), changes),
        ics=lambda: plan_ics(plan, output),
        html=as_html(lambda: plan_document(plan, chosen, subjects, changes)),
        pdf=as_pdf(lambda: plan_document(plan, chosen, subjects, changes)),
    )
    write_worksheets(plan, sheets)
    raise SystemExit(ACTION_NEEDED if plan.needs_action else NOTHING_TO_ACT_ON)
