"""Reads one sheet: finds its headings, and turns each row into a mapping."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from compliance.records.fields import DAY, Reading, is_placeholder
from compliance.records.problems import MOST_SUGGESTIONS, InputError, Problem, Source, suggestion
from compliance.records.shapes import Form
from compliance.records.syntax.headings import (
    BARE_NUMBER,
    Heading,
    folded,
    read_heading,
    unit_in,
    with_unit,
)
from compliance.records.syntax.spreadsheet import Cell, Sheet, SheetRow, column_letters
from compliance.records.syntax.tree import Items, Mapping, Node, placed
from compliance.records.syntax.yaml_tree import parse_yaml
from compliance.records.workbook.layout import HELP_SHEET, OWN, Column, KeyPath, SheetLayout
from compliance.records.workbook.lists import split

MOST_TITLE_ROWS = 30
_NOTE_SHEETS = (folded(HELP_SHEET), "notes")


class Header(NamedTuple):
    at: int
    """Among the rows of its sheet."""
    headings: dict[int, Heading]

    @property
    def known(self) -> set[str]:
        return {heading.key for heading in self.headings.values() if heading.key}


def is_own(sheet: Sheet) -> bool:
    """Whether a sheet says by its name that it holds no records."""
    return sheet.name.lstrip().startswith(OWN) or folded(sheet.name) in _NOTE_SHEETS


def find_header(sheet: Sheet, table: SheetLayout) -> Header:
    """The row near the top that names the most columns of `table`."""
    best = Header(0, {})
    for index, row in enumerate(sheet.rows[:MOST_TITLE_ROWS]):
        texts = {at: c.text for at, c in row.cells.items() if not c.text.startswith(OWN)}
        if len(texts) > len(best.known):
            header = Header(index, {at: read_heading(texts[at], table.headings) for at in texts})
            best = header if len(header.known) > len(best.known) else best
    return best


def beside(row: SheetRow, column: int) -> Source:
    return row.source._replace(cell=f"{column_letters(column)}{row.source.line}")


def group_at(mapping: Mapping, steps: KeyPath, source: Source) -> Mapping:
    """The mapping at `steps` under `mapping`, which is made if it is not there."""
    for step in steps:
        if not isinstance(inner := mapping.get(step), Mapping):
            # Each mapping has a Source of its own, by which its model is found again.
            mapping.put(step, inner := Mapping(Source(*source)), source)
        mapping = inner
    return mapping


def _is_typed_value(cell: Cell, column: Column) -> bool:
    scalar = column.key.scalar
    if scalar and (scalar.dimensions or scalar.choices or scalar is DAY):
        with suppress(ValueError):
            return bool(BARE_NUMBER.fullmatch(cell.text) or scalar.read(cell.text, Reading()))
    return False


class SheetReader:
    def __init__(self, sheet: Sheet, table: SheetLayout, problems: list[Problem]) -> None:
        self.sheet, self.table, self.problems = sheet, table, problems
        self.header = find_header(sheet, table)
        self.places: dict[str, int] = {}
        self.columns: dict[int, Column] = {}

    def fault(self, source: Source, cause: str) -> None:
        self.problems.append(Problem(source, cause))

    def read_header(self) -> None:
        cells = self.sheet.rows[self.header.at].cells
        for at, heading in self.header.headings.items():
            text, source, _ = cells[at]
            if heading.key is None:
                few = len(self.problems) < MOST_SUGGESTIONS
                nearest = suggestion(text, self.table.headings.values()) if few else ""
                own = f"Start its heading with {OWN} if it is your own."
                self.fault(source, f"Unknown column '{text}'.{nearest} {own}")
            elif self.places.setdefault(heading.key, at) != at:
                other = cells[self.places[heading.key]].source.cell
                self.fault(source, f"Duplicate column '{heading.key}'; it is also at {other}.")
            elif column := self.table.by_heading.get(folded(heading.key)):
                self.columns[at] = column
                if heading.remark and column.key.scalar and column.key.scalar.dimensions:
                    self.fault(source, f"In this heading, '{heading.remark}' is not a unit.")

    def take_units(self, row: SheetRow) -> bool:
        """Whether `row` holds only units, which then belong to the headings above them."""
        units = {at: unit_in(cell.text) for at, cell in row.cells.items()}
        numeric = {at for at, c in self.columns.items() if c.key.scalar and c.key.scalar.dimensions}
        if any(unit is None or (unit and at not in numeric) for at, unit in units.items()):
            return False
        for at, unit in units.items():
            if unit:
                heading = self.header.headings[at]
                if heading.unit not in ("", unit):
                    self.fault(row.cells[at].source, f"The heading says {heading.unit}.")
                self.header.headings[at] = heading._replace(unit=unit)
        return True

    def rows(self) -> Iterator[SheetRow]:
        """The rows that are records. No other row is passed over if it could be one."""
        if not self.header.known:
            wanted = ", ".join([*self.table.headings.values()][:4])
            self.fault(self.sheet.rows[0].source, f"No row has this sheet's headings: {wanted}, …")
            return
        self.read_header()
        top = self.sheet.rows[self.header.at]
        for row in self.sheet.rows[: self.header.at]:
            typed = (
                _is_typed_value(row.cells[at], c)
                for at, c in self.columns.items()
                if at in row.cells
            )
            if len(row.cells) > 2 and any(typed):
                self.fault(row.source, "This row is above the headings. Move it below them.")
        repeated = [cell.text for cell in top.cells.values()]
        body = self.sheet.rows[self.header.at + 1 :]
        for row in body[1:] if body and self.take_units(body[0]) else body:
            texts = [cell.text for cell in row.cells.values()]
            if texts[0].startswith(f"{OWN} "):
                if len(texts) > 1 and not any(map(is_placeholder, texts)):
                    cause = f"Remove the {OWN} to make this row count, or delete the row."
                    self.fault(row.source, cause)
            elif texts != repeated:
                for at in row.cells.keys() - top.cells.keys():
                    self.fault(row.cells[at].source, "This cell has no heading above it.")
                if any(at in row.cells for at in self.places.values()):
                    yield row

    def cell(self, row: SheetRow, heading: str | None) -> Cell | None:
        cell = row.cells.get(self.places.get(heading or "", -1))
        if cell and cell.fault:
            self.fault(cell.source, cell.fault)
        return cell

    def value(self, cell: Cell, at: int) -> Node:
        key = self.columns[at].key
        if key.scalar is None or key.form is Form.FREE:
            return self.free(cell)
        unit = self.header.headings[at].unit if key.scalar.dimensions else ""
        if key.form is not Form.VALUES:
            return with_unit(cell.text, unit)
        items = Items(cell.source)
        for text in split(cell.text, key.scalar):
            items.add(with_unit(text, unit), cell.source)
        return items

    def free(self, cell: Cell) -> Node:
        problems: list[Problem] = []
        try:
            node = parse_yaml(f"value: {' '.join(cell.text.splitlines())}", "", problems)[0][
                "value"
            ]
        except InputError as error:
            node, problems = None, list(error.problems)
        self.problems += [Problem(cell.source, problem.cause) for problem in problems]
        return placed(node, cell.source)

    def fill(self, mapping: Mapping, row: SheetRow) -> None:
        spans: dict[KeyPath, list[Node]] = {}
        for at, cell in row.cells.items():
            if (column := self.columns.get(at)) is None:
                continue
            if cell.fault:
                self.fault(cell.source, cell.fault)
                continue
            group, name = group_at(mapping, column.path[:-1], cell.source), column.path[-1]
            if column.end is None:
                group.put(name, self.value(cell, at), cell.source)
                continue
            ends = spans.setdefault(column.path, [None, None])
            ends[column.end] = self.value(cell, at)
            if None in ends:  # A lowest alone is a band of one value, or else an error.
                group.put(name, ends[0] or Items(cell.source), cell.source)
                if ends[0] is None and isinstance(lone := group[name], Items):
                    lone.add(ends[1], cell.source)
            else:
                first, span = group.places[name], Items(cell.source)
                for end, text in enumerate(ends):
                    span.add(text, cell.source if end == column.end else first)
                group.put(name, span, first)
        for at, column in self.columns.items():
            if column.key.required and at not in row.cells:  # So that the error cites the cell.
                holder: Node = mapping
                for step in column.path[:-1]:
                    holder = holder.get(step) if isinstance(holder, Mapping) else None
                if isinstance(holder, Mapping) and column.path[-1] not in holder:
                    holder.put(column.path[-1], None, beside(row, at))
