"""No verdict, plan or worksheet depends on how a message is worded."""

import hashlib
from dataclasses import replace
from datetime import timedelta

import pytest

from compliance.assessment.past.history import history
from compliance.engine.rules import Rule
from compliance.planning.plan import make_plan
from compliance.planning.worksheets.activities import forms_of
from compliance.standards.iec60060_2 import budget
from compliance.validation.scenarios.running import shipped_scenarios

SCENARIOS = [each for each in shipped_scenarios() if "/table-" in each.source.file][::12]
SCENARIOS += shipped_scenarios()[::40]


def results(scenario):
    assessment = scenario.assess()
    plan = make_plan(assessment)
    periods = history(assessment, scenario.on - timedelta(120))
    return (
        [each._replace(message="", remedy="") for each in assessment.findings],
        [
            (a.id, a.day, a.due, a.deadline, a.after, replace(a.procedure, steps=()))
            for a in plan.activities
        ],
        [(form.section, form.parts) for form in forms_of(plan)],
        [
            (p.first, p.verdict, [len(c.arose) for c in p.changes])
            for h in periods
            for p in h.periods
        ],
    )


def reworded(text):
    return hashlib.sha256(text.encode()).hexdigest()


@pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda each: str(each.source))
def test_rewording_every_message_changes_nothing(scenario, monkeypatch):
    before, finding, term = results(scenario), Rule.finding, budget.Term

    def with_other_words(*arguments):
        found = finding(*arguments)
        return found._replace(message=reworded(found.message), remedy=reworded(found.remedy))

    monkeypatch.setattr(Rule, "finding", with_other_words)
    monkeypatch.setattr(budget, "Term", lambda s, c, name, *rest: term(s, c, reworded(name), *rest))
    assert results(scenario) == before
