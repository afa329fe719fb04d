"""Refuses a model that converts a unit by hand, or sets a number in degrees against radians."""

import math
from collections.abc import Iterator

from compliance.metrology.equation_terms import EquationTerm
from compliance.metrology.units import Kind

RELATIVE = (Kind.RATIO, Kind.ANGLE)


def _converted_twice(name: str, symbol: str, number: str) -> ValueError:
    return ValueError(
        f"the model converts {name} from {symbol} by hand, though the unit is converted already. "
        f"Remove {number} from the model, or write {name} without {symbol}, as a plain number. "
        "If that number is no conversion, make it an input"
    )


def refuse_conversion(term: EquationTerm) -> None:
    """Refuses a product whose numbers do what the unit of an input has done."""
    if not (term.numbers and term.carried):
        return
    suspects = [(name, unit.symbol, unit.factor**power) for name, unit, power in term.carried]
    names, symbols, factors = zip(*suspects, strict=True)
    suspects.append((" and ".join(names), " and ".join(symbols), math.prod(factors[:4])))
    for name, unit, power in term.carried:
        if unit.kind is Kind.ANGLE and math.isclose(math.degrees(unit.factor), 1 / 60):
            suspects.append((name, unit.symbol, 60.0**-power))
    for name, symbol, factor in suspects:
        if term.multiplied_by(factor):
            number = f"division by {1 / factor:.6g}" if factor < 1 else f"factor {factor:.6g}"
            raise _converted_twice(name, symbol, f"the {number}")


def refuse_mixed_sum(one: EquationTerm, other: EquationTerm) -> None:
    """Refuses 100 + d and 100 * (F - 1) + d, where d is in per cent."""
    for name, unit, _ in other.carried:
        size = 1 / unit.factor
        relative = unit.kind in RELATIVE and not other.dimension
        scaled = (one.fixed or one.kind is unit.kind) and one.multiplied_by(size)
        if relative and scaled and not other.multiplied_by(size):
            raise _converted_twice(name, unit.symbol, f"the scaling by {size:.6g}")


def refuse_matched_units(one: EquationTerm, other: EquationTerm) -> None:
    """Refuses a + b / 1000, where a is in kV and b in V."""
    factor = one.size / other.size if other.size else 0
    if (
        not (one.bare or other.bare)
        and one.multiplied_by(factor)
        and not other.multiplied_by(factor)
    ):
        raise ValueError(
            f"the model's factor {factor:.6g} brings one term of a sum to the unit of another by "
            "hand, though the units are converted already. Remove it, or write the inputs as plain "
            "numbers. If it is no conversion, make it an input"
        )


def refuse_degrees(angle: EquationTerm) -> None:
    """Refuses an angle to which a plain number adds more than a full turn, as in cos(90 - x)."""
    for name, value, unit in angle.addends:
        if not unit.symbol and abs(value) > math.tau + 0.01:
            raise ValueError(
                f"{name} is used as an angle and has no unit, so it would count in radians. Make "
                f"it an input with its unit, as in {value:g}°"
            )


def plain_beside_relative(term: EquationTerm) -> Iterator[str]:
    """Notes on plain numbers that are added to an input in per cent, degrees or the like."""
    units = (unit for _, _, unit in term.addends if unit.kind in RELATIVE and unit.factor != 1)
    if unit := next(units, None):
        for name, value, own in term.addends:
            if not own.symbol and abs(abs(value) - 1) > 0.2:
                yield (
                    f"{name} has no unit and is added to an input in {unit.symbol}, so 1 of it "
                    f"counts as {1 / unit.factor:.6g} {unit.symbol}. If it is in {unit.symbol} "
                    "too, write that."
                )
