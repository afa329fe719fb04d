"""A plan that is carried out leaves `check` no lapse to find but those that the plan reported."""

from collections import defaultdict
from datetime import date
from random import Random

import pytest

from compliance.planning.policies import Weekday
from tests.places import DEMO_LAB, REFERENCE_LAB, TODAY
from tests.planning.carrying_out import DAY, carry_out, surprises
from tests.planning.generated import Generated
from tests.planning.records import Records


def assert_workable(plan, policy):
    by_id = {activity.id: activity for activity in plan.activities}
    assert len(by_id) == len(plan.activities)
    away = [(a.subject, a.leaves, a.day) for a in plan.activities if a.leaves]
    visits = defaultdict(set)
    for activity in plan.activities:
        day = activity.day
        assert plan.on <= (activity.leaves or day) <= day
        assert activity.due <= activity.deadline
        assert activity.overdue or (activity.scheduled is None) == (day > activity.deadline)
        assert activity.overdue or activity.deadline >= plan.on
        assert list(Weekday)[day.weekday()] in policy.working_days
        assert not any(each.first_day <= day <= each.last_day for each in policy.shutdowns)
        assert all(by_id[name].day <= day for name in activity.after)
        for subject, leaves, back in away:
            assert activity.procedure.reference != subject or not leaves <= day <= back
            if activity.subject == subject and activity.kind != "documentation":
                assert not leaves <= day < back
        if activity.procedure.way != "certificate" and activity.kind != "documentation":
            visits[day].add((activity.subject, activity.kind))
    assert all(len(each) <= (policy.visits_per_day or len(each)) for each in visits.values())


# In 16 and 29 an overdue check is delayed until a test is possible.
@pytest.mark.parametrize("seed", [*range(12), 16, 29])
def test_generated_laboratories(seed):
    generated = Generated(Random(seed))
    policy, months = generated.policy(), generated.random.choice([6, 12, 12, 26])
    plan = generated.records.plan(generated.on, policy, months=months)
    assert_workable(plan, policy)
    carry_out(plan, generated.records)
    assert list(surprises(plan, generated.records)) == []


def test_the_reference_laboratory_conforms_throughout_the_year():
    records = Records(folder=REFERENCE_LAB)
    plan = records.plan(TODAY)
    days = [plan.on + DAY * n for n in range(0, 366, 73)]
    assert plan.lapses == ()
    assert list(surprises(plan, records, days[-1:])) != []
    carry_out(plan, records)
    assert list(surprises(plan, records, days)) == []


@pytest.mark.parametrize(
    ("on", "policy"),
    [("2028-02-29", "own"), ("2026-12-18", "longest"), ("2026-12-31", "stability")],
)
def test_the_reference_laboratory_over_thirty_months(on, policy):
    records = Records(folder=REFERENCE_LAB)
    plan = records.plan(on, policy, months=30)
    carry_out(plan, records)
    assert list(surprises(plan, records)) == []


def test_the_plan_leads_the_demo_laboratory_back_to_conformity():
    records = Records(folder=DEMO_LAB)
    plan = records.plan(TODAY)

    def supply(activity):
        excuse = {"test": "wet_withstand", "stage": "type", "not_applicable": "Indoors"}
        records.add("initial_tests", subject="DIV-LI", date=activity.day, **excuse)

    carry_out(plan, records, supply)
    assert {lapse.last_day for lapse in plan.lapses} == {date(2026, 12, 20), date(2027, 1, 7)}
    assert list(surprises(plan, records)) == []
