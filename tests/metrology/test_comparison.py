import math

import GTC
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from compliance.metrology.comparison import (
    Equivalence,
    ParticipantResult,
    against_laboratory,
    dersimonian_laird,
    weighted_mean,
)
from tests.published import misses_in


def results(*pairs):
    return [ParticipantResult(chr(65 + number), *pair) for number, pair in enumerate(pairs)]


@given(st.lists(st.tuples(st.floats(-9, 9), st.floats(0.1, 5)), min_size=2, max_size=8))
def test_degrees_of_equivalence_against_gtc(pairs):
    """GTC tracks the correlation between a result and a mean that it is part of."""
    consensus = weighted_mean(results(*pairs))
    inputs = [GTC.ureal(*pair) for pair in pairs]
    used = [x for x, each in zip(inputs, consensus.equivalences, strict=True) if each.included]
    mean = sum(x / x.v for x in used) / sum(1 / x.v for x in used)
    assert (consensus.value, consensus.uncertainty) == approx((mean.x, mean.u))
    for x, each in zip(inputs, consensus.equivalences, strict=True):
        assert (each.deviation, each.deviation_uncertainty) == approx(((x - mean).x, (x - mean).u))
    assert consensus.consistent or not consensus.excluded


@pytest.mark.parametrize("second", [4.0, 1e-9])
def test_two_participants_share_one_en(second):
    consensus = weighted_mean(results((20.0, 3.0), (0.0, second)))
    en = 10 / math.hypot(3, second)
    assert [each.en for each in consensus.equivalences] == approx([en, -en])
    assert (consensus.consistent, consensus.excluded) == (False, ())


def test_outliers_leave_one_at_a_time():
    consensus = weighted_mean(results((0, 1), (0.5, 1), (-10, 1), (-0.5, 1), (30, 1)))
    assert (consensus.excluded, consensus.value) == (("E", "C"), approx(0))
    assert consensus.probability == approx(math.exp(-0.5 / 2))  # χ² = 0.5 with ν = 2


def test_without_a_consistent_subset_nobody_is_excluded():
    consensus = weighted_mean(results((0, 1), (10, 1), (25, 1)))
    assert (consensus.consistent, consensus.excluded, consensus.value) == (
        False,
        (),
        approx(35 / 3),
    )


def test_a_tie_is_reported_and_does_not_depend_on_the_order():
    clusters = results((0, 1), (0, 1), (10, 1), (10, 1))
    for consensus in (weighted_mean(clusters), weighted_mean(clusters[::-1])):
        assert (consensus.excluded, consensus.tied) == (("A", "B"), ("C", "D"))


def test_dersimonian_laird_by_hand():
    # w = 1, 1/4, 1/4: the mean is 2, Q = 4 + 1 + 9 = 14, and Σw − Σw²/Σw = 3/4, so τ² = 16.
    consensus = dersimonian_laird(results((0, 1), (4, 2), (8, 2)))
    total = 1 / 17 + 2 / 20
    assert consensus.dark_uncertainty == approx(4)
    assert (consensus.value, consensus.uncertainty) == approx((0.6 / total, total**-0.5))
    assert consensus.equivalences[0].deviation_uncertainty == approx(math.sqrt(17 - 1 / total))
    assert consensus.probability == approx(math.exp(-7))


def test_dersimonian_laird_is_the_weighted_mean_of_close_results():
    close = results((0, 1), (0.4, 2), (0.8, 2))
    assert dersimonian_laird(close) == weighted_mean(close)


def test_the_five_levels_of_s46():
    assert misses_in("s46-levels") == []


@pytest.mark.parametrize(("deviation", "agrees"), [(-3, True), (3.001, False), (-3.001, False)])
def test_a_result_agrees_up_to_an_en_of_one(deviation, agrees):
    each = Equivalence(ParticipantResult("A", 0, 4), True, deviation, 1.5)
    assert (each.agrees, each.expanded_uncertainty) == (agrees, 8)


@pytest.mark.parametrize(("chi_squared", "consistent"), [(3.84, True), (3.85, False)])
def test_results_are_consistent_down_to_a_probability_of_5_per_cent(chi_squared, consistent):
    """The 95 % point of χ² with one degree of freedom is 3.841."""
    assert weighted_mean(results((0, 1), (math.sqrt(2 * chi_squared), 1))).consistent is consistent


def test_one_result_is_no_comparison():
    with pytest.raises(ValueError, match="two participants or more"):
        weighted_mean(results((0, 1)))


def test_a_reference_laboratory_is_independent_of_the_others():
    """√(3² + 4²) is 5, and the χ² of two results is their squared difference over that 5²."""
    reference, other = pair = results((100, 3), (110, 4))
    consensus = against_laboratory(pair, reference)
    assert (consensus.value, consensus.uncertainty, consensus.reference) == (100, 3, "A")
    assert consensus.equivalences == (
        Equivalence(reference, True, 0, 0),
        Equivalence(other, True, 10, 5),
    )
    assert consensus.chi_squared == approx(4)
