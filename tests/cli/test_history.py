import json

import pytest

from tests.ac_lab import mended_lab, written
from tests.places import ON, REFERENCE_LAB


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
    return written(mended_lab(), tmp_path)


def test_a_closed_lapse_shows_what_closed_it(run, mended):
    status, system = history_json(run, mended, *ON)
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
    found, system = history_json(run, mended, *ON, "--day", day)
    assert [(p["from"], p["to"], p["verdict"]) for p in system["periods"]] == [(day, day, verdict)]
    assert (found, bool(system["doubts"])) == (status, in_doubt)


def test_a_day_out_of_service_is_no_success(run, mended):
    result = run("history", mended, *ON, "--system", "AC-500", "--day", "2026-01-05")
    assert result.exit_code == 2
    assert "not in service until 2026-03-10" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--day", "2027-01-01"], "later than the day to judge"),
        (["--day", "2026-05-01", "--since", "2026-04-01"], "not both"),
        (["--since", "2026-05-01", "--until", "2026-04-01"], "later than --until"),
        (["--system", "AC-5"], "Did you mean 'AC-500'?"),
    ],
)
def test_a_question_without_an_answer_is_refused(run, mended, arguments, cause):
    result = run("history", mended, *ON, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr
