"""What a release has promised keeps working. The files beside this one are only ever added to."""

import json
from pathlib import Path

import pytest

from tests.formats.surface import promised_names, public_names

HERE = Path(__file__).parent


@pytest.mark.parametrize("name", ["lab.yaml", "lab.xlsx"])
def test_records_of_format_1_give_the_figures_of_annex_b(run, name):
    result = run("check", HERE / "1" / name, "--on", "2026-12-18", "--format", "json")
    systems = {system["id"]: system for system in json.loads(result.stdout)["systems"]}
    assert [system["verdict"] for system in systems.values()] == ["conforms"] * 7
    for system, scale_factor, uncertainty in (("AC-500", 1027.8, 1.09), ("LI-1200", 2115.75, 1.58)):
        (found,) = systems[system]["ranges"]
        assert found["scale_factor"] == pytest.approx(scale_factor, abs=0.05)
        assert found["uncertainty_percent"] == pytest.approx(uncertainty, abs=0.005)


def test_no_public_name_is_lost():
    names = public_names()
    lost = {owner: own - names.get(owner, set()) for owner, own in promised_names().items()}
    assert {owner: own for owner, own in lost.items() if own} == {}


def test_a_worksheet_of_format_1_is_recorded(run):
    sheet, options = HERE / "1" / "worksheet.xlsx", ("--on", "2026-12-18", "--format", "json")
    result = run("record", HERE / "1" / "lab.yaml", sheet, "--dry-run", *options)
    findings = {each["rule"]: each for each in json.loads(result.stdout)["findings"]}
    # The sheet has 501.125 kV against 0.5 MV.
    assert findings["check-by-comparison"]["value"] == pytest.approx(0.00225)
    assert (result.exit_code, findings["check-interference"]["status"]) == (0, "pass")


BAY_DAY = ("--on", "2026-12-19")
BAY_VERDICTS = {"IMPULSE": "does_not_conform", "AC": "incomplete"}


def verdicts(run, lab):
    result = run("check", lab, *BAY_DAY, "--format", "json")
    return {system["id"]: system["verdict"] for system in json.loads(result.stdout)["systems"]}


def test_a_bay_with_settings_a_register_and_bookings_opens_whole(run):
    bay = HERE / "1" / "bay"
    assert verdicts(run, bay) == BAY_VERDICTS
    plan = json.loads(run("plan", bay, *BAY_DAY, "--months", 24, "--format", "json").stdout)
    days = {
        (each["subject"], each["kind"], each["due"], each["scheduled"])
        for each in plan["activities"]
    }
    assert any(each[:3] == ("HV-050", "calibration", "2028-05-04") for each in days)
    assert any(
        (s, k, day) == ("IMPULSE", "performance_check", "2027-02-16") for s, k, _, day in days
    )


def test_filled_forms_of_format_1_are_recorded(run, tmp_path):
    for form in sorted((HERE / "1" / "forms").glob("*.xlsx")):
        assert run("record", tmp_path, form, *BAY_DAY).exit_code < 2, form.name
    assert verdicts(run, tmp_path) == BAY_VERDICTS
