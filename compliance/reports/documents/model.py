"""What a document consists of, whatever it is drawn as. No string in it is markup, but a figure."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Literal, NamedTuple

Tone = Literal["fail", "missing", "advisory", "manual", "pass", "none"]


class Mark(NamedTuple):
    """A status. Its colour never stands without its sign."""

    tone: Tone
    sign: str
    label: str


@dataclass(frozen=True, slots=True)
class Text:
    text: str = ""
    style: Literal["", "strong", "muted", "code", "symbol", "chip"] = ""
    """In a symbol, what follows an underscore is a subscript."""
    mark: Mark | None = None
    link: str = ""
    """The anchor of a section or a finding."""
    value: float | date | None = None
    """For a spreadsheet: the number or day that `text` shows rounded."""
    bar: float | None = None
    """The length of a bar, from 0 to 1."""
    hint: str = ""


Cell = str | Text | tuple[Text, ...]
"""Several texts stand on a line each."""


def lines(cell: Cell) -> tuple[Text, ...]:
    texts = (Text(cell),) if isinstance(cell, str) else (cell,) if isinstance(cell, Text) else cell
    return tuple(text for text in texts if text.text or text.mark)


@dataclass(frozen=True)
class Paragraph:
    text: str
    mark: Mark | None = None
    """Makes it a notice."""


@dataclass(frozen=True)
class Facts:
    pairs: Sequence[tuple[str, Cell]]


class Tile(NamedTuple):
    number: int
    mark: Mark


@dataclass(frozen=True)
class Tiles:
    tiles: Sequence[Tile]


@dataclass(frozen=True)
class Legend:
    entries: Sequence[Mark]


@dataclass(frozen=True)
class Table:
    sheet: str
    """In a workbook, the tables that name one sheet are joined."""
    columns: Mapping[str, float]
    """Each heading with its relative width. One that starts with `>` is aligned to the right."""
    rows: Sequence[Sequence[Cell]]
    title: str = ""
    layout: Literal["list", "matrix", "timeline", "checklist", "agenda", "points"] = "list"
    """A matrix shows only the signs of marks, and the last columns of a checklist are left to fill.
    The agendas that follow each other keep their columns in line. Points are one column."""
    grouped_by: int = 0
    """So many leading cells are shown once for all the rows that share them."""
    spare_columns: tuple[str, ...] = ()
    """Those that a narrow terminal leaves out."""

    @property
    def shown_rows(self) -> Iterator[Sequence[Cell]]:
        size = self.grouped_by
        for earlier, row in pairwise([(), *self.rows]):
            yield [""] * size + [*row[size:]] if size and row[:size] == earlier[:size] else row

    @property
    def headings(self) -> list[str]:
        return [name.removeprefix(">") for name in self.columns]

    @property
    def to_the_right(self) -> list[bool]:
        return [name.startswith(">") for name in self.columns]


@dataclass(frozen=True, slots=True)
class Item:
    """A finding as it is listed."""

    mark: Mark
    subject: str
    ranges: str
    standard: str
    clauses: str
    citation: str
    """The clauses, with the standard unless it is the one on measuring systems."""
    rule: str
    message: str
    remedy: str
    source: str
    basis: str
    caveat: str
    """That it is waived, or rests on a loosened rule."""
    anchor: str = ""
    link: str = ""


@dataclass(frozen=True)
class Findings:
    sheet: str
    """Empty if a workbook has them elsewhere."""
    items: Sequence[Item]


class Figure(NamedTuple):
    svg: str
    title: str
    caption: str = ""


@dataclass(frozen=True)
class Figures:
    figures: Sequence[Figure]
    wide: bool = False


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence["Block"]
    anchor: str = ""
    summary: str = ""
    mark: Mark | None = None
    folded: bool = False
    """On a screen it opens when it is asked for."""
    subject: str = ""
    """Whose section it is, to tell its rows from others in a workbook."""
    short_title: str = ""
    """For the menu of a page."""


Block = Paragraph | Facts | Tiles | Legend | Table | Findings | Figures | Section


@dataclass(frozen=True)
class Document:
    kind: str
    title: str
    on: date
    outcome: Mark
    summary: str
    facts: Sequence[tuple[str, str]]
    """What every reader must know of how it was made."""
    disclaimer: str
    sections: Sequence[Section]
    signatories: Sequence[str] = ()
    in_sheets: bool = False
    """On paper each section is a sheet by itself, and there is no cover."""


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)


def anchor_of(kind: str, name: str) -> str:
    """A name that is safe in a link, and different for different names."""
    return f"{kind}-" + re.sub("[^A-Za-z0-9-]", lambda sign: f"_{ord(sign[0]):x}_", name)
