import json

import pytest

from compliance.assessment.assessment import assess
from compliance.engine.findings import Status, Verdict
from compliance.records.loading import load_laboratory
from tests.files import replace_in
from tests.places import REFERENCE_LAB, TODAY


def test_a_finding_names_its_polarity_once_they_are_calibrated_apart(check, lab):
    replace_in(
        lab / "systems/li-1200.yaml",
        "    date: 2026-06-22\n",
        "    date: 2026-06-22\n    polarity: negative\n",
    )
    findings = json.loads(check().stdout)["findings"]
    recorded = {
        (each["subject"], each["polarity"]): each["status"]
        for each in findings
        if each["rule"] == "performance-test-recorded" and each["subject"] in ("LI-1200", "DC-400")
    }
    assert recorded == {
        ("LI-1200", "negative"): "pass",
        ("LI-1200", "positive"): "missing",
        ("DC-400", None): "pass",
    }


def test_all_seven_systems_conform_with_no_advisory_and_the_published_figures():
    assessment = assess(load_laboratory(REFERENCE_LAB), TODAY)
    assert [system.verdict for system in assessment.systems] == [Verdict.CONFORMS] * 7
    assert [f.message for f in assessment.findings if f.status is Status.ADVISORY] == []
    ranges = {system.id: system.ranges[0] for system in assessment.systems}
    alternating, lightning = ranges["AC-500"], ranges["LI-1200"]
    # IEC 60060-2, B.1 to B.3.
    assert alternating.scale_factor == pytest.approx(1027.8, abs=0.05)
    assert alternating.uncertainty_percent == pytest.approx(1.09, abs=0.005)
    assert lightning.scale_factor == pytest.approx(2115.75, abs=0.005)
    assert lightning.uncertainty_percent == pytest.approx(1.58, abs=0.005)
    front = next(time for time in lightning.time_parameters if time.parameter == "T1")
    assert front.uncertainty_us == pytest.approx(0.051, abs=0.0005)
