"""An invented edition and an invented standard, added as the contributors' page says."""

import shutil
from enum import StrEnum

import pytest

from compliance.assessment.assessment import assess
from compliance.engine.coverage import coverage_of
from compliance.engine.findings import verdict_of
from compliance.engine.measures import measure, measures_in
from compliance.engine.observations import value_of
from compliance.engine.overlays import with_overlays
from compliance.engine.rulebook import load_rulebook
from compliance.engine.standard import Standard, Subject
from compliance.metrology.quantities import Dimension
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.shipped import STANDARDS
from compliance.validation.scenarios.running import scenarios_of
from tests.files import replace_in, rulebook_under
from tests.places import REFERENCE_LAB, ROOT, TODAY

EDITION = """
standard: IEC 60060-2:2099 (invented)
title: An invented edition
extends: iec-60060-2-2010
withdrawn: check-short-intervals
files: changes.yaml
"""
CHANGES = """
rules:
  - {id: uncertainty, at_most: 1.5 %, clauses: "5.12.3"}
  - id: clearance-of-references
    clauses: "10.5"
    requirement: A reference system states its clearances too.
    applies_to: {class: reference}
    measure: clearance_stated
"""


def write(folder, **files):
    folder.mkdir()
    for name, text in files.items():
        (folder / f"{name}.yaml").write_text(text, encoding="utf-8")


@pytest.fixture
def rules(tmp_path):
    """The packs, with the invented edition beside them but not chosen."""
    folder = shutil.copytree(ROOT / "rules", tmp_path / "rules")
    write(folder / "iec-60060-2-2099", pack=EDITION, changes=CHANGES)
    return folder


def choose(rules):
    replace_in(rules / "editions.yaml", "iec-60060-2-2010", "iec-60060-2-2099")
    return load_rulebook(rules, STANDARDS)


def findings(rulebook, rule):
    found = assess(load_laboratory(REFERENCE_LAB), TODAY, rulebook).findings
    return {each.subject: each for each in reversed(found) if each.rule == rule}


def test_an_edition_is_its_differences(rules):
    book = choose(rules)
    limited = findings(book, "uncertainty")
    # U_M is 1.09 % in example B.1, and 1.58 % in B.2.
    assert (limited["AC-500"].status, limited["LI-1200"].status) == ("pass", "fail")
    assert limited["AC-500"].clauses == ("7.1.1", "7.1.2", "5.12.3", "Table 3")
    assert findings(book, "check-interval")["AC-500"].standard == "IEC 60060-2:2099 (invented)"
    assert set(findings(book, "clearance-of-references")) == {"REF-AC", "REF-DC", "REF-IMP"}
    assert not findings(book, "check-short-intervals")
    covered = {name for entry in coverage_of(book[IEC_60060_2]) for name in entry.rules}
    assert "check-interval" in covered
    assert "check-short-intervals" not in covered


@pytest.mark.parametrize("is_chosen", [False, True])
def test_a_tightened_limit_holds_whichever_edition_is_chosen(rules, tmp_path, is_chosen):
    book = choose(rules) if is_chosen else load_rulebook(rules, STANDARDS)
    (own := tmp_path / "own.yaml").write_text("rules: [{id: uncertainty, at_most: 1 %}]", "utf-8")
    finding = findings(with_overlays(book, [own]), "uncertainty")["AC-500"]
    assert (finding.status, "2099" in finding.standard) == ("fail", is_chosen)


def test_an_edition_inherits_the_scenarios_of_the_rules_that_it_keeps(rules):
    tried = {name for each in scenarios_of(choose(rules)[IEC_60060_2]) for name in each.rule_ids}
    assert "check-by-comparison" in tried
    assert tried.isdisjoint({"uncertainty", "check-short-intervals"})


def test_packs_that_extend_each_other_are_refused(rules):
    replace_in(
        rules / "iec-60060-2-2010" / "pack.yaml", "title:", "extends: iec-60060-2-2099\ntitle:"
    )
    with pytest.raises(InputError, match="in a circle"):
        choose(rules)


@pytest.mark.parametrize(
    ("limit", "status", "is_loosened"), [("15 %", "pass", True), ("6 %", "fail", False)]
)
def test_one_time_parameter_may_have_a_limit_of_its_own(tmp_path, limit, status, is_loosened):
    own = f"rules: [{{id: uncertainty-time-parameters, limit_for: {{T1: {limit}}}}}]"
    book = rulebook_under(own, tmp_path)
    found = {
        each.facts.parameter: (each.status, each.limit)
        for each in assess(load_laboratory(REFERENCE_LAB), TODAY, book).findings
        if (each.subject, each.rule) == ("LI-1200", "uncertainty-time-parameters")
    }
    # In example B.3, U of T1 is 0.051 µs at 0.8 µs, or 6.4 %.
    assert found == {"T1": (status, f"≤ {limit}"), "T2": ("pass", "≤ 10 %")}
    assert bool(book.loosened) is is_loosened


class Scope(StrEnum):
    COMPONENT = "component"


@measure(Scope.COMPONENT, Dimension.NUMBER)
def year_of_manufacture(component):
    year = component.manufactured
    return year and value_of("It was made in", year, component.source)


def judge(occasion, pack, earlier):
    yield from earlier
    for part in occasion.lab.records.components:
        found = tuple(f for rule in pack.rules.values() for f in rule.apply(part, part.id))
        yield Subject(part.id, verdict_of(found), found)


def test_a_standard_plugs_in_with_its_subjects_measures_and_pack(rules):
    rule = "{id: new, clauses: '1', requirement: It is new., measure: year_of_manufacture"
    write(
        rules / "age-2099",
        pack="{standard: Age (invented), title: Age, files: rules.yaml}",
        rules=f"rules: [{rule}, at_least: 2024}}]",
    )
    replace_in(rules / "editions.yaml", "editions:", "editions:\n  age: age-2099")
    book = load_rulebook(rules, [*STANDARDS, Standard("age", measures_in(__name__), judge)])
    assessment = assess(load_laboratory(REFERENCE_LAB), TODAY, book)
    failed = {each.id for each in assessment.subjects if each.verdict == "does_not_conform"}
    assert (failed, assessment.needs_action) == ({"DIV-DC", "DMM-DC"}, True)
