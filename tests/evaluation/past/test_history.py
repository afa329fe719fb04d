import json
from datetime import date, timedelta
from itertools import groupby

import pytest

from compliance.evaluation.assessment import assess
from compliance.evaluation.past.history import history
from compliance.evaluation.past.since import changes_between
from compliance.evaluation.rulebook.overlays import packs_with
from compliance.metrology.decision_rules import DecisionRule
from compliance.records.loading import load_laboratory
from tests.places import EXAMPLES, REFERENCE_LAB
from tests.traceability import labs
from tests.traceability.labs import START, ac_lab, check, entry, written


def packs_of(overlay, folder):
    (path := folder / "own.yaml").write_text(overlay, encoding="utf-8")
    return packs_with([path], DecisionRule.SIMPLE)


def day_by_day(lab, first, last, packs=None):
    """The periods that come of assessing the whole laboratory afresh on every day."""
    days = [first + timedelta(offset) for offset in range((last - first).days + 1)]
    verdicts = {}
    for day in days:
        for system in assess(lab, day, packs).systems:
            verdicts.setdefault(system.id, []).append((day, system.verdict))
    return {
        name: [
            (run[0][0], run[-1][0], verdict)
            for verdict, group in groupby(each, key=lambda pair: pair[1])
            for run in [list(group)]
        ]
        for name, each in verdicts.items()
    }


def periods(lab, first, last, packs=None):
    found = history(assess(lab, last, packs), first)
    return {name: [(p.first, p.last, p.verdict) for p in each] for name, each in found}


@pytest.mark.parametrize("seed", [4, 5, 11])
def test_it_agrees_with_check_on_every_day(seed, tmp_path):
    lab = load_laboratory(written(labs.eventful(seed), tmp_path))
    span = START - timedelta(2), START + timedelta(labs.DAYS)
    packs = packs_of(labs.SHORT_INTERVALS, tmp_path)
    assert periods(lab, *span, packs) == day_by_day(lab, *span, packs)


def test_an_uncertainty_that_falls_and_rises_again_is_followed(tmp_path):
    """Two readings ask for a large k, which the growing drift first brings down."""
    records = ac_lab()
    entry(records, "systems", id="AC-500")["test_interval"] = "1 day"
    entry(records, "initial_tests", test="long_term_stability")["change"] = "9 %"
    level = entry(records, "performance_tests", system="AC-500")["scale_factor"]["levels"][0]
    level |= {"std_dev": "1 %", "n": 2}
    lab, span = load_laboratory(written(records, tmp_path)), (START, START + timedelta(85))
    expected = day_by_day(lab, *span)
    verdicts = [verdict for _, _, verdict in expected["AC-500"]]
    assert verdicts == ["does_not_conform", "conforms", "does_not_conform"]
    assert periods(lab, *span) == expected


def test_a_corrected_record_of_the_reference_changes_the_system_below(tmp_path):
    records = ac_lab()
    records["performance_checks"] += [
        check("REF-AC", "2026-03-01", 320, "sphere_gap", id="R"),
        check("REF-AC", "2026-03-20", 300, "sphere_gap", supersedes="R"),
    ]
    lab = load_laboratory(written(records, tmp_path))
    assert periods(lab, START, date(2026, 5, 1))["AC-500"] == [
        (START, date(2026, 3, 19), "does_not_conform"),
        (date(2026, 3, 20), date(2026, 5, 1), "conforms"),
    ]


def test_advice_that_the_laboratory_makes_binding_is_followed(tmp_path):
    lab = load_laboratory(EXAMPLES / "loss-and-comparison-lab")
    overlay = "format: 1\nrules: [{id: comparison-own-en, force: shall, within: 0.001}]"
    (compared,) = lab.records.comparisons
    span = compared.date - timedelta(3), compared.date + timedelta(3)
    expected = day_by_day(lab, *span, packs := packs_of(overlay, tmp_path))
    assert expected[compared.system][-1] == (compared.date, span[1], "does_not_conform")
    assert periods(lab, *span, packs) == expected


def history_json(run, path, *arguments):
    result = run("history", path, "--format", "json", "--system", "AC-500", *arguments)
    return result.exit_code, json.loads(result.stdout)["systems"][0]


def test_a_lapse_starts_on_the_day_after_the_last_and_gives_its_cause(run):
    status, system = history_json(run, REFERENCE_LAB, "--on", "2028-03-01")
    assert [(p["from"], p["to"], p["verdict"]) for p in system["periods"]] == [
        ("2026-03-10", "2027-12-07", "conforms"),
        ("2027-12-08", "2028-03-01", "does_not_conform"),
    ]
    assert "due by 2027-12-07" in system["periods"][1]["cause"]
    assert status == 1


@pytest.fixture
def mended(tmp_path):
    records = ac_lab()
    records["performance_checks"].append(check("AC-500", "2026-10-01", 320))
    records["events"].append({"system": "AC-500", "date": "2026-10-05", "kind": "investigation"})
    labs.retest(records, "AC-500", "2026-10-12")
    return written(records, tmp_path)


def test_a_closed_lapse_shows_what_closed_it(run, mended):
    status, system = history_json(run, mended, "--on", "2026-12-18")
    _, lapse, after = system["periods"]
    assert (lapse["from"], lapse["to"], status) == ("2026-10-01", "2026-10-11", 0)
    assert "+6.67 %" in lapse["cause"]
    assert after["cause"].startswith("Performance test.")


@pytest.mark.parametrize(
    ("day", "verdict", "status", "in_doubt"),
    [
        ("2026-09-07", "conforms", 0, False),
        ("2026-09-30", "conforms", 0, True),
        ("2026-10-11", "does_not_conform", 1, False),
        ("2026-10-12", "conforms", 0, False),
    ],
)
def test_one_day_is_answered_with_hindsight(run, mended, day, verdict, status, in_doubt):
    found, system = history_json(run, mended, "--on", "2026-12-18", "--day", day)
    assert [(p["from"], p["to"], p["verdict"]) for p in system["periods"]] == [(day, day, verdict)]
    assert (found, bool(system["doubts"])) == (status, in_doubt)


def test_a_day_out_of_service_is_no_success(run, mended):
    result = run(
        "history", mended, "--on", "2026-12-18", "--system", "AC-500", "--day", "2026-01-05"
    )
    assert result.exit_code == 2
    assert "not in service until 2026-03-10" in result.stdout


@pytest.mark.parametrize(
    "arguments",
    [
        ["--day", "2027-01-01"],
        ["--day", "2026-05-01", "--since", "2026-04-01"],
        ["--since", "2026-05-01", "--until", "2026-04-01"],
        ["--system", "AC-5"],
    ],
)
def test_a_question_without_an_answer_is_refused(run, mended, arguments):
    result = run("history", mended, "--on", "2026-12-18", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")


def test_only_findings_that_came_or_went_have_changed(mended):
    lab = load_laboratory(mended)

    def changed(earlier, later):
        found = changes_between(
            *(assess(lab, date.fromisoformat(d)) for d in (earlier, later)), (), ()
        )
        sides = found.ended, found.arose
        return [{f.rule for f in side if f.status.needs_action} for side in sides]

    lapse = {"check-by-comparison", "performance-test-after-failed-check"}
    assert changed("2026-09-30", "2026-10-01") == [set(), lapse]
    assert changed("2026-10-01", "2026-10-12") == [lapse, set()]
    assert changed("2028-02-01", "2028-03-01") == [set(), set()]  # Overdue by more days.
