"""Draws a form as a worksheet: a page to print, or to fill in with a spreadsheet program."""

import io
import math
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time
from typing import Any

from compliance.forms.model import Field, FieldShape, FieldTable, FieldUse, Form, Part
from compliance.forms.worksheet import KEY_COLUMN, MARK, PAPER, PROSE, keys_text
from compliance.reports.characters import printable

_WIDTHS = (32, 22, 17, 17, 14, 14)
"""Of the columns that show, in characters."""
_LAST = len(_WIDTHS) - 1
_LINE, _ENTRY = 13, 19
"""The heights of a line of text and of a row to write in, in points."""
_PAGE = 900
"""The height of the rows on one A4 page, at the scale at which their width fits."""
_LONGEST_CHOICES = 255
_NEEDED, _OPTIONAL, _KNOWN = "#FFF2B3", "#FFFFFF", "#E8EDF2"
_FORMATS = {
    FieldShape.NUMBER: "General",
    FieldShape.TEXT: "@",
    FieldShape.DAY: "yyyy-mm-dd",
    FieldShape.PROSE: "@",
    FieldShape.SPAN: "@",
}


def _lines(text: str, first: int, last: int) -> int:
    width = sum(_WIDTHS[first : last + 1])
    return sum(math.ceil(len(line) / width) or 1 for line in text.split("\n"))


def _shown(field: Field) -> str | float | None:
    return (
        field.options.get(field.value, field.value) if isinstance(field.value, str) else field.value
    )


def _offered(field: Field) -> list[str]:
    """The entries of a cell's list. Excel takes few signs there, and parts them at commas."""
    for entries in (list(field.options.values()), list(field.choices)):
        if len(",".join(entries)) <= _LONGEST_CHOICES and not any(
            {*each} & {*',"'} for each in entries
        ):
            return [printable(each) for each in entries]
    return []


class FormSheet:
    """A sheet under its title. `mark` tells `hvcheck record` what it holds."""

    def __init__(self, title: str, mark: str, created: date, name: str = "Worksheet") -> None:
        import xlsxwriter

        self._content = io.BytesIO()
        self._book = book = xlsxwriter.Workbook(self._content, {"in_memory": True})
        book.set_properties({"created": datetime.combine(created, time())})
        self._styles: dict[tuple[object, ...], Any] = {}
        self.begin(title, mark, name)

    def begin(self, title: str, mark: str, name: str) -> None:
        """Go on to a new sheet of the workbook."""
        self.sheet = self._book.add_worksheet(name)
        self.heights: list[float] = []
        self.put(0, _LAST, title, self.style(bold=True, font_size=15))
        self.end_row(26, f"{MARK} {mark}")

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
        self.put(first, last, _shown(field), self.style(num_format=_FORMATS[field.shape], **looks))
        if offered := _offered(field):
            choices = {"validate": "list", "source": offered, "show_error": False}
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
            _lines(str(_shown(field)), 1, 1),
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
            height = max(_ENTRY, *(_LINE * _lines(str(_shown(f)), c, c) for c, f in enumerate(row)))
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

    def lay_out(self, parts: Sequence[Part], *, is_signed: bool = False) -> None:
        """Draw the parts, and set the sheet up for the screen and for printing."""
        starts = []
        for part in parts:
            starts.append(self.row)
            self.part(part)
        if is_signed:
            line = self.style(bottom=1, valign="bottom")
            self.put(0, _LAST, "Name and signature, if printed:", line)
            self.end_row(34)

        sheet = self.sheet
        for column, width in enumerate(_WIDTHS):
            sheet.set_column(column, column, width)
        sheet.set_column(KEY_COLUMN, KEY_COLUMN, 10, None, {"hidden": True})
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A:F"})
        sheet.set_paper(9)
        sheet.set_margins(0.7, 0.5, 0.6, 0.7)
        sheet.fit_to_pages(1, 0)
        sheet.set_h_pagebreaks(list(self.breaks(starts)))
        sheet.repeat_rows(0)
        sheet.set_footer("&L&8&F&R&8Page &P of &N")

    def closed(self) -> bytes:
        self._book.close()
        return self._content.getvalue()

    def finished(self, parts: Sequence[Part]) -> bytes:
        self.lay_out(parts, is_signed=True)
        return self.closed()


def _as_drawn(part: Part) -> Part:
    """No row of a paper's table must be filled in, so none is yellow."""
    lines = [
        FieldTable([[field.optional() for field in row] for row in line.rows])
        if isinstance(line, FieldTable)
        else line
        for line in part.lines
    ]
    return part._replace(lines=lines)


def form_xlsx(form: Form, advice: str = "") -> bytes:
    """The form of a paper, as a workbook that `hvcheck record` takes back."""
    page = FormSheet(form.title, f"{PAPER}{form.kind}", date(2000, 1, 1))
    page.prose(
        advice
        or "Copy what the paper says, and leave empty what it does not say. Yellow cells are "
        "needed; grey ones are filled in from the records. A number has the unit of its label "
        "unless you write another. Rows may be inserted into a table. "
        "Then run: hvcheck record FOLDER THIS-FILE",
        font_color="#52606D",
    )
    return page.finished([_as_drawn(part) for part in form.parts])
