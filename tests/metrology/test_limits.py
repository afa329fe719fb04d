import pytest

from compliance.metrology.limits import (
    at_least,
    at_most,
    covers,
    greater_than,
    less_than,
    lies_in,
    overlap,
    reaches,
    same,
)


@pytest.mark.parametrize(
    ("value", "limit", "side"),
    [
        (0.03, 0.03, 0),
        (309.0 / 300.0 - 1, 0.03, 0),  # A little more, in binary.
        (1 - 297.0 / 300.0, 0.01, 0),
        (0.3 - 0.1, 0.2, 0),  # A little less.
        (0.0, 0.0, 0),
        (0.03 * (1 + 5e-10), 0.03, 1),
        (0.03 * (1 - 5e-10), 0.03, -1),
        (2e-15, 1e-15, 1),
        (-2, -1, -1),
    ],
)
def test_each_comparison_on_the_limit_and_beside_it(value, limit, side):
    comparisons = (less_than, at_most, same, at_least, greater_than)
    expected = [side < 0, side <= 0, side == 0, side >= 0, side > 0]
    assert [compare(value, limit) for compare in comparisons] == expected


@pytest.mark.parametrize(
    ("inner", "expected"),
    [((1, 5), True), ((2, 3), True), ((0.9, 3), False), ((2, 5.1), False), ((6, 7), False)],
)
def test_a_span_holds_its_ends(inner, expected):
    assert covers((1, 5), inner) is expected


@pytest.mark.parametrize(
    ("other", "expected"),
    [((0, 1), True), ((5, 9), True), ((2, 3), True), ((0, 0.9), False), ((5.1, 9), False)],
)
def test_spans_that_only_touch_overlap(other, expected):
    assert overlap((1, 5), other) is overlap(other, (1, 5)) is expected


@pytest.mark.parametrize(
    ("value", "inside"), [(89.9, False), (90, True), (150, True), (220, True), (220.1, False)]
)
def test_a_tolerance_widens_a_span_at_both_ends(value, inside):
    assert lies_in(value, (100, 200), 0.1) is inside
    assert lies_in(value, (100, 200)) is (value == 150)


@pytest.mark.parametrize(
    ("span", "reached"), [((110, 180), True), ((110.1, 180), False), ((110, 179.9), False)]
)
def test_a_span_reaches_nominal_ends_within_a_tolerance(span, reached):
    assert reaches(span, (100, 200), 0.1) is reached
