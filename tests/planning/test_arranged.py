"""The plan follows what is away, booked, blocked, retired or announced."""

from datetime import date

import pytest

from compliance.planning import arranging
from compliance.planning.review import review_year
from compliance.records.problems import InputError
from compliance.records.syntax.yaml_writing import yaml_text
from tests.places import REFERENCE_LAB, TODAY
from tests.planning.carrying_out import carry_out, surprises
from tests.planning.records import Records, against, by_comparison, dates, work

D = date.fromisoformat
TEST, CHECK = "performance_test", "performance_check"
SIX_WEEKS = "visits_per_day: 1\nturnaround: 3 weeks\nturnarounds: [{of: REF-IMP, takes: 6 weeks}]"


def away(lab, subject, day, back_by, **more):
    lab.add("equipment_movements", subject=subject, date=day, kind="away", back_by=back_by, **more)


def book(lab, subject, kind, day, **more):
    lab.add("work_bookings", subject=subject, work=kind, day=day, **more)


def test_a_reference_that_has_left_is_not_sent_again(policy):
    lab = Records(folder=REFERENCE_LAB)
    away(lab, "REF-IMP", "2027-02-25", "2027-04-08")
    plan = lab.plan("2027-03-15", policy(SIX_WEEKS))
    test = work(plan, "REF-IMP")[0]
    assert (test.kind, test.arranged) == (TEST, "away")
    assert (test.leaves, test.scheduled) == (D("2027-02-25"), D("2027-04-08"))
    assert plan.lapses == ()
    users = [a.day for a in plan.activities if a.procedure.reference == "REF-IMP"]
    assert min(users) > D("2027-04-08")


def test_a_late_return_moves_what_depends_on_it(lab):
    lab.event("SYS", "2026-12-01", "major_repair")
    away(lab, "REF", "2026-11-20", "2026-12-22")
    assert work(lab.plan(TODAY), "SYS")[0].day == D("2026-12-23")
    late = lab.plan("2026-12-28")
    assert work(late, "SYS")[0].day == D("2027-01-05")
    assert any("REF was expected back by 2026-12-22" in note for note in late.notes)
    lab.enter(arranging.sent(lab.load(), "REF", D("2026-12-28"), D("2027-02-01")))
    assert work(lab.plan("2026-12-28"), "SYS")[0].day == D("2027-02-02")
    lab.enter(arranging.returned(lab.load(), "REF", D("2027-01-11")))
    plan = lab.plan("2027-01-12")
    assert (work(plan, "REF")[0].arranged, work(plan, "REF")[0].day) == ("back", plan.on)
    assert work(plan, "SYS")[0].day == D("2027-01-13")


def test_nothing_is_planned_on_a_system_whose_part_is_on_loan(lab):
    away(lab, "SYS-DVM", "2027-08-16", "2027-09-30", purpose="other")
    assert work(lab.plan(TODAY), "SYS")[0].day == D("2027-08-13")


def test_a_system_that_shares_a_part_waits_for_its_return(lab):
    lab.system("TWIN", test_interval="3 years")
    lab.sections["systems"][-1]["components"][1] = "SYS-DVM"
    away(lab, "TWIN", "2027-08-16", "2027-09-30", purpose="repair")
    assert work(lab.plan(TODAY), "SYS")[0].day == D("2027-08-13")


def test_a_booking_is_added_by_the_record_command(lab, run, tmp_path):
    (folder := tmp_path / "lab").mkdir()
    (folder / "lab.yaml").write_text(lab.text, encoding="utf-8")
    for day in (D("2027-08-02"), D("2027-08-09")):
        plan = Records(folder=folder).plan(TODAY)
        text = yaml_text(arranging.book(plan, work(plan, "SYS")[0], day))
        (path := tmp_path / "new.yaml").write_text(text, encoding="utf-8")
        assert run("record", folder, path, "--on", TODAY).exit_code == 0
        assert [a.day for a in work(Records(folder=folder).plan(TODAY), "SYS")] == [day]


def test_a_booking_stays_is_moved_and_is_given_up(lab):
    def check(on=TODAY):
        return (plan := lab.plan(on)), work(plan, "SYS")[0]

    lab.enter(arranging.book(*check(), D("2027-09-09")))
    for on in (TODAY, "2027-09-09"):
        booked = check(on)[1]
        assert (booked.scheduled, booked.arranged, booked.conflicts) == (
            D("2027-09-09"),
            "booked",
            (),
        )
    lab.enter(arranging.book(*check(), D("2027-09-20")))
    plan, late = check()
    assert (late.scheduled, late.deadline) == (D("2027-09-20"), D("2027-09-14"))
    assert late.conflicts == ("It is booked after its deadline of 2027-09-14.",)
    assert [lapse[2:4] for lapse in plan.lapses] == [(D("2027-09-15"), D("2027-09-19"))]
    lab.enter(arranging.cancel(lab.load(), late.booking))
    assert (check()[1].day, check()[1].arranged) == (D("2027-08-31"), None)


def test_a_booking_of_a_later_occurrence_leaves_the_next_one_alone(lab):
    plan = lab.plan(TODAY, months=40)
    first, later = work(plan, "SYS", CHECK)[:2]
    lab.enter(arranging.book(plan, later, D("2029-07-02")))
    found = work(lab.plan(TODAY, months=40), "SYS", CHECK)[:2]
    assert [(a.day, a.arranged) for a in found] == [(first.day, None), (D("2029-07-02"), "booked")]


def test_work_that_is_needed_now_does_not_wait_for_the_booking_of_a_later_one(lab):
    book(lab, "SYS", TEST, "2028-08-01", due="2028-09-15")
    lab.event("SYS", "2026-12-01", "major_repair")
    assert work(lab.plan(TODAY), "SYS")[0].day == TODAY


def test_a_booking_ends_with_its_result_and_a_missed_one_is_named(lab):
    book(lab, "SYS", CHECK, "2027-08-10")
    assert any("booked for 2027-08-10" in note for note in lab.plan("2027-08-12").notes)
    lab.check("SYS", "2027-08-05", against("REF"))
    assert work(lab.plan("2027-08-06", months=14), "SYS")[0].day.year == 2028


def test_a_booking_before_what_it_needs_is_flagged(lab):
    lab.check("SYS", "2026-12-01", against("REF", off=0.04))
    book(lab, "SYS", "investigation", "2027-01-12")
    book(lab, "SYS", TEST, "2027-01-11")
    away(lab, "REF", "2026-12-10", "2027-01-20", purpose="repair")
    test = work(lab.plan(TODAY), "SYS", TEST)[0]
    assert test.scheduled == D("2027-01-11")
    assert test.conflicts == (
        "REF is away for repair until 2027-01-20.",
        "It cannot begin before 2027-01-13.",
    )


def test_other_work_gives_way_to_a_booking(lab, policy):
    lab.system("TWIN", test_interval="3 years")
    lab.test("TWIN", "2026-09-14", by_comparison("REF"))
    book(lab, "TWIN", CHECK, "2027-08-31")
    assert work(lab.plan(TODAY, policy("visits_per_day: 1")), "SYS")[0].day == D("2027-08-30")


@pytest.mark.parametrize(("systems", "day"), [((), "2027-08-20"), (["SYS"], "2027-08-20")])
def test_work_comes_before_a_block(lab, systems, day):
    lab.enter(arranging.block(lab.load(), D("2027-08-23"), D("2027-09-30"), systems, "Order 7"))
    assert work(lab.plan(TODAY), "SYS")[0].day == D(day)
    book(lab, "SYS", CHECK, "2027-09-01")
    assert "is blocked until 2027-09-30 (Order 7)" in work(lab.plan(TODAY), "SYS")[0].conflicts[0]


def test_a_withdrawal_ends_the_work(lab):
    lab.enter(arranging.retired(lab.load(), "SYS", D("2028-06-01")))
    plan = lab.plan(TODAY, months=48)
    assert [a.day for a in work(plan, "SYS")] == [D("2027-08-31")]
    assert plan.lapses == ()


@pytest.mark.parametrize("withdrawn", ["2026-10-01", "2027-02-01"])
def test_a_return_from_storage_is_preceded_by_what_it_needs(lab, withdrawn):
    lab.event("SYS", withdrawn, "withdrawn")
    lab.event("SYS", "2028-03-01", "returned_to_service")
    plan = lab.plan(TODAY, months=18)
    assert dates(work(plan, "SYS"))[0] == ("check", "2028-03-01", "2028-03-01", "2028-02-16")
    assert (plan.lapses, plan.needs_action) == ((), False)
    carry_out(plan, lab)
    assert list(surprises(plan, lab, [D("2027-12-01"), D("2028-03-01")])) == []


@pytest.mark.parametrize(
    ("kind", "first"),
    [
        ("major_repair", [(TEST, "2027-03-08"), (CHECK, "2027-06-08")]),
        ("minor_repair", [(CHECK, "2027-06-04"), (CHECK, "2027-09-03")]),
    ],
)
def test_an_announced_repair_is_followed_by_its_work(lab, kind, first):
    lab.event("SYS", "2027-03-06", kind)  # a Saturday
    plan = lab.plan(TODAY)
    assert [(a.kind, str(a.scheduled)) for a in work(plan, "SYS")[:2]] == first
    carry_out(plan, lab)
    assert list(surprises(plan, lab, [date(2027, 3, day) for day in range(5, 10)])) == []


def test_an_announced_exchange_is_followed_by_a_check(lab):
    lab.add("components", id="NEW", kind="instrument")
    swap = {"removed": "SYS-DVM", "installed": "NEW", "equivalent": True}
    lab.event("SYS", "2027-03-02", "component_replaced", **swap)
    check = work(lab.plan(TODAY), "SYS")[0]
    assert (check.kind, check.scheduled) == (CHECK, D("2027-03-03"))


def test_a_retired_calibrator_owes_nothing(lab):
    lab.calibrator("OLD", "2024-01-10", "1 year")
    assert lab.plan(TODAY).needs_action
    lab.enter(arranging.retired(lab.load(), "OLD", D("2024-11-01")))
    plan = lab.plan(TODAY)
    assert (work(plan, "OLD"), plan.needs_action) == ([], False)


def test_an_item_of_the_register_is_planned_sent_and_reviewed_like_any_other(lab):
    line = {"item": "A-1", "imported_from": "list.csv", "interval": "1 year"}
    lab.add("register_entries", id="first", last_calibration="2026-06-15", **line)
    first = work(lab.plan(TODAY), "A-1")[0]
    assert (first.order_by, first.scheduled) == (D("2027-05-11"), D("2027-06-01"))
    away(lab, "A-1", "2027-06-01", "2027-06-21")
    assert work(lab.plan("2027-06-10"), "A-1")[0].scheduled == D("2027-06-21")
    lab.add("register_entries", supersedes="first", last_calibration="2027-06-18", **line)
    plan = lab.plan("2027-07-01")
    assert (plan.done[first.id], work(plan, "A-1")[0].due) == (D("2027-06-18"), D("2028-06-18"))
    assert [each.days_late for each in review_year(plan.assessment, 2027, only=["A-1"]).work] == [3]


def test_a_spare_with_an_interval_is_due_now(lab):
    lab.add("components", id="SPARE", kind="instrument", test_interval="1 year")
    first = work(lab.plan(TODAY), "SPARE")[0]
    assert (first.due, first.overdue, first.order_by) == (TODAY, True, TODAY)
    assert first.scheduled == D("2027-01-08")  # after three weeks' notice


@pytest.mark.parametrize(
    ("section", "record", "cause"),
    [
        ("equipment_movements", {"subject": "SYS", "kind": "retired", "date": TODAY}, "withdrawn"),
        ("equipment_movements", {"subject": "REF", "kind": "away", "date": TODAY}, "back_by"),
        ("work_bookings", {"subject": "SIS", "work": CHECK, "day": TODAY}, "SYS"),
        ("work_bookings", {"subject": "CALIB", "work": CHECK, "day": TODAY}, "calibration"),
        (
            "work_bookings",
            {"subject": "SYS", "work": CHECK, "day": TODAY, "ranges": "x"},
            "no range",
        ),
        ("bay_blocks", {"from": TODAY, "until": "2026-01-01"}, "reversed"),
    ],
)
def test_a_faulty_arrangement_is_refused(lab, section, record, cause):
    lab.add(section, **record)
    with pytest.raises(InputError, match=cause):
        lab.load()


def test_a_void_system_shows_since_when_its_test_is_owed(lab):
    lab.check("SYS", "2026-12-01", against("REF", off=0.04))
    lab.event("REF", "2026-12-07", "major_repair")
    found = {each.id: each.ranges[0].next_test for each in lab.plan(TODAY).assessment.systems}
    assert found == {"SYS": D("2026-12-01"), "REF": D("2026-12-07")}


@pytest.mark.parametrize(
    ("section", "record"),
    [
        ("work_bookings", {"work": "performance_check", "day": "2028-06-20"}),
        ("equipment_movements", {"kind": "away", "date": "2026-12-01", "back_by": "2028-06-20"}),
    ],
)
def test_a_day_beyond_the_horizon_hides_no_lapse_within_it(lab, section, record):
    lab.add(section, subject="SYS", **record)
    lapses = lab.plan("2026-12-18").lapses
    assert [(each.subject, str(each.first_day), str(each.last_day)) for each in lapses] == [
        ("SYS", "2027-09-15", "2028-06-19")
    ]


def test_overdue_work_stays_overdue_however_late_it_is_booked(lab):
    lab.add("work_bookings", subject="SYS", work="performance_check", day="2028-06-20")
    assert lab.plan("2027-10-01", months=1).needs_action


def test_what_comes_back_may_leave_again_on_the_same_day(lab):
    away = {"subject": "CALIB", "kind": "away"}
    lab.add(
        "equipment_movements", **away, date="2026-11-02", back_by="2026-12-10", purpose="repair"
    )
    lab.add("equipment_movements", **away, date="2026-12-18", back_by="2027-02-10")
    lab.add("equipment_movements", subject="CALIB", kind="back", date="2026-12-18")
    (found,) = work(lab.plan("2026-12-18"), "CALIB")
    assert (found.arranged, str(found.day)) == ("away", "2027-02-10")
