"""A document as a workbook: a sheet of plain rows for each kind of table, ready to filter."""

import io
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time
from typing import Any

from compliance.reports.characters import legible
from compliance.reports.documents.model import (
    Block,
    Cell,
    Document,
    Facts,
    Findings,
    Paragraph,
    Section,
    Table,
    Text,
    Tiles,
    lines,
)

_COLOURS = {
    "fail": ("#B3261E", "#FDECEB"),
    "missing": ("#7B2F9E", "#F5EBFA"),
    "advisory": ("#875200", "#FFF3D6"),
    "manual": ("#16608F", "#E6F2FA"),
    "pass": ("#1A6E3F", "#E6F4EA"),
    "none": ("#586374", "#EEF0F4"),
}
_FINDING_COLUMNS = (
    "Status", "Subject", "Ranges", "Standard", "Clauses", "Finding", "What to do", "Record", "Rule",
    "Basis", "Caveat",
)  # fmt: skip
_WIDEST_COLUMN, _WIDEST_SUMMARY = 60, 110
_LINE_HEIGHT, _HIGHEST_ROW = 15, 409
_FIRST_DAY_OF_EXCEL = date(1900, 3, 1)


@dataclass
class _Sheet:
    headings: Sequence[str]
    rows: list[Sequence[Cell]] = field(default_factory=list)


def _words(cell: Cell) -> str:
    def of(each: Text) -> str:
        return " ".join(
            filter(None, [each.mark and f"{each.mark.sign} {each.mark.label}", each.text])
        )

    return legible("\n".join(map(of, lines(cell))))


class _Sheets(dict[str, _Sheet]):
    """The rows of a document by sheet. What is no table stands on the first sheet."""

    def __init__(self, document: Document) -> None:
        summary = self["Summary"] = _Sheet([document.kind, document.title])
        summary.rows += [
            ("Result", Text(mark=document.outcome)),
            ("", document.summary),
            ("", document.disclaimer),
        ]
        for section in document.sections:
            self._heading = section.title
            self._add(section, "")

    def _extend(self, name: str, headings: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
        self.setdefault(name, _Sheet(headings)).rows += rows

    def _note(self, subject: str, name: str, content: Cell) -> None:
        if subject:
            self._extend("Details", ("Subject", "Item", "Value"), [(subject, name, content)])
            return
        if self._heading:
            self["Summary"].rows += [(), (Text(self._heading, "strong"),)]
            self._heading = ""
        self["Summary"].rows.append((name, content))

    def _add(self, block: Block, subject: str) -> None:
        match block:
            case Section():
                if block.mark:
                    self._note(block.subject, block.title, Text(block.summary, mark=block.mark))
                elif block.summary and block.anchor and not subject:
                    self._note(block.subject, "", block.summary)
                for part in block.blocks:
                    self._add(part, block.subject or subject)
            case Table() if block.layout != "timeline":
                lead = {"Subject": subject} if subject else {}
                if subject and block.title:
                    lead["Table"] = block.title
                rows = [(*lead.values(), *row) for row in block.rows]
                self._extend(block.sheet, [*lead, *block.headings], rows)
            case Findings() if block.sheet:
                listed = [
                    (Text(mark=i.mark), i.subject, i.ranges, i.standard, i.clauses, i.message,
                     i.remedy, i.source, i.rule, i.basis, i.caveat)
                    for i in block.items
                ]  # fmt: skip
                self._extend(block.sheet, _FINDING_COLUMNS, listed)
            case Paragraph():
                self._note(subject, "", Text(block.text, mark=block.mark))
            case Facts():
                for name, content in block.pairs:
                    self._note(subject, name, content)
            case Tiles():
                for tile in block.tiles:
                    self._note(
                        subject,
                        f"Findings: {tile.mark.label.lower()}",
                        Text(str(tile.number), value=tile.number),
                    )


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def _format(self, **properties: object) -> Any:
        if (key := tuple(properties.items())) not in self._formats:
            base = {"valign": "top", "text_wrap": True, "bottom": 1, "bottom_color": "#DDE2E9"}
            self._formats[key] = self._book.add_format(base | properties)
        return self._formats[key]

    def _string(self, sheet: Any, row: int, column: int, words: str, **style: object) -> None:
        # The prefix keeps what looks like a formula a string, even when the cell is edited.
        text_format = self._format(**style, quote_prefix=words.startswith(("=", "+", "-", "@")))
        if not words:
            sheet.write_blank(row, column, None, text_format)
        else:
            # XlsxWriter would take <r>…</r> for the XML of a rich string.
            sheet.write_string(row, column, words + " " * words.endswith("</r>"), text_format)

    def _cell(self, sheet: Any, row: int, column: int, cell: Cell) -> list[int]:
        """Writes it, and returns the length of each of its lines."""
        texts, words = lines(cell), _words(cell)
        first = texts[0] if texts else Text()
        style: dict[str, object] = {"align": "left", "bold": first.style == "strong"}
        if first.mark:
            style["font_color"], style["bg_color"] = _COLOURS[first.mark.tone]
        value = first.value if len(texts) == 1 else None
        if isinstance(value, date) and value >= _FIRST_DAY_OF_EXCEL:
            sheet.write_datetime(row, column, value, self._format(**style, num_format="yyyy-mm-dd"))
        elif isinstance(value, float | int) and math.isfinite(value):
            digits, _, unit = first.text.partition(" ")
            decimals = "0" * len(digits.partition(".")[2])
            shown = f"0.{decimals}".rstrip(".") + (" %" if unit == "%" else "")
            sheet.write_number(row, column, value, self._format(**style, num_format=shown))
        else:
            self._string(sheet, row, column, words, **style)
        return [len(line) for line in words.split("\n")]

    def write(self, name: str, content: _Sheet, is_list: bool) -> None:
        sheet = self._book.add_worksheet(name)
        heading = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#14294A"}
        widths = [max(map(len, title.split() or [""])) + 3 for title in content.headings]
        for column, title in enumerate(content.headings):
            self._string(sheet, 0, column, legible(title), **heading)
        lengths = [
            [self._cell(sheet, row, column, cell) for column, cell in enumerate(cells)]
            for row, cells in enumerate(content.rows, 1)
        ]
        for cells in lengths:
            for column, cell in enumerate(cells):
                widths[column] = max(widths[column], *cell)
        widths = [min(width, _WIDEST_COLUMN if is_list else _WIDEST_SUMMARY) for width in widths]
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width + 3)
        # Not every spreadsheet program fits a row to its wrapped text by itself.
        for row, cells in enumerate([[[len(title)] for title in content.headings], *lengths]):
            pairs = zip(cells, widths, strict=False)
            count = max(
                (sum(math.ceil(n / width) for n in cell) for cell, width in pairs), default=0
            )
            sheet.set_row(row, min(_LINE_HEIGHT * max(count, 1) + 2, _HIGHEST_ROW))
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&RPage &P of &N")
        if is_list:
            sheet.freeze_panes(1, 1)
            sheet.repeat_rows(0)
            sheet.autofilter(0, 0, len(content.rows), len(widths) - 1)


def workbook_of(document: Document) -> bytes:
    import xlsxwriter

    with xlsxwriter.Workbook(stream := io.BytesIO(), {"in_memory": True}) as book:
        book.set_properties(
            {
                "title": legible(f"{document.kind}: {document.title}"),
                "created": datetime.combine(document.on, time()),
            }
        )
        writer = _Writer(book)
        for index, (name, content) in enumerate(_Sheets(document).items()):
            writer.write(name, content, is_list=index > 0)
    return stream.getvalue()
