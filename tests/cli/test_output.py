import shutil

import pytest

from tests.places import EXAMPLES, ON, REFERENCE_LAB


@pytest.mark.parametrize("command", ["plan", "report"])
@pytest.mark.parametrize("named", ["lab", "lab/records.xlsx"])
def test_a_result_is_never_written_over_the_records(run, tmp_path, command, named):
    records = tmp_path / "lab" / "records.xlsx"
    run("convert", REFERENCE_LAB, records)
    before = records.read_bytes()
    result = run(command, tmp_path / named, *ON, "-o", records)
    assert result.exit_code == 2
    assert "This is an input" in result.stderr
    assert records.read_bytes() == before


def test_a_result_is_never_written_over_another_kind_of_input(run, tmp_path):
    table = shutil.copy(EXAMPLES / "cases/comparison-s46.csv", tmp_path / "results.txt")
    result = run("compare", table, "-o", table)
    assert result.exit_code == 2
    assert "This is an input" in result.stderr


def test_an_earlier_result_among_the_records_is_replaced(run, tmp_path):
    lab = shutil.copytree(REFERENCE_LAB, tmp_path / "lab")
    assert [run("plan", lab, *ON, "-o", lab / "plan.xlsx").exit_code for _ in "12"] == [0, 0]


def test_a_workbook_that_cannot_be_read_is_not_written_over(run, tmp_path):
    (locked := tmp_path / "locked.xlsx").write_bytes(content := b"\xd0\xcf\x11\xe0 encrypted")
    result = run("plan", REFERENCE_LAB, *ON, "-o", locked)
    assert result.exit_code == 2 and "cannot be read" in result.stderr
    assert locked.read_bytes() == content
