"""`hvcheck import`."""

from datetime import date
from pathlib import Path

import click

from compliance.cli.options import INPUT, Word
from compliance.cli.output import emit, say
from compliance.records.problems import Source, unusable
from compliance.records.register.headings import RegisterKey, key_named
from compliance.records.register.importing import import_register
from compliance.records.register.preview import RegisterPreview, preview_register
from compliance.records.schema import Order
from compliance.records.syntax.notation import DateOrder
from compliance.records.syntax.text import read_bytes
from compliance.reports.documents.terminal import draw
from compliance.reports.register import register_blocks, register_json

_KEYS = ", ".join(RegisterKey)
_ORDERS: dict[Order | None, DateOrder] = {
    Order.DAY_FIRST: "day_first",
    Order.MONTH_FIRST: "month_first",
}


def _choices(columns: tuple[str, ...]) -> dict[RegisterKey, str]:
    choices = {}
    for text in columns:
        name, equals, heading = text.partition("=")
        if not equals or (key := key_named(name)) is None:
            raise click.UsageError(f"--column takes KEY=HEADING, not '{text}'. The keys: {_KEYS}.")
        choices[key] = heading.strip()
    return choices


def _require_settled(preview: RegisterPreview) -> None:
    if doubt := preview.ambiguous_date:
        advice = "Give --dates day-first or --dates month-first."
        raise unusable(doubt.source, f"{doubt.cause} {advice}")
    if not any(table.is_register for table in preview.tables):
        found = ", ".join(preview.tables[0].headings.values())[:300]
        cause = f"These headings are not recognised: {found}. Name the columns with --column"
        raise unusable(Source(preview.name), f"{cause} KEY=HEADING. The keys: {_KEYS}.")


@click.command("import")
@click.argument("register", type=INPUT)
@click.argument("folder", type=click.Path(path_type=Path))
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="KEY=HEADING",
    help=f"The heading or letter of a column; may be repeated. KEY is one of {_KEYS}.",
)
@click.option("--dates", type=Word(Order), help="How to read a date such as 03/04/2026.")
@click.option("--name", default="", help="The name of a new laboratory.  [default: the folder's]")
@click.option("--dry-run", is_flag=True, help="Show what would be taken, and write nothing.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["text", "json"], case_sensitive=False),
    help="The format of the result.",
)
def command(
    register: Path,
    folder: Path,
    columns: tuple[str, ...],
    dates: Order | None,
    name: str,
    dry_run: bool,
    format_name: str | None,
) -> None:
    """Take over your own equipment list, with its due dates.

    REGISTER is an xlsx or CSV file in any layout. An empty FOLDER becomes a laboratory; importing
    again adds only what has changed.
    """
    data = read_bytes(register, str(register))
    preview = preview_register(
        data, register.name, _choices(columns), _ORDERS.get(dates), date.today()
    )
    _require_settled(preview)
    result = import_register(preview, folder, lab_name=name, dry_run=dry_run)
    emit(
        format_name,
        None,
        lambda terminal: draw(terminal, register_blocks(preview, result)),
        json=lambda: register_json(preview, result),
    )
    if result.file is None:
        say("Nothing was written." if dry_run else "Nothing has changed, so nothing was written.")
        return
    say(f"Wrote {result.file}" + ", which starts the laboratory" * result.starts_laboratory)
    say("A line of a register is no evidence of traceability: the certificates are still to enter.")
    say(f"Next: hvcheck plan {folder}")
