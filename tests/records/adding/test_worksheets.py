import json
import shutil
from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from compliance.records.loading import load_laboratory
from tests.places import ON, REFERENCE_LAB
from tests.programs import saved_by_libreoffice
from tests.records.adding.engineer import cells_of, fill

CHECK, TEST = "LI-1200-li-performance-check-3.xlsx", "AC-500-ac-performance-test-2.xlsx"
GOOD = {
    "date": date(2026, 12, 17),
    "conditions.temperature": 21,
    "comparison.reading": 501.125,
    "comparison.other_reading": "0.5 MV",
    "comparison.time_parameters.reading": [1.2, 50],
    "comparison.time_parameters.other_reading": [1.21, 50.5],
    "interference.ratio": 0.4,
}


@pytest.fixture(scope="module")
def blanks(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("blanks")
    assert run("plan", REFERENCE_LAB, *ON, "--months", 15, "--sheets", folder).exit_code == 0
    return folder


@pytest.fixture
def sheet(blanks, tmp_path):
    return shutil.copy(blanks / CHECK, tmp_path / "check.xlsx")


def recorded(lab):
    return sorted(lab.glob("recorded/*.yaml"))


def test_a_sheet_shows_its_procedure_and_leaves_the_day_open(blanks):
    page = load_workbook(blanks / CHECK).active
    text = " ".join(
        str(cell) for row in page.iter_rows(max_col=6, values_only=True) for cell in row
    )
    assert all(words in text for words in ("REF-IMP", "500 kV", "±3 %", "interference test"))
    assert dict(cells_of(page))["date"].value is None


def test_a_sheet_is_never_overwritten(run, blanks, tmp_path):
    (tmp_path / CHECK).write_text("mine", encoding="utf-8")
    done = run("plan", REFERENCE_LAB, *ON, "--months", 3, "--sheets", tmp_path)
    assert "Kept 1" in done.stderr
    assert (tmp_path / CHECK).read_text(encoding="utf-8") == "mine"
    assert (tmp_path / TEST).read_bytes() == (blanks / TEST).read_bytes()


def test_sheets_in_the_folder_change_no_finding(run, lab, blanks):
    before = run("check", lab, *ON, "--format", "json")
    shutil.copytree(blanks, lab / "sheets")
    fill(lab / "sheets" / CHECK, GOOD)
    after = run("check", lab, *ON, "--format", "json")
    assert (after.exit_code, after.stdout) == (0, before.stdout)
    assert run("record", lab, lab / "sheets" / CHECK, *ON).exit_code == 0


def test_no_blank_sheet_records_anything(run, lab, blanks):
    impulses, calibrations = list(blanks.glob("*-li-*")), list(blanks.glob("CALIB*"))
    assert impulses and calibrations
    for blank in impulses + calibrations:
        done = run("record", lab, blank, *ON)
        assert done.exit_code == 2
        assert "No result has been entered" in done.stderr
    assert not (lab / "recorded").exists()


@pytest.mark.parametrize("key", GOOD)
def test_a_half_filled_sheet_records_nothing_and_names_the_cell(run, lab, sheet, key):
    places = fill(sheet, {other: value for other, value in GOOD.items() if other != key})
    done = run("record", lab, sheet, *ON)
    assert (done.exit_code, recorded(lab)) == (2, [])
    assert f"Worksheet!{places[key]}:" in done.stderr


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("date", "-", "Enter the day"),
        ("date", date(2027, 3, 12), "is after 2026-12-18"),
        ("date", "03/04/2026", "ambiguous"),
        ("comparison.reading", "about 500", "not a finite number"),
        ("comparison.reading", "=500+1", "no stored result"),
        ("comparison.against", "REF-IMPP", "Did you mean 'REF-IMP'"),
        ("interference.file", "absent.csv", "there is no file"),
    ],
)
def test_a_wrong_entry_records_nothing_and_names_the_cell(run, lab, sheet, key, value, cause):
    places = fill(sheet, GOOD | {key: value})
    done = run("record", lab, sheet, *ON)
    assert (done.exit_code, recorded(lab)) == (2, [])
    assert f"Worksheet!{places[key]}:" in done.stderr
    assert cause in done.stderr


def test_a_check_with_a_part_left_out_is_recorded_but_does_not_count(run, lab, sheet):
    fill(sheet, GOOD | {"interference.ratio": "-", "interference.test_output": "-"})
    done = run("record", lab, sheet, *ON)
    assert (done.exit_code, len(recorded(lab))) == (1, 1)
    assert "2026-12-17 does not count" in done.stdout


def test_a_failing_check_is_recorded_and_can_be_corrected(run, lab, sheet):
    fill(sheet, GOOD | {"comparison.reading": 520})
    done = run("record", lab, sheet, *ON)
    assert done.exit_code == run("check", lab, *ON).exit_code == 1
    assert "+4 %" in done.stdout
    fill(sheet, GOOD)
    name = "LI-1200-li-performance-check-2026-12-17"
    assert f"--supersedes {name}" in run("record", lab, sheet, *ON).stderr
    for options in (["--supersedes", name], ["--supersedes", name], []):
        assert run("record", lab, sheet, *ON, *options).exit_code == 0
    assert (run("check", lab, *ON).exit_code, len(recorded(lab))) == (0, 2)


def test_a_sheet_is_recorded_once_however_it_is_saved(run, lab, sheet, tmp_path):
    fill(sheet, GOOD)
    assert run("record", lab, sheet, *ON).exit_code == 0
    fill(sheet, {"date": "17.12.2026", "interference.ratio": "0,4 %"}, tmp_path / "copy.xlsx")
    done = run("record", lab, tmp_path / "copy.xlsx", *ON)
    assert (done.exit_code, len(recorded(lab))) == (0, 1)
    assert "already recorded" in done.stderr
    assert "passes" in done.stdout


def test_libreoffice_may_save_the_sheet(run, lab, sheet, tmp_path):
    fill(sheet, GOOD)
    run("record", lab, sheet, *ON)
    saved = saved_by_libreoffice(sheet, tmp_path)
    assert "already recorded" in run("record", lab, saved, *ON).stderr


def test_numbers_keep_their_value_beside_decimal_commas_and_per_cent_formats(run, lab, sheet):
    (lab / "settings.yaml").write_text("settings: {decimal: comma}", encoding="utf-8")
    for path in lab.glob("**/*.yaml"):
        if path.name not in ("settings.yaml", "lab.yaml"):
            path.write_text("settings: {decimal: point}\n" + path.read_text("utf-8"), "utf-8")
    places = fill(sheet, GOOD | {"interference.ratio": 0.004, "conditions.temperature": "21,125"})
    book = load_workbook(sheet)
    book.active[places["interference.ratio"]].number_format = "0.0%"
    book.save(sheet)
    assert run("record", lab, sheet, *ON).exit_code == 0
    check = load_laboratory(lab).performance_checks["LI-1200"][-1]
    found = check.comparison.reading, check.interference.ratio, check.conditions.temperature
    assert found == pytest.approx((501_125, 0.004, 21.125))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda page: page.cell(page.max_row + 2, 2, "530 kV"), "outside the form"),
        (lambda page: page.cell(1, 7, "hvcheck worksheet 2 events"), "later hvcheck"),
        (lambda page: page.move_range("G1:G99", cols=1), "columns moved"),
    ],
)
def test_a_sheet_that_was_rebuilt_is_refused(run, lab, sheet, change, cause):
    fill(sheet, GOOD)
    change((book := load_workbook(sheet)).active)
    book.save(sheet)
    assert cause in run("record", lab, sheet, *ON).stderr


def test_raw_readings_are_copied_and_the_last_contributions_carried(run, lab, blanks, tmp_path):
    levels = (90, 190, 300, 400, 500)
    rows = [f"{kv} kV,{kv * 1e3 / (1027.5 + n % 2):.4f} V" for kv in levels for n in range(10)]
    (tmp_path / "raw.csv").write_text("\n".join(["reference,reading", *rows]), encoding="utf-8")
    values = {
        "date": "2026-12-17",
        "conditions.temperature": 20,
        "scale_factor.readings": "raw.csv",
        "frequency_response.points.deviation": [0, 0.1, 0.2, 0.3],
        "frequency_response.within_mask": "yes",
    }
    fill(blanks / TEST, values, tmp_path / "test.xlsx")
    assert run("record", lab, tmp_path / "test.xlsx", *ON).exit_code == 0
    assert "already recorded" in run("record", lab, tmp_path / "test.xlsx", *ON).stderr
    (tmp_path / "raw.csv").unlink()
    system = json.loads(run("check", lab, *ON, "--format", "json").stdout)["systems"][0]
    assert system["ranges"][0]["scale_factor"] == pytest.approx(1028, abs=0.01)
    factor = load_laboratory(lab).performance_tests["AC-500"][-1].scale_factor
    assert factor.contributions[0].half_width.value == pytest.approx(0.00098)


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({}, 0, "traceable through NMI"),
        ({"result": "fail"}, 1, "must not be used"),
        ({"performed_by": "LAB"}, 1, "not traceable"),
    ],
)
def test_a_calibration(run, lab, blanks, tmp_path, changes, status, words):
    values = {"date": "2026-12-17", "document": "N-1", "uncertainty": 0.05, "k": 2, "result": "-"}
    fill(next(blanks.glob("CALIB*")), values | changes, tmp_path / "c.xlsx")
    done = run("record", lab, tmp_path / "c.xlsx", *ON)
    assert (done.exit_code, len(recorded(lab))) == (status, 1)
    assert words in " ".join(done.stdout.split())


@settings(max_examples=10, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.integers(1, 60),
    st.integers(1, 7),
    st.sampled_from([None, "-", 0, -1e300, True, "µ; ;", "B result 0.date.x", date(2026, 1, 1)]),
)
def test_any_change_to_a_cell_gives_a_verdict_or_a_located_error(
    run, lab, blanks, tmp_path, row, column, value
):
    fill(blanks / CHECK, GOOD, path := tmp_path / "changed.xlsx")
    book = load_workbook(path)
    for span in [*book.active.merged_cells.ranges]:
        book.active.unmerge_cells(span.coord)
    book.active.cell(row, column).value = value
    book.save(path)
    done = run("record", lab, path, *ON, "--dry-run")
    assert ("changed.xlsx:" in done.stderr) if done.exit_code == 2 else "LI-1200" in done.stdout
