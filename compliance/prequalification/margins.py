"""The margins of a range against a need."""

import math
from collections.abc import Iterator, Sequence

from compliance.engine.limits import Bound, Limit
from compliance.engine.measures import Measure
from compliance.engine.packs import Pack
from compliance.metrology.quantities import Dimension, show
from compliance.prequalification.results import Margin
from compliance.records.requirements import VoltageNeed
from compliance.records.sections.systems import Range, System, SystemClass
from compliance.records.sections.time_parameters import EPOCH_PARAMETER, Parameter
from compliance.standards.iec60060_2.measures.uncertainty import time_uncertainty
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase


def against(margin: Margin) -> str:
    """`U_M is 2.1 %, and the order allows 2 %.`"""
    limit = Limit(Bound.AT_MOST, margin.needed, margin.dimension)
    offered = "not shown" if margin.offered is None else limit.beside(margin.offered)
    verb = "allows" if margin.is_uncertainty else "needs"
    name = margin.quantity if margin.is_uncertainty else f"Its {margin.quantity}"
    return f"{name} is {offered}, and the order {verb} {show(margin.needed, margin.dimension, 6)}."


def _standard_limit(
    pack: Pack,
    need: VoltageNeed,
    measure: Measure | MeasureRole,
    parameter: Parameter | None = None,
) -> float:
    selection = pack.select(SystemClass.APPROVED, need.voltage_type)
    return min(limit.of(parameter).value for limit in selection.limits(measure))


def uncertainty_margins(
    need: VoltageNeed, case: TestCase | None, pack: Pack, least: float
) -> list[Margin]:
    """The margins of the voltage's uncertainty, taken as at least `least`, and the times'."""
    allowed = need.uncertainty or _standard_limit(pack, need, MeasureRole.UNCERTAINTY_LIMIT)
    offered = case.uncertainty if case else None
    margins = [Margin("U_M", allowed, offered and max(offered, least), Dimension.RATIO)]
    if case and need.voltage_type.is_impulse:
        needed = [EPOCH_PARAMETER[need.voltage_type], *([Parameter.T2] if need.t2_max else [])]
        for parameter in needed:
            allowed = need.time_uncertainty or _standard_limit(
                pack, need, time_uncertainty, parameter
            )
            budget = case.time_budgets.get(parameter)
            offered = budget.total if budget and not budget.measurement.gaps else None
            margins.append(Margin(f"U_M of {parameter}", allowed, offered, Dimension.RATIO))
    return margins


def _span(
    names: tuple[str, str],
    needed: tuple[float, float],
    offered: tuple[float, float] | None,
    dimension: Dimension,
) -> Iterator[Margin]:
    yield Margin(names[0], needed[0], offered[0] if offered else None, dimension)
    yield Margin(names[1], needed[1], offered[1] if offered else None, dimension, True)


def range_margins(
    need: VoltageNeed, system: System, range_: Range, levels: Sequence[float]
) -> Iterator[Margin]:
    """`levels` are those of the need that this range is to measure."""
    names = "lowest level", "highest level"
    yield from _span(names, (min(levels), max(levels)), range_.span, Dimension.VOLTAGE)
    if need.frequency:
        names = "lowest frequency", "highest frequency"
        yield from _span(names, need.frequency, range_.frequency, Dimension.FREQUENCY)
    if need.epoch:
        parameter = EPOCH_PARAMETER[need.voltage_type]
        names = f"shortest {parameter}", f"longest {parameter}"
        yield from _span(names, need.epoch, range_.epoch, Dimension.TIME)
    if need.t2_max:
        yield Margin("longest T2", need.t2_max, range_.t2_max, Dimension.TIME, True)
    if need.duration:
        # Continuous duty serves any duration, and has no margin that a number could state.
        offered = need.duration if system.operating_time == math.inf else system.operating_time
        yield Margin("operating time", need.duration, offered, Dimension.TIME, True)
