"""A part of a model with what is known of its unit, and the equation that such parts build."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

from compliance.metrology.equation import OPERATORS, Equation, Operation
from compliance.metrology.units import ZERO_CELSIUS, Kind, Unit, no_unit

if TYPE_CHECKING:
    from pint.util import UnitsContainer


class Scale(Enum):
    """A scale of temperature, by its zero in kelvin."""

    CELSIUS = ZERO_CELSIUS
    KELVIN = 0.0


class Carried(NamedTuple):
    """An input that is a factor of a term, or with a `power` of -1 its divisor."""

    name: str
    unit: Unit
    power: float = 1


class Addend(NamedTuple):
    """An input or a number that is added or subtracted as it stands."""

    name: str
    value: float
    unit: Unit


@dataclass(frozen=True)
class EquationTerm:
    slot: int
    value: float
    """In SI units; a temperature is on its `scale`."""
    dimension: UnitsContainer
    kind: Kind = Kind.OTHER
    """RATIO where the term is known to be a fraction, and ANGLE where it is in radians."""
    fixed: bool = False
    """It depends on no input."""
    bare: bool = False
    """Nothing in it has a unit."""
    has_quotient: bool = False
    """Somewhere in it an input divides, and no number makes per cent of that."""
    loose: bool = False
    """It has a factor that may be meant per kelvin, as 0.004 in 1 + 0.004 * dT."""
    numbers: tuple[float, ...] = ()
    """The numbers of the model by which it has been multiplied."""
    carried: tuple[Carried, ...] = ()
    """The inputs whose units one of its `numbers` might be meant to convert."""
    size: float = 1.0
    """The SI size of its unit if no input were converted: 1e-9 for Ω times nF."""
    addends: tuple[Addend, ...] = ()
    subtracted: float | None = None
    """The value of y, if the term is x - y."""
    temperature: bool = False
    """It is a temperature or a difference of temperatures, and no product with one."""
    scale: Scale | None = None
    """That of a temperature; a difference has none."""
    count: float = 1.0
    """How often it holds the zero of its scale: twice in t1 + t2."""
    shifted: bool = False
    """A number has moved its zero to an unknown place, as in 235 + t."""
    zero: float | None = None
    """That number, if the term is a multiple of such a sum with a temperature in °C."""
    factor_scales: frozenset[Scale] = frozenset()
    """The scales of the temperatures among its factors."""

    def multiplied_by(self, factor: float) -> bool:
        """Whether some of its numbers make up `factor`, as pi and 1/180 do for a degree."""
        if not 1e-200 < factor < 1e200 or math.isclose(factor, 1):
            return False
        decimal = math.isclose(factor, 10 ** round(math.log10(factor)))
        return any(
            math.isclose(abs(math.prod(some)), factor, rel_tol=1e-9 if decimal else 0.005)
            for size in (1, 2, 3)
            for some in combinations(self.numbers[-8:], size)
        )


class Builder:
    """Collects the steps of an equation. Until it is built, constants have negative slots."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names = tuple(names)
        self._constants: list[float] = []
        self._steps: list[tuple[Operation, int, int]] = []
        self.notes: list[str] = []
        self.intermediates: dict[str, EquationTerm] = {}

    def constant(self, value: float) -> EquationTerm:
        self._constants.append(value)
        slot, plain = -len(self._constants), no_unit().dimension
        return EquationTerm(slot, value, plain, fixed=True, bare=True, loose=True, numbers=(value,))

    def step(
        self, operation: Operation, x: EquationTerm, y: EquationTerm | None = None
    ) -> EquationTerm:
        """The result of `operation`, as a plain number of which nothing else is known yet."""
        operands = [x, y] if y else [x]
        self._steps.append((operation, x.slot, operands[-1].slot))
        try:
            value = operation.apply(*(each.value for each in operands))
        except (ArithmeticError, ValueError):
            value = math.nan  # The evaluation says why.
        return EquationTerm(
            len(self._names) + len(self._steps) - 1,
            value,
            no_unit().dimension,
            fixed=all(each.fixed for each in operands),
            bare=all(each.bare for each in operands),
            loose=any(each.loose for each in operands),
            has_quotient=(operation.ufunc == "divide" and not operands[-1].fixed)
            or any(
                each.has_quotient and not each.multiplied_by(100) and not each.multiplied_by(1e6)
                for each in operands
            ),
        )

    def converted(self, term: EquationTerm, factor: float = 1, offset: float = 0) -> EquationTerm:
        """`term` with `offset` added, and then times `factor`."""
        for sign, number, neutral in (("+", offset, 0), ("*", factor, 1)):
            if number != neutral:
                moved = self.step(OPERATORS[sign], term, self.constant(number))
                term = replace(term, slot=moved.slot, value=moved.value)
        return term

    def equation(self, result: EquationTerm) -> Equation:
        inputs = len(self._names)

        def placed(slot: int) -> int:
            if slot < 0:
                return inputs - slot - 1
            return slot if slot < inputs else slot + len(self._constants)

        steps = tuple((operation, placed(x), placed(y)) for operation, x, y in self._steps)
        named = tuple((name, placed(term.slot)) for name, term in self.intermediates.items())
        return Equation(self._names, tuple(self._constants), steps, placed(result.slot), named)
