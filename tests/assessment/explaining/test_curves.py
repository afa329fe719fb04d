"""The figures behind the charts."""

from datetime import date

import pytest

from compliance.assessment.assessment import assess
from compliance.assessment.explaining.curves import (
    factor_history,
    linearity,
    step_chart,
    variance_shares,
)
from compliance.records.loading import load_laboratory
from compliance.standards.iec60060_2.traces.figures import step_figure
from tests.places import DEMO_LAB, TODAY, TRACES_LAB
from tests.results import case_of


def case_in(lab, system):
    return case_of(assess(load_laboratory(lab), TODAY), system)


def test_the_history_holds_each_check_and_the_limit_of_the_rule():
    limit, results = factor_history(case_in(DEMO_LAB, "AC-500")).comparisons
    assert limit.value == pytest.approx(0.03)
    assert [each.deviation for each in results] == pytest.approx([0.6 / 300, -0.3 / 300, 0.9 / 300])


def test_a_failed_check_is_marked():
    results = factor_history(case_in(DEMO_LAB, "IMP-800")).components.results
    [failed] = [each for each in results if each.failed]
    assert (failed.day, round(failed.deviation, 3)) == (date(2026, 10, 19), 0.014)


def test_linearity_is_that_of_annex_b_1():
    compared, _ = linearity(case_in(DEMO_LAB, "AC-500"))
    # u_B0 = 0.25 %, which is the largest deviation over √3.
    assert max(abs(deviation) for _, deviation in compared) / 3**0.5 == pytest.approx(
        0.0025, abs=5e-5
    )


def test_thinning_keeps_the_extreme_by_which_each_band_was_judged():
    case = case_in(TRACES_LAB, "LI-600")
    step = step_chart(case)
    assert len(step.points) <= 500
    assert [(band.low, band.high) for band in step.bands] == [(-0.02, 0.02), (-0.05, 0.05)]
    for band in step.bands:
        drawn = max(
            abs(value) for time, value in step.points if band.span[0] <= time <= band.span[1]
        )
        assert drawn == pytest.approx(abs(step_figure(case, band.figure).value), rel=0.02)


def test_shares_are_of_the_variance():
    assert variance_shares([3, 4]) == pytest.approx([9 / 25, 16 / 25])
    assert variance_shares([0]) == [0]
