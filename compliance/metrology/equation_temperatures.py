"""Tells a temperature from a difference of temperatures, since K and °C are written for both.

The two bounds are ours. They suit a test bay, where no temperature is near 200 K.
"""

from dataclasses import replace

from compliance.metrology.equation import Operation
from compliance.metrology.equation_terms import Builder, EquationTerm, Scale
from compliance.metrology.units import ZERO_CELSIUS, Kind, Unit

COLDEST = 200.0
"""Fewer kelvin than this are a difference."""
_CORRECTION = 10.0
"""Fewer degrees than this, added to a temperature, correct it."""
# Minus the temperatures in °C at which copper and aluminium would have no resistance.
_CONDUCTOR_ZEROS = (235, 234.5, 225, 228, 228.1)


def scale_of(value: float, unit: Unit) -> Scale | None:
    """The scale of `value` in `unit`, or None if it is no temperature."""
    if unit.kind is Kind.CELSIUS:
        return Scale.CELSIUS
    return Scale.KELVIN if unit.is_temperature and value * unit.factor >= COLDEST else None


def on_scale(builder: Builder, term: EquationTerm, scale: Scale) -> EquationTerm:
    offset = term.count * (term.scale.value - scale.value) if term.scale else 0
    return replace(builder.converted(term, offset=offset), scale=scale)


def _is_ice_point(value: float) -> bool:
    return abs(abs(value) - ZERO_CELSIUS) < 0.2


def is_reference_in_kelvin(number: float) -> bool:
    """Whether `number` is a usual reference temperature, as 293 is in an air density."""
    return any(_is_ice_point(number - celsius) for celsius in (0, 20, 23, 25) if number > COLDEST)


def back_in_celsius(
    builder: Builder, operation: Operation, x: EquationTerm, y: EquationTerm
) -> EquationTerm | None:
    """The temperature in k * (235 + t) - 235, as a winding's resistance gives it."""
    undoes = operation.ufunc == "subtract" and y.value == x.zero and not y.shifted
    if not undoes or dict(x.dimension) != {"[K]": 1}:
        return None
    term = builder.step(operation, x, y)
    return replace(term, dimension=x.dimension, temperature=True, scale=Scale.CELSIUS)


def _is_correction(term: EquationTerm) -> bool:
    return abs(term.value) < _CORRECTION and term.scale is not Scale.KELVIN


def _is_shift(term: EquationTerm, other: EquationTerm, sign: int) -> bool:
    """Whether `term` moves the zero of the temperature `other`."""
    if not term.temperature:
        return not _is_correction(term)
    known = _is_ice_point(term.value) or term.value in _CONDUCTOR_ZEROS
    return known and sign > 0 and other.scale is Scale.CELSIUS


def _shifted_scale(temperature: EquationTerm, shift: float) -> Scale | None:
    if _is_ice_point(shift) and (shift > 0) == (temperature.scale is Scale.CELSIUS):
        return Scale.KELVIN if shift > 0 else Scale.CELSIUS
    if temperature.scale is Scale.KELVIN and shift > -COLDEST:
        raise ValueError(
            f"the model's {abs(shift):g} suits a temperature in °C, and this one is in K. Write "
            "the input in °C, or make the number an input with its unit"
        )
    return None


def temperature_sum(
    builder: Builder, operation: Operation, x: EquationTerm, y: EquationTerm
) -> EquationTerm:
    """x + y or x - y, of which one at least is a temperature or a difference of them."""
    sign = -1 if operation.ufunc == "subtract" else 1
    dimension = (x if x.temperature else y).dimension

    def total(scale: Scale | None, count: float = 1, *, shifted: bool = False) -> EquationTerm:
        term = replace(builder.step(operation, x, y), dimension=dimension, temperature=True)
        subtracted = y.value if x.scale and y.scale and not scale else x.subtracted
        return replace(term, scale=scale, count=count, shifted=shifted, subtracted=subtracted)

    for one, other in ((x, y), (y, x)):
        if one.scale and _is_shift(other, one, sign):
            scale = _shifted_scale(one, sign * other.value)
            zero = other.value if sign > 0 and one.scale is Scale.CELSIUS else None
            return replace(total(scale, shifted=scale is None), zero=zero)
    if x.shifted or y.shifted:
        zero = x.zero if not y.shifted else None
        return replace(total(None, shifted=True), zero=zero)
    if not y.scale:
        return total(x.scale, x.count)
    count = sign * y.count
    if not x.scale:
        if _is_correction(y) and (count < 0 or x.subtracted is not None):
            return total(None)
        return total(y.scale, count)
    opposed = x.count * count < 0
    if _is_correction(x) or _is_correction(y):
        if not opposed:
            leading = x if _is_correction(y) else replace(y, count=count)
            return total(leading.scale, leading.count)
        if x.scale is not y.scale:
            raise ValueError(
                "a few °C beside a temperature in K may be a temperature or a correction. Write "
                "all temperatures in one unit, and a correction in K"
            )
    if opposed and _is_correction(y):
        builder.notes.append(
            f"{abs(y.value):g} °C is taken as a temperature, so that subtracting it leaves a "
            "difference. If it is a correction, write it in K."
        )
    if x.scale is not y.scale:
        x, y = (on_scale(builder, each, Scale.CELSIUS) for each in (x, y))
    is_difference = opposed and abs(x.count + count) < 0.75
    return total(None if is_difference else x.scale, x.count + count)
