"""An assessment as Markdown, for a merge request or the summary of a CI job."""

import re
from collections.abc import Iterator, Sequence

from compliance.assessment.assessment import Assessment
from compliance.assessment.past.since import Changes
from compliance.engine.findings import Finding
from compliance.reports.characters import legible
from compliance.reports.documents import overview
from compliance.reports.documents.basis import DISCLAIMER, basis_of
from compliance.reports.documents.cells import VERDICT
from compliance.reports.documents.model import (
    Block,
    Cell,
    Findings,
    Mark,
    Paragraph,
    Section,
    Table,
    Text,
    lines,
)
from compliance.reports.documents.verdicts import verdict_blocks
from compliance.reports.subjects import title_of

_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
# An underscore inside a word, as in U_M, starts no emphasis. The rest stops links and emoji.
_MARKUP = re.compile(
    r"[&<>\\`*\[\]|~#$@]|(?<![^\W_])_|_(?![^\W_])|:(?=//|[a-z_]+:)|(?<=www)\.|^[-+=]"
)


def _escaped(text: str) -> str:
    one_line = " ".join(legible(text).split())
    return _MARKUP.sub(lambda sign: _ENTITIES.get(sign[0], f"\\{sign[0]}"), one_line)


def _mark(mark: Mark) -> str:
    return f"**{mark.sign} {mark.label}**"


def _cell(cell: Cell) -> str:
    def line(each: Text) -> str:
        words = _escaped(each.text)
        words = f"**{words}**" if words and each.style == "strong" else words
        return " ".join(filter(None, [each.mark and _mark(each.mark), words]))

    return " ".join(map(line, lines(cell)))


def _table(table: Table) -> str:
    rule = ["--:" if right else "---" for right in table.to_the_right]
    rows = [map(_escaped, table.headings), rule, *(map(_cell, row) for row in table.shown_rows)]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _findings(findings: Findings) -> Iterator[str]:
    for item in findings.items:
        where = _cell((Text(item.subject, "strong"), Text(item.ranges), Text(f"({item.citation})")))
        words = _cell((Text(item.message), Text(item.caveat, "strong"), Text(item.remedy)))
        yield f"- {_mark(item.mark)} {where}: {words} ({_escaped(f'{item.source}, {item.rule}')})"


def _drawn(block: Block) -> Iterator[str]:
    match block:
        case Section():
            yield f"## {_escaped(block.title)}"
            yield _escaped(block.summary)
            for part in block.blocks:
                yield from _drawn(part)
        case Paragraph():
            yield "> " * bool(block.mark) + _cell(Text(block.text, mark=block.mark))
        case Table():
            yield _table(block)
        case Findings():
            yield "\n".join(_findings(block))


def assessment_markdown(
    assessment: Assessment, shown: Sequence[Finding], changes: Changes | None
) -> str:
    basis = basis_of(assessment)
    opening = Paragraph(overview.verdict_summary(assessment), VERDICT[assessment.verdict])
    blocks = [opening, *verdict_blocks(assessment, shown, changes)]
    digests = [[kind, name, sha] for kind, (name, sha) in basis.digests]
    parts = [
        f"# {_escaped(title_of(assessment))}, on {assessment.on}",
        *(text for block in blocks for text in _drawn(block)),
        "## Basis",
        "\n".join(f"- {name}: {_escaped(value)}" for name, value in basis.facts),
        _table(Table("", dict.fromkeys(("Kind", "File", "SHA-256"), 1), digests)),
        DISCLAIMER,
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
