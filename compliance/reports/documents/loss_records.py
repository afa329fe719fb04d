"""The record of a loss measurement, or of a set of instruments."""

from collections.abc import Iterator, Sequence

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Status
from compliance.metrology.quantities import Dimension, percent, show, show_number
from compliance.records.sections.losses import Circuit, LossKind
from compliance.reports.documents.budgets import loss_budget
from compliance.reports.documents.cells import STATUS, fixed_per_cent, items, number, place
from compliance.reports.documents.listing import Listing, record_section
from compliance.reports.documents.model import (
    Block,
    Cell,
    Facts,
    Findings,
    Paragraph,
    Section,
    Table,
)
from compliance.reports.documents.overview import caveats
from compliance.reports.documents.records import components_table, or_none
from compliance.reports.documents.terminal import draw
from compliance.reports.terminal import Terminal
from compliance.standards.en60076_19.capability import Survey
from compliance.standards.en60076_19.cases import MeasurementCase
from compliance.standards.en60076_19.phases import PhaseLoss
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.en60076_19.subjects import LossSubject, surveys
from compliance.standards.en60076_19.wording import declaration


def _measurement(case: MeasurementCase) -> Iterator[Block]:
    result, record = case.result, case.record
    is_load = record.kind is LossKind.LOAD
    rated, layout = ("rated current", "Table 2") if is_load else ("rated voltage", "Table 1")
    facts: list[tuple[str, Cell]] = [
        ("Kind", "load loss" if is_load else "no-load loss"),
        ("Transformer", record.transformer or ""),
        ("Loss system", record.loss_system or ""),
        ("Date", str(record.date or "")),
        (
            "At the test temperature" if is_load else "At rated voltage",
            declaration(result.measured),
        ),
    ]
    budgets: list[Block] = []
    for count, phase in enumerate(result.phases, 1):
        who = f"Wattmeter {count}" if len(result.phases) > 1 else "Loss"
        budget = phase.budget if len(result.phases) > 1 else result.measured
        budgets += loss_budget(f"{who} at {rated} ({layout})", budget)
        budgets.append(Paragraph(_conditions(phase, rated)))
    if len(result.phases) > 1:
        budgets += loss_budget("Sum (8.1)", result.measured)
    if reference := result.at_reference:
        temperature = show(reference.temperature, Dimension.TEMPERATURE)
        facts.append((f"At {temperature}", declaration(reference.budget)))
        budgets += loss_budget("Additional loss (Table 3)", reference.additional)
        budgets += loss_budget(f"Loss at {temperature} (Table 4)", reference.budget)
    yield Facts([*(fact for fact in facts if fact[1]), ("Record", place(record.source))])
    yield from budgets


def _capability(survey: Survey) -> Iterator[Block]:
    whole = survey.capability.record.circuit is Circuit.THREE_WATTMETER
    scope = "three phases together" if whole else "one channel"
    yield Paragraph(f"Table 2 for {scope}; the winding's temperature and resistance come on top.")
    budgets = [budget for _, budget in survey.budgets if budget]
    names = [f">{row.quantity}" for row in budgets[0].contributions] if budgets else []
    rows: list[list[Cell]] = []
    for power_factor, budget in survey.budgets:
        cells: list[Cell] = [*("" for _ in names), "", "the phase correction diverges"]
        if budget:
            shares = [*(row.share for row in budget.contributions), budget.relative_uncertainty]
            cells = [*map(fixed_per_cent, shares), "or more" * bool(budget.lacking)]
        rows.append([number(power_factor), *cells])
    columns = dict.fromkeys([">Power factor", *names, ">U (k = 2)", "Remark"], 1)
    yield Table("Loss capability", columns, rows)
    rows = [
        [each.quantity, ", ".join(each.instruments), f"{each.ground} {each.reference}".strip()]
        for each in survey.capability.supports
    ]
    yield Table("Loss figures", {"Uncertainty": 1, "Instrument": 1, "Rests on": 1}, rows)
    for gap in dict.fromkeys(gap for budget in budgets for gap in budget.lacking):
        yield Paragraph(f"The budget lacks {gap}.", STATUS[Status.MISSING])
    required, lowest = percent(survey.required), survey.lowest_power_factor
    yield Paragraph(
        f"{required} is met down to a power factor of {show_number(lowest, 3)}."
        if lowest
        else f"{required} is not shown to be met at any power factor."
    )


def loss_record(assessment: Assessment, result: LossSubject, listing: Listing) -> Section:
    case = result.case
    if isinstance(case, MeasurementCase):
        blocks = list(_measurement(case))
    else:
        blocks = list(_capability(*surveys([result], assessment.rulebook[EN_60076_19], ())))
    instruments = components_table(assessment, list(dict.fromkeys(case.record.instruments)))
    blocks.append(Section("Instruments", [or_none(instruments)]))
    return record_section(result, case.record.description or "", blocks, listing)


def _conditions(phase: PhaseLoss, rated: str) -> str:
    procedure = "class index" if phase.chain.by_class_index else "complete reference"
    factor = phase.phase_correction
    correction = "worked in watts" if factor is None else f"F_D = {factor:.4f}"
    return (
        f"At {percent(phase.level, 4)} of {rated}; φ = {phase.degrees:.3f}°, "
        f"power factor {show_number(round(phase.power_factor, 9), 3)}"
        + (f"; {correction} ({procedure})" if phase.chain.transformers else "")
    )


def print_losses(terminal: Terminal, assessment: Assessment, surveyed: Sequence[Survey]) -> None:
    terminal.print(assessment.rulebook[EN_60076_19].standard, "dim")
    sections = [
        Section(each.id, [*_measurement(each.case)], summary=each.case.record.description or "")
        for each in assessment.losses
        if isinstance(each.case, MeasurementCase)
    ]
    for survey in surveyed:
        name, about = survey.capability.id, survey.capability.record.description or ""
        sections.append(
            Section(f"{name}: capability for load loss", [*_capability(survey)], "", about)
        )
    found = (f for f in assessment.findings if f.status is not Status.NOT_APPLICABLE)
    blocks: list[Block] = [*caveats(assessment), Findings("", items(found, assessment.waived))]
    draw(terminal, [*sections, Section("Findings", blocks)])
