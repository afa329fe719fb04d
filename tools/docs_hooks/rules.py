"""A MkDocs hook that writes the rule reference, the tables and the coverage from the packs."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from compliance.assessment.catalogue import rules_in
from compliance.engine.coverage import Requirement, coverage_of
from compliance.engine.packs import Pack
from compliance.engine.rules import Force
from compliance.reports.rules import COLUMN_TITLES, particulars, tally
from compliance.standards.iec60060_2.standard import COLUMNS
from compliance.standards.shipped import shipped_rulebook

_TABLES = """# Tables 1 to 5

The tests that an approved system needs. Each table gives the clauses as the standard prints them,
and is followed by the rules of each cell. The manufacturer makes the type and routine tests once,
on the components; the user makes the others on the whole system. `hvcheck rules --tables` prints
the tables, and [Interpretations of the standard](interpretations.md) says how a cell is answered.
"""
_COVERAGE = """# Coverage

Each requirement of a standard, and each recommendation with a number, in our own words.
`hvcheck rules --coverage` prints this list, and `--unchecked` the part that no record can settle.

| Checked | Meaning |
|---|---|
| computed | Decided from the figures and dates in the records |
| declared | Taken from a document that the records cite |
| verify on site | No record can show it; `hvcheck check PATH --status manual` lists these |
| out of scope | Not checked, for the reason given |
"""


def _text(words: str) -> str:
    """Words that stay words in Markdown; what stands between backticks is code already."""
    parts = words.split("`")
    parts[::2] = [re.sub(r"([_*|\[\]])", r"\\\1", p).replace("<", "&lt;") for p in parts[::2]]
    return "`".join(parts)


def _links(ids: Iterable[str]) -> str:
    return ", ".join(f"[{name}](rules.md#{name})" for name in ids)


def _table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    headings = list(headings)
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines) + "\n"


def _rules_page(packs: list[Pack]) -> Iterator[str]:
    for pack in packs:
        yield f"## {pack.standard}\n\n{_text(pack.manifest.title)}.\n"
        for file, group in groupby(rules_in(pack), key=lambda listed: listed.rule.source.file):
            topic = file.rpartition("/")[2].removesuffix(".yaml").replace("-", " ")
            yield f"### {topic.capitalize()}\n"
            for listed in group:
                rule = listed.rule
                yield f'<a id="{rule.id}"></a>**`{rule.id}`**: {_text(rule.requirement)}\n'
                lines = particulars(listed).items()
                yield "".join(f"- {heading}: {_text(text)}\n" for heading, text in lines)


def _tables_page(packs: list[Pack]) -> Iterator[str]:
    yield _TABLES
    titles = dict(zip(COLUMNS, COLUMN_TITLES, strict=True))
    for pack in packs:
        for table in pack.tables:
            yield f"## {table.name}: {table.title}\n\nOf {pack.standard}.\n"
            printed = ([r.title, *(r.printed.get(c, "") for c in COLUMNS)] for r in table.rows)
            yield _table(["Test", *COLUMN_TITLES], printed)
            cells = (
                [row.title, titles[column], _links(ids)]
                for row in table.rows
                for column, ids in row.cells.items()
            )
            yield _table(["Test", "Column", "Rules"], cells)


def _requirements(entries: Iterable[Requirement]) -> str:
    rows = (
        [
            entry.clause,
            _text(entry.requirement) + (" *(Advice.)*" if entry.force is Force.SHOULD else ""),
            entry.checked.words,
            _text(entry.reason or "") or _links(entry.rules),
        ]
        for entry in entries
    )
    return _table(["Clause", "Requirement", "Checked", "Rules, or why none"], rows)


def _coverage_page(packs: list[Pack]) -> Iterator[str]:
    yield _COVERAGE
    for pack in packs:
        yield f"## {pack.standard}\n"
        if not (entries := coverage_of(pack)):
            yield "This pack has no coverage list. Only its [rules](rules.md) are checked.\n"
            continue
        yield f"{tally(entries)}\n"
        for title, is_checked in (("Not settled by the records", False), ("Checked", True)):
            if chosen := [entry for entry in entries if entry.is_checked is is_checked]:
                yield f"### {title}\n\n{_requirements(chosen)}"


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    """Continue docs/rules.md, which is a file so that links to it also work in a clone."""
    if page.file.src_uri != "rules.md":
        return markdown
    return "\n".join([markdown, *_rules_page(list(shipped_rulebook().packs.values()))])


def on_files(files: Files, config: MkDocsConfig) -> Files:
    packs = list(shipped_rulebook().packs.values())
    pages = {"tables.md": _tables_page, "coverage.md": _coverage_page}
    for name, page in pages.items():
        files.append(File.generated(config, name, content="\n".join(page(packs))))
    return files
