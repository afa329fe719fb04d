"""`hvcheck convert`."""

from pathlib import Path

import click

from compliance.cli.file_kinds import KINDS, model_of
from compliance.cli.options import INPUT
from compliance.cli.output import create_file, say
from compliance.records.conversion import convert
from compliance.records.files import YAML_SUFFIXES, trees_in
from compliance.records.laboratory import Sections
from compliance.records.problems import Problem
from compliance.records.schema import Document, keys_of


def _model_for(source: Path) -> type[Document]:
    """The kind of file that knows most of the keys or sheets of `source`."""
    if not source.is_file():
        return Sections
    misfits = {}
    for model in map(model_of, KINDS):
        problems: list[Problem] = []
        trees = trees_in(model, source, source.name, problems)
        misfits[model] = len(problems) + sum(len(tree.keys() - keys_of(model)) for tree in trees)
        if not misfits[model]:
            break
    return min(misfits, key=misfits.__getitem__)


@click.command("convert")
@click.argument("source", type=INPUT)
@click.argument("target", type=INPUT, required=False)
@click.option("-o", "--output", type=INPUT, metavar="TARGET", help="Another way to name TARGET.")
def command(source: Path, target: Path | None, output: Path | None) -> None:
    """Turn YAML into an Excel workbook, or a workbook into YAML.

    SOURCE is a file, or a laboratory's folder. TARGET is a new file that ends in .xlsx or .yaml.
    It is written only if it reads back as exactly the same records.
    """
    if (target and output) or (target := target or output) is None:
        raise click.UsageError("Name one file to write, as in: hvcheck convert lab.yaml lab.xlsx")
    if target.suffix.lower() not in (".xlsx", *YAML_SUFFIXES):
        raise click.UsageError(f"'{target.name}' must end in .xlsx or .yaml.")
    if source.is_dir() and target.resolve().is_relative_to(source.resolve()):
        raise click.UsageError(f"Write it outside {source}, where each record would be read twice.")
    model = _model_for(source)
    converted = convert(model, source, target)
    for name in converted.ignored:
        say(f"{name}: ignored, as it holds no records.")
    create_file(target, converted.content)
    if converted.comments:
        place = "on the sheet '# Comments'" if target.suffix.lower() == ".xlsx" else "at its end"
        say(f"The YAML comments ({converted.comments}) are {place}, each with its file and line.")
    if converted.from_workbook:
        say("Formulas became their results. Labels, drafts and your own # notes were not copied.")
    if (
        model is Sections
        and target.resolve().parent == source.resolve().parent
        and source.is_file()
    ):
        say(f"Before you check the whole folder, move {source.name} or {target.name} out of it.")
