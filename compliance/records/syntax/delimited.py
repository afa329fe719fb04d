"""Splits a small table into rows of cells, in each way that its separators allow."""

import csv
import io
import re
from collections.abc import Iterator

from compliance.records.problems import Source, unusable
from compliance.records.syntax.spreadsheet import Cell, SheetRow, is_workbook, parse_workbook
from compliance.records.syntax.text import decode

MOST_ROWS = 20_000
MOST_COLUMNS = 256
MOST_CELLS = 100_000
_DELIMITERS = "\t;,|"
# Columns set apart by several spaces, or by one that does not stand before a unit.
_SPACINGS = (re.compile(r"\s{2,}|\t"), re.compile(r"(?<![/\s])\s+(?![\s(\[/])"))


def layouts(data: bytes, name: str) -> Iterator[tuple[list[SheetRow], bool]]:
    """The rows of each visible sheet, or of the text as each separator would split it."""
    if is_workbook(data):
        for sheet in parse_workbook(data, name, most_elements=MOST_CELLS):
            if not sheet.hidden:
                yield list(sheet.rows), False
        return
    text = decode(data, name)
    if text.count("\n") > 2 * MOST_ROWS:
        raise unusable(Source(name), f"The table has more than {MOST_ROWS} rows.")
    for delimiter in _DELIMITERS:
        if delimiter in text:
            yield _rows(_delimited(text, delimiter, name), name), False
    for spacing in _SPACINGS:
        lines = enumerate(text.split("\n"), start=1)
        yield _rows(((at, spacing.split(line.strip())) for at, line in lines), name), True


def _delimited(text: str, delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for fields in reader:
            # An open quote swallows the rows after it, which would be lost without a word.
            if any(delimiter in field.partition("\n")[2] for field in fields):
                raise csv.Error
            yield line, fields
            line = reader.line_num + 1
    except csv.Error:
        raise unusable(
            Source(name, line), "A quote is not closed, or a cell is too long."
        ) from None


def _rows(lines: Iterator[tuple[int, list[str]]], name: str) -> list[SheetRow]:
    rows = []
    count = 0
    for line, fields in lines:
        source = Source(name, line)
        texts = enumerate(map(str.strip, fields[:MOST_COLUMNS]))
        if cells := {column: Cell(text, source) for column, text in texts if text}:
            rows.append(SheetRow(source, cells))
        if (count := count + len(cells)) > MOST_CELLS:
            raise unusable(Source(name), f"The table has more than {MOST_CELLS} cells.")
    return rows
