"""Tells a workbook of records from the reports, plans and tables of readings beside it."""

from collections.abc import Sequence
from difflib import get_close_matches

from compliance.records.schema import Model
from compliance.records.syntax.headings import folded
from compliance.records.syntax.spreadsheet import Sheet
from compliance.records.workbook.layout import SheetLayout, tables_by_name, tables_of
from compliance.records.workbook.rows import MOST_TITLE_ROWS, find_header, is_own

# Headings of results. No record has them.
_RESULTS = frozenset(["verdict", "status", "clause", "clauses", "due", "deadline", "scheduled"])


def _share(sheet: Sheet, table: SheetLayout) -> tuple[float, set[str]]:
    """How many of the sheet's headings are those of `table`, as a share, and which."""
    header = find_header(sheet, table)
    return len(header.known) / (len(header.headings) or 1), header.known


def _has_headings(sheet: Sheet, table: SheetLayout, texts: set[str]) -> bool:
    needed = {column.heading for column in table.columns if column.required}
    needed |= {table.link} if table.link else set()
    if not needed or not all(any(t.startswith(folded(n)) for t in texts) for n in needed):
        return False
    share, known = _share(sheet, table)
    return needed <= known and len(known) > 1 and share > 0.5


def _texts(sheet: Sheet) -> set[str]:
    rows = sheet.rows[:MOST_TITLE_ROWS]
    return {folded(cell.text[:200]) for row in rows for cell in row.cells.values()}


def _holds_records(sheet: Sheet, model: type[Model]) -> bool:
    texts = _texts(sheet)
    names = {name: table for name, table in tables_by_name(model).items() if table.path}
    named = [names[name] for name in get_close_matches(folded(sheet.name), names, 1, 0.8)]
    if texts & _RESULTS:
        return any(_share(sheet, table)[0] > 0.5 for table in named) and "verdict" not in texts
    # One word, such as Comparison, is also a natural name for a table that a record names.
    if any(" " in t.name or t.name == sheet.name or _share(sheet, t)[0] >= 0.5 for t in named):
        return True
    return any(_has_headings(sheet, table, texts) for table in tables_of(model))


def laid_out_for(model: type[Model], sheets: Sequence[Sheet]) -> bool:
    """Whether a sheet has the name or the headings of a table of `model`, even misspelt."""
    sheets = [sheet for sheet in sheets if sheet.rows and not is_own(sheet)]
    others = [sheet for sheet in sheets if not _holds_records(sheet, model)]
    # A report repeats some of the records, among more sheets of results.
    if any(_texts(sheet) & _RESULTS for sheet in others):
        return 2 * len(others) <= len(sheets)
    return len(others) < len(sheets)
