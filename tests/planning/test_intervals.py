"""What falls due when."""

from datetime import date

import pytest

from compliance.reports.documents.plan_words import lateness
from tests.files import rulebook_under
from tests.places import TODAY
from tests.planning.records import Records, against, by_certificate, by_comparison, dates, work

pytestmark = pytest.mark.usefixtures("no_room")


def test_each_occurrence_counts_from_the_day_of_the_one_before(lab):
    assert dates(work(lab.plan(TODAY, months=48), "SYS")) == [
        ("check", "2027-09-14", "2027-09-14", "2027-09-14"),
        ("test", "2028-09-15", "2030-09-15", "2028-09-14"),  # in place of the check of that day
        ("check", "2029-09-14", "2029-09-14", "2029-09-14"),
        ("check", "2030-09-14", "2030-09-14", "2030-09-13"),  # due on a Saturday
    ]


def test_a_yearly_test_needs_no_check(lab):
    lab.system("YEARLY")
    lab.test("YEARLY", "2026-03-10", by_comparison("REF"))
    assert dates(work(lab.plan(TODAY, months=24), "YEARLY")) == [
        ("test", "2027-03-10", "2031-03-10", "2027-03-10"),
        ("test", "2028-03-10", "2032-03-10", "2028-03-10"),
    ]


def test_a_year_from_a_leap_day_and_a_month_from_a_month_end(lab):
    lab.check("SYS", "2028-02-29", against("REF"))
    lab.system("MONTHLY", check_interval="1 month")
    lab.test("MONTHLY", "2028-01-31", by_comparison("REF"))
    lab.test("SYS", "2028-02-01", by_comparison("REF"))
    plan = lab.plan("2028-02-29")
    assert work(plan, "SYS")[0].deadline == date(2029, 2, 28)
    assert [str(a.due) for a in work(plan, "MONTHLY")[:2]] == ["2028-02-29", "2028-03-29"]


@pytest.mark.parametrize(("on", "overdue"), [("2027-09-14", False), ("2027-09-15", True)])
def test_the_last_day_is_in_time(lab, on, overdue):
    plan = lab.plan(on)
    check = work(plan, "SYS")[0]
    assert (check.overdue, str(check.scheduled), plan.needs_action) == (overdue, on, overdue)


def test_passing_only_the_own_interval_is_not_overdue(lab):
    lab.check("SYS", "2028-09-01", against("REF"))
    plan = lab.plan("2028-10-07")
    assert dates(work(plan, "SYS"))[0] == ("test", "2028-09-15", "2030-09-15", "2028-10-09")
    assert not plan.needs_action


def test_the_check_of_a_reference_has_the_deadline_of_its_calibration(lab):
    first = dates(work(lab.plan(TODAY), "REF"))[0]
    assert first == ("check", "2025-06-03", "2029-06-03", str(TODAY))


def test_a_repaired_system_is_checked_at_short_intervals_for_a_year(lab):
    lab.event("SYS", "2026-12-01", "minor_repair")
    dues = [str(a.due) for a in work(lab.plan(TODAY, months=20), "SYS")]
    assert dues == ["2027-03-01", "2027-06-01", "2027-09-01", "2027-12-01"]


def test_a_system_is_made_ready_before_it_enters_service(lab):
    lab.system("NEW", in_service="2027-05-01")
    lab.sections["initial_tests"].pop()
    plan = lab.plan(TODAY)
    initial, test, check = work(plan, "NEW")[:3]
    assert dates([initial, test, check]) == [
        ("test", "2027-05-01", "2027-05-01", "2026-12-18"),
        ("test", "2027-05-01", "2027-05-01", "2027-04-30"),
        ("check", "2027-08-01", "2028-04-30", "2027-07-30"),
    ]
    assert initial.id in test.after
    assert not plan.needs_action


def test_nothing_is_planned_for_what_is_withdrawn_or_has_ended(lab):
    lab.event("SYS", "2026-11-02", "withdrawn")
    lab.system("ENDING", ranges={"ac": {"valid_until": "2027-03-09"}})
    lab.test("ENDING", "2026-03-10", by_comparison("REF"))
    plan = lab.plan(TODAY)
    assert work(plan, "SYS") == work(plan, "ENDING") == []
    assert "SYS was withdrawn on 2026-11-02, so nothing is planned for it." in plan.notes


def test_polarities_are_tested_apart_and_checked_together(lab):
    lab.system("DC", ranges=["dc"], test_interval="2 years")
    lab.test("DC", "2026-03-10", by_certificate("CAL"), "dc", polarity="positive")
    found = [(a.kind, a.polarity, a.overdue) for a in work(lab.plan(TODAY), "DC")]
    assert found == [("performance_test", "negative", True), ("performance_check", None, False)]


def test_the_policies_that_ship(lab):
    def first_test(policy):
        return str(work(lab.plan(TODAY, policy, months=60), "SYS", "performance_test")[0].due)

    assert [*map(first_test, ["annual", "own", "stability", "longest"])] == [
        "2026-09-15",
        "2028-09-15",
        "2028-09-15",
        "2030-09-15",
    ]


def test_an_uncertainty_that_grows_past_its_limit_sets_the_deadline(lab):
    lab.system("DRIFTING", drift="1 %")
    lab.test("DRIFTING", "2026-03-10", by_certificate("CAL"))
    # Beside the drift: u_cert 0.2 %, and four half-widths of 0.1 % and one of 0.01 %.
    years = (1.5**2 - 0.2**2 - (4 * 0.1**2 + 0.01**2) / 3) ** 0.5 * 3**0.5
    test = work(lab.plan(TODAY, "longest", months=36), "DRIFTING", "performance_test")[0]
    assert (test.deadline - date(2026, 3, 10)).days == int(years * 365.25)
    assert test.due == test.deadline
    assert "5.10.3" in test.clauses


def test_intervals_come_from_the_rules(lab, tmp_path):
    rules = "rules: [{id: check-interval, at_most: 6 months}]"
    plan = lab.plan(TODAY, rulebook=rulebook_under(rules, tmp_path))
    assert [str(a.deadline) for a in work(plan, "SYS")] == ["2027-03-14", "2027-09-12"]


def test_calibrators_and_loss_instruments_follow_their_intervals(lab):
    lab.add("components", id="METER", kind="power_meter", test_interval="6 months")
    lab.calibration("METER", "2026-08-31")
    lab.add("components", id="NEVER", kind="thermometer")
    lab.calibrator("FAILED", "2026-11-02", result="fail")
    lab.calibrator("TWO", "2026-02-02", "1 year", voltage_type="ac")
    lab.calibration("TWO", "2026-10-05", voltage_type="dc")
    plan = lab.plan(TODAY)
    assert dates(work(plan, "METER")) == [
        ("calibration", "2027-02-28", "2027-02-28", "2027-02-26"),
        ("calibration", "2027-08-26", "2027-08-26", "2027-08-26"),
    ]
    assert work(plan, "METER")[0].clauses == ("EN 60076-19:2015 9.2",)
    assert {a.subject for a in plan.activities if a.overdue} == {"NEVER", "FAILED"}
    assert [a.id for a in work(plan, "TWO")] == ["TWO/ac/calibration/2", "TWO/dc/calibration/2"]


def test_a_calendar_year_leaves_out_earlier_work_unless_it_is_late(lab):
    lab.add("components", id="NEVER", kind="calibrator", test_interval="9 years")
    plan = lab.plan(TODAY, first_day=date(2028, 1, 1), last_day=date(2028, 12, 31))
    early = [a for a in plan.activities if a.day.year < 2028]
    assert {a.overdue for a in early} == {True, False}
    assert all(a.overdue or a.due < plan.on for a in early)
    assert {(a.day.year, a.overdue) for a in plan.activities[len(early) :]} == {(2028, False)}
    assert "1 overdue, 1 behind target" in lateness(plan)
    assert plan.notes[0] == "The work that falls due before 2028-01-01 is taken as done."


def test_ids_survive_a_later_plan_and_a_recorded_result(lab):
    before = [a.id for a in work(lab.plan(TODAY, months=48), "SYS")]
    lab.check("SYS", "2027-08-02", against("REF"))
    after = [a.id for a in work(lab.plan("2027-08-03", months=48), "SYS")]
    assert before[0] == "SYS/ac/performance_check/2"
    assert before[0] not in after
    assert set(before[1:]) <= set(after)


def test_a_laboratory_with_nothing_due():
    records = Records()
    records.reference("REF", "2026-12-01")
    assert records.plan(TODAY, months=3).activities == ()


def test_a_laboratorys_new_rules_are_cured_or_reported(lab, tmp_path):
    shared = "clauses: [QM 1], requirement: R, applies_to: {class: approved}"
    rules = f"""rules:
          - {{id: often, measure: check_age, at_most: 2 months, {shared}}}
          - {{id: long, measure: operating_time, at_least: 9 h, {shared}}}"""
    plan = lab.plan(TODAY, rulebook=rulebook_under(rules, tmp_path))
    assert [finding.rule for finding in plan.activities[0].findings] == ["often"]
    assert [lapse[:4] for lapse in plan.lapses] == [("SYS", None, plan.on, None)]
