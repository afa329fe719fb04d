"""Each requirement has its rules, and each rule has its requirement and its scenarios."""

from collections import defaultdict
from datetime import timedelta

import pytest

from compliance.assessment.filters import cites
from compliance.engine.coverage import HowChecked, coverage_of
from compliance.engine.findings import Status
from compliance.engine.limits import Bound
from compliance.metrology.limits import same
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass
from compliance.standards.comparisons.standard import COMPARISONS
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.shipped import shipped_rulebook
from compliance.validation.scenarios.running import gravest_findings, shipped_scenarios

PACKS = shipped_rulebook().packs
each_pack = pytest.mark.parametrize("pack", PACKS.values(), ids=lambda pack: pack.folder.name)
# The report of a comparison, which lays down no requirements to list.
WITHOUT_COVERAGE = COMPARISONS
UNMET = {Status.FAIL, Status.MISSING, Status.ADVISORY}

# The clauses of the print that hold a "shall".
WITH_SHALL = """
    4.1 4.2 4.3 4.4.1 4.4.2 4.5 4.6 5.1 5.2.1.1 5.2.1.2 5.2.1.3 5.2.2 5.3.1 5.3.2.1 5.3.2.2 5.3.2.3
    5.3.2.4 5.3.2.5 5.4.1 5.4.3 5.5 5.6 5.7 5.9 5.10.2 5.10.3 5.11.1 5.11.2 5.11.3 5.12 5.13 6.1.1
    6.1.2 6.1.3 6.1.4 6.2 6.3.2 6.3.3 6.4.1 6.4.2 6.4.3 6.4.4 6.4.5 7.1.2 7.1.3 7.2 7.3 7.4.2 7.4.3
    8.1.2 8.1.3 8.1.5 8.2 8.3.1 8.3.2 8.4.1 8.4.2 8.5.1 8.5.2 8.5.3 9.1.2 9.1.3 9.1.5 9.2 9.3.1
    9.3.2 9.4 9.5.1 9.5.2 9.5.3 10.1.1 10.1.2 10.1.3 10.2.1 10.2.2 10.2.3 10.3 10.4
"""


def is_on_site(rule):
    return rule.measure.name.endswith("_on_site")


def test_each_clause_with_a_shall_has_an_entry():
    listed = {entry.clause for entry in coverage_of(PACKS[IEC_60060_2])}
    assert set(WITH_SHALL.split()) - listed == set()


@each_pack
def test_the_coverage_names_every_rule_and_no_other(pack):
    entries = coverage_of(pack)
    named = {name for entry in entries for name in entry.rules}
    assert named == (set() if pack is PACKS[WITHOUT_COVERAGE] else pack.rules.keys())


@each_pack
def test_what_is_left_for_the_visit_is_never_listed_as_checked(pack):
    mislabelled = [
        (entry.clause, name)
        for entry in coverage_of(pack)
        for name in entry.rules
        if is_on_site(pack.rules[name]) != (entry.checked is HowChecked.VERIFY_ON_SITE)
    ]
    assert mislabelled == []


@pytest.fixture(scope="module")
def expected():
    """By rule: each expectation of it, with its scenario."""
    found = defaultdict(list)
    for scenario in shipped_scenarios():
        for expectation in scenario.expectations:
            for name in expectation.rule:
                found[name].append((scenario, expectation))
    return found


@each_pack
def test_each_rule_is_met_in_one_scenario_and_not_met_in_another(pack, expected):
    lacking = []
    for rule in pack.rules.values():
        # A rule that speaks only of faults is met in silence, which has no status.
        statuses = {expectation.status for _, expectation in expected[rule.id]}
        if rule.limit is None and Status.MANUAL in statuses and is_on_site(rule):
            continue
        if not statuses & {Status.PASS, Status.MANUAL, None} or not statuses & UNMET:
            lacking.append(rule.id)
    assert not lacking, "\n".join(lacking)


def sides(rule, stories, outcomes):
    """For each story that ends on the limit or near it: whether it is on it, its sign, its end."""
    limit = rule.limit
    for scenario, expectation in stories:
        for finding in gravest_findings(expectation, rule.id, outcomes(scenario)):
            if any(limit.interval):
                is_on = finding.due == scenario.on
                is_near = finding.due == scenario.on - timedelta(1)
            elif finding.value is not None:
                is_on = same(abs(finding.value), limit.value)
                step = 1 if isinstance(finding.value, int) else limit.value * 0.05
                is_near = abs(abs(finding.value) - limit.value) <= step
            else:
                continue
            if is_near or is_on:
                is_met = finding.status is Status.PASS
                yield is_on and expectation.on_limit, (finding.value or 0) < 0, is_met


@each_pack
def test_each_limit_has_a_scenario_on_it(pack, expected):
    limited = [name for name, rule in pack.rules.items() if rule.limit]
    assert [name for name in limited if not any(e.on_limit for _, e in expected[name])] == []


def test_each_limit_on_measuring_systems_is_pinned_from_both_sides(expected, outcomes):
    lacking = []
    for rule in (rule for rule in PACKS[IEC_60060_2].rules.values() if rule.limit):
        found = set(sides(rule, expected[rule.id], outcomes))
        is_included = rule.limit.bound not in (Bound.LESS_THAN, Bound.GREATER_THAN)
        for is_negative in (False, True) if rule.limit.bound is Bound.WITHIN else (False,):
            sign = "-" if is_negative else "+"
            if (True, is_negative, is_included) not in found:
                lacking.append(f"{rule.id}: on the limit ({sign})")
            if (False, is_negative, not is_included) not in found:
                lacking.append(f"{rule.id}: just beside it ({sign})")
    assert not lacking, "\n".join(lacking)


# Tables 1 to 5 as they are printed, by row: the type test, routine test, performance test and
# check. `?` marks "if applicable" or "if required". The last row gives the repetition rates.
INFLUENCES = ["5.6|-|5.6?|-", "5.7|-|-|-", "5.8?|-|5.8?|-", "5.9?|-|-|-"]
WITHSTAND = ["5.13|5.13?|-|-", "5.13?|-|-|-"]
LINEARITY, SELF_HEATING, INTERFERENCE = "-|5.3|5.3?|-", "-|5.5|-|-", "-|-|5.12|5.12"
PARTS = ["5.2.2|5.2.2|-|-"] * 3
IMPULSE_PARTS = [*PARTS[:2], "5.2.2, IEC 61083|5.2.2, IEC 61083|-|-"]
PRINTED = {
    "Table 1": [
        "-|-|5.2|-", "-|-|-|6.3", LINEARITY, "5.4|-|-|-", SELF_HEATING, *INFLUENCES, *WITHSTAND,
        *PARTS,
    ],
    "Table 2": ["-|-|5.2|-", "-|-|-|6.4.6, 7.4", "-|6.4.5|6.4.5|-", "5.6|-|-|-", "5.7|-|-|-"],
    "Table 3": [
        "-|-|5.2|-", "-|-|-|7.4", LINEARITY, "5.4, 7.3|-|5.4|-", SELF_HEATING, *INFLUENCES,
        *WITHSTAND, *PARTS,
    ],
    "Table 4": [
        "-|-|5.2, 5.11, 8.3|-", "-|-|-|8.5", LINEARITY, "5.4, 8.4|-|5.4, 8.4|8.5", *INFLUENCES,
        INTERFERENCE, *WITHSTAND, *IMPULSE_PARTS,
    ],
    "Table 5": [
        "-|-|5.2, 5.11, 9.3|-", "-|-|-|9.5", LINEARITY, "5.4, 9.4|-|5.4, 9.4|9.5", SELF_HEATING,
        *INFLUENCES, INTERFERENCE, *WITHSTAND, *IMPULSE_PARTS,
    ],
}  # fmt: skip
COLUMNS = ("type_test", "routine_test", "performance_test", "performance_check")


@pytest.mark.parametrize("table", PACKS[IEC_60060_2].tables, ids=lambda table: table.name)
def test_a_table_has_the_printed_cells_and_rules_that_cite_them(table):
    pack = PACKS[IEC_60060_2]
    rows = [row for row in table.rows[:-1] if "not in our copy" not in str(row.printed)]
    for row, printed in zip(rows, PRINTED[table.name], strict=True):
        cells = [row.printed.get(column, "-") for column in COLUMNS]
        marked = "|".join(cells).replace(" (if applicable)", "?").replace(" (if required)", "?")
        assert marked == printed, row.title
        for voltage_type in table.applies_to.of(VoltageType):
            rules = pack.select(table.applies_to.of(SystemClass)[0], voltage_type).rules
            for column, names in row.cells.items():
                cited = [
                    c for r in rules if r.id in names and r.force == "shall" for c in r.clauses
                ]
                wanted = [c for c in row.printed[column].split(" (")[0].split(", ") if c < "A"]
                assert [c for c in wanted if not cites(cited, c)] == [], (row.title, column)
