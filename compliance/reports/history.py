"""Periods of conformity on the terminal and as JSON."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from rich.padding import Padding
from rich.text import Text

from compliance.assessment.assessment import Assessment
from compliance.assessment.past.history import Change, History, Period
from compliance.assessment.past.impact import Shadow
from compliance.engine.findings import Finding
from compliance.reports.findings import LABELS, STYLES, entries, finding_json, worded
from compliance.reports.impact import doubt_words
from compliance.reports.json_text import json_text, source_json
from compliance.reports.subjects import VERDICT_STYLES, print_terms, title_of
from compliance.reports.terminal import Terminal
from compliance.wording import from_to, listed, sentence


def _happened(change: Change) -> str:
    words = listed(dict.fromkeys(milestone.words for milestone in change.milestones))
    return words and sentence(words)


def _settled(change: Change) -> str:
    rules = listed(dict.fromkeys(finding.rule for finding in change.ended))
    return rules and f"No longer found: {rules}."


def cause_of(period: Period) -> str:
    """Why the period began."""
    change = period.changes[0]
    if period.reason:
        return f"It {period.reason}."
    if change.arose:
        return " ".join(entry.finding.message for entry in entries(map(worded, change.arose)))
    return " ".join(filter(None, [_happened(change), _settled(change)]))


def _faults(findings: Iterable[Finding]) -> Iterator[Text]:
    for finding, ranges, clauses in entries(map(worded, findings)):
        where = "  ".join(filter(None, [", ".join(ranges), ", ".join(clauses)]))
        label = LABELS[finding.status], STYLES[finding.status]
        yield Text.assemble(label, f" {where}  {finding.message}", (f"  {finding.source}", "cyan"))


def _lines(period: Period) -> Iterator[Text]:
    if period.reason:
        yield Text(cause_of(period), "dim")
        return
    for change in period.changes:
        day = "" if change.day == period.first else f"From {change.day}: "
        if change.ended or not change.arose:
            words = " ".join(filter(None, [_happened(change), _settled(change)]))
            sources = dict.fromkeys(str(each.source) for each in change.milestones)
            if words:
                yield Text.assemble(day, words, (f"  {', '.join(sources)}", "dim"))
        yield from (Text.assemble(day, fault) for fault in _faults(change.arose))


def print_history(
    terminal: Terminal,
    assessment: Assessment,
    histories: Sequence[History],
    shadows: Mapping[str, Sequence[Shadow]],
) -> None:
    terminal.print(f"{title_of(assessment)}: history, as known on {assessment.on}", "bold")
    terminal.print(assessment.standard, "dim")
    print_terms(terminal, assessment)
    for name, periods in histories:
        terminal.heading(name)
        for period in periods:
            verdict = period.verdict.words, VERDICT_STYLES[period.verdict]
            terminal.print(Text.assemble(f"  {from_to((period.first, period.last))}  ", verdict))
            for line in _lines(period):
                terminal.print(Padding(line, (0, 0, 0, 6)))
        for days, doubt in shadows.get(name, ()):
            terminal.print(Text.assemble(f"  {from_to(days)}  ", ("in doubt", "bold yellow")))
            line = Text.assemble(doubt_words(doubt), (f"  {doubt.source}", "cyan"))
            terminal.print(Padding(line, (0, 0, 0, 6)))


def _change_json(change: Change) -> dict[str, Any]:
    return {
        "date": change.day,
        "arose": [finding_json(finding) for finding in change.arose],
        "ended": [finding_json(finding) for finding in change.ended],
        "records": [
            {"what": each.words, "source": source_json(each.source)} for each in change.milestones
        ],
    }


def _period_json(period: Period) -> dict[str, Any]:
    return {
        "from": period.first,
        "to": period.last,
        "verdict": period.verdict,
        "cause": cause_of(period) or None,
        "changes": [_change_json(change) for change in period.changes],
    }


def _shadow_json(shadow: Shadow) -> dict[str, Any]:
    return {
        "from": shadow.days.first,
        "to": shadow.days.last,
        "subject": shadow.doubt.subject,
        "message": doubt_words(shadow.doubt),
        "source": source_json(shadow.doubt.source),
    }


def history_json(
    on: date, histories: Sequence[History], shadows: Mapping[str, Sequence[Shadow]]
) -> str:
    systems = [
        {
            "id": name,
            "periods": [_period_json(period) for period in periods],
            "doubts": [_shadow_json(shadow) for shadow in shadows.get(name, ())],
        }
        for name, periods in histories
    ]
    return json_text({"on": on, "systems": systems})
