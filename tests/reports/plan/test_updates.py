"""A later plan against an earlier calendar, and against an approved plan."""

import json
from uuid import NAMESPACE_OID, uuid5

import pytest
from icalendar import Calendar

from tests.places import ON
from tests.planning.records import against, sound_lab


@pytest.fixture
def lab():
    return sound_lab()


@pytest.fixture
def plan(run, lab, tmp_path):
    def make(*options):
        (path := tmp_path / "lab.yaml").write_text(lab.text, encoding="utf-8")
        return run("plan", path, *(() if "--on" in options else ON), *options)

    return make


@pytest.fixture
def events(plan, tmp_path):
    def write(*options, name="plan.ics"):
        plan("-o", tmp_path / name, *options)
        found = Calendar.from_ical((tmp_path / name).read_bytes()).walk("VEVENT")
        return [each for each in found if not each["summary"].startswith("REF")]

    return write


def test_an_event_is_kept_moved_cancelled_and_revived(events, lab):
    (first,), (same,) = events(), events()
    assert first.to_ical() == same.to_ical()
    lab.add("work_bookings", subject="SYS", work="performance_check", day="2027-08-02")
    (moved,) = events()
    lab.event("SYS", "2027-01-04", "withdrawn")
    (dropped,), (still,) = events(), events()
    lab.sections["events"].clear()
    (revived,) = events()
    steps = [first, moved, dropped, still, revived]
    assert {each["uid"] for each in steps} == {first["uid"]}
    assert [each["sequence"] - first["sequence"] for each in steps] == [0, 1, 2, 2, 3]
    assert [each.get("status") for each in steps] == [None, None, "CANCELLED", "CANCELLED", None]


def test_work_that_was_done_is_not_cancelled(events, lab):
    events()
    lab.check("SYS", "2027-08-31", against("REF"))
    assert [each.get("status") for each in events("--on", "2027-09-01", "--months", 1)] == [None]


def test_two_laboratories_with_the_same_ids_share_no_uid(events, lab):
    (one,) = events()
    lab.sections["components"][3]["serial"] = "another"
    assert events(name="other.ics")[0]["uid"] != one["uid"]
    assert [each["uid"] for each in events()] == [one["uid"]]  # as a corrected serial number


def test_a_calendar_of_the_first_release_is_updated(events, tmp_path):
    uid = str(uuid5(NAMESPACE_OID, "hvcheck/LAB/SYS/ac/performance_check/2"))
    event = f"UID:{uid}\nSEQUENCE:46372\nDTSTART;VALUE=DATE:20270914\nSUMMARY:SYS"
    head = "BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:-//hvcheck//plan//EN"
    (tmp_path / "plan.ics").write_text(
        f"{head}\nBEGIN:VEVENT\n{event}\nEND:VEVENT\nEND:VCALENDAR\n", encoding="utf-8"
    )
    for _ in range(2):
        assert [(each["uid"], each["sequence"]) for each in events()] == [(uid, 46373)]


def test_a_broken_calendar_is_left_alone(plan, tmp_path):
    (path := tmp_path / "plan.ics").write_text("BEGIN:VCALENDAR\nBEGIN:VEVENT\n", encoding="utf-8")
    assert plan("-o", path).exit_code == 2
    assert path.read_text(encoding="utf-8") == "BEGIN:VCALENDAR\nBEGIN:VEVENT\n"


def test_an_empty_plan_has_the_one_component_that_a_calendar_needs(plan, tmp_path):
    for _ in range(2):
        plan("--system", "CALIB", "-o", path := tmp_path / "plan.ics")
        assert [each.name for each in Calendar.from_ical(path.read_bytes()).subcomponents] == [
            "VTIMEZONE"
        ]


def test_what_has_moved_since_the_approved_plan(plan, lab, tmp_path):
    def changes():
        found = json.loads(plan("--since", path, "--format", "json").stdout)["changes"]
        return [(each["subject"], each["change"], each["days"]) for each in found]

    plan("-o", path := tmp_path / "approved.json")
    assert changes() == []
    lab.add("work_bookings", subject="SYS", work="performance_check", day="2027-09-02")
    lab.calibrator("METER", "2026-06-15", "1 year")
    lab.check("REF", "2026-12-18", against("SYS"))
    assert changes() == [("SYS", "moved", 2), ("METER", "new", None), ("REF", "done", 0)]
    lab.event("SYS", "2027-01-04", "withdrawn")
    assert "1 dropped" in plan("--since", path).stdout


@pytest.mark.parametrize("text", ["", "[]", '{"on": "2026-12-18"}'])
def test_a_file_that_is_no_plan_is_refused(plan, tmp_path, text):
    (path := tmp_path / "approved.json").write_text(text, encoding="utf-8")
    result = plan("--since", path)
    assert (result.exit_code, "approved.json" in result.stderr) == (2, True)


@pytest.mark.parametrize("narrower", [("--system", "CALIB"), ("--months", 1), ("--year", 2028)])
def test_a_narrower_plan_cancels_nothing_that_it_merely_leaves_out(events, narrower):
    (first,) = events()
    kept = [each for each in events(*narrower) if each["uid"] == first["uid"]]
    assert [each.to_ical() for each in kept] == [first.to_ical()]


def test_work_that_moves_out_of_the_period_is_moved_and_not_dropped(events, plan, lab, tmp_path):
    lab.calibrator("METER", "2026-06-15", "1 year")
    lab.add("work_bookings", subject="METER", work="calibration", day="2027-05-14")
    events("--months", 5)
    plan("--months", 5, "-o", path := tmp_path / "approved.json")
    lab.sections["work_bookings"][0]["day"] = "2027-06-01"
    (moved,) = events("--months", 5)
    assert (str(moved["dtstart"].dt), moved.get("status")) == ("2027-06-01", None)
    found = json.loads(plan("--months", 5, "--since", path, "--format", "json").stdout)["changes"]
    assert [(each["change"], each["days"]) for each in found] == [("moved", 18)]


def test_an_investigation_that_was_made_is_not_cancelled(events, lab):
    lab.check("SYS", "2026-12-17", against("REF", off=0.05))
    events()
    lab.event("SYS", "2026-12-18", "investigation", note="A loose screen.")
    found = [each for each in events("--on", "2026-12-21") if "investigation" in each["summary"]]
    assert [each.get("status") for each in found] == [None]


@pytest.mark.parametrize("is_withdrawn", [False, True])
def test_one_off_work_is_done_unless_its_system_has_gone(plan, lab, tmp_path, is_withdrawn):
    lab.check("SYS", "2026-12-17", against("REF", off=0.05))
    tests = lab.sections["initial_tests"]
    tests.remove(found := next(t for t in tests if t["test"] == "proximity"))
    plan("-o", path := tmp_path / "approved.json")
    if is_withdrawn:
        lab.event("SYS", "2026-12-19", "withdrawn")
    else:
        lab.event("SYS", "2026-12-19", "investigation", note="A loose screen.")
        tests.append(found)  # An old report has turned up.
    result = plan("--on", "2026-12-21", "--since", path, "--format", "json")
    changes = {c["kind"]: (c["change"], c["now"]) for c in json.loads(result.stdout)["changes"]}
    expected = [("dropped", None)] * 2 if is_withdrawn else [("done", "2026-12-19"), ("done", None)]
    assert [changes["investigation"], changes["initial_test"]] == expected
