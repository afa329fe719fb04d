"""Plan, worksheet, record, check."""

import json
import shutil

from compliance.records.loading import load_laboratory
from tests.places import DEMO_LAB, ON, REFERENCE_LAB, TODAY
from tests.records.adding.engineer import fill, good_results

COMPONENTS = {
    **dict.fromkeys(["LINK-IMP", "REC-IMP", "DMM-DC", "DMM-REF-DC"], 1),
    "DIV-IMP": 800.7,
    "DIV-DC": 2002.3,
    "DIV-REF-DC": 20000.9,
    "DIV-LI": 2015,
    "REC-LI": 1.05,
}


def as_json(run, *arguments):
    return json.loads(run(*arguments, "--format", "json").stdout)


def sheet_of(folder, activity):
    """A check of the components has one sheet, which goes by the first of its ranges."""
    names = activity["id"], activity["id"].replace(f"/{activity['range']}/", "/")
    paths = [folder / f"{name.replace('/', '-').replace('_', '-')}.xlsx" for name in names]
    return next((path for path in paths if path.exists()), paths[0])


def carry_out(run, lab, sheets, activities):
    systems = load_laboratory(lab).systems
    factors = {
        (system["id"], each["id"]): each["scale_factor"] or 801
        for system in as_json(run, "check", lab, *ON)["systems"]
        for each in system["ranges"]
    }
    done_with = set()
    for activity in activities:
        subject, sheet = activity["subject"], sheet_of(sheets, activity)
        if not sheet.exists() or sheet in done_with:
            continue
        done_with.add(sheet)
        if activity["kind"] == "calibration":
            stated = {"document": "K-1", "uncertainty": 0.8, "k": 2, "result": "pass"}
            fill(sheet, {"date": activity["scheduled"], **stated})
        else:
            range_ = next(each for each in systems[subject].ranges if each.id == activity["range"])
            known = COMPONENTS | {subject: factors[subject, range_.id]}
            fill(sheet, good_results(sheet, activity, known, [end / 1e3 for end in range_.span]))
        done = run("record", lab, sheet, "--on", activity["scheduled"], "--format", "json")
        assert done.exit_code != 2, done.stderr
        yield json.loads(done.stdout)


def test_a_year_of_worksheets_keeps_the_laboratory_in_order(run, tmp_path):
    lab, end = shutil.copytree(REFERENCE_LAB, tmp_path / "lab"), "2027-12-18"
    assert run("check", lab, "--on", end).exit_code == 1
    plan = as_json(run, "plan", lab, *ON, "--sheets", tmp_path / "sheets")["activities"]
    by_components = [a for a in plan if "check" in a["id"] and a["procedure"]["components"]]
    rounds = {(each["subject"], each["scheduled"]) for each in by_components}
    sheets = list((tmp_path / "sheets").iterdir())
    assert len(sheets) == len(plan) - len(by_components) + len(rounds) < len(plan)
    for done in carry_out(run, lab, tmp_path / "sheets", plan):
        open_ = [f["message"] for f in done["findings"] if f["status"] in ("fail", "missing")]
        assert (done["records"][0]["outcome"], open_) == ("passes", [])
    assert run("check", lab, "--on", end).exit_code == 0
    again = as_json(run, "plan", lab, "--on", end)["activities"]
    assert not {each["id"] for each in again} & {each["id"] for each in plan}


def test_worksheets_cure_a_failed_check_and_a_missing_type_test(run, tmp_path):
    lab, sheets = shutil.copytree(DEMO_LAB, tmp_path / "lab"), tmp_path / "sheets"

    def verdicts():
        systems = as_json(run, "check", lab, "--on", "2026-12-22")["systems"]
        return [each["verdict"] for each in systems if each["id"] in ("IMP-800", "LI-1200")]

    assert verdicts() == ["does_not_conform", "incomplete"]
    plan = as_json(run, "plan", lab, *ON, "--months", 1, "--sheets", sheets)["activities"]
    cures = [each for each in plan if each["subject"] == "IMP-800"]
    assert len(list(carry_out(run, lab, sheets, cures))) == 6
    fill(sheet := sheets / "LI-1200-li-initial-test.xlsx", {"not_applicable": "Indoor use only"})
    assert run("record", lab, sheet, *ON).exit_code == 0
    assert verdicts() == ["conforms", "conforms"]


def test_type_and_routine_tests_are_recorded_as_they_are_done(run, lab, tmp_path):
    path = lab / "systems" / "ac-500.yaml"
    lacking = ("DIV-AC, test: scale_factor", "test: dry_withstand", "test: ambient_temperature")
    kept = [
        line for line in path.read_text("utf-8").split("\n") if not any(x in line for x in lacking)
    ]
    path.write_text("\n".join(kept), "utf-8")
    run("plan", lab, *ON, "--months", 1, "--sheets", tmp_path)
    sheet = tmp_path / "AC-500-ac-initial-test.xlsx"
    fill(sheet, {"date": str(TODAY), "document": "T-1", "change": 0.2})
    assert "incomplete" in run("record", lab, sheet, *ON).stdout
    rest = {"date": [str(TODAY)] * 3, "document": ["T-1"] * 3, "result": [None, "pass"]}
    fill(sheet, rest | {"voltage": 550, "value": 1027})
    done = as_json(run, "record", lab, sheet, *ON)
    assert [each["already_recorded"] for each in done["records"]] == [True, False, False]
    assert run("check", lab, *ON).exit_code == 0
