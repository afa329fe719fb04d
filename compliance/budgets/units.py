"""The units of a budget. Each input stays in its own, and the equation converts."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from compliance.metrology.equation import Equation
from compliance.metrology.equation_conversions import RELATIVE, plain_beside_relative
from compliance.metrology.equation_temperatures import COLDEST, on_scale, scale_of
from compliance.metrology.equation_terms import Builder, EquationTerm, Scale
from compliance.metrology.equation_units import in_si_units
from compliance.metrology.units import (
    ZERO_CELSIUS,
    Kind,
    Unit,
    find_unit,
    kelvin_power,
    no_unit,
    si_unit,
    without_kelvin,
)
from compliance.records.budgets import BudgetRecord
from compliance.records.written import Written

_ARC_MINUTE = math.pi / 10800
# Ours: a plain limit from this size on is no fraction, beside inputs in per cent or the like.
_LARGEST_FRACTION = 0.1


class Amount(NamedTuple):
    number: float
    unit: Unit

    def __str__(self) -> str:
        return f"{self.number:g} {self.unit.symbol}".rstrip()


class ConvertedEquation(NamedTuple):
    """An equation from the inputs' own units to that of the result."""

    equation: Equation
    unit: Unit
    scale: Scale | None
    """That of a result which is a temperature, and no difference."""
    notes: tuple[str, ...]
    intermediate_units: tuple[Unit, ...]
    """Those in which to show the equation's intermediates, which it gives in SI units."""
    summed_in: Unit | None
    """The relative unit of the inputs, if the result is their sum."""


def amount_of(written: Written, any_case: bool) -> Amount:
    if (unit := find_unit(written.symbol, any_case)) is None:
        raise ValueError(
            f"'{written}' has the unknown unit '{written.symbol}'. Write an SI symbol, in its "
            "proper case, as in pF, kV/mm or ppm/K"
        )
    return Amount(written.number, unit)


def _scale_named(unit: Unit) -> Scale:
    return Scale.CELSIUS if unit.kind is Kind.CELSIUS else Scale.KELVIN


def _alike(one: Unit, other: Unit) -> bool:
    same_kind = one.kind is other.kind or one.is_temperature
    return one.dimension == other.dimension and same_kind and bool(one.symbol) == bool(other.symbol)


def number_in(unit: Unit, amount: Amount, *, difference: bool = False) -> float:
    """`amount` as a number of `unit`. For a `difference`, K and °C are the same."""
    number, own = amount
    if own == unit or (number == 0 and not own.symbol):
        return number
    if not _alike(unit, own):
        expected = f"in {unit.symbol}" if unit.symbol else "a plain number"
        arc = unit.kind is Kind.ANGLE and own.symbol == "min"
        raise ValueError(
            f"'{amount}' must be {expected}, as the value is"
            + ". For a minute of arc, write `arcmin`" * arc
        )
    if difference or not unit.is_temperature or own.kind is unit.kind:
        return number * own.factor / unit.factor
    if scale_of(number, own) is None:
        raise ValueError(f"'{amount}' is a difference, and a temperature is needed: write it in °C")
    return (number * own.factor + _scale_named(own).value - _scale_named(unit).value) / unit.factor


def convert(
    record: BudgetRecord, equation: Equation, amounts: Sequence[Amount], any_case: bool
) -> ConvertedEquation:
    """`equation` with the conversion of each input, and of the result to the budget's unit."""
    units = [amount.unit for amount in amounts]
    sensitivities, candidates = [], units.copy()
    if record.model is None:
        written = (item.sensitivity or Written(1, "") for item in record.inputs)
        sensitivities = [amount_of(each, any_case).unit for each in written]
        candidates = _units_of_rows(units, sensitivities)
    for at, item in enumerate(record.inputs):
        # A term with no value of its own is a difference, even if its uncertainty is in °C.
        valueless = item.value == Written(0, "") or not (record.model or amounts[at].number)
        if valueless and units[at].kind is Kind.CELSIUS:
            units[at] = units[at]._replace(kind=Kind.OTHER)
    builder, result = in_si_units(equation, [a.number for a in amounts], units, sensitivities)
    if record.model is None:
        result = replace(result, numbers=(), kind=Kind.OTHER, subtracted=None)
    else:
        result = _corrected_temperature(result, amounts, units)
    summed_in = _summed_in(result)
    if record.unit is None:
        unit = _own_unit(record, result, candidates)
        for limit in (record.tolerance.lower, record.tolerance.upper) if record.tolerance else ():
            asked = limit and find_unit(limit.symbol, any_case)
            if asked and unit.symbol and _alike(asked, unit):
                _refuse_result_conversion(result, asked)
        result = builder.converted(result, 1 / unit.factor)
    else:
        unit = find_unit(record.unit, any_case) or no_unit()._replace(symbol=record.unit)
        if record.unit == "min" and Kind.ANGLE in (result.kind, *(each.kind for each in units)):
            arc = no_unit()._replace(symbol="min", factor=_ARC_MINUTE, kind=Kind.ANGLE)
            unit = unit if result.dimension else arc
        result = _in_unit(record, builder, result, unit, [*units, *sensitivities])
    scale = result.scale if unit.is_temperature else None
    if not any(each.symbol for each in units):
        scale = scale_of(result.value, unit)
    shown = tuple(_intermediate_unit(record, t, units) for t in builder.intermediates.values())
    notes = tuple(dict.fromkeys(builder.notes))
    return ConvertedEquation(builder.equation(result), unit, scale, notes, shown, summed_in)


def _corrected_temperature(
    result: EquationTerm, amounts: Sequence[Amount], units: Sequence[Unit]
) -> EquationTerm:
    """A temperature times a factor near 1, as in t * (1 + d), is still that temperature."""
    found = [
        (number * unit.factor, scale)
        for (number, _), unit in zip(amounts, units, strict=True)
        if (scale := scale_of(number, unit))
    ]
    if result.scale or result.shifted or len(found) != 1 or dict(result.dimension) != {"[K]": 1}:
        return result
    value, scale = found[0]
    is_near = math.isclose(result.value, value, rel_tol=0.2)
    return replace(result, temperature=True, scale=scale, count=1) if is_near else result


def _summed_in(term: EquationTerm) -> Unit | None:
    units = [each.unit for each in term.addends]
    alike = term.kind in RELATIVE and units and all(unit.kind is term.kind for unit in units)
    return units[0] if alike else None


def _intermediate_unit(record: BudgetRecord, term: EquationTerm, units: Sequence[Unit]) -> Unit:
    if term.kind is Kind.ANGLE and not (term.numbers or term.addends or term.carried):
        return find_unit("rad") or no_unit()
    return _summed_in(term) or _own_unit(record, term, units)


def _units_of_rows(units: Sequence[Unit], sensitivities: Sequence[Unit]) -> list[Unit]:
    """The unit of each row of a budget that has no model, which must be alike."""
    rows = []
    for unit, sensitivity in zip(units, sensitivities, strict=True):
        if sensitivity.symbol:
            dimension = unit.dimension * sensitivity.dimension
            top = find_unit(sensitivity.symbol.rpartition("/")[0].strip() or sensitivity.symbol)
            rows.append(top if top and top.dimension == dimension else si_unit(dimension))
        else:
            rows.append(unit)
    plain = [row for row, each in zip(rows, sensitivities, strict=True) if not each.symbol]
    if (
        any(row.dimension != rows[0].dimension for row in rows)
        or not all(_alike(row, plain[0]) for row in plain)
        or (plain and not plain[0].symbol and any(row.symbol for row in rows))
    ):
        raise ValueError(
            "without a model the inputs are added, so their units must be alike. Give a "
            "sensitivity its unit, as in 1.1 ppm/K, or write a model"
            + ". For a minute of arc, write `arcmin`"
            * any(row.symbol == "min" for row in rows)
        )
    return [*plain, *rows]


def _own_unit(record: BudgetRecord, result: EquationTerm, units: Sequence[Unit]) -> Unit:
    """That of the first like input, or else the SI unit."""
    if result.scale:
        return next(
            (u for u in units if u.is_temperature and _scale_named(u) is result.scale),
            find_unit("°C" if result.scale is Scale.CELSIUS else "K") or no_unit(),
        )
    if record.model is None:
        return units[0]
    dimension = result.dimension
    # The number in 0.289 * p / (273 + t) or in 0.004 * dT cancels the kelvin.
    cancels = kelvin_power(dimension) > 0 or result.factor_scales
    if result.loose and cancels and (result.shifted or not result.temperature):
        dimension = without_kelvin(dimension)
    like = (u for u in units if u.dimension == dimension and u.kind is not Kind.CELSIUS)
    return next(like, si_unit(dimension)) if dimension else no_unit()


def _in_unit(
    record: BudgetRecord, builder: Builder, result: EquationTerm, unit: Unit, units: Sequence[Unit]
) -> EquationTerm:
    known = unit.kind is not Kind.OTHER or find_unit(unit.symbol) is not None
    if result.bare:
        return _labelled(record, builder, result, unit)
    fits = result.dimension == unit.dimension or (
        result.loose
        and without_kelvin(result.dimension) == without_kelvin(unit.dimension)
        and not (result.temperature and not result.shifted)
    )
    if not fits and unit.kind is Kind.RATIO and dict(result.dimension) == {"[K]": -1}:
        builder.notes.append(f"The result is a temperature coefficient, in {unit.symbol}/K.")
    elif not (known and fits):
        has_plain = not all(each.symbol for each in units[: len(record.inputs)])
        if (
            has_plain
            and not result.temperature
            and not any(without_kelvin(each.dimension) for each in units)
        ):
            return result  # The unit is that in which the plain numbers are meant.
        found = si_unit(result.dimension).symbol
        raise ValueError(
            f"the result is {f'in {found}' if found else 'a plain or relative number'}, which "
            f"cannot be given in {unit.symbol}"
            + ". For a minute of arc, write `arcmin`"
            * any(each.symbol == "min" for each in (unit, *units))
        )
    if unit.is_temperature:
        result = _as_temperature(builder, result, unit, units)
    if result.size != 1:
        _refuse_result_conversion(result, unit)
    if unit.kind in RELATIVE:
        builder.notes += plain_beside_relative(result)
        if factor := _own_conversion(result, unit, units):
            builder.notes.append(
                f"The model's factor {factor:.6g} is taken as the conversion to "
                f"{unit.symbol}. If it is something else, make it an input."
            )
            return result
    elif not any(_alike(each, unit) and each.factor == unit.factor for each in units):
        _refuse_result_conversion(replace(result, size=1), unit)
    _refuse_other_unit(result, unit)
    return builder.converted(result, 1 / unit.factor)


def _own_conversion(result: EquationTerm, unit: Unit, units: Sequence[Unit]) -> float | None:
    """The number by which the model itself gives its result in the relative `unit`."""
    sizes = [1.0]
    if unit.kind is Kind.RATIO and any(each.kind is Kind.ANGLE for each in units):
        sizes.append(_ARC_MINUTE)  # 0.0291 * d * tan(phi), with d in plain minutes
    elif unit.kind is Kind.ANGLE and unit.factor != 1 and not result.multiplied_by(math.pi):
        sizes.append(math.tau)  # 360 * f * t
    return next(filter(result.multiplied_by, (size / unit.factor for size in sizes)), None)


def _refuse_result_conversion(result: EquationTerm, unit: Unit) -> None:
    if not result.bare and result.multiplied_by(result.size / unit.factor):
        raise ValueError(
            f"the model converts its result to {unit.symbol} by hand, and the inputs have "
            "units, so it would be converted twice. Remove that number from the model, or "
            "write the inputs as plain numbers. If it is no conversion, make it an input"
        )


def _as_temperature(
    builder: Builder, result: EquationTerm, unit: Unit, units: Sequence[Unit]
) -> EquationTerm:
    if result.scale and result.count < 0:
        raise ValueError(
            "the model subtracts a temperature from a difference. Write the temperatures in °C, "
            f"since less than {COLDEST:g} K counts as a difference"
        )
    if result.scale:
        if result.scale is not _scale_named(unit):
            builder.notes.append(
                f"The result is taken as a temperature, and converted with {ZERO_CELSIUS} K. If it "
                "is a difference, write the inputs and the result in K."
            )
        return on_scale(builder, replace(result, count=1), _scale_named(unit))
    in_celsius = any(each.kind is Kind.CELSIUS for each in units)
    if in_celsius != (unit.kind is Kind.CELSIUS) and (result.subtracted is None or result.shifted):
        builder.notes.append(
            "The result is taken as a difference of temperatures, which is the same in K and in "
            "°C. If it is a temperature, give it in the unit of the inputs."
        )
    return result


def _refuse_other_unit(result: EquationTerm, unit: Unit) -> None:
    """Refuses a result that the model converts to one unit, and the budget asks for in another."""
    usual = ((Kind.RATIO, 100, "%"), (Kind.RATIO, 1e6, "ppm"), (Kind.ANGLE, math.degrees(1), "°"))
    for kind, factor, symbol in usual:
        if unit.kind is result.kind is kind and result.multiplied_by(factor):
            raise ValueError(
                f"the model converts its result to {symbol} by hand, and the budget's unit is "
                f"{unit.symbol}. Remove the factor {factor:.7g}, or write `unit: '{symbol}'`"
            )


def _labelled(
    record: BudgetRecord, builder: Builder, result: EquationTerm, unit: Unit
) -> EquationTerm:
    """Plain inputs are meant in the budget's unit, unless the model makes a fraction or radians."""
    if record.model is None or unit.kind not in RELATIVE or unit.factor == 1:
        return result
    if result.multiplied_by(1 / unit.factor):
        return result
    found = "a fraction" if unit.kind is Kind.RATIO else "radians"
    if result.kind is unit.kind:
        _refuse_other_unit(result, unit)
        builder.notes.append(
            f"The model gives {found}, and the result is converted to {unit.symbol}. If the plain "
            f"inputs are in {unit.symbol} already, write that unit on them."
        )
        return builder.converted(result, 1 / unit.factor)
    mend = (
        f"If they are in {unit.symbol}, write that unit on them; if the model gives {found}, "
        f"multiply it by {1 / unit.factor:.6g}"
    )
    if result.has_quotient and unit.kind is Kind.RATIO:
        raise ValueError(
            f"the model divides plain numbers, and its result may be a fraction. {mend}"
        )
    if record.tolerance and unit.kind is Kind.RATIO and abs((result.subtracted or 0) - 1) < 0.1:
        raise ValueError(f"the model subtracts plain numbers near 1, which may be factors. {mend}")
    builder.notes.append(f"The inputs are plain numbers, so nothing is converted. {mend}.")
    return result


def limit_in(result: ConvertedEquation, limit: Amount, input_units: Sequence[Unit]) -> float:
    """A tolerance limit in the unit of the result. It may be bare where the inputs are."""
    unit = result.unit
    bare_inputs = not any(each.symbol for each in input_units)
    if not limit.unit.symbol and not bare_inputs:
        in_celsius = any(each.kind is Kind.CELSIUS for each in input_units)
        if result.scale and in_celsius != (unit.kind is Kind.CELSIUS):
            raise ValueError(f"'{limit}' may be in K or in °C: write its unit")
        summed = None if unit.symbol else result.summed_in
        if summed and summed.factor != 1 and abs(limit.number) >= _LARGEST_FRACTION:
            raise ValueError(
                f"'{limit}' would count as {limit.number / summed.factor:.6g} {summed.symbol}. "
                f"Give the budget `unit: '{summed.symbol}'`, and write the limit with its unit"
            )
    if not limit.unit.symbol and (
        bare_inputs or unit.is_temperature or find_unit(unit.symbol) is None
    ):
        return limit.number
    if limit.unit.symbol and not unit.symbol:
        raise ValueError(
            f"the result has no unit to compare with '{limit}': give the budget a `unit`"
        )
    if result.scale and limit.unit.is_temperature and scale_of(*limit) is None:
        raise ValueError(
            f"'{limit}' is a difference, and the result is taken as a temperature. Write "
            "temperatures in °C and differences in K, in the inputs too"
        )
    if unit.symbol == limit.unit.symbol:
        return limit.number
    return number_in(unit, limit, difference=result.scale is None)
