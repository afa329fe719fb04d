"""Opens an xlsx workbook safely, and gives its cells as the text that they stand for."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache, lru_cache
from typing import NamedTuple

from compliance.records.problems import InputError, Source, unusable
from compliance.records.syntax.headings import is_unit
from compliance.records.syntax.notation import FIRST_YEAR, LAST_YEAR
from compliance.records.syntax.tree import Exact
from compliance.records.syntax.xlsx_parts import (
    LARGEST_UNPACKED,
    MOST_ELEMENTS,
    Archive,
    Grid,
    Stored,
    place_of,
    too_large,
)

MOST_MERGED_CELLS = 100_000
# Enough for the title rows and the headings of a sheet.
_FIRST_ELEMENTS = 3_000
_LONGEST_FORMAT = 255

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_DATE_CODE = re.compile("[dmyhs]", re.IGNORECASE)
_DURATION_CODE = re.compile(r"\[(?:h+|m+|s+)\]", re.IGNORECASE)
# The formats that a workbook names only by number (ECMA-376, 18.8.30).
_BUILT_IN = {"2": "0.00", "4": "#,##0.00", "9": "0%", "10": "0.00%", "46": "[h]:mm:ss"} | {
    str(number): "yyyy-mm-dd" for number in (*range(14, 23), *range(27, 37), 45, 47, *range(50, 59))
}
_NO_RESULT = (
    "The formula has no stored result. Open the workbook in Excel or LibreOffice, recalculate "
    "it and save it."
)


class Cell(NamedTuple):
    """A cell that is not empty. One with a `fault` is an error wherever it is used."""

    text: str
    source: Source
    fault: str = ""


class SheetRow(NamedTuple):
    """The cells of a row by their column, counted from 0."""

    source: Source
    cells: dict[int, Cell]


class Sheet(NamedTuple):
    name: str
    rows: tuple[SheetRow, ...]
    hidden: bool = False


def is_workbook(data: bytes) -> bool:
    """Whether `data` starts as a spreadsheet program's own file does, whatever its name."""
    return data.startswith((b"PK\x03\x04", _OLE_SIGNATURE))


@cache
def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(65 + last)


def parse_workbook(
    data: bytes, name: str, *, most_elements: int = MOST_ELEMENTS, first_rows: bool = False
) -> tuple[Sheet, ...]:
    """The sheets of a workbook, without empty rows; with `first_rows`, only the top of each."""
    if data.startswith(_OLE_SIGNATURE):
        cause = "This is an old or a password-protected workbook. Save it as a plain .xlsx."
        raise unusable(Source(name), cause)
    try:
        return _Book(Archive(data, name, most_elements)).sheets(first_rows)
    except InputError:
        raise
    except Exception:  # zipfile, zlib and the XML parser each fail in their own ways.
        cause = "This is not an xlsx workbook, or it is damaged. Save it again as .xlsx."
        raise unusable(Source(name), cause) from None


class _Book:
    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        main = dict(archive.relations("").values())["officeDocument"]
        self.relations = archive.relations(main)
        entries = archive.elements(main, "sheet", "workbookPr", "calcPr")
        self.tabs = [attributes for tag, attributes in entries if tag == "sheet"]
        flags = {key for _, each in entries for key in each if each[key] in ("1", "true")}
        self.epoch = datetime(1904, 1, 1) if "date1904" in flags else datetime(1899, 12, 30)
        # A program that writes formulas without calculating them may store 0 for each.
        self.never_calculated = "fullCalcOnLoad" in flags
        self.strings: list[str] = []
        self.formats: dict[str, str] = {}
        self.merged_cells = self.characters = 0

    def sheets(self, first_rows: bool) -> tuple[Sheet, ...]:
        most = _FIRST_ELEMENTS if first_rows else None
        tabs = []
        for tab in self.tabs:
            kind, part = self.relations[next(tab[key] for key in tab if key.endswith(":id"))]
            if kind == "worksheet":
                self.archive.unpack(part, most)
                tabs.append((tab, part))
        shared = dict(self.relations.values())
        if "sharedStrings" in shared:
            self.strings = [text.strip() for text in self.archive.strings(shared["sharedStrings"])]
        if "styles" in shared:
            self.read_formats(shared["styles"])
        return tuple(
            Sheet(
                tab["name"],
                self.rows(tab["name"], self.archive.grid(part, most)),
                tab.get("state", "visible") != "visible",
            )
            for tab, part in tabs
        )

    def read_formats(self, part: str) -> None:
        codes, section = dict(_BUILT_IN), ""
        sections = ("numFmts", "cellStyleXfs", "cellXfs", "dxfs")
        for tag, attributes in self.archive.elements(part, "numFmt", "xf", *sections):
            if tag in sections:
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[attributes["numFmtId"]] = attributes["formatCode"][:_LONGEST_FORMAT]
            elif (section, tag) == ("cellXfs", "xf"):
                self.formats[str(len(self.formats))] = codes.get(attributes.get("numFmtId", ""), "")

    def rows(self, title: str, grid: Grid) -> tuple[SheetRow, ...]:
        for span in grid.merged:  # A value merged down several rows is that of each.
            first, _, last = span.partition(":")
            (top, column), (bottom, _) = place_of(first), place_of(last or first)
            if stored := grid.cells.get((top, column)):
                self.merged_cells += max(bottom - top, 0)
                if self.merged_cells > MOST_MERGED_CELLS:
                    raise too_large(self.archive.name, "it has too many merged cells")
                grid.cells.update({(line, column): stored for line in range(top, bottom + 1)})
        rows: dict[int, SheetRow] = {}
        for line, column in sorted(grid.cells):
            text, fault = self.content(grid.cells[line, column])
            # Any number of cells may repeat one long string.
            self.characters += len(text)
            if self.characters > LARGEST_UNPACKED:
                raise too_large(self.archive.name, "its cells hold too much text")
            if text:
                source = Source(self.archive.name, line, title, f"{column_letters(column)}{line}")
                if line not in rows:
                    rows[line] = SheetRow(source, {})
                rows[line].cells[column] = Cell(text, source, fault)
        return tuple(rows.values())

    def content(self, cell: Stored) -> tuple[str, str]:
        """The text of a cell, and its fault."""
        kind, style, text, is_formula = cell
        if text is None or (not text and kind != "str"):
            return "=", _NO_RESULT
        if is_formula and self.never_calculated and text == "0":
            return "=", _NO_RESULT
        match kind:
            case "s":
                return self.strings[int(text)], ""
            case "b":
                return ("true" if text in ("1", "true") else "false"), ""
            case "e":
                return text, f"The cell shows the error {text}."
            case "n":
                try:
                    return _reader(self.formats.get(style, ""), self.epoch)(float(text)), ""
                except (OverflowError, ValueError):
                    return text, f"The cell's format cannot show the value {text[:30]}."
        return text.strip(), ""


@lru_cache(maxsize=1024)
def _reader(number_format: str, epoch: datetime) -> Callable[[float], str]:
    """Gives a number unrounded, with the per cent sign, unit and zeros that its format shows."""
    section = number_format.split(";")[0]
    code = _LITERAL.sub("", section)
    if _DURATION_CODE.search(section):
        return lambda days: f"{round(days * 86400, 6):.15g} s"
    if _DATE_CODE.search(code):
        return lambda days: _moment(days, epoch)
    unit = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(section)).strip()
    if "%" in code:
        unit = "%"
    elif not is_unit(unit) or code.rstrip().endswith(","):  # A last comma shows thousands.
        unit = ""
    width = len(code) if re.fullmatch("00+", code) else 0  # As for the serial number 0123.
    zeros = len(padded[1]) if (padded := re.fullmatch(r"0\.(0+)#+", code)) else 0

    def read(value: float) -> str:
        number = Decimal(f"{value:.15g}")  # A spreadsheet holds 15 figures; the rest is noise.
        text = f"{number.scaleb(2) if '%' in code else number:f}".zfill(width)
        if len(text.partition(".")[2]) < zeros:
            text = f"{number:.{zeros}f}"
        return Exact(f"{text} {unit}".rstrip())

    return read


def _moment(days: float, epoch: datetime) -> str:
    if days.is_integer() and FIRST_YEAR <= days <= LAST_YEAR:
        return Exact(int(days))  # A year was typed into a cell for dates; nobody means 1905.
    moment = epoch + timedelta(seconds=round(days * 86400))
    if 0 <= days < 1:
        return moment.time().isoformat("seconds")
    return moment.isoformat(" ", "seconds").removesuffix(" 00:00:00")
