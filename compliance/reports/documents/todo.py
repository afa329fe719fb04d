"""The to-do list: as blocks of a document, and as JSON."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.assessment.todo.errands import Errand
from compliance.engine.findings import Finding, Status
from compliance.records.key_words import for_reader
from compliance.records.sections.initial_tests import TestName
from compliance.reports.documents.cells import STATUS, citation, muted
from compliance.reports.documents.model import Block, Cell, Section, Table, Text
from compliance.reports.findings import entries, finding_json, tally
from compliance.reports.json_text import json_text
from compliance.wording import count_of, listed

_MOST_POINTS = 12


class Point(NamedTuple):
    """One thing that is lacking or wrong, for all the findings that say it."""

    words: str
    findings: tuple[Finding, ...]

    @property
    def clauses(self) -> str:
        return citation(self.findings[0].standard, (c for f in self.findings for c in f.clauses))

    @property
    def test(self) -> TestName | None:
        """The type or routine test that is lacking, if that is what it says."""
        return _lacking_test(self.findings[0])


def _lacking_test(finding: Finding) -> TestName | None:
    test = finding.facts.test
    return TestName(test) if test and finding.status is Status.MISSING else None


def points_of(findings: Sequence[Finding]) -> list[Point]:
    """A test that several ranges and stages lack is one point."""
    groups: dict[str, list[Finding]] = {}
    for finding in sorted(findings, key=lambda finding: finding.status is not Status.FAIL):
        groups.setdefault(_lacking_test(finding) or finding.message, []).append(finding)
    points = []
    for group in groups.values():
        words = for_reader(group[0].message, group[0].source)
        if test := _lacking_test(group[0]):
            stages = listed(dict.fromkeys(str(finding.facts.stage) for finding in group))
            words = f"{test.words} ({stages} test)"
        points.append(Point(words, tuple(group)))
    return points


def errand_points(errand: Errand) -> Iterator[str]:
    for name, findings in errand.by_item.items():
        points = points_of(findings)
        if tests := [point.words for point in points if point.test]:
            yield f"{name}: {', '.join(tests)}."
        for point in points:
            if not point.test:
                ranges = ", ".join(dict.fromkeys(f.range for f in point.findings if f.range))
                where = f"{point.findings[0].subject} {ranges}".rstrip()
                yield f"{where}: {point.words} ({point.clauses})"


def errand_lines(errand: Errand) -> list[str]:
    lines = list(dict.fromkeys(errand_points(errand)))
    if len(lines) > _MOST_POINTS + 1:
        lines[_MOST_POINTS:] = [f"And {len(lines) - _MOST_POINTS} more, which the findings list."]
    if not errand.kind.is_request:
        remedies = (for_reader(f.remedy, f.source) for f in errand.findings if f.remedy)
        lines += (f"→ {remedy}" for remedy in dict.fromkeys(remedies))
    return lines


def _cures(errand: Errand) -> str:
    return count_of(len(entries(errand.findings)), "finding") + ", waived" * errand.waived


def todo_summary(errands: Sequence[Errand]) -> str:
    if not errands:
        return "Nothing is to do: no requirement is broken, and no evidence is missing."
    count = count_of(len(entries(f for errand in errands for f in errand.findings)), "finding")
    order = " What fails comes first, then what takes longest." * (len(errands) > 1)
    return f"{count_of(len(errands), 'errand')} for {count}.{order}"


def todo_section(errands: Sequence[Errand]) -> Section:
    """The list as a report opens with it."""
    rows: list[list[Cell]] = [
        [
            str(number),
            (Text(errand.what, "strong"), *map(muted, errand_lines(errand))),
            (Text(mark=STATUS[errand.status]), muted(_cures(errand))),
        ]
        for number, errand in enumerate(errands, 1)
    ]
    blocks: list[Block] = [Table("To do", {"No.": 0.7, "Errand": 12, "Cures": 2}, rows)]
    return Section(
        "What to do", blocks if rows else [], "todo", todo_summary(errands), short_title="To do"
    )


def todo_blocks(errands: Sequence[Errand]) -> Iterator[Block]:
    """The list for a terminal."""
    for number, errand in enumerate(errands, 1):
        counts = muted(f"Findings: {tally(errand.findings)}{', waived' * errand.waived}.")
        lines: list[Cell] = [*errand_lines(errand), *([counts] if errand.findings else [])]
        points = Table("", {"": 1}, [[line] for line in lines], layout="points")
        yield Section(f"{number}. {errand.what}", [points])
    if all(errand.findings for errand in errands):
        yield Section(todo_summary(errands), [])


def todo_json(assessment: Assessment, errands: Sequence[Errand]) -> str:
    items = [
        {
            "kind": errand.kind,
            "who": errand.who,
            "what": errand.what,
            "findings": [finding_json(finding) for finding in errand.findings],
            "papers": [{"kind": paper.kind, "for": paper.id} for paper in errand.papers],
            "waived": errand.waived,
        }
        for errand in errands
    ]
    return json_text({"on": assessment.on, "items": items})
