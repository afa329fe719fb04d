"""Finds the tables of a register: on each sheet its headings, and what each column holds."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from compliance.records.problems import Source, suggestion, unusable
from compliance.records.register.headings import Matching, RegisterKey, guess, key_of, plain_words
from compliance.records.syntax.delimited import layouts
from compliance.records.syntax.spreadsheet import (
    SheetRow,
    column_letters,
    is_workbook,
    parse_workbook,
)

Choices = Mapping[RegisterKey, str]
"""For a key, the heading or the letter of its column; an empty one leaves the key out."""

_MOST_TITLE_ROWS = 30
_NAMING = {RegisterKey.ID, RegisterKey.DESCRIPTION, RegisterKey.SERIAL}
_A_VALUE = re.compile(r"\d{3}|\d[-./]\d")


class RegisterTable(NamedTuple):
    sheet: str
    """Empty for a CSV file."""
    headings: dict[int, str]
    matching: Matching
    rows: Sequence[SheetRow]
    """Those under the headings."""
    source: Source

    @property
    def unused(self) -> list[str]:
        return [text for at, text in self.headings.items() if at not in self.matching.values()]

    @property
    def is_register(self) -> bool:
        return len(self.matching) > 1 and bool(self.matching.keys() & _NAMING)


def _texts(row: SheetRow) -> dict[int, str]:
    return {at: " ".join(cell.text.split()) for at, cell in row.cells.items()}


def _column(name: str, headings: Mapping[int, str]) -> int | None:
    alike = (at for at, text in headings.items() if plain_words(text) == plain_words(name))
    return next(alike, None)


def _matching(headings: Mapping[int, str], choices: Choices, letters: set[str]) -> Matching:
    by_letter = {column_letters(at): at for at in headings}
    found = {
        key: by_letter.get(name) if name in letters else _column(name, headings)
        for key, name in choices.items()
        if name
    }
    chosen = {key: at for key, at in found.items() if at is not None}
    guessed = guess({at: text for at, text in headings.items() if at not in chosen.values()})
    matching = {key: at for key, at in guessed.items() if choices.get(key) != ""} | chosen
    return dict(sorted(matching.items(), key=lambda pair: pair[1]))


def _stacked(upper: dict[int, str], lower: dict[int, str]) -> dict[int, str]:
    """Headings on two rows, where `Calibration` is merged over `Last` and `Due`."""
    headings = dict(upper)
    for at, text in lower.items():
        above = upper.get(max((column for column in upper if column <= at), default=-1), "")
        is_whole = above == text or key_of(text)[1] > 2
        headings[at] = text if is_whole else f"{above} {text}".strip()
    return dict(sorted(headings.items()))


def _candidates(rows: Sequence[SheetRow]) -> Iterator[tuple[int, dict[int, str]]]:
    """The ways to read the headings, each with the number of rows that it takes up."""
    top = [_texts(row) for row in rows[:_MOST_TITLE_ROWS]]
    yield from enumerate(top, 1)
    for index, lower in enumerate(top[1:]):
        if len(top[index]) > 1 and not any(map(_A_VALUE.search, lower.values())):
            yield index + 2, _stacked(top[index], lower)


def _table(rows: Sequence[SheetRow], choices: Choices) -> RegisterTable:
    texts = {plain_words(c.text) for row in rows[:_MOST_TITLE_ROWS] for c in row.cells.values()}
    letters = {
        name
        for name in choices.values()
        if re.fullmatch("[A-Z]{1,2}", name) and plain_words(name) not in texts
    }

    def merit(candidate: tuple[int, dict[int, str]]) -> tuple[int, int]:
        return len(_matching(candidate[1], choices, letters)), len(candidate[1])

    taken, headings = max(_candidates(rows), key=merit)
    matching, source = _matching(headings, choices, letters), rows[taken - 1].source
    return RegisterTable(source.sheet, headings, matching, rows[taken:], source)


def _parted(table: RegisterTable, choices: Choices) -> Iterator[RegisterTable]:
    """A further list on the same sheet may have its columns in another order."""
    start = 0
    rows = table.rows
    for index, row in enumerate(rows if table.is_register else ()):
        texts = _texts(row)
        if any(map(_A_VALUE.search, texts.values())):
            continue
        below = _table([row], choices)
        is_heading = below.is_register and len(below.matching) > max(2, len(texts) // 2)
        if is_heading and not below.matching.items() <= table.matching.items():
            yield table._replace(rows=rows[start:index])
            table, start = below, index + 1
    yield table._replace(rows=rows[start:])


def tables_in(data: bytes, name: str, choices: Choices) -> tuple[list[RegisterTable], list[str]]:
    """The table of each visible sheet, or that of a CSV file; and the names of hidden sheets."""
    hidden = []
    if is_workbook(data):
        sheets = [sheet for sheet in parse_workbook(data, name) if sheet.rows]
        tables = [_table(sheet.rows, choices) for sheet in sheets if not sheet.hidden]
        hidden = [sheet.name for sheet in sheets if sheet.hidden]
    else:
        splits = [(rows, by_spaces) for rows, by_spaces in layouts(data, name) if rows]
        delimited = [rows for rows, by_spaces in splits if not by_spaces]
        tables = [_table(rows, choices) for rows in delimited or [rows for rows, _ in splits[:1]]]
        tables = sorted(tables, key=lambda t: (-len(t.matching), -len(t.headings)))[:1]
    if not tables:
        raise unusable(Source(name), "The file is empty.")
    for heading in filter(None, choices.values()):
        if not any(
            _column(heading, t.headings) is not None or heading in map(column_letters, t.headings)
            for t in tables
        ):
            known = [text for table in tables for text in table.headings.values()]
            cause = f"No column has the heading '{heading}'.{suggestion(heading, known)}"
            raise unusable(Source(name), cause)
    return [part for table in tables for part in _parted(table, choices)], hidden
