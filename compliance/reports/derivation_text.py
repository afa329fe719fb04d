"""A range's scale factor and budgets on the terminal, laid out as Table A.2 of IEC 60060-2."""

import math

from rich.table import Table
from rich.text import Text

from compliance.assessment.explaining.derivations import (
    MEASUREMENT,
    Derivation,
    DriftBasis,
    Levels,
    drift_of,
    levels_of,
    points_of,
)
from compliance.assessment.explaining.explanation import JudgedBudget
from compliance.metrology.quantities import microseconds, percent, seconds, show_number, volts
from compliance.records.sections.scale_factors import Method
from compliance.reports.budget_text import dof_words, reducing_words, share_words
from compliance.reports.findings import LABELS, STYLES, worded
from compliance.reports.terminal import Terminal, table
from compliance.standards.iec60060_2.budget import RECTANGULAR, Term
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.uncertainty.time_budget import TimeBudget
from compliance.wording import listed

_DIGITS = 4  # One more than a finding shows, so that the sum comes out on a calculator.
_FACTOR_DIGITS = 9


def _factor(value: float) -> str:
    return show_number(value, _FACTOR_DIGITS)


def _size(fraction: float) -> str:
    return percent(fraction, _DIGITS)


def _levels_table(levels: Levels) -> Table:
    rows = table(">Level", ">F_g", ">F_g / mean − 1", ">s / F_g", ">n", "Record")
    for level, deviation in levels.deviations:
        rows.add_row(
            volts(level.voltage),
            _factor(level.scale_factor),
            percent(deviation, _DIGITS, signed=True),
            "-" if level.relative_std_dev is None else _size(level.relative_std_dev),
            str(level.n or "-"),
            Text(str(level.source), "dim"),
        )
    return rows


def print_scale_factor(terminal: Terminal, case: TestCase) -> None:
    record, value = case.calibration.record, case.calibration.value
    terminal.print()
    if record is None or value is None:
        terminal.print("The performance test gives no scale factor.", "yellow")
        return
    if levels := levels_of(case):
        terminal.print(_levels_table(levels))
        how = f"the mean of the {len(levels.deviations)} levels"
        how = f"as assigned; {how} is {_factor(levels.mean)}" if record.value else how
    elif record.method is Method.COMPONENTS:
        parts = (f"{_factor(e.value)} ({e.component})" for e in record.components if e.value)
        how = f"the product {' × '.join(parts)}"
    else:
        how = "as the certificate states"
    terminal.print(
        Text.assemble((f"F = {_factor(value)}", "bold"), f", {how}.  ", (str(record.source), "dim"))
    )


def _print_drift(terminal: Terminal, drift: DriftBasis) -> None:
    years, history = drift
    span = f"{show_number(years, _DIGITS)} year{'' if years == 1 else 's'}"
    terminal.print(f"Drift is counted over T_use = {span}.")
    if len(history) < 2:
        return
    values = listed(f"{_factor(value)} on {day}" for day, value in history)
    terminal.print(f"F was {values}.")
    formula = "|F_2 / F_1 − 1| × T_use / (T_2 − T_1) of the last two, divided by √3"
    if len(history) > 2:
        formula += ", or the relative standard deviation of all × T_use / their mean interval"
        formula += " if that is larger"
    terminal.print(f"The drift that this shows is {formula}.")


def _print_series(terminal: Terminal, case: TestCase) -> None:
    for term in case.budget.terms:
        if series := term.series:
            other = f", or from {series.centre} if they all lie to one side of it"
            centre = f"their mean{other}" if series.centre else "their mean"
            terminal.print(
                f"{term.symbol}: the largest deviation of the {series.what} "
                f"{listed(map(_factor, series.values))} from {centre}."
            )


def _print_points(terminal: Terminal, time: TimeBudget) -> None:
    if points := points_of(time):
        rows = table(">Reference", ">Measured", ">Error", ">s", ">n", "Record")
        for record, error, std_dev in points:
            rows.add_row(
                seconds(record.reference),
                seconds(record.measured),
                microseconds(error, _DIGITS),
                "-" if std_dev is None else microseconds(std_dev, _DIGITS),
                str(record.n or "-"),
                Text(str(record.source), "dim"),
            )
        terminal.print(rows)
        terminal.print("The spread is the largest distance of an error from their mean.")
    if time.shortest:
        terminal.print(f"Per cent are of {seconds(time.shortest)}, the shortest value approved.")
    if time.error:
        fate = "readings are corrected by it" if time.record.corrected else "it is not corrected"
        size = percent(time.error, _DIGITS, signed=True)
        terminal.print(f"The mean error, with the reference's, is {size}; {fate}.")
    terminal.print()


def _divisor(term: Term) -> str:
    if term.distribution == RECTANGULAR:
        return "√3"
    if term.type_a and math.isclose(term.divisor**2, term.dof + 1):
        return f"√{term.dof + 1:g}"
    return show_number(term.divisor, _DIGITS)


def _budget_table(derivation: Derivation, *, sources: bool) -> Table:
    rows = table("Term", "Quantity", ">Given", "Distribution", ">Divisor", ">u", ">dof", ">Share")
    for column in rows.columns[2:]:
        column.no_wrap = True
    for term, share in derivation.rows:
        rows.add_row(
            term.symbol,
            Text.assemble(term.name, (f"\n{term.clause}, {term.source}" * sources, "dim")),
            _size(term.given),
            term.distribution,
            _divisor(term),
            _size(term.standard),
            dof_words(term.dof),
            share_words(share),
        )
    budget = derivation.budget
    combined = _size(budget.standard), dof_words(budget.dof)
    rows.add_row("u_c", "√(sum of u²)", "", "", "", *combined, style="bold")
    return rows


def coverage_words(derivation: Derivation) -> str:
    budget = derivation.budget
    if by_type := budget.by_type:
        return (
            f"By EN 60060-2/A11, Annex H, for 95 %: U_A = {_size(by_type.type_a)} with Student's t "
            f"and U_B = {_size(by_type.type_b)} with k = 2, taken to add in quadrature."
        )
    dof = f"{dof_words(budget.dof)} effective degrees of freedom, u_c^4 / sum(u^4 / dof)"
    if budget.k == budget.method.coverage_factor:
        enough = f"{budget.method.coverage_factor_holds_from_dof:g}"
        return (
            f"k = {budget.k:g} gives a coverage probability of about 95 % for a normal "
            f"distribution, as there are at least {enough} effective degrees of freedom."
        )
    return (
        f"k = {budget.k:.3f} gives a coverage probability of about 95 % for a t-distribution "
        f"with {dof}."
    )


def _result(derivation: Derivation) -> str:
    budget = derivation.budget
    text = f"{derivation.name} {'≥' if budget.gaps else '='} k × u_c = "
    text += (
        f"{show_number(budget.k, _DIGITS)} × {_size(budget.standard)} = {_size(budget.expanded)}"
    )
    if derivation.absolute:
        text += f", or ±{microseconds(derivation.absolute, 3)}"
    if derivation.added_error:
        text += f"; with the error of {_size(derivation.added_error)}, {_size(derivation.total)}"
    return text


def print_derivation(terminal: Terminal, case: TestCase, judged: JudgedBudget) -> None:
    derivation, budget = judged.derivation, judged.derivation.budget
    what = "in use" if derivation.symbol == MEASUREMENT else "of the calibration"
    terminal.heading(f"{derivation.name}, the expanded uncertainty {what}")
    if derivation.time:
        _print_points(terminal, derivation.time)
    if budget.terms:
        terminal.print(_budget_table(derivation, sources=not terminal.is_narrow))
        for term, _ in derivation.rows if terminal.is_narrow else ():
            terminal.print(f"{term.symbol:6} {term.clause}, {term.source}", "dim")
        terminal.print()
        terminal.print(_result(derivation), "bold")
        terminal.print(coverage_words(derivation))
    if budget is case.budget and (drift := drift_of(case)):
        _print_drift(terminal, drift)
    if budget is case.budget:
        _print_series(terminal, case)
    for note in budget.notes:
        terminal.print(note)
    if budget.gaps:
        terminal.print(f"It lacks {listed(budget.gaps)}, and so cannot meet a limit.", "yellow")
    if derivation.symbol == MEASUREMENT and case.reference_cases:
        name = case.reference_cases[0].system.id
        terminal.print(f"For the budget of {name}, explain it with --on {case.test.date}.", "dim")
    if reducible := derivation.worth_reducing if len(budget.terms) > 1 else None:
        terminal.print(reducing_words(reducible[0].name, reducible[1]))
    if derivation.statement:
        terminal.print(f"Rounded for a certificate (A.10): {derivation.statement}.")
    for finding in map(worded, judged.findings):
        label = LABELS[finding.status], STYLES[finding.status]
        clauses = ", ".join(finding.clauses)
        words = f" {clauses}  {finding.message} {finding.loosened}".rstrip()
        terminal.print(Text.assemble(label, words, (f"  [{finding.rule}]", "dim")))
