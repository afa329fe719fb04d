"""Loads a rule pack: a folder of YAML for one edition of one standard."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from compliance.evaluation.findings import Work
from compliance.evaluation.rulebook.limits import Bound, Limit
from compliance.evaluation.rulebook.pack_files import (
    AppliesTo,
    Manifest,
    RowEntry,
    RuleEntry,
    RuleFile,
    TableEntry,
)
from compliance.evaluation.rulebook.packs import COLUMNS, Pack, Row, Table
from compliance.evaluation.rulebook.registry import Measure, Scope, measures
from compliance.evaluation.rulebook.rules import Rule
from compliance.metrology.intervals import parse_interval
from compliance.metrology.quantities import Dimension
from compliance.records.fields import Reading
from compliance.records.files import read_document
from compliance.records.problems import InputError, Problem, suggestion, unusable
from compliance.records.schema import keys_of
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass
from compliance.records.shipped import shipped
from compliance.records.syntax.notation import Notation
from compliance.records.syntax.tree import Mapping
from compliance.records.validating import validate


def _read_limit(bound: Bound, text: str, measure: Measure) -> Limit:
    """`text` as a limit of what `measure` measures. Raises ValueError."""
    if measure.limit_in is None:
        raise ValueError(f"the measure {measure.name} takes no limit")
    if isinstance(measure.limit_in, Dimension):
        return Limit(bound, Notation().quantity(text, measure.limit_in).value, measure.limit_in)
    if bound is not Bound.AT_MOST:
        raise ValueError("an interval is limited with `at_most`")
    interval = parse_interval(text)
    return Limit(bound, interval.years, interval=interval)


def limit_of(entry: RuleEntry, measure: Measure) -> Limit | None:
    given = [(bound, text) for bound in Bound if (text := getattr(entry, bound))]
    if len(given) > 1 or (measure.limit_in and not given):
        raise ValueError(f"give one limit, as one of {', '.join(Bound)}")
    return _read_limit(*given[0], measure) if given else None


def parameters_of(entry: RuleEntry, measure: Measure) -> dict[str, object]:
    tree = entry.parameters or Mapping(entry.source)
    if not isinstance(tree, Mapping) or (tree and measure.parameters is None):
        raise ValueError(f"`with` does not fit the measure {measure.name}")
    if measure.parameters is None:
        return {}
    values = validate(measure.parameters, tree, Reading())
    return {name: getattr(values, name) for name in keys_of(measure.parameters).values()}


def build_rule(
    entry: RuleEntry, manifest: Manifest, within: AppliesTo | None = None, work: Work | None = None
) -> Rule:
    """The rule that `entry` writes down; `within` and `work` are its table's and its column's."""
    try:
        if (measure := measures().get(entry.measure)) is None:
            hint = suggestion(entry.measure, measures()).rstrip(".")
            raise ValueError(f"there is no measure '{entry.measure}'.{hint}".rstrip("."))
        if entry.effect and measure.scope is not Scope.CHECK:
            raise ValueError("only a rule on performance checks has an `effect`")
        limit, parameters = limit_of(entry, measure), parameters_of(entry, measure)
        own, outer = entry.applies_to, within or AppliesTo()
        voltage_types = own.voltage_type or outer.voltage_type or tuple(entry.clauses_for)
        if not entry.clauses and not set(voltage_types or VoltageType) <= entry.clauses_for.keys():
            raise ValueError("a rule cites its `clauses`")
    except ValueError as error:
        cause = f"{entry.id}: {error}"
        raise unusable(entry.source, cause if cause.endswith("?") else f"{cause}.") from None
    work = entry.work or work
    return Rule(
        id=entry.id,
        standard=manifest.standard,
        clauses=entry.clauses,
        clauses_for=entry.clauses_for,
        requirement=entry.requirement,
        measure=measure,
        remedy=entry.remedy or (manifest.remedies.get(work, "") if work else ""),
        source=entry.source,
        force=entry.force,
        limit=limit,
        parameters=parameters,
        classes=own.system_class or outer.system_class or tuple(SystemClass),
        voltage_types=voltage_types or tuple(VoltageType),
        effect=entry.effect,
        work=work,
    )


def _entries(file: RuleFile) -> Iterator[tuple[RuleEntry, AppliesTo | None, Work | None]]:
    yield from ((entry, None, None) for entry in file.rules)
    if file.table is not None:
        for row in file.table.rows:
            for column, work in COLUMNS.items():
                if cell := getattr(row, column):
                    yield from ((entry, file.table.applies_to, work) for entry in cell.rules)


def _row(entry: RowEntry) -> Row:
    cells = {column: cell for column in COLUMNS if (cell := getattr(entry, column))}
    ids = {column: (*(r.id for r in cell.rules), *cell.shared) for column, cell in cells.items()}
    return Row(entry.title, ids, {column: cell.printed for column, cell in cells.items()})


def _table(entry: TableEntry) -> Table:
    scope, rows = entry.applies_to, tuple(map(_row, entry.rows))
    return Table(entry.name, entry.title, scope.system_class, scope.voltage_type, rows)


def load_pack(folder: Path) -> Pack:
    manifest = read_document(Manifest, folder / "pack.yaml", f"{folder.name}/pack.yaml")
    problems: list[Problem] = []
    rules: dict[str, Rule] = {}
    tables: list[TableEntry] = []
    for name in manifest.files:
        file = read_document(RuleFile, folder / name, f"{folder.name}/{name}")
        tables += [file.table] if file.table else []
        for entry, within, work in _entries(file):
            try:
                rule = build_rule(entry, manifest, within, work)
            except InputError as error:
                problems += error.problems
                continue
            if (first := rules.setdefault(rule.id, rule)) is not rule:
                cause = f"Duplicate id '{rule.id}'; it is also at {first.source}."
                problems.append(Problem(rule.source, cause))
    for table in tables if not problems else ():
        for name in _table(table).rule_ids - rules.keys():
            cause = f"There is no rule '{name}'.{suggestion(name, rules)}"
            problems.append(Problem(table.source, cause))
    if problems:
        raise InputError(problems)
    files = tuple(folder / name for name in ("pack.yaml", *manifest.files, *manifest.data))
    return Pack(manifest, rules, tuple(map(_table, tables)), files)


@cache
def shipped_packs() -> dict[str, Pack]:
    """The packs that come with hvcheck, by the name of their folder."""
    manifests = sorted(shipped("rules").glob("*/pack.yaml"), reverse=True)
    return {manifest.parent.name: load_pack(manifest.parent) for manifest in manifests}
