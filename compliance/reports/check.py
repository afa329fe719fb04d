"""An assessment on the terminal and as JSON."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from rich.text import Text

from compliance.evaluation.assessment import Assessment, RangeResult, SystemResult
from compliance.evaluation.findings import Finding
from compliance.evaluation.losses.cases import MeasurementCase
from compliance.evaluation.losses.wording import watts
from compliance.evaluation.waivers import AppliedWaiver
from compliance.metrology.quantities import percent, show_number
from compliance.reports.findings import finding_json, print_findings, tally
from compliance.reports.json_text import json_text, source_json
from compliance.reports.subjects import (
    VERDICT_STYLES,
    print_loosening,
    range_name,
    title_of,
)
from compliance.reports.terminal import Terminal, table
from compliance.wording import listed, sentence


def _due(day: date | None, on: date) -> Text:
    if day is None:
        return Text("-")
    return Text(f"{day} !", "yellow") if day < on else Text(str(day))


def _print_summary(terminal: Terminal, assessment: Assessment) -> None:
    summary = table("System", "Verdict", "Range", ">F", ">U_M", "Next check", "Next test")
    for system in assessment.systems:
        head = [Text(system.id, "bold"), Text(system.verdict.words, VERDICT_STYLES[system.verdict])]
        if system.reason or not system.ranges:
            summary.add_row(*head)
            continue
        for result in system.ranges:
            factor, uncertainty = result.scale_factor, result.uncertainty_percent
            summary.add_row(
                *head,
                Text(range_name(result)),
                "-" if factor is None else show_number(factor, 6),
                "-" if uncertainty is None else f"{show_number(uncertainty, 3)} %",
                _due(result.next_check, assessment.on),
                _due(result.next_test, assessment.on),
            )
            head = [Text(), Text()]
    terminal.print(summary)
    for system in assessment.systems:
        if system.reason:
            terminal.print(f"{system.id} {system.reason}.", "dim")


def _print_losses(terminal: Terminal, assessment: Assessment) -> None:
    summary = table("Losses", "Verdict", "Kind", "Date", ">Loss", ">U")
    for subject in assessment.losses:
        cells = ["set of instruments"]
        if isinstance(case := subject.case, MeasurementCase):
            budget, record = case.result.reported, case.record
            uncertainty = "-" if budget.lacking else percent(budget.relative_uncertainty)
            cells = [record.kind.words, str(record.date or "-"), watts(budget.loss), uncertainty]
        verdict = Text(subject.verdict.words, VERDICT_STYLES[subject.verdict])
        summary.add_row(Text(subject.id, "bold"), verdict, *cells)
    terminal.print(summary)


def waiver_words(waiver: AppliedWaiver) -> str:
    record = waiver.record
    subject = f"{record.subject} {record.range}" if record.range else record.subject
    state = f"EXPIRED on {record.expires}" if waiver.expired else f"until {record.expires}"
    unused = "" if waiver.findings else " No finding needs it."
    reason = sentence(record.reason)
    return f"{subject}, {record.rule}, {state}, approved by {record.approver}. {reason}{unused}"


def print_assessment(terminal: Terminal, assessment: Assessment, shown: Sequence[Finding]) -> None:
    standards = listed(dict.fromkeys(finding.standard for finding in assessment.findings))
    terminal.print(f"{title_of(assessment)}, on {assessment.on}", "bold")
    terminal.print(f"{standards or assessment.evaluator.pack.standard}", "dim")
    terminal.print(f"Decision rule: {assessment.decision_rule.statement}", "dim")
    if assessment.systems:
        terminal.print()
        _print_summary(terminal, assessment)
    if assessment.losses:
        terminal.print()
        _print_losses(terminal, assessment)
    print_loosening(terminal, assessment)
    print_findings(terminal, shown, assessment.waived)
    if assessment.waivers:
        terminal.heading("Waivers (they change the exit status only)")
        for waiver in assessment.waivers:
            terminal.print(f"{waiver_words(waiver)} ({waiver.record.source})")
    terminal.print()
    verdict = assessment.verdict
    counts = f" Findings: {tally(assessment.findings)}." if assessment.findings else ""
    terminal.print(
        Text.assemble("Verdict: ", (verdict.words, VERDICT_STYLES[verdict]), ".", counts)
    )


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


def assessment_json(assessment: Assessment, shown: Sequence[Finding], **further: Any) -> str:
    waived = assessment.waived

    def marked(finding: Finding) -> dict[str, Any]:
        fields = finding_json(finding)
        fields["waived"] = bool(waived) and finding in waived
        return fields

    return json_text(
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
