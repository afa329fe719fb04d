"""`hvcheck form`."""

from pathlib import Path

import click

from compliance.cli.output import create_file, say
from compliance.forms.binder import Binder, empty_binder, open_binder
from compliance.forms.catalogue import PAPERS, form_of
from compliance.forms.papers.common import SUBJECT
from compliance.forms.papers.correction import CORRECTION, find_record
from compliance.prequalification.order_form import ORDER
from compliance.records.adding.content import file_stem
from compliance.records.problems import InputError, suggestion
from compliance.records.syntax.tree import keyword
from compliance.reports.form_sheet import form_xlsx

_KINDS = "\b\n" + "\n".join(f"{kind:<22} {paper.title}" for kind, paper in PAPERS.items())
_KINDS += f"\n{ORDER.kind:<22} {ORDER.title}"
_SPELLINGS = {keyword(kind): kind for kind in PAPERS} | {
    "datasheet": "data-sheet",
    "report": "test-report",
    "loss": "loss-system",
}


def _binder(path: Path | None) -> Binder:
    if path is not None:
        return open_binder(path)
    try:
        return open_binder(Path())
    except InputError:
        say("The records in this folder cannot be read, so the form is blank. Give PATH.")
        return empty_binder(Path())


def _require_subject(binder: Binder, kind: str, subject: str) -> None:
    if kind == CORRECTION.kind and find_record(binder.lab, subject) is None:
        near = suggestion(subject, (r.id for r in binder.lab if r.id)) if subject else ""
        cause = "Give --for with the id of a record, or with its FILE:LINE as a finding cites it."
        raise click.UsageError(cause + near)
    field = form_of(binder, kind, subject).fields[SUBJECT]
    if subject and binder.trees and field.is_closed and subject not in field.choices:
        advice = " New equipment has the form component-certificate." * (kind == "certificate")
        near = suggestion(subject, field.choices)
        raise click.UsageError(f"'{subject}' is not {PAPERS[kind].about} on record.{near}{advice}")


def _write_order(output: Path) -> None:
    from compliance.reports.questionnaire_sheets import order_xlsx

    if output.suffix.lower() != ".xlsx":
        raise click.UsageError(f"'{output.name}' must end in .xlsx.")
    create_file(output, order_xlsx())
    shown = f'"{output}"' if " " in str(output) else output
    say(f"Fill it in, then run: hvcheck init questionnaire.xlsx --for {shown}")


@click.command("form", epilog=f"KIND is one of:\n\n{_KINDS}")
@click.argument("kind", required=False)
@click.argument("path", required=False)
@click.option("--for", "subject", default="", metavar="ID", help="What the paper is about.")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The .xlsx file to write; none is ever overwritten.  [default: KIND-ID.xlsx]",
)
def command(kind: str | None, path: str | None, subject: str, output: Path | None) -> None:
    """Write the form for a paper, to fill in and give to `hvcheck record`.

    PATH is the laboratory's folder, by default this one. What its records say is not asked again.
    """
    if kind is None:
        for name, paper in PAPERS.items():
            click.echo(f"{name:<22} {paper.title}; --for {paper.about}")
        click.echo(f"{ORDER.kind:<22} {ORDER.title}")
        return
    if keyword(kind) in (ORDER.kind, "requirements"):
        _write_order(output or Path(path or "order.xlsx"))
        return
    if path and keyword(kind) not in _SPELLINGS and keyword(path) in _SPELLINGS:
        kind, path = path, kind  # The other commands take the folder first.
    if keyword(kind) not in _SPELLINGS:
        raise click.UsageError(f"There is no form '{kind}'.{suggestion(kind, PAPERS)}")
    kind = _SPELLINGS[keyword(kind)]
    output = output or Path(f"{file_stem(kind, subject)}.xlsx")
    if output.suffix.lower() != ".xlsx":
        raise click.UsageError(f"'{output.name}' must end in .xlsx.")
    binder = _binder(Path(path) if path else None)
    _require_subject(binder, kind, subject)
    create_file(output, form_xlsx(form_of(binder, kind, subject)))
    folder = path or ("." if binder.trees else "FOLDER")
    shown = " ".join(f'"{each}"' if " " in each else each for each in (folder, str(output)))
    say(f"Fill it in, then run: hvcheck record {shown}")
