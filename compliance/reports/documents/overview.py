"""What a reader sees first: what needs action, the systems, and how they meet their tables."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.matrix import table_status
from compliance.engine.findings import UNMET, Finding, Status, Verdict
from compliance.records.key_words import for_reader
from compliance.reports.documents.cells import (
    NOT_JUDGED,
    NOTHING,
    STATUS,
    VERDICT,
    citation,
    day,
    items,
    mark,
    muted,
    number,
    per_cent,
    subject,
    with_quotes,
)
from compliance.reports.documents.listing import Listing
from compliance.reports.documents.model import (
    Block,
    Cell,
    Findings,
    Item,
    Legend,
    Mark,
    Paragraph,
    Section,
    Table,
    Text,
    Tile,
    Tiles,
)
from compliance.reports.findings import entries
from compliance.reports.subjects import loosening_notes, range_name
from compliance.standards.en60076_19.cases import MeasurementCase
from compliance.standards.en60076_19.wording import declaration
from compliance.standards.iec60060_2.results import RangeResult, SystemResult
from compliance.wording import count_of, listed

_LONG_LIST, _MANY = 20, 6


def verdict_summary(assessment: Assessment) -> str:
    """`Of 7 measuring systems, 2 do not conform and 5 conform.`"""
    counts = Counter(each.verdict for each in assessment.subjects)
    verbs = {
        Verdict.DOES_NOT_CONFORM: ("does not conform", "do not conform"),
        Verdict.INCOMPLETE: ("has incomplete records", "have incomplete records"),
        Verdict.CONFORMS: ("conforms", "conform"),
        Verdict.OUT_OF_SERVICE: ("is out of service", "are out of service"),
    }
    kinds = ((assessment.systems, "measuring system"), (assessment.losses, "loss record"))
    whole = listed(count_of(len(group), noun) for group, noun in kinds if group)
    parts = (f"{counts[v]} {verbs[v][counts[v] > 1]}" for v in Verdict if counts[v])
    return f"Of {whole}, {listed(parts)}."


def caveats(assessment: Assessment) -> Iterator[Paragraph]:
    for note in loosening_notes(assessment):
        yield Paragraph(note, mark(Status.ADVISORY, "Own rules"))


def _pressing(assessment: Assessment) -> Iterator[Block]:
    """In a long list, the findings that one rule gives on many subjects fold into a line."""
    every = items((f for f in assessment.findings if f.status in UNMET), assessment.waived)
    rules = assessment.rulebook.rules
    groups: dict[tuple[Mark, str], list[Item]] = {}
    for each in every:
        groups.setdefault((each.mark, each.rule * (len(every) > _LONG_LIST)), []).append(each)
    loose: list[Item] = []
    for (status, rule), group in groups.items():
        if not rule or len(group) < _MANY:
            loose += group
            continue
        yield from [Findings("Action", loose)] if loose else []
        loose, title = [], count_of(len(group), "finding")
        requirement = f"Required: {with_quotes(rules[rule].requirement)}"
        yield Section(title, [Findings("Action", group)], "", requirement, status, folded=True)
    yield from [Findings("Action", loose)] if loose else []


def _worst_first(assessment: Assessment) -> list[SystemResult]:
    return sorted(assessment.systems, key=lambda system: list(Verdict).index(system.verdict))


def action(assessment: Assessment) -> Section:
    counts = Counter(
        entry.finding.status for entry in entries(assessment.findings, assessment.waived)
    )
    tiles = [
        Tile(counts[status], STATUS[status])
        for status in Status
        if status is not Status.NOT_APPLICABLE
    ]
    blocks: list[Block] = [*caveats(assessment), Tiles(tiles)]
    if pressing := list(_pressing(assessment)):
        blocks += pressing
    elif assessment.findings:
        words = "No requirement is broken and no evidence is missing. What records cannot show "
        blocks.append(Paragraph(f"{words}is left to verify on site.", mark(Status.PASS, "Nothing")))
    else:
        blocks.append(Paragraph("Nothing is in service on this day, so nothing was judged."))
    return Section("What needs action", blocks, "action", short_title="Action")


def _due(value: date | None, on: date) -> Text:
    return Text(f"{value} (overdue)", "strong", value=value) if value and value < on else day(value)


def _range_cells(result: RangeResult, on: date) -> list[Cell]:
    uncertainty = result.uncertainty_percent
    return [
        range_name(result),
        result.case.range.span_text,
        number(result.scale_factor),
        per_cent(None if uncertainty is None else uncertainty / 100),
        _due(result.next_check, on),
        _due(result.next_test, on),
    ]


def summary_tables(assessment: Assessment) -> Iterator[Table]:
    rows: list[list[Cell]] = []
    for system in _worst_first(assessment):
        head: list[Cell] = [subject(system.id), Text(mark=VERDICT[system.verdict])]
        ranges = [_range_cells(each, assessment.on) for each in system.ranges if not system.reason]
        rows += [[*head, *cells] for cells in ranges or [[NOTHING] * 6]]
    if rows:
        columns = {
            "System": 2, "Verdict": 2.9, "Range": 1.2, "Span": 2.8, ">Scale factor": 1.7,
            ">U_M": 1.4, "Next check": 1.8, "Next test": 1.6,
        }  # fmt: skip
        yield Table("Systems", columns, rows, grouped_by=2, spare_columns=("Span",))
    rows = []
    for loss in assessment.losses:
        cells: list[Cell] = ["set of instruments", NOTHING, NOTHING]
        if isinstance(case := loss.case, MeasurementCase):
            cells = [
                case.record.kind.words,
                day(case.record.date),
                declaration(case.result.reported),
            ]
        rows.append([subject(loss.id), Text(mark=VERDICT[loss.verdict]), *cells])
    if rows:
        columns = {"Loss record": 2.4, "Verdict": 2.9, "Kind": 2, "Date": 1.8, "Loss": 6}
        yield Table("Losses", columns, rows)


def _matrix(assessment: Assessment, listings: Mapping[str, Listing]) -> Iterator[Block]:
    def sign(finding: Finding | None) -> Text:
        if finding is None:
            return Text(mark=NOT_JUDGED)
        link = listings[finding.subject].anchor(finding)
        hint = for_reader(finding.message) if finding.status in UNMET else ""
        return Text(mark=STATUS[finding.status], link=link, hint=hint)

    standings = [
        (system, result, table_status(system, result))
        for system in _worst_first(assessment)
        if not system.reason
        for result in system.ranges
    ]
    tables = {each.table.name: each.table for _, _, each in standings if each.table}
    if not tables:
        return
    longest_first = sorted(tables.values(), key=lambda table: -len(table.rows))
    titles = dict.fromkeys(row.short_title for table in longest_first for row in table.rows)
    rows: list[list[Cell]] = []
    for system, result, (table, by_row, other) in standings:
        if table is None:
            continue
        signs: dict[str, Cell] = {title: sign(found) for title, found in by_row.items()}
        name = f"{range_name(result)} · {table.name}"
        rows.append([subject(system.id), name, *(signs.get(t, "") for t in titles), sign(other)])
    columns = {"System": 3, "Range": 3.6, **dict.fromkeys([*titles, "All other clauses"], 1)}
    used = {each.mark for row in rows for each in row if isinstance(each, Text)}
    yield Section(
        "The rows of Tables 1 to 5",
        [
            Table("Tables 1 to 5", columns, rows, layout="matrix", grouped_by=1),
            Legend([each for each in (*STATUS.values(), NOT_JUDGED) if each in used]),
            Paragraph(
                "A row is not judged while the test or check that it rests on is void or not yet "
                "made. An empty cell is no row of that table, and reference systems have no "
                "table. For impulses, the rows on the scale factor hold the time parameters too."
            ),
        ],
        "matrix",
        "Each cell shows the gravest finding of that row.",
    )


def systems(assessment: Assessment, listings: Mapping[str, Listing]) -> Section:
    blocks = [*summary_tables(assessment), *_matrix(assessment, listings)]
    return Section("Verdicts", blocks, "verdicts")


def checklist(assessment: Assessment) -> Section | None:
    points: dict[tuple[str, str], list[Finding]] = {}
    for finding in assessment.findings:
        if finding.status is Status.MANUAL:
            points.setdefault((finding.standard, finding.message), []).append(finding)
    if not points:
        return None
    everyone = [each.id for each in assessment.systems if not each.reason]
    rows: list[list[Cell]] = []
    for (standard, message), findings in points.items():
        names = list(dict.fromkeys(finding.subject for finding in findings))
        clauses = citation(standard, (c for finding in findings for c in finding.clauses))
        who = ", ".join(names)
        if len(names) > 1 and names == everyone:
            who = "Every system in service"
        elif len(names) > _MANY:
            who = f"The {len(names)} whose records list it"
        rows.append([clauses, for_reader(message), muted(who), "", ""])
    columns = {"Clauses": 1.7, "To verify": 6.6, "For": 2.6, "Seen": 0.9, "Remark": 2.4}
    table = Table("On site", columns, rows, layout="checklist")
    summary = "No record can show these requirements, so no verdict includes them."
    return Section("Verify on site", [table], "on-site", summary, short_title="On site")
