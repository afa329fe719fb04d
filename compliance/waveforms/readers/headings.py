"""Finds the cells that head the columns of a table."""

import re

from compliance.waveforms.readers.labels import is_unit, names_axis, names_time, unit_in
from compliance.waveforms.readers.settings import is_key, is_word
from compliance.waveforms.readers.table import SampleTable


def _blank_separated(line: str, count: int) -> list[str]:
    line = line[:2000].strip("#%! ")
    attached = re.sub(r"(?<=[^\s)\]]) +(in |/ ?|(?=[(\[]))", "\0", line)
    splits = (re.split(r"\s{2,}|[\t;,]", line), attached.split(), line.split())
    cells = next((cells for cells in splits if len(cells) == count), [line])
    return [cell.replace("\0", " ").strip(' "') for cell in cells]


def _rows_upwards(table: SampleTable) -> list[list[str]]:
    """What stands above the columns of numbers, from the nearest row up."""
    dialect, rows = table.dialect, []
    for line in reversed(table.header):
        if dialect.separator is None:
            cells = _blank_separated(line, dialect.columns[-1] + 1)
        else:
            cells = dialect.split(line.lstrip("#%! "))
        own = [cells[c][:100] if c < len(cells) else "" for c in dialect.columns]
        is_setting = dialect.columns[0] == 1 and cells and cells[0] and not any(map(unit_in, own))
        # An empty column of times keeps its heading.
        if is_setting and (names_axis(cells[0]) or names_time(cells[0])):
            is_setting = is_key(cells[0]) or not all(map(is_word, own))
        if not is_setting and not re.fullmatch(r"[-=_*\s]*", "".join(own)):
            rows.append(own)
    return rows


def _is_heading(row: list[str]) -> bool:
    """Whether a row may head the columns, and is not a setting with its value."""
    has_value = any(re.search(r"=|^\W*[-+]?\d*[.,:/]\d|: +[-+]?\d", cell) for cell in row)
    return any(map(is_word, row)) and not has_value and not (is_key(row[0]) and len(row) > 1)


def column_labels(table: SampleTable) -> list[list[str]]:
    """For each column of numbers, the cells that head it: a name, a unit, or both."""
    above = _rows_upwards(table)
    rows = above[:1] if above and _is_heading(above[0]) else []
    if not any(unit_in(cell) for row in rows for cell in row):
        # Rows of settings for each column may part the heading from the samples.
        for place, row in enumerate(above):
            if all(map(is_unit, row)):
                rows, above = [*rows, row], above[place:]
                break
    if rows and any(map(is_unit, rows[-1])) and above[1:] and _is_heading(above[1]):
        # The times may go without a name, but a title fills the first cell alone.
        rows = [above[1], *rows] if all(above[1][1:] or above[1]) else rows
    return [[row[c] for row in rows if row[c]] for c in range(len(table.dialect.columns))]
