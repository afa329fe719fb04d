"""Turns an input of a budget file into an estimate with its standard uncertainty (A.4, A.5)."""

import math
from collections.abc import Mapping, Sequence

from compliance.budgets.units import Amount, amount_of, number_in
from compliance.metrology import type_a
from compliance.metrology.budget import Evaluation, Input
from compliance.metrology.combination import coverage_factor, rectangular
from compliance.metrology.distributions import Distribution, within_limits
from compliance.metrology.units import Kind, Unit, no_unit
from compliance.records.budgets import EvaluationType, InputRecord
from compliance.records.problems import suggestion
from compliance.records.written import Written

_BARE_ZERO = Written(0, "")


def numbers_of(values: Sequence[Written], any_case: bool) -> tuple[list[float], Unit]:
    """Readings or limits, in the unit of the first that has one."""
    amounts = [amount_of(value, any_case) for value in values]
    unit = next((each.unit for each in amounts if each.unit.symbol), no_unit())
    return [number_in(unit, each) for each in amounts], unit


def estimate_of(record: InputRecord, any_case: bool) -> Amount:
    """The value of an input. A zero with no unit takes that of its uncertainty."""
    if values := record.readings or record.limits:
        numbers, unit = numbers_of(values, any_case)
        return Amount(math.fsum(numbers) / len(numbers), unit)  # (A.2), (A.6)
    if record.value is not None and record.value != _BARE_ZERO:
        return amount_of(record.value, any_case)
    spreads = [record.standard_uncertainty, record.uncertainty, record.half_width]
    spreads += [record.resolution, record.std_dev, *(series.std_dev for series in record.pooled)]
    unit = amount_of(next(spread for spread in spreads if spread is not None), any_case).unit
    # `value: 0` with a per cent may mean a relative term or a per cent of something else.
    unsettled = unit.kind is Kind.RATIO and record.value is not None
    return Amount(0.0, no_unit() if unsettled else unit)


def input_of(
    record: InputRecord, estimates: Mapping[str, Amount], any_case: bool
) -> tuple[Input, Unit]:
    """The input, in the unit in which its value is written."""
    value, unit = base = estimates[record.name]
    if record.relative_to is not None:
        if record.relative_to not in estimates:
            hint = suggestion(record.relative_to, estimates)
            raise ValueError(f"'{record.relative_to}' is not one of the inputs.{hint}")
        base = estimates[record.relative_to]
        if record.value in (None, _BARE_ZERO):
            unit = base.unit
        base = Amount(number_in(unit, base), unit)

    def absolute(written: Written) -> float:
        spread = amount_of(written, any_case)
        if spread.unit.kind is not Kind.RATIO:
            if record.relative_to is not None:
                raise ValueError(f"relative_to is for a per cent, and '{spread}' is none")
            return number_in(unit, spread, difference=True)
        if record.relative_to is None:
            # A per cent beside a value that is itself relative is in points, not of the value.
            same_scale = spread.unit.factor == unit.factor
            if unit.kind is Kind.RATIO and (same_scale or not value):
                return number_in(unit, spread)
            if unit.kind is Kind.RATIO or (same_scale and dict(unit.dimension) == {"[K]": -1}):
                raise ValueError(f"'{spread}' of '{base}' is ambiguous: write both in one unit")
        if base.number == 0 and spread.number:
            raise ValueError(
                f"{spread} of zero is zero. For a per cent of another input, name that in "
                "`relative_to`; for a relative term, as d in F * (1 + d), write `value: 0 %`"
            )
        return spread.number * spread.unit.factor * abs(base.number)

    readings = numbers_of(record.readings or (), any_case)[0]
    if readings or record.n:
        n, evaluation = record.n or len(readings), Evaluation.TYPE_A
        dof: float = n - 1
        if record.pooled:
            evaluation = Evaluation.POOLED
            deviation, dof = type_a.pooled((absolute(s.std_dev), s.n - 1) for s in record.pooled)
        elif record.std_dev is not None:
            deviation = absolute(record.std_dev)
        else:
            deviation = type_a.series_of(readings).standard_deviation
        uncertainty = type_a.uncertainty_of_mean(deviation, n)
        return Input(record.name, value, uncertainty, dof, evaluation=evaluation), unit

    dof, beta = record.dof or math.inf, record.beta or 0.0
    bounded = record.standard_uncertainty is None and record.uncertainty is None
    shape = record.distribution or (Distribution.RECTANGULAR if bounded else Distribution.NORMAL)
    if record.standard_uncertainty is not None:
        uncertainty = absolute(record.standard_uncertainty)
    elif record.uncertainty is not None:
        k = coverage_factor(dof, record.confidence) if record.confidence else record.k
        uncertainty = absolute(record.uncertainty) / (k or 1)  # (A.5)
    elif record.resolution is not None:
        uncertainty = rectangular(absolute(record.resolution) / 2)
    elif record.half_width is not None:
        uncertainty = within_limits(absolute(record.half_width), shape, beta)
    else:
        lowest, highest = numbers_of(record.limits or (), any_case)[0]
        uncertainty = within_limits(abs(highest - lowest) / 2, shape, beta)
    return Input(record.name, value, uncertainty, dof, shape, _evaluation(record), beta), unit


def _evaluation(record: InputRecord) -> Evaluation:
    """Unless told, a standard uncertainty with dof is type A: in Annex H that is the larger."""
    if record.type is not None:
        return Evaluation.TYPE_A if record.type is EvaluationType.A else Evaluation.TYPE_B
    statistical = record.standard_uncertainty is not None and math.isfinite(record.dof or math.inf)
    return Evaluation.TYPE_A if statistical else Evaluation.TYPE_B
