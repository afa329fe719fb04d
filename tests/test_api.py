"""The public API, used as the manual describes it."""

from datetime import date, datetime

import pytest

import compliance
from tests.places import DEMO_LAB, REFERENCE_LAB, SUPPLIERS, TODAY


def test_check_gives_the_figures_of_annex_b():
    assessment = compliance.check(compliance.load(str(REFERENCE_LAB)), TODAY)
    assert (assessment.on, assessment.verdict) == (TODAY, "conforms")
    ranges = {system.id: system.ranges[0] for system in assessment.systems}
    assert ranges["AC-500"].scale_factor == pytest.approx(1027.8, abs=0.05)
    assert ranges["LI-1200"].uncertainty_percent == pytest.approx(1.58, abs=0.005)


def test_a_finding_has_the_documented_attributes():
    assessment = compliance.check(compliance.load(DEMO_LAB), TODAY)
    found = next(finding for finding in assessment.findings if finding.status == "missing")
    assert (found.subject, found.range, found.standard) == ("LI-1200", "li", "IEC 60060-2:2010")
    assert (found.rule, found.clauses) == ("lightning-wet-withstand-type", ("5.13", "Table 4"))
    assert (found.source.file, found.source.line) == ("systems/li-1200.yaml", 3)
    assert "DIV-LI" in found.message
    assert "does not apply" in found.remedy


def test_own_rules_and_a_decision_rule_are_passed_on(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "rules: [{id: check-by-comparison, within: 1.05 %}]", encoding="utf-8"
    )
    lab, rules = compliance.load(REFERENCE_LAB), [tmp_path / "own.yaml"]
    assert compliance.check(lab, TODAY, rules=rules).verdict == "conforms"
    # A check of AC-500 differs by 0.3 %, and the reference has U_M = 0.8 %.
    guarded = compliance.check(lab, TODAY, rules=rules, decision_rule="guard-band")
    assert guarded.verdict == "does_not_conform"


def test_plan_gives_target_and_deadline():
    assessment = compliance.check(compliance.load(REFERENCE_LAB), TODAY)
    activities = compliance.plan(assessment, months=12, policy="own").activities
    test = next(a for a in activities if (a.subject, a.kind) == ("AC-500", "performance_test"))
    assert (test.due, test.deadline) == (date(2027, 3, 10), date(2031, 3, 10))
    assert TODAY <= test.scheduled <= test.due
    assert not test.overdue


def test_assess_gives_each_outcome():
    folder = SUPPLIERS
    dossiers = [path for path in folder.iterdir() if path.stem != "requirements"]
    outcomes = [compliance.assess(d, folder / "requirements.yaml", TODAY).outcome for d in dossiers]
    assert sorted(outcomes) == ["not_qualified", "qualified", "qualified_on_conditions"]


def test_unusable_input_lists_its_problems(tmp_path):
    (tmp_path / "lab.yaml").write_text("lab: {id: LAB}\nsystem: []\n", encoding="utf-8")
    with pytest.raises(compliance.InputError) as caught:
        compliance.load(tmp_path)
    (problem,) = caught.value.problems
    assert (problem.source.file, problem.source.line) == ("lab.yaml", 2)
    assert "Did you mean 'systems'?" in problem.cause


def test_one_file_of_rules_needs_no_list_and_a_moment_stands_for_its_day(tmp_path):
    (own := tmp_path / "own.yaml").write_text(
        "rules: [{id: uncertainty, at_most: 1 %}]", encoding="utf-8"
    )
    noon = datetime(2026, 12, 18, 12)
    assessment = compliance.check(compliance.load(REFERENCE_LAB), noon, rules=str(own))
    assert (assessment.on, assessment.verdict) == (TODAY, "does_not_conform")


def test_a_buyer_may_tighten_the_rules(tmp_path):
    (own := tmp_path / "own.yaml").write_text(
        "rules: [{id: uncertainty, at_most: 0.1 %}]", encoding="utf-8"
    )
    folder = SUPPLIERS
    order = folder / "alder", folder / "requirements.yaml", TODAY
    assert compliance.assess(*order).outcome == "qualified"
    assert compliance.assess(*order, rules=own).outcome == "not_qualified"


def test_arguments_out_of_range_are_refused():
    lab = compliance.load(REFERENCE_LAB)
    with pytest.raises(ValueError, match="lenient"):
        compliance.check(lab, TODAY, decision_rule="lenient")
    with pytest.raises(ValueError, match="months"):
        compliance.plan(compliance.check(lab, TODAY), months=0)


def test_arguments_of_the_wrong_type_are_named():
    with pytest.raises(TypeError, match=r"compliance\.load"):
        compliance.check(REFERENCE_LAB, TODAY)
    with pytest.raises(TypeError, match=r"datetime\.date"):
        compliance.check(compliance.load(REFERENCE_LAB), "2026-12-18")
