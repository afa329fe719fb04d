"""What comes first, with what it is done, and what does not fit."""

from datetime import date

import pytest

from tests.places import TODAY
from tests.planning.records import (
    against,
    by_certificate,
    by_comparison,
    dates,
    with_calibrator,
    work,
)

pytestmark = pytest.mark.usefixtures("no_room")


def test_a_failed_check_is_investigated_before_the_test(lab):
    lab.check("SYS", "2026-12-01", against("REF", off=0.04))
    plan = lab.plan(TODAY)
    investigation, test = plan.activities[:2]
    assert dates([investigation, test]) == [
        ("investigation", "2026-12-01", "2026-12-01", "2026-12-18"),
        ("test", "2026-12-01", "2026-12-01", "2026-12-21"),
    ]
    assert test.after == (investigation.id,)
    assert [lapse[:4] for lapse in plan.lapses] == [("SYS", "ac", plan.on, date(2026, 12, 20))]
    lab.event("SYS", "2026-12-02", "investigation")
    assert dates(work(lab.plan(TODAY), "SYS"))[0] == (
        "test",
        "2026-12-01",
        "2026-12-01",
        str(TODAY),
    )


def test_an_overdue_reference_is_calibrated_before_it_is_used(lab, policy):
    plan = lab.plan("2029-07-02", policy("turnaround: 3 weeks"))
    calibration, test = work(plan, "REF")[0], work(plan, "SYS", "performance_test")[0]
    assert (str(calibration.leaves), str(calibration.scheduled)) == ("2029-07-02", "2029-07-23")
    assert (str(test.scheduled), test.after) == ("2029-07-24", (calibration.id,))
    # The overdue check does not wait three weeks for the reference.
    check = work(plan, "SYS")[0]
    assert (check.scheduled, check.procedure.reference) == (plan.on, "CALIB")


def test_work_moves_to_before_its_reference_leaves(lab, policy):
    lab.sections["systems"][0]["test_interval"] = "40 months"
    plan = lab.plan(TODAY, policy("turnarounds: [{of: REF, takes: 4 weeks}]"))
    calibration = work(plan, "REF", "performance_test")[0]
    assert (str(calibration.leaves), str(calibration.scheduled)) == ("2027-09-03", "2027-10-01")
    assert dates(work(plan, "SYS")) == [("check", "2027-09-14", "2027-09-14", "2027-09-02")]


def test_a_lapsed_calibrator_is_calibrated_before_the_check(lab):
    lab.calibrator("OLD", "2025-11-03", "1 year")
    lab.check("SYS", "2026-10-05", with_calibrator("OLD", {"SYS-DIV": 1000, "SYS-DVM": 1}))
    plan = lab.plan("2027-10-06")
    calibration, check = work(plan, "OLD")[0], work(plan, "SYS")[0]
    assert (str(calibration.day), str(check.day)) == ("2027-10-06", "2027-10-07")
    assert check.after == (calibration.id,)


def test_two_overdue_systems_cannot_vouch_for_each_other(lab):
    lab.sections["components"][0]["kind"] = "instrument"
    lab.event("REF", "2026-10-01", "withdrawn")
    lab.system("TWIN", test_interval="3 years")
    lab.test("TWIN", "2025-09-15", by_certificate("CAL"))
    lab.check("TWIN", "2026-09-15", against("SYS"))
    lab.check("SYS", "2026-09-16", against("TWIN"))
    plan = lab.plan("2027-10-04")
    means = {a.procedure.reference or a.procedure.air_gap for a in plan.activities if a.overdue}
    assert means in ({"sphere gap", "SYS"}, {"sphere gap", "TWIN"})


def test_all_ranges_share_a_visit(lab):
    lab.system("BOTH", ranges=["ac", "dc"])
    lab.test("BOTH", "2026-03-10", by_comparison("REF"))
    lab.test("BOTH", "2026-08-11", by_certificate("CAL"), "dc")
    assert dates(work(lab.plan(TODAY), "BOTH")) == [
        ("test", "2027-03-10", "2031-03-10", "2027-03-10"),
        ("test", "2027-08-11", "2031-08-11", "2027-03-10"),
    ]


def test_work_moves_to_before_a_shutdown(lab, policy):
    text = "working_days: [Mon, Tue]\nshutdowns: [{from: 2027-08-31, until: 2027-09-30}]"
    assert str(work(lab.plan(TODAY, policy(text)), "SYS")[0].scheduled) == "2027-08-30"


def test_what_does_not_fit_has_its_reason_and_its_lapse(lab, policy):
    text = "shutdowns: [{from: 2027-08-31, until: 2027-09-30, reason: New roof}]"
    plan = lab.plan("2027-09-01", policy(text))
    check = work(plan, "SYS")[0]
    assert (check.scheduled, check.overdue, plan.needs_action) == (None, False, False)
    assert check.obstacle == (
        "The laboratory is shut until 2027-09-30 (New roof). The first possible day is 2027-10-01."
    )
    assert [lapse[2:4] for lapse in plan.lapses] == [(date(2027, 9, 15), date(2027, 9, 30))]


def test_a_turnaround_that_is_too_long_does_not_fit(lab, policy):
    calibration = work(lab.plan("2029-05-28", policy("turnaround: 3 weeks")), "REF")[0]
    assert calibration.scheduled is None
    assert calibration.obstacle.startswith("Its calibration takes 21 days.")


def crowd(lab, count, **more):
    for number in range(count):
        lab.system(name := f"S{number}", **more)
        lab.test(name, "2026-09-14", by_comparison("REF"))


def test_a_full_day_moves_work_earlier(lab, policy):
    crowd(lab, 4, test_interval="3 years")
    plan = lab.plan(TODAY, policy("visits_per_day: 2"))
    assert [a.day.day for a in plan.activities if a.day.month == 9] == [10, 13, 13, 14, 14]


def test_too_little_capacity_is_reported(lab, policy):
    crowd(lab, 2, test_interval="3 years")
    plan = lab.plan("2027-09-13", policy("visits_per_day: 1"), months=1)
    (unfit,) = (a for a in plan.activities if a.obstacle)
    assert "`visits_per_day` is 1" in unfit.obstacle
    # The reference's check is only recommended, so it gives way to those with a deadline.
    assert work(plan, "REF")[0].day > date(2027, 9, 14)


def test_a_check_bridges_the_time_until_the_test_is_possible(lab, policy):
    lab.system("YEARLY")
    lab.test("YEARLY", "2026-12-21", by_comparison("REF"))
    lab.event("REF", "2027-12-01", "major_repair")
    check, test = work(lab.plan("2027-12-15", policy("turnaround: 3 weeks")), "YEARLY")[:2]
    assert dates([check, test]) == [
        ("check", "2027-12-21", "2027-12-21", "2027-12-21"),
        ("test", "2027-12-21", "2031-12-21", "2028-01-06"),
    ]


def test_an_accreditation_that_ends_sends_the_reference_elsewhere(lab):
    lab.sections["organisations"][1]["accreditation"]["until"] = "2029-03-31"
    plan = lab.plan(TODAY, months=36)
    calibration = work(plan, "REF", "performance_test")[0]
    assert calibration.procedure.organisation == "NMI"
    assert "the accreditation of CAL had ended on 2029-03-31" in calibration.notes[0]
    assert "The accreditation of CAL ends on 2029-03-31." in plan.notes


def test_a_missing_type_test_needs_no_new_calibration(lab):
    tests = lab.sections["initial_tests"]
    tests[:] = [test for test in tests if test["test"] != "ambient_temperature"]
    plan = lab.plan(TODAY)
    (cure,) = (a for a in plan.activities if a.overdue)
    assert cure.kind == "initial_test"
    assert set(cure.findings) == {f for f in plan.assessment.findings if f.status.needs_action}
    assert len(cure.findings) == 2


def test_a_waiver_changes_only_whether_the_plan_needs_action(lab):
    lab.add(
        "waivers",
        subject="SYS",
        rule="check-interval",
        reason="R",
        approver="A",
        expires="2027-12-31",
    )
    plan = lab.plan("2027-10-04")
    assert (plan.activities[0].overdue, plan.needs_action) == (True, False)


def test_a_range_that_was_just_tested_is_left_out_of_the_visit(lab):
    lab.system("BOTH", ranges=["ac", "dc"])
    lab.test("BOTH", "2026-01-12", by_comparison("REF"))
    lab.test("BOTH", "2026-12-14", by_certificate("CAL"), "dc")
    found = [(a.range, str(a.day)) for a in work(lab.plan(TODAY), "BOTH")]
    assert found == [("ac", "2027-01-12"), ("ac", "2027-12-14"), ("dc", "2027-12-14")]


def test_a_loop_of_calibrators_is_not_repeated(lab):
    lab.calibrator("SECOND", "2026-01-05", issuer="LAB", reference="CALIB")
    lab.calibration("CALIB", "2026-06-01", "LAB", reference="SECOND")
    (calibration,) = work(lab.plan(TODAY), "CALIB")
    assert (calibration.overdue, calibration.procedure.way) == (True, "certificate")
