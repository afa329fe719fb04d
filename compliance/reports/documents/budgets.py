"""Uncertainty budgets with their bars, for ranges and for losses."""

from collections.abc import Iterator
from dataclasses import replace

from compliance.assessment.explaining.curves import variance_shares
from compliance.engine.findings import Status
from compliance.metrology.quantities import Dimension, percent, seconds, show, show_number
from compliance.records.key_words import for_reader
from compliance.reports.documents.cells import STATUS, fixed_per_cent, number, per_cent
from compliance.reports.documents.model import Block, Cell, Paragraph, Table, Text
from compliance.standards.en60076_19.budget import LossBudget
from compliance.standards.en60076_19.wording import watts
from compliance.standards.iec60060_2.budget import SystemBudget
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.wording import listed

_COLUMNS = {
    "Term": 1.1, "Contribution": 5.6, "Clause": 1.2, ">Given": 1.5, ">Divisor": 1.2, ">u": 1.6,
    "Share of the variance": 2.7,
}  # fmt: skip
_LOSS_COLUMNS = {
    "Quantity": 3, "From": 4, ">u": 1.6, ">Sensitivity": 1.6, ">Contribution": 1.9,
    "Share of the variance": 2.7,
}  # fmt: skip


def _bar(share: float) -> Text:
    return Text(f"{share * 100:.0f} %", value=share, bar=share)


def _lacking(gaps: tuple[str, ...]) -> Iterator[Paragraph]:
    if gaps:
        text = f"This is only a lower bound: the budget lacks {listed(gaps)}."
        yield Paragraph(text, STATUS[Status.MISSING])


def _total(symbol: str, name: str, size: float) -> list[Cell]:
    shown = Text(percent(size), "strong", value=size)
    return [Text(symbol, "symbol"), Text(name, "strong"), "", "", "", shown, ""]


def _budget(title: str, budget: SystemBudget, *last_rows: list[Cell]) -> Iterator[Block]:
    shares = variance_shares([term.standard for term in budget.terms])
    rows: list[list[Cell]] = [
        [
            Text(term.symbol, "symbol"),
            term.name,
            term.clause,
            per_cent(term.given),
            number(term.divisor, 3),
            per_cent(term.standard),
            _bar(share),
        ]
        for term, share in zip(budget.terms, shares, strict=True)
    ]
    if rows:
        name = f"Expanded uncertainty (k = {show_number(budget.k, 3)})"
        rows.append(_total("U_M", f"{name}, at least" if budget.gaps else name, budget.expanded))
        yield Table("Budgets", _COLUMNS, [*rows, *last_rows], title)
    yield from _lacking(budget.gaps)


def budgets_of(case: TestCase, name: str) -> Iterator[Block]:
    yield from _budget(f"Uncertainty of the voltage, range {name}", case.budget)
    if case.budget.notes:
        yield Paragraph(for_reader(" ".join(case.budget.notes)))
    for parameter, time in case.time_budgets.items():
        relative = f", relative to {seconds(time.shortest)}" if time.shortest else ""
        words = f"With the uncorrected error of {percent(abs(time.uncorrected_error))}"
        added = [_total("", words, time.total)] if time.uncorrected_error else []
        title = f"Uncertainty of {parameter}, range {name}{relative}"
        yield from _budget(title, time.measurement, *added)


def loss_budget(title: str, budget: LossBudget) -> Iterator[Block]:
    """The table of a loss budget: in per cent if every row is relative, or else in watts."""
    relative = all(row.standard_uncertainty.is_relative for row in budget.contributions)

    def size(fraction: float, value: float, dimension: Dimension = Dimension.POWER) -> Text:
        return fixed_per_cent(fraction) if relative else Text(show(value, dimension, 3))

    shares = variance_shares([row.watts for row in budget.contributions])
    rows: list[list[Cell]] = []
    for row, share in zip(budget.contributions, shares, strict=True):
        value, dimension = row.standard_uncertainty
        unit = " W/K" if dimension is Dimension.TEMPERATURE_DIFFERENCE else ""
        given, sensitivity = size(value, value, dimension), show_number(row.sensitivity) + unit
        rows.append(
            [row.quantity, row.basis, given, sensitivity, size(row.share, row.watts), _bar(share)]
        )
    fraction = budget.relative_standard_uncertainty if relative else 0.0
    combined = size(fraction, budget.standard_uncertainty)
    name = Text("Combined, at least" if budget.lacking else "Combined", "strong")
    rows.append([name, "", "", "", replace(combined, style="strong"), ""])
    yield Table("Loss budgets", _LOSS_COLUMNS, rows, f"{title}: {watts(budget.loss)}")
    yield from _lacking(budget.lacking)
