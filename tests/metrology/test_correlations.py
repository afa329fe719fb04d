import pytest

from compliance.metrology.correlations import correlated_groups, correlation_of_means


def test_inputs_are_grouped_through_their_partners():
    first, second = correlated_groups({(4, 2): 0.5, (0, 1): -1, (4, 3): 0.2, (1, 5): 0})
    assert first == ((0, 1), [[1, -1], [-1, 1]])
    assert second == ((2, 3, 4), [[1, 0, 0.5], [0, 1, 0.2], [0.5, 0.2, 1]])


def test_two_groups_become_one():
    (group,) = correlated_groups({(0, 1): 0.1, (2, 3): 0.1, (1, 2): 0.1})
    assert group.members == (0, 1, 2, 3)


@pytest.mark.parametrize(("r", "possible"), [(-0.5, True), (-0.501, False), (1, True)])
def test_three_inputs_can_oppose_each_other_by_no_more_than_a_half(r, possible):
    coefficients = {(0, 1): r, (1, 2): r, (0, 2): r}
    if possible:
        assert len(correlated_groups(coefficients)) == 1
    else:
        with pytest.raises(ValueError, match="positive semi-definite"):
            correlated_groups(coefficients)


@pytest.mark.parametrize("r", [1.001, -1.001])
def test_no_coefficient_is_beyond_one(r):
    with pytest.raises(ValueError, match="contradict"):
        correlated_groups({(0, 1): r})


@pytest.mark.parametrize(
    ("first", "second", "r"),
    [
        ([1, 2, 3], [1, 3, 2], 0.5),  # The products of the deviations sum to 1, their squares to 2.
        ([1, 2], [5, 3], -1),
        ([1, 2], [3, 5], 1),
        ([4, 4, 4], [1, 3, 2], 0),
        ([1, 3, 2], [4, 4, 4], 0),
    ],
)
def test_correlation_of_simultaneous_readings(first, second, r):
    assert correlation_of_means(first, second) == pytest.approx(r)
