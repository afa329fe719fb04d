"""A laboratory's own rules, laid over those of the standard."""

import json

import pytest

from tests.checking import finding, read_at
from tests.files import replace_in


def test_a_tightened_limit_fails_a_check_and_voids_the_scale_factor(check):
    result = check(rules="  - {id: check-by-comparison, within: 0.25 %}")
    assert finding(result, "check-by-comparison")["status"] == "fail"
    assert finding(result, "performance-test-after-failed-check")["status"] == "fail"
    assert json.loads(result.stdout)["loosened"] == []


def test_a_loosened_limit_is_marked_on_its_findings_and_in_the_summary(check, lab):
    read_at(lab, "312 kV")
    rules = "  - {id: check-by-comparison, within: 5 %}"
    passed = finding(check(rules=rules), "check-by-comparison")
    assert passed["status"] == "pass"
    assert "±5 % in place of ±3 %" in passed["loosened"]
    text = check(rules=rules, output="text").stdout
    assert "Loosened rule check-by-comparison" in text
    assert "the verdict on AC-500 is: does not conform" in text


def test_a_pass_that_rests_on_a_loosened_reference_is_marked_too(check, lab):
    replace_in(lab / "systems/references.yaml", "uncertainty: 0.8 %", "uncertainty: 1.2 %")
    result = check(rules="  - {id: reference-uncertainty, at_most: 2 %}")
    assert finding(result, "traceable")["loosened"]
    assert not finding(result, "traceable", "DC-400")["loosened"]
    assert not finding(result, "record-description")["loosened"]


@pytest.mark.parametrize(
    ("entry", "loosened"),
    [
        ("{id: interference, at_most: 1 %}", True),
        ("{id: interference, less_than: 1 %}", False),
        ("{id: check-by-comparison, at_most: 1 %}", True),
        ("{id: uncertainty, at_least: 0.1 %}", True),
        ("{id: comparison-levels, at_least: 4}", True),
        ("{id: comparison-levels, at_least: 6}", False),
        ("{id: check-interval, at_most: 13 months}", True),
        ("{id: check-interval, at_most: 6 months}", False),
        ("{id: traceable, force: should}", True),
        ("{id: readings-per-level, force: shall}", False),
        ("{id: old-equipment-stable, with: {made_before: 2030}}", True),
    ],
)
def test_what_counts_as_loosening(check, entry, loosened):
    assert bool(json.loads(check(rules=f"  - {entry}").stdout)["loosened"]) is loosened


def test_an_added_rule_is_judged_and_cites_its_own_source(check):
    result = check(
        rules="  - {id: own, clauses: QM 7, requirement: Small., applies_to: {voltage_type: ac},"
        " measure: measurement_uncertainty, at_most: 1 %}"
    )
    own = finding(result, "own")
    assert (own["status"], own["standard"]) == ("fail", "The laboratory's own rules")
    assert finding(result, "own", "REF-AC")["status"] == "pass"


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("{id: check-by-comparsion, within: 1 %}", "Did you mean 'check-by-comparison'?"),
        ("{id: check-by-comparison, within: 1}", "has no unit"),
        ("{id: check-by-comparison, within: 1 kV}", "has the unit 'kV'"),
        ("{id: traceable, within: 1 %}", "takes no limit"),
        ("{id: traceable, measure: verify_on_site}", "cannot change"),
        ("{id: new, clauses: x, requirement: y, measure: os.system}", "there is no measure"),
        ("{id: new, clauses: x, requirement: y, measure: time_constant}", "give one limit"),
        ("{id: new, clauses: x, requirement: y, measure: duty_stated}", "'duty' is required"),
    ],
)
def test_a_broken_overlay_is_an_error_with_its_line(check, entry, cause):
    result = check(rules=f"  - {{id: uncertainty, at_most: 2 %}}\n  - {entry}")
    assert result.exit_code == 2
    assert "own.yaml:3: " in result.stderr
    assert cause in result.stderr


def test_a_loss_instrument_below_a_loosened_reference_is_marked(check, lab):
    replace_in(lab / "systems/references.yaml", "uncertainty: 0.8 %", "uncertainty: 1.2 %")
    (lab / "losses.yaml").write_text(
        "components: [{id: VT, kind: voltage_transformer}]\n"
        "equipment_calibrations: [{component: VT, date: 2026-11-02, reference: REF-AC,"
        " document: OWN, uncertainty: 1.5 %, k: 2}]\n"
        "loss_systems: [{id: SET, instruments: VT, power: {accuracy: 0.1 %},"
        " current: {value: 5 A}, voltage: {value: 100 V}}]\n",
        encoding="utf-8",
    )
    assert finding(check(), "loss-traceable", "SET")["status"] == "fail"
    result = check(rules="  - {id: reference-uncertainty, at_most: 2 %}")
    passed = finding(result, "loss-traceable", "SET")
    assert (passed["status"], passed["loosened"]) == ("pass", "It rests on a loosened rule.")
