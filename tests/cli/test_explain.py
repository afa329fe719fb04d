import json
import math
import re

import pytest

from tests.ac_lab import ac_lab, entry, written
from tests.places import DEMO_LAB, ON, REFERENCE_LAB


def budgets(run, path, *arguments):
    result = json.loads(run("explain", path, *arguments, *ON, "--format", "json").stdout)
    return {(b["symbol"], b["parameter"]): b for r in result["ranges"] for b in r["budgets"]}


def test_the_printed_budget_can_be_redone_with_a_calculator(run):
    text = run("explain", REFERENCE_LAB, "AC-500", "uncertainty", *ON).stdout
    rows = re.findall(r"([\d.]+) % +(?:normal|rectangular) +(√?)([\d.]+) ", text)
    variances = [float(given) ** 2 / float(by) ** (1 if root else 2) for given, root, by in rows]
    assert 2 * math.sqrt(sum(variances)) == pytest.approx(1.091, abs=0.0005)  # IEC 60060-2, B.1
    for words in ("= 1.091 %", "F = 1028 ± 11", "limit ≤ 3 %", "systems/ac-500.yaml:27"):
        assert words in text
    assert "replaces the linearity test" in text


def test_shares_and_the_term_to_reduce(run):
    budget = budgets(run, REFERENCE_LAB, "AC-500")["U_M", None]
    assert sum(row["share"] for row in budget["contributions"]) == pytest.approx(1)
    assert budget["contributions"][0]["share"] == pytest.approx((0.8 / 1.091) ** 2, rel=1e-3)
    assert budget["most_worth_reducing"].startswith("Reference system REF-AC")


def test_a_time_parameter_as_in_b3(run):
    found = budgets(run, REFERENCE_LAB, "LI-1200", "uncertainty-time-parameters")
    assert found.keys() == {("U_M", "T1"), ("U_M", "T2")}
    assert found["U_M", "T1"]["statement"].startswith("T1 = (0.800 ± 0.051) µs")
    assert found["U_M", "T2"]["uncorrected_error"] == pytest.approx(0.45 / 58)


@pytest.mark.parametrize(
    ("system", "words"),
    [
        ("AC-500", "gains 1, 1.0013, 1.0027 and 1.004"),
        ("DC-400", "u_B1: the largest deviation of the ratios"),
        ("DC-400", "F was 2000.7 on 2022-05-17"),
        ("IMP-800", "u_B2: the largest deviation of the scale factors"),
        ("LI-1200", "F = 2115.75, the product"),
    ],
)
def test_a_figure_that_no_record_states_is_derived(run, system, words):
    assert words in run("explain", REFERENCE_LAB, system, *ON).stdout


def test_a_budget_with_a_gap_makes_no_statement(run, tmp_path):
    lab = ac_lab()
    lab["initial_tests"].remove(entry(lab, "initial_tests", test="ambient_temperature"))
    budget = budgets(run, path := written(lab, tmp_path), "AC-500")["U_M", None]
    assert (budget["gaps"], budget["statement"]) == (["the ambient temperature of DIV-AC"], None)
    result = run("explain", path, "AC-500", *ON)
    assert result.exit_code == 1
    assert "U_M ≥ k × u_c" in result.stdout


def test_few_degrees_of_freedom_are_stated(run, tmp_path):
    lab = ac_lab()
    level = entry(lab, "performance_tests", system="AC-500")["scale_factor"]["levels"][0]
    level |= {"std_dev": "300 %", "n": 3}
    statement = budgets(run, written(lab, tmp_path), "AC-500")["U_cal", None]["statement"]
    assert re.search(r"k = 4\.5[23]\d .* t-distribution with 2 effective", statement)  # Table A.1


def test_a_clause_gives_its_rules_with_formula_and_record(run):
    text = run("explain", REFERENCE_LAB, "AC-500", "7.4.2", *ON).stdout
    for words in ("Limit: ±3 %", "reading / other_reading − 1", "reading: 300.9 kV", "+0.3 %"):
        assert words in text


def test_a_void_calibration_has_no_budget(run):
    result = run("explain", DEMO_LAB, "IMP-800", *ON)
    assert result.exit_code == 1
    assert "scale_factor: 1.015" in result.stdout
    assert "U_M" not in result.stdout


@pytest.mark.parametrize(
    ("arguments", "hint"), [(["AC-50"], "'AC-500'"), (["AC-500", "uncertanty"], "'uncertainty'")]
)
def test_an_unknown_name_gets_the_nearest(run, arguments, hint):
    result = run("explain", REFERENCE_LAB, *arguments, *ON)
    assert result.exit_code == 2
    assert hint in result.stderr
