"""Reads a file of either kind, YAML or workbook, into trees or as a document."""

from pathlib import Path

from compliance.records.notes import causes_first
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.schema import D, Model
from compliance.records.syntax.spreadsheet import is_workbook, parse_workbook
from compliance.records.syntax.text import decode, read_bytes
from compliance.records.syntax.tree import Mapping
from compliance.records.syntax.yaml_tree import parse_yaml
from compliance.records.validating import validate_document

YAML_SUFFIXES = (".yaml", ".yml")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")
OTHER_SPREADSHEETS = (".ods", ".xls", ".xlsb")
# A cell of records costs about twice the time of a cell of samples.
MOST_RECORD_ELEMENTS = 500_000


def trees_in(model: type[Model], path: Path, name: str, problems: list[Problem]) -> list[Mapping]:
    """The documents of a file that is meant for `model`; errors call the file `name`."""
    return trees_of(model, read_bytes(path, name), name, problems)


def trees_of(model: type[Model], data: bytes, name: str, problems: list[Problem]) -> list[Mapping]:
    if name.lower().endswith(OTHER_SPREADSHEETS):
        raise unusable(Source(name), "Records are not read in this format. Save it as .xlsx.")
    if is_workbook(data) or name.lower().endswith(WORKBOOK_SUFFIXES):
        from compliance.records.workbook.reading import workbook_tree

        sheets = parse_workbook(data, name, most_elements=MOST_RECORD_ELEMENTS)
        return [workbook_tree(model, sheets, name, problems)]
    return parse_yaml(decode(data, name), name, problems)


@causes_first()
def read_document(model: type[D], path: Path, name: str | None = None) -> D:
    """The YAML document or workbook at `path` as a `model`; errors call the file `name`."""

    name = name or str(path)
    problems: list[Problem] = []
    trees = trees_in(model, path, name, problems)
    if len(trees) != 1:
        cause = "The file holds more than one document." if trees else "The file is empty."
        raise unusable(trees[1].source if trees else Source(name), cause)
    try:
        document = validate_document(model, trees[0], path.parent)
    except InputError as error:
        raise InputError([*problems, *error.problems]) from None
    if problems:
        raise InputError(problems)
    return document
