"""What `hvcheck record` shows: a certificate as it was read, and the verdict on new records."""

import math
from collections.abc import Sequence
from datetime import date

from rich.text import Text

from compliance.assessment.additions import JudgedRecord, Judgement, RecordOutcome
from compliance.engine.findings import Status
from compliance.records.dcc.certificate import DigitalCertificate
from compliance.records.dcc.conversion import signature_words
from compliance.records.dcc.results import CertifiedResult
from compliance.records.laboratory import day_of
from compliance.reports.documents.terminal import print_findings
from compliance.reports.findings import finding_json
from compliance.reports.json_text import json_text
from compliance.reports.subjects import VERDICT_STYLES
from compliance.reports.terminal import Terminal, table
from compliance.wording import count_of, from_to

RESULT_COLUMNS = (">Result", "Name", ">n", "Values", "Uncertainty", "k")
_MOST_ITEMS, _MOST_VALUES = 50, 3
_OUTCOMES = {
    RecordOutcome.FAILS: ("fails", "bold red"),
    RecordOutcome.INCOMPLETE: ("is incomplete", "bold magenta"),
    RecordOutcome.DOES_NOT_COUNT: ("does not count", "bold yellow"),
    RecordOutcome.PASSES: ("passes", "green"),
    RecordOutcome.NOT_JUDGED: ("has no verdict of its own", ""),
}


def _figures(numbers: Sequence[float], symbols: Sequence[str]) -> str:
    """A few values in full; of more, the lowest and the highest."""
    pairs = [(n, symbol) for n, symbol in zip(numbers, symbols, strict=True) if math.isfinite(n)]
    if len(distinct := list(dict.fromkeys(pairs))) > _MOST_VALUES:
        return " to ".join(f"{n:.10g} {symbol}".strip() for n, symbol in (min(pairs), max(pairs)))
    return ", ".join(f"{n:.10g} {symbol}".strip() for n, symbol in distinct) or "-"


def result_cells(result: CertifiedResult) -> list[str]:
    points = result.points
    symbols = [point.unit.symbol for point in points]
    return [
        str(result.number),
        result.name + (" (before adjustment)" if result.before_adjustment else ""),
        str(len(points)),
        _figures([point.number for point in points], symbols),
        _figures([point.uncertainty or math.nan for point in points], symbols),
        _figures([round(point.k or math.nan, 2) for point in points], [""] * len(points)),
    ]


def print_certificate(terminal: Terminal, certificate: DigitalCertificate) -> None:
    terminal.print(f"Digital Calibration Certificate {certificate.number}", "bold")
    terminal.print(f"Issuer:      {next(iter(certificate.issuer), 'not named')}")
    for item in certificate.items[:_MOST_ITEMS]:
        terminal.print(f"Item:        {item}")
    terminal.print(f"Calibrated:  {from_to((certificate.first_day, certificate.last_day))}")
    terminal.print(signature_words(certificate), "yellow")
    terminal.print()
    results = table(*RESULT_COLUMNS)
    for result in certificate.results:
        results.add_row(*map(Text, result_cells(result)))
    terminal.print(results if certificate.results else "It has no results in numbers.")
    terminal.print()


def _headline(judged: JudgedRecord) -> Text:
    entry, day = judged.entry, day_of(judged.entry.record)
    when = f" of {day}" if day != date.min else ""
    name = f"{' '.join(entry.words)}: " if entry.words else ""
    headline = Text.assemble((name, "bold"), f"the {entry.kind}{when} ", _OUTCOMES[judged.outcome])
    if judged.was_put_right:
        headline.append(" as left, but ").append("failed as found", "bold red")
    return headline.append(f". {judged.remark}")


def print_objections(terminal: Terminal, judgement: Judgement) -> None:
    """What speaks against saving the records as they are."""
    for judged in judgement.records:
        if judged.outcome is RecordOutcome.FAILS:
            terminal.print(_headline(judged))
    print_findings(terminal, judgement.objections, judgement.assessment.waived)
    terminal.print()
    terminal.print(
        "Compare the figures with the paper. A result that really failed must be recorded."
    )


def print_judgement(terminal: Terminal, judgement: Judgement, *, is_brief: bool = False) -> None:
    """`is_brief` is for one paper of many: what the others will answer is only counted."""
    assessment = judgement.assessment
    told = [each for each in judgement.records if each.outcome is not RecordOutcome.NOT_JUDGED]
    for judged in told if is_brief else judgement.records:
        terminal.print(_headline(judged))
    # Of the passes, those with a figure are what the engineer wants to see.
    own = [
        finding
        for judged in judgement.records
        for finding in judged.findings
        if finding.remedy or (finding.status is Status.PASS and finding.value is not None)
    ]
    print_findings(terminal, own, assessment.waived)
    if judgement.open_findings and is_brief:
        objections = [f for f in judgement.open_findings if f in judgement.objections]
        print_findings(terminal, objections, assessment.waived)
        if rest := len(judgement.open_findings) - len(objections):
            terminal.print()
            terminal.print(f"Also open: {count_of(rest, 'finding')}. hvcheck todo says what to do.")
    elif judgement.open_findings:
        terminal.heading(f"Also open on {assessment.on}")
        print_findings(terminal, judgement.open_findings, assessment.waived)
    if judgement.changes:
        terminal.print()
    for subject, before, after in judgement.changes:
        was = f" (before: {before.words})" if before not in (None, after) and before else ""
        verdict = (after.words, VERDICT_STYLES[after])
        terminal.print(
            Text.assemble((subject, "bold"), f" on {assessment.on}: ", verdict, f"{was}.")
        )


def judgement_json(judgement: Judgement, file: str | None, remarks: Sequence[str]) -> str:
    """`file` is the one that this run has added."""
    records = [
        {
            "section": judged.entry.section,
            "id": (judged.entry.recorded or judged.entry.record).id,
            "outcome": judged.outcome,
            "failed_as_found": judged.was_put_right,
            "already_recorded": judged.entry.recorded is not None,
        }
        for judged in judgement.records
    ]
    own = [finding for judged in judgement.records for finding in judged.findings]
    return json_text(
        {
            "on": judgement.assessment.on,
            "file": file,
            "records": records,
            "systems": [{"id": each.subject, "verdict": each.after} for each in judgement.changes],
            "findings": [finding_json(finding) for finding in (*own, *judgement.open_findings)],
            "notes": [*remarks, *(each.remark for each in judgement.records if each.remark)],
        }
    )
