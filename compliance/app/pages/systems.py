"""The systems, the page of each, and the first step of building one."""

from collections.abc import Iterator
from dataclasses import replace

from flask import Blueprint, render_template

from compliance.app import current, links
from compliance.app.guards import for_writing
from compliance.app.overview import about, cards
from compliance.app.record_values import heading_of, paper_number
from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.matrix import table_status
from compliance.assessment.filters import of_systems
from compliance.engine.findings import UNMET, Finding, Status
from compliance.engine.standard import Subject
from compliance.forms.papers.common import VOLTAGE_TYPES, equipment_options
from compliance.records.key_words import for_reader
from compliance.records.laboratory import day_of, owner_of
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.record import Record
from compliance.records.sections.systems import PARTS_OF_A_SYSTEM
from compliance.records.supersession import name_of
from compliance.reports.documents import records
from compliance.reports.documents.cells import NOT_JUDGED, STATUS, day, items
from compliance.reports.documents.listing import Listing
from compliance.reports.documents.loss_records import loss_record
from compliance.reports.documents.model import (
    Block,
    Cell,
    Findings,
    Paragraph,
    Section,
    Table,
    Text,
)
from compliance.reports.documents.overview import caveats, summary_tables
from compliance.reports.documents.traceability import traceability
from compliance.reports.findings import tally
from compliance.reports.subjects import range_name
from compliance.standards.en60076_19.subjects import LossSubject
from compliance.standards.iec60060_2.results import SystemResult
from compliance.wording import listed, sentence

blueprint = Blueprint("systems", __name__)

_OTHER_CLAUSES = "All other clauses"


def _cell(finding: Finding | None) -> Text:
    if finding is None:
        return Text(mark=NOT_JUDGED)
    link = links.derivation_url(finding.subject, finding.rule)
    return Text(mark=STATUS[finding.status], link=link, hint=for_reader(finding.message))


def _matrix(system: SystemResult) -> Iterator[Section]:
    """The rows of the tables run down the page, and the system's few ranges across."""
    columns: dict[str, dict[str, Finding | None]] = {}
    for result in () if system.reason else system.ranges:
        table, rows, other = table_status(system, result)
        if table:
            columns[f"{range_name(result)} · {table.name}"] = rows | {_OTHER_CLAUSES: other}
    if not columns:
        return
    longest_first = sorted(columns.values(), key=len, reverse=True)
    titles = dict.fromkeys(t for rows in longest_first for t in rows if t != _OTHER_CLAUSES)
    cells: list[list[Cell]] = [
        [title, *(_cell(rows[title]) if title in rows else "" for rows in columns.values())]
        for title in (*titles, _OTHER_CLAUSES)
    ]
    matrix = Table("Tables 1 to 5", {"Requirement": 1.2} | dict.fromkeys(columns, 1), cells)
    summary = (
        "Each cell shows the gravest finding of its row, and opens the derivation. A row is not "
        "judged while the test or check that it rests on is void or not yet made."
    )
    yield Section("Tables 1 to 5", [matrix], "matrix", summary)


def _further_papers(assessment: Assessment, names: set[str]) -> Iterator[Section]:
    """The certificates of the parts, and whatever has a scan."""
    found = [
        record
        for record in assessment.lab
        if (record.attachments or isinstance(record, EquipmentCalibration))
        and (owner_of(record) or record.id) in names
        and day_of(record) <= assessment.on
    ]
    rows: list[list[Cell]] = [
        [
            day(vars(record).get("date")),
            Text(heading_of(record), link=links.record_url(record)),
            paper_number(record),
            tuple(Text(file.path.name) for file in record.attachments),
        ]
        for record in found
    ]
    if rows:
        table = Table("Scans", {"Date": 1.6, "Record": 5, "Paper": 2.5, "Scan": 3}, rows)
        yield Section("Certificates of its parts, and scans", [table])


def _overview(own: Assessment) -> Iterator[Section]:
    for table in summary_tables(own):  # Its first two columns are the heading of this page.
        columns = dict(list(table.columns.items())[2:])
        rows = [row[2:] for row in table.rows]
        yield Section("In short", [Table(table.sheet, columns, rows)])


def _findings(subject: Subject, own: Assessment) -> Iterator[Section]:
    unmet = [finding for finding in subject.findings if finding.status in UNMET]
    if unmet:
        block = Findings("", items(unmet, own.waived))
        title = "What needs action" if any(f.status.needs_action for f in unmet) else "Advice"
        summary, is_long = sentence(tally(unmet)), len(block.items) > 6
        fails = [item for item in block.items if item.mark == STATUS[Status.FAIL]]
        shown = block.items[: max(len(fails), 4)] if is_long else block.items
        blocks: list[Block] = [Findings("", shown)]
        if rest := block.items[len(shown) :]:
            blocks.append(Section(f"{len(rest)} more", [Findings("", rest)], folded=True))
        yield Section(title, blocks, "action", summary, short_title="Findings")


def _sections(subject: Subject, assessment: Assessment) -> Iterator[Section]:
    own = of_systems(assessment, [subject.id])
    if isinstance(subject, SystemResult) and not subject.reason:
        yield from _overview(own)
    yield from _findings(subject, own)
    papers: list[Block] = []
    if isinstance(subject, SystemResult):
        yield from _matrix(subject)
        for number, section in enumerate(records.range_sections(subject)):
            name = f"Range {range_name(subject.ranges[number])}"
            yield replace(section, anchor=f"range-{number}", short_title=name, folded=number > 0)
        papers += records.evidence_sections(assessment, subject)
        papers += _further_papers(assessment, {subject.id, *subject.configuration.ids})
    elif isinstance(subject, LossSubject):
        bare = Listing(replace(subject, findings=()), ())
        yield Section("Budget", loss_record(assessment, subject, bare).blocks, "budget")
        papers += _further_papers(assessment, {subject.id, *subject.case.record.instruments})
    if subject.findings:
        yield replace(traceability(own), short_title="Chain")
    yield Section("Papers", papers or [Paragraph("No certificate is on record.")], "papers")
    if isinstance(subject, SystemResult):
        described = records.description_section(assessment, subject)
        yield replace(described, anchor="description", short_title="Description")
    if subject.findings:
        every = Findings("", items(subject.findings, own.waived))
        summary = sentence(tally(subject.findings))
        yield Section("All findings", [every], "findings", summary, folded=True)


def _record_of(subject: Subject) -> Record:
    if isinstance(subject, LossSubject):
        return current.assessment().lab.record_at(subject.case.record.source) or subject.case.record
    return current.assessment().lab.systems[subject.id]


@blueprint.get("/systems")
def listing() -> str:
    return render_template("systems.html", cards=cards())


@blueprint.get("/system")
def page() -> str:
    subject, assessment = current.subject(), current.assessment()
    is_system = isinstance(subject, SystemResult)
    return render_template(
        "system.html",
        subject=subject,
        about=about(subject),
        reason=subject.reason if isinstance(subject, SystemResult) else "",
        is_system=is_system,
        has_label=is_system or subject.id in assessment.lab.loss_systems,
        record_name=name_of(_record_of(subject)),
        caveats=list(caveats(assessment)),
        sections=list(_sections(subject, assessment)),
    )


@blueprint.get("/systems/new")
@for_writing
def build() -> str:
    lab = current.binder().lab
    parts = [
        (name, words.removeprefix(name).removeprefix(": "), listed(s.id for s in holders))
        for name, words in equipment_options(lab, *PARTS_OF_A_SYSTEM).items()
        for holders in [lab.holders.get(name, [])]
    ]
    parts.sort(key=lambda part: bool(part[2]))
    return render_template("build.html", parts=parts, types=VOLTAGE_TYPES)
