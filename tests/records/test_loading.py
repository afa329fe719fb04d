import zipfile
from datetime import date

import openpyxl
import pytest

from compliance.records.discovery import is_laboratory
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from tests.files import link
from tests.places import ON

LAB = """\
lab: {id: LAB}
components:
  - {id: DIV, kind: converting_device, serial: 0123}
systems:
  - id: AC-1
    class: approved
    components: [DIV]
    ranges:
      - {id: ac, voltage_type: ac, from: 90 kV, to: 500 kV}
"""
EVENT = "events:\n  - {id: E1, system: AC-1, date: 2026-04-20, kind: major_repair}\n"


@pytest.fixture
def load(tmp_path):
    """Loads a folder with LAB and the given files."""
    (folder := tmp_path / "lab").mkdir()

    def with_files(confined=False, **files):
        for name, text in {"lab": LAB, **files}.items():
            (folder / f"{name}.yaml").write_text(text, encoding="utf-8")
        return load_laboratory(folder, confined=confined)

    return with_files


def errors(load, **files):
    with pytest.raises(InputError) as caught:
        load(**files)
    return [str(problem) for problem in caught.value.problems]


def test_files_are_merged_and_each_record_knows_its_place(load):
    lab = load(repair=EVENT)
    assert lab.components["DIV"].serial == "0123"
    assert str(lab.systems["AC-1"].ranges[0].source) == "lab.yaml:9"
    assert str(lab.events["AC-1"][0].source) == "repair.yaml:2"


def test_all_errors_are_listed_together_with_the_nearest_name(load):
    assert errors(
        load,
        a=EVENT.replace("AC-1", "AC-2") + "  - {system: AC-1, date: 2026-02-30, kind: withdraw}",
        b="components:\n  - {id: X, kind: cable, serail: 1}\n  - {id: DIV, kind: cable}",
    ) == [
        "a.yaml:2: system: there is no system 'AC-2'. Did you mean 'AC-1'?",
        "a.yaml:3: date: '2026-02-30' is not a day of the calendar.",
        "a.yaml:3: kind: 'withdraw' is not known. Did you mean 'withdrawn'?",
        "b.yaml:2: Unknown key 'serail'. Did you mean 'serial'?",
        "lab.yaml:3: Duplicate id 'DIV'; it is also at b.yaml:3.",
    ]


def test_keys_and_keywords_take_any_case_but_ids_do_not(load):
    shouted = "EVENTS:\n  - {System: AC-1, DATE: 2026-04-20, Kind: Major Repair}"
    assert load(a=shouted).events["AC-1"][0].kind == "major_repair"
    assert "no system 'ac-1'. Did you mean 'AC-1'?" in errors(load, a=shouted.lower())[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("90 kV", "600 kV", "lab.yaml:9: ranges: the range is reversed"),
        ("90 kV", ".nan", "lab.yaml:9: from: '.nan' is not a finite number"),
        ("90 kV", "90", "lab.yaml:9: from: '90' has no unit"),
        ("500 kV}", "500 kV, epoch: [2 µs, 1 µs]}", "lab.yaml:9: epoch: the range is reversed"),
        ("0123", "FILL IN e.g. 7", "lab.yaml:3: serial: fill this in (such as 7)"),
        ("0123", "see FILL IN", "lab.yaml:3: serial: fill this in"),
        ("0123", "tbd", "lab.yaml:3: serial: fill this in"),
        ("lab:", "format: 2\nlab:", "lab.yaml:1: This file is in format 2"),
    ],
)
def test_a_faulty_value_is_one_located_error(load, old, new, message):
    (error,) = errors(load, lab=LAB.replace(old, new))
    assert error.startswith(message)


def test_a_zero_scale_factor_is_an_error(load):
    test = "{system: AC-1, date: 2026-01-01, scale_factor: {method: certificate, value: 0}}"
    assert errors(load, a=f"performance_tests: [{test}]") == [
        "a.yaml:1: value: '0' must be greater than zero."
    ]


def test_thousands_of_errors_are_counted_and_not_all_listed(load):
    found = errors(load, a="components:\n" + "".join(f"- x{n}\n" for n in range(1500)))
    assert (len(found), "has 1500 errors" in found[0]) == (1001, True)


def test_the_settings_beside_the_lab_serve_every_file(load):
    event = EVENT.replace("2026-04-20", "03/04/2026")
    assert "ambiguous" in errors(load, a=event)[0]
    lab = load(a=event, lab=LAB + "settings: {dates: day_first}")
    assert lab.events["AC-1"][0].date == date(2026, 4, 3)


def correction(name, of):
    return (
        f"  - {{id: {name}, supersedes: {of}, system: AC-1, date: 2026-05-01, kind: withdrawn}}\n"
    )


def test_a_correction_takes_over_from_its_own_date(load):
    lab = load(a=EVENT + correction("E2", "E1"))
    assert [event.id for event in lab.corrected().records.events] == ["E2"]
    assert lab.corrected(date(2026, 4, 30)).records.events[0].id == "E1"


@pytest.mark.parametrize(
    ("corrections", "message"),
    [
        ([("E2", "E11")], "no other record 'E11' in events. Did you mean 'E1'?"),
        ([("E2", "E1"), ("E3", "E1")], "'E1' is already superseded at a.yaml:3"),
        ([("E2", "E3"), ("E3", "E2")], "in a circle"),
    ],
)
def test_faulty_corrections(load, corrections, message):
    assert message in errors(load, a=EVENT + "".join(correction(*c) for c in corrections))[0]


def naming(file):
    return f"comparisons:\n  - {{id: C, file: '{file}'}}"


def test_a_confined_dossier_names_no_file_outside_its_folder(load, tmp_path):
    (outside := tmp_path / "results.csv").write_text("", encoding="utf-8")
    assert load(a=naming("../results.csv")).records.comparisons[0].file.path == outside.resolve()
    for name in ("../results.csv", "..\\results.csv", outside):
        assert "lies outside the folder" in errors(load, confined=True, a=naming(name))[0]


def test_a_confined_dossier_follows_no_link_out_of_its_folder(load, tmp_path):
    (tmp_path / "other.yaml").write_text(EVENT, encoding="utf-8")
    link(tmp_path / "lab" / "link.yaml", tmp_path / "other.yaml")
    assert load().records.events
    assert "link to a place outside" in errors(load, confined=True)[0]


def save(path, title, *rows):
    book = openpyxl.Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    book.save(path)


def test_stray_files_change_nothing(load, tmp_path):
    folder = tmp_path / "lab"
    for name in ("a.pdf", "~$lab.xlsx", ".~lock.lab.xlsx#", "r.html", "r.json", "plan.csv"):
        (folder / name).write_bytes(b"\x00\xff")
    save(folder / "report.xlsx", "Systems", ["System", "Verdict", "Range"], ["A", "conforms", "a"])
    save(folder / "readings.xlsx", "Sheet1", ["Voltage", "Scale factor"], [1, 2])
    save(folder / "named.xlsx", "Comparison", ["participant", "value", "uncertainty"], ["A", 1, 1])
    lab = load(other="site_name: Manual", a=naming("named.xlsx"))
    assert lab.ignored == ("other.yaml", "readings.xlsx", "report.xlsx")
    assert [file.name for file in lab.files] == ["a.yaml", "lab.yaml", "named.xlsx"]


def test_a_workbook_of_records_is_told_from_a_plain_table(tmp_path):
    save(table := tmp_path / "a.xlsx", "Results", ["participant", "value"], ["A", 1])
    save(records := tmp_path / "b.xlsx", "Comparison results", ["Belongs to", "Value"], ["C", 1])
    assert [is_laboratory(path) for path in (table, records, tmp_path)] == [False, True, True]


def test_earlier_reports_and_plans_change_nothing(load, run, tmp_path):
    load(a=EVENT)
    for command in ("plan", "report"):
        run(command, tmp_path / "lab", *ON, "-o", tmp_path / f"lab/{command}.xlsx")
    assert load().ignored == ("plan.xlsx", "report.xlsx")


@pytest.mark.parametrize("section", ["evnets", "ereignisse"])
def test_a_misspelt_section_is_never_skipped(load, section):
    assert f"Unknown key '{section}'" in errors(load, a=EVENT.replace("events", section))[0]


@pytest.mark.parametrize(
    ("title", "headings", "message"),
    [
        ("Evnets", ["System", "Date", "Kind"], "Unknown sheet 'Evnets'. Did you mean 'Events'?"),
        ("Tabelle1", ["System", "Date", "Kind"], "Unknown sheet 'Tabelle1'"),
        ("Events", ["Anlage", "Tag", "Art"], "No row has this sheet's headings"),
        ("Events", ["System", "Date", "Status"], "Unknown column 'Status'"),
    ],
)
def test_a_misspelt_sheet_is_never_skipped(load, tmp_path, title, headings, message):
    save(tmp_path / "lab" / "new.xlsx", title, headings, ["AC-1", "2026-04-20", "major_repair"])
    assert message in "".join(errors(load))


def test_records_saved_in_another_format_are_never_skipped(load, tmp_path):
    (tmp_path / "lab" / "repair.yaml.txt").write_text(EVENT, encoding="utf-8")
    assert load().records.events
    with zipfile.ZipFile(tmp_path / "lab" / "more.ods", "w") as archive:
        archive.writestr("content.xml", '<table:table table:name="Performance checks"/>')
    assert errors(load) == ["more.ods: Records are not read in this format. Save it as .xlsx."]


def test_a_damaged_workbook_may_have_held_records(load, tmp_path):
    (tmp_path / "lab" / "more.xlsx").write_bytes(b"PK\x03\x04 cut")
    assert "more.xlsx: This is not an xlsx workbook" in errors(load)[0]


def test_a_record_without_its_id_is_not_suggested_for_an_unknown_one(tmp_path):
    text = "equipment_calibrations:\n  - {component: C1, date: 2026-01-01}\n"
    text += "components:\n  - {kind: calibrator}\n"
    (path := tmp_path / "lab.yaml").write_text(LAB.replace("components:\n", text, 1), "utf-8")
    with pytest.raises(InputError) as error:
        load_laboratory(path)
    assert any("'id' is required" in problem.cause for problem in error.value.problems)
