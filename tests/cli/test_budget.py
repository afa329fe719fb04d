import json
import math

import pytest
from pytest import approx

from tests.places import CASES
from tests.published import as_published

X = "name: x, value: 10, standard_uncertainty: 1"
Y = "name: y, value: 5, standard_uncertainty: 1"


def budgets(run, path, *options):
    result = run("budget", path, "--format", "json", *options)
    assert result.exit_code < 2, result.stderr
    return json.loads(result.stdout)["budgets"]


@pytest.fixture
def write(tmp_path):
    """A file of one budget, whose first input is on line 4."""

    def write(*inputs, **keys):
        lines = ["budgets:", "  - id: T", "    inputs:", *(f"      - {{{i}}}" for i in inputs)]
        lines += [f"    {key}: {value}" for key, value in keys.items()]
        (tmp_path / "b.yaml").write_text("\n".join(lines), encoding="utf-8")
        return tmp_path / "b.yaml"

    return write


@pytest.mark.parametrize(
    ("name", "table", "stated"),
    [
        ("b1", "table-b3", "1028 ± 11  (U = 1.1 %)"),
        ("b2", "table-b4", "(U = 1.6 %)"),
        ("b3", "table-b6", "(-0.020 ± 0.051) µs"),
    ],
)
def test_annex_b(run, name, table, stated):
    (budget,) = budgets(run, path := CASES / f"budget-{name}.yaml")
    assert budget["value"] == as_published(table, "value")
    assert budget["standard_uncertainty"] == as_published(table, "u")
    assert budget["dof"] == as_published(table, "degrees of freedom")
    assert budget["notes"] == []
    assert stated in run("budget", path).stdout


def test_table_b4_row_by_row(run):
    (budget,) = budgets(run, CASES / "budget-b2.yaml", "--monte-carlo")
    for row in budget["inputs"]:
        assert row["contribution"] == as_published("table-b4", f"contribution of {row['name']}")
    assert budget["most_worth_reducing"] == "F_div"
    assert budget["monte_carlo"]["agreement"] == "confirmed"


def test_the_budgets_of_s46(run):
    found = budgets(run, CASES / "budget-s46.yaml")
    tables = ("s46-divider", "s46-high-voltage-arm", "s46-low-voltage-arm")
    assert [b["standard_uncertainty"] for b in found] == [as_published(t, "u") for t in tables]
    assert (found[0]["statement"], found[0]["dof"]) == ("(0.0 ± 5.9) µV/V", None)
    assert "k = 2 is too small" in found[2]["notes"][-1]


def test_annex_h_expands_each_type_apart(run):
    (old,) = budgets(run, path := CASES / "budget-annex-h.yaml")
    type_a = 2.776 * 1.028 * math.sqrt(7.98 / 4 / 5)
    type_b = 502.178 * math.hypot(0.011, 2 * 0.003 / math.sqrt(3))
    assert old["expanded_uncertainty"] == approx(math.hypot(type_a, type_b), rel=1e-4)
    assert budgets(run, path, "--method", "annex-a")[0]["k"] == approx(2, abs=0.01)
    text = run("budget", path, "--draws", 10_000).stdout
    assert "reading: Student's t with 4 dof" in text
    assert "guard band w = U" in text


@pytest.mark.parametrize(("n", "k"), [(20, 2), (19, 2.101)])
def test_annex_h_trusts_an_established_standard_deviation(run, write, n, k):
    path = write(f"name: x, value: 1, n: 1, pooled: [{{std_dev: 1, n: {n}}}]", method="Annex H")
    assert budgets(run, path)[0]["k"] == approx(k, abs=1e-3)


@pytest.mark.parametrize(
    ("fields", "value", "u", "dof"),
    [
        ("readings: [1, 2, 3]", 2, 1 / math.sqrt(3), 2),
        ("readings: [1 kV, 3000 V]", 2, 1, 1),
        ("readings: [7], pooled: [{std_dev: 1, n: 4}, {std_dev: 3, n: 2}]", 7, math.sqrt(3), 4),
        ("value: 50, std_dev: 2 %, n: 4", 50, 0.5, 3),
        ("value: -50, uncertainty: 2 %, k: 2, dof: inf", -50, 0.5, None),
        ("value: 1, uncertainty: 1.96, confidence: 95 %", 1, 1, None),
        ("value: 1, uncertainty: 2.262, confidence: 95 %, dof: 9", 1, 1, 9),
        ("value: 1, half_width: 6, distribution: Triangular", 1, math.sqrt(6), None),
        ("value: 1, half_width: 2, distribution: U-shaped", 1, math.sqrt(2), None),
        ("value: 1, half_width: 3, distribution: trapezoidal, beta: 1", 1, math.sqrt(3), None),
        ("limits: [1, 7]", 4, math.sqrt(3), None),
        ("value: 1, resolution: 6", 1, math.sqrt(3), None),
        ("value: '1,5 kV', standard_uncertainty: 20 V", 1.5, 0.02, None),
        ("value: 20 °C, standard_uncertainty: 2 K", 20, 2, None),
        ("value: 0.3 %, standard_uncertainty: 0.1 %", 0.3, 0.1, None),
        ("value: 2, standard_uncertainty: 1, sensitivity: -3", -6, 3, None),
        ("value: 2, standard_uncertainty: 0", 2, 0, None),
    ],
)
def test_each_way_to_give_an_input(run, write, fields, value, u, dof):
    (budget,) = budgets(run, path := write(f"name: x, {fields}"))
    assert (budget["value"], budget["standard_uncertainty"]) == approx((value, u), rel=1e-4)
    assert budget["dof"] == approx(dof)
    assert "T = " in run("budget", path, "--draws", 10_000).stdout


def test_units_are_converted_through_the_model(run, write):
    path = write(
        "name: V, value: 2 kV, standard_uncertainty: 0",
        "name: d, value: 0, standard_uncertainty: 0.15 %, relative_to: V",
        "name: R, value: 1 MΩ, standard_uncertainty: 0",
        "name: alpha, value: 1000 ppm/K, standard_uncertainty: 0",
        "name: T, value: 20 °C, standard_uncertainty: 4 K",
        model="(V + d)^2 / (R * (1 + alpha * (T - 20)))",
        unit="mW",
    )
    assert budgets(run, path)[0]["statement"] == "(4000 ± 40) mW"


def test_minutes_beside_an_angle_are_of_arc(run, write):
    path = write("name: x, value: 1 deg, standard_uncertainty: 0.1 deg", unit="min")
    assert budgets(run, path)[0]["statement"] == "(60 ± 12) min"


def test_correlations(run, write):
    path = write(X, Y, model="x - y", correlations="[{between: [x, y], r: 0.5}]")
    assert budgets(run, path)[0]["standard_uncertainty"] == approx(1)


def test_a_fixed_k_never_narrows_the_guard_band(run, write):
    path = write(f"{X}, dof: 3", k=2, tolerance="{upper: 12.5}", unit="pF")
    assert run("budget", path).exit_code == 0
    assert run("budget", path, "--decision-rule", "guard-band").exit_code == 1
    (budget,) = budgets(run, path, "--decision-rule", "conditional")
    assert budget["decision"]["outcome"] == "conditional_pass"
    assert budget["decision"]["guard_band"] == approx(3.31, abs=0.005)
    assert budget["coverage_probability"] == approx(0.8607, abs=1e-4)
    assert "Student's t gives 3.31" in budget["notes"][-1]


@pytest.mark.parametrize(
    ("fields", "model", "note"),
    [
        ("value: 0, standard_uncertainty: 1", "x + d^2", "second order"),
        ("value: 0 %, half_width: 1 %", "1000 + x + d", "barely moves"),
        ("readings: [2, 2]", "x + d", "all equal"),
    ],
)
def test_a_contribution_that_vanishes_is_pointed_out(run, write, fields, model, note):
    assert note in budgets(run, write(X, f"name: d, {fields}", model=model))[0]["notes"][-1]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("value: 1", "needs one of"),
        ("value: 1, uncertainty: 1", "either k or confidence"),
        ("value: 1, half_width: 1, uncertainty: 1, k: 2", "has both"),
        ("value: 1, half_width: 1, k: 2", "k cannot go with half_width"),
        ("value: 1, half_width: -1", "must not be negative"),
        ("value: 1, half_width: 1, dof: 0", "1 or more"),
        ("value: 1, half_width: 1, distribution: normal", "has no limits"),
        ("value: 1, half_width: 1, distribution: trapezoidal", "beta"),
        ("value: .nan, half_width: 1", "not a finite number"),
        ("value: 0, half_width: 0.3 %", "of zero is zero"),
        ("value: 50 ppm, half_width: 10 %", "ambiguous"),
        ("value: 50 ppm/K, half_width: 10 ppm", "ambiguous"),
        ("value: 5 kV, half_width: 0.1", "must be in kV"),
        ("value: 5, half_width: 0.1 kV", "must be a plain number"),
        ("value: 0, half_width: 1 %, relative_to: z", "'z' is not one of the inputs"),
        ("readings: [1]", "at least two"),
        ("readings: [1, 2], value: 1", "value cannot go with readings"),
        ("value: 1, std_dev: 1", "needs n"),
        ("half_width: 1", "needs its value"),
        ("value: 1, half_width: 1, sensitivity: 2", "the model gives"),
    ],
)
def test_a_bad_input_is_named_with_its_line(run, write, fields, message):
    result = run("budget", write(X, f"name: y, {fields}", model="x + y"))
    assert result.exit_code == 2
    assert "b.yaml:5: " in result.stderr
    assert message in result.stderr


@pytest.mark.parametrize(
    ("inputs", "keys", "message"),
    [
        ([X, Y], {"model": "x + yy"}, ":6: model: 'yy' is not one of the inputs. Did you mean 'y'"),
        ([X, Y], {"model": "x"}, "leaves out y"),
        ([X, X], {"model": "x"}, ":5: 'x' is also on line 4"),
        ([X], {"model": "sqrt(x - 10)"}, "no finite sensitivity to x"),
        ([X], {"model": "1 / (x - 10)"}, "divides by zero"),
        ([X, "name: y, value: 1 V, half_width: 1 V"], {"model": "x + y"}, "unlike quantities"),
        ([X, "name: y, half_width: 1 %"], {}, "units must be alike"),
        (["name: y, half_width: 1 ppm"], {"unit": "pF"}, "cannot be given in"),
        (["name: y, half_width: 1 V"], {"unit": "µs"}, "cannot be given in"),
        (["name: y, half_width: 1 V"], {"tolerance": "{upper: 3}"}, "must be in V"),
        ([X], {"tolerance": "{lower: 2, upper: 1}"}, "lower is above upper"),
        ([X], {"figures": 3}, "1 or 2"),
        ([X], {"method": "annex_h", "k": 2}, "remove k"),
        ([X, Y], {"correlations": "[{between: [x, y], r: 1.1}]"}, "from -1 to 1"),
        ([X, Y], {"correlations": "[{between: [x, x], r: 1}]"}, "different inputs"),
        ([X, Y], {"correlations": "[{between: [x, y], r: 1}]", "method": "annex_h"}, "no method"),
        (
            [X, Y],
            {"correlations": "[{between: [x, y], r: 1}, {between: [y, x], r: 0}]"},
            "already have",
        ),
        (
            [X, Y, "name: z, half_width: 1"],
            {"correlations": "[{between: [x, y, z], r: -0.6}]"},
            "positive semi-definite",
        ),
        ([], {}, "'inputs' is required"),
    ],
)
def test_a_bad_budget_is_refused(run, write, inputs, keys, message):
    result = run("budget", write(*inputs, **keys))
    assert result.exit_code == 2
    assert message in result.stderr


def test_a_guard_band_counts_the_second_order(run, write):
    # A product of two standard normal variables has a variance of 1, and none of first order.
    factors = [f"name: {name}, value: 0, standard_uncertainty: 1" for name in "ab"]
    path = write(*factors, model="a * b", tolerance="{upper: 0.1, decision_rule: guard_band}")
    (budget,) = budgets(run, path)
    assert budget["decision"]["outcome"] == "fail"
    assert budget["decision"]["guard_band"] == approx(2)


def test_a_model_that_bends_near_its_values_is_noted(run, write):
    # The mean square of x² is 3u⁴ for a normal x about zero.
    (budget,) = budgets(run, write("name: x, value: 0.001, standard_uncertainty: 1", model="x^2"))
    assert "raise u to about 1.7" in " ".join(budget["notes"])


def test_a_quotient_of_inputs_that_move_together_does_not_bend(run, write):
    inputs = [f"name: {name}, value: 10, standard_uncertainty: 0.5 %" for name in "xy"]
    path = write(*inputs, model="x / y", correlations="[{between: [x, y], r: 1}]")
    assert "second order" not in " ".join(budgets(run, path)[0]["notes"])


def test_a_probability_is_no_coverage_factor(run, write):
    result = run("budget", write("name: x, value: 1, uncertainty: 1, k: 95"))
    assert result.exit_code == 2
    assert "a coverage factor lies between" in result.stderr


def test_an_intermediate_is_shown_with_its_uncertainty(run, tmp_path):
    (path := tmp_path / "b.yaml").write_text(
        "budgets:\n- id: B\n  model: s = a + b; y = 2 * s\n  inputs:\n"
        "  - {name: a, value: 1 kV, standard_uncertainty: 3 V}\n"
        "  - {name: b, value: 500 V, standard_uncertainty: 4 V}\n",
        encoding="utf-8",
    )
    assert "s = 1.50000 kV, u = 0.005 kV" in run("budget", path).stdout
    (budget,) = json.loads(run("budget", path, "--format", "json").stdout)["budgets"]
    assert budget["intermediates"] == [
        {"name": "s", "value": approx(1.5), "standard_uncertainty": approx(0.005), "unit": "kV"}
    ]
