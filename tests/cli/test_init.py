import json
import re

import openpyxl
import pytest

from compliance.records.sections.record import VoltageType

EXAMPLE = "FILL IN e.g. "


def verdicts(run, path):
    result = run("check", path, "--on", "2026-07-01", "--format", "json")
    assert result.exit_code < 2, result.stderr
    return [system["verdict"] for system in json.loads(result.stdout)["systems"]]


def test_the_yaml_starter_leads_from_placeholders_to_conformity(run, tmp_path):
    assert run("init", tmp_path / "new", "-t", ",".join(VoltageType)).exit_code == 0
    path = tmp_path / "new" / "lab.yaml"
    text = path.read_text(encoding="utf-8")
    first = run("check", path)
    line = text[: text.index("rated_voltage")].count("\n") + 1
    assert first.exit_code == 2
    assert f"lab.yaml:{line}: rated_voltage: fill this in (such as 500 kV)" in first.stderr
    assert all("fill this in" in error for error in first.stderr.splitlines()[:-1])

    path.write_text(text := text.replace(EXAMPLE, ""), encoding="utf-8")
    assert verdicts(run, path) == ["incomplete"] * 6
    path.write_text(re.sub(r"(?m)^#(?=  - |    +[-a-z])(?!.*[.]$)", "", text), encoding="utf-8")
    assert verdicts(run, path) == ["conforms"] * 6


def test_so_does_the_workbook(run, tmp_path):
    run("init", path := tmp_path / "lab.xlsx", "-t", "ac", "-t", "Lightning")
    assert re.search(r"lab.xlsx:Lab!B4: name: fill this in", run("check", path).stderr)

    book = openpyxl.load_workbook(path)
    rows = [row for sheet in book.worksheets[1:] for row in sheet.iter_rows(min_row=4)]
    drafts = [row for row in rows if str(row[0].value).startswith("# ")]
    for group, verdict in [
        ([r for r in rows if r not in drafts], "incomplete"),
        (drafts, "conforms"),
    ]:
        for cell in (cell for row in group for cell in row if isinstance(cell.value, str)):
            cell.value = cell.value.replace(EXAMPLE, "").removeprefix("# ")
        book.save(path)
        assert verdicts(run, path) == [verdict] * 2


def test_the_blank_questionnaire_is_nothing_to_check(run, tmp_path):
    run("init", tmp_path, "--blank")
    result = run("check", tmp_path / "lab.xlsx")
    assert (result.exit_code, "nothing to check" in result.stderr) == (2, True)


def test_nothing_is_overwritten(run, tmp_path):
    (path := tmp_path / "lab.yaml").write_text("mine")
    assert (run("init", tmp_path).exit_code, path.read_text()) == (2, "mine")


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("lab.yaml", ["-t", "lightening"], "Did you mean 'lightning'?"),
        ("lab.docx", [], "must end in .xlsx or .yaml"),
        ("lab.yaml", ["--blank"], "must end in .xlsx"),
    ],
)
def test_a_mistake_writes_nothing(run, tmp_path, name, options, message):
    assert message in run("init", tmp_path / name, *options).stderr
    assert not list(tmp_path.iterdir())
