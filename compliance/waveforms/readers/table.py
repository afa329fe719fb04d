"""Parts a text file into its header and its table of numbers."""

import math
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from compliance.waveforms.readers.dialect import Dialect, find_dialect, read_number
from compliance.waveforms.readers.request import FEWEST_SAMPLES, Request
from compliance.waveforms.trace import Array

_LONGEST_HEADER = 2000
_CHUNK = 1 << 18
_ROWS_THAT_START_A_TABLE = 3
# Settings that stand beside the samples are in the first rows.
_ROWS_WITH_SETTINGS = 60
_MOST_FAULTS = 20_000
_STARTS_AS_A_NUMBER = re.compile(r"[-+−]?[.,]?[0-9][-+0-9.,eE]*")


@dataclass
class SampleTable:
    dialect: Dialect
    header: list[str]
    """The lines above the samples."""
    beside: list[list[str]]
    """The first rows of samples, with the samples blanked out."""
    numbers: Array
    """A row for each line of samples; NaN where a cell is empty or holds no number."""
    lines: NDArray[np.int32]
    faults: dict[int, tuple[int, str]]
    """For a column of `numbers`, the line and the text of its first cell that is no number."""


def _first_row(lines: list[str], dialect: Dialect, request: Request) -> int:
    """A damaged row at the top belongs to the table: in the header it would hide the units."""
    start, sound = None, 0
    for index, line in enumerate(lines):
        cells = dialect.split(line)
        is_sound = dialect.holds_samples(cells)
        if is_sound or dialect.holds_damaged_samples(cells):
            start = index if start is None else start
            if (sound := sound + is_sound) == _ROWS_THAT_START_A_TABLE:
                return start
        elif any(cells):
            start, sound = None, 0
    raise request.error(f"No table of samples starts in the first {_LONGEST_HEADER} lines.")


def _chunks(text: str, start: int) -> Iterator[str]:
    while start < len(text):
        end = text.find("\n", start + _CHUNK) + 1 or len(text)
        yield text[start:end]
        start = end


def _as_one_line(chunk: str, separator: str, width: int) -> str | None:
    """The rows of `chunk` end to end, if each has `width` cells. numpy reads one line fastest."""
    if not (chunk.isascii() and chunk.endswith("\n")):
        return None
    signs = np.frombuffer(bytearray(chunk, "ascii"), np.uint8)
    is_end = signs == ord("\n")
    marks = np.flatnonzero(is_end | (signs == ord(separator)))
    ends = marks[width - 1 :: width]
    if len(marks) != width * np.count_nonzero(is_end) or not is_end[ends].all():
        return None
    signs[ends] = ord(separator)
    signs[ends[signs[ends - 1] == ord("\r")] - 1] = ord(" ")
    return str(signs[:-1].data, "ascii")


def _quickly(chunk: str, dialect: Dialect) -> Array | None:
    """The numbers of a chunk in which every line is a plain row of samples, or else None."""
    if dialect.decimal == "comma":
        if dialect.separator == "," or "." in chunk:
            return None
        chunk = chunk.replace(",", ".")
    first = chunk[: chunk.find("\n") + 1] or chunk
    width = len(first.split(dialect.separator))
    # Without `usecols` numpy refuses a row with a cell too many, so it is given only where needed.
    is_bare = dialect.columns == tuple(range(width))
    whole = None
    if is_bare and '"' not in chunk and (dialect.separator or width == 1):
        whole = _as_one_line(chunk, dialect.separator or ",", width)
    lines = [whole] if whole else chunk.removesuffix("\n").split("\n")
    if (
        not is_bare
        and dialect.separator
        and chunk.count(dialect.separator) != (width - 1) * len(lines)
    ):
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # numpy warns of a chunk of empty lines.
            numbers = np.loadtxt(
                lines,
                delimiter=dialect.separator or ("," if whole else None),
                comments=None,
                quotechar='"' if '"' in chunk else None,
                usecols=None if is_bare else dialect.columns,
                ndmin=2,
            )
    except ValueError:
        return None
    if len(numbers) != len(lines) or not np.isfinite(numbers).all():
        return None
    return numbers.reshape(-1, len(dialect.columns))


@dataclass
class _Rows:
    """Reads lines one by one, where the quick way meets something that needs judgement."""

    dialect: Dialect
    request: Request
    faults: dict[int, tuple[int, str]] = field(default_factory=dict)
    footer: tuple[int, str] | None = None
    words: int = 0

    def read(self, chunk: str, first_line: int, top: int) -> tuple[list[list[float]], list[int]]:
        rows, lines = [], []
        columns = self.dialect.columns
        for number, line in enumerate(chunk.split("\n"), start=first_line):
            if not line:
                continue
            cells = self.dialect.split(line)
            own = [cells[c] if c < len(cells) else "" for c in columns]
            if not any(own) and (columns[0] or not any(cells)):
                continue
            row = [read_number(cell, self.dialect.decimal) for cell in own]
            is_row = row[0] is not None or self.dialect.holds_damaged_samples(cells)
            if not is_row and not _STARTS_AS_A_NUMBER.fullmatch(own[0]):
                self._note_words(number, line)
                continue
            if self.footer:
                raise self.request.error(
                    f"'{self.footer[1][:40]}' interrupts the samples. If the file holds several "
                    "records, save each in a file of its own.",
                    self.footer[0],
                )
            if number > top + _ROWS_WITH_SETTINGS and self._is_shifted(cells):
                raise self.request.error("This row has more numbers than the others.", number)
            for column, (cell, value) in enumerate(zip(own, row, strict=True)):
                if cell and (value is None or not math.isfinite(value)):
                    self.faults.setdefault(column, (number, cell))
            rows.append([math.nan if value is None else value for value in row])
            lines.append(number)
        return rows, lines

    def _is_shifted(self, cells: list[str]) -> bool:
        """Whether a stray comma or blank has split a number, and moved the cells after it."""
        after = self.dialect.columns[-1] + 1
        is_fragile = self.dialect.separator in (",", None)
        return is_fragile and any(map(_STARTS_AS_A_NUMBER.fullmatch, cells[after : after + 1]))

    def _note_words(self, number: int, line: str) -> None:
        self.footer = self.footer or (number, line.strip())
        self.words += 1
        if self.words > _MOST_FAULTS:
            raise self.request.error("From here on, the file holds no samples.", self.footer[0])


def read_table(text: str, request: Request) -> SampleTable:
    dialect = find_dialect(text, request)
    raw = text[: 8 * _CHUNK].split("\n", _LONGEST_HEADER)[:_LONGEST_HEADER]
    head = [line.removesuffix("\r").replace("\r", " ") for line in raw]
    top = _first_row(head, dialect, request)
    beside = [
        ["" if c in dialect.columns else cell for c, cell in enumerate(dialect.split(line))]
        for line in head[top : top + _ROWS_WITH_SETTINGS]
    ]

    careful = _Rows(dialect, request)
    blocks, lines = [], []
    line = top + 1
    for chunk in _chunks(text, sum(map(len, raw[:top])) + top):
        if chunk.isspace():
            line += chunk.count("\n")
            continue
        numbers = None if careful.footer else _quickly(chunk, dialect)
        if numbers is not None:
            blocks.append(numbers)
            lines.append(np.arange(line, line + len(numbers), dtype=np.int32))
            line += len(numbers)
        else:
            chunk = chunk.replace("\r\n", "\n").replace("\r", "\n")
            rows, places = careful.read(chunk, line, top)
            blocks.append(np.array(rows).reshape(-1, len(dialect.columns)))
            lines.append(np.array(places, dtype=np.int32))
            line += chunk.count("\n")
    if careful.footer:
        number = careful.footer[0]
        request.notes.append(f"The text after the samples, from line {number}, is ignored.")
    by_column = np.empty((sum(map(len, blocks)), len(dialect.columns)), order="F")
    np.concatenate(blocks, out=by_column)
    table = SampleTable(
        dialect, head[:top], beside, by_column, np.concatenate(lines), careful.faults
    )
    if len(table.numbers) < FEWEST_SAMPLES:
        raise request.error(f"A trace needs at least {FEWEST_SAMPLES} samples.", top + 1)
    return table
