"""Findings become a few errands, in the words of whoever made the records."""

import json
from datetime import date
from pathlib import Path

import pytest
from click.testing import CliRunner

from compliance.assessment.assessment import assess
from compliance.assessment.todo.errands import errands_of
from compliance.cli.main import hvcheck
from compliance.records.key_words import for_reader, problem_for_reader, without_keys
from compliance.records.loading import load_laboratory
from compliance.records.problems import Problem, Source
from compliance.reports.letters import letters_of

EXAMPLES = Path(__file__).parents[2] / "examples"
BAY, ON = EXAMPLES / "factory-bay", ("--on", "2026-12-19")


def run(*arguments):
    return CliRunner().invoke(hvcheck, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture(scope="module")
def bay():
    return assess(load_laboratory(BAY), date(2026, 12, 19))


@pytest.mark.parametrize("name", ["factory-bay", "demo-lab"])
@pytest.mark.parametrize("year", [2026, 2033])
def test_each_fail_and_missing_belongs_to_one_errand(name, year):
    assessment = assess(load_laboratory(EXAMPLES / name), date(year, 12, 19))
    errands = errands_of(assessment)
    cured = [id(finding) for errand in errands for finding in errand.findings]
    assert sorted(cured) == sorted(id(f) for f in assessment.findings if f.status.needs_action)
    statuses = [errand.status for errand in errands if not errand.waived]
    assert statuses == sorted(statuses)  # "fail" before "missing"


def test_a_rule_that_nobody_foresaw_has_its_errand(bay):
    finding = next(f for f in bay.findings if f.status.needs_action)
    (errand,) = errands_of(bay, [finding._replace(rule="our-own", work=None)])
    assert errand.papers[0].id == finding.subject


def test_a_manufacturer_gets_one_letter_for_all_its_equipment(bay):
    (letter,) = (x for x in letters_of(bay, errands_of(bay)) if "Dividers" in x.file_name)
    text = " ".join(letter.text.split())
    assert all(part in text for part in ("D2400", "150231", "150410", "5.13", "self-heating"))
    assert "`" not in text


def test_the_command_gives_json_and_keeps_an_edited_letter(tmp_path):
    result = run("todo", BAY, *ON, "--format", "json", "--letters", tmp_path)
    items = json.loads(result.stdout)["items"]
    assert result.exit_code == 1
    assert 0 < len(items) <= 12
    assert {"kind", "who", "what", "findings"} <= items[0].keys()
    assert {"kind": "test_report", "for": "HV-001"} in [p for i in items for p in i["papers"]]
    (first := min(tmp_path.iterdir())).write_text("mine", encoding="utf-8")
    run("todo", BAY, *ON, "--letters", tmp_path)
    assert first.read_text(encoding="utf-8") == "mine"


def test_a_laboratory_in_order_has_nothing_to_do():
    result = run("todo", EXAMPLES / "reference-lab", "--on", "2026-12-18", "--format", "json")
    assert (result.exit_code, json.loads(result.stdout)["items"]) == (0, [])


def test_check_says_a_shared_remedy_once():
    listed = run("check", BAY, *ON, "--status", "missing").stdout
    assert listed.count("Get the result from the manufacturer") == 1


def test_the_report_opens_with_the_list_and_shows_no_key():
    page = run("report", BAY, *ON, "--format", "html").stdout
    assert page.index('id="todo"') < page.index('id="action"')
    assert "in_service" not in page
    assert "made by Example Calibration Services" in page


def test_a_key_is_shown_only_to_someone_who_wrote_yaml():
    text = "State its `in_service`; see step_response.csv and div_1."
    plain = "State its “In service”; see step_response.csv and div_1."
    assert for_reader(text, Source("lab.yaml", 3)) == text
    assert for_reader(text, Source("lab.xlsx", 3, "Systems", "A3")) == plain
    assert for_reader(text, Source("recorded/AC-1.yaml", 3)) == plain
    with without_keys({"CAL": "Example Calibration"}):
        assert for_reader(text, Source("lab.yaml", 3)) == plain
        assert for_reader("CAL issued CAL-7.") == "Example Calibration issued CAL-7."
    problem = Problem(Source("lab.xlsx", 3, "Systems", "A3"), "rated_voltage: 'in_service' is bad.")
    assert problem_for_reader(problem).cause == "“Rated voltage”: 'in_service' is bad."
