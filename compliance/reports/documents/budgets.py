"""Uncertainty budgets with their bars, for ranges and for losses."""

from collections.abc import Iterable, Iterator

from compliance.evaluation.cases import TestCase
from compliance.evaluation.explaining.curves import variance_shares
from compliance.evaluation.findings import Status
from compliance.evaluation.losses.budget import LossBudget
from compliance.evaluation.uncertainty.terms import Budget
from compliance.metrology.quantities import Dimension, percent, seconds, show, show_number
from compliance.reports.documents.cells import STATUS, number, per_cent
from compliance.reports.documents.model import Block, Cell, Paragraph, Table, Text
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


def _budget(title: str, budget: Budget, *last_rows: list[Cell]) -> Iterator[Block]:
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


def _joined(notes: Iterable[str]) -> str:
    """Sentences that differ only in their last object become one."""
    objects: dict[str, list[str]] = {}
    for note in notes:
        opening, _, last = note.removesuffix(".").rpartition(" the ")
        objects.setdefault(opening, []).append(f"the {last}" if opening else last)
    return " ".join(f"{opening} {listed(ends)}.".lstrip() for opening, ends in objects.items())


def budgets_of(case: TestCase, name: str) -> Iterator[Block]:
    yield from _budget(f"Uncertainty of the voltage, range {name}", case.budget)
    if case.budget.notes:
        yield Paragraph(_joined(case.budget.notes))
    for parameter, time in case.time_budgets.items():
        relative = f", relative to {seconds(time.shortest)}" if time.shortest else ""
        words = f"With the uncorrected error of {percent(abs(time.uncorrected_error))}"
        added = [_total("", words, time.total)] if time.uncorrected_error else []
        title = f"Uncertainty of {parameter}, range {name}{relative}"
        yield from _budget(title, time.measurement, *added)


def loss_budget(title: str, budget: LossBudget) -> Iterator[Block]:
    shares = variance_shares([row.watts for row in budget.contributions])
    rows: list[list[Cell]] = []
    for row, share in zip(budget.contributions, shares, strict=True):
        value, dimension = row.standard_uncertainty
        unit = " W/K" if dimension is Dimension.TEMPERATURE_DIFFERENCE else ""
        sensitivity, watts = (
            show_number(row.sensitivity) + unit,
            show(row.watts, Dimension.POWER, 3),
        )
        rows.append(
            [row.quantity, row.basis, show(value, dimension, 3), sensitivity, watts, _bar(share)]
        )
    combined = Text(show(budget.standard_uncertainty, Dimension.POWER, 3), "strong")
    name = Text("Combined, at least" if budget.lacking else "Combined", "strong")
    yield Table("Loss budgets", _LOSS_COLUMNS, [*rows, [name, "", "", "", combined, ""]], title)
    yield from _lacking(budget.lacking)
