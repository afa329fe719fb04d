"""How a range stands against each row of its table (Tables 1 to 5)."""

from typing import NamedTuple

from compliance.engine.findings import GRAVITY, Finding, Status, gravest_finding
from compliance.engine.packs import RequirementRow, RequirementTable
from compliance.standards.iec60060_2.results import RangeResult, SystemResult
from compliance.standards.iec60060_2.tested_case import TestCase


class TableStatus(NamedTuple):
    table: RequirementTable | None
    """None for a reference system."""
    rows: dict[str, Finding | None]
    """By short title: the gravest finding, or None if the row is not judged."""
    other: Finding | None
    """The gravest that belongs to no row, other than those to verify on site."""


def _of_row(row: RequirementRow, findings: list[Finding], is_tested: bool) -> Finding | None:
    rules = {name for names in row.cells.values() for name in names}
    worst = gravest_finding(finding for finding in findings if finding.rule in rules)
    if worst is None or GRAVITY[worst.status] < GRAVITY[Status.MANUAL]:
        return worst
    # A type test alone is no pass for a row that also needs a valid performance test.
    rests_on_test = not row.cells.keys().isdisjoint(("performance_test", "performance_check"))
    return None if rests_on_test and not is_tested else worst


def table_status(system: SystemResult, result: RangeResult) -> TableStatus:
    case = result.case
    own = list(filter(case.concerns, system.findings))
    table = case.table
    rows = table.rows if table else ()
    in_table = table.rule_ids if table else frozenset()
    return TableStatus(
        table,
        {row.short_title: _of_row(row, own, isinstance(case, TestCase)) for row in rows},
        gravest_finding(f for f in own if f.rule not in in_table and f.status is not Status.MANUAL),
    )
