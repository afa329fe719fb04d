"""Margins, lead times, shutdowns and the days that work takes."""

from datetime import date

import pytest

from tests.places import REFERENCE_LAB, TODAY
from tests.planning.records import Records, by_comparison, dates, work

D = date.fromisoformat


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("title: T", "2027-08-31"),
        ("margin: 0 days", "2027-09-14"),
        ("margin: 4 weeks", "2027-08-17"),
    ],
)
def test_work_keeps_its_margin(lab, policy, text, day):
    assert dates(work(lab.plan(TODAY, policy(text)), "SYS")) == [
        ("check", "2027-09-14", "2027-09-14", day)
    ]


def test_the_margin_does_not_put_a_check_just_before_a_test(lab):
    kinds = [a.kind for a in work(lab.plan(TODAY, months=24), "SYS")]
    assert kinds == ["performance_check", "performance_test"]


def test_an_outside_calibration_has_a_day_to_order_and_keeps_its_day(lab, policy):
    lab.calibrator("METER", "2026-06-15", "1 year")
    chosen = policy("turnaround: 1 week\nlead_time: 6 weeks")
    for on in (TODAY, "2027-05-03"):
        first = work(lab.plan(on, chosen), "METER")[0]
        days = first.order_by, first.leaves, first.scheduled
        assert days == (D("2027-04-13"), D("2027-05-25"), D("2027-06-01"))
    missed = work(lab.plan("2027-06-01", chosen), "METER")[0]
    assert (missed.scheduled, missed.leaves) == (None, D("2027-07-13"))
    assert "42 days' notice" in missed.obstacle


def test_work_of_several_days_takes_up_each_of_them(lab, policy):
    lab.system("TWIN", test_interval="3 years")
    lab.test("TWIN", "2026-09-14", by_comparison("REF"))
    text = "visits_per_day: 1\ndurations: [{work: performance_check, of: SYS, takes: 3 days}]"
    plan = lab.plan(TODAY, policy(text))
    check = work(plan, "SYS")[0]
    assert (check.starts, check.scheduled) == (D("2027-08-27"), D("2027-08-31"))
    assert work(plan, "TWIN")[0].scheduled == D("2027-08-26")


@pytest.mark.parametrize(("country", "day"), [("DE", "2027-11-01"), ("de-by", "2027-10-29")])
def test_all_saints_day_is_a_holiday_in_bavaria(lab, policy, country, day):
    lab.system("LATE", test_interval="3 years")
    lab.test("LATE", "2026-11-15", by_comparison("REF"))
    assert work(lab.plan(TODAY, policy(f"country: {country}")), "LATE")[0].day == D(day)


def test_a_target_moves_to_the_end_of_the_month_and_a_deadline_does_not(lab, policy):
    lab.system("OFTEN", test_interval="3 years", check_interval="6 months")
    lab.test("OFTEN", "2026-09-14", by_comparison("REF"))
    plan = lab.plan(TODAY, policy("targets: month_end"))
    assert dates(work(plan, "OFTEN"))[0] == ("check", "2027-03-31", "2027-09-14", "2027-03-31")
    assert dates(work(plan, "SYS"))[0] == ("check", "2027-09-14", "2027-09-14", "2027-08-31")


def test_work_comes_once_before_a_long_shutdown(policy):
    text = "shutdowns: [{from: 2027-01-11, until: 2027-04-16}]"
    plan = Records(folder=REFERENCE_LAB).plan(TODAY, policy(text), months=7)
    before = [(a.subject, a.kind) for a in plan.activities if a.day < D("2027-01-11")]
    assert before.count(("LI-1200", "performance_check")) == 1
    assert {kind for name, kind in before if name == "IMP-800"} == {"performance_test"}


def test_a_component_is_sent_away_for_its_systems_test(policy):
    names = "DIV-LI", "DIV-REF-IMP", "AC-500"
    text = f"turnarounds: [{', '.join(f'{{of: {name}, takes: 6 weeks}}' for name in names)}]"
    lab = Records(folder=REFERENCE_LAB)
    plan = lab.plan(TODAY, policy(text))
    divider, test = work(plan, "DIV-LI")[0], work(plan, "LI-1200", "performance_test")[0]
    assert ((divider.day - divider.leaves).days, divider.id in test.after) == (42, True)
    assert not any(divider.leaves <= a.day <= divider.day for a in work(plan, "LI-1200"))
    reference = work(plan, "REF-IMP")[0]
    assert (reference.day - reference.leaves).days == 42
    assert "This plan does not send AC-500 away, so that turnaround has no effect." in plan.notes
    assert any("no `turnaround` for REC-LI" in note for note in plan.notes)

    sent = {"kind": "away", "date": "2027-04-12", "back_by": "2027-06-07"}
    lab.add("equipment_movements", subject="DIV-LI", **sent)
    plan = lab.plan(TODAY, policy(text))
    assert [(a.id, a.day) for a in work(plan, "DIV-LI")] == [(divider.id, D("2027-06-07"))]
    assert work(plan, "LI-1200", "performance_test")[0].day > D("2027-06-07")


def test_a_scope_that_names_calibrators_covers_the_next_certificate(lab):
    lab.sections["organisations"][1]["accreditation"]["scope"].append({"equipment": "calibrator"})
    lab.calibrator("METER", "2026-06-15", "1 year", "CAL")
    first = work(lab.plan(TODAY), "METER")[0]
    assert (first.procedure.organisation, first.notes) == ("CAL", ())
