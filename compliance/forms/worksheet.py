"""Reads a filled-in worksheet: that of an activity as records, that of a paper as its texts.

Each row of a worksheet says, in a hidden column, which keys its cells stand for. So rows may be
inserted or removed, and the layout may change, without a result landing on the wrong key.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compliance.forms.model import NEW_ENTRY, NOT_MEASURED, CellMeaning, FieldUse, is_stated
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.syntax.headings import with_unit
from compliance.records.syntax.spreadsheet import Cell, Sheet, SheetRow
from compliance.records.syntax.tree import Items, Mapping, Node

MARK = "hvcheck worksheet 1"
"""Stands at the top of the column of keys, followed by the section that the sheet adds to."""
PAPER = "paper "
"""Follows the mark on the form of a paper, before its kind."""
KEY_COLUMN = 6
PROSE = "prose"
"""The key of a row that holds nothing to read."""

_MARK_OF_ANY_VERSION = MARK.rstrip("0123456789")
_MOST_TITLE_ROWS = 30
_SLOT = re.compile(
    r"([A-F]) (\w+) (\d{1,3}(?:\.[\w+]{1,40}){1,8})(\*?)(\??)(?: in (\S+))?(?: or (\S+))?"
)


def keys_text(slots: dict[int, CellMeaning]) -> str:
    """The content of a row's hidden cell, for slots by their column."""
    return "; ".join(
        f"{chr(ord('A') + column)} {slot.use} {slot.path}{'*' * slot.several}{'?' * slot.optional}"
        + (f" in {slot.unit}" if slot.unit else "")
        + (f" or {','.join(slot.unless)}" if slot.unless else "")
        for column, slot in slots.items()
    )


def _damaged(source: Source) -> InputError:
    cause = "The hidden keys of this worksheet have been changed, or its columns moved."
    return unusable(source, f"{cause} Copy the results to a fresh worksheet.")


def _slots(keys: Cell) -> dict[int, CellMeaning]:
    slots = {}
    for text in keys.text.split("; "):
        if (match := _SLOT.fullmatch(text)) is None or match[2] not in tuple(FieldUse):
            raise _damaged(keys.source)
        column, use, path, several, optional, unit, unless = match.groups("")
        others = tuple(filter(None, unless.split(",")))
        slot = CellMeaning(path, FieldUse(use), unit, bool(optional), bool(several), others)
        slots[ord(column) - ord("A")] = slot
    return slots


def _mark_of(sheet: Sheet) -> tuple[int, Cell] | None:
    cells = (pair for row in sheet.rows[:_MOST_TITLE_ROWS] for pair in row.cells.items())
    return next((pair for pair in cells if pair[1].text.startswith(_MARK_OF_ANY_VERSION)), None)


def is_worksheet(sheets: Sequence[Sheet]) -> bool:
    return any(map(_mark_of, sheets))


class FilledCell(NamedTuple):
    slot: CellMeaning
    path: tuple[str, ...]
    text: str
    source: Source

    @property
    def has_value(self) -> bool:
        return is_stated(self.text)

    @property
    def is_entered(self) -> bool:
        return self.slot.is_entry and self.has_value

    def node(self) -> Node:
        if not self.slot.several:
            return with_unit(self.text, self.slot.unit)
        items = Items(self.source)
        parts = re.split(r"\s*;\s*|,\s+", self.text)
        for text in filter(None, parts) if len(parts) > 1 else [self.text]:
            items.add(with_unit(text, self.slot.unit), self.source)
        return items


def _cells(rows: Sequence[SheetRow], problems: list[Problem]) -> Iterator[FilledCell]:
    slots: dict[int, CellMeaning] = {}
    for row in rows:
        if (keys := row.cells.get(KEY_COLUMN)) is None:
            # A row that was inserted into a table continues it.
            is_table = any(NEW_ENTRY in slot.path for slot in slots.values())
            slots = slots if is_table else {}
        elif keys.text == PROSE or keys.text.startswith(MARK):
            slots = {}
            continue
        else:
            slots = _slots(keys)
        for column, cell in row.cells.items():
            if cell.fault and column in slots:
                problems.append(Problem(cell.source, cell.fault))
            elif column not in slots and column != KEY_COLUMN:
                cause = "This cell is outside the form, and would be lost. Move it, or clear it."
                problems.append(Problem(cell.source, cause))
        for column, slot in slots.items():
            source = row.source._replace(cell=f"{chr(ord('A') + column)}{row.source.line}")
            path = slot.path.replace(NEW_ENTRY, str(row.source.line)).split(".")
            text = row.cells[column].text if column in row.cells else ""
            if slot.use is not FieldUse.LABEL:
                yield FilledCell(slot, tuple(path), text, source)


def _left_empty(cells: Sequence[FilledCell]) -> Iterator[Problem]:
    entered = [f"{'.'.join(cell.path)}." for cell in cells if cell.is_entered]
    for cell in cells:
        slot, key = cell.slot, next((s for s in cell.path[::-1] if not s.isdecimal()), "")
        others = tuple(f"{other}." for other in slot.unless)
        if slot.optional or not slot.is_entry or any(p.startswith(others) for p in entered):
            continue
        if cell.path[1:] == ("date",) and not cell.has_value:
            yield Problem(cell.source, "Enter the day on which the work was done.")
        elif not cell.text:
            cause = f"{key}: not filled in. Enter it, or '{NOT_MEASURED}' if there is none."
            yield Problem(cell.source, cause)


def _repeated(source: Source, first: Source) -> Problem:
    return Problem(source, f"This repeats cell {first.cell}. Only rows of tables may be copied.")


def _tree(cells: Sequence[FilledCell], depth: int) -> Node:
    """The node that `cells` make below their first `depth` steps, or None if nothing is there."""
    if any(len(cell.path) == depth for cell in cells):
        if len(cells) > 1:
            raise InputError([_repeated(cells[1].source, cells[0].source)])
        return cells[0].node() if cells[0].has_value else None
    if not any(c.is_entered or (c.slot.use is FieldUse.CARRIED and c.has_value) for c in cells):
        return None
    groups: dict[str, list[FilledCell]] = {}
    for cell in cells:
        groups.setdefault(cell.path[depth], []).append(cell)
    children = [(key, _tree(group, depth + 1), group) for key, group in groups.items()]
    source = next((cell for cell in cells if cell.is_entered), cells[0]).source
    # Each mapping has a Source of its own, by which its model is found again.
    items, mapping = Items(source), Mapping(Source(*source))
    for key, node, group in children:
        if node is not None:
            place = group[0].source if isinstance(node, str) else node.source
            items.add(node, place)
            mapping.put(key, node, place)
    return items if all(key.isdecimal() for key in groups) else mapping


def _marked(sheets: Sequence[Sheet], name: str) -> tuple[Sheet, Cell]:
    """The sheet from its mark on, and the mark. Above it, a laboratory may put its own titles."""
    forms = [(sheet, found) for sheet in sheets if (found := _mark_of(sheet))]
    sheet, (column, mark) = forms[0]
    if len(forms) > 1:
        raise unusable(
            Source(name, 0, forms[1][0].name), "Keep each worksheet in a file of its own."
        )
    if not mark.text.startswith(f"{MARK} "):
        raise unusable(mark.source, "This worksheet is of a later hvcheck. Upgrade this one.")
    if column != KEY_COLUMN:
        raise _damaged(mark.source)
    rows = tuple(row for row in sheet.rows if row.source.line >= mark.source.line)
    if any(KEY_COLUMN in row.cells for row in sheet.rows if row.source.line < mark.source.line):
        raise _damaged(mark.source)
    return sheet._replace(rows=rows), mark


class FilledPaper(NamedTuple):
    kind: str
    texts: dict[str, str]
    places: dict[str, Source]
    """Both by the name of the field."""


def read_paper(sheets: Sequence[Sheet], name: str) -> FilledPaper | None:
    """What is typed on the form of a paper. None for the worksheet of an activity."""
    sheet, mark = _marked(sheets, name)
    if not (title := mark.text.removeprefix(MARK).strip()).startswith(PAPER):
        return None
    problems: list[Problem] = []
    cells = list(_cells(sheet.rows, problems))
    begun = {cell.source.line for cell in cells if cell.is_entered}
    paper = FilledPaper(title.removeprefix(PAPER), {}, {})
    for cell in cells:
        is_row = NEW_ENTRY in cell.slot.path
        if (field := ".".join(cell.path[1:])) in paper.places:
            problems.append(_repeated(cell.source, paper.places[field]))
        elif not is_row or cell.source.line in begun:
            paper.texts[field], paper.places[field] = cell.text, cell.source
    if problems:
        raise InputError(problems)
    return paper


def records_in(
    filled: Sequence[FilledCell], section: str, source: Source, faults: Sequence[Problem] = ()
) -> Mapping:
    """The records that the cells make. One in which nothing was entered is left out."""
    problems = [*faults]
    records: dict[str, list[FilledCell]] = {}
    for cell in filled:
        records.setdefault(cell.path[0], []).append(cell)
    begun = [cells for cells in records.values() if any(cell.is_entered for cell in cells)]
    for cells in begun or [*records.values()][:1]:
        results = [cell for cell in cells if cell.slot.use is FieldUse.RESULT]
        if any(cell.has_value for cell in results):
            problems += _left_empty(cells)
        else:
            cause = "No result has been entered, so there is nothing to record."
            problems.append(Problem((results or cells)[0].source, cause))
    if problems or not begun:
        raise InputError(problems) if problems else _damaged(source)
    tree = Mapping(Source(source.file, 0, source.sheet))
    entries = _tree([cell for cells in begun for cell in cells], 0)
    tree.put(section, entries, source)
    return tree


def read_worksheet(sheets: Sequence[Sheet], name: str) -> Mapping:
    """The records on a worksheet."""
    sheet, mark = _marked(sheets, name)
    faults: list[Problem] = []
    cells = list(_cells(sheet.rows, faults))
    return records_in(cells, mark.text.removeprefix(MARK).strip(), mark.source, faults)
