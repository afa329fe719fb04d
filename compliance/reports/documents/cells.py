"""The marks, cells and listed findings that all documents share."""

import math
import re
from collections.abc import Container, Iterable
from datetime import date

from compliance.engine.findings import Finding, Status, Verdict
from compliance.metrology.quantities import show_number
from compliance.records.key_words import for_reader
from compliance.records.problems import Source
from compliance.reports.documents.model import Cell, Item, Mark, Text, anchor_of
from compliance.reports.findings import ListedFinding, entries
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.shipped import shipped_rulebook

STATUS = {
    Status.FAIL: Mark("fail", "✕", "Fail"),
    Status.MISSING: Mark("missing", "?", "Missing"),
    Status.ADVISORY: Mark("advisory", "!", "Advisory"),
    Status.MANUAL: Mark("manual", "◉", "On site"),
    Status.PASS: Mark("pass", "✓", "Pass"),
    Status.NOT_APPLICABLE: Mark("none", "–", "Not applicable"),
}
NOT_JUDGED = Mark("none", "○", "Not judged")


def mark(status: Status, label: str) -> Mark:
    """The colour and sign of `status` under another name."""
    return STATUS[status]._replace(label=label)


VERDICT = {
    verdict: mark(status, verdict.words.capitalize())
    for verdict, status in {
        Verdict.DOES_NOT_CONFORM: Status.FAIL,
        Verdict.INCOMPLETE: Status.MISSING,
        Verdict.CONFORMS: Status.PASS,
        Verdict.OUT_OF_SERVICE: Status.NOT_APPLICABLE,
    }.items()
}
NOTHING = "–"


def day(value: date | None) -> Text:
    return Text(str(value), value=value) if value else Text(NOTHING)


def number(value: float | None, digits: int = 6) -> Text:
    return Text(NOTHING) if value is None else Text(show_number(value, digits), value=value)


def per_cent(fraction: float | None, digits: int = 3) -> Text:
    if fraction is None:
        return Text(NOTHING)
    return Text(f"{show_number(fraction * 100, digits)} %", value=fraction)


def fixed_per_cent(fraction: float) -> Text:
    """A percentage with three decimals, as the tables of EN 60076-19 print it."""
    if not math.isfinite(fraction):
        return Text(NOTHING)
    return Text(f"{fraction * 100:.3f} %", value=fraction)


def muted(text: str | None) -> Text:
    return Text(text or "", "muted")


def place(source: Source) -> Text:
    return Text(str(source), "code")


def with_note(text: str | None, *notes: str | None) -> Cell:
    return (Text(text or ""), *map(muted, notes))


def subject_anchor(name: str) -> str:
    return anchor_of("record", name)


def subject(name: str) -> Text:
    """A link to its record of performance, in a document that holds it."""
    return Text(name, "strong", link=subject_anchor(name))


def cited(clauses: Iterable[str]) -> str:
    """The clauses, and then the tables."""
    return ", ".join(sorted(dict.fromkeys(clauses), key=lambda clause: " " in clause))


def citation(standard: str, clauses: Iterable[str]) -> str:
    is_usual = standard == shipped_rulebook()[IEC_60060_2].standard
    return cited(clauses) if is_usual else f"{standard}, {cited(clauses)}"


def with_quotes(text: str, source: Source | None = None) -> str:
    """Messages mark the keys of records with backticks, which are not for print."""
    return re.sub(r"`([^`]+)`", r"“\1”", for_reader(text, source))


def item(
    entry: ListedFinding, waived: Container[Finding], anchor: str = "", link: str = ""
) -> Item:
    finding = entry.finding
    is_waived = finding.status.needs_action and finding in waived
    return Item(
        STATUS[finding.status],
        finding.subject,
        ", ".join(entry.ranges),
        finding.standard,
        cited(entry.clauses),
        citation(finding.standard, entry.clauses),
        finding.rule,
        for_reader(finding.message, finding.source),
        with_quotes(finding.remedy, finding.source),
        str(finding.source),
        finding.basis or "",
        " ".join(filter(None, ["Waived; the verdict stands." * is_waived, finding.loosened])),
        anchor,
        link,
    )


def items(findings: Iterable[Finding], waived: Container[Finding] = ()) -> list[Item]:
    """Worst first, each with a link to the record of its subject."""
    return [
        item(entry, waived, link=subject_anchor(entry.finding.subject))
        for entry in entries(findings, waived)
    ]
