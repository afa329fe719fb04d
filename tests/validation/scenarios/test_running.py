"""The runner itself: a scenario must be able to fail, and a faulty one must be refused."""

from dataclasses import replace

import pytest

from compliance.assessment.assessment import assess
from compliance.engine.rulebook import Rulebook
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.shipped import shipped_rulebook
from compliance.validation.scenarios.running import DEFAULT_DAY, read_scenarios, shipped_scenarios
from tests.places import REFERENCE_LAB


@pytest.fixture
def story(tmp_path):
    def read(keys):
        path = tmp_path / "story.yaml"
        path.write_text(f"subject: AC-500\nscenarios:\n  - {{name: A story., {keys}}}\n", "utf-8")
        (scenario,) = read_scenarios(path)
        return scenario

    return read


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ("rule: uncertainty, status: fail", "expected fail; found pass"),
        ("rule: uncertainty, silent: true", "expected no finding"),
        ("rule: dc-time-constant, status: pass", "there is no finding"),
        ("rule: uncertainty, range: dc, status: pass", "there is no such range"),
        ("rule: uncertainty, range: dc, silent: true", "there is no such range"),
        ("rule: uncertanty, silent: true", "there is no such rule"),
        ("rule: uncertainty, status: pass, says: ripple", "the words 'ripple'"),
        ("rule: uncertainty, status: pass, value: 1.08 %", "the value 1.08 %"),
        ("rule: uncertainty, status: pass, basis: declared", "a declared result"),
        ("rule: check-interval, status: pass, due: 2027-12-06", "the last day 2027-12-06"),
        ("verdict: incomplete", "expected the verdict incomplete; found conforms"),
        ("scale_factor: 1027.9", "expected the figure 1027.9"),
        ("uncertainty: 1.10 %", "expected the figure 1.10 %"),
        ("subject: AC-501, rule: uncertainty, silent: true", "there is no such subject"),
    ],
)
def test_a_wrong_expectation_is_a_fault(story, keys, fault):
    assert fault in " ".join(story(keys).run())


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("remove: events/AC-500", "matches nothing"),
        ("remove: systems/AC-500/colour", "matches nothing"),
        ("remove: systems/#8", "matches nothing"),
        ("set: systems/AC-501/description, to: x", "matches nothing"),
        ("set: systems/AC-500/a/b, to: x", "matches nothing"),
        ("remove: performance_checks/AC-500", "matches 3 entries"),
        ("set: systems/AC-500/colour, to: red", "Unknown key 'colour'"),
        ("set: systems/AC-500/description, with: {a: b}", "keys with values"),
        ("add: systems/AC-500/description, with: x", "neither a list"),
        ("add: events, with: {system: AC-501, date: 2026-01-01, kind: withdrawn}", "no system"),
        ("set: systems/AC-500", "write `set` and `to`"),
    ],
)
def test_a_change_that_does_nothing_is_refused_with_its_line(story, change, cause):
    with pytest.raises(InputError, match=f"story.yaml:3: .*{cause}"):
        story(f"verdict: conforms, changes: [{{{change}}}]").run()


@pytest.mark.parametrize(
    "keys", ["rule: uncertainty", "status: pass", "rule: uncertainty, says: x"]
)
def test_a_story_that_expects_nothing_definite_is_refused(story, keys):
    with pytest.raises(InputError, match=r"story\.yaml:3"):
        story(keys)


def test_changes_stay_in_their_scenario_and_cutting_down_changes_no_finding(story):
    removal = "changes: [{remove: performance_tests/AC-500/scale_factor/levels/#2}]"
    assert story(f"verdict: does_not_conform, {removal}").run() == []
    whole = assess(load_laboratory(REFERENCE_LAB), DEFAULT_DAY)
    cut = story("verdict: conforms").assess()
    assert [system.id for system in cut.systems] == ["AC-500", "REF-AC"]
    assert cut.findings == tuple(f for f in whole.findings if f.subject in ("AC-500", "REF-AC"))


@pytest.mark.parametrize("factor", [0.98, 1.02])
def test_an_altered_limit_is_caught(factor):
    pack = shipped_rulebook()[IEC_60060_2]
    rule = pack.rules["check-by-comparison"]
    altered = replace(rule, limit=rule.limit._replace(value=rule.limit.value * factor))
    rulebook = Rulebook(
        {
            **shipped_rulebook().packs,
            IEC_60060_2: replace(pack, rules=pack.rules | {rule.id: altered}),
        }
    )
    assert any(s.run(rulebook) for s in shipped_scenarios() if rule.id in s.rule_ids)
