"""`check` as JUnit and Markdown, and with `--since`."""

import json
from xml.etree.ElementTree import fromstring

import pytest

from tests.files import changed
from tests.places import DEMO_LAB, ON, REFERENCE_LAB, TODAY


@pytest.fixture
def check(run):
    return lambda *options, lab=DEMO_LAB: run("check", lab, *ON, *options)


def test_junit_has_a_case_for_each_finding_and_fails_those_that_need_action(check):
    findings = json.loads(check("--format", "json").stdout)["findings"]
    result = check("--format", "junit")
    root = fromstring(result.stdout_bytes)
    names = [(case.get("classname"), case.get("name")) for case in root.iter("testcase")]
    assert len(set(names)) == len(findings) == int(root.get("tests"))
    faults = [(f["status"], f["message"]) for f in findings if f["status"] in ("fail", "missing")]
    assert [(f.get("type"), f.get("message")) for f in root.iter("failure")] == faults
    assert (int(root.get("failures")), result.exit_code) == (len(faults), 1)


def test_junit_of_a_conforming_laboratory_passes_but_skips_what_is_to_verify(check):
    root = fromstring(check("--format", "junit", lab=REFERENCE_LAB).stdout_bytes)
    assert root.get("failures") == "0"
    assert root.find(".//testcase[@name='site-connection']/skipped") is not None


def test_junit_keeps_to_the_dialect_that_it_names(check):
    # By junit-10.xsd of Jenkins' xUnit plugin: required attributes, optional ones and children.
    outcome = ("", "type message", "")
    schema = {
        "testsuites": ("", "name time tests failures errors", "testsuite"),
        "testsuite": ("name tests failures errors", "skipped time", "properties testcase"),
        "properties": ("", "", "property"),
        "property": ("name value", "", ""),
        "testcase": ("name", "classname time group", "failure skipped system-out"),
        "failure": outcome,
        "skipped": outcome,
        "system-out": ("", "", ""),
    }
    root = fromstring(check("--format", "junit").stdout_bytes)
    assert "junit-10.xsd" in root.find(".//property[@name='Dialect']").get("value")
    for element in root.iter():
        required, optional, children = (set(names.split()) for names in schema[element.tag])
        assert required <= element.attrib.keys() <= required | optional
        assert {child.tag for child in element} <= children


def test_no_filter_turns_junit_green(check):
    root = fromstring(check("--format", "junit", "--status", "pass").stdout_bytes)
    failed = [suite.get("name") for suite in root if suite.get("failures") != "0"]
    assert failed == ["DC-400", "IMP-800", "LI-1200"]


@pytest.mark.parametrize(("expires", "tag"), [("2026-12-18", "skipped"), ("2026-12-17", "failure")])
def test_a_waiver_skips_its_case_until_it_expires(check, tmp_path, expires, tag):
    lab = changed(tmp_path)
    waiver = f"{{subject: DC-400, rule: traceable, reason: R, approver: A, expires: {expires}}}"
    (lab / "waivers.yaml").write_text(f"waivers: [{waiver}]\n", "utf-8")
    root = fromstring(check("--format", "junit", lab=lab).stdout_bytes)
    [case] = root.findall("testsuite[@name='DC-400']/testcase[@name='ripple: traceable']")
    assert [child.tag for child in case] == [tag]


def test_markdown_lists_what_the_terminal_lists(check):
    text = check("--format", "markdown").stdout
    assert [text.count(f"- **{label}**") for label in ("✕ Fail", "? Missing", "✓ Pass")] == [
        3,
        1,
        0,
    ]
    assert "- **✓ Pass**" in check("--format", "markdown", "--all").stdout


@pytest.mark.parametrize("format_name", ["text", "markdown"])
def test_since_lists_what_is_new_and_counts_what_is_still_open(check, format_name):
    result = check("--since", "2026-10-18", "--format", format_name)
    assert "IMP-800: conforms → does not conform" in result.stdout
    assert "4 new, 0 no longer found, 2 still open" in result.stdout
    assert "LINK-IMP changed" in result.stdout
    assert "accreditation of SERVICE" not in result.stdout
    assert result.exit_code == 1


def test_since_keeps_the_exit_status_when_nothing_has_changed(check):
    result = check("--since", "2026-12-17")
    assert "No verdict has changed" in result.stdout
    assert result.exit_code == 1


def test_since_shows_what_a_later_record_has_cured(check, tmp_path):
    lab = changed(tmp_path)
    test = "subject: DIV-LI, test: wet_withstand, stage: type, not_applicable: Indoors"
    (lab / "new.yaml").write_text(f"initial_tests: [{{{test}, date: 2026-12-16}}]\n", "utf-8")
    changes = json.loads(check("--since", "2026-12-15", "--format", "json", lab=lab).stdout)[
        "changes"
    ]
    assert changes["verdicts"] == [{"id": "LI-1200", "from": "incomplete", "to": "conforms"}]
    assert [finding["rule"] for finding in changes["ended"]] == ["lightning-wet-withstand-type"]
    assert changes["arose"] == []


def test_since_must_be_an_earlier_day(check):
    result = check("--since", TODAY)
    assert result.exit_code == 2
    assert "a day before" in result.stderr
