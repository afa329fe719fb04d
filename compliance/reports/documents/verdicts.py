"""What `hvcheck check` says, on a terminal and in Markdown."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from compliance.assessment.assessment import Assessment
from compliance.assessment.past.since import Changes
from compliance.engine.findings import Finding
from compliance.reports.documents import overview
from compliance.reports.documents.basis import exceptions
from compliance.reports.documents.cells import VERDICT, items
from compliance.reports.documents.model import Block, Findings, Item, Paragraph, Section
from compliance.reports.documents.terminal import draw
from compliance.reports.findings import entries, tally
from compliance.reports.subjects import title_of
from compliance.reports.terminal import Terminal
from compliance.wording import listed


def _summary(changes: Changes) -> str:
    groups = (
        (changes.arose, "new"),
        (changes.ended, "no longer found"),
        (changes.open, "still open"),
    )
    counts = ", ".join(f"{len(entries(findings))} {words}" for findings, words in groups)
    return f"{'No verdict has changed. ' * (not changes.verdicts)}Findings to act on: {counts}."


def _changes(changes: Changes, waived: Container[Finding]) -> Iterator[Section]:
    verdicts = [
        Paragraph(f"{name}: {earlier.words if earlier else 'not on record'} → {later.words}")
        for name, earlier, later in changes.verdicts
    ]
    yield Section(f"Changed since {changes.since}", verdicts, summary=_summary(changes))
    if changes.arose:
        yield Section("New", [Findings("", items(changes.arose, waived))])
    if ended := items(finding._replace(remedy="") for finding in changes.ended):
        yield Section(f"No longer found (as they read on {changes.since})", [Findings("", ended)])


def _by_remedy(every: list[Item]) -> Iterator[Block]:
    """Within each status, the findings that share a remedy stand together under it."""
    for _, alike in groupby(every, lambda item: item.mark):
        groups: dict[str, list[Item]] = {}
        for item in alike:
            groups.setdefault(item.remedy, []).append(item)
        shared = {remedy: group for remedy, group in groups.items() if remedy and len(group) > 1}
        if alone := [item for key, group in groups.items() if key not in shared for item in group]:
            yield Findings("", alone)
        for remedy, group in shared.items():
            bare = Findings("", [replace(item, remedy="") for item in group])
            yield Section(f"One remedy for {len(group)} findings", [bare], summary=remedy)


def verdict_blocks(
    assessment: Assessment, shown: Iterable[Finding], changes: Changes | None = None
) -> list[Block]:
    """`shown` are the findings to list."""
    counts = f"In all: {tally(assessment.findings) or 'none'}."
    return [
        *overview.caveats(assessment),
        *overview.summary_tables(assessment),
        *(_changes(changes, assessment.waived) if changes else ()),
        Section("Findings", list(_by_remedy(items(shown, assessment.waived))), summary=counts),
        *exceptions(assessment),
    ]


def print_assessment(
    terminal: Terminal,
    assessment: Assessment,
    shown: Iterable[Finding],
    changes: Changes | None = None,
) -> None:
    standards = listed(dict.fromkeys(finding.standard for finding in assessment.findings))
    terminal.print(f"{title_of(assessment)}, on {assessment.on}", "bold")
    terminal.print(standards or assessment.standard, "dim")
    terminal.print(f"Decision rule: {assessment.decision_rule.statement}", "dim")
    verdict, summary = VERDICT[assessment.verdict], overview.verdict_summary(assessment)
    blocks = verdict_blocks(assessment, shown, changes)
    draw(terminal, [*blocks, Section("Verdict", [], summary=summary, mark=verdict)])
