"""How every report names a laboratory, a range and a verdict, and on what terms it judged."""

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Verdict
from compliance.reports.terminal import Terminal
from compliance.standards.iec60060_2.results import RangeResult

VERDICT_STYLES = {
    Verdict.DOES_NOT_CONFORM: "bold red",
    Verdict.INCOMPLETE: "bold magenta",
    Verdict.CONFORMS: "green",
    Verdict.OUT_OF_SERVICE: "dim",
}


def title_of(assessment: Assessment) -> str:
    lab = assessment.lab.lab
    return lab.name or lab.id or "Laboratory"


def range_name(result: RangeResult) -> str:
    return f"{result.id} {result.polarity[:3]}." if result.case.side else result.id


def loosening_notes(assessment: Assessment) -> list[str]:
    notes = [f"Loosened rule {rule.id}: {rule.loosened}." for rule in assessment.loosened]
    strict = {s.id: s.verdict for s in assessment.strict.subjects} if assessment.strict else {}
    return notes + [
        f"By the standard's own rules, the verdict on {system.id} is: {strict[system.id].words}."
        for system in assessment.subjects
        if strict.get(system.id, system.verdict) is not system.verdict
    ]


def print_terms(terminal: Terminal, assessment: Assessment) -> None:
    """The decision rule, and whatever the laboratory's own rules have loosened."""
    terminal.print(f"Decision rule: {assessment.decision_rule.statement}", "dim")
    print_loosening(terminal, assessment)


def print_loosening(terminal: Terminal, assessment: Assessment) -> None:
    for note in loosening_notes(assessment):
        terminal.print(note, "bold yellow")
