"""Reads a small table, from delimited text or a workbook, as one model for each row."""

import re
from collections import abc
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from compliance.records.fields import Reading
from compliance.records.notes import causes_first
from compliance.records.problems import InputError, Problem, Source, suggestion, unusable
from compliance.records.schema import M, Model, Settings, keys_of
from compliance.records.syntax.delimited import MOST_ROWS, layouts
from compliance.records.syntax.encodings import encoding_named
from compliance.records.syntax.headings import (
    BARE_NUMBER,
    Heading,
    folded,
    read_heading,
    unit_in,
    with_unit,
)
from compliance.records.syntax.spreadsheet import SheetRow
from compliance.records.syntax.text import MEGABYTE, read_bytes
from compliance.records.syntax.tree import Items, Mapping
from compliance.records.validating import validate

LARGEST_TABLE = 4 * MEGABYTE
MOST_TITLE_ROWS = 100
MOST_PROBLEMS = 50

_NOTES = frozenset(["", "no", "nr", "comment", "comments", "note", "notes", "remark", "remarks"])
_SUMMARY = re.compile(
    r"(?:mean|average|avg|std|st\.? ?dev|(?:experimental )?standard dev)", re.IGNORECASE
)


class _Table(NamedTuple):
    header: SheetRow
    headings: dict[int, Heading]
    body: Sequence[SheetRow]
    spaced: bool = False
    """Spaces set the columns apart, so an empty cell would shift those after it."""

    @property
    def keys(self) -> set[str]:
        return {heading.key for heading in self.headings.values() if heading.key}


@causes_first()
def read_table(
    model: type[M],
    path: Path,
    name: str,
    settings: Settings | None = None,
    *,
    synonyms: abc.Mapping[str, str] | None = None,
    other_columns: bool = False,
) -> tuple[M, ...]:
    """Each row of the table at `path` as a `model`; errors call the file `name`.

    `synonyms` maps further headings to keys of the model. A unit in a heading is given to the
    bare numbers under it, and `uncertainty (k=2)` gives every row that `k`. An unknown column is
    an error, unless `other_columns` says that the table is a worksheet with calculations of its
    own: then such columns, and rows labelled as a mean or a standard deviation, are passed over.
    """
    keys = {folded(other): key for other, key in (synonyms or {}).items()}
    keys |= {folded(key): key for key in keys_of(model)}
    with encoding_named(settings.encoding if settings else None):
        table = _find_table(model, read_bytes(path, name, LARGEST_TABLE), name, keys)
    if len(table.body) > MOST_ROWS:
        raise unusable(Source(name), f"The table has more than {MOST_ROWS} rows.")
    table = _with_units_row(table)
    if problems := list(_header_problems(table, keys, other_columns)):
        raise InputError(problems)

    constants = _constants(table, keys)
    trees = Items(table.header.source)
    for row in table.body:
        if not _holds_record(row, table, other_columns):
            continue
        if faults := list(_row_problems(row, table)):
            problems += faults
        else:
            trees.append(_tree(row, table, constants))
    whole = Mapping(trees.source)
    whole["rows"] = trees
    notation = (settings or Settings()).notation(whole, has_settings=settings is not None)
    reading = Reading(notation, path.parent)
    records = []
    for tree in trees:
        if isinstance(tree, Mapping) and len(problems) < MOST_PROBLEMS:
            try:
                records.append(validate(model, tree, reading))
            except InputError as error:
                problems += error.problems
    if len(problems) >= MOST_PROBLEMS:
        cause = f"Only the first {MOST_PROBLEMS} errors of this table are listed."
        problems[MOST_PROBLEMS:] = [Problem(Source(name), cause)]
    if problems:
        raise InputError(problems)
    if not records:
        raise unusable(table.header.source, "The table has no rows under its headings.")
    return tuple(records)


def _find_table(model: type[Model], data: bytes, name: str, keys: dict[str, str]) -> _Table:
    """The table under the first row that names every required column."""
    required = [
        key for key, field in keys_of(model).items() if model.model_fields[field].is_required()
    ]
    nearest: _Table | None = None
    found = []
    for rows, spaced in layouts(data, name):
        for index, row in enumerate(rows[:MOST_TITLE_ROWS]):
            headings = {at: read_heading(cell.text, keys) for at, cell in row.cells.items()}
            table = _Table(row, headings, rows[index + 1 :], spaced)
            if table.keys and table.keys.issuperset(required):
                if not row.source.sheet:
                    return table
                found.append(table)
                break
            if len(table.keys) > (len(nearest.keys) if nearest else 0):
                nearest = table
    if len(found) > 1:
        cause = f"Sheet '{found[0].header.source.sheet}' holds such a table too. Keep only one."
        raise unusable(found[1].header.source, cause)
    if found:
        return found[0]
    absent = ", ".join(f"'{key}'" for key in required if not nearest or key not in nearest.keys)
    raise unusable(
        nearest.header.source if nearest else Source(name),
        f"No column is headed {absent}. The table needs a row of headings with "
        f"{', '.join(required)}.",
    )


def _with_units_row(table: _Table) -> _Table:
    """`table` with the units of the row under its headings, if that row holds nothing else."""
    cells = table.body[0].cells if table.body else {}
    known = {at: heading for at, heading in table.headings.items() if heading.key}
    units = {at: unit_in(cells[at].text) for at in known if at in cells}
    if not units or None in units.values():
        return table
    if table.spaced and len(cells) != len(table.headings):
        raise unusable(table.body[0].source, "Give each column a unit, or a dash for none.")
    headings = dict(table.headings)
    for at, unit in units.items():
        if unit and known[at].unit not in ("", unit):
            raise unusable(cells[at].source, f"The heading says {known[at].unit}, not {unit}.")
        headings[at] = known[at]._replace(unit=unit or known[at].unit)
    return table._replace(headings=headings, body=table.body[1:])


def _constant(heading: Heading, keys: dict[str, str]) -> tuple[str, str] | None:
    name, equals, value = heading.remark.partition("=")
    return (keys[folded(name)], value.strip()) if equals and folded(name) in keys else None


def _constants(table: _Table, keys: dict[str, str]) -> dict[str, str]:
    headings = (heading for heading in table.headings.values() if heading.key)
    return dict(filter(None, (_constant(heading, keys) for heading in headings)))


def _header_problems(table: _Table, keys: dict[str, str], other_columns: bool) -> Iterator[Problem]:
    seen: dict[str, str] = {}
    for at, heading in table.headings.items():
        text, source, _ = table.header.cells[at]
        if heading.key is None:
            if not other_columns and folded(text) not in _NOTES:
                yield Problem(source, f"Unknown column '{text}'.{suggestion(text, keys.values())}")
            continue
        if heading.key in seen:
            cause = f"The columns '{seen[heading.key]}' and '{text}' both give '{heading.key}'."
            yield Problem(source, f"{cause} Remove or rename one.")
        seen[heading.key] = text
        numbers = (BARE_NUMBER.fullmatch(r.cells[at].text) for r in table.body if at in r.cells)
        if heading.remark and not (heading.unit or _constant(heading, keys)) and any(numbers):
            yield Problem(source, f"In the heading '{text}', '{heading.remark}' is not a unit.")


def _holds_record(row: SheetRow, table: _Table, other_columns: bool) -> bool:
    texts = [cell.text for cell in row.cells.values()]
    if texts == [cell.text for cell in table.header.cells.values()]:
        return False
    if texts[0].startswith("# ") or (texts[0] == "#" and table.spaced):
        return False
    if other_columns and _SUMMARY.match(texts[0]):
        return False
    return any(at in row.cells for at, heading in table.headings.items() if heading.key)


def _row_problems(row: SheetRow, table: _Table) -> Iterator[Problem]:
    for at, cell in row.cells.items():
        if cell.fault and at in table.headings and table.headings[at].key:
            yield Problem(cell.source, cell.fault)
    cells, columns = max(row.cells) + 1, max(table.headings) + 1
    if (cells > columns and not row.source.sheet) or (cells < columns and table.spaced):
        yield Problem(
            row.source,
            f"The row has {cells} cells under {columns} headings. If a value holds a comma or a "
            "space, separate the columns with semicolons.",
        )


def _tree(row: SheetRow, table: _Table, constants: dict[str, str]) -> Mapping:
    tree = Mapping(row.source)
    for key, text in constants.items():
        tree.put(key, text, table.header.source)
    for at, heading in table.headings.items():
        if heading.key and (cell := row.cells.get(at)):
            tree.put(heading.key, with_unit(cell.text, heading.unit), cell.source)
    return tree
