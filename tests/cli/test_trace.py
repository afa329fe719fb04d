import json

import pytest

from tests.ac_lab import ac_lab, add_system, check, entry, fail_reference, retest, written
from tests.places import LOSS_LAB, ON, REFERENCE_LAB


def traced(run, path, *arguments):
    result = run("trace", path, *ON, "--format", "json", *arguments)
    return result.exit_code, json.loads(result.stdout)


def affected(run, path, name, *arguments):
    found = traced(run, path, "--affected-by", name, *arguments)[1]["affected"]
    return {each["id"]: [(p["from"], p["to"]) for p in each["periods"]] for each in found}


def test_a_chain_gives_dates_certificates_and_uncertainties(run):
    status, result = traced(run, REFERENCE_LAB, "--system", "AC-500")
    calibration, checked = result["systems"][0]["chains"]
    assert [(k["provider"], k["date"], k["document"]) for k in calibration["links"]] == [
        ("REF-AC", "2026-03-10", "PT-2026-01"),
        ("CAL", "2024-09-16", "K-24-311"),
    ]
    assert calibration["links"][1]["uncertainty_percent"] == pytest.approx(0.8)
    assert (checked["purpose"], checked["links"][0]["date"]) == ("check", "2026-12-07")
    assert (status, result["broken"], result["doubts"]) == (0, [], [])


def test_a_broken_link_is_named_with_all_below_it(run, tmp_path):
    lab = ac_lab()
    entry(lab, "organisations", id="CAL")["accreditation"]["until"] = "2024-09-15"
    status, result = traced(run, path := written(lab, tmp_path))
    (link,) = result["broken"]
    assert (status, link["user"], link["provider"]) == (1, "REF-AC", "CAL")
    assert link["below"] == ["AC-500", "REF-AC"]
    assert "BROKEN The link REF-AC → CAL on 2024-09-16" in run("trace", path, *ON).stdout


def test_a_calibrator_that_had_run_out_is_a_broken_link(run, tmp_path):
    lab = ac_lab()
    entry(lab, "components", id="CALIB-1")["test_interval"] = "1 year"
    status, result = traced(run, written(lab, tmp_path))
    assert (status, [link["provider"] for link in result["broken"]]) == (1, ["CALIB-1"])


def test_a_system_without_a_calibration_is_not_sound(run, tmp_path):
    lab = ac_lab()
    lab["performance_tests"].remove(entry(lab, "performance_tests", system="AC-500"))
    status, result = traced(run, written(lab, tmp_path), "--system", "AC-500")
    assert (status, result["systems"][0]["gaps"]) == (1, ["ac: no performance test is on record."])


def test_loss_instruments_are_traced_and_followed_down(run):
    status, result = traced(run, LOSS_LAB, "--system", "T-1001-no-load")
    (chain,) = result["losses"][0]["chains"]
    assert (status, [link["provider"] for link in chain["links"]]) == (0, ["ANALYSER", "CAL"])
    assert affected(run, LOSS_LAB, "OHMMETER") == {"T-1001-load": [("2026-11-24", "2026-11-24")]}
    assert affected(run, LOSS_LAB, "ZENER").keys() == {"RATIO-100", "REF-100", "REF-200"}


def test_a_laboratory_affects_those_it_calibrated_and_those_below(run):
    assert affected(run, REFERENCE_LAB, "CAL").keys() == {"REF-AC", "AC-500", "DC-400", "LI-1200"}
    assert affected(run, REFERENCE_LAB, "REF-AC") == {"AC-500": [("2026-03-10", "2026-12-18")]}


def test_whoever_did_the_work_was_relied_on(run, tmp_path):
    lab = ac_lab()
    lab["organisations"].append({"id": "VISITOR"})
    entry(lab, "performance_tests", system="AC-500")["performed_by"] = "VISITOR"
    assert affected(run, written(lab, tmp_path), "VISITOR").keys() == {"AC-500"}


def test_since_leaves_out_earlier_uses_and_includes_its_own_day(run, tmp_path):
    path = written(ac_lab(), tmp_path)
    since = "REF-AC", "--since"
    assert affected(run, path, *since, "2026-12-07") == {"AC-500": [("2026-12-07", "2026-12-18")]}
    assert affected(run, path, *since, "2026-12-08") == {}


def test_a_past_calibration_is_in_doubt_until_it_was_replaced(run, tmp_path):
    lab = ac_lab()
    lab["organisations"].append({"id": "OLD", "role": "nmi"})
    retest(lab, "REF-AC", "2026-05-01")
    entry(lab, "performance_tests", date="2024-09-16")["performed_by"] = "OLD"
    retest(lab, "AC-500", "2026-07-01")
    assert affected(run, written(lab, tmp_path), "OLD") == {
        "REF-AC": [("2024-09-16", "2026-04-30")],
        "AC-500": [("2026-03-10", "2026-06-30")],
    }


def test_a_component_counts_only_while_it_was_installed(run, tmp_path):
    lab = ac_lab()
    lab["components"].append({"id": "NEW", "kind": "instrument", "serial": "9"})
    swap = {"kind": "component_replaced", "removed": "DVM-REF-AC", "installed": "NEW"}
    lab["events"].append({"system": "REF-AC", "date": "2026-09-01", "equivalent": "true", **swap})
    following = entry(lab, "performance_checks", system="REF-AC", date="2026-09-07")
    following["components"]["values"][1]["component"] = "NEW"
    path = written(lab, tmp_path)
    assert affected(run, path, "DVM-REF-AC")["REF-AC"] == [("2024-09-16", "2026-08-31")]
    assert affected(run, path, "NEW") == {
        "REF-AC": [("2026-09-01", "2026-12-18")],
        "AC-500": [("2026-09-08", "2026-12-18")],
    }


def test_a_link_that_is_broken_still_hands_the_doubt_down(run, tmp_path):
    lab = ac_lab()
    add_system(lab, "BELOW", reference="AC-500")  # An approved system cannot calibrate.
    assert "BELOW" in affected(run, written(lab, tmp_path), "CAL")


def test_a_failed_check_raises_the_doubt_by_itself_and_through_others(run, tmp_path):
    lab = ac_lab()
    add_system(lab, "SECOND")
    lab["performance_checks"].append(check("SECOND", "2026-10-01", against="AC-500"))
    fail_reference(lab)
    path = written(lab, tmp_path)
    (doubt,) = traced(run, path)[1]["doubts"]
    assert (doubt["subject"], doubt["from"], doubt["to"]) == ("REF-AC", "2025-09-10", "2026-09-07")
    assert [each["id"] for each in doubt["affected"]] == ["AC-500", "SECOND"]
    assert "IN DOUBT from 2025-09-10" in run("trace", path, *ON, "--system", "SECOND").stdout
    text = run("check", path, *ON, "--system", "SECOND").stdout
    assert "The check of 2026-10-01 is in doubt: it relied, through AC-500, on REF-AC" in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--affected-by", "REF"], "no system, component or laboratory 'REF'"),
        (["--since", "2026-01-01"], "--since needs --affected-by"),
        (["--affected-by", "CAL", "--since", "2027-01-01"], "later than the day to judge"),
    ],
)
def test_a_question_without_an_answer_is_refused(run, arguments, cause):
    result = run("trace", REFERENCE_LAB, *ON, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_an_institute_affects_what_a_laboratory_traceable_to_it_calibrated(run, tmp_path):
    lab = ac_lab()
    lab["organisations"].append({"id": "OTHER", "name": "Another institute", "role": "nmi"})
    entry(lab, "organisations", id="CAL")["traceable_to"] = "OTHER"
    path = written(lab, tmp_path)
    assert affected(run, path, "OTHER") == {
        "REF-AC": [("2024-09-16", "2026-12-18")],
        "AC-500": [("2026-03-10", "2026-12-18")],
    }
    assert affected(run, path, "OTHER", "--since", "2024-09-17") == {}
