import json
import re

import openpyxl
import pytest

from compliance.records.loading import load_laboratory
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
    assert verdicts(run, path) == ["incomplete"] * 4
    path.write_text(re.sub(r"(?m)^#(?=  - |    +[-a-z])(?!.*[.]$)", "", text), encoding="utf-8")
    assert verdicts(run, path) == ["conforms"] * 4


def test_so_does_the_workbook(run, tmp_path):
    run("init", path := tmp_path / "lab.xlsx", "-t", "ac", "-t", "Lightning")
    assert re.search(r"lab.xlsx:Lab!B4: “Name”: fill this in", run("check", path).stderr)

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


@pytest.mark.parametrize(
    "types", ["ac", "loss", "ac,lightning,switching", ",".join([*VoltageType, "loss"])]
)
def test_a_workbook_has_only_what_its_systems_need(run, tmp_path, types):
    run("init", path := tmp_path / "lab.xlsx", "-t", types)
    book = openpyxl.load_workbook(path)
    assert sum(sheet.sheet_state == "visible" for sheet in book) <= 12
    assert not [name for name in book.sheetnames if re.search("[A-Z]{2}", name)]
    assert max(sheet.max_column for sheet in book) <= 22
    assert ("Loss systems" in book, "Systems" in book) == ("loss" in types, types != "loss")


def test_all_impulses_share_one_divider_and_losses_have_a_system(run, tmp_path):
    run("init", path := tmp_path / "lab.yaml", "-t", "lightning,front-chopped,switching,loss")
    path.write_text(path.read_text(encoding="utf-8").replace(EXAMPLE, ""), encoding="utf-8")
    lab = load_laboratory(path)
    assert [[r.id for r in s.ranges] for s in lab.records.systems] == [["li", "fc", "si"]]
    assert len(lab.loss_systems["LOSS-1"].instruments) == 3


def test_the_blank_questionnaire_is_nothing_to_check(run, tmp_path):
    run("init", tmp_path, "--blank")
    result = run("check", tmp_path / "lab.xlsx")
    assert (result.exit_code, "nothing to check" in result.stderr) == (2, True)


def test_nothing_is_overwritten(run, tmp_path):
    (path := tmp_path / "lab.yaml").write_text("mine", encoding="utf-8")
    assert (run("init", tmp_path).exit_code, path.read_text(encoding="utf-8")) == (2, "mine")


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
