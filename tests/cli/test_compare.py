import json
import math

import pytest
from defusedxml import ElementTree
from pytest import approx

from tests.places import CASES
from tests.published import as_published

S46 = CASES / "comparison-s46.csv"
HEADER = "point,participant,value,uncertainty,k\n"


@pytest.fixture
def compare(run, tmp_path):
    def compare_text(text, *options, name="results.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return run("compare", tmp_path / name, *options)

    return compare_text


def points(result):
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)["points"]


def test_all_five_levels_of_s46(run):
    found = points(run("compare", S46, "--format", "json"))
    assert [point["point"] for point in found] == [f"{kv} kV" for kv in (1, 10, 50, 100, 200)]
    for point in found:
        figures = {
            "CRV": point["reference_value"],
            "U(CRV)": point["reference_uncertainty"],
            "Pr": 100 * point["probability"],
            "excluded": ", ".join(point["excluded"]) or "none",
        } | {f"|E_n| of {each['name']}": abs(each["en"]) for each in point["participants"]}
        level = point["point"]
        assert figures == {
            name: as_published("s46-levels", f"{name} at {level}") for name in figures
        }


def test_table_2_of_s46_from_its_certificates(run):
    result = run("compare", S46.with_suffix(".yaml"), "--format", "json")
    standards = json.loads(result.stdout)["standards"]
    for each, lab in zip(standards, ("RISE", "PTB", "TUBITAK", "VSL", "VTT"), strict=True):
        figures = {
            "F before": each["certificates"][0]["corrected_scale_factor"],
            "F on the day": each["scale_factor"],
            "U on the day": each["uncertainty_ppm"],
        }
        assert figures == {
            name: as_published("s46-certificates", f"{name}, {lab}") for name in figures
        }


def test_scatter_is_added_to_the_certificates_as_in_table_4(compare):
    text = S46.with_suffix(".yaml").read_text(encoding="utf-8")
    results = """results:
      - {participant: RISE, value: 4.7 ppm, type_a: 1.9 ppm}
      - {participant: VTT, value: 8.9 ppm, type_a: 2.2 ppm}"""
    text = text.replace("file: comparison-s46.csv", results)
    (point,) = points(compare(text, "--format", "json", name="s46.yaml"))
    assert [each["uncertainty"] for each in point["participants"]] == approx([6.3, 3.7], abs=0.05)


def test_a_date_beyond_the_certificates_is_said(compare):
    text = S46.with_suffix(".yaml").read_text(encoding="utf-8")
    text = text.replace("file: comparison-s46.csv", "").replace("2022-03-10", "2024-01-01")
    assert "drift is unknown" in compare(text, name="late.yaml").stdout
    no_temperature = text.replace("\n    temperature: 22.4 °C", "")
    assert "'temperature' is required" in compare(no_temperature, name="cold.yaml").stderr


def test_units_and_coverage_factors_are_honoured(compare):
    text = "Lab;Value;Uncertainty;k\nA;100,0 kV;0,4 %;2\nB;100300 V;0,1 kV;1\n"
    (point,) = points(compare(text, "--format", "json"))
    assert (point["unit"], point["reference_value"]) == ("kV", approx(100.24))
    assert point["participants"][1]["en"] == approx(0.3 / math.hypot(0.4, 0.2))


@pytest.mark.parametrize(
    ("rows", "method", "said"),
    [
        ("p,A,0,2,2\np,B,1,2,2\n", "weighted-mean", "With two participants"),
        ("p,A,0,2,2\np,B,9,2,2\n", "weighted-mean", "The two disagree"),
        ("p,A,0,2,2\np,B,9,2,2\np,C,20,2,2\n", "weighted-mean", "no consistent subset"),
        ("p,A,0,2,2\np,B,9,2,2\np,C,20,2,2\n", "dersimonian-laird", "scatter more"),
    ],
)
def test_weak_comparisons_are_said_to_be_weak(compare, rows, method, said):
    assert said in compare(HEADER + rows, "--method", method).stdout
    (point,) = points(compare(HEADER + rows, "--method", method, "--format", "json"))
    assert said in " ".join(point["notes"])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("p,A,0,2,2\n", ":2: This is the only result at 'p'"),
        ("p,A,0,2,2\np,a,1,2,2\n", ":3: 'a' has a result at this point already"),
        ("p,A,0,0,2\np,B,1,2,2\n", ":2: uncertainty: '0' must be greater than zero"),
        ("p,A,0,,2\np,B,1,2,2\n", ":2: give one of `uncertainty`"),
        ("p,A,nan,1,2\np,B,1,2,2\n", ":2: value: 'nan' is not a finite number"),
        ("p,A,1 kV,2,2\np,B,1 kV,2 V,2\n", ":2: the uncertainty needs the same kind of unit"),
        ("p,A,1 kV,2 V,2\np,B,1,2,2\n", ":3: The value (no unit) is not of the same kind"),
        ("p,A,0,2,95\np,B,1,2,2\n", ":2: k: a coverage factor lies between"),
        ("p,A,0,2 %,2\np,B,1,2,2\n", ":2: A share of a value of zero"),
        ("p,A,0,2,2\np,B,0,2,2\n,C,1,2,2\n", ":4: 'point' is required here"),
    ],
)
def test_unusable_results(compare, rows, cause):
    result = compare(HEADER + rows)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_the_plot_is_repeatable_and_keeps_names_as_text(compare):
    text = HEADER + "p,<b>$\\x$,0,2,2\np,B,1,2,2\n"
    first, second = (compare(text, "--format", "svg").stdout for _ in range(2))
    assert first == second
    assert ElementTree.fromstring(first).tag.endswith("svg")
    assert "<b>" not in first


def test_one_level_in_several_spellings_is_one_point(compare):
    rows = "1 kV,A,1,1,2\n+1.0 KV,B,1,1,2\n1000 V,C,9,1,2\n-1 kV,A,0,1,2\n-1kV,B,0,1,2\n"
    found = points(compare(HEADER + rows, "--format", "json"))
    assert [(p["point"], p["excluded"]) for p in found] == [("1 kV", ["C"]), ("-1 kV", [])]


def test_minutes_are_of_arc(compare):
    rows = "p,A,0 min,1 min,2\np,B,1°,1 min,2\n"
    (point,) = points(compare(HEADER + rows, "--format", "json"))
    assert point["reference_value"] == approx(30)


BIASED = "participant,value,uncertainty\nNMI,0,0.2\nA,0.5,0.3\nB,0.46,0.3\nC,0.54,0.3\nD,0.48,0.3\n"


def test_a_reference_laboratory_gives_the_reference_value(compare):
    (point,) = points(compare(BIASED, "--reference", "nmi", "--format", "json"))
    assert (point["reference"], point["excluded"], point["notes"]) == ("NMI", [], [])
    assert (point["reference_value"], point["reference_uncertainty"]) == (0, 0.2)
    # Each deviation over √(0.3² + 0.2²).
    expected = [0, 1.39, 1.28, 1.50, 1.33]
    assert [each["en"] for each in point["participants"]] == approx(expected, abs=0.005)
    assert compare(BIASED, "--reference", "NMI").stdout.count("|E_n| > 1") == 4


def test_a_reference_laboratory_needs_a_result_and_no_other_method(compare):
    assert "Did you mean 'NMI'" in compare(BIASED, "--reference", "NMII").stderr
    assert compare(BIASED, "--reference", "NMI", "--method", "dersimonian-laird").exit_code == 2


def test_each_record_has_its_own_reference_laboratory(compare, tmp_path):
    (tmp_path / "r.csv").write_text(BIASED, encoding="utf-8")
    text = "comparisons:\n- {id: ONE, file: r.csv, reference: NMI}\n- {id: TWO, file: r.csv}\n"
    found = points(compare(text, "--format", "json", name="lab.yaml"))
    assert [(p["reference"], p["excluded"]) for p in found] == [("NMI", []), (None, ["NMI"])]
    assert compare(text, name="lab.yaml").stdout.count("is the result of NMI") == 1


def test_the_exclusion_of_the_smallest_uncertainty_is_pointed_out(compare):
    (point,) = points(compare(BIASED, "--format", "json"))
    assert "NMI is excluded although it has the smallest uncertainty" in point["notes"][0]
    (point,) = points(compare(BIASED.replace("0,0.2", "-1,0.3"), "--format", "json"))
    assert (point["excluded"], point["notes"]) == (["NMI"], [])


def test_chinese_names_are_drawn_or_noted(compare, tmp_path, monkeypatch):
    from matplotlib.font_manager import fontManager

    def drawn(name):
        result = compare(BIASED.replace("NMI", name), "-o", tmp_path / "plot.png")
        return (tmp_path / "plot.png").read_bytes(), "no installed font" in result.stderr

    (first, noted), (second, _) = drawn("计量院"), drawn("研究所")
    assert noted or first != second  # Boxes would look the same.
    own = [font for font in fontManager.ttflist if font.name == "DejaVu Sans"]
    monkeypatch.setattr(fontManager, "ttflist", own)
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", list)
    assert drawn("计量院")[1]
