"""The derivation of a verdict on the terminal and as JSON."""

from typing import Any

from rich.padding import Padding
from rich.text import Text

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.derivations import BudgetRow, has_budget
from compliance.assessment.explaining.explanation import (
    Explanation,
    JudgedBudget,
    RangeExplained,
    RuleExplained,
)
from compliance.engine.findings import Verdict
from compliance.records.problems import Source
from compliance.reports.derivation_text import coverage_words, print_derivation, print_scale_factor
from compliance.reports.documents.scale_factors import history_table
from compliance.reports.documents.terminal import draw
from compliance.reports.findings import LABELS, STYLES, entries, finding_json, tally, worded
from compliance.reports.json_text import finite, json_text, source_json
from compliance.reports.subjects import VERDICT_STYLES, print_terms, range_name, title_of
from compliance.reports.terminal import Terminal
from compliance.standards.iec60060_2.results import SystemResult
from compliance.standards.iec60060_2.tested_case import TestCase

_BECAUSE = {
    Verdict.CONFORMS: "no requirement is broken and no evidence is missing",
    Verdict.INCOMPLETE: "no requirement is broken, but evidence is missing",
    Verdict.DOES_NOT_CONFORM: "at least one requirement is broken",
}


def _indented(terminal: Terminal, text: str | Text, depth: int = 1) -> None:
    terminal.print(Padding(Text(text) if isinstance(text, str) else text, (0, 0, 0, 2 * depth)))


def _print_rule(terminal: Terminal, explained: RuleExplained) -> None:
    rule, findings = explained.rule, [each.finding for each in explained.findings]
    clauses = dict.fromkeys(c for finding in findings for c in finding.clauses) or rule.clauses
    terminal.heading(f"Rule {rule.id}: {rule.standard}, {', '.join(clauses)} ({rule.force})")
    _indented(terminal, Text.assemble(rule.requirement, (f"  {rule.source}", "dim")))
    for words, text in (("Limit", rule.limit), ("Formula", explained.formula)):
        if text:
            _indented(terminal, f"{words}: {text}")
    if not findings:
        _indented(terminal, "It has no finding here: it concerns another kind of system or record.")
    records = dict(explained.findings)
    quoted: set[Source] = set()
    for finding, ranges, _ in entries(map(worded, findings)):
        terminal.print()
        basis = f"  ({finding.basis})" if finding.basis else ""
        label = LABELS[finding.status], STYLES[finding.status]
        where = f" {', '.join(ranges)}" if ranges else ""
        _indented(terminal, Text.assemble(label, f"{where}  {finding.message}", (basis, "dim")))
        for words in filter(None, [finding.loosened, finding.remedy]):
            _indented(terminal, words, 2)
        # A budget names the record of each of its terms itself.
        for source, lines in records[finding][: 1 if has_budget(rule) else None]:
            _indented(terminal, Text(str(source), "cyan"), 2)
            if lines and source not in quoted:
                quoted.add(source)
                _indented(terminal, Text("\n".join(lines), "dim"), 3)


def _print_range(terminal: Terminal, explained: RangeExplained) -> None:
    case = explained.result.case
    about = f"{case.range.voltage_type.words}, {case.range.span_text}"
    terminal.heading(f"Range {range_name(explained.result)}: {about}")
    for words, source in explained.records:
        _indented(terminal, Text.assemble(words, (f"  {source}", "dim")))
    if explained.history:
        terminal.print()
        draw(terminal, [history_table(explained.history, "History of the scale factors")])
    if not isinstance(case, TestCase):
        _indented(terminal, "With no valid performance test it has no scale factor and no budget.")
        return
    if any(judged.derivation.time is None for judged in explained.budgets):
        print_scale_factor(terminal, case)
    for judged in explained.budgets:
        print_derivation(terminal, case, judged)


def print_explanation(terminal: Terminal, assessment: Assessment, explanation: Explanation) -> None:
    subject = explanation.subject
    terminal.print(f"{title_of(assessment)}, on {assessment.on}", "bold")
    print_terms(terminal, assessment)
    terminal.print()
    is_system = isinstance(subject, SystemResult)
    reason = f"it {subject.reason}" if isinstance(subject, SystemResult) else ""
    verdict = subject.verdict.words, VERDICT_STYLES[subject.verdict]
    because = _BECAUSE.get(subject.verdict, reason)
    terminal.print(Text.assemble((subject.id, "bold"), "  ", verdict, f": {because}."))
    if not subject.findings:
        return
    terminal.print(f"Findings: {tally(subject.findings)}.")
    for explained in explanation.rules:
        _print_rule(terminal, explained)
    for each in explanation.ranges:
        _print_range(terminal, each)
    if not is_system:
        terminal.print()
        terminal.print("`hvcheck loss` gives the budget of a loss measurement.", "dim")


def _row_json(row: BudgetRow) -> dict[str, Any]:
    term = row.term
    return {
        "symbol": term.symbol,
        "name": term.name,
        "clause": term.clause,
        "given": term.given,
        "distribution": term.distribution,
        "divisor": term.divisor,
        "standard_uncertainty": term.standard,
        "dof": finite(term.dof),
        "share": row.share,
        "source": source_json(term.source),
    }


def _budget_json(judged: JudgedBudget) -> dict[str, Any]:
    derivation, budget, time = judged.derivation, judged.derivation.budget, judged.derivation.time
    reducible = derivation.worth_reducing
    return {
        "symbol": derivation.symbol,
        "parameter": time.record.parameter if time else None,
        "relative_to_s": time.shortest if time else None,
        "contributions": [_row_json(row) for row in derivation.rows],
        "standard_uncertainty": budget.standard if budget.terms else None,
        "dof": finite(budget.dof),
        "k": budget.k,
        "expanded_uncertainty": budget.expanded if budget.terms else None,
        "uncorrected_error": derivation.added_error,
        "most_worth_reducing": reducible[0].name if reducible else None,
        "notes": budget.notes,
        "gaps": budget.gaps,
        "statement": derivation.statement
        and f"{derivation.statement}. {coverage_words(derivation)}",
    }


def _range_json(explained: RangeExplained) -> dict[str, Any]:
    result = explained.result
    return {
        "id": result.id,
        "polarity": result.polarity,
        "scale_factor": result.scale_factor,
        "uncertainty_percent": result.uncertainty_percent,
        "records": [{"what": what, "source": source_json(at)} for what, at in explained.records],
        "budgets": [_budget_json(judged) for judged in explained.budgets],
        "history": [
            {
                "subject": each.subject,
                "setting": each.setting,
                "date": value.moment.day,
                "origin": value.origin,
                "scale_factor": value.scale_factor,
                "expanded_uncertainty": uncertainty,
                "source": source_json(value.source),
            }
            for each in explained.history
            for value, uncertainty, _ in each.entries
        ],
    }


def _rule_json(explained: RuleExplained) -> dict[str, Any]:
    rule = explained.rule
    findings = [
        finding_json(finding) | {"records": [source_json(each.source) for each in records]}
        for finding, records in explained.findings
    ]
    return {
        "id": rule.id,
        "requirement": rule.requirement,
        "force": rule.force,
        "limit": str(rule.limit) if rule.limit else None,
        "formula": explained.formula,
        "findings": findings,
    }


def explanation_json(assessment: Assessment, explanation: Explanation) -> str:
    return json_text(
        {
            "on": assessment.on,
            "subject": explanation.subject.id,
            "verdict": explanation.subject.verdict,
            "decision_rule": assessment.decision_rule,
            "rules": [_rule_json(each) for each in explanation.rules],
            "ranges": [_range_json(each) for each in explanation.ranges],
        }
    )
