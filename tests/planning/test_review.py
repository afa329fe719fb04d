"""What was due in a year against what was done."""

import json
from datetime import date

import pytest

from compliance.assessment.assessment import assess
from compliance.planning.review import review_year
from tests.planning.records import against, by_comparison


def reviewed(lab, year, on, subject):
    review = review_year(assess(lab.load(), date.fromisoformat(on)), year)
    rows = [each for each in review.work if each.subject == subject]
    found = [(r.kind.split("_")[-1], str(r.due), r.outcome, r.days_late) for r in rows]
    return found, {each.subject: each.days_out for each in review.systems}.get(subject)


@pytest.mark.parametrize(
    ("done", "outcome", "late", "out"),
    [
        ("2027-09-14", "on_time", 0, 0),
        ("2027-09-24", "late", 10, 9),
        ("2028-01-10", "late", 118, 108),
        (None, "not_done", 140, 108),
    ],
)
def test_a_check_is_on_time_late_or_not_done(lab, done, outcome, late, out):
    if done:
        lab.check("SYS", done, against("REF"))
    assert reviewed(lab, 2027, "2028-02-01", "SYS") == (
        [("check", "2027-09-14", outcome, late)],
        out,
    )


def test_work_that_is_still_to_come_is_not_missed(lab):
    assert reviewed(lab, 2027, "2027-06-01", "SYS") == (
        [("check", "2027-09-14", "not_yet_due", 0)],
        0,
    )


def test_a_test_that_comes_after_the_checks_day_leaves_the_check_late(lab):
    lab.test("SYS", "2027-10-04", by_comparison("REF"))
    assert reviewed(lab, 2027, "2027-12-31", "SYS")[0] == [
        ("check", "2027-09-14", "late", 20),
        ("test", "2028-09-15", "on_time", 0),
    ]


@pytest.mark.parametrize(
    ("withdrawn", "rows", "out"), [("2027-06-01", 0, 0), ("2027-10-01", 1, 16)]
)
def test_only_what_fell_due_in_service_was_missed(lab, withdrawn, rows, out):
    lab.event("SYS", withdrawn, "withdrawn")
    found, days = reviewed(lab, 2027, "2029-02-01", "SYS")
    assert (len(found), days) == (rows, out)


def test_equipment_is_reviewed_for_a_past_year(lab):
    lab.calibrator("METER", "2024-03-01", "1 year")
    lab.calibration("METER", "2025-03-11")
    lab.add("components", id="NEVER", kind="calibrator")
    assert reviewed(lab, 2025, "2026-12-18", "METER")[0] == [
        ("calibration", "2025-03-01", "late", 10)
    ]
    assert reviewed(lab, 2026, "2026-12-18", "METER")[0][0][:3] == (
        "calibration",
        "2026-03-11",
        "not_done",
    )
    assert reviewed(lab, 2026, "2026-12-18", "NEVER")[0][0][2] == "not_done"


def test_the_review_is_a_document(run, lab, tmp_path):
    lab.check("SYS", "2027-09-24", against("REF"))
    (path := tmp_path / "lab.yaml").write_text(lab.text, encoding="utf-8")
    command = "plan", path, "--on", "2028-02-01", "--year", 2027, "--review"
    assert "SYS for 9 days" in run(*command, "--format", "html").stdout
    found = json.loads(run(*command, "--system", "SYS", "--format", "json").stdout)
    assert (found["counts"]["late"], found["systems"][0]["days_out_of_conformity"]) == (1, 9)
    assert run(*command, "--format", "ics").exit_code == 2
    assert run("plan", path, "--on", "2026-02-01", "--year", 2027, "--review").exit_code == 2
