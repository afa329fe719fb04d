"""Traceability chains on the terminal and as JSON."""

from collections.abc import Sequence
from typing import Any

from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.chains import Chain, SubjectChains, breaks
from compliance.assessment.past.impact import Affected
from compliance.metrology.quantities import percent
from compliance.records.key_words import for_reader
from compliance.records.laboratory import Laboratory
from compliance.reports.impact import doubt_json, print_doubts
from compliance.reports.json_text import json_text, source_json
from compliance.reports.subjects import VERDICT_STYLES, print_loosening, title_of
from compliance.reports.terminal import Terminal, table
from compliance.standards.iec60060_2.doubts import Doubt
from compliance.standards.iec60060_2.uses import UsedFor
from compliance.traceability.links import Link, Reliance, upwards
from compliance.wording import listed

_VERBS = {
    UsedFor.CALIBRATION: "calibrated",
    UsedFor.LINEARITY_TEST: "tested for linearity",
    UsedFor.CHECK: "checked",
    UsedFor.MEASUREMENT: "measured",
}
_PREPOSITIONS = {Reliance.CERTIFICATE: "by", Reliance.CALIBRATOR: "with"}
_DEEPEST_INDENT = 16


def _label(link: Link) -> str:
    return "NOT PROVEN" if link.unproven else "BROKEN"


def _fault(link: Link) -> str:
    """It may start with an id, and so keeps its first letter."""
    return for_reader(link.fault if link.fault.endswith(".") else f"{link.fault}.", link.source)


def _words(chain: Chain) -> Text:
    link = chain.link
    words = Text(f"{', '.join(chain.ranges)}: " if chain.ranges else "")
    words.append(f"{link.component} " if link.component else "")
    words.append(f"{_VERBS[chain.purpose]} {_PREPOSITIONS.get(link.reliance, 'against')} ")
    words.append(for_reader(link.provider) or "?", "bold")
    words.append(f" ({link.basis})" if link.basis else "")
    words.append(f" [{chain.remark}]" if chain.remark else "", "yellow")
    if link.broken is link:
        words.append(f"\n{_label(link)}: {_fault(link)}", "bold red")
    return words


def _indented(text: Text, depth: int) -> Padding:
    return Padding(text, (0, 0, 0, min(2 * depth, _DEEPEST_INDENT)), expand=False)


def _add_chain(rows: Table, lowest: Chain, shown: set[Link], lab: Laboratory) -> None:
    """`shown` holds the higher links that stand above already, and need not be repeated."""
    pending = [(lowest, 1)]
    while pending:
        chain, depth = pending.pop()
        link = chain.link
        repeated = bool(link.above) and shown.issuperset(link.above)
        words = Text.assemble("← " * (depth > 1), _words(chain), (", as above" * repeated, "dim"))
        uncertainty = percent(link.uncertainty) if link.uncertainty else ""
        cells = str(link.day), link.document or "", uncertainty, Text(str(link.source), "dim")
        rows.add_row(_indented(words, depth), *cells)
        if (organisation := lab.organisations.get(link.provider)) and organisation.traceable_to:
            stated = Text(f"← {for_reader(organisation.traceable_to)} (as stated)", "dim")
            rows.add_row(_indented(stated, depth + 1))
        if not repeated:
            shown.update(link.above)
            pending += [(_higher(link, each), depth + 1) for each in reversed(link.above)]


def _table(traced: list[SubjectChains], lab: Laboratory) -> Table:
    rows = table("Chain", "Date", "Document", ">U", "Record")
    for column in rows.columns[1::2]:
        column.no_wrap = True
    for subject in traced:
        verdict = subject.verdict.words, VERDICT_STYLES[subject.verdict]
        rows.add_row(Text.assemble((subject.id, "bold"), "  ", verdict))
        if subject.reason:
            rows.add_row(_indented(Text(f"It {subject.reason}.", "dim"), 1))
        for gap in subject.gaps:
            rows.add_row(_indented(Text(for_reader(gap), "bold red"), 1))
        shown: set[Link] = set()
        for chain in subject.chains:
            _add_chain(rows, chain, shown, lab)
        rows.add_section()
    return rows


def _higher(link: Link, higher: Link) -> Chain:
    named = higher.range and len({each.range for each in link.above}) > 1
    return Chain(UsedFor.CALIBRATION, higher, (higher.range,) if named and higher.range else ())


def print_trace(
    terminal: Terminal,
    assessment: Assessment,
    traced: list[SubjectChains],
    doubts: Sequence[tuple[Doubt, list[Affected]]],
) -> None:
    terminal.print(f"{title_of(assessment)}: traceability on {assessment.on}", "bold")
    standard = assessment.standard
    terminal.print(f"{standard}. Each link is judged on the day it was used.", "dim")
    print_loosening(terminal, assessment)
    terminal.print()
    terminal.print(_table(traced, assessment.lab))
    terminal.print("U is the certificate's, or that of the reference on the day of use.", "dim")
    print_doubts(terminal, doubts)
    terminal.print()
    for link, below in breaks(traced):
        text = f" The link {for_reader(str(link))}: {_fault(link)} Below it: {listed(below)}."
        source = f"  {link.source}", "cyan"
        terminal.print(Text.assemble((_label(link), "bold red"), text, source))
    if unsound := [subject.id for subject in traced if not subject.is_sound]:
        terminal.print(f"Not every chain is sound: see {listed(unsound)}.", "bold red")
    elif any(subject.chains for subject in traced):
        terminal.print("Every chain is sound.", "green")


def _link_json(link: Link) -> dict[str, Any]:
    return {
        "user": link.user,
        "component": link.component,
        "provider": link.provider or None,
        "date": link.day,
        "document": link.document,
        "uncertainty_percent": link.uncertainty and link.uncertainty * 100,
        "basis": link.basis or None,
        "fault": link.fault or None,
        "source": source_json(link.source),
    }


def _chain_json(chain: Chain) -> dict[str, Any]:
    return {
        "purpose": chain.purpose,
        "ranges": chain.ranges,
        "in_force": not chain.remark,
        "sound": chain.link.broken is None,
        "links": [_link_json(link) for link in upwards([chain.link])],
    }


def _subject_json(subject: SubjectChains) -> dict[str, Any]:
    return {
        "id": subject.id,
        "verdict": subject.verdict,
        "sound": None if subject.reason else subject.is_sound,
        "gaps": subject.gaps,
        "chains": [_chain_json(chain) for chain in subject.chains],
    }


def trace_json(
    assessment: Assessment,
    traced: list[SubjectChains],
    doubts: Sequence[tuple[Doubt, list[Affected]]],
) -> str:
    count = len(assessment.systems)
    return json_text(
        {
            "on": assessment.on,
            "systems": [_subject_json(subject) for subject in traced[:count]],
            "losses": [_subject_json(subject) for subject in traced[count:]],
            "broken": [_link_json(link) | {"below": below} for link, below in breaks(traced)],
            "doubts": [doubt_json(*each) for each in doubts],
        }
    )
