"""How the findings of one rule on one subject follow from the records."""

from collections.abc import Iterator

from flask import Blueprint, abort, render_template, request

from compliance.app import current, links
from compliance.app.record_values import heading_of, paper_number, value_blocks
from compliance.assessment.explaining.explanation import Explanation, explain
from compliance.records.key_words import for_reader
from compliance.records.sections.record import Record
from compliance.reports.documents.budgets import budgets_of
from compliance.reports.documents.cells import cited, items
from compliance.reports.documents.model import Block, Cell, Facts, Section, Text
from compliance.reports.documents.readings import readings_of
from compliance.reports.documents.scale_factors import history_table
from compliance.reports.subjects import range_name
from compliance.standards.iec60060_2.tested_case import TestCase

blueprint = Blueprint("derivation", __name__)


def _requirement(explanation: Explanation) -> Section:
    rule, formula, reasoned = explanation.rules[0]
    clauses = cited(clause for each in reasoned for clause in each.finding.clauses)
    limits = dict.fromkeys(each.finding.limit for each in reasoned if each.finding.limit)
    pairs: list[tuple[str, Cell]] = [
        ("Requirement", Text(for_reader(rule.requirement), "symbol")),
        ("Source", f"{rule.standard}, {clauses}"),
        ("Limit", "; ".join(limits)),
        ("Formula", Text(for_reader(formula), "symbol") if formula else ""),
        ("Decision rule", current.assessment().decision_rule.statement if limits else ""),
        ("Name of the rule", Text(rule.id, "code")),
    ]
    return Section("What is required", [Facts([pair for pair in pairs if pair[1]])])


def _calculations(explanation: Explanation) -> Iterator[Section]:
    for each in explanation.ranges:
        case, name = each.result.case, range_name(each.result)
        blocks: list[Block] = []
        if each.history:
            blocks.append(history_table(each.history, "History of the scale factors"))
        if each.budgets and isinstance(case, TestCase):
            blocks += [*readings_of(case, name), *budgets_of(case, name)]
        yield Section(f"The calculation for range {name}", blocks)


def _cited(explanation: Explanation) -> Iterator[Section]:
    lab = current.assessment().lab
    sources = (quoted.source for each in explanation.rules[0].findings for quoted in each.records)
    found: dict[int, Record] = {id(r): r for r in filter(None, map(lab.record_at, sources))}
    for record in found.values():
        link = Text("Open it, with its scans and corrections", link=links.record_url(record))
        blocks = [*value_blocks(current.binder(), record), Facts([("Record", link)])]
        summary = paper_number(record)
        yield Section(heading_of(record), blocks, summary=summary, folded=len(found) > 1)


@blueprint.get("/derivation")
def page() -> str:
    assessment, rule = current.assessment(), request.args.get("rule", "")
    subject = current.subject()
    findings = [f for f in subject.findings if f.rule == rule]
    if not (findings and rule in assessment.rulebook.rules):
        abort(404, f"There is no such finding on {current.day()}. The records may have changed.")
    explanation = explain(assessment, subject, [rule])
    records = list(_cited(explanation))
    return render_template(
        "derivation.html",
        subject=subject,
        items=items(findings, assessment.waived),
        requirement=_requirement(explanation),
        sections=[
            *_calculations(explanation),
            *([Section("What it rests on", records)] if records else []),
        ],
    )
