import json

import pytest

from tests.places import DEMO_LAB, ON, REFERENCE_LAB, ROOT
from tests.planning.records import sound_lab


def test_the_json_of_the_reference_laboratory(run):
    result = run("plan", REFERENCE_LAB, *ON, "--format", "json")
    assert result.exit_code == 0
    activities = {each["id"]: each for each in json.loads(result.stdout)["activities"]}
    expected = {"subject": "LI-1200", "range": "li", "kind": "performance_check", "after": []}
    expected |= {"due": "2027-03-14", "deadline": "2027-12-14", "scheduled": "2027-03-12"}
    expected |= {"overdue": False, "clauses": ["4.3", "Table 4"]}
    assert activities["LI-1200/li/performance_check/3"].items() >= expected.items()
    assert "REF-IMP/li/performance_test/2" in activities["LI-1200/li/performance_test/2"]["after"]


def test_overdue_work_is_listed_first_and_sets_the_exit_status(run):
    result = run("plan", DEMO_LAB, *ON)
    assert result.exit_code == 1
    places = [result.stdout.index(text) for text in ("Overdue", "investigation", "March 2027")]
    assert places == sorted(places)
    assert run("plan", DEMO_LAB, *ON, "--system", "AC-500").exit_code == 0


def test_one_system_with_its_procedures_and_what_comes_first(run):
    text = run("plan", REFERENCE_LAB, *ON, "--system", "LI-1200", "--procedures").stdout
    assert "REF-IMP li: performance test" in text
    assert "T1 = 0.8 µs with T2 = 60 µs" in text
    assert "AC-500" not in text


def test_a_year(run):
    plan = json.loads(run("plan", REFERENCE_LAB, *ON, "--year", 2028, "--format", "json").stdout)
    assert (plan["from"], plan["to"]) == ("2028-01-01", "2028-12-31")
    assert max(each["scheduled"] for each in plan["activities"]).startswith("2028")


def test_a_policy_may_lie_among_the_records(run, policy):
    text = (ROOT / "plans" / "policies" / "own.yaml").read_text("utf-8")
    path = policy(f"{text}\nturnarounds: [{{of: REF, takes: 1 week}}]\nvisits_per_day: 2")
    (path.parent / "lab.yaml").write_text(sound_lab().text, encoding="utf-8")
    assert run("plan", path.parent, *ON, "--policy", path).exit_code == 0


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("turnarond: 3 weeks", "turnaround"),
        ("intervals: longer", "longest"),
        ("title: T\nworking_days: [mundy]", "policy.yaml:2"),
        ("shutdowns: [{from: 2027-02-02, until: 2027-02-01}]", "reversed"),
        ("turnarounds: [{of: REF-IPM, takes: 1 week}]", "REF-IMP"),
        ("visits_per_day: 0", "1 or more"),
        ("stability: {fewest_tests: 2}", "3 or more"),
        ("stability: {share_of_forecast: 150 %}", "at most 100 %"),
    ],
)
def test_a_faulty_policy_is_refused_with_its_line(run, policy, text, cause):
    result = run("plan", REFERENCE_LAB, *ON, "--policy", policy(text))
    assert result.exit_code == 2
    assert "policy.yaml:" in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--policy", "anual"], "annual"),
        (["--year", "2025"], "2025 is over"),
        (["--year", "2027", "--months", "3"], "not both"),
        (["--year", "99999"], "20 years"),
        (["--system", "AC-50"], "AC-500"),
    ],
)
def test_faulty_options_are_refused(run, arguments, cause):
    result = run("plan", REFERENCE_LAB, *ON, *arguments)
    assert (result.exit_code, cause in result.stderr) == (2, True)


def test_a_part_of_a_system_stands_for_that_system(run):
    result = run("plan", DEMO_LAB, *ON, "--system", "DIV-LI")
    assert result.exit_code == 1
    assert "DIV-LI has no wet withstand" in result.stdout
    assert "AC-500" not in result.stdout


def test_a_lapse_is_listed_once_for_its_cause(run):
    result = run("plan", DEMO_LAB, "--on", "2026-12-19", "--months", "1")
    _, lapses = result.stdout.split("Not in order")
    assert lapses.count("The failed check of 2026-10-19") == 1
