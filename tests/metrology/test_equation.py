import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from compliance.metrology.equation import FUNCTIONS, OPERATORS, weighted_sum
from compliance.metrology.equation_parser import measurand_of, parse_equation


def short(value):
    """With no backslash, which pytest doubles each time that mutmut runs it in one process."""
    return ascii(value)[:20].replace("\\", "")


@pytest.mark.parametrize(
    ("text", "value", "derivative"),
    [
        ("x", 3, 1),
        ("-x^2", -9, -6),
        ("(-x)**2", 9, 6),
        ("x^2^-1", math.sqrt(3), 0.5 / math.sqrt(3)),
        ("12 / x / 2", 2, -2 / 3),
        ("1 - x - 1e1", -12, -1),
        ("2 × x² − x·π", 18 - 3 * math.pi, 12 - math.pi),
        ("SQRT(x + 1)^3", 8, 3),
        ("+".join(["x"] * 2000), 6000, 2000),
    ],
    ids=short,
)
def test_value_and_derivative(text, value, derivative):
    assert parse_equation(text, ("x",)).evaluate([3.0]) == (approx(value), [approx(derivative)])


def test_any_word_can_name_an_input():
    names = ("lambda", "ΔF", "pi", "sin")
    assert parse_equation("lambda + ΔF * pi + sin", names).evaluate([1, 2, 3, 4])[0] == 11


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("__import__('os')", "not one of the functions"),
        ("x.real", "before '.'"),
        ("x[0]", r"before '\['"),
        ("x if x else 1", "before 'if'"),
        ("2x", "before 'x'"),
        ("x * 0,6", "decimal point"),
        ("x + y", "'y' is not one of the inputs"),
        ("2", "leaves out x"),
        ("(x", "brackets"),
        ("x)", "brackets"),
        ("x *", "ends too early"),
        ("LOG(x)", "log10 or ln"),
        ("(" * 2000 + "x" + ")" * 2000, "nested"),
        ("-" * 2000 + "x", "nested"),
        ("x^" * 2000 + "x", "nested"),
        ("x+" * 9000 + "x", "longer"),
        ("x * 9^9^9^9", "overflows"),
        ("x / 1e999", "overflows"),
        ("1 / (x - 3)", "divides by zero"),
        ("(-x)^0.5", "power is undefined"),
    ],
    ids=short,
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        parse_equation(text, ("x",)).evaluate([3.0])


@given(st.lists(st.sampled_from([*"x()+-*/^0.9 ", "sqrt(", "ln(", "1e300"])))
def test_any_text_is_refused_or_has_a_finite_value(tokens):
    with suppress(ValueError):
        assert math.isfinite(parse_equation("".join(tokens), ("x",)).evaluate([3.0])[0])


@pytest.mark.parametrize("model", [*(f"{name}(x * y)" for name in FUNCTIONS), *"+-*/^"])
def test_each_derivative_is_the_slope_of_its_function(model):
    equation = parse_equation(f"x {model} y" if len(model) == 1 else model, ("x", "y"))

    def value(x, y):
        return equation.evaluate([x, y])[0]

    h = 1e-6
    slopes = [value(0.7 + h, 0.4) - value(0.7 - h, 0.4), value(0.7, 0.4 + h) - value(0.7, 0.4 - h)]
    assert equation.evaluate([0.7, 0.4])[1] == approx([slope / (2 * h) for slope in slopes])


def test_a_weighted_sum():
    equation = weighted_sum(["a", "b", "c"], [2, -3, 5])
    assert equation.names == ("a", "b", "c")
    assert equation.evaluate([7, 11, 13]) == (46, [2, -3, 5])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (" F = a * b ", "F"),
        ("G = a; F = G * b", "F"),
        ("a", ""),
        ("a + b = c", ""),
    ],
)
def test_the_name_of_the_measurand(text, name):
    assert measurand_of(text) == name


@pytest.mark.parametrize(
    ("sign", "slopes"),
    [
        ("+", [1, 1]),
        ("-", [1, -1]),
        ("*", [2, 3]),
        ("/", [0.5, -0.75]),
        ("^", [6, 9 * math.log(3)]),
    ],
)
def test_the_slopes_of_each_operator_at_three_and_two(sign, slopes):
    operation = OPERATORS[sign]
    point = 3, 2, operation.apply(3, 2)
    assert [operation.by_x(*point), operation.by_y(*point)] == approx(slopes)
