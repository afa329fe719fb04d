"""The plan as a table, a calendar and text."""

import csv
import io
import json
import re
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest
from icalendar import Calendar
from openpyxl import load_workbook

from compliance.assessment.assessment import assess
from compliance.planning.activities import Lapse
from compliance.planning.plan import make_plan
from compliance.planning.policies import default_policy
from compliance.records.loading import load_laboratory
from compliance.reports.documents.laboratory import plan_document
from compliance.reports.documents.schedule import print_plan
from compliance.reports.terminal import Terminal
from tests.places import DEMO_LAB, ON, REFERENCE_LAB, TODAY
from tests.planning.records import Records, sound_lab


@pytest.fixture
def saved(tmp_path):
    def save(name):
        (path := tmp_path / "lab.yaml").write_text(
            sound_lab().text.replace('"SYS"', json.dumps(name)), encoding="utf-8"
        )
        return path

    return save


@pytest.mark.parametrize("extension", ["txt", "json", "csv", "xlsx", "ics"])
def test_the_same_input_gives_the_same_bytes(run, tmp_path, extension):
    paths = [tmp_path / f"{name}.{extension}" for name in "ab"]
    for path in paths:
        run("plan", DEMO_LAB, *ON, "--policy", "stability", "-o", path)
    assert paths[0].read_bytes() == paths[1].read_bytes() != b""


def test_a_formula_stays_text_in_csv(run, saved):
    content = run("plan", saved("=1+1"), *ON, "--format", "csv").stdout_bytes.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(content)))
    assert (rows[1]["subject"], rows[1]["scheduled"]) == ("'=1+1", "2027-08-31")
    assert not any(cell.startswith("=") for row in rows for cell in row.values())


def test_a_workbook_has_dates_no_formula_and_no_time_of_writing(run, saved, tmp_path):
    run("plan", saved("=1+1"), *ON, "-o", tmp_path / "plan.xlsx")
    book = load_workbook(tmp_path / "plan.xlsx")
    assert [cell.value for cell in book["Plan"][3][1:3]] == [datetime(2027, 8, 31), "=1+1"]
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)
    assert book.properties.created == datetime(2026, 12, 18)


def test_a_calendar_has_all_day_events_with_reminders_and_lasting_ids(run, saved):
    def event(on):
        result = run("plan", saved("A;B,C\\n"), "--on", on, "--format", "ics")
        events = Calendar.from_ical(result.stdout_bytes).walk("VEVENT")
        return next(each for each in events if each["summary"].startswith("A;B,C"))

    first, later = event("2026-12-18"), event("2027-02-01")
    assert (first["dtstart"].dt, first["dtend"].dt) == (date(2027, 8, 31), date(2027, 9, 1))
    assert first["dtstamp"].dt == datetime(2026, 12, 18, tzinfo=UTC)
    assert first.walk("VALARM")[0]["trigger"].dt == timedelta(-14)
    assert first["uid"] == later["uid"]
    assert first["sequence"] < later["sequence"]


@pytest.mark.parametrize("columns", [60, 80])
def test_a_narrow_terminal_keeps_each_row_whole_and_loses_nothing(monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setenv("TERM", "xterm")
    stream = io.StringIO()
    stream.isatty = lambda: True
    print_plan(Terminal(stream), Records(folder=DEMO_LAB).plan(TODAY))
    text = re.sub(r"\x1b\[[\d;]*m", "", stream.getvalue())
    assert max(map(len, text.splitlines())) <= columns
    assert re.search(r"^2027-03-05 +AC-500 +ac +Performance test with REF-AC", text, re.MULTILINE)
    assert re.search(
        r"Due 2027-03-10; Deadline 2031-03-10; State planned 4.2", " ".join(text.split())
    )


def test_a_fault_that_no_work_cures_is_in_the_summary_and_the_outcome():
    plan = make_plan(assess(load_laboratory(REFERENCE_LAB), TODAY))
    plan = replace(plan, lapses=(Lapse("DC-400", "dc", plan.on, None, "It is too slow."),))
    print_plan(Terminal(stream := io.StringIO()), plan)
    document = plan_document(plan, default_policy())
    said = "none overdue. No work of this plan puts DC-400 in order."
    assert stream.getvalue().rstrip().endswith(said)
    assert document.summary.endswith(said)
    assert document.outcome.label == "Not in order"
