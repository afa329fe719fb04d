"""Spreads a tree over the rows and columns of its tables."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from compliance.metrology.quantities import Dimension, unit_factor
from compliance.records.fields import is_placeholder
from compliance.records.shapes import Form
from compliance.records.syntax.yaml_writing import inline
from compliance.records.workbook.layout import Column, KeyPath, SheetLayout
from compliance.records.workbook.lists import joined

NUMBER = re.compile(r"(-?(?:0|[1-9][0-9]*)(?:\.([0-9]+))?) ?(.*)")
_EXAMPLE = re.compile(r"[0-9] (\S+?),?(?: |$)")
_LONGEST_LABEL = 120

Tree = dict[str, Any]
"""Mappings, lists and text, as a file gives them or as code builds them."""


class FilledRow(NamedTuple):
    """One row."""

    link: str
    label: str
    texts: list[str]
    """One for each column of its table."""
    is_draft: bool


def _at(mapping: Tree, path: KeyPath) -> Any:
    node: Any = mapping
    for step in path:
        node = node.get(step) if isinstance(node, dict) else None
    return node


def _text(mapping: Tree, column: Column) -> str:
    node = _at(mapping, column.path)
    if not node:
        return ""
    if column.key.form is Form.FREE:
        return inline(node)
    if column.end is not None:
        return str([node, ""][column.end] if isinstance(node, str) else node[column.end] or "")
    if column.key.form is Form.VALUES:
        return joined([node] if isinstance(node, str) else node)
    return str(node)


def _labels(table: SheetLayout, link: str, texts: list[str]) -> Iterator[str]:
    """Names that say what a row is, so that a mistyped one names no other row."""
    given = [
        (c, t) for c, t in zip(table.columns, texts, strict=True) if t and not is_placeholder(t)
    ]
    yield from (text for column, text in given if column.path == ("id",))
    given = [(c, t) for c, t in given if len(c.path) == 1 and "\n" not in t]
    parts = [text for column, text in given if column.required or column.path == ("range",)]
    label = " ".join([link, *parts]).strip()[:_LONGEST_LABEL].strip()
    if parts and not label.isdecimal():
        yield label
    number = 0
    while number := number + 1:
        yield f"{label or table.name} ({number})"


def entries_of(
    root: SheetLayout, tree: Tree, is_draft: Callable[[Tree], bool]
) -> dict[SheetLayout, list[FilledRow]]:
    entries: dict[SheetLayout, list[FilledRow]] = defaultdict(list)
    taken: dict[SheetLayout, set[str]] = defaultdict(set)

    def add(table: SheetLayout, mapping: Tree, link: str, draft: bool) -> None:
        texts = [_text(mapping, column) for column in table.columns]
        draft, label = draft or is_draft(mapping), ""
        if table.has_labels:
            label = next(name for name in _labels(table, link, texts) if name not in taken[table])
            taken[table].add(label)
        entries[table].append(FilledRow(link, label, texts, draft))
        for child in table.children:
            node = _at(mapping, child.steps)
            for each in [node] if isinstance(node, dict) else node or ():
                add(child, each, label, draft)

    add(root, tree, "", False)
    return entries


def _dimension(column: Column) -> Dimension | None:
    scalar = column.key.scalar
    return (
        scalar.dimensions[0] if scalar and scalar.has_unit and not scalar.dimensions[1:] else None
    )


def _usual_unit(column: Column) -> str:
    if (dimension := _dimension(column)) is None:
        return ""
    units = [unit for unit in _EXAMPLE.findall(column.key.hint) if unit_factor(unit, dimension)]
    # A time may be in µs or in hours, and a heading must not guess.
    return units[0] if len(units) == 1 or (units and dimension is Dimension.RATIO) else ""


def units_of(table: SheetLayout, entries: list[FilledRow]) -> list[str]:
    """The unit for each heading: the one that its values use most, or else the usual one."""
    usual = [_usual_unit(column) for column in table.columns]
    neighbours = defaultdict(set)
    for column, unit in zip(table.columns, usual, strict=True):
        neighbours[column.path[:-1], _dimension(column)].add(unit or None)
    units = []
    for at, column in enumerate(table.columns):
        dimension = _dimension(column)
        matches = (NUMBER.fullmatch(e.texts[at].rpartition("e.g. ")[2]) for e in entries)
        used = Counter(m[3] for m in matches if m and dimension and unit_factor(m[3], dimension))
        # V beside kV invites a slip of a thousand, so such columns want the unit in the cell.
        is_clear = len(neighbours[column.path[:-1], dimension] - {None}) == 1
        units.append(used.most_common(1)[0][0] if used else usual[at] if is_clear else "")
    return units
