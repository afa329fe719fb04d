"""The validation report that a laboratory files under ISO/IEC 17025, 7.11.2."""

from collections.abc import Iterator

from compliance.engine.findings import Status
from compliance.reports.documents import validation_words as words
from compliance.reports.documents.cells import STATUS, cited, mark, muted, number, place
from compliance.reports.documents.model import (
    Block,
    Cell,
    Document,
    Facts,
    Mark,
    Paragraph,
    Section,
    Table,
    Text,
    anchor_of,
)
from compliance.reports.documents.terminal import draw
from compliance.reports.terminal import Terminal
from compliance.validation.figures import ExampleResult
from compliance.validation.selftest import Validation
from compliance.wording import count_of

_FIGURE_COLUMNS = {
    "Figure": 4,
    ">Printed": 1.9,
    ">Recomputed": 2,
    ">Computed": 2.1,
    ">Tolerance": 2.4,
    "Why": 2.6,
    "Result": 1.3,
}


def _mark(passed: bool) -> Mark:
    return STATUS[Status.PASS if passed else Status.FAIL]


def _failures(result: Validation) -> Iterator[Section]:
    rows: list[list[Cell]] = []
    for example in result.examples:
        for figure in (each for each in example.figures if not each.passed):
            computed, tolerance = words.figure_cells(figure, example)[3:5]
            fault = example.error or f"Expected {figure.expected} {tolerance}; found {computed}."
            rows.append([example.example.citation, figure.name, fault])
    for scenario, faults in result.scenarios:
        rows += [[place(scenario.source), scenario.name, fault] for fault in faults]
    rows += [[r.standard, r.id, words.NO_SCENARIO] for r, tried in result.rules if not tried]
    if not result.passed:
        table = Table("Failures", {"Source": 3, "What": 4, "Fault": 6}, rows)
        yield Section("Failures", [Paragraph(words.REMEDY, _mark(False)), table], "failures")


def _example(result: ExampleResult) -> Iterator[Block]:
    rows: list[list[Cell]] = [
        [*words.figure_cells(figure, result), Text(mark=_mark(figure.passed))]
        for figure in result.figures
    ]
    yield Table("Figures", _FIGURE_COLUMNS, rows, f"{result.example.place}: {result.example.title}")
    yield from map(Paragraph, [words.inputs(result.example), *words.remarks(result)])


def _sources(result: Validation) -> Iterator[Section]:
    for source in dict.fromkeys(each.example.source for each in result.examples):
        examples = [each for each in result.examples if each.example.source == source]
        passed = all(each.passed for each in examples)
        yield Section(
            source,
            [block for each in examples for block in _example(each)],
            anchor_of("source", source),
            count_of(sum(len(each.figures) for each in examples), "figure"),
            _mark(passed),
            folded=passed,
            subject=source,
        )


def _packs(result: Validation) -> Iterator[Section]:
    columns = {"Rule": 7, "Clauses": 2, "Limit": 1.5, ">Scenarios": 1.4, "Result": 1.2}
    for standard in dict.fromkeys(each.rule.standard for each in result.rules):
        rules = [each for each in result.rules if each.rule.standard == standard]
        rows: list[list[Cell]] = [
            [
                (Text(each.rule.id, "code"), muted(each.rule.requirement)),
                cited(words.clauses(each.rule)),
                str(each.rule.limit or words.NOTHING),
                number(len(each.scenarios)),
                Text(mark=_mark(each.passed)),
            ]
            for each in rules
        ]
        passed = all(each.passed for each in rules)
        yield Section(
            standard,
            [Table("Rules", columns, rows)],
            summary=count_of(len(rules), "rule"),
            mark=_mark(passed),
            folded=passed,
            subject=standard,
        )


def _digests(result: Validation) -> Section:
    installed = result.installation
    facts = [("Day", str(result.on)), *words.facts(installed)]
    parts = [*((f"rule pack {name}", sha) for name, sha in installed.packs), *installed.parts]
    rows: list[list[Cell]] = [[name, Text(sha256, "code")] for name, sha256 in parts]
    return Section(
        "What was validated",
        [Facts(facts), Table("SHA-256", {"Part": 4, "SHA-256": 8}, rows)],
        "validated",
        "An audit report from this installation states the same SHA-256 for each rule pack.",
    )


def validation_report(result: Validation) -> Document:
    return Document(
        "Software validation report",
        f"hvcheck {result.installation.version}",
        result.on,
        mark(Status.PASS, "Passed") if result.passed else mark(Status.FAIL, "Failed"),
        words.summary(result),
        [("Day", str(result.on)), *words.facts(result.installation)[:-1]],
        words.SCOPE,
        [
            *_failures(result),
            Section("Method", [*map(Paragraph, words.METHOD)], "method"),
            _digests(result),
            Section("Published examples", [*_sources(result)], "examples"),
            Section("Rules", [*_packs(result)], "rules"),
        ],
        ("Validated by", "Released for use by"),
    )


def print_validation(terminal: Terminal, result: Validation, show_all: bool) -> None:
    """Unless `show_all`, a source or a pack that has passed takes one line."""
    report = validation_report(result)
    terminal.print(f"Validation of hvcheck on {result.on}", "bold")
    blocks: list[Block] = [*report.sections, Section("Scope", [Paragraph(words.SCOPE)])]
    if not show_all:
        parts = [*_sources(result), *_packs(result)]
        rows: list[list[Cell]] = [
            [Text(mark=part.mark), part.title, part.summary] for part in parts
        ]
        overview = Table("", {"Result": 1, "Source or rule pack": 4, "Tried": 2}, rows)
        blocks = [Facts(words.facts(result.installation)), overview, *_failures(result)]
    draw(
        terminal,
        [*blocks, Section("Result", [], summary=report.summary, mark=_mark(result.passed))],
    )
    if result.passed and not show_all:
        terminal.print(
            "For the report to file: hvcheck selftest -o validation.html (or .pdf, .xlsx)"
        )
