"""Loads a rule pack: a folder of YAML for one edition of one standard."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path

from compliance.engine.findings import Work
from compliance.engine.pack_files import (
    Manifest,
    RowEntry,
    RuleEntry,
    RuleFile,
    TableEntry,
    rule_file_model,
)
from compliance.engine.packs import Pack, RequirementRow, RequirementTable
from compliance.engine.rule_entries import applicability, changed_rule, new_rule
from compliance.engine.rules import Rule
from compliance.engine.standard import Standard
from compliance.records.files import read_document
from compliance.records.problems import InputError, Problem, suggestion, unusable
from compliance.records.schema import Model


def _entries(
    file: RuleFile, standard: Standard
) -> Iterator[tuple[RuleEntry, Model | None, Work | None]]:
    yield from ((entry, None, None) for entry in file.rules)
    if file.table is not None:
        for row in file.table.rows:
            for column, work in standard.columns.items():
                if cell := getattr(row, column):
                    yield from ((entry, file.table.applies_to, work) for entry in cell.rules)


def _row(entry: RowEntry, standard: Standard) -> RequirementRow:
    cells = {column: cell for column in standard.columns if (cell := getattr(entry, column))}
    ids = {column: (*(r.id for r in cell.rules), *cell.shared) for column, cell in cells.items()}
    printed = {column: cell.printed for column, cell in cells.items()}
    return RequirementRow(entry.title, entry.short_title or entry.title, ids, printed)


def _table(entry: TableEntry, standard: Standard) -> RequirementTable:
    rows = tuple(_row(row, standard) for row in entry.rows)
    return RequirementTable(entry.name, entry.title, applicability(entry.applies_to), rows)


def _without(table: RequirementTable, withdrawn: Collection[str]) -> RequirementTable:
    def kept(row: RequirementRow) -> RequirementRow:
        cells = {c: tuple(i for i in ids if i not in withdrawn) for c, ids in row.cells.items()}
        return row._replace(cells=cells)

    return replace(table, rows=tuple(map(kept, table.rows)))


def _inherited(own: Manifest, folder: Path, standard: Standard, below: tuple[Path, ...]) -> Pack:
    """What a pack starts from: nothing, or all that stays of the pack which it extends."""
    if own.extends is None:
        return Pack(own, {}, (), ())
    if (other := folder.parent / own.extends) in (folder, *below):
        raise unusable(own.source, "These packs extend each other in a circle.")
    base = load_pack(other, standard, (folder, *below))
    for name in own.withdrawn:
        if name not in base.rules:
            raise unusable(own.source, f"There is no rule '{name}'.{suggestion(name, base.rules)}")
    given = {key: getattr(own, key) for key in own.model_fields_set}
    rules = {
        name: replace(rule, standard=own.standard)
        for name, rule in base.rules.items()
        if name not in own.withdrawn
    }
    tables = tuple(_without(table, own.withdrawn) for table in base.tables)
    return Pack(base.manifest.model_copy(update=given), rules, tables, base.files, base.data, base)


def load_pack(folder: Path, standard: Standard, below: tuple[Path, ...] = ()) -> Pack:
    """Read the pack in `folder`. `below` are the packs that extend it and are being read."""
    own = read_document(standard.manifest, folder / "pack.yaml", f"{folder.name}/pack.yaml")
    start = _inherited(own, folder, standard, below)
    model = rule_file_model(standard.traits, standard.columns)
    problems: list[Problem] = []
    rules: dict[str, Rule] = {}
    written: list[TableEntry] = []
    for name in own.files:
        file = read_document(model, folder / name, f"{folder.name}/{name}")
        written += [file.table] if file.table else []
        for entry, applies_to, work in _entries(file, standard):
            try:
                if entry.id in rules:
                    cause = f"Duplicate id '{entry.id}'; it is also at {rules[entry.id].source}."
                    raise unusable(entry.source, cause)
                if entry.id in start.rules:
                    rules[entry.id] = changed_rule(start.rules[entry.id], entry, standard)
                else:
                    rules[entry.id] = new_rule(entry, standard, start.manifest, applies_to, work)
            except InputError as error:
                problems += error.problems
    changed = frozenset(own.withdrawn) | (rules.keys() & start.rules.keys())
    rules, tables = start.rules | rules, {table.name: table for table in start.tables}
    for each in written if not problems else ():
        tables[each.name] = _table(each, standard)
        for name in tables[each.name].rule_ids - rules.keys():
            cause = f"There is no rule '{name}'.{suggestion(name, rules)}"
            problems.append(Problem(each.source, cause))
    if problems:
        raise InputError(problems)
    data = (*(folder / name for name in own.data), *start.data)
    files = (*(folder / name for name in ("pack.yaml", *own.files, *own.data)), *start.files)
    return Pack(start.manifest, rules, tuple(tables.values()), files, data, start.extends, changed)
