import io
import zipfile
from datetime import date

import openpyxl
import pytest
import xlsxwriter

from compliance.records.problems import InputError
from compliance.records.syntax import xlsx_parts
from compliance.records.syntax.spreadsheet import parse_workbook

MERGED = b'<mergeCells><mergeCell ref="B2:B1000000"/></mergeCells>'


def workbook(value, number_format=None):
    book = openpyxl.Workbook()
    book.active["B2"] = value
    if number_format:
        book.active["B2"].number_format = number_format
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def altered(data, change):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(buffer, "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return buffer.getvalue()


def only_cell(data):
    (sheet,) = parse_workbook(data, "w.xlsx")
    (row,) = sheet.rows
    return row.cells[1]


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (0.00812, "0.0%", "0.812 %"),
        (1, "0%", "100 %"),
        (0.8, '0.0"%"', "0.8 %"),
        (0.8, r"0.0\ \%", "0.8 %"),
        (500, '0 "kV"', "500 kV"),
        (500000, '0, "kV"', "500000"),
        (123, "0000", "0123"),
        (0.1 + 0.2, None, "0.3"),
        (date(2026, 3, 4), None, "2026-03-04"),
        (True, None, "true"),
    ],
)
def test_a_cell_is_read_as_what_it_stands_for(value, number_format, text):
    cell = only_cell(workbook(value, number_format))
    assert (cell.text, str(cell.source), cell.fault) == (text, "w.xlsx:Sheet!B2", "")


def test_errors_and_formulas_without_results_are_faults():
    assert "#DIV/0!" in only_cell(workbook("#DIV/0!")).fault
    assert "no stored result" in only_cell(workbook("=1+1")).fault


@pytest.mark.parametrize(("stored", "text"), [(0, "="), (2, "2")])
def test_the_zero_of_a_workbook_never_calculated_is_no_result(stored, text):
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as book:
        book.add_worksheet().write_formula("B2", "=1+1", None, stored)
    cell = only_cell(buffer.getvalue())
    assert (cell.text, bool(cell.fault)) == (text, not stored)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda part: part + b" " * xlsx_parts.LARGEST_UNPACKED, "unpacks to more"),
        (lambda part: part + b"<c/>" * xlsx_parts.MOST_ELEMENTS, "too many cells"),
        (lambda part: part.replace(b'<row r="2"', b'<row r="99999999999"'), "far outside"),
        (lambda part: part[:-30], "damaged"),
        (lambda part: b'<!DOCTYPE a [<!ENTITY b "c">]>' + part, "XML entities"),
        (lambda part: part.replace(b"<sheetData>", b"<a>" * 100), "nested deeper"),
        (lambda part: part.replace(b"</sheetData>", b"</sheetData>" + MERGED), "merged cells"),
    ],
)
def test_an_oversized_or_damaged_workbook_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        parse_workbook(altered(workbook(1), change), "w.xlsx")


@pytest.mark.parametrize(
    ("data", "message"), [(b"PK\x03\x04 cut", "damaged"), (b"\xd0\xcf\x11\xe0", "password")]
)
def test_other_files_are_refused(data, message):
    with pytest.raises(InputError, match=message):
        parse_workbook(data, "w.xlsx")


def test_one_long_text_in_many_cells_is_refused():
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as book:
        book.add_worksheet().write_column(0, 0, ["a" * 32_000] * 1_100)
    with pytest.raises(InputError, match="too much text"):
        parse_workbook(buffer.getvalue(), "w.xlsx")


def test_dates_count_from_the_epoch_of_their_workbook():
    with xlsxwriter.Workbook(buffer := io.BytesIO(), {"date_1904": True}) as book:
        style = book.add_format({"num_format": "dd/mm/yy"})
        book.add_worksheet().write_datetime("B2", date(2026, 3, 4), style)
    assert only_cell(buffer.getvalue()).text == "2026-03-04"
