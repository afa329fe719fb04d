"""`hvcheck init`."""

from pathlib import Path

import click

from compliance.cli.options import INPUT
from compliance.cli.output import create_file, say
from compliance.records.fields import PLACEHOLDER, Reading
from compliance.records.sections.record import VoltageType
from compliance.records.starter import LOSS, questionnaire, starter_workbook, starter_yaml
from compliance.records.syntax.tree import keyword

_TYPES = ", ".join([*VoltageType, LOSS]).replace("_", "-")
_FORMATS = {".yaml": "yaml", ".yml": "yaml", ".xlsx": "xlsx"}


def _types(names: tuple[str, ...]) -> list[str]:
    read = VoltageType.scalar().read
    try:
        words = [name for several in names for name in several.split(",")]
        return [LOSS if keyword(w) in (LOSS, "losses") else read(w, Reading()) for w in words]
    except ValueError as error:
        cause = f"{error} Valid here: {_TYPES}." if "Did you mean" in str(error) else str(error)
        raise click.BadParameter(cause, param_hint="--voltage-type") from None


def _write_questionnaire(path: Path, order: Path) -> None:
    from compliance.prequalification.order_form import read_order
    from compliance.reports.questionnaire_sheets import questionnaire_xlsx

    if path.is_dir() or not path.suffix:
        path /= "questionnaire.xlsx"
    if path.suffix.lower() != ".xlsx":
        raise click.UsageError(f"'{path.name}' must end in .xlsx.")
    create_file(path, questionnaire_xlsx(read_order(order)))
    say("Send it to each supplier, and give what comes back to `hvcheck assess`.")


@click.command("init")
@click.argument("path", type=INPUT, default=".")
@click.option(
    "-t",
    "--voltage-type",
    "names",
    multiple=True,
    metavar="TYPE",
    help=f"One of {_TYPES}; may be repeated.  [default: ac]",
)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["yaml", "xlsx"], case_sensitive=False),
    help="The kind of file, if PATH is a folder.  [default: yaml]",
)
@click.option("--blank", is_flag=True, help="An empty workbook with every sheet.")
@click.option(
    "--for",
    "order",
    type=INPUT,
    metavar="REQUIREMENTS",
    help="The questionnaire that asks a supplier what this order needs.",
)
def command(
    path: Path, names: tuple[str, ...], format_name: str | None, blank: bool, order: Path | None
) -> None:
    """Write a starter for your own records, as YAML or as an Excel workbook.

    PATH is a new file, such as lab.xlsx or lab.yaml, or a folder to write it in.
    """
    if order:
        if names or blank or format_name == "yaml":
            raise click.UsageError("The order decides what its questionnaire asks, in a workbook.")
        _write_questionnaire(path, order)
        return
    if blank and names:
        raise click.UsageError("A blank workbook serves every voltage type.")
    types = _types(names or ("ac",))
    if path.is_dir() or not path.suffix:
        path /= f"lab.{format_name or ('xlsx' if blank else 'yaml')}"
    wanted = _FORMATS.get(path.suffix.lower())
    if wanted is None or format_name not in (None, wanted) or (blank and wanted != "xlsx"):
        endings = ".xlsx" if blank else f".{format_name}" if format_name else ".xlsx or .yaml"
        raise click.UsageError(f"'{path.name}' must end in {endings}.")
    if blank:
        create_file(path, questionnaire())
        return
    create_file(path, starter_workbook(types) if wanted == "xlsx" else starter_yaml(types).encode())
    shown = f'"{path}"' if " " in str(path) else path
    say(f"It has a system for: {', '.join(dict.fromkeys(types))} (choose with --voltage-type).")
    say(f"Replace each {PLACEHOLDER}, then run: hvcheck check {shown}")
