import pytest

from tests.files import rulebook_under
from tests.places import REFERENCE_LAB, TODAY
from tests.planning.records import Records, work


@pytest.fixture(scope="module")
def plan():
    return Records(folder=REFERENCE_LAB).plan(TODAY, months=24)


def limits(procedure):
    return {limit.rule: limit.limit for limit in procedure.limits}


def test_a_comparison_over_the_full_range(plan):
    procedure = work(plan, "IMP-800", "performance_test")[0].procedure
    assert procedure.levels == (160e3, 320e3, 480e3, 640e3, 800e3)
    assert (procedure.reference, procedure.readings) == ("REF-IMP", 10)
    times = [(w.time, w.time_to_half_value) for w in procedure.waveforms]
    assert times == [pytest.approx((0.84e-6, 60e-6)), pytest.approx((1.56e-6, 60e-6))]
    assert "Interference test" in procedure.tests
    assert "Repetition rate" not in procedure.tests
    assert limits(procedure)["uncertainty"] == "≤ 3 %"


def test_a_comparison_over_a_limited_range(plan):
    direct, ripple = (a.procedure for a in work(plan, "DC-400", "performance_test"))
    assert direct.levels == (40e3, 120e3, 200e3)
    assert direct.linearity_levels == (200e3, 300e3, 400e3)
    assert (ripple.organisation, ripple.frequencies) == ("CAL", (50, 700))


def test_a_check_has_the_limits_of_its_own_way(plan):
    compared, calibrated = (
        limits(work(plan, name)[0].procedure) for name in ("LI-1200", "IMP-800")
    )
    assert (compared["check-by-comparison"], compared["check-time-parameters"]) == ("±3 %", "±10 %")
    assert calibrated["check-of-components"] == "±1 %"
    assert "check-of-components" not in compared
    assert "check-by-comparison" not in calibrated


def test_levels_and_limits_follow_a_laboratorys_own_rules(lab, tmp_path):
    rules = "rules: [{id: comparison-levels, at_least: 9}, {id: uncertainty, at_most: 2 %}]"
    plan = lab.plan(TODAY, rulebook=rulebook_under(rules, tmp_path))
    procedure = work(plan, "SYS", "performance_test")[0].procedure
    assert procedure.levels == tuple(range(100_000, 500_001, 50_000))
    assert limits(procedure)["uncertainty"] == "≤ 2 %"


def test_only_a_suitable_reference_is_chosen(lab):
    lab.reference("A-LOW", "2026-06-01", ranges=["dc"], span=(10e3, 90e3))
    lab.system("FIRST", ranges=["ac", "dc"], span=(100e3, 500e3))
    alternating, direct = (a.procedure for a in work(lab.plan(TODAY), "FIRST")[:2])
    assert (alternating.reference, alternating.organisation) == ("REF", None)
    assert (direct.reference, direct.organisation) == (None, "CAL")
