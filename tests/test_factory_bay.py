"""The ordinary test bay among the examples shows what an assessor would raise."""

import json
import math
from datetime import date

import pytest

import compliance
from tests.files import changed
from tests.places import FACTORY_BAY

DAY = date(2026, 12, 19)


def findings(lab=FACTORY_BAY):
    assessment = compliance.check(compliance.load(lab), DAY)
    return {(f.subject, f.range, f.rule): f for f in assessment.findings}


@pytest.mark.parametrize(
    ("subject", "range_id", "rule", "status"),
    [
        ("IMPULSE", "li", "check-interference-made", "advisory"),
        ("IMPULSE", "li", "check-dynamic-lightning", "advisory"),
        ("IMPULSE", "li", "linearity-extension", "fail"),
        ("AC", "ac", "ac-response-span", "missing"),
        ("AC", "ac", "ac-dynamic-behaviour-type", "missing"),
        ("AC", "ac", "scale-factors-agree", "pass"),
        ("AC", "ac", "check-of-components", "pass"),
        ("IMPULSE", "li", "traceable", "pass"),
        ("HV-020", None, "loss-capability", "pass"),
        ("IMPULSE", "li", "time-to-chopping", "pass"),
    ],
)
def test_its_real_faults_show_and_its_sound_practice_passes(subject, range_id, rule, status):
    assert findings()[subject, range_id, rule].status == status


def test_only_the_top_of_the_lightning_range_fails():
    assert [key for key, f in findings().items() if f.status == "fail"] == [
        ("IMPULSE", "li", "linearity-extension")
    ]


def test_a_failed_uncertainty_names_its_largest_term_and_the_reason(tmp_path):
    renewal = ("lab.yaml", "      earlier:", "      # earlier:")
    finding = findings(changed(tmp_path, renewal, lab=FACTORY_BAY))["IMPULSE", "li", "uncertainty"]
    linearity = (0.927 / 0.9238 - 1) * 100
    # The certificate, five years of the data sheet's drift, and its coefficient over 21 K.
    assert finding.value == pytest.approx(
        2 * math.sqrt(0.7**2 + (2.5**2 + 0.42**2 + linearity**2) / 3) / 100
    )
    assert finding.status == "fail"
    assert (
        "data sheet over 5 years, as the certificate of 2021-03-15 does not count"
        in finding.message
    )


def test_explain_gives_each_value_with_its_source_and_uncertainty(run):
    result = run("explain", FACTORY_BAY, "AC", "--on", DAY, "--format", "json")
    history = json.loads(result.stdout)["ranges"][0]["history"]
    divider = [
        (h["origin"], h["scale_factor"], h["expanded_uncertainty"])
        for h in history
        if h["subject"] == "HV-010"
    ]
    assert divider == [
        ("routine_test", 6000, None),
        ("stated_previous", 6003, None),
        ("check", 6008, pytest.approx(0.0005)),
    ]
    assert all(entry["source"]["line"] for entry in history)


@pytest.mark.parametrize("command", ["plan", "report"])
def test_the_plan_and_the_report_are_written(run, tmp_path, command):
    result = run(command, FACTORY_BAY, "--on", DAY, "-o", page := tmp_path / "page.html")
    assert result.exit_code == 1
    assert "HV-030" in page.read_text(encoding="utf-8")
