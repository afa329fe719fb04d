from statistics import NormalDist

import pytest

from tests.checking import finding, read_at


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
