"""A workbook with a year where a day is needed opens, and what relies on it does not conform."""

from datetime import date

import openpyxl
import pytest

from compliance.assessment.assessment import assess
from compliance.engine.findings import Status, Verdict
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from tests.places import REFERENCE_LAB

ON = date(2026, 12, 18)


def with_a_year(run, tmp_path, example, sheet, subject):
    """The example as a workbook, with a year typed over the last day of `subject` on `sheet`."""
    path = tmp_path / "lab.xlsx"
    assert run("convert", REFERENCE_LAB.with_name(example), "-o", path).exit_code == 0
    book = openpyxl.load_workbook(path)
    rows = [row for row in book[sheet].iter_rows() if subject in [cell.value for cell in row]]
    cell = next(cell for cell in rows[-1] if isinstance(cell.value, date))
    cell.value = cell.value.year
    book.save(path)
    assessment = assess(load_laboratory(path), ON)
    assert not any("1905" in finding.message for finding in assessment.findings)
    flagged = {
        finding.subject
        for finding in assessment.findings
        if finding.status is Status.MISSING and f"only the year {cell.value}" in finding.message
    }
    return assessment, flagged


def test_it_reaches_what_was_calibrated_against_it_and_nothing_else(run, tmp_path):
    assessment, flagged = with_a_year(run, tmp_path, "reference-lab", "Performance tests", "REF-AC")
    conforming = {each.id for each in assessment.subjects if each.verdict is Verdict.CONFORMS}
    assert {"REF-AC", "AC-500"} <= flagged
    assert "REF-IMP" in conforming
    assert not flagged & conforming


def test_it_reaches_a_loss_system(run, tmp_path):
    lab = load_laboratory(REFERENCE_LAB.with_name("factory-bay"))
    instrument = lab.loss_systems["HV-020"].instruments[0]
    _, flagged = with_a_year(run, tmp_path, "factory-bay", "Equipment calibrations", instrument)
    assert flagged == {"HV-020"}


def test_yaml_never_took_a_year_and_still_refuses_it(tmp_path):
    (tmp_path / "lab.yaml").write_text(
        "events: [{system: S, date: 2015, kind: major_repair}]", encoding="utf-8"
    )
    with pytest.raises(InputError, match="only a year"):
        load_laboratory(tmp_path)
