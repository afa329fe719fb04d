from datetime import date

import pytest

from tests.places import TODAY
from tests.planning.records import against, by_certificate, work


def with_history(lab, values, uncertainty="0.02 %", **more):
    """A test each year up to 2026-06-01."""
    lab.system("OLD", **more)
    for year, value in enumerate(values, 2027 - len(values)):
        lab.test("OLD", f"{year}-06-01", by_certificate("CAL", value, uncertainty=uncertainty))
    return lab


def proposed(lab):
    plan = lab.plan(TODAY, "stability", months=60)
    (proposal,) = (each for each in plan.proposals if each.subject == "OLD")
    return proposal, work(plan, "OLD", "performance_test")[0]


def test_a_stable_history_doubles_the_interval(lab):
    proposal, test = proposed(with_history(lab, [1000, 1000.1, 1000.2, 1000.3]))
    assert proposal.drift == pytest.approx(1e-4, rel=1e-3)
    assert (proposal.test_months, proposal.check_months) == (24, None)
    assert test.due == date(2028, 6, 1)


def test_no_interval_passes_the_longest_allowed(lab):
    proposal, _ = proposed(with_history(lab, [1000] * 9, test_interval="4 years"))
    assert proposal.test_months == 60


@pytest.mark.parametrize("values", [[1000], [1000, 1000]])
def test_too_little_history_proposes_no_extension(lab, values):
    proposal, test = proposed(with_history(lab, values))
    assert (proposal.test_months, test.due) == (None, date(2027, 6, 1))


def test_uncertain_calibrations_neither_lengthen_nor_shorten_it(lab):
    proposal, _ = proposed(with_history(lab, [1000] * 3, uncertainty="2 %"))
    assert (proposal.test_months, proposal.check_months) == (None, None)
    assert "too uncertain" in proposal.reasoning


def test_a_fast_drift_shortens_it(lab):
    proposal, test = proposed(with_history(lab, [989, 1000]))
    # At 1.1 % a year the 1 % of a check is reached in 10.8 months, of which half is used.
    assert (proposal.test_months, test.due) == (5, date(2026, 11, 1))
    # In 365 days: the change, and the expanded uncertainty of a difference of two certificates.
    days = 365 * 0.01 / (11 / 994.5 + 0.0002 * 2**0.5)
    assert (proposal.check_limit_on - date(2026, 6, 1)).days == int(days)
    assert proposal.check_limit_on < proposal.uncertainty_limit_on


def test_a_failed_check_or_a_repair_stands_against_an_extension(lab):
    with_history(lab, [1000] * 4).check("OLD", "2025-05-05", against("REF", off=0.05))
    lab.event("OLD", "2025-05-06", "investigation")
    proposal, _ = proposed(lab)
    assert proposal.test_months is None
    assert "the check of 2025-05-05 failed" in proposal.reasoning
    lab.event("OLD", "2026-05-04", "major_repair")
    assert proposed(lab)[0].drift is None
