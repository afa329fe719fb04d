"""The statement of a loss for a test report, on one page (EN 60076-19, clause 9)."""

import math
from collections.abc import Iterable, Iterator

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import UNMET, verdict_of
from compliance.metrology.losses.contributions import COVERAGE_FACTOR
from compliance.metrology.quantities import Dimension, percent, show, volts
from compliance.records.sections.losses import LossKind
from compliance.reports.documents.basis import DISCLAIMER, basis_of
from compliance.reports.documents.cells import (
    NOTHING,
    VERDICT,
    items,
    number,
    subject_anchor,
    with_note,
    with_quotes,
)
from compliance.reports.documents.model import (
    Block,
    Cell,
    Document,
    Facts,
    Paragraph,
    Section,
    Table,
    Text,
)
from compliance.reports.documents.overview import caveats
from compliance.reports.subjects import title_of
from compliance.standards.en60076_19.budget import LossContribution
from compliance.standards.en60076_19.cases import MeasurementCase
from compliance.standards.en60076_19.guarantee import own_guarantee
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.en60076_19.subjects import LossSubject
from compliance.standards.en60076_19.wording import chance, declaration, own_classes, watts
from compliance.wording import listed

_COVERAGE = (
    f"u is the standard uncertainty. U is u times k = {COVERAGE_FACTOR:g}, which for a normal "
    "distribution covers about 95 %."
)


def _contributions(rows: Iterable[LossContribution]) -> str:
    return "; ".join(f"{row.quantity} {watts(row.watts, 3)}" for row in rows)


def _results(case: MeasurementCase) -> Iterator[tuple[str, Cell]]:
    result, record = case.result, case.record
    if record.kind is LossKind.NO_LOAD:
        rated = volts(record.rated_voltage or math.nan)
        yield f"No-load loss at {rated}", Text(declaration(result.measured), "strong")
        yield "Test voltage", f"{percent(result.level, 4)} of rated, exponent {record.exponent:g}"
    else:
        if reference := result.at_reference:
            name = f"Load loss at {show(reference.temperature, Dimension.TEMPERATURE)}"
            yield name, Text(declaration(reference.budget), "strong")
        winding = record.winding_temperature
        at = show(winding.value, Dimension.TEMPERATURE) if winding else "the test temperature"
        yield (
            f"Load loss at {at}",
            Text(declaration(result.measured), "" if reference else "strong"),
        )
        rated = show(record.rated_current or math.nan, Dimension.CURRENT)
        yield "Test current", f"{percent(result.level, 4)} of the rated {rated}"
    if guarantee := own_guarantee(case):
        limit = f", or {watts(guarantee.limit)} with its tolerance" * bool(guarantee.tolerance)
        risk = f"The probability of exceeding it {chance(guarantee.probability_of_exceeding)}."
        yield "Guarantee", f"{watts(guarantee.guaranteed)}{limit}. {risk}"
    yield "Contributions to u", _contributions(result.by_quantity)
    if result.at_reference:
        yield "At reference temperature", _contributions(result.at_reference.budget.contributions)


def _readings(case: MeasurementCase) -> Table:
    result, record = case.result, case.record
    rows: list[list[Cell]] = [
        [
            "Total" if record.three_phase else str(count),
            show(phase.reading.voltage.value, Dimension.VOLTAGE, 5),
            show(phase.reading.current.value, Dimension.CURRENT, 5),
            watts(phase.reading.power.value),
            number(round(phase.power_factor, 9), 3),
            watts(phase.budget.loss),
        ]
        for count, phase in enumerate(result.phases, 1)
    ]
    title = "Readings"
    if result.repeats and result.repeats.n > 1:
        title = f"Means of {result.repeats.n} readings"
    if any(phase.chain.transformers for phase in result.phases):
        by_class = any(phase.chain.by_class_index for phase in result.phases)
        title += f", as {'primary' if record.primary_values else 'secondary'} values"
        title += f" ({'class index' if by_class else 'complete reference'} procedure)"
    headings = ["Wattmeter", ">Voltage", ">Current", ">Power", ">Power factor", ">Corrected loss"]
    return Table("Readings", dict.fromkeys(headings, 1), rows, title)


def _traceability(case: MeasurementCase) -> Iterator[Block]:
    links = {link.provider: link for link in case.links}
    rows: list[list[Cell]] = []
    for name in dict.fromkeys(case.record.instruments):
        part, link = case.lab.components[name], links.get(name)
        paper = link.above[0] if link and link.above else None
        chain = "not shown"
        if link and paper and not link.broken:
            between = sorted(link.providers - {name, *(end.provider for end in link.ends())})
            chain = link.end_words + f", through {listed(between)}" * bool(between)
        rows.append(
            [
                with_note(name, part.serial and f"no. {part.serial}"),
                part.model or part.kind.words,
                with_note(paper.document, str(paper.day)) if paper else NOTHING,
                chain,
            ]
        )
    if rows:
        columns = {"Instrument": 2, "Type": 4.2, "Certificate": 2, "Traceable to": 3.8}
        yield Table("Traceability", columns, rows, "Traceability (9.2)")


def _sheet(
    subject: LossSubject, case: MeasurementCase, assessment: Assessment, *, alone: bool
) -> Section:
    record = case.record
    about = [
        ("Transformer", record.transformer or ""),
        ("Date of the test", str(record.date or "")),
        ("Loss system", record.loss_system or ""),
    ]
    unmet = items((f for f in subject.findings if f.status in UNMET), assessment.waived)
    own = own_classes((phase.chain for phase in case.result.phases), case.result.standards)
    blocks: list[Block] = [
        Facts([*(fact for fact in about if fact[1]), *_results(case)]),
        Paragraph(f"{_COVERAGE} {own}".strip()),
        _readings(case),
        *_traceability(case),
        *caveats(assessment),
        *(Paragraph(with_quotes(f"{i.message} {i.caveat}".strip()), i.mark) for i in unmet),
    ]
    anchor, verdict = subject_anchor(subject.id), VERDICT[subject.verdict]
    summary, name = record.description or "", "" if alone else subject.id
    return Section(subject.id, blocks, anchor, summary, verdict, subject=name)


def statement_sheets(assessment: Assessment) -> list[Section]:
    """One for each loss measurement, be it one that is not on file yet."""
    measured = [(s, s.case) for s in assessment.losses if isinstance(s.case, MeasurementCase)]
    return [_sheet(*each, assessment, alone=len(measured) == 1) for each in measured]


def loss_statement(assessment: Assessment) -> Document:
    """A page for each loss measurement of `assessment`. `of_systems` narrows that to one."""
    measured = [s for s in assessment.losses if isinstance(s.case, MeasurementCase)]
    standard = assessment.rulebook[EN_60076_19].standard
    facts = [fact for fact in basis_of(assessment).facts if fact[0] in ("Day", "Made with")]
    return Document(
        "Loss statement",
        title_of(assessment),
        assessment.on,
        VERDICT[verdict_of([f for subject in measured for f in subject.findings])],
        f"Losses and their uncertainty by {standard}, clause 9.",
        facts,
        DISCLAIMER,
        statement_sheets(assessment),
        in_sheets=True,
    )
