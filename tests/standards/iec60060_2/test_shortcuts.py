"""The evaluator's shortcuts change no result: each is held against a judgement from scratch."""

import os
from collections import Counter
from datetime import timedelta

import pytest

from compliance.records.configuration import Moment
from compliance.standards.iec60060_2.evaluator import Evaluator
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.shipped import shipped_rulebook
from compliance.validation.scenarios.running import shipped_scenarios

STEP = 1 if os.environ.get("HVCHECK_EXHAUSTIVE") else 12
SCENARIOS = [each for each in shipped_scenarios() if each.pack == "iec-60060-2-2010"][::STEP]


@pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda each: str(each.source))
def test_results_carried_over_from_other_days_are_those_of_the_day(scenario):
    lab, pack = scenario.laboratory.corrected(scenario.on), shipped_rulebook()[IEC_60060_2]
    used = Evaluator(lab, pack)
    for days in (-150, 0, 400, -20):
        moment, fresh = Moment(scenario.on + timedelta(days)), Evaluator(lab, pack)
        for name in lab.systems:
            findings = fresh.findings(fresh.lab.systems[name], moment)
            expected = Counter(finding for finding in findings if finding.status.needs_action)
            assert Counter(used.faults(used.lab.systems[name], moment)) == expected
            assert used.findings(used.lab.systems[name], moment) == findings


@pytest.mark.parametrize("scenario", SCENARIOS[::4], ids=lambda each: str(each.source))
def test_systems_judged_together_have_the_findings_of_each_judged_alone(scenario):
    lab, pack = scenario.laboratory.corrected(scenario.on), shipped_rulebook()[IEC_60060_2]
    together, apart, moment = Evaluator(lab, pack), Evaluator(lab, pack), Moment(scenario.on)
    expected = {name: apart.findings(system, moment) for name, system in apart.lab.systems.items()}
    assert together.findings_of(list(together.lab.systems.values()), moment) == expected
