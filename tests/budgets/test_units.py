"""Budgets in the engineer's own units. Expected values are worked by hand unless cited."""

import json
import math
import random

import pytest
from pytest import approx

from compliance.budgets.results import Options, evaluate_budgets
from compliance.metrology.decision_rules import Outcome
from compliance.metrology.units import find_unit
from compliance.records.budgets import BudgetFile
from compliance.records.files import read_document
from compliance.records.problems import InputError


@pytest.fixture
def evaluate(tmp_path):
    """`inputs` is a list of records, or `a=1 kV, b=2` for inputs that are exact."""

    def evaluate(model, inputs, unit=None, **keys):
        if isinstance(inputs, str):
            pairs = (each.split("=") for each in inputs.split(", "))
            inputs = [{"name": n, "value": v, "standard_uncertainty": 0} for n, v in pairs]
        budget = {"id": "T", "model": model, "unit": unit, "inputs": inputs} | keys
        text = json.dumps({"budgets": [{k: v for k, v in budget.items() if v}]}, ensure_ascii=False)
        (path := tmp_path / "b.yaml").write_text(text, encoding="utf-8")
        return evaluate_budgets(read_document(BudgetFile, path), Options())[0]

    return evaluate


def refusal(evaluate, *arguments, **keys):
    with pytest.raises(InputError) as error:
        evaluate(*arguments, **keys)
    return str(error.value.problems[0])


@pytest.mark.parametrize(
    ("symbol", "like", "factor"),
    [
        *(("pF", "F", 1e-12), ("uF", "F", 1e-6), ("pC", "A*s", 1e-12), ("nm", "m", 1e-9)),
        *(("pA", "A", 1e-12), ("nV", "V", 1e-9), ("TΩ", "V/A", 1e12), ("mH", "Ω·s", 1e-3)),
        *(("µA/A", "", 1e-6), ("μΩ/Ω", "", 1e-6), ("µW/VA", "", 1e-6), ("ppm/°C", "/K", 1e-6)),
        *(("KV", "V", 1e3), ("kV/mm", "V/m", 1e6), ("mm²", "m^2", 1e-6), ("nS", "A/V", 1e-9)),
        *(("mVs", "Wb", 1e-3), ("kWh", "J", 3.6e6), ("V/mAs", "V/C", 1e3), ("min", "s", 60)),
        *(("g/m³", "kg/m^3", 1e-3), ("%/year", "Hz", 0.01 / 31557600), ("µV/V/K", "1/K", 1e-6)),
    ],
)
def test_a_unit_is_known(symbol, like, factor):
    unit = find_unit(symbol)
    assert (unit.dimension, unit.factor) == (
        find_unit(like).dimension,
        approx(factor, rel=1e-12, abs=0),
    )


@pytest.mark.parametrize("symbol", ["na", "pf", "°F", "V^9^9^9", "(V", "V/", "2 V", "()", "nan"])
def test_a_slip_is_no_unit(symbol):
    assert find_unit(symbol) is None


@pytest.mark.parametrize(
    ("model", "inputs", "unit", "value"),
    [
        ("(C1 + C2) / C1", "C1=400 pF, C2=800 nF", None, 2001),
        ("1 / (1 - d * tan(phi))", "d=6.9 arcmin, phi=88.67°", None, 1.094633),
        # EN 60076-19, A.5.1: 79.5 kW / (1 - 0.002 × 43.072).
        ("12000 * P / (1 - (a - b) * tan(phi))",
         "P=6.625 W, a=0.09 crad, b=-0.11 crad, phi=88.67°", "kW", 86.994),
        ("12000 * P / (1 - (a - b) / 100 * tan(phi))",
         "P=6.625 W, a=0.09, b=-0.11, phi=88.67°", "kW", 86.994),
        ("F * k - 1", "F=1.04, k=1", "%", 4),
        ("1 - F", "F=1.04", "ppm", -40000),
        ("100 * (F - 1)", "F=1.04", "%", 4),
        ("100 * F - 100", "F=1.04", "%", 4),
        ("100 * F * (1 + d) - 100", "F=1, d=4 %", "%", 4),
        ("F * (1 + d / 100) - 1", "F=1, d=4", "%", 4),
        ("(x - 500) / 500", "x=520", "%", 4),
        ("(x - y) / y", "x=10.4, y=10", "%", 4),
        ("100 * (x - y) / y", "x=1040 hPa, y=1000 hPa", "%", 4),
        ("1e6 * (x - y) / y", "x=1.04 MΩ, y=1 MΩ", "ppm", 40000),
        ("sqrt((a / x)^2 + (b / x)^2)", "a=3, b=4, x=100", "%", 5),
        ("sqrt((100 * a / x)^2 + b^2)", "a=3, b=4, x=100", "%", 5),
        ("100 * a / x + b / y", "a=3, x=100, b=2, y=2", "%", 4),
        ("0.289 * p / (273 + t)", "p=1000 hPa, t=16 °C", None, 1),
        ("c = 2 * b\nd = a + c", "a=1, b=1.5", None, 4),
        ("d / (R * t)", "d=1 Ω, R=100 Ω, t=10 K", "%", 0.1),
        ("a + 2 * b", "a=1, b=1.5", "%", 4),
        ("a * (1 - b)", "a=5, b=0.2", "%", 4),
        ("atan(x / y)", "x=1, y=1", "°", 45),
        ("atan(x / y) * 180 / pi", "x=1, y=1", "°", 45),
        ("1000 * u", "u=200 V", "kV", 200),
        ("a + b", "a=1 µS, b=200 ns", "µs", 1.2),
        ("i / u", "i=1 mA, u=1 kV", "µS", 1),
        ("t + d", "t=20 °C, d=0.2 K", "K", 293.35),
        ("t + d", "t=20 °C, d=0.2 °C", "K", 293.35),
        ("t + d", "t=293.15 K, d=0.2 K", "°C", 20.2),
        ("t + d", "t=293.15 K, d=0.2 °C", "°C", 20.2),
        ("t + d", "t=-5 °C, d=200 mK", "K", 268.35),
        ("t - r", "t=85 °C, r=20 °C", "K", 65),
        ("t - r", "t=296 K, r=20 °C", "K", 2.85),
        ("t + d - r", "t=85 °C, d=0.2 °C, r=20 °C", "K", 65.2),
        ("t - r + d", "t=85 °C, d=0.2 °C, r=20 °C", "K", 65.2),
        ("(t + r) / 2", "t=303.15 K, r=20 °C", "°C", 25),
        ("(t + r) / 2", "t=30 °C, r=5 °C", "K", 290.65),
        ("t - 20", "t=23 °C", "K", 3),
        ("t + 273.15", "t=20 °C", "K", 293.15),
        ("t - 273.15", "t=293.15 K", "°C", 20),
        ("R * (1 + 0.004 * (t - 20))", "R=1 kΩ, t=45 °C", None, 1.1),
        ("R + R * a * d", "R=1 kΩ, a=0.4 %, d=25 K", "Ω", 1100),
        ("R * (235 + t) / (235 + r)", "R=255 mΩ, t=75 °C, r=20 °C", None, 310),
        ("(c + t) / (c + r)", "c=235 K, t=75 °C, r=20 °C", None, 310 / 255),
        ("k * (235 + t) - 235", "k=1.2, t=20 °C", "°C", 71),
        ("p * r / (q * t)", "p=1 bar, q=100 kPa, r=20 °C, t=30 °C", None, 293.15 / 303.15),
        ("r / (273.15 + t)", "r=293.15 K, t=30 °C", None, 293.15 / 303.15),
        ("p / q * 293.15 / t", "p=1 bar, q=100 kPa, t=30 °C", None, 293.15 / 303.15),
        ("b / a * (235 + t) - 235", "a=1 Ω, b=1.2 Ω, t=20 °C", "K", 344.15),
        ("(235 + t) * b / a - 235 - r", "a=1 Ω, b=1.2 Ω, t=20 °C, r=298.15 K", "K", 46),
        ("t * (1 + d)", "t=20 °C, d=1 %", "K", 293.35),
        ("t * k + d", "t=300 K, k=1.01, d=0.15 K", "°C", 30),
        ("0.0291 * d * tan(x)", "d=10, x=45°", "%", 0.291),
        ("0.0291 * u / v", "u=1 V, v=1 V", "%", 2.91),
        ("360 * f * t", "f=50 Hz, t=1 ms", "°", 18),
        ("2 * pi * f * t", "f=50 Hz, t=1 ms", "°", 18),
        ("cos(pi / 2 - x)", "x=30°", None, 0.5),
        ("sin(w * t)", "w=314.159265, t=0.025", None, 1),
        ("1000 * u + d", "u=200 V, d=1 kV", "kV", 201),
        ("100 * d / u", "d=40 V, u=1 kV", "%", 4),
    ],
)  # fmt: skip
def test_the_value_in_the_unit_asked_for(evaluate, model, inputs, unit, value):
    assert evaluate(model, inputs, unit).budget.value == approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("model", "inputs", "unit"),
    [
        ("u^2 / r", "u=1 kV, r=1 Ω", "W"),
        ("(r * r)^(-1/2) * u", "u=1 kV, r=1 Ω", "A"),
        ("sqrt(u * u) * r^0", "u=1 kV, r=1 Ω", "kV"),
        ("u^0.5", "u=1 kV", "V^0.5"),
        ("p / u", "u=1 V, p=1 hPa", "V^-1·Pa"),
        ("u * c", "u=1 V, c=1 pF", "C"),
        ("u / d", "u=1 V, d=2 K", "V·K^-1"),
        ("t + d", "t=20 °C, d=1 K", "°C"),
        ("t - r", "t=30 °C, r=20 °C", "K"),
    ],
)
def test_a_result_keeps_its_unit(evaluate, model, inputs, unit):
    assert evaluate(model, inputs).unit == unit


@pytest.mark.parametrize(
    ("model", "inputs", "unit", "said"),
    [
        ("1 - (a - b) / 100 * tan(x)", "a=0.09 crad, b=-0.11 crad, x=88°", None, "division by 100"),
        ("F * (1 + 0.01 * d)", "F=2, d=1 %", None, "as a plain number"),
        ("F * d / 100", "F=2, d=1 %", None, "by hand"),
        ("100 / (100 + d)", "d=1 %", None, "by hand"),
        ("100 * (F - 1) + d", "F=1.04, d=1 %", "%", "by hand"),
        ("cos(x * pi / 180)", "x=60°", None, "by hand"),
        ("cos(2 * pi * x / 360)", "x=60 deg", None, "by hand"),
        ("tan(x / 3438)", "x=6 arcmin", None, "by hand"),
        ("1 + a * 1e-6 * d", "a=5 ppm/K, d=2 K", None, "by hand"),
        ("sqrt(3) * u * i * 1000", "u=10 kV, i=1 A", None, "by hand"),
        ("u / i * 1000", "u=10 V, i=1 mA", None, "by hand"),
        ("F * u / 1000", "F=2000, u=100 V", "kV", "by hand"),
        ("100 * (F - 1)", "F=1.04", "ppm", "by hand"),
        ("atan(x) * 180 / pi", "x=1", "arcmin", "by hand"),
        ("a + b / 10000", "a=4 %, b=400 ppm", "%", "by hand"),
        ("F * u / 1000 + d", "F=2000, u=100 V, d=0.1 kV", "kV", "by hand"),
        ("1 + sqrt(a^2 + b^2) / 100", "a=4 %, b=3 %", None, "by hand"),
        ("0.0291 * d * tan(x)", "d=6.9 arcmin, x=88.67°", "%", "by hand"),
        ("r * c / 1000", "r=100 Ω, c=10 nF", "µs", "by hand"),
        ("60 * x", "x=0.1°", "arcmin", "by hand"),
        ("p * t / 3600", "p=1 kW, t=3600 s", "kWh", "by hand"),
        ("cos(90 - x)", "x=30°", None, "as in 90°"),
        ("90 - x", "x=30°", "°", "as in 90°"),
        ("1 / (1 - d * tan(x))", "d=0.2 crad, x=88.67", None, "as in 88.67°"),
        ("(x - y) * y^-1", "x=104, y=100", "%", "may be a fraction"),
        ("1 / (1 - d * tan(x))", "d=6.9 min, x=88.67°", None, "arcmin"),
        ("1 - a / b", "a=4, b=100", "%", "may be a fraction"),
        ("sin(d)", "d=6.9 min", None, "arcmin"),
        ("t + 273.15", "t=293 K", "K", "suits a temperature in °C"),
        ("t - 20", "t=296 K", "K", "suits a temperature in °C"),
        ("t - r", "t=296 K, r=5 °C", "K", "in one unit"),
        ("t + d", "t=20 °C, d=1 %", None, "unlike"),
        ("t + d", "t=20 °C, d=1 K", "%", "cannot be given in"),
        ("u * n - 1", "u=1 V, n=2", None, "V and no unit"),
        ("n^u", "u=1 V, n=2", None, "not V"),
        ("u", "u=1 furlong", None, "unknown unit"),
        ("a = u; b = 2 * u", "u=1", None, "no later equation uses a"),
        ("u = 2 * u; b = u", "u=1", None, "has a meaning already"),
    ],
)
def test_a_doubtful_model_is_refused(evaluate, model, inputs, unit, said):
    assert said in refusal(evaluate, model, inputs, unit)


@pytest.mark.parametrize(
    ("model", "inputs", "unit", "limit", "outcome"),
    [
        ("F * k - 1", "F=1.04, k=1", "%", {"upper": "3 %"}, Outcome.FAIL),
        ("t + d", "t=293.15 K, d=0.2 K", "°C", {"lower": "25 °C"}, Outcome.FAIL),
        ("t + d", "t=20 °C, d=0.2 K", "K", {"lower": "25 °C"}, Outcome.FAIL),
        ("t + d", "t=20 °C, d=0.2 K", None, {"lower": "290 K"}, Outcome.PASS),
        ("t - r", "t=90 °C, r=20 °C", "K", {"upper": "65 °C"}, Outcome.FAIL),
        ("t - r", "t=90, r=20", "K", {"upper": "65 °C"}, Outcome.FAIL),
        ("k * (235 + t) - 235", "k=1.2, t=20 °C", "°C", {"upper": "340 K"}, Outcome.FAIL),
        ("k * (235 + t) - 235", "k=1.2, t=20 °C", "°C", {"lower": "340 K"}, Outcome.PASS),
        ("a + b", "a=1 %, b=1 %", None, {"upper": 0.03}, Outcome.PASS),
    ],
)
def test_a_limit_is_converted_too(evaluate, model, inputs, unit, limit, outcome):
    assert evaluate(model, inputs, unit, tolerance=limit).decision.outcome is outcome


@pytest.mark.parametrize(
    ("model", "inputs", "unit", "limit", "said"),
    [
        ("a + b", "a=4 %, b=0 %", None, {"upper": 3}, "would count as 300 %"),
        ("t + d", "t=20 °C, d=0 K", "K", {"lower": 25}, "in K or in °C"),
        ("k * t", "k=1.05, t=60 °C", "K", {"upper": "65 K"}, "is a difference"),
        ("u * i / 1000", "u=2000 V, i=1 A", None, {"upper": "1.5 kW"}, "by hand"),
    ],
)
def test_a_doubtful_limit_is_refused(evaluate, model, inputs, unit, limit, said):
    assert said in refusal(evaluate, model, inputs, unit, tolerance=limit)


def test_a_plain_number_beside_per_cent_is_pointed_out(evaluate):
    assert "counts as 100 %" in evaluate("a + b", "a=4 %, b=0.5", "%").remarks[0]
    assert not evaluate("F - 1 + d", "F=1.04, d=0.1 %", "%").remarks


def test_an_intermediate_has_its_own_unit(evaluate):
    model = "d = a - b; x = acos(p / s); rise = t - r; y = p * d * tan(x) * rise"
    inputs = "a=0.09 crad, b=-1.1 mrad, p=1 kW, s=2 kVA, t=30 °C, r=293.15 K"
    assert [(e.name, e.value, e.unit) for e in evaluate(model, inputs).intermediates] == [
        ("d", approx(0.2), "crad"),
        ("x", approx(math.pi / 3), "rad"),
        ("rise", approx(10), "K"),
    ]


def test_factors_under_a_label_of_per_cent_pass_no_limit(evaluate):
    said = refusal(evaluate, "F - G", "F=1.04, G=1", "%", tolerance={"upper": "3 %"})
    assert "multiply it by 100" in said


def test_a_correction_of_zero_is_no_temperature(evaluate):
    inputs = [{"name": n, "value": v, "half_width": "1 °C"} for n, v in (("t", "20 °C"), ("d", 0))]
    assert evaluate("t - d", inputs, "K").budget.value == approx(293.15)


def test_a_sensitivity_may_have_a_unit(evaluate):
    inputs = [
        {"name": "temperature", "half_width": "2 K", "sensitivity": "1.1 ppm/K"},
        {"name": "calibration", "standard_uncertainty": "5 ppm"},
    ]
    result = evaluate(None, inputs)
    assert result.budget.standard_uncertainty == approx(math.hypot(5, 2.2 / math.sqrt(3)))
    assert (result.unit, result.sensitivity_units) == ("ppm", ("ppm/K", ""))
    inputs[0]["sensitivity"] = "1.1 ppm/kV"
    assert "must be alike" in refusal(evaluate, None, inputs)


@pytest.mark.parametrize("seed", range(25))
def test_other_units_give_the_same_result(evaluate, seed):
    draw = random.Random(seed)
    ratios = {"%": 1e-2, "ppm": 1e-6, "µW/VA": 1e-6, "mV/V": 1e-3}
    kelvins = {"K": 1, "°C": 1}
    quantities = {
        "U": (draw.uniform(1e3, 1e5), {"V": 1, "kV": 1e3, "MV": 1e6}),
        "f": (draw.uniform(45, 65), {"Hz": 1, "kHz": 1e3, "/min": 1 / 60}),
        "C": (draw.uniform(1e-10, 1e-8), {"pF": 1e-12, "nF": 1e-9, "uF": 1e-6}),
        "x": (draw.uniform(1e-3, 0.1), {"crad": 0.01, "°": math.pi / 180, "′": math.pi / 10800}),
        "d": (draw.uniform(1e-3, 1e-2), ratios),
        "a": (draw.uniform(1e-4, 4e-3), {"ppm/K": 1e-6, "%/°C": 1e-2, "1/K": 1}),
        "t": (draw.uniform(285, 360), kelvins),
        "r": (293.15, kelvins),
    }
    inputs = []
    for name, (value, units) in quantities.items():
        unit, other = draw.choices(list(units), k=2)
        other = unit if units is ratios else other
        number = (value - 273.15 * (unit == "°C")) / units[unit]
        spread = f"{value * 1e-3 / units[other]:e} {other}"
        inputs.append(
            {"name": name, "value": f"{number:.12e} {unit}", "standard_uncertainty": spread}
        )
    unit, size = draw.choice([("W", 1), ("mW", 1e-3), ("kVA", 1e3), ("J/h", 1 / 3600)])
    model = "Q = 2 * pi * f * C * U^2; P = Q * tan(x) * (1 + d) * (1 + a * (t - r)) * r / t"
    budget = evaluate(model, inputs, unit).budget

    def loss(U, f, C, x, d, a, t, r):
        return 2 * math.pi * f * C * U**2 * math.tan(x) * (1 + d) * (1 + a * (t - r)) * r / t

    si = {name: value for name, (value, _) in quantities.items()}
    moves = [(loss(**si | {n: v * (1 + 1e-7)}) - loss(**si)) * 1e4 for n, v in si.items()]
    assert budget.value * size == approx(loss(**si), rel=1e-9)
    assert budget.standard_uncertainty * size == approx(math.hypot(*moves), rel=1e-5)


H2 = [
    {"name": "V", "readings": [f"{v} V" for v in (5.007, 4.994, 5.005, 4.990, 4.999)]},
    {"name": "I", "readings": [f"{i} mA" for i in (19.663, 19.639, 19.640, 19.685, 19.678)]},
    {"name": "phi", "readings": [f"{p} rad" for p in (1.0456, 1.0438, 1.0468, 1.0428, 1.0433)]},
]


@pytest.mark.parametrize(
    ("function", "value", "u"), [("cos", 127.732, 0.071), ("sin", 219.847, 0.295)]
)
def test_gum_h2(evaluate, function, value, u):
    """JCGM 100, Tables H.2 and H.3."""
    paired = [{"between": ["V", "I", "phi"], "paired": True}]
    result = evaluate(["Z = V / I", f"Y = Z * {function}(phi)"], H2, correlations=paired)
    assert (result.measurand, result.unit, result.budget.dof) == ("Y", "Ω", approx(4))
    assert (result.budget.value, result.budget.standard_uncertainty) == approx((value, u), abs=1e-3)
    (z,) = result.intermediates
    assert z == ("Z", approx(254.260, abs=1e-3), approx(0.236, abs=1e-3), "Ω")
    assert [r for *_, r in result.paired] == approx([-0.36, -0.65, 0.86], abs=0.005)


def test_paired_readings_are_equally_many(evaluate):
    inputs = [H2[0], {"name": "I", "readings": ["1 A", "2 A"]}]
    paired = [{"between": ["V", "I"], "paired": True}]
    assert "not paired" in refusal(evaluate, "V / I", inputs, correlations=paired)


@pytest.mark.parametrize(("probability", "k", "band"), [("99 %", 4.60, 4.60), ("90 %", 2.13, 2.87)])
def test_a_chosen_probability_sets_k_and_narrows_no_guard_band(evaluate, probability, k, band):
    """JCGM 100, Table G.2, for 4 degrees of freedom."""
    inputs = [{"name": "x", "value": 1, "standard_uncertainty": 1, "dof": 4}]
    tolerance = {"upper": 9, "decision_rule": "guard_band"}
    result = evaluate("x", inputs, coverage_probability=probability, tolerance=tolerance)
    assert (result.budget.k, result.decision.guard_band) == approx((k, band), abs=0.005)
    assert "each fixes" in refusal(evaluate, "x", inputs, coverage_probability=probability, k=2)
