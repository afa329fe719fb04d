"""The record of a loss measurement, or of a set of instruments."""

from collections.abc import Iterator

from compliance.evaluation.assessment import Assessment
from compliance.evaluation.losses.capability import Survey
from compliance.evaluation.losses.cases import MeasurementCase
from compliance.evaluation.losses.subjects import LossSubject, surveys
from compliance.evaluation.losses.wording import declaration, watts
from compliance.evaluation.rulebook.packs import LOSSES
from compliance.metrology.quantities import (
    Dimension,
    percent,
    show,
    show_number,
)
from compliance.reports.documents.budgets import loss_budget
from compliance.reports.documents.cells import (
    number,
    per_cent,
    place,
)
from compliance.reports.documents.listing import Listing, record_section
from compliance.reports.documents.model import (
    Block,
    Cell,
    Facts,
    Paragraph,
    Section,
    Table,
)
from compliance.reports.documents.records import components_table, or_none


def _measurement(case: MeasurementCase) -> Iterator[Block]:
    result, record = case.result, case.record
    reference = result.at_reference
    facts: list[tuple[str, Cell]] = [
        ("Transformer", record.transformer or ""),
        ("Date", str(record.date or "")),
        ("Measured", declaration(result.measured)),
    ]
    budgets = [("Measured loss", result.measured)]
    if len(result.phases) > 1:
        budgets[:0] = [(f"Wattmeter {n}", phase.budget) for n, phase in enumerate(result.phases, 1)]
    if reference:
        temperature = show(reference.temperature, Dimension.TEMPERATURE)
        facts.append((f"At {temperature}", declaration(reference.budget)))
        budgets += [
            ("Additional loss", reference.additional),
            (f"Loss at {temperature}", reference.budget),
        ]
    yield Facts([*(fact for fact in facts if fact[1]), ("Record", place(record.source))])
    for title, budget in budgets:
        yield from loss_budget(f"{title}: {watts(budget.loss)}", budget)


def _capability(survey: Survey) -> Iterator[Block]:
    required, lowest = percent(survey.required), survey.lowest_power_factor
    reach = (
        f"met down to a power factor of {show_number(lowest, 3)}"
        if lowest
        else "not shown to be met"
    )
    yield Paragraph(f"An expanded uncertainty of {required} in the measured load loss is {reach}.")
    rows: list[list[Cell]] = [
        [
            number(power_factor),
            per_cent(budget.relative_uncertainty if budget else None),
            "at least" * bool(budget.lacking) if budget else "the phase correction diverges",
        ]
        for power_factor, budget in survey.budgets
    ]
    yield Table(
        "Loss capability", {">Power factor": 1, ">Expanded uncertainty": 1.5, "Remark": 4}, rows
    )


def loss_record(assessment: Assessment, result: LossSubject, listing: Listing) -> Section:
    case = result.case
    if isinstance(case, MeasurementCase):
        blocks = list(_measurement(case))
    else:
        blocks = list(_capability(*surveys([result], assessment.packs[LOSSES], ())))
    instruments = components_table(assessment, list(dict.fromkeys(case.record.instruments)))
    blocks.append(Section("Instruments", [or_none(instruments)]))
    return record_section(result, case.record.description or "", blocks, listing)
