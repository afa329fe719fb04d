"""Suppliers against an order, side by side and one by one."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from compliance.engine.findings import Status
from compliance.engine.provenance import digests
from compliance.prequalification.results import (
    Margin,
    NeedResult,
    Outcome,
    Prequalification,
    Qualification,
    Remark,
    Severity,
)
from compliance.prequalification.second_answers import Progress, progress_of
from compliance.records.key_words import for_reader, without_keys
from compliance.records.laboratory import InputFile
from compliance.reports.documents.basis import DISCLAIMER, Basis
from compliance.reports.documents.cells import NOTHING, day, mark, muted
from compliance.reports.documents.model import (
    Block,
    Cell,
    Document,
    Mark,
    Paragraph,
    Section,
    Table,
    Text,
)
from compliance.reports.documents.qualification_words import (
    SupplierRequest,
    items,
    margin_words,
    need_words,
    order_words,
    remark_words,
    standards_words,
    supplier_names,
    to_send,
)
from compliance.reports.documents.terminal import draw
from compliance.reports.terminal import Terminal
from compliance.wording import continued, count_of, listed

_OUTCOMES = {
    Outcome.NOT_QUALIFIED: mark(Status.FAIL, "Not qualified"),
    Outcome.QUALIFIED_ON_CONDITIONS: mark(Status.ADVISORY, "Qualified on conditions"),
    Outcome.QUALIFIED: mark(Status.PASS, "Qualified"),
}
_LACKING = mark(Status.MISSING, "Evidence lacking")
_SEVERITIES = {
    Severity.SHORTFALL: Status.FAIL,
    Severity.CONTRADICTION: Status.MISSING,
    Severity.CONDITION: Status.ADVISORY,
    Severity.QUESTION: Status.MANUAL,
}
_SUPPLIERS_ABREAST = 3


def outcome_mark(result: NeedResult | Qualification) -> Mark:
    return _LACKING if result.lacks_only_evidence else _OUTCOMES[result.outcome]


def _need_cell(result: NeedResult) -> Cell:
    is_miss = result.outcome is Outcome.NOT_QUALIFIED and not result.lacks_only_evidence
    nearest = "nearest: " * is_miss
    offers = (f"{nearest}{o.name}, U {margin_words(o.uncertainty)[1]}" for o in result.offers)
    return Text(mark=outcome_mark(result)), *map(muted, offers)


def _met(margin: Margin) -> Cell:
    if margin.is_missed:
        return Text(mark=mark(Status.FAIL, "Not met"))
    return "met" if margin.is_met else Text(mark=mark(Status.MISSING, "Not shown"))


def _side_by_side(result: Prequalification, names: list[str]) -> Iterator[Table]:
    for start in range(0, len(names), _SUPPLIERS_ABREAST):
        suppliers = result.suppliers[start : start + _SUPPLIERS_ABREAST]
        rows: list[list[Cell]] = [
            [
                Text("The whole order", "strong"),
                *(Text(mark=outcome_mark(s)) for s in suppliers),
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
                rows.append(
                    [need, offer.name, margin.quantity, *margin_words(margin), _met(margin)]
                )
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
    yield Text(remark_words(remark))
    yield Text(" · ".join(filter(None, [*remark.clauses[:1], str(remark.source or "")])), "code")


def _shown(item: SupplierRequest) -> Cell:
    return tuple(text for remark in item.remarks for text in _remark(remark))


def _to_send(supplier: Qualification) -> Iterator[Section]:
    rows: list[list[Cell]] = [
        [str(number), (Text(each.what, "strong"), *map(Text, each.details)), listed(each.needs)]
        for number, each in enumerate(to_send(supplier), 1)
    ]
    if rows:
        table = Table("Evidence to send", {"No.": 0.7, "Errand": 12, "Needs": 2}, rows)
        summary = "No margin is missed. It is not qualified until it sends this."
        yield Section("Evidence to send", [table], summary=summary * supplier.lacks_only_evidence)


def _since(supplier: Qualification, progress: Progress) -> Section:
    earlier = progress.earlier
    outcomes: list[list[Cell]] = [
        [Text(after.need.id, "strong"), _need_cell(before), _need_cell(after)]
        for before, after in zip(earlier.needs, supplier.needs, strict=True)
    ]
    columns = {"Need": 1, "Earlier answer": 2, "This answer": 2}
    blocks: list[Block] = [Table("Answers", columns, outcomes)]
    sent = [line for each in to_send(earlier, progress.settled) for line in each.details]
    rows: list[list[Cell]] = [["Evidence sent", line] for line in sent]
    # What was a miss or a doubt may be gone because a record is, so the buyer sees it once more.
    rows += [["No longer found", remark_words(r)] for r in progress.settled if not r.is_lack]
    for need, old, new in progress.changed:
        figures = f"from {margin_words(old)[1]} to {margin_words(new)[1]}"
        rows.append(["Changed", f"{need}: {new.quantity} went {figures}."])
    if rows:
        blocks.append(Table("Settled", {"Since then": 1, "What": 6}, rows, grouped_by=1))
    summary = f"Beside {earlier.dossier}: {count_of(len(progress.settled), 'point')} settled,"
    summary += f" {len(progress.still_open)} still open and {len(progress.new)} new."
    return Section("What this answer has settled", blocks, summary=summary)


def _supplier(number: int, name: str, supplier: Qualification, since: Progress | None) -> Section:
    blocks: list[Block] = [
        Paragraph(note, mark(Status.ADVISORY, "Note")) for note in supplier.notes
    ]
    blocks += [_since(supplier, since)] if since else []
    blocks += _to_send(supplier)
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
        for item in items(supplier, (r for r in supplier.requests if not r.is_lack))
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
    summary, outcome = f"Dossier: {supplier.dossier}", outcome_mark(supplier)
    return Section(name, blocks, f"supplier-{number}", summary, outcome, subject=name)


def prequalification_sections(result: Prequalification) -> Iterator[Section]:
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
            section = _supplier(number, names[number - 1], supplier, progress_of(result, supplier))
        yield section


def print_prequalification(terminal: Terminal, result: Prequalification) -> None:
    terminal.print(result.requirements.order or "Prequalification", "bold")
    terminal.print(standards_words(result), "dim")
    terminal.print(f"Decision rule: {result.decision_rule.statement}", "dim")
    draw(terminal, prequalification_sections(result))


def prequalification_document(result: Prequalification, requirements: Path) -> Document:
    files = [("requirements", InputFile(requirements.name, requirements))]
    files += [
        (f"supplier {number}", file)
        for number, supplier in enumerate(result.suppliers, 1)
        for file in supplier.assessment.lab.files
    ]
    inputs = [(kind, digest) for kind, file in files for digest in digests([file])]
    basis = Basis(result.on, result.rulebook, inputs, "a supplier's carry no weight")
    names, counts = supplier_names(result), Counter(map(outcome_mark, result.suppliers))
    refused, on_conditions, qualified = _OUTCOMES.values()
    parts = [
        f"{counts[each]} {'with ' * (each is _LACKING)}{continued(each.label)}"
        for each in (qualified, on_conditions, _LACKING, refused)
        if counts[each]
    ]
    parts += [f"{len(result.unreadable)} not assessed"] if result.unreadable else []
    has_second = any(progress_of(result, each) for each in result.suppliers)
    total = len(names) + len(result.unreadable)
    outcome = mark(Status.MANUAL, f"{counts[qualified]} of {total} qualified outright")
    return Document(
        "Prequalification",
        result.requirements.order or "Suppliers for an order",
        result.on,
        outcome_mark(result.suppliers[0]) if total == len(names) == 1 else outcome,
        f"{count_of(total, 'answer' if has_second else 'supplier')}: {listed(parts)}.",
        basis.facts,
        DISCLAIMER,
        [*prequalification_sections(result), basis.section()],
        ("Prepared by", "Approved by"),
    )
