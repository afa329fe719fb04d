import io
import json
import re
from datetime import date

import openpyxl
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from compliance.cli.file_kinds import KINDS, model_of
from compliance.records.conversion import convert
from compliance.records.files import trees_of
from compliance.records.laboratory import Sections
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from compliance.records.syntax.yaml_writing import yaml_text
from compliance.records.workbook.layout import tables_of
from compliance.records.workbook.writing import workbook_bytes
from tests.places import ON, REFERENCE_LAB
from tests.programs import saved_by_libreoffice
from tests.results import without_sources

LEVELS, TESTS = "PT scale factor levels", "Performance tests"


def calibration(day, *factors):
    levels = [{"voltage": "90 kV", "scale_factor": factor} for factor in factors]
    return {
        "system": "AC-1",
        "date": day,
        "scale_factor": {"method": "comparison", "levels": levels},
    }


RANGE = {"id": "ac", "voltage_type": "ac", "from": "90 kV", "to": "1.2 MV", "frequency": "50 Hz"}
TREE = {
    "components": [{"id": "DIV", "kind": "converting_device", "serial": "0123"}],
    "systems": [{"id": "AC-1", "class": "approved", "components": ["DIV"], "ranges": [RANGE]}],
    "performance_tests": [
        calibration("2025-03-10", "1001", "1002"),
        calibration("2026-03-10", "7"),
    ],
}


class Book:
    """A small workbook to edit and load."""

    def __init__(self, path):
        self.path = path
        self.sheets = openpyxl.load_workbook(io.BytesIO(workbook_bytes(Sections, TREE, only=())))

    def cell(self, sheet, heading, row=4):
        top = self.sheets[sheet][3]
        column = next(c.column for c in top if re.sub(r" \(.*| \*", "", c.value) == heading)
        return self.sheets[sheet].cell(row, column)

    def load(self):
        self.sheets.save(self.path)
        return load_laboratory(self.path)

    def factors(self):
        tests = self.load().records.performance_tests
        return {t.date.year: sorted(v.scale_factor for v in t.scale_factor.levels) for t in tests}

    def errors(self):
        with pytest.raises(InputError) as caught:
            self.load()
        return str(caught.value)


@pytest.fixture
def book(tmp_path):
    return Book(tmp_path / "w.xlsx")


@pytest.fixture(scope="module")
def reference_book(tmp_path_factory):
    path = tmp_path_factory.mktemp("reference") / "lab.xlsx"
    path.write_bytes(convert(Sections, REFERENCE_LAB, path).content)
    return path


def findings(run, path):
    result = run("check", path, *ON, "--format", "json")
    assert result.exit_code == 0, result.stderr
    return without_sources(result)


def test_the_reference_lab_gives_the_same_findings_as_a_workbook(run, reference_book):
    assert findings(run, reference_book) == findings(run, REFERENCE_LAB)


def test_also_after_libreoffice_has_saved_it(run, reference_book, tmp_path):
    saved = saved_by_libreoffice(reference_book, tmp_path)
    assert findings(run, saved) == findings(run, REFERENCE_LAB)


def test_the_starter_is_read_alike_after_libreoffice_has_saved_it(run, tmp_path):
    run("init", starter := tmp_path / "lab.xlsx", "-t", "ac,dc,ripple,lightning,switching")
    before = run("check", starter).stderr
    assert "fill this in" in before
    assert run("check", saved_by_libreoffice(starter, tmp_path)).stderr == before


def test_a_report_is_not_written_over_a_workbook_of_records(run, reference_book, tmp_path):
    (other := tmp_path / "other.xlsx").write_bytes(reference_book.read_bytes())
    result = run("plan", REFERENCE_LAB, *ON, "-o", other)
    assert result.exit_code == 2 and "holds records" in result.stderr
    assert other.read_bytes() == reference_book.read_bytes()
    for _ in range(2):
        assert run("plan", REFERENCE_LAB, *ON, "-o", tmp_path / "plan.xlsx").exit_code == 0


def test_findings_cite_sheet_and_cell(run, book):
    book.load()
    result = run("check", book.path, "--on", "2026-04-01", "--format", "json")
    sources = [finding["source"] for finding in json.loads(result.stdout)["findings"]]
    assert {"file": "w.xlsx", "line": 5, "sheet": TESTS, "cell": "A5"} in sources


@pytest.mark.parametrize("kind", KINDS)
def test_every_sheet_and_column_has_a_name_of_its_own(kind):
    tables = tables_of(model_of(kind))
    assert len({table.name.lower() for table in tables}) == len(tables)
    for table in tables:
        assert len(table.headings) == len(table.columns) + bool(table.link) + table.has_labels


def test_the_sheets_are_made_for_typing(book):
    assert book.cell("System ranges", "From", 3).value == "From (kV) *"
    assert book.cell("System ranges", "From").value == 90
    assert book.cell(TESTS, "Date").value.date() == date(2025, 3, 10)
    serial = book.cell("Components", "Serial")
    assert (serial.value, serial.number_format) == ("0123", "@")
    lists = [rule.formula1 for rule in book.sheets[TESTS].data_validations.dataValidation]
    assert '"positive,negative,both"' in lists
    assert book.sheets[LEVELS].freeze_panes == "B4"


def test_sorting_and_inserting_rows_keeps_each_level_with_its_test(book):
    book.sheets[TESTS].move_range("A4:ZZ4", rows=5)
    book.sheets[LEVELS].move_range("A4:F4", rows=7)
    book.sheets[LEVELS].insert_rows(1, 2)
    book.sheets[LEVELS].insert_cols(1)
    assert book.factors() == {2025: [1001, 1002], 2026: [7]}


def test_a_merged_cell_serves_each_of_its_rows(book):
    book.sheets[LEVELS].merge_cells("A4:A5")
    assert book.factors() == {2025: [1001, 1002], 2026: [7]}


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "message"),
    [
        (LEVELS, "A5", None, "levels!A5: Under 'Belongs to', name this row's entry"),
        (LEVELS, "A5", "AC-1 2025-03-11", "levels!A5: No row .* Did you mean 'AC-1 2025-03-10'"),
        (TESTS, "A5", "AC-1 2025-03-10", "levels!A4: .* names the rows 4 and 5"),
        (TESTS, "A5", 2, "tests!A5: A running number is no safe label"),
        (TESTS, "B5", "AC-2", "tests!B5: system: there is no system 'AC-2'"),
        (LEVELS, "C4", None, "levels!C4: 'scale_factor' is required"),
        (LEVELS, "C4", 0, "levels!C4: scale_factor: '0' must be greater than zero"),
        (LEVELS, "D4", "=1+1", "levels!D4: The formula has no stored result"),
        (LEVELS, "D4", "#REF!", "levels!D4: The cell shows the error #REF!"),
        (LEVELS, "H4", 3, "levels!H4: This cell has no heading"),
        (LEVELS, "D3", "Std dve", "levels!D3: Unknown column 'Std dve'. Did you mean 'Std dev'"),
        (LEVELS, "D3", "voltage", "levels!D3: Duplicate column 'Voltage'"),
        (LEVELS, "B3", "Voltage (kilo)", "levels!B3: In this heading, 'kilo' is not a unit"),
        (LEVELS, "B3", "Voltage", "levels!B4: voltage: '90' has no unit"),
        (LEVELS, "A4", "# AC-1 2025-03-10", "levels!A4: Remove the # to make this row count"),
    ],
)
def test_an_error_cites_its_cell(book, sheet, cell, value, message):
    book.sheets[sheet][cell] = value
    assert re.search(message, book.errors())


def test_a_row_sorted_above_the_headings_is_not_lost(book):
    book.sheets[LEVELS].move_range("A4:F4", rows=-2)
    assert "levels!A2: This row is above the headings" in book.errors()


def test_units_may_have_a_row_of_their_own(book):
    sheet = book.sheets[LEVELS]
    sheet.insert_rows(4)
    sheet["B3"], sheet["B4"], sheet["C4"] = "Voltage", "[V]", "-"
    assert book.load().records.performance_tests[0].scale_factor.levels[0].voltage == 90


def test_half_a_span_is_no_span(book):
    book.cell("System ranges", "Frequency: lowest").value = None
    book.cell("System ranges", "Frequency: highest").value = 60
    assert "frequency: expected two values" in book.errors()


@pytest.mark.parametrize(
    ("value", "number_format"), [(0.45, "0%"), (45, "General"), ("45,0 %", "@"), ("450 ‰", "@")]
)
def test_a_cell_is_read_as_what_it_shows(book, value, number_format):
    cell = book.cell(TESTS, "Conditions: humidity")
    cell.value, cell.number_format = value, number_format
    assert book.load().records.performance_tests[0].conditions.humidity == 0.45


def test_a_number_cell_is_never_ambiguous_beside_decimal_commas(book):
    book.cell("System ranges", "To").value = "1,2 MV"
    book.sheets[LEVELS]["C6"] = 1.025
    assert book.factors()[2026] == [1.025]
    book.sheets[LEVELS]["C6"] = "1.025"
    assert "ambiguous" in book.errors()


def test_own_notes_are_passed_over_and_hidden_records_are_not(book):
    book.sheets.create_sheet("# Sums").append([1, "=A1"])
    book.sheets.create_sheet("Read me").append(["Kept by the quality manager"])
    book.sheets[LEVELS]["H3"], book.sheets[LEVELS]["H4"] = "# Mine", "=1/0"
    book.sheets[LEVELS].sheet_state = "hidden"
    book.sheets[LEVELS].row_dimensions[4].hidden = True
    assert book.factors() == {2025: [1001, 1002], 2026: [7]}


def test_a_workbook_has_the_same_bytes_each_time():
    assert workbook_bytes(Sections, TREE, only=()) == workbook_bytes(Sections, TREE, only=())


def test_only_the_sheets_in_use_and_those_asked_for_are_written():
    tree = {"components": TREE["components"]}
    data = workbook_bytes(Sections, tree, only=["performance_checks.components.values"])
    names = ["Help", "Components", "Performance checks", "PC components values", "Settings"]
    assert openpyxl.load_workbook(io.BytesIO(data)).sheetnames == names


TEXT = st.text("aµ05 ,;:\"'=#-_x\n{[\x07", min_size=1, max_size=8).map(str.strip).filter(bool)


@given(TEXT, st.lists(TEXT, min_size=1, max_size=3))
@example("=1+1", ["null", "5.10"])
@example("_x0041_", ['a"; b', "1,5"])
def test_text_stays_text_in_both_forms(text, texts):
    tree = {"components": [{"id": "A", "kind": "cable", "model": text, "complies_with": texts}]}
    assert trees_of(Sections, yaml_text(tree).encode(), "f.yaml", []) == [tree]
    assert trees_of(Sections, workbook_bytes(Sections, tree, only=()), "f.xlsx", []) == [tree]
