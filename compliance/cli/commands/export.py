"""`hvcheck export`."""

from datetime import date
from pathlib import Path

import click

from compliance.cli.options import INPUT, on_option
from compliance.cli.output import create_file, say
from compliance.prequalification.export import export_dossier
from compliance.standards.shipped import shipped_rulebook
from compliance.wording import listed


@click.command("export")
@click.argument("path", type=INPUT)
@click.option(
    "--system",
    "systems",
    multiple=True,
    required=True,
    metavar="ID",
    help="A measuring system or loss system to offer; may be repeated.",
)
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    default="dossier.zip",
    show_default=True,
    help="A new .zip file, or a new folder.",
)
@on_option
def command(path: Path, systems: tuple[str, ...], output: Path, on: date) -> None:
    """Export a dossier of some systems, for a buyer to assess.

    PATH is your record file or folder. The dossier has these systems with their chains and
    attachments, and nothing else of your laboratory.
    """
    is_zip = output.suffix.lower() == ".zip"
    if not is_zip:
        if output.suffix or output.exists():
            raise click.UsageError(f"'{output}' must end in .zip, or be a new folder.")
        if path.is_dir() and output.resolve().is_relative_to(path.resolve()):
            raise click.UsageError(
                f"Write it outside {path}, where each record would be read twice."
            )
    export = export_dossier(path, systems, on, shipped_rulebook())
    if is_zip:
        create_file(output, export.zipped())
    else:
        export.write(output)
        say(f"Wrote {output}")
    if export.others:
        say(f"It also holds {listed(export.others)}, whose records bear on what you chose.")
