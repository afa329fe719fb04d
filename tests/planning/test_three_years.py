"""A laboratory lives by its plan for three years, and plans anew each month and on any news."""

from dataclasses import replace
from datetime import date
from random import Random

from compliance.assessment.assessment import assess
from compliance.assessment.past.history import history
from compliance.planning import arranging
from tests.planning.carrying_out import DAY, carry_out
from tests.planning.records import Records, against, by_comparison, with_calibrator

FIRST, LAST = date(2027, 1, 1), date(2029, 12, 31)
POLICY = (
    "visits_per_day: 1\nturnaround: 3 weeks\nshutdowns: [{from: 2028-07-24, until: 2028-08-18}]"
)


def laboratory():
    records = Records()
    records.calibrator("CALIB", "2026-05-04", "1 year")
    records.reference("REF", "2025-10-06", "CAL", test_interval="2 years")
    records.system("ONE", test_interval="2 years", check_interval="6 months")
    records.test("ONE", "2026-08-17", by_comparison("REF"))
    records.system("TWO", test_interval="3 years")
    records.test("TWO", "2025-11-10", by_comparison("REF"))
    records.check("TWO", "2026-10-26", with_calibrator("CALIB", {"TWO-DIV": 1000, "TWO-DVM": 1}))
    return records


class Simulation:
    def __init__(self, seed, policy):
        self.random, self.policy, self.records = Random(seed), policy, laboratory()
        self.announced, self.moved, self.news, self.upset = set(), [], [], set()
        self.quiet_months = 0
        self.replan(FIRST)

    def replan(self, day):
        self.plan = self.records.plan(day, self.policy)
        for name, _, first, last, _ in self.plan.lapses:
            days = ((last or LAST) - first).days + 1
            self.announced |= {(name, first + DAY * n) for n in range(days)}

    def new_month(self, day):
        """Since the last plan all has gone as it said, so what is left of it must stand."""
        before = {a.id: a.day for a in self.plan.activities if a.day >= day}
        self.replan(day)
        after = {a.id: a.day for a in self.plan.activities}
        self.moved += [(day, name) for name in before if after.get(name) != before[name]]
        self.quiet_months += bool(before)

    def mishap(self, activity, day):
        """Record what goes wrong with the work of this day, if anything does."""
        lab, name = self.plan.assessment.lab, activity.subject
        if activity.id in self.upset:
            return None
        self.upset.add(activity.id)
        if activity.leaves and self.random.random() < 0.6:
            back_by = day + DAY * self.random.choice([7, 21, 35])
            self.records.enter(arranging.sent(lab, name, day, back_by))
            return "late return"
        is_check = activity.kind == "performance_check" and name == "ONE"
        if is_check and day.year > FIRST.year and "failed check" not in self.news:
            changed = {"ONE-DIV": 1000, "ONE-DVM": 1}
            how = with_calibrator("CALIB", changed)
            how["components"]["values"][0]["scale_factor"] = 1020
            by_calibrator = activity.procedure.reference == "CALIB"
            how = how if by_calibrator else against(activity.procedure.reference, off=0.04)
            self.records.check(name, day, how)
            return "failed check"
        if not activity.leaves and self.random.random() < 0.3:
            self.records.enter(arranging.book(self.plan, activity, day + DAY * 7))
            return "slipped day"
        return None

    def work(self, day, done):
        for activity in self.plan.activities:
            lab = self.plan.assessment.lab
            if activity.order_by == day and activity.leaves != day:
                self.records.enter(arranging.book(self.plan, activity, activity.day))
            if activity.leaves == day and activity.arranged != "away":
                self.records.enter(arranging.sent(lab, activity.subject, day, activity.day))
            if activity.day != day or activity.id in done:
                continue
            if news := self.mishap(activity, day):
                self.news.append(news)
                self.replan(day)
                return self.work(day, done)
            done.add(activity.id)
            carry_out(replace(self.plan, activities=(activity,)), self.records)
            if activity.leaves:
                self.records.enter(arranging.returned(lab, activity.subject, day))
        return None

    def run(self):
        for day in (FIRST + DAY * n for n in range((LAST - FIRST).days + 1)):
            if day.day == 1 and day > FIRST:
                self.new_month(day)
            self.work(day, set())

    def lapsed(self):
        return {
            (name, period.first + DAY * n)
            for name, periods in history(assess(self.records.load(), LAST, today=LAST), FIRST)
            for period in periods
            if period.verdict != "conforms"
            for n in range((period.last - period.first).days + 1)
        }


def test_no_lapse_is_unannounced_and_nothing_moves_without_news(policy):
    simulation = Simulation(1, policy(POLICY))
    simulation.run()
    assert set(simulation.news) == {"late return", "slipped day", "failed check"}
    assert (simulation.moved, simulation.quiet_months) == ([], 35)
    lapsed = simulation.lapsed()
    assert lapsed
    assert sorted(lapsed - simulation.announced) == []
    assert not simulation.plan.needs_action
