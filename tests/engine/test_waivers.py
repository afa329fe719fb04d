import json

import pytest

import compliance
from tests.ac_lab import ac_lab, retest, written
from tests.ac_lab import check as comparison
from tests.checking import finding
from tests.files import replace_in
from tests.places import TODAY


def waive(lab, rule, expires):
    replace_in(lab / "systems/ac-500.yaml", "    operating_time: 1 h\n", "")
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
    assert "Quality manager" in check(output="text").stdout.partition("Approved by")[2]


def test_a_waiver_of_an_unknown_rule_is_an_error(check, lab):
    waive(lab, "record-operating-tim", "2027-01-01")
    result = check()
    assert result.exit_code == 2
    assert "waivers.yaml:1" in result.stderr


RULES = ("check-by-comparison", "performance-test-after-failed-check")


def needs_action(lab, folder, **keys):
    """With a waiver on each rule that a failed comparison of AC-500 breaks."""
    waiver = {"subject": "AC-500", "reason": "R", "approver": "QM", "expires": "2026-12-31"}
    lab["waivers"] = [waiver | {"rule": rule, **keys} for rule in RULES]
    return compliance.check(compliance.load(written(lab, folder)), TODAY).needs_action


@pytest.fixture
def failed_once():
    lab = ac_lab()
    lab["performance_checks"].append(comparison("AC-500", "2026-10-01", 310, id="OCTOBER"))
    return lab


@pytest.mark.parametrize("keys", [{}, {"record": "OCTOBER"}, {"record": "2026-10-01"}])
def test_a_waiver_covers_one_failure_and_not_the_next(failed_once, tmp_path, keys):
    assert not needs_action(failed_once, tmp_path, **keys)
    failed_once["performance_checks"].append(comparison("AC-500", "2026-12-10", 390))
    assert needs_action(failed_once, tmp_path, **keys)


def test_a_waiver_that_names_another_record_covers_nothing(failed_once, tmp_path):
    assert needs_action(failed_once, tmp_path, record="2026-09-08")


@pytest.mark.parametrize(("first_day", "is_used_up"), [("2026-10-02", True), ("2026-12-11", False)])
def test_a_waiver_does_not_pass_on_from_a_failure_that_was_made_good(
    failed_once, tmp_path, first_day, is_used_up
):
    failed_once["events"].append(
        {"system": "AC-500", "date": "2026-10-05", "kind": "investigation"}
    )
    retest(failed_once, "AC-500", "2026-10-06")
    failed_once["performance_checks"].append(comparison("AC-500", "2026-12-10", 390))
    assert needs_action(failed_once, tmp_path, date=first_day) == is_used_up


def test_a_document_that_two_failures_cite_names_only_the_first(failed_once, tmp_path):
    assert not needs_action(failed_once, tmp_path, record="C")
    failed_once["performance_checks"].append(comparison("AC-500", "2026-12-10", 390))
    assert needs_action(failed_once, tmp_path, record="C")
