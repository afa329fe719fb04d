"""Turns the sheets of a workbook into the tree that YAML would give, with a cell for each place."""

from collections.abc import Sequence
from difflib import get_close_matches

from compliance.records.problems import MOST_SUGGESTIONS, Problem, Source, suggestion
from compliance.records.schema import Model
from compliance.records.syntax.headings import folded
from compliance.records.syntax.spreadsheet import Sheet, SheetRow
from compliance.records.syntax.tree import Items, Mapping
from compliance.records.workbook.layout import LABEL, OWN, SheetLayout, tables_by_name, tables_of
from compliance.records.workbook.rows import SheetReader, beside, group_at, is_own


class _BookReader:
    def __init__(self, name: str, problems: list[Problem]) -> None:
        self.root = Mapping(Source(name))
        self.problems = problems
        self.labelled: dict[SheetLayout, dict[str, list[Mapping]]] = {}

    def fault(self, source: Source, cause: str) -> None:
        self.problems.append(Problem(source, cause))

    def parent_of(self, reader: SheetReader, row: SheetRow) -> Mapping | None:
        table, parent = reader.table, reader.table.parent
        if parent is None or table.link is None:
            return group_at(self.root, parent.path if parent else (), row.source)
        labels = self.labelled.get(parent, {})
        if (cell := reader.cell(row, table.link)) is None:
            cause = f"Under '{table.link}', name this row's entry on the sheet '{parent.name}'."
            self.fault(beside(row, reader.places.get(table.link, 0)), cause)
        elif cell.text not in labels:
            cause = f"No row of the sheet '{parent.name}' has the label or id '{cell.text}'."
            few = len(self.problems) < MOST_SUGGESTIONS
            self.fault(cell.source, cause + (suggestion(cell.text, labels) if few else ""))
        elif len(rows := labels[cell.text]) > 1:
            both = " and ".join(str(each.source.line) for each in rows[:2])
            cause = f"'{cell.text}' names the rows {both} of the sheet '{parent.name}'."
            self.fault(cell.source, f"{cause} Give each a '{LABEL}' of its own.")
        else:
            return rows[0]
        return None

    def read(self, sheet: Sheet, table: SheetLayout) -> None:
        reader = SheetReader(sheet, table, self.problems)
        labels = self.labelled[table] = {}
        for index, row in enumerate(reader.rows()):
            mapping = Mapping(Source(*row.source))
            if table.is_single and index:
                self.fault(row.source, "This sheet takes one row only.")
            elif table.is_single:
                mapping = group_at(self.root, table.path, row.source)
            elif (parent := self.parent_of(reader, row)) is not None:
                group, key = group_at(parent, table.steps[:-1], row.source), table.steps[-1]
                if not isinstance(entries := group.get(key), Items):
                    group.put(key, entries := Items(row.source), row.source)
                entries.add(mapping, row.source)
            reader.fill(mapping, row)
            label = reader.cell(row, LABEL)
            if label and label.text.isdecimal() and label.text != mapping.get("id"):
                cause = "A running number is no safe label: rows get renumbered. Use a name."
                self.fault(label.source, cause)
            if isinstance(text := label.text if label else mapping.get("id"), str):
                labels.setdefault(text, []).append(mapping)


def workbook_tree(
    model: type[Model], sheets: Sequence[Sheet], name: str, problems: list[Problem]
) -> Mapping:
    """The tree of a workbook laid out for `model`. What is wrong with it is added to `problems`."""
    reader = _BookReader(name, problems)
    found: dict[SheetLayout, Sheet] = {}
    for sheet in sheets:
        if is_own(sheet) or not sheet.rows:
            continue
        source = Source(name, 0, sheet.name)
        if (table := tables_by_name(model).get(folded(sheet.name))) is None:
            is_prose = all(len(row.cells) == 1 for row in sheet.rows)
            if is_prose and not get_close_matches(
                folded(sheet.name), tables_by_name(model), 1, 0.8
            ):
                continue
            nearest = suggestion(sheet.name, (each.name for each in tables_of(model)))
            own = f"Start its name with {OWN} if it is your own."
            reader.fault(source, f"Unknown sheet '{sheet.name}'.{nearest} {own}")
        elif found.setdefault(table, sheet) is not sheet:
            reader.fault(
                source, f"The sheet '{found[table].name}' has the same meaning. Join them."
            )
    for table in tables_of(model):
        if table in found:
            reader.read(found[table], table)
    return reader.root
