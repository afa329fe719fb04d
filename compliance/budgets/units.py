"""The units of a budget. Each input stays in its own, and the equation converts."""

import math
from collections.abc import Sequence

from compliance.metrology.equation import Equation
from compliance.metrology.equation_units import PLAIN, exponents_of, result_exponents, si_unit
from compliance.metrology.quantities import Dimension, unit_factor
from compliance.records.budgets import BudgetRecord
from compliance.records.written import Unit, Written, unit_named

BARE_ZERO = Written(0, Unit())


def _as_difference(unit: Unit) -> Dimension:
    is_temperature = unit.dimension is Dimension.TEMPERATURE
    return Dimension.TEMPERATURE_DIFFERENCE if is_temperature else unit.dimension


def number_in(unit: Unit, quantity: Written, *, difference: bool = False) -> float:
    """`quantity` as a number of `unit`. For a `difference`, K and °C are the same."""
    if quantity.unit == unit or quantity == BARE_ZERO:
        return quantity.number
    kinds = {_as_difference(u) if difference else u.dimension for u in (unit, quantity.unit)}
    if len(kinds) > 1 or not (unit.symbol and quantity.unit.symbol):
        expected = f"in {unit.symbol}" if unit.symbol else "a plain number"
        raise ValueError(f"'{quantity}' must be {expected}, as the value is")
    return quantity.number * quantity.unit.factor / unit.factor


def converts(equation: Equation, unit: Unit) -> bool:
    """Whether the model holds a number that turns a fraction, or radians, into `unit`."""
    if unit.dimension not in (Dimension.RATIO, Dimension.ANGLE):
        return False
    factors = [unit.factor, 1 / unit.factor] + [math.pi] * (unit.dimension is Dimension.ANGLE)
    return any(math.isclose(a, b, rel_tol=0.01) for a in equation.constants for b in factors)


def _yields_unscaled(equation: Equation, unit: Unit) -> bool:
    """Whether plain inputs give a fraction or radians, which the label `unit` would misname."""
    if unit.factor == 1 or converts(equation, unit):
        return False
    if unit.dimension is Dimension.ANGLE:
        return any(operation.ufunc.startswith("arc") for operation, _, _ in equation.steps)
    varies = [True] * len(equation.names) + [False] * len(equation.constants)
    for operation, x, y in equation.steps:
        if operation.ufunc == "divide" and varies[y] and unit.dimension is Dimension.RATIO:
            return True
        varies.append(varies[x] or varies[y])
    return False


def result_unit(record: BudgetRecord, equation: Equation, units: Sequence[Unit]) -> Unit:
    """The unit that the record asks for, else that of a like input, else the SI unit."""
    if record.model is None and len(set(map(_as_difference, units))) > 1:
        raise ValueError(
            "without a model the inputs are added, so their units must be alike. Write a model, "
            "or leave the units out"
        )
    dimensions = [unit.dimension for unit in units]
    exponents = result_exponents(equation, dimensions)
    if record.unit is None:
        if exponents == PLAIN:
            return units[0] if record.model is None else Unit()
        like = (unit for unit in units if exponents_of(unit.dimension) == exponents)
        return next(like, Unit(si_unit(exponents)))
    wanted = unit_named(record.unit)
    if Dimension.ANGLE in dimensions and (factor := unit_factor(record.unit, Dimension.ANGLE)):
        wanted = Unit(record.unit, Dimension.ANGLE, factor)  # These minutes are of arc.
    symbols = [unit.symbol for unit in units]
    if wanted and any(symbols) and exponents_of(wanted.dimension) == exponents:
        return wanted
    if not all(symbols) and all(exponents_of(dimension) == PLAIN for dimension in dimensions):
        if wanted and _yields_unscaled(equation, wanted):
            found = "a fraction" if wanted.dimension is Dimension.RATIO else "in radians"
            raise ValueError(
                f"the model's result seems to be {found}, and with plain inputs {record.unit} "
                f"would only be a label. Multiply the model by {1 / wanted.factor:.6g}, or give "
                "the inputs their units"
            )
        # Nothing can be converted, so the unit is that in which the plain numbers are meant.
        return Unit(record.unit, wanted.dimension if wanted else Dimension.NUMBER)
    found = f"in {si_unit(exponents)}" if exponents != PLAIN else "a plain or relative number"
    raise ValueError(f"the result is {found}, which cannot be given in {record.unit}")


def limit_in(unit: Unit, limit: Written, input_units: Sequence[Unit]) -> float:
    """A tolerance limit in the result's `unit`. It may be bare where the inputs are."""
    known = unit if unit.factor != 1 else unit_named(unit.symbol)
    bare_inputs = not any(each.symbol for each in input_units)
    if not limit.unit.symbol and (known is None or bare_inputs):
        return limit.number
    if limit.unit.symbol and not unit.symbol:
        raise ValueError(
            f"the result has no unit to compare with '{limit}': give the budget a `unit`"
        )
    return number_in(known or Unit(), limit)
