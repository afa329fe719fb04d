"""How one subject's verdict, or the findings of one rule, follow from the records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.derivations import Derivation, derivations, rests_on
from compliance.assessment.explaining.scale_factors import SettingHistory, history_of
from compliance.engine.findings import GRAVITY, UNMET, Finding
from compliance.engine.rules import Rule
from compliance.engine.standard import Subject
from compliance.records.problems import Source
from compliance.records.quotations import Quotations
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.measures.checks import check_movement
from compliance.standards.iec60060_2.measures.history import scale_factors_agree
from compliance.standards.iec60060_2.results import RangeResult, SystemResult
from compliance.standards.iec60060_2.tested_case import TestCase


class Quoted(NamedTuple):
    source: Source
    lines: list[str]


class Reasoned(NamedTuple):
    finding: Finding
    records: tuple[Quoted, ...]


class RuleExplained(NamedTuple):
    rule: Rule
    formula: str | None
    findings: tuple[Reasoned, ...]


class JudgedBudget(NamedTuple):
    """A budget, with the findings that hold it against a limit."""

    derivation: Derivation
    findings: tuple[Finding, ...]


class RangeExplained(NamedTuple):
    result: RangeResult
    records: tuple[tuple[str, Source], ...]
    """Those that its state rests on, each with words for what it is."""
    budgets: tuple[JudgedBudget, ...]
    history: tuple[SettingHistory, ...]


@dataclass(frozen=True)
class Explanation:
    subject: Subject
    rules: tuple[RuleExplained, ...]
    """The rules that were asked about, or else those that are not met."""
    ranges: tuple[RangeExplained, ...]


def _records(case: RangeCase) -> Iterator[tuple[str, Source]]:
    state = case.state
    if test := state.test:
        document = f" ({test.document})" if test.document else ""
        void = "" if state.valid_test else ", void"
        yield f"Performance test of {test.date}{document}{void}", test.source
    if state.changed and not state.series:
        yield (
            f"{state.changed.kind.words.capitalize()} on {state.changed.date}",
            state.changed.source,
        )
    checks = [(state.failed, ", failed")]
    if state.valid_test:
        checks = [(state.counted, ""), (state.discounted, ", which does not count")]
    for check, remark in checks:
        for record in check.records if check else ():
            yield f"Performance check of {record.date}{remark}", record.source


def _judged(case: TestCase, derivation: Derivation) -> JudgedBudget:
    findings = (
        finding
        for rule in case.rules.rules
        if rule.limit and rests_on(rule, derivation)
        for finding in rule.apply(case, case.system.id, case.range.id)
        if finding.value == derivation.total
        and (derivation.time is None or finding.source == derivation.time.record.source)
    )
    return JudgedBudget(derivation, tuple(findings))


def _range(result: RangeResult, asked: Sequence[str] | None) -> RangeExplained:
    case, budgets = result.case, []
    if isinstance(case, TestCase):
        rules = [rule for rule in case.rules.rules if rule.id in (asked or ())]
        budgets = [
            _judged(case, each)
            for each in derivations(case)
            if asked is None or any(rests_on(rule, each) for rule in rules)
        ]
    on_history = {rule.id for rule in case.rules.measuring(scale_factors_agree, check_movement)}
    history = history_of(case) if asked is None or on_history.intersection(asked) else ()
    return RangeExplained(result, tuple(_records(case)), tuple(budgets), tuple(history))


def explain(
    assessment: Assessment, subject: Subject, asked: Sequence[str] | None = None
) -> Explanation:
    """`asked` holds ids of rules."""
    rules, quotations = assessment.rulebook.rules, Quotations(assessment.lab.files)
    found: dict[str, list[Reasoned]] = {name: [] for name in asked or ()}
    for finding in sorted(subject.findings, key=lambda finding: GRAVITY[finding.status]):
        if finding.status in UNMET if asked is None else finding.rule in asked:
            sources = dict.fromkeys([finding.source, *finding.evidence])
            records = tuple(Quoted(source, quotations.at(source)) for source in sources)
            found.setdefault(finding.rule, []).append(Reasoned(finding, records))
    explained = tuple(
        RuleExplained(rules[name], rules[name].measure.formula, tuple(findings))
        for name, findings in found.items()
    )
    in_service = subject.ranges if isinstance(subject, SystemResult) and not subject.reason else ()
    ranges = [_range(result, asked) for result in in_service]
    shown = tuple(each for each in ranges if asked is None or each.budgets or each.history)
    return Explanation(subject, explained, shown)
