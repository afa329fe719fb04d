import json
import os
import subprocess
import sys
from datetime import date

import pytest

from tests.places import DEMO_LAB, ON, REFERENCE_LAB, ROOT


def as_json(run, *arguments):
    return json.loads(run("check", *arguments, *ON, "--format", "json").stdout)


def test_the_planted_problems_of_the_demo_are_found(run):
    result = as_json(run, DEMO_LAB)
    assert {s["id"]: s["verdict"] for s in result["systems"] if s["verdict"] != "conforms"} == {
        "DC-400": "does_not_conform",
        "IMP-800": "does_not_conform",
        "LI-1200": "incomplete",
    }
    assert result["verdict"] == "does_not_conform"


def test_the_worst_findings_come_first_with_value_limit_line_and_remedy(run):
    result = run("check", DEMO_LAB, *ON)
    text = " ".join(result.stdout.split())
    assert result.exit_code == 1
    assert text.rindex("FAIL") < text.index("MISSING") < text.index("ADVISORY")
    assert "PASS" not in text
    lines = (DEMO_LAB / "systems/imp-800.yaml").read_text(encoding="utf-8").splitlines()
    line = next(number for number, words in enumerate(lines, 1) if "1.015" in words)
    # 1.015 / 1.001 - 1 = 1.3986 %
    assert f"+1.4 % (limit ±1 %). systems/imp-800.yaml:{line} Investigate the cause" in text


def test_passes_are_listed_on_request(run):
    assert "PASS" in run("check", REFERENCE_LAB, *ON, "--all").stdout


def test_a_clause_filter_takes_subclauses_but_not_a_longer_number(run):
    findings = as_json(run, REFERENCE_LAB, "--clause", "5.1")["findings"]
    assert findings
    assert all("5.1" in finding["clauses"] for finding in findings)
    findings = as_json(run, REFERENCE_LAB, "--clause", "7.4")["findings"]
    assert "check-by-comparison" in {finding["rule"] for finding in findings}


def test_a_filter_on_findings_does_not_change_the_exit_status(run):
    assert run("check", DEMO_LAB, *ON, "--status", "pass").exit_code == 1
    assert {f["status"] for f in as_json(run, DEMO_LAB, "--status", "missing")["findings"]} == {
        "missing"
    }


def test_one_system_is_judged_by_itself(run):
    assert run("check", DEMO_LAB, *ON, "--system", "AC-500").exit_code == 0
    result = run("check", DEMO_LAB, *ON, "--system", "AC-50")
    assert result.exit_code == 2
    assert "Did you mean 'AC-500'?" in result.stderr


def test_a_day_on_which_nothing_is_in_service_is_no_success(run):
    result = run("check", REFERENCE_LAB, "--on", "2016-12-18")
    assert result.exit_code == 2
    assert "nothing to check" in result.stderr


def test_records_without_a_system_are_no_success(run):
    assert run("check", REFERENCE_LAB / "lab.yaml", *ON).exit_code == 2


def test_the_extension_chooses_the_format(run, tmp_path):
    run("check", REFERENCE_LAB, *ON, "-o", tmp_path / "result.json")
    assert json.loads((tmp_path / "result.json").read_bytes())["verdict"] == "conforms"
    assert run("check", REFERENCE_LAB, *ON, "-o", tmp_path / "result.doc").exit_code == 2


def test_text_from_a_record_cannot_steer_the_terminal(run, tmp_path):
    (tmp_path / "lab.yaml").write_text(
        'lab: {id: LAB, name: "[bold red]x[/] \\e[2J"}\nsystems: [{id: S, class: approved}]',
        encoding="utf-8",
    )
    output = run("check", tmp_path, *ON).stdout
    assert "[bold red]x[/]" in output
    assert "\x1b" not in output


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_console_that_lacks_some_signs_gets_them_spelt_out(encoding):
    arguments = ["check", str(REFERENCE_LAB), *ON, "--system", "LI-1200", "--all"]
    result = subprocess.run(
        [sys.executable, "-m", "compliance", *arguments],
        capture_output=True,
        cwd=ROOT,
        env=os.environ | {"PYTHONIOENCODING": encoding},
        check=True,
    )
    text = result.stdout.decode(encoding)
    assert ("+/-0.051 us" if encoding == "ascii" else "±0.051 µs") in text
    assert "?" not in text


def test_the_day_is_today_unless_it_is_given(run):
    before = date.today()
    judged = json.loads(run("check", REFERENCE_LAB, "--format", "json").stdout)["on"]
    assert before <= date.fromisoformat(judged) <= date.today()
