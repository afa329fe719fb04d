import math
import random

import GTC
import pytest
from pytest import approx

from compliance.metrology.budget import (
    Evaluation,
    Input,
    by_annex_h,
    gain_of_halving,
    most_worth_reducing,
    propagate,
    with_fixed_k,
    with_probability,
)
from compliance.metrology.combination import COVERAGE_PROBABILITY
from compliance.metrology.correlations import correlated_groups
from compliance.metrology.equation import weighted_sum
from compliance.metrology.equation_parser import parse_equation


def budget_of(model, inputs, coefficients=None):
    equation = parse_equation(model, tuple(item.name for item in inputs))
    return propagate(equation, inputs, correlated_groups(coefficients or {}))


# Each keeps a positive argument positive.
UNARY = [
    ("sqrt({})", GTC.sqrt),
    ("ln(2 + {})", lambda x: GTC.log(2 + x)),
    ("log(3 + {})", lambda x: GTC.log(3 + x)),
    ("log10(2 + {})", lambda x: GTC.log10(2 + x)),
    ("exp(-atan({}))", lambda x: GTC.exp(-GTC.atan(x))),
    ("(2 + sin({}))", lambda x: 2 + GTC.sin(x)),
    ("(2 - cos({}))", lambda x: 2 - GTC.cos(x)),
    ("tan(1 / (1 + {}))", lambda x: GTC.tan(1 / (1 + x))),
    ("asin(1 / (2 + {}))", lambda x: GTC.asin(1 / (2 + x))),
    ("acos(1 / (2 + {}))", lambda x: GTC.acos(1 / (2 + x))),
    ("abs(-{})", lambda x: GTC.magnitude(-x)),
    ("({})^1.5", lambda x: x**1.5),
]
BINARY = [
    ("({} + {})", lambda x, y: x + y),
    ("({} * {})", lambda x, y: x * y),
    ("({} / {})", lambda x, y: x / y),
    ("(({})**atan({}))", lambda x, y: x ** GTC.atan(y)),
    ("(1 + ({} - {})^2)", lambda x, y: 1 + (x - y) ** 2),
]


@pytest.mark.parametrize("correlated", [False, True])
def test_generated_budgets_agree_with_gtc(correlated):
    chance = random.Random(3)
    for _ in range(300):
        inputs, terms = [], []
        for at in range(chance.randint(3, 7)):
            linked = correlated and at < 3
            dof = math.inf if linked else chance.choice([1, 2, 4.5, 9, 50, math.inf])
            item = Input(f"x{at}", chance.uniform(0.5, 3), chance.uniform(0.001, 0.05), dof)
            inputs.append(item)
            terms.append((item.name, GTC.ureal(*item[1:4], independent=not linked)))
        pairs = [(0, 1), (2, 1)] if correlated else []
        coefficients = {pair: chance.uniform(-0.7, 0.7) for pair in pairs}
        for (i, j), r in coefficients.items():
            GTC.set_correlation(r, terms[i][1], terms[j][1])
        model, expected = terms[0]
        for name, term in [*terms[1:], terms[0]]:
            (outer, function), (inner, operator) = chance.choice(UNARY), chance.choice(BINARY)
            model = outer.format(inner.format(model, name))
            expected = function(operator(expected, term))

        budget = budget_of(model, inputs, coefficients)
        assert (budget.value, budget.standard_uncertainty) == approx(
            (expected.x, expected.u), rel=1e-6, abs=0
        )
        assert 1 / budget.dof == approx(1 / expected.df, rel=1e-6)
        if budget.dof < 1e5:  # Above this GTC takes the normal distribution.
            k = GTC.reporting.k_factor(max(expected.df, 1), 100 * COVERAGE_PROBABILITY)
            assert budget.k == approx(k, rel=1e-6)
        assert sum(line.share for line in budget.lines) == approx(1)


def test_inputs_from_one_set_of_readings_keep_its_dof_as_in_gtc():
    v, i = GTC.multiple_ureal([5, 0.02], [0.003, 1e-5], 4)
    GTC.set_correlation(-0.36, v, i)
    expected = v / i + GTC.ureal(0, 0.1, 20)
    inputs = [Input("v", 5, 0.003, 4), Input("i", 0.02, 1e-5, 4), Input("d", 0, 0.1, 20)]
    budget = budget_of("v / i + d", inputs, {(0, 1): -0.36})
    assert (budget.standard_uncertainty, budget.dof) == approx((expected.u, expected.df))


def test_a_correlated_group_has_its_fewest_dof():
    budget = budget_of("a + b", [Input("a", 0, 3, 4), Input("b", 0, 4, 90)], {(0, 1): 1})
    assert (budget.standard_uncertainty, budget.dof) == approx((7, 4))


@pytest.mark.parametrize("r", [0, 0.5, -0.3])
def test_the_gain_is_that_of_halving_the_largest_term(r):
    whole, halved = (
        budget_of("a + b", [Input("a", 0, 1), Input("b", 0, u)], {(0, 1): r}) for u in (2, 1)
    )
    line, gain = most_worth_reducing(whole)
    assert line.input.name == "b"
    assert gain == approx(1 - halved.standard_uncertainty / whole.standard_uncertainty)


def test_halving_the_only_term_halves_the_uncertainty():
    assert gain_of_halving(1) == approx(0.5)


def test_the_largest_share_is_worth_reducing_whatever_its_name():
    budget = budget_of("a + b", [Input("a", 0, 0.2), Input("b", 0, 0.1)])
    assert most_worth_reducing(budget)[0].input.name == "a"


def test_nothing_is_worth_reducing_if_halving_would_raise_the_uncertainty():
    budget = budget_of("a - b", [Input("a", 0, 1.1), Input("b", 0, 1)], {(0, 1): 1})
    assert most_worth_reducing(budget) is None


def test_a_budget_of_constants():
    budget = budget_of("a + b", [Input("a", 1, 0, 3), Input("b", 2, 0, 4)], {(0, 1): 0.5})
    assert (budget.value, budget.standard_uncertainty, budget.dof) == (3, 0, math.inf)
    assert ([line.share for line in budget.lines], most_worth_reducing(budget)) == ([0, 0], None)


def test_an_input_without_a_finite_sensitivity_is_refused():
    with pytest.raises(ValueError, match="no finite sensitivity to a"):
        budget_of("sqrt(a)", [Input("a", 0, 1)])


def test_a_budget_keeps_its_equation():
    assert budget_of("2 * a", [Input("a", 1, 1)]).equation.evaluate([4]) == (8, [2])


def test_correlated_constants_beside_an_uncertain_input():
    inputs = [Input("a", 1, 0, 3), Input("b", 2, 0, 4), Input("c", 0, 1, 7)]
    assert budget_of("a + b + c", inputs, {(0, 1): 0.5}).dof == approx(7)


def test_a_chosen_k_covers_what_students_t_says():
    budget = with_fixed_k(budget_of("a", [Input("a", 0, 5, 2)]), 3)
    # With two degrees of freedom the probability is k/√(2 + k²).
    assert (budget.expanded_uncertainty, budget.probability) == approx((15, 3 / math.sqrt(11)))


def by_types(*inputs, groups=()):
    names = [item.name for item in inputs]
    return by_annex_h(propagate(weighted_sum(names, [1] * len(names)), inputs, groups))


def test_annex_h_expands_each_type_apart():
    budget = by_types(
        Input("a", 0, 3, 9, evaluation=Evaluation.TYPE_A), Input("b", 0, 2.4, 4), Input("c", 0, 3.2)
    )
    assert budget.by_type == approx((3 * 2.262, 8), abs=0.015)
    assert budget.expanded_uncertainty == approx(math.hypot(3 * 2.262, 8), abs=0.015)
    assert budget.probability == 0.95


@pytest.mark.parametrize(
    ("evaluation", "dof", "k"),
    [
        (Evaluation.POOLED, 19, 2),
        (Evaluation.POOLED, 18, 2.101),
        (Evaluation.POOLED, 4, 2.776),
        (Evaluation.TYPE_A, 19, 2.093),
    ],
)
def test_only_an_established_standard_deviation_takes_2(evaluation, dof, k):
    assert by_types(Input("a", 0, 3, dof, evaluation=evaluation)).k == approx(k, abs=0.005)


def test_annex_h_on_a_budget_of_nothing():
    assert by_types(Input("a", 0, 0)).k == 2


def test_annex_h_refuses_correlated_inputs():
    with pytest.raises(ValueError, match="no method for correlated inputs"):
        by_types(Input("a", 0, 1), Input("b", 0, 1), groups=correlated_groups({(0, 1): 0.5}))


def test_a_chosen_probability_takes_its_factor_from_the_degrees_of_freedom():
    """GUM, Table G.2: t is 3.17 for 99 % and 10 degrees of freedom."""
    budget = with_probability(budget_of("a", [Input("a", 1, 0.1)])._replace(dof=10), 0.99)
    assert (budget.k, budget.probability) == approx((3.17, 0.99), abs=0.005)
