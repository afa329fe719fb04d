"""What relied on a suspect, and the periods in doubt, on the terminal and as JSON."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from rich.table import Table
from rich.text import Text

from compliance.assessment.assessment import Assessment
from compliance.assessment.past.impact import Affected, DependentRecord
from compliance.reports.json_text import json_text, source_json
from compliance.reports.subjects import title_of
from compliance.reports.terminal import Terminal, table
from compliance.standards.iec60060_2.doubts import Doubt


def _what(occasion: DependentRecord) -> str:
    if occasion.purpose is None:
        return "part of the system"
    words = f"{occasion.purpose.words} of {occasion.day}"
    words += f" ({occasion.document})" if occasion.document else ""
    return words + (f", through {occasion.through}" if occasion.through else "")


def _table(affected: Sequence[Affected]) -> Table:
    rows = table("Affected", "Range", "By its", "In doubt from", "To", "Record")
    for each in affected:
        name = Text(each.id, "bold")
        for occasion in each.occasions:
            first, last = occasion.days
            rows.add_row(
                name,
                ", ".join(occasion.ranges),
                _what(occasion),
                str(first),
                Text("still", "yellow") if occasion.in_force else str(last),
                Text(str(occasion.source), "dim"),
            )
            name = Text()
    return rows


def doubt_words(doubt: Doubt) -> str:
    ranges = f" ({', '.join(doubt.ranges)})" if doubt.ranges else ""
    return f"{doubt.subject}{ranges} {doubt.cause}."


def print_doubts(terminal: Terminal, doubts: Sequence[tuple[Doubt, list[Affected]]]) -> None:
    for doubt, affected in doubts:
        terminal.print()
        head = f"IN DOUBT from {doubt.first} to {doubt.last}: ", "bold yellow"
        terminal.print(Text.assemble(head, doubt_words(doubt), (f"  {doubt.source}", "dim")))
        if affected:
            terminal.print(_table(affected))
        else:
            terminal.print("No calibration or check on record relied on it in that period.")


def print_impact(
    terminal: Terminal,
    assessment: Assessment,
    suspect: str,
    since: date | None,
    affected: Sequence[Affected],
    doubts: Sequence[tuple[Doubt, list[Affected]]],
) -> None:
    period = f"from {since} to {assessment.on}" if since else f"up to {assessment.on}"
    terminal.print(f"{title_of(assessment)}: what relied on {suspect}, {period}", "bold")
    terminal.print()
    terminal.print(_table(affected) if affected else "Nothing on record relied on it.")
    if since and any(doubt.first < since <= doubt.last for doubt, _ in doubts):
        terminal.print(f"Its failure reaches further back than {since}: see below.", "bold yellow")
    print_doubts(terminal, doubts)


def _occasion_json(occasion: DependentRecord) -> dict[str, Any]:
    return {
        "purpose": occasion.purpose or "part",
        "date": occasion.day,
        "ranges": occasion.ranges,
        "document": occasion.document,
        "through": occasion.through,
        "from": occasion.days.first,
        "to": occasion.days.last,
        "in_force": occasion.in_force,
        "source": source_json(occasion.source),
    }


def _affected_json(affected: Affected) -> dict[str, Any]:
    return {
        "id": affected.id,
        "kind": affected.kind,
        "periods": [{"from": first, "to": last} for first, last in affected.periods],
        "records": [_occasion_json(occasion) for occasion in affected.occasions],
    }


def doubt_json(doubt: Doubt, affected: Sequence[Affected]) -> dict[str, Any]:
    return {
        "subject": doubt.subject,
        "ranges": doubt.ranges,
        "from": doubt.first,
        "to": doubt.last,
        "message": doubt_words(doubt),
        "source": source_json(doubt.source),
        "affected": [_affected_json(each) for each in affected],
    }


def impact_json(
    on: date,
    suspect: str,
    since: date | None,
    affected: Sequence[Affected],
    doubts: Sequence[tuple[Doubt, list[Affected]]],
) -> str:
    return json_text(
        {
            "on": on,
            "affected_by": suspect,
            "since": since,
            "affected": [_affected_json(each) for each in affected],
            "doubts": [doubt_json(*each) for each in doubts],
        }
    )
