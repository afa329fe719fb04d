"""Overlays, decision rules and waivers."""

import json
import shutil
from statistics import NormalDist

import pytest

from tests.places import REFERENCE_LAB


@pytest.fixture
def lab(tmp_path):
    return shutil.copytree(REFERENCE_LAB, tmp_path / "lab")


@pytest.fixture
def check(run, lab, tmp_path):
    def invoke(*options, rules=None, output="json"):
        if rules is not None:
            (tmp_path / "own.yaml").write_text(f"rules:\n{rules}", encoding="utf-8")
            options = (*options, "--rules", tmp_path / "own.yaml")
        return run("check", lab, "--on", "2026-12-18", "--format", output, *options)

    return invoke


def change(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def read_at(lab, reading):
    change(lab / "systems/ac-500.yaml", "reading: 300.9 kV", f"reading: {reading}")


def finding(result, rule, subject="AC-500"):
    findings = json.loads(result.stdout)["findings"]
    return next(f for f in findings if (f["rule"], f["subject"]) == (rule, subject))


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
    change(lab / "systems/references.yaml", "uncertainty: 0.8 %", "uncertainty: 1.2 %")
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


# REF-AC has U_M = 0.8 %, so the guard band starts at 2.2 %, or 306.6 kV.
@pytest.mark.parametrize(
    ("reading", "statuses"),
    [
        ("306.6 kV", ["pass", "pass", "pass"]),
        ("306.7 kV", ["pass", "advisory", "fail"]),
        ("293.3 kV", ["pass", "advisory", "fail"]),
        ("309.1 kV", ["fail", "fail", "fail"]),
    ],
)
def test_decision_rules(check, lab, reading, statuses):
    read_at(lab, reading)
    results = [check("--decision-rule", rule) for rule in ("simple", "conditional", "guard-band")]
    assert [finding(result, "check-by-comparison")["status"] for result in results] == statuses


def test_the_probability_of_conformity_is_that_of_a_normal_distribution(check, lab):
    read_at(lab, "307.8 kV")
    found = finding(check("--decision-rule", "conditional"), "check-by-comparison")
    assert found["probability"] == pytest.approx(NormalDist(2.6, 0.4).cdf(3))


def waive(lab, rule, expires):
    change(lab / "systems/ac-500.yaml", "    operating_time: 1 h\n", "")
    (lab / "waivers.yaml").write_text(
        f"waivers: [{{subject: AC-500, rule: {rule}, reason: Asked for, approver: Quality manager,"
        f" expires: {expires}}}]",
        encoding="utf-8",
    )


@pytest.mark.parametrize(
    ("rule", "expires", "exit_code"),
    [
        ("record-operating-time", "2026-12-18", 0),
        ("record-operating-time", "2026-12-17", 1),
        ("record-environment", "2027-12-18", 1),
    ],
)
def test_a_waiver_changes_the_exit_status_only_and_is_listed(check, lab, rule, expires, exit_code):
    waive(lab, rule, expires)
    result = check()
    assert result.exit_code == exit_code
    assert finding(result, "record-operating-time")["status"] == "missing"
    assert json.loads(result.stdout)["verdict"] == "incomplete"
    assert "approved by Quality manager" in " ".join(check(output="text").stdout.split())


def test_a_waiver_of_an_unknown_rule_is_an_error(check, lab):
    waive(lab, "record-operating-tim", "2027-01-01")
    result = check()
    assert result.exit_code == 2
    assert "waivers.yaml:1" in result.stderr


def test_a_loss_instrument_below_a_loosened_reference_is_marked(check, lab):
    change(lab / "systems/references.yaml", "uncertainty: 0.8 %", "uncertainty: 1.2 %")
    (lab / "losses.yaml").write_text(
        "components: [{id: VT, kind: voltage_transformer}]\n"
        "equipment_calibrations: [{component: VT, date: 2026-11-02, reference: REF-AC,"
        " document: OWN, uncertainty: 1.5 %, k: 2}]\n"
        "loss_systems: [{id: SET, instruments: VT, power: {accuracy: 0.1 %},"
        " current: {value: 5 A}, voltage: {value: 100 V}}]\n"
    )
    assert finding(check(), "loss-traceable", "SET")["status"] == "fail"
    result = check(rules="  - {id: reference-uncertainty, at_most: 2 %}")
    passed = finding(result, "loss-traceable", "SET")
    assert (passed["status"], passed["loosened"]) == ("pass", "It rests on a loosened rule.")


def test_a_finding_names_its_polarity_once_they_are_calibrated_apart(check, lab):
    change(
        lab / "systems/li-1200.yaml",
        "    date: 2026-06-22\n",
        "    date: 2026-06-22\n    polarity: negative\n",
    )
    findings = json.loads(check().stdout)["findings"]
    recorded = {
        (each["subject"], each["polarity"]): each["status"]
        for each in findings
        if each["rule"] == "performance-test-recorded" and each["subject"] in ("LI-1200", "DC-400")
    }
    assert recorded == {
        ("LI-1200", "negative"): "pass",
        ("LI-1200", "positive"): "missing",
        ("DC-400", None): "pass",
    }
