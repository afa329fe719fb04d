import json
import shutil

import pytest

from tests.files import changed, replace_in
from tests.places import CASES, LOSS_LAB, ON, REFERENCE_LAB
from tests.published import as_published


@pytest.fixture
def annex_a_with(tmp_path):
    def write(old, new):
        replace_in(path := shutil.copy(CASES / "loss-annex-a.yaml", tmp_path / "a.yaml"), old, new)
        return path

    return write


def as_json(result, exit_code=0):
    assert result.exit_code == exit_code, result.stderr
    return json.loads(result.stdout)


def test_the_annexes_as_json(run):
    (a,) = as_json(run("loss", CASES / "loss-annex-a.yaml", "--format", "json"))["measurements"]
    for key, name in {
        "measured_loss_w": "P_2",
        "reference_loss_w": "P_LL",
        "measured_uncertainty_percent": "relative U(P_2)",
        "reference_uncertainty_percent": "relative U(P_LL)",
    }.items():
        assert a[key] == as_published("loss-annex-a", name)
    (b,) = as_json(run("loss", CASES / "loss-annex-b.yaml", "--format", "json"))["measurements"]
    assert (b["reference_loss_w"], b["reference_uncertainty_percent"]) == (None, None)


def test_each_budget_is_shown_and_the_result_is_declared_as_in_a10(run):
    text = run("loss", CASES / "loss-annex-a.yaml").stdout
    assert all(words in text for words in ("Table 2", "Table 3", "Table 4", "(87.0 ± 1.4) kW"))


def test_the_three_phase_example_with_its_bench(run):
    path = CASES / "loss-three-phase.yaml"
    document = as_json(run("loss", path, "--power-factor", "0,015", "--format", "json"))
    assert [len(each["phases"]) for each in document["measurements"]] == [3, 1]
    assert 0.015 in [point["power_factor"] for point in document["capabilities"][0]["points"]]
    assert "is met down to a power factor" in run("loss", path).stdout
    assert run("loss", path, "--power-factor", "1.1").exit_code == 2


def test_a_failure_sets_the_exit_status_until_it_is_waived(run, annex_a_with):
    path = annex_a_with("required_uncertainty: 3 %", "required_uncertainty: 1 %")
    assert (run("loss", path).exit_code, run("check", path).exit_code) == (1, 1)
    waiver = (
        "{subject: annex-a, rule: loss-uncertainty, reason: r, approver: QM, expires: 2027-01-01}"
    )
    path.write_text(f"{path.read_text(encoding='utf-8')}waivers: [{waiver}]\n", encoding="utf-8")
    assert as_json(run("loss", path, *ON, "--format", "json"))["verdict"] == "does_not_conform"


def test_an_overlay_changes_the_default(run, tmp_path):
    overlay = tmp_path / "own.yaml"
    overlay.write_text("rules: [{id: loss-uncertainty, at_most: 1 %}]", encoding="utf-8")
    assert run("loss", CASES / "loss-annex-b.yaml", "--rules", overlay).exit_code == 1


def test_a_later_measurement_is_left_out_and_said_to_be(run):
    result = run("loss", LOSS_LAB, "--on", "2026-11-23", "--format", "json")
    assert as_json(result)["measurements"] == []
    assert "dated after 2026-11-23" in result.stderr


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("6.625 W", "400 W", "a.yaml:12: The power, 400 W, is more than the apparent power"),
        ("kind: load", "kind: load\n    instruments: CT-9", "a.yaml:6: instruments: there is no"),
    ],
)
def test_unusable_input(run, annex_a_with, old, new, cause):
    for command in ("loss", "check"):
        result = run(command, annex_a_with(old, new))
        assert (result.exit_code, result.stdout) == (2, "")
        assert cause in result.stderr


def test_records_without_losses_are_nothing_to_check(run):
    assert run("loss", REFERENCE_LAB / "lab.yaml").exit_code == 2


def test_check_gives_the_findings_of_loss_and_compare(run):
    check, loss, compare = (
        as_json(run(command, LOSS_LAB, *ON, "--format", "json"))
        for command in ("check", "loss", "compare")
    )
    assert [system["id"] for system in check["systems"]] == ["REF-100", "REF-200"]
    for standard, own in (("EN 60076-19:2015", loss), ("EURAMET.EM-S46", compare)):
        expected = [f["message"] for f in check["findings"] if f["standard"] == standard]
        assert [finding["message"] for finding in own["findings"]] == expected != []


@pytest.mark.parametrize(
    ("new", "cause"),
    [
        ("participant: LAP\n    system: REF-100", "'LAP' has no result. Did you mean 'LAB'?"),
        ("participant: LAB\n    system: REF-1", "there is no system 'REF-1'"),
        ("participant: LAB\n    system: REF-100\n    range: ac", "REF-100 has no range 'ac'"),
    ],
)
def test_a_comparison_names_what_exists(run, tmp_path, new, cause):
    old = "participant: LAB\n    system: REF-100"
    lab = changed(tmp_path, ("direct-voltage.yaml", old, new), lab=LOSS_LAB)
    assert cause in run("check", lab, *ON).stderr
