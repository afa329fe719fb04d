"""Writes a tree as a workbook that is ready to be filled in."""

import io
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date, datetime
from functools import cache
from typing import Any, NamedTuple

from compliance.records.fields import DAY, FLAG, PLACEHOLDER
from compliance.records.schema import Model
from compliance.records.shapes import Form
from compliance.records.syntax.spreadsheet import column_letters
from compliance.records.workbook.filling import NUMBER, FilledRow, Tree, entries_of, units_of
from compliance.records.workbook.guidance import INSTRUCTIONS, about, help_for, label_help
from compliance.records.workbook.layout import (
    HELP_SHEET,
    LABEL,
    OWN,
    Column,
    SheetLayout,
    tables_of,
)

_TITLE_ROW, _HELP_ROW, _HEADER_ROW, _FIRST_ROW = range(4)
_SPARE_ROWS = 2_000
_FIGURES = 15
_MOST_SHOWN = 12
_SHOWN_LAST = ("performance_checks", "equipment_calibrations")
_HIDDEN = "Hidden until you need it: right-click a tab, and choose Unhide. "
_LONGEST_CHOICES = 255
_DATE = re.compile(r"(?:19[1-9]|2\d\d)\d-\d\d-\d\d")
_COLOURS = ("#1F4E78", "#2F6B5E")
_REQUIRED, _UNUSED_TAB = "#7B3F00", "#BFBFBF"
_HELP_STYLE = {"font_color": "#595959", "font_size": 8, "text_wrap": True, "valign": "bottom"}
_HEADER_STYLE = {"bold": True, "font_color": "white", "text_wrap": True, "valign": "top"}


def _number_format(column: Column) -> str:
    """Text, unless it is a number or a date: Excel would mangle 0123, 5.10 and 1000:1."""
    scalar = column.key.scalar
    if scalar is None or column.key.form is Form.VALUES:
        return "@"
    return "yyyy-mm-dd" if scalar is DAY else "General" if scalar.dimensions else "@"


class _Drawn(NamedTuple):
    """A column as it appears."""

    heading: str
    help: str
    texts: list[str]
    choices: dict[str, Any]
    colour: str = _REQUIRED
    code: str = "@"
    unit: str = ""
    is_folded: bool = False

    @property
    def width(self) -> int:
        longest = max(map(len, [*self.texts, *self.heading.split()]))
        return min(max(longest + 3, len(self.heading) // 2 + 3, len(self.help) // 6, 13), 44)


def _surplus(
    tables: Sequence[SheetLayout], entries: dict[SheetLayout, list[FilledRow]]
) -> list[SheetLayout]:
    """The sheets that a starter hides: its settings, and the last that hold only drafts."""
    settings, sheets = [t for t in tables if not t.path], [t for t in tables if t.path]
    drafts = [t for t in sheets if all(entry.is_draft for entry in entries[t])]
    drafts.sort(key=lambda table: table.path[0] in _SHOWN_LAST)
    return settings + drafts[::-1][: max(len(sheets) + 1 - _MOST_SHOWN, 0)]


class _Writer:
    def __init__(
        self,
        book: Any,
        tables: Sequence[SheetLayout],
        entries: dict[SheetLayout, list[FilledRow]],
        is_trimmed: bool,
    ):
        self.is_trimmed = is_trimmed
        self.names = {t: t.plain_name if is_trimmed else t.name for t in tables}
        self.hidden = _surplus(tables, entries) if is_trimmed else []
        self.book, self.tables, self.entries = book, tables, entries
        self.style = cache(lambda **properties: book.add_format(properties))

    def shows_labels(self, table: SheetLayout) -> bool:
        """Rows that must have an id are named by it, unless two share one."""
        first = table.columns[0] if table.columns else None
        if first is None or first.path != ("id",) or not first.required:
            return table.has_labels
        return table.has_labels and any(e.label != e.texts[0] for e in self.entries[table])

    def names_in(self, table: SheetLayout, at: int) -> str:
        letters, last = column_letters(at), len(self.entries[table]) + _SPARE_ROWS
        return f"='{self.names[table]}'!${letters}${_FIRST_ROW + 1}:${letters}${last}"

    def choices(self, column: Column) -> dict[str, Any]:
        if (scalar := column.key.scalar) is None:
            return {}
        words = ("yes", "no") if scalar is FLAG else scalar.choices
        if words and len(",".join(words)) <= _LONGEST_CHOICES:
            return {"source": list(words), "show_error": column.key.form is Form.VALUE}
        for table in self.tables:  # A `system` is one of `systems`, here or in another file.
            if table.path == (f"{column.key.name}s",) and table.columns[0].path == ("id",):
                return {
                    "source": self.names_in(table, self.shows_labels(table)),
                    "show_error": False,
                }
        return {}

    def cell(self, sheet: Any, row: int, at: int, text: str, code: str, unit: str) -> None:
        number = NUMBER.fullmatch(text) if code == "General" else None
        if number and number[3] == unit and sum(map(str.isdigit, number[1])) <= _FIGURES:
            if (number[2] or "").endswith("0"):  # 300.0 keeps its zero.
                code = f"0.{'0' * len(number[2])}##########"
            sheet.write_number(row, at, float(number[1]), self.style(num_format=code, align="left"))
        elif code.startswith("y") and _DATE.fullmatch(text):
            style = self.style(num_format=code, align="left")
            sheet.write_datetime(row, at, date.fromisoformat(text), style)
        elif text:
            sheet.write_string(row, at, text, self.style(num_format=code, align="left"))

    def links(self, table: SheetLayout) -> Iterator[_Drawn]:
        entries = self.entries[table]
        if table.link and (parent := table.parent):
            names = {"source": self.names_in(parent, bool(parent.link)), "error_type": "warning"}
            help_ = label_help(parent, self.shows_labels(parent))
            yield _Drawn(f"{table.link} *", help_, [entry.link for entry in entries], names)
        if self.shows_labels(table):
            help_ = "A name of your own, by which other sheets refer to this row."
            yield _Drawn(LABEL, help_, [entry.label for entry in entries], {})

    def keys(self, table: SheetLayout) -> Iterator[_Drawn]:
        entries = self.entries[table]
        shade = 0
        for at, unit in enumerate(units_of(table, entries)):
            column, texts = table.columns[at], [entry.texts[at] for entry in entries]
            if self.is_trimmed and table.path and not (column.required or any(texts)):
                continue
            shade += at > 0 and column.path[:-1] != table.columns[at - 1].path[:-1]
            yield _Drawn(
                column.heading + (f" ({unit})" if unit else "") + " *" * column.required,
                help_for(column, unit),
                texts,
                self.choices(column),
                _REQUIRED if column.required else _COLOURS[shade % 2],
                _number_format(column),
                unit,
                is_folded=column.key.seldom and not any(texts),
            )

    def column(self, sheet: Any, at: int, column: _Drawn, entries: list[FilledRow]) -> None:
        folded = {"level": 1, "hidden": True} if column.is_folded else {}
        plain = self.style(num_format=column.code, align="left")
        sheet.set_column(at, at, column.width, plain, folded)
        sheet.write_string(_HELP_ROW, at, column.help, self.style(**_HELP_STYLE))
        style = self.style(**_HEADER_STYLE, bg_color=column.colour, border=1, border_color="white")
        sheet.write_string(_HEADER_ROW, at, column.heading, style)
        if column.choices:
            rule = {"validate": "list", **column.choices}
            sheet.data_validation(_FIRST_ROW, at, len(entries) + _SPARE_ROWS, at, rule)
        for row, (entry, text) in enumerate(zip(entries, column.texts, strict=True), _FIRST_ROW):
            shown = f"{OWN} {text}" if entry.is_draft and at == 0 else text
            self.cell(sheet, row, at, shown, column.code, column.unit)

    def table(self, table: SheetLayout) -> None:
        sheet, entries = self.book.add_worksheet(self.names[table]), self.entries[table]
        last_row = len(entries) + _SPARE_ROWS
        links = list(self.links(table))
        columns = [*links, *self.keys(table)]
        for at, column in enumerate(columns):
            self.column(sheet, at, column, entries)
        lines = max(len(column.help) // column.width + 1 for column in columns)
        sheet.write_string(_TITLE_ROW, 0, about(table), self.style(bold=True, font_size=12))
        sheet.set_row(_HELP_ROW, 11 * lines + 4)
        sheet.set_row(_HEADER_ROW, 47)
        sheet.freeze_panes(_FIRST_ROW, max(len(links), 1))
        if not table.is_single:
            sheet.autofilter(_HEADER_ROW, 0, last_row, len(columns) - 1)
        self.highlight(sheet, (_FIRST_ROW, 0, last_row, len(columns) - 1))
        sheet.set_tab_color(_COLOURS[not table.is_section] if entries else _UNUSED_TAB)
        sheet.set_landscape()
        sheet.repeat_rows(_HEADER_ROW)
        if table in self.hidden:
            sheet.hide()

    def highlight(self, sheet: Any, area: tuple[int, int, int, int]) -> None:
        draft = {"type": "formula", "criteria": f'=LEFT($A{_FIRST_ROW + 1},2)="{OWN} "'}
        grey = self.style(font_color="#808080", italic=True)
        sheet.conditional_format(*area, {**draft, "format": grey, "stop_if_true": True})
        unfilled = {"type": "text", "criteria": "containing", "value": PLACEHOLDER}
        sheet.conditional_format(*area, {**unfilled, "format": self.style(bg_color="#FFF2A8")})

    def contents(self, title: str, introduction: Sequence[str]) -> None:
        sheet = self.book.add_worksheet(HELP_SHEET)
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, 34)
        sheet.set_column(1, 1, 110)
        sheet.fit_to_pages(1, 0)
        sheet.write_string(0, 0, title, self.style(bold=True, font_size=14))
        wrapped = self.style(text_wrap=True, valign="top")
        lines = [*(("Start here" * (not n), t) for n, t in enumerate(introduction)), *INSTRUCTIONS]
        for row, (topic, text) in enumerate(lines, 2):
            sheet.write_string(row, 0, topic, self.style(bold=True, valign="top"))
            sheet.write_string(row, 1, text, wrapped)
            sheet.set_row(row, 15 * (len(text) // 110 + 1) + 4)
        for row, table in enumerate(self.tables, len(lines) + 3):
            link = self.style(font_color="#0563C1", underline=1, indent=int(not table.is_section))
            name = self.names[table]
            if table in self.hidden:
                sheet.write_string(row, 0, name)
            else:
                sheet.write_url(row, 0, f"internal:'{name}'!A{_FIRST_ROW + 1}", link, name)
            sheet.write_string(row, 1, _HIDDEN * (table in self.hidden) + about(table))

    def notes(self, name: str, rows: Sequence[Sequence[str]]) -> None:
        sheet = self.book.add_worksheet(f"{OWN} {name}")
        sheet.set_column(0, 0, 36)
        for row, texts in enumerate(rows):
            for at, text in enumerate(texts):
                sheet.write_string(row, at, text)


def workbook_bytes(
    model: type[Model],
    tree: Tree,
    *,
    title: str = "Records for hvcheck",
    introduction: Sequence[str] = (),
    only: Collection[str] | None = None,
    is_trimmed: bool = False,
    is_draft: Callable[[Tree], bool] = lambda _: False,
    comments: Sequence[Sequence[str]] = (),
) -> bytes:
    """`tree` as a workbook for `model`, with the sheets in use first.

    With `only`, it has just the sheets in use and those whose dotted paths are listed, such as
    `performance_checks.components.values`. If it `is_trimmed`, as a starter is, it has just the
    sheets and columns in use. The rows for which `is_draft` holds are written so
    that they do not count yet. `comments` are the rows of a sheet that is never read.
    """
    import xlsxwriter

    root, *tables = tables_of(model)
    entries = entries_of(root, tree, is_draft)
    if (only := () if is_trimmed else only) is not None:
        wanted = [t.path for t in tables if entries[t] or ".".join(t.path) in only]
        tables = [t for t in tables if any(path[: len(t.path)] == t.path for path in wanted)]
    if any(entries[table] for table in tables):
        tables.sort(key=lambda table: not (entries[table] or table.is_section))
    tables.insert(len(tables) if root.name == "Settings" else 0, root)

    with xlsxwriter.Workbook(buffer := io.BytesIO(), {"in_memory": True}) as book:
        book.set_properties({"title": title, "created": datetime(2000, 1, 1)})
        book.set_tab_ratio(85)
        writer = _Writer(book, tables, entries, is_trimmed)
        writer.contents(title, introduction)
        for table in tables:
            writer.table(table)
        if comments:
            writer.notes("Comments", comments)
    return buffer.getvalue()
