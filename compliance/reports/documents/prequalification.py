"""Suppliers against an order, side by side and one by one."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from compliance.engine.findings import Status
from compliance.engine.provenance import digests
from compliance.prequalification.results import (
    NeedResult,
    Outcome,
    Prequalification,
    Qualification,
    Remark,
    Severity,
)
from compliance.records.key_words import for_reader, without_keys
from compliance.records.laboratory import InputFile
from compliance.reports.documents.basis import DISCLAIMER, Basis
from compliance.reports.documents.cells import NOTHING, day, mark, muted
from compliance.reports.documents.model import (
    Block,
    Cell,
    Document,
    Paragraph,
    Section,
    Table,
    Text,
)
from compliance.reports.documents.qualification_words import (
    Request,
    items,
    margin_words,
    need_words,
    order_words,
    standards_words,
    supplier_names,
)
from compliance.reports.documents.terminal import draw
from compliance.reports.terminal import Terminal
from compliance.wording import count_of, listed

_OUTCOMES = {
    Outcome.NOT_QUALIFIED: mark(Status.FAIL, "Not qualified"),
    Outcome.QUALIFIED_ON_CONDITIONS: mark(Status.ADVISORY, "Qualified on conditions"),
    Outcome.QUALIFIED: mark(Status.PASS, "Qualified"),
}
_SEVERITIES = {
    Severity.SHORTFALL: Status.FAIL,
    Severity.CONTRADICTION: Status.MISSING,
    Severity.CONDITION: Status.ADVISORY,
    Severity.QUESTION: Status.MANUAL,
}
_SUPPLIERS_ABREAST = 3


def _need_cell(result: NeedResult) -> Cell:
    nearest = "nearest: " * (result.outcome is Outcome.NOT_QUALIFIED)
    offers = (f"{nearest}{o.name}, U {margin_words(o.uncertainty)[1]}" for o in result.offers)
    return Text(mark=_OUTCOMES[result.outcome]), *map(muted, offers)


def _side_by_side(result: Prequalification, names: list[str]) -> Iterator[Table]:
    for start in range(0, len(names), _SUPPLIERS_ABREAST):
        suppliers = result.suppliers[start : start + _SUPPLIERS_ABREAST]
        rows: list[list[Cell]] = [
            [
                Text("The whole order", "strong"),
                *(Text(mark=_OUTCOMES[s.outcome]) for s in suppliers),
            ]
        ]
        for results in zip(*(supplier.needs for supplier in suppliers), strict=True):
            need = results[0].need
            about = Text(need.id, "strong"), Text(need.description or ""), muted(need_words(need))
            rows.append([about, *map(_need_cell, results)])
        # The number keeps a heading apart from the others, whatever a supplier calls itself.
        headings = [f"{n}. {names[n - 1]}" for n in range(start + 1, start + len(suppliers) + 1)]
        sheet = f"Suppliers from {start + 1}" if start else "Suppliers"
        yield Table(sheet, {"Need": 1.15, **dict.fromkeys(headings, 1)}, rows)


def _margins(supplier: Qualification) -> Table:
    rows: list[list[Cell]] = []
    for result in supplier.needs:
        need = Text(result.need.id, "strong")
        if not result.offers:
            unmet = Text(mark=mark(Status.FAIL, "Not met"))
            rows.append([need, "none", NOTHING, NOTHING, NOTHING, NOTHING, unmet])
        for offer in result.offers:
            for margin in offer.margins:
                met = "met" if margin.is_met else Text(mark=mark(Status.FAIL, "Not met"))
                rows.append([need, offer.name, margin.quantity, *margin_words(margin), met])
    columns = {
        "Need": 2,
        "System": 2.6,
        "Quantity": 3.6,
        ">Needed": 1.8,
        ">Offered": 1.8,
        ">Margin": 1.7,
        "Result": 1.7,
    }
    return Table("Margins", columns, rows, grouped_by=2)


def _remark(remark: Remark) -> Iterator[Text]:
    named = remark.subject and remark.subject not in remark.text
    yield Text(for_reader(f"{remark.subject}: {remark.text}" if named else remark.text))
    yield Text(" · ".join(filter(None, [*remark.clauses[:1], str(remark.source or "")])), "code")


def _shown(item: Request) -> Cell:
    return tuple(text for remark in item.remarks for text in _remark(remark))


def _supplier(number: int, name: str, supplier: Qualification) -> Section:
    blocks: list[Block] = [
        Paragraph(note, mark(Status.ADVISORY, "Note")) for note in supplier.notes
    ]
    rows: list[list[Cell]] = [
        [
            (
                Text(mark=mark(_SEVERITIES[item.severity], item.severity.capitalize())),
                muted(listed(item.needs)),
            ),
            _shown(item),
            Text(for_reader(item.action), "strong"),
            day(min((remark.due for remark in item.remarks if remark.due), default=None)),
        ]
        for item in items(supplier, supplier.requests)
    ]
    if rows:
        columns = {"Severity": 2.4, "What the dossier shows": 6, "Request": 4.6, "Date": 1.6}
        blocks.append(
            Section("Documents and questions to send back", [Table("To send back", columns, rows)])
        )
    rows = [
        [_shown(item), for_reader(item.action), "", ""]
        for item in items(supplier, supplier.to_confirm)
    ]
    columns = {"What the dossier shows": 7, "To confirm": 4.6, "Done": 0.9, "Remark": 2}
    blocks += [
        Section("Margins", [_margins(supplier)]),
        Section(
            "To confirm independently",
            [Table("To confirm", columns, rows, layout="checklist")],
            folded=True,
        ),
    ]
    summary, outcome = f"Dossier: {supplier.dossier}", _OUTCOMES[supplier.outcome]
    return Section(name, blocks, f"supplier-{number}", summary, outcome, subject=name)


def _sections(result: Prequalification) -> Iterator[Section]:
    names = supplier_names(result)
    notices = [
        *(
            Paragraph(
                f"{dossier} cannot be read, and is not assessed. {problems[0]}",
                mark(Status.FAIL, "Not assessed"),
            )
            for dossier, problems in result.unreadable
        ),
        *(
            Paragraph(
                f"Loosened rule {rule.id}: {rule.loosened}.", mark(Status.ADVISORY, "Own rules")
            )
            for rule in result.loosened
        ),
    ]
    blocks: list[Block] = [*notices, *_side_by_side(result, names)]
    yield Section("Side by side", blocks, "order", order_words(result))
    for number, supplier in enumerate(result.suppliers, 1):
        # The buyer wrote neither the keys nor the ids of a dossier.
        with without_keys(supplier.assessment.lab.full_names):
            section = _supplier(number, names[number - 1], supplier)
        yield section


def print_prequalification(terminal: Terminal, result: Prequalification) -> None:
    terminal.print(result.requirements.order or "Prequalification", "bold")
    terminal.print(standards_words(result), "dim")
    terminal.print(f"Decision rule: {result.decision_rule.statement}", "dim")
    draw(terminal, _sections(result))


def prequalification_document(result: Prequalification, requirements: Path) -> Document:
    files = [("requirements", InputFile(requirements.name, requirements))]
    files += [
        (f"supplier {number}", file)
        for number, supplier in enumerate(result.suppliers, 1)
        for file in supplier.assessment.lab.files
    ]
    inputs = [(kind, digest) for kind, file in files for digest in digests([file])]
    basis = Basis(result.on, result.rulebook, inputs, "a supplier's carry no weight")
    names, counts = supplier_names(result), Counter(each.outcome for each in result.suppliers)
    parts = [f"{counts[each]} {each.words}" for each in reversed(Outcome) if counts[each]]
    parts += [f"{len(result.unreadable)} not assessed"] if result.unreadable else []
    total = len(names) + len(result.unreadable)
    outcome = mark(Status.MANUAL, f"{counts[Outcome.QUALIFIED]} of {total} qualified outright")
    return Document(
        "Prequalification",
        result.requirements.order or "Suppliers for an order",
        result.on,
        _OUTCOMES[result.suppliers[0].outcome] if total == len(names) == 1 else outcome,
        f"{count_of(total, 'supplier')}: {listed(parts)}.",
        basis.facts,
        DISCLAIMER,
        [*_sections(result), basis.section()],
        ("Prepared by", "Approved by"),
    )
