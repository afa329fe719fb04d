"""Follows the units through a model, and refuses one that adds unlike things or converts twice."""

import math
from collections.abc import Sequence
from dataclasses import replace

from compliance.metrology.equation import Equation, Operation
from compliance.metrology.equation_conversions import (
    RELATIVE,
    plain_beside_relative,
    refuse_conversion,
    refuse_degrees,
    refuse_matched_units,
    refuse_mixed_sum,
)
from compliance.metrology.equation_temperatures import (
    back_in_celsius,
    is_reference_in_kelvin,
    on_scale,
    scale_of,
    temperature_sum,
)
from compliance.metrology.equation_terms import Addend, Builder, Carried, EquationTerm, Scale
from compliance.metrology.units import (
    Kind,
    Unit,
    kelvin_power,
    no_unit,
    powers_of,
    si_unit,
    without_kelvin,
)

_MINUTES = " `min` is a minute of time: for a minute of arc, write `arcmin`"


def in_si_units(
    equation: Equation,
    values: Sequence[float],
    units: Sequence[Unit],
    sensitivity_units: Sequence[Unit] = (),
) -> tuple[Builder, EquationTerm]:
    """The steps that convert the inputs and work out `equation`, and the term of its result.

    `sensitivity_units` are those of the constants of a weighted sum.
    """
    analysis = _Analysis(equation, values, units, sensitivity_units, thermodynamic=False)
    if analysis.divides_temperatures:
        analysis = _Analysis(equation, values, units, sensitivity_units, thermodynamic=True)
    return analysis.builder, analysis.result


def _words(term: EquationTerm) -> str:
    return si_unit(term.dimension).symbol or "no unit"


def _raised(numbers: Sequence[float], exponent: float) -> tuple[float, ...]:
    return tuple(
        abs(n) ** exponent
        for n in numbers
        if n and abs(exponent) <= 4 and abs(math.log10(abs(n))) < 30
    )


def _near(value: float, other: float) -> bool:
    return other != 0 and 0.5 <= value / other <= 2


class _Analysis:
    def __init__(
        self,
        equation: Equation,
        values: Sequence[float],
        units: Sequence[Unit],
        sensitivity_units: Sequence[Unit],
        *,
        thermodynamic: bool,
    ) -> None:
        self.builder = Builder(equation.names)
        self.divides_temperatures = False
        self._thermodynamic = thermodynamic
        self._is_table = bool(sensitivity_units)
        self._hint = f".{_MINUTES}" if any(unit.symbol == "min" for unit in units) else ""
        terms = [
            self._input(slot, *each)
            for slot, each in enumerate(zip(equation.names, values, units, strict=True))
        ]
        for at, number in enumerate(equation.constants):
            if self._is_table and (unit := sensitivity_units[at]).symbol:
                term = self.builder.constant(number * unit.factor)
                terms.append(replace(term, dimension=unit.dimension, bare=False, loose=False))
            else:
                term = replace(self.builder.constant(number), loose=not self._is_table)
                terms.append(replace(term, addends=(Addend(f"{number:g}", number, no_unit()),)))
        for operation, x, y in equation.steps:
            terms.append(self._step(operation, terms[x], terms[y]))
        self.result = terms[equation.result]
        self.builder.intermediates = {name: terms[slot] for name, slot in equation.intermediates}
        refuse_conversion(self.result)

    def _input(self, slot: int, name: str, value: float, unit: Unit) -> EquationTerm:
        term = EquationTerm(
            slot,
            value,
            unit.dimension,
            unit.kind if unit.kind in RELATIVE else Kind.OTHER,
            bare=not unit.symbol,
            loose=not unit.dimension and not self._is_table,
            carried=(Carried(name, unit),) if unit.factor != 1 and not self._is_table else (),
            size=1 if self._is_table else unit.factor,
            addends=(Addend(name, value, unit),),
            temperature=unit.is_temperature,
            scale=scale_of(value, unit),
        )
        return self.builder.converted(term, unit.factor)

    def _step(self, operation: Operation, x: EquationTerm, y: EquationTerm) -> EquationTerm:
        if operation.ufunc not in ("multiply", "divide", "negative", "absolute"):
            # A product is judged once it is whole, as a unit may still cancel.
            refuse_conversion(x)
            refuse_conversion(y)
        match operation.ufunc:
            case "add" | "subtract":
                return self._with_addends(self._sum(operation, x, y), x, y)
            case "multiply" | "divide":
                return self._product(operation, x, y)
            case "negative" | "absolute":
                term = self.builder.step(operation, x)
                count = -x.count if operation.ufunc == "negative" else x.count
                return replace(x, slot=term.slot, value=term.value, count=count)
            case "sqrt":
                return self._power(operation, x, None, 0.5)
            case "power" if y.fixed and math.isfinite(y.value):
                return self._power(operation, x, y, y.value)
        for each in (x, y):
            if without_kelvin(each.dimension):
                raise ValueError(
                    f"the model's {operation.ufunc} needs a plain number, not {_words(each)}"
                    + self._hint
                )
        if operation.ufunc in ("sin", "cos", "tan"):
            refuse_degrees(x)
            self.builder.notes += plain_beside_relative(x)
        term = self.builder.step(operation, x, y if operation.by_y else None)
        if operation.ufunc.startswith("arc"):
            return replace(term, kind=Kind.ANGLE)
        is_deviation = operation.ufunc == "log" and _near(x.value, 1)
        return replace(term, kind=Kind.RATIO) if is_deviation else term

    def _power(
        self, operation: Operation, x: EquationTerm, y: EquationTerm | None, exponent: float
    ) -> EquationTerm:
        x = self._as_factor(x)
        term = self.builder.step(operation, x, y)
        powers = {
            base: round(power * exponent, 9) for base, power in powers_of(x.dimension).items()
        }
        return replace(
            term,
            dimension=type(x.dimension)({base: power for base, power in powers.items() if power}),
            loose=x.loose,
            kind=Kind.RATIO if x.kind is Kind.RATIO and exponent > 0 else Kind.OTHER,
            numbers=(term.value,) if term.fixed else _raised(x.numbers, exponent),
            carried=tuple(
                each._replace(power=each.power * exponent)
                for each in x.carried
                if abs(each.power * exponent) <= 4
            ),
            size=next(iter(_raised([x.size], exponent)), 1),
            has_quotient=term.has_quotient or (exponent < 0 and not x.fixed),
            factor_scales=x.factor_scales,
        )

    def _with_addends(self, term: EquationTerm, x: EquationTerm, y: EquationTerm) -> EquationTerm:
        """`term`, which is the sum of x and y, with what it keeps of how they were written."""
        refuse_matched_units(x, y)
        refuse_matched_units(y, x)
        # Beside a plain number, as in 1 + d, a per cent is meant as the fraction that it is.
        size = x.size if x.size == y.size or (x.dimension and not x.bare) else 1
        term = replace(term, size=size, addends=tuple(dict.fromkeys(x.addends + y.addends)))
        if any(each.unit.kind is Kind.ANGLE for each in term.addends):
            refuse_degrees(term)
        return term

    def _sum(self, operation: Operation, x: EquationTerm, y: EquationTerm) -> EquationTerm:
        if x.dimension != y.dimension and (
            without_kelvin(x.dimension) != without_kelvin(y.dimension)
            or not (x.loose or y.loose)
            or any(a.temperature and b.carried and not b.dimension for a, b in ((x, y), (y, x)))
        ):
            raise ValueError(
                f"the model adds unlike quantities ({_words(x)} and {_words(y)}). Give a unit to "
                "each input that has one, and make a constant with a unit an input" + self._hint
            )
        if temperature := back_in_celsius(self.builder, operation, x, y):
            return temperature
        if x.temperature or y.temperature:
            return temperature_sum(self.builder, operation, x, y)
        term = self.builder.step(operation, x, y)
        varying = [each for each in (x, y) if not each.fixed]
        term = replace(
            term, dimension=min(x.dimension, y.dimension, key=lambda d: abs(kelvin_power(d)))
        )
        if not varying:
            return replace(term, numbers=(term.value,))
        if operation.ufunc == "subtract":
            term = replace(term, subtracted=y.value)
        if len(varying) == 1 and abs((x if x.fixed else y).value) == 1:
            # F - 1 is a fraction, where 1 + d and 1 - d are factors.
            is_deviation = _near(abs(varying[0].value), 1) and abs(term.value) <= 1
            return replace(term, kind=Kind.RATIO) if is_deviation else term
        refuse_mixed_sum(x, y)
        refuse_mixed_sum(y, x)
        kind = next((each.kind for each in varying if each.kind in RELATIVE), Kind.OTHER)
        # What scales one part of a sum scales the whole only if that part sets the sum's unit.
        leading = [each for each in varying if each.kind is kind]
        shared = [n for n in leading[0].numbers if all(n in each.numbers for each in leading)]
        if term.bare and not shared:
            # Beside a term in per cent, a plain one is meant in per cent too.
            shared = [
                n
                for each in leading
                for n in each.numbers
                if n in (100, 100**2, 1e6) and kind is Kind.RATIO
            ]
        scaled = kind in RELATIVE or all(not t.fixed or t.value in shared for t in (x, y))
        numbers = tuple(shared) if scaled else ()
        whole = all(each.carried or each.bare for each in (x, y)) and not numbers
        carried = x.carried + y.carried if whole else ()
        return replace(term, kind=kind, numbers=numbers, carried=tuple(dict.fromkeys(carried)))

    def _as_factor(self, term: EquationTerm) -> EquationTerm:
        if term.scale is Scale.CELSIUS and self._thermodynamic:
            self.builder.notes.append("The model divides temperatures, so they are taken in K.")
            term = on_scale(self.builder, term, Scale.KELVIN)
        elif term.scale is Scale.CELSIUS and term.value:
            self.builder.notes.append(
                "A temperature in °C is a factor of the model, and counts from 0 °C. If it should "
                "count from absolute zero, write it in K."
            )
        return replace(term, factor_scales=frozenset([term.scale])) if term.scale else term

    def _product(self, operation: Operation, x: EquationTerm, y: EquationTerm) -> EquationTerm:
        divides = operation.ufunc == "divide"
        for one, number in ((x, y), *([] if divides else [(y, x)])):
            if one.temperature and number.fixed and number.bare and number.value:
                weight = 1 / number.value if divides else number.value
                # A sign, or a share of a mean, leaves a temperature what it is.
                if abs(weight) == 1 or (one.scale and 0.05 <= abs(weight * one.count) <= 1):
                    term = self.builder.step(operation, x, y)
                    count = one.count * weight
                    return replace(one, slot=term.slot, value=term.value, count=count, addends=())
        x, y = self._as_factor(x), self._as_factor(y)
        scales = x.factor_scales | y.factor_scales
        kelvins = (t.factor_scales or any(map(is_reference_in_kelvin, t.numbers)) for t in (x, y))
        if divides and Scale.CELSIUS in scales and all(kelvins):
            self.divides_temperatures = True
        dimension = x.dimension / y.dimension if divides else x.dimension * y.dimension
        kind = next((each.kind for each in (x, y) if each.kind in RELATIVE), Kind.OTHER)
        if divides and (not y.fixed or _near(y.value, x.subtracted or 0)) and x.kind is Kind.OTHER:
            kind = Kind.RATIO
        return replace(
            self.builder.step(operation, x, y),
            dimension=dimension,
            kind=Kind.OTHER if dimension else kind,
            numbers=x.numbers + tuple(1 / n if divides and n else n for n in y.numbers),
            carried=_carried(x, y, -1 if divides else 1),
            subtracted=y.subtracted if x.fixed else x.subtracted if y.fixed else None,
            size=x.size / y.size if divides and y.size else x.size * y.size,
            zero=None if x.zero and y.zero else x.zero or (None if divides else y.zero),
            factor_scales=scales,
        )


def _carried(x: EquationTerm, y: EquationTerm, power: int) -> tuple[Carried, ...]:
    """The inputs of a product, without those whose units cancel."""
    both = [*x.carried, *(each._replace(power=each.power * power) for each in y.carried)]
    present = {(unit.dimension, unit.factor, power) for _, unit, power in both}
    kept = (c for c in both if (c.unit.dimension, c.unit.factor, -c.power) not in present)
    return tuple(dict.fromkeys(kept))
