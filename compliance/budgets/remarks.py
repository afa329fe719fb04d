"""What the reader of a budget should know before relying on it."""

import math
from collections.abc import Iterator, Sequence

from compliance.metrology.assumptions import Term, broken_assumptions
from compliance.metrology.budget import Budget
from compliance.metrology.quantities import show_number
from compliance.metrology.units import Kind, Unit
from compliance.records.budgets import BudgetRecord

# A relative term moves a result by about its own fraction. One that moves it by under a
# twentieth of that was probably added to a quantity that it should have multiplied.
_FAINT = 0.05
# What rounding leaves of a derivative that is zero, such as that of sin at 90°.
_NONE = 1e-12


def remarks_on(
    record: BudgetRecord, budget: Budget, units: Sequence[Unit], absolute: bool
) -> Iterator[str]:
    """`budget` has Student's k; `absolute` says that its result is no relative quantity."""
    terms = (Term(line.input.name, line.contribution, line.input.dof) for line in budget.lines)
    yield from broken_assumptions(terms, budget.dof)
    if record.k is not None and round(record.k, 2) < round(budget.k, 2):
        yield f"k is fixed at {record.k:g}; Student's t gives {show_number(budget.k, 3)}."
    for group in budget.groups:
        members = [budget.lines[at].input for at in group.members]
        remark = f"{', '.join(item.name for item in members)} are correlated"
        if all(math.isinf(item.dof) for item in members):
            yield f"{remark}, and their covariances are counted."
        else:
            yield (
                f"{remark}. Welch–Satterthwaite does not hold between them, so they enter it as "
                "one term with their fewest degrees of freedom."
            )
    for written, unit, line in zip(record.inputs, units, budget.lines, strict=True):
        name = written.name
        if not line.input.standard_uncertainty:
            if written.readings:
                yield f"The readings of {name} are all equal: count their resolution as an input."
        elif record.model is None:
            continue
        elif abs(line.contribution) <= _NONE * budget.standard_uncertainty:
            yield (
                f"{name} has no effect of first order at these values, and the budget misses any "
                "of second order. Check it with --monte-carlo."
            )
        elif (
            absolute
            and unit.kind is Kind.RATIO
            and abs(line.sensitivity) < _FAINT * unit.factor * abs(budget.value)
        ):
            yield (
                f"{name} is relative, yet barely moves the result. If it is a per cent of another "
                "input, write `value: 0` and name that input in `relative_to`."
            )


def remark_on_bend(bent: float, unit: Unit) -> str:
    """`bent` is the standard uncertainty of the result to second order."""
    size = f"{show_number(bent, 2)} {unit.symbol}".rstrip()
    return (
        f"The model bends within the uncertainties, so U is too small: terms of second order "
        f"raise u to about {size}. A decision counts them. For the interval use --monte-carlo."
    )
