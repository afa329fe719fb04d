"""The XML parts of an xlsx archive, read in one bounded pass each.

A formula and its stored result, and merged cells, are needed together. openpyxl gives them only
in separate passes, and several times more slowly.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from compliance.records.problems import InputError, Source, unusable
from compliance.records.syntax.text import MEGABYTE

LARGEST_UNPACKED = 32 * MEGABYTE
MOST_PARTS = 2_000
MOST_ELEMENTS = 1_000_000
DEEPEST_ELEMENT = 64
LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_BLANK_CELLS = re.compile(rb'(?:<c r="[A-Z]{1,3}\d{1,7}" s="\d+"/>)++')
_UNPLACED_CELL = re.compile(rb'<c(?! r=")[\s/>]')

Attributes = dict[str, str]


def too_large(name: str, what: str) -> InputError:
    return unusable(Source(name), f"The workbook is too large: {what}. Keep only the records.")


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    column = 0
    for letter in letters:
        column = column * 26 + ord(letter) - 64
    return column - 1


def place_of(reference: str) -> tuple[int, int]:
    """The row of a cell such as `B4`, from 1, and its column, from 0."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column(letters)


class Stored(NamedTuple):
    """A cell as the file stores it."""

    kind: str
    style: str
    text: str | None
    is_formula: bool


@dataclass
class Grid:
    cells: dict[tuple[int, int], Stored] = field(default_factory=dict)
    merged: list[str] = field(default_factory=list)


class _EnoughError(Exception):
    """Stops a parser that has given all that is wanted."""


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _without_blank_cells(data: bytes) -> bytes:
    """LibreOffice stores a thousand rows of them under each formatted table."""
    if b"<sheetData" not in data or b"<![CDATA[" in data or _UNPLACED_CELL.search(data):
        return data
    return _BLANK_CELLS.sub(b"", data)


class Archive:
    def __init__(self, data: bytes, name: str, most_elements: int) -> None:
        self.name = name
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._elements_left = most_elements
        self._parts: dict[str, bytes] = {}
        entries = self._zip.infolist()
        if len(entries) > MOST_PARTS:
            raise too_large(name, f"it has more than {MOST_PARTS} parts")
        if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
            raise too_large(name, f"it unpacks to more than {LARGEST_UNPACKED // MEGABYTE} MB")

    def unpack(self, part: str, most_read: int | None = None) -> None:
        """Take a part out, once. Counting its elements first refuses a large one quickly."""
        entry = self._zip.getinfo(part)
        if part in self._parts or entry.compress_type > zipfile.ZIP_DEFLATED:
            raise zipfile.BadZipFile
        with self._zip.open(entry) as stream:
            # A part may understate its size; reading just past that size fails its checksum.
            data = self._parts[part] = _without_blank_cells(stream.read(entry.file_size + 1))
        elements = data.count(b"<") - data.count(b"</")
        self._elements_left -= min(elements, most_read or elements)
        if self._elements_left < 0:
            raise too_large(self.name, "it has too many cells")

    def _parse(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str, str], None] = lambda _, __: None,
    ) -> None:
        """Call `start` and `end` for each element; `end` is given the text that it closes."""
        if part not in self._parts:
            self.unpack(part)
        texts: list[str] = []
        depth = 0

        def opened(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            if (depth := depth + 1) > DEEPEST_ELEMENT:
                raise too_large(self.name, f"its XML is nested deeper than {DEEPEST_ELEMENT}")
            texts.clear()
            start(tag.rpartition(":")[2] if ":" in tag else tag, attributes)

        def closed(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag.rpartition(":")[2] if ":" in tag else tag, "".join(texts))
            texts.clear()

        def refuse(*_: object) -> NoReturn:
            cause = "The workbook declares XML entities or a DTD. Save it again as .xlsx."
            raise unusable(Source(self.name), cause)

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = refuse
        parser.StartElementHandler, parser.EndElementHandler = opened, closed
        parser.CharacterDataHandler = texts.append
        with suppress(_EnoughError):
            parser.Parse(self._parts[part], True)

    def elements(self, part: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []
        self._parse(part, lambda tag, each: found.append((tag, each)) if tag in tags else None)
        return found

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and name of each part that `part` refers to, by its id."""
        folder, base = posixpath.split(part)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _, link in self.elements(
                posixpath.join(folder, "_rels", f"{base}.rels"), "Relationship"
            )
        }

    def strings(self, part: str) -> list[str]:
        strings: list[str] = []
        runs: list[str] = []

        def end(tag: str, text: str) -> None:
            if tag == "t":
                runs.append(text)
            elif tag == "rPh":  # A phonetic guide is no part of the text.
                del runs[-1:]
            elif tag == "si":
                strings.append(_unescaped("".join(runs)))
                runs.clear()

        self._parse(part, lambda _, __: None, end)
        return strings

    def grid(self, part: str, most_elements: int | None = None) -> Grid:
        """The cells of a sheet, or those among its first `most_elements` elements."""
        grid = Grid()
        row, column, seen = 0, -1, 0
        cell: Attributes = {}
        value: str | None = None
        is_formula = False

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal row, column, cell, value, is_formula, seen
            if (seen := seen + 1) == most_elements:
                raise _EnoughError
            if tag == "c":
                cell, value, is_formula = attributes, None, False
                row, column = place_of(cell["r"]) if "r" in cell else (row, column + 1)
            elif tag == "row":
                row, column = int(attributes.get("r", row + 1)), -1
            elif tag == "mergeCell":
                grid.merged.append(attributes["ref"])
            if row > LAST_ROW or column >= LAST_COLUMN:
                raise too_large(self.name, "a sheet has cells far outside its table")

        def end(tag: str, text: str) -> None:
            nonlocal value, is_formula
            if tag == "v":
                value = text
            elif tag == "t":
                value = (value or "") + _unescaped(text)
            elif tag == "f":
                is_formula = True
            elif tag == "c" and (value or is_formula):
                stored = Stored(cell.get("t", "n"), cell.get("s", "0"), value, is_formula)
                grid.cells[row, column] = stored

        self._parse(part, start, end)
        return grid
