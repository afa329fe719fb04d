import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from compliance.metrology.equation import FUNCTIONS, OPERATORS, weighted_sum
from compliance.metrology.equation_parser import parse_equation, split_measurand
from compliance.metrology.equation_units import exponents_of, result_exponents, si_unit
from compliance.metrology.quantities import Dimension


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


def test_scaling_converts_inputs_result_and_sensitivities():
    equation = parse_equation("a * b + 2 * a", ("a", "b")).scaled([1000, 1], 0.01)
    assert equation.evaluate([3, 4]) == (approx(180), approx([60, 30]))


@pytest.mark.parametrize(
    ("text", "unit"), [("u^2 / r", "W"), ("sqrt(u * u) / r", "A"), ("(r * r)^(-1/2) * u", "A")]
)
def test_the_unit_of_a_result(text, unit):
    equation = parse_equation(text, ("u", "r"))
    assert si_unit(result_exponents(equation, [Dimension.VOLTAGE, Dimension.RESISTANCE])) == unit


@pytest.mark.parametrize("text", ["u + n", "u * n - 1", "n * exp(u)", "u^n", "n^u"])
def test_unlike_quantities_are_refused(text):
    with pytest.raises(ValueError, match=r"unlike|plain number"):
        result_exponents(parse_equation(text, ("u", "n")), [Dimension.VOLTAGE, Dimension.NUMBER])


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


@pytest.mark.parametrize("factors", [(2, 1, 10), (1, 2, 1), (3, 5, 2), (1, 1, 1)])
def test_scaling_by_any_factors(factors):
    p, q, r = factors
    equation = parse_equation("a * b + 7 * a", ("a", "b")).scaled([p, q], r)
    assert equation.names == ("a", "b")
    derivatives = [r * p * (4 * q + 7), r * q * 3 * p]
    assert equation.evaluate([3, 4]) == (r * 3 * p * (4 * q + 7), derivatives)


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        (" F = a * b ", ("F", "a * b")),
        ("F = a = b", ("F", "a = b")),
        ("a", ("", "a")),
        ("a + b = c", ("", "a + b = c")),
    ],
)
def test_the_name_of_the_measurand(text, parts):
    assert split_measurand(text) == parts


@pytest.mark.parametrize(
    ("text", "unit"),
    [("u^0.5 * r^0", "V^0.5"), ("u * u / r^2", "A^2"), ("abs(-u) + u - u * r / r", "V")],
)
def test_units_without_a_name(text, unit):
    equation = parse_equation(text, ("u", "r"))
    assert si_unit(result_exponents(equation, [Dimension.VOLTAGE, Dimension.RESISTANCE])) == unit


def test_a_refusal_names_the_units():
    dimensions = [Dimension.VOLTAGE, Dimension.NUMBER]
    for text, said in [("u + n", "V and no unit"), ("n^u", "not V")]:
        with pytest.raises(ValueError, match=said):
            result_exponents(parse_equation(text, ("u", "n")), dimensions)


def test_the_si_unit_of_each_dimension():
    expected = {"voltage": "V", "current": "A", "power": "W", "apparent power": "W", "time": "s"}
    expected |= {
        "resistance": "Ω",
        "frequency": "Hz",
        "rate": "Hz",
        "length": "m",
        "pressure": "Pa",
    }
    for dimension in Dimension:
        assert si_unit(exponents_of(dimension)) == expected.get(dimension, "")
    power, resistance, frequency, time = (
        exponents_of(Dimension(name)) for name in ("power", "resistance", "frequency", "time")
    )
    assert [
        si_unit(tuple(2 * e for e in each)) for each in (power, resistance, frequency, time)
    ] == ["V^2·A^2", "V^2·A^-2", "s^-2", "s^2"]


def test_scaling_a_model_without_constants():
    equation = parse_equation("+a * b * a * a * b + a", ("a", "b")).scaled([2, 1], 10)
    assert equation.evaluate([1, 3])[0] == 10 * (8 * 9 + 2)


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
