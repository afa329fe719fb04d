import csv
import io
import json
import re
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest
from icalendar import Calendar
from openpyxl import load_workbook

from compliance.evaluation.assessment import assess
from compliance.planning.activities import Lapse
from compliance.planning.plan import make_plan
from compliance.planning.policies import default_policy
from compliance.records.loading import load_laboratory
from compliance.reports.documents.laboratory import plan_document
from compliance.reports.plan.text import print_plan
from compliance.reports.terminal import Terminal
from tests.places import EXAMPLES, REFERENCE_LAB, ROOT
from tests.planning.records import Records

ON = ("--on", "2026-12-18")
DEMO = EXAMPLES / "demo-lab"


@pytest.fixture
def saved(lab, tmp_path):
    def save(name):
        (path := tmp_path / "lab.yaml").write_text(lab.text.replace('"SYS"', json.dumps(name)))
        return path

    return save


def test_the_json_of_the_reference_laboratory(run):
    result = run("plan", REFERENCE_LAB, *ON, "--format", "json")
    assert result.exit_code == 0
    activities = {each["id"]: each for each in json.loads(result.stdout)["activities"]}
    expected = {"subject": "LI-1200", "range": "li", "kind": "performance_check", "after": []}
    expected |= {"due": "2027-03-14", "deadline": "2027-12-14", "scheduled": "2027-03-12"}
    expected |= {"overdue": False, "clauses": ["4.3", "Table 4"]}
    assert activities["LI-1200/li/performance_check/3"].items() >= expected.items()
    assert "REF-IMP/li/performance_test/2" in activities["LI-1200/li/performance_test/2"]["after"]


def test_overdue_work_is_listed_first_and_sets_the_exit_status(run):
    result = run("plan", DEMO, *ON)
    assert result.exit_code == 1
    places = [result.stdout.index(text) for text in ("Overdue", "investigation", "March 2027")]
    assert places == sorted(places)
    assert run("plan", DEMO, *ON, "--system", "AC-500").exit_code == 0


def test_one_system_with_its_procedures_and_what_comes_first(run):
    text = run("plan", REFERENCE_LAB, *ON, "--system", "LI-1200", "--procedures").stdout
    assert "REF-IMP li, fc, si" in text
    assert "T1 = 0.8 µs with T2 = 60 µs" in text
    assert "AC-500" not in text


def test_a_year(run):
    plan = json.loads(run("plan", REFERENCE_LAB, *ON, "--year", 2028, "--format", "json").stdout)
    assert (plan["from"], plan["to"]) == ("2028-01-01", "2028-12-31")
    assert max(each["scheduled"] for each in plan["activities"]).startswith("2028")


@pytest.mark.parametrize("extension", ["txt", "json", "csv", "xlsx", "ics"])
def test_the_same_input_gives_the_same_bytes(run, tmp_path, extension):
    paths = [tmp_path / f"{name}.{extension}" for name in "ab"]
    for path in paths:
        run("plan", DEMO, *ON, "--policy", "stability", "-o", path)
    assert paths[0].read_bytes() == paths[1].read_bytes() != b""


def test_a_formula_stays_text_in_csv(run, saved):
    content = run("plan", saved("=1+1"), *ON, "--format", "csv").stdout_bytes.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(content)))
    assert (rows[1]["subject"], rows[1]["scheduled"]) == ("'=1+1", "2027-09-14")
    assert not any(cell.startswith("=") for row in rows for cell in row.values())


def test_a_workbook_has_dates_no_formula_and_no_time_of_writing(run, saved, tmp_path):
    run("plan", saved("=1+1"), *ON, "-o", tmp_path / "plan.xlsx")
    book = load_workbook(tmp_path / "plan.xlsx")
    assert [cell.value for cell in book["Plan"][3][1:3]] == [datetime(2027, 9, 14), "=1+1"]
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)
    assert book.properties.created == datetime(2026, 12, 18)


def test_a_calendar_has_all_day_events_with_reminders_and_lasting_ids(run, saved):
    def event(on):
        result = run("plan", saved("A;B,C\\n"), "--on", on, "--format", "ics")
        events = Calendar.from_ical(result.stdout_bytes).walk("VEVENT")
        return next(each for each in events if each["summary"].startswith("A;B,C"))

    first, later = event("2026-12-18"), event("2027-02-01")
    assert (first["dtstart"].dt, first["dtend"].dt) == (date(2027, 9, 14), date(2027, 9, 15))
    assert first["dtstamp"].dt == datetime(2026, 12, 18, tzinfo=UTC)
    assert first.walk("VALARM")[0]["trigger"].dt == timedelta(-14)
    assert first["uid"] == later["uid"]
    assert first["sequence"] < later["sequence"]


def test_a_policy_may_lie_among_the_records(run, saved, policy):
    text = (ROOT / "plans" / "policies" / "own.yaml").read_text("utf-8")
    path = policy(f"{text}\nturnarounds: [{{of: REF, takes: 1 week}}]\nvisits_per_day: 2")
    assert run("plan", saved("SYS").parent, *ON, "--policy", path).exit_code == 0


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("turnarond: 3 weeks", "turnaround"),
        ("intervals: longer", "longest"),
        ("title: T\nworking_days: [mundy]", "policy.yaml:2"),
        ("shutdowns: [{from: 2027-02-02, until: 2027-02-01}]", "reversed"),
        ("turnarounds: [{of: REF-IPM, takes: 1 week}]", "REF-IMP"),
        ("visits_per_day: 0", "1 or more"),
        ("stability: {fewest_tests: 2}", "3 or more"),
        ("stability: {share_of_forecast: 150 %}", "at most 100 %"),
    ],
)
def test_a_faulty_policy_is_refused_with_its_line(run, policy, text, cause):
    result = run("plan", REFERENCE_LAB, *ON, "--policy", policy(text))
    assert result.exit_code == 2
    assert "policy.yaml:" in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--policy", "anual"], "annual"),
        (["--year", "2025"], "2025 is over"),
        (["--year", "2027", "--months", "3"], "not both"),
        (["--year", "99999"], "20 years"),
        (["--system", "AC-50"], "AC-500"),
    ],
)
def test_faulty_options_are_refused(run, arguments, cause):
    result = run("plan", REFERENCE_LAB, *ON, *arguments)
    assert (result.exit_code, cause in result.stderr) == (2, True)


def test_a_part_of_a_system_stands_for_that_system(run):
    result = run("plan", DEMO, *ON, "--system", "DIV-LI")
    assert result.exit_code == 1
    assert "DIV-LI has no wet withstand" in result.stdout
    assert "AC-500" not in result.stdout


@pytest.mark.parametrize("columns", [60, 80])
def test_a_narrow_terminal_keeps_each_row_whole_and_loses_nothing(monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setenv("TERM", "xterm")
    stream = io.StringIO()
    stream.isatty = lambda: True
    print_plan(Terminal(stream), Records(folder=DEMO).plan("2026-12-18"))
    text = re.sub(r"\x1b\[[\d;]*m", "", stream.getvalue())
    assert max(map(len, text.splitlines())) <= columns
    assert re.search(r"^Fri 2027-03-05 +AC-500 ac +performance test", text, re.MULTILINE)
    assert re.search(r"2027-03-10.*2031-03-10;? clause 4.2; with REF-AC", " ".join(text.split()))


def test_a_fault_that_no_work_cures_is_in_the_summary_and_the_outcome():
    plan = make_plan(assess(load_laboratory(REFERENCE_LAB), date(2026, 12, 18)))
    plan = replace(plan, lapses=(Lapse("DC-400", "dc", plan.on, None, "It is too slow."),))
    print_plan(Terminal(stream := io.StringIO()), plan)
    document = plan_document(plan, default_policy())
    said = "none overdue. No work of this plan puts DC-400 in order."
    assert stream.getvalue().rstrip().endswith(said)
    assert document.summary.endswith(said)
    assert document.outcome.label == "Not in order"
