import json

import pytest

from tests.checking import finding
from tests.files import replace_in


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
