"""`hvcheck form`, and what `record` does with a form."""

import shutil

import pytest
from openpyxl import load_workbook

from compliance.cli.commands import record
from compliance.records.loading import load_laboratory
from tests.forms.papers import certificate, fill, rows
from tests.places import REFERENCE_LAB

ON = ("--on", "2026-12-19")


@pytest.fixture
def bay(tmp_path):
    return shutil.copytree(REFERENCE_LAB.with_name("factory-bay"), tmp_path / "bay")


def check_sheet(run, bay, divider):
    run("form", "check", bay, "--for", "AC", "-o", path := bay.parent / "check.xlsx")
    values = rows("values", "found calibrator", (divider, "HV-030"), ("0.1 %", "HV-032"))
    return path, fill(path, {"date": "2026-12-10", "conditions.temperature": "20"} | values)


def test_an_error_has_its_cell_and_its_label(run, bay):
    path, cells = check_sheet(run, bay, "many")
    done = run("record", bay, path, *ON)
    assert done.exit_code == 2
    assert f"!{cells['values.0.found']}: Ratio found, or error with %: 'many'" in done.stderr


def test_a_title_above_the_form_is_passed_over(run, bay):
    path, _ = check_sheet(run, bay, "6009")
    book = load_workbook(path)
    for area in list(book.active.merged_cells.ranges):
        book.active.unmerge_cells(str(area))
    book.active.insert_rows(1, 2)
    book.active["A1"] = "Our own heading"
    book.save(path)
    assert "Recorded in" in run("record", bay, path, *ON).stderr


@pytest.mark.parametrize(
    ("divider", "answer", "is_asked", "is_recorded"),
    [("6900", False, True, False), ("6900", True, True, True), ("6009", False, False, True)],
)
def test_a_terminal_asks_before_a_failure_is_saved(
    run, bay, monkeypatch, divider, answer, is_asked, is_recorded
):
    monkeypatch.setattr(record, "_is_attended", lambda: True)
    monkeypatch.setattr(record.click, "confirm", lambda *_, **__: answer)
    done = run("record", bay, check_sheet(run, bay, divider)[0], *ON)
    assert ("FAIL" in done.stderr, (bay / "recorded").exists()) == (is_asked, is_recorded)


def test_a_blank_form_serves_any_system(run, bay, tmp_path, monkeypatch):
    (empty := tmp_path / "empty").mkdir()
    monkeypatch.chdir(empty)
    run("form", "certificate", "--for", "AC", "-o", "c.xlsx")
    fill(
        "c.xlsx", certificate("K-1", "2026-12-01") | {"ac.value": "1.001", "ac.uncertainty": "0.9"}
    )
    run("record", bay, "c.xlsx", *ON, "--by", "Someone")
    test = load_laboratory(bay).performance_tests["AC"][-1]
    assert (test.scale_factor.value, test.performed_by, test.recorded_by) == (
        1.001,
        "ECS",
        "Someone",
    )


def test_a_record_is_corrected_from_the_place_that_a_finding_cites(run, bay, tmp_path):
    check = load_laboratory(bay).performance_checks["AC"][0]
    run(
        "form",
        "correction",
        bay,
        "--for",
        check.components.source,
        "-o",
        path := tmp_path / "c.xlsx",
    )
    fill(path, {"reason": "A slip", "by": "Someone", "record.conditions.temperature": "21 °C"})
    assert "Recorded in" in run("record", bay, path, *ON).stderr
    (new,) = load_laboratory(bay).corrected().performance_checks["AC"]
    assert (new.conditions.temperature, new.components.values[0].scale_factor) == (21, 6008)


def test_an_equipment_list_is_not_asked_again(run, tmp_path):
    (listed := tmp_path / "list.csv").write_text(
        "Id,Description,Serial,Last calibration,Interval\n"
        "D-1,AC divider,11,2026-01-05,2 years\nV-1,Peak voltmeter,12,2026-01-05,1 year\n",
        encoding="utf-8",
    )
    run("import", listed, folder := tmp_path / "lab")
    run("form", "system", folder, "--for", "AC", "-o", path := tmp_path / "s.xlsx")
    parts = rows("components", "id", ["D-1: AC divider"], ["V-1"])
    fill(path, {"description": "AC"} | parts | rows("ranges", "voltage_type span", ("AC", "10-50")))
    run("record", folder, path, *ON)
    lab = load_laboratory(folder)
    assert (lab.components["D-1"].kind, lab.components["V-1"].serial) == ("converting_device", "12")
    assert str(lab.systems["AC"].test_interval) == "2 years"


def test_one_check_of_the_components_is_one_sheet(run, bay, tmp_path):
    run("plan", bay, *ON, "--months", 13, "--sheets", folder := tmp_path / "sheets")
    (sheet,) = folder.glob("IMPULSE*check*")
    keys = " ".join(str(row[6].value) for row in load_workbook(sheet).active.iter_rows())
    assert "0.range" not in keys
    values = rows(
        "components.values", "scale_factor calibrator", ("2413", "HV-030"), ("0.999", "HV-031")
    )
    fill(
        sheet,
        values
        | {
            "date": "2026-12-18",
            "conditions.temperature": "20",
            "fingerprint.result": "pass",
            "interference.ratio": "0.2",
        },
    )
    assert "Recorded in" in run("record", bay, sheet, *ON).stderr
    check = load_laboratory(bay).performance_checks["IMPULSE"][-1]
    assert (check.range, check.components.values[1].calibrator) == (None, "HV-031")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["chek"], "Did you mean 'check'?"),
        (["check", "--for", "IMPULS"], "Did you mean 'IMPULSE'?"),
    ],
)
def test_a_mistake_writes_no_form(run, bay, monkeypatch, arguments, message):
    monkeypatch.chdir(bay)
    assert message in run("form", *arguments).stderr
    assert not list(bay.glob("*.xlsx"))
