"""An assessment as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from compliance.assessment.assessment import Assessment
from compliance.assessment.past.since import Changes
from compliance.engine.findings import Finding
from compliance.engine.waivers import AppliedWaiver
from compliance.reports.findings import finding_json
from compliance.reports.json_text import json_pieces, source_json
from compliance.standards.iec60060_2.results import RangeResult, SystemResult


def _range_json(result: RangeResult) -> dict[str, Any]:
    return {
        "id": result.id,
        "voltage_type": result.voltage_type,
        "polarity": result.polarity,
        "scale_factor": result.scale_factor,
        "uncertainty_percent": result.uncertainty_percent,
        "time_parameters": [
            {
                "parameter": time.parameter,
                "uncertainty_us": time.uncertainty_us,
                "uncertainty_percent": time.uncertainty_percent,
            }
            for time in result.time_parameters
        ],
        "next_check": result.next_check,
        "next_test": result.next_test,
    }


def _waiver_json(waiver: AppliedWaiver) -> dict[str, Any]:
    keys = ("subject", "range", "rule", "reason", "approver", "expires")
    fields = {key: getattr(waiver.record, key) for key in keys}
    return fields | {"expired": waiver.expired, "source": source_json(waiver.record.source)}


def _system_json(system: SystemResult) -> dict[str, Any]:
    ranges = [_range_json(result) for result in system.ranges]
    return {"id": system.id, "verdict": system.verdict, "ranges": ranges}


def assessment_json(
    assessment: Assessment, shown: Sequence[Finding], **further: Any
) -> Iterator[str]:
    """In pieces, since that of a large laboratory has tens of megabytes."""
    waived = assessment.waived

    def marked(finding: Finding) -> dict[str, Any]:
        fields = finding_json(finding)
        fields["waived"] = bool(waived) and finding in waived
        return fields

    return json_pieces(
        {
            "on": assessment.on,
            "verdict": assessment.verdict,
            "decision_rule": assessment.decision_rule,
            "loosened": [{"rule": r.id, "change": r.loosened} for r in assessment.loosened],
            "waivers": [_waiver_json(waiver) for waiver in assessment.waivers],
            "systems": [_system_json(system) for system in assessment.systems],
            "losses": [{"id": each.id, "verdict": each.verdict} for each in assessment.losses],
            "findings": map(marked, shown),
            **further,
        }
    )


def changes_json(changes: Changes) -> dict[str, Any]:
    return {
        "since": changes.since,
        "verdicts": [{"id": name, "from": old, "to": new} for name, old, new in changes.verdicts],
        "arose": [finding_json(finding) for finding in changes.arose],
        "ended": [finding_json(finding) for finding in changes.ended],
    }
