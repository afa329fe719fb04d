"""Draws the worksheet of an activity: a page to print, or to fill in at the bay."""

import io
import math
from collections.abc import Iterator, Sequence
from datetime import datetime, time
from typing import Any

from compliance.planning.activities import Plan
from compliance.planning.worksheets.forms import Field, FieldShape, FieldTable, Form, Part
from compliance.records.worksheet import KEY_COLUMN, MARK, NOT_MEASURED, PROSE, FieldUse, keys_text
from compliance.reports.characters import printable
from compliance.reports.documents.plan_words import (
    means_of,
    name_of,
    procedure_lines,
    remarks,
    visits_by_id,
)
from compliance.reports.subjects import title_of

_WIDTHS = (32, 22, 17, 17, 14, 14)
"""Of the columns that show, in characters."""
_LAST = len(_WIDTHS) - 1
_LINE, _ENTRY = 13, 19
"""The heights of a line of text and of a row to write in, in points."""
_PAGE = 900
"""The height of the rows on one A4 page, at the scale at which their width fits."""
_NEEDED, _OPTIONAL, _KNOWN = "#FFF2B3", "#FFFFFF", "#E8EDF2"
_FORMATS = {
    FieldShape.NUMBER: "General",
    FieldShape.TEXT: "@",
    FieldShape.DAY: "yyyy-mm-dd",
    FieldShape.PROSE: "@",
}
_HOW = (
    f"Fill in the yellow cells, with {NOT_MEASURED} for what was not measured; white ones are "
    "optional. Correct a grey cell if the work was done otherwise. Then run: hvcheck record "
    "FOLDER THIS-FILE, also if the result fails."
)


def _lines(text: str, first: int, last: int) -> int:
    width = sum(_WIDTHS[first : last + 1])
    return sum(math.ceil(len(line) / width) or 1 for line in text.split("\n"))


class _Page:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._styles: dict[tuple[object, ...], Any] = {}
        self.sheet = book.add_worksheet("Worksheet")
        self.heights: list[float] = []

    @property
    def row(self) -> int:
        return len(self.heights)

    def style(self, **properties: object) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            base = {"font_size": 10, "valign": "vcenter", "align": "left", "text_wrap": True}
            self._styles[key] = self._book.add_format(base | properties)
        return self._styles[key]

    def put(self, first: int, last: int, value: str | float | None, style: Any) -> None:
        if last > first:
            self.sheet.merge_range(self.row, first, self.row, last, "", style)
        if isinstance(value, str) and value:
            self.sheet.write_string(self.row, first, printable(value), style)
        elif isinstance(value, int | float):
            self.sheet.write_number(self.row, first, float(f"{value:.12g}"), style)
        else:
            self.sheet.write_blank(self.row, first, None, style)

    def end_row(self, height: float, keys: str = PROSE) -> None:
        self.sheet.write_string(self.row, KEY_COLUMN, keys)
        self.sheet.set_row(self.row, height)
        self.heights.append(height)

    def prose(self, text: str, label: str | None = None, **properties: object) -> None:
        first = 0 if label is None else 1
        if label is not None:
            self.put(0, 0, label, self.style(valign="top"))
        self.put(first, _LAST, text, self.style(valign="top", **properties))
        self.end_row(_LINE * _lines(text, first, _LAST) + 1)

    def heading(self, text: str) -> None:
        self.put(0, _LAST, text, self.style(bold=True, font_size=11, bottom=1, valign="bottom"))
        self.end_row(24)

    def cell(self, field: Field, first: int, last: int) -> None:
        slot = field.slot
        colour = _OPTIONAL if slot.optional or field.value is None else _KNOWN
        colour = (
            _NEEDED if slot.is_entry and not (slot.optional or field.is_second_choice) else colour
        )
        box = {"border": 1, "border_color": "#9AA5B1", "bg_color": colour}
        looks = {"font_color": "#52606D"} if slot.use is FieldUse.LABEL else box
        self.put(first, last, field.value, self.style(num_format=_FORMATS[field.shape], **looks))
        if field.choices:
            choices = {
                "validate": "list",
                "source": [*map(str, field.choices)],
                "show_error": False,
            }
            self.sheet.data_validation(self.row, first, self.row, first, choices)

    def field(self, field: Field) -> None:
        label = field.slot._replace(
            use=FieldUse.LABEL, unit="", unless=(), optional=False, several=False
        )
        self.put(0, 0, field.heading, self.style())
        if field.shape is FieldShape.PROSE:
            self.cell(field, 1, _LAST)
            self.end_row(3 * _ENTRY, keys_text({0: label, 1: field.slot}))
            return
        self.cell(field, 1, 1)
        self.put(2, _LAST, field.hint, self.style(font_color="#52606D", font_size=9, indent=1))
        lines = max(
            _lines(field.heading, 0, 0),
            _lines(str(field.value), 1, 1),
            _lines(field.hint, 2, _LAST),
        )
        self.end_row(max(_ENTRY, _LINE * lines), keys_text({0: label, 1: field.slot, 2: label}))

    def table(self, rows: Sequence[Sequence[Field]]) -> None:
        for column, field in enumerate(rows[0]):
            self.put(
                column, column, field.heading, self.style(bold=True, font_size=9, valign="bottom")
            )
        self.end_row(_LINE * max(_lines(f.heading, c, c) for c, f in enumerate(rows[0])) + 4)
        for row in rows:
            for column, field in enumerate(row):
                self.cell(field, column, column)
            height = max(_ENTRY, _LINE * _lines(str(row[0].value), 0, 0))
            self.end_row(height, keys_text({column: f.slot for column, f in enumerate(row)}))

    def part(self, part: Part) -> None:
        self.heading(part.title)
        for line in part.lines:
            if isinstance(line, Field):
                self.field(line)
            elif isinstance(line, FieldTable):
                self.table(line.rows)
            else:
                self.prose(line, font_color="#52606D")

    def breaks(self, starts: Sequence[int]) -> Iterator[int]:
        """The rows before which a page ends, so that no part is cut in two."""
        top = 0
        for start, end in zip(starts, [*starts[1:], self.row], strict=True):
            if sum(self.heights[top:end]) > _PAGE:
                yield (top := start)


def _about(form: Form, plan: Plan) -> Iterator[tuple[str, str]]:
    activity, lab = form.activity, plan.assessment.lab
    if system := lab.systems.get(activity.subject):
        ranges = [
            f"{r.voltage_type.words}, {r.span_text}"
            for r in system.ranges
            if r.id == activity.range
        ]
        yield "System", "; ".join(filter(None, [system.description, *ranges]))
    elif component := lab.components.get(activity.subject):
        serial = f"serial number {component.serial}" if component.serial else None
        yield "Equipment", ", ".join(filter(None, [component.model, serial]))
    yield "Planned", f"for {activity.day}; due by {activity.due}, deadline {activity.deadline}"
    standard = plan.assessment.standard
    yield "Clauses", f"{standard}: {', '.join(activity.clauses)}"
    yield "With", means_of(activity.procedure)
    yield "Why", " ".join(remarks([activity], visits_by_id(plan)))
    for label, lines in procedure_lines(activity.procedure):
        # The sheet itself takes the place of the step that says where the result goes.
        steps = (line for line in lines if f"result to `{form.section}`" not in line)
        yield from ((label if index == 0 else "", line) for index, line in enumerate(steps))


def worksheet_xlsx(form: Form, plan: Plan) -> bytes:
    import xlsxwriter

    book = xlsxwriter.Workbook(content := io.BytesIO(), {"in_memory": True})
    book.set_properties({"created": datetime.combine(plan.on, time())})
    page = _Page(book)
    page.put(0, _LAST, name_of(form.activity), page.style(bold=True, font_size=15))
    page.end_row(26, f"{MARK} {form.section}")
    page.prose(f"{title_of(plan.assessment)}. Activity {form.activity.id}.", font_color="#52606D")
    page.prose(_HOW, font_color="#52606D")
    page.heading("Procedure")
    for label, text in _about(form, plan):
        if text:
            page.prose(text, label)
    starts = []
    for part in form.parts:
        starts.append(page.row)
        page.part(part)
    page.put(0, _LAST, "Name and signature, if printed:", page.style(bottom=1, valign="bottom"))
    page.end_row(34)

    sheet = page.sheet
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.set_column(KEY_COLUMN, KEY_COLUMN, 10, None, {"hidden": True})
    sheet.hide_gridlines(2)
    sheet.ignore_errors({"number_stored_as_text": "A:F"})
    sheet.set_paper(9)
    sheet.set_margins(0.7, 0.5, 0.6, 0.7)
    sheet.fit_to_pages(1, 0)
    sheet.set_h_pagebreaks(list(page.breaks(starts)))
    sheet.repeat_rows(0)
    sheet.set_footer("&L&8&F&R&8Page &P of &N")
    book.close()
    return content.getvalue()
