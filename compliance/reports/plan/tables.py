"""A plan as CSV and as an Excel workbook."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time
from textwrap import wrap
from typing import Any

from compliance.planning.activities import Arranged, Plan
from compliance.planning.changes import PlanChanges
from compliance.records.key_words import for_reader
from compliance.reports.characters import printable
from compliance.reports.documents.basis import DISCLAIMER, Basis
from compliance.reports.documents.plan_words import (
    means_of,
    procedure_lines,
    remarks,
    state_of,
    visits_by_id,
)
from compliance.reports.subjects import title_of

Cell = str | date | None

# A spreadsheet takes a CSV cell that starts with one of these for a formula.
_FORMULA_MARKS = ("=", "+", "-", "@")
_LINE_HEIGHT = 15
_COLUMNS = {
    "status": 12, "scheduled": 12, "subject": 14, "range": 9, "polarity": 10, "kind": 19,
    "due": 12, "deadline": 12, "with": 16, "leaves": 12, "clauses": 16, "remarks": 70,
    "id": 34, "after": 34, "starts": 12, "order_by": 12,
}  # fmt: skip
"""Each with its width in a workbook."""


def _activities(plan: Plan) -> Iterator[list[Cell]]:
    visits = visits_by_id(plan)
    for each in plan.activities:
        yield [
            state_of(each),
            each.scheduled,
            each.subject,
            each.range,
            each.polarity,
            each.kind,
            each.due,
            each.deadline,
            means_of(each.procedure),
            each.leaves,
            "; ".join(each.clauses),
            " ".join(remarks([each], visits)),
            each.id,
            "; ".join(each.after),
            each.starts,
            each.order_by,
        ]


def _inert(cell: Cell) -> str:
    text = printable(str(cell or ""))
    return f"'{text}" if text.lstrip().startswith(_FORMULA_MARKS) else text


def plan_csv(plan: Plan) -> str:
    """The plan as CSV with a byte order mark, without which Excel misreads µ and ±."""
    text = io.StringIO()
    csv.writer(text).writerows([_COLUMNS, *(map(_inert, row) for row in _activities(plan))])
    return f"\ufeff{text.getvalue()}"


def _lines(cell: Cell, width: int) -> int:
    return sum(len(wrap(line, width)) or 1 for line in str(cell or "").split("\n"))


class _Book:
    def __init__(self, plan: Plan) -> None:
        import xlsxwriter

        self._bytes = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._bytes, {"in_memory": True})
        self._book.set_properties({"created": datetime.combine(plan.on, time())})
        self._head = self._book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8EDF2"})
        self._text = self._book.add_format({"valign": "top", "text_wrap": True, "num_format": "@"})
        self._day = self._book.add_format(
            {"valign": "top", "align": "left", "num_format": "yyyy-mm-dd"}
        )

    def sheet(self, name: str, columns: Mapping[str, int], rows: Sequence[Sequence[Cell]]) -> Any:
        sheet = self._book.add_worksheet(name)
        for column, (heading, width) in enumerate(columns.items()):
            sheet.set_column(column, column, width)
            sheet.write_string(0, column, heading.replace("_", " ").capitalize(), self._head)
        for row, cells in enumerate(rows, 1):
            # Not every spreadsheet program fits a row to its wrapped text when it opens a file.
            sheet.set_row(row, _LINE_HEIGHT * max(map(_lines, cells, columns.values())) + 1)
            for column, cell in enumerate(cells):
                if isinstance(cell, date):
                    sheet.write_datetime(row, column, cell, self._day)
                elif cell:
                    sheet.write_string(row, column, printable(cell), self._text)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(columns) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        return sheet

    def mark(self, sheet: Any, column: int, rows: int, unless: Sequence[str]) -> None:
        from xlsxwriter.utility import xl_rowcol_to_cell

        alarm = self._book.add_format({"bold": True, "font_color": "#B00020"})
        cell = xl_rowcol_to_cell(1, column)
        tests = ",".join(f'{cell}<>"{word}"' for word in unless)
        rule = {"type": "formula", "criteria": f"=AND({tests})", "format": alarm}
        sheet.conditional_format(1, column, max(rows, 1), column, rule)

    def content(self) -> bytes:
        self._book.close()
        return self._bytes.getvalue()


def plan_xlsx(plan: Plan, basis: Basis, since: PlanChanges | None = None) -> bytes:
    book = _Book(plan)
    sheet = book.sheet("Plan", _COLUMNS, list(_activities(plan)))
    book.mark(
        sheet, list(_COLUMNS).index("status"), len(plan.activities), unless=["planned", *Arranged]
    )
    sheet.print_area(0, 0, len(plan.activities), list(_COLUMNS).index("remarks"))
    procedures = [
        (activity.id, activity.scheduled, label, "\n".join(lines))
        for activity in plan.activities
        for label, lines in procedure_lines(activity.procedure)
    ]
    book.sheet("Procedures", {"id": 34, "scheduled": 12, "part": 12, "text": 110}, procedures)
    if plan.lapses:
        columns = {"subject": 14, "range": 9, "from": 12, "to": 12, "cause": 100}
        book.sheet("Lapses", columns, [x._replace(cause=for_reader(x.cause)) for x in plan.lapses])
    if since:
        columns = {"id": 34, "change": 10, "was": 12, "now": 12}
        book.sheet("Changes", columns, [(c.id, c.change, c.was, c.now) for c in since.changes])
    if plan.proposals:
        proposals = [(p.subject, p.range, p.polarity, p.reasoning) for p in plan.proposals]
        columns = {"subject": 14, "range": 9, "polarity": 10, "reasoning": 110}
        book.sheet("Stability", columns, proposals)
    about: list[tuple[Cell, Cell]] = [
        ("Laboratory", title_of(plan.assessment)),
        *basis.facts,
        ("From", plan.first_day),
        ("To", plan.last_day),
        ("Policy", plan.policy),
        *(("Note", for_reader(note)) for note in plan.notes),
        ("Note", DISCLAIMER),
        *(("SHA-256", f"{sha256}  {name} ({kind})") for kind, (name, sha256) in basis.digests),
    ]
    book.sheet("About", {"item": 14, "value": 110}, about)
    return book.content()
